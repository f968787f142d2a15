"""Finds units in running text. What each is worth is the station file's to say."""

import re

from radhaz.station import quantities as q
from radhaz.station.filed_figures import AREA_UNITS, DENSITY_UNITS, DISTANCE_UNITS, unit_named

_DIMENSIONS = (q.LENGTH, q.FREQUENCY, q.POWER, q.GAIN, q.EIRP, q.TIME, q.ANGLE, q.SHARE)
_NAMES = {name for each in _DIMENSIONS for names in each.units for name in names.split()}
_SQUARED = r"(?: ?\^?[2²]|\.? sq(?:uared?)?\b\.?)"
_LENGTH = r"(?:(?:centi)?met(?:er|re)s?|c?m|ft|feet|inch(?:es)?|in)"
_PER_BANDWIDTH = r"(?:dB[Wm]|m?W|watts?) ?(?:/|per) ?[\d. ]{0,6}[kM]?Hz"
# Text recognition makes cm² into such as 'cnt!', 'em sq' and 'nl'.
_GARBLED_CM2 = r"mW ?/ ?[ceon][a-z]{1,2}!?"
_DENSITY = rf"(?:(?:[mµμu]|dB)?W|watts?) ?/ ?(?:sq\.? ?)?{_LENGTH}{_SQUARED}?"
_AREA = rf"sq(?:uare|\.)? ?{_LENGTH}|{_LENGTH}{_SQUARED}"
NO_UNIT = ("units", "unitless", "numeric", "ratio", "linear", "n/a")
_SIMPLE = "|".join(map(re.escape, sorted({*_NAMES, *NO_UNIT}, key=lambda name: (-len(name), name))))

DENSITY = rf"(?i:{_DENSITY}|{_GARBLED_CM2}{_SQUARED}?)(?![A-Za-z0-9])"
UNIT = rf"(?:{DENSITY}|(?i:{_PER_BANDWIDTH}|{_AREA}|{_SIMPLE})(?![A-Za-z0-9]))"
_UNIT = re.compile(rf"[(\[]? ?({UNIT})\.? ?[)\]]?")


def unit_alone(text: str) -> str | None:
    match = _UNIT.fullmatch(text.translate(q.PLAIN_SIGNS))
    return match[1] if match else None


def density_unit(unit: str) -> str | None:
    """Its square is often lost."""
    named = unit_named(unit, DENSITY_UNITS) or unit_named(f"{unit}²", DENSITY_UNITS)
    return named or ("mW/cm²" if re.match(_GARBLED_CM2, unit, re.I) else None)


def area_unit(unit: str) -> str | None:
    return unit_named(unit, AREA_UNITS) or unit_named(f"{unit}²", AREA_UNITS)


def distance_unit(unit: str) -> str | None:
    return unit_named(unit, DISTANCE_UNITS)
