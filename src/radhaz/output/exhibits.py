"""Plans the exhibits: where each station's PDF goes, and whether it is up to date."""

import os
from collections import defaultdict
from pathlib import Path

from radhaz.files import display_path, path_key
from radhaz.findings import Location
from radhaz.output.document import Exhibit
from radhaz.output.fingerprint import digest, fingerprint
from radhaz.output.folder import OutputFolder
from radhaz.output.manifest import Record
from radhaz.output.names import INDEX, exhibit_path, html_beside
from radhaz.output.request import Request
from radhaz.output.tasks import ExhibitTask
from radhaz.project.discovery import Found
from radhaz.project.load import Project
from radhaz.project.stations import LoadedStation
from radhaz.project.tables import file_behind, split_row_path
from radhaz.review.filing import caption_of


def find_orphans(found: Found, folder: OutputFolder) -> list[str]:
    """Return the exhibits whose station file is gone.

    A file renamed to other capitals is gone too, though some disks still answer to the old name.
    """
    orphans = []
    for name, path in folder.owners().items():
        name_now = exhibit_path(found.stations[path]) if path in found.stations else name
        is_renamed = name_now != name and path_key(name_now) == path_key(name)
        if is_renamed or _is_gone(path, found):
            orphans.append(name)
    return orphans


def _is_gone(path: Path, found: Found) -> bool:
    """Tell a deleted file from one that is out of reach, on a drive that is not there."""
    if row := split_row_path(path):
        table = found.tables.get(row[0])
        if table is None:
            return _is_gone(row[0], found)
        return not table.errors and row[1] not in table.rows
    try:
        path.lstat()
    except (FileNotFoundError, NotADirectoryError):
        return os.path.isdir(path.parent) or any(map(path.is_relative_to, found.folders))
    except OSError:
        pass
    return False


def still_exists(station: Path, found: Found) -> bool:
    """Tell whether a station's file is there, and for a row, that it is not known to be gone."""
    return os.path.lexists(file_behind(station)) and not _is_gone(station, found)


def plan_exhibits(project: Project, folder: OutputFolder, request: Request) -> list[Exhibit]:
    """Return an exhibit for each station asked for, and then those that earlier builds left."""
    owners = folder.owners()
    asked = _asked_exhibits(project, folder, owners, request.html)
    _refuse_shared_paths(asked, folder)
    if not request.force:
        _refuse_paths_of_others(asked, project.found, folder, owners)
    for exhibit in asked:
        is_its_own = owners.get(exhibit.path) == exhibit.subject.true_path
        if is_its_own and not exhibit.errors and not request.force:
            exhibit.is_current = exhibit.is_up_to_date_in(folder)

    taken = {path_key(exhibit.path) for exhibit in asked}
    stations = {station.true_path: station for station in project.stations}
    earlier = [
        _earlier_exhibit(stations[owner], name, folder)
        for name, owner in owners.items()
        if path_key(name) not in taken
    ]
    return asked + earlier


def source_digests(station: LoadedStation) -> list[str]:
    """Return the digest of each file that a station is made from."""
    return [digest(source.content) for source in (*station.sources, station.site_map) if source]


def _asked_exhibits(
    project: Project, folder: OutputFolder, owners: dict[str, Path], has_html: bool
) -> list[Exhibit]:
    recorded = defaultdict(list)
    for name, owner in owners.items():
        recorded[owner].append(name)
    exhibits = []
    for station in project.asked:
        path = exhibit_path(project.found.stations[station.true_path], recorded[station.true_path])
        exhibits.append(_asked_exhibit(station, path, folder, has_html))
    return exhibits


def _asked_exhibit(
    station: LoadedStation, path: str, folder: OutputFolder, has_html: bool
) -> Exhibit:
    exhibit = Exhibit(
        station,
        path,
        _record(station, folder),
        why_not_built=f"{station.file} could not be built",
        errors=list(station.errors),
        has_html=has_html,
    )
    if station.analysis and station.verdict and (style := station.style):
        task = ExhibitTask(station.file, station.analysis, station.verdict)
        exhibit.job = lambda: (task, style)
    return exhibit


def _earlier_exhibit(station: LoadedStation, path: str, folder: OutputFolder) -> Exhibit:
    """Return an exhibit that was not asked for. It can be bound and listed, but not rendered."""
    why = f"{station.file} was not in this build"
    exhibit = Exhibit(station, path, _record(station, folder), why_not_built=why, is_asked=False)
    exhibit.is_current = not station.errors and exhibit.is_up_to_date_in(folder)
    return exhibit


def _record(station: LoadedStation, folder: OutputFolder) -> Record:
    file = folder.relative(station.true_path)
    if not (station.analysis and station.style):
        return Record(fingerprint="", station=file)
    return Record(
        fingerprint(station.style.digest, source_digests(station)),
        station=file,
        caption=caption_of(station.analysis.station),
        has_own_templates=station.style.templates.override is not None,
    )


def _refuse_shared_paths(exhibits: list[Exhibit], folder: OutputFolder) -> None:
    by_path = defaultdict(list)
    for exhibit in exhibits:
        by_path[path_key(exhibit.path)].append(exhibit)
    for exhibit in exhibits:
        others = [each for each in by_path[path_key(exhibit.path)] if each is not exhibit]
        if others:
            other_file = others[0].subject.file
            _refuse(exhibit, folder, f"would also be the PDF of {other_file}; rename one of them")
        elif exhibit.has_html and path_key(html_beside(exhibit.path)) == INDEX:
            _refuse(exhibit, folder, f"would have its HTML in {INDEX}; rename the station file")


def _refuse_paths_of_others(
    exhibits: list[Exhibit], found: Found, folder: OutputFolder, owners: dict[str, Path]
) -> None:
    """Fail an exhibit that would replace the PDF of a station that was not asked for."""
    recorded_as = {path_key(name): name for name in owners}
    for exhibit in exhibits:
        name = exhibit.path if exhibit.path in owners else recorded_as.get(path_key(exhibit.path))
        if name is None or owners[name] in found.stations:
            continue
        if os.path.exists(file_behind(owners[name])) and folder.read(name) is not None:
            remedy = "rename one of them, choose another --out, or use --force to replace it"
            _refuse(exhibit, folder, f"is the PDF of {display_path(owners[name])}; {remedy}")


def _refuse(exhibit: Exhibit, folder: OutputFolder, why: str) -> None:
    message = f"{folder.path / exhibit.path} {why}"
    exhibit.errors.append(Location(exhibit.subject.file).error("output_conflict", message))
