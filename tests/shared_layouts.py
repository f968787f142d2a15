"""Has WeasyPrint lay out each page once, however many tests ask for the same one.

A PDF is shared only where the HTML and every template and font are the same. A fault is not kept.
"""

from types import SimpleNamespace

from radhaz.render.engine import Engine

_PAGES, _PDFS = {}, {}
_start, _lay_out, _write = Engine.__init__, Engine.lay_out, Engine.write


def share_layouts(patch):
    patch.setattr(Engine, "__init__", _start_with_digest)
    patch.setattr(Engine, "lay_out", _lay_out_once)
    patch.setattr(Engine, "write", _write_once)


def stop_sharing_layouts(patch):
    patch.setattr(Engine, "lay_out", _lay_out)
    patch.setattr(Engine, "write", _write)


def _start_with_digest(engine, templates):
    _start(engine, templates)
    engine.digest = templates.digest


def _lay_out_once(engine, html):
    key, whole = (engine.digest, html), None
    if key not in _PAGES:
        whole = _lay_out(engine, html)
        # Only what radhaz measures is kept, since a page's boxes take megabytes.
        _PAGES[key] = [SimpleNamespace(anchors=p.anchors, height=p.height) for p in whole.pages]
    return SimpleNamespace(html=html, pages=_PAGES[key], whole=whole)


def _write_once(engine, document, tags=True):
    key = engine.digest, document.html, tags
    if key not in _PDFS:
        _PDFS[key] = _write(engine, document.whole or _lay_out(engine, document.html), tags)
    return _PDFS[key]
