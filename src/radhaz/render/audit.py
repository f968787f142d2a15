"""Renders audits as a PDF, and writes it over nothing but an earlier audit."""

import os
from collections.abc import Sequence
from pathlib import Path

from radhaz.audit.pdf_reader import read_creator
from radhaz.files import write_new
from radhaz.findings import Finding, Location, RadhazError, os_reason
from radhaz.pages.audit import AuditPage
from radhaz.project.templates import read_templates
from radhaz.render.engine import Engine, LayoutFault
from radhaz.render.markup import HtmlRenderer

_CREATOR = "radhaz audit"


def render_audit(source: str, pages: Sequence[AuditPage], findings: Sequence[Finding]) -> bytes:
    """Return the PDF of the audits of one file, with the shipped templates."""
    templates = read_templates()
    values = {"source": source, "pages": pages, "findings": findings, "creator": _CREATOR}
    html = HtmlRenderer(templates).fill("audit.html", {**values, "draft": False})
    # The text is another document's, and one odd character in a name must not stop the audit.
    for character in set(html) - {"\n"}:
        if not templates.is_printable(character):
            html = html.replace(character, "?")
    try:
        engine = Engine(templates)
        return engine.write(engine.lay_out(html))
    except LayoutFault as fault:
        message = f"the audit cannot be printed: {fault}; check the templates and their files"
        raise RadhazError(Location(source).error("template", message)) from None


def write_audit(path: Path, pdf: bytes) -> None:
    """Write an audit's PDF as a new file, or over an earlier audit."""
    if read_creator(path) != _CREATOR:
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
