"""The list of stations, filings and sites, as index.html and a CI summary show it."""

import os
from collections import Counter
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote

from radhaz.findings import Finding, sort_findings
from radhaz.merging import merge_by_remedy, merge_repeats
from radhaz.output.document import Exhibit, Study
from radhaz.output.filings import BoundFiling
from radhaz.output.fingerprint import fingerprint
from radhaz.output.folder import OutputFolder
from radhaz.output.manifest import Record
from radhaz.output.names import INDEX, kml_beside
from radhaz.output.plan import Plan
from radhaz.output.request import Outcome
from radhaz.output.studies import brief_of
from radhaz.output.summary import findings_of
from radhaz.pages.numbers import format_main_figures
from radhaz.project.load import Project
from radhaz.render.addresses import embed_files
from radhaz.render.markup import HtmlRenderer
from radhaz.review.filing import caption_of, exhibit_order
from radhaz.style.templates import Templates
from radhaz.words import listed

_MOST_KEPT_NAMED = 20
_MOST_URGENT_FIRST = ("draft", "failed", "out of date", "warnings", "ready")

Row = dict[str, Any]


def _station_rows(plans: list[Plan], folder: OutputFolder) -> list[Row]:
    """Return a row for each exhibit, the same whichever build wrote it and wherever that ran."""
    exhibits = [(exhibit, plan.project) for plan in plans for exhibit in plan.shown_exhibits]
    exhibits.sort(key=lambda each: exhibit_order(each[0].path))
    return [_station_row(exhibit, project, folder) for exhibit, project in exhibits]


def _station_row(exhibit: Exhibit, project: Project, folder: OutputFolder) -> Row:
    loaded = exhibit.subject
    findings = merge_by_remedy(findings_of(exhibit, project))
    row: Row = {
        "file": _readable(str(PurePosixPath(exhibit.path).with_name(loaded.true_path.name))),
        "pdf": quote(os.fsencode(exhibit.path)) if exhibit.has_pdf_in(folder) else None,
        "status": _status(exhibit, findings),
        "exhibit": None,
        "filing": None,
        "site": None,
        "figures": None,
        "draft_reasons": [],
        "findings": list(map(_finding_fields, findings)),
    }
    # Figures beside an out-of-date PDF would not be that PDF's.
    if exhibit.is_current and loaded.analysis and loaded.verdict:
        station = loaded.analysis.station
        row["exhibit"] = station.exhibit
        row["filing"] = caption_of(station).title
        row["site"] = station.site.name
        row["figures"] = format_main_figures(loaded.analysis)
        row["draft_reasons"] = loaded.verdict.reason_codes
    if site := project.site_of(loaded):
        row["site"] = _readable(site.name)
    return row


def _status(exhibit: Exhibit, findings: list[Finding]) -> str:
    if exhibit.errors:
        return "failed"
    if not exhibit.is_current:
        return "out of date"
    if exhibit.subject.is_draft:
        return "draft"
    if not all(finding.accepted for finding in findings):
        return "warnings"
    return "ready"


def _finding_fields(finding: Finding) -> Row:
    return {
        "file": _readable(Path(finding.file).name),
        "line": finding.line,
        "names_a_cell": finding.cell is not None,
        "severity": finding.severity,
        "code": finding.code,
        "accepted": finding.accepted,
        "message": _readable(finding.message),
    }


def write_index(
    outcome: Outcome, plans: list[Plan], folder: OutputFolder, templates: Templates
) -> None:
    """Write index.html if it has changed, and say in the outcome where it is."""
    rows = outcome.rows = _station_rows(plans, folder)
    studies = [study for plan in plans for study in plan.studies]
    filings = [filing for plan in plans for filing in plan.filings]
    folder.make_way(INDEX)  # now, so that the new index can tell of it
    notes = [*outcome.notes, *_describe_kept(folder)]
    most_urgent_first = sorted(rows, key=lambda row: _MOST_URGENT_FIRST.index(row["status"]))
    drafts_first = sorted(filings, key=lambda filing: not filing.subject.is_draft)
    values = {
        "stations": most_urgent_first,
        "counts": dict(Counter(row["status"] for row in most_urgent_first)),
        "filings": list(map(_filing_row, drafts_first)),
        "sites": list(map(_site_row, studies)),
        "other_findings": _findings_in_no_row(outcome),
        "notes": list(map(_readable, notes)),
    }
    record = Record(fingerprint(templates.digest, values))
    if not folder.is_current(INDEX, record.fingerprint):
        html = embed_files(HtmlRenderer(templates).fill("overview.html", values), templates)
        folder.store(INDEX, {INDEX: html.encode()}, record)
    outcome.index = folder.path / INDEX


def _describe_kept(folder: OutputFolder) -> list[str]:
    names = [each.relative_to(folder.path).as_posix() for each in folder.list_kept()]
    if len(names) > _MOST_KEPT_NAMED:
        names = [*names[:_MOST_KEPT_NAMED], f"{len(names) - _MOST_KEPT_NAMED} more"]
    if not names:
        return []
    return [
        "Files that radhaz did not write, or that were changed since, were in the way of a build. "
        f"They are kept beside this page, as {listed(names)}."
    ]


def _findings_in_no_row(outcome: Outcome) -> list[Row]:
    """Return the findings about a table, a folder, a site or a filing, and not one station."""
    in_rows = {tuple(fields.values()) for row in outcome.rows for fields in row["findings"]}
    others = [
        finding
        for finding in merge_by_remedy(sort_findings(outcome.findings))
        if tuple(_finding_fields(finding).values()) not in in_rows
    ]
    return list(map(_finding_fields, merge_repeats(others)))


def _filing_row(filing: BoundFiling) -> Row:
    analyses = [exhibit.subject.analysis for exhibit in filing.subject.exhibits]
    stations = [analysis.station for analysis in analyses if analysis]
    groups = filing.subject.neighbors
    return {
        "name": filing.subject.group.name,
        "exhibits": [station.exhibit for station in stations],
        "draft": filing.subject.is_draft,
        "reasons": [each.for_a_page()[0] for group in groups for each in group.reasons],
        "has_applicant": any(station.filing.applicant for station in stations),
        "has_signer": any(station.filing.certification for station in stations),
        "pdf": filing.path if filing.is_current else None,
    }


def _site_row(study: Study) -> Row:
    return {
        "name": _readable(study.subject.name),
        "pdf": study.path,
        "kml": kml_beside(study.path) if study.has_kml else None,
        "study": brief_of(study),
    }


def _readable(text: str) -> str:
    """Return a text that can be printed. A file's name need not be valid UTF-8."""
    return text.encode("utf-8", "replace").decode()
