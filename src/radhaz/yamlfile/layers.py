"""A station's files as separate trees, for the keys that are needed even if it is broken."""

from dataclasses import dataclass, replace
from functools import lru_cache

from radhaz.findings import Finding, Location, RadhazError
from radhaz.yamlfile import syntax
from radhaz.yamlfile.sources import Source
from radhaz.yamlfile.tree import Node


@dataclass(frozen=True)
class Layer:
    """One file, parsed."""

    source: Source
    root: Node | None
    """None if the file is empty, or is broken."""
    findings: tuple[Finding, ...]
    is_broken: bool = False
    """Whether its faults left no tree at all."""


Layers = tuple[Layer, ...]
"""The farthest defaults first, the station's own file last."""


@lru_cache(maxsize=64)
def parse_layer(source: Source) -> Layer:
    """Parse one file. The result is kept, since many stations share a defaults file."""
    try:
        root, findings = syntax.parse(source)
    except RadhazError as error:
        return Layer(source, None, error.findings, is_broken=True)
    if root and source.stands_for:
        row = source.stands_for[0]
        root = replace(_move_to_cells(root, source.stands_for), location=row, key_location=row)
    return Layer(source, root, tuple(findings))


def _move_to_cells(node: Node, cells: tuple[Location, ...]) -> Node:
    """Return a tree whose locations are the cells that its lines stand for."""
    value = node.value
    if isinstance(value, dict):
        value = {key: _move_to_cells(child, cells) for key, child in value.items()}
    elif isinstance(value, list):
        value = [_move_to_cells(child, cells) for child in value]
    cell = cells[node.key_location.line or 0]
    return replace(node, value=value, location=cell, key_location=cell)


def find_nearest(layers: Layers, *path: str) -> Node | None:
    """Return a key's node from the nearest file that gives it."""
    for layer in reversed(layers):
        if layer.root and (node := layer.root.find(path)):
            return node
    return None
