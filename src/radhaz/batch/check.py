"""Every finding of a build, with no PDF."""

from collections.abc import Sequence
from pathlib import Path

from radhaz.batch.discovery import Reader, find_stations
from radhaz.batch.job import work
from radhaz.batch.sites import find_sites
from radhaz.batch.studies import faults_of_members
from radhaz.batch.tasks import ExhibitTask, StudyTask
from radhaz.files import display_path
from radhaz.findings import Finding, RadhazError, sort_findings, tag_with_station
from radhaz.render.style import Style, Styles
from radhaz.render.templates import Templates
from radhaz.review.filing import disagreements


def check_stations(paths: Sequence[Path], templates: Templates) -> tuple[int, list[Finding]]:
    """How many stations there are, and their findings."""
    found, reader, styles = find_stations(paths), Reader(), Styles(templates)
    findings, members, read = list(found.findings), [], {}
    for path, station in found.stations.items():
        sources, errors = reader.read(station.path)
        read[path] = sources
        findings += errors
        if not sources:
            continue
        try:
            style = styles.of(sources)
        except RadhazError as error:
            findings += tag_with_station(sources[-1].file, error.findings)
            style = Style(templates)
        result = work(ExhibitTask(sources, render=False), style)
        findings += result.errors
        if result.summary:
            findings += result.summary.findings(sources)
            members.append(result.summary.as_member(sources))
    findings += disagreements(filter(None, members))
    for site in find_sites(read, reader):
        findings += faults_of_members(site, reader)
        if not site.missing:
            task = StudyTask(display_path(site.home), site.name, [*site.members.values()], False)
            result = work(task, Style(templates))
            findings += result.study.findings(site.all_sources) if result.study else result.errors
    return len(found.stations), sort_findings(findings)
