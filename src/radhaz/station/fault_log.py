"""Collects a station's faults, and puts pydantic's into an engineer's words."""

import re

from pydantic import ValidationError

from radhaz.findings import Location, listed, quoted
from radhaz.station.hints import hint_for
from radhaz.station.keys import all_keys, keys_under, without_indexes
from radhaz.station.sections.controls import CONTROL_TAGS
from radhaz.station.value_types import ParseState, Refusal
from radhaz.yamlfile.syntax import missing_space
from radhaz.yamlfile.tree import KeyPath, Node, dotted, plain_name


class FaultLog:
    def __init__(self, reading: ParseState) -> None:
        self.reading = reading
        self._root = reading.root
        # Keys that were tried but misspelled or misplaced: calling them missing too is noise.
        self._attempted: list[tuple[str, ...]] = []

    def at(self, location: Location, code: str, message: str) -> None:
        self.reading.findings.append(location.error(code, message))

    def missing(self, path: KeyPath, remedy: str, or_else: tuple[str, ...] = ()) -> None:
        """Reports an absent key, in the station's own file even if its section is inherited."""
        for key in (path[-1], *or_else):
            names = without_indexes((*path[:-1], key))
            if any(names[: len(tried)] == tried for tried in self._attempted):
                return
        places = [node.key_location for node in self._root.trail(path)]
        location = [location for location in places if location.file == self._root.location.file][
            -1
        ]
        self.at(location, "missing_key", f"{dotted(path)} is missing; {remedy}")

    def add_validation_error(self, error: ValidationError) -> None:
        # Absent keys last, once all the attempts at them are known.
        for detail in sorted(error.errors(), key=lambda detail: detail["type"] == "missing"):
            path = self._as_typed(tuple(s for s in detail["loc"] if s not in CONTROL_TAGS))
            node = self._root.trail(path)[-1]
            refusal = detail.get("ctx", {}).get("error")
            if isinstance(refusal, Refusal):
                self.at(node.location, refusal.code, f"{dotted(path)}: {refusal}")
            elif detail["type"] == "extra_forbidden":
                self._unknown(path, node)
            elif detail["type"] == "missing":
                kind = all_keys()[without_indexes(path)].kind
                what = f"'{path[-1]}: {kind.example}'" if kind else f"'{path[-1]}:' with its keys"
                self.missing(path, f"add a line such as {what}")
            else:
                self._not_a_section(path, node)

    def _as_typed(self, path: KeyPath) -> KeyPath:
        """Without the index that the model gives to one value in place of a list."""
        typed: KeyPath = ()
        for step in path:
            node = self._root.find(typed)
            if not (isinstance(step, int) and node and not isinstance(node.value, list)):
                typed = (*typed, step)
        return typed

    def _unknown(self, path: KeyPath, node: Node) -> None:
        section = without_indexes(path[:-1])
        where = f"under {dotted(section)}" if section else "at the top level"
        fault = f"{quoted(node.key_text)} is not a key {where}"
        line = node.key_location.source_line
        if advice := missing_space(node.key_text):
            self._attempted.append((*section, plain_name(node.key_text.partition(":")[0])))
            message = advice
        elif node.value is None and re.search(r"{.*, *" + re.escape(node.key_text), line):
            message = f"{fault}; between {{ and }} a comma ends a value, so put the text in quotes"
        elif hint := hint_for(node.key_text, section):
            self._attempted += hint.keys
            message = f"{fault}; {hint.advice}"
        elif section == ("controls",):
            self._attempted.append(("controls", "text"))
            message = (
                f"{fault}; list each control as '- warning_signs', with no colon, "
                "or as {text: '...', regions: [ground]} with the text between single quotes"
            )
        else:
            message = f"{fault}; remove it, unless it is one of {listed(keys_under(section), 'or')}"
        self.at(node.key_location, "unknown_key", message)

    def _not_a_section(self, path: KeyPath, node: Node) -> None:
        self._attempted.append(without_indexes(path))
        if isinstance(node.value, str) and (advice := missing_space(node.location.source_line)):
            self.at(node.location, "syntax", advice)
        elif without_indexes(path) == ("site", "fence") and isinstance(node.value, str):
            message = (
                "site.fence takes its corners, each as '- {east: 0 m, north: 0 m}'; for the "
                "distance to it, write boundary_distance, and to state that there is one, "
                "list restricted_access under controls"
            )
            self.at(node.location, "invalid_value", message)
        elif path == ("transmitter",) and isinstance(node.value, list):
            message = "transmitter holds a list; write 'transmitters:' for several"
            self.at(node.key_location, "invalid_value", message)
        else:
            what = "a list" if isinstance(node.value, list) else "text"
            message = (
                f"{dotted(path)} takes keys, not {what}; "
                f"write them below it, indented, from {listed(keys_under(path))}"
            )
            self.at(node.location, "invalid_value", message)
