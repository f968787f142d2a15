"""What "Make exhibits" in the Windows zip does: build, and open the index.

Its window closes when it ends, so whatever the user must read is in the index, or it waits.
"""

import contextlib
import os
import sys
import webbrowser
from pathlib import Path

from radhaz.findings import unexpected
from radhaz.project.discovery import DEFAULT_FOLDER
from radhaz.project.tables import FOUND_IN_A_FOLDER
from radhaz.report import terminal


def main() -> None:
    """Build each thing that was dropped on the program, or else the stations beside it."""
    terminal.prepare_streams()
    program, *dropped = (Path(os.path.abspath(each)) for each in sys.argv)
    paths = dropped or [program.with_name(DEFAULT_FOLDER)]
    terminal.say("Making the exhibits. The first time takes longest.")
    try:
        are_shown = [_build_and_show(path) for path in paths]
    except KeyboardInterrupt:
        sys.exit(1)
    except Exception as error:
        terminal.show_findings([unexpected("radhaz", error)])
        are_shown = [False]
    if not all(are_shown):
        with contextlib.suppress(EOFError, KeyboardInterrupt):
            input("Press Enter to close this window.")
        sys.exit(1)


def _build_and_show(path: Path) -> bool:
    """Build, and tell whether this build's own index was opened."""
    # Here, so that the window stays open on a library that does not load.
    from radhaz.output.build import build
    from radhaz.output.request import Request
    from radhaz.report.building import ProgressBar, show_outcome

    path = _folder_or_itself(path)
    # From here, messages name the files briefly.
    os.chdir(path.parent)
    request = Request([Path(path.name)], _output_for(path), needs_index=True)
    with contextlib.closing(ProgressBar()) as bar:
        outcome = build(request, bar)
    show_outcome(outcome)
    if outcome.index is None:
        return False
    index = path.parent / outcome.index
    # A path, since Windows misreads the escapes in a file: address.
    if webbrowser.open(str(index)):
        return True
    terminal.say(f"No browser would open {index}; open it yourself.")
    return False


def _folder_or_itself(path: Path) -> Path:
    """Take the stations folder for its own workbook, so that there is one set of its PDFs."""
    if path.name.lower() in FOUND_IN_A_FOLDER and path.parent.name.lower() == DEFAULT_FOLDER:
        return path.parent
    return path


def _output_for(path: Path) -> Path:
    """Name the output folder. Two projects that lie side by side must not share one."""
    if path.name.lower() == DEFAULT_FOLDER:
        return Path("out")
    return Path(f"{path.name.replace('.', '-')}-out")
