"""Opens a PDF from outside: an old exhibit, or the file that an audit would be written over."""

import io
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pypdf import PdfReader

# No audit is this large, so a larger file is not opened to see whether it is one.
_MOST_BYTES = 20_000_000


@contextmanager
def quiet_pdf_reader(content: bytes) -> Iterator[PdfReader]:
    """Open a PDF, and keep pypdf's complaints about it off the terminal while it is in use."""
    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield PdfReader(io.BytesIO(content))
    finally:
        logger.setLevel(level)


def read_creator(path: Path) -> str | None:
    """Return the program that a PDF says made it, or None if the path is no readable PDF."""
    try:
        # Checked first because opening a pipe would wait for ever.
        if not path.is_file() or path.stat().st_size > _MOST_BYTES:
            return None
        with quiet_pdf_reader(path.read_bytes()) as reader:
            return reader.metadata.creator if reader.metadata else None
    except Exception:  # pypdf raises all kinds for a damaged file
        return None
