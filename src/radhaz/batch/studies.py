"""The site studies of some stations, with no PDF."""

from collections.abc import Sequence
from pathlib import Path

from radhaz.batch.discovery import Reader, find_stations
from radhaz.batch.job import studied
from radhaz.batch.sites import Site, find_sites
from radhaz.findings import Finding, RadhazError, sort_findings
from radhaz.review.site_study import SiteStudy
from radhaz.station.load import parse_station


def study_sites(paths: Sequence[Path]) -> tuple[list[SiteStudy], list[Finding]]:
    found, reader = find_stations(paths), Reader()
    read = {path: reader.read(station.path) for path, station in found.stations.items()}
    findings = [*found.findings, *(each for _, errors in read.values() for each in errors)]
    sites = find_sites({path: sources for path, (sources, _) in read.items()}, reader)
    studies = []
    for site in sites:
        findings += faults_of_members(site, reader)
        try:
            if not site.missing:
                studies.append(studied(site.name, list(site.members.values())))
                findings += studies[-1].findings
        except RadhazError as error:
            findings += error.findings
    # A file that cannot be parsed may be the one that holds a fence.
    for path, (sources, _) in read.items():
        try:
            if sources and not any(path in site.members for site in sites):
                parse_station(sources)
        except RadhazError as error:
            findings += error.findings
    return studies, sort_findings(findings)


def faults_of_members(site: Site, reader: Reader) -> list[Finding]:
    """Return the errors of the files that belong to a site, or may, asked for or not."""
    faults: list[Finding] = []
    for file in (*site.missing, *(sources[-1].file for sources in site.members.values())):
        sources, errors = reader.read(Path(file))
        faults += errors
        try:
            if sources:
                parse_station(sources)
        except RadhazError as error:
            faults += error.findings
    return faults
