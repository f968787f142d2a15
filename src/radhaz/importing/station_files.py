"""Writes the stations of one source as files, and never over another file."""

import contextlib
import os
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from radhaz.files import is_device, letters_and_digits, write_new
from radhaz.findings import Finding, RadhazError, has_error, sort_findings
from radhaz.importing.source_file import read_stations
from radhaz.importing.station_text import comment
from radhaz.importing.trial_load import Loaded, load
from radhaz.station.starter import controls_to_choose_from
from radhaz.yamlfile.sources import Sources, defaults_in

_LONGEST_NAME = 60


@dataclass
class Imported:
    written: list[Path] = field(default_factory=list)
    unchanged: list[Path] = field(default_factory=list)
    left_out: int = 0
    to_fill_in: dict[str, list[Path]] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)
    defaults: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def import_file(
    file: str, folder: Path, sheet: str | None = None, columns: Sequence[str] = ()
) -> Imported:
    contents = read_stations(file, sheet, columns)
    above = reversed(Path(os.path.abspath(folder / "station")).parents)
    defaults: Sources = tuple(filter(None, map(defaults_in, above)))
    done = Imported(unused=contents.unused, defaults=[each.file for each in defaults])
    findings, names = list(contents.findings), _Names(folder, Path(file).stem)
    for draft in contents.drafts:
        # Named first, so that correcting one row renames no other.
        row = draft.origin.name if contents.is_table else ""
        path, loaded = names.next(draft.name, row), load(draft.statements, defaults)
        findings += loaded.questions
        if contents.is_table and has_error(loaded.questions):
            done.left_out += 1  # it is corrected in the table, and imported again
            continue
        try:
            is_new = _save(path, station_text(loaded, Path(file).name, draft.origin.name))
        except RadhazError as error:
            findings += error.findings
            done.left_out += 1
            continue
        (done.written if is_new else done.unchanged).append(path)
        asked = [each.topic for each in loaded.statements if each.question and not each.set_aside]
        for key in (*asked, *loaded.missing, *["controls"] * _lacks_controls(loaded)):
            done.to_fill_in.setdefault(key, []).append(path)
    done.findings = _once_for_a_column(sort_findings(findings))
    return done


def _once_for_a_column(findings: list[Finding]) -> list[Finding]:
    """A heading with no unit is one fault, however many rows there are."""
    alike: dict[tuple[object, ...], list[Finding]] = {}
    for each in findings:
        alike.setdefault((each.file, each.column, each.message.partition(": ")[2]), []).append(each)
    return [
        replace(first, message=f"{first.message} (and {len(rest)} more below it)")
        if rest
        else first
        for first, *rest in alike.values()
    ]


def _lacks_controls(loaded: Loaded) -> bool:
    if loaded.station:
        return not loaded.station.controls
    return not any(each.topic.startswith("controls") for each in loaded.statements)


def station_text(loaded: Loaded, source: str, where: str) -> str:
    lines = [comment(f"# Imported from {source}, {where}. Check each value against it.")]
    for key, remedy in loaded.missing.items():
        note = comment(f"Still to be filled in, {key}: {remedy}")
        lines += textwrap.wrap(note, 98, initial_indent="# ", subsequent_indent="#   ")
    lines += [text for text, _ in loaded.rows]
    if _lacks_controls(loaded):
        lines += ["", "# Still to be filled in: the controls."]
        lines += controls_to_choose_from()
    return "\n".join(lines) + "\n"


class _Names:
    """Letters, digits and hyphens only, so that no cell can steer a path."""

    def __init__(self, folder: Path, stem: str) -> None:
        self._folder, self._stem = folder, stem
        self._counts: dict[str, int] = {}

    def next(self, name: str, row: str) -> Path:
        first = slug = _slug(name) or _slug(f"{self._stem[:40]} {row}") or "station"
        while slug in self._counts:
            self._counts[first] += 1
            slug = f"{first}-{self._counts[first]}"
        self._counts[slug] = 1
        return self._folder / f"{slug}.yaml"


def _slug(name: str) -> str:
    slug = letters_and_digits(name, _LONGEST_NAME).lower()
    return f"{slug}-station" if is_device(slug) else slug


def _save(path: Path, text: str) -> bool:
    """False if the very same file is there."""
    content = text.encode("utf-8", "replace")
    twins = [path.with_suffix(suffix) for suffix in (".yaml", ".yml", ".yaml.txt")]
    if there := next(filter(os.path.lexists, twins), None):
        with contextlib.suppress(OSError):
            if there.is_file() and there.read_bytes() == content:
                return False
        path = there
    write_new(path, content, "import into another folder with --out")
    return True
