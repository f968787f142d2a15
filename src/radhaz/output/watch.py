"""Builds again whenever an input changes, or a file that was held open is let go.

It looks at the files rather than waiting for events. Defaults may stand in any folder above a
station, editors save by renaming, git replaces whole folders, and network drives send no events.
"""

import contextlib
import os
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from radhaz.exposure.analysis import analyze
from radhaz.findings import Finding, RadhazError
from radhaz.output.request import Outcome, Request
from radhaz.output.tasks import ExhibitTask, run_task
from radhaz.pdf_library import import_pikepdf
from radhaz.project.discovery import find_files, stamp_folder, stamp_stations
from radhaz.review.verdict import judge
from radhaz.station.load import parse_station
from radhaz.station.starter import STARTER
from radhaz.style.styles import Style, Watched, stamp_of
from radhaz.style.templates import read_templates, shipped_folder
from radhaz.yamlfile.sources import Source

_PAUSE_S = 0.04
_MOST_SHARE_OF_A_CORE = 0.1
_FIRST_RETRY_S = 0.5
_LAST_RETRY_S = 60.0


class _Obstacles:
    """The files that the last build was refused, as when a viewer on Windows holds a PDF open."""

    def __init__(self) -> None:
        self._refusals: set[tuple[str, str]] = set()
        self._pause_s = _FIRST_RETRY_S
        self._due = 0.0

    def note(self, findings: list[Finding]) -> None:
        """Take a build's refusals from its findings, and set when to look at them again."""
        refusals = {
            (each.file, each.code)
            for each in findings
            if each.code == "cannot_write"
            or (each.code == "unreadable_file" and os.path.isfile(each.file))
        }
        # Some, such as a full disk, show only in a build, which is tried less and less often.
        if refusals == self._refusals:
            self._pause_s = min(2 * self._pause_s, _LAST_RETRY_S)
        else:
            self._pause_s = _FIRST_RETRY_S
        self._refusals = refusals
        self._due = time.monotonic() + self._pause_s

    def may_have_cleared(self) -> bool:
        """Tell whether it is time to build again because a refused file seems free."""
        if time.monotonic() < self._due:
            return False
        self._due = time.monotonic() + _FIRST_RETRY_S
        return any(_is_free(*refusal) for refusal in self._refusals)


def _is_free(file: str, code: str) -> bool:
    try:
        if code == "unreadable_file":
            Path(file).open("rb").close()
        elif os.path.isfile(file):
            # This changes nothing, and Windows refuses it while the file is held open.
            os.replace(file, file)
    except OSError:
        return False
    return True


class _Snapshot(NamedTuple):
    """The inputs' stamps. Two snapshots differ if a build could."""

    found: object
    """Of the stations, their defaults and the templates."""
    named: dict[Watched, object]
    """Of the logos, maps, templates and neighbors that the stations lead to."""


def watch(request: Request, build: Callable[[Request], Outcome], ready: Callable[[], None]) -> None:
    """Build, and build again on every change, until interrupted."""
    obstacles = _Obstacles()
    request = replace(request, earlier_loads={})
    found = _stamp_inputs(request)
    outcome = build(request)
    request = replace(request, force=False)
    _warm_up(request)
    while True:
        obstacles.note(outcome.findings)
        ready()
        found = _wait_for_change(request, _Snapshot(found, outcome.stamps), obstacles).found
        outcome = build(request)


def _wait_for_change(request: Request, built: _Snapshot, obstacles: _Obstacles) -> _Snapshot:
    """Return the changed inputs once two looks in a row agree, so that a save is over."""
    last = built
    pause_s = _PAUSE_S
    while True:
        time.sleep(pause_s)
        started = time.monotonic()
        now = _Snapshot(_stamp_inputs(request), {each: _stamp(each) for each in built.named})
        if now == last and (now != built or obstacles.may_have_cleared()):
            return now
        last = now
        if now == built:
            look_s = time.monotonic() - started
            pause_s = max(_PAUSE_S, look_s / _MOST_SHARE_OF_A_CORE)
        else:
            pause_s = _PAUSE_S


def _stamp_inputs(request: Request) -> object:
    found = find_files(request.paths)
    stations = stamp_stations([station.path for station in found.stations.values()])
    templates = [stamp_of(each) for each in (shipped_folder(), request.templates) if each]
    return stations, templates, found.findings, found.unbuilt_tables


def _stamp(watched: Watched) -> object:
    return stamp_of(watched) if isinstance(watched, Path) else stamp_folder(*watched)


def _warm_up(request: Request) -> None:
    """Render the starter file, so that the first save does not wait for libraries and fonts."""
    analysis = analyze(parse_station((Source(STARTER.name, STARTER.read_bytes()),)))
    with contextlib.suppress(RadhazError):  # the build has reported it
        style = Style(read_templates(request.templates))
        import_pikepdf()
        run_task(ExhibitTask(STARTER.name, analysis, judge(analysis)), style)
