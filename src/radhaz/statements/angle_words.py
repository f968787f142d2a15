"""The words that a heading adds to a latitude or a longitude: a hemisphere, a part or a datum."""

import re
from typing import NamedTuple

SIDE = "side"
"""The part of a coordinate that is its N, S, E or W."""
DATUM = re.compile(r"\b(NAD[ _-]?(?:19)?(?:27|83)|WGS[ _-]?(?:19)?84)\b", re.I)

_IS_OF_AN_ANGLE = re.compile(r"lat|lon|arc|orbit", re.I)
_MARK = re.compile(r"[°º'′\"″]|[NS] ?/ ?[NS]\b|[EW] ?/ ?[EW]\b(?! ?limit)|[^\W\d_]+", re.I)
_PARTS = {
    **dict.fromkeys(("°", "º", "d", "dd", "deg", "degs", "degree", "degrees"), "degrees"),
    **dict.fromkeys(("'", "′", "m", "mm", "min", "mins", "minute", "minutes"), "minutes"),
    **dict.fromkeys(('"', "″", "ss", "sec", "secs", "second", "seconds"), "seconds"),
    **dict.fromkeys(("n/s", "s/n", "e/w", "w/e", "hemisphere", "direction", "dir"), SIDE),
}
_SIDES = ("n", "s", "e", "w", "north", "south", "east", "west")
_OF_THE_WHOLE = ("decimal", "dms")


class AngleWords(NamedTuple):
    """What a heading says of its angle. A text is empty where the heading says nothing."""

    part: str = ""
    """Its degrees, minutes, seconds or side, where it has a column for each."""
    side: str = ""
    datum: str = ""

    def for_key(self, key: str) -> "AngleWords":
        """Return the words as they are meant for a key. The S of a longitude is its seconds."""
        if self.side == "S" and not key.endswith("latitude"):
            return self._replace(part="seconds", side="")
        return self


def split_angle_words(heading: str) -> tuple[str, AngleWords]:
    """Take these words off a heading, so that 'Longitude (deg W)' leaves 'Longitude'."""
    if not _IS_OF_AN_ANGLE.search(heading):
        return heading, AngleWords()
    datum = DATUM.search(heading)
    parts, sides = set(), set()

    def take(match: re.Match[str]) -> str:
        word = match[0].lower().replace(" ", "")
        if word in _PARTS:
            parts.add(_PARTS[word])
        elif word in _SIDES:
            sides.add(word[0].upper())
        elif word not in _OF_THE_WHOLE:
            return match[0]
        return " "

    rest = _MARK.sub(take, DATUM.sub(" ", heading))
    if rest == heading:
        return heading, AngleWords()
    # 'Latitude (D M S)' and 'Latitude (deg N/S)' only say how the whole of it is written.
    if {"degrees", "minutes"} <= parts and sides == {"S"} and "seconds" not in parts:
        sides = set()
    part = parts.pop() if len(parts) == 1 else ""
    side = sides.pop() if len(sides) == 1 else ""
    bare = re.sub(r"[(\[][ ,:/-]*[)\]]", " ", rest).strip(" ,_-")
    return bare, AngleWords(part, side, datum[0] if datum else "")
