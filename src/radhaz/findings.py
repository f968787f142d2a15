"""What every layer says when something is wrong: a finding, at a location in a file."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

Severity = Literal["error", "warning"]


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
        return self.file if self.line is None else f"{self.file}:{self.line}:{self.column}"

    def __str__(self) -> str:
        return f"{self.location}: {self.severity}: {self.message} [{self.code}]"


@dataclass(frozen=True)
class Location:
    file: str
    line: int | None = None
    column: int | None = None
    source_line: str = ""

    def error(self, code: str, message: str) -> Finding:
        return Finding(self.file, self.line, self.column, "error", code, message, self.source_line)

    def warning(self, code: str, message: str) -> Finding:
        return Finding(
            self.file, self.line, self.column, "warning", code, message, self.source_line
        )

    def seen_from(self, other: "Location") -> str:
        """Name this location as a message at the other one should."""
        return f"line {self.line}" + ("" if self.file == other.file else f" of {self.file}")


class RadhazError(Exception):
    """The work cannot be done; ``findings`` says where and why."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def unexpected(file: str, error: Exception) -> Finding:
    """In place of a traceback."""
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
    """Each finding once, by file and line."""
    return sorted(dict.fromkeys(findings), key=lambda f: (f.file, f.line or 0, f.column or 0))


def tag_with_station(station: str, findings: Iterable[Finding]) -> list[Finding]:
    return [replace(finding, station=station) for finding in findings]


def merge_repeats(findings: Iterable[Finding]) -> list[Finding]:
    """For people to read: a finding in a shared file stands once, and names its stations."""
    stations: dict[Finding, list[str]] = {}
    for finding in findings:
        named = stations.setdefault(replace(finding, station=None), [])
        named += [finding.station] if finding.station and finding.station != finding.file else []
    return [
        replace(finding, message=f"{finding.message} (for {listed(named)})") if named else finding
        for finding, named in stations.items()
    ]


def has_error(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def quoted(text: str) -> str:
    """A user's text, short enough for a message."""
    return "'" + (text if len(text) <= 60 else text[:57] + "...") + "'"


def listed(words: Iterable[str], last: str = "and") -> str:
    *first, final = words
    return f"{', '.join(first)} {last} {final}" if first else final


def os_reason(error: OSError) -> str:
    reason = error.strerror or str(error)
    return reason[:1].lower() + reason[1:]
