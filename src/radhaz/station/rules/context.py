"""What a station's files say, as far as it could be read, and how to report a fault in it."""

from typing import Any

from radhaz.station.fault_log import FaultLog
from radhaz.yamlfile.tree import KeyPath, Node


class RuleContext:
    def __init__(self, faults: FaultLog) -> None:
        self._faults = faults
        self._root = faults.reading.root
        self.missing = faults.missing

    def node(self, *path: str | int) -> Node | None:
        return self._root.find(path)

    def has(self, *path: str | int) -> bool:
        return self.node(*path) is not None

    def is_section(self, *path: str | int) -> bool:
        node = self.node(*path)
        return node is not None and isinstance(node.value, dict)

    def value(self, *path: str | int) -> Any:
        return self._faults.reading.values.get(path)

    def fault(self, path: KeyPath, code: str, message: str) -> None:
        """At the value, or at the key of a section or a list."""
        node = self._root.trail(path)[-1]
        self._faults.at(
            node.location if isinstance(node.value, str) else node.key_location, code, message
        )

    def clash(self, first: KeyPath, second: KeyPath, why: str, code: str = "conflict") -> None:
        """Reports at the first key. ``why`` is the rest of the sentence, with {} for the second."""
        location = self._root.trail(first)[-1].key_location

        def cite(path: KeyPath) -> str:
            node = self._root.trail(path)[-1]
            value = f" of {node.value}" if isinstance(node.value, str) else ""
            return f"{path[-1]}{value} ({node.key_location.seen_from(location)})"

        self._faults.at(location, code, f"{cite(first)} {why.format(cite(second))}")
