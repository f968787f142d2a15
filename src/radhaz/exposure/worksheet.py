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
"""What to multiply each named step by, to follow an error or a doubt through the working."""


@dataclass(frozen=True)
class Step:
    """One row of the working: a value given, or a formula times further steps and formulas."""

    name: str
    given: float = math.nan
    formula: f.Formula | None = None
    times: tuple[str | f.Formula, ...] = ()

    @property
    def printed(self) -> str:
        """Return the formula and its factors as the sheet prints them, or "" for an input."""
        if self.formula is None:
            return ""
        terms = [self.formula.printed]
        for factor in self.times:
            terms.append(f.SYMBOLS[factor] if isinstance(factor, str) else factor.printed)
        return " × ".join(terms)

    def value(self, values: Mapping[str, float]) -> float:
        """Work out this step from the values of those before it."""
        own = self.formula.evaluate(values) if self.formula else self.given
        product: float = 1
        for factor in self.times:
            product *= values[factor] if isinstance(factor, str) else factor.evaluate(values)
        return own * product


@dataclass
class Worksheet:
    """The steps by name, in order. The same steps are both worked and printed."""

    steps: dict[str, Step] = field(default_factory=dict)

    def add_input(self, name: str, value: float | None) -> None:
        """Add a step with this value, unless the station does not give it."""
        if value is not None:
            self.steps[name] = Step(name, given=value)

    def add_formula(self, name: str, formula: f.Formula, *times: str | f.Formula) -> None:
        """Add a step that is this formula times other steps and formulas.

        Of ``times``, only those are used whose steps this station has.
        """
        used = []
        for factor in times:
            needs = (factor,) if isinstance(factor, str) else factor.needs
            if all(need in self.steps for need in needs):
                used.append(factor)
        self.steps[name] = Step(name, formula=formula, times=tuple(used))

    def states(self, *names: str) -> bool:
        """Return whether each of these steps is an input, and not a result."""
        return all(name in self.steps and not self.steps[name].formula for name in names)

    def values(self, factors: StepFactors | None = None) -> dict[str, float]:
        """Work out every step in order, each times its factor if it has one."""
        factors = factors or {}
        values: dict[str, float] = {}
        for name, step in self.steps.items():
            values[name] = step.value(values) * factors.get(name, 1.0)
        return values


def build_worksheet(station: Station, transmitter: Transmitter) -> Worksheet:
    """Choose the inputs and the formulas that this transmitter needs."""
    sheet = Worksheet()
    if station.antenna.has_aperture:
        _add_aperture_inputs(sheet, station, transmitter)
        _add_aperture_formulas(sheet, station.antenna)
        _add_aperture_densities(sheet)
    else:
        _add_gain_only_steps(sheet, station, transmitter)
    return sheet


def _add_power_inputs(sheet: Worksheet, transmitter: Transmitter) -> None:
    if transmitter.power_w and transmitter.carriers == 1:
        sheet.add_input("power_w", transmitter.power_w)
    else:
        sheet.add_input("carrier_power_w", transmitter.power_w or transmitter.amplifier_power_w)
        sheet.add_input("line_loss_db", transmitter.line_loss_db)
        sheet.add_input("stated_eirp_dbw", transmitter.eirp_dbw)
        sheet.add_input("stated_erp_dbw", transmitter.erp_dbw)
    if transmitter.carriers > 1:
        sheet.add_input("carriers", transmitter.carriers)
    if transmitter.duty_cycle < 1:
        sheet.add_input("duty_cycle", transmitter.duty_cycle)
    sheet.add_input("on_time_s", transmitter.on_time_s)
    sheet.add_input("period_s", transmitter.period_s)


def _add_power_formulas(sheet: Worksheet) -> None:
    has = sheet.steps
    if "carrier_power_w" in has:
        power = f.POWER_AFTER_LINE if "line_loss_db" in has else f.POWER_OF_CARRIERS
        sheet.add_formula("power_w", power, "carriers")
    if "on_time_s" in has:
        sheet.add_formula("duty_cycle", f.DUTY_CYCLE)
    if "radome_loss_db" in has:
        sheet.add_formula("radome_ratio", f.RADOME_RATIO)


def _add_power_worked_back(sheet: Worksheet) -> None:
    """Add the power from an EIRP or an ERP, once the gain is known."""
    has = sheet.steps
    if "power_w" in has:
        return
    is_eirp = "stated_eirp_dbw" in has
    if "stated_gain_dbi" in has:
        power = f.POWER_FROM_EIRP if is_eirp else f.POWER_FROM_ERP
    else:
        power = f.POWER_FROM_EIRP_AND_RATIO if is_eirp else f.POWER_FROM_ERP_AND_RATIO
    sheet.add_formula("power_w", power, f.AT_LOWER_EDGE, f.THROUGH_RADOME, "carriers")


def _add_aperture_inputs(sheet: Worksheet, station: Station, transmitter: Transmitter) -> None:
    antenna, frequencies = station.antenna, transmitter.frequency
    efficiency, gain_dbi = station.efficiency_and_gain_dbi(transmitter)
    sheet.add_input("major_m", antenna.axes_m[0])
    sheet.add_input("minor_m", antenna.axes_m[1])
    sheet.add_input("feed_diameter_m", antenna.feed_diameter_m)
    sheet.add_input("feed_distance_m", antenna.feed_distance_m)
    sheet.add_input("subreflector_diameter_m", antenna.subreflector_diameter_m)
    sheet.add_input("max_scan_deg", antenna.max_scan_deg or None)
    sheet.add_input("frequency_ghz", frequencies.high_ghz)
    gain_ghz = frequencies.of_gain_ghz(station.gain_quoted_at(transmitter))
    if gain_dbi is not None and gain_ghz != frequencies.high_ghz:
        sheet.add_input("gain_frequency_ghz", gain_ghz)
    if gain_dbi is None and transmitter.is_radiated and frequencies.is_band:
        sheet.add_input("lower_edge_ghz", frequencies.low_ghz)
    _add_power_inputs(sheet, transmitter)
    sheet.add_input("efficiency", efficiency)
    sheet.add_input("stated_gain_dbi", gain_dbi)
    sheet.add_input("radome_loss_db", antenna.radome_loss_db)
    sheet.add_formula("wavelength_m", f.WAVELENGTH)


def _add_aperture_formulas(sheet: Worksheet, antenna: Antenna) -> None:
    has = sheet.steps
    _add_power_formulas(sheet)
    if antenna.is_rectangle:
        sheet.add_formula("area_m2", f.RECTANGLE_AREA)
        sheet.add_formula("diagonal_m", f.DIAGONAL)
        sheet.add_formula("near_field_length_m", f.NEAR_FIELD_LENGTH_BY_DIAGONAL)
        sheet.add_formula("far_field_start_m", f.FAR_FIELD_START_BY_DIAGONAL)
    else:
        sheet.add_formula("area_m2", f.ELLIPSE_AREA)
        sheet.add_formula("near_field_length_m", f.NEAR_FIELD_LENGTH)
        sheet.add_formula("far_field_start_m", f.FAR_FIELD_START)
    if "stated_gain_dbi" not in has:
        sheet.add_formula("gain_ratio", f.GAIN_FROM_EFFICIENCY)
    elif "gain_frequency_ghz" in has:
        sheet.add_formula("gain_ratio", f.GAIN_AT_UPPER_EDGE)
    else:
        sheet.add_formula("gain_ratio", f.GAIN_AS_STATED)
    _add_power_worked_back(sheet)
    if "efficiency" not in has:
        sheet.add_formula("efficiency", f.EFFICIENCY_FROM_GAIN)
    if "feed_diameter_m" in has:
        sheet.add_formula("feed_area_m2", f.FEED_AREA)
    if "subreflector_diameter_m" in has:
        sheet.add_formula("subreflector_area_m2", f.SUBREFLECTOR_AREA)


def _add_aperture_densities(sheet: Worksheet) -> None:
    sheet.add_formula("near_field_w_m2", f.NEAR_FIELD, f.SCANNED, "duty_cycle", "radome_ratio")
    sheet.add_formula("far_field_w_m2", f.FAR_FIELD, "duty_cycle", "radome_ratio")
    sheet.add_formula("transition_w_m2", f.TRANSITION)
    sheet.add_formula("surface_w_m2", f.SURFACE, "duty_cycle")
    sheet.add_formula("ground_w_m2", f.GROUND, "duty_cycle")
    if "feed_area_m2" in sheet.steps:
        sheet.add_formula("feed_w_m2", f.FEED, "duty_cycle")
    if "subreflector_area_m2" in sheet.steps:
        sheet.add_formula("subreflector_w_m2", f.SUBREFLECTOR, "duty_cycle")


def _add_gain_only_steps(sheet: Worksheet, station: Station, transmitter: Transmitter) -> None:
    """Add every step for an antenna with no aperture.

    It is worked at the lower edge, where the limits are strictest and the wavelength is longest.
    """
    antenna, low_ghz = station.antenna, transmitter.frequency.low_ghz
    sheet.add_input("frequency_ghz", low_ghz)
    _add_power_inputs(sheet, transmitter)
    _, gain_dbi = station.efficiency_and_gain_dbi(transmitter)
    sheet.add_input("stated_gain_dbi", gain_dbi)
    sheet.add_input("radome_loss_db", antenna.radome_loss_db)
    sheet.add_input("reflection", f.GROUND_REFLECTION if antenna.ground_reflection else 1.0)
    sheet.add_input("nearest_person_m", station.site.nearest_person_m)
    limits = limits_mw_cm2(low_ghz * 1000)
    for tier in TIERS:
        sheet.add_input(f"{tier}_limit_w_m2", limits[tier] * f.W_M2_PER_MW_CM2)
    sheet.add_input("exemption_w_m2", exemption_w_m2(low_ghz * 1000))
    sheet.add_formula("wavelength_m", f.WAVELENGTH)

    _add_power_formulas(sheet)
    sheet.add_formula("gain_ratio", f.GAIN_AS_STATED)
    _add_power_worked_back(sheet)
    sheet.add_formula("average_eirp_w", f.AVERAGE_EIRP, "duty_cycle", "radome_ratio")
    sheet.add_formula("least_distance_m", f.LEAST_DISTANCE)
    sheet.add_formula("occupational_distance_m", f.OCCUPATIONAL_DISTANCE)
    sheet.add_formula("general_distance_m", f.GENERAL_DISTANCE)
    sheet.add_formula("exempt_beyond_m", f.EXEMPT_BEYOND)

    sheet.add_formula("around_antenna_w_m2", f.AROUND_ANTENNA)
    nearest_m = station.site.nearest_person_m
    if nearest_m is not None and not is_above(sheet.values()["least_distance_m"], nearest_m):
        sheet.add_formula("nearest_person_w_m2", f.AT_NEAREST_PERSON)
