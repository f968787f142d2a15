"""How much of a file is read, and the errors for a file that is not."""

from radhaz.findings import Location, RadhazError

MAX_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 50_000_000
MAX_ROWS = 10_000
MAX_COLUMNS = 2_000
MAX_CELLS = 2_000_000
MAX_PAGES = 300
MAX_LINES = 30_000
MAX_VALUES_OF_AN_ANTENNA = 500
MAX_WORKBOOK_SECONDS = 60
MAX_WORKBOOK_MEMORY_BYTES = 500_000_000


def too_large(file: str, what: str, limit: str) -> RadhazError:
    """Return the error for a file, or a part of one, that is over a limit."""
    message = f"{what} is over the limit of {limit}; use a copy with only the part that you need"
    return RadhazError(Location(file).error("too_large", message))


def unreadable(file: str, message: str) -> RadhazError:
    """Return the error for a file that cannot be read at all."""
    return RadhazError(Location(file).error("unreadable_file", message))


def exceeded_limit(rows: int, columns: int) -> str | None:
    """Return the limit that a table of this size is over, such as "10,000 rows", if any."""
    if rows > MAX_ROWS:
        return f"{MAX_ROWS:,} rows"
    if columns > MAX_COLUMNS:
        return f"{MAX_COLUMNS:,} columns"
    if rows * columns > MAX_CELLS:
        return f"{MAX_CELLS:,} cells"
    return None


def check_table(file: str, what: str, rows: int, columns: int) -> None:
    """Raise RadhazError if a table has too many rows, columns or cells."""
    if limit := exceeded_limit(rows, columns):
        raise too_large(file, what, limit)
