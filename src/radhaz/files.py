"""Paths and file names that behave alike on Windows, macOS and Linux."""

import os
import re
import sys
import unicodedata
from functools import cache
from pathlib import Path

from radhaz.findings import Location, RadhazError, os_reason
from radhaz.words import quoted

KEPT = "kept"
"""The folder for whatever was in the way of a file that radhaz writes."""


def display_path(path: Path) -> str:
    """Return an absolute path as the user would type it from the current folder."""
    here = Path.cwd()
    if path.is_relative_to(here):
        return str(path.relative_to(here))
    return str(path)


def letters_and_digits(text: str, most: int) -> str:
    """Turn a user's text into a file name of at most so many characters.

    Everything but letters and digits becomes a hyphen, so that the text cannot steer a path.
    """
    decomposed = unicodedata.normalize("NFKD", text)
    unaccented = "".join(char for char in decomposed if not unicodedata.combining(char))
    words = re.findall("[A-Za-z0-9]+", unaccented)
    return "-".join(words)[:most].strip("-")


def is_device(name: str) -> bool:
    """Tell whether Windows keeps this name for itself, whatever its suffix."""
    return bool(re.fullmatch(r"con|prn|aux|nul|(com|lpt)[0-9]", name, re.I))


def refuse_reserved(path: Path, otherwise: str) -> None:
    """Refuse a path at which Windows would seem to write, and leave no such file."""
    if sys.platform == "win32":
        without_drive = path.relative_to(path.anchor)
        for name in without_drive.parts:
            stem = name.partition(".")[0].rstrip()
            if is_device(stem) or ":" in name:
                message = f"Windows does not allow the name {quoted(name)}; {otherwise}"
                raise RadhazError(Location(str(path)).error("cannot_write", message))


@cache
def path_key(name: str) -> str:
    """Return a key that is the same for all names that Windows or macOS takes for one file."""
    return unicodedata.normalize("NFC", name).casefold()


class TruePaths:
    """Finds how the disk spells a path, though it may answer to it in any capitals.

    Each folder is listed once, so an instance serves one load of a project only.
    """

    def __init__(self) -> None:
        self._names_in = cache(_names_in)
        self.folder = cache(self._folder)

    def file(self, path: Path) -> Path:
        """Return a file's true path. A link to a file is a station of its own, and is kept."""
        return self._entry(self.folder(path.parent), path.name)

    def _folder(self, path: Path) -> Path:
        real = Path(os.path.realpath(path))
        folder = Path(real.anchor)
        for name in real.parts[1:]:
            folder = self._entry(folder, name)
        return folder

    def _entry(self, folder: Path, name: str) -> Path:
        names = self._names_in(folder)
        if name not in names and os.path.lexists(folder / name):
            for listed_name in names:
                if path_key(listed_name) == path_key(name):
                    return folder / listed_name
        return folder / name


def _names_in(folder: Path) -> frozenset[str]:
    try:
        return frozenset(os.listdir(folder))
    except OSError:
        return frozenset()


def move_aside(path: Path, wanted: Path) -> Path:
    """Move a file or a folder to this path, or to the first free one like it, and return that."""
    wanted.parent.mkdir(parents=True, exist_ok=True)
    free, number = wanted, 1
    while os.path.lexists(free):
        number += 1
        free = wanted.with_stem(f"{wanted.stem} ({number})")
    os.rename(path, free)
    return free


def write_new(path: Path, content: bytes, otherwise: str) -> None:
    """Write a file that does not exist yet. ``otherwise`` is the remedy if that fails."""
    refuse_reserved(path, otherwise)
    is_ours = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as stream:
            is_ours = True
            stream.write(content)
    except BaseException as error:
        if is_ours:  # half a station file could still load
            path.unlink(missing_ok=True)
        if not isinstance(error, OSError):
            raise
        if os.path.lexists(path):
            message = f"it already exists, and is left as it is; remove it, or {otherwise}"
        else:
            message = f"cannot be written: {os_reason(error)}; {otherwise}"
        raise RadhazError(Location(str(path)).error("cannot_write", message)) from None
