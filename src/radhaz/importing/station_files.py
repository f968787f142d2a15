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
from radhaz.importing.station_text import fit_for_comment
from radhaz.importing.trial_load import TrialLoad, try_loading
from radhaz.station.starter import controls_to_choose_from
from radhaz.yamlfile.sources import Sources, defaults_in

_LONGEST_NAME = 60


@dataclass
class Imported:
    """What came of importing one file."""

    written: list[Path] = field(default_factory=list)
    unchanged: list[Path] = field(default_factory=list)
    left_out: int = 0
    to_fill_in: dict[str, list[Path]] = field(default_factory=dict)
    """Each key that is missing or in doubt, and the files where it is."""
    unused: list[str] = field(default_factory=list)
    defaults: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def import_file(
    file: str, folder: Path, sheet: str | None = None, columns: Sequence[str] = ()
) -> Imported:
    """Write a file into the folder for each station of a spreadsheet or an old exhibit."""
    contents = read_stations(file, sheet, columns)
    defaults = _find_defaults(folder)
    imported = Imported(unused=contents.unused, defaults=[each.file for each in defaults])
    findings = list(contents.findings)
    namer = _FileNamer(folder, Path(file).stem)
    for candidate in contents.candidates:
        # Named first, so that correcting one row renames no other.
        row = candidate.origin.name if contents.is_table else ""
        path = namer.next_path(candidate.name, row)
        trial = try_loading(candidate.statements, defaults)
        findings += trial.questions
        if contents.is_table and has_error(trial.questions):
            imported.left_out += 1  # it is corrected in the table, and imported again
            continue
        try:
            is_new = _save(path, _file_text(trial, Path(file).name, candidate.origin.name))
        except RadhazError as error:
            findings += error.findings
            imported.left_out += 1
            continue
        if is_new:
            imported.written.append(path)
        else:
            imported.unchanged.append(path)
        for key in _keys_to_fill_in(trial):
            imported.to_fill_in.setdefault(key, []).append(path)
    imported.findings = _merge_down_columns(sort_findings(findings))
    return imported


def _find_defaults(folder: Path) -> Sources:
    """Return the defaults files that a station in the folder takes, the farthest first."""
    folder = Path(os.path.abspath(folder))
    defaults = []
    for each in [*reversed(folder.parents), folder]:
        if source := defaults_in(each):
            defaults.append(source)
    return tuple(defaults)


def _keys_to_fill_in(trial: TrialLoad) -> list[str]:
    keys = [each.topic for each in trial.in_doubt]
    keys += trial.missing
    if _lacks_controls(trial):
        keys.append("controls")
    return keys


def _lacks_controls(trial: TrialLoad) -> bool:
    if trial.station:
        return not trial.station.controls
    return not any(each.topic.startswith("controls") for each in trial.statements)


def _merge_down_columns(findings: list[Finding]) -> list[Finding]:
    """Say a column's fault once: a heading with no unit is one, however many rows there are."""
    groups: dict[tuple[object, ...], list[Finding]] = {}
    for each in findings:
        _, _, without_origin = each.message.partition(": ")
        groups.setdefault((each.file, each.column, without_origin), []).append(each)
    merged = []
    for first, *rest in groups.values():
        if rest:
            first = replace(first, message=f"{first.message} (and {len(rest)} more below it)")
        merged.append(first)
    return merged


def _file_text(trial: TrialLoad, source: str, where: str) -> str:
    """Return a station's lines, with notes on where it came from and what it still lacks."""
    lines = [fit_for_comment(f"# Imported from {source}, {where}. Check each value against it.")]
    for key, remedy in trial.missing.items():
        note = fit_for_comment(f"Still to be filled in, {key}: {remedy}")
        lines += textwrap.wrap(note, 98, initial_indent="# ", subsequent_indent="#   ")
    lines += [line.text for line in trial.lines]
    if _lacks_controls(trial):
        lines += ["", "# Still to be filled in: the controls."]
        lines += controls_to_choose_from()
    return "\n".join(lines) + "\n"


class _FileNamer:
    """Names files with only letters, digits and hyphens, so that no cell can steer a path."""

    def __init__(self, folder: Path, source_stem: str) -> None:
        self._folder = folder
        self._source_stem = source_stem
        self._counts: dict[str, int] = {}

    def next_path(self, name: str, row: str) -> Path:
        """Return a path that no earlier station has, from its name or else from its row."""
        wanted = _slug(name) or _slug(f"{self._source_stem[:40]} {row}") or "station"
        slug = wanted
        while slug in self._counts:
            self._counts[wanted] += 1
            slug = f"{wanted}-{self._counts[wanted]}"
        self._counts[slug] = 1
        return self._folder / f"{slug}.yaml"


def _slug(name: str) -> str:
    slug = letters_and_digits(name, _LONGEST_NAME).lower()
    return f"{slug}-station" if is_device(slug) else slug


def _save(path: Path, text: str) -> bool:
    """Write a new file and return True, or return False if the very same file is there."""
    content = text.encode("utf-8", "replace")
    twins = [path.with_suffix(suffix) for suffix in (".yaml", ".yml", ".yaml.txt")]
    existing = [twin for twin in twins if os.path.lexists(twin)]
    if existing:
        path = existing[0]  # so that writing is refused in its name
        with contextlib.suppress(OSError):
            if path.is_file() and path.read_bytes() == content:
                return False
    write_new(path, content, "import into another folder with --out")
    return True
