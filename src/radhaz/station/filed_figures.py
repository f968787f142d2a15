"""A figure as an earlier exhibit prints it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from radhaz.station.quantities import number_and_unit, number_readings
from radhaz.station.value_types import Refusal, ValueType
from radhaz.words import listed, quoted

Units = Mapping[str, str]
"""Each unit's size in the first one, which is the key's own."""

DENSITY_UNITS: Units = {"mW/cm²": "1", "W/m²": "0.1", "W/cm²": "1e3", "µW/cm²": "1e-3"}
AREA_UNITS: Units = {"m²": "1", "cm²": "1e-4", "ft²": "0.09290304", "in²": "0.00064516"}
DISTANCE_UNITS: Units = {"m": "1", "cm": "0.01", "km": "1e3", "ft": "0.3048", "in": "0.0254"}

_SPELLINGS = (
    (r"\bcentimet(er|re)s?", "cm"),
    (r"\bkilomet(er|re)s?", "km"),
    (r"\bmet(er|re)s?", "m"),
    (r"\bf(ee|oo)t|'", "ft"),
    (r'\binch(es)?|"', "in"),
    (r"\bwatts?", "w"),
    (r"^[uμ]w", "µw"),
    (r"\bsq(?:uare|\.)? ?([a-z]+)", r"\1²"),
    (r" ?(\^?2|\bsq(uared?)?)$", "²"),
    (r" ", ""),
)


def unit_named(typed: str, units: Units) -> str | None:
    """Find the unit that was typed: 'sq meters' is m², and 'mW/cm sq' is mW/cm²."""
    plain = typed.lower()
    for pattern, usual in _SPELLINGS:
        plain = re.sub(pattern, usual, plain)
    return next((unit for unit in units if unit.lower() == plain), None)


class Figure(NamedTuple):
    """A printed number, with its digits as they stand and its unit."""

    readings: tuple[Decimal, ...]
    """Two for 8,842. A US exhibit's comma marks thousands, so that reading comes first."""
    unit: str
    """Empty where it is the key's own."""
    unit_size: Decimal
    """In the key's own unit."""


@dataclass(frozen=True)
class Printed(ValueType):
    """A figure copied from an exhibit. It keeps its last digit, and may be absurd."""

    example: str
    units: Units = field(default_factory=dict, hash=False)

    def read(self, text: str) -> Figure:
        """Return the figure, or refuse a text that is no number or has a wrong unit."""
        number, typed = number_and_unit(text) or ("", "")
        readings = number_readings(number) if number else []
        unit = unit_named(typed, self.units)
        if not readings or (typed and not unit):
            in_units = f", in {listed(self.units, 'or')}" if self.units else ""
            raise Refusal(
                f"{quoted(text)} is not a figure; write the number as the exhibit prints it"
                f"{in_units}, such as {self.example}"
            )
        if unit is None or self.units[unit] == "1":
            return Figure(tuple(readings), "", Decimal(1))
        return Figure(tuple(readings), unit, Decimal(self.units[unit]))

    def accepts(self) -> str:
        others = [unit for unit, size in self.units.items() if size != "1"]
        if not others:
            return "a number, as printed"
        return f"a number, as printed; or one in {listed(others, 'or')}"

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"]}
