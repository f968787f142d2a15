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
    """From 30 MHz up the limits never fall, so a band's strictest are at its lower edge."""
    if not 30 <= frequency_mhz <= 100_000:
        raise ValueError(f"no limit is tabulated here for {frequency_mhz} MHz")
    if frequency_mhz <= 300:
        return {"occupational": 1.0, "general": 0.2}
    if frequency_mhz <= 1500:
        return {"occupational": frequency_mhz / 300, "general": frequency_mhz / 1500}
    return {"occupational": 5.0, "general": 1.0}


def exemption_w_m2(frequency_mhz: float) -> float:
    """The threshold ERP of 47 CFR 1.1307(b)(3)(i)(C), over the square of the distance."""
    if frequency_mhz <= 300:
        return 3.83
    return 0.0128 * frequency_mhz if frequency_mhz <= 1500 else 19.2


def is_above(level: float, limit: float = 1.0) -> bool:
    """A level equal to the limit complies."""
    return side(level, limit) > 0


@dataclass(frozen=True)
class Level:
    """A power density against both limits. With no number, it is taken to be above them."""

    density_mw_cm2: float | None
    fraction_of_limit: dict[Tier, float] | None

    @classmethod
    def of(cls, density_mw_cm2: float, limits: dict[Tier, float]) -> "Level":
        return cls(density_mw_cm2, {tier: density_mw_cm2 / limits[tier] for tier in TIERS})

    @property
    def exceeds(self) -> dict[Tier, bool]:
        fractions = self.fraction_of_limit
        return {tier: fractions is None or is_above(fractions[tier]) for tier in TIERS}

    @property
    def category(self) -> int:
        fractions = self.fraction_of_limit
        if fractions is None or is_above(fractions["occupational"], CATEGORY_FOUR_FRACTION):
            return 4
        return 1 + sum(self.exceeds.values())


NOT_CALCULATED = Level(None, None)


def total(levels: list[Level]) -> Level:
    """Sources that are on at once: their fractions of each limit add up."""
    fractions = [level.fraction_of_limit for level in levels if level.fraction_of_limit]
    if len(fractions) < len(levels):
        return NOT_CALCULATED
    return Level(
        sum(level.density_mw_cm2 or 0 for level in levels),
        {tier: sum(fraction[tier] for fraction in fractions) for tier in TIERS},
    )


def worst(levels: list[Level]) -> Level:
    return max(levels, key=lambda level: (level.fraction_of_limit or {}).get("general", math.inf))
