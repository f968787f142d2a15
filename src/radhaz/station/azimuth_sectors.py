"""The bearings that an antenna can point to."""

import re
from typing import Any, NamedTuple

from radhaz.station.quantities import MAX_LENGTH, PLAIN_SIGNS, Quantity

_RANGE = re.compile(r"([0-9.,]+) ?(?:°|deg[a-z]*)? ?(?:-{1,2}|to) ?([0-9.,]+.*)", re.I)


class Sector(NamedTuple):
    """Clockwise from true north."""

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
    def read(self, text: str) -> Sector:
        if text.lower() in ("any", "all"):
            return ANY_AZIMUTH
        match = len(text) <= MAX_LENGTH and _RANGE.fullmatch(text.translate(PLAIN_SIGNS))
        if not match:
            return Sector(super().read(text) % 360, 0.0)
        start_deg, end_deg = super().read(match[1]), super().read(match[2])
        width_deg = end_deg - start_deg
        return Sector(start_deg % 360, width_deg if width_deg >= 0 else width_deg + 360)

    def accepts(self) -> str:
        return f"one bearing or a range of them, from {super().accepts()}"

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"], "examples": [self.example]}
