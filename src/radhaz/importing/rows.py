"""A table with one station, or one transmitter, to a row."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from radhaz.findings import Finding, quoted
from radhaz.importing.cells import CellGrid, Origin, column_letters, is_blank
from radhaz.importing.labels import (
    OTHER_COUNT,
    OTHER_LOSS,
    PATH_KEYS,
    Naming,
    SourceLabel,
    kind_of,
    path_of,
    read_label,
    unit_in,
)
from radhaz.importing.remarks import remarks_in_row, remarks_on_sheet
from radhaz.importing.statements import (
    EFFICIENCY,
    FREQUENCY,
    GAIN,
    NEVER_DROPPED,
    POWERS,
    CandidateStation,
    DecimalMark,
    Statement,
    as_shown,
    decimal_mark,
    is_numeric,
    main_inputs,
    stated,
)
from radhaz.importing.units import unit_alone
from radhaz.yamlfile.tree import plain_name

FILE_COLUMN, RESULT_PREFIX = "file", "result."
RECEIVING = re.compile(r"\b(rx|receive|receiving|downlink)\b", re.I)
OF_EITHER_SIDE = (FREQUENCY, GAIN, EFFICIENCY, "low_frequency", "high_frequency")
_MOST_ROWS_ABOVE = 50
_SUBHEADING = re.compile(
    r"(tx|rx|transmit|receive|uplink|downlink|min|max|low|high|major|minor)\b.{0,12}", re.I
)
_TOTAL = re.compile(r"(grand |sub)?(totals?|sum|average|count)\b", re.I)
_UNIT_IN_A_NOTE = re.compile(
    r"\bin (dB[Wmid]|[mk]?W|(kilo)?watts|[GM]Hz|feet|ft|inches|cm)\b", re.I
)
_NOT_INPUTS = ("", "receive", "wavelength")


@dataclass
class Table:
    drafts: list[CandidateStation] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)


def find_header(sheet: CellGrid, naming: Naming) -> int | None:
    """The row that names the most of the main inputs, and holds no values of its own."""
    scores = _headers(sheet, naming)
    return min(scores)[1] if scores else None


def _headers(sheet: CellGrid, naming: Naming) -> list[tuple[int, int]]:
    scores = []
    for number, row in enumerate(sheet.rows[:_MOST_ROWS_ABOVE]):
        labels = [naming.label(text, column) for column, text in enumerate(row) if text]
        topics = {
            label.topic
            for label in labels
            if label and label.topic and not re.match(r"[-+.]?[0-9]", label.text)
        }
        values = sum(bool(re.match(r"[-+.]?[0-9]", text)) for text in row)
        is_header = main_inputs(topics) >= 2 or (main_inputs(topics) and len(topics) >= 3)
        if is_header and values < len(topics) / 2:
            scores.append((-len(topics), number))
    return scores


def _spread(texts: list[str], width: int) -> list[str]:
    """A heading over several columns stands only in the first of them."""
    spread: list[str] = []
    for text in [*texts, *[""] * (width - len(texts))]:
        spread.append(text or (spread[-1] if spread else ""))
    return spread


def _columns(sheet: CellGrid, header: int, naming: Naming) -> tuple[list[SourceLabel], int]:
    """Each column's label, and the first row of values."""
    first = header + 1
    while first < min(header + 3, len(sheet.rows)) and _is_part_of_header(sheet, first, header):
        first += 1
    width = max(len(row) for row in sheet.rows[header:first])
    above = sheet.rows[header - 1] if header else []
    is_grouped = sum(map(bool, above)) > 1 or (any(above) and not above[0])
    groups, heads = _spread(above if is_grouped else [], width), _spread(sheet.rows[header], width)
    has_keys = any((each := read_label(text)) and each.is_named for text in sheet.rows[header])
    labels = []
    for column in range(width):
        text = sheet.text(header, column)
        for below in filter(None, (sheet.text(row, column) for row in range(header + 1, first))):
            if below == sheet.text(header, column):
                continue
            unit = unit_alone(below)
            text = f"{text} ({unit})" if unit and text else f"{text or heads[column]} {below}"
        label = naming.label(text, column)
        if not (label and label.is_named) and text and groups[column] not in ("", text):
            label = _under_group(groups[column], text, label)
        if has_keys and not (label and label.is_named):
            name = plain_name(text)
            is_key = kind_of(str(path_of(name)[0])) and kind_of(name) and name not in PATH_KEYS
            if name == FILE_COLUMN or (is_key and re.fullmatch(r"\w+(\.[1-9][0-9]{0,3})?", name)):
                label = SourceLabel(text, name, is_named=True)
        labels.append(label or SourceLabel(text, ""))
    if not any(label.topic == "antenna.diameter" for label in labels):
        labels = _with_height(labels)
    return labels, first


def _with_height(labels: list[SourceLabel]) -> list[SourceLabel]:
    """Beside a width, a height is the aperture's."""
    for column in range(1, len(labels)):
        if labels[column - 1].topic == "antenna.width" and not labels[column].topic:
            label = read_label(f"aperture {labels[column].text}")
            if label and label.topic == "antenna.height":
                labels[column] = replace(label, text=labels[column].text)
    return labels


def _is_part_of_header(sheet: CellGrid, row: int, header: int) -> bool:
    # A heading that is merged down stands in this row too.
    own = (text for c, text in enumerate(sheet.rows[row]) if text != sheet.text(header, c))
    texts = [text for text in own if not is_blank(text)]
    return bool(texts) and all(unit_alone(t) or _SUBHEADING.fullmatch(t) for t in texts)


def _under_group(group: str, text: str, label: SourceLabel | None) -> SourceLabel | None:
    is_sided = label and label.topic in (*OF_EITHER_SIDE, "transmitter.line_loss")
    if RECEIVING.search(group):
        says_transmit = label and label.words & {"tx", "transmit", "uplink"}
        return SourceLabel(f"{group} {text}", "") if is_sided and not says_transmit else label
    together = read_label(f"{group} {text}")
    if not together or not together.topic:
        return label
    unit = label.unit if label and label.is_unit_named else together.unit
    return replace(
        together, text=text, unit=unit, is_unit_named=bool(label and label.is_unit_named)
    )


def read_rows(sheet: CellGrid, header: int, naming: Naming) -> Table:
    labels, first = _columns(sheet, header, naming)
    heads = [_plain(row) for row in sheet.rows[header:first]]
    rows = [
        number
        for number in range(first, len(sheet.rows))
        if any(sheet.rows[number]) and _plain(sheet.rows[number]) not in heads
    ]
    table, unit_columns = Table(findings=_tables_above(sheet, header, naming)), set()
    if (end := _end_of_table(sheet, rows, labels)) is not None:
        message = (
            f"the rows from here down are not imported, as this one changes the headings or units "
            f"of row {header + 1}; put each table on a sheet or in a file of its own"
        )
        table.findings.append(_row_origin(sheet, end).error("conflict", message))
        rows = [row for row in rows if row < end]
    used: dict[int, SourceLabel] = {}
    for column, label in enumerate(labels):
        texts = [text for row in rows if not is_blank(text := sheet.text(row, column))]
        if column - 1 in used and _holds_units(label, used[column - 1], texts):
            unit_columns.add(column)
        elif _is_used(label, texts):
            used[column] = label
        is_read = column in unit_columns or column in used
        if (
            (not is_read or label.topic in (OTHER_LOSS, OTHER_COUNT))
            and texts
            and not label.text.startswith(RESULT_PREFIX)
        ):
            why = f" ({label.caution})" if label.caution else ""
            table.unused.append(f"{column_letters(column)} {quoted(label.text)}{why}")
    cells = [sheet.cell(row, c) for row in rows for c in used if is_numeric(used[c].topic)]
    mark = decimal_mark(cell.text for cell in cells if not cell.is_exact)
    # Where commas part the cells, a decimal comma is the exception and says nothing of the rest.
    mark = "" if mark == "," and sheet.delimiter == "," else mark
    lengths = Counter(len(sheet.rows[row]) for row in [header, *rows])
    longest = max(len(labels), lengths.most_common(1)[0][0])
    notes = remarks_on_sheet(sheet, header, used)
    unread = {
        column: label
        for column, label in enumerate(labels)
        if column not in used and not label.is_named and not label.text.startswith(RESULT_PREFIX)
    }
    for row in rows:
        origin = _row_origin(sheet, row)
        statements = _statements(sheet, row, used, unit_columns, mark)
        if any(each.topic in POWERS and not each.label.is_named for each in statements):
            statements += [*notes, *remarks_in_row(sheet, row, unread)]
        is_long = len(sheet.rows[row]) > longest and sheet.delimiter == ","
        if reason := _why_no_station(sheet.rows[row], statements):
            table.findings.append(origin.warning("skipped_row", f"it was passed over, as {reason}"))
        elif sheet.delimiter and (is_long or any(sheet.rows[row][len(labels) :])):
            question = (
                "the row has more cells than the heading, so its values may be in the wrong "
                f"columns; put quotes around each cell that holds a '{sheet.delimiter}'"
            )
            fault = Statement("", "", origin, SourceLabel("", ""), question=question, code="syntax")
            table.drafts.append(CandidateStation(origin, [*statements, fault]))
        else:
            table.drafts.append(CandidateStation(origin, statements))
    return table


def _plain(row: list[str]) -> list[tuple[int, str]]:
    return [(column, plain_name(text) or text) for column, text in enumerate(row) if text]


def _row_origin(sheet: CellGrid, row: int) -> Origin:
    origin = sheet.cell(row, 0).origin
    return origin._replace(name=origin.name.replace("cell A", "row "))


def _has_number(texts: Iterable[str]) -> bool:
    return any(re.match(r"[-+.]?[0-9]", text) for text in texts)


def _tables_above(sheet: CellGrid, header: int, naming: Naming) -> list[Finding]:
    above = [row for _, row in _headers(sheet, naming) if row < header]
    if not above or not any(map(_has_number, sheet.rows[above[0] + 1 : header])):
        return []
    message = (
        f"this table is not imported, as row {header + 1} has other headings; put each table on a "
        "sheet or in a file of its own"
    )
    return [_row_origin(sheet, above[0]).error("conflict", message)]


def _end_of_table(sheet: CellGrid, rows: list[int], labels: list[SourceLabel]) -> int | None:
    """The first row with headings or units of its own, if values follow it."""
    columns = [column for column, label in enumerate(labels) if main_inputs([label.topic])]
    numeric = [column for column, label in enumerate(labels) if is_numeric(label.topic)]
    filled = {row for row in rows if _has_number(sheet.text(row, c) for c in columns)}
    last = max(filled, default=0)
    for row in rows:
        if row in filled or row > last:
            continue
        texts = [text for column in numeric if not is_blank(text := sheet.text(row, column))]
        if any(unit_alone(text) or unit_in(text) or read_label(text) for text in texts):
            return row
        if any(map(_UNIT_IN_A_NOTE.search, sheet.rows[row])):
            return row
    return None


def _holds_units(label: SourceLabel, before: SourceLabel, texts: list[str]) -> bool:
    if not is_numeric(before.topic) or not texts or label.is_named:
        return False
    return bool(label.words & {"unit", "units", "uom"}) or all(map(unit_alone, texts))


def _is_used(label: SourceLabel, texts: list[str]) -> bool:
    if label.topic in _NOT_INPUTS:
        return False
    # A 'Band' of Ku and a 'Fence' of yes hold no quantities.
    is_words = bool(texts) and not any(re.search("[0-9]", text) for text in texts)
    is_quantity = is_numeric(label.topic) and label.topic not in NEVER_DROPPED
    return label.is_named or not (is_words and is_quantity)


def _statements(
    sheet: CellGrid,
    row: int,
    used: dict[int, SourceLabel],
    unit_columns: set[int],
    mark: DecimalMark,
) -> list[Statement]:
    statements = []
    for column, label in used.items():
        cell = sheet.cell(row, column)
        is_typed_text = label.is_named and not is_numeric(label.topic)
        if not cell.text or (is_blank(cell.text) and not is_typed_text):
            continue
        if column + 1 in unit_columns and not is_blank(unit := sheet.text(row, column + 1)):
            label = replace(label, unit=unit_alone(unit) or unit)
        # An export holds each value as its file did, where a point is a decimal point.
        is_exact = cell.is_exact or (label.is_named and "." in label.text)
        statement = stated(label, cell.text, cell.origin, None if is_exact else mark)
        statements.append(as_shown(statement, cell))
    return statements


def _why_no_station(texts: list[str], statements: list[Statement]) -> str | None:
    if _TOTAL.fullmatch(next(filter(None, texts)).strip(": ")):
        return "it sums up the others"
    for each in statements:
        if each.topic == "direction" and re.fullmatch("r|rx|receive.*|downlink", each.text, re.I):
            return "it is for receiving only"
    numbers = (each.topic for each in statements if re.match(r"\W*[0-9]", each.text))
    return None if main_inputs(numbers) else "it has no size, gain, frequency or power"
