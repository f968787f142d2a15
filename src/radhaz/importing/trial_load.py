"""Loads what will be written, so that each fault is known at its cell or line."""

import re
from dataclasses import dataclass, replace

from radhaz.findings import Finding, RadhazError
from radhaz.importing.statements import Statement
from radhaz.importing.station_text import FileLine, holds_back, station_rows
from radhaz.station.load import parse_station
from radhaz.station.model import Station
from radhaz.yamlfile.sources import Source, Sources

_FILE = "imported.yaml"
_MOST_ROUNDS = 5
_ERROR_CELL = re.compile(r"#(REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|FORMULA!|#+)")


@dataclass(frozen=True)
class Loaded:
    statements: list[Statement]
    rows: list[FileLine]
    station: Station | None
    missing: dict[str, str]
    """Each key that is still to be filled in, and how."""

    @property
    def questions(self) -> list[Finding]:
        findings = []
        for each in self.statements:
            if each.question and not each.set_aside:
                tell = each.origin.error if holds_back(each) else each.origin.warning
                what = each.label.text or each.topic
                findings.append(
                    tell(each.code, f"{what}: {each.question}" if what else each.question)
                )
        return findings

    def statement_at(self, finding: Finding) -> Statement | None:
        is_here = finding.file == _FILE and finding.line and finding.line <= len(self.rows)
        return self.rows[(finding.line or 0) - 1][1] if is_here else None

    def in_source_terms(self, message: str) -> str:
        def origin(match: re.Match[str]) -> str:
            number = int(match[1])
            statement = self.rows[number - 1][1] if 0 < number <= len(self.rows) else None
            return f" ({statement.origin.name})" if statement else ""

        return re.sub(r" \(line ([0-9]{1,6})\)", origin, message)


def load(statements: list[Statement], defaults: Sources = ()) -> Loaded:
    """A value that the station file would refuse becomes a question."""
    statements = [_unless_an_error(each) for each in statements]
    for _ in range(_MOST_ROUNDS):
        rows = station_rows([each for each in statements if each.topic])
        loaded = Loaded(statements, rows, None, {})
        content = "\n".join(text for text, _ in rows).encode("utf-8", "replace")
        try:
            station = parse_station((*defaults, Source(_FILE, content)))
        except RadhazError as error:
            faults = [finding for finding in error.findings if finding.severity == "error"]
        else:
            is_whole = not any(map(holds_back, statements))
            return replace(loaded, station=station if is_whole else None)
        asked = {}
        for fault in faults:
            statement = loaded.statement_at(fault)
            if fault.code == "missing_key":
                key, _, remedy = fault.message.partition(" is missing; ")
                loaded.missing[key] = remedy
            elif statement and not statement.question:
                asked[id(statement)] = _asked(
                    statement, loaded.in_source_terms(fault.message), fault
                )
            elif not statement:
                loaded.missing[fault.code] = loaded.in_source_terms(fault.message)
        if not asked:
            break
        statements = [asked.get(id(each), each) for each in statements]
    return loaded


def _unless_an_error(statement: Statement) -> Statement:
    if not _ERROR_CELL.fullmatch(statement.text) or statement.label.text == statement.topic:
        return statement
    question = "its formula has no result; open the workbook, correct the cell, and save it"
    return statement.asking(question, "invalid_value")


def _asked(statement: Statement, message: str, fault: Finding) -> Statement:
    message = re.sub(r"^[\w.]+: ", "", message)
    if fault.code == "missing_unit":
        example = message.rpartition(" ")[2]
        message = (
            f'it has no unit; give it in the heading, or add --column "{statement.label.text}=UNIT"'
            f" with the unit that it is in, such as {example}"
        )
    return statement.asking(message, fault.code)
