"""Lays a file's values over its defaults."""

from collections.abc import Callable, Collection
from dataclasses import replace

from radhaz.yamlfile.tree import KeyPath, Node

Displaced = Callable[[KeyPath, Node, Node], Collection[str]]
"""Given a section's path, its farther and its nearer node: the farther keys that no longer hold."""


def merge(far: Node, near: Node, displaced: Displaced, path: KeyPath = ()) -> Node:
    if near.value is None:
        return far
    if not (isinstance(far.value, dict) and isinstance(near.value, dict)):
        return near
    dropped = displaced(path, far, near)
    entries = {key: node for key, node in far.value.items() if key not in dropped}
    for key, node in near.value.items():
        inherited = entries.get(key)
        entries[key] = merge(inherited, node, displaced, (*path, key)) if inherited else node
    return replace(near, value=entries)
