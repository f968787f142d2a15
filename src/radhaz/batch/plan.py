"""Decides, for each station, where its PDF goes and whether that is up to date."""

import os
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Literal

from radhaz.batch.discovery import Found, Reader, StationFile
from radhaz.batch.fingerprint import digest, fingerprint
from radhaz.batch.output import Output
from radhaz.batch.sites import Site
from radhaz.batch.summary import Summary
from radhaz.files import display_path, path_key
from radhaz.findings import Finding, Location, RadhazError, tag_with_station
from radhaz.render.style import Style, Styles
from radhaz.yamlfile.sources import Sources

OVERVIEW = "index.html"

State = Literal["stale", "built", "unchanged", "failed"]


@dataclass
class Target:
    """A station and its PDF."""

    file: str
    true_path: Path
    pdf: str
    is_asked: bool
    """False for one that only an earlier build was asked for."""
    sources: Sources = ()
    fingerprint: str = ""
    state: State = "stale"
    summary: Summary | None = None
    """Of the PDF that stands in the output folder."""
    findings: list[Finding] = field(default_factory=list)
    style: Style | None = None
    """None where its logo or its templates cannot be read."""
    site: Site | None = None

    @property
    def html(self) -> str:
        return str(PurePosixPath(self.pdf).with_suffix(".html"))

    @property
    def is_current(self) -> bool:
        return self.state in ("built", "unchanged")

    def fail(self, *findings: Finding) -> None:
        self.state = "failed"
        self.findings += tag_with_station(self.file, findings)

    def succeed(self, state: State, summary: Summary) -> None:
        self.state, self.summary = state, summary
        self.findings += summary.findings(self.sources)


def orphans(found: Found, output: Output) -> list[str]:
    """The PDFs whose station file is gone, as against out of reach on a drive that is not there.

    A file renamed to other capitals is gone too, though some disks still answer to the old name.
    """

    def is_renamed(name: str, path: Path) -> bool:
        now = found.stations[path].pdf if path in found.stations else name
        return now != name and path_key(now) == path_key(name)

    def is_gone(path: Path) -> bool:
        try:
            path.lstat()
        except (FileNotFoundError, NotADirectoryError):
            return os.path.isdir(path.parent) or any(map(path.is_relative_to, found.folders))
        except OSError:
            pass
        return False

    paths = {name: output.station_path(record) for name, record in output.records.items()}
    return [
        name for name, path in paths.items() if path and (is_gone(path) or is_renamed(name, path))
    ]


def plan(
    found: Found, output: Output, reader: Reader, styles: Styles, html: bool, force: bool
) -> list[Target]:
    owners = {
        name: path
        for name, record in output.records.items()
        if (path := output.station_path(record))
    }
    places = defaultdict(list)
    for name, path in owners.items():
        places[path].append(name)
    asked = [
        Target(str(station.path), path, _pdf_for(station, places[path]), is_asked=True)
        for path, station in found.stations.items()
    ]
    _refuse_clashes(asked, output, html)
    recorded = {path_key(name): name for name in owners}
    for target in asked:
        name = target.pdf if target.pdf in owners else recorded.get(path_key(target.pdf), "")
        owner = owners.get(name, target.true_path)
        is_taken = owner not in found.stations and os.path.exists(owner)
        if is_taken and not force and output.read(name) is not None:
            remedy = "rename one of them, choose another --out, or use --force to replace it"
            _clash(target, output, f"is the PDF of {display_path(owner)}; {remedy}")

    taken = {path_key(target.pdf) for target in asked}
    earlier = [
        Target(display_path(path), path, name, is_asked=False)
        for name, path in owners.items()
        if path_key(name) not in taken
    ]
    for target in (*asked, *earlier):
        target.sources, errors = reader.read(Path(target.file))
        try:
            target.style = styles.of(target.sources)
        except RadhazError as error:
            errors += error.findings
        contents = [digest(source.content) for source in target.sources]
        target.fingerprint = fingerprint(target.style and target.style.digest, contents)
        if owners.get(target.pdf) == target.true_path:
            target.summary = output.records[target.pdf].summary
        if errors and target.is_asked:
            target.fail(*errors)
        if target.state == "failed" or not target.summary or (force and target.is_asked):
            continue
        also = [target.html] if html and target.is_asked else []
        if output.is_current(target.pdf, target.fingerprint, *also):
            target.succeed("unchanged", target.summary)
    return [*asked, *earlier]


def _pdf_for(station: StationFile, recorded: list[str]) -> str:
    """A file named on its own keeps the place that a build of its folder gave it."""
    return (
        recorded[0]
        if station.is_named and recorded and station.pdf not in recorded
        else station.pdf
    )


def _refuse_clashes(targets: list[Target], output: Output, html: bool) -> None:
    by_path = defaultdict(list)
    for target in targets:
        by_path[path_key(target.pdf)].append(target)
    for target in targets:
        if others := [each for each in by_path[path_key(target.pdf)] if each is not target]:
            _clash(target, output, f"would also be the PDF of {others[0].file}; rename one of them")
        elif html and path_key(target.html) == OVERVIEW:
            _clash(target, output, f"would have its HTML in {OVERVIEW}; rename the station file")


def _clash(target: Target, output: Output, why: str) -> None:
    message = f"{output.folder / target.pdf} {why}"
    target.fail(Location(target.file).error("output_conflict", message))
