"""Gives each statement of a row that is to be built its own key.

Nothing is dropped here. What gives no key its value is set aside with the reason, to be reported.
"""

from dataclasses import replace

from radhaz.statements.labels import kind_of
from radhaz.statements.statement import (
    COORDINATES,
    FREQUENCY,
    GAIN,
    POWERS,
    SIZES,
    Statement,
    first_on,
)
from radhaz.station.coordinates import LATITUDE, LONGITUDE
from radhaz.station.value_types import Refusal, Text
from radhaz.tables.powers import assign_powers
from radhaz.words import quoted

_SAME_BAND_RATIO = 1.1
_SAME_COORDINATE_DEG = 1 / 3600
_IS_REFLECTION_COUNTED = {"2.56": "true", "1": "false", "1.0": "false"}


def assign_keys(statements: list[Statement]) -> list[Statement]:
    """Return a row's statements with one on each key, or with a question where two disagree."""
    statements = _join_band_edges(statements)
    statements = _apply_frequencies_in_headings(statements)
    statements = _assign_shape(statements)
    statements = assign_powers(statements)
    accepted = [each for each in statements if each.topic.startswith("accept.")]
    statements = [each for each in statements if each not in accepted]
    statements += [replace(each, topic=f"accept.{n}") for n, each in enumerate(accepted, 1)]

    kept: dict[str, Statement] = {}
    others = []
    for each in statements:
        if not each.is_live or not kind_of(each.topic):
            others.append(each)
        elif each.topic not in kept:
            kept[each.topic] = each
        else:
            kept[each.topic], repeat = _settle_repeat(kept[each.topic], each)
            others += [repeat] if repeat else []
    return [*kept.values(), *others]


def _join_band_edges(statements: list[Statement]) -> list[Statement]:
    low, high = first_on(statements, "low_frequency"), first_on(statements, "high_frequency")
    edges = [edge for edge in (low, high) if edge]
    if not edges or any(edge.question for edge in edges):
        return statements
    band = replace(edges[0], topic=FREQUENCY, text=" - ".join(edge.text for edge in edges))
    if len(edges) == 1 and first_on(statements, FREQUENCY):
        return statements  # half a band is reported as not used
    if len(edges) == 1 and "edge" in band.label.words:
        band = band.asking("the row has only one edge of the band; give the other too")
    return [band, *(each for each in statements if each not in edges)]


def _apply_frequencies_in_headings(statements: list[Statement]) -> list[Statement]:
    """Give 'Gain at 14.25 GHz' its frequency, and set aside what is headed with another band's."""
    gains = [each for each in statements if each.topic == GAIN]
    has_own_gain = any(not _is_of_another_band(gain, statements) for gain in gains)
    result = []
    for each in statements:
        why = f"the row does not transmit at {each.label.frequency}"
        if not each.label.frequency or each.question:
            result.append(each)
        elif each.topic != GAIN:
            is_other = _is_of_another_band(each, statements)
            result.append(replace(each, set_aside=why) if is_other else each)
        elif has_own_gain and _is_of_another_band(each, statements):
            result.append(each.without_bearing(why))
        elif each.value is None or first_on([*result, *statements], "antenna.gain_frequency"):
            result.append(each)  # the cell or another column has the gain's frequency
        else:
            result += [
                each,
                replace(each, topic="antenna.gain_frequency", text=each.label.frequency),
            ]
    return result


def _is_of_another_band(statement: Statement, row: list[Statement]) -> bool:
    band = first_on(row, FREQUENCY)
    if not statement.label.frequency or not band or not band.value:
        return False
    quoted_at = replace(band, text=statement.label.frequency).value
    low_ghz, high_ghz = (
        band.value.low_ghz / _SAME_BAND_RATIO,
        band.value.high_ghz * _SAME_BAND_RATIO,
    )
    return bool(quoted_at) and not low_ghz <= quoted_at.high_ghz <= high_ghz


def _assign_shape(statements: list[Statement]) -> list[Statement]:
    """Take a size beside two axes for Schedule B's, and a reflection factor for yes or no."""
    has_axes = all(first_on(statements, f"antenna.{name}_axis") for name in ("major", "minor"))
    has_kind = any(first_on(statements, topic) for topic in ("antenna.type", *SIZES))
    result = []
    for each in statements:
        if each.topic == "antenna.diameter" and has_axes and not each.label.is_named:
            result.append(replace(each, topic="schedule_b.diameter"))
        elif each.topic == "reflection":
            text = _IS_REFLECTION_COUNTED.get(each.text, each.text)
            result.append(replace(each, topic="antenna.ground_reflection", text=text))
            if not has_kind:  # only an antenna with no aperture has such a factor
                result.append(replace(each, topic="antenna.type", text="gain_only"))
        else:
            result.append(each)
    return result


def _settle_repeat(first: Statement, second: Statement) -> tuple[Statement, Statement | None]:
    """Return the key's value and what is left to report, where two columns give one key."""
    if first.text == second.text:
        return first, None
    if first.topic == "antenna.model":  # a column each for the make and the model
        return replace(first, text=f"{first.text} {second.text}"), None
    if first.topic == FREQUENCY and _lies_within(first, second):
        first, second = second, first
    is_words = isinstance(kind_of(first.topic), Text) and first.topic not in COORDINATES
    if is_words or _agree(first, second):
        return first, second.without_bearing(f"the value is taken from '{first.label.text}'")
    remedy = "which is right? Empty the other cell"
    if first.topic in (FREQUENCY, GAIN, *POWERS):
        remedy = (
            "if these are two bands, give each a row of its own, with the same label and in the "
            "same columns; if not, empty the cell that is wrong"
        )
    question = (
        f"it is {quoted(second.text)} here, and {quoted(first.text)} in {first.origin.name}; "
        f"{remedy}"
    )
    return first, second.asking(question, "conflict")


def _agree(first: Statement, second: Statement) -> bool:
    if first.topic in COORDINATES:
        kind = LATITUDE if first.topic == "site.latitude" else LONGITUDE
        try:
            return abs(kind.read(first.text) - kind.read(second.text)) <= _SAME_COORDINATE_DEG
        except Refusal:
            return False
    if first.topic == FREQUENCY and _lies_within(second, first):
        return True
    return first.says_the_same(second) or (first.value is not None and first.value == second.value)


def _lies_within(spot: Statement, band: Statement) -> bool:
    if not spot.value or not band.value or spot.value.is_band or not band.value.is_band:
        return False
    return bool(band.value.low_ghz <= spot.value.high_ghz <= band.value.high_ghz)
