"""Settles the shape, the frequency and the gain, where a source gives several or unclear ones."""

import math
import re
from dataclasses import replace

from radhaz.importing.printed_results import INTERMEDIATES, PrintedResult, read_printed_result
from radhaz.importing.selection import Selection
from radhaz.importing.verdicts import VERDICT
from radhaz.spreadsheet.units import RATIO_UNITS
from radhaz.statements.labels import SourceLabel
from radhaz.statements.remarks import OTHER_POWER, REMARK
from radhaz.statements.statement import (
    EFFICIENCY,
    FREQUENCY,
    GAIN,
    PART_SIZES,
    POWERS,
    Statement,
    is_filed,
    is_numeric,
)
from radhaz.station.quantities import number_readings
from radhaz.words import quoted

# The units that filed figures are in when they name none.
FILED_UNITS = re.compile(r" (mW/cm²|m²|m|dBi?|dBW)$")
_ZERO_SIZE = re.compile(r"0+([.,]0*)?( ?[a-z]+)?", re.I)
_BARE_NUMBER = re.compile(r"[0-9][0-9.,eE+]*")
_MOST_GAIN_DBI = 200
_IS_REFLECTION_COUNTED = {"2.56": "true", "1": "false", "1.0": "false"}
_ONE_EDGE_QUESTION = "only one edge of the band could be read; what is the whole band?"


def tell_gains_apart(selection: Selection) -> None:
    """Tell gains in decibels from gains as ratios.

    A gain with no unit is a ratio if another is in decibels, or if it is too large for those.
    A small one that stands alone could be either, unless the source calls it a ratio.
    """
    gains = selection.all(GAIN)
    has_decibels = any(gain.value is not None for gain in gains)
    for gain in gains:
        if not _BARE_NUMBER.fullmatch(gain.text):
            continue
        readings = number_readings(gain.text)
        if readings and (readings[0] > _MOST_GAIN_DBI or has_decibels):
            selection.change(gain, replace(gain, topic="gain_ratio"))
        elif readings and gain.label.unit.lower() in RATIO_UNITS:
            selection.change(gain, gain.asking(_ask_for_decibels(gain.text, float(readings[0]))))
        elif readings and selection.is_exhibit:
            question = (
                f"{gain.text} has no unit, so it may be in dBi or a ratio; what is it in dBi?"
            )
            selection.change(gain, gain.asking(question, "missing_unit"))
    for ratio in selection.all("gain_ratio"):
        if re.search("dBi?$", ratio.text):
            selection.change(ratio, replace(ratio, topic=GAIN))


def _ask_for_decibels(text: str, ratio: float) -> str:
    if ratio <= 0:
        return f"{text} cannot be a ratio; what is the gain in dBi?"
    return f"{text} is a ratio, and not in dBi; is the gain {10 * math.log10(ratio):.2f} dBi?"


def settle_shape(selection: Selection) -> None:
    """Settle the antenna's parts, whether it is round, and whether it has an aperture at all."""
    for part in selection.all(*PART_SIZES):
        if _ZERO_SIZE.fullmatch(part.text):
            selection.set_aside([part], "the antenna has no such part")

    major = selection.first("antenna.major_axis")
    minor = selection.first("antenna.minor_axis")
    diameter_m = selection.value("antenna.diameter")
    if major and minor and major.value and minor.value:
        if diameter_m and minor.value <= diameter_m <= major.value:
            selection.set_aside(selection.all("antenna.diameter"), "the two axes are given")
        if major.value == minor.value and not selection.first("antenna.diameter"):
            selection.change(major, replace(major, topic="antenna.diameter"))
            selection.remove(minor)

    if reflection := selection.first("reflection"):
        text = _IS_REFLECTION_COUNTED.get(reflection.text, reflection.text)
        flag = replace(reflection, topic="antenna.ground_reflection", text=text)
        selection.change(reflection, flag)
        if not selection.first("antenna.type") and not selection.inputs().get("major_m"):
            selection.statements.append(replace(reflection, topic="antenna.type", text="gain_only"))


def settle_frequency(selection: Selection) -> None:
    """Find the frequency: as given, or else from a band's edges, or else in a label.

    Never from a wavelength, which is ten times too long in some filings.
    """
    given = [each for each in selection.all(FREQUENCY) if not each.question]
    low = selection.first("low_frequency")
    high = selection.first("high_frequency")
    if given:
        _choose_band_or_spot(selection, given)
    elif low and high:
        band = replace(low, topic=FREQUENCY, text=f"{low.text} - {high.text}")
        if not (low.is_live and high.is_live):
            band = band.asking(_ONE_EDGE_QUESTION)
        selection.change(low, band)
    elif edge := high or low:
        frequency = replace(edge, topic=FREQUENCY)
        if "edge" in edge.label.words:
            frequency = frequency.asking(_ONE_EDGE_QUESTION)
        selection.change(edge, frequency)
    else:
        _take_frequency_from_labels(selection)


def _choose_band_or_spot(selection: Selection, frequencies: list[Statement]) -> None:
    """Of a band and frequencies within it, keep an exhibit's frequency, or a table's band."""
    bands = [each for each in frequencies if each.value and each.value.is_band]
    spots = [each for each in frequencies if each.value and not each.value.is_band]
    if len(bands) != 1 or not spots:
        return
    low_ghz, high_ghz = bands[0].value
    if not all(low_ghz <= spot.value.high_ghz <= high_ghz for spot in spots):
        return
    if selection.is_exhibit:
        selection.set_aside(bands, "the exhibit is worked at one frequency in this band")
    else:
        selection.set_aside(spots, "it lies within the band")


def _take_frequency_from_labels(selection: Selection) -> None:
    """Take the frequency of such as 'Gain at 14.25 GHz', unless the figures speak against it."""
    in_labels = []
    for each in selection.statements:
        if each.label.frequency and each.topic in (GAIN, "gain_ratio", "wavelength"):
            label = SourceLabel(each.label.text, FREQUENCY)
            in_labels.append(Statement(FREQUENCY, each.label.frequency, each.origin, label))
    results = selection.printed_results()
    inputs = selection.inputs()

    def is_borne_out(frequency: Statement) -> bool:
        with_it = inputs | {"frequency_ghz": frequency.value.high_ghz}
        return results.bear_out(with_it, "frequency_ghz")

    taken = [each for each in in_labels if each.value]
    if wavelength := results.printed.get("wavelength_m"):
        taken = [each for each in taken if _has_digits_of(wavelength, each.value.high_ghz)]
    elif results.printed.keys() & {"near_field_length_m", "far_field_start_m"}:
        taken = [each for each in taken if is_borne_out(each)]
    elif not selection.is_exhibit:
        return
    if taken:
        selection.statements += taken
    elif in_labels:
        question = (
            "the frequency stands only in a label, and the figures do not bear it out; what is it?"
        )
        selection.statements.append(in_labels[0].asking(question))


def _has_digits_of(wavelength: PrintedResult, frequency_ghz: float) -> bool:
    """Tell whether a printed wavelength is this frequency's, wherever its point has slipped to."""
    right_m = 0.299792458 / frequency_ghz
    scale = 10 ** round(math.log10(wavelength.value / right_m))
    slack_m = wavelength.half_digit + 0.002 * wavelength.value
    return bool(abs(right_m * scale - wavelength.value) <= slack_m)


def drop_gains_of_other_bands(selection: Selection) -> None:
    """Set aside gains that are quoted far from the frequency, if another gain is left.

    Of a 'Gain at 4 GHz' and a 'Gain at 6 GHz', the one is for receiving.
    """
    frequencies = selection.all(FREQUENCY)
    if len(frequencies) != 1 or not frequencies[0].value:
        return
    low_ghz, high_ghz = frequencies[0].value
    gains = selection.all(GAIN)
    others = []
    for gain in gains:
        quoted_at = replace(gain, topic=FREQUENCY, text=gain.label.frequency).value
        if quoted_at and not low_ghz / 1.1 <= quoted_at.high_ghz <= high_ghz * 1.1:
            others.append(gain)
    if len(others) < len(gains):
        selection.set_aside(others, "it is for another band")


def keep_one_of_each(selection: Selection) -> None:
    """Keep one statement on each topic, and ask where two of them disagree."""
    groups: dict[tuple[object, ...], list[Statement]] = {}
    for each in selection.statements:
        if each.set_aside or each.topic in (*INTERMEDIATES, REMARK, OTHER_POWER, VERDICT):
            continue
        key: tuple[object, ...] = (each.topic,)
        if each.topic in POWERS:  # a power for each carrier does not contradict the total
            key = (each.topic, each.label.is_per_carrier, each.is_placed)
        groups.setdefault(key, []).append(each)
    for group in groups.values():
        if len(group) > 1:
            _keep_one(selection, group)


def _keep_one(selection: Selection, group: list[Statement]) -> None:
    topic = group[0].topic
    readable = [each for each in group if not each.question and each.value is not None]
    rivals = _best_rivals(readable if selection.is_exhibit and readable else group)
    best = rivals[0]
    kept = _merge_rivals(rivals, selection.is_exhibit)

    def adds_nothing(other: Statement) -> bool:
        if _agree(kept, other) or other.text in kept.text:
            return True
        if is_filed(topic) or topic == "exhibit" or other.question or kept.question:
            return True
        return bool(readable) and other.value is None

    for each in group:
        if each is best:
            selection.change(each, kept)
        elif topic == GAIN and each.is_worked and not kept.is_worked:
            selection.change(each, replace(each, topic="filed.gain_dbi"))
        elif adds_nothing(each):
            selection.remove(each)
        else:
            selection.set_aside([each], f"{best.origin.name} gives it too")


def _best_rivals(rivals: list[Statement]) -> list[Statement]:
    """Narrow statements on one topic to those in the key's own unit, and not worked out."""
    if is_filed(rivals[0].topic):
        in_own_unit = [each for each in rivals if FILED_UNITS.search(each.text)]
        rivals = in_own_unit or rivals
    # A stated value stands, and what is worked out from it may be for another frequency.
    stated = [each for each in rivals if not each.is_worked]
    return stated or rivals


def _merge_rivals(rivals: list[Statement], is_exhibit: bool) -> Statement:
    """Return the first rival, with a question if another gives a different number."""
    first = rivals[0]
    if first.topic == "antenna.model" and not is_exhibit:  # a column each for make and model
        texts = dict.fromkeys(each.text for each in rivals)
        return replace(first, text=" ".join(texts))
    if is_numeric(first.topic) or is_filed(first.topic):
        for other in rivals:
            if not _agree(first, other):
                may_be_bands = first.topic == FREQUENCY and not is_exhibit
                hint = " If these are two bands, give each a row of its own" if may_be_bands else ""
                return first.asking(
                    f"it is given as {quoted(first.text)}, and as {quoted(other.text)} "
                    f"({other.origin.name}); which is right?{hint}",
                    "conflict",
                )
    return first


def _agree(one: Statement, other: Statement) -> bool:
    """Tell whether two statements give one value. Filed figures may differ by their rounding."""
    if is_filed(one.topic):
        ours, theirs = read_printed_result(one), read_printed_result(other)
        if ours and theirs:
            slack = max(ours.half_digit, theirs.half_digit, 0.005 * ours.value)
            return abs(ours.value - theirs.value) <= slack * (1 + 1e-9)
    return one.says_the_same(other)


def settle_gain(selection: Selection) -> None:
    """Settle whether the gain or the efficiency is the input, and the gain's frequency.

    Where one of the two is worked from the other, only that other is an input.
    """
    gain = selection.first(GAIN)
    if not gain:
        return
    if efficiency := selection.first(EFFICIENCY):
        if gain.is_worked and not efficiency.is_worked:
            selection.change(gain, replace(gain, topic="filed.gain_dbi"))
            return
        if efficiency.is_worked and efficiency.value and _fits_gain(selection, efficiency.value):
            selection.set_aside([efficiency], "the exhibit works it out from the gain")
    if gain.is_live and gain.label.frequency and not selection.first("antenna.gain_frequency"):
        frequency = selection.first(FREQUENCY)
        quoted_at = replace(gain, topic=FREQUENCY, text=gain.label.frequency)
        if not (frequency and quoted_at.says_the_same(frequency)):
            selection.statements.append(replace(quoted_at, topic="antenna.gain_frequency"))


def _fits_gain(selection: Selection, efficiency: float) -> bool:
    """Tell whether an efficiency may have been worked out from the gain."""
    inputs = selection.inputs()
    inputs.pop("efficiency", None)
    frequency = selection.first(FREQUENCY)
    if frequency and frequency.value:
        quoted_ghz = selection.value("antenna.gain_frequency")
        inputs["frequency_ghz"] = frequency.value.of_gain_ghz(quoted_ghz)
    printed = {"efficiency": PrintedResult("efficiency", efficiency, 0, "")}
    results = replace(selection.printed_results(), printed=printed)
    return not results.contradict(inputs, "efficiency")
