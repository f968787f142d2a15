"""A piece of a spreadsheet or of a document, and where it stands."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from radhaz.findings import Finding, Location

_BLANK = re.compile(r"|n/?a|n\.a\.|none|not applicable|[-–—]+", re.I)


class Origin(NamedTuple):
    location: Location
    name: str
    """Such as 'cell B4', or 'page 2, line 5'."""

    def error(self, code: str, message: str) -> Finding:
        return self.location.error(code, f"{self.name}: {message}")

    def warning(self, code: str, message: str) -> Finding:
        return self.location.warning(code, f"{self.name}: {message}")


class Cell(NamedTuple):
    text: str
    origin: Origin
    is_exact: bool = False
    """A workbook holds it as a number, so its point is a decimal point."""
    shown_unit: str = ""


Line = list[Cell]


class Exact(str):
    """A number that a workbook holds as one."""

    shown_unit = ""
    """What its number format prints after it."""


def is_blank(text: str) -> bool:
    return bool(_BLANK.fullmatch(text))


def column_letters(column: int) -> str:
    """Counting from 0."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


@dataclass(frozen=True)
class CellGrid:
    file: str
    name: str
    rows: list[list[str]]
    """Rows may differ in length."""
    delimiter: str = ""

    def text(self, row: int, column: int) -> str:
        has_it = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if has_it else ""

    def cell(self, row: int, column: int) -> Cell:
        text, location = self.text(row, column), Location(self.file, row + 1, column + 1)
        origin = Origin(location, f"cell {column_letters(column)}{row + 1}")
        if isinstance(text, Exact):
            return Cell(text, origin, True, text.shown_unit)
        return Cell(text, origin)


@dataclass(frozen=True)
class PrintedGrid(CellGrid):
    """A table in a document, whose cells stand on lines."""

    lines: list[Line] = field(default_factory=list)

    def cell(self, row: int, column: int) -> Cell:
        return self.lines[row][column]
