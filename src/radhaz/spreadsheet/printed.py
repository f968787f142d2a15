"""Compares what a cell stores with what its format prints, and asks where the two differ."""

import re
from functools import lru_cache

from radhaz.spreadsheet.cells import ExactNumber, MarkedText
from radhaz.spreadsheet.sheets import exact_number
from radhaz.spreadsheet.units import unit_alone
from radhaz.words import quoted

_REMEDY = "set the cell's format to General, and type the value as it is meant"
# A fraction, or figures with the marks of any country and perhaps an exponent.
_NUMBER = re.compile(
    r"(?:(?P<whole>[0-9]+) +)?(?P<over>[0-9]+)/(?P<under>[1-9][0-9]*)"
    r"|(?P<figures>[.,]?[0-9](?:[0-9]|[.,][0-9]|[\s'’][0-9]{3})*)\.?"
    r"(?:[eE](?P<exponent>[-+]?[0-9]{1,3}))?"
)
_PLAIN = re.compile(r"(-?[0-9]+(?:\.([0-9]+))?)([^0-9]*)")
_PART = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_ANGLE = re.compile(r"[0-9] *[°º˚] *[0-9]+(?:[.,][0-9]+)? *['′’]|[0-9]:[0-9]{2}:[0-9]")
_WHOLE = re.compile(r"[0-9]*|[0-9]+(?:[^0-9][0-9]{2,3})*[^0-9][0-9]{3}")
_MINUS = re.compile("[-−–]")

_unit_alone = lru_cache(unit_alone)


def printed_number(number: float, printed: str, is_percent: bool = False) -> MarkedText:
    """Return a number in full, however it is rounded: 39.6 printed as 40 W is 39.6, in W."""
    if printed == ("TRUE" if number else "FALSE"):
        return MarkedText(printed)
    plain = None if is_percent else _PLAIN.fullmatch(printed)
    if plain and abs(float(plain[1]) - number) <= 0.5 * 0.1 ** len(plain[2] or ""):
        unit = _unit_alone(plain[3].strip())
        if unit or not plain[3]:  # most cells, so they skip the rest for speed
            text = exact_number(number)
            text.shown, text.shown_unit = printed, unit or ""
            return text
    if _ANGLE.search(printed):
        return _packed_angle(number, printed)
    if is_percent:
        number *= 100
    text = ExactNumber(f"{number:.15g}%") if is_percent else exact_number(number)
    text.shown = printed
    if printed == text:
        return text
    match = _NUMBER.search(printed)
    if not match or not _is_rounding_of(number, match):
        return _differs(text, printed)
    words = (_MINUS.sub("", printed[: match.start()]) + printed[match.end() :]).strip()
    if is_percent:
        words = words.replace("%", "").strip()
    if not is_percent and (unit := _unit_alone(words)):
        text.shown_unit = unit
    elif any(char.isdecimal() for char in words):
        return _differs(text, printed)
    elif any(char.isalpha() for char in words):
        text.doubt = f"the cell's format shows {quoted(words)} beside {text}; {_REMEDY}"
    return text


def printed_time(days: float, printed: str) -> MarkedText:
    """Return a time as it is printed, since a spreadsheet takes a typed 39:22:36 for one."""
    minutes, seconds = divmod(round(abs(days) * 86_400, 4), 60)
    hours, minutes = divmod(minutes, 60)
    parts = [hours, minutes, seconds]
    if len(_PART.findall(printed)) == 2:
        parts = [hours, minutes + seconds / 60]
    if text := _with_parts(printed, parts, days < 0):
        return text
    stored = f"{'-' if days < 0 else ''}{hours:.0f}:{minutes:02.0f}:{_two_figures(seconds)}"
    remedy = "set the cell's format to Text, and type the value as it is meant"
    return _differs(MarkedText(stored), printed, remedy)


def printed_text(text: str, printed: str) -> str:
    """Return a text, with a doubt if its format hides it or adds to it."""
    if not text or printed == text or (isinstance(text, MarkedText) and text.doubt):
        return text
    return _differs(MarkedText(text), printed)


def maybe_scaled(text: MarkedText) -> MarkedText:
    """Return a number whose format may show it in thousands, with its question."""
    doubted = ExactNumber(text)
    doubted.doubt = f"the cell holds {text}, but its format may show another number; {_REMEDY}"
    return doubted


def _differs(text: MarkedText, printed: str, remedy: str = _REMEDY) -> MarkedText:
    shows = quoted(printed) if printed else "nothing"
    text.doubt = f"the cell holds {quoted(text)}, but its format shows {shows}; {remedy}"
    text.shown = printed
    return text


def _is_rounding_of(number: float, match: re.Match[str]) -> bool:
    """Tell whether the printed figures and their sign are the number's, as (1,234.6) may be."""
    before, after = match.string[: match.start()], match.string[match.end() :]
    has_minus = bool(_MINUS.search(before)) or after.startswith("-")
    if has_minus and number > 0:
        return False
    # A size that is printed with no sign is right only if the number rounds to 0.
    size = abs(number) if has_minus or ("(" in before and ")" in after) else number
    if match["under"]:
        under = float(match["under"])
        return abs(float(match["whole"] or 0) + float(match["over"]) / under - size) < 1 / under
    for point in ".,":
        whole, _, decimals = match["figures"].partition(point)
        if not _WHOLE.fullmatch(whole):
            continue
        exponent = int(match["exponent"] or 0) - len(decimals)
        figures = re.sub("[^0-9]", "", whole + decimals)
        error = abs(float(f"{figures}e{exponent}") - size)
        if error <= float(f"0.5e{exponent}") + abs(size) * 1e-14:
            return True
    return False


def _packed_angle(number: float, printed: str) -> MarkedText:
    """Read the 392236 that a format prints as 39° 22' 36''."""
    parts = list(divmod(abs(number), 100))
    if len(_PART.findall(printed)) == 3:
        parts[:1] = divmod(parts[0], 100)
    text = _with_parts(printed, parts, number < 0)
    # A small number may be decimal degrees, which this format prints as seconds.
    if text is None or (not parts[0] and abs(number) <= 360):
        return _differs(exact_number(number), printed)
    return text


def _with_parts(printed: str, parts: list[float], is_negative: bool) -> MarkedText | None:
    """Put the stored degrees, minutes and seconds in place of the rounded ones, if they agree."""
    found = _PART.findall(printed)
    if len(found) != len(parts):
        return None
    has_minus = bool(_MINUS.search(printed.partition(found[0])[0]))
    if has_minus != is_negative and (has_minus or not re.search("[SW]", printed)):
        return None
    error = 0.0
    for figures, part in zip(found, parts, strict=True):
        error = error * 60 + float(figures.replace(",", ".")) - part
    if not abs(error) < 1:
        return None
    stored = iter([f"{parts[0]:.0f}", *map(_two_figures, parts[1:])])
    text = MarkedText(_PART.sub(lambda _: next(stored), printed))
    text.shown = printed
    return text


def _two_figures(part: float) -> str:
    return f"{part:09.6f}".rstrip("0").rstrip(".")
