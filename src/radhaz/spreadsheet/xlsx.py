"""The sheets of an xlsx file, with the formats and the fonts that change what a cell says."""

import datetime
import posixpath
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from radhaz.spreadsheet import limits
from radhaz.spreadsheet.cells import MarkedText
from radhaz.spreadsheet.number_formats import (
    NumberFormat,
    built_in_format,
    print_text,
    read_format,
    shown_number,
)
from radhaz.spreadsheet.printed import printed_text
from radhaz.spreadsheet.rich_text import Font, Run, shown_text, struck_out, without_apostrophe
from radhaz.spreadsheet.sheets import Address, Sheet, without_result
from radhaz.spreadsheet.workbook_xml import Element, attributes_of, elements, is_true, name_of

WORKBOOK_PART = "xl/workbook.xml"

_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})")
_ESCAPED_CHARACTER = re.compile(r"_x([0-9A-Fa-f]{4})_")
# XlsxWriter and other libraries, which calculate nothing, claim to be this build of Excel.
_BORROWED_BUILD = "4505"
_DAY_ZERO = datetime.datetime(1899, 12, 30)
_DAY_ZERO_OF_1904 = datetime.datetime(1904, 1, 1)

_StoredText = list[tuple[str, Font | None]]
"""Each stretch of a text with its font, or with None where it has the font of its cell."""


class _Style(NamedTuple):
    number_format: NumberFormat = NumberFormat()
    font: Font = Font()


@dataclass
class _Book:
    """What all the sheets share."""

    texts: list[_StoredText] = field(default_factory=list)
    styles: dict[int, _Style] = field(default_factory=dict)
    day_zero: datetime.datetime = _DAY_ZERO
    awaits_calculation: bool = False
    """The program that wrote it left its formulas for a spreadsheet to calculate."""
    is_calculated: bool = False
    """A spreadsheet saved it, and keeps the results of its formulas up to date."""


def read_xlsx(parts: dict[str, bytes]) -> list[Sheet]:
    """Return the worksheets, from the file's parts by their names in lower case."""
    book = _Book()
    worksheets = {}
    for link in elements(parts["xl/_rels/workbook.xml.rels"], "Relationship"):
        kind = link.get("Type").rpartition("/")[2]
        path = posixpath.normpath(posixpath.join("/xl", link.get("Target"))).lstrip("/").lower()
        if kind == "worksheet":
            worksheets[link.get("Id")] = parts[path]
        elif kind == "styles":
            book.styles = _read_styles(parts[path])
        elif kind == "sharedStrings" and path in parts:
            book.texts = [_read_stored_text(item) for item in elements(parts[path], "si")]

    sheets = {}
    for element in elements(parts[WORKBOOK_PART], "sheet", "fileVersion", "workbookPr", "calcPr"):
        given = attributes_of(element)
        if is_true(given.get("date1904")):
            book.day_zero = _DAY_ZERO_OF_1904
        if is_true(given.get("fullCalcOnLoad")):
            book.awaits_calculation = True
        if given.get("appName") in ("xl", "Calc"):
            book.is_calculated = given.get("rupBuild") != _BORROWED_BUILD
        if given.get("calcMode") == "manual":
            book.is_calculated = False
        if given.get("id") in worksheets:  # a chart is a sheet too, but has no cells
            is_hidden = given.get("state", "visible") != "visible"
            sheets[given["id"]] = Sheet(given["name"], is_hidden)
    for link_id, sheet in sheets.items():
        _SheetReader(sheet, book).read(worksheets[link_id])
    return list(sheets.values())


def _read_styles(xml: bytes) -> dict[int, _Style]:
    """Return the cell styles by their numbers."""
    formats = {}
    fonts = {}
    uses = []
    for group in elements(xml, "numFmts", "fonts", "cellXfs"):
        for each in group.iterfind("{*}numFmt"):
            formats[int(each.get("numFmtId"))] = read_format(each.get("formatCode", ""))
        for number, each in enumerate(group.iter("{*}font")):
            fonts[number] = _read_font(each)
        for each in group.iterfind("{*}xf"):
            uses.append((int(each.get("numFmtId") or 0), int(each.get("fontId") or 0)))
    styles = {}
    for number, (format_id, font_id) in enumerate(uses):
        number_format = formats.get(format_id) or built_in_format(format_id)
        styles[number] = _Style(number_format, fonts.get(font_id, Font()))
    return styles


def _read_font(font: Element) -> Font:
    settings = {name_of(each): each.get("val", "true") for each in font}
    return Font(
        is_struck=is_true(settings.get("strike")),
        is_raised=settings.get("vertAlign") == "superscript",
        is_lowered=settings.get("vertAlign") == "subscript",
    )


def _read_stored_text(item: Element) -> _StoredText:
    stretches: _StoredText = []
    for child in item:
        if name_of(child) == "t":
            stretches.append((child.text or "", None))
        elif name_of(child) == "r":
            settings = child.find("{*}rPr")
            font = None if settings is None else _read_font(settings)
            stretches.append((child.findtext("{*}t", ""), font))
    return stretches


def _read_address(text: str) -> Address:
    match = _ADDRESS.fullmatch(text.upper())
    if not match:
        raise ValueError(f"{text} is not a cell")
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1


def _read_range(text: str) -> tuple[Address, Address]:
    first, _, last = text.partition(":")
    return _read_address(first), _read_address(last or first)


def _is_hidden(row_or_column: Element, size_name: str) -> bool:
    return is_true(row_or_column.get("hidden")) or float(row_or_column.get(size_name) or 1) == 0


class _SheetReader:
    """Fills one sheet from its XML."""

    def __init__(self, sheet: Sheet, book: _Book) -> None:
        self._sheet = sheet
        self._book = book
        self._row = -1
        self._formula_ranges: list[tuple[Address, Address]] = []
        self._is_calculated = book.is_calculated

    def read(self, xml: bytes) -> None:
        """Read the cells, the merged ranges and what is hidden."""
        for element in elements(xml, "row", "col", "mergeCell"):
            if name_of(element) == "row" and name_of(element.getparent()) == "sheetData":
                self._read_row(element)
            elif name_of(element) == "mergeCell":
                self._sheet.merged.append(_read_range(element.get("ref")))
            elif name_of(element) == "col" and _is_hidden(element, "width"):
                last = min(int(element.get("max")), limits.MAX_COLUMNS)
                self._sheet.hidden_columns.update(range(int(element.get("min")) - 1, last))
        # A program that cannot calculate stores 0 as the result of every formula.
        if self._book.awaits_calculation or not self._is_calculated:
            self._doubt_zero_results()

    def _read_row(self, row: Element) -> None:
        # A row or a cell with no address follows the one before it.
        self._row = int(row.get("r") or self._row + 2) - 1
        if _is_hidden(row, "ht"):
            self._sheet.hidden_rows.add(self._row)
        column = -1
        for cell in row.iterchildren("{*}c"):
            column += 1
            if address := cell.get("r"):
                self._row, column = _read_address(address)
            if len(cell):
                self._sheet.put(self._row, column, self._read_cell(cell, (self._row, column)))

    def _read_cell(self, cell: Element, address: Address) -> str:
        kind = cell.get("t") or "n"
        style = self._book.styles.get(int(cell.get("s") or 0)) or _Style()
        children = {name_of(child): child for child in cell}
        if "is" in children:
            return _show_text(_read_stored_text(children["is"]), style)
        value = (children["v"].text or "") if "v" in children else ""
        if "f" in children:
            if not value:
                # A formula may give an empty text.
                is_empty = kind == "str" and "v" in children and not self._book.awaits_calculation
                return "" if is_empty else without_result()
            self._note_formula(children["f"], address, value)
        if not value:
            return ""
        if kind == "e":
            return without_result(value)
        if kind == "s":
            return _show_text(self._book.texts[int(value)], style)
        if kind == "b":
            return _show_text([("TRUE" if is_true(value) else "FALSE", None)], style)
        if kind == "d":
            return _show_text([(value.removesuffix("T00:00:00"), None)], style)
        if kind != "n":
            return _show_text([(value, None)], style)
        text = self._show_number(float(value), style.number_format)
        return struck_out(text) if style.font.is_struck else text

    def _show_number(self, number: float, number_format: NumberFormat) -> MarkedText:
        if not number_format.is_date:
            return shown_number(number, number_format)
        try:
            moment = self._book.day_zero + datetime.timedelta(seconds=round(number * 86_400))
        except (OverflowError, ValueError):
            return MarkedText("#####")  # as a spreadsheet shows it
        return MarkedText(str(moment).removesuffix(" 00:00:00"))

    def _note_formula(self, formula: Element, address: Address, value: str) -> None:
        if not re.fullmatch(r"0(\.0*)?", value):
            self._is_calculated = True
        elif formula.get("t") == "array" and formula.get("ref"):
            self._formula_ranges.append(_read_range(formula.get("ref")))
        else:
            self._formula_ranges.append((address, address))

    def _doubt_zero_results(self) -> None:
        cells = self._sheet.cells
        for (top, left), (bottom, right) in self._formula_ranges:
            for row in range(top, min(bottom + 1, self._sheet.height, limits.MAX_ROWS)):
                for column in range(left, min(right + 1, self._sheet.width, limits.MAX_COLUMNS)):
                    if (row, column) in cells:
                        cells[row, column] = without_result()


def _show_text(stored: _StoredText, style: _Style) -> str:
    runs = []
    for text, font in stored:
        unescaped = _ESCAPED_CHARACTER.sub(lambda match: chr(int(match[1], 16)), text)
        runs.append(Run(unescaped, font or style.font))
    text = shown_text(runs)
    if style.number_format.for_text is None:
        return without_apostrophe(text)
    return printed_text(text, print_text(text, style.number_format))
