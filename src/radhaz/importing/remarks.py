"""What stands beside a power, and may mean that it is not the whole of it."""

import re
from collections.abc import Iterator

from radhaz.importing.cells import Cell, CellGrid, Line, is_blank
from radhaz.importing.labels import SourceLabel, fits, unit_in
from radhaz.importing.statements import POWERS, Statement
from radhaz.importing.values import values_in

REMARK, OTHER_POWER = "power_remark", "other_power"
FOOTNOTE_MARK = re.compile(r"[*†‡]")
QUALIFIES = re.compile(
    r"\b(per|each)[ -](carrier|cxr|channel|pol\w*|amplifier|hpa|buc|port|feed)\b|"
    r"\b(clear[ -](sky|air)|power control|a?ul?pc|rain fade|back(ed)?[ -]?off)\b|"
    r"\b([2-9]|[1-9][0-9]|two|three|four|both) (carriers|polari[sz]ations|amplifiers|hpas|bucs)\b",
    re.I,
)
_HARMLESS = re.compile(
    r"(?:\W|\b(?:max|maximum|peak|total|cw|rf|input|given|calculated|worst|case|all|carriers|at|"
    r"into|to|the|antenna|feed|flange)\b)*",
    re.I,
)
_NOT_FED = re.compile(r"\b(e\.?i?\.?r\.?p|radiated|density|rx|receive\w*)\b", re.I)
_MOST_WORDS = 8


def remark(cell: Cell) -> Statement:
    return Statement(REMARK, cell.text, cell.origin, SourceLabel("", REMARK))


def is_harmless(text: str) -> bool:
    """Such as '(maximum)', after a power."""
    return bool(_HARMLESS.fullmatch(text))


def _other_power(name: str, cell: Cell, unit: str = "") -> Iterator[Statement]:
    """A power under a label that is not known."""
    if _NOT_FED.search(name) or len(name.split()) > _MOST_WORDS:
        return
    for value in values_in(cell)[0][:1]:
        if (unit := value.unit or unit) and fits(unit, POWERS[0]):
            text = f"{value.number} {unit}"
            yield Statement(OTHER_POWER, text, cell.origin, SourceLabel(name, OTHER_POWER))


def remarks_in_line(line: Line, is_below_power: bool) -> Iterator[Statement]:
    """Of a line with no label that is known."""
    whole = line[0]._replace(text="  ".join(cell.text for cell in line))
    if (is_below_power or FOOTNOTE_MARK.match(whole.text)) and QUALIFIES.search(whole.text):
        yield remark(whole)
    name, *rest = re.split(r" *[:=] *|  ", whole.text)
    if rest and name[:1].isalpha():
        yield from _other_power(name, line[-1]._replace(text=" ".join(rest)), unit_in(name))


def remarks_on_sheet(sheet: CellGrid, header: int, used: dict[int, SourceLabel]) -> list[Statement]:
    """Those that stand alone in a row hold for every station."""
    alone = [
        sheet.cell(row, cells[0])
        for row, texts in enumerate(sheet.rows)
        if len(cells := [column for column, text in enumerate(texts) if text]) == 1
    ]
    notes = [cell for cell in alone if QUALIFIES.search(cell.text)]
    for column, label in used.items():
        if label.topic in POWERS and (mark := FOOTNOTE_MARK.search(label.text)):
            notes += [cell for cell in alone if cell.text.startswith(mark[0])]
            notes.append(sheet.cell(header, column)._replace(text=label.text))
    return [remark(cell) for cell in notes[:1]]


def remarks_in_row(
    sheet: CellGrid, row: int, unread: dict[int, SourceLabel]
) -> Iterator[Statement]:
    for column, label in unread.items():
        if is_blank(text := sheet.text(row, column)):
            continue
        cell = sheet.cell(row, column)
        said = f"{label.text} {text}" if label.text.lower() == "per" else text
        if QUALIFIES.search(said):
            yield remark(cell._replace(text=said))
        yield from _other_power(label.text, cell, unit_in(label.text))
