"""Numbers with units: every way to write one, and the range each must lie in."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from radhaz.findings import listed, quoted
from radhaz.station.value_types import Refusal, ValueType

Convert = Callable[[Decimal], float]

_DIGITS = r"(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])(?:\.[0-9]+)?|[.,]?[0-9]+(?:[.,][0-9]+)*\.?)"
NUMBER = rf"[+-]?{_DIGITS}(?:[eE][+-]?[0-9]{{1,2}}(?![0-9]))?"
_QUANTITY = re.compile(rf"({NUMBER}) ?([^0-9.,].*)?")
PLAIN_SIGNS = str.maketrans("−–—′’″”º˚", "---''\"\"°°")
MAX_LENGTH = 60
_RADIATED_WORD = re.compile(r"[ ,(]*\b(e\.?i\.?r\.?p|e\.?r\.?p)\b[.)]*", re.I)
_TWO_SIZES = re.compile(r"[0-9] ?[a-z'\"]{0,6} ?(x|×|\*|by) ?[0-9.]", re.I)


def _radiated_word(text: str) -> str | None:
    match = _RADIATED_WORD.search(text)
    return match[1].lower().replace(".", "") if match else None


def _times(factor: str) -> Convert:
    # Decimal, so that 560 cm is the very same float as 5.6 m.
    return lambda number: float(number * Decimal(factor))


def _plus(offset: str) -> Convert:
    return lambda number: float(number + Decimal(offset))


def _from_decibels(offset: str) -> Convert:
    return lambda number: float(10 ** (min(float(number + Decimal(offset)), 1000.0) / 10))


def _to_decibels(factor: str) -> Convert:
    return lambda number: 10 * math.log10(max(_times(factor)(number), 1e-99))


def _fraction_or_percent(number: Decimal) -> float:
    return float(number if number <= 1 else number / 100)


@dataclass(frozen=True)
class Dimension:
    noun: str
    units: Mapping[str, Convert]
    """Spellings separated by spaces, the usual one first."""
    bare: Convert | None = None
    suffix: str = ""
    """A word that may follow the unit, as in 49 dBW EIRP."""

    def converter(self, unit: str) -> Convert | None:
        if self.suffix and _radiated_word(unit) == self.suffix:
            unit = _RADIATED_WORD.sub("", unit)
        if not unit:
            return self.bare
        spellings = [(name, to) for names, to in self.units.items() for name in names.split()]
        any_case = [(name, to) for name, to in spellings if name.lower() == unit.lower()]
        # Only its first letter tells a milliwatt from a megawatt.
        return max(any_case, key=lambda each: each[0][0] == unit[0], default=("", None))[1]

    @property
    def unit_names(self) -> str:
        return listed((names.split()[0] for names in self.units), "or")


LENGTH = Dimension(
    "a length",
    {
        "m meter meters metre metres": _times("1"),
        "cm centimeter centimeters centimetre centimetres": _times("0.01"),
        "mm millimeter millimeters millimetre millimetres": _times("0.001"),
        "km kilometer kilometers": _times("1000"),
        "ft foot feet '": _times("0.3048"),
        "in inch inches \" ''": _times("0.0254"),
    },
)
FREQUENCY = Dimension(
    "a frequency",
    {
        "GHz gigahertz": _times("1"),
        "MHz megahertz": _times("1e-3"),
        "kHz kilohertz": _times("1e-6"),
        "Hz hertz": _times("1e-9"),
    },
)
POWER = Dimension(
    "a power",
    {
        "W watt watts": _times("1"),
        "mW milliwatt milliwatts": _times("1e-3"),
        "kW kilowatt kilowatts": _times("1e3"),
        "MW megawatt megawatts": _times("1e6"),
        "dBW": _from_decibels("0"),
        "dBm dBmW": _from_decibels("-30"),
    },
)
GAIN = Dimension("a gain", {"dBi dBic": _plus("0"), "dB": _plus("0"), "dBd": _plus("2.15")})
LOSS = Dimension("a loss", {"dB": _plus("0")})
_RADIATED = {
    "dBm dBmW": _plus("-30"),
    "W watt watts": _to_decibels("1"),
    "mW milliwatt milliwatts": _to_decibels("1e-3"),
    "kW kilowatt kilowatts": _to_decibels("1e3"),
    "MW megawatt megawatts": _to_decibels("1e6"),
}
EIRP = Dimension("an EIRP", {"dBW dBWi": _plus("0"), **_RADIATED}, suffix="eirp")
ERP = Dimension("an ERP", {"dBW": _plus("0"), **_RADIATED}, suffix="erp")
TIME = Dimension(
    "a time",
    {
        "s sec secs second seconds": _times("1"),
        "ms msec millisecond milliseconds": _times("1e-3"),
        "us µs μs microsecond microseconds": _times("1e-6"),
        "min mins minute minutes": _times("60"),
        "h hr hrs hour hours": _times("3600"),
        "days day d": _times("86400"),
    },
)
ANGLE = Dimension("an angle", {"° deg degree degrees": _plus("0")}, bare=_plus("0"))
PERCENT = Dimension("a percentage", {"% percent": _times("0.01")})
SHARE = Dimension("a percentage", {"% percent": _times("0.01")}, bare=_fraction_or_percent)


def number_readings(text: str) -> list[Decimal]:
    """What the digits can mean: two things for 1,250, none for 1,2,3."""
    digits, _, exponent = text.replace(" ", "").lower().partition("e")
    spellings = []
    if re.fullmatch(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", digits):
        spellings.append(digits.replace(",", ""))
    if re.fullmatch(r"[+-]?[0-9]*[.,]?[0-9]*", digits):
        spellings.append(digits.replace(",", "."))
    if re.fullmatch(r"[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+", digits):
        spellings.append(digits.replace(".", "").replace(",", "."))
    return [Decimal(f"{spelling}e{exponent or 0}") for spelling in spellings]


def number_and_unit(text: str) -> tuple[str, str] | None:
    match = len(text) <= MAX_LENGTH and _QUANTITY.fullmatch(text.translate(PLAIN_SIGNS))
    # The hyphen is that of "a 6-foot dish".
    return (match[1], (match[2] or "").strip(" -").removesuffix(".")) if match else None


@dataclass(frozen=True)
class Quantity(ValueType):
    dimension: Dimension
    least: str
    most: str
    example: str

    @cached_property
    def bounds(self) -> tuple[float, float]:
        def value(text: str) -> float:
            number, unit = number_and_unit(text) or ("", "")
            convert = self.dimension.converter(unit)
            assert convert is not None
            return convert(Decimal(number))

        return value(self.least), value(self.most)

    def read(self, text: str) -> Any:
        dimension = self.dimension
        number, unit = number_and_unit(text) or ("", "")
        readings = number_readings(number) if number else []
        convert = dimension.converter(unit)
        if readings == [0] and not unit and dimension in (LENGTH, PERCENT):
            convert = float  # nothing is nothing in every unit
        if readings and not unit and not convert:
            raise Refusal(
                f"{quoted(text)} needs a unit; follow the number with {dimension.unit_names}, "
                f"as in {self.example}",
                "missing_unit",
            )
        if not readings or not convert:
            raise Refusal(f"{quoted(text)} is not {dimension.noun}{self._advice(text)}")
        least, most = self.bounds
        possible = [reading for reading in readings if least <= convert(reading) <= most]
        if len(possible) > 1:
            either = listed(
                (f"{reading.normalize():f} {unit}".strip() for reading in possible), "or"
            )
            raise Refusal(
                f"{quoted(text)} is ambiguous, as a comma can mark thousands or decimals; "
                f"write {either}",
                "ambiguous_value",
            )
        if not possible:
            over_whole = dimension is SHARE and convert(readings[0]) > 1
            fault = "not physically possible" if over_whole else "out of range"
            raise Refusal(
                f"{quoted(text)} is {fault}; write {dimension.noun} from {self.least} to "
                f"{self.most}, such as {self.example}",
                "out_of_range",
            )
        return convert(possible[0])

    def _advice(self, text: str) -> str:
        """Never advice that would keep the number and change its meaning."""
        dimension, text = self.dimension, text[: 2 * MAX_LENGTH]
        if re.search(r"(/|per ).*hz", text.lower()):
            return (
                " but a density per bandwidth; do not just drop the bandwidth, but write the "
                "total for the whole carrier, which is a larger number"
            )
        word = _radiated_word(text)
        if word and word != dimension.suffix and dimension in (POWER, EIRP, ERP):
            return f" but an {word.upper()}; in place of this line, write it as '{word}: ...'"
        if dimension is LENGTH and _TWO_SIZES.search(text):
            return (
                " but two; write major_axis and minor_axis for an ellipse, or width and height "
                "for a rectangle, each with its unit"
            )
        return f"; write one number in {dimension.unit_names}, such as {self.example}"

    def accepts(self) -> str:
        return f"{self.least} to {self.most}"

    def json_schema(self) -> dict[str, Any]:
        if self.dimension.bare:
            return {"type": ["string", "number"], "examples": [self.example]}
        with_unit = {"pattern": r"[0-9].*[^0-9.,\s]", "minimum": 0, "maximum": 0}
        return {"type": ["string", "integer"], **with_unit, "examples": [self.example]}
