"""Settles what one transmitter's station file holds, and doubts what its source contradicts."""

from dataclasses import replace
from decimal import Decimal

from radhaz.importing import resolve_inputs
from radhaz.importing.printed_results import PrintedResults, read_figure
from radhaz.importing.resolve_power import flange_power_w, settle_power
from radhaz.importing.selection import Selection
from radhaz.statements.coordinates import join_coordinates
from radhaz.statements.labels import kind_of
from radhaz.statements.statement import (
    AMPLIFIER,
    GAIN,
    POWER,
    SIZES,
    Statement,
    is_filed,
    split_into_items,
)
from radhaz.station.quantities import number_and_unit, number_readings

# Each input's topics, its steps, the printed step that it decides, and that step in words.
# The size is first, as all rest on it.
_CHECKS = (
    (SIZES, ("major_m", "minor_m"), "area_m2", "area"),
    ((GAIN,), ("stated_gain_dbi",), "gain_ratio", "gain ratio"),
    ((POWER, AMPLIFIER), ("power_w",), "eirp_w", "EIRP"),
    (("antenna.feed_diameter",), ("feed_diameter_m",), "feed_area_m2", "area"),
    (
        ("antenna.subreflector_diameter",),
        ("subreflector_diameter_m",),
        "subreflector_area_m2",
        "area",
    ),
)
# These are no keys, but are still needed: a fault of a whole row, and the station's names.
_KEPT_WITHOUT_KEY = ("", "name", "file")


def settle_transmitter(statements: list[Statement], is_exhibit: bool) -> list[Statement]:
    """Return, of all that a source says of one transmitter, what its station file should hold."""
    # A table's reader has joined its coordinates already.
    selection = Selection(join_coordinates(statements) if is_exhibit else statements, is_exhibit)
    if all(_is_under_its_key(each) for each in statements):
        # A table of our own keys says just what its station files did.
        resolve_inputs.keep_one_of_each(selection)
    else:
        resolve_inputs.tell_gains_apart(selection)
        resolve_inputs.settle_shape(selection)
        resolve_inputs.settle_frequency(selection)
        resolve_inputs.drop_gains_of_other_bands(selection)
        resolve_inputs.keep_one_of_each(selection)
        resolve_inputs.settle_gain(selection)
        settle_power(selection)
        ratio_question = _doubt_contradicted_inputs(selection)
        _file_intermediates(selection)
        _settle_filed_figures(selection)
        _drop_what_has_no_key(selection)
        if ratio_question and (ratio := selection.first("filed.gain_ratio")):
            selection.change(ratio, ratio.asking(ratio_question))
    if controls := selection.first("controls"):
        selection.change(controls, *split_into_items(controls))
    return selection.statements


def _is_under_its_key(statement: Statement) -> bool:
    return statement.label.is_named and statement.label.text.lower() == statement.topic


def _doubt_contradicted_inputs(selection: Selection) -> str:
    """Ask about each input that the printed figures speak against.

    Returns a question about the gain ratio, where that is the odd one out and not the gain.
    """
    results = selection.printed_results()
    if not results.printed:
        return ""
    ratio_question = ""
    for topics, steps, decided_step, decided_name in _CHECKS:
        inputs = selection.inputs()
        if power_w := flange_power_w(selection):
            inputs["power_w"] = power_w
        statement = selection.first(*topics)
        if not statement or not all(step in inputs for step in steps):
            continue
        is_contradicted = results.contradict(inputs, decided_step)
        if results.bear_out(inputs, *steps):
            if is_contradicted and decided_step == "gain_ratio":
                ratio_question = f"it does not fit the gain of {statement.text}; was it misread?"
            continue
        meant = _restore_lost_point(statement, inputs, steps, results, is_contradicted)
        if is_contradicted:
            against = f"the {decided_name} of {results.printed[decided_step].described}"
        elif meant:
            against = "the figures that are worked from it"
        else:
            continue
        ask = f"is it {meant}?" if meant else "which is right?"
        question = f"{statement.text} does not fit {against}; {ask}"
        selection.change(statement, statement.asking(question))
    return ratio_question


def _restore_lost_point(
    statement: Statement,
    inputs: dict[str, float],
    steps: tuple[str, ...],
    results: PrintedResults,
    is_contradicted: bool,
) -> str | None:
    """Return the value with its point moved to where the printed figures bear it out.

    Text recognition loses a decimal point, and makes 125 of 1.25.
    """
    number, unit = number_and_unit(statement.text) or ("", "")
    if not number or unit.lower().startswith("db") or ("." in number and not is_contradicted):
        return None
    readings = number_readings(number)
    if not readings:
        return None
    for divisor in (10, 100, 1000):
        moved = inputs | {step: inputs[step] / divisor for step in steps}
        if results.bear_out(moved, *steps):
            return f"{readings[0] / Decimal(divisor):f} {unit}"
    return None


def _file_intermediates(selection: Selection) -> None:
    """Put an exhibit's area and gain ratio under 'filed'. What a table worked out is left out."""
    if not selection.is_exhibit:
        return
    for topic, filed_topic in (("area", "filed.area_m2"), ("gain_ratio", "filed.gain_ratio")):
        for each in selection.all(topic):
            if figure := read_figure(each):
                number, _ = number_and_unit(each.text) or ("", "")
                text = f"{number} {figure.unit}".strip()
                selection.statements.append(replace(each, topic=filed_topic, text=text))
                break


def _settle_filed_figures(selection: Selection) -> None:
    """Drop the filed figures' usual units, and set aside the level at a part of unknown size."""
    has_size = {
        "filed.feed": bool(selection.first("antenna.feed_diameter")),
        "filed.subreflector": bool(selection.first("antenna.subreflector_diameter")),
    }
    figures = [each for each in selection.statements if is_filed(each.topic)]
    for figure in figures:
        topic = figure.topic
        # One label may name both parts, as 'Between feed and subreflector' does.
        names_both = topic == "filed.feed" and "subreflector" in figure.label.words
        if names_both and not has_size["filed.feed"] and not selection.first("filed.subreflector"):
            topic = "filed.subreflector"
        text = resolve_inputs.FILED_UNITS.sub("", figure.text)
        if topic in has_size and not has_size[topic]:
            settled = replace(figure, text=text, set_aside="the size of that part is not given")
        else:
            settled = replace(figure, text=text, topic=topic)
        selection.change(figure, settled)


def _drop_what_has_no_key(selection: Selection) -> None:
    selection.statements = [
        each
        for each in selection.statements
        if kind_of(each.topic) or each.topic in _KEPT_WITHOUT_KEY
    ]
