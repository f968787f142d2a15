"""Finds the filings: the stations of one application, and the broken files that may be of it."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from radhaz.files import TruePaths, path_key
from radhaz.project.discovery import DEFAULT_FOLDER
from radhaz.project.stations import LoadedStation, StationLoader
from radhaz.review.filing import FilingCaption, FilingId, caption_of, exhibit_order
from radhaz.yamlfile.encoding import decode

LastCaptions = Mapping[Path, FilingCaption | None]
"""What each station said of its filing when it was last built, by true path."""

_Captioned = dict[LoadedStation, FilingCaption]


@dataclass(frozen=True, eq=False)
class FilingGroup:
    """The station files of one application, whether or not they were asked for."""

    id: FilingId
    members: list[LoadedStation]
    """The sound ones, in exhibit order."""
    missing: list[LoadedStation]
    """The files that belong, or may belong, and are broken."""
    captions: list[FilingCaption]
    """The members', and then the last that is known of the missing ones."""

    @property
    def name(self) -> str:
        return self.captions[0].title


def find_filings(
    stations: Sequence[LoadedStation], loader: StationLoader, last_captions: LastCaptions
) -> list[FilingGroup]:
    """Return the filings that these stations belong to, each with all its members."""
    in_a_filing = _group_by_filing(stations, last_captions)
    nearby = _neighbors([each for group in in_a_filing.values() for each in group], loader)
    candidates = list(dict.fromkeys([*stations, *nearby]))
    with_neighbors = _group_by_filing(candidates, last_captions)
    broken = [station for station in candidates if station.analysis is None]
    return [_make_filing(each, with_neighbors[each], broken) for each in sorted(in_a_filing)]


def _group_by_filing(
    stations: Sequence[LoadedStation], last_captions: LastCaptions
) -> dict[FilingId, _Captioned]:
    """Group the stations whose filing is known, or was before they broke, in exhibit order."""
    by_filing: dict[FilingId, _Captioned] = defaultdict(dict)
    for station in sorted(stations, key=_order_in_filing):
        caption = _caption(station, last_captions)
        if caption and caption.id:
            by_filing[caption.id][station] = caption
    return by_filing


def _make_filing(
    filing_id: FilingId, known: _Captioned, broken: list[LoadedStation]
) -> FilingGroup:
    members = [station for station in known if station.analysis]
    missing = [each for each in broken if each in known or _may_belong(each, filing_id, members)]
    return FilingGroup(filing_id, members, missing, list(known.values()))


def _caption(station: LoadedStation, last_captions: LastCaptions) -> FilingCaption | None:
    if station.analysis:
        return caption_of(station.analysis.station)
    return last_captions.get(station.true_path)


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


def _may_belong(broken: LoadedStation, filing_id: FilingId, members: list[LoadedStation]) -> bool:
    """Tell whether a broken file mentions a filing, or is unreadable and beside a member."""
    if not broken.layers:
        return any(member.true_path.parent == broken.true_path.parent for member in members)
    text = "".join(decode(source.content) for source in broken.sources)
    return _unquoted(filing_id.text) in _unquoted(text)


def _unquoted(text: str) -> str:
    """Return a text in capitals, without what YAML's quoting and folding can change."""
    return re.sub(r"[\s'\"\\]", "", text).upper() or text
