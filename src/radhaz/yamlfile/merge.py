"""Lays a file's values over its defaults."""

from collections.abc import Callable, Collection
from dataclasses import replace

from radhaz.yamlfile.tree import KeyPath, Node

Displaced = Callable[[KeyPath, Node, Node], Collection[str]]
"""Given a section's path, its farther and its nearer node: the farther keys that no longer hold."""


def merge(far: Node, near: Node, displaced: Displaced, path: KeyPath = ()) -> Node:
    """Lay a nearer file's node over a farther one's.

    Sections are merged key by key. A value or a list replaces the farther one whole, and a key
    left empty keeps it.
    """
    if near.value is None:
        return far
    if not (isinstance(far.value, dict) and isinstance(near.value, dict)):
        return near
    dropped = displaced(path, far, near)
    entries = {key: node for key, node in far.value.items() if key not in dropped}
    for key, node in near.value.items():
        if key in entries:
            entries[key] = merge(entries[key], node, displaced, (*path, key))
        else:
            entries[key] = node
    return replace(near, value=entries)
