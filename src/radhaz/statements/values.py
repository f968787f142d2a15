"""Numbers and their units in running text."""

import re
from typing import NamedTuple

from radhaz.spreadsheet.cells import Cell
from radhaz.spreadsheet.units import GARBLED_CM2, UNIT
from radhaz.station import quantities as q
from radhaz.station.filed_figures import AREA_UNITS, DENSITY_UNITS, DISTANCE_UNITS, unit_named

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


def density_unit(unit: str) -> str | None:
    """Return a station file's name for a unit of power density, whose square is often lost."""
    named = unit_named(unit, DENSITY_UNITS) or unit_named(f"{unit}²", DENSITY_UNITS)
    if named:
        return named
    if re.match(GARBLED_CM2, unit, re.I):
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
