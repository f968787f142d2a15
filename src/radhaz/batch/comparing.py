"""Pairs the stations of an old file or folder with those of a new one."""

import os
from pathlib import Path
from typing import NamedTuple

from radhaz.batch.discovery import Reader, find_stations
from radhaz.batch.sites import find_sites
from radhaz.exposure.analysis import Analysis, analyze
from radhaz.findings import Finding, Location, RadhazError, sort_findings
from radhaz.pages.difference import (
    Difference,
    Facts,
    collect_site_facts,
    collect_station_facts,
    compare_facts,
)
from radhaz.station.load import parse_station
from radhaz.yamlfile.sources import Sources


class _Side(NamedTuple):
    stations: dict[str, Analysis]
    """By its PDF's path, which does not follow a change from .yml to .yaml."""
    sites: dict[str, Facts]


def compare(old: Path, new: Path) -> list[Difference]:
    """Raises RadhazError with the faults of both."""
    if os.path.lexists(old) and os.path.lexists(new) and os.path.isdir(old) != os.path.isdir(new):
        message = (
            f"one of {old} and {new} is a folder, and one is not; name two files or two folders"
        )
        raise RadhazError(Location(str(new)).error("conflict", message))
    sides, faults = [], list[Finding]()
    for path in (old, new):
        try:
            sides.append(_read(path))
        except RadhazError as error:
            faults += error.findings
    if faults:
        raise RadhazError(*sort_findings(faults))
    before, after = sides
    found = [
        compare_facts("station", name, _facts(one), _facts(other))
        for name, (one, other) in _pairs(
            before.stations, after.stations, os.path.isdir(old)
        ).items()
    ]
    found += [
        compare_facts("site", name, before.sites.get(name), after.sites.get(name))
        for name in sorted(before.sites | after.sites)
    ]
    return [each for each in found if each.changes]


def _facts(analysis: Analysis | None) -> Facts | None:
    return collect_station_facts(analysis) if analysis else None


def _read(path: Path) -> _Side:
    found, reader = find_stations([path]), Reader()
    faults, analyses = list(found.findings), {}
    read: dict[Path, Sources] = {}
    for true_path, station in found.stations.items():
        read[true_path], errors = reader.read(station.path)
        try:
            if errors:
                raise RadhazError(*errors)
            analyses[station.pdf.removesuffix(".pdf")] = analyze(parse_station(read[true_path]))
        except RadhazError as error:
            faults += error.findings
    if faults:
        raise RadhazError(*faults)
    sites = {}
    for site in find_sites(read, reader) if os.path.isdir(path) else ():
        from radhaz.batch.job import studied

        # A site with no name of its own takes its folder's, which differs between the two.
        name = "." if site.name == path.resolve().name else site.name
        sites[name] = collect_site_facts(studied(name, list(site.members.values())))
    return _Side(analyses, sites)


def _pairs(
    old: dict[str, Analysis], new: dict[str, Analysis], by_name: bool
) -> dict[str, tuple[Analysis | None, Analysis | None]]:
    """By file name; a file that was renamed is known by its exhibit's label."""
    if not by_name:
        (before,) = old.values()
        return {name: (before, each) for name, each in new.items()}
    gone = {name: each for name, each in old.items() if name not in new}
    pairs: dict[str, tuple[Analysis | None, Analysis | None]] = {}
    for name, each in new.items():
        renamed = (n for n, other in gone.items() if other.station.exhibit == each.station.exhibit)
        pairs[name] = old.get(name) or gone.pop(next(renamed, ""), None), each
    return dict(sorted((pairs | {name: (each, None) for name, each in gone.items()}).items()))
