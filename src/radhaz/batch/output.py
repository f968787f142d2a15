"""The output folder. A file in it is replaced whole or not at all, and removed only if ours."""

import contextlib
import errno
import os
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from filelock import FileLock, Timeout

from radhaz.batch import records
from radhaz.batch.fingerprint import digest
from radhaz.batch.records import Record
from radhaz.batch.summary import StudySummary, Summary
from radhaz.files import TruePaths, path_key
from radhaz.findings import Location, RadhazError, os_reason

_STATE = ".radhaz"
_RECORDS = f"{_STATE}/records"


class Output:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._true = TruePaths()
        self._real = self._true.folder(folder)
        self._saved = self.read(_RECORDS) or b""
        self.records = records.decode(self._saved)

    def read(self, name: str) -> bytes | None:
        path = self.folder / name
        try:
            return path.read_bytes() if path.is_file() else None
        except OSError:
            return None

    def station_path(self, record: Record) -> Path | None:
        return self.true_path(record.station) if record.station else None

    def true_path(self, relative: str) -> Path:
        return self._true.file(Path(os.path.normpath(self._real / relative)))

    def is_current(self, name: str, fingerprint: str, *also: str) -> bool:
        """Made from these inputs, and still as it was made."""
        record = self.records.get(name)
        if record is None or record.fingerprint != fingerprint:
            return False
        return all(self._is_unaltered(record, file) for file in (name, *also))

    def _is_unaltered(self, record: Record, name: str) -> bool:
        content = self.read(name)
        return content is not None and digest(content) == record.files.get(name)

    def read_unaltered(self, name: str) -> bytes:
        content = self.read(name)
        if content is None or digest(content) != self.records[name].files[name]:
            message = "it was changed during the build; build again"
            raise RadhazError(Location(str(self.folder / name)).error("unreadable_file", message))
        return content

    def store(
        self,
        name: str,
        fingerprint: str,
        files: Mapping[str, bytes],
        station: Path | None = None,
        summary: Summary | None = None,
        study: StudySummary | None = None,
    ) -> None:
        if name not in self.records:
            # The same name in other capitals may be the same file, so it cannot go afterwards.
            for other in [each for each in self.records if path_key(each) == path_key(name)]:
                self.discard(other)
        # The named file last: where another cannot be written, it stays as it was.
        for file in sorted(files, key=name.__eq__):
            if self.read(file) != files[file]:
                self._write(file, files[file])
        if old := self.records.get(name):
            self._remove_unaltered(old, [file for file in old.files if file not in files])
        digests = {file: digest(content) for file, content in files.items()}
        seen_from_here = None if station is None else self.relative(station)
        self.records[name] = Record(fingerprint, digests, seen_from_here, summary, study)

    def relative(self, station: Path) -> str:
        """So that a project can be moved or copied with its output."""
        try:
            return Path(os.path.relpath(station, self._real)).as_posix()
        except ValueError:  # on another drive
            return station.as_posix()

    def discard(self, name: str) -> list[str]:
        """Forgets a record, and returns the files that went with it."""
        removed = self._remove_unaltered(self.records[name], list(self.records[name].files))
        del self.records[name]
        return removed

    def _remove_unaltered(self, record: Record, names: list[str]) -> list[str]:
        ours = [name for name in names if self._is_unaltered(record, name)]
        for name in ours:
            with _as_finding(self.folder / name, "removed"):
                (self.folder / name).unlink()
            with contextlib.suppress(OSError):  # stops at the first folder that is not empty
                for folder in Path(name).parents[:-1]:
                    (self.folder / folder).rmdir()
        return ours

    def save(self) -> None:
        if (content := records.encode(self.records)) != self._saved:
            self._write(_RECORDS, content)

    def _write(self, name: str, content: bytes) -> None:
        # One name will do, under the lock, and a killed build leaves no pile of them.
        path, partial = self.folder / name, self.folder / _STATE / "partial"
        try:
            with _as_finding(path, "written"):
                with partial.open("wb") as stream:
                    stream.write(content)
                    stream.flush()
                    os.fsync(stream.fileno())
                path.parent.mkdir(parents=True, exist_ok=True)
                os.replace(partial, path)
        finally:
            with contextlib.suppress(OSError):
                partial.unlink()


def is_output(folder: Path) -> bool:
    return os.path.exists(folder / _RECORDS)


@contextlib.contextmanager
def open_output(folder: Path, on_wait: Callable[[], None]) -> Iterator[Output]:
    """One build at a time. What was finished is recorded however the build ends."""
    lock = FileLock(folder / _STATE / "lock")
    with _as_finding(folder, "written"):
        (folder / _STATE).mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            on_wait()
            lock.acquire()
    try:
        output = Output(folder)
        try:
            yield output
        finally:
            output.save()
    finally:
        lock.release()


@contextlib.contextmanager
def _as_finding(path: Path, verb: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            remedy = "free some space"
        elif error.errno in (errno.EEXIST, errno.EISDIR, errno.ENOTDIR):
            remedy = "move the file or folder that is in its way"
        else:
            remedy = "close it if it is open in a viewer, or check the folder's permissions"
        message = f"cannot be {verb}: {os_reason(error)}; {remedy}, and build again"
        raise RadhazError(Location(str(path)).error("cannot_write", message)) from None
