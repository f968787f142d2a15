"""The sheets of an xlsx, xls or ods file, with what its library would not read of them."""

import html
import io
import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from radhaz.findings import RadhazError, listed, quoted
from radhaz.importing import limits
from radhaz.importing.cells import CellGrid, ExactNumber
from radhaz.importing.delimited import cell_text
from radhaz.importing.values import unit_alone
from radhaz.yamlfile.encoding import decode

# How an xlsx or ods file starts, and how an xls file does.
ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0"

_DAMAGED = (
    "this workbook is damaged, or has cells far outside its table; open it in a spreadsheet, and "
    "save the table as a new xlsx or CSV file"
)
_PASSWORD = "this workbook has a password; open it, and save a copy without one"
_WORD = "this is a Word document; save it as a PDF, and import that"

_FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})([0-9]{1,7})"[^<>]*(?<!/)>')
_ERROR_CELL = re.compile(rb'(<c [^<>]*\bt=)"e"')
_UNWORKED_FORMULA = re.compile(
    rb'<c (r="\w+")(?![^<>]*t="str")[^<>]*><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_NUMBER_CELL = re.compile(
    rb'<c (r="\w+") s="([0-9]{1,6})"(?: t="n")?>(?:<f\b[^<>]*(?:/>|>[^<]*</f>))?'
    rb"<v>([-+.0-9eE]{1,30})</v></c>"
)
_NUMBER_FORMAT = re.compile(r"<numFmt\b[^<>]*>")
_FORMAT_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_STYLE = re.compile(r"<xf\b[^<>]*>")
# Parts a number from the unit that is shown after it, on their way through the library.
_UNIT_MARK = "\ue000"


def read_workbook(file: str, content: bytes, wanted: str | None) -> list[CellGrid]:
    """Return the sheet that is wanted, by name or number, or else all that are not hidden."""
    if content.startswith(ZIP):
        content = _prepare_archive(file, content)
    elif "EncryptedPackage".encode("utf-16-le") in content:
        raise limits.unreadable(file, _PASSWORD)
    elif "WordDocument".encode("utf-16-le") in content:
        raise limits.unreadable(file, _WORD)
    sheets = _run_reader(file, content)
    if wanted is None:
        return [_make_grid(file, sheet) for sheet in sheets if not sheet["is_hidden"]]
    return [_make_grid(file, _find_sheet(file, sheets, wanted))]


def _find_sheet(file: str, sheets: list[dict[str, Any]], wanted: str) -> dict[str, Any]:
    for sheet in sheets:
        if sheet["name"].strip().lower() == wanted.strip().lower():
            return sheet
    for number, sheet in enumerate(sheets, 1):
        if str(number) == wanted:
            return sheet
    names = listed([quoted(sheet["name"]) for sheet in sheets] or ["none"])
    raise limits.unreadable(file, f"there is no sheet {quoted(wanted)}; it has {names}")


def _prepare_archive(file: str, content: bytes) -> bytes:
    """Check a zipped workbook against the limits, and return a copy for the library to read.

    The library reads errors as blank and knows no number formats, so both are made into text.
    """
    copy = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as packed, zipfile.ZipFile(copy, "w") as out:
            parts = {part.filename: part for part in packed.infolist()}
            _check_parts(file, parts)
            units = {}
            if styles := parts.get("xl/styles.xml"):
                units = _units_of_styles(_read_part(packed, styles))
            for name, part in parts.items():
                data = _read_part(packed, part)
                if "/worksheets/" in name:
                    _check_extent(file, data)
                    data = _with_shown_units(_with_errors_as_text(data), units)
                out.writestr(name, data)
    except RadhazError:
        raise
    except Exception:  # zipfile and each of its decompressors have errors of their own
        raise limits.unreadable(file, _DAMAGED) from None
    return copy.getvalue()


def _check_parts(file: str, parts: dict[str, zipfile.ZipInfo]) -> None:
    """Refuse an archive that is no workbook, or is too large when unpacked."""
    if "word/document.xml" in parts:
        raise limits.unreadable(file, _WORD)
    if "[Content_Types].xml" not in parts and "content.xml" not in parts:
        message = "this is a zip archive; unpack it, and import the file that is in it"
        raise limits.unreadable(file, message)
    if sum(part.file_size for part in parts.values()) > limits.MAX_UNPACKED_BYTES:
        most = f"{limits.MAX_UNPACKED_BYTES // 10**6} MB"
        raise limits.too_large(file, "the workbook's unpacked size", most)


def _read_part(packed: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """Unpack no more of a part than the size that was checked."""
    with packed.open(part) as stream:
        return stream.read(part.file_size)


def _check_extent(file: str, xml: bytes) -> None:
    """Refuse a sheet with a far cell, as the library sets memory aside for every cell up to it."""
    rows = 0
    last_letters = b""
    for match in _FILLED_CELL.finditer(xml):
        rows = max(rows, int(match[2]))
        # Padded with the character before A, letters sort as their columns do.
        last_letters = max(last_letters, match[1].rjust(3, b"@"))
    columns = 0
    for letter in last_letters:
        columns = columns * 26 + letter - ord("@")
    if rows * columns > limits.MAX_CELLS:
        limits.check_table(file, "a sheet", rows, columns)


def _with_errors_as_text(xml: bytes) -> bytes:
    """Make text of each error cell, and of each formula that has no stored result."""
    xml = _ERROR_CELL.sub(rb'\1"str"', xml)
    return _UNWORKED_FORMULA.sub(rb'<c \1 t="str"><v>#FORMULA!</v></c>', xml)


def _units_of_styles(styles: bytes) -> dict[int, str]:
    """Return the unit that each cell style shows after a number, by the style's number."""
    xml = styles.decode("utf-8", "replace")
    units_of_formats = {}
    for tag in _NUMBER_FORMAT.findall(xml):
        for_positive_numbers = _attribute(tag, "formatCode").partition(";")[0]
        literals = _FORMAT_LITERAL.findall(for_positive_numbers)
        shown = "".join(in_quotes + escaped for in_quotes, escaped in literals)
        units_of_formats[_attribute(tag, "numFmtId")] = unit_alone(shown.strip())
    cell_styles = xml.partition("<cellXfs")[2].partition("</cellXfs")[0]
    units = {}
    for number, tag in enumerate(_STYLE.findall(cell_styles)):
        if unit := units_of_formats.get(_attribute(tag, "numFmtId")):
            units[number] = unit
    return units


def _attribute(tag: str, name: str) -> str:
    match = re.search(rf'\b{name}="([^"]*)"', tag)
    return html.unescape(match[1]) if match else ""


def _with_shown_units(xml: bytes, units: dict[int, str]) -> bytes:
    """Make text of each number whose style shows a unit, with the unit after a mark."""

    def mark_cell(cell: re.Match[bytes]) -> bytes:
        address, style, number = cell.groups()
        try:
            text = f"{float(number):.15g}{_UNIT_MARK}{units[int(style)]}"
        except (KeyError, ValueError):
            return cell[0]
        return b'<c %s t="str"><v>%s</v></c>' % (address, text.encode())

    if not units:
        return xml
    return _NUMBER_CELL.sub(mark_cell, xml)


def _run_reader(file: str, content: bytes) -> list[dict[str, Any]]:
    """Return the sheets as workbook_process.py reads them, within its time and its memory."""
    program = Path(__file__).with_name("workbook_process.py")
    arguments = [str(limits.MAX_WORKBOOK_MEMORY_BYTES), str(limits.MAX_CELLS)]
    try:
        process = subprocess.run(
            [sys.executable, "-P", program, *arguments],
            input=content,
            capture_output=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise limits.unreadable(file, _DAMAGED) from None
    if b"ModuleNotFoundError" in process.stderr:
        message = "reading a workbook needs a library; run 'pip install python-calamine'"
        raise limits.unreadable(file, message)
    if process.returncode:
        raise limits.unreadable(file, _DAMAGED)
    sheets = json.loads(process.stdout)
    if sheets == "password":
        raise limits.unreadable(file, _PASSWORD)
    return list(sheets)


def _make_grid(file: str, sheet: dict[str, Any]) -> CellGrid:
    limits.check_table(file, f"the sheet {quoted(sheet['name'])}", *sheet["size"])
    rows = []
    for values in sheet["rows"]:
        rows.append([_text_of(value) for value in values])
    grid = CellGrid(file, sheet["name"], rows)
    # A cell that is merged down over several rows is meant for each of them.
    for (top, left), (bottom, _) in sheet["merged"]:
        if grid.text(top, left):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    return grid


def _text_of(value: str | float) -> str:
    if value == "":
        return ""
    if not isinstance(value, str):
        return ExactNumber(f"{value:.15g}")
    if marked := re.fullmatch(f"([-+.0-9e]+){_UNIT_MARK}(.+)", value):
        number = ExactNumber(marked[1])
        number.shown_unit = marked[2]
        return number
    return cell_text(decode(value.encode("utf-8-sig", "replace")))
