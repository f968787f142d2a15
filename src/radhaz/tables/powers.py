"""Which key each of a row's powers gives. That follows from the headings, never from the sizes.

One power feeds the antenna. A total or a per-carrier EIRP beside it is Schedule B's, and so is the
power at the flange beside an amplifier's. A column that is headed by its key keeps that key.
"""

import math
from dataclasses import replace

from radhaz.statements.remarks import ask_about_counts, ask_about_remarks
from radhaz.statements.statement import (
    AMPLIFIER,
    CARRIER_EIRP,
    CARRIERS,
    EIRP,
    ERP,
    GAIN,
    INPUT_POWER,
    LOSS,
    POWER,
    POWERS,
    TOTAL_EIRP,
    Statement,
    first_on,
)
from radhaz.words import Give
from radhaz.yamlfile.tree import plain_name

_AGREEMENT_DB = 0.15


def assign_powers(statements: list[Statement]) -> list[Statement]:
    """Return a row's statements with each power under its key, or set aside, or asked about."""
    powers = [each for each in statements if each.topic in POWERS and not each.set_aside]
    if not powers:
        return statements
    main = min(powers, key=lambda power: _drawbacks(power, statements))
    others = [
        _beside(main, each) if each in powers else each for each in statements if each is not main
    ]
    if main.label.is_named:
        return [main, *others]

    main, others = _apply_loss(main, others)
    main, others = _apply_carriers(main, others)
    if not _gives_total_eirp(main.value, others):
        main = ask_about_counts(main, others)
    carriers = first_on(others, CARRIERS)
    count = (carriers and carriers.value) or 1
    return [ask_about_remarks(main, [main, *others], count), *others]


def _drawbacks(power: Statement, row: list[Statement]) -> tuple[bool, ...]:
    """Return what speaks against a power's being the one that feeds the antenna, gravest first."""
    has_loss, has_count = bool(first_on(row, LOSS)), bool(first_on(row, CARRIERS))
    is_radiated, is_per_carrier = power.topic in (EIRP, ERP), power.label.is_per_carrier
    lacks_loss = power.topic == AMPLIFIER and power.is_placed and not has_loss
    return (
        lacks_loss or (is_per_carrier and not has_count),
        is_radiated,
        power.topic != (AMPLIFIER if has_loss else POWER),
        is_per_carrier != (has_count and not is_radiated),
        not power.is_placed,
        power.topic == ERP,
    )


def _beside(main: Statement, other: Statement) -> Statement:
    """Return a second power under the key that it has beside the main one."""
    is_per_carrier = other.label.is_per_carrier
    is_repeat = other.topic == main.topic and is_per_carrier == main.label.is_per_carrier
    if other.label.is_named or is_repeat:
        return other
    if other.topic == EIRP:
        return replace(other, topic=CARRIER_EIRP if is_per_carrier else TOTAL_EIRP)
    if other.topic == POWER and not is_per_carrier:
        return replace(other, topic=INPUT_POWER)
    return replace(other, set_aside=f"the power is taken from '{main.label.text}'")


def _apply_loss(power: Statement, others: list[Statement]) -> tuple[Statement, list[Statement]]:
    """Settle whether a line loss comes off the power. If that is unclear, the station asks."""
    loss = first_on(others, LOSS)
    if loss is None:
        return power if power.is_placed else replace(power, topic=POWER), others
    if power.topic == AMPLIFIER or loss.value is None:
        return power, others
    if loss.value == 0:
        return power, _set_aside(others, loss, "a loss of 0 changes nothing")
    if not power.is_placed and power.value:
        is_at_flange = _gives_total_eirp(power.value, others)
        is_at_amplifier = _gives_total_eirp(power.value * 10 ** -(loss.value / 10), others)
        if is_at_amplifier and not is_at_flange:
            return replace(power, topic=AMPLIFIER), others
        if is_at_flange and not is_at_amplifier:
            return power, _set_aside(others, loss, "the EIRP shows that it is already counted")
    return power, others


def _apply_carriers(power: Statement, others: list[Statement]) -> tuple[Statement, list[Statement]]:
    """Settle whether the power is that of each carrier or of all, or else ask."""
    label, carriers = power.label, first_on(others, CARRIERS)
    if carriers is None:
        if label.is_per_carrier and not _gives_total_eirp(power.value, others):
            question = "the power is for each carrier; how many are on at once? To say, "
            return power.asking((question, Give((CARRIERS,)))), others
        return power, others
    if carriers.value in (None, 1) or label.is_per_carrier:
        return power, others

    is_total = is_each = False
    if power.value and power.topic in (POWER, AMPLIFIER):
        loss = first_on(others, LOSS)
        flange_w = power.value * 10 ** -(((loss and loss.value) or 0) / 10)
        is_total = _gives_total_eirp(flange_w, others)
        is_each = _gives_total_eirp(flange_w * carriers.value, others)
    if label.words & {"total", "all"} or is_total:
        return power, _set_aside(others, carriers, "the power is that of all the carriers")
    is_headed_by_key = f"transmitter.{plain_name(label.text.partition('(')[0])}" == power.topic
    if is_each or carriers.label.is_named or is_headed_by_key:
        return power, others
    question = (
        f"is this for each of the {carriers.value} carriers, or for all? Put 'per carrier' or "
        "'total' in its heading"
    )
    return power.asking(question), others


def _gives_total_eirp(flange_w: float | None, row: list[Statement]) -> bool:
    """Tell whether the row's gain and total EIRP confirm this power at the flange."""
    gain, eirp = first_on(row, GAIN), first_on(row, TOTAL_EIRP)
    if not (flange_w and flange_w > 0 and gain and gain.value and eirp and eirp.value):
        return False
    return bool(abs(10 * math.log10(flange_w) + gain.value - eirp.value) <= _AGREEMENT_DB)


def _set_aside(row: list[Statement], statement: Statement, why: str) -> list[Statement]:
    return [each.without_bearing(why) if each is statement else each for each in row]
