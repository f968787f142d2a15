"""Keeps a table that stands beside a sheet's labeled values from being read as more stations."""

from dataclasses import replace

from radhaz.importing.station_columns import find_station_columns
from radhaz.spreadsheet.cells import CellGrid, Origin
from radhaz.statements.labels import LabelReader, SourceLabel

_MOST_GAPS = 12
_BEYOND_A_GAP = "an empty column parts it from the labels; if it is a station, delete that column"


def cut_off_side_table(
    grid: CellGrid, label_reader: LabelReader
) -> tuple[CellGrid, list[tuple[Origin, SourceLabel]]]:
    """Return the grid up to the empty column after its stations, and each column that is cut off.

    Nothing is cut off unless it would have been read as a station.
    """
    station_count = len(find_station_columns(grid, label_reader))
    if station_count < 2:
        return grid, []
    first_rows = _find_first_filled_rows(grid)
    gaps = [column + 1 for column in sorted(first_rows) if column + 1 not in first_rows]
    for gap in gaps[:_MOST_GAPS]:
        left = replace(grid, rows=[texts[:gap] for texts in grid.rows])
        if 0 < len(find_station_columns(left, label_reader)) < station_count:
            tops = [grid.cell(first_rows[each], each) for each in sorted(first_rows) if each > gap]
            cut = [(top.origin, SourceLabel(top.text, "", caution=_BEYOND_A_GAP)) for top in tops]
            return left, cut
    return grid, []


def _find_first_filled_rows(grid: CellGrid) -> dict[int, int]:
    """Return the row at which each column that holds something starts."""
    first_rows: dict[int, int] = {}
    for row, texts in enumerate(grid.rows):
        for column, text in enumerate(texts):
            if text:
                first_rows.setdefault(column, row)
    return first_rows
