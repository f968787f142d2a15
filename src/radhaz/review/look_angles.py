"""Holds the look angles on Schedule B against those that the exhibit is worked for."""

from collections.abc import Iterator

from radhaz import rounding
from radhaz.concern import Concern
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import is_above
from radhaz.station.azimuth_sectors import Sector
from radhaz.station.model import Station
from radhaz.station.satellite_arc import wrap_deg
from radhaz.words import Give, Name, Words, list_of, quoted

TOLERANCE_DEG = 0.2


def check_look_angles(analysis: Analysis) -> Iterator[Concern]:
    """Report each of the form's angles that is not the exhibit's.

    One makes a draft only if the form lets the antenna point where it was not studied.
    """
    station = analysis.station
    form = station.schedule_b
    angles_deg = {
        "azimuth_east": form.azimuth_east_deg,
        "elevation_east": form.elevation_east_deg,
        "azimuth_west": form.azimuth_west_deg,
        "elevation_west": form.elevation_west_deg,
    }
    stated_deg = {key: angle for key, angle in angles_deg.items() if angle is not None}
    if station.site.arcs:
        yield from _check_against_arcs(station, stated_deg)
    elif stated_deg:
        yield from _check_without_arc(station, stated_deg)


def check_list_is_no_range(analysis: Analysis) -> Iterator[Concern]:
    """Report a list of two satellites or two bearings, which may be meant for a range's ends."""
    station, site = analysis.station, analysis.station.site
    if not station.antenna.has_aperture:
        return
    widths_deg = [sector.width_deg for sector in site.azimuth]
    key, what, example = "azimuth", "bearings", "110-250 deg"
    if site.satellite_arc:
        widths_deg = [east_deg - west_deg for east_deg, west_deg in site.satellite_arc]
        key, what, example = "satellite_arc", "satellites", "15 W - 139 W"
    if widths_deg == [0, 0]:
        yield Concern(
            "unusual_pointing",
            station.location("site", key),
            f"{quoted(station.as_typed('site', key))} is read as two {what}, and nothing between "
            "them is studied",
            f"if they are the ends of a range, write it as in {example}",
        )


def _check_against_arcs(station: Station, stated_deg: dict[str, float]) -> Iterator[Concern]:
    """Compare each of the form's two limits with the nearest such end of any arc."""
    arcs = station.site.arcs

    def misfit_deg(end_deg: dict[str, float]) -> float:
        stated = end_deg.keys() & stated_deg.keys()
        return sum(abs(wrap_deg(stated_deg[key] - end_deg[key])) for key in stated)

    ours_deg: dict[str, float] = {}
    for side, ends in ("east", [arc.east for arc in arcs]), ("west", [arc.west for arc in arcs]):
        keys = f"azimuth_{side}", f"elevation_{side}"
        ours_deg |= min((dict(zip(keys, end, strict=True)) for end in ends), key=misfit_deg)
    source = "the site's coordinates and satellite arc give"
    if arcs != station.site.whole_arcs:
        source = "the satellite arc, as the minimum elevation angle cuts it, gives"
    for key, angle_deg in stated_deg.items():
        if is_above(abs(wrap_deg(angle_deg - ours_deg[key])), TOLERANCE_DEG):
            ours = f"{source} {rounding.degrees(ours_deg[key])}°"
            yield _mismatch(station, key, angle_deg, ours)


def _check_without_arc(station: Station, stated_deg: dict[str, float]) -> Iterator[Concern]:
    for key, angle_deg in stated_deg.items():
        if _is_unstudied(station, key, angle_deg):
            typed = "azimuth" if key.startswith("azimuth") else "min_elevation"
            ours = (
                *("the exhibit's ", Name(f"site.{typed}")),
                f" is {station.as_typed('site', typed)}",
            )
            yield _mismatch(station, key, angle_deg, ours)
    names = list_of(Name(f"schedule_b.{key}") for key in stated_deg)
    yield Concern(
        "incomplete_site",
        station.location("schedule_b", next(iter(stated_deg))),
        ("there is no arc to check Schedule B's ", names, " by"),
        Give(("site.satellite_arc", "site.latitude", "site.longitude")),
    )


def _mismatch(station: Station, key: str, angle_deg: float, ours: Words) -> Concern:
    stated = f" is {rounding.degrees(angle_deg)}°, but "
    why: Words = ("Schedule B's ", Name(f"schedule_b.{key}"), stated, ours)
    is_worse = _is_unstudied(station, key, angle_deg)
    if is_worse:
        why = (why, ": the form lets the antenna point where it was not studied")
    remedy = "correct the form or this file, so that the two agree"
    location = station.location("schedule_b", key)
    return Concern("schedule_b_mismatch", location, why, remedy, is_harmless=not is_worse)


def _is_unstudied(station: Station, key: str, angle_deg: float) -> bool:
    """Tell whether an angle is lower, or farther round, than the antenna is taken to point."""
    site = station.site
    if not station.antenna.has_aperture:
        return False
    if key.startswith("elevation"):
        return is_above((site.least_elevation_deg or 0) - angle_deg, TOLERANCE_DEG)
    return all(_is_outside(sector, angle_deg) for sector in site.sectors)


def _is_outside(sector: Sector, bearing_deg: float) -> bool:
    middle_deg = sector.start_deg + sector.width_deg / 2
    return is_above(abs(wrap_deg(bearing_deg - middle_deg)) - sector.width_deg / 2, TOLERANCE_DEG)
