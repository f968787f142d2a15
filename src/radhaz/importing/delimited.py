"""CSV, with whichever mark stands between its cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from radhaz.findings import Location, RadhazError
from radhaz.importing import limits
from radhaz.importing.cells import CellGrid

_DELIMITERS = ",;\t|"
_SAMPLE_CHARACTERS, _SAMPLE_ROWS = 200_000, 200
_DECLARED = re.compile(r'"?sep=(.)"?\n', re.I)
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def as_text_cell(text: str) -> str:
    """A spreadsheet would run such a cell as a formula. Reading takes the apostrophe off again."""
    return f"'{text}" if _LIKE_A_FORMULA.match(text) else text


def cell_text(cell: str) -> str:
    cell = cell.strip()
    if cell.startswith("'") and _LIKE_A_FORMULA.match(cell):
        return cell[1:]
    # Some programs write ="0125" to keep the zero.
    return re.sub(r'^="([^"]*)"$', r"\1", cell) if cell.startswith("=") else cell


def samples(file: str, text: str) -> Iterator[CellGrid]:
    """The first rows under each delimiter that the text may have."""
    declared = _DECLARED.match(text)
    for delimiter in declared[1].strip('"') if declared else _DELIMITERS:
        try:
            rows = list(islice(_reader(text[:_SAMPLE_CHARACTERS], delimiter), _SAMPLE_ROWS))
        except csv.Error:
            continue
        cut = [[cell_text(cell) for cell in row[: limits.MAX_COLUMNS]] for row in rows]
        yield CellGrid(file, "", cut, delimiter)


def _reader(text: str, delimiter: str) -> Iterator[list[str]]:
    declared = _DECLARED.match(text)
    lines = io.StringIO(text[declared.end() if declared else 0 :])
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def read_delimited(file: str, text: str, delimiter: str) -> CellGrid:
    if text.count(delimiter) > limits.MAX_CELLS:
        raise limits.too_large(file, "the table", f"{limits.MAX_CELLS:,} cells")
    rows: list[list[str]] = []
    # A quote that is never closed takes in every line after it, and so this last one too.
    end = "\0"
    try:
        for row in _reader(text.rstrip("\n") + f"\n{end}", delimiter):
            if row == [end]:
                return CellGrid(file, "", rows, delimiter)
            limits.check_table(file, "the table", len(rows) + 1, len(row))
            rows.append([cell_text(cell) for cell in row])
    except csv.Error:
        rows.append([])
    message = (
        "a quote opens in this row and is never closed, or the file is cut short; add the closing "
        "quote, or save the file again from the spreadsheet"
    )
    raise RadhazError(Location(file, len(rows), 1).error("syntax", message))
