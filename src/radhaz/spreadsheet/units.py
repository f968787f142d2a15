"""Units as they are written beside a number. What one is worth is the station file's to say."""

import re

from radhaz.station import quantities as q

RATIO_UNITS = ("unitless", "numeric", "ratio", "linear")
NO_UNIT = (*RATIO_UNITS, "units", "n/a")


def _simple_units_pattern() -> str:
    """Return a pattern for every unit that a station file knows, with the longest names first."""
    names = set(NO_UNIT)
    for dimension in (q.LENGTH, q.FREQUENCY, q.POWER, q.GAIN, q.EIRP, q.TIME, q.ANGLE, q.SHARE):
        for spellings in dimension.units:
            names.update(spellings.split())
    longest_first = sorted(names, key=lambda name: (-len(name), name))
    return "|".join(re.escape(name) for name in longest_first)


_SIMPLE = _simple_units_pattern()
_SQUARED = r"(?: ?\^?[2²]|\.? sq(?:uared?)?\b\.?)"
_LENGTH = r"(?:(?:centi)?met(?:er|re)s?|c?m|ft|feet|inch(?:es)?|in)"
_PER_BANDWIDTH = r"(?:dB[Wm]|m?W|watts?) ?(?:/|per) ?[\d. ]{0,6}[kM]?Hz"
# Text recognition makes cm² into such as 'cnt!', 'em sq' and 'nl'.
GARBLED_CM2 = r"mW ?/ ?[ceon][a-z]{1,2}!?"
_DENSITY = rf"(?:(?:[mµμu]|dB)?W|watts?) ?/ ?(?:sq\.? ?)?{_LENGTH}{_SQUARED}?"
_AREA = rf"sq(?:uare|\.)? ?{_LENGTH}|{_LENGTH}{_SQUARED}"

DENSITY = rf"(?i:{_DENSITY}|{GARBLED_CM2}{_SQUARED}?)(?![A-Za-z0-9])"
UNIT = rf"(?:{DENSITY}|(?i:{_PER_BANDWIDTH}|{_AREA}|{_SIMPLE})(?![A-Za-z0-9]))"
_UNIT_ALONE = re.compile(rf"[(\[]? ?({UNIT})\.? ?[)\]]?")


def unit_alone(text: str) -> str | None:
    """Return the unit if the text is one and nothing more, perhaps in brackets."""
    match = _UNIT_ALONE.fullmatch(text.translate(q.PLAIN_SIGNS))
    return match[1] if match else None
