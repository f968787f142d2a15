"""What a cell's number format adds to its number: a unit, a percent sign, or a date."""

import re
from typing import NamedTuple

from radhaz.spreadsheet.cells import ExactNumber
from radhaz.spreadsheet.sheets import exact_number
from radhaz.spreadsheet.units import unit_alone
from radhaz.words import quoted

# A text in quotes, an escaped character, a [$unit], other brackets, padding, or one character.
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]'
    r"|\[(?P<bracketed>[^\]]*)\]|[_*].|(?i:general)|[eE][-+]|(?P<code>.)"
)
_BUILT_IN_PERCENTS = (9, 10)
_BUILT_IN_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82))


class NumberFormat(NamedTuple):
    """How a number is shown."""

    words: str = ""
    """What is printed beside it."""
    is_percent: bool = False
    is_date: bool = False
    is_scaled: bool = False
    """It may be shown in thousands, or with other words, according to its size."""


def built_in_format(number: int) -> NumberFormat:
    """Return one of the formats that an xlsx file names only by its number."""
    return NumberFormat(is_percent=number in _BUILT_IN_PERCENTS, is_date=number in _BUILT_IN_DATES)


def read_format(format_code: str) -> NumberFormat:
    """Return what a code such as 0.0 "dBW" does to a positive number."""
    words = codes = ""
    has_condition = False
    for token in _TOKEN.finditer(format_code):
        code = token["code"] or ""
        if code == ";":
            break
        words += token["quoted"] or token["escaped"] or token["currency"] or ""
        if code == " " or (code.isalpha() and code.lower() not in "dmyhs"):
            words += code
        codes += code
        if (token["bracketed"] or "").startswith(("<", ">", "=")):
            has_condition = True
    is_in_thousands = bool(re.search(r"[0#?],+(?![0#?,])", codes))
    return NumberFormat(
        words.strip(),
        is_percent="%" in codes,
        is_date=bool(re.search("[dmyhs]", codes, re.I)),
        is_scaled=is_in_thousands or (has_condition and bool(words.strip())),
    )


def shown_number(number: float, number_format: NumberFormat) -> ExactNumber:
    """Return a number with the unit that its format shows, or a doubt about what that shows."""
    if number_format.is_percent:
        return ExactNumber(f"{exact_number(number * 100)}%")
    text = exact_number(number)
    words = number_format.words
    remedy = "set the cell's format to General, and type the value as it is meant"
    if number_format.is_scaled:
        text.doubt = f"the cell holds {text}, but its format may show another number; {remedy}"
    elif unit := unit_alone(words):
        text.shown_unit = unit
    elif any(char.isalpha() for char in words):
        text.doubt = f"the cell's format shows {quoted(words)} beside {text}; {remedy}"
    return text
