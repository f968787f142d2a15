"""A satellite arc and its look angles, as printed."""

from typing import NamedTuple

from radhaz import rounding
from radhaz.station.satellite_arc import format_longitude
from radhaz.station.sections.site import Site


class PrintedArc(NamedTuple):
    """The arc of one antenna. Each list has its eastern and its western end, or one satellite."""

    satellites: list[str]
    azimuths: list[str]
    elevations: list[str]
    max_elevation: str
    is_cut: bool
    """Whether the least elevation keeps the antenna from an end."""


def prepare_arc(site: Site) -> PrintedArc | None:
    """Return the satellites as the file gives them, and the angles that the antenna points at."""
    arc = site.arc
    if arc is None or site.satellite_arc is None:
        return None
    satellites = list(dict.fromkeys(site.satellite_arc))
    ends = [arc.east, arc.west][: len(satellites)]
    return PrintedArc(
        satellites=[format_longitude(each) for each in satellites],
        azimuths=[rounding.fixed(end.azimuth_deg, 2) for end in ends],
        elevations=[rounding.fixed(end.elevation_deg, 2) for end in ends],
        max_elevation=rounding.fixed(arc.max_elevation_deg, 2),
        is_cut=arc != site.whole_arc,
    )
