"""The sheets of an xlsx, xls or ods file."""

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
from radhaz.importing.cells import CellGrid, Exact
from radhaz.importing.delimited import cell_text
from radhaz.importing.formats import UNIT_MARK, units_of_styles, with_shown_units
from radhaz.yamlfile.encoding import decode

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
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


def read_workbook(file: str, content: bytes, wanted: str | None) -> list[CellGrid]:
    """The sheet that is wanted, or else all that are not hidden."""
    if content.startswith(ZIP):
        content = _unpacked(file, content)
    elif "EncryptedPackage".encode("utf-16-le") in content:
        raise limits.unreadable(file, _PASSWORD)
    elif "WordDocument".encode("utf-16-le") in content:
        raise limits.unreadable(file, _WORD)
    sheets = _run_reader(file, content)
    if wanted is None:
        return [_sheet(file, sheet) for sheet in sheets if not sheet["is_hidden"]]
    named = [each for each in sheets if each["name"].strip().lower() == wanted.strip().lower()]
    named = named or [each for number, each in enumerate(sheets, 1) if str(number) == wanted]
    if not named:
        names = listed([quoted(each["name"]) for each in sheets] or ["none"])
        raise limits.unreadable(file, f"there is no sheet {quoted(wanted)}; it has {names}")
    return [_sheet(file, named[0])]


def _unpacked(file: str, content: bytes) -> bytes:
    """Checked against the limits, and with its errors as text: the library reads them as blank."""
    copy = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as packed, zipfile.ZipFile(copy, "w") as out:
            parts = {part.filename: part for part in packed.infolist()}
            if "word/document.xml" in parts:
                raise limits.unreadable(file, _WORD)
            if not parts.keys() & {"[Content_Types].xml", "content.xml"}:
                message = "this is a zip archive; unpack it, and import the file that is in it"
                raise limits.unreadable(file, message)
            if sum(part.file_size for part in parts.values()) > limits.MAX_UNPACKED_BYTES:
                most = f"{limits.MAX_UNPACKED_BYTES // 10**6} MB"
                raise limits.too_large(file, "the workbook's unpacked size", most)
            units = {}
            if styles := parts.get("xl/styles.xml"):
                with packed.open(styles) as stream:
                    units = units_of_styles(stream.read(styles.file_size))
            for name, part in parts.items():
                with packed.open(part) as stream:
                    data = stream.read(part.file_size)
                if "/worksheets/" in name:
                    data = with_shown_units(_worksheet(file, data), units)
                out.writestr(name, data)
    except RadhazError:
        raise
    except Exception:  # zipfile and each of its decompressors have errors of their own
        raise limits.unreadable(file, _DAMAGED) from None
    return copy.getvalue()


def _worksheet(file: str, xml: bytes) -> bytes:
    rows, letters = 0, b""
    for match in _FILLED_CELL.finditer(xml):
        rows, letters = max(rows, int(match[2])), max(letters, match[1].rjust(3, b"@"))
    columns = sum((letter - ord("@")) * 26 ** (2 - n) for n, letter in enumerate(letters))
    # The library sets memory aside for every cell up to the farthest.
    if rows * columns > limits.MAX_CELLS:
        limits.check_table(file, "a sheet", rows, columns)
    xml = _ERROR_CELL.sub(rb'\1"str"', xml)
    return _UNWORKED_FORMULA.sub(rb'<c \1 t="str"><v>#FORMULA!</v></c>', xml)


def _run_reader(file: str, content: bytes) -> list[dict[str, Any]]:
    program = Path(__file__).with_name("workbook_process.py")
    bounds = (limits.MAX_WORKBOOK_MEMORY_BYTES, limits.MAX_CELLS)
    try:
        done = subprocess.run(
            [sys.executable, "-P", program, *map(str, bounds)],
            input=content,
            capture_output=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise limits.unreadable(file, _DAMAGED) from None
    if b"ModuleNotFoundError" in done.stderr:
        message = "reading a workbook needs a library; run 'pip install python-calamine'"
        raise limits.unreadable(file, message)
    if done.returncode:
        raise limits.unreadable(file, _DAMAGED)
    sheets = json.loads(done.stdout)
    if sheets == "password":
        raise limits.unreadable(file, _PASSWORD)
    return list(sheets)


def _text(value: str | float) -> str:
    if not isinstance(value, str):
        return Exact(f"{value:.15g}")
    if shown := re.fullmatch(f"([-+.0-9e]+){UNIT_MARK}(.+)", value):
        number = Exact(shown[1])
        number.shown_unit = shown[2]
        return number
    return value and cell_text(decode(value.encode("utf-8-sig", "replace")))


def _sheet(file: str, read: dict[str, Any]) -> CellGrid:
    limits.check_table(file, f"the sheet {quoted(read['name'])}", *read["size"])
    rows = [[_text(value) for value in row] for row in read["rows"]]
    sheet = CellGrid(file, read["name"], rows)
    # A cell that is merged down over several rows is meant for each of them.
    for (top, left), (bottom, _) in read["merged"]:
        for row in rows[top + 1 : bottom + 1] if sheet.text(top, left) else ():
            row[left] = rows[top][left]
    return sheet
