"""YAML text to a tree that keeps each value's source text and place.

Only PyYAML's parser is used, never its typing, which reads 0125 as 85 and lets a repeated key win.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import yaml

from radhaz.findings import Finding, Location, RadhazError, quoted

MAX_DEPTH = 20
MAX_VALUES = 10_000
MAX_COPIED_VALUES = 2000

KeyPath = tuple[str | int, ...]

_EMPTY = ("", "~", "null", "Null", "NULL")
_HARMLESS_TAGS = {
    f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq")
}
# A drive letter, or an escape that no one means in prose, such as the \t of "\tower".
_WINDOWS_PATH = re.compile(r'\b[A-Za-z]:\\[^"]|\\[0abtvfreNLP]')
BACKSLASH_MESSAGE = (
    "between double quotes a backslash starts a special character, as \\n starts a new line; "
    "put the text between single quotes instead"
)


@dataclass(frozen=True)
class Node:
    value: "str | list[Node] | dict[str, Node] | None"
    location: Location
    key_location: Location
    key_text: str = ""
    style: str | None = None
    comment: str = ""
    """What YAML dropped as a comment straight after an unquoted value."""
    anchor: str | None = None
    size: int = 1
    depth: int = 0

    def trail(self, path: KeyPath) -> "list[Node]":
        """This node and those along the path, as far as it exists."""
        nodes = [self]
        for step in path:
            value = nodes[-1].value
            if isinstance(value, dict) and isinstance(step, str) and step in value:
                nodes.append(value[step])
                continue
            if not (isinstance(value, list) and isinstance(step, int) and step < len(value)):
                break
            nodes.append(value[step])
        return nodes

    def find(self, path: KeyPath) -> "Node | None":
        """The node at the path, unless it is absent or left empty."""
        nodes = self.trail(path)
        return nodes[-1] if len(nodes) > len(path) and nodes[-1].value is not None else None


def plain_name(text: str) -> str:
    """A key or a choice, whatever its capitals, spaces and hyphens."""
    return re.sub(r"[\s_\-–]+", "_", text.strip("“”‘’ \n").lower())


def dotted(path: KeyPath) -> str:
    return ".".join(step for step in path if isinstance(step, str))


class TreeBuilder:
    """Builds one document. Raises PyYAML's errors as they come, and RadhazError past a limit."""

    def __init__(self, file: str, text: str, shown_lines: list[str]) -> None:
        self.findings: list[Finding] = []
        self._file = file
        self._text = text
        self._shown_lines = shown_lines
        self._events: Iterator[yaml.Event] = yaml.parse(text, Loader=yaml.SafeLoader)
        self._anchors: dict[str, Node] = {}
        self._used_anchors: set[str] = set()
        self._count = self._copied = 0

    def build(self) -> Node | None:
        root = None
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                node = self._node(next(self._events), 0)
                if node.value is None:
                    continue
                if root is not None:
                    message = (
                        "a second document starts here, and a file holds one antenna; "
                        "remove the '---' line, or move what follows to a file of its own"
                    )
                    self.findings.append(self._location(event).error("syntax", message))
                    break
                root = node
        self._report_unused_anchors()
        return root and self._with_used_anchors_only(root)

    def _location(self, event: yaml.Event) -> Location:
        assert event.start_mark is not None
        line = min(event.start_mark.line, len(self._shown_lines) - 1)
        return Location(self._file, line + 1, event.start_mark.column + 1, self._shown_lines[line])

    def _node(self, event: yaml.Event, depth: int) -> Node:
        location = self._location(event)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, location, depth)
        assert isinstance(event, yaml.ScalarEvent | yaml.CollectionStartEvent)
        first = self._count
        self._spend(1, depth, location)
        if event.tag is not None and event.tag not in _HARMLESS_TAGS:
            tag = quoted(event.tag.replace("tag:yaml.org,2002:", "!!"))
            message = (
                f"{tag} is a YAML tag, which a station file may not hold; "
                "remove it, or put the text between single quotes"
            )
            self.findings.append(location.error("syntax", message))
        if isinstance(event, yaml.ScalarEvent):
            node = self._scalar(event, location)
        else:
            is_list = isinstance(event, yaml.SequenceStartEvent)
            value = self._items(depth + 1) if is_list else self._entries(depth + 1)
            children = value.values() if isinstance(value, dict) else value
            below = 1 + max((child.depth for child in children), default=0)
            node = Node(value, location, location, size=self._count - first, depth=below)
        if event.anchor:
            node = self._anchors[event.anchor] = replace(node, anchor=event.anchor)
        return node

    def _spend(self, values: int, depth: int, location: Location) -> None:
        self._count += values
        if depth > MAX_DEPTH:
            message = f"the nesting is over the limit of {MAX_DEPTH} levels; a station needs four"
        elif self._count > MAX_VALUES:
            message = (
                f"the file is over the limit of {MAX_VALUES} keys and values; remove what the "
                "station does not need"
            )
        elif self._copied > MAX_COPIED_VALUES:
            message = (
                f"the file's aliases are over the limit of {MAX_COPIED_VALUES} keys and values "
                "when written out; remove what the station does not need"
            )
        else:
            return
        raise RadhazError(location.error("too_large", message))

    def _alias(self, event: yaml.AliasEvent, location: Location, depth: int) -> Node:
        # An anchor is known only once it is closed, so an alias can never contain itself.
        name = event.anchor or ""
        if name not in self._anchors:
            raise yaml.MarkedYAMLError(problem="undefined alias", problem_mark=event.start_mark)  # type: ignore[arg-type]
        self._used_anchors.add(name)
        node = self._anchors[name]
        self._copied += node.size
        self._spend(node.size, depth + node.depth, location)
        return replace(node, anchor=None)

    def _scalar(self, event: yaml.ScalarEvent, location: Location) -> Node:
        assert event.start_mark is not None and event.end_mark is not None
        end = event.end_mark.index
        source = self._text[event.start_mark.index : end]
        text, comment = event.value, ""
        if event.style == '"' and _WINDOWS_PATH.search(source.replace("\\\\", " ")):
            self.findings.append(location.error("syntax", BACKSLASH_MESSAGE))
            text = source[1:-1]
        if event.style is None:
            rest = self._text[end : end + 200].partition("\n")[0].strip()
            comment = rest if rest.startswith("#") else ""
        is_empty = text in _EMPTY if event.style is None else not text.strip()
        return Node(
            None if is_empty else text, location, location, style=event.style, comment=comment
        )

    def _items(self, depth: int) -> list[Node]:
        items = []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            items.append(self._node(event, depth))
        return [item for item in items if item.value is not None]

    def _entries(self, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            key = self._node(event, depth)
            node = self._node(next(self._events), depth)
            if not isinstance(key.value, str):
                message = (
                    "this is not a key with a value; write 'key: value', "
                    "and put text that starts with { or [ between single quotes"
                )
                self.findings.append(key.location.error("syntax", message))
            elif (name := plain_name(key.value)) in entries:
                first = entries[name].key_location.seen_from(key.location)
                message = (
                    f"{quoted(key.value)} is given twice, on {first} and on line "
                    f"{key.location.line}; keep the one that is right"
                )
                self.findings.append(key.location.error("duplicate_key", message))
            else:
                entries[name] = replace(node, key_location=key.location, key_text=key.value)
        if merge := entries.pop("<<", None):
            for base in merge.value if isinstance(merge.value, list) else [merge]:
                if isinstance(base.value, dict):
                    entries = base.value | entries
                else:
                    message = "'<<' copies keys from elsewhere; follow it with an alias to them"
                    self.findings.append(merge.key_location.error("syntax", message))
        return entries

    def _report_unused_anchors(self) -> None:
        for name, node in self._anchors.items():
            if name not in self._used_anchors and not isinstance(node.value, list | dict):
                message = (
                    f"YAML takes {quoted('&' + name)} for a label and leaves it out of the value; "
                    "put the text between single quotes, or remove the label"
                )
                self.findings.append(node.location.warning("dropped_text", message))

    def _with_used_anchors_only(self, root: Node) -> Node:
        """Clears the anchor of each top-level value that no alias uses.

        What keeps its anchor may stand under a key of the user's own, to be copied from.
        """
        if not isinstance(root.value, dict):
            return root
        entries = {
            name: node if node.anchor in self._used_anchors else replace(node, anchor=None)
            for name, node in root.value.items()
        }
        return replace(root, value=entries)
