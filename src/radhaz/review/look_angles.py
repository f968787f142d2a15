"""Holds the look angles on Schedule B against those that the exhibit is worked for."""

from collections.abc import Iterator

from radhaz import rounding
from radhaz.concern import Concern
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import is_above
from radhaz.station.azimuth_sectors import Sector
from radhaz.station.model import Station
from radhaz.station.satellite_arc import Arc, wrap_deg
from radhaz.words import Give, Name, Words, list_of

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
    if arc := station.site.arc:
        yield from _check_against_arc(station, arc, stated_deg)
    elif stated_deg:
        yield from _check_without_arc(station, stated_deg)


def _check_against_arc(
    station: Station, arc: Arc, stated_deg: dict[str, float]
) -> Iterator[Concern]:
    ours_deg = {
        "azimuth_east": arc.east.azimuth_deg,
        "elevation_east": arc.east.elevation_deg,
        "azimuth_west": arc.west.azimuth_deg,
        "elevation_west": arc.west.elevation_deg,
    }
    source = "the site's coordinates and satellite arc give"
    if arc != station.site.whole_arc:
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
    return _is_outside(site.arc.sector if site.arc else site.azimuth, angle_deg)


def _is_outside(sector: Sector, bearing_deg: float) -> bool:
    middle_deg = sector.start_deg + sector.width_deg / 2
    return is_above(abs(wrap_deg(bearing_deg - middle_deg)) - sector.width_deg / 2, TOLERANCE_DEG)
