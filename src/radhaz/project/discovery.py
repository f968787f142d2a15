"""Finds the station files and the tables under the paths given."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from radhaz.files import TruePaths
from radhaz.findings import Finding, Location, os_reason
from radhaz.project.tables import FOUND_IN_A_FOLDER, Tables, is_table, join_row_path, read_table
from radhaz.style.styles import stamp_of
from radhaz.yamlfile.sources import clean_name, defaults_names, is_defaults, is_yaml

DEFAULT_FOLDER = "stations"


@dataclass(frozen=True)
class StationFile:
    """A station file that was asked for."""

    path: Path
    mirrored: Path
    """Its path below the folder that was asked for, or else its name."""
    is_named: bool = False
    """Asked for by its own name, not through a folder."""

    @property
    def name(self) -> str:
        """Its mirrored path with no suffix, such as ``west/d1``."""
        return self.mirrored.with_name(Path(clean_name(self.mirrored.name)).stem).as_posix()


@dataclass
class Found:
    """What stands under some paths."""

    stations: dict[Path, StationFile] = field(default_factory=dict)
    """By true path."""
    folders: list[Path] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    tables: Tables = field(default_factory=dict)
    unbuilt_tables: list[Path] = field(default_factory=list)
    """The tables nearby that are skipped for their names. Excel's Save As leaves such."""


def find_stations(paths: Sequence[Path]) -> Found:
    """List the stations among the paths and in their folders, with each row of a table as one.

    A table that cannot be read stays in the list, and is loaded as one broken station.
    """
    found = find_files(paths)
    files, found.stations = found.stations, {}
    for true_path, file in files.items():
        if is_table(true_path.name):
            found.tables[true_path] = read_table(str(file.path))
        rows = found.tables[true_path].rows if true_path in found.tables else {}
        for name in rows:
            mirrored = file.mirrored.with_name(f"{name}.yaml")
            row = StationFile(join_row_path(file.path, name), mirrored, file.is_named)
            found.stations[join_row_path(true_path, name)] = row
        if not rows:
            found.stations[true_path] = file
    return found


def find_files(paths: Sequence[Path]) -> Found:
    """List the station files and tables among the paths and in their folders. None is read."""
    found, true_paths = Found(), TruePaths()
    # A shell's *.yaml takes in the defaults too, and *.xlsx the lock file of an open workbook.
    # They are an error only when named alone.
    wanted = [each for each in paths if not is_defaults(each.name) and each.name[:2] != "~$"]
    nearby: dict[Path, None] = {}
    for path in wanted or paths:
        if os.path.isdir(path):
            _add_folder(found, path, true_paths)
        elif os.path.lexists(path):
            true_path = true_paths.file(path)
            named = StationFile(path, Path(true_path.name), is_named=True)
            found.stations.setdefault(true_path, named)
            if not is_table(path.name):
                nearby[path.parent] = None
        else:
            message = f"there is no such file or folder; {_instead_of(path)}"
            found.findings.append(Location(str(path)).error("unreadable_file", message))
    for folder in nearby:
        found.unbuilt_tables += filter(is_named_for_stations, other_tables_in(folder))
    tables = {true_paths.file(table): table for table in found.unbuilt_tables}
    found.unbuilt_tables = [table for true, table in tables.items() if true not in found.stations]
    return found


def _add_folder(found: Found, folder: Path, true_paths: TruePaths) -> None:
    found.folders.append(true_paths.folder(folder))
    others: list[Path] = []
    files = list(station_files(folder, found.findings, other_tables=others))
    for file in files:
        station = StationFile(file, file.relative_to(folder))
        found.stations.setdefault(true_paths.file(file), station)
    if files:
        found.unbuilt_tables += others
        return
    if others:
        remedy = f"to build {others[0].name}, {how_to_build(others[0])}"
    else:
        remedy = (
            "their names end in .yaml or .yml, a table is named stations.xlsx or stations.csv, "
            "and 'radhaz new FILE' starts one"
        )
    message = f"this folder has no station files; {remedy}"
    found.findings.append(Location(str(folder)).error("not_a_station", message))


def other_tables_in(folder: Path) -> list[Path]:
    """Return the tables that a build of their folder skips, for their names."""
    try:
        names = sorted(filter(_is_shown, os.listdir(folder)))
    except OSError:
        return []
    return [folder / n for n in names if is_table(n) and n.lower() not in FOUND_IN_A_FOLDER]


def has_other_files(top: Path) -> bool:
    """Tell whether a folder with no stations has any file that may be one under a wrong name."""
    names = (name for _, _, names in os.walk(top) for name in names)
    return any(_is_shown(name) and not is_defaults(name) for name in names)


def is_named_for_stations(table: Path) -> bool:
    """Tell whether a table's name suggests that it was meant to be built."""
    return table.name.lower().startswith("stations")


def how_to_build(table: Path) -> str:
    """Return the remedy for a table that a build of its folder skips."""
    for name in FOUND_IN_A_FOLDER:
        if os.path.lexists(table.with_name(name)):
            return f"copy its rows into {name}"
    suffix = table.suffix.lower()
    if f"stations{suffix}" in FOUND_IN_A_FOLDER:
        return f"rename it stations{suffix}"
    return "save it as stations.xlsx"


def _instead_of(absent: Path) -> str:
    """Return the remedy for a path that does not exist."""
    if os.path.isfile(f"{absent}.txt"):
        return f"Notepad saved it as {absent.name}.txt, so name that"
    if absent != Path(DEFAULT_FOLDER):
        return "name a station file, or a folder of them"
    here = Path.cwd()
    for above in here.parents:
        if os.path.isdir(above / absent):
            return f"run this from {above}, which has that folder"
    if any(station_files(here, [], recursive=False)):
        return "for the station files in this folder, add a dot, as in 'radhaz build .'"
    return "name a station file or a folder of them, or start one with 'radhaz new stations/a.yaml'"


def station_files(
    top: Path,
    findings: list[Finding],
    recursive: bool = True,
    other_tables: list[Path] | None = None,
) -> Iterator[Path]:
    """Yield a folder's station files in order, and add to the findings what cannot be listed.

    The tables that are skipped for their names are added to ``other_tables``.
    """

    def unreadable(error: OSError) -> None:
        message = f"this folder cannot be read: {os_reason(error)}; check its permissions"
        findings.append(Location(error.filename).error("unreadable_file", message))

    seen = set()
    for folder, subfolders, names in os.walk(top, onerror=unreadable, followlinks=True):
        if (real := os.path.realpath(folder)) in seen:
            subfolders.clear()
            continue
        seen.add(real)
        subfolders[:] = sorted(name for name in subfolders if recursive and _is_shown(name))
        for name in sorted(filter(_is_shown, names)):
            if (is_yaml(name) and not is_defaults(name)) or name.lower() in FOUND_IN_A_FOLDER:
                yield Path(folder, name)
            elif other_tables is not None and is_table(name):
                other_tables.append(Path(folder, name))


def stamp_folder(folder: Path, recursive: bool) -> object:
    """Return a value that changes when any station in a folder does, or one is added."""
    return stamp_stations(list(station_files(folder, [], recursive)))


def stamp_stations(stations: list[Path]) -> object:
    """Return a value that changes when any of these files does, or any of their defaults."""
    return {path: stamp_of(path) for path in (*stations, *_defaults_above(stations))}


def _defaults_above(stations: list[Path]) -> Iterator[Path]:
    folders: set[Path] = set()
    for parent in {path.parent for path in stations}:
        home = Path(os.path.abspath(parent))
        folders.update([home, *home.parents])
    for folder in folders:
        for name in defaults_names(folder):
            yield folder / name


def _is_shown(name: str) -> bool:
    """Tell whether a name is neither hidden nor an editor's lock file."""
    return not name.startswith((".", "~$"))
