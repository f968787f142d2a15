"""The limits of 47 CFR 1.1310(e)(1), Table 1, and the categories of 47 CFR 1.1307(b)(4)."""

import math
from dataclasses import dataclass

from radhaz.rounding import side
from radhaz.station.names import TIERS, Tier

CATEGORY_FOUR_FRACTION = 10
TIMES_GENERAL: dict[Tier, float] = {"occupational": 5.0, "general": 1.0}
"""The two limits keep this ratio at every frequency, so one share speaks for both."""
CATEGORY_FLOORS = {2: 1.0, 3: 5.0, 4: 5.0 * CATEGORY_FOUR_FRACTION}
"""Where each category begins, in shares of the general limit."""


def limits_mw_cm2(frequency_mhz: float) -> dict[Tier, float]:
    """Return both limits at a frequency from 30 MHz to 100 GHz.

    From 30 MHz up the limits never fall, so a band's strictest are at its lower edge.
    """
    if not 30 <= frequency_mhz <= 100_000:
        raise ValueError(f"no limit is tabulated here for {frequency_mhz} MHz")
    if frequency_mhz <= 300:
        return {"occupational": 1.0, "general": 0.2}
    if frequency_mhz <= 1500:
        return {"occupational": frequency_mhz / 300, "general": frequency_mhz / 1500}
    return {"occupational": 5.0, "general": 1.0}


def exemption_w_m2(frequency_mhz: float) -> float:
    """Return the threshold ERP of 47 CFR 1.1307(b)(3)(i)(C), over the square of the distance."""
    if frequency_mhz <= 300:
        return 3.83
    if frequency_mhz <= 1500:
        return 0.0128 * frequency_mhz
    return 19.2


def is_above(level: float, limit: float = 1.0) -> bool:
    """Return whether a level is above a limit. A level equal to the limit complies."""
    return side(level, limit) > 0


@dataclass(frozen=True)
class Level:
    """A power density against both limits. With no number, it is taken to be above them."""

    density_mw_cm2: float | None
    fraction_of_limit: dict[Tier, float] | None

    @classmethod
    def of(cls, density_mw_cm2: float, limits: dict[Tier, float]) -> "Level":
        """Hold a density against these limits."""
        return cls(density_mw_cm2, {tier: density_mw_cm2 / limits[tier] for tier in TIERS})

    @property
    def exceeds(self) -> dict[Tier, bool]:
        """Return, for each limit, whether the level is above it."""
        fractions = self.fraction_of_limit
        return {tier: fractions is None or is_above(fractions[tier]) for tier in TIERS}

    @property
    def category(self) -> int:
        """Return the category, from 1 to 4."""
        fractions = self.fraction_of_limit
        if fractions is None or is_above(fractions["occupational"], CATEGORY_FOUR_FRACTION):
            return 4
        if is_above(fractions["occupational"]):
            return 3
        if is_above(fractions["general"]):
            return 2
        return 1


NOT_CALCULATED = Level(None, None)


def sum_levels(levels: list[Level]) -> Level:
    """Add up the levels of sources that are on at once, as fractions of each limit.

    If one of them has no number, neither has the sum.
    """
    fractions = [level.fraction_of_limit for level in levels if level.fraction_of_limit]
    if len(fractions) < len(levels):
        return NOT_CALCULATED
    density_mw_cm2 = sum(level.density_mw_cm2 or 0 for level in levels)
    summed = {}
    for tier in TIERS:
        summed[tier] = sum(fraction[tier] for fraction in fractions)
    return Level(density_mw_cm2, summed)


def worst_level(levels: list[Level]) -> Level:
    """Return the level that is the highest share of its limit, or one that has no number."""
    return max(levels, key=_share_of_general_limit)


def _share_of_general_limit(level: Level) -> float:
    if level.fraction_of_limit is None:
        return math.inf
    return level.fraction_of_limit["general"]
