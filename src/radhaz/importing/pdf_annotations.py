"""What is laid over a PDF's page and is no part of its text: comments, and form fields."""

from typing import Any, NamedTuple

from pypdf import PageObject
from pypdf.generic import ArrayObject, NameObject

from radhaz.importing.pdf_content import entry_of

_HIDDEN_FLAG = 2
# These may hide or correct what is under them, even with no words of their own.
_COVERING = ("/FreeText", "/Stamp", "/StrikeOut", "/Redact", "/Ink", "/Line", "/Caret")
_NO_COMMENTS = ("/Link", "/Popup")


class Annotation(NamedTuple):
    """A comment or a filled field, and the part of the page's height that it takes."""

    text: str
    is_field: bool
    bottom_pt: float
    top_pt: float


def read_annotations(page: PageObject) -> list[Annotation]:
    """Return the comments and the filled fields that may change what a page says."""
    annotations = []
    listed = entry_of(page, "/Annots")
    for reference in listed if isinstance(listed, ArrayObject) else []:
        item = reference.get_object()
        kind, box = entry_of(item, "/Subtype"), entry_of(item, "/Rect")
        flags = entry_of(item, "/F")
        is_hidden = isinstance(flags, int) and flags & _HIDDEN_FLAG
        if is_hidden or kind in _NO_COMMENTS or not isinstance(box, ArrayObject) or len(box) != 4:
            continue
        is_field = kind == "/Widget"
        text = _field_text(item) if is_field else _as_text(entry_of(item, "/Contents"))
        is_filled_shape = bool(entry_of(item, "/IC"))
        if text or kind in _COVERING or is_filled_shape:
            bottom_pt, top_pt = sorted(float(each.get_object()) for each in (box[1], box[3]))
            annotations.append(Annotation(text, is_field, bottom_pt, top_pt))
    return annotations


def _field_text(widget: Any) -> str:
    return _as_text(entry_of(widget, "/V") or entry_of(entry_of(widget, "/Parent"), "/V"))


def _as_text(value: Any) -> str:
    """Return a string on one line. A signature or the state of a check box is no text."""
    if isinstance(value, bytes):
        value = value.decode("latin-1")
    if not isinstance(value, str) or isinstance(value, NameObject):
        return ""
    return "".join(each for each in " ".join(value.split()) if each.isprintable())
