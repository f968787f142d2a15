"""What stands beside a power, and may mean that it is not the whole of it."""

import re
from dataclasses import replace

from radhaz.spreadsheet.cells import Cell, CellGrid, Line, MarkedText, is_blank
from radhaz.statements.labels import OTHER_COUNT, SourceLabel, read_label, unit_fits, unit_in
from radhaz.statements.statement import AMPLIFIER, CARRIERS, POWER, POWERS, Statement
from radhaz.statements.values import RAISED_DIGITS, read_values
from radhaz.station.vocabulary import words_of
from radhaz.words import Either, Name, quoted

# The topics of words about a power, and of a power under a label that is not known.
REMARK = "power_remark"
OTHER_POWER = "other_power"
FOOTNOTE_MARK = re.compile(f"[*†‡{RAISED_DIGITS}]")
QUALIFIES_POWER = re.compile(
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
_OF_A_POSITION = {
    *("satellite", "satellites", "sat", "spacecraft", "arc", "orbit", "orbital", "slot"),
    *("longitude", "long", "lon", "lng", "west", "western", "east", "eastern"),
    *("position", "location", "coordinates", "pointing", "azimuth", "bearing"),
}
_OF_A_POWER = {"power", "watts", "output", "amplifier", "hpa", "buc", "sspa", "twta"}
_MOST_WORDS = 8


def make_remark(cell: Cell) -> Statement:
    """Return a cell's words as a remark on the power."""
    return Statement(REMARK, cell.text, cell.origin, SourceLabel("", REMARK))


def show_footnotes_on_powers(grid: CellGrid) -> CellGrid:
    """Write a raised mark on a power's label as an asterisk, so that it is asked about too."""
    for texts in grid.rows:
        for column, text in enumerate(texts):
            label = read_label(text) if isinstance(text, MarkedText) and text.footnote else None
            if label and label.topic in POWERS:
                texts[column] = f"{text}*"
    return grid


def is_harmless(text: str) -> bool:
    """Tell whether words after a power leave its meaning as it is, as '(maximum)' does."""
    return bool(_HARMLESS.fullmatch(text))


def remarks_in_line(line: Line, is_below_power: bool) -> list[Statement]:
    """Return what a line with no known label says of the power."""
    remarks = []
    text = "  ".join(cell.text for cell in line)
    if (is_below_power or FOOTNOTE_MARK.match(text)) and QUALIFIES_POWER.search(text):
        remarks.append(make_remark(line[0]._replace(text=text)))
    name, *rest = re.split(r" *[:=] *|  ", text)
    if rest and name[:1].isalpha():
        value_cell = line[-1]._replace(text=" ".join(rest))
        if power := _read_other_power(name, value_cell):
            remarks.append(power)
    return remarks


def remarks_on_table(
    grid: CellGrid, header_rows: range, used: dict[int, SourceLabel]
) -> list[Statement]:
    """Return the first remark that holds for every station: a lone note, or a footnote."""
    lone_cells = []
    for row, texts in enumerate(grid.rows):
        filled = [column for column, text in enumerate(texts) if text]
        if len(filled) == 1 and row not in header_rows:
            lone_cells.append(grid.cell(row, filled[0]))
    notes = [cell for cell in lone_cells if QUALIFIES_POWER.search(cell.text)]
    for column, label in used.items():
        mark = FOOTNOTE_MARK.search(label.text)
        if mark and label.topic in POWERS:
            notes += [cell for cell in lone_cells if cell.text.startswith(mark[0])]
            notes.append(grid.cell(header_rows.start, column)._replace(text=label.text))
    return [make_remark(cell) for cell in notes[:1]]


def remarks_in_row(grid: CellGrid, row: int, unread: dict[int, SourceLabel]) -> list[Statement]:
    """Return what a row says of the power in the columns that are not otherwise read."""
    remarks = []
    for column, label in unread.items():
        text = grid.text(row, column)
        if is_blank(text):
            continue
        cell = grid.cell(row, column)
        if label.text.lower() == "per":
            text = f"{label.text} {text}"
        if QUALIFIES_POWER.search(text):
            remarks.append(make_remark(cell._replace(text=text)))
        if power := _read_other_power(label.text, cell):
            remarks.append(power)
    return remarks


def _read_other_power(name: str, cell: Cell) -> Statement | None:
    """Return the power that a cell holds under an unknown label, if it may feed the antenna."""
    if _NOT_FED.search(name) or len(name.split()) > _MOST_WORDS:
        return None
    values, _ = read_values(cell)
    if not values:
        return None
    unit = values[0].unit or unit_in(name)
    if not unit or not unit_fits(unit, POWER):
        return None
    words = set(words_of(name))
    if unit.upper() == "W" and words & _OF_A_POSITION and not words & _OF_A_POWER:
        return None  # it is west, as in a satellite at 101 W
    text = f"{values[0].number} {unit}"
    return Statement(OTHER_POWER, text, cell.origin, SourceLabel(name, OTHER_POWER))


def ask_about_counts(power: Statement, statements: list[Statement]) -> Statement:
    """Ask about a power if the source counts several amplifiers, or carriers by another name."""
    for count in statements:
        is_count = count.topic == OTHER_COUNT and count.text.isdecimal()
        if (is_count or count.topic == "amplifiers") and count.text != "1":
            question = (
                f"{count.origin.name} has {quoted(count.text)} for {quoted(count.label.text)}; "
                "what is the power of all the amplifiers and carriers that are on at once? "
            )
            remedy = Either(
                f'Add --column "{count.label.text}=carriers" to multiply by it, or =skip not to',
                ("Head that column ", Name(CARRIERS), " to multiply by it, or else delete it"),
            )
            return power.asking((question, remedy))
    return power


def ask_about_remarks(power: Statement, statements: list[Statement], carriers: float) -> Statement:
    """Ask about a power if a greater one has an unknown label, or if words qualify it."""
    known_w = [each.value or 0 for each in statements if each.topic in (POWER, AMPLIFIER)]
    most_w = max(known_w, default=0) * carriers
    doubts = []
    for other in statements:
        if other.topic == OTHER_POWER and (replace(other, topic=POWER).value or 0) > most_w * 1.02:
            doubts.append(f"{other.origin.name} has {other.text} for {quoted(other.label.text)}")
    for remark in statements:
        if remark.topic == REMARK:
            doubts.append(f"{remark.origin.name} says {quoted(remark.text)}")
    if not doubts:
        return power
    key = power.topic.removeprefix("transmitter.")
    remedy = Either(
        f'If it is this one, add --column "{power.label.text}={key}"',
        "Give that power here, and then delete the other cell or its remark",
    )
    return power.asking((f"{doubts[0]}; what is the greatest power, with all carriers? ", remedy))
