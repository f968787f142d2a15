"""Finds the filings: the stations of one application, and the broken files that may be of it.

They follow from the files on disk alone, and never from an earlier build.
"""

import contextlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from radhaz.files import TruePaths, path_key
from radhaz.findings import RadhazError
from radhaz.project.discovery import DEFAULT_FOLDER
from radhaz.project.stations import LoadedStation, StationLoader
from radhaz.review.filing import FilingCaption, FilingId, caption_of, exhibit_order
from radhaz.station.keys import keys_under
from radhaz.yamlfile.layers import Layers, find_nearest, parse_layer
from radhaz.yamlfile.sources import read_defaults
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
    nearby = _neighbors([each for each in stations if _read_caption(each).id], loader)
    candidates = sorted(dict.fromkeys([*stations, *nearby]), key=_order_in_filing)
    captions: dict[FilingId, dict[LoadedStation, FilingCaption]] = defaultdict(dict)
    for station in candidates:
        caption = _read_caption(station)
        if caption.id:
            captions[caption.id][station] = caption

    sound = [station for station in candidates if station.analysis]
    unsure = {each: _folder_of(each, sound) for each in candidates if _hides_its_filing(each)}
    filings = []
    for filing_id, known in sorted(captions.items()):
        members = [station for station in known if station.analysis]
        missing = [station for station in known if not station.analysis]
        for station, folder in unsure.items():
            is_beside = any(member.true_path.is_relative_to(folder) for member in members)
            if is_beside and station not in known:
                missing.append(station)
        filings.append(FilingGroup(filing_id, members, missing, list(known.values())))
    return filings


def _read_caption(station: LoadedStation) -> FilingCaption:
    """Return what a station says of its filing, or what can be read of that if it is broken."""
    if station.analysis:
        return caption_of(station.analysis.station)
    layers: Layers = station.layers
    if not layers:
        with contextlib.suppress(RadhazError):
            layers = tuple(map(parse_layer, read_defaults(station.true_path.parent)))
    texts = []
    for key in _NAMING_KEYS:
        node = find_nearest(layers, "filing", key)
        texts.append(" ".join(node.value.split()) if node and isinstance(node.value, str) else None)
    file_number, name, call_sign, kind = texts
    is_certified = find_nearest(layers, "filing", "certification") is not None
    return FilingCaption(file_number, name, call_sign, kind, is_certified)


def _hides_its_filing(station: LoadedStation) -> bool:
    """Tell whether a broken file may be of another filing than the one that can be read of it."""
    if station.analysis:
        return False
    if not station.layers or station.layers[-1].root is None:
        return True
    for error in station.errors:
        # A row with too many cells may have its values under the wrong headings.
        if error.key.startswith("filing") or (error.cell and error.code == "syntax"):
            return True
    for layer in station.layers:
        if layer.is_broken or (layer.root and not _has_only_known_keys(layer.root, ())):
            return True
        filing = layer.root and layer.root.find(("filing",))
        if filing and not _has_only_known_keys(filing, ("filing",)):
            return True
    return False


def _has_only_known_keys(section: Node, path: tuple[str, ...]) -> bool:
    if not isinstance(section.value, dict):
        return False
    return all(key in keys_under(path) or node.anchor for key, node in section.value.items())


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


def _neighbors(stations: list[LoadedStation], loader: StationLoader) -> list[LoadedStation]:
    """Return the stations that could be of the same filings as these."""
    one_by_folder = {each.true_path.parent: each for each in stations if each.layers}
    trees = {_tree_of(station, loader.true_paths) for station in one_by_folder.values()}
    neighbors = []
    for folder, recursive in sorted(trees):
        neighbors += loader.load_folder(folder, recursive)
    return neighbors


def _tree_of(station: LoadedStation, true_paths: TruePaths) -> tuple[Path, bool]:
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
