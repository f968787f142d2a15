"""What every layer says when something is wrong: a finding, at a location in a file."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

Severity = Literal["error", "warning"]
ROW_MARK = "#"
"""Stands between a table's path and a row's name, in what names a station that is a row."""
_MOST_STATIONS_NAMED = 10
_STARTS_WITH_A_CELL = re.compile(r"(sheet '.*?', )?(cell [A-Z]+|row )[0-9]+: ")


@dataclass(frozen=True)
class Finding:
    """A fault or a doubt. Line and column count from 1, and are None for a whole path."""

    file: str
    line: int | None
    column: int | None
    severity: Severity
    code: str
    message: str
    source_line: str = ""
    station: str | None = None
    """The station file that it concerns, where ``file`` may be a defaults file."""
    accepted: bool = False
    """Whether that station lists this warning under ``accept``."""

    @property
    def location(self) -> str:
        """The file, and its line and column if there are any, as an editor reads them."""
        return self.file if self.line is None else f"{self.file}:{self.line}:{self.column}"

    @property
    def names_a_cell(self) -> bool:
        """Whether the message starts with a table's cell or row, which then stands for the line."""
        return bool(_STARTS_WITH_A_CELL.match(self.message))

    def __str__(self) -> str:
        return f"{self.location}: {self.severity}: {self.message} [{self.code}]"


@dataclass(frozen=True)
class Location:
    """A place in a file, or a whole path where line and column are None."""

    file: str
    line: int | None = None
    column: int | None = None
    source_line: str = ""
    within: str = ""
    """Such as a cell or a placemark, in a file whose lines nobody reads. Findings start with it."""

    def error(self, code: str, message: str) -> Finding:
        """Return an error at this location."""
        return self._make_finding("error", code, message)

    def warning(self, code: str, message: str) -> Finding:
        """Return a warning at this location."""
        return self._make_finding("warning", code, message)

    def _make_finding(self, severity: Severity, code: str, message: str) -> Finding:
        if self.within:
            message = f"{self.within}: {message}"
        return Finding(self.file, self.line, self.column, severity, code, message, self.source_line)

    def seen_from(self, other: "Location") -> str:
        """Name this location as a message at the other one should."""
        where = self.within or f"line {self.line}"
        return where if self.file == other.file else f"{where} of {self.file}"


class RadhazError(Exception):
    """The work cannot be done; ``findings`` says where and why."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def unexpected(file: str, error: Exception) -> Finding:
    """Return a finding in place of a traceback, or raise the error if RADHAZ_DEBUG is set."""
    if os.environ.get("RADHAZ_DEBUG"):
        raise error
    if isinstance(error, OSError):
        message = (
            f"the system refused a step: {os_reason(error)}; check the free space and the "
            "permissions, of the folder for temporary files too"
        )
        return Location(file).error("system", message)
    message = (
        f"radhaz met a fault of its own ({type(error).__name__}: {error}); "
        "please report it with the station file, and what RADHAZ_DEBUG=1 prints"
    )
    return Location(file).error("internal", message)


def sort_findings(findings: Iterable[Finding]) -> list[Finding]:
    """Return each finding once, in order of file, line and column."""
    return sorted(dict.fromkeys(findings), key=lambda f: (f.file, f.line or 0, f.column or 0))


def tag_with_station(station: str, findings: Iterable[Finding]) -> list[Finding]:
    """Return the findings, each marked as concerning this station file."""
    return [replace(finding, station=station) for finding in findings]


def merge_repeats(findings: Iterable[Finding]) -> list[Finding]:
    """Give a finding in a shared file once, with its stations named, for people to read."""
    stations_by_finding: dict[Finding, list[str]] = {}
    for finding in findings:
        stations = stations_by_finding.setdefault(replace(finding, station=None), [])
        # A finding in a table names its row already.
        if finding.station and finding.file not in (finding.station, _table_of(finding.station)):
            stations.append(finding.station)

    merged = []
    for finding, stations in stations_by_finding.items():
        if stations:
            merged.append(
                replace(finding, message=f"{finding.message} (for {_name_some(stations)})")
            )
        else:
            merged.append(finding)
    return merge_down_columns(merged)


def _table_of(station: str) -> str:
    return station.rpartition(ROW_MARK)[0]


def _name_some(stations: list[str]) -> str:
    if len(stations) > _MOST_STATIONS_NAMED:
        stations = [*stations[:3], f"{len(stations) - 3:,} more"]
    return listed(stations)


def merge_down_columns(findings: list[Finding]) -> list[Finding]:
    """Say a column's fault once: a heading with no unit is one, however many rows there are."""
    groups: dict[object, list[Finding]] = {}
    for number, each in enumerate(findings):
        cell = _STARTS_WITH_A_CELL.match(each.message)
        key = (
            (each.file, each.column, each.accepted, each.message[cell.end() :]) if cell else number
        )
        groups.setdefault(key, []).append(each)
    merged = []
    for first, *rest in groups.values():
        if rest:
            first = replace(first, message=f"{first.message} (and {len(rest)} more below it)")
        merged.append(first)
    return merged


def has_error(findings: Iterable[Finding]) -> bool:
    """Tell whether any of the findings is an error, as against a warning."""
    return any(finding.severity == "error" for finding in findings)


def quoted(text: str) -> str:
    """Put a user's text between quotes, cut short enough for a message."""
    if len(text) > 60:
        text = text[:57] + "..."
    return f"'{text}'"


def listed(words: Iterable[str], last: str = "and") -> str:
    """Join one word or more as 'a', 'a and b', or 'a, b and c'."""
    *first, final = words
    return f"{', '.join(first)} {last} {final}" if first else final


def os_reason(error: OSError) -> str:
    """Return the system's reason for an error, to stand within a sentence."""
    reason = error.strerror or str(error)
    return reason[:1].lower() + reason[1:]
