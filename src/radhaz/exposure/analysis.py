"""The results for a station: each transmitter's, and those that the verdicts follow."""

from collections.abc import Sequence
from dataclasses import dataclass

from radhaz.exposure import beam
from radhaz.exposure.band import Band, work_band
from radhaz.exposure.clearance import Clearance, clearances
from radhaz.exposure.limits import Level, total, worst
from radhaz.station.model import TIERS, Region, Station, Tier


@dataclass(frozen=True)
class Exposure:
    regions: dict[Region, Level]
    safe_distance_m: dict[Tier, float]
    off_axis: Level
    power_scale: dict[Tier, float]
    """The most that every transmitter's power can be multiplied by, with the beam in the limit."""


@dataclass(frozen=True)
class Analysis:
    """``bands`` and ``combined`` are public."""

    station: Station
    bands: tuple[Band, ...]
    combined: Exposure | None
    """The sum, where transmitters are on at once."""
    overall: Exposure
    """What the exhibit answers for: the sum, or else the worst transmitter for each figure."""
    span_m: float
    """The "diameter" of the one-diameter rule: the major axis, or a rectangle's diagonal."""
    clearance: Sequence[Clearance]

    @property
    def limits_differ(self) -> bool:
        """If so, no one density speaks for all the transmitters; only shares of a limit do."""
        return any(band.limits_mw_cm2 != self.bands[0].limits_mw_cm2 for band in self.bands)

    @property
    def regions_above(self) -> dict[Region, Level]:
        return {name: level for name, level in self.overall.regions.items() if level.category > 1}


def analyze(station: Station) -> Analysis:
    bands = tuple(work_band(station, transmitter) for transmitter in station.all_transmitters)
    combined = _together(bands) if station.simultaneous and len(bands) > 1 else None
    overall = combined or _one_at_a_time(bands)
    span_m = bands[0].values.get("diagonal_m", bands[0].values["major_m"])
    clearance = clearances(
        station.site,
        span_m,
        overall.off_axis,
        min(band.far_field_start_m for band in bands),
        overall.safe_distance_m["general"],
    )
    return Analysis(station, bands, combined, overall, span_m, clearance)


def _one_at_a_time(bands: tuple[Band, ...]) -> Exposure:
    return Exposure(
        {name: worst([band.regions[name] for band in bands]) for name in bands[0].regions},
        {tier: max(band.safe_distance_m[tier] for band in bands) for tier in TIERS},
        worst([band.off_axis for band in bands]),
        {tier: min(band.max_power_w[tier] / band.power_w for band in bands) for tier in TIERS},
    )


def _together(bands: tuple[Band, ...]) -> Exposure:
    regions = {name: total([band.regions[name] for band in bands]) for name in bands[0].regions}
    # One band's far field can start inside another's transition. It counts there if it is the
    # higher level, which takes a gain far above the stated efficiency.
    last_start_m = max(band.far_field_start_m for band in bands)
    regions["transition"] = total(
        [
            worst([band.regions["transition"], band.regions["far_field"]])
            if band.far_field_start_m < last_start_m
            else band.regions["transition"]
            for band in bands
        ]
    )
    beams = {tier: [band.beam(tier) for band in bands] for tier in TIERS}
    return Exposure(
        regions,
        {tier: beam.safe_distance_m(beams[tier]) for tier in TIERS},
        total([band.off_axis for band in bands]),
        {tier: 1 / beam.peak_level(beams[tier]) for tier in TIERS},
    )
