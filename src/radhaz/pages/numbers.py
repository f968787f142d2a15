"""Levels, limits and distances as text, the same on every page and in the terminal."""

from dataclasses import dataclass

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band
from radhaz.exposure.limits import CATEGORY_FOUR_FRACTION, Level
from radhaz.findings import listed
from radhaz.station.frequency_bands import Edges
from radhaz.station.names import TIERS, Region, Tier


@dataclass(frozen=True)
class PrintedLevel:
    density: str | None
    percent: dict[Tier, str] | None
    exceeds: dict[Tier, bool]
    category: int


@dataclass(frozen=True)
class PrintedDistance:
    meters: str
    feet: str


def format_limit(band: Band, tier: Tier) -> str:
    """Four digits, or more if a level lies between those and the true limit."""
    true = band.limits_mw_cm2[tier]
    levels = [level.density_mw_cm2 or 0 for level in band.regions.values()]
    for error in (5e-4, 1e-6, 1e-9, 1e-12):
        text = rounding.within(true, 0, error)
        if all(rounding.side(each, float(text)) == rounding.side(each, true) for each in levels):
            break
    return text


def format_level(
    value: Level, bands: tuple[Band, ...], region: Region | None = None
) -> PrintedLevel:
    """``bands`` are those whose limits the density may be read against."""
    if value.density_mw_cm2 is None or value.fraction_of_limit is None:
        return PrintedLevel(None, None, value.exceeds, value.category)
    limits = [float(format_limit(band, tier)) for band in bands for tier in TIERS]
    limits += [band.limits_mw_cm2["occupational"] * CATEGORY_FOUR_FRACTION for band in bands]
    decimals = 1 if region in ("feed", "subreflector") else 2
    return PrintedLevel(
        rounding.fixed(value.density_mw_cm2, decimals, 2, limits),
        {tier: rounding.share_of_limit(value.fraction_of_limit[tier]) for tier in TIERS},
        value.exceeds,
        value.category,
    )


def format_overall_levels(analysis: Analysis) -> dict[Region, PrintedLevel]:
    regions = analysis.overall.regions
    return {
        region: format_level(value, analysis.bands, region) for region, value in regions.items()
    }


def format_densities(analysis: Analysis, region: Region) -> list[str | None]:
    """Each transmitter's own."""
    return [format_level(band.regions[region], (band,), region).density for band in analysis.bands]


def format_overall_density(analysis: Analysis, region: Region) -> str | None:
    """One figure, or each transmitter's where their limits differ."""
    density = format_level(analysis.overall.regions[region], analysis.bands, region).density
    if density and analysis.limits_differ:
        return ", ".join(filter(None, format_densities(analysis, region)))
    return density


def format_safe_distance(distance_m: float) -> PrintedDistance | None:
    """None where no distance is needed."""
    if not distance_m:
        return None
    return PrintedDistance(rounding.meters_at_least(distance_m), rounding.feet_at_least(distance_m))


def format_share_in_a_sum(share: float) -> str:
    """To a tenth, as a sum's terms need, and never as nothing."""
    if 0 < share < 5e-4:
        return "<0.1%"
    if share >= rounding.LEAST_MULTIPLE:
        return rounding.share_of_limit(share)
    return rounding.grouped(rounding.fixed(share * 100, 1, limits=(5, 100))) + "%"


def format_length(value_m: float) -> str:
    """One that the user gave."""
    return rounding.within(value_m, 2, 2e-4)


def _edges(edges: Edges, per_ghz: int = 1) -> str:
    """One frequency, or a band with the same decimals at both edges."""
    values = [edge * per_ghz for edge in dict.fromkeys(edges)]
    decimals = max(len(rounding.frequency(value).partition(".")[2]) for value in values)
    return "–".join(rounding.frequency(value, decimals) for value in values)


def format_sub_bands(band: Band, unit: str) -> list[str]:
    """As they were listed, without the unit."""
    per_ghz = 1000 if unit == "MHz" else 1
    return [_edges(edges, per_ghz) for edges in band.transmitter.frequency.listed]


def choose_frequency_unit(band: Band) -> str:
    return "MHz" if band.area_m2 is None and band.frequency_ghz < 3 else "GHz"


def format_frequencies(band: Band) -> str:
    """As they were listed, with the unit."""
    unit = choose_frequency_unit(band)
    return f"{listed(format_sub_bands(band, unit))}\u00a0{unit}"


def format_band(band: Band) -> str:
    """The band that spans them, with the unit: short enough to head a column."""
    unit = choose_frequency_unit(band)
    return f"{_edges(band.transmitter.frequency, 1000 if unit == 'MHz' else 1)}\u00a0{unit}"


def format_power(band: Band) -> str:
    return rounding.within(band.power_w, 1, 5e-4)


def format_size(analysis: Analysis) -> str:
    """In meters: one diameter, or both axes. With no aperture, the gain in dBi stands in."""
    antenna = analysis.station.antenna
    if not antenna.has_aperture:
        return "/".join(dict.fromkeys(rounding.within(b.gain_dbi, 1, 2e-3) for b in analysis.bands))
    axes = [rounding.within(axis_m, 2) for axis_m in antenna.axes_m]
    return " × ".join(axes if antenna.is_rectangle else dict.fromkeys(axes))


def format_size_with_unit(analysis: Analysis) -> str:
    return f"{format_size(analysis)} {'m' if analysis.station.antenna.has_aperture else 'dBi'}"


def format_main_figures(analysis: Analysis) -> dict[str, str]:
    """One line's worth, for a list of stations. A figure that it does not have is empty."""
    reach_m, keep_out_m = analysis.overall.safe_distance_m, analysis.keep_out_m
    has_aperture = analysis.station.antenna.has_aperture
    near_field = format_overall_density(analysis, "near_field") if has_aperture else None
    return {
        "size_m": format_size(analysis) if has_aperture else "",
        "frequency_ghz": ", ".join(_edges(band.transmitter.frequency) for band in analysis.bands),
        "power_w": ", ".join(map(format_power, analysis.bands)),
        "near_field_mw_cm2": near_field or "",
        "category": str(analysis.category),
        **{f"{tier}_distance_m": rounding.meters_at_least(reach_m[tier]) for tier in TIERS},
        "keep_out_m": rounding.meters_at_least(keep_out_m["general"]) if keep_out_m else "",
    }
