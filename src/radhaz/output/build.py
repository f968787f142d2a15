"""One build, from the paths asked for to the files in the output folder."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from radhaz.files import display_path, path_key
from radhaz.findings import Location, RadhazError, sort_findings
from radhaz.output.document import AnyDocument, Exhibit, Study, needs
from radhaz.output.exhibits import find_orphans, plan_exhibits, still_exists
from radhaz.output.filings import BoundFiling, plan_filings
from radhaz.output.folder import OutputFolder, is_output, open_output
from radhaz.output.index import station_rows, write_index
from radhaz.output.names import INDEX, html_beside, kml_beside
from radhaz.output.request import Listener, Outcome, Request
from radhaz.output.studies import plan_studies
from radhaz.output.summary import add_to_outcome, describe_blocked
from radhaz.output.tasks import Result
from radhaz.output.workers import Workers
from radhaz.project.discovery import Found, find_stations
from radhaz.project.load import Project, load_project
from radhaz.render.addresses import embed_files
from radhaz.style.styles import Styles
from radhaz.style.templates import read_templates


def build(request: Request, listener: Listener) -> Outcome:
    """Bring the output folder up to date. Every fault is in the outcome, and none is raised."""
    found = find_stations(request.paths)
    outcome = Outcome(findings=list(found.findings))
    # A folder that was emptied of its stations still has PDFs to remove.
    has_work = found.stations or (found.folders and is_output(request.out))
    try:
        styles = Styles(read_templates(request.templates))
        outcome.style_stamps = styles.stamps
        if has_work:
            with (
                open_output(request.out, lambda: listener.waiting(request.out)) as folder,
                Workers(request.jobs) as workers,
            ):
                _Build(request, styles, folder, workers, outcome).run(found, listener)
        elif request.needs_index:
            with open_output(request.out, lambda: listener.waiting(request.out)) as folder:
                write_index(outcome, [], [], folder, styles.base)
    except RadhazError as error:
        outcome.findings += error.findings
        outcome.index = None
    outcome.findings = sort_findings(outcome.findings)
    return outcome


@dataclass
class _Build:
    request: Request
    styles: Styles
    folder: OutputFolder
    workers: Workers
    outcome: Outcome

    def run(self, found: Found, listener: Listener) -> None:
        """Take the steps of a build, in order."""
        for name in find_orphans(found, self.folder):
            self._discard(name)
        project = self._load(found)

        exhibits = plan_exhibits(project, self.folder, self.request)
        studies = plan_studies(project, self.folder, self.request)
        self._refuse_taken_paths(studies, "a site study", exhibits)
        # The studies go first, as they take longest.
        self._render_stale([*studies, *exhibits], listener.progress)
        exhibits = self._discard_stale_copies(exhibits)

        filings = plan_filings(project, exhibits, studies, self.folder, self.request.force)
        self._refuse_taken_paths(filings, "a bound filing", exhibits)
        self._discard_unwanted([*studies, *filings], exhibits, found)
        self._render_stale(filings)

        add_to_outcome(self.outcome, project, exhibits, studies, filings, self.folder)
        for templates in project.own_templates:
            for path in templates.unused:
                self.outcome.notes.append(f"{path} is not used; check its name")
        self._write_index(project, exhibits, studies, filings)

    def _load(self, found: Found) -> Project:
        """Load the stations asked for, and those that the folder already holds."""
        built_before = {
            owner: self.folder.records[name].caption for name, owner in self.folder.owners().items()
        }
        return load_project(found, self.styles, built_before, self.request.earlier_loads)

    def _refuse_taken_paths(
        self, documents: Sequence[AnyDocument], what: str, exhibits: list[Exhibit]
    ) -> None:
        """Fail each document whose path is also that of an exhibit."""
        exhibit_at = {path_key(exhibit.path): exhibit for exhibit in exhibits}
        for document in documents:
            if exhibit := exhibit_at.get(path_key(document.path)):
                path = self.folder.path / document.path
                message = f"{path} would also be {what}; rename the station file"
                location = Location(exhibit.subject.file)
                document.errors.append(location.error("output_conflict", message))

    def _render_stale(
        self,
        documents: Sequence[AnyDocument],
        progress: Callable[[int, int], None] = lambda done, total: None,
    ) -> None:
        """Render and store the documents that need it. One that fails does not stop the rest."""
        stale = [document for document in documents if document.needs_rendering]
        jobs = [document.job for document in stale if document.job]
        progress(0, len(stale))
        with self._reporting():
            for done, (number, result) in enumerate(self.workers.run(jobs), 1):
                try:
                    self._store(stale[number], result)
                except RadhazError as error:
                    stale[number].errors += error.findings
                progress(done, len(stale))

    def _store(self, document: AnyDocument, result: Result) -> None:
        if result.errors:
            raise RadhazError(*result.errors)
        files = {document.path: result.pdf}
        if document.has_html and document.job:
            _, style = document.job()
            html = embed_files(result.html, style.templates)
            files[html_beside(document.path)] = html.encode()
        if result.kml:
            files[kml_beside(document.path)] = result.kml
        old = self.folder.records[document.path] if document.has_pdf_in(self.folder) else None
        record = replace(document.record, study_result=result.study)
        self.folder.store(document.path, files, record)
        document.record = record
        document.is_current = document.was_built = True
        if old and old.has_own_templates and not record.has_own_templates:
            self.outcome.notes.append(
                f"{self.folder.path / document.path} was last built with templates of your own, "
                "and now has the shipped ones; to keep yours, name their folder under 'templates:'"
            )

    def _discard_stale_copies(self, exhibits: list[Exhibit]) -> list[Exhibit]:
        """Remove a station's second PDF once it is stale, and return the exhibits that remain.

        A station has two once it is built both from its folder and from one above.
        """
        built = {exhibit.subject for exhibit in exhibits if exhibit.is_asked and exhibit.is_current}
        kept = []
        for exhibit in exhibits:
            if exhibit.subject in built and not exhibit.is_current:
                self._discard(exhibit.path)
            else:
                kept.append(exhibit)
        return kept

    def _discard_unwanted(
        self, wanted: Sequence[AnyDocument], exhibits: list[Exhibit], found: Found
    ) -> None:
        """Remove the studies and bound filings that the project no longer calls for."""
        keep = {INDEX, *(document.path for document in wanted)}
        current = {exhibit.subject.true_path for exhibit in exhibits if exhibit.is_current}
        for name, record in list(self.folder.records.items()):
            if record.is_exhibit or name in keep:
                continue
            # A member with no current PDF may be broken, and so hide the fence of an old study.
            members = map(self.folder.true_path, record.members)
            in_doubt = [
                each for each in members if each not in current and still_exists(each, found)
            ]
            if blocker := needs([display_path(path) for path in in_doubt], "built too"):
                self.outcome.notes.append(describe_blocked(self.folder.path / name, blocker))
            else:
                self._discard(name)

    def _write_index(
        self,
        project: Project,
        exhibits: list[Exhibit],
        studies: list[Study],
        filings: list[BoundFiling],
    ) -> None:
        self.outcome.rows = station_rows(exhibits, project, self.folder)
        # One folder of the user's own serves the index too.
        own = project.own_templates
        templates = own[0] if len(own) == 1 else self.styles.base
        with self._reporting():
            write_index(self.outcome, filings, studies, self.folder, templates)

    def _discard(self, name: str) -> None:
        with self._reporting():
            for file in self.folder.discard(name):
                self.outcome.removed.append(self.folder.path / file)

    @contextlib.contextmanager
    def _reporting(self) -> Iterator[None]:
        """Turn a fault into findings, so that one file that cannot be written stops no other."""
        try:
            yield
        except RadhazError as error:
            self.outcome.findings += error.findings
