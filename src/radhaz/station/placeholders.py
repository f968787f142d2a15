"""Tells the applicant's own words from a note to fill them in later."""

import re

# One of these anywhere shows that the text is not finished.
_UNFINISHED = re.compile(
    r"\b(tb[acds]|t\.b\.[acd]|todo|fixme|x{3,}|lorem ipsum|placeholder)\b|\?\?"
    r"|\bto be (added|advised|completed|confirmed|decided|determined|provided|supplied|written)\b"
    r"|\b(insert|text|words) here\b",
    re.I,
)
# These say nothing when they stand alone, though a sentence may hold them.
_NOTHING = re.compile(
    r"(n a|na|none|nil|null|no|yes|ok|true|false|nothing|unknown|pending|later|to do|test|text"
    r"|not (applicable|known|needed|required)|see (above|below)|[a-z]|[0-9 ]*)"
)


def is_placeholder(text: str) -> bool:
    """Tell whether a text is TBD, N/A, ??? or the like, and so states nothing."""
    words = " ".join(re.findall(r"[^\W_]+", text.casefold()))
    return bool(_UNFINISHED.search(text) or _NOTHING.fullmatch(words))
