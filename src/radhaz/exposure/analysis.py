"""The results for a station: each transmitter's, and those that the verdict follows."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from radhaz import formulas
from radhaz.exposure import beam
from radhaz.exposure.band import Band, power_scale, work_band
from radhaz.exposure.clearance import Clearance, clearances
from radhaz.exposure.field import ApertureField, Emitter
from radhaz.exposure.keep_out import Mounting, keep_out_m
from radhaz.exposure.limits import Level, total, worst
from radhaz.exposure.worksheet import StepFactors
from radhaz.station.model import Station
from radhaz.station.names import AT_APERTURE, TIERS, Region, Tier


@dataclass(frozen=True)
class Exposure:
    regions: dict[Region, Level]
    safe_distance_m: dict[Tier, float]
    off_axis: Level | None
    one_span_off: Level | None
    exempt_beyond_m: float | None
    power_scale: dict[Tier, float] | None = None
    """Of a sum of apertures' beams."""


@dataclass(frozen=True)
class Analysis:
    """``bands``, ``combined`` and ``keep_out_m`` are public."""

    station: Station
    bands: tuple[Band, ...]
    combined: Exposure | None
    """The sum, where transmitters are on at once or share the 6 minutes of averaging."""
    overall: Exposure
    """What the exhibit answers for: the sum, or else the worst transmitter for each figure."""

    @property
    def span_m(self) -> float | None:
        """The major axis, or a rectangle's diagonal."""
        field = self.bands[0].field
        return field.span_m if isinstance(field, ApertureField) else None

    @property
    def least_distance_m(self) -> float:
        return max(band.least_distance_m for band in self.bands)

    @property
    def limits_differ(self) -> bool:
        """If so, no one density speaks for all the transmitters; only shares of a limit do."""
        return any(band.limits_mw_cm2 != self.bands[0].limits_mw_cm2 for band in self.bands)

    @property
    def regions_above(self) -> dict[Region, Level]:
        return {name: level for name, level in self.overall.regions.items() if level.category > 1}

    @property
    def category(self) -> int:
        return max(level.category for level in self.overall.regions.values())

    @cached_property
    def emitter(self) -> Emitter:
        return Emitter(tuple(band.field for band in self.bands), self.combined is not None)

    @property
    def mounting(self) -> Mounting | None:
        """None where the file does not say enough. With no aperture, pointing plays no part."""
        site = self.station.site
        least_deg = site.min_elevation_deg if self.station.antenna.has_aperture else 0.0
        if site.center_height_m is None or least_deg is None:
            return None
        return Mounting(
            site.center_height_m, site.person_height_m, least_deg, site.max_elevation_deg
        )

    @cached_property
    def keep_out_m(self) -> dict[Tier, float] | None:
        mounting = self.mounting
        return mounting and {tier: keep_out_m(self.emitter, mounting, tier) for tier in TIERS}

    @cached_property
    def least_keep_out_m(self) -> float | None:
        """For the general limit. With no least elevation, as if it pointed as high as it may."""
        site = self.station.site
        if self.keep_out_m or site.center_height_m is None:
            return self.keep_out_m["general"] if self.keep_out_m else None
        highest_deg = site.max_elevation_deg
        mounting = Mounting(site.center_height_m, site.person_height_m, highest_deg, highest_deg)
        return keep_out_m(self.emitter, mounting, "general")

    @cached_property
    def can_reach_feed(self) -> bool:
        """Whether a standing person can be where the feed is, and it is above a limit.

        The field leaves the feed's own level out, since the feed fills so little of that space.
        """
        if not self.mounting or not self.regions_above.keys() & AT_APERTURE:
            return False
        fields = tuple(
            replace(field, front_mw_cm2=math.inf)
            for field in self.emitter.fields
            if isinstance(field, ApertureField)
        )
        return keep_out_m(replace(self.emitter, fields=fields), self.mounting, "general") > 0

    @property
    def clearance(self) -> Sequence[Clearance]:
        overall = self.overall
        if self.span_m is None or overall.off_axis is None:
            return ()
        far_m = min(band.values["far_field_start_m"] for band in self.bands)
        reach_m = overall.safe_distance_m["general"]
        return clearances(self.station.site, self.span_m, overall.off_axis, far_m, reach_m)


def analyze(station: Station, factors: Sequence[StepFactors] = ()) -> Analysis:
    """With ``factors``, one for each transmitter, the results if its inputs were otherwise."""
    bands = tuple(
        work_band(station, transmitter, factors[index] if factors else None)
        for index, transmitter in enumerate(station.all_transmitters)
    )
    # Transmitters that take turns in bursts fill each other's pauses, so their averages add too.
    adds_up = station.simultaneous or any(band.transmitter.share_of_time < 1 for band in bands)
    combined = _together(bands) if adds_up and len(bands) > 1 else None
    return Analysis(station, bands, combined, combined or _one_at_a_time(bands))


def _join(how: Callable[[list[Level]], Level], levels: list[Level | None]) -> Level | None:
    given = [level for level in levels if level]
    return how(given) if given else None


def _one_at_a_time(bands: tuple[Band, ...]) -> Exposure:
    return Exposure(
        {name: worst([band.regions[name] for band in bands]) for name in bands[0].regions},
        {tier: max(band.safe_distance_m[tier] for band in bands) for tier in TIERS},
        _join(worst, [band.off_axis for band in bands]),
        _join(worst, [band.one_span_off for band in bands]),
        max(band.exempt_beyond_m or 0 for band in bands) or None,
    )


def _together(bands: tuple[Band, ...]) -> Exposure:
    regions = {name: total([band.regions[name] for band in bands]) for name in bands[0].regions}
    if "transition" in regions:
        regions["transition"] = _transition_together(bands)
    beams = {tier: [band.beam(tier) for band in bands] for tier in TIERS}
    least_m = max(band.least_distance_m for band in bands)
    return Exposure(
        regions,
        {tier: max(least_m, beam.safe_distance_m(beams[tier])) for tier in TIERS},
        _join(total, [band.off_axis for band in bands]),
        _join(total, [band.one_span_off for band in bands]),
        max(least_m, _exempt_together_m(bands)) if least_m else None,
        power_scale(bands),
    )


def _transition_together(bands: tuple[Band, ...]) -> Level:
    """One band's far field can start inside another's transition.

    It counts there if it is the higher level, which takes a gain far above the stated efficiency.
    """
    last_start_m = max(band.values["far_field_start_m"] for band in bands)
    return total(
        [
            worst([band.regions["transition"], band.regions["far_field"]])
            if band.values["far_field_start_m"] < last_start_m
            else band.regions["transition"]
            for band in bands
        ]
    )


def _exempt_together_m(bands: tuple[Band, ...]) -> float:
    """Where the shares of the thresholds add up to one: 47 CFR 1.1307(b)(3)(ii)(B)."""
    alone_m = (
        formulas.EXEMPT_BEYOND.evaluate(band.values | {"least_distance_m": 0}) for band in bands
    )
    return math.hypot(*alone_m)
