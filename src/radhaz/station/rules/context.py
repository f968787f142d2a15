"""What a station's files say, as far as it could be read, and how to report a fault in it."""

from dataclasses import replace
from typing import Any

from radhaz.station.fault_log import FaultLog
from radhaz.words import Words, quoted
from radhaz.yamlfile.tree import KeyPath, Node, dotted


class RuleContext:
    """Lets a rule look keys up, and report what it finds wrong with them."""

    def __init__(self, faults: FaultLog) -> None:
        self._faults = faults
        self._root = faults.state.root
        self._values = faults.state.values

    def node(self, *path: str | int) -> Node | None:
        """Return what is typed under a key, or None if it is absent or left empty."""
        return self._root.find(path)

    def has(self, *path: str | int) -> bool:
        """Tell whether a key is given, even if its value could not be read."""
        return self.node(*path) is not None

    def is_section(self, *path: str | int) -> bool:
        """Tell whether a key is given and holds more keys."""
        node = self.node(*path)
        return node is not None and isinstance(node.value, dict)

    def item_paths(self, *path: str | int) -> list[KeyPath]:
        """Return where each item under a key stands. One mapping is a list of one."""
        node = self.node(*path)
        if node and isinstance(node.value, list):
            return [(*path, index) for index in range(len(node.value))]
        return [path] if self.is_section(*path) else []

    def value_paths(self, *path: str | int) -> list[KeyPath]:
        """Return where each value stands, under a key that takes one value or a list of them."""
        node = self.node(*path)
        return [path] if node and isinstance(node.value, str) else self.item_paths(*path)

    def value(self, *path: str | int) -> Any:
        """Return a key's value, or None if it is absent or could not be read."""
        return self._values.get(path)

    def report(self, path: KeyPath, code: str, message: Words) -> None:
        """Report a fault at a value, or at the key of a section or a list."""
        self._faults.add(self._root.location_of(path), code, message)

    def report_value(self, path: KeyPath, code: str, message: Words) -> None:
        """Report a fault that starts with the value's key, or with its heading."""
        self._faults.add_bad_value(path, code, message)

    def report_missing(self, path: KeyPath, remedy: Words, or_else: tuple[str, ...] = ()) -> None:
        """Report an absent key. ``or_else`` names the keys beside it that would do as well."""
        self._faults.add_missing(path, remedy, or_else)

    def report_clash(
        self, first: KeyPath, second: KeyPath, why: str, remedy: Words, code: str = "conflict"
    ) -> None:
        """Report two keys that do not go together, at the first of them.

        ``why`` is the rest of a sentence that starts with the first key, with {} for the second.
        """
        location = replace(self._root.trail(first)[-1].key_location, key=dotted(first))

        def cite(path: KeyPath) -> str:
            node = self._root.trail(path)[-1]
            cell = node.key_location.cell
            name = (
                quoted(cell.heading) if cell and cell.heading else dotted(path).rpartition(".")[2]
            )
            value = f" of {node.value}" if isinstance(node.value, str) else ""
            return f"{name}{value} ({node.key_location.seen_from(location)})"

        # A message at a cell starts with its heading already.
        is_at_cell = location.cell and location.cell.heading
        subject = quoted(str(self._root.trail(first)[-1].value)) if is_at_cell else cite(first)
        self._faults.add(location, code, f"{subject} {why.format(cite(second))}", remedy)
