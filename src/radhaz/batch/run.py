"""One build, from the paths asked for to the files in the output folder."""

import contextlib
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from radhaz.batch import overview
from radhaz.batch.discovery import Found, Reader, find_stations
from radhaz.batch.filings import Filing, find_filings
from radhaz.batch.fingerprint import fingerprint
from radhaz.batch.output import Output, is_output, open_output
from radhaz.batch.plan import OVERVIEW, Target, orphans, plan
from radhaz.batch.sites import Site, find_sites
from radhaz.batch.summary import Result
from radhaz.batch.tasks import ExhibitTask, FilingTask, StudyTask, Task
from radhaz.batch.workers import Workers
from radhaz.files import display_path, path_key
from radhaz.findings import Finding, Location, RadhazError, sort_findings
from radhaz.render.style import Style, Styles
from radhaz.render.templates import read_templates
from radhaz.review.filing import disagreements


@dataclass(frozen=True)
class Request:
    paths: Sequence[Path]
    out: Path
    templates: Path | None = None
    html: bool = False
    force: bool = False
    jobs: int | None = None
    on_end: Callable[["Outcome"], None] | None = None
    """Told how the build ended, for a watcher that may have to try again."""


class Listener(Protocol):
    def waiting(self, out: Path) -> None:
        """Another build has the output folder."""

    def progress(self, done: int, total: int) -> None:
        """So many of the documents that need rendering are done."""


@dataclass
class Outcome:
    targets: list[Target] = field(default_factory=list)
    """The stations that were asked for."""
    findings: list[Finding] = field(default_factory=list)
    written: list[Path] = field(default_factory=list)
    removed: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    rows: list[dict[str, Any]] = field(default_factory=list)
    style_stamps: dict[Path, object] = field(default_factory=dict)


def build(request: Request, listener: Listener) -> Outcome:
    found = find_stations(request.paths)
    outcome = Outcome(findings=list(found.findings))
    try:
        styles = Styles(read_templates(request.templates))
        outcome.style_stamps = styles.stamps
        if found.stations or (found.folders and is_output(request.out)):
            with (
                open_output(request.out, lambda: listener.waiting(request.out)) as output,
                Workers(request.jobs) as workers,
            ):
                _Build(request, styles, output, workers, outcome).run(found, listener)
        for templates in (styles.base, *styles.folders.values()):
            outcome.notes += (f"{path} is not used; check its name" for path in templates.unused)
    except RadhazError as error:
        outcome.findings += error.findings
    of_stations = (finding for target in outcome.targets for finding in target.findings)
    outcome.findings = sort_findings([*outcome.findings, *of_stations])
    if request.on_end:
        request.on_end(outcome)
    return outcome


@dataclass
class _Build:
    request: Request
    styles: Styles
    output: Output
    workers: Workers
    outcome: Outcome

    def run(self, found: Found, listener: Listener) -> None:
        request, reader = self.request, Reader()
        for name in orphans(found, self.output):
            self._discard(name)
        targets = plan(found, self.output, reader, self.styles, request.html, request.force)
        self.outcome.targets = [target for target in targets if target.is_asked]
        sites = find_sites({target.true_path: target.sources for target in targets[::-1]}, reader)
        by_member = {path: site for site in sites for path in site.members}
        for target in targets:
            target.site = by_member.get(target.true_path)
        taken = {path_key(target.pdf): target for target in targets}
        self._render([site for site in sites if self._needs_study(site, taken)], listener)
        targets = self._without_stale_copies(targets)
        for target in targets:
            if target.summary and not target.is_current:
                why = "could not be built" if target.is_asked else "was not in this build"
                self._note_out_of_date(target.pdf, f"{target.file} {why}")
        first_of_name: dict[str, Site] = {}
        for site in sites:
            self._note_lacking(site.pdf, site.missing, "mended")
            if (first := first_of_name.setdefault(site.name, site)) is not site:
                self.outcome.notes.append(
                    f"{display_path(first.home)} and {display_path(site.home)} each plan a site "
                    f"named {site.name}, and the two are not added; if they are one, give the "
                    "fence and the places in a _defaults.yaml above both"
                )

        filings = find_filings(targets, reader, Style(self.styles.base))
        _warn_of_disagreements(filings)
        self._discard_unwanted(
            {OVERVIEW, *(each.pdf for each in filings), *(each.pdf for each in sites)}, targets
        )
        self._bind([filing for filing in filings if self._needs_binding(filing, taken)])
        self.outcome.rows = overview.station_rows(targets, self.output)
        # One folder of the stations' own serves the index too.
        own = list(self.styles.folders.values())
        templates = own[0] if len(own) == 1 else self.styles.base
        with self._reporting():
            if not overview.write_overview(
                self.outcome.rows, filings, sites, self.output, templates
            ):
                path = self.output.folder / OVERVIEW
                self.outcome.notes.append(f"{path} is not ours, and is left as it is")

    @contextlib.contextmanager
    def _reporting(self) -> Iterator[None]:
        """One file that cannot be written does not stop the others."""
        try:
            yield
        except RadhazError as error:
            self.outcome.findings += error.findings

    def _discard(self, name: str) -> None:
        with self._reporting():
            self.outcome.removed += (
                self.output.folder / file for file in self.output.discard(name)
            )

    def _without_stale_copies(self, targets: list[Target]) -> list[Target]:
        """A station has two PDFs once it is built both from its folder and from one above."""
        built = {target.true_path for target in self.outcome.targets if target.is_current}
        kept = []
        for target in targets:
            if target.true_path in built and not target.is_current:
                self._discard(target.pdf)
            else:
                kept.append(target)
        return kept

    def _note_out_of_date(self, name: str, why: str) -> None:
        if (path := self.output.folder / name).is_file():
            self.outcome.notes.append(f"{path} is out of date: {why}")

    def _note_lacking(self, name: str, lacking: list[str], how: str) -> None:
        if not lacking:
            return
        more = f" and {len(lacking) - 1} more" if lacking[1:] else ""
        path = self.output.folder / name
        state = "is out of date" if path.is_file() else "is not written"
        self.outcome.notes.append(f"{path} {state}: it needs {lacking[0]}{more} {how}")

    def _is_free(self, name: str, what: str, taken: dict[str, Target]) -> bool:
        if other := taken.get(path_key(name)):
            message = f"{self.output.folder / name} would also be {what}; rename the station file"
            self.outcome.findings.append(Location(other.file).error("output_conflict", message))
        return other is None

    def _needs_study(self, site: Site, taken: dict[str, Target]) -> bool:
        """If it is up to date instead, the site is given what its study found."""
        if site.missing or not self._is_free(site.pdf, "a site study", taken):
            return False
        try:
            style = self.styles.of(next(iter(site.members.values())))
        except RadhazError as error:
            site.missing.append(error.findings[0].file)
            return False
        site.fingerprint = fingerprint(style.digest, site.name, site.contents)
        is_asked = any(target.site is site for target in self.outcome.targets)
        also = [site.pdf.removesuffix("pdf") + "html"] if self.request.html else []
        if (self.request.force and is_asked) or not self.output.is_current(
            site.pdf, site.fingerprint, *also
        ):
            return True
        self._adopt_study(site)
        return False

    def _adopt_study(self, site: Site) -> None:
        if study := self.output.records[site.pdf].study:
            site.brief = study.brief
            if any(target.site is site for target in self.outcome.targets):
                self.outcome.findings += study.findings(site.all_sources)

    def _render(self, sites: list[Site], listener: Listener) -> None:
        """The studies first, as they take longest, but each is kept only if its members build."""
        stale = [target for target in self.outcome.targets if target.state == "stale"]
        jobs = [
            *(partial(self._study_job, site) for site in sites),
            *(partial(self._exhibit_job, target) for target in stale),
        ]
        studies = {}
        listener.progress(0, len(jobs))
        for done, (number, result) in enumerate(self.workers.run(jobs), 1):
            if number < len(sites):
                studies[number] = result
            else:
                self._store_exhibit(stale[number - len(sites)], result)
            listener.progress(done, len(jobs))
        self.outcome.written += (self.output.folder / t.pdf for t in stale if t.is_current)
        for number, site in enumerate(sites):
            with self._reporting():
                self._store_study(site, studies[number])

    def _exhibit_job(self, target: Target) -> tuple[Task, Style]:
        return ExhibitTask(target.sources), self.styles.of(target.sources)

    def _study_job(self, site: Site) -> tuple[Task, Style]:
        members = list(site.members.values())
        return StudyTask(display_path(site.home), site.name, members), self.styles.of(members[0])

    def _files(self, pdf: str, result: Result, style: Style) -> dict[str, bytes]:
        if not self.request.html:
            return {pdf: result.pdf}
        from radhaz.render.addresses import embed_files

        html = embed_files(result.html, style.templates).encode()
        return {pdf: result.pdf, pdf.removesuffix("pdf") + "html": html}

    def _store_exhibit(self, target: Target, result: Result) -> None:
        try:
            if result.summary is None:
                raise RadhazError(*result.errors)
            files = self._files(target.pdf, result, self.styles.of(target.sources))
            self.output.store(
                target.pdf, target.fingerprint, files, target.true_path, result.summary
            )
        except RadhazError as error:
            target.fail(*error.findings)
            return
        had_own = target.summary and target.summary.has_own_templates
        if had_own and not result.summary.has_own_templates:
            self.outcome.notes.append(
                f"{self.output.folder / target.pdf} was last built with templates of your own, and "
                "now has the shipped ones; to keep yours, name their folder under 'templates:'"
            )
        target.succeed("built", result.summary)

    def _store_study(self, site: Site, result: Result) -> None:
        failed = [t.file for t in self.outcome.targets if t.site is site and t.state == "failed"]
        site.missing += result.broken or failed
        if site.missing:
            return
        if result.study is None:
            self._note_out_of_date(site.pdf, "the site could not be studied")
            raise RadhazError(*result.errors)
        study = replace(result.study, members=list(map(self.output.relative, site.members)))
        files = self._files(site.pdf, result, self._study_job(site)[1])
        self.output.store(site.pdf, site.fingerprint, files, study=study)
        self.outcome.written.append(self.output.folder / site.pdf)
        self._adopt_study(site)

    def _discard_unwanted(self, wanted: set[str], targets: list[Target]) -> None:
        """A broken file may hide the fence that an old study was made from."""
        current = {target.true_path for target in targets if target.is_current}
        for name, record in list(self.output.records.items()):
            if record.station is not None or name in wanted:
                continue
            members = map(self.output.true_path, record.study.members if record.study else ())
            unknown = [display_path(m) for m in members if m not in current and os.path.lexists(m)]
            if unknown:
                self._note_lacking(name, unknown, "built too")
            else:
                self._discard(name)

    def _needs_binding(self, filing: Filing, taken: dict[str, Target]) -> bool:
        if not self._is_free(filing.pdf, "a bound filing", taken):
            return False
        self._note_lacking(filing.pdf, filing.lacking, "built too")
        is_current = self.output.is_current(filing.pdf, filing.fingerprint)
        return not filing.lacking and (self.request.force or not is_current)

    def _bind(self, filings: list[Filing]) -> None:
        jobs = [partial(self._filing_job, filing) for filing in filings]
        stored = set()
        with self._reporting():
            for number, result in self.workers.run(jobs):
                filing = filings[number]
                with self._reporting():
                    if result.errors:
                        self._note_out_of_date(filing.pdf, "it could not be bound")
                        raise RadhazError(*result.errors)
                    self.output.store(filing.pdf, filing.fingerprint, {filing.pdf: result.pdf})
                    stored.add(filing.pdf)
        self.outcome.written += (self.output.folder / f.pdf for f in filings if f.pdf in stored)

    def _filing_job(self, filing: Filing) -> tuple[Task, Style]:
        members = [member.sources for member in filing.members]
        briefs = [site.brief for site in filing.sites if site.brief]
        parts: list[Target | Site] = [*filing.members, *filing.sites]
        pdfs = [self.output.read_unaltered(part.pdf) for part in parts]
        file = str(self.output.folder / filing.pdf)
        return FilingTask(file, filing.name, members, briefs, pdfs), self.styles.of(members[0])


def _warn_of_disagreements(filings: list[Filing]) -> None:
    targets = {target.file: target for filing in filings for target in filing.members}
    members = (t.summary.as_member(t.sources) for t in targets.values() if t.summary)
    for finding in disagreements(filter(None, members)):
        targets[finding.station or ""].findings.append(finding)
