"""Latitudes and longitudes as filings write them, and the site's plan that they lie on."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from geographiclib.geodesic import Geodesic

from radhaz import rounding
from radhaz.station.polygon import Corner
from radhaz.station.quantities import match_whole
from radhaz.station.value_types import Refusal, ValueType
from radhaz.words import quoted

SWAPPED = "its latitude and longitude seem to be swapped"
_FARTHEST_M = 10_000

_WHOLE, _DECIMAL = r"[0-9]{1,3}", r"[0-9]{1,3}(?:[.,][0-9]+)?"
_DEGREES, _MINUTES, _SECONDS = (
    r"(?:[°o]|deg[a-z]*\.?|d)",
    r"(?:'|min[a-z]*\.?|m)",
    r"(?:\"|''|sec\w*|s)",
)
_GAP = r"(?: ?[-:] ?| )"
_AFTER_DEGREES = rf"(?: ?{_DEGREES}{_GAP}?|{_GAP})"
_AFTER_MINUTES = rf"(?: ?{_MINUTES}{_GAP}?|{_GAP})"
_WAYS = (
    rf"({_DECIMAL})(?: ?{_DEGREES})?",
    rf"({_WHOLE}){_AFTER_DEGREES}({_DECIMAL})(?: ?{_MINUTES})?",
    rf"({_WHOLE}){_AFTER_DEGREES}({_WHOLE}){_AFTER_MINUTES}({_DECIMAL})(?: ?{_SECONDS})?",
)
_SIDE = r"north|south|east|west|[nsew]"
_NOUN = r"lat(?:itude)?|long?(?:itude)?|l"
_ANGLE = re.compile(
    rf"(?:(?P<before>{_SIDE})\.? ?)?(?P<sign>[-+])? ?(?P<figures>[0-9].*?)"
    rf"(?:[ ,-]{{0,3}}(?P<after>{_SIDE})\.?(?: ?(?:{_NOUN})\.?)?)?",
    re.I,
)
# Where the minutes have their mark, a last "s" is that of the seconds, as is the S of 22M 36S.
_ENDS_IN_SECONDS = re.compile(
    rf".*(?:(?i:{_MINUTES}){_GAP}?{_DECIMAL} ?s|[0-9] ?[mM]{_GAP}?{_DECIMAL} ?S)\.?"
)


class Coordinates(NamedTuple):
    """A point on the WGS 84 ellipsoid. North and east are positive."""

    latitude_deg: float
    longitude_deg: float


@dataclass(frozen=True)
class Coordinate(ValueType):
    """A latitude or a longitude, in decimal degrees or with minutes and seconds."""

    noun: str
    sides: str
    """The letter of the positive side, and that of the negative."""
    most_deg: float
    example: str
    needs_side: bool = False
    """Whether even decimal degrees need their letter."""

    def read(self, text: str) -> float:
        """Return the degrees, which are negative to the south or the west."""
        is_seconds = match_whole(_ENDS_IN_SECONDS, text)
        match = match_whole(_ANGLE, text.rstrip(".")[:-1] if is_seconds else text)
        parts = _split_figures(match["figures"]) if match else []
        if not match or not parts or (match["before"] and match["after"]):
            raise Refusal(f"{quoted(text)} is not {self.noun}; write one such as {self.example}")
        degrees = sum(part / 60**place for place, part in enumerate(parts))
        # Filings round 59.96 seconds to 60.
        if degrees > self.most_deg or any(part > 60 for part in parts[1:]):
            raise Refusal(
                f"{quoted(text)} is out of range; {self.noun} has up to {self.most_deg}°, and up "
                "to 60 minutes and 60 seconds",
                "out_of_range",
            )
        side = (match["before"] or match["after"] or "")[:1].upper()
        return self._find_sign(text, side, match["sign"], is_decimal=len(parts) == 1) * degrees

    def _find_sign(self, text: str, side: str, sign: str | None, is_decimal: bool) -> int:
        either = " or ".join(self.sides)
        if side and side not in self.sides:
            raise Refusal(f"{quoted(text)} is not {self.noun}, which is {either}; check its letter")
        if side and sign:
            message = f"{quoted(text)} has both a sign and a letter; keep only the letter"
            raise Refusal(message, "ambiguous_value")
        if not side and (self.needs_side or not (sign or is_decimal)):
            message = f"{quoted(text)} needs its {either}, as in {self.example}"
            raise Refusal(message, "ambiguous_value")
        return -1 if sign == "-" or side == self.sides[1] else 1

    def accepts(self) -> str:
        return f"{self.noun} such as {self.example}, or decimal degrees"

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"], "examples": [self.example]}


LATITUDE = Coordinate("a latitude", "NS", 90, "39 22 36.0 N")
LONGITUDE = Coordinate("a longitude", "EW", 180, "77 04 51.0 W")


def _split_figures(text: str) -> list[float]:
    """Return the degrees and any minutes and seconds, or nothing if the text is not those."""
    for way in _WAYS:
        if match := re.fullmatch(way, text.strip(), re.I):
            return [float(part.replace(",", ".")) for part in match.groups()]
    return []


def read_coordinates(latitude: str | None, longitude: str | None) -> Coordinates | None:
    """Return the point that two texts give, or None if either is absent or cannot be read."""
    try:
        return Coordinates(LATITUDE.read(latitude or ""), LONGITUDE.read(longitude or ""))
    except Refusal:
        return None


@lru_cache(maxsize=8192)  # every station of a site asks about the same corners
def offset_m(origin: Coordinates, point: Coordinates) -> Corner:
    """Return how far east and north of the origin a point is, true in distance and bearing."""
    line = Geodesic.WGS84.Inverse(*origin, *point)
    bearing_rad = math.radians(line["azi1"])
    return line["s12"] * math.sin(bearing_rad), line["s12"] * math.cos(bearing_rad)


def distance_m(one: Coordinates, other: Coordinates) -> float:
    """Return the distance between two points along the ground."""
    return math.hypot(*offset_m(one, other))


def explain_distance(origin: Coordinates, point: Coordinates) -> str | None:
    """Say that a point is too far from the site, and the likely slip. None if it is near."""
    far_m = distance_m(origin, point)
    if far_m <= _FARTHEST_M:
        return None
    latitude_deg, longitude_deg = point
    east_or_west = "E" if longitude_deg >= 0 else "W"
    north_or_south = "N" if latitude_deg >= 0 else "S"
    slips = {
        _ask_of_sign("longitude", east_or_west): Coordinates(latitude_deg, -longitude_deg),
        _ask_of_sign("latitude", north_or_south): Coordinates(-latitude_deg, longitude_deg),
        SWAPPED: Coordinates(longitude_deg, latitude_deg),
    }
    fitting = [why for why, other in slips.items() if distance_m(origin, other) <= _FARTHEST_M]
    remedy = fitting[0] if fitting else "check it, and the site's latitude and longitude"
    far_km = rounding.grouped(rounding.distance(far_m / 1000))
    return (
        f"this point is {far_km} km from the site's coordinates, and 10 km is the limit; {remedy}"
    )


def _ask_of_sign(key: str, side: str) -> str:
    return f"its {key} is {side} and the site's is not, so one has the wrong sign or letter"


def coordinates_at(origin: Coordinates, east_m: float, north_m: float) -> Coordinates:
    """Return the point that is so far east and north of the origin."""
    bearing_deg = math.degrees(math.atan2(east_m, north_m))
    line = Geodesic.WGS84.Direct(*origin, bearing_deg, math.hypot(east_m, north_m))
    return Coordinates(line["lat2"], line["lon2"])
