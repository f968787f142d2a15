"""The rules for a gain: it is given, it belongs to the band, and the aperture can have it."""

import math

from radhaz import formulas
from radhaz.station.alternatives import SHAPES
from radhaz.station.frequency_bands import Frequencies
from radhaz.station.rules.context import RuleContext
from radhaz.station.sections.antenna import no_aperture_hint
from radhaz.station.sections.base import EFFICIENCY
from radhaz.words import Either, Give, Name
from radhaz.yamlfile.tree import KeyPath

_ANTENNA = ("antenna",)
# Within this ratio of frequencies, one stated gain is right to within a decibel.
_SAME_BAND_RATIO = 1.1
# Wider than any one uplink band, of which 71 to 86 GHz is the widest.
_ONE_BAND_RATIO = 1.3


def check_gains(context: RuleContext, transmitters: list[KeyPath]) -> None:
    """Check the gain or efficiency of each transmitter, be it its own or the antenna's."""
    # With no transmitter, an antenna that lacks its gain is still told so.
    for transmitter in transmitters or [("transmitter",)]:
        owner = _gain_owner(context, transmitter)
        _check_gain_frequency(context, transmitter, owner)
        _check_gain_is_given(context, owner)
        _check_gain_in_band(context, transmitter, owner)
    # With no aperture the gain does not follow the frequency, and the peak gain serves all.
    if _has_aperture(context):
        _check_shared_gain(context, transmitters)


def _has_aperture(context: RuleContext) -> bool:
    return bool(context.value("antenna", "type") != "gain_only")


def _gain_owner(context: RuleContext, transmitter: KeyPath) -> KeyPath:
    """Return the section that gives a transmitter its gain and efficiency."""
    if context.has(*transmitter, "gain") or context.has(*transmitter, "efficiency"):
        return transmitter
    return _ANTENNA


def _gain_frequencies(context: RuleContext, transmitter: KeyPath, owner: KeyPath) -> list[KeyPath]:
    """Return the keys that give the frequency of a transmitter's gain, its own first."""
    paths: list[KeyPath] = [(*transmitter, "gain_frequency")]
    antenna_has_another_gain = owner != _ANTENNA and context.has("antenna", "gain")
    if not antenna_has_another_gain:
        paths.append(("antenna", "gain_frequency"))
    return [path for path in paths if context.has(*path)]


def _check_gain_frequency(context: RuleContext, transmitter: KeyPath, owner: KeyPath) -> None:
    """Check that a gain_frequency has a gain to go with, and that no other contradicts it."""
    paths = _gain_frequencies(context, transmitter, owner)
    if not paths:
        return
    if not context.has(*owner, "gain") and context.has(*owner, "efficiency"):
        why = "goes with a gain, and there is only the {}"
        remedy = ("add the gain, or remove ", Name("antenna.gain_frequency"))
        context.report_clash(paths[0], (*owner, "efficiency"), why, remedy)
    elif owner == _ANTENNA and context.value(*paths[0]) != context.value(*paths[-1]):
        why = "and {} are for one gain"
        context.report_clash(paths[0], paths[-1], why, "keep the one that is right")


def _check_gain_is_given(context: RuleContext, owner: KeyPath) -> None:
    if context.has(*owner, "gain"):
        return
    if not _has_aperture(context):
        remedy = Either(
            "add the datasheet's peak gain, with its unit, dBi or dBd", Give(("antenna.gain",))
        )
        context.report_missing(("antenna", "gain"), remedy)
    elif not context.has(*owner, "efficiency"):
        remedy = Either(
            "add the datasheet's efficiency in percent, or its transmit gain in dBi",
            (Give(("antenna.gain",)), ", or else ", Give(("antenna.efficiency",))),
        )
        context.report_missing(("antenna", "efficiency"), remedy, ("gain",))


def _check_gain_in_band(context: RuleContext, transmitter: KeyPath, owner: KeyPath) -> None:
    """Check that a gain is quoted in the transmitter's band, and is possible there."""
    frequency, gain = (*transmitter, "frequency"), (*owner, "gain")
    band = context.value(*frequency)
    if not band or context.value(*gain) is None:
        return
    if quoted_at := _gain_frequencies(context, transmitter, owner):
        gain_ghz = band.of_gain_ghz(context.value(*quoted_at[0]))
        if not band.low_ghz / _SAME_BAND_RATIO <= gain_ghz <= band.high_ghz * _SAME_BAND_RATIO:
            why = "is outside the band of the {}"
            remedy = "give the transmit gain, not the receive gain"
            context.report_clash(quoted_at[0], frequency, why, remedy)
            return
    else:
        gain_ghz = band.mid_ghz

    if not _has_aperture(context):
        return
    if _is_several_bands(band):
        why = "spans more than one band, and one {} cannot hold in all"
        each_band = Either("list each band under transmitters", "give each band a row")
        context.report_clash(frequency, gain, why, (each_band, ", with its own gain"))
    else:
        _check_gain_is_possible(context, gain, gain_ghz)


def _is_several_bands(band: Frequencies) -> bool:
    return len(band.listed) > 1 and band.high_ghz / band.low_ghz > _ONE_BAND_RATIO


def _check_shared_gain(context: RuleContext, transmitters: list[KeyPath]) -> None:
    """Check that the transmitters that rely on the antenna's gain are all in one band."""
    if context.value("antenna", "gain") is None:
        return
    sharing_ghz = []
    for transmitter in transmitters:
        band = context.value(*transmitter, "frequency")
        if band and _gain_owner(context, transmitter) == _ANTENNA:
            sharing_ghz.append(band.mid_ghz)
    if sharing_ghz and max(sharing_ghz) / min(sharing_ghz) > _SAME_BAND_RATIO:
        message = (
            Either("one antenna.gain", "one gain"),
            f" cannot hold at both {min(sharing_ghz):g} and "
            f"{max(sharing_ghz):g} GHz; give each transmitter its own gain",
        )
        context.report(("antenna", "gain"), "conflict", message)


def _area_m2(context: RuleContext) -> float | None:
    """Return the area of the first shape whose sizes could all be read."""
    for shape in SHAPES:
        first_m = context.value("antenna", shape[0])
        second_m = context.value("antenna", shape[-1])
        if first_m and second_m:
            area = formulas.RECTANGLE_AREA if "width" in shape else formulas.ELLIPSE_AREA
            return area.compute(first_m, second_m)
    return None


def _check_gain_is_possible(context: RuleContext, path: KeyPath, frequency_ghz: float) -> None:
    """Check that a gain implies an efficiency that could itself be given."""
    area_m2 = _area_m2(context)
    if not area_m2:
        return
    gain_dbi = context.value(*path)
    efficiency = formulas.implied_efficiency(gain_dbi, area_m2, frequency_ghz)
    least_efficiency, _ = EFFICIENCY.bounds
    most_dbi = math.floor((gain_dbi - formulas.decibels(efficiency)) * 100) / 100
    fault = f"{gain_dbi:g} dBi at {frequency_ghz:g} GHz"
    remedy = ("check the gain, the size and the frequency", no_aperture_hint(gain_dbi))
    if efficiency > 1 + 1e-9:
        message = (
            f"{fault} is not physically possible, as it needs an efficiency of "
            f"{math.ceil(efficiency * 1000) / 10:,.1f}% and this aperture gives "
            f"{most_dbi:.2f} dBi at most; "
        )
        context.report_value(path, "impossible_gain", (message, remedy))
    elif efficiency < least_efficiency - 1e-9:
        message = (
            f"{fault} means an efficiency below {EFFICIENCY.least} for an aperture that can "
            f"give {most_dbi:.2f} dBi; "
        )
        context.report_value(path, "out_of_range", (message, remedy))
