"""Bytes to text, however the file was saved and whatever was pasted into it."""

import codecs
import re
import unicodedata

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
UNREADABLE = "\ufffd"

_LOOK_ALIKES = {
    **dict.fromkeys(map(ord, "\u00a0\u202f\u205f\u3000\u2028\u2029\x85\x0b\x0c"), " "),
    **dict.fromkeys(range(0x2000, 0x200B), " "),
    **dict.fromkeys(map(ord, "\u2010\u2011"), "-"),
    **dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"), ""),
}
# Python's "surrogateescape" turns a byte that is not UTF-8 into U+DC00 plus that byte.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)
}


def decode(content: bytes) -> str:
    """Return a file's text, with plain line ends and plain spaces.

    Bytes that cannot be decoded become UNREADABLE.
    """
    text = characters(content).removesuffix("\x1a")  # the end-of-file mark of DOS tools
    text = re.sub(r"\r{1,2}\n|\r", "\n", text)
    return unicodedata.normalize("NFC", text.translate(_LOOK_ALIKES))


def characters(content: bytes) -> str:
    """Decode bytes in whichever encoding they seem to have, and change nothing else."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return content.decode(encoding, "replace")
    # UTF-16 with no mark shows in that most of its high bytes are zero.
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        high_bytes = content[start::2]
        if high_bytes.count(0) > len(high_bytes) / 2:
            return content.decode(encoding, "replace")
    # Byte by byte, so that a UTF-8 file with one line pasted in Windows-1252 reads right too.
    return content.decode("utf-8", "surrogateescape").translate(_WINDOWS_1252)
