"""The rules for transmitters: how many, one way of giving the power, and one for the time."""

from radhaz import rounding
from radhaz.formulas import DIPOLE_GAIN
from radhaz.station.alternatives import POWERS
from radhaz.station.model import MAX_TRANSMITTERS
from radhaz.station.rules.context import RuleContext
from radhaz.station.sections.base import POWER
from radhaz.yamlfile.tree import KeyPath

_AGREEMENT = 1.07  # 0.3 dB


def check_transmitters(given: RuleContext) -> list[KeyPath]:
    """Returns where they stand."""
    paths = [path for path in _paths(given) if given.is_section(*path)]
    for path in paths:
        _power(given, path)
        _time(given, path)
    return paths


def _paths(given: RuleContext) -> list[KeyPath]:
    several = given.node("transmitters")
    paths: list[KeyPath] = [("transmitter",)]
    if given.has("transmitter"):
        if several:
            given.clash(("transmitters",), paths[0], "cannot stand with {}; keep one of them")
        elif given.value("simultaneous"):
            why = "needs several transmitters, but there is one {}; remove it, or list them"
            given.clash(("simultaneous",), paths[0], f"{why} under transmitters")
    elif not several or not several.value:
        remedy = "add 'transmitter:' with its frequency and power below it"
        given.missing(("transmitter",), remedy, ("transmitters",))
    elif not isinstance(several.value, list):
        message = "transmitters is a list; start each of them with '- ', or write 'transmitter:'"
        given.fault(("transmitters",), "invalid_value", message)
    else:
        paths = [("transmitters", index) for index in range(len(several.value))]
        if len(paths) > MAX_TRANSMITTERS:
            message = (
                f"{len(paths)} transmitters are over the limit of {MAX_TRANSMITTERS}; "
                "give those in one band as one, with carriers or their total power"
            )
            given.fault(("transmitters",), "too_large", message)
        if len(paths) > 1 and not given.has("simultaneous"):
            remedy = (
                "write 'simultaneous: true' if the transmitters can be on at once, "
                "or 'simultaneous: false' if they never are"
            )
            given.missing(("simultaneous",), remedy)
    return paths


def _power(given: RuleContext, path: KeyPath) -> None:
    keys = [way[0] for way in POWERS if given.has(*path, way[0])]
    if not keys:
        remedy = (
            "add the power at the antenna flange, such as 'power: 125 W'; or amplifier_power "
            "with line_loss; or eirp or erp, if that is the figure that you have"
        )
        given.missing((*path, "power"), remedy, ("amplifier_power", "eirp", "erp"))
        return
    first, loss = (*path, keys[0]), (*path, "line_loss")
    for other in keys[1:]:
        why = "cannot stand with {}, as each gives the power; " + _which_to_keep(
            given, path, keys[0], other
        )
        given.clash((*path, other), first, why)
    if keys == ["power"] and given.has(*loss):
        why = (
            "with {} leaves it unclear where the power was measured; write amplifier_power "
            "if it is the amplifier's, or remove line_loss if it is at the antenna flange"
        )
        given.clash(loss, first, why)
    elif keys == ["amplifier_power"] and not given.has(*loss):
        remedy = "amplifier_power needs it, so add your own, such as 'line_loss: 0 dB' for none"
        given.missing(loss, remedy)
    elif keys in (["eirp"], ["erp"]) and given.has(*loss):
        given.clash(loss, first, "is already counted in {}; remove line_loss")

    total_w = (given.value(*first) or 0) * (given.value(*path, "carriers") or 1)
    if keys[0].endswith("power") and total_w > POWER.bounds[1]:
        why = f"times {{}} is over {POWER.most}; give the power of one carrier"
        given.clash((*path, "carriers"), first, why, "out_of_range")


def _which_to_keep(given: RuleContext, path: KeyPath, first: str, other: str) -> str:
    """Never the lower of two that disagree, without saying that they do."""
    gain_dbi = given.value(*path, "gain") or given.value("antenna", "gain")
    power_w, radiated_dbw = given.value(*path, first), given.value(*path, other)
    if (
        first.endswith("power")
        and other in ("eirp", "erp")
        and gain_dbi
        and power_w
        and radiated_dbw
    ):
        needed_w = 10 ** ((radiated_dbw - gain_dbi) / 10) * (DIPOLE_GAIN if other == "erp" else 1)
        if needed_w <= power_w * (given.value(*path, "carriers") or 1) * _AGREEMENT:
            return f"keep {first}, and remove {other}"
        return (
            f"they disagree, as that {other.upper()} needs {rounding.fixed(needed_w, 0, 3)} W into "
            f"the antenna, so keep {other} unless you know it to be wrong"
        )
    return "keep one of them, and if they disagree, the one that means more power"


def _time(given: RuleContext, path: KeyPath) -> None:
    duty, on_time, period = ((*path, key) for key in ("duty_cycle", "on_time", "period"))
    timing = [key for key in (on_time, period) if given.has(*key)]
    if timing and given.has(*duty):
        why = "cannot stand with {}, as on_time and period give the duty cycle; remove duty_cycle"
        given.clash(duty, timing[0], why)
    elif (given.value(*duty) or 1) < 1 and not given.has(*path, "duty_cycle_basis"):
        remedy = "a duty cycle below 100% needs its reason, so say in words what limits it"
        given.missing((*path, "duty_cycle_basis"), remedy)
    if timing == [on_time]:
        given.missing(period, "on_time needs it, so add the shortest time from start to start")
    elif timing == [period]:
        given.missing(on_time, "period needs it, so add the length of the longest burst")
    elif (given.value(*on_time) or 0) > (given.value(*period) or float("inf")):
        why = "is longer than {}, which runs from one start to the next; check both units"
        given.clash(on_time, period, why)
