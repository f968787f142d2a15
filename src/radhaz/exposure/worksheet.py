"""The working for one transmitter, step by step, in the order that the sheet prints it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from radhaz import formulas as f
from radhaz.exposure.limits import exemption_w_m2, is_above, limits_mw_cm2
from radhaz.station.model import Station
from radhaz.station.names import TIERS
from radhaz.station.sections.antenna import Antenna
from radhaz.station.sections.transmitter import Transmitter

StepFactors = Mapping[str, float]
"""Factors on steps, to follow an error or a doubt through the rest of the working."""


@dataclass(frozen=True)
class Step:
    """A value given, or a formula times further steps and formulas."""

    name: str
    given: float = math.nan
    formula: f.Formula | None = None
    times: tuple[str | f.Formula, ...] = ()

    @property
    def printed(self) -> str:
        if self.formula is None:
            return ""
        factors = (
            f.SYMBOLS[each] if isinstance(each, str) else each.printed for each in self.times
        )
        return " × ".join((self.formula.printed, *factors))

    def value(self, values: Mapping[str, float]) -> float:
        own = self.formula.evaluate(values) if self.formula else self.given
        return own * math.prod(
            values[each] if isinstance(each, str) else each.evaluate(values) for each in self.times
        )


@dataclass
class Worksheet:
    steps: dict[str, Step] = field(default_factory=dict)

    def give(self, name: str, value: float | None) -> None:
        if value is not None:
            self.steps[name] = Step(name, given=value)

    def work(self, name: str, formula: f.Formula, *times: str | f.Formula) -> None:
        """Of ``times``, only those are used whose steps this station has."""
        used = tuple(
            each
            for each in times
            if self.steps.keys() >= ({each} if isinstance(each, str) else set(each.needs))
        )
        self.steps[name] = Step(name, formula=formula, times=used)

    def states(self, *names: str) -> bool:
        """Whether each of these is an input, and not a result."""
        return all(name in self.steps and not self.steps[name].formula for name in names)

    def values(self, factors: StepFactors | None = None) -> dict[str, float]:
        values: dict[str, float] = {}
        for name, step in self.steps.items():
            values[name] = step.value(values) * (factors.get(name, 1.0) if factors else 1.0)
        return values


def worksheet_for(station: Station, transmitter: Transmitter) -> Worksheet:
    sheet = Worksheet()
    if station.antenna.has_aperture:
        _aperture_inputs(sheet, station, transmitter)
        _aperture_values(sheet, station.antenna)
        _aperture_densities(sheet)
    else:
        _gain_only(sheet, station, transmitter)
    return sheet


def _power_inputs(sheet: Worksheet, transmitter: Transmitter) -> None:
    if transmitter.power_w and transmitter.carriers == 1:
        sheet.give("power_w", transmitter.power_w)
    else:
        sheet.give("carrier_power_w", transmitter.power_w or transmitter.amplifier_power_w)
        sheet.give("line_loss_db", transmitter.line_loss_db)
        sheet.give("stated_eirp_dbw", transmitter.eirp_dbw)
        sheet.give("stated_erp_dbw", transmitter.erp_dbw)
    if transmitter.carriers > 1:
        sheet.give("carriers", transmitter.carriers)
    if transmitter.duty_cycle < 1:
        sheet.give("duty_cycle", transmitter.duty_cycle)
    sheet.give("on_time_s", transmitter.on_time_s)
    sheet.give("period_s", transmitter.period_s)


def _power_values(sheet: Worksheet) -> None:
    has = sheet.steps
    if "carrier_power_w" in has:
        power = f.POWER_AFTER_LINE if "line_loss_db" in has else f.POWER_OF_CARRIERS
        sheet.work("power_w", power, "carriers")
    if "on_time_s" in has:
        sheet.work("duty_cycle", f.DUTY_CYCLE)
    if "radome_loss_db" in has:
        sheet.work("radome_ratio", f.RADOME_RATIO)


def _power_worked_back(sheet: Worksheet) -> None:
    """From an EIRP or an ERP, once the gain is known."""
    has = sheet.steps
    if "power_w" in has:
        return
    if "stated_gain_dbi" in has:
        power = f.POWER_FROM_EIRP if "stated_eirp_dbw" in has else f.POWER_FROM_ERP
    else:
        power = (
            f.POWER_FROM_EIRP_AND_RATIO if "stated_eirp_dbw" in has else f.POWER_FROM_ERP_AND_RATIO
        )
    sheet.work("power_w", power, f.AT_LOWER_EDGE, f.THROUGH_RADOME, "carriers")


def _aperture_inputs(sheet: Worksheet, station: Station, transmitter: Transmitter) -> None:
    antenna, frequencies = station.antenna, transmitter.frequency
    efficiency, gain_dbi = station.efficiency_and_gain_dbi(transmitter)
    sheet.give("major_m", antenna.axes_m[0])
    sheet.give("minor_m", antenna.axes_m[1])
    sheet.give("feed_diameter_m", antenna.feed_diameter_m)
    sheet.give("subreflector_diameter_m", antenna.subreflector_diameter_m)
    sheet.give("max_scan_deg", antenna.max_scan_deg or None)
    sheet.give("frequency_ghz", frequencies.high_ghz)
    gain_ghz = frequencies.of_gain_ghz(station.gain_quoted_at(transmitter))
    if gain_dbi is not None and gain_ghz != frequencies.high_ghz:
        sheet.give("gain_frequency_ghz", gain_ghz)
    if gain_dbi is None and transmitter.is_radiated and frequencies.is_band:
        sheet.give("lower_edge_ghz", frequencies.low_ghz)
    _power_inputs(sheet, transmitter)
    sheet.give("efficiency", efficiency)
    sheet.give("stated_gain_dbi", gain_dbi)
    sheet.give("radome_loss_db", antenna.radome_loss_db)
    sheet.work("wavelength_m", f.WAVELENGTH)


def _aperture_values(sheet: Worksheet, antenna: Antenna) -> None:
    has = sheet.steps
    _power_values(sheet)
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
    elif "gain_frequency_ghz" in has:
        sheet.work("gain_ratio", f.GAIN_AT_UPPER_EDGE)
    else:
        sheet.work("gain_ratio", f.GAIN_AS_STATED)
    _power_worked_back(sheet)
    if "efficiency" not in has:
        sheet.work("efficiency", f.EFFICIENCY_FROM_GAIN)
    if "feed_diameter_m" in has:
        sheet.work("feed_area_m2", f.FEED_AREA)
    if "subreflector_diameter_m" in has:
        sheet.work("subreflector_area_m2", f.SUBREFLECTOR_AREA)


def _aperture_densities(sheet: Worksheet) -> None:
    sheet.work("near_field_w_m2", f.NEAR_FIELD, f.SCANNED, "duty_cycle", "radome_ratio")
    sheet.work("far_field_w_m2", f.FAR_FIELD, "duty_cycle", "radome_ratio")
    sheet.work("transition_w_m2", f.TRANSITION)
    sheet.work("surface_w_m2", f.SURFACE, "duty_cycle")
    sheet.work("ground_w_m2", f.GROUND, "duty_cycle")
    if "feed_area_m2" in sheet.steps:
        sheet.work("feed_w_m2", f.FEED, "duty_cycle")
    if "subreflector_area_m2" in sheet.steps:
        sheet.work("subreflector_w_m2", f.SUBREFLECTOR, "duty_cycle")


def _gain_only(sheet: Worksheet, station: Station, transmitter: Transmitter) -> None:
    """At the lower edge, where the limits are strictest and the wavelength is longest."""
    antenna, low_ghz = station.antenna, transmitter.frequency.low_ghz
    sheet.give("frequency_ghz", low_ghz)
    _power_inputs(sheet, transmitter)
    sheet.give("stated_gain_dbi", station.efficiency_and_gain_dbi(transmitter)[1])
    sheet.give("radome_loss_db", antenna.radome_loss_db)
    sheet.give("reflection", f.GROUND_REFLECTION if antenna.ground_reflection else 1.0)
    sheet.give("nearest_person_m", station.site.nearest_person_m)
    limits = limits_mw_cm2(low_ghz * 1000)
    for tier in TIERS:
        sheet.give(f"{tier}_limit_w_m2", limits[tier] * f.W_M2_PER_MW_CM2)
    sheet.give("exemption_w_m2", exemption_w_m2(low_ghz * 1000))
    sheet.work("wavelength_m", f.WAVELENGTH)

    _power_values(sheet)
    sheet.work("gain_ratio", f.GAIN_AS_STATED)
    _power_worked_back(sheet)
    sheet.work("average_eirp_w", f.AVERAGE_EIRP, "duty_cycle", "radome_ratio")
    sheet.work("least_distance_m", f.LEAST_DISTANCE)
    sheet.work("occupational_distance_m", f.OCCUPATIONAL_DISTANCE)
    sheet.work("general_distance_m", f.GENERAL_DISTANCE)
    sheet.work("exempt_beyond_m", f.EXEMPT_BEYOND)

    sheet.work("around_antenna_w_m2", f.AROUND_ANTENNA)
    nearest_m = station.site.nearest_person_m
    if nearest_m is not None and not is_above(sheet.values()["least_distance_m"], nearest_m):
        sheet.work("nearest_person_w_m2", f.AT_NEAREST_PERSON)
