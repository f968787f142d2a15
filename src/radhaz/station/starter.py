"""Writes a new station file to start from."""

import os
from pathlib import Path

from radhaz.findings import Location, RadhazError, os_reason
from radhaz.yamlfile.sources import SUFFIXES, is_defaults

SCHEMA_FILE = "station.schema.json"
STARTER = Path(__file__).with_name("starter.yaml")


def write_starter(path: Path) -> None:
    location = Location(str(path))
    if path.suffix.lower() not in SUFFIXES or is_defaults(path.name):
        message = "this is not the name of a station file; write one such as stations/d1.yaml"
        raise RadhazError(location.error("not_a_station", message))
    text = _editor_hint(path) + STARTER.read_text("utf-8")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except OSError as error:
        message = (
            "it already exists, and is left as it is; choose another name"
            if isinstance(error, FileExistsError) and os.path.lexists(path)
            else f"cannot be written: {os_reason(error)}; choose another place"
        )
        raise RadhazError(location.error("cannot_write", message)) from None


def _editor_hint(path: Path) -> str:
    for levels, folder in enumerate(Path(os.path.abspath(path)).parents):
        if os.path.isfile(folder / SCHEMA_FILE):
            return f"# yaml-language-server: $schema={'../' * levels or './'}{SCHEMA_FILE}\n"
    return ""
