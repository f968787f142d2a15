"""Plans the bound filings. None is ever written with a part missing or out of date."""

from dataclasses import dataclass
from functools import partial

from radhaz.files import display_path
from radhaz.output.document import AnyDocument, Document, Exhibit, Study, needs
from radhaz.output.fingerprint import fingerprint
from radhaz.output.folder import OutputFolder
from radhaz.output.manifest import Record
from radhaz.output.names import filing_paths
from radhaz.output.studies import brief_of
from radhaz.output.tasks import FilingTask, Task
from radhaz.pages.basis import JudgedStation
from radhaz.project.filings import FilingGroup
from radhaz.project.load import Project
from radhaz.style.styles import Style


@dataclass(frozen=True)
class FilingParts:
    """A filing, and as many of its parts as there are."""

    group: FilingGroup
    exhibits: list[Exhibit]
    """Those that are up to date, in order."""
    studies: list[Study]
    """Of those exhibits' sites, up to date or not."""

    @property
    def documents(self) -> list[AnyDocument]:
        """The parts, in the order in which they are bound."""
        return [*self.exhibits, *self.studies]

    @property
    def lacking(self) -> list[str]:
        """The parts that have no current PDF."""
        have = {exhibit.subject for exhibit in self.exhibits}
        stations = [*self.group.members, *self.group.missing]
        paths = sorted(station.true_path for station in stations if station not in have)
        sites = [study.subject.name for study in self.studies if not study.is_current]
        return [*map(display_path, paths), *(f"the study of {name}" for name in sites)]

    @property
    def is_draft(self) -> bool:
        if any(exhibit.subject.is_draft for exhibit in self.exhibits):
            return True
        return any(brief.reasons for brief in map(brief_of, self.studies) if brief)


BoundFiling = Document[FilingParts]


def plan_filings(
    project: Project,
    exhibits: list[Exhibit],
    studies: list[Study],
    folder: OutputFolder,
    force: bool,
) -> list[BoundFiling]:
    """Return a document for each filing that needs binding. Its parts are rendered by now."""
    exhibit_of = {exhibit.subject: exhibit for exhibit in exhibits if exhibit.is_current}
    study_of = {study.subject: study for study in studies}
    groups = [group for group in project.filings if _needs_binding(group, project)]
    filings = []
    for group, path in zip(groups, filing_paths(groups), strict=True):
        members = [member for member in group.members if member in exhibit_of]
        sites = dict.fromkeys(filter(None, map(project.site_of, members)))
        parts = FilingParts(
            group, [exhibit_of[member] for member in members], [study_of[site] for site in sites]
        )
        filings.append(_plan_filing(parts, path, folder, force))
    return filings


def _needs_binding(group: FilingGroup, project: Project) -> bool:
    """Tell whether there is more to a filing than one exhibit."""
    stations = [*group.members, *group.missing]
    has_front = any(caption.name or caption.is_certified for caption in group.captions)
    return len(stations) > 1 or has_front or any(map(project.site_of, stations))


def _plan_filing(parts: FilingParts, path: str, folder: OutputFolder, force: bool) -> BoundFiling:
    inputs = [part.fingerprint for part in parts.documents]
    filing = BoundFiling(
        parts,
        path,
        Record(fingerprint(inputs)),
        why_not_built="it could not be bound",
        job=partial(_make_task, parts, path, folder),
        blocker=needs(parts.lacking, "built too"),
    )
    if not filing.blocker and not force:
        filing.is_current = filing.is_up_to_date_in(folder)
    return filing


def _make_task(parts: FilingParts, path: str, folder: OutputFolder) -> tuple[Task, Style]:
    """Read a filing's PDFs into its task. The front is in the style of the first exhibit."""
    stations = [exhibit.subject for exhibit in parts.exhibits]
    members = [JudgedStation(s.analysis, s.verdict) for s in stations if s.analysis and s.verdict]
    briefs = [brief for brief in map(brief_of, parts.studies) if brief]
    pdfs = [folder.read_unaltered(part.path) for part in parts.documents]
    style = stations[0].style
    assert style is not None  # it has been printed
    return FilingTask(str(folder.path / path), parts.group.name, members, briefs, pdfs), style
