"""A workbook or a CSV file as a source of stations, one to a row.

A row gives the text of a station file, with no word of where it stands, so that moving it rebuilds
nothing.
"""

from collections import Counter
from dataclasses import dataclass, field, replace
from hashlib import sha256

from radhaz.files import is_device, letters_and_digits, path_key
from radhaz.findings import Finding, Location, RadhazError, has_error, quoted, unexpected
from radhaz.importing.build_advice import reword_for_a_build
from radhaz.importing.source_file import SourceContents, read_stations
from radhaz.importing.station_text import write_bare_lines
from radhaz.importing.trial_load import ask_if_error_cell, try_loading
from radhaz.spreadsheet.cells import Origin
from radhaz.statements.candidates import NO_LABEL, CandidateStation
from radhaz.statements.control_columns import apply_control_columns
from radhaz.tables.headings import FILE_COLUMN
from radhaz.yamlfile.sources import Source, Sources

_LONGEST_NAME = 60
_NO_TABLE = (
    "this has no row of headings with a station to each row below it; start from 'radhaz new "
    "stations.xlsx', or make station files of it with 'radhaz import'"
)


@dataclass(frozen=True)
class TableRow:
    """One station of a table, which has a row for each of its transmitters."""

    candidate: CandidateStation
    sheet: str
    errors: tuple[Finding, ...] = ()
    """Of its label."""

    def write_source(self, file: str, defaults: Sources) -> Source:
        """Return the station as the text of a file, whose lines stand for the row's cells."""
        statements = apply_control_columns(self.candidate.statements, defaults)
        lines = write_bare_lines([each for each in statements if each.topic])
        row = self._locate(self.candidate.origin)
        cells = [self._locate(line.statement.origin) if line.statement else row for line in lines]
        content = "\n".join(line.text for line in lines).encode("utf-8", "replace")
        return Source(file, content, stands_for=(row, *cells))

    def has_questions(self, defaults: Sources) -> bool:
        """Tell whether an import would ask anything of the row, even before it is loaded."""
        statements = list(map(ask_if_error_cell, self.candidate.statements))
        statements = apply_control_columns(statements, defaults)
        return any(each.question and not each.set_aside for each in statements)

    def explain_faults(self, defaults: Sources, faults: list[Finding]) -> list[Finding]:
        """Return the row's faults in the table's own terms. What an import would ask is one."""
        trial = try_loading(self.candidate.statements, defaults)
        table = self.candidate.origin.location.file
        asked = [
            _on_sheet(self.sheet, reword_for_a_build(replace(each, severity="error")))
            for each in trial.questions
        ]
        asked = [each for each in asked if each.file == table]
        if asked:
            # Its other faults may only follow from a value that is in doubt.
            missing = tuple(f": {key} is missing" for key in trial.missing)
            faults = [
                each
                for each in faults
                if each.file != table or any(words in each.message for words in missing)
            ]
        return [*asked, *map(reword_for_a_build, faults)]

    def _locate(self, origin: Origin) -> Location:
        if origin.location.file != self.candidate.origin.location.file:
            return origin.location  # a control that the defaults give
        return replace(origin.location, within=_name_cell(self.sheet, origin.name))


@dataclass(frozen=True)
class Table:
    """What a table holds. With an error of its own it has no rows, as some might be missed."""

    rows: dict[str, TableRow] = field(default_factory=dict)
    """By the name of each one's PDF."""
    errors: tuple[Finding, ...] = ()
    warnings: tuple[Finding, ...] = ()


def read_built_table(file: str) -> Table:
    """Read a table's rows. Whatever is wrong with it is in the result."""
    try:
        contents = read_stations(file)
    except RadhazError as error:
        return Table(errors=tuple(map(reword_for_a_build, error.findings)))
    except Exception as error:  # a defect of ours must not stop the other stations
        return Table(errors=(unexpected(file, error),))
    if not contents.is_table:
        return Table(errors=(Location(file).error("not_a_station", _NO_TABLE),))
    # Text in a code page is read as that of a station file is, with no remark.
    findings = [
        _on_sheet(contents.sheet, reword_for_a_build(each))
        for each in contents.findings
        if each.code != "encoding"
    ]
    if has_error(findings):
        return Table(errors=tuple(each for each in findings if each.severity == "error"))
    return Table(_name_rows(contents), warnings=(*findings, *_warn_of_unused_columns(contents)))


def _warn_of_unused_columns(contents: SourceContents) -> list[Finding]:
    warnings = []
    for origin, label in contents.unused_columns:
        why = f" ({label.caution})" if label.caution else ""
        message = (
            f"the column {quoted(label.text)} is not used{why}; head it with a key such as "
            "antenna.diameter, remove it, or accept unused_column"
        )
        warnings.append(_on_sheet(contents.sheet, origin.warning("unused_column", message)))
    return warnings


def _name_rows(contents: SourceContents) -> dict[str, TableRow]:
    """Name each row for its label, or where two have one label, for what the table calls it."""
    candidates = contents.candidates
    labels = [_label_of(candidate) for candidate in candidates]
    label_counts = Counter(path_key(_as_file_name(label)) for label in labels)
    names = []
    for candidate, label in zip(candidates, labels, strict=True):
        is_shared = label_counts[path_key(_as_file_name(label))] > 1
        names.append(_as_file_name(candidate.name if is_shared and label else label))

    counts, rows, taken = Counter(map(path_key, names)), {}, set()
    for candidate, label, name in zip(candidates, labels, names, strict=True):
        errors = []
        if not label:
            message = "it has no label; give it one, in a column headed Exhibit"
            errors.append(candidate.origin.error("missing_key", message))
        elif counts[path_key(name)] > 1:
            message = (
                f"another row has the label {quoted(label)}; give each its own, or if they are one "
                "antenna's bands, make them alike in all but the frequency, the gain and the power"
            )
            errors.append(candidate.origin.error("conflict", message))
        elif _has_copied_row(candidate):
            message = (
                f"another row is a copy of {quoted(label)}; delete it, or give it its own label"
            )
            errors.append(candidate.origin.error("conflict", message))
        # To Windows, two paths that differ only in capitals are one.
        if path_key(name) in taken or not label:
            name = f"row-{candidate.origin.location.line}_"
        taken.add(path_key(name))
        rows[name] = TableRow(
            candidate, contents.sheet, tuple(_on_sheet(contents.sheet, each) for each in errors)
        )
    return rows


def _has_copied_row(candidate: CandidateStation) -> bool:
    """Tell whether two rows of one antenna are the same. An export's may be, and mean it."""
    rows = [frozenset((each.topic, each.text) for each in row) for row in candidate.transmitters]
    is_export = any(topic == FILE_COLUMN for topic, _ in rows[0])
    return len(set(rows)) < len(rows) and not is_export


def _label_of(candidate: CandidateStation) -> str:
    """Return a row's exhibit label, unless the reader had to make one up."""
    for statement in candidate.statements:
        if statement.topic == "exhibit" and statement.origin.name != NO_LABEL:
            return statement.text
    return ""


def _as_file_name(label: str) -> str:
    name = letters_and_digits(label, _LONGEST_NAME)
    if not name or is_device(name):
        name += "_" + sha256(label.encode("utf-8", "replace")).hexdigest()[:8]
    return name


def _name_cell(sheet: str, cell: str) -> str:
    return f"sheet {quoted(sheet)}, {cell}" if sheet else cell


def _on_sheet(sheet: str, finding: Finding) -> Finding:
    """Name the sheet in a finding that starts with its cell or its row."""
    if finding.line is None or finding.message.startswith("sheet "):
        return finding
    return replace(finding, message=_name_cell(sheet, finding.message))
