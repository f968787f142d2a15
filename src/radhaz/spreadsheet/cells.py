"""A piece of a spreadsheet or of an exhibit, and where it stands."""

import re
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from radhaz.findings import Finding, Location
from radhaz.words import Words

_BLANK = re.compile(r"|n/?a|n\.a\.|none|not applicable|[-–—]+", re.I)
_ERROR = re.compile(r"#([A-Z][A-Z/0_]+[!?]|N/A|#+)|Err:[0-9]{3}")


class Origin(NamedTuple):
    """Where something stands in the file that is imported."""

    location: Location
    name: str
    """Such as 'cell B4', or 'page 2, line 5'."""

    @property
    def place(self) -> Location:
        """The location whose findings start with this cell or line."""
        return self.location if self.location.cell else replace(self.location, within=self.name)

    def error(self, code: str, fault: Words, remedy: Words = "") -> Finding:
        """Return an error whose message starts with this cell or line."""
        return self.place.error(code, fault, remedy)

    def warning(self, code: str, fault: Words, remedy: Words = "") -> Finding:
        """Return a warning whose message starts with this cell or line."""
        return self.place.warning(code, fault, remedy)


class Cell(NamedTuple):
    """A spreadsheet's cell, or a stretch of an exhibit's line between wide gaps."""

    text: str
    origin: Origin
    is_exact: bool = False
    """A workbook holds it as a number, so its point is a decimal point."""
    shown_unit: str = ""
    doubt: str = ""
    """Why the workbook's cell cannot be taken as it stands."""
    footnote: str = ""
    """A raised mark after the text, which is no part of it."""
    shown: str = ""
    """A number as its format prints it, such as 007 or 1.10, for a label or an ID."""


Line = list[Cell]


class MarkedText(str):
    """The text of a workbook's cell, with what its font or its formula adds. See Cell."""

    doubt = ""
    footnote = ""
    shown = ""


class ExactNumber(MarkedText):
    """The text of a number that a workbook holds as a number."""

    shown_unit = ""
    """What its number format prints after it."""


def is_blank(text: str) -> bool:
    """Tell whether a text is empty or stands for nothing, as 'n/a' and a dash do."""
    return bool(_BLANK.fullmatch(text))


def is_error(text: str) -> bool:
    """Tell whether a text stands for a formula with no result, as #REF! does."""
    return bool(_ERROR.fullmatch(text))


def column_letters(column: int) -> str:
    """Return a spreadsheet's name for a column, where column 0 is A."""
    before, last = divmod(column, 26)
    letter = chr(ord("A") + last)
    if before:
        return column_letters(before - 1) + letter
    return letter


@dataclass(frozen=True)
class CellGrid:
    """The cells of a CSV file, or of one sheet of a workbook. Rows and columns count from 0."""

    file: str
    name: str
    rows: list[list[str]]
    """Rows may differ in length."""
    delimiter: str = ""

    def text(self, row: int, column: int) -> str:
        """Return a cell's text, which is empty outside the grid."""
        if 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row]):
            return self.rows[row][column]
        return ""

    def cell(self, row: int, column: int) -> Cell:
        """Return a cell's text with its origin."""
        text = self.text(row, column)
        location = Location(self.file, row + 1, column + 1)
        origin = Origin(location, f"cell {column_letters(column)}{row + 1}")
        if isinstance(text, ExactNumber):
            return Cell(text, origin, True, text.shown_unit, text.doubt, shown=text.shown)
        if isinstance(text, MarkedText):
            return Cell(text, origin, doubt=text.doubt, footnote=text.footnote, shown=text.shown)
        return Cell(text, origin)


@dataclass(frozen=True)
class PrintedGrid(CellGrid):
    """A table in an exhibit, whose cells stand on lines."""

    lines: list[Line] = field(default_factory=list)

    def cell(self, row: int, column: int) -> Cell:
        """Return a cell, whose origin is its line."""
        return self.lines[row][column]
