"""Reads an xls or xlsb workbook from standard input, and prints its sheets as JSON.

It is a program of its own because the library ends the whole process when a damaged or very
sparse workbook asks for more memory than there is. It imports nothing of radhaz, to start fast.
"""

import contextlib
import datetime
import io
import json
import sys
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

if sys.platform != "win32":
    import resource


def main(most_memory_bytes: int, most_cells: int) -> None:
    """Print the list of sheets, or the word "password" if the workbook has one."""
    _limit_memory(most_memory_bytes)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except PasswordError:
        print(json.dumps("password"))
        return
    sheets = []
    for metadata in book.sheets_metadata:
        if metadata.typ == SheetTypeEnum.WorkSheet:
            sheet = _read_sheet(book, metadata.name, most_cells)
            sheet["is_hidden"] = metadata.visible != SheetVisibleEnum.Visible
            sheets.append(sheet)
    print(json.dumps(sheets))


def _limit_memory(most_bytes: int) -> None:
    """Bound the memory where the system allows it, and leave no core file on running out."""
    if sys.platform != "win32":
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))


def _read_sheet(book: CalamineWorkbook, name: str, most_cells: int) -> dict[str, Any]:
    """Return a sheet's size and cells. One with too many cells has its size and no rows."""
    sheet = book.get_sheet_by_name(name)
    last_row, last_column = sheet.end or (-1, -1)
    height, width = last_row + 1, last_column + 1
    rows = []
    if 0 < height * width <= most_cells:
        for values in sheet.to_python(skip_empty_area=False):
            rows.append([_as_json_value(value) for value in values])
    merged = sheet.merged_cell_ranges or []
    return {"name": name, "size": (height, width), "rows": rows, "merged": merged}


def _as_json_value(value: object) -> str | float:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return str(value)


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
