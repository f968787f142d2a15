"""The body of a table with one station, or one transmitter, to a row."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import takewhile

from radhaz.findings import Finding
from radhaz.spreadsheet.cells import CellGrid, Origin, column_letters, is_blank, is_error
from radhaz.spreadsheet.units import unit_alone
from radhaz.statements.candidates import TransmitterRow
from radhaz.statements.labels import (
    CONTROL_PREFIX,
    OTHER_COUNT,
    OTHER_LOSS,
    LabelReader,
    SourceLabel,
    describe_unused,
    read_label,
    unit_in,
)
from radhaz.statements.remarks import remarks_in_row, remarks_on_table
from radhaz.statements.schedule_b import settle_arc, spell_out
from radhaz.statements.statement import (
    FREQUENCY,
    NEVER_DROPPED,
    POWERS,
    DecimalMark,
    Statement,
    apply_shown_unit,
    count_main_inputs,
    find_decimal_mark,
    is_numeric,
    make_statement,
)
from radhaz.tables.headings import (
    RESULT_PREFIX,
    count_numbers,
    find_header_rows,
    find_possible_headers,
    read_column_labels,
)
from radhaz.tables.split_numbers import find_split_number
from radhaz.yamlfile.tree import plain_name

_TOTAL = re.compile(r"\b(grand |sub-?)?(totals?|sum|average|count)\b", re.I)
# Such as 'Site total' and 'Total (2 sites)', but not a customer called 'Total Energy'.
_NAME_OF_A_TOTAL = re.compile(
    r".*\b(sub)?totals?|(grand |sub-?)?totals? ?(\(|for |of |all ).*", re.I
)
_UNIT_IN_A_NOTE = re.compile(
    r"\bin (dB[Wmid]|[mk]?W|(kilo)?watts|[GM]Hz|feet|ft|inches|cm)\b", re.I
)
_NOT_INPUTS = ("", "receive", "wavelength")


@dataclass
class TableBody:
    """What a table's rows say, what is wrong with them, and which columns were not used."""

    rows: list[TransmitterRow] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    unused_columns: list[tuple[Origin, SourceLabel]] = field(default_factory=list)


@dataclass
class _ColumnUses:
    used: dict[int, SourceLabel] = field(default_factory=dict)
    units: set[int] = field(default_factory=set)
    """Columns that hold the units of the column before them."""
    unread: dict[int, SourceLabel] = field(default_factory=dict)
    """Columns that are searched only for remarks on the power."""
    unused: dict[int, SourceLabel] = field(default_factory=dict)
    """What the user is told was not used."""


def read_rows(grid: CellGrid, header: int, label_reader: LabelReader) -> TableBody:
    """Read every row below a table's header."""
    header_rows = find_header_rows(grid, header)
    labels = read_column_labels(grid, header_rows, label_reader)
    rows = _find_body_rows(grid, header_rows)
    findings = _refuse_table_above(grid, header, label_reader)
    end = _find_next_table(grid, rows, labels)
    if end is not None:
        message = (
            f"the rows from here down are not imported, as this one changes the headings or units "
            f"of row {header + 1}; put each table on a sheet or in a file of its own"
        )
        findings.append(_row_origin(grid, end).error("conflict", message))
        rows = [row for row in rows if row < end]

    columns = _find_column_uses(grid, rows, labels)
    mark = _find_table_decimal_mark(grid, rows, columns.used)
    width = max(len(labels), _usual_row_length(grid, [header, *rows]))
    table_remarks = remarks_on_table(grid, header, columns.used)
    body = TableBody(findings=findings)
    for column, label in columns.unused.items():
        body.unused.append(describe_unused(column_letters(column), label))
        body.unused_columns.append((grid.cell(header, column).origin, label))
    has_frequencies = any(label.topic == FREQUENCY for label in columns.used.values())
    stations = {}
    for row in rows:
        origin = _row_origin(grid, row)
        statements = _read_row(grid, row, columns, mark)
        if any(each.topic in POWERS and not each.label.is_named for each in statements):
            statements += table_remarks
            statements += remarks_in_row(grid, row, columns.unread)
        if reason := _why_no_station(grid.rows[row], statements, has_frequencies):
            body.findings.append(origin.warning("skipped_row", f"it was passed over, as {reason}"))
        else:
            stations[row] = TransmitterRow(origin, statements)

    least_length = min((len(grid.rows[row]) for row in stations), default=0)
    for row, station in stations.items():
        texts = grid.rows[row]
        is_too_long = grid.delimiter == "," and len(texts) > width
        has_unheaded_cells = any(texts[len(labels) :])
        if grid.delimiter and (is_too_long or has_unheaded_cells):
            station.statements.append(_ask_about_extra_cells(station.origin, grid.delimiter))
        elif grid.delimiter == ",":
            split = find_split_number(texts, labels, is_longer=len(texts) > least_length)
            if split is not None:
                station.statements.append(_ask_about_split_number(grid, row, split, labels))
        body.rows.append(station)
    return body


def _find_body_rows(grid: CellGrid, header_rows: range) -> list[int]:
    """Return the rows below the header, but for empty ones and the header said again."""
    headers = [_plain_cells(grid.rows[row]) for row in header_rows]
    return [
        row
        for row in range(header_rows.stop, len(grid.rows))
        if any(grid.rows[row]) and _plain_cells(grid.rows[row]) not in headers
    ]


def _plain_cells(texts: list[str]) -> list[tuple[int, str]]:
    return [(column, plain_name(text) or text) for column, text in enumerate(texts) if text]


def _row_origin(grid: CellGrid, row: int) -> Origin:
    origin = grid.cell(row, 0).origin
    return origin._replace(name=origin.name.replace("cell A", "row "))


def _refuse_table_above(grid: CellGrid, header: int, label_reader: LabelReader) -> list[Finding]:
    """Return an error if another table, with values of its own, stands above this one."""
    above = [row for row in find_possible_headers(grid, label_reader) if row < header]
    if not above or not any(count_numbers(texts) for texts in grid.rows[above[0] + 1 : header]):
        return []
    message = (
        f"this table is not imported, as row {header + 1} has other headings; put each table on a "
        "sheet or in a file of its own"
    )
    return [_row_origin(grid, above[0]).error("conflict", message)]


def _find_next_table(grid: CellGrid, rows: list[int], labels: list[SourceLabel]) -> int | None:
    """Return the first row with headings or units of its own, if values follow it."""
    main = [column for column, label in enumerate(labels) if count_main_inputs([label.topic])]
    numeric = [column for column, label in enumerate(labels) if is_numeric(label.topic)]
    rows_of_values = set()
    for row in rows:
        texts = [grid.text(row, column) for column in main]
        if count_numbers(texts) or any(is_error(text) for text in texts):
            rows_of_values.add(row)
    last = max(rows_of_values, default=0)
    for row in rows:
        if row in rows_of_values or row > last:
            continue
        if any(_is_heading_or_unit(grid.text(row, column)) for column in numeric):
            return row
        if any(_UNIT_IN_A_NOTE.search(text) for text in grid.rows[row]):
            return row
    return None


def _is_heading_or_unit(text: str) -> bool:
    return not is_blank(text) and bool(unit_alone(text) or unit_in(text) or read_label(text))


def _find_column_uses(grid: CellGrid, rows: list[int], labels: list[SourceLabel]) -> _ColumnUses:
    """Sort the columns by their labels, and by what stands below those."""
    columns = _ColumnUses()
    for column, label in enumerate(labels):
        all_texts = [grid.text(row, column) for row in rows]
        texts = [text for text in all_texts if not is_blank(text)]
        label_before = columns.used.get(column - 1)
        if label_before and _holds_units(label, label_before, texts):
            columns.units.add(column)
        elif _holds_inputs(label, texts):
            columns.used[column] = label

        if label.text.startswith(RESULT_PREFIX):
            continue
        if column not in columns.used and not label.is_named:
            columns.unread[column] = label
        is_read = column in columns.units or column in columns.used
        if texts and (not is_read or label.topic in (OTHER_LOSS, OTHER_COUNT)):
            columns.unused[column] = label

    # An exhibit's note may qualify a power too, unless its heading says that it is the whole.
    if not any(label.topic in POWERS and "total" in label.words for label in labels):
        for column, label in columns.used.items():
            if label.topic == "notes" and not label.is_named:
                columns.unread[column] = label
    return columns


def _holds_units(label: SourceLabel, label_before: SourceLabel, texts: list[str]) -> bool:
    if not is_numeric(label_before.topic) or not texts or label.is_named:
        return False
    if label.topic.startswith(CONTROL_PREFIX):
        return False
    return bool(label.words & {"unit", "units", "uom"}) or all(unit_alone(text) for text in texts)


def _holds_inputs(label: SourceLabel, texts: list[str]) -> bool:
    if label.topic in _NOT_INPUTS:
        return False
    if label.unit or any(is_error(text) for text in texts):
        return True
    # A 'Band' of Ku and a 'Fence' of yes hold no quantities.
    is_words = bool(texts) and not any(re.search("[0-9]", text) for text in texts)
    is_quantity = is_numeric(label.topic) and label.topic not in NEVER_DROPPED
    return label.is_named or not (is_words and is_quantity)


def _find_table_decimal_mark(
    grid: CellGrid, rows: list[int], used: dict[int, SourceLabel]
) -> DecimalMark:
    numeric = [column for column, label in used.items() if is_numeric(label.topic)]
    cells = []
    for row in rows:
        cells += [grid.cell(row, column) for column in numeric]
    mark = find_decimal_mark(cell.text for cell in cells if not cell.is_exact)
    # Where commas part the cells, a decimal comma is the exception and says nothing of the rest.
    if mark == "," and grid.delimiter == ",":
        return ""
    return mark


def _usual_row_length(grid: CellGrid, rows: list[int]) -> int:
    lengths = Counter(len(grid.rows[row]) for row in rows)
    length, _ = lengths.most_common(1)[0]
    return length


def _read_row(grid: CellGrid, row: int, columns: _ColumnUses, mark: DecimalMark) -> list[Statement]:
    statements = []
    for column, label in columns.used.items():
        cell = grid.cell(row, column)
        is_control = label.topic.startswith(CONTROL_PREFIX)
        is_typed_text = is_control or (label.is_named and not is_numeric(label.topic))
        if not cell.text or (is_blank(cell.text) and not is_typed_text):
            continue
        if column + 1 in columns.units:
            unit = grid.text(row, column + 1)
            if not is_blank(unit):
                label = replace(label, unit=unit_alone(unit) or unit)
        # An export holds each value as its file did, where a point is a decimal point.
        is_exact = cell.is_exact or (label.is_named and "." in label.text)
        text = spell_out(label, cell.text)
        statement = make_statement(label, text, cell.origin, None if is_exact else mark)
        statement = apply_shown_unit(statement, cell)
        if label.topic == "accept":
            statements += _split_into_items(statement)
        else:
            statements.append(statement)
    return settle_arc(statements)


def _split_into_items(statement: Statement) -> list[Statement]:
    """Make a list of a cell that names several things."""
    names = [name.strip() for name in re.split(r"[;,\n]", statement.text) if name.strip()]
    return [
        replace(statement, topic=f"{statement.topic}.{number}", text=name)
        for number, name in enumerate(names, 1)
    ]


def _why_no_station(
    texts: list[str], statements: list[Statement], has_frequencies: bool
) -> str | None:
    """Return why a row is passed over, or None if it is a station."""
    lacks_frequency = has_frequencies and not any(each.topic == FREQUENCY for each in statements)
    if _is_total(texts, lacks_frequency):
        return "it sums up the others"
    for each in statements:
        if each.topic == "direction" and re.fullmatch("r|rx|receive.*|downlink", each.text, re.I):
            return "it is for receiving only"
    topics_of_numbers = [
        each.topic for each in statements if re.match(r"\W*[0-9]", each.text) or is_error(each.text)
    ]
    is_labeled = len(statements) > 1 and any(each.topic == "exhibit" for each in statements)
    if not count_main_inputs(topics_of_numbers) and not is_labeled:
        return "it has no size, gain, frequency or power"
    return None


def _is_total(texts: list[str], lacks_frequency: bool) -> bool:
    """Tell whether a row sums up others, by the words before its first number."""
    filled = [text.strip(": ") for text in texts if text]
    if _TOTAL.fullmatch(filled[0]) or _NAME_OF_A_TOTAL.fullmatch(filled[0]):
        return True
    # Nobody adds frequencies up, so a row with one is a station, whatever else it is called.
    words = takewhile(lambda text: not count_numbers([text]), filled)
    return lacks_frequency and any(_TOTAL.search(text) for text in words)


def _ask_about_split_number(
    grid: CellGrid, row: int, column: int, labels: list[SourceLabel]
) -> Statement:
    cell = grid.cell(row, column)
    whole = f"{cell.text},{grid.text(row, column + 1)}"
    last = max(number for number, text in enumerate(grid.rows[row]) if text)
    remedy = "end the shorter rows with commas, so that all have as many cells as the heading"
    if labels[last].topic in ("", "notes"):
        remedy = f'add --column "{column_letters(last)}=skip", and {remedy}'
    question = f"is {whole} one number? If it is, put quotes around it; if not, {remedy}"
    label = SourceLabel(labels[column].text, "")
    return Statement("", "", cell.origin, label, question=question, code="ambiguous_value")


def _ask_about_extra_cells(origin: Origin, delimiter: str) -> Statement:
    question = (
        "the row has more cells than the heading, so its values may be in the wrong "
        f"columns; put quotes around each cell that holds a '{delimiter}'"
    )
    return Statement("", "", origin, SourceLabel("", ""), question=question, code="syntax")
