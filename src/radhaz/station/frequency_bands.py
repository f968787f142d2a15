"""A transmitter's frequencies, and the one at which a gain is quoted."""

import re
from typing import Any, Literal, NamedTuple

from pydantic_core import core_schema

from radhaz.findings import quoted
from radhaz.station.quantities import MAX_LENGTH, NUMBER, PLAIN_SIGNS, Quantity
from radhaz.station.value_types import Leaf, Refusal, bare_text

MAX_SUB_BANDS = 12
_LEAST_FOR_APERTURE = "100 MHz"
MID_BAND = r"(?:mid[ -]?band|band cent(?:er|re))"
_BAND = re.compile(rf"({NUMBER}) ?([A-Za-z]*?) ?(?:-{{1,2}}|to) ?({NUMBER}) ?([A-Za-z]*)", re.I)
# Only after a unit, so that no decimal comma is taken for one.
_SEPARATOR = re.compile(r"(?<=hz) ?(?:,? and |[,;&]) ?", re.I)

QuotedAt = float | Literal["mid_band"]


class Edges(NamedTuple):
    """A band, or one frequency where the two edges are the same."""

    low_ghz: float
    high_ghz: float

    @property
    def mid_ghz(self) -> float:
        return (self.low_ghz + self.high_ghz) / 2

    @property
    def is_band(self) -> bool:
        return self.low_ghz != self.high_ghz

    def of_gain_ghz(self, quoted_at: QuotedAt | None) -> float:
        return quoted_at if isinstance(quoted_at, float) else self.mid_ghz


class Frequencies(Edges):
    """The band that spans all that were listed."""

    listed: tuple[Edges, ...]

    @classmethod
    def spanning(cls, listed: list[Edges]) -> "Frequencies":
        if not 1 <= len(listed) <= MAX_SUB_BANDS:
            raise Refusal(
                f"the list has {len(listed)} frequencies; give from 1 to {MAX_SUB_BANDS}, "
                "or the band that spans them"
            )
        span = cls(min(each.low_ghz for each in listed), max(each.high_ghz for each in listed))
        span.listed = tuple(dict.fromkeys(listed))
        return span


class FrequencyOrBand(Quantity):
    def read(self, text: str) -> Frequencies:
        return Frequencies.spanning([self._edges(part) for part in _SEPARATOR.split(text)])

    def _edges(self, text: str) -> Edges:
        match = len(text) <= MAX_LENGTH and _BAND.fullmatch(text.translate(PLAIN_SIGNS))
        if not match:
            frequency_ghz = self._one(text)
            return Edges(frequency_ghz, frequency_ghz)
        low, low_unit, high, high_unit = match.groups()
        high_ghz = self._one(f"{high} {high_unit}".strip())
        low_ghz = self._one(f"{low} {low_unit or high_unit}")
        if low_ghz > high_ghz:
            raise Refusal(f"the band {quoted(text)} runs downward; write its lower edge first")
        return Edges(low_ghz, high_ghz)

    def _one(self, text: str) -> float:
        """'30,000 MHz' is 30 GHz, since no aperture is worked at 30 MHz."""
        try:
            return float(super().read(text))
        except Refusal as refusal:
            if refusal.code != "ambiguous_value":
                raise
            return float(
                Quantity(self.dimension, _LEAST_FOR_APERTURE, self.most, self.example).read(text)
            )

    def _validate(self, given: object, info: core_schema.ValidationInfo) -> Any:
        if not (isinstance(given, list) and all(isinstance(item, Leaf) for item in given)):
            return super()._validate(given, info)
        listed = [each for item in given for each in self.read(bare_text(item.node)).listed]
        span = Frequencies.spanning(listed)
        assert info.context is not None
        info.context.values[given[0].path[:-1]] = span
        return span

    def json_schema(self) -> dict[str, Any]:
        one = super().json_schema()
        return {"anyOf": [one, {"type": "array", "items": one, "maxItems": MAX_SUB_BANDS}]}


class GainFrequency(Quantity):
    def read(self, text: str) -> QuotedAt:
        if re.fullmatch(MID_BAND, text.replace("_", " "), re.I):
            return "mid_band"
        return float(super().read(text))

    def accepts(self) -> str:
        return f"`mid-band`, or {super().accepts()}"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": [self.example, "mid-band"]}
