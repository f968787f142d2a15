"""The rules for a gain: it is given, it belongs to the band, and the aperture can have it."""

import math

from radhaz import formulas
from radhaz.station.alternatives import SHAPES
from radhaz.station.frequency_bands import Frequencies
from radhaz.station.rules.context import RuleContext
from radhaz.station.sections.antenna import no_aperture_hint
from radhaz.station.sections.base import EFFICIENCY
from radhaz.yamlfile.tree import KeyPath, dotted

_ANTENNA = ("antenna",)
# Within this ratio of frequencies, one stated gain is right to within a decibel.
_SAME_BAND_RATIO = 1.1
# Wider than any one uplink band, of which 71 to 86 GHz is the widest.
_ONE_BAND_RATIO = 1.3


def check_gains(given: RuleContext, transmitters: list[KeyPath]) -> None:
    has_aperture = given.value("antenna", "type") != "gain_only"
    sharing_ghz = []
    for path in transmitters or [("transmitter",)]:
        owner = path if given.has(*path, "gain") or given.has(*path, "efficiency") else _ANTENNA
        gain, quoted_at = (*owner, "gain"), _gain_frequency(given, path, owner)
        if not given.has(*gain) and not has_aperture:
            remedy = "add the datasheet's peak gain, with its unit, dBi or dBd"
            given.missing(("antenna", "gain"), remedy)
        elif not given.has(*gain) and not given.has(*owner, "efficiency"):
            remedy = "add the datasheet's efficiency in percent, or its transmit gain in dBi"
            given.missing(("antenna", "efficiency"), remedy, ("gain",))
        band = given.value(*path, "frequency")
        if not band or given.value(*gain) is None:
            continue
        sharing_ghz += [band.mid_ghz] if owner == _ANTENNA else []
        gain_ghz = band.of_gain_ghz(quoted_at and given.value(*quoted_at))
        if not band.low_ghz / _SAME_BAND_RATIO <= gain_ghz <= band.high_ghz * _SAME_BAND_RATIO:
            why = "is outside the band of the {}; give the transmit gain, not the receive gain"
            given.clash(quoted_at or gain, (*path, "frequency"), why)
        elif has_aperture and _is_several_bands(band):
            why = "spans more than one band, and one {} cannot hold in all; list each band under"
            given.clash((*path, "frequency"), gain, f"{why} transmitters, with its own gain")
        elif has_aperture:
            _possible_gain(given, gain, gain_ghz)
    # With no aperture the gain does not follow the frequency, and the peak gain serves all.
    if has_aperture and sharing_ghz and max(sharing_ghz) / min(sharing_ghz) > _SAME_BAND_RATIO:
        message = (
            f"one antenna.gain cannot hold at both {min(sharing_ghz):g} and "
            f"{max(sharing_ghz):g} GHz; give each transmitter its own gain"
        )
        given.fault(("antenna", "gain"), "conflict", message)


def _is_several_bands(band: Frequencies) -> bool:
    return len(band.listed) > 1 and band.high_ghz / band.low_ghz > _ONE_BAND_RATIO


def _gain_frequency(given: RuleContext, path: KeyPath, owner: KeyPath) -> KeyPath | None:
    """Where the frequency of this transmitter's gain stands, if it is given."""
    own, antennas = (*path, "gain_frequency"), ("antenna", "gain_frequency")
    is_anothers = owner != _ANTENNA and given.has("antenna", "gain")
    found = [key for key in ((own,) if is_anothers else (own, antennas)) if given.has(*key)]
    if not found:
        return None
    if not given.has(*owner, "gain") and given.has(*owner, "efficiency"):
        why = "goes with a gain, and there is only the {}; add the gain, or remove gain_frequency"
        given.clash(found[0], (*owner, "efficiency"), why)
    elif owner == _ANTENNA and len({given.value(*key) for key in found}) > 1:
        given.clash(own, antennas, "and {} are for one gain; keep the one that is right")
    return found[0]


def _area_m2(given: RuleContext) -> float | None:
    for shape in SHAPES:
        first, second = (given.value("antenna", key) for key in (shape[0], shape[-1]))
        if first and second:
            area = formulas.RECTANGLE_AREA if "width" in shape else formulas.ELLIPSE_AREA
            return area.compute(first, second)
    return None


def _possible_gain(given: RuleContext, path: KeyPath, frequency_ghz: float) -> None:
    if not (area_m2 := _area_m2(given)):
        return
    gain_dbi = given.value(*path)
    efficiency = formulas.implied_efficiency(gain_dbi, area_m2, frequency_ghz)
    most_dbi = math.floor((gain_dbi - formulas.decibels(efficiency)) * 100) / 100
    fault = f"{dotted(path)}: {gain_dbi:g} dBi at {frequency_ghz:g} GHz"
    remedy = f"check the gain, the size and the frequency{no_aperture_hint(gain_dbi)}"
    if efficiency > 1 + 1e-9:
        message = (
            f"{fault} is not physically possible, as it needs an efficiency of "
            f"{math.ceil(efficiency * 1000) / 10:,.1f}% and this aperture gives "
            f"{most_dbi:.2f} dBi at most; {remedy}"
        )
        given.fault(path, "impossible_gain", message)
    elif efficiency < EFFICIENCY.bounds[0] - 1e-9:
        message = (
            f"{fault} means an efficiency below {EFFICIENCY.least} for an aperture that can "
            f"give {most_dbi:.2f} dBi; {remedy}"
        )
        given.fault(path, "out_of_range", message)
