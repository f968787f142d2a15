"""Writes the PDF of audit or diff, over nothing but an earlier one of its kind."""

import os
from pathlib import Path

from radhaz.files import write_new
from radhaz.findings import Location, RadhazError, os_reason
from radhaz.render.pdf_reader import read_creator


def write_report(path: Path, pdf: bytes, creator: str) -> None:
    """Write a PDF as a new file, or over one that has the same creator."""
    if read_creator(path) != creator:
        write_new(path, pdf, "give --pdf another name")
        return
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    write_new(partial, pdf, "give --pdf another name")
    try:
        os.replace(partial, path)
    except OSError as error:
        partial.unlink()
        message = f"cannot be written: {os_reason(error)}; close it if it is open in a viewer"
        raise RadhazError(Location(str(path)).error("cannot_write", message)) from None
