"""A satellite arc and its look angles, as printed."""

from typing import NamedTuple

from radhaz import rounding
from radhaz.station.satellite_arc import format_longitude
from radhaz.station.sections.site import Site


class PrintedArc(NamedTuple):
    """The arcs of one antenna. Each list has an eastern and a western end, or one satellite.

    Where one arc ends and the next begins, one item has both, as in "103° W; 135° W". So a template
    that joins the items with "to" is right for any number of arcs.
    """

    satellites: list[str]
    azimuths: list[str]
    elevations: list[str]
    max_elevation: str
    is_cut: bool
    """Whether the least elevation keeps the antenna from an end."""
    ends: list[tuple[str, str, str]]
    """The satellite, the azimuth and the elevation of each end by itself."""


def prepare_arc(site: Site) -> PrintedArc | None:
    """Return the satellites as the file gives them, and the angles that the antenna points at."""
    arcs = site.arcs
    if not arcs:
        return None
    ends: list[tuple[str, str, str]] = []
    columns: tuple[list[str], ...] = ([], [], [])
    for satellites, arc in zip(site.satellite_arc, arcs, strict=True):
        pairs = zip(dict.fromkeys(satellites), (arc.east, arc.west), strict=False)
        for number, (longitude_deg, angles_deg) in enumerate(pairs):
            azimuth, elevation = (rounding.fixed(each, 2) for each in angles_deg)
            ends.append((format_longitude(longitude_deg), azimuth, elevation))
            for column, text in zip(columns, ends[-1], strict=True):
                column.append(f"{column.pop()}; {text}" if column and number == 0 else text)
    return PrintedArc(
        satellites=columns[0],
        azimuths=columns[1],
        elevations=columns[2],
        max_elevation=rounding.fixed(site.greatest_elevation_deg, 2),
        is_cut=arcs != site.whole_arcs,
        ends=ends,
    )
