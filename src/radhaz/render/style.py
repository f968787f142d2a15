"""The templates and the logo that a station names, each read once in a build."""

import contextlib
import hashlib
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from radhaz.findings import Location, RadhazError, os_reason, quoted
from radhaz.render.templates import Templates, is_template, read_templates
from radhaz.yamlfile.peek import peek
from radhaz.yamlfile.sources import Sources

MAX_LOGO_BYTES = 10_000_000


@dataclass(frozen=True)
class Style:
    templates: Templates
    logo: bytes | None = None

    @cached_property
    def digest(self) -> str:
        return self.templates.digest + (hashlib.sha256(self.logo).hexdigest() if self.logo else "")


class Styles:
    """Where ``base`` has the folder of --templates, that wins over any station's."""

    def __init__(self, base: Templates) -> None:
        self.base = base
        self.folders: dict[Path, Templates] = {}
        self._styles: dict[tuple[Path | None, Path | None], Style] = {}
        self.stamps: dict[Path, object] = {}
        """Each file and folder that a station named, as it was before it was read."""

    def of(self, sources: Sources) -> Style:
        """Raises RadhazError at the key that names what cannot be read."""
        folder = None if self.base.override else self._named(sources, "templates")
        logo = self._named(sources, "logo")
        key = folder and folder[0], logo and logo[0]
        if key not in self._styles:
            templates = self._templates(*folder) if folder else self.base
            self._styles[key] = Style(templates, _read_logo(*logo) if logo else None)
        return self._styles[key]

    def _named(self, sources: Sources, key: str) -> tuple[Path, Location] | None:
        node = peek(sources, key)
        # With an anchor it is a block of the user's own, as it was before it was a key.
        if node is None or node.anchor or not isinstance(node.value, str):
            return None
        # Whoever typed it on Windows may have it built on Linux.
        path = Path(node.location.file).parent / node.value.strip().replace("\\", "/")
        if "\0" in node.value:
            raise RadhazError(
                node.location.error("invalid_value", f"{key}: this is no path; retype it")
            )
        if path not in self.stamps:
            self.stamps[path] = stamp_of(path)
        return path, node.location

    def _templates(self, folder: Path, location: Location) -> Templates:
        if not os.path.isdir(folder):
            message = (
                f"templates: there is no folder {quoted(str(folder))}; give its path from the "
                "folder of this file"
            )
            raise RadhazError(location.error("unreadable_file", message))
        if folder not in self.folders:
            self.folders[folder] = read_templates(folder)
        return self.folders[folder]


def _read_logo(path: Path, location: Location) -> bytes:
    try:
        # Checked first because opening a pipe would wait for ever.
        if os.path.exists(path) and not os.path.isfile(path):
            raise OSError("it is not a file")
        with path.open("rb") as stream:
            content = stream.read(MAX_LOGO_BYTES + 1)
    except OSError as error:
        message = (
            f"logo: {quoted(str(path))} cannot be read: {os_reason(error)}; give its path from "
            "the folder of this file"
        )
        raise RadhazError(location.error("unreadable_file", message)) from None
    if len(content) > MAX_LOGO_BYTES:
        message = "logo: the file is over the limit of 10 MB; save a smaller copy"
        raise RadhazError(location.error("too_large", message))
    if not content:
        raise RadhazError(location.error("invalid_value", "logo: the file is empty; save it again"))
    return content


def stamp_of(path: Path) -> object:
    """Changes when the file does, or any template in the folder."""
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
