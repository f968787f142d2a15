"""The kinds of value a key can hold, other than quantities. Each reads its own source text."""

import datetime
import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pydantic_core import core_schema

from radhaz.findings import Finding, listed, quoted
from radhaz.yamlfile.sources import Sources
from radhaz.yamlfile.tree import BACKSLASH_MESSAGE, KeyPath, Node, plain_name

MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)


class Refusal(ValueError):
    """A value cannot be read. The message says what is wrong, and what to write."""

    def __init__(self, message: str, code: str = "invalid_value") -> None:
        super().__init__(message)
        self.code = code


class Leaf(NamedTuple):
    path: KeyPath
    node: Node


@dataclass
class ParseState:
    """What has been read of a station so far: all of it, or the part without faults."""

    sources: Sources
    root: Node
    is_printable: Callable[[str], bool] | None = None
    values: dict[KeyPath, Any] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)


def bare_text(node: Node) -> str:
    """Word turns the quotes around a value into curly ones, which YAML keeps.

    A closing quote after a digit, with no opening one, is the mark for inches.
    """
    text = " ".join(str(node.value).split())
    if text.startswith(("“", "‘")):
        return re.sub(r"[”’“‘]$", "", text.lstrip("“‘")).strip()
    return re.sub(r"(?<=[^0-9 ]) ?[”“‘]$", "", text)


class ValueType:
    """Annotates a model field: reads its value, and describes it to editors and in the docs."""

    example: str

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def accepts(self) -> str:
        raise NotImplementedError

    def json_schema(self) -> dict[str, Any]:
        raise NotImplementedError

    def read_node(self, node: Node, reading: ParseState) -> Any:
        return self.read(bare_text(node))

    def _validate(self, given: object, info: core_schema.ValidationInfo) -> Any:
        if not isinstance(given, Leaf):
            raise Refusal(
                "one value belongs here, not a list or more keys; write it after the colon, "
                f"such as {self.example}, between single quotes if it starts with [ or {{"
            )
        reading = info.context
        assert isinstance(reading, ParseState)
        value = reading.values[given.path] = self.read_node(given.node, reading)
        return value

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(self._validate)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return self.json_schema()


def with_word(word: str, known: Iterable[str]) -> str | None:
    names = [name for name in known if word in name.split("_")]
    return listed(names, "or") if names else None


def misspelled(name: str, known: Sequence[str]) -> str | None:
    """The name that this is a typo of. Another word, such as a unit or 'max' for 'min', is none."""

    def is_typo(typed: str, right: str) -> bool:
        is_long = min(len(typed), len(right)) > 3
        return typed == right or (
            is_long and difflib.SequenceMatcher(None, typed, right).ratio() >= 0.74
        )

    words = name[:60].split("_")
    for each in difflib.get_close_matches(name[:60], known, 3, 0.72):
        theirs = each.split("_")
        if "".join(words) == "".join(theirs):
            return each
        if len(words) == len(theirs) and all(map(is_typo, words, theirs)):
            return each
    return None


@dataclass(frozen=True)
class Text(ValueType):
    """Printed as typed. In paragraphs, a blank line starts a new one."""

    example: str
    max_length: int = 200
    paragraphs: bool = False

    def read_node(self, node: Node, reading: ParseState) -> str:
        text = str(node.value).strip()
        if not self.paragraphs:
            if node.style == '"' and "\n" in text and "\\n" in node.location.source_line:
                raise Refusal(BACKSLASH_MESSAGE)
            text = " ".join(text.split())
        elif node.style == "|":
            text = re.sub(r"(?<=\S) *\n(?! *(\n|[-•*] |\d+[.)] ))", " ", text)
        if len(text) > self.max_length:
            raise Refusal(
                f"the text has {len(text)} characters; shorten it to {self.max_length} or fewer"
            )
        for character in dict.fromkeys(text.replace("\n", "")):
            invisible = unicodedata.category(character) in ("Cc", "Cf", "Cs")
            if invisible or (reading.is_printable and not reading.is_printable(character)):
                raise Refusal(
                    f"the exhibit's font cannot print {describe_character(character)}; "
                    "write the text without it",
                    "missing_glyph",
                )
        return text

    def accepts(self) -> str:
        return f"text, up to {self.max_length:,} characters"

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number", "boolean"], "maxLength": self.max_length}


class FilePath(ValueType):
    """Never printed, so any character will do."""

    def __init__(self, example: str) -> None:
        self.example = example

    def read_node(self, node: Node, reading: ParseState) -> str:
        return str(node.value)

    def accepts(self) -> str:
        return "a path, from the folder of the file that names it"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string"}


def describe_character(character: str) -> str:
    name = unicodedata.name(character, "")
    code = f"U+{ord(character):04X} {name}".strip()
    return f"'{character}' ({code})" if character.isprintable() else code


class Choice(ValueType):
    def __init__(
        self,
        *names: str,
        otherwise: str = "",
        hints: Mapping[str, str] | None = None,
        **synonyms: str,
    ) -> None:
        self.names = names
        self.example = names[0]
        self._otherwise = otherwise
        self._synonyms = synonyms
        # Unlike a synonym, a hint is only offered: the user must choose to state it.
        self._hints = hints or {}

    def read(self, text: str) -> str:
        name = plain_name(text)
        name = self._synonyms.get(name, name)
        if name in self.names:
            return name
        typo_of = misspelled(name, [*self.names, *self._synonyms])
        if guess := self._hints.get(name) or with_word(name, self.names) or typo_of:
            raise Refusal(f"{quoted(text)} is not known; did you mean {guess}?")
        raise Refusal(
            f"{quoted(text)} is not known; write {listed(self.names, 'or')}{self._otherwise}"
        )

    def accepts(self) -> str:
        return listed((f"`{name}`" for name in self.names), "or")

    def json_schema(self) -> dict[str, Any]:
        return {"enum": [*self.names, *self._synonyms]}


class Flag(ValueType):
    example = "true"

    def read(self, text: str) -> bool:
        if text.lower() not in ("true", "yes", "on", "false", "no", "off"):
            raise Refusal(f"{quoted(text)} is neither yes nor no; write true or false")
        return text.lower() in ("true", "yes", "on")

    def accepts(self) -> str:
        return "`true` or `false`"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


@dataclass(frozen=True)
class Count(ValueType):
    most: int
    example: str = "1"

    def read(self, text: str) -> int:
        # A comma that could be a decimal one, as in "2,000" carriers, is left to be refused.
        is_grouped = self.most > 1000 and re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+", text)
        match = re.fullmatch(
            r"\+?([0-9]{1,9})(\.0{1,2})?", text.replace(",", "") if is_grouped else text
        )
        if not match or not 1 <= int(match[1]) <= self.most:
            raise Refusal(f"{quoted(text)} is not possible here; write {self.accepts()}")
        return int(match[1])

    def accepts(self) -> str:
        return "1" if self.most == 1 else f"a whole number from 1 to {self.most:,}"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "integer", "minimum": 1, "maximum": self.most}


class Date(ValueType):
    example = "2026-12-21"

    def read(self, text: str) -> datetime.date:
        # Not strptime: its month names follow the locale.
        words = re.findall(
            r"[a-z]+|[0-9]+|[^\s,./-]", re.sub(r"(?<=\d)(st|nd|rd|th)", "", text.lower())
        )
        readings = set()
        if len(words) == 3 and len(text) < 40:
            first, second, third = words
            orders = [(first, second, third), (third, first, second), (third, second, first)]
            readings = {date for order in orders if (date := _date(*order))}
        if len(readings) > 1:
            either = listed(sorted(date.isoformat() for date in readings), "or")
            raise Refusal(f"{quoted(text)} is ambiguous; write {either}", "ambiguous_value")
        if not readings:
            raise Refusal(f"{quoted(text)} is not a date; write {self.accepts()}")
        return readings.pop()

    def accepts(self) -> str:
        return "a date such as 2026-12-21 or December 21, 2026"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string"}


def _date(year: str, month: str, day: str) -> datetime.date | None:
    for number, name in enumerate(MONTHS, 1):
        if len(month) >= 3 and name.lower().startswith(month):
            month = str(number)
    try:
        return datetime.date(int(year), int(month), int(day)) if 1900 < int(year) < 2200 else None
    except (ValueError, OverflowError):
        return None
