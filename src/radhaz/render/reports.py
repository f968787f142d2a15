"""Writes the PDF of audit or diff, which has no output folder to say whose the old file is.

So each such PDF carries a digest of its own bytes, which any edit of it spoils.
"""

import hashlib
import os
import re
from collections.abc import Sequence
from pathlib import Path

from radhaz.files import KEPT, move_aside, write_new
from radhaz.findings import Location, RadhazError, os_reason
from radhaz.render.pdf_reader import read_creator

_OTHERWISE = "give --pdf another name"
_SEAL = re.compile(rb"%radhaz [0-9a-f]{64}\n(?=startxref)")


def write_report(path: Path, pdf: bytes, creator: str, inputs: Sequence[Path]) -> Path | None:
    """Write a PDF as a new file, or in the place of an earlier one with the same creator.

    If that one has been changed, as by a note or a signature, it is moved. Returns where to.
    """
    is_input = path.exists() and any(os.path.samefile(path, each) for each in inputs)
    if is_input or path.is_symlink() or read_creator(path) != creator:
        write_new(path, _sealed(pdf), _OTHERWISE)
        return None
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    write_new(partial, _sealed(pdf), _OTHERWISE)
    try:
        old, kept = path.read_bytes(), None
        if old != _sealed(_SEAL.sub(b"", old)):
            kept = move_aside(path, path.parent / KEPT / path.name)
        os.replace(partial, path)
    except OSError as error:
        partial.unlink()
        message = f"cannot be written: {os_reason(error)}; close it if it is open in a viewer"
        raise RadhazError(Location(str(path)).error("cannot_write", message)) from None
    return kept


def _sealed(pdf: bytes) -> bytes:
    """Add the digest as a comment after the last object, where it shifts no offset."""
    body, keyword, end = pdf.rpartition(b"startxref")
    return body + f"%radhaz {hashlib.sha256(pdf).hexdigest()}\n".encode() + keyword + end
