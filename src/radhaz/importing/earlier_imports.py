"""The files that an earlier import of the same source wrote, held against what it says now."""

import contextlib
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from radhaz.findings import RadhazError
from radhaz.statements.candidates import NO_LABEL
from radhaz.statements.labels import kind_of
from radhaz.station.value_types import Refusal
from radhaz.yamlfile.encoding import decode
from radhaz.yamlfile.layers import parse_layer
from radhaz.yamlfile.sources import Source, is_defaults, is_yaml, read_source
from radhaz.yamlfile.tree import Node

_NAMES_ITS_SOURCE = re.compile(r"  # (cell [A-Z]+[0-9]|row [0-9]|line [0-9]|page [0-9])")


@dataclass(frozen=True)
class StatedValues:
    """What the text of a station file says, key by key."""

    texts: dict[str, str]
    imported: frozenset[str]
    """The keys whose lines name a cell or a line as their source, unlike those typed later."""

    @property
    def signature(self) -> frozenset[tuple[str, object]]:
        """The imported values, by which a row is known wherever it stands."""
        return frozenset((key, _read_value(key, self.texts[key])) for key in self.imported)


def read_values(content: bytes) -> StatedValues:
    """Return a file's values, without a label that an import made up. A broken file has none."""
    root = parse_layer(Source("", content)).root
    texts, imported = {}, set()
    for key, node in _walk(root, "") if root else ():
        line = node.key_location.source_line
        if NO_LABEL not in line:
            texts[key] = " ".join(str(node.value).split())
        if _NAMES_ITS_SOURCE.search(line):
            imported.add(key)
    return StatedValues(texts, frozenset(imported & texts.keys()))


def _walk(node: Node, key: str) -> Iterator[tuple[str, Node]]:
    if isinstance(node.value, str):
        yield key.removeprefix("."), node
        return
    children = (
        node.value.items() if isinstance(node.value, dict) else enumerate(node.value or [], 1)
    )
    for step, child in children:
        yield from _walk(child, f"{key}.{step}")


def _read_value(key: str, text: str) -> object:
    """Return a value as it is read, so that 560 cm is 5.6 m, or else its text."""
    kind = kind_of(key)
    with contextlib.suppress(Refusal, NotImplementedError):
        if kind and isinstance(value := kind.read(text), float):
            return value
    return text


def list_differences(in_file: StatedValues, in_source: StatedValues) -> list[str]:
    """Name each value that the source gives otherwise than the file. Keys typed later are none."""
    differences = []
    for key in dict.fromkeys([*in_source.texts, *sorted(in_file.imported)]):
        old, new = in_file.texts.get(key), in_source.texts.get(key)
        if old is None or new is None or _read_value(key, old) != _read_value(key, new):
            differences.append(f"{key} is {new or 'empty'} here, and {old or 'absent'} in the file")
    return differences


def find_earlier_imports(folder: Path, openings: tuple[str, ...]) -> dict[Path, StatedValues]:
    """Return the folder's station files that start in one of these ways, with their values."""
    found = {}
    with contextlib.suppress(OSError):
        for name in sorted(os.listdir(folder)):
            if not is_yaml(name) or is_defaults(name):
                continue
            with contextlib.suppress(RadhazError):
                content = read_source(str(folder / name)).content
                if decode(content).startswith(openings):
                    found[folder / name] = read_values(content)
    return found
