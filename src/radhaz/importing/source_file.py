"""A file of any kind to its stations. The kind is told from the bytes, never from the name."""

import os
import re
import stat
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from radhaz.findings import Finding, Location, RadhazError, listed, os_reason, quoted
from radhaz.importing import limits
from radhaz.importing.antennas import antennas_in
from radhaz.importing.candidates import as_station, rows_as_stations
from radhaz.importing.cells import CellGrid, Line, Origin, PrintedGrid
from radhaz.importing.columns import station_columns
from radhaz.importing.delimited import read_delimited, samples
from radhaz.importing.exhibit_text import read_document
from radhaz.importing.labels import Naming
from radhaz.importing.lines import lines_of
from radhaz.importing.pdf_text import read_page_texts
from radhaz.importing.rows import find_header, read_rows
from radhaz.importing.statements import CandidateStation
from radhaz.importing.transmitter import settled
from radhaz.importing.workbook import OLE, ZIP, read_workbook
from radhaz.yamlfile.encoding import decode
from radhaz.yamlfile.sources import is_yaml

_OTHER_KINDS = {
    (b"{\\rtf",): "this is a Word document; save it as a PDF, and import that",
    (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8"): (
        "this is a picture; run text recognition (OCR) on it, and import the text"
    ),
    (b"<!DOCTYPE", b"<!doctype", b"<html", b"<?xml", b"<table"): (
        "this is a web page or XML; open it in a spreadsheet, and save it as xlsx or CSV"
    ),
}
_NOTHING_FOUND = (
    "no antenna was found in it; radhaz looks for labels such as Diameter, Gain, Frequency and "
    'Power, each with its value. Name other labels as in --column "Dish=diameter", or type the '
    "values into a file from 'radhaz new'"
)
_GARBLED = (
    "its text is garbled, as when a PDF's font does not say which letters it holds; run text "
    "recognition (OCR) on the pages, or type the values into a file from 'radhaz new'"
)


@dataclass
class Contents:
    drafts: list[CandidateStation] = field(default_factory=list)
    is_table: bool = False
    findings: list[Finding] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)


def read_bytes(file: str) -> bytes:
    try:
        status = os.stat(file)
        # Checked first because opening a pipe would wait for ever.
        if not stat.S_ISREG(status.st_mode):
            raise limits.unreadable(file, "this is not a file; name one spreadsheet or exhibit")
        if status.st_size > limits.MAX_BYTES:
            raise limits.too_large(file, "the file", f"{limits.MAX_BYTES // 10**6} MB")
        with open(file, "rb") as stream:
            return stream.read(limits.MAX_BYTES)
    except OSError as error:
        remedy = "check the path, and close the file if it is open in another program"
        raise limits.unreadable(file, f"cannot be read: {os_reason(error)}; {remedy}") from None


def is_station_file(file: str) -> bool:
    """By its name, or else by its keys. One that cannot be read is told of as a station file."""
    try:
        start = b"" if is_yaml(file) else read_bytes(file)[:100_000]
    except RadhazError as error:
        return error.findings[0].code != "too_large"
    return not start or bool(re.search(r'^[{ ]*"?(filed|transmitter)"?:', decode(start), re.M))


def read_stations(file: str, sheet: str | None = None, columns: Sequence[str] = ()) -> Contents:
    naming, content = Naming(file, columns), read_bytes(file)
    for starts, message in _OTHER_KINDS.items():
        if content.lstrip(b"\xef\xbb\xbf \r\n").startswith(starts):
            raise limits.unreadable(file, message)
    if content.startswith((ZIP, OLE)):
        contents = _of_workbook(file, read_workbook(file, content, sheet), naming)
    elif sheet is not None:
        raise limits.unreadable(file, "only a workbook has sheets; leave out --sheet")
    elif b"%PDF-" in content[:1024]:
        contents = _of_pages(
            file, [_plain(text) for text in read_page_texts(file, content)], naming, True
        )
    elif is_yaml(file):
        message = "this is a station file already; run 'radhaz build' on it"
        raise RadhazError(Location(file).error("not_a_station", message))
    else:
        contents = _of_text(file, decode(content), naming)
        contents.findings += _code_page_doubts(file, content) if contents.drafts else []
    if not contents.drafts:
        raise RadhazError(
            *contents.findings, Location(file).error("nothing_to_import", _NOTHING_FOUND)
        )
    naming.refuse_unused()
    return contents


def _code_page_doubts(file: str, content: bytes) -> list[Finding]:
    """Nothing in such a file says which alphabet it was saved in."""
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        if b"\0" not in content:
            message = (
                "the file is not UTF-8, so its accents and signs were read as Western European "
                "(Windows-1252); if a name comes out wrong, save it as CSV UTF-8 and import again"
            )
            line = content.count(b"\n", 0, error.start) + 1
            return [Location(file, line, 1).warning("encoding", message)]
    return []


def _plain(text: str) -> str:
    return decode(
        text.replace("ﬁ", "fi")
        .replace("ﬃ", "ffi")
        .replace("ﬂ", "fl")
        .encode("utf-8-sig", "replace")
    )


def _of_workbook(file: str, sheets: list[CellGrid], naming: Naming) -> Contents:
    read = {sheet.name: _of_sheet(sheet, naming) for sheet in sheets}
    found = [name for name, contents in read.items() if contents.drafts]
    if len(found) > 1:
        message = (
            f"the sheets {listed(map(quoted, found))} each hold stations; import one at a time, "
            f'as with --sheet "{found[0]}"'
        )
        raise RadhazError(Location(file).error("ambiguous_value", message))
    if not found:
        return Contents()
    contents = read[found[0]]
    others = [sheet.name for sheet in sheets if sheet.rows and sheet.name != found[0]]
    contents.unused += [f"the sheet {quoted(name)}" for name in others]
    return contents


def _of_sheet(sheet: CellGrid, naming: Naming) -> Contents:
    if (header := find_header(sheet, naming)) is not None:
        table = read_rows(sheet, header, naming)
        for row in table.drafts:
            row.statements = settled(row.statements, is_exhibit=False)
        return Contents(rows_as_stations(table.drafts), True, table.findings, table.unused)
    contents = Contents()
    for lines in station_columns(sheet, naming):
        column = _of_lines(lines, naming, is_sheet=True)
        contents.drafts += column.drafts
        contents.unused = list(dict.fromkeys(contents.unused + column.unused))
    return contents


def _of_text(file: str, text: str, naming: Naming) -> Contents:
    if text.count("\n") > limits.MAX_LINES:
        most = f"{limits.MAX_ROWS:,} rows of a table, or {limits.MAX_LINES:,} lines of text"
        raise limits.too_large(file, "the file", most)
    if not text.strip():
        raise limits.unreadable(file, "the file is empty; save it again, and import that")
    if "\0" in text.rstrip("\0"):
        message = (
            "this is not a CSV, xlsx, xls, ods, PDF or text file, or it is damaged; save it again"
        )
        raise limits.unreadable(file, message)
    for sample in samples(file, text):
        is_table = find_header(sample, naming) is not None
        # An exhibit's text may have tabs, but its cells are not a sheet's.
        is_exhibit = sample.delimiter in "\t|" and " = " in text
        if is_table or (not is_exhibit and station_columns(sample, naming)):
            return _of_sheet(read_delimited(file, text, sample.delimiter), naming)
    return _of_pages(file, [text], naming, is_pdf=False)


def _of_pages(file: str, pages: list[str], naming: Naming, is_pdf: bool) -> Contents:
    if sum(page.count("\n") for page in pages) > 10 * limits.MAX_LINES:
        raise limits.too_large(file, "its text", f"{limits.MAX_LINES:,} lines")
    lines: list[Line] = []
    for page, text in enumerate(pages, 1):
        rows = [row for row in text.split("\n") if row.strip() or not is_pdf]
        for number, row in enumerate(rows, 1):
            if is_pdf:
                origin = Origin(Location(file), f"page {page}, line {number}")
            else:
                origin = Origin(
                    Location(file, number, len(row) - len(row.lstrip()) + 1, row), f"line {number}"
                )
            lines += lines_of(row, origin)
    contents = _of_lines(lines, naming)
    if not contents.drafts:
        contents = _of_printed_table(lines, naming)
    if not contents.drafts:
        words = " ".join(cell.text for line in lines[:500] for cell in line).split()
        readable = sum(
            bool(re.fullmatch(r"\W?([A-Za-z]{2,}|[-—0-9.,]+)\W?", word)) for word in words
        )
        if readable < len(words) / 4:
            raise limits.unreadable(file, _GARBLED)
    return contents


def _of_printed_table(lines: list[Line], naming: Naming) -> Contents:
    """With a station to a line. A blank cell leaves no trace, so only whole lines are read."""
    sheet = PrintedGrid("", "", [[cell.text for cell in line] for line in lines], " ", lines)
    if (header := find_header(sheet, naming)) is None:
        return Contents()
    below = takewhile(lambda line: len(line) > 1, lines[header + 1 :])
    lines = [lines[header], *below]
    if any(len(line) != len(lines[0]) for line in lines):
        return Contents()
    return _of_sheet(replace(sheet, rows=sheet.rows[header:][: len(lines)], lines=lines), naming)


def _of_lines(lines: list[Line], naming: Naming, is_sheet: bool = False) -> Contents:
    document = read_document(lines, naming, is_sheet)
    drafts = [
        as_station(
            CandidateStation(
                next(
                    each.origin
                    for each in sheets[0]
                    if each.topic.startswith(("antenna.", "transmitter."))
                ),
                [],
                sheets=[settled(sheet, is_exhibit=True) for sheet in sheets],
            )
        )
        for sheets in antennas_in(document.said)
    ]
    return Contents(drafts, unused=document.unused)
