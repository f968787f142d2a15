"""What a user meant by a key that does not exist. No hint at all is better than a wrong one."""

import re
from typing import NamedTuple

from radhaz.findings import listed
from radhaz.station.keys import all_keys, keys_under
from radhaz.station.value_types import misspelled, with_word
from radhaz.station.vocabulary import look_up
from radhaz.yamlfile.tree import dotted, plain_name

Key = tuple[str, ...]
# These hold figures to check, in names of their own; a key of the antenna is no answer there.
_FIGURES = ("schedule_b", "filed")


class Hint(NamedTuple):
    advice: str
    keys: list[Key]
    """Those that the user was trying to give."""


def hint_for(typed: str, section: Key) -> Hint | None:
    name, siblings = plain_name(typed), keys_under(section)
    term = look_up(typed)
    if term and not term.key and section != ("filed",):
        return Hint(term.caution, [])
    if section[:1] == ("controls",) or {*section} & {*_FIGURES}:
        return _among(name, section, siblings)
    homes = [key for key in all_keys() if key[-1] == name and key[0] != "transmitters"]
    if term and term.key and term.key not in homes:
        return _of_term(term.key, term.caution, section)
    if homes and not with_word(name, siblings):
        places = (f"under {dotted(key[:-1])}" if key[1:] else "at the top level" for key in homes)
        return Hint(f"it belongs {listed(places, 'or')}, so check its indent", homes)
    return _among(name, section, siblings)


def _of_term(key: Key, caution: str, section: Key) -> Hint:
    # A transmitter may have a gain of its own, and 'transmitters' has the keys of 'transmitter'.
    is_here = key[:-1] == section or (
        section[:1] in [("transmitter",), ("transmitters",)] and key[-1] in keys_under(section)
    )
    where = "" if is_here else f", under {dotted(key[:-1])}" if key[1:] else ", at the top level"
    advice = f"did you mean {key[-1]}{where}?" + (f" If so, {caution}" if caution else "")
    return Hint(advice, [key, (*section, key[-1])] if is_here else [key])


def _among(name: str, section: Key, siblings: list[str]) -> Hint | None:
    """A typo, one word of a key, or a key with its unit, as in diameter_m."""
    # A filed figure takes its unit from its key, so there a unit in the name cannot be dropped.
    with_unit = (key for key in siblings if re.fullmatch(rf"{key}_\(?\w{{1,3}}\)?", name))
    stem = next(with_unit, None) if section != ("filed",) else None
    guess = stem or with_word(name, siblings) or misspelled(name, siblings)
    return Hint(f"did you mean {guess}?", [(*section, guess)]) if guess else None
