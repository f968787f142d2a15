"""The supplement's tables, as text. The terminal shows the same."""

from dataclasses import dataclass
from typing import NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis, Exposure
from radhaz.exposure.band import Band
from radhaz.exposure.keep_out import elevations_from, keep_out_m
from radhaz.pages import numbers
from radhaz.pages.numbers import PrintedDistance, PrintedLevel
from radhaz.review.plausibility import wavelengths_across
from radhaz.station.names import TIERS, Region, Tier


@dataclass(frozen=True)
class BeamColumn:
    """One transmitter, or with no frequencies, all of them at once."""

    frequencies: str | None
    eirp_dbw: str | None
    safe_distance: dict[Tier, PrintedDistance | None]
    exempt_beyond: PrintedDistance | None
    off_axis: PrintedLevel | None
    max_power: dict[Tier, str] | None
    """In watts; for all at once, as a share of each one's present power."""


class KeepOutColumn(NamedTuple):
    elevation: str
    distances: dict[Tier, PrintedDistance | None]


@dataclass(frozen=True)
class Supplement:
    above_both: list[Region]
    above_general_only: list[Region]
    assumed_above: list[Region]
    densities: dict[Region, list[str | None]]
    beam: list[BeamColumn]
    keep_out: list[KeepOutColumn]


def has_20_db_rule(analysis: Analysis) -> bool:
    """The bulletin gives it for a round dish, and it fails for one of a few wavelengths."""
    antenna = analysis.station.antenna
    is_round = antenna.shape == "circle" and not antenna.max_scan_deg
    return is_round and not any(map(wavelengths_across, analysis.bands))


def prepare_beam_columns(analysis: Analysis) -> list[BeamColumn]:
    def column(of: Band | Exposure, max_power: dict[Tier, str] | None) -> BeamColumn:
        band = of if isinstance(of, Band) else None
        off_axis = of.off_axis if has_20_db_rule(analysis) else None
        return BeamColumn(
            numbers.format_band(band) if band else None,
            rounding.fixed(band.eirp_dbw, 2) if band else None,
            {tier: numbers.format_safe_distance(of.safe_distance_m[tier]) for tier in TIERS},
            numbers.format_safe_distance(of.exempt_beyond_m or 0),
            numbers.format_level(off_axis, (band,) if band else analysis.bands)
            if off_axis
            else None,
            max_power,
        )

    def powers(values: dict[Tier, float] | None, times: int, unit: str) -> dict[Tier, str] | None:
        if values is None:
            return None
        return {
            tier: rounding.grouped(rounding.at_most(values[tier] * times)) + unit for tier in TIERS
        }

    columns = [column(band, powers(band.max_power_w, 1, "\u00a0W")) for band in analysis.bands]
    if together := analysis.combined:
        columns.append(column(together, powers(together.power_scale, 100, "% of each")))
    return columns


def prepare_keep_out_columns(analysis: Analysis) -> list[KeepOutColumn]:
    """For the least elevation and for higher ones. Empty where they would all be alike."""
    stance = analysis.mounting
    if not stance or not analysis.span_m:
        return []
    columns = []
    for elevation_deg in elevations_from(stance.min_elevation_deg):
        if elevation_deg > stance.max_elevation_deg:
            break
        raised = stance._replace(min_elevation_deg=elevation_deg)
        distances_m = {tier: keep_out_m(analysis.emitter, raised, tier) for tier in TIERS}
        distances = {tier: numbers.format_safe_distance(distances_m[tier]) for tier in TIERS}
        columns.append(KeepOutColumn(rounding.within(elevation_deg), distances))
    return columns if columns[0].distances != columns[-1].distances else []


def prepare_supplement(analysis: Analysis) -> Supplement:
    above = analysis.regions_above
    calculated = {name: level for name, level in above.items() if level.fraction_of_limit}
    return Supplement(
        [name for name, level in calculated.items() if level.category > 2],
        [name for name, level in calculated.items() if level.category == 2],
        [name for name in above if name not in calculated],
        {region: numbers.format_densities(analysis, region) for region in analysis.overall.regions},
        prepare_beam_columns(analysis),
        prepare_keep_out_columns(analysis),
    )
