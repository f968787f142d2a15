"""The XML parts of an xlsx or ods file, read a piece at a time and with no entities."""

import io
from collections.abc import Iterator
from typing import Any

from lxml import etree

Element = Any
"""An element of lxml, which has no type annotations."""


def elements(xml: bytes, *names: str) -> Iterator[Element]:
    """Yield each element with one of these names, in any namespace, and then forget its contents.

    Raises ValueError or lxml's own error if the XML is damaged.
    """
    events = etree.iterparse(
        io.BytesIO(xml),
        tag=[f"{{*}}{name}" for name in names],
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    for number, (_, element) in enumerate(events):
        # An entity that is not resolved would leave a silent gap in a value.
        if number == 0 and element.getroottree().docinfo.doctype:
            raise ValueError("no spreadsheet writes a document type")
        yield element
        element.clear()


def name_of(element: Element) -> str:
    """Return an element's name without its namespace."""
    return str(element.tag.rpartition("}")[2])


def attributes_of(element: Element) -> dict[str, str]:
    """Return an element's attributes by their names without a namespace."""
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def is_true(value: str | None) -> bool:
    """Tell whether an attribute holds either of XML's spellings of true."""
    return value in ("1", "true")
