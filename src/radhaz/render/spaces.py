"""Keeps WeasyPrint from breaking a line after its first word.

Pango lets the space at the end of a run of text hang past the margin. WeasyPrint then finds the
line too wide, and keeps only its first word. So no run of words is left to end in a space.
"""

import re

_TAG = re.compile(r"(<svg\b.*?</svg>|<style\b.*?</style>|<!--.*?-->|<[^>]*>)", re.I | re.S)
_INLINE = re.compile(r"</?(a|b|i|u|em|strong|span|sub|sup|small|code|img)\b", re.I)
_SPACES = " \n\t\u00a0"


def without_hanging_spaces(html: str) -> str:
    """Return the page with the space after each run of words dropped, or set in a span."""
    head, body_tag, body = html.partition("<body")
    # Text and tags by turns, with text at both ends.
    pieces = _TAG.split(body_tag + body)
    for number in range(0, len(pieces) - 1, 2):
        text, next_tag = pieces[number].replace("&nbsp;", "\u00a0"), pieces[number + 1]
        words = text.rstrip(_SPACES)
        spaces = text[len(words) :]
        if not words or not spaces:
            continue
        if _INLINE.match(next_tag):  # the line goes on, so the space is needed
            pieces[number] = f"{words}<span>{spaces}</span>"
        else:
            pieces[number] = words
    return head + "".join(pieces)
