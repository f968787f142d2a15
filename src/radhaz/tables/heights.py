"""A height above the ground is the center height only if people stand on the ground."""

import re
from dataclasses import replace

from radhaz.statements.statement import SIZES, Statement, first_on
from radhaz.words import quoted

_ROOF = re.compile(
    r"\b(roof|deck\b|terrace|balcony|parapet|penthouse|building (height|mount))", re.I
)
_NO = re.compile(r"no?|false|0([.,]0*)? ?[a-z]*", re.I)
# How far a ground mount may raise the center beyond the antenna's own size.
_TALLEST_MOUNT_M = 3
# Coordination reports give a nominal 30 ft, from which no keep-out follows without a pointing.
_NOMINAL_HEIGHT_M = 10
_POINTINGS = ("site.min_elevation", "site.satellite_arc")


def set_aside_heights_above_ground(
    statements: list[Statement], unread: list[Statement]
) -> list[Statement]:
    """Return a row's statements, with a height AGL set aside if the antenna may be on a roof."""
    result = []
    for each in statements:
        is_guess = each.label.is_above_ground and not each.label.is_named and each.is_live
        sign = _find_sign_of_roof(each, statements + unread) if is_guess else ""
        why = f"it is measured from the ground, and {sign}"
        result.append(replace(each, set_aside=why) if sign else each)
    return result


def _find_sign_of_roof(height: Statement, row: list[Statement]) -> str:
    """Return why people may stand higher than the ground, or an empty text."""
    for each in row:
        is_headed_so = _ROOF.search(each.label.text.replace("_", " ")) and not _NO.fullmatch(
            each.text
        )
        if is_headed_so or _ROOF.search(each.text):
            return f"{quoted(each.label.text or each.text)} suggests a roof"
    sizes = [first_on(row, topic) for topic in SIZES]
    most_m = max((each.value or 0 for each in sizes if each), default=0) + _TALLEST_MOUNT_M
    if not any(each.topic.startswith(_POINTINGS) for each in row):
        most_m = max(most_m, _NOMINAL_HEIGHT_M)
    return "is high for a mount on the ground" if (height.value or 0) > most_m else ""
