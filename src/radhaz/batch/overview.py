"""The list of stations, filings and sites, as index.html and a CI summary show it."""

import os
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote

from radhaz.batch.filings import Filing
from radhaz.batch.fingerprint import fingerprint
from radhaz.batch.output import Output
from radhaz.batch.plan import OVERVIEW, Target
from radhaz.batch.sites import Site
from radhaz.findings import sort_findings
from radhaz.render.templates import Templates
from radhaz.review.filing import exhibit_order

_MARK = b'<meta name="generator" content="radhaz">'
_MOST_URGENT_FIRST = ("draft", "failed", "out of date", "warnings", "ready")


def station_rows(targets: list[Target], output: Output) -> list[dict[str, Any]]:
    """The same whichever build wrote each PDF, and wherever it was run from."""
    in_natural_order = sorted(targets, key=lambda target: exhibit_order(target.pdf))
    return [_row(target, output) for target in in_natural_order]


def _row(target: Target, output: Output) -> dict[str, Any]:
    summary = target.summary if target.is_current else None
    has_pdf = target.summary is not None and (output.folder / target.pdf).is_file()
    status = "failed" if target.state == "failed" else "out of date"
    if summary:
        has_warnings = any(not finding.accepted for finding in target.findings)
        status = "draft" if summary.draft else "warnings" if has_warnings else "ready"
    return {
        "file": _readable(str(PurePosixPath(target.pdf).with_name(target.true_path.name))),
        "pdf": _url(target.pdf) if has_pdf else None,
        "status": status,
        "exhibit": summary and summary.exhibit,
        "filing": summary and summary.filing_title,
        "site": _readable(target.site.name) if target.site else summary and summary.site_name,
        "figures": summary and summary.figures,
        "draft_reasons": summary.draft_reasons if summary else [],
        "findings": [
            {
                "file": _readable(Path(finding.file).name),
                "line": finding.line,
                "severity": finding.severity,
                "code": finding.code,
                "accepted": finding.accepted,
                "message": _readable(finding.message),
            }
            for finding in sort_findings(target.findings)
        ],
    }


def write_overview(
    rows: list[dict[str, Any]],
    filings: list[Filing],
    sites: list[Site],
    output: Output,
    templates: Templates,
) -> bool:
    """False where a page of the user's own stands in its place."""
    values = {
        "stations": sorted(rows, key=lambda row: _MOST_URGENT_FIRST.index(row["status"])),
        "counts": {s: n for s in _MOST_URGENT_FIRST if (n := sum(r["status"] == s for r in rows))},
        "filings": [
            _filing_row(each, output) for each in sorted(filings, key=lambda f: not f.is_draft)
        ],
        "sites": [{"name": _readable(s.name), "pdf": s.pdf, "study": s.brief} for s in sites],
    }
    mark = fingerprint(templates.digest, values)
    if output.is_current(OVERVIEW, mark):
        return True
    standing = output.read(OVERVIEW)
    if standing and OVERVIEW not in output.records and _MARK not in standing:
        return False
    from radhaz.render.addresses import embed_files
    from radhaz.render.markup import HtmlRenderer

    html = embed_files(HtmlRenderer(templates).fill("overview.html", values), templates)
    output.store(OVERVIEW, mark, {OVERVIEW: html.encode()})
    return True


def _filing_row(filing: Filing, output: Output) -> dict[str, Any]:
    is_bound = not filing.lacking and output.is_current(filing.pdf, filing.fingerprint)
    return {
        "name": filing.name,
        "exhibits": [member.summary.exhibit for member in filing.members if member.summary],
        "draft": filing.is_draft,
        "pdf": filing.pdf if is_bound else None,
    }


def _readable(text: str) -> str:
    """A file's name need not be valid UTF-8."""
    return text.encode("utf-8", "replace").decode()


def _url(name: str) -> str:
    return quote(os.fsencode(name))
