"""A temporary folder for fontconfig's settings and for WeasyPrint's copies of the fonts.

On Windows, fontconfig can only be trusted to open a path in ASCII, and a user's name need not be.
"""

import atexit
import contextlib
import ctypes
import gc
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from radhaz.findings import Location, RadhazError

_PREFIX = "radhaz-fonts-"
_LONGEST_PATH = 32768


@cache
def settings_file() -> str:
    """Return the path of a copy of fonts.conf, which keeps the system's fonts out."""
    folder = _make_folder()
    atexit.register(_remove, folder)
    return str(shutil.copyfile(Path(__file__).with_name("fonts.conf"), Path(folder, "fonts.conf")))


@contextlib.contextmanager
def as_temporary_folder() -> Iterator[None]:
    """Have WeasyPrint put its copies of the fonts in our folder."""
    folder = os.path.dirname(settings_file())
    before, tempfile.tempdir = tempfile.tempdir, folder
    try:
        yield
    finally:
        tempfile.tempdir = before


def _remove(folder: str) -> None:
    # Windows keeps a font that is open, and Pango closes it only once it is collected.
    if sys.platform == "win32":
        gc.unfreeze()
        gc.collect()
    shutil.rmtree(folder, ignore_errors=True)


def _make_folder() -> str:
    if sys.platform != "win32":
        return tempfile.mkdtemp(prefix=_PREFIX)
    own = tempfile.gettempdir()
    # A disk need not keep short names. Every user can write to ProgramData.
    for parent in (own, _short_name(own), os.environ.get("PROGRAMDATA", "")):
        if parent and parent.isascii():
            with contextlib.suppress(OSError):
                return tempfile.mkdtemp(prefix=_PREFIX, dir=parent)
    message = (
        f"the fonts cannot be loaded from {own}; set the variable TEMP to a folder whose "
        "path has only the letters A to Z"
    )
    raise RadhazError(Location("radhaz").error("system", message))


def _short_name(path: str) -> str:
    """Return the short path that Windows keeps for a folder, such as C:\\UKASZ~1, if any."""
    short = ctypes.create_unicode_buffer(_LONGEST_PATH)
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(path, short, _LONGEST_PATH)
    return short.value
