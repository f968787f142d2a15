"""A build's findings as GitHub annotations, and its stations as a job summary."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from radhaz.findings import Finding, Location, RadhazError, os_reason
from radhaz.merging import merge_repeats
from radhaz.output.request import Outcome
from radhaz.report import terminal
from radhaz.report.building import all_notes, closing_summary

# GitHub drops the annotations of one severity past these, and the whole of a longer summary.
_MOST_ANNOTATIONS = 10
_MOST_SUMMARY_BYTES = 1024 * 1024
_CUT_SHORT = "\n\nGitHub has room for no more. The log and index.html have the rest.\n"
_FIGURES = {
    "size_m": "Size (m)",
    "frequency_ghz": "Frequency (GHz)",
    "power_w": "Power (W)",
    "near_field_mw_cm2": "Near field (mW/cm²)",
    "occupational_distance_m": "To occupational limit (m)",
    "general_distance_m": "To general limit (m)",
    "keep_out_m": "Keep-out (m)",
    "category": "Highest category",
}


def report_to_github(outcome: Outcome) -> None:
    """Print a build's findings as annotations, and add its table to the job summary."""
    marked = [finding for finding in merge_repeats(outcome.findings) if not finding.accepted]
    for finding in marked:
        terminal.say(_annotation(finding))
    counts = Counter(finding.severity for finding in marked)
    if any(count > _MOST_ANNOTATIONS for count in counts.values()):
        terminal.say(
            f"::notice title=More findings::GitHub marks only {_MOST_ANNOTATIONS} of each kind. "
            f"The job summary lists them all: {terminal.tally(outcome.findings)}."
        )
    add_to_job_summary(_job_summary(outcome))


def add_to_job_summary(markdown: str) -> None:
    """Append to the job summary, if GitHub has named a file for one."""
    if path := os.environ.get("GITHUB_STEP_SUMMARY"):
        try:
            with open(path, "ab") as stream:
                stream.write(_within_limit(markdown))
        except OSError as error:
            message = f"cannot be written: {os_reason(error)}; check GITHUB_STEP_SUMMARY"
            raise RadhazError(Location(path).error("cannot_write", message)) from None


def _in_repository(name: str) -> str:
    """Return a file's path from the top of the repository, by which GitHub finds it."""
    file, top = Path(name).absolute(), Path(os.environ.get("GITHUB_WORKSPACE", ".")).absolute()
    return (file.relative_to(top) if file.is_relative_to(top) else file).as_posix()


def _annotation(finding: Finding) -> str:
    fields = {"file": _in_repository(finding.file), "line": finding.line, "col": finding.column}
    listed = ",".join(
        f"{name}={_escaped(str(value), ':,')}"
        for name, value in {**fields, "title": finding.code}.items()
        if value
    )
    return f"::{finding.severity} {listed}::{_escaped(finding.message)}"


def _escaped(text: str, also: str = "") -> str:
    return re.sub(f"[%\r\n{also}]", lambda match: f"%{ord(match[0]):02X}", text)


def _job_summary(outcome: Outcome) -> str:
    heads = ["Station", "Exhibit", "Status", *_FIGURES.values(), "Findings"]
    rule = ["---"] * 3 + ["--:"] * len(_FIGURES) + ["---"]
    table = markdown_table(heads, rule, map(_cells, outcome.rows))
    errors_first = sorted(
        merge_repeats(outcome.findings), key=lambda finding: finding.severity != "error"
    )
    remarks = [
        *map(_remark, errors_first),
        *(f"- Note: {markdown_text(n)}" for n in all_notes(outcome)),
    ]
    parts = (["## Exhibits"], [closing_summary(outcome)], remarks, [table])
    return "\n\n".join(filter(None, map("\n".join, parts))) + "\n"


def markdown_table(heads: Sequence[str], rule: Sequence[str], rows: Iterable[list[str]]) -> str:
    """Return a Markdown table whose cells stay text. ``rule`` is the line under the heads."""
    table = [heads, rule, *(map(markdown_text, row) for row in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in table)


def _remark(finding: Finding) -> str:
    where = _in_repository(finding.file) + (f", line {finding.line}" if finding.line else "")
    what = markdown_text(f"{where}: {finding.message}")
    return f"- **{finding.severity.capitalize()}** in {what} (`{finding.code}`)"


def _within_limit(summary: str) -> bytes:
    content = summary.encode("utf-8", "replace")  # a file's name need not be valid UTF-8
    if len(content) <= _MOST_SUMMARY_BYTES:
        return content
    whole_lines = content[: _MOST_SUMMARY_BYTES - len(_CUT_SHORT)].rpartition(b"\n")[0]
    return whole_lines + _CUT_SHORT.encode()


def _cells(row: dict[str, Any]) -> list[str]:
    figures = [(row["figures"] or {}).get(name, "") for name in _FIGURES]
    codes = dict.fromkeys(finding["code"] for finding in row["findings"])
    return [row["file"], row["exhibit"] or "", row["status"], *figures, ", ".join(codes)]


def markdown_text(cell: str) -> str:
    """Return a text on one line, with nothing that Markdown or HTML would act on."""
    return re.sub(r"([\\`*_~\[\]<>&|$@#:!])", r"\\\1", " ".join(cell.split()))
