"""A stretch of the geostationary arc, and where an antenna points to reach it.

The earth is taken for a sphere, and the beam for a straight line, as on Schedule B.
"""

import math
import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from radhaz import rounding
from radhaz.station.azimuth_sectors import Sector
from radhaz.station.coordinates import Coordinate, Coordinates
from radhaz.station.quantities import PLAIN_SIGNS
from radhaz.station.value_types import Refusal, ValueType
from radhaz.words import Either, quoted

EARTH_OVER_ORBIT = 0.1512
"""The earth's radius over that of the geostationary orbit."""

# Some operators count east all the way round, and write 307 E for 53 W.
_SATELLITE = Coordinate("a satellite's longitude", "EW", 360, "101 W", needs_side=True)
_BETWEEN_ENDS = re.compile(r"(?<=[^-+ ]) ?(?:-{1,2}|/|\bto\b|\bthrough\b) ?(?=[-+0-9EW])", re.I)
_TWO_NUMBERS = re.compile(
    r"[0-9]{1,3}(?:,[1-9][0-9]{1,2}| [0-9]{1,3}(?:\.[0-9]+)?) ?°? ?[EW]\w*", re.I
)


class Satellites(NamedTuple):
    """The longitudes of an arc's two ends, from -180° to 180°. They are equal for one satellite."""

    east_deg: float
    west_deg: float


class LookAngles(NamedTuple):
    """Where an antenna points. The azimuth is clockwise from true north."""

    azimuth_deg: float
    elevation_deg: float


def wrap_deg(angle_deg: float) -> float:
    """Return the same direction as an angle from -180° to 180°."""
    return (angle_deg + 180) % 360 - 180


def format_longitude(longitude_deg: float) -> str:
    """Format a satellite's longitude with its letter, such as 101° W."""
    return f"{rounding.degrees(abs(longitude_deg))}°\u00a0{'W' if longitude_deg < 0 else 'E'}"


def may_be_two_satellites(text: str) -> bool:
    """Tell whether a text that reads as one longitude could be two, as '101,103 W' could."""
    return bool(_TWO_NUMBERS.fullmatch(text))


class SatelliteArc(ValueType):
    """The longitude of one satellite, or of both ends of an arc."""

    example = "15 W - 139 W"

    def read(self, text: str) -> Satellites:
        """Return the ends of the shorter way between the two, as no site sees half the orbit."""
        ends = _BETWEEN_ENDS.split(text.translate(PLAIN_SIGNS), maxsplit=2)
        if len(ends) > 2:
            several = Either("[15 W - 60 W, 90 W - 139 W]", "15 W - 60 W; 90 W - 139 W")
            fault = f"{quoted(text)} is not an arc; write its two ends, as in {self.example}"
            raise Refusal((fault, ", or several arcs as in ", several))
        first_deg, last_deg = (wrap_deg(_SATELLITE.read(end)) for end in (ends[0], ends[-1]))
        if wrap_deg(first_deg - last_deg) >= 0:
            return Satellites(first_deg, last_deg)
        return Satellites(last_deg, first_deg)

    def accepts(self) -> str:
        return f"two longitudes such as {self.example}, or one"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": [self.example]}


@dataclass(frozen=True)
class Arc:
    """An arc as a site sees it. A satellite is known by how far east of the site it is."""

    latitude_deg: float
    east_deg: float
    west_deg: float

    @classmethod
    def seen_from(cls, site: Coordinates, satellites: Satellites) -> "Arc":
        """Return the arc between two satellites, for a site."""
        east_deg, west_deg = (wrap_deg(each - site.longitude_deg) for each in satellites)
        return cls(site.latitude_deg, east_deg, west_deg)

    def look_at(self, satellite_deg: float) -> LookAngles:
        """Return the look angles to a satellite that is so far east of the site."""
        latitude, apart = math.radians(self.latitude_deg), math.radians(satellite_deg)
        cosine = math.cos(latitude) * math.cos(apart)
        azimuth = math.atan2(math.sin(apart), -math.sin(latitude) * math.cos(apart))
        elevation = math.atan2(cosine - EARTH_OVER_ORBIT, math.sqrt(1 - cosine**2))
        return LookAngles(math.degrees(azimuth) % 360, math.degrees(elevation))

    @property
    def east(self) -> LookAngles:
        return self.look_at(self.east_deg)

    @property
    def west(self) -> LookAngles:
        return self.look_at(self.west_deg)

    @property
    def min_elevation_deg(self) -> float:
        return min(self.east.elevation_deg, self.west.elevation_deg)

    @property
    def max_elevation_deg(self) -> float:
        """The elevation of the satellite that is nearest to the site's own longitude."""
        return self.look_at(min(self.east_deg, max(self.west_deg, 0.0))).elevation_deg

    @property
    def sector(self) -> Sector:
        """The bearings that it covers. South of the equator they pass through north."""
        start, end = (self.east, self.west) if self.latitude_deg >= 0 else (self.west, self.east)
        return Sector(start.azimuth_deg, (end.azimuth_deg - start.azimuth_deg) % 360)

    def above(self, elevation_deg: float) -> "Arc":
        """Return the part that is at this elevation or higher, or else its highest point."""
        if elevation_deg <= self.min_elevation_deg:
            return self
        elevation = math.radians(min(elevation_deg, self.max_elevation_deg))
        # The angle at the earth's center between the site and a satellite at that elevation.
        central = math.acos(EARTH_OVER_ORBIT * math.cos(elevation)) - elevation
        cosine = math.cos(central) / math.cos(math.radians(self.latitude_deg))
        farthest_deg = math.degrees(math.acos(min(1.0, cosine)))
        east_deg = max(self.west_deg, min(self.east_deg, farthest_deg))
        return replace(
            self, east_deg=east_deg, west_deg=min(east_deg, max(self.west_deg, -farthest_deg))
        )
