"""A spreadsheet with its labels down one column, and each station's values down another."""

import re
from dataclasses import dataclass, field

from radhaz.spreadsheet.cells import CellGrid, Line, column_letters
from radhaz.spreadsheet.units import unit_alone
from radhaz.statements.candidates import NAMES
from radhaz.statements.labels import RECEIVING, LabelReader
from radhaz.statements.statement import FREQUENCY, POWERS, count_main_inputs, is_numeric

_MOST_COLUMNS_BEFORE = 10
_SYMBOL_BEFORE_LABEL = re.compile(r"^\w{1,4} ?= ?")
_VALUE = re.compile(r"[-+.]?[0-9][^=/*^×]*")
_NOT_VALUES = re.compile(r"\b(notes?|remarks?|comments?|limits?|source|formula|reference)\b", re.I)


@dataclass
class _ColumnRoles:
    stations: list[int] = field(default_factory=list)
    units: list[int] = field(default_factory=list)
    passed_over: list[int] = field(default_factory=list)
    apart: list[int] = field(default_factory=list)
    """Columns of values that do not adjoin the stations', as those of a side calculation."""
    end: int = 0
    """The first column past the stations' own."""


def find_station_columns(grid: CellGrid, label_reader: LabelReader) -> list[list[Line]]:
    """Return, for each column of values, the lines of an exhibit that holds it and no other."""
    label_column, topics = _find_label_column(grid, label_reader)
    if count_main_inputs(topics.values()) < 2:
        return []
    width = max(len(row) for row in grid.rows)
    roles = _find_roles(grid, range(label_column + 1, width), topics)
    notes = [_note_column_apart(grid, column, topics) for column in roles.apart]
    if len(roles.stations) == 1:
        lines = [_line_of_only_station(grid, row, roles) for row in range(len(grid.rows))]
        return [[line for line in lines if line] + notes]

    title_row = _find_title_row(grid, label_column, min(topics), roles.stations, label_reader)
    exhibits = []
    for column in roles.stations:
        lines = _lines_of_station(grid, label_column, column, roles.units)
        if title_row is not None:
            name = grid.cell(title_row, column)
            lines = [line for line in lines if name not in line]
            lines.insert(0, [name._replace(text="Name"), name])
        exhibits.append(lines + notes)
    return exhibits


def _find_label_column(grid: CellGrid, label_reader: LabelReader) -> tuple[int, dict[int, str]]:
    """Return the column that names the most main inputs, and the topic of each numeric row."""
    topics = {
        column: _topics_down(grid, column, label_reader) for column in range(_MOST_COLUMNS_BEFORE)
    }
    best = max(topics, key=lambda column: count_main_inputs(topics[column].values()))
    return best, topics[best]


def _topics_down(grid: CellGrid, column: int, label_reader: LabelReader) -> dict[int, str]:
    topics = {}
    for row in range(len(grid.rows)):
        text = grid.text(row, column)
        if not text:
            continue
        label = label_reader.read(_SYMBOL_BEFORE_LABEL.sub("", text), in_exhibit=True)
        if label and is_numeric(label.topic):
            topics[row] = label.topic
    return topics


def _find_roles(grid: CellGrid, columns: range, topics: dict[int, str]) -> _ColumnRoles:
    """Sort the columns to the right of the labels by what they hold."""
    roles = _ColumnRoles()
    rows_above = range(min(topics))
    for column in columns:
        heading = " ".join(grid.text(row, column) for row in rows_above)
        given = {topics[row] for row in topics if _VALUE.fullmatch(grid.text(row, column))}
        is_aside = RECEIVING.search(heading) or _NOT_VALUES.fullmatch(heading.strip())
        if is_aside and given:
            roles.passed_over.append(column)
        elif count_main_inputs(given) >= 2 and given & {FREQUENCY, *POWERS}:
            roles.stations.append(column)
        elif len([row for row in topics if unit_alone(grid.text(row, column))]) >= 2:
            roles.units.append(column)
    _set_far_columns_apart(roles)
    return roles


def _set_far_columns_apart(roles: _ColumnRoles) -> None:
    """Keep as stations only the columns that adjoin the first, or its units or receive values."""
    if not roles.stations:
        return
    roles.end = roles.stations[0]
    while roles.end in (*roles.stations, *roles.units, *roles.passed_over):
        roles.end += 1
    roles.apart = [column for column in roles.stations if column > roles.end]
    if roles.apart:
        roles.stations = [column for column in roles.stations if column < roles.end]
        roles.units = [column for column in roles.units if column < roles.end]


def _line_of_only_station(grid: CellGrid, row: int, roles: _ColumnRoles) -> Line:
    """Return a row's cells. Of values that stand apart, only those with a label of their own."""
    columns = [each for each in range(len(grid.rows[row])) if each not in roles.passed_over]
    if not roles.apart:
        return _filled_cells(grid, row, columns)
    near = _filled_cells(grid, row, [each for each in columns if each < roles.end])
    far = _filled_cells(grid, row, [each for each in columns if each >= roles.end])
    while far and (_VALUE.fullmatch(far[0].text) or unit_alone(far[0].text)):
        del far[0]
    return near + far


def _note_column_apart(grid: CellGrid, column: int, topics: dict[int, str]) -> Line:
    """Return a line that no label fits, so that the column is listed as not used."""
    first = next(grid.cell(row, column) for row in topics if grid.text(row, column))
    return [first._replace(text=f"column {column_letters(column)}, which stands apart"), first]


def _find_title_row(
    grid: CellGrid,
    label_column: int,
    first_input_row: int,
    stations: list[int],
    label_reader: LabelReader,
) -> int | None:
    """Return the row that tells the columns apart, unless a label such as 'Site' does."""
    title_row = None
    for row in range(len(grid.rows)):
        different_texts = {grid.text(row, column) for column in stations} - {""}
        if len(different_texts) < len(stations):
            continue
        label = label_reader.read(grid.text(row, label_column), in_exhibit=True)
        if label and label.topic in NAMES:
            return None
        if not label and row < first_input_row:
            title_row = row
    return title_row


def _lines_of_station(
    grid: CellGrid, label_column: int, column: int, unit_columns: list[int]
) -> list[Line]:
    """Return the labels and one station's values, with the next column of units or the last."""
    columns = [label_column, column]
    units_after = [each for each in unit_columns if each > column]
    if units_after:
        columns.append(units_after[0])
    elif unit_columns:
        columns.append(unit_columns[-1])
    lines = []
    for row in range(len(grid.rows)):
        cells = _filled_cells(grid, row, columns)
        # With no value of its own, a unit must not be taken for one.
        if grid.text(row, column) or len(cells) == 1:
            lines.append(cells)
    return lines


def _filled_cells(grid: CellGrid, row: int, columns: list[int]) -> Line:
    return [grid.cell(row, column) for column in columns if grid.text(row, column)]
