"""Reads a spreadsheet's or an exhibit's bytes, and refuses the kinds of file that hold neither."""

import os
import re
import stat

from radhaz.findings import os_reason
from radhaz.spreadsheet import limits
from radhaz.yamlfile.encoding import decode

WORD_DOCUMENT = (
    "this is a Word document; copy its table into a spreadsheet, or save an old exhibit as a PDF"
)
# How each kind of file that cannot be read starts, and what to do with it.
_OTHER_KINDS = {
    (b"{\\rtf",): WORD_DOCUMENT,
    (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8"): (
        "this is a picture; type its values into a spreadsheet, or run text recognition (OCR) on it"
    ),
}
# Many programs give a web page the name of a workbook.
_MARKUP = re.compile(
    r"\s*(<(!doctype|!--|\?xml|html|table)|MIME-Version:|<[a-z].*?<(table|tr|td|body)\b)",
    re.I | re.S,
)
_WEB_PAGE = "this is a web page or XML; open it in a spreadsheet, and save it as xlsx or CSV"


def read_bytes(file: str) -> bytes:
    """Return a file's content. Raises RadhazError if it is unreadable or too large."""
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


def refuse_other_kinds(file: str, content: bytes) -> None:
    """Raise RadhazError for a Word document, a picture or a web page, whatever its name."""
    for starts, message in _OTHER_KINDS.items():
        if content.lstrip(b"\xef\xbb\xbf \r\n").startswith(starts):
            raise limits.unreadable(file, message)
    if _MARKUP.match(decode(content[:100_000])):
        raise limits.unreadable(file, _WEB_PAGE)
