"""Pairs the stations of an old file or folder with those of a new one."""

import os
from pathlib import Path

from radhaz.exposure.analysis import Analysis
from radhaz.findings import Finding, Location, RadhazError, sort_findings
from radhaz.pages.difference import (
    Difference,
    Facts,
    collect_site_facts,
    collect_station_facts,
    compare_facts,
)
from radhaz.project.load import Project, load_project

_Pair = tuple[Analysis | None, Analysis | None]


def compare(old: Path, new: Path) -> list[Difference]:
    """Return what differs between two files or two folders. Raises with the faults of both."""
    are_folders = os.path.isdir(old)
    if os.path.lexists(old) and os.path.lexists(new) and are_folders != os.path.isdir(new):
        message = (
            f"one of {old} and {new} is a folder, and one is not; name two files or two folders"
        )
        raise RadhazError(Location(str(new)).error("conflict", message))
    before, after = load_project([old]), load_project([new])
    faults = [*_faults(before), *_faults(after)]
    if faults:
        raise RadhazError(*sort_findings(faults))

    differences = []
    for name, (one, other) in _pair_stations(before, after, are_folders).items():
        differences.append(compare_facts("station", name, _facts(one), _facts(other)))
    if are_folders:
        old_sites, new_sites = _site_facts(before, old), _site_facts(after, new)
        for name in sorted(old_sites | new_sites):
            differences.append(
                compare_facts("site", name, old_sites.get(name), new_sites.get(name))
            )
    return [each for each in differences if each.changes]


def _faults(project: Project) -> list[Finding]:
    """Return a side's errors. Those of its sites count only where a folder is compared."""
    if not project.found.folders:
        return project.errors
    return project.errors + [fault for site in project.sites for fault in site.faults]


def _facts(analysis: Analysis | None) -> Facts | None:
    return collect_station_facts(analysis) if analysis else None


def _site_facts(project: Project, folder: Path) -> dict[str, Facts]:
    facts = {}
    for site in project.sites:
        # A site with no name of its own takes its folder's, which differs between the two.
        name = "." if site.name == folder.resolve().name else site.name
        if site.study:
            facts[name] = collect_site_facts(site.study)
    return facts


def _pair_stations(before: Project, after: Project, are_folders: bool) -> dict[str, _Pair]:
    """Pair the stations by file name. A file that was renamed is known by its exhibit's label."""
    old, new = _analyses_by_name(before), _analyses_by_name(after)
    if not are_folders:
        (only_old,) = old.values()
        return {name: (only_old, analysis) for name, analysis in new.items()}
    gone = {name: analysis for name, analysis in old.items() if name not in new}
    pairs: dict[str, _Pair] = {}
    for name, analysis in new.items():
        if name in old:
            pairs[name] = old[name], analysis
        else:
            pairs[name] = _take_by_label(gone, analysis.station.exhibit), analysis
    for name, analysis in gone.items():
        pairs[name] = analysis, None
    return dict(sorted(pairs.items()))


def _analyses_by_name(project: Project) -> dict[str, Analysis]:
    """Key the stations by a name that does not follow a change from .yml to .yaml."""
    files = project.found.stations
    return {files[each.true_path].name: each.analysis for each in project.asked if each.analysis}


def _take_by_label(analyses: dict[str, Analysis], label: str) -> Analysis | None:
    for name, analysis in analyses.items():
        if analysis.station.exhibit == label:
            return analyses.pop(name)
    return None
