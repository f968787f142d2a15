"""Makes one latitude or longitude of its columns, with the hemisphere that its heading gives."""

import re
from dataclasses import replace

from radhaz.statements.angle_words import SIDE
from radhaz.statements.statement import Statement
from radhaz.station.satellite_arc import may_be_two_satellites
from radhaz.words import quoted

ARC = "site.satellite_arc"

_MARKS = {"degrees": "°", "minutes": "'", "seconds": '"'}
_FIGURES = re.compile(r"([-+]?[0-9]+(?:[.,][0-9]+)?) ?[°º'′\"″]?")
_LETTER = re.compile(r"(?<![a-z])(north|south|east|west|[nsew])(?![a-z])", re.I)
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?°?")


def join_coordinates(statements: list[Statement]) -> list[Statement]:
    """Return the statements with each coordinate whole: 13, 25, 5.2 and N make 13° 25' 5.2" N."""
    joined = []
    parts_by_key: dict[str, list[Statement]] = {}
    for each in statements:
        if each.label.of_angle.part:
            parts_by_key.setdefault(each.topic, []).append(each)
        else:
            joined.append(_with_side(each, each.label.of_angle.side))
    for key, parts in parts_by_key.items():
        sides = [each for each in parts if each.label.of_angle.part == SIDE]
        if figures := [each for each in parts if each not in sides]:
            joined += _join_figures(figures, statements, has_side=bool(sides))
        for side in sides:
            if any(each.topic == key for each in joined):
                joined = [_add_side(each, side) if each.topic == key else each for each in joined]
            else:
                joined.append(side.asking("the row has no degrees to go with it; give them"))
    joined = [item for each in joined for item in _split_pointings(each)]
    return [_ask_if_two_satellites(each) if each.topic.startswith(ARC) else each for each in joined]


def _split_pointings(statement: Statement) -> list[Statement]:
    """Make a list of a cell with several arcs or ranges of azimuth, such as '90-150; 200-250'."""
    texts = [text.strip() for text in re.split(r";|, ", statement.text) if text.strip()]
    if statement.topic not in (ARC, "site.azimuth") or statement.question or len(texts) < 2:
        return [statement]
    return [
        replace(statement, topic=f"{statement.topic}.{number}", text=text)
        for number, text in enumerate(texts, 1)
    ]


def _join_figures(parts: list[Statement], row: list[Statement], has_side: bool) -> list[Statement]:
    by_name = {each.label.of_angle.part: each for each in parts}
    if set(by_name) == {"degrees"}:
        return [_with_side(each, each.label.of_angle.side) for each in parts]
    if asked := [each for each in parts if each.question]:
        return asked
    names = list(_MARKS)[: len(parts)]
    if set(by_name) != set(names) or len(parts) > len(names):
        question = "the degrees, the minutes and the seconds each need one cell; write 0 for none"
        return [parts[-1].asking(question)]

    texts = []
    for name in names:
        figures = _FIGURES.fullmatch(by_name[name].text)
        is_last = name == names[-1]
        if not figures or not (is_last or figures[1].lstrip("+-").isdecimal()):
            question = f"{quoted(by_name[name].text)} is not a whole number of {name}; write one"
            return [by_name[name].asking(question, "invalid_value")]
        texts.append(figures[1] + _MARKS[name])
    whole = replace(by_name["degrees"], text=" ".join(texts))
    side = next((each.label.of_angle.side for each in parts if each.label.of_angle.side), "")
    if not side and not has_side and whole.text[0].isdecimal():
        if _is_plainly_positive(whole.topic, row):
            return [replace(whole, text=f"+{whole.text}")]
        either = "N or S" if whole.topic.endswith("latitude") else "E or W"
        question = (
            f"{whole.text} has no hemisphere; is it {either}? Put the letter in this heading, or "
            "in a column headed Hemisphere after the minutes and seconds"
        )
        return [whole.asking(question, "ambiguous_value")]
    return [_with_side(whole, side)]


def _is_plainly_positive(key: str, row: list[Statement]) -> bool:
    """Tell whether a coordinate with no hemisphere can only be north or east on US territory.

    American Samoa lies within 15° of the equator. Only the Marianas are at 13-20° and 144-146°.
    """
    degrees = {
        each.topic: int(each.text[:3])
        for each in row
        if each.label.of_angle.part == "degrees" and each.text.isdecimal()
    }
    latitude, longitude = degrees.get("site.latitude", 0), degrees.get("site.longitude", 0)
    is_in_marianas = 13 <= latitude <= 20 and 144 <= longitude <= 146
    return is_in_marianas or (key == "site.latitude" and latitude >= 15)


def _add_side(coordinate: Statement, side: Statement) -> Statement:
    """Return a coordinate with the hemisphere from a column of its own."""
    if side.question or not _LETTER.fullmatch(side.text):
        return side.asking(f"{quoted(side.text)} is no hemisphere; write N, S, E or W")
    letter = side.text[0].upper()
    own = _LETTER.search(coordinate.text)
    if own and own[0][0].upper() != letter:
        question = f"{coordinate.origin.name} has {quoted(coordinate.text)}; which is right?"
        return side.asking(question, "conflict")
    if coordinate.text.startswith("-") and letter in "SW":
        return coordinate
    if coordinate.text.startswith("-"):
        question = f"{coordinate.origin.name} is negative, which is south or west; which is right?"
        return side.asking(question, "conflict")
    return _with_side(coordinate, letter)


def _with_side(angle: Statement, side: str) -> Statement:
    """Return an angle with its heading's letter, unless it has a letter of its own."""
    if not side or _LETTER.search(angle.text):
        return angle
    if not angle.text.startswith(("-", "−")):
        if angle.topic == ARC:
            return replace(angle, text=_NUMBER.sub(rf"\g<0> {side}", angle.text))
        return replace(angle, text=f"{angle.text.removeprefix('+')} {side}")
    if side in "NE":
        return angle
    question = (
        f"{quoted(angle.text)} is negative under a heading that says {side}, so it could be on "
        "either side; write it with its letter, and no sign"
    )
    return angle.asking(question, "ambiguous_value")


def _ask_if_two_satellites(arc: Statement) -> Statement:
    if not may_be_two_satellites(arc.text):
        return arc
    question = (
        f"{quoted(arc.text)} could be one satellite or two; write two as in 15 W - 139 W, or one "
        "with a decimal point"
    )
    return arc.asking(question, "ambiguous_value")
