"""The templates and the logo that a station names, each read once in a build."""

import contextlib
import hashlib
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from radhaz.findings import Location, RadhazError
from radhaz.style.templates import Templates, is_template, read_templates
from radhaz.words import quoted
from radhaz.yamlfile.layers import Layers, find_nearest
from radhaz.yamlfile.named_files import path_named_by, read_named_file

MAX_LOGO_BYTES = 10_000_000

Watched = Path | tuple[Path, bool]
"""A file or a folder of templates, or a folder of stations and whether its subfolders count."""


@dataclass(frozen=True)
class Style:
    """What a station's pages are printed with."""

    templates: Templates
    logo: bytes | None = None

    @cached_property
    def digest(self) -> str:
        if not self.logo:
            return self.templates.digest
        return self.templates.digest + hashlib.sha256(self.logo).hexdigest()


class _NamedPath(NamedTuple):
    path: Path
    location: Location
    """Of the key that names it."""


class Styles:
    """Reads the stations' styles. If ``base`` has the folder of --templates, that wins."""

    def __init__(self, base: Templates) -> None:
        self.base = base
        self.stamps: dict[Watched, object] = {}
        """Each file and folder that a station named or led to, as it was before it was read."""
        self._folders: dict[Path, Templates] = {}
        self._styles: dict[tuple[Path | None, Path | None], Style] = {}

    def of(self, layers: Layers) -> Style:
        """Return a station's style. Raises RadhazError at a key that names what cannot be read."""
        folder = None if self.base.override else self._find_path(layers, "templates")
        logo = self._find_path(layers, "logo")
        key = (folder.path if folder else None, logo.path if logo else None)
        if key not in self._styles:
            templates = self._read_folder(*folder) if folder else self.base
            self._styles[key] = Style(templates, _read_logo(*logo) if logo else None)
        return self._styles[key]

    def _find_path(self, layers: Layers, key: str) -> _NamedPath | None:
        node = find_nearest(layers, key)
        # With an anchor it is a block of the user's own, which the first release allowed.
        if node is None or node.anchor or not isinstance(node.value, str):
            return None
        path = path_named_by(node, key)
        self.stamp(path)
        return _NamedPath(path, node.location)

    def stamp(self, path: Path) -> None:
        """Note how a file that a station names stands, before it is read."""
        if path not in self.stamps:
            self.stamps[path] = stamp_of(path)

    def list_inputs(self) -> list[Path]:
        """Return the logos, maps and templates that were named."""
        paths = [each for each in self.stamps if isinstance(each, Path)]
        for templates in (self.base, *self._folders.values()):
            paths += templates.paths.values()
        return paths

    def _read_folder(self, folder: Path, location: Location) -> Templates:
        if not os.path.isdir(folder):
            message = (
                f"templates: there is no folder {quoted(str(folder))}; give its path from the "
                "folder of this file"
            )
            raise RadhazError(location.error("unreadable_file", message))
        if folder not in self._folders:
            self._folders[folder] = read_templates(folder)
        return self._folders[folder]


def _read_logo(path: Path, location: Location) -> bytes:
    content = read_named_file(path, location, "logo", MAX_LOGO_BYTES)
    if len(content) > MAX_LOGO_BYTES:
        message = "logo: the file is over the limit of 10 MB; save a smaller copy"
        raise RadhazError(location.error("too_large", message))
    if not content:
        raise RadhazError(location.error("invalid_value", "logo: the file is empty; save it again"))
    return content


def stamp_of(path: Path) -> object:
    """Return a value that changes when the file does, or any template in the folder."""
    with contextlib.suppress(OSError):
        if path.is_dir():
            return {
                each: stamp_of(each)
                for each in path.iterdir()
                if is_template(each) and not each.is_dir()
            }
        status = path.stat()
        return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return None
