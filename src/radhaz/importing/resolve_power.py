"""Which of a source's powers feeds the antenna, so that no loss or carrier counts twice."""

import math
from dataclasses import replace

from radhaz.findings import quoted
from radhaz.importing.ambiguous_inputs import Choices
from radhaz.importing.labels import OTHER_COUNT, OTHER_LOSS
from radhaz.importing.remarks import OTHER_POWER, REMARK
from radhaz.importing.statements import CARRIERS, DUTY, POWERS, Statement
from radhaz.yamlfile.tree import plain_name

POWER, AMPLIFIER, EIRP, ERP = POWERS
LOSS = "transmitter.line_loss"


def power_w(choices: Choices) -> float | None:
    """At the flange, with all carriers."""
    watts, loss_db = choices.value(POWER) or choices.value(AMPLIFIER), choices.value(LOSS)
    if not watts or (choices.one(AMPLIFIER) and loss_db is None):
        return None
    return watts * 10 ** -((loss_db or 0) / 10) * (choices.value(CARRIERS) or 1)


def _first_choice(choices: Choices) -> Statement | None:
    def rank(power: Statement) -> tuple[bool, ...]:
        lacks_loss = power.topic == AMPLIFIER and power.is_placed and not choices.one(LOSS)
        lacks_count = power.label.is_per_carrier and not choices.one(CARRIERS)
        is_radiated = power.topic in (EIRP, ERP)
        return (
            choices.is_exhibit and power.value is None and not is_radiated and has_other,
            is_radiated and has_unread,
            lacks_loss or lacks_count,
            power.is_worked,
            is_radiated,
            not power.is_placed,
            power.topic != POWER,
            power.label.is_per_carrier,
        )

    read = [each.value is not None for each in choices.all(POWER, AMPLIFIER)]
    has_other, has_unread = any(read), not all(read)
    return min(choices.all(*POWERS), key=rank, default=None)


def settle_power(choices: Choices) -> None:
    if choices.one("transmitter.on_time"):
        worked = [each for each in choices.all(DUTY) if each.is_worked]
        choices.set_aside(worked, "the burst and its period give it")
    if not (chosen := _first_choice(choices)):
        return
    others = [each for each in choices.all(*POWERS) if each is not chosen]
    flange = next((e for e in others if e.topic == POWER and e.is_placed and e.value), None)
    if flange and chosen.topic == AMPLIFIER and not _leads_to(choices, chosen, flange):
        others, chosen = [*(each for each in others if each is not flange), chosen], flange
    why = f"{chosen.origin.name} gives the power"
    for each in others:
        is_total_eirp = each.topic == EIRP and not each.label.is_per_carrier and each.value
        if choices.is_exhibit and is_total_eirp and each.text.endswith("dBW"):
            choices.statements.append(replace(each, topic="filed.eirp_dbw"))
    choices.set_aside(others, why)
    settled = _with_carriers(choices, _with_loss(choices, chosen))
    plain = next((e for e in others if e.topic == POWER and not e.is_placed and e.value), None)
    is_rival = chosen.topic == AMPLIFIER and plain and not plain.says_the_same(chosen)
    if plain and is_rival and not _leads_to(choices, chosen, plain):
        settled = settled.asking(
            f"{plain.origin.name} has another power, {plain.text}; which feeds the antenna? "
            f'Add --column "{plain.label.text}=skip" or --column "{chosen.label.text}=skip"'
        )
    counts = [each for each in choices.all(OTHER_COUNT) if each.text.isdecimal()]
    several = next((e for e in [*choices.all("amplifiers"), *counts] if e.text != "1"), None)
    if several and not (settled.label.is_named or _is_borne_out(choices, settled.value)):
        settled = settled.asking(
            f"{several.origin.name} has {quoted(several.text)} for {quoted(several.label.text)}; "
            "what is the power of all the amplifiers and carriers that are on at once? Add "
            f'--column "{several.label.text}=carriers" to multiply by it, or =skip not to'
        )
    choices.change(chosen, settled if settled.label.is_named else _with_remarks(choices, settled))


def _with_remarks(choices: Choices, power: Statement) -> Statement:
    known = [each.value or 0 for each in choices.statements if each.topic in (POWER, AMPLIFIER)]
    most_w = max(known, default=0) * (choices.value(CARRIERS) or 1)
    doubts = [
        f"{each.origin.name} has {each.text} for {quoted(each.label.text)}"
        for each in choices.all(OTHER_POWER)
        if (replace(each, topic=POWER).value or 0) > most_w * 1.02
    ]
    doubts += [f"{each.origin.name} says {quoted(each.text)}" for each in choices.all(REMARK)]
    if not doubts:
        return power
    return power.asking(
        f"{doubts[0]}; what is the greatest power, with all carriers? If it is this one, add "
        f'--column "{power.label.text}={power.topic.partition(".")[2]}"'
    )


def _leads_to(choices: Choices, amplifier: Statement, flange: Statement) -> bool:
    if amplifier.value is None:
        return False
    after_w = amplifier.value * 10 ** -((choices.value(LOSS) or 0) / 10)
    counts = (1, choices.value(CARRIERS) or 1)
    return any(math.isclose(after_w * count, flange.value, rel_tol=0.01) for count in counts)


def _is_borne_out(choices: Choices, watts: float | None) -> bool:
    inputs = choices.inputs() | {"power_w": watts or 0}
    return bool(watts) and choices.witnesses().bear_out(inputs, "power_w")


def _with_loss(choices: Choices, power: Statement) -> Statement:
    loss, loss_db = choices.one(LOSS), choices.value(LOSS)
    topic = power.topic
    if not power.is_placed and not loss:
        other = next((each for each in choices.all(OTHER_LOSS) if each.is_live), None)
        if other and not _is_borne_out(choices, power.value):
            name = other.label.text
            return power.asking(
                f"is {quoted(name)} ({other.origin.name}) still to be taken off this power? Add "
                f'--column "{name}=line_loss" if it is, or --column "{name}=skip" if it is not'
            )
        topic = POWER
    elif not power.is_placed and loss and loss.label.is_named:
        topic = AMPLIFIER
    elif not power.is_placed and power.topic == POWER and power.value and loss_db != 0:
        after_w = power.value * 10 ** -((loss_db or 0) / 10)
        as_it_is, less_loss = (_is_borne_out(choices, watts) for watts in (power.value, after_w))
        if as_it_is == less_loss:
            name = power.label.text
            return power.asking(
                "a line loss is given too, so is this the power at the amplifier or at the "
                f'antenna flange? Add --column "{name}=amplifier_power" or --column "{name}=power"'
            )
        topic = AMPLIFIER if less_loss else POWER
    if loss and topic != AMPLIFIER:
        choices.set_aside([loss], f"it is already counted in {power.origin.name}")
    return replace(power, topic=topic)


def _with_carriers(choices: Choices, power: Statement) -> Statement:
    carriers, label = choices.one(CARRIERS), power.label
    if label.is_per_carrier and not carriers and not _is_borne_out(choices, power.value):
        question = "the power is for each carrier; how many carriers are on at once?"
        choices.statements.append(replace(power, topic=CARRIERS, text="", question=question))
    count = choices.value(CARRIERS) or 1
    is_the_key = plain_name(label.text.partition("(")[0]) == power.topic.partition(".")[2]
    if not carriers or count == 1 or label.is_per_carrier or label.is_named:
        return power
    loss_db = choices.value(LOSS) or 0
    watts = (
        power.value and power.topic in (POWER, AMPLIFIER) and power.value * 10 ** -(loss_db / 10)
    )
    is_total, is_each = (_is_borne_out(choices, watts and watts * n) for n in (1, count))
    if label.words & {"total", "all"} or (is_total and not is_each):
        choices.set_aside([carriers], f"{power.origin.name} is the power of them all")
    elif not (is_each or carriers.label.is_named or (is_the_key and not choices.is_exhibit)):
        key = power.topic.partition(".")[2]
        return power.asking(
            f'is this for each of the {count} carriers, or for all? Add --column "{label.text}='
            f'{key}" if it is for each, or --column "{carriers.label.text}=skip" if it is for all'
        )
    return power
