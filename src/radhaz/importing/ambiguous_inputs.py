"""Of all that a source says of one transmitter, what its station file should hold."""

import math
import re
from dataclasses import replace
from decimal import Decimal

from radhaz.findings import quoted
from radhaz.importing.labels import SourceLabel, kind_of
from radhaz.importing.printed_results import PrintedResult, PrintedResults
from radhaz.importing.remarks import OTHER_POWER, REMARK
from radhaz.importing.statements import EFFICIENCY, FREQUENCY, GAIN, POWERS, Statement, is_numeric
from radhaz.importing.units import area_unit, distance_unit
from radhaz.station.filed_figures import AREA_UNITS, DISTANCE_UNITS, Figure, Printed
from radhaz.station.quantities import number_and_unit, number_readings
from radhaz.station.sections.base import EIRP

_WITNESSES = {
    "area": ("area_m2", AREA_UNITS),
    "feed_area": ("feed_area_m2", AREA_UNITS),
    "subreflector_area": ("subreflector_area_m2", AREA_UNITS),
    "wavelength": ("wavelength_m", DISTANCE_UNITS),
    "gain_ratio": ("gain_ratio", {}),
}
_STEPS = {
    "antenna.diameter": ("major_m", "minor_m"),
    "antenna.major_axis": ("major_m",),
    "antenna.minor_axis": ("minor_m",),
    "antenna.width": ("major_m",),
    "antenna.height": ("minor_m",),
    "antenna.feed_diameter": ("feed_diameter_m",),
    "antenna.subreflector_diameter": ("subreflector_diameter_m",),
    EFFICIENCY: ("efficiency",),
    GAIN: ("stated_gain_dbi",),
}
_NO_PART = re.compile(r"0+([.,]0*)?( ?[a-z]+)?", re.I)
_OWN_UNITS = re.compile(r" (mW/cm²|m²|m|dBi?|dBW)$")


class Choices:
    """The statements, as each step leaves them."""

    def __init__(self, statements: list[Statement], is_exhibit: bool) -> None:
        self.statements = list(statements)
        self.is_exhibit = is_exhibit

    def all(self, *topics: str) -> list[Statement]:
        return [each for each in self.statements if each.topic in topics and not each.set_aside]

    def one(self, topic: str) -> Statement | None:
        return next(iter(self.all(topic)), None)

    def value(self, topic: str) -> float | None:
        found = self.one(topic)
        return found.value if found and found.is_live else None

    def change(self, old: Statement, *new: Statement) -> None:
        at = next(n for n, each in enumerate(self.statements) if each is old)
        self.statements[at : at + 1] = new

    def set_aside(self, statements: list[Statement], why: str) -> None:
        for each in statements:
            self.change(each, replace(each, set_aside=why))

    def inputs(self) -> dict[str, float]:
        inputs = {
            step: value
            for topic, steps in _STEPS.items()
            for step in steps
            if (value := self.value(topic)) is not None
        }
        if (frequency := self.one(FREQUENCY)) and frequency.is_live and frequency.value:
            inputs["frequency_ghz"] = frequency.value.high_ghz
        return inputs

    def witnesses(self) -> PrintedResults:
        printed: dict[str, PrintedResult] = {}
        for each in self.statements:
            if found := not each.question and _witness(each):
                printed.setdefault(*found)
        factors = {1.0, self.value("transmitter.duty_cycle") or 1.0}
        factors.add(10 ** -((self.value("antenna.radome_loss") or 0) / 10))
        return PrintedResults(printed, bool(self.one("antenna.width")), tuple(factors))


def _witness(statement: Statement) -> tuple[str, PrintedResult] | None:
    topic, described = statement.topic, f"{quoted(statement.text)} ({statement.origin.name})"
    if topic == "transmitter.eirp" and not statement.label.is_per_carrier:
        eirp_dbw = statement.value
        is_read = eirp_dbw is not None and eirp_dbw <= EIRP.bounds[1]
        return ("eirp_w", PrintedResult(10 ** (eirp_dbw / 10), 0, described)) if is_read else None
    name, figure = topic.removeprefix("filed."), _figure(statement)
    if not figure or name.endswith(("_dbi", "_dbw")):
        return None
    size = figure.unit_size
    if topic in _WITNESSES:
        name = _WITNESSES[topic][0]
    elif not name.endswith(("_m", "_m2", "_ratio")):
        name, size = f"{name}_w_m2", size * 10
    number = figure.readings[0]
    half_digit = Decimal(5).scaleb(int(number.as_tuple().exponent) - 1)
    value = float(number * size)
    is_sane = 1e-12 < value < 1e15
    return (name, PrintedResult(value, float(half_digit * size), described)) if is_sane else None


def _figure(statement: Statement) -> Figure | None:
    if statement.topic.startswith("filed."):
        figure: Figure | None = statement.value
        return figure
    if statement.topic not in _WITNESSES:
        return None
    units = _WITNESSES[statement.topic][1]
    number, typed = number_and_unit(statement.text) or ("", "")
    unit = (area_unit if units is AREA_UNITS else distance_unit)(typed) or ""
    is_read = number and number_readings(number) and (unit if units else not typed)
    return Printed("", units).read(f"{number} {unit}".strip()) if is_read else None


def tell_gains_apart(choices: Choices) -> None:
    """A gain with no unit is a ratio if another is in decibels, or if it is too large for those."""
    gains = choices.all(GAIN)
    for each in gains:
        readings = (
            number_readings(each.text) if re.fullmatch(r"[0-9][0-9.,eE+]*", each.text) else []
        )
        if readings and (readings[0] > 200 or any(gain.value is not None for gain in gains)):
            choices.change(each, replace(each, topic="gain_ratio"))
    for each in choices.all("gain_ratio"):
        if re.search("dBi?$", each.text):
            choices.change(each, replace(each, topic=GAIN))


def find_frequency(choices: Choices) -> None:
    """Never from a wavelength, which is ten times too long in some filings."""
    low, high = choices.one("low_frequency"), choices.one("high_frequency")
    given = [each for each in choices.all(FREQUENCY) if not each.question]
    if low and high and not given:
        band = replace(low, topic=FREQUENCY, text=f"{low.text} - {high.text}")
        choices.change(low, band if low.is_live and high.is_live else band.asking(_EDGES))
    elif (edge := high or low) and not given:
        alone = replace(edge, topic=FREQUENCY)
        choices.change(edge, alone.asking(_EDGES) if "edge" in edge.label.words else alone)
    elif not given:
        _frequency_from_labels(choices)
    bands = [each for each in given if each.value and each.value.is_band]
    spots = [each for each in given if each.value and not each.value.is_band]
    if len(bands) == 1 and spots:
        low_ghz, high_ghz = bands[0].value
        if all(low_ghz <= each.value.high_ghz <= high_ghz for each in spots):
            if choices.is_exhibit:
                choices.set_aside(bands, "the exhibit is worked at one frequency in this band")
            else:
                choices.set_aside(spots, "it lies within the band")


_EDGES = "only one edge of the band could be read; what is the whole band?"


def _frequency_from_labels(choices: Choices) -> None:
    named = [
        Statement(
            FREQUENCY, each.label.frequency, each.origin, SourceLabel(each.label.text, FREQUENCY)
        )
        for each in choices.statements
        if each.label.frequency and each.topic in (GAIN, "gain_ratio", "wavelength")
    ]
    witnesses, inputs = choices.witnesses(), choices.inputs()
    wavelength = witnesses.printed.get("wavelength_m")

    def is_worked_at(frequency: Statement) -> bool:
        # Its digits count, wherever the point has slipped to.
        assert wavelength
        right_m = 0.299792458 / frequency.value.high_ghz
        scale = 10 ** round(math.log10(wavelength.value / right_m))
        slack = wavelength.half_digit + 0.002 * wavelength.value
        return bool(abs(right_m * scale - wavelength.value) <= slack)

    readable = [each for each in named if each.value]
    if wavelength:
        readable = [each for each in readable if is_worked_at(each)]
    elif witnesses.printed.keys() & {"near_field_length_m", "far_field_start_m"}:
        readable = [
            each
            for each in readable
            if witnesses.bear_out(inputs | {"frequency_ghz": each.value.high_ghz}, "frequency_ghz")
        ]
    elif not choices.is_exhibit:
        return
    question = (
        "the frequency stands only in a label, and the figures do not bear it out; what is it?"
    )
    choices.statements += readable or [each.asking(question) for each in named[:1]]


def drop_gains_of_other_bands(choices: Choices) -> None:
    """Of a 'Gain at 4 GHz' and a 'Gain at 6 GHz', the one is for receiving."""
    frequency = choices.one(FREQUENCY)
    if not (frequency and frequency.value):
        return
    low_ghz, high_ghz = frequency.value
    gains = choices.all(GAIN)
    quoted_at = [replace(each, topic=FREQUENCY, text=each.label.frequency).value for each in gains]
    others = [
        each
        for each, at in zip(gains, quoted_at, strict=True)
        if at and not low_ghz / 1.1 <= at.high_ghz <= high_ghz * 1.1
    ]
    if len(others) < len(gains) and len(choices.all(FREQUENCY)) == 1:
        choices.set_aside(others, "it is for another band")


def keep_one_of_each(choices: Choices) -> None:
    alike: dict[tuple[object, ...], list[Statement]] = {}
    for each in choices.statements:
        sense = (each.label.is_per_carrier, each.is_placed) if each.topic in POWERS else ()
        if not each.set_aside and each.topic not in (*_WITNESSES, REMARK, OTHER_POWER):
            alike.setdefault((each.topic, *sense), []).append(each)
    for said in alike.values():
        if said[1:]:
            _keep_one(choices, said)


def _keep_one(choices: Choices, said: list[Statement]) -> None:
    topic = said[0].topic
    is_read = [each for each in said if not each.question and each.value is not None]
    rivals = (is_read if choices.is_exhibit else []) or said
    if topic.startswith("filed."):
        rivals = [each for each in rivals if _OWN_UNITS.search(each.text)] or rivals
    # A stated value stands, and what is worked out from it may be for another frequency.
    rivals = [each for each in rivals if not each.is_worked] or rivals
    kept = rivals[0]
    if topic == "antenna.model" and not choices.is_exhibit:
        kept = replace(kept, text=" ".join(dict.fromkeys(each.text for each in rivals)))
    elif (other := next((e for e in rivals if not _agree(kept, e)), None)) and (
        is_numeric(topic) or topic.startswith("filed.")
    ):
        kept = kept.asking(
            f"it is given as {quoted(kept.text)}, and as {quoted(other.text)} "
            f"({other.origin.name}); which is right?",
            "conflict",
        )
    for each in said:
        if each is rivals[0]:
            choices.change(each, kept)
        elif topic == GAIN and each.is_worked and not kept.is_worked:
            choices.change(each, replace(each, topic="filed.gain_dbi"))
        elif (
            _agree(kept, each)
            or topic.startswith("filed.")
            or each.question
            or kept.question
            or each.text in kept.text
            or topic == "exhibit"
            or (is_read and each.value is None)
        ):
            choices.change(each)
        else:
            choices.set_aside([each], f"{rivals[0].origin.name} gives it too")


def _agree(one: Statement, other: Statement) -> bool:
    ours, theirs = _witness(one), _witness(other)
    if one.topic.startswith("filed.") and ours and theirs:
        slack = max(ours[1].half_digit, theirs[1].half_digit, 0.005 * ours[1].value)
        return abs(ours[1].value - theirs[1].value) <= slack * (1 + 1e-9)
    return one.says_the_same(other)


def settle_shape(choices: Choices) -> None:
    for part in choices.all("antenna.feed_diameter", "antenna.subreflector_diameter"):
        if _NO_PART.fullmatch(part.text):
            choices.set_aside([part], "the antenna has no such part")
    major, minor = choices.one("antenna.major_axis"), choices.one("antenna.minor_axis")
    diameter_m = choices.value("antenna.diameter")
    if major and minor and major.value and minor.value:
        if diameter_m and minor.value <= diameter_m <= major.value:
            choices.set_aside(choices.all("antenna.diameter"), "the two axes are given")
        if major.value == minor.value and not choices.one("antenna.diameter"):
            choices.change(major, replace(major, topic="antenna.diameter"))
            choices.change(minor)
    if reflection := choices.one("reflection"):
        text = {"2.56": "true", "1": "false", "1.0": "false"}.get(reflection.text, reflection.text)
        choices.change(
            reflection, replace(reflection, topic="antenna.ground_reflection", text=text)
        )
        if not choices.one("antenna.type") and not choices.inputs().get("major_m"):
            choices.statements.append(replace(reflection, topic="antenna.type", text="gain_only"))


def settle_gain(choices: Choices) -> None:
    """Where one of the gain and the efficiency is worked from the other, only that is an input."""
    gain, efficiency = choices.one(GAIN), choices.one(EFFICIENCY)
    if gain and efficiency and gain.is_worked and not efficiency.is_worked:
        choices.change(gain, replace(gain, topic="filed.gain_dbi"))
        return
    if gain and efficiency and efficiency.is_worked and efficiency.value:
        inputs = {name: value for name, value in choices.inputs().items() if name != "efficiency"}
        if (band := choices.one(FREQUENCY)) and band.value:
            quoted_ghz = choices.value("antenna.gain_frequency")
            inputs["frequency_ghz"] = band.value.of_gain_ghz(quoted_ghz)
        own = {"efficiency": PrintedResult(efficiency.value, 0, "")}
        witnesses = replace(choices.witnesses(), printed=own)
        if not witnesses.contradict(inputs, "efficiency"):
            choices.set_aside([efficiency], "the exhibit works it out from the gain")
    frequency = choices.one(FREQUENCY)
    if gain and gain.is_live and gain.label.frequency and not choices.one("antenna.gain_frequency"):
        quoted_at = replace(gain, topic=FREQUENCY, text=gain.label.frequency, question="")
        if not (frequency and quoted_at.says_the_same(frequency)):
            choices.statements.append(replace(quoted_at, topic="antenna.gain_frequency"))


def file_results(choices: Choices) -> None:
    """What an exhibit worked out goes under 'filed'. What a table did is left out."""
    for topic, key in (("area", "area_m2"), ("gain_ratio", "gain_ratio")):
        each = next((each for each in choices.all(topic) if _figure(each)), None)
        if each and choices.is_exhibit and (figure := _figure(each)):
            number = (number_and_unit(each.text) or ("",))[0]
            filed = replace(each, topic=f"filed.{key}", text=f"{number} {figure.unit}".strip())
            choices.statements.append(filed)
    has_part = {part: choices.one(f"antenna.{part}_diameter") for part in ("feed", "subreflector")}
    for each in [each for each in choices.statements if each.topic.startswith("filed.")]:
        part, filed = each.topic.removeprefix("filed."), each
        is_only_other = not has_part["feed"] and not choices.one("filed.subreflector")
        if part == "feed" and "subreflector" in each.label.words and is_only_other:
            part, filed = "subreflector", replace(each, topic="filed.subreflector")
        if part in has_part and not has_part[part]:
            filed = replace(each, set_aside="the size of that part is not given")
        choices.change(each, replace(filed, text=_OWN_UNITS.sub("", filed.text)))
    choices.statements = [
        each for each in choices.statements if kind_of(each.topic) or each.topic in ("", *_KEPT)
    ]


_KEPT = ("name", "file")


def split_controls(choices: Choices) -> None:
    if controls := choices.one("controls"):
        names = [name for each in re.split(r"[;,\n]", controls.text) if (name := each.strip())]
        listed_ones = (
            replace(controls, topic=f"controls.{n}", text=t) for n, t in enumerate(names, 1)
        )
        choices.change(controls, *listed_ones)
