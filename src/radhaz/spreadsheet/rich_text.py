"""A cell's text as it is shown, where part of it is struck out, raised or lowered."""

import re
from typing import NamedTuple

from radhaz.spreadsheet.cells import MarkedText
from radhaz.words import quoted
from radhaz.yamlfile.encoding import decode

_RAISED = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_FOOTNOTE_MARK = re.compile(r"[(\[]?([1-9]|[a-np-z]|[*†‡]{1,3})[)\]]?")
_GUARDED_NUMBER = re.compile(r"'[-+]\.?[0-9]")
# After these, a raised figure may be an exponent.
_TEN = re.compile(r"(?<![0-9.,])10$")
_LENGTH_UNIT = re.compile(r"(?<![a-z])(c?m|ft|in|met(er|re)s?|feet|inch(es)?)$", re.I)


class Font(NamedTuple):
    """What a font does to the meaning of a text."""

    is_struck: bool = False
    is_raised: bool = False
    is_lowered: bool = False


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    font: Font


def clean_text(text: str) -> str:
    """Clean a workbook's text as that of a text file is cleaned."""
    if text.isascii() and text.isprintable():
        return text.strip()
    return decode(text.encode("utf-8-sig", "replace")).strip()


def without_apostrophe(text: str) -> str:
    """Read '-22 m as -22 m, which is how an exported CSV file has it once saved as a workbook."""
    if isinstance(text, MarkedText) or not _GUARDED_NUMBER.match(text):
        return text
    return text[1:]


def shown_text(runs: list[Run]) -> str:
    """Return a cell's text without what is struck out, and with a footnote's mark kept apart."""
    if len(runs) == 1 and not any(runs[0].font):
        return clean_text(runs[0].text)
    standing = [run for run in runs if not run.font.is_struck]
    if not any(run.text.strip() for run in standing):
        return struck_out(MarkedText(clean_text("".join(run.text for run in runs))))
    if _has_gap_in_a_number(runs):
        text = MarkedText(_join(standing))
        text.doubt = "figures within the number are struck out; type the value afresh"
        return text
    while not standing[-1].text.strip():
        standing.pop()

    start_of_mark = len(standing)
    while start_of_mark > 0 and standing[start_of_mark - 1].font.is_raised:
        start_of_mark -= 1
    before = _join(standing[:start_of_mark])
    mark = "".join(run.text for run in standing[start_of_mark:]).strip()
    if not _is_footnote_mark(mark, before):
        return _join(standing)
    text = MarkedText(before)
    text.footnote = mark
    return text


def struck_out(text: MarkedText) -> MarkedText:
    """Give a cell that is wholly struck out its question, and return it."""
    text.doubt = f"{quoted(text)} is struck out; delete it, or take the line off it"
    text.shown = ""
    return text


def _has_gap_in_a_number(runs: list[Run]) -> bool:
    """Tell whether leaving out what is struck would join two figures that do not touch."""
    outline = "".join("\0" if run.font.is_struck else run.text for run in runs if run.text)
    return bool(re.search(r"[0-9.,]\0+[0-9.,]", outline))


def _is_footnote_mark(mark: str, before: str) -> bool:
    if not before or not _FOOTNOTE_MARK.fullmatch(mark):
        return False
    if mark.isdecimal() and _TEN.search(before):
        return False
    return not (mark == "2" and _LENGTH_UNIT.search(before))


def _join(runs: list[Run]) -> str:
    """Join runs so that a raised or lowered figure never becomes one more digit of a number."""
    if all(run.font == runs[0].font for run in runs):
        return clean_text("".join(run.text for run in runs))
    texts = []
    for run in runs:
        if run.font.is_raised:
            texts.append(run.text.translate(_RAISED))
        elif run.font.is_lowered:
            texts.append(run.text.translate(_LOWERED))
        else:
            texts.append(run.text)
    return clean_text("".join(texts))
