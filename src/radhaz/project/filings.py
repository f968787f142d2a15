"""Finds the filings: the stations of one application, and the broken files that may be of it.

They follow from the files on disk alone, and never from an earlier build.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from radhaz.files import TruePaths, path_key
from radhaz.project.broken_files import read_section
from radhaz.project.discovery import DEFAULT_FOLDER
from radhaz.project.stations import LoadedStation, StationLoader
from radhaz.review.filing import FilingCaption, FilingId, caption_of, exhibit_order
from radhaz.yamlfile.layers import find_nearest
from radhaz.yamlfile.tree import Node

_NAMING_KEYS = ("file_number", "name", "call_sign", "type")


@dataclass(frozen=True, eq=False)
class FilingGroup:
    """The station files of one application, whether or not they were asked for."""

    id: FilingId
    members: list[LoadedStation]
    """The sound ones, in exhibit order."""
    missing: list[LoadedStation]
    """The files that belong, or may belong, and are broken."""
    captions: list[FilingCaption]
    """The members', and then what can be read of the missing ones'."""

    @property
    def name(self) -> str:
        return self.captions[0].title

    @property
    def needs_binding(self) -> bool:
        """Whether there is more to it than one exhibit."""
        has_front = any(caption.name or caption.is_certified for caption in self.captions)
        has_study = any(
            each.analysis and each.analysis.station.site.has_plan for each in self.members
        )
        return len(self.members) + len(self.missing) > 1 or has_front or has_study


def find_filings(stations: Sequence[LoadedStation], loader: StationLoader) -> list[FilingGroup]:
    """Return the filings of these stations and of their neighbors, each with all its members."""
    nearby = load_neighbors([each for each in stations if _read_caption(each).id], loader)
    candidates = sorted(dict.fromkeys([*stations, *nearby]), key=_order_in_filing)
    captions: dict[FilingId, dict[LoadedStation, FilingCaption]] = defaultdict(dict)
    for station in candidates:
        caption = _read_caption(station)
        if caption.id:
            captions[caption.id][station] = caption

    sound = [station for station in candidates if station.analysis]
    unsure = {
        each: (_folder_of(each, sound), _texts_in_doubt(each))
        for each in candidates
        if _hides_its_filing(each)
    }
    filings = []
    for filing_id, known in sorted(captions.items()):
        members = [station for station in known if station.analysis]
        missing = [station for station in known if not station.analysis]
        for station, (folder, texts) in unsure.items():
            is_beside = any(member.true_path.is_relative_to(folder) for member in members)
            names = {name for c in known.values() for name in (c.file_number, c.name, c.call_sign)}
            is_named = any(name.casefold() in texts for name in names if name)
            if (is_beside or is_named) and station not in known:
                missing.append(station)
        filings.append(FilingGroup(filing_id, members, missing, list(known.values())))
    return filings


def _read_caption(station: LoadedStation) -> FilingCaption:
    """Return what a station says of its filing, or what can be read of that if it is broken."""
    if station.analysis:
        return caption_of(station.analysis.station)
    layers = read_section(station, "filing").layers
    file_number, name, call_sign, kind = (
        _text_of(find_nearest(layers, "filing", key)) for key in _NAMING_KEYS
    )
    is_certified = find_nearest(layers, "filing", "certification") is not None
    return FilingCaption(file_number, name, call_sign, kind, is_certified)


def _hides_its_filing(station: LoadedStation) -> bool:
    """Tell whether a broken file may be of another filing than the one that can be read of it."""
    if station.analysis:
        return False
    is_at_fault = any(error.key.startswith("filing") for error in station.errors)
    return is_at_fault or not read_section(station, "filing").is_whole


def _texts_in_doubt(broken: LoadedStation) -> set[str]:
    """Return the values that may name a file's filing, though their keys are misspelled."""
    nodes: list[Node] = []
    for section in read_section(broken, "filing").doubtful:
        nodes += section.value.values() if isinstance(section.value, dict) else [section]
    return {text.casefold() for text in map(_text_of, nodes) if text}


def _text_of(node: Node | None) -> str | None:
    return " ".join(node.value.split()) if node and isinstance(node.value, str) else None


def _folder_of(broken: LoadedStation, sound: list[LoadedStation]) -> Path:
    """Return a broken file's folder, or the nearest above it that holds a sound station."""
    for folder in broken.true_path.parents:
        if any(station.true_path.is_relative_to(folder) for station in sound):
            return folder
    return broken.true_path.parent


def _order_in_filing(station: LoadedStation) -> tuple[bool, list[str | int], Path]:
    if station.analysis is None:
        return True, [], station.true_path
    return False, exhibit_order(station.analysis.station.exhibit), station.true_path


def load_neighbors(stations: list[LoadedStation], loader: StationLoader) -> list[LoadedStation]:
    """Return the stations of the same projects as these."""
    one_by_folder = {each.true_path.parent: each for each in stations if each.layers}
    trees = {tree_of(station, loader.true_paths) for station in one_by_folder.values()}
    neighbors = []
    for folder, recursive in sorted(trees):
        neighbors += loader.load_folder(folder, recursive)
    return neighbors


def tree_of(station: LoadedStation, true_paths: TruePaths) -> tuple[Path, bool]:
    """Return the folder in which to look for a station's fellows, and whether to look below it.

    It is the enclosing stations folder or that of the farthest defaults, whichever is higher.
    With neither, it is the station's own folder alone.
    """
    tops = [true_paths.folder(Path(source.file).parent) for source in station.sources[:-1]]
    for folder in station.true_path.parents:
        if path_key(folder.name) == DEFAULT_FOLDER:
            tops.append(folder)
            break
    if not tops:
        return station.true_path.parent, False
    return min(tops, key=lambda top: len(top.parts)), True
