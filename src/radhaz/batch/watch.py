"""Builds again whenever an input changes, or a file that was held open is let go.

It looks at the files rather than waiting for events. Defaults may stand in any folder above a
station, editors save by renaming, git replaces whole folders, and network drives send no events.
"""

import contextlib
import os
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from radhaz.batch.discovery import find_stations
from radhaz.batch.run import Outcome, Request
from radhaz.batch.tasks import ExhibitTask
from radhaz.batch.workers import Workers
from radhaz.findings import Finding, RadhazError
from radhaz.render.style import Style, stamp_of
from radhaz.render.templates import read_templates, shipped_folder
from radhaz.station.starter import STARTER
from radhaz.yamlfile.sources import Source, defaults_names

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
        refusals = {
            (each.file, each.code)
            for each in findings
            if each.code == "cannot_write"
            or (each.code == "unreadable_file" and os.path.isfile(each.file))
        }
        # Some, such as a full disk, show only in a build, which is tried less and less often.
        is_same = refusals == self._refusals
        self._pause_s = min(2 * self._pause_s, _LAST_RETRY_S) if is_same else _FIRST_RETRY_S
        self._refusals, self._due = refusals, time.monotonic() + self._pause_s

    def may_have_cleared(self) -> bool:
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


def watch(request: Request, build: Callable[[Request], object], ready: Callable[[], None]) -> None:
    """Runs until interrupted."""
    obstacles = _Obstacles()
    named: dict[Path, object] = {}  # the logos and folders that the stations name

    def note(outcome: Outcome) -> None:
        obstacles.note(outcome.findings)
        named.clear()
        named.update(outcome.style_stamps)

    request = replace(request, on_end=note)
    built = _look(request)
    build(request)
    request = replace(request, force=False)
    _warm_up(request)
    while True:
        ready()
        built = _next_change(request, built, named, obstacles)
        build(request)


def _next_change(
    request: Request, built: object, named: dict[Path, object], obstacles: _Obstacles
) -> object:
    """Waits for two looks in a row to agree, so that a save is over."""
    last = before = built, dict(named)
    pause_s = _PAUSE_S
    while True:
        time.sleep(pause_s)
        started = time.monotonic()
        now = _look(request), {path: stamp_of(path) for path in named}
        if now == last and (now != before or obstacles.may_have_cleared()):
            return now[0]
        idle_s = (time.monotonic() - started) / _MOST_SHARE_OF_A_CORE
        last, pause_s = now, max(_PAUSE_S, idle_s if now == before else 0)


def _look(request: Request) -> object:
    found = find_stations(request.paths)
    inputs = _inputs([station.path for station in found.stations.values()], request)
    return {path: stamp_of(path) for path in inputs}, found.findings


def _inputs(stations: list[Path], request: Request) -> Iterator[Path]:
    yield from stations
    homes = {Path(os.path.abspath(folder)) for folder in {path.parent for path in stations}}
    for folder in homes.union(*(home.parents for home in homes)):
        yield from (folder / name for name in defaults_names(folder))
    yield from filter(None, (shipped_folder(), request.templates))


def _warm_up(request: Request) -> None:
    """So that the first save does not wait for the libraries and fonts to load."""
    import radhaz.render.filing  # noqa: F401

    starter = (Source(STARTER.name, STARTER.read_bytes()),)
    with contextlib.suppress(RadhazError):  # the build has reported it
        style = Style(read_templates(request.templates))
        list(Workers(1).run([lambda: (ExhibitTask(starter), style)]))
