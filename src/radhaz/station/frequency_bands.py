"""Frequencies that are more than one number: a band, a list of bands, and 'mid-band'."""

import re
from typing import Any, Literal, NamedTuple

from pydantic_core import core_schema

from radhaz.station.quantities import NUMBER, Quantity, match_whole
from radhaz.station.value_types import Leaf, Refusal, bare_text
from radhaz.words import quoted

MAX_SUB_BANDS = 12
_LEAST_FOR_APERTURE = "100 MHz"
MID_BAND = r"(?:mid[ -]?band|band cent(?:er|re))"
_BAND = re.compile(rf"({NUMBER}) ?([A-Za-z]*?) ?(?:-{{1,2}}|to) ?({NUMBER}) ?([A-Za-z]*)", re.I)
# Only after a unit, so that no decimal comma is taken for one.
_SEPARATOR = re.compile(r"(?<=hz) ?(?:,? and |[,;&]) ?", re.I)

QuotedAt = float | Literal["mid_band"]
"""The frequency at which a gain is quoted, in GHz."""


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
        """Return the frequency at which a gain holds: as quoted, or else at mid-band."""
        return quoted_at if isinstance(quoted_at, float) else self.mid_ghz


class Frequencies(Edges):
    """The band that spans all that were listed."""

    listed: tuple[Edges, ...]

    @classmethod
    def spanning(cls, listed: list[Edges]) -> "Frequencies":
        """Return the band from the lowest edge to the highest. Refuses too many, or none."""
        if not 1 <= len(listed) <= MAX_SUB_BANDS:
            raise Refusal(
                f"the list has {len(listed)} frequencies; give from 1 to {MAX_SUB_BANDS}, "
                "or the band that spans them"
            )
        span = cls(min(each.low_ghz for each in listed), max(each.high_ghz for each in listed))
        span.listed = tuple(dict.fromkeys(listed))
        return span


class FrequencyOrBand(Quantity):
    """One frequency, a band, or several of either, on one line or as a list."""

    def read(self, text: str) -> Frequencies:
        """Return the band that spans all that the text lists."""
        return Frequencies.spanning([self._read_band(part) for part in _SEPARATOR.split(text)])

    def _read_band(self, text: str) -> Edges:
        match = match_whole(_BAND, text)
        if not match:
            frequency_ghz = self._read_frequency(text)
            return Edges(frequency_ghz, frequency_ghz)
        low, low_unit, high, high_unit = match.groups()
        high_ghz = self._read_frequency(f"{high} {high_unit}".strip())
        low_ghz = self._read_frequency(f"{low} {low_unit or high_unit}")
        if low_ghz > high_ghz:
            raise Refusal(f"the band {quoted(text)} runs downward; write its lower edge first")
        return Edges(low_ghz, high_ghz)

    def _read_frequency(self, text: str) -> float:
        """Read one frequency. '30,000 MHz' is 30 GHz, since no aperture is worked at 30 MHz."""
        try:
            return float(super().read(text))
        except Refusal as refusal:
            if refusal.code != "ambiguous_value":
                raise
            for_aperture = Quantity(self.dimension, _LEAST_FOR_APERTURE, self.most, self.example)
            return float(for_aperture.read(text))

    def _out_of_range(self, text: str, value: float) -> Refusal:
        refusal = super()._out_of_range(text, value)
        least_ghz, most_ghz = self.bounds
        if text.lower().endswith("mhz") and least_ghz <= 1000 * value <= most_ghz:
            return Refusal(
                f"{refusal}; if your figures are in GHz, write GHz after them", refusal.code
            )
        return refusal

    def _validate(self, given: object, info: core_schema.ValidationInfo) -> Any:
        """Read a YAML list of frequencies as one value."""
        if not (isinstance(given, list) and all(isinstance(item, Leaf) for item in given)):
            return super()._validate(given, info)
        listed: list[Edges] = []
        for item in given:
            listed += self.read(bare_text(item.node)).listed
        span = Frequencies.spanning(listed)
        assert info.context is not None
        path_of_list = given[0].path[:-1]
        info.context.values[path_of_list] = span
        return span

    def json_schema(self) -> dict[str, Any]:
        one = super().json_schema()
        return {"anyOf": [one, {"type": "array", "items": one, "maxItems": MAX_SUB_BANDS}]}


class GainFrequency(Quantity):
    """The frequency at which a gain is quoted."""

    def read(self, text: str) -> QuotedAt:
        """Return the frequency in GHz, or 'mid_band'."""
        if re.fullmatch(MID_BAND, text.replace("_", " "), re.I):
            return "mid_band"
        return float(super().read(text))

    def accepts(self) -> str:
        return f"`mid-band`, or {super().accepts()}"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": [self.example, "mid-band"]}
