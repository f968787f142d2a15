"""The verdicts that an exhibit prints beside its levels, and which limit each is for."""

import re
from dataclasses import dataclass

from radhaz.spreadsheet.cells import Line
from radhaz.statements.labels import SourceLabel
from radhaz.statements.statement import Statement
from radhaz.station.names import Tier

NamedLimit = Tier | float
"""A limit as an exhibit names it: by its tier, or by its value in mW/cm²."""

VERDICT = "verdict"

_LIMIT = r"(?:the )?(?:(?:fcc|mpe|general|population|public|(?:un)?controlled|occupational)[ /])*"
_LIMIT += r"(?:limits?|mpe)"
_VERDICT = re.compile(
    r"(?<![a-z])(?P<negation>(?:does not|not an?|not|no|non)[ -]?)?"
    rf"(?:(?P<complies>(?:satisf(?:y|ies)|meets?|within|below|[<≤]) ?{_LIMIT}|"
    rf"compl(?:y|ies|iant)(?: with {_LIMIT})?|satisfies|pass(?:es)?)|"
    rf"(?:above|>) ?{_LIMIT}|exceeds?(?: {_LIMIT})?|(?:potential )?hazard|fails?)(?![a-z])",
    re.I,
)
# Beside a verdict, these may turn it round, or make it hold only in some case.
_CONDITION = re.compile(
    r"\b(not?|never|cannot|if|unless|when|only|except|but|with|beyond|after|may|by)\b|n['’]t|\?",
    re.I,
)
_TIERS: dict[NamedLimit, re.Pattern[str]] = {
    "general": re.compile(r"\b(un-? ?controlled|general pop\w*|public)\b", re.I),
    "occupational": re.compile(r"(?<!un-)(?<!un )\b(controlled|occupational)\b", re.I),
}
_LIMIT_VALUE = re.compile(
    r"\b(?:limit|mpe)\)? ?(?:[=:(]|of)? ?([0-9]{1,3}(?:\.[0-9]+)?) ?mW ?/ ?cm", re.I
)
_OF_EXPOSURE = re.compile(r"\b(environments?|exposure|limits?|mpe|population|assessment)\b", re.I)
_SENTENCE = re.compile(r"\b(is|are|will|shall|be|has|have|not)\b|[a-z]{3}[.,]$")
_ANOTHER_TABLE = re.compile(r"table \w{1,4}\b|frequency", re.I)
# A heading holds for a table that starts, and goes on, within so many lines.
_MOST_LINES_BETWEEN = 4


@dataclass(frozen=True)
class VerdictStatement(Statement):
    """A verdict on one region. It goes with its antenna's statements, but into no station file."""

    region: str = ""
    complies: bool = False
    limits: frozenset[NamedLimit] = frozenset()


class VerdictReader:
    """Reads an exhibit's lines in their order, and remembers which limit their headings name."""

    def __init__(self) -> None:
        self._limits: set[NamedLimit] = set()
        self._columns: list[set[NamedLimit]] = []
        self._has_rows = False
        self._lines_since = 0
        self._has_unheaded_rows = False
        self._may_be_captions_below = False

    def forget_headings(self) -> None:
        """End the table that the last headings were of."""
        self._limits, self._columns, self._has_rows = set(), [], False

    def read_other_line(self, line: Line) -> None:
        """Note the limits that a line with no result names, if it is a heading."""
        text = " ".join(cell.text for cell in line)
        named = _limits_in(text)
        self._lines_since += 1
        is_stale = self._lines_since > _MOST_LINES_BETWEEN
        if is_stale or _ANOTHER_TABLE.match(text) or (named and self._has_rows):
            self.forget_headings()
        if is_stale:
            self._has_unheaded_rows = False
        if not named:
            return
        columns = [limits for cell in line if (limits := _limits_in(cell.text))]
        is_heading = len(line) > 1 or _OF_EXPOSURE.search(text) or len(text.split()) < 3
        if _SENTENCE.search(text) or not is_heading:
            self.forget_headings()
            return
        if self._has_unheaded_rows:
            self._may_be_captions_below = True
        self._lines_since = 0
        self._limits |= named
        self._columns = columns if len(columns) > 1 else []

    def read_row(self, line: Line) -> list[VerdictStatement]:
        """Return the verdicts on a line that has one result. Their region is still to be set."""
        self._lines_since = 0
        self._has_rows = True
        text = "  ".join(cell.text for cell in line)
        matches = list(_VERDICT.finditer(text))
        if not matches or _CONDITION.search(_VERDICT.sub(" ", text)):
            return []
        if not self._limits:
            self._has_unheaded_rows = True
        verdicts = []
        for column, match in enumerate(matches):
            # Words elsewhere on a line with several verdicts could be about any of them.
            own = _limits_in(text if len(matches) == 1 else match[0])
            verdict = VerdictStatement(
                VERDICT,
                match[0],
                line[0].origin,
                SourceLabel("", VERDICT),
                complies=bool(match["complies"]) != bool(match["negation"]),
                limits=frozenset(own or self._limits_above(column, len(matches))),
            )
            verdicts.append(verdict)
        return verdicts

    def _limits_above(self, column: int, count: int) -> set[NamedLimit]:
        """Return what the headings name for one of a row's verdicts."""
        if self._may_be_captions_below:
            return set()
        if count == len(self._columns):
            return self._columns[column]
        return self._limits if count == 1 else set()


def _limits_in(text: str) -> set[NamedLimit]:
    limits = {tier for tier, pattern in _TIERS.items() if pattern.search(text)}
    return limits | {float(number) for number in _LIMIT_VALUE.findall(text)}
