"""One thing that a source says of a station, in the words that its file will have."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from radhaz.findings import quoted
from radhaz.importing.cells import Cell, Origin
from radhaz.importing.labels import FRACTION, OTHER_COUNT, OTHER_LOSS, SourceLabel, kind_of
from radhaz.importing.units import NO_UNIT
from radhaz.station import quantities as q
from radhaz.station.frequency_bands import Edges
from radhaz.station.quantities import Quantity, number_readings
from radhaz.station.value_types import Refusal

DecimalMark = Literal[".", ",", ""]
SIZES = ("antenna.diameter", "antenna.major_axis", "antenna.width")
POWERS = tuple(f"transmitter.{key}" for key in ("power", "amplifier_power", "eirp", "erp"))
FREQUENCY, GAIN, EFFICIENCY = "transmitter.frequency", "antenna.gain", "antenna.efficiency"
CARRIERS, DUTY = "transmitter.carriers", "transmitter.duty_cycle"
_MAIN = (SIZES, POWERS, (FREQUENCY, "high_frequency"), (GAIN, "transmitter.gain", EFFICIENCY))
# A file loads without these, at another level, so none may be lost in silence.
NEVER_DROPPED = (CARRIERS, DUTY, "antenna.max_scan", "amplifiers")
_AT_THE_ANTENNA = {"flange", "feed", "omt", "input", "antenna", "terminal"}
_OF_AN_AMPLIFIER = {"buc", "hpa", "sspa", "twta", "amplifier", "vpc"}
_ONE_NUMBER = re.compile(r"[0-9][0-9.,]*[0-9]")
_GROUP_MARK = re.compile(r"(?<=[0-9])(['’](?=[0-9]{3}(?![0-9]))| (?=[0-9]{3},[0-9]))")


@dataclass(frozen=True)
class Statement:
    topic: str
    text: str
    origin: Origin
    label: SourceLabel
    is_worked: bool = False
    """The source works it out from its other values."""
    question: str = ""
    """Why it cannot be taken as it stands."""
    code: str = "value_in_doubt"
    set_aside: str = ""
    """Why it is not needed."""

    @property
    def is_live(self) -> bool:
        return not (self.question or self.set_aside)

    @property
    def is_placed(self) -> bool:
        """Of a power: whether its label says where it is measured."""
        words = _OF_AN_AMPLIFIER if self.topic == POWERS[1] else _AT_THE_ANTENNA
        return self.label.is_named or self.topic in POWERS[2:] or bool(self.label.words & words)

    @property
    def value(self) -> Any:
        """As a station file would read it, or None."""
        kind = kind_of(self.topic)
        try:
            return kind.read(self.text) if kind else None
        except (Refusal, NotImplementedError):  # a text has no value apart from itself
            return None

    def asking(self, question: str, code: str = "value_in_doubt") -> "Statement":
        return self if self.question else replace(self, question=question, code=code)

    def says_the_same(self, other: "Statement") -> bool:
        """Perhaps in another unit, and rounded."""
        ours, theirs = self.value, other.value
        if isinstance(ours, Edges) and isinstance(theirs, Edges):
            return all(map(math.isclose, ours, theirs))
        if isinstance(ours, float) and isinstance(theirs, float):
            units = {re.sub(r"[^a-z]", "", each.text.lower())[:2] for each in (self, other)}
            is_close = math.isclose(ours, theirs, rel_tol=0.015 if len(units) > 1 else 0.004)
            return abs(ours - theirs) <= 0.051 if "db" in units and len(units) == 1 else is_close
        return self.text == other.text


@dataclass
class CandidateStation:
    """A station on its way to a file."""

    origin: Origin
    statements: list[Statement]
    name: str = ""
    """What the source calls it."""
    sheets: list[list[Statement]] = field(default_factory=list)
    """Of an exhibit: each transmitter's statements, as a station of its own."""


def main_inputs(topics: Iterable[str]) -> int:
    """How many of the size, the power, the frequency and the gain are among them."""
    given = set(topics)
    return sum(not given.isdisjoint(group) for group in _MAIN)


def is_numeric(topic: str) -> bool:
    return isinstance(kind_of(topic), Quantity) or topic in (
        *(*NEVER_DROPPED, "low_frequency", "high_frequency", "reflection"),
        *(OTHER_LOSS, OTHER_COUNT),
        *("area", "wavelength", "gain_ratio", "feed_area", "subreflector_area"),
    )


def decimal_mark(texts: Iterable[str]) -> DecimalMark:
    """The one that the source uses throughout, by its numbers that can be read only one way."""
    marks = {
        max(".,", key=number.rfind)
        for text in texts
        for number in _ONE_NUMBER.findall(text[:200])
        if not number.isdigit() and not re.fullmatch(r"[1-9][0-9]{0,2}([.,][0-9]{3})+", number)
    }
    return "." if marks == {"."} else "," if marks == {","} else ""


def stated(label: SourceLabel, text: str, origin: Origin, mark: DecimalMark | None) -> Statement:
    """With its label's unit. ``mark`` is None for a number whose point cannot be doubted."""
    statement = Statement(label.topic, text, origin, label)
    if not is_numeric(label.topic):
        return statement
    text = _GROUP_MARK.sub("", " ".join(text.split()))
    unit = "" if label.unit.lower() in (*NO_UNIT, FRACTION) else _usual_spelling(label)
    is_bare = bool(re.search(r"[0-9]\.?$", text)) and not re.search(r"[A-Za-z]{2}.*@", text)
    if mark == "," and (plain := re.match(r"([1-9][0-9]{0,2})\.([0-9]{3})(?![0-9,])", text)):
        either = (text, text.replace(".", "", 1))
        tried = [stated(label, each, origin, None) for each in either]
        if len(possible := [each for each in tried if each.value is not None]) == 1:
            return possible[0]
        return tried[0].asking(
            f"{quoted(text)} is ambiguous, as the other numbers have decimal commas; "
            f"write {plain[1]}{plain[2]} or {plain[1]},{plain[2]}",
            "ambiguous_value",
        )
    statement = replace(statement, text=_with_unit(text, unit) if is_bare else text)
    kind = kind_of(label.topic)
    if is_bare and isinstance(kind, Quantity) and kind.dimension is q.SHARE and unit:
        statement = _share(statement, text)
    if mark and statement.value is None:
        settled = _ONE_NUMBER.sub(lambda match: _one_reading(match[0], mark), statement.text)
        statement = replace(statement, text=settled)
    return statement


def as_shown(statement: Statement, cell: Cell) -> Statement:
    """Held against the unit that the cell's number format shows."""
    label, unit = statement.label, cell.shown_unit
    if not unit or label.is_unit_named or not is_numeric(label.topic):
        return statement
    shown = stated(replace(label, unit=unit), cell.text, cell.origin, None)
    if not label.unit or shown.says_the_same(statement):
        return shown
    return statement.asking(
        f"the cell shows {cell.text} {unit}, but its label says {label.unit}; which is right? Add "
        f'--column "{label.text}={unit}" or --column "{label.text}={label.unit}"',
        "conflict",
    )


def _usual_spelling(label: SourceLabel) -> str:
    kind = kind_of(label.topic)
    if not isinstance(kind, Quantity) or kind.dimension is q.ANGLE:
        return label.unit
    convert = label.unit and kind.dimension.converter(label.unit)
    usual = (names.split()[0] for names, its in kind.dimension.units.items() if its is convert)
    return next(usual, label.unit)


def _with_unit(text: str, unit: str) -> str:
    """After each of a list, such as '401.3, 402.7'."""
    unit = unit if unit == "%" or not unit else f" {unit}"
    return ", ".join(each + unit for each in re.split(r"(?<=[0-9])(?:, |; ?)", text))


def _one_reading(number: str, mark: str) -> str:
    readings = number_readings(number)
    return f"{readings[mark == ',']:f}" if len(readings) == 2 else number


def _share(statement: Statement, number: str) -> Statement:
    """A spreadsheet keeps 51% as 0.51, under a heading that still says %."""
    readings = number_readings(number) if re.fullmatch(r"[0-9.,]*[0-9]", number) else []
    if not readings or readings[0] > 1 or statement.label.is_unit_named:
        return statement
    if statement.topic != DUTY:  # no efficiency is 1% or less
        return replace(statement, text=number)
    name = statement.label.text
    return statement.asking(
        f"{number} may be {number}% or {readings[0]:%}; write it with its % sign, or add "
        f'--column "{name}=%" or --column "{name}={FRACTION}"',
        "ambiguous_value",
    )
