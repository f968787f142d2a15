"""Runs tasks on all cores, and outlives a worker that is killed.

Each worker has a pipe of its own, which breaks when it dies. The standard library's pools share
theirs, and can wait for ever on a message too long for a pipe to hold, as fonts and PDFs are.
"""

import contextlib
import gc
import multiprocessing
import os
import pickle
import signal
import sys
import traceback
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from typing import Any

from radhaz.batch.summary import Result
from radhaz.batch.tasks import Task
from radhaz.findings import Location
from radhaz.render.style import Style

# Starting a worker takes as long as rendering this many stations.
_TASKS_PER_START = 2
_MOST_WORKERS = 61  # on Windows
_TRIES = 2


Job = Callable[[], tuple[Task, Style]]
"""Called when its turn comes, so that only the running tasks' bytes are held."""


class Workers(contextlib.ExitStack):
    """They are started as they are needed, and serve until this is closed."""

    def __init__(self, jobs: int | None) -> None:
        super().__init__()
        self._most = min(jobs or _cores(), _MOST_WORKERS)
        self._idle: list[Any] = []
        self._styles: dict[Any, str] = {}  # the digest of the one that each pipe was last sent

    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[int, Result]]:
        """Each job's number and result, as they finish."""
        count = min(self._most, max(len(self._idle), len(jobs) // _TASKS_PER_START))
        if count <= 1 and not self._idle:
            for number, job in enumerate(jobs):
                yield number, _work_and_collect(*job())
            return
        waiting, tries = deque(range(len(jobs))), Counter[int]()
        running: dict[Any, tuple[int, str]] = {}  # each busy worker's pipe, its job and that's file

        def hand_out() -> None:
            free = min(len(waiting), count - len(running))
            # All are started before any is written to, since that waits for it to be up.
            for pipe in [self._idle.pop() if self._idle else _start(self) for _ in range(free)]:
                task, style = jobs[number := waiting.popleft()]()
                running[pipe] = number, task.file
                _send(pipe, (task, None if self._styles.get(pipe) == style.digest else style))
                self._styles[pipe] = style.digest

        hand_out()
        while running:
            ready = wait(list(running))
            for pipe in [each for each in running if each in ready]:
                (number, file), result = running.pop(pipe), _receive(pipe)
                self._idle += [] if result is None else [pipe]
                tries[number] += 1
                is_retried = result is None and tries[number] < _TRIES
                waiting += [number] if is_retried else []
                hand_out()
                if not is_retried:
                    yield number, result or _stopped(file)


def _send(pipe: Any, message: object) -> None:
    with contextlib.suppress(OSError):  # a dead process shows when its pipe is read
        # send() leaves a buffer behind if interrupted, of which Python 3.13 complains.
        pipe.send_bytes(pickle.dumps(message))


def _receive(pipe: Any) -> Result | None:
    """None if the worker has died."""
    try:
        answer: Result | Exception = pipe.recv()
    except (EOFError, OSError):
        return None
    if isinstance(answer, Exception):
        raise answer
    return answer


def _stopped(file: str) -> Result:
    message = (
        "the process that was rendering it was stopped, perhaps for want of memory; "
        "build again, with --jobs 1 if it goes on"
    )
    return Result(errors=[Location(file).error("worker_stopped", message)])


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _work_and_collect(task: Task, style: Style) -> Result:
    # Layout makes so many objects that collecting as it goes is a good part of its time.
    # With the collector off they all stay in its youngest generation, where one pass frees them.
    gc.disable()
    try:
        from radhaz.batch.job import work

        return work(task, style)
    finally:
        gc.collect(0)
        gc.enable()


def _start(workers: contextlib.ExitStack) -> Any:
    """A new worker's pipe. The worker ends when that is closed, or when this process dies."""
    # Not forked: Pango's threads do not survive that.
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    with theirs, _interrupts_held():
        process = context.Process(target=_serve, args=(theirs,), daemon=True)
        process.start()
        workers.callback(process.join)
        workers.callback(ours.close)
    return ours


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker started in here is deaf to Ctrl-C from its first line, and prints no traceback."""
    if sys.platform == "win32":
        yield
        return
    # Left to start with the first worker, it would let Ctrl-C through again.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with contextlib.suppress(EOFError, OSError):
        style: Any = None
        while True:
            task, new_style = pipe.recv()
            style = new_style or style
            try:
                answer: Result | Exception = _work_and_collect(task, style)
            except Exception as error:
                error.add_note(traceback.format_exc())
                answer = error
            _send(pipe, answer)
    if pdf := sys.modules.get("radhaz.render.pdf"):
        pdf.renderer_for.cache_clear()  # lets WeasyPrint remove its copies of the fonts
    # Frozen objects are not swept once more as the process ends.
    gc.freeze()
