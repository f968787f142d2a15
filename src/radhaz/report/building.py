"""What a build shows as it runs, and when it ends."""

import sys
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

from radhaz.output.request import Outcome
from radhaz.report import terminal


class ProgressBar:
    """A build's listener. The bar is shown only on a terminal, and for more than one document."""

    def __init__(self) -> None:
        self._bar: Progress | None = None

    def waiting(self, out: Path) -> None:
        """Say that another build has the output folder."""
        terminal.note(f"waiting for another build of {out} to finish")

    def progress(self, done: int, total: int) -> None:
        """Move the bar, starting it if need be."""
        if self._bar is None and total > 1 and sys.stderr.isatty():
            self._bar = _start_bar(total)
        if self._bar is not None:
            self._bar.update(self._bar.task_ids[0], completed=done)

    def close(self) -> None:
        """Take the bar off the screen."""
        if self._bar is not None:
            self._bar.stop()


def _start_bar(total: int) -> Progress:
    bar = Progress(
        "Building",
        BarColumn(),
        MofNCompleteColumn(),
        TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        refresh_per_second=4,
    )
    bar.add_task("", total=total)
    bar.start()
    return bar


def show_outcome(outcome: Outcome) -> None:
    """Print the files removed and written, the findings, the notes and the counts."""
    for path in outcome.removed:
        terminal.say(f"removed {path}")
    for path in outcome.written:
        terminal.say(f"wrote {path}")
    terminal.show_findings(outcome.findings)
    for text in all_notes(outcome):
        terminal.note(text)
    terminal.say(closing_summary(outcome))


def all_notes(outcome: Outcome) -> list[str]:
    """Return a build's notes, after one for each file that it moved out of its way."""
    moves = [
        f"{old} was not as radhaz wrote it, so it is kept as {new}" for old, new in outcome.moved
    ]
    return moves + outcome.notes


def closing_summary(outcome: Outcome) -> str:
    """Return a build's last line. A draft is counted as built or unchanged too."""
    states = ("built", "unchanged", "draft", "failed")
    counts = ", ".join(f"{outcome.counts[state]} {state}" for state in states)
    if not outcome.findings:
        return counts
    return f"{counts}; {terminal.tally(outcome.findings)}"
