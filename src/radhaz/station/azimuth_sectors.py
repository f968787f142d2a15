"""The sector of bearings that an antenna can point to: one angle, a range, or any."""

import re
from typing import Any, NamedTuple

from radhaz.station.quantities import Quantity, match_whole

_RANGE = re.compile(r"([0-9.,]+) ?(?:°|deg[a-z]*)? ?(?:-{1,2}|to) ?([0-9.,]+.*)", re.I)


class Sector(NamedTuple):
    """A range of bearings, clockwise from true north."""

    start_deg: float
    width_deg: float

    @property
    def end_deg(self) -> float:
        return (self.start_deg + self.width_deg) % 360

    @property
    def is_whole(self) -> bool:
        return self.width_deg >= 360


ANY_AZIMUTH = Sector(0.0, 360.0)


class Azimuths(Quantity):
    """One bearing, a range such as 110-250 deg, or 'any'."""

    def read(self, text: str) -> Sector:
        """Return the sector, which has no width for one bearing."""
        if text.lower() in ("any", "all"):
            return ANY_AZIMUTH
        match = match_whole(_RANGE, text)
        if not match:
            return Sector(super().read(text) % 360, 0.0)
        start_deg, end_deg = super().read(match[1]), super().read(match[2])
        width_deg = end_deg - start_deg
        if width_deg < 0:  # it passes north
            width_deg += 360
        return Sector(start_deg % 360, width_deg)

    def accepts(self) -> str:
        return f"one bearing or a range of them, from {super().accepts()}"

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"], "examples": [self.example]}
