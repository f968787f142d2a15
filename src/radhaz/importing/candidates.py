"""Puts transmitters together as stations, and gives each station a name."""

import re
from dataclasses import replace
from pathlib import PurePath

from radhaz.findings import quoted
from radhaz.importing.labels import SourceLabel
from radhaz.importing.statements import CandidateStation, Statement

NAMES = ("file", "name", "exhibit", "antenna.id", "site.name", "filing.call_sign")
_OF_ONE_ANTENNA = NAMES[:4]
_OF_A_BAND = ("antenna.gain", "antenna.gain_frequency", "antenna.efficiency")
_LONGEST_LABEL = 60
NO_LABEL = "the source has no label, so this is its name; change it"


def _first(statements: list[Statement], *topics: str) -> Statement | None:
    live = {each.topic: each for each in reversed(statements) if each.is_live}
    return next((live[topic] for topic in topics if topic in live), None)


def _is_shared(statement: Statement) -> bool:
    is_own = statement.topic.startswith(("transmitter.", "filed.")) or statement.topic in _OF_A_BAND
    return not is_own and bool(statement.topic) and not statement.set_aside


def rows_as_stations(rows: list[CandidateStation]) -> list[CandidateStation]:
    """Rows with one name and one antenna are that antenna's transmitters."""
    groups: dict[object, list[CandidateStation]] = {}
    for number, row in enumerate(rows):
        name = _first(row.statements, *_OF_ONE_ANTENNA)
        shared = frozenset((each.topic, each.text) for each in row.statements if _is_shared(each))
        key = name and (name.text if name.topic == "file" else shared)
        groups.setdefault(key or number, []).append(row)
    return [
        as_station(CandidateStation(group[0].origin, [], sheets=[row.statements for row in group]))
        for group in groups.values()
    ]


def as_station(draft: CandidateStation) -> CandidateStation:
    sheets = draft.sheets
    is_list = len(sheets) > 1 or bool(_first(sheets[0], "simultaneous"))
    statements = _as_list(sheets) if is_list else sheets[0]
    name = _first(statements, *NAMES)
    if not _first(statements, "exhibit"):
        statements = [_label(draft, _first(statements, *NAMES[1:])), *statements]
    kept = [each for each in statements if each.topic not in ("file", "name")]
    return replace(draft, statements=kept, name=name.text if name else "")


def _label(draft: CandidateStation, name: Statement | None) -> Statement:
    """A label says nothing of the station, so the source's name for it will do."""
    if name and len(name.text) <= _LONGEST_LABEL:
        return replace(name, topic="exhibit")
    stem = re.sub(r"[^A-Za-z0-9]+", " ", PurePath(draft.origin.location.file).stem)[:40]
    row = draft.origin.name if draft.origin.name.startswith("row") else ""
    origin = draft.origin._replace(name=NO_LABEL)
    return Statement(
        "exhibit", f"{stem} {row}".strip() or "imported", origin, SourceLabel("", "exhibit")
    )


def _as_list(sheets: list[list[Statement]]) -> list[Statement]:
    in_bands = [{(e.topic, e.text) for e in sheet if e.topic in _OF_A_BAND} for sheet in sheets]
    bands_differ = any(each != in_bands[0] for each in in_bands)
    shared: dict[str, Statement] = {}
    own = []
    for number, sheet in enumerate(sheets, 1):
        for each in sheet:
            section, _, key = each.topic.partition(".")
            if section == "transmitter" or (bands_differ and each.topic in _OF_A_BAND):
                own.append(replace(each, topic=f"transmitters.{number}.{key}"))
            elif section == "filed" and len(sheets) > 1 and not each.label.is_named:
                continue  # an audit is of one transmitter
            elif not each.topic or each.set_aside:
                own.append(each)
            elif not (first := shared.setdefault(each.topic, each)).says_the_same(each):
                shared[each.topic] = first.asking(
                    f"{each.origin.name} has {quoted(each.text)} for the same antenna; which is "
                    "right?",
                    "conflict",
                )
    return [*shared.values(), *own]
