"""Reads the cells of one row as statements."""

import re
from dataclasses import dataclass, replace

from radhaz.spreadsheet.cells import (
    CellGrid,
    Origin,
    PrintedGrid,
    column_letters,
    is_blank,
)
from radhaz.spreadsheet.units import unit_alone
from radhaz.statements.angle_words import DATUM
from radhaz.statements.candidates import TransmitterRow
from radhaz.statements.coordinates import join_coordinates
from radhaz.statements.labels import (
    SourceLabel,
    kind_of,
)
from radhaz.statements.schedule_b import settle_arc, spell_out, split_axes
from radhaz.statements.statement import (
    DecimalMark,
    Statement,
    apply_format,
    ask_if_error_cell,
    make_statement,
    split_into_items,
)
from radhaz.statements.values import read_values
from radhaz.station.value_types import Text
from radhaz.tables.columns import Columns
from radhaz.words import Heading, TableCell

_TRANSMITS = re.compile(r"t|tx|transmit.*|uplink|both|tx? ?[/&] ?rx?|rx? ?[/&] ?tx?", re.I)


@dataclass(frozen=True)
class RowReader:
    """Reads the rows of one table."""

    grid: CellGrid
    columns: Columns
    mark: DecimalMark
    headings: dict[str, Heading]
    """Of every key, for messages. It is empty in an import."""

    def origin(self, row: int, column: int | None = None, heading: str = "") -> Origin:
        """Return where a cell stands, or with no column, where a row does."""
        origin = self.grid.cell(row, column or 0).origin
        if isinstance(self.grid, PrintedGrid):
            return origin
        letters = "" if column is None else column_letters(column)
        cell = TableCell(self.grid.name, row + 1, letters, heading, self.headings)
        return Origin(replace(origin.location, cell=cell), cell.name)

    def read(self, row: int) -> TransmitterRow:
        """Return what a row's filled cells say, and those that are not understood."""
        statements, unread = [], []
        for column, label in self.columns.unused.items():
            cell = self.grid.cell(row, column)
            if not is_blank(cell.text):
                text = f"{cell.text} {cell.shown_unit}".strip()
                unread.append(Statement("", text, self.origin(row, column, label.text), label))
        for column, label in self.columns.used.items():
            if statement := self._read_cell(row, column, label):
                statements += _split(statement)
        statements = settle_arc(join_coordinates(statements))
        return TransmitterRow(self.origin(row), statements, unread)

    def _read_cell(self, row: int, column: int, label: SourceLabel) -> Statement | None:
        if _is_empty(self.grid.text(row, column), label):
            return None
        cell = self.grid.cell(row, column)._replace(origin=self.origin(row, column, label.text))
        unit = self.grid.text(row, column + 1) if column + 1 in self.columns.units else ""
        if not is_blank(unit):
            # Like a format's unit, it must agree with one in the cell.
            label = replace(label, unit=unit_alone(unit) or unit)
            values, _ = read_values(cell)
            if len(values) == 1 and values[0].unit:
                cell = cell._replace(text=values[0].number, shown_unit=values[0].unit)
        # An export holds each value as its file did, where a point is a decimal point.
        is_exact = cell.is_exact or (label.is_named and "." in label.text)
        text = spell_out(label, cell.text)
        statement = make_statement(label, text, cell.origin, None if is_exact else self.mark)
        return ask_if_error_cell(apply_format(statement, cell))


def _is_empty(text: str, label: SourceLabel) -> bool:
    """Tell whether a cell says nothing, as a dash or N/A does. An export's texts are as typed."""
    if label.topic.startswith("control") and text.lower() == "none":
        return False
    if label.is_named and isinstance(kind_of(label.topic), Text):
        return not text
    return is_blank(text)


def _split(statement: Statement) -> list[Statement]:
    """Return the values that a cell holds. One that only confirms what is assumed holds none."""
    if statement.question:
        return [statement]
    if statement.topic in ("accept", "controls"):
        return split_into_items(statement)
    if statement.topic == "axes":
        return split_axes(statement)
    if statement.topic == "direction" and _TRANSMITS.fullmatch(statement.text):
        return []
    if statement.topic == "datum" and DATUM.fullmatch(statement.text):
        return []
    return [statement]
