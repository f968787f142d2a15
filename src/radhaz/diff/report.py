"""What differs between two versions: for the terminal, as JSON, and for a pull request."""

from typing import Any

from radhaz.diff.facts import Change, Difference, Fact
from radhaz.report.github import add_to_job_summary, markdown_table, markdown_text
from radhaz.report.results import show_table
from radhaz.report.terminal import counted, say

_HEADS = ("Kind", "What", "Old", "New")


def _title(difference: Difference) -> str:
    return f"{difference.of.capitalize()} {difference.name}: {difference.status}"


def _cells(change: Change) -> list[str]:
    texts = (" ".join(each.text.split()) if each else "—" for each in (change.old, change.new))
    return [change.kind, change.name, *texts]


def _closing(differences: list[Difference]) -> str:
    if not differences:
        return "Nothing differs."
    return f"{counted(sum(len(each.changes) for each in differences), 'difference')}."


def show_differences(differences: list[Difference]) -> None:
    """Print a table of changes for each station and site that differs."""
    for difference in differences:
        say(_title(difference))
        show_table(_HEADS, map(_cells, difference.changes), words=range(4))
        say()
    say(_closing(differences))


def difference_fields(difference: Difference) -> dict[str, Any]:
    """Return what ``diff --json`` prints of one station or site."""
    changes = []
    for change in difference.changes:
        old, new = _json_value(change, change.old), _json_value(change, change.new)
        changes.append({"kind": change.kind, "name": change.name, "old": old, "new": new})
    return {**difference._asdict(), "changes": changes}


def _json_value(change: Change, fact: Fact | None) -> object:
    if fact is None:
        return None
    return fact.text if change.kind == "input" else fact.value


def differences_to_github(differences: list[Difference]) -> None:
    """Add the differences to the job summary."""
    parts = ["## Changes against the base", _closing(differences)]
    for difference in differences:
        parts.append(f"### {markdown_text(_title(difference))}")
        parts.append(markdown_table(_HEADS, ["---"] * 4, map(_cells, difference.changes)))
    add_to_job_summary("\n\n".join(parts) + "\n")
