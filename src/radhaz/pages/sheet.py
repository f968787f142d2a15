"""The rows of one transmitter's sheet, with the digits of Exhibit D."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from radhaz import formulas, rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band
from radhaz.pages import numbers
from radhaz.review.ambiguous_inputs import has_long_basis
from radhaz.review.plausibility import FEWEST_WAVELENGTHS, wavelengths_across
from radhaz.station.names import Region


def _area(value_m2: float) -> str:
    # Exhibit D prints 0.00066 as 0.0007. Nothing coarser than that is let through.
    return rounding.within(value_m2, 4, 0.06)


_DIGITS: dict[str, Callable[[float], str]] = {
    "major_m": partial(rounding.within, decimals=2),
    "minor_m": partial(rounding.within, decimals=2),
    "feed_diameter_m": partial(rounding.within, decimals=3),
    "subreflector_diameter_m": partial(rounding.within, decimals=3),
    "frequency_ghz": rounding.frequency,
    "gain_frequency_ghz": rounding.frequency,
    "lower_edge_ghz": rounding.frequency,
    "max_scan_deg": rounding.within,
    "stated_eirp_dbw": partial(rounding.within, decimals=1, error=2e-5),
    "stated_erp_dbw": partial(rounding.within, decimals=1, error=2e-5),
    "on_time_s": rounding.within,
    "period_s": rounding.within,
    "carrier_power_w": partial(rounding.within, decimals=1),
    "line_loss_db": partial(rounding.within, decimals=1),
    "carriers": rounding.within,
    "power_w": partial(rounding.within, decimals=1),
    "duty_cycle": lambda share: rounding.within(share * 100) + "%",
    "efficiency": lambda share: rounding.within(share * 100, 0, 1e-4) + "%",
    "stated_gain_dbi": partial(rounding.within, decimals=1, error=1e-6),
    "radome_loss_db": partial(rounding.within, decimals=1),
    "wavelength_m": partial(rounding.fixed, decimals=4, significant=3),
    "radome_ratio": partial(rounding.fixed, decimals=4),
    "diagonal_m": partial(rounding.fixed, decimals=3, significant=4),
    "area_m2": partial(rounding.fixed, decimals=3, significant=3),
    "near_field_length_m": rounding.distance,
    "far_field_start_m": rounding.distance,
    "gain_ratio": lambda ratio: rounding.grouped(rounding.fixed(ratio, 0, 3)),
    "feed_area_m2": _area,
    "subreflector_area_m2": _area,
    "reflection": rounding.within,
    "nearest_person_m": numbers.format_length,
    "occupational_limit_w_m2": partial(rounding.within, error=2e-4),
    "general_limit_w_m2": partial(rounding.within, error=2e-4),
    "exemption_w_m2": partial(rounding.within, error=2e-4),
    "average_eirp_w": lambda eirp_w: rounding.grouped(rounding.fixed(eirp_w, 0, 4)),
    "least_distance_m": partial(rounding.fixed, decimals=3, significant=3),
    "occupational_distance_m": rounding.meters_at_least,
    "general_distance_m": rounding.meters_at_least,
    "exempt_beyond_m": rounding.meters_at_least,
}
# Rounded too far on the sheet to calculate with, so a note gives them again.
_AREAS = ("area_m2", "feed_area_m2", "subreflector_area_m2")


@dataclass(frozen=True)
class Row:
    name: str
    symbol: str
    formula: str
    value: str


@dataclass(frozen=True)
class RegionRow:
    name: Region
    formula: str
    density: str | None
    side: int
    """-1, 0 or 1: below, at or above the sheet's limit, all transmitters counted."""
    shares: list[str]
    """Each simultaneous transmitter's percentage of its limit; else empty."""
    total_share: str | None


@dataclass(frozen=True)
class Sheet:
    inputs: list[Row]
    calculated: list[Row]
    regions: list[RegionRow]
    row_count: float
    has: set[str]
    """The steps of its working."""
    frequencies: str
    sub_bands: list[str]
    """As listed, where there is more than one frequency."""
    frequency_unit: str
    frequency: str
    frequency_with_decimal: str
    gain_frequency: str
    gain_frequency_is_stated: bool
    gain_is_taken_at_mid_band: bool
    has_gain_and_efficiency: bool
    gain_dbi: str
    limit: str
    power_key: str
    duty_cycle_basis: str | None
    has_long_basis: bool
    few_wavelengths: str | None
    in_full: dict[str, str]
    """The areas, by symbol."""
    wavelength_in_full: str

    @property
    def is_band(self) -> bool:
        return bool(self.sub_bands)


def format_step(band: Band, name: str) -> str:
    value, is_result = band.values[name], not band.worksheet.states(name)
    if name in ("efficiency", "duty_cycle") and is_result and value != 1:
        return rounding.fixed(value * 100, 2, 4) + "%"
    if name == "frequency_ghz" and numbers.choose_frequency_unit(band) == "MHz":
        return rounding.frequency(value * 1000)
    return _DIGITS[name](value)


def prepare_sheet(analysis: Analysis, band: Band) -> Sheet:
    steps, transmitter = band.worksheet.steps, band.transmitter
    rows = [
        Row(name, formulas.SYMBOLS[name], step.printed, format_step(band, name))
        for name, step in steps.items()
        if name in _DIGITS
    ]
    # As in Exhibit D, the wavelength closes the inputs.
    split = [row.name for row in rows].index("wavelength_m") + 1
    unit, edges = numbers.choose_frequency_unit(band), transmitter.frequency
    frequency = band.frequency_ghz * (1000 if unit == "MHz" else 1)
    quoted_at = analysis.station.gain_quoted_at(transmitter)
    across = wavelengths_across(band)
    return Sheet(
        inputs=rows[:split],
        calculated=rows[split:],
        regions=[_region_row(analysis, band, region) for region in band.regions],
        # A sum under a verdict is most of a second row.
        row_count=len(rows) + len(band.regions) * (1.6 if analysis.combined else 1) + edges.is_band,
        has=set(steps),
        frequencies=numbers.format_frequencies(band),
        sub_bands=numbers.format_sub_bands(band, unit) if edges.is_band else [],
        frequency_unit=unit,
        frequency=rounding.frequency(frequency),
        frequency_with_decimal=rounding.frequency(frequency, 1),
        gain_frequency=rounding.frequency(edges.of_gain_ghz(quoted_at)),
        gain_frequency_is_stated=quoted_at is not None,
        gain_is_taken_at_mid_band="gain_frequency_ghz" in steps and quoted_at is None,
        has_gain_and_efficiency=band.worksheet.states("stated_gain_dbi", "efficiency"),
        gain_dbi=rounding.fixed(band.gain_dbi, 1),
        limit=numbers.format_limit(band, analysis.station.limit),
        power_key=transmitter.power_key,
        duty_cycle_basis=transmitter.duty_cycle_basis,
        has_long_basis=has_long_basis(band),
        few_wavelengths=rounding.fixed(across, 1, limits=[FEWEST_WAVELENGTHS]) if across else None,
        in_full={
            formulas.SYMBOLS[name]: rounding.fixed(band.values[name], 0, 6)
            for name in _AREAS
            if name in steps
        },
        wavelength_in_full=rounding.fixed(band.wavelength_m, 0, 6),
    )


def _region_row(analysis: Analysis, band: Band, region: Region) -> RegionRow:
    tier, own = analysis.station.limit, band.regions[region]
    judged = analysis.combined.regions[region] if analysis.combined else own
    if judged.fraction_of_limit is None:
        return RegionRow(region, "", None, 1, [], None)
    fraction = judged.fraction_of_limit[tier]
    decimals = int(fraction < 10)
    fractions = [
        each.density_mw_cm2(region) / each.limits_mw_cm2[tier]
        for each in (analysis.bands if analysis.combined else ())
    ]
    # The terms of a multiple are plain numbers: 40 + 80 = 120 times.
    shares = [
        rounding.grouped(rounding.fixed(each, 0, 2))
        if fraction >= rounding.LEAST_MULTIPLE
        else rounding.share_of_limit(each, decimals)
        for each in fractions
    ]
    return RegionRow(
        region,
        band.worksheet.steps[f"{region}_w_m2"].printed,
        numbers.format_level(own, (band,), region).density,
        rounding.side(fraction, 1),
        shares,
        rounding.share_of_limit(fraction, decimals) if shares else None,
    )
