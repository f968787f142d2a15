"""What a heading or a label stands for, and the unit and the frequency that it gives."""

import difflib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from radhaz.findings import Location, RadhazError, quoted
from radhaz.importing.cells import column_letters
from radhaz.importing.units import UNIT, unit_alone
from radhaz.station.keys import all_keys
from radhaz.station.quantities import Quantity
from radhaz.station.value_types import ValueType
from radhaz.station.vocabulary import known_words, look_up, result_named, words_of
from radhaz.yamlfile.tree import KeyPath, plain_name

# These would let a spreadsheet choose which files a build reads.
PATH_KEYS = ("logo", "templates")
OTHER_LOSS, OTHER_COUNT = "other_loss", "other_count"
SKIPPED, FRACTION = "skip", "fraction"
_LONGEST = 120
_FREQUENCY = re.compile(r"(?:(taken )?(?:@|\bat\b) ?|\()([0-9][0-9.,]* ?[GM]Hz)\)?", re.I)
_BRACKETS = re.compile(r"[(\[{]([^(\[{)\]}]*)[)\]}]")
_LAST_UNIT = re.compile(rf"(?:[ _,/-]+(?:in[ _])?|(?=%))({UNIT}|pct)\W*$")
_PER_CARRIER = re.compile(r"(?:per|each|/)[ _]?(?:carrier|cxr)(?![a-z])", re.I)
_NUMBERING = re.compile(r"^(?:\(?(?:\d{1,2}(?:\.\d)*|[A-Za-z])[.)]+|\d{1,2}|[-•*]) +")
SYMBOL = re.compile(r"[A-Za-zηλ]|[RSDPGAW](?:nf|ff|[fntsag]|es|sr|fa|[A-Z])")
# Short, but no symbols: each changes what a label means.
QUALIFIERS = {"rx", "min", "avg", "ave", "typ", "lna", "lnb", "sub", "ac", "dc", "if", "amp", "lo"}


@dataclass(frozen=True)
class SourceLabel:
    text: str
    topic: str
    """A key with its dots, or the vocabulary's name for what has none. Empty if it is not used."""
    unit: str = ""
    frequency: str = ""
    """As in 'Gain at 14.25 GHz'."""
    is_per_carrier: bool = False
    is_named: bool = False
    """It is the key itself, or the user said which key it is."""
    is_unit_named: bool = False
    caution: str = ""

    @property
    def words(self) -> set[str]:
        return set(words_of(self.text))


def path_of(topic: str) -> KeyPath:
    """Items of a list count from 1, as in controls.2.text."""
    return tuple(int(step) if step.isdecimal() else step for step in topic.split("."))


@cache
def kind_of(topic: str) -> ValueType | None:
    key = all_keys().get(tuple(step for step in topic.split(".") if not step.isdecimal()))
    return key.kind if key else None


def fits(unit: str, topic: str) -> bool:
    kind = kind_of(topic)
    return not isinstance(kind, Quantity) or bool(kind.dimension.converter(unit))


def _key_named(text: str) -> str | None:
    topic = re.sub(r"^transmitters\.", "transmitter.", plain_name(text))
    is_plain = re.fullmatch(r"[a-z_0-9]+(\.([a-z][a-z_0-9]*|[1-9][0-9]{0,3})){0,5}", topic)
    is_ours = not re.match(r"(transmitter|antenna|filed)\..*\b\d", topic) or ".frequency." in topic
    return topic if is_plain and is_ours and kind_of(topic) and topic not in PATH_KEYS else None


@cache
def _keys_by_last_part() -> dict[str, str]:
    """One word, such as 'type' or 'height', says too little."""
    keys = [key for key in all_keys() if len(key) == 2 and key[0] in ("antenna", "transmitter")]
    keys += [key for key in all_keys() if len(key) == 2 and key[0] == "site"]
    named = {key[1]: ".".join(key) for key in reversed(keys) if "_" in key[1]}
    plain = ("controls", "simultaneous", "supplement")
    others = {"antenna_type": "antenna.type", "antenna": "antenna.model"}
    sides = {"width": "antenna.width", "antenna_width": "antenna.width"}
    return named | others | sides | dict(zip(plain, plain, strict=True))


def _without_unit(text: str) -> tuple[str, str]:
    for match in reversed(list(_BRACKETS.finditer(text))):
        if unit := unit_alone(match[1].strip().removeprefix("in ")):
            return f"{text[: match.start()]} {text[match.end() :]}".strip(), unit
    if (last := _LAST_UNIT.search(text)) and last.start():
        return text[: last.start()], last[1].replace("pct", "%")
    return text, ""


def unit_in(heading: str) -> str:
    return _without_unit(heading)[1]


def _is_symbol(text: str) -> bool:
    word = text.strip().lower()
    is_word = word in QUALIFIERS or (len(word) > 2 and word in known_words())
    return word == "lambda" or (len(word) <= 4 and not is_word)


@lru_cache(4096)
def _respelled(word: str) -> str:
    if len(word) < 5 or word in known_words():
        return word
    alike = [each for each in known_words() if abs(len(each) - len(word)) <= 1]
    return next(iter(difflib.get_close_matches(word, alike, 1, 0.8)), word)


def _wordings(text: str, in_document: bool) -> Iterator[str]:
    """The label, and then with less and less of what a preparer puts around one."""
    yield text
    yield (text := _BRACKETS.sub(lambda m: " " if _is_symbol(m[1]) else m[0], text).strip(" ,*"))
    if in_document:
        yield (text := _NUMBERING.sub("", text))
        before, _, last = text.rpartition(" ")
        if SYMBOL.fullmatch(last.strip("(")) or (before.endswith(",") and _is_symbol(last)):
            yield (text := before)
        if len(words := words_of(text)) <= 8 and known_words() & {*words}:
            yield " ".join(map(_respelled, words))


def _topic(wording: str, in_document: bool) -> tuple[str, str] | None:
    term, result = look_up(wording, importing=True), in_document and result_named(wording)
    # 'Power at the feed' is an input, and 'Feed' alone is told from the region by its unit.
    if term and term.key and term.caution and term.key[0] == "site":
        return "", f"it is {'.'.join(term.key)} only if {term.caution}"
    if term:
        return ".".join(term.key) if term.key else term.topic, ""
    if result:
        return f"filed.{result}", ""
    topic = _keys_by_last_part().get(plain_name(wording))
    return (topic, "") if topic else None


@lru_cache(4096)
def read_label(text: str, in_document: bool = False) -> SourceLabel | None:
    text = " ".join(text.split()).rstrip(" :=")
    if len(text) > _LONGEST or not re.search("[A-Za-z].?[A-Za-z]", text):
        return None
    if "." in text and (key := _key_named(text)):
        return SourceLabel(text, key, is_named=True)
    at = _FREQUENCY.search(text)
    rest, per_carrier = _PER_CARRIER.subn(" ", _FREQUENCY.sub(" ", text).replace("#", " number "))
    bare, unit = _without_unit(rest.strip())
    if "." in bare and (key := _key_named(bare)):
        return SourceLabel(text, key, unit, is_named=True)
    is_side = words_of(bare) in (["uplink"], ["tx"], ["transmit"])
    if is_side and unit.lower().endswith("hz") and fits(unit, "transmitter.frequency"):
        return SourceLabel(text, "transmitter.frequency", unit)
    found = next(filter(None, (_topic(w, in_document) for w in _wordings(bare, in_document))), None)
    if not found:
        return _unknown(text, bare, unit)
    topic, caution = found
    if unit and not fits(unit, topic):
        # 'Elevation (m)' is no angle, but the d of 'Feed Diameter (d)' is only a symbol.
        if fits("", topic):
            return None
        unit = unit if len(unit) > 1 else ""
    frequency = at[2] if at and not at[1] else ""
    return SourceLabel(text, topic, unit, frequency, bool(per_carrier), caution=caution)


def _unknown(text: str, bare: str, unit: str) -> SourceLabel | None:
    """What may change the power is kept, so that it can be asked about."""
    words = words_of(bare)
    if len(words) > 6 or {"return", "path", "space", "rain", "pointing"} & {*words}:
        return None
    if {"loss", "losses"} & {*words}:
        return SourceLabel(text, OTHER_LOSS, unit)
    is_count = {"carriers", "amplifiers", "hpas", "bucs", "transmitters"} & {*words} and not unit
    return SourceLabel(text, OTHER_COUNT) if is_count else None


class Naming:
    """Reads labels, with what the user said of some of them by --column."""

    def __init__(self, file: str, columns: Sequence[str] = ()) -> None:
        self._location = Location(file)
        self._said: dict[str, tuple[str, str | None]] = {}
        self._used: set[str] = set()
        for option in columns:
            name, _, meaning = option.rpartition("=")
            topic, unit = self._meaning(option, name, meaning)
            before = self._said.get(plain_name(name), ("", None))
            self._said[plain_name(name)] = topic or before[0], unit or before[1]

    def _meaning(self, option: str, name: str, meaning: str) -> tuple[str, str | None]:
        topic, unit, is_known = "", None, bool(name.strip() and meaning.strip(" ,:"))
        for word in meaning.replace(",", " ").replace(":", " ").split():
            if word.lower() == FRACTION or unit_alone(word):
                unit = word.lower() if word.lower() == FRACTION else unit_alone(word)
            elif word.lower() == SKIPPED:
                topic = SKIPPED
            elif key := _key_named(word) or _first_key_called(word):
                topic = key
            else:
                is_known = False
        if not is_known:
            message = (
                f"--column {quoted(option)} is not understood; write a heading or a column's "
                'letter, then =, then a key, a unit, both, or skip, as in "Size=diameter,m"'
            )
            raise RadhazError(self._location.error("invalid_value", message))
        return topic, unit

    def label(
        self, text: str, column: int | None = None, in_document: bool = False
    ) -> SourceLabel | None:
        label = read_label(text, in_document)
        if not self._said:
            return label
        names = [plain_name(text), "" if column is None else column_letters(column).lower()]
        if not (name := next((each for each in names if each in self._said), None)):
            return label
        self._used.add(name)
        topic, unit = self._said[name]
        label = label or SourceLabel(text, "", unit_in(text))
        if topic:
            topic = "" if topic == SKIPPED else topic
            label = replace(label, topic=topic, is_named=True, caution="")
        return replace(label, unit=unit, is_unit_named=True) if unit else label

    def refuse_unused(self) -> None:
        if unused := sorted(self._said.keys() - self._used):
            message = (
                f"--column names {quoted(unused[0].replace('_', ' '))}, and there is no such "
                "heading; write it whole, as in the file, or give the column's letter"
            )
            raise RadhazError(self._location.error("invalid_value", message))


def _first_key_called(word: str) -> str | None:
    """'gain' is the antenna's, and 'power' the transmitter's."""
    keys = (".".join(key) for key in all_keys() if key[1:] == (plain_name(word),))
    return next(filter(_key_named, keys), None)
