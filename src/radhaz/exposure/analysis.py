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
from radhaz.exposure.limits import Level, sum_levels, worst_level
from radhaz.exposure.worksheet import StepFactors
from radhaz.station.model import Station
from radhaz.station.names import AT_APERTURE, TIERS, Region, Tier


@dataclass(frozen=True)
class Exposure:
    """The levels and distances of a station's transmitters, summed or at their worst."""

    regions: dict[Region, Level]
    safe_distance_m: dict[Tier, float]
    off_axis: Level | None
    one_span_off: Level | None
    exempt_beyond_m: float | None
    power_scale: dict[Tier, float] | None = None
    """The most that the powers can be multiplied by. Only a sum of apertures' beams has it."""


@dataclass(frozen=True)
class Analysis:
    """Every level and distance of one station.

    ``bands``, ``combined`` and ``keep_out_m`` are public.
    """

    station: Station
    bands: tuple[Band, ...]
    combined: Exposure | None
    """The sum, where transmitters are on at once or share the 6 minutes of averaging."""
    overall: Exposure
    """What the exhibit answers for: the sum, or else the worst transmitter for each figure."""

    @property
    def span_m(self) -> float | None:
        """Return the major axis, or a rectangle's diagonal, or None with no aperture."""
        field = self.bands[0].field
        return field.span_m if isinstance(field, ApertureField) else None

    @property
    def least_distance_m(self) -> float:
        """Return the distance below which none is given. It is 0 for an aperture."""
        return max(band.least_distance_m for band in self.bands)

    @property
    def limits_differ(self) -> bool:
        """Return whether the transmitters are held to different limits.

        If so, no one density speaks for them all; only shares of a limit do.
        """
        return any(band.limits_mw_cm2 != self.bands[0].limits_mw_cm2 for band in self.bands)

    @property
    def regions_above(self) -> dict[Region, Level]:
        """Return the regions that are above the general limit, with their levels."""
        return {name: level for name, level in self.overall.regions.items() if level.category > 1}

    @property
    def category(self) -> int:
        """Return the highest category, from 1 to 4, that any region reaches."""
        return max(level.category for level in self.overall.regions.values())

    @cached_property
    def emitter(self) -> Emitter:
        """Return the transmitters as one source, which gives the level at any point."""
        return Emitter(tuple(band.field for band in self.bands), self.combined is not None)

    @property
    def mounting(self) -> Mounting | None:
        """Return how the antenna stands and points, or None where the file does not say enough.

        With no aperture, pointing plays no part.
        """
        site = self.station.site
        least_deg = site.min_elevation_deg if self.station.antenna.has_aperture else 0.0
        if site.center_height_m is None or least_deg is None:
            return None
        return Mounting(
            site.center_height_m, site.person_height_m, least_deg, site.max_elevation_deg
        )

    @cached_property
    def keep_out_m(self) -> dict[Tier, float] | None:
        """Return the keep-out distance for each limit, or None if the mounting is not known."""
        mounting = self.mounting
        if mounting is None:
            return None
        return {tier: keep_out_m(self.emitter, mounting, tier) for tier in TIERS}

    @cached_property
    def least_keep_out_m(self) -> float | None:
        """Return the least that the general keep-out distance can be, or None with no height.

        With no least elevation, the antenna is taken to point as high as it may.
        """
        if self.keep_out_m is not None:
            return self.keep_out_m["general"]
        site = self.station.site
        if site.center_height_m is None:
            return None
        highest_deg = site.max_elevation_deg
        mounting = Mounting(site.center_height_m, site.person_height_m, highest_deg, highest_deg)
        return keep_out_m(self.emitter, mounting, "general")

    @cached_property
    def can_reach_feed(self) -> bool:
        """Return whether a standing person can be where the feed is, and it is above a limit.

        The field leaves the feed's own level out, since the feed fills so little of that space.
        """
        is_above_at_aperture = any(region in self.regions_above for region in AT_APERTURE)
        if self.mounting is None or not is_above_at_aperture:
            return False
        # With no bound on the level just in front, anyone who can be there is above the limit.
        fields = tuple(
            replace(field, front_mw_cm2=math.inf)
            for field in self.emitter.fields
            if isinstance(field, ApertureField)
        )
        return keep_out_m(replace(self.emitter, fields=fields), self.mounting, "general") > 0

    @property
    def clearance(self) -> Sequence[Clearance]:
        """Return the customary clearance at each elevation. Only an aperture has one."""
        overall = self.overall
        if self.span_m is None or overall.off_axis is None:
            return ()
        far_m = min(band.values["far_field_start_m"] for band in self.bands)
        reach_m = overall.safe_distance_m["general"]
        return clearances(self.station.site, self.span_m, overall.off_axis, far_m, reach_m)


def analyze(station: Station, factors: Sequence[StepFactors] = ()) -> Analysis:
    """Work out the levels and distances of each transmitter, and of the whole station.

    With ``factors``, one for each transmitter, they are the results if its inputs were otherwise.
    """
    bands = tuple(
        work_band(station, transmitter, factors[index] if factors else None)
        for index, transmitter in enumerate(station.all_transmitters)
    )
    # Transmitters that take turns in bursts fill each other's pauses, so their averages add too.
    adds_up = station.simultaneous or any(band.transmitter.share_of_time < 1 for band in bands)
    if adds_up and len(bands) > 1:
        combined = _sum_bands(bands)
        return Analysis(station, bands, combined, overall=combined)
    return Analysis(station, bands, combined=None, overall=_take_worst_of_bands(bands))


def _join_levels(join: Callable[[list[Level]], Level], levels: list[Level | None]) -> Level | None:
    """Join the levels that there are into one, or return None if there are none."""
    given = [level for level in levels if level is not None]
    return join(given) if given else None


def _take_worst_of_bands(bands: tuple[Band, ...]) -> Exposure:
    """Return the worst transmitter's value of each figure, for those that are on one at a time."""
    regions = {}
    for name in bands[0].regions:
        regions[name] = worst_level([band.regions[name] for band in bands])
    safe_distance_m = {}
    for tier in TIERS:
        safe_distance_m[tier] = max(band.safe_distance_m[tier] for band in bands)
    exempt_m = [band.exempt_beyond_m for band in bands if band.exempt_beyond_m]
    return Exposure(
        regions,
        safe_distance_m,
        off_axis=_join_levels(worst_level, [band.off_axis for band in bands]),
        one_span_off=_join_levels(worst_level, [band.one_span_off for band in bands]),
        exempt_beyond_m=max(exempt_m, default=None),
    )


def _sum_bands(bands: tuple[Band, ...]) -> Exposure:
    """Return the sum of transmitters that are on at once."""
    regions = {}
    for name in bands[0].regions:
        regions[name] = sum_levels([band.regions[name] for band in bands])
    if "transition" in regions:
        regions["transition"] = _sum_transition_levels(bands)

    least_m = max(band.least_distance_m for band in bands)
    safe_distance_m = {}
    for tier in TIERS:
        beams = [band.beam(tier) for band in bands]
        safe_distance_m[tier] = max(least_m, beam.safe_distance_m(beams))

    exempt_beyond_m = None
    if bands[0].exempt_beyond_m is not None:
        exempt_beyond_m = max(least_m, _exempt_together_m(bands))
    return Exposure(
        regions,
        safe_distance_m,
        off_axis=_join_levels(sum_levels, [band.off_axis for band in bands]),
        one_span_off=_join_levels(sum_levels, [band.one_span_off for band in bands]),
        exempt_beyond_m=exempt_beyond_m,
        power_scale=power_scale(bands),
    )


def _sum_transition_levels(bands: tuple[Band, ...]) -> Level:
    """Add up the highest level that each band has before the last far field starts.

    One band's far field can start inside another's transition. It counts there if it is the
    higher level, which takes a gain far above the stated efficiency.
    """
    last_start_m = max(band.values["far_field_start_m"] for band in bands)
    levels = []
    for band in bands:
        level = band.regions["transition"]
        if band.values["far_field_start_m"] < last_start_m:
            level = worst_level([level, band.regions["far_field"]])
        levels.append(level)
    return sum_levels(levels)


def _exempt_together_m(bands: tuple[Band, ...]) -> float:
    """Return where the shares of the thresholds add up to one: 47 CFR 1.1307(b)(3)(ii)(B)."""
    alone_m = (
        formulas.EXEMPT_BEYOND.evaluate(band.values | {"least_distance_m": 0}) for band in bands
    )
    return math.hypot(*alone_m)
