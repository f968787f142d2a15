"""Tables among the stations. A row is known by its table's path, a # and its label: a.xlsx#D1."""

from pathlib import Path
from typing import TYPE_CHECKING

from radhaz.findings import ROW_MARK, Location
from radhaz.words import listed

if TYPE_CHECKING:
    from radhaz.tables.stations import Table

Tables = dict[Path, "Table"]
"""By true path."""

TABLE_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")
FOUND_IN_A_FOLDER = ("stations.xlsx", "stations.csv")


def is_table(name: str) -> bool:
    """Tell whether a file's name is that of a workbook or a CSV file."""
    return name.lower().endswith(TABLE_SUFFIXES)


def split_row_path(path: Path) -> tuple[Path, str] | None:
    """Return the table and the row's name, if a station's path is that of a row."""
    table, _, name = path.name.rpartition(ROW_MARK)
    is_row = is_table(table) and "." not in name
    return (path.with_name(table), name) if is_row else None


def file_behind(station: Path) -> Path:
    """Return the file that holds a station: its own, or its table."""
    row = split_row_path(station)
    return row[0] if row else station


def join_row_path(table: Path, name: str) -> Path:
    """Return the path that stands for a row of a table."""
    return table.with_name(f"{table.name}{ROW_MARK}{name}")


def read_table(file: str) -> "Table":
    """Read a table's rows. Whatever is wrong with it is in the result."""
    # The readers take longer to load than a project with no table and no change takes to build.
    from radhaz.tables.stations import Table, read_built_table

    # One is likely a stale export of the other.
    if Path(file).name.lower() in FOUND_IN_A_FOLDER:
        twins = [name for name in FOUND_IN_A_FOLDER if Path(file).with_name(name).is_file()]
        if len(twins) > 1:
            message = f"this folder has both {listed(twins)}; move or rename the one that is stale"
            return Table(errors=(Location(file).error("conflict", message),))
    return read_built_table(file)
