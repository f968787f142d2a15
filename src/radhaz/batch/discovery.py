"""Finds the station files under the paths given, and reads each one's bytes once."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from radhaz.files import TruePaths
from radhaz.findings import Finding, Location, RadhazError, os_reason, tag_with_station
from radhaz.yamlfile.sources import (
    Sources,
    clean_name,
    defaults_in,
    is_defaults,
    is_yaml,
    read_sources,
)

DEFAULT_FOLDER = "stations"


@dataclass(frozen=True)
class StationFile:
    path: Path
    mirrored: Path
    """Its path below the folder that was asked for, or else its name."""
    is_named: bool = False
    """Asked for by its own name, not through a folder."""

    @property
    def pdf(self) -> str:
        return (
            self.mirrored.with_name(clean_name(self.mirrored.name)).with_suffix(".pdf").as_posix()
        )


@dataclass
class Found:
    stations: dict[Path, StationFile] = field(default_factory=dict)
    """By true path."""
    folders: list[Path] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def find_stations(paths: Sequence[Path]) -> Found:
    found, true = Found(), TruePaths()
    # A shell's *.yaml takes in the defaults too.
    for path in [path for path in paths if not is_defaults(path.name)] or paths:
        if os.path.isdir(path):
            found.folders.append(true.folder(path))
            files = list(station_files(path, found.findings))
            for file in files:
                found.stations.setdefault(
                    true.file(file), StationFile(file, file.relative_to(path))
                )
            if not files:
                message = (
                    "this folder has no station files; their names end in .yaml or .yml, "
                    "and 'radhaz new FILE' starts one"
                )
                found.findings.append(Location(str(path)).error("not_a_station", message))
        elif os.path.lexists(path):
            real = true.file(path)
            found.stations.setdefault(real, StationFile(path, Path(real.name), True))
        else:
            message = f"there is no such file or folder; {_instead_of(path)}"
            found.findings.append(Location(str(path)).error("unreadable_file", message))
    return found


def _instead_of(absent: Path) -> str:
    if os.path.isfile(f"{absent}.txt"):
        return f"Notepad saved it as {absent.name}.txt, so name that"
    if absent != Path(DEFAULT_FOLDER):
        return "name a station file, or a folder of them"
    here = Path.cwd()
    if top := next((each for each in here.parents if os.path.isdir(each / absent)), None):
        return f"run this from {top}, which has that folder"
    if any(station_files(here, [], recursive=False)):
        return "for the station files in this folder, add a dot, as in 'radhaz build .'"
    return "name a station file or a folder of them, or start one with 'radhaz new stations/a.yaml'"


def station_files(top: Path, findings: list[Finding], recursive: bool = True) -> Iterator[Path]:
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
            if is_yaml(name) and not is_defaults(name):
                yield Path(folder, name)


def _is_shown(name: str) -> bool:
    """Not hidden, nor an editor's lock file."""
    return not name.startswith((".", "~$"))


class Reader:
    """Reads each defaults file once, so that all the stations of one run see the same."""

    def __init__(self) -> None:
        self._defaults_in = cache(defaults_in)

    def read(self, path: Path) -> tuple[Sources, list[Finding]]:
        """The sources, or none and why."""
        try:
            return read_sources(path, self._defaults_in), []
        except RadhazError as error:
            return (), tag_with_station(str(path), error.findings)
