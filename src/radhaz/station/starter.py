"""The station file that a user starts from."""

import os
from pathlib import Path

from radhaz.files import write_new
from radhaz.findings import Location, RadhazError
from radhaz.station.controls import CONTROLS
from radhaz.yamlfile.sources import SUFFIXES, is_defaults

SCHEMA_FILE = "station.schema.json"
STARTER = Path(__file__).with_name("starter.yaml")
"""All of a new file but its controls."""


def write_starter(path: Path) -> None:
    """Write a new station file. Raises RadhazError if it exists or cannot be written."""
    location = Location(str(path))
    if path.suffix.lower() not in SUFFIXES or is_defaults(path.name):
        message = (
            "this is not the name of a station file; write one such as stations/d1.yaml, or "
            "stations/stations.xlsx for a workbook"
        )
        raise RadhazError(location.error("not_a_station", message))
    controls = "\n".join(controls_to_choose_from())
    text = f"{_editor_hint(path)}{STARTER.read_text('utf-8')}\n{controls}\n"
    write_new(path, text.encode(), "choose another name")


def controls_to_choose_from() -> list[str]:
    """Return the lines of a ``controls`` key that offers every control, each as a comment.

    No space follows the #, so that removing it alone leaves the line at the right depth.
    """
    lines = [
        "# You certify these to the FCC, so remove the # only from those that are true of your "
        "site.",
        "# The exhibit is marked DRAFT, and says why, until they are enough.",
        "controls:",
    ]
    width = max(len(name) for name in CONTROLS)
    for name in sorted(CONTROLS, key=lambda name: CONTROLS[name].is_substitute):
        if description := CONTROLS[name].description:
            lines.append(f"  #- {name:<{width}}  # {description}")
        else:
            lines.append(f"  #- {name}")
    return lines


def _editor_hint(path: Path) -> str:
    """Return the line that leads an editor to the nearest schema above the file, if any."""
    for levels_up, folder in enumerate(Path(os.path.abspath(path)).parents):
        if os.path.isfile(folder / SCHEMA_FILE):
            to_folder = "../" * levels_up if levels_up else "./"
            return f"# yaml-language-server: $schema={to_folder}{SCHEMA_FILE}\n"
    return ""
