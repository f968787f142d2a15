"""The account of a build: what was written, what was not and why, and every finding."""

from collections.abc import Iterator
from pathlib import Path

from radhaz.files import display_path, path_key
from radhaz.findings import Finding, sort_findings, tag_with_station
from radhaz.output.document import AnyDocument, Exhibit, Study
from radhaz.output.filings import BoundFiling
from radhaz.output.folder import OutputFolder
from radhaz.output.names import kml_beside
from radhaz.output.request import Outcome
from radhaz.output.studies import warnings_of
from radhaz.project.discovery import Found, how_to_build
from radhaz.project.load import Project
from radhaz.project.sites import SiteGroup


def add_to_outcome(
    outcome: Outcome,
    project: Project,
    exhibits: list[Exhibit],
    studies: list[Study],
    filings: list[BoundFiling],
    folder: OutputFolder,
) -> None:
    """Put into the outcome how each document stands, now that the rendering is over."""
    outcome.findings += project.table_warnings
    for exhibit in exhibits:
        if exhibit.is_asked:
            outcome.findings += findings_of(exhibit, project)
            outcome.counts.update(_counted_as(exhibit))
    for study in studies:
        outcome.findings += study.errors
        if study.is_asked:
            outcome.findings += warnings_of(study)
    for filing in filings:
        outcome.findings += filing.errors

    documents: list[AnyDocument] = [*exhibits, *studies, *filings]
    for document in documents:
        path = folder.path / document.path
        if document.was_built:
            outcome.written.append(path)
            if document.has_kml:
                outcome.written.append(folder.path / kml_beside(document.path))
        elif document.blocker:
            outcome.notes.append(describe_blocked(path, document.blocker))
        elif not document.is_current and document.has_pdf_in(folder):
            outcome.notes.append(f"{path} is out of date: {document.why_not_built}")
    outcome.notes += _describe_sites_of_one_name(project.sites)
    outcome.notes += _describe_tables_passed_over(project.found)


def findings_of(exhibit: Exhibit, project: Project) -> list[Finding]:
    """Return an exhibit's warnings if it is up to date, and otherwise its errors."""
    if exhibit.is_current:
        return sort_findings(project.findings_of(exhibit.subject))
    return sort_findings(tag_with_station(exhibit.subject.file, exhibit.errors))


def describe_blocked(path: Path, blocker: str) -> str:
    """Return the note for a PDF that waits for something."""
    state = "is out of date" if path.is_file() else "is not written"
    return f"{path} {state}: it needs {blocker}"


def _counted_as(exhibit: Exhibit) -> list[str]:
    if not exhibit.is_current:
        return ["failed"]
    states = ["built" if exhibit.was_built else "unchanged"]
    if exhibit.subject.is_draft:
        states.append("draft")
    return states


def _describe_tables_passed_over(found: Found) -> Iterator[str]:
    asked = {path_key(table.name) for table in found.tables}
    for table in dict.fromkeys(found.passed_over):
        if path_key(table.name) not in asked:
            yield f"{table} is not built; if your latest figures are in it, {how_to_build(table)}"


def _describe_sites_of_one_name(sites: list[SiteGroup]) -> Iterator[str]:
    first_of_name: dict[str, SiteGroup] = {}
    for site in sites:
        first = first_of_name.setdefault(site.name, site)
        if first is not site:
            yield (
                f"{display_path(first.home)} and {display_path(site.home)} each plan a site "
                f"named {site.name}, and the two are not added; if they are one, give the "
                "fence and the places in a _defaults.yaml above both"
            )
