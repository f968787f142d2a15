"""A stand-in for WeasyPrint, for tests that do not depend on how a page is laid out.

All of radhaz runs but Engine.lay_out and Engine.write, so the templates are filled and filings are
bound. The result is a true PDF that has the HTML's title and words, with a page for each section,
and whose bytes change with any change to the HTML. It has no tags, links or pictures, and none of
the text that the style sheet adds, such as page numbers and the DRAFT footer. Everything fits.

Run as a script, this is the radhaz command with that stand-in, in its workers too.
"""

import contextlib
import functools
import gc
import hashlib
import html
import os
import re
import runpy
import time
from typing import NamedTuple

from jinja2 import FileSystemBytecodeCache

from radhaz.render.engine import Engine
from radhaz.render.sandbox import Sandbox

HEADER = b"%PDF-1.7\n%plain\n"
_UNPRINTED = re.compile(r"<(head|style|title|desc)\b.*?</\1>|<!--.*?-->", re.S)
_INLINE_TAG = re.compile(r"</?(a|b|i|em|strong|span|tspan|sub|sup)\b[^>]*>")
_NEW_PAGE = re.compile(r"<section\b(?![^>]*break-before: auto)[^>]*>")
_LINE = re.compile(r"\S.{0,120}\S*")


class Page(NamedTuple):
    text: str
    anchors: dict
    """Left empty, so that no part is found to run over."""


class Document(NamedTuple):
    markup: str
    pages: list[Page]


def words_of(markup):
    """Return the text that some HTML prints, with one space between words."""
    blocks = _INLINE_TAG.sub("", _UNPRINTED.sub("", markup))
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", blocks)).split())


def _lay_out(_engine, markup):
    before, *sections = _NEW_PAGE.split(markup)
    sections[:1] = ["".join([before, *sections[:1]])]
    return Document(markup, [Page(words_of(section), {}) for section in sections])


def _write(_engine, document, tags=True):
    title = re.search(r"<title>(.*?)</title>", document.markup, re.S)
    title = words_of(title[1]) if title else ""
    digest = hashlib.sha256(document.markup.encode()).hexdigest()
    characters = sorted(set("".join(page.text for page in document.pages)))
    pairs = "".join(
        f"1 beginbfchar <{code}> <{code}> endbfchar\n" for code in map(_hex, characters)
    )
    kids = " ".join(f"{6 + 2 * number} 0 R" for number in range(len(document.pages)))
    # They are numbered from 1, in this order.
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(document.pages)} >>",
        f"<< /Title <feff{_hex(title)}> /Subject ({digest}) >>",
        "<< /Type /Font /Subtype /Type0 /BaseFont /Courier /Encoding /Identity-H /ToUnicode 5 0 R"
        " /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /Courier >>] >>",
        _stream(f"begincmap\n{pairs}endcmap"),
    ]
    for page in document.pages:
        lines = "".join(f"<{_hex(line)}> Tj T*\n" for line in _LINE.findall(page.text))
        objects += [
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792]"
            f" /Resources << /Font << /F 4 0 R >> >> /Contents {len(objects) + 2} 0 R >>",
            _stream(f"BT /F 6 Tf 8 TL 54 740 Td\n{lines}ET"),
        ]
    return _as_file(objects)


def _hex(text):
    return text.encode("utf-16-be").hex()


def _stream(content):
    return f"<< /Length {len(content)} >>\nstream\n{content}\nendstream"


def _as_file(objects):
    body, table = HEADER.decode(), "0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n"
    size = len(objects) + 1
    trailer = f"trailer\n<< /Size {size} /Root 1 0 R /Info 3 0 R >>\nstartxref\n{len(body)}"
    return f"{body}xref\n0 {size}\n{table}{trailer}\n%%EOF\n".encode()


@contextlib.contextmanager
def laid_out_plainly():
    """Use the stand-in for a while, in this process. A worker would still use WeasyPrint."""
    before = Engine.lay_out, Engine.write
    Engine.lay_out, Engine.write = _lay_out, _write
    try:
        yield
    finally:
        Engine.lay_out, Engine.write = before


def _lay_out_slowly(engine, markup):
    """Take as long as a test asks, so that it has time to interrupt the build."""
    time.sleep(float(os.environ.get("PLAIN_LAYOUT_SECONDS", 0)))
    return _lay_out(engine, markup)


# A worker runs its parent's script again, under the second name.
if __name__ in ("__main__", "__mp_main__"):
    gc.set_threshold(100_000)  # as in conftest.py
    Engine.__init__ = lambda *_: None  # it would load WeasyPrint
    Engine.lay_out, Engine.write = _lay_out_slowly, _write
    if folder := os.environ.get("COMPILED_TEMPLATES"):
        compiled = FileSystemBytecodeCache(folder)
        Sandbox.__init__ = functools.partialmethod(Sandbox.__init__, bytecode_cache=compiled)
if __name__ == "__main__":
    runpy.run_module("radhaz", run_name="__main__")
