"""The sheets of an ods file, with the formats and the fonts that change what a cell says."""

import re
from collections.abc import Iterator
from itertools import product

from radhaz.spreadsheet import limits
from radhaz.spreadsheet.cells import MarkedText
from radhaz.spreadsheet.printed import maybe_scaled, printed_number, printed_text, printed_time
from radhaz.spreadsheet.rich_text import (
    Font,
    Run,
    clean_text,
    shown_text,
    struck_out,
    without_apostrophe,
)
from radhaz.spreadsheet.sheets import Address, Sheet, exact_number, without_result
from radhaz.spreadsheet.workbook_xml import Element, attributes_of, elements, is_true, name_of

CONTENT_PART = "content.xml"

_DURATION = re.compile(r"(-?)P(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def read_ods(file: str, parts: dict[str, bytes]) -> list[Sheet]:
    """Return the sheets, from the file's parts by their names in lower case."""
    reader = _BookReader(file)
    if "styles.xml" in parts:
        reader.read(parts["styles.xml"])
    reader.read(parts[CONTENT_PART])
    return reader.sheets


class _BookReader:
    """Reads styles, and then the columns and the rows of one sheet after another."""

    def __init__(self, file: str) -> None:
        self.sheets: list[Sheet] = []
        self._file = file
        self._styles: dict[str, dict[str, str]] = {}
        self._has_scaled_format = False
        self._cell_count = 0
        self._start_sheet()

    def _start_sheet(self) -> None:
        self._sheet = Sheet("")
        self._row = 0
        self._column_styles: list[str] = []

    def read(self, xml: bytes) -> None:
        """Read one part of the file."""
        for element in elements(xml, "style", "number", "table-column", "table-row", "table"):
            given = attributes_of(element)
            name = name_of(element)
            if name == "style":
                self._read_style(element, given)
            elif name == "number" and "display-factor" in given:
                self._has_scaled_format = True
            elif name == "table-column":
                self._read_column(given)
            elif name == "table-row":
                self._read_row(element, given)
            elif name == "table":
                self._sheet.name = given.get("name", "")
                style = self._styles.get(given.get("style-name", ""), {})
                self._sheet.is_hidden = style.get("display") == "false"
                self.sheets.append(self._sheet)
                self._start_sheet()

    def _read_style(self, style: Element, given: dict[str, str]) -> None:
        settings = dict(self._styles.get(given.get("parent-style-name", ""), {}))
        for properties in style:
            settings |= attributes_of(properties)
        if "name" in given:
            self._styles[given["name"]] = settings

    def _font(self, style_name: str, around: Font) -> Font:
        """Return a style's font, which is that around it in all that the style leaves unsaid."""
        settings = self._styles.get(style_name, {})
        font = around
        if line := settings.get("text-line-through-style"):
            font = font._replace(is_struck=line != "none")
        if position := settings.get("text-position"):
            is_raised = bool(re.match("super|[1-9]", position))
            font = font._replace(is_raised=is_raised, is_lowered=position.startswith(("sub", "-")))
        return font

    def _read_column(self, given: dict[str, str]) -> None:
        first = len(self._column_styles)
        end = min(first + int(given.get("number-columns-repeated", 1)), limits.MAX_COLUMNS)
        self._column_styles += [given.get("default-cell-style-name", "")] * (end - first)
        if given.get("visibility", "visible") != "visible":
            self._sheet.hidden_columns.update(range(first, end))

    def _read_row(self, row: Element, of_row: dict[str, str]) -> None:
        rows = range(self._row, self._row + int(of_row.get("number-rows-repeated", 1)))
        self._row = rows.stop
        if of_row.get("visibility", "visible") != "visible":
            self._sheet.hidden_rows.update(range(rows.start, min(rows.stop, limits.MAX_ROWS)))
        column = 0
        for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            given = attributes_of(cell)
            columns = range(column, column + int(given.get("number-columns-repeated", 1)))
            style_name = given.get("style-name") or of_row.get("default-cell-style-name", "")
            if not style_name and column < len(self._column_styles):
                style_name = self._column_styles[column]
            self._put(rows, columns, self._read_cell(cell, given, style_name))
            down = int(given.get("number-rows-spanned", 1)) - 1
            across = int(given.get("number-columns-spanned", 1)) - 1
            if down or across:
                for top, left in self._addresses(rows, columns):
                    self._sheet.merged.append(((top, left), (top + down, left + across)))
            column = columns.stop

    def _put(self, rows: range, columns: range, text: str) -> None:
        """Put a text in each cell that it is repeated over, as far as the limits."""
        if not text:
            return
        self._sheet.put(rows[-1], columns[-1], text)
        for row, column in self._addresses(rows, columns):
            self._sheet.put(row, column, text)

    def _addresses(self, rows: range, columns: range) -> Iterator[Address]:
        """Return the cells that one is repeated over, and count them toward the limit."""
        rows, columns = rows[: limits.MAX_ROWS], columns[: limits.MAX_COLUMNS]
        self._cell_count += len(rows) * len(columns)
        if self._cell_count > limits.MAX_CELLS:
            raise limits.too_large(self._file, "the workbook", f"{limits.MAX_CELLS:,} cells")
        return product(rows, columns)

    def _read_cell(self, cell: Element, given: dict[str, str], style_name: str) -> str:
        font = self._font(style_name, Font())
        paragraphs = cell.findall("{*}p")
        runs = []
        for paragraph in paragraphs:
            runs += [*self._read_runs(paragraph, font), Run("\n", font)]
        shown = "".join(run.text for run in runs).strip()
        kind = given.get("value-type", "")
        if kind == "error":
            return without_result(shown) if shown else without_result()
        # A program that is no spreadsheet may store a value with no text beside it.
        printed = shown if paragraphs else None
        if "value" in given and kind != "string":
            if "formula" in given and not paragraphs and float(given["value"]) == 0:
                return without_result()
            number = self._read_number(float(given["value"]), printed, kind == "percentage")
            return struck_out(number) if font.is_struck else number
        if duration := _DURATION.fullmatch(given.get("time-value", "")):
            days, hours, minutes, seconds = (float(each or 0) for each in duration.groups()[1:])
            days += hours / 24 + minutes / 1440 + seconds / 86_400
            time = printed_time(-days if duration[1] else days, shown)
            return struck_out(time) if font.is_struck else time
        stored = given.get("date-value") or given.get("string-value")
        if "boolean-value" in given:
            stored = "TRUE" if is_true(given["boolean-value"]) else "FALSE"
        if stored:
            text = shown_text([Run(stored, font)])
            is_text = "string-value" in given
            if printed == "" or (is_text and printed and printed.split() != stored.split()):
                return printed_text(text, clean_text(shown))
            return text
        if "formula" in given and not paragraphs and "string-value" not in given:
            return without_result()
        return without_apostrophe(shown_text(runs))

    def _read_number(self, number: float, printed: str | None, is_percent: bool) -> MarkedText:
        """Return a number, whose format is known only by the text that was stored beside it."""
        if printed is None:
            printed = f"{number * 100:.15g}%" if is_percent else f"{number:.15g}"
        text: MarkedText = exact_number(number)
        if printed.replace(",", ".").lower() == text:  # as General prints it
            return text
        text = printed_number(number, printed, is_percent)
        # In thousands, 1200 may be printed as 1.200, which is how some countries write 1200.
        is_in_doubt = getattr(text, "shown_unit", "") or (abs(number) >= 1000 and not text.doubt)
        if self._has_scaled_format and is_in_doubt:
            return maybe_scaled(text)
        return text

    def _read_runs(self, element: Element, around: Font) -> list[Run]:
        font = self._font(attributes_of(element).get("style-name", ""), around)
        runs = [Run(_SPACES.get(name_of(element)) or element.text or "", font)]
        for child in element:
            runs += [*self._read_runs(child, font), Run(child.tail or "", font)]
        return [run for run in runs if run.text]
