"""The known name that a user nearly typed."""

import difflib
from collections.abc import Iterable, Sequence

from radhaz.words import listed

_MOST_CHARACTERS = 60
_LEAST_LIKENESS_OF_NAMES = 0.72
_LEAST_LIKENESS_OF_WORDS = 0.74


def names_with_word(word: str, known: Iterable[str]) -> str | None:
    """List, for a message, the known names that have this as one of their words."""
    names = [name for name in known if word in name.split("_")]
    return listed(names, "or") if names else None


def find_misspelled(name: str, known: Sequence[str]) -> str | None:
    """Find the known name that this is a typo of.

    Another word, such as a unit or 'max' for 'min', is no typo.
    """
    name = name[:_MOST_CHARACTERS]
    words = name.split("_")
    for candidate in difflib.get_close_matches(name, known, n=3, cutoff=_LEAST_LIKENESS_OF_NAMES):
        right_words = candidate.split("_")
        if "".join(words) == "".join(right_words):
            return candidate
        if len(words) == len(right_words) and all(map(_is_same_word, words, right_words)):
            return candidate
    return None


def _is_same_word(typed: str, right: str) -> bool:
    """Tell whether two words differ by no more than a typo. A short word must be exact."""
    if min(len(typed), len(right)) <= 3:
        return typed == right
    return difflib.SequenceMatcher(None, typed, right).ratio() >= _LEAST_LIKENESS_OF_WORDS
