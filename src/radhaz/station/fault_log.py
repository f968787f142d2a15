"""Collects a station's faults, and puts pydantic's into an engineer's words."""

import re
from dataclasses import replace

from pydantic import ValidationError

from radhaz.findings import Location
from radhaz.station.hints import hint_for
from radhaz.station.keys import all_keys, column_key, keys_under, without_indexes
from radhaz.station.sections.controls import CONTROL_TAGS
from radhaz.station.value_types import ParseState, Refusal
from radhaz.words import Either, Give, Name, Words, listed, quoted
from radhaz.yamlfile.syntax import missing_space
from radhaz.yamlfile.tree import KeyPath, Node, dotted, plain_name


class FaultLog:
    """Adds errors to the findings of a station that is being read."""

    def __init__(self, state: ParseState) -> None:
        self.state = state
        self._root = state.root
        # Keys that were tried but misspelled or misplaced: calling them missing too is noise.
        self._attempted: list[tuple[str, ...]] = []

    def add(self, location: Location, code: str, fault: Words, remedy: Words = "") -> None:
        """Add one error."""
        self.state.findings.append(location.error(code, fault, remedy))

    def add_bad_value(self, path: KeyPath, code: str, fault: Words) -> None:
        """Add an error that starts with the value's key, or with its heading."""
        location = replace(self._root.trail(path)[-1].location, key=dotted(path))
        self.state.findings.append(location.value_error(code, fault))

    def add_missing(self, path: KeyPath, remedy: Words, or_else: tuple[str, ...] = ()) -> None:
        """Report an absent key, unless the user tried to give it or one of ``or_else``.

        It is reported in the station's own file, even if its section is inherited.
        """
        section, key = path[:-1], path[-1]
        if any(self._was_attempted((*section, each)) for each in (key, *or_else)):
            return
        locations = [node.key_location for node in self._root.trail(path)]
        in_own_file = [each for each in locations if each.file == self._root.location.file]
        location = replace(in_own_file[-1], key=dotted(path))
        name = Either(dotted(path), Name(column_key(path)))
        self.add(location, "missing_key", (name, " is missing"), remedy)

    def add_validation_error(self, error: ValidationError) -> None:
        """Add each fault that pydantic found, in words that say what to write."""
        # Absent keys last, once all the attempts at them are known.
        for detail in sorted(error.errors(), key=lambda detail: detail["type"] == "missing"):
            path = self._path_as_typed(detail["loc"])
            node = self._root.trail(path)[-1]
            refusal = detail.get("ctx", {}).get("error")
            if isinstance(refusal, Refusal):
                self.add_bad_value(path, refusal.code, refusal.words)
            elif detail["type"] == "extra_forbidden":
                self._add_unknown_key(path, node)
            elif detail["type"] == "missing":
                self._add_missing_required_key(path)
            else:
                self._add_not_a_section(path, node)

    def _was_attempted(self, path: KeyPath) -> bool:
        names = without_indexes(path)
        return any(names[: len(attempt)] == attempt for attempt in self._attempted)

    def _path_as_typed(self, model_path: KeyPath) -> KeyPath:
        """Drop the steps that only the model has: tags, and the index of a lone item."""
        path: KeyPath = ()
        for step in model_path:
            if step in CONTROL_TAGS:
                continue
            parent = self._root.find(path)
            if isinstance(step, int) and parent and not isinstance(parent.value, list):
                continue
            path = (*path, step)
        return path

    def _add_missing_required_key(self, path: KeyPath) -> None:
        value_type = all_keys()[without_indexes(path)].kind
        if value_type:
            in_file = f"add a line such as '{path[-1]}: {value_type.example}'"
            in_table: Words = Give((column_key(path),))
        else:
            in_file = f"add a line such as '{path[-1]}:' with its keys"
            in_table = "fill in its columns"
        self.add_missing(path, Either(in_file, in_table))

    def _add_unknown_key(self, path: KeyPath, node: Node) -> None:
        section = without_indexes(path[:-1])
        where = f"under {dotted(section)}" if section else "at the top level"
        fault = f"{quoted(node.key_text)} is not a key {where}"
        if advice := missing_space(node.key_text):
            intended_key = plain_name(node.key_text.partition(":")[0])
            self._attempted.append((*section, intended_key))
            message = advice
        elif _is_text_after_a_comma(node):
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
        self.add(node.key_location, "unknown_key", message)

    def _add_not_a_section(self, path: KeyPath, node: Node) -> None:
        """Report text or a list that stands where keys belong."""
        self._attempted.append(without_indexes(path))
        is_text = isinstance(node.value, str)
        is_list = isinstance(node.value, list)
        if is_text and (advice := missing_space(node.location.source_line)):
            self.add(node.location, "syntax", advice)
        elif is_text and without_indexes(path) == ("site", "fence"):
            message = (
                "site.fence takes its corners, each as '- {east: 0 m, north: 0 m}'; for the "
                "distance to it, write boundary_distance, and to state that there is one, "
                "list restricted_access under controls"
            )
            self.add(node.location, "invalid_value", message)
        elif is_list and path == ("transmitter",):
            message = "transmitter holds a list; write 'transmitters:' for several"
            self.add(node.key_location, "invalid_value", message)
        else:
            what = "a list" if is_list else "text"
            message = (
                f"{dotted(path)} takes keys, not {what}; "
                f"write them below it, indented, from {listed(keys_under(path))}"
            )
            self.add(node.location, "invalid_value", message)


def _is_text_after_a_comma(node: Node) -> bool:
    """Tell whether a key is only the rest of a text, as 'Inc.' is in {applicant: Acme, Inc.}."""
    if node.value is not None:
        return False
    return bool(re.search(r"{.*, *" + re.escape(node.key_text), node.key_location.source_line))
