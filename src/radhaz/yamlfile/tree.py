"""A tree of text that keeps where each key and value stands in its file."""

import re
from dataclasses import dataclass, replace

from radhaz.findings import Location

KeyPath = tuple[str | int, ...]
"""The keys and list indexes that lead from the root to a node."""

BACKSLASH_MESSAGE = (
    "between double quotes a backslash starts a special character, as \\n starts a new line; "
    "put the text between single quotes instead"
)


@dataclass(frozen=True)
class Node:
    """One value of a file: text, a list, keys by their plain names, or None if left empty."""

    value: "str | list[Node] | dict[str, Node] | None"
    location: Location
    key_location: Location
    """The same as ``location`` for a node with no key."""
    key_text: str = ""
    style: str | None = None
    """The quote or block sign that starts a text, or None for an unquoted one."""
    comment: str = ""
    """What YAML dropped as a comment straight after an unquoted value."""
    anchor: str | None = None
    size: int = 1
    """How many keys and values it holds, itself included."""
    depth: int = 0
    """How many levels lie below it."""

    def trail(self, path: KeyPath) -> "list[Node]":
        """Return this node and those along the path, as far as it exists."""
        nodes = [self]
        for step in path:
            child = nodes[-1]._child(step)
            if child is None:
                break
            nodes.append(child)
        return nodes

    def find(self, path: KeyPath) -> "Node | None":
        """Return the node at the path, unless it is absent or left empty."""
        node = self
        for step in path:
            child = node._child(step)
            if child is None:
                return None
            node = child
        return None if node.value is None else node

    def location_of(self, path: KeyPath) -> Location:
        """Return where a message on the path should point: at a text, or else at a key.

        For a path that does not exist, it is the nearest key above that does.
        """
        node = self.trail(path)[-1]
        location = node.location if isinstance(node.value, str) else node.key_location
        return replace(location, key=dotted(path))

    def _child(self, step: str | int) -> "Node | None":
        if isinstance(self.value, dict) and isinstance(step, str):
            return self.value.get(step)
        if isinstance(self.value, list) and isinstance(step, int) and step < len(self.value):
            return self.value[step]
        return None


def as_plain_data(node: Node) -> object:
    """Return a tree as texts, lists and dicts, with no word of where anything stands."""
    if isinstance(node.value, dict):
        return {key: as_plain_data(child) for key, child in node.value.items()}
    if isinstance(node.value, list):
        return [as_plain_data(child) for child in node.value]
    return node.value


def plain_name(text: str) -> str:
    """Return a key or a choice in lower case, with underscores for its spaces and hyphens."""
    return re.sub(r"[\s_\-–]+", "_", text.strip("“”‘’ \n").lower())


def dotted(path: KeyPath) -> str:
    """Return a path as messages name it, such as site.places.name."""
    return ".".join(step for step in path if isinstance(step, str))
