"""Tells apart the sites that only share a layout, as a dozen gateways of one design do."""

from itertools import combinations
from typing import NamedTuple

from radhaz.project.stations import LoadedStation
from radhaz.station.coordinates import Coordinates, distance_m, read_coordinates
from radhaz.station.site_map import name_key
from radhaz.yamlfile.layers import find_nearest

_LEAST_APART_M = 1000
# That far apart in latitude alone is over 2 km, and much quicker to tell.
_CLEARLY_APART_DEG = 0.02


class _Whereabouts(NamedTuple):
    name: str
    origin: Coordinates


class Parts(NamedTuple):
    """The stations of one plan, by site."""

    sites: list[list[LoadedStation]]
    unplaced: list[LoadedStation]
    """Broken files that may be of any of them."""


def split_by_whereabouts(stations: list[LoadedStation]) -> Parts:
    """Part the stations whose site names differ and whose coordinates are over 1 km apart.

    If a sound station lacks either, it may stand beside any other, so all stay together.
    """
    by_whereabouts: dict[_Whereabouts, list[LoadedStation]] = {}
    unplaced = []
    for station in stations:
        if whereabouts := _find_whereabouts(station):
            by_whereabouts.setdefault(whereabouts, []).append(station)
        else:
            unplaced.append(station)
    groups = _group_neighbors(list(by_whereabouts))
    if len(groups) < 2 or any(station.analysis for station in unplaced):
        return Parts([stations], [])
    sites = [[each for key in group for each in by_whereabouts[key]] for group in groups]
    return Parts(sites, unplaced)


def _find_whereabouts(station: LoadedStation) -> _Whereabouts | None:
    if any(layer.is_broken for layer in station.layers):
        return None
    name, latitude, longitude = (
        _site_text(station, key) for key in ("name", "latitude", "longitude")
    )
    origin = read_coordinates(latitude, longitude)
    return _Whereabouts(name_key(name), origin) if name and origin else None


def _site_text(station: LoadedStation, key: str) -> str | None:
    node = find_nearest(station.layers, "site", key)
    return " ".join(node.value.split()) if node and isinstance(node.value, str) else None


def _group_neighbors(all_whereabouts: list[_Whereabouts]) -> set[frozenset[_Whereabouts]]:
    """Group them, so that any two that are not apart are in one group."""
    group_of = {each: frozenset([each]) for each in all_whereabouts}
    for one, other in combinations(all_whereabouts, 2):
        if other not in group_of[one] and not _are_apart(one, other):
            joined = group_of[one] | group_of[other]
            group_of.update(dict.fromkeys(joined, joined))
    return set(group_of.values())


def _are_apart(one: _Whereabouts, other: _Whereabouts) -> bool:
    if one.name == other.name:
        return False
    if abs(one.origin.latitude_deg - other.origin.latitude_deg) > _CLEARLY_APART_DEG:
        return True
    return distance_m(one.origin, other.origin) > _LEAST_APART_M
