"""The sheets of an ods file, with the formats and the fonts that change what a cell says."""

import re
from itertools import product

from radhaz.spreadsheet import limits
from radhaz.spreadsheet.number_formats import NumberFormat, shown_number
from radhaz.spreadsheet.rich_text import Font, Run, shown_text, struck_out
from radhaz.spreadsheet.sheets import Sheet, without_result
from radhaz.spreadsheet.workbook_xml import Element, attributes_of, elements, is_true, name_of

CONTENT_PART = "content.xml"

_SHOWN_NUMBER = re.compile(r"[-+−]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?")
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
            # What a merged cell covers is not shown.
            if name_of(cell) == "table-cell":
                self._put(rows, columns, self._read_cell(cell, given, style_name))
            if (span := int(given.get("number-rows-spanned", 1))) > 1:
                for each in columns[: limits.MAX_COLUMNS]:
                    self._sheet.merged.append(((rows.start, each), (rows.start + span - 1, each)))
            column = columns.stop

    def _put(self, rows: range, columns: range, text: str) -> None:
        """Put a text in each cell that it is repeated over, as far as the limits."""
        if not text:
            return
        self._sheet.put(rows[-1], columns[-1], text)
        rows, columns = rows[: limits.MAX_ROWS], columns[: limits.MAX_COLUMNS]
        self._cell_count += len(rows) * len(columns)
        if self._cell_count > limits.MAX_CELLS:
            raise limits.too_large(self._file, "the workbook", f"{limits.MAX_CELLS:,} cells")
        for row, column in product(rows, columns):
            self._sheet.put(row, column, text)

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
        if "value" in given and kind != "string":
            number_format = self._format_shown(shown, kind)
            number = shown_number(float(given["value"]), number_format)
            is_unworked = "formula" in given and not paragraphs and float(given["value"]) == 0
            if is_unworked:
                return without_result()
            return struck_out(number) if font.is_struck else number
        if "boolean-value" in given:
            return shown_text([Run("TRUE" if is_true(given["boolean-value"]) else "FALSE", font)])
        if stored := given.get("date-value") or given.get("string-value"):
            return shown_text([Run(stored, font)])
        if "formula" in given and not paragraphs and "string-value" not in given:
            return without_result()
        return shown_text(runs)

    def _format_shown(self, shown: str, kind: str) -> NumberFormat:
        """Return a number's format, as far as the text that was stored beside it tells."""
        words = _SHOWN_NUMBER.sub("", shown).strip()
        is_scaled = self._has_scaled_format and bool(words)
        return NumberFormat(words, is_percent=kind == "percentage", is_scaled=is_scaled)

    def _read_runs(self, element: Element, around: Font) -> list[Run]:
        font = self._font(attributes_of(element).get("style-name", ""), around)
        runs = [Run(_SPACES.get(name_of(element)) or element.text or "", font)]
        for child in element:
            runs += [*self._read_runs(child, font), Run(child.tail or "", font)]
        return [run for run in runs if run.text]
