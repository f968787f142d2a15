"""The sheets of a workbook. An xlsx or ods file is read here, and any other by a library."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from radhaz.findings import RadhazError
from radhaz.spreadsheet import limits
from radhaz.spreadsheet.ods import CONTENT_PART, read_ods
from radhaz.spreadsheet.rich_text import clean_text, without_apostrophe
from radhaz.spreadsheet.sheets import Sheet, exact_number
from radhaz.spreadsheet.source_bytes import WORD_DOCUMENT
from radhaz.spreadsheet.xlsx import WORKBOOK_PART, read_xlsx

# How an xlsx or ods file starts, and how an xls file does.
ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0"

_DAMAGED = (
    "this workbook is damaged, or has cells far outside its table; open it in a spreadsheet, and "
    "save the table as a new xlsx or CSV file"
)
_PASSWORD = "this workbook has a password; open it, and save a copy without one"


def read_workbook(file: str, content: bytes) -> list[Sheet]:
    """Return all of a workbook's sheets. Raises RadhazError if it cannot be read."""
    if content.startswith(ZIP):
        return _read_archive(file, content)
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise limits.unreadable(file, _PASSWORD)
    if "WordDocument".encode("utf-16-le") in content:
        raise limits.unreadable(file, WORD_DOCUMENT)
    return [_make_sheet(each) for each in _run_reader(file, content)]


def _read_archive(file: str, content: bytes) -> list[Sheet]:
    """Read a zipped workbook. The library would drop its errors, its formats and its fonts."""
    try:
        parts = _unpack(file, content)
        if WORKBOOK_PART in parts:
            return read_xlsx(parts)
        if b"encryption-data" in parts.get("meta-inf/manifest.xml", b""):
            raise limits.unreadable(file, _PASSWORD)
        if CONTENT_PART in parts:
            return read_ods(file, parts)
    except RadhazError:
        raise
    except Exception:  # zipfile, each of its decompressors and lxml have errors of their own
        raise limits.unreadable(file, _DAMAGED) from None
    return [_make_sheet(each) for each in _run_reader(file, content)]


def _unpack(file: str, content: bytes) -> dict[str, bytes]:
    """Return an archive's parts by their names in lower case, once it is within the limits."""
    with zipfile.ZipFile(io.BytesIO(content)) as packed:
        parts = {part.filename.lower().replace("\\", "/"): part for part in packed.infolist()}
        _check_parts(file, parts)
        return {name: _read_part(packed, part) for name, part in parts.items()}


def _check_parts(file: str, parts: dict[str, zipfile.ZipInfo]) -> None:
    """Refuse an archive that is no workbook, or is too large when unpacked."""
    if "word/document.xml" in parts:
        raise limits.unreadable(file, WORD_DOCUMENT)
    if "[content_types].xml" not in parts and "content.xml" not in parts:
        message = "this is a zip archive; unpack it, and use the file that is in it"
        raise limits.unreadable(file, message)
    if sum(part.file_size for part in parts.values()) > limits.MAX_UNPACKED_BYTES:
        most = f"{limits.MAX_UNPACKED_BYTES // 10**6} MB"
        raise limits.too_large(file, "the workbook's unpacked size", most)


def _read_part(packed: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """Unpack no more of a part than the size that was checked."""
    with packed.open(part) as stream:
        return stream.read(part.file_size)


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


def _make_sheet(read: dict[str, Any]) -> Sheet:
    """Return a sheet from what the library read of it."""
    height, width = read["size"]
    sheet = Sheet(read["name"], read["is_hidden"], height=height, width=width)
    for row, values in enumerate(read["rows"]):
        for column, value in enumerate(values):
            if isinstance(value, str):
                sheet.put(row, column, value and without_apostrophe(clean_text(value)))
            else:
                sheet.put(row, column, exact_number(value))
    sheet.merged = [(tuple(first), tuple(last)) for first, last in read["merged"]]
    return sheet
