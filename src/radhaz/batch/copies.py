"""Finds the stations of a folder that each hold a copy of one site's plan, as imported ones do."""

from collections.abc import Callable, Hashable
from functools import cache
from pathlib import Path

from radhaz.batch.discovery import station_files
from radhaz.files import TruePaths
from radhaz.yamlfile.peek import hides, peek
from radhaz.yamlfile.sources import Sources
from radhaz.yamlfile.tree import Node

PLAN_KEYS = ("places", "fence")


class Copies:
    def __init__(self, read: Callable[[Path], Sources], true: TruePaths) -> None:
        self._read, self._true = read, true
        self._in_folder = cache(self._group)

    def of(self, path: Path) -> list[Path]:
        """This station and the others, in order. Empty if its own file has no plan."""
        key = _site_of(self._read(path))
        return self._in_folder(path.parent)[0].get(key, []) if key else []

    def unreadable_beside(self, path: Path) -> list[Path]:
        """They may hold a copy, so a sum without them may be too low."""
        return self._in_folder(path.parent)[1]

    def _group(self, folder: Path) -> tuple[dict[Hashable, list[Path]], list[Path]]:
        groups: dict[Hashable, list[Path]] = {}
        unreadable = []
        for path in map(self._true.file, station_files(folder, [], recursive=False)):
            sources = self._read(path)
            if not sources or any(hides(sources[-1], key) for key in PLAN_KEYS):
                unreadable.append(path)
            elif key := _site_of(sources):
                groups.setdefault(key, []).append(path)
        return groups, unreadable


def _site_of(sources: Sources) -> Hashable:
    """Its name, or failing that the plan itself."""
    plan = tuple(_plain(peek(sources[-1:], "site", key)) for key in PLAN_KEYS)
    return any(plan) and (_plain(peek(sources, "site", "name")) or plan)


def _plain(node: Node | None) -> Hashable:
    value = node and node.value
    if isinstance(value, dict):
        return frozenset((key, _plain(each)) for key, each in value.items())
    if isinstance(value, list):
        return tuple(map(_plain, value))
    return value and " ".join(value.casefold().split())
