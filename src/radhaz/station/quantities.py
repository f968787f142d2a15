"""Numbers with units: every way to write one, and the range each must lie in."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from radhaz.findings import listed, quoted
from radhaz.station.kinds import Kind, Refusal

Convert = Callable[[Decimal], float]

_DIGITS = r"(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])(?:\.[0-9]+)?|[.,]?[0-9]+(?:[.,][0-9]+)*\.?)"
_NUMBER = rf"[+-]?{_DIGITS}(?:[eE][+-]?[0-9]{{1,2}}(?![0-9]))?"
_QUANTITY = re.compile(rf"({_NUMBER}) ?([^0-9.,].*)?")
_BAND = re.compile(rf"({_NUMBER}) ?([A-Za-z]*?) ?(?:-{{1,2}}|to) ?({_NUMBER}) ?([A-Za-z]*)", re.I)
_PLAIN_SIGNS = str.maketrans("−–—′’″”º˚", "---''\"\"°°")
_MAX_LENGTH = 60


def _times(factor: str) -> Convert:
    # Decimal, so that 560 cm is the very same float as 5.6 m.
    return lambda number: float(number * Decimal(factor))


def _plus(offset: str) -> Convert:
    return lambda number: float(number + Decimal(offset))


def _from_decibels(offset: str) -> Convert:
    return lambda number: float(10 ** (min(float(number + Decimal(offset)), 1000.0) / 10))


def _fraction_or_percent(number: Decimal) -> float:
    return float(number if number <= 1 else number / 100)


@dataclass(frozen=True)
class Dimension:
    noun: str
    units: Mapping[str, Convert]
    """Spellings separated by spaces, the usual one first."""
    bare: Convert | None = None

    def converter(self, unit: str) -> Convert | None:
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
EIRP = Dimension("an EIRP", {"dBW dBWi": _plus("0"), "dBm": _plus("-30")})
ANGLE = Dimension("an angle", {"° deg degree degrees": _plus("0")}, bare=_plus("0"))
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


def _split(text: str) -> tuple[str, str] | None:
    match = len(text) <= _MAX_LENGTH and _QUANTITY.fullmatch(text.translate(_PLAIN_SIGNS))
    return (match[1], (match[2] or "").strip().removesuffix(".")) if match else None


@dataclass(frozen=True)
class Quantity(Kind):
    dimension: Dimension
    least: str
    most: str
    example: str

    @cached_property
    def bounds(self) -> tuple[float, float]:
        def value(text: str) -> float:
            number, unit = _split(text) or ("", "")
            convert = self.dimension.converter(unit)
            assert convert is not None
            return convert(Decimal(number))

        return value(self.least), value(self.most)

    def read(self, text: str) -> Any:
        dimension = self.dimension
        number, unit = _split(text) or ("", "")
        readings = number_readings(number) if number else []
        convert = dimension.converter(unit)
        if readings and not unit and not convert:
            raise Refusal(
                f"{quoted(text)} needs a unit; follow the number with {dimension.unit_names}, "
                f"as in {self.example}",
                "missing_unit",
            )
        if not readings or not convert:
            hint = " but a density per bandwidth" if re.search(r"/.*hz", unit.lower()) else ""
            raise Refusal(
                f"{quoted(text)} is not {dimension.noun}{hint}; write one number in "
                f"{dimension.unit_names}, such as {self.example}"
            )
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

    def accepts(self) -> str:
        return f"{self.least} to {self.most}"

    def json_schema(self) -> dict[str, Any]:
        if self.dimension.bare:
            return {"type": ["string", "number"], "examples": [self.example]}
        return {"type": "string", "pattern": r"[0-9].*[^0-9.,\s]", "examples": [self.example]}


class Frequencies(NamedTuple):
    """A band, or one frequency where the two edges are the same."""

    low_ghz: float
    high_ghz: float

    @property
    def mid_ghz(self) -> float:
        return (self.low_ghz + self.high_ghz) / 2

    @property
    def is_band(self) -> bool:
        return self.low_ghz != self.high_ghz


class FrequencyOrBand(Quantity):
    def read(self, text: str) -> Frequencies:
        match = len(text) <= _MAX_LENGTH and _BAND.fullmatch(text.translate(_PLAIN_SIGNS))
        if not match:
            frequency_ghz = super().read(text)
            return Frequencies(frequency_ghz, frequency_ghz)
        low, low_unit, high, high_unit = match.groups()
        high_ghz = super().read(f"{high} {high_unit}".strip())
        low_ghz = super().read(f"{low} {low_unit or high_unit}")
        if low_ghz > high_ghz:
            raise Refusal(f"the band {quoted(text)} runs downward; write its lower edge first")
        return Frequencies(low_ghz, high_ghz)


@dataclass(frozen=True)
class Printed(Kind):
    """A figure copied from an exhibit. It keeps its last digit, and may be absurd."""

    example: str
    units: str = ""

    def read(self, text: str) -> Decimal:
        number, unit = _split(text) or ("", "")
        readings = number_readings(number) if number else []
        if not readings or unit.lower() not in ("", *self.units.lower().split()):
            in_units = f", in {self.units.split()[0]}" if self.units else ""
            raise Refusal(
                f"{quoted(text)} is not a figure; write the number as the exhibit prints it"
                f"{in_units}, such as {self.example}"
            )
        # A US exhibit's comma marks thousands, and that reading comes first.
        return readings[0]

    def accepts(self) -> str:
        return "a number, as printed"

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"]}
