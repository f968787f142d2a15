"""The output folder. A file in it is replaced whole or not at all, and removed only if ours."""

import contextlib
import errno
import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from filelock import FileLock, Timeout

from radhaz.files import TruePaths, path_key, refuse_reserved
from radhaz.findings import Location, RadhazError, os_reason
from radhaz.output.fingerprint import digest
from radhaz.output.manifest import Record, decode_manifest, encode_manifest

_STATE = ".radhaz"
_MANIFEST = f"{_STATE}/records"


class OutputFolder:
    """The folder's files and its manifest. A name is a path within the folder."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._true_paths = TruePaths()
        self._real = self._true_paths.folder(path)
        self._saved = self.read(_MANIFEST) or b""
        self.records = decode_manifest(self._saved)

    def read(self, name: str) -> bytes | None:
        """Return a file's content, or None if there is none to be read."""
        path = self.path / name
        try:
            return path.read_bytes() if path.is_file() else None
        except OSError:
            return None

    def read_unaltered(self, name: str) -> bytes:
        """Return the content of a file that a build wrote, or raise if it has changed since."""
        content = self.read(name)
        if content is None or digest(content) != self.records[name].files[name]:
            message = "it was changed during the build; build again"
            raise RadhazError(Location(str(self.path / name)).error("unreadable_file", message))
        return content

    def owners(self) -> dict[str, Path]:
        """Return the true path of the station file of each exhibit on record, by its name."""
        return {
            name: self.true_path(record.station)
            for name, record in self.records.items()
            if record.station
        }

    def relative(self, station: Path) -> str:
        """Return a path as seen from this folder, so that a project can move with its output."""
        try:
            return Path(os.path.relpath(station, self._real)).as_posix()
        except ValueError:  # on another drive
            return station.as_posix()

    def true_path(self, relative: str) -> Path:
        """Return the true path of one that was recorded as seen from this folder."""
        return self._true_paths.file(Path(os.path.normpath(self._real / relative)))

    def is_current(self, name: str, fingerprint: str, *also: str) -> bool:
        """Tell whether a file, and those made with it, are from these inputs and unaltered."""
        record = self.records.get(name)
        if record is None or record.fingerprint != fingerprint:
            return False
        return all(self._is_unaltered(record, file) for file in (name, *also))

    def store(self, name: str, files: Mapping[str, bytes], record: Record) -> None:
        """Write a document's files, of which ``name`` is the main one, and record them."""
        if name not in self.records:
            # The same name in other capitals may be the same file, so it cannot go afterwards.
            for other in list(self.records):
                if path_key(other) == path_key(name):
                    self.discard(other)
        # The main file last: where another cannot be written, it stays as it was.
        companions = [file for file in files if file != name]
        for file in (*companions, name):
            if self.read(file) != files[file]:
                self._write(file, files[file])
        if old := self.records.get(name):
            self._remove_unaltered(old, [file for file in old.files if file not in files])
        digests = {file: digest(content) for file, content in files.items()}
        self.records[name] = replace(record, files=digests)

    def discard(self, name: str) -> list[str]:
        """Forget a record and remove its unaltered files. Returns their names."""
        removed = self._remove_unaltered(self.records[name], list(self.records[name].files))
        del self.records[name]
        return removed

    def _is_unaltered(self, record: Record, name: str) -> bool:
        content = self.read(name)
        return content is not None and digest(content) == record.files.get(name)

    def _remove_unaltered(self, record: Record, names: list[str]) -> list[str]:
        ours = [name for name in names if self._is_unaltered(record, name)]
        for name in ours:
            with _as_finding(self.path / name, "removed"):
                (self.path / name).unlink()
            with contextlib.suppress(OSError):  # stops at the first folder that is not empty
                for folder in Path(name).parents[:-1]:
                    (self.path / folder).rmdir()
        return ours

    def save(self) -> None:
        """Write the manifest, if it has changed."""
        if (content := encode_manifest(self.records)) != self._saved:
            self._write(_MANIFEST, content)

    def _write(self, name: str, content: bytes) -> None:
        # One name will do, under the lock, and a killed build leaves no pile of them.
        path, partial = self.path / name, self.path / _STATE / "partial"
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
    """Tell whether a build has written to this folder."""
    return os.path.exists(folder / _MANIFEST)


@contextlib.contextmanager
def open_output(folder: Path, on_wait: Callable[[], None]) -> Iterator[OutputFolder]:
    """Open the folder for one build at a time. What was finished is recorded however that ends."""
    refuse_reserved(folder, "give --out another name")
    lock = FileLock(folder / _STATE / "lock")
    with _as_finding(folder, "written"):
        (folder / _STATE).mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            on_wait()
            lock.acquire()
    try:
        output = OutputFolder(folder)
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
