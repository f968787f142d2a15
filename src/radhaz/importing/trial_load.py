"""Loads what will be written, so that each fault is known at its cell or line."""

import re
from dataclasses import dataclass, field, replace

from radhaz.findings import Finding, RadhazError
from radhaz.importing.station_text import FileLine, holds_back, write_lines
from radhaz.statements.control_columns import apply_control_columns
from radhaz.statements.statement import Statement
from radhaz.station.load import parse_station
from radhaz.station.model import Station
from radhaz.yamlfile.sources import Source, Sources

_FILE = "imported.yaml"
_ERROR_CELL = re.compile(r"#(REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|FORMULA!|#+)")


@dataclass(frozen=True)
class TrialLoad:
    """The lines of a station file that is not yet written, and what came of loading them."""

    statements: list[Statement]
    lines: list[FileLine]
    station: Station | None = None
    """None while a value is missing, or a question holds the file back."""
    missing: dict[str, str] = field(default_factory=dict)
    """Each key that is still to be filled in, and how."""

    @property
    def in_doubt(self) -> list[Statement]:
        """Return the statements that are needed, and have a question."""
        return [each for each in self.statements if each.question and not each.set_aside]

    @property
    def questions(self) -> list[Finding]:
        """Return each question as a finding: an error if it holds the file back."""
        findings = []
        for each in self.in_doubt:
            subject = each.label.text or each.topic
            message = f"{subject}: {each.question}" if subject else each.question
            if holds_back(each):
                findings.append(each.origin.error(each.code, message))
            else:
                findings.append(each.origin.warning(each.code, message))
        return findings

    def statement_at(self, finding: Finding) -> Statement | None:
        """Return the statement that a finding on this file is about."""
        if finding.file != _FILE or not finding.line:
            return None
        return self._statement_on_line(finding.line)

    def in_source_terms(self, message: str) -> str:
        """Rewrite each '(line 7)' of a message as the cell or line of the source."""

        def name_origin(match: re.Match[str]) -> str:
            statement = self._statement_on_line(int(match[1]))
            return f" ({statement.origin.name})" if statement else ""

        return re.sub(r" \(line ([0-9]{1,6})\)", name_origin, message)

    def _statement_on_line(self, number: int) -> Statement | None:
        if 0 < number <= len(self.lines):
            return self.lines[number - 1].statement
        return None


def try_loading(statements: list[Statement], defaults: Sources = ()) -> TrialLoad:
    """Write and load a station in memory. A value that the load refuses becomes a question.

    One fault may hide another, so this is done again until no new question comes of it.
    """
    statements = [ask_if_error_cell(each) for each in statements]
    statements = apply_control_columns(statements, defaults)
    while True:
        trial = TrialLoad(statements, write_lines([each for each in statements if each.topic]))
        content = "\n".join(line.text for line in trial.lines).encode("utf-8", "replace")
        try:
            station = parse_station((*defaults, Source(_FILE, content)))
        except RadhazError as error:
            faults = [finding for finding in error.findings if finding.severity == "error"]
        else:
            if any(holds_back(each) for each in statements):
                return trial
            return replace(trial, station=station)
        trial = replace(trial, missing=_find_missing(trial, faults))
        asked = _ask_about_faults(trial, faults)
        if not asked:
            return trial
        statements = [asked.get(id(each), each) for each in statements]


def ask_if_error_cell(statement: Statement) -> Statement:
    """Return a statement with a question if its cell shows an error such as #REF!."""
    if not _ERROR_CELL.fullmatch(statement.text) or statement.label.text == statement.topic:
        return statement
    question = "its formula has no result; open the workbook, correct the cell, and save it"
    return statement.asking(question, "invalid_value")


def _find_missing(trial: TrialLoad, faults: list[Finding]) -> dict[str, str]:
    """Return the remedy for each missing key, and for each fault that is no statement's."""
    missing = {}
    for fault in faults:
        if fault.code == "missing_key":
            key, _, remedy = fault.message.partition(" is missing; ")
            missing[key] = remedy
        elif not trial.statement_at(fault):
            missing[fault.code] = trial.in_source_terms(fault.message)
    return missing


def _ask_about_faults(trial: TrialLoad, faults: list[Finding]) -> dict[int, Statement]:
    """Return each newly refused statement with its fault as a question, by the old one's id."""
    asked = {}
    for fault in faults:
        statement = trial.statement_at(fault)
        if fault.code == "missing_key" or not statement or statement.question:
            continue
        question = re.sub(r"^[\w.]+: ", "", trial.in_source_terms(fault.message))
        if fault.code == "missing_unit":
            example = question.rpartition(" ")[2]
            question = (
                "it has no unit; give it in the heading, or add "
                f'--column "{statement.label.text}=UNIT" with the unit that it is in, '
                f"such as {example}"
            )
        asked[id(statement)] = statement.asking(question, fault.code)
    return asked
