"""CSV, with whichever mark stands between its cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from radhaz.findings import Location, RadhazError
from radhaz.spreadsheet import limits
from radhaz.spreadsheet.cells import CellGrid

_DELIMITERS = ",;\t|"
_SAMPLE_CHARACTERS = 200_000
_SAMPLE_ROWS = 200
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?\n', re.I)
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def as_text_cell(text: str) -> str:
    """Put an apostrophe before a text that a spreadsheet would run as a formula."""
    return f"'{text}" if _LIKE_A_FORMULA.match(text) else text


def cell_text(cell: str) -> str:
    """Return a cell's text without what was added to keep a spreadsheet from changing it."""
    cell = cell.strip()
    if cell.startswith("'") and _LIKE_A_FORMULA.match(cell):
        return cell[1:]
    if cell.startswith("="):  # some programs write ="0125" to keep the zero
        return re.sub(r'^="([^"]*)"$', r"\1", cell)
    return cell


def read_samples(file: str, text: str) -> Iterator[CellGrid]:
    """Yield the first rows under each delimiter that the text may have."""
    declared = _DECLARED_DELIMITER.match(text)
    delimiters = declared[1].strip('"') if declared else _DELIMITERS
    for delimiter in delimiters:
        rows = []
        try:
            for row in islice(_split_rows(text[:_SAMPLE_CHARACTERS], delimiter), _SAMPLE_ROWS):
                rows.append([cell_text(cell) for cell in row[: limits.MAX_COLUMNS]])
        except csv.Error:
            continue
        yield CellGrid(file, "", rows, delimiter)


def read_delimited(file: str, text: str, delimiter: str) -> CellGrid:
    """Read the whole text. Raises RadhazError if it is too large, or a quote is never closed."""
    if text.count(delimiter) > limits.MAX_CELLS:
        raise limits.too_large(file, "the table", f"{limits.MAX_CELLS:,} cells")
    rows: list[list[str]] = []
    # A quote that is never closed takes in every line after it, and so this last one too.
    end = "\0"
    try:
        for row in _split_rows(text.rstrip("\n") + f"\n{end}", delimiter):
            if row == [end]:
                return CellGrid(file, "", rows, delimiter)
            limits.check_table(file, "the table", len(rows) + 1, len(row))
            rows.append([cell_text(cell) for cell in row])
        faulty_row = len(rows)
    except csv.Error:
        faulty_row = len(rows) + 1
    message = (
        "a quote opens in this row and is never closed, or the file is cut short; add the closing "
        "quote, or save the file again from the spreadsheet"
    )
    raise RadhazError(Location(file, faulty_row, 1).error("syntax", message))


def _split_rows(text: str, delimiter: str) -> Iterator[list[str]]:
    if declared := _DECLARED_DELIMITER.match(text):
        text = text[declared.end() :]
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
