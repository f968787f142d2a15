"""Values as Schedule B of Form 312 prints them, which leaves out what its headings imply."""

import re
from dataclasses import replace
from itertools import product

from radhaz.review.look_angles import TOLERANCE_DEG
from radhaz.statements.coordinates import ARC
from radhaz.statements.labels import SourceLabel
from radhaz.statements.statement import FREQUENCY, GAIN, Statement
from radhaz.station.coordinates import Coordinates, read_coordinates
from radhaz.station.satellite_arc import Arc, Satellites, wrap_deg
from radhaz.words import quoted

_ANGLES = ("azimuth_east", "elevation_east", "azimuth_west", "elevation_west")
_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_BARE_ARC = re.compile(rf"({_NUMBER})°?(?: ?(?:/|-|–|to| ) ?({_NUMBER})°?)?")
_TWO_EDGES = re.compile(rf"({_NUMBER})\s+({_NUMBER})")
_TWO_AXES = re.compile(rf"({_NUMBER}) ?/ ?({_NUMBER})")
_GAIN_AT = re.compile(rf"({_NUMBER}) ?(dBi)? ?(?:at|@) ?({_NUMBER})", re.I)
_UNITS_OF_GAIN_AT = re.compile(r"dBi (?:at|@)[ _]*([GM]Hz)", re.I)


def spell_out(label: SourceLabel, text: str) -> str:
    """Return a band such as '5925 6425', or a gain at a frequency, as a station file has it."""
    if label.topic == FREQUENCY and label.words & {"band", "bands"}:
        edges = _TWO_EDGES.fullmatch(text)
        # Edges have as many figures as each other, and the parts of '14 250' do not.
        if edges and len(edges[1].partition(".")[0]) == len(edges[2].partition(".")[0]):
            return f"{edges[1]}-{edges[2]}"
    if label.topic == GAIN:
        gain = _GAIN_AT.fullmatch(text)
        units = _UNITS_OF_GAIN_AT.search(label.text)
        if gain and units:
            return f"{gain[1]} dBi @ {gain[3]} {units[1]}"
    return text


def split_axes(axes: Statement) -> list[Statement]:
    """Return the two axes of such as '1.2/1.8'. The form has 0.0/0.0 for a round dish."""
    both = _TWO_AXES.fullmatch(axes.text)
    if not both:
        return [axes.asking(f"{quoted(axes.text)} is not two sizes; write them as in 1.2/1.8")]
    if float(both[1]) == float(both[2]) == 0:
        return []
    return [
        replace(axes, topic=f"antenna.{name}_axis", text=f"{size} {axes.label.unit}".strip())
        for name, size in zip(("minor", "major"), both.groups(), strict=True)
    ]


def settle_arc(statements: list[Statement]) -> list[Statement]:
    """Give an arc with no E or W the letters that the form's angles bear out, or else ask."""
    return [_settle(each, statements) if each.topic == ARC else each for each in statements]


def _settle(arc: Statement, statements: list[Statement]) -> Statement:
    ends = _BARE_ARC.fullmatch(arc.text)
    if not ends or not arc.is_live:
        return arc
    live = {each.topic: each for each in statements if each.is_live}
    texts = {topic: each.text for topic, each in live.items()}
    site = read_coordinates(texts.get("site.latitude"), texts.get("site.longitude"))
    angles = [live.get(f"schedule_b.{name}") for name in _ANGLES]
    angles_deg = [each.value for each in angles if each and each.value is not None]

    why = "the row lacks the coordinates or the four angles that would tell which"
    if site and len(angles_deg) == len(_ANGLES):
        why = "the row's azimuths and elevations do not bear out one reading"
        fitting: dict[Satellites, Statement] = {}
        numbers = [number for number in ends.groups() if number]
        for sides in product("WE", repeat=len(numbers)):
            lettered = [f"{number} {side}" for number, side in zip(numbers, sides, strict=True)]
            reading = replace(arc, text=" - ".join(lettered))
            # The form has the eastern limit first. Were the site's longitude to lack its W, the
            # mirror image of the arc would fit the angles too, but in the other order.
            first_end = replace(arc, text=lettered[0]).value
            if not reading.value or reading.value.east_deg != first_end.east_deg:
                continue
            if _fits_angles(site, reading.value, angles_deg):
                fitting.setdefault(reading.value, reading)
        if len(fitting) == 1:
            return fitting.popitem()[1]
    return arc.asking(
        f"{quoted(arc.text)} has no E or W, and {why}; write the letters, as in 15 W - 139 W",
        "ambiguous_value",
    )


def _fits_angles(site: Coordinates, satellites: Satellites, angles_deg: list[float]) -> bool:
    arc = Arc.seen_from(site, satellites)
    pairs = zip((*arc.east, *arc.west), angles_deg, strict=True)
    return all(abs(wrap_deg(ours - theirs)) <= TOLERANCE_DEG for ours, theirs in pairs)
