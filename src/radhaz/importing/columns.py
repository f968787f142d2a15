"""A sheet with its labels down one column, and each station's values down another."""

import re

from radhaz.importing.candidates import NAMES
from radhaz.importing.cells import Cell, CellGrid, Line
from radhaz.importing.labels import Naming
from radhaz.importing.rows import RECEIVING
from radhaz.importing.statements import FREQUENCY, POWERS, is_numeric, main_inputs
from radhaz.importing.units import unit_alone

_MOST_COLUMNS_BEFORE = 10
_VALUE = re.compile(r"[-+.]?[0-9][^=/*^×]*")
_NOT_VALUES = re.compile(r"\b(notes?|remarks?|comments?|limits?|source|formula|reference)\b", re.I)


def _labels_down(sheet: CellGrid, column: int, naming: Naming) -> dict[int, str]:
    labels = (
        (row, naming.label(re.sub(r"^\w{1,4} ?= ?", "", text), in_document=True))
        for row in range(len(sheet.rows))
        if (text := sheet.text(row, column))
    )
    return {row: label.topic for row, label in labels if label and is_numeric(label.topic)}


def station_columns(sheet: CellGrid, naming: Naming) -> list[list[Line]]:
    """For each column of values, the lines of a document that holds it and no other."""
    tried = [(_labels_down(sheet, c, naming), c) for c in range(_MOST_COLUMNS_BEFORE)]
    topics, left = max(tried, key=lambda each: main_inputs(each[0].values()))
    if main_inputs(topics.values()) < 2:
        return []
    width, top = max(map(len, sheet.rows)), min(topics)
    stations, passed_over, units = [], set(), set()
    for column in range(left + 1, width):
        heading = " ".join(sheet.text(row, column) for row in range(top))
        given = {topics[row] for row in topics if _VALUE.fullmatch(sheet.text(row, column))}
        is_aside = RECEIVING.search(heading) or _NOT_VALUES.fullmatch(heading.strip())
        if is_aside and given:
            passed_over.add(column)
        elif main_inputs(given) >= 2 and given & {FREQUENCY, *POWERS}:
            stations.append(column)
        elif sum(bool(unit_alone(sheet.text(row, column))) for row in topics) >= 2:
            units.add(column)
    if len(stations) == 1:
        return [_lines(sheet, [c for c in range(width) if c not in passed_over])]
    title = _title_row(sheet, left, top, stations, naming)
    documents = []
    for column in stations:
        lines = _lines(sheet, [left, column, *_unit_column(column, units)], is_alone=False)
        if title is not None:
            name = sheet.cell(title, column)
            lines = [line for line in lines if name not in line]
            lines.insert(0, [name._replace(text="Name"), name])
        documents.append(lines)
    return documents


def _title_row(
    sheet: CellGrid, left: int, top: int, stations: list[int], naming: Naming
) -> int | None:
    """The one that tells the columns apart, unless a label such as 'Site' does."""
    title = None
    for row in range(len(sheet.rows)):
        if len({sheet.text(row, column) for column in stations} - {""}) < len(stations):
            continue
        label = naming.label(sheet.text(row, left), in_document=True)
        if label and label.topic in NAMES:
            return None
        title = row if row < top and not label else title
    return title


def _unit_column(column: int, units: set[int]) -> list[int]:
    after = [each for each in units if each > column]
    return [min(after)] if after else sorted(units)[-1:]


def _lines(sheet: CellGrid, columns: list[int], is_alone: bool = True) -> list[Line]:
    lines = []
    for row in range(len(sheet.rows)):
        cells: list[Cell] = [sheet.cell(row, c) for c in columns if sheet.text(row, c)]
        # With no value of its own, a unit must not be taken for one.
        if cells and (is_alone or sheet.text(row, columns[1]) or len(cells) == 1):
            lines.append(cells)
    return lines
