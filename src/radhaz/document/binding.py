"""Binds the exhibits of one filing into one PDF."""

import io
from collections.abc import Iterable

from pypdf import PdfReader, PdfWriter


def bind(title: str, exhibits: Iterable[bytes]) -> bytes:
    """Each exhibit's title becomes a bookmark, with its own bookmarks below."""
    writer = PdfWriter()
    for pdf in exhibits:
        reader = PdfReader(io.BytesIO(pdf))
        writer.append(reader, str(reader.metadata and reader.metadata.title))
        # Or else the writer keeps every reader to the end.
        writer.reset_translation(reader)
    writer.add_metadata({"/Title": title, "/Creator": "radhaz"})
    writer.page_mode = "/UseOutlines"
    bound = io.BytesIO()
    writer.write(bound)
    return bound.getvalue()
