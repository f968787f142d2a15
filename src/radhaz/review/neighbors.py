"""Finds the antennas of a filing that stand together, in linear time."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import product

import numpy as np
from geographiclib.geodesic import Geodesic

from radhaz.station.coordinates import Coordinates
from radhaz.station.model import Station
from radhaz.station.site_map import name_key

TOGETHER_M = 100
# Any two points of one cube are together, and none is together with one three cubes away.
_CUBE_M = TOGETHER_M / 2
_LATER_CUBES = [step for step in product(range(-2, 3), repeat=3) if step > (0, 0, 0)]


def group_neighbors(stations: Sequence[Station], studies: Sequence[Hashable]) -> list[list[int]]:
    """Return the stations' numbers in groups, joined by a site name, a study or being near.

    ``studies`` has, for each station, what it shares with the others of its study, or None. A
    station with none of the three is in no group.
    """
    leaders: dict[int, int] = {}

    def leader_of(number: int) -> int:
        while leaders.setdefault(number, number) != number:
            leaders[number] = leaders[leaders[number]]
            number = leaders[number]
        return number

    links = list(_link_by_distance(stations))
    first_with: dict[Hashable, int] = {}
    for number, (station, study) in enumerate(zip(stations, studies, strict=True)):
        for shared in filter(None, (name_key(station.site.name or ""), study)):
            links.append((first_with.setdefault(shared, number), number))
    for one, other in links:
        leaders[leader_of(other)] = leader_of(one)
    groups = defaultdict(list)
    for number in sorted(leaders):
        groups[leader_of(number)].append(number)
    return list(groups.values())


def _link_by_distance(stations: Sequence[Station]) -> Iterator[tuple[int, int]]:
    """Yield enough pairs of numbers to join all the stations that are near each other."""
    first_in: dict[tuple[int, ...], int] = {}
    points_in = defaultdict(set)
    for number, station in enumerate(stations):
        if origin := station.site.origin:
            point_m = _from_earths_center_m(origin)
            cube = tuple(math.floor(each / _CUBE_M) for each in point_m)
            points_in[cube].add(point_m)
            yield first_in.setdefault(cube, number), number
    for (x, y, z), number in first_in.items():
        for across, along, up in _LATER_CUBES:
            if (other := (x + across, y + along, z + up)) in first_in:
                gaps_m = np.array([*points_in[x, y, z]])[:, None] - np.array([*points_in[other]])
                if np.linalg.norm(gaps_m, axis=2).min() <= TOGETHER_M:
                    yield number, first_in[other]


def _from_earths_center_m(point: Coordinates) -> tuple[float, float, float]:
    latitude, longitude = map(math.radians, point)
    polar_ratio = (1 - Geodesic.WGS84.f) ** 2
    normal_m = Geodesic.WGS84.a / math.sqrt(1 - (1 - polar_ratio) * math.sin(latitude) ** 2)
    outward_m, polar_m = normal_m * math.cos(latitude), normal_m * polar_ratio * math.sin(latitude)
    return outward_m * math.cos(longitude), outward_m * math.sin(longitude), polar_m
