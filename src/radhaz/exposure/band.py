"""The results for one transmitter."""

from dataclasses import dataclass
from functools import cached_property

from radhaz import formulas
from radhaz.exposure import beam
from radhaz.exposure.limits import NOT_CALCULATED, Level, limits_mw_cm2
from radhaz.exposure.worksheet import Worksheet, worksheet_for
from radhaz.station.model import REGIONS, TIERS, Region, Station, Tier, Transmitter


@dataclass(frozen=True)
class Band:
    """The fields from ``frequency_ghz`` on are public, and named as in the JSON."""

    transmitter: Transmitter
    worksheet: Worksheet
    values: dict[str, float]

    frequency_ghz: float
    wavelength_m: float
    power_w: float
    efficiency: float
    gain_ratio: float
    gain_dbi: float
    eirp_dbw: float
    area_m2: float
    near_field_length_m: float
    far_field_start_m: float
    limits_mw_cm2: dict[Tier, float]
    regions: dict[Region, Level]

    def density_mw_cm2(self, region: Region) -> float:
        return self.values[f"{region}_w_m2"] / formulas.W_M2_PER_MW_CM2

    def beam(self, tier: Tier) -> beam.Beam:
        limit = self.limits_mw_cm2[tier]
        return beam.Beam(
            self.near_field_length_m,
            self.far_field_start_m,
            self.density_mw_cm2("near_field") / limit,
            self.density_mw_cm2("far_field") / limit,
        )

    @cached_property
    def safe_distance_m(self) -> dict[Tier, float]:
        return {tier: beam.safe_distance_m([self.beam(tier)]) for tier in TIERS}

    @cached_property
    def max_power_w(self) -> dict[Tier, float]:
        """The highest power at the flange at which the whole beam meets each limit."""
        return {tier: self.power_w / beam.peak_level([self.beam(tier)]) for tier in TIERS}

    @cached_property
    def off_axis(self) -> Level:
        """One diameter from the axis, short of the far field."""
        density_mw_cm2 = self.density_mw_cm2("near_field") * formulas.OFF_AXIS_RATIO
        return Level.of(density_mw_cm2, self.limits_mw_cm2)


def work_band(station: Station, transmitter: Transmitter) -> Band:
    worksheet = worksheet_for(station, transmitter)
    values = worksheet.values()
    limits = limits_mw_cm2(transmitter.frequency.low_ghz * 1000)
    regions = {
        region: Level.of(values[f"{region}_w_m2"] / formulas.W_M2_PER_MW_CM2, limits)
        for region in REGIONS
        if f"{region}_w_m2" in values
    }
    if station.antenna.kind != "flat_panel" and not {"feed", "subreflector"} & regions.keys():
        regions["feed"] = NOT_CALCULATED
    eirp_w = values["power_w"] * values["gain_ratio"] * values.get("radome_ratio", 1.0)
    return Band(
        transmitter,
        worksheet,
        values,
        frequency_ghz=values["frequency_ghz"],
        wavelength_m=values["wavelength_m"],
        power_w=values["power_w"],
        efficiency=values["efficiency"],
        gain_ratio=values["gain_ratio"],
        gain_dbi=formulas.decibels(values["gain_ratio"]),
        eirp_dbw=formulas.decibels(eirp_w),
        area_m2=values["area_m2"],
        near_field_length_m=values["near_field_length_m"],
        far_field_start_m=values["far_field_start_m"],
        limits_mw_cm2=limits,
        regions=regions,
    )
