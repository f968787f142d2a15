"""A station's files as separate trees, for the keys that are needed even if it is broken."""

from dataclasses import dataclass
from functools import lru_cache

from radhaz.findings import Finding, RadhazError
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


def parse_layer(source: Source) -> Layer:
    """Return a source with its tree, or with the faults that leave it none."""
    if source.root:
        return Layer(source, source.root, findings=())
    return _parse_file(source)


@lru_cache(maxsize=64)  # many stations share a defaults file
def _parse_file(source: Source) -> Layer:
    try:
        root, findings = syntax.parse(source)
    except RadhazError as error:
        return Layer(source, None, error.findings, is_broken=True)
    return Layer(source, root, tuple(findings))


def find_nearest(layers: Layers, *path: str) -> Node | None:
    """Return a key's node from the nearest file that gives it."""
    for layer in reversed(layers):
        if layer.root and (node := layer.root.find(path)):
            return node
    return None
