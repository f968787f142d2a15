"""The PDFs of audit and diff. Each is written over nothing but an earlier one of its kind."""

import os
from collections.abc import Sequence
from pathlib import Path

from radhaz.audit.pdf_reader import read_creator
from radhaz.files import write_new
from radhaz.findings import Finding, Location, RadhazError, os_reason
from radhaz.pages.amendment import Amendment
from radhaz.pages.audit import AuditPage
from radhaz.project.templates import read_templates
from radhaz.render.engine import Engine, LayoutFault
from radhaz.render.markup import HtmlRenderer
from radhaz.render.pdf import renderer_for

AUDIT_CREATOR, AMENDMENT_CREATOR = "radhaz audit", "radhaz diff"


def render_audit(source: str, pages: Sequence[AuditPage], findings: Sequence[Finding]) -> bytes:
    """Return the PDF of the audits of one file, with the shipped templates."""
    templates = read_templates()
    values = {"source": source, "pages": pages, "findings": findings, "creator": AUDIT_CREATOR}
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


def render_amendment(source: str, amendment: Amendment) -> bytes:
    """Return the PDF of an amendment's changes, with the shipped templates."""
    values = vars(amendment) | {"creator": AMENDMENT_CREATOR}
    return renderer_for(read_templates()).document("amendment.html", values, source).pdf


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
