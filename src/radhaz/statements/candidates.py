"""Puts transmitters together as stations, and gives each station a name."""

import re
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from radhaz.spreadsheet.cells import Origin
from radhaz.statements.labels import SourceLabel
from radhaz.statements.statement import (
    CARRIER_EIRP,
    EFFICIENCY,
    GAIN,
    INPUT_POWER,
    TOTAL_EIRP,
    Statement,
)
from radhaz.words import quoted

# The topics that can name a station, the best first.
_ANTENNA_NAMES = ("file", "name", "exhibit", "antenna.id")
NAMES = (*_ANTENNA_NAMES, "site.name", "filing.call_sign")
_GAINS = (GAIN, "antenna.gain_frequency", EFFICIENCY)
_ON_THE_FORM = (INPUT_POWER, TOTAL_EIRP, CARRIER_EIRP)
# The rows of one antenna may differ in these, and each transmitter then has its own.
_OF_A_BAND = (*_GAINS, *_ON_THE_FORM)
_LONGEST_LABEL = 60
NO_LABEL = "the source has no label, so this is its name; change it"


@dataclass(frozen=True)
class CandidateStation:
    """A station on its way to a file."""

    origin: Origin
    statements: list[Statement]
    name: str
    """What the source calls it."""
    transmitters: list[list[Statement]]
    """Each transmitter's statements, as a station of its own."""
    unread: list[Statement] = field(default_factory=list)


@dataclass(frozen=True)
class TransmitterRow:
    """What one row of a table says."""

    origin: Origin
    statements: list[Statement]
    unread: list[Statement]
    """Its cells under headings that are not understood."""


def group_rows(rows: list[TransmitterRow]) -> list[CandidateStation]:
    """Return a table's stations. Rows with one name and one antenna are its transmitters."""
    groups: dict[object, list[TransmitterRow]] = {}
    for number, row in enumerate(rows):
        key = _antenna_identity(row.statements) or number
        groups.setdefault(key, []).append(row)
    stations = []
    for group in groups.values():
        transmitters = [row.statements for row in group]
        unread = [cell for row in group for cell in row.unread]
        stations.append(replace(make_candidate(group[0].origin, transmitters), unread=unread))
    return stations


def _antenna_identity(statements: list[Statement]) -> object:
    """Return what all rows of one antenna have alike, or None for a row with no name."""
    name = _first_live(statements, _ANTENNA_NAMES)
    if not name:
        return None
    if name.topic == "file":
        return name.text
    return frozenset((each.topic, each.text) for each in statements if _is_shared(each))


def _is_shared(statement: Statement) -> bool:
    is_own = statement.topic.startswith(("transmitter.", "filed.")) or statement.topic in _OF_A_BAND
    return not is_own and bool(statement.topic) and not statement.set_aside


def make_candidate(origin: Origin, transmitters: list[list[Statement]]) -> CandidateStation:
    """Return the station that has these transmitters, with a name and an exhibit label."""
    if len(transmitters) > 1 or _first_live(transmitters[0], ("simultaneous",)):
        statements = _merge_transmitters(transmitters)
    else:
        statements = transmitters[0]
    name = _first_live(statements, NAMES)
    if not _first_live(statements, ("exhibit",)):
        statements = [_make_exhibit_label(origin, statements), *statements]
    kept = [each for each in statements if each.topic not in ("file", "name")]
    return CandidateStation(origin, kept, name.text if name else "", transmitters)


def _first_live(statements: list[Statement], topics: tuple[str, ...]) -> Statement | None:
    """Return the first live statement on the first of the topics that has one."""
    for topic in topics:
        for statement in statements:
            if statement.topic == topic and statement.is_live:
                return statement
    return None


def _make_exhibit_label(origin: Origin, statements: list[Statement]) -> Statement:
    """Make up a label. It says nothing of the station, so the source's name for it will do."""
    name = _first_live(statements, tuple(topic for topic in NAMES if topic != "file"))
    if name and len(name.text) <= _LONGEST_LABEL:
        return replace(name, topic="exhibit")
    text = re.sub(r"[^A-Za-z0-9]+", " ", PurePath(origin.location.file).stem)[:40]
    if origin.name.startswith("row"):
        text += f" {origin.name}"
    text = text.strip() or "imported"
    return Statement("exhibit", text, origin._replace(name=NO_LABEL), SourceLabel("", "exhibit"))


def _merge_transmitters(transmitters: list[list[Statement]]) -> list[Statement]:
    """Return the statements of a station with a list of transmitters, and the rest said once."""
    gains_differ, forms_differ = _differ(transmitters, _GAINS), _differ(transmitters, _ON_THE_FORM)
    shared: dict[str, Statement] = {}
    own = []
    for number, statements in enumerate(transmitters, 1):
        for each in statements:
            section, _, key = each.topic.partition(".")
            if section == "transmitter" or (gains_differ and each.topic in _GAINS):
                own.append(replace(each, topic=f"transmitters.{number}.{key}"))
            elif forms_differ and each.topic in _ON_THE_FORM:
                own.append(replace(each, topic=f"transmitters.{number}.{each.topic}"))
            elif section == "filed" and len(transmitters) > 1 and not each.label.is_named:
                continue  # an audit is of one transmitter
            elif not each.topic or each.set_aside:
                own.append(each)
            else:
                first = shared.setdefault(each.topic, each)
                if each.question and not first.question:
                    shared[each.topic] = each
                elif not first.says_the_same(each):
                    shared[each.topic] = first.asking(
                        f"{each.origin.name} has {quoted(each.text)} for the same antenna; which "
                        "is right?",
                        "conflict",
                    )
    return [*shared.values(), *own]


def _differ(transmitters: list[list[Statement]], topics: tuple[str, ...]) -> bool:
    values = {
        frozenset((each.topic, each.text) for each in statements if each.topic in topics)
        for statements in transmitters
    }
    return len(values) > 1
