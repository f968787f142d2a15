"""Finds the sites: the stations that share a plan of places or a fence."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from radhaz.batch.copies import Copies
from radhaz.batch.discovery import Reader, station_files
from radhaz.batch.fingerprint import digest
from radhaz.batch.naming import pdf_names
from radhaz.files import TruePaths, display_path
from radhaz.pages.brief import StudyBrief
from radhaz.yamlfile.peek import peek
from radhaz.yamlfile.sources import Sources, clean_name, is_defaults

FOLDER = "sites"


@dataclass(eq=False)
class Site:
    plan_files: set[Path] = field(default_factory=set)
    members: dict[Path, Sources] = field(default_factory=dict)
    """By true path, whether or not they were asked for."""
    missing: list[str] = field(default_factory=list)
    """The station files that belong, or may belong, and are broken."""
    pdf: str = ""
    fingerprint: str = ""
    brief: StudyBrief | None = None
    """Once its study is up to date."""

    @property
    def home(self) -> Path:
        return min(self.plan_files, key=lambda path: (len(path.parts), path))

    @property
    def name(self) -> str:
        names = (peek(sources, "site", "name") for sources in self.members.values())
        stated = next((node.value for node in names if node and isinstance(node.value, str)), "")
        home = self.home
        of_file = home.parent.name if is_defaults(home.name) else Path(clean_name(home.name)).stem
        return " ".join(stated.split()) or of_file

    @property
    def contents(self) -> list[list[str]]:
        return [[digest(source.content) for source in each] for each in self.members.values()]

    @property
    def all_sources(self) -> Sources:
        return tuple(source for each in self.members.values() for source in each)


def find_sites(stations: Mapping[Path, Sources], reader: Reader) -> list[Site]:
    """Those of these stations, each with all its members."""
    true, known = TruePaths(), dict(stations)

    def read(path: Path) -> Sources:
        if path not in known:
            known[path], _ = reader.read(Path(display_path(path)))
        return known[path]

    def plans(path: Path) -> set[Path]:
        return {*_plan_files(read(path), true), *copies.of(path)[:1]}

    copies = Copies(read, true)
    by_file: dict[Path, Site] = {}
    waiting = list(known)
    while waiting:
        files = plans(path := waiting.pop())
        if not files:
            continue
        site, *others = dict.fromkeys(by_file[each] for each in files if each in by_file) or [
            Site()
        ]
        for other in others:
            site.members |= other.members
            site.missing += other.missing
            site.plan_files |= other.plan_files
        site.members[path] = known[path]
        for file in files - by_file.keys():
            if is_defaults(file.name):
                for neighbor in map(true.file, station_files(file.parent, [])):
                    if not read(neighbor):
                        site.missing.append(display_path(neighbor))
                    elif file in plans(neighbor):
                        waiting.append(neighbor)
            elif [file] == (holders := copies.of(file))[:1]:
                waiting += holders
                site.missing += map(display_path, copies.unreadable_beside(file))
        site.plan_files |= files
        by_file |= dict.fromkeys(site.plan_files, site)
    sites = sorted(set(by_file.values()), key=lambda site: site.home)
    for site in sites:
        site.members = dict(sorted(site.members.items()))
        site.missing = list(dict.fromkeys(site.missing))
    # Two sites of one name are told apart by their plans' files, wherever the project is moved.
    keys = {(site.home.parts[-2:], number): site for number, site in enumerate(sites)}
    for key, pdf in pdf_names(FOLDER, {key: site.name for key, site in keys.items()}).items():
        keys[key].pdf = pdf
    return sites


def _plan_files(sources: Sources, true: TruePaths) -> Iterator[Path]:
    """A station that lists places of its own still stands on its neighbors' site."""
    places, fence = (peek(sources, "site", key) for key in ("places", "fence"))
    has_own_fence = peek(sources[-1:], "site", "fence") is not None
    is_apart = has_own_fence or not (places and places.value)
    inherited = None if is_apart else peek(sources[:-1], "site", "places")
    for node in (places, fence, inherited):
        if node and node.value:
            yield true.file(Path(node.location.file))
