"""Settles what one transmitter's station file holds, and doubts what its source contradicts."""

from decimal import Decimal

from radhaz.importing import ambiguous_inputs
from radhaz.importing.ambiguous_inputs import Choices
from radhaz.importing.printed_results import PrintedResults
from radhaz.importing.resolve_power import AMPLIFIER, POWER, power_w, settle_power
from radhaz.importing.statements import GAIN, SIZES, Statement
from radhaz.station.quantities import number_and_unit, number_readings

# Each input, its steps, and the printed figure that it decides. The size first, as all rest on it.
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


def settled(statements: list[Statement], is_exhibit: bool) -> list[Statement]:
    choices = Choices(statements, is_exhibit)
    # A table of our own keys says just what its station files did.
    if not all(
        each.label.is_named and each.label.text.lower() == each.topic for each in statements
    ):
        ambiguous_inputs.tell_gains_apart(choices)
        ambiguous_inputs.settle_shape(choices)
        ambiguous_inputs.find_frequency(choices)
        ambiguous_inputs.drop_gains_of_other_bands(choices)
        ambiguous_inputs.keep_one_of_each(choices)
        ambiguous_inputs.settle_gain(choices)
        settle_power(choices)
        doubted = _check(choices)
        ambiguous_inputs.file_results(choices)
        if doubted and (ratio := choices.one("filed.gain_ratio")):
            choices.change(ratio, ratio.asking(doubted))
    else:
        ambiguous_inputs.keep_one_of_each(choices)
    ambiguous_inputs.split_controls(choices)
    return choices.statements


def _check(choices: Choices) -> str:
    """Returns a question about the gain ratio, where that is the odd one out."""
    witnesses, of_ratio = choices.witnesses(), ""
    for topics, steps, witness, what in _CHECKS if witnesses.printed else ():
        inputs = choices.inputs() | ({"power_w": watts} if (watts := power_w(choices)) else {})
        statement = next(iter(choices.all(*topics)), None)
        if not statement or not inputs.keys() >= {*steps}:
            continue
        is_contradicted = witnesses.contradict(inputs, witness)
        if witnesses.bear_out(inputs, *steps):
            if is_contradicted and witness == "gain_ratio":
                of_ratio = f"it does not fit the gain of {statement.text}; was it misread?"
            continue
        meant = _with_point_moved(statement, inputs, steps, witnesses, is_contradicted)
        if is_contradicted or meant:
            against = (
                f"the {what} of {witnesses.printed[witness].described}"
                if is_contradicted
                else "the figures that are worked from it"
            )
            ask = f"is it {meant}?" if meant else "which is right?"
            choices.change(
                statement, statement.asking(f"{statement.text} does not fit {against}; {ask}")
            )
    return of_ratio


def _with_point_moved(
    statement: Statement,
    inputs: dict[str, float],
    steps: tuple[str, ...],
    witnesses: PrintedResults,
    is_contradicted: bool,
) -> str | None:
    """Text recognition loses a decimal point, and makes 125 of 1.25."""
    number, unit = number_and_unit(statement.text) or ("", "")
    readings = number_readings(number) if number else []
    if not readings or unit.lower().startswith("db") or ("." in number and not is_contradicted):
        return None
    for places in (1, 2, 3):
        moved = inputs | {step: inputs[step] / 10**places for step in steps}
        if witnesses.bear_out(moved, *steps):
            return f"{readings[0] / Decimal(10**places):f} {unit}"
    return None
