"""The working for one transmitter, step by step, in the order that the sheet prints it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from radhaz import formulas as f
from radhaz.station.model import Antenna, Station, Transmitter


@dataclass(frozen=True)
class Step:
    """A value given, or a formula times further steps."""

    name: str
    given: float = math.nan
    formula: f.Formula | None = None
    times: tuple[str, ...] = ()

    @property
    def printed(self) -> str:
        if self.formula is None:
            return ""
        return " × ".join((self.formula.printed, *(f.SYMBOLS[name] for name in self.times)))


@dataclass
class Worksheet:
    steps: dict[str, Step] = field(default_factory=dict)

    def give(self, name: str, value: float | None) -> None:
        if value is not None:
            self.steps[name] = Step(name, given=value)

    def work(self, name: str, formula: f.Formula, *times: str) -> None:
        """Of ``times``, only the steps that this station has are used."""
        used = tuple(factor for factor in times if factor in self.steps)
        self.steps[name] = Step(name, formula=formula, times=used)

    def values(self, slips: Mapping[str, float] | None = None) -> dict[str, float]:
        """Every step's value. ``slips`` multiplies steps, to follow an error through the rest."""
        values: dict[str, float] = {}
        for name, step in self.steps.items():
            value = step.formula.evaluate(values) if step.formula else step.given
            value *= math.prod(values[factor] for factor in step.times)
            values[name] = value * slips.get(name, 1.0) if slips else value
        return values


def worksheet_for(station: Station, transmitter: Transmitter) -> Worksheet:
    sheet = Worksheet()
    _inputs(sheet, station, transmitter)
    _calculated_values(sheet, station.antenna)
    _densities(sheet)
    return sheet


def _inputs(sheet: Worksheet, station: Station, transmitter: Transmitter) -> None:
    antenna, frequencies = station.antenna, transmitter.frequency
    efficiency, gain_dbi = station.efficiency_and_gain_dbi(transmitter)
    sheet.give("major_m", antenna.axes_m[0])
    sheet.give("minor_m", antenna.axes_m[1])
    sheet.give("feed_diameter_m", antenna.feed_diameter_m)
    sheet.give("subreflector_diameter_m", antenna.subreflector_diameter_m)
    sheet.give("frequency_ghz", frequencies.high_ghz)
    if frequencies.is_band and gain_dbi is not None:
        sheet.give("mid_band_ghz", frequencies.mid_ghz)
    if transmitter.power_w and transmitter.carriers == 1:
        sheet.give("power_w", transmitter.power_w)
    else:
        sheet.give("carrier_power_w", transmitter.power_w or transmitter.amplifier_power_w)
        sheet.give("line_loss_db", transmitter.line_loss_db)
    if transmitter.carriers > 1:
        sheet.give("carriers", transmitter.carriers)
    if transmitter.duty_cycle < 1:
        sheet.give("duty_cycle", transmitter.duty_cycle)
    sheet.give("efficiency", efficiency)
    sheet.give("stated_gain_dbi", gain_dbi)
    sheet.give("radome_loss_db", antenna.radome_loss_db)
    sheet.work("wavelength_m", f.WAVELENGTH)


def _calculated_values(sheet: Worksheet, antenna: Antenna) -> None:
    has = sheet.steps
    if "power_w" not in has:
        power = f.POWER_AFTER_LINE if "line_loss_db" in has else f.POWER_OF_CARRIERS
        sheet.work("power_w", power, "carriers")
    if "radome_loss_db" in has:
        sheet.work("radome_ratio", f.RADOME_RATIO)
    if antenna.is_rectangle:
        sheet.work("area_m2", f.RECTANGLE_AREA)
        sheet.work("diagonal_m", f.DIAGONAL)
        sheet.work("near_field_length_m", f.NEAR_FIELD_LENGTH_BY_DIAGONAL)
        sheet.work("far_field_start_m", f.FAR_FIELD_START_BY_DIAGONAL)
    else:
        sheet.work("area_m2", f.ELLIPSE_AREA)
        sheet.work("near_field_length_m", f.NEAR_FIELD_LENGTH)
        sheet.work("far_field_start_m", f.FAR_FIELD_START)
    if "stated_gain_dbi" not in has:
        sheet.work("gain_ratio", f.GAIN_FROM_EFFICIENCY)
    else:
        sheet.work(
            "gain_ratio", f.GAIN_AT_UPPER_EDGE if "mid_band_ghz" in has else f.GAIN_AS_STATED
        )
    if "efficiency" not in has:
        sheet.work("efficiency", f.EFFICIENCY_FROM_GAIN)
    if "feed_diameter_m" in has:
        sheet.work("feed_area_m2", f.FEED_AREA)
    if "subreflector_diameter_m" in has:
        sheet.work("subreflector_area_m2", f.SUBREFLECTOR_AREA)


def _densities(sheet: Worksheet) -> None:
    sheet.work("near_field_w_m2", f.NEAR_FIELD, "duty_cycle", "radome_ratio")
    sheet.work("far_field_w_m2", f.FAR_FIELD, "duty_cycle", "radome_ratio")
    sheet.work("transition_w_m2", f.TRANSITION)
    sheet.work("surface_w_m2", f.SURFACE, "duty_cycle")
    sheet.work("ground_w_m2", f.GROUND, "duty_cycle")
    if "feed_area_m2" in sheet.steps:
        sheet.work("feed_w_m2", f.FEED, "duty_cycle")
    if "subreflector_area_m2" in sheet.steps:
        sheet.work("subreflector_w_m2", f.SUBREFLECTOR, "duty_cycle")
