"""Numbers and units in running text. What a unit is worth is the station file's to say."""

import re
from typing import NamedTuple

from radhaz.importing.cells import Cell
from radhaz.station import quantities as q
from radhaz.station.filed_figures import AREA_UNITS, DENSITY_UNITS, DISTANCE_UNITS, unit_named

RATIO_UNITS = ("unitless", "numeric", "ratio", "linear")
NO_UNIT = (*RATIO_UNITS, "units", "n/a")


def _simple_units_pattern() -> str:
    """Return a pattern for every unit that a station file knows, with the longest names first."""
    names = set(NO_UNIT)
    for dimension in (q.LENGTH, q.FREQUENCY, q.POWER, q.GAIN, q.EIRP, q.TIME, q.ANGLE, q.SHARE):
        for spellings in dimension.units:
            names.update(spellings.split())
    longest_first = sorted(names, key=lambda name: (-len(name), name))
    return "|".join(re.escape(name) for name in longest_first)


_SIMPLE = _simple_units_pattern()
_SQUARED = r"(?: ?\^?[2²]|\.? sq(?:uared?)?\b\.?)"
_LENGTH = r"(?:(?:centi)?met(?:er|re)s?|c?m|ft|feet|inch(?:es)?|in)"
_PER_BANDWIDTH = r"(?:dB[Wm]|m?W|watts?) ?(?:/|per) ?[\d. ]{0,6}[kM]?Hz"
# Text recognition makes cm² into such as 'cnt!', 'em sq' and 'nl'.
_GARBLED_CM2 = r"mW ?/ ?[ceon][a-z]{1,2}!?"
_DENSITY = rf"(?:(?:[mµμu]|dB)?W|watts?) ?/ ?(?:sq\.? ?)?{_LENGTH}{_SQUARED}?"
_AREA = rf"sq(?:uare|\.)? ?{_LENGTH}|{_LENGTH}{_SQUARED}"

DENSITY = rf"(?i:{_DENSITY}|{_GARBLED_CM2}{_SQUARED}?)(?![A-Za-z0-9])"
UNIT = rf"(?:{DENSITY}|(?i:{_PER_BANDWIDTH}|{_AREA}|{_SIMPLE})(?![A-Za-z0-9]))"
_UNIT_ALONE = re.compile(rf"[(\[]? ?({UNIT})\.? ?[)\]]?")

_NUMBER = r"[-+]?(?:[0-9][0-9.,]*[0-9]|[0-9]|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,2})?"
_VALUE = re.compile(
    rf" ?(?P<before>[/,;]|or )? ?[<≤~≈]? ?(?P<open>\()?"
    rf"(?P<number>{_NUMBER}(?:(?: ?[GM]Hz)? ?(?:-|to) ?{_NUMBER})?)\)?"
    rf"(?:[ -]?\(?(?P<unit>{UNIT})\)?)?(?=$|[ /,;()]|\.(?![0-9]))"
)
# As after the 10 of 10(E - g)/10, whose exponent is brought down to the line.
_EXPONENT = re.compile(r"\(.*[-+/×*^]")
RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(f"{RAISED_DIGITS}⁺⁻", "0123456789+-")
_POWER_OF_TEN = re.compile(
    rf"(?<=[0-9]) ?[x×*·] ?10(?: ?(?P<raised>[⁺⁻]?[{RAISED_DIGITS}]{{1,2}})|"
    rf"\^(?P<typed>[-+]?[0-9]{{1,2}}))(?![.,]?[0-9{RAISED_DIGITS}])"
)
OPERATOR = re.compile(r"[/×*^√π$\\<≤·]|(?<![A-Za-z])x(?![A-Za-z])")


def unit_alone(text: str) -> str | None:
    """Return the unit if the text is one and nothing more, perhaps in brackets."""
    match = _UNIT_ALONE.fullmatch(text.translate(q.PLAIN_SIGNS))
    return match[1] if match else None


def density_unit(unit: str) -> str | None:
    """Return a station file's name for a unit of power density, whose square is often lost."""
    named = unit_named(unit, DENSITY_UNITS) or unit_named(f"{unit}²", DENSITY_UNITS)
    if named:
        return named
    if re.match(_GARBLED_CM2, unit, re.I):
        return "mW/cm²"
    return None


def area_unit(unit: str) -> str | None:
    """Return a station file's name for a unit of area, whose square is often lost."""
    return unit_named(unit, AREA_UNITS) or unit_named(f"{unit}²", AREA_UNITS)


def distance_unit(unit: str) -> str | None:
    """Return a station file's name for a unit of distance."""
    return unit_named(unit, DISTANCE_UNITS)


class CellValue(NamedTuple):
    """A number or a range in a cell, with its unit if it has one."""

    number: str
    unit: str
    cell: Cell
    is_listed: bool
    """A comma stands before it."""
    is_bracketed: bool


def _as_exponent(power_of_ten: re.Match[str]) -> str:
    """Return the e4 that stands for the end of 8.32 × 10⁴."""
    exponent = power_of_ten["raised"] or power_of_ten["typed"]
    return f"e{exponent.translate(_LOWERED)}"


def read_values(cell: Cell) -> tuple[list[CellValue], str]:
    """Return the values that a cell starts with, and the rest of it. A formula has no values."""
    text = _POWER_OF_TEN.sub(_as_exponent, cell.text.translate(q.PLAIN_SIGNS))
    values: list[CellValue] = []
    end = 0
    while match := _VALUE.match(text, end):
        unit = match["unit"] or ""
        if values and not unit:
            if values[-1].unit:
                break  # a footnote or a remark, as in '43 dBi (2 port)'
            if match["before"] == "/":
                return [], text  # one bare number divided by another
        is_listed = match["before"] in (",", ";")
        values.append(CellValue(match["number"], unit, cell, is_listed, bool(match["open"])))
        end = match.end()
    if values and not values[-1].unit and _EXPONENT.match(text[end:]):
        return [], text
    rest = text[end:].strip()
    # In '1.2 meters /', the same in feet follows in the next cell.
    if rest == "/" and values and values[-1].unit:
        rest = ""
    return values, rest
