"""One filed figure: which result it stands beside, and when the two agree."""

from dataclasses import dataclass
from decimal import Decimal

from radhaz import formulas
from radhaz.exposure.band import Band
from radhaz.station.names import REGIONS, TIERS, Tier

TOLERANCE = 0.015
SAFE_DISTANCES: dict[str, Tier] = {f"safe_distance_{tier}_m": tier for tier in TIERS}
DISTANCES = ("near_field_length_m", "far_field_start_m")
_IN_DECIBELS = ("gain_dbi", "eirp_dbw")


def result_of(band: Band, name: str) -> float | None:
    """Return the result that a filed figure stands beside, or None if the antenna has none.

    It is in the key's unit, but is a ratio where the key is in decibels.
    """
    if name in SAFE_DISTANCES:
        return band.safe_distance_m[SAFE_DISTANCES[name]]
    if name == "off_axis":
        return band.off_axis.density_mw_cm2 if band.off_axis else None
    if name in REGIONS:
        density_w_m2 = band.values.get(f"{name}_w_m2")
        if density_w_m2 is None:
            return None
        return density_w_m2 / formulas.W_M2_PER_MW_CM2
    if name == "eirp_dbw":
        return 10 ** (band.eirp_dbw / 10)
    if name == "gain_dbi":
        return band.values.get("gain_ratio")
    return band.values.get(name)


@dataclass(frozen=True)
class FiledFigure:
    """One figure of an old exhibit, with the digits that it was printed with."""

    name: str
    printed: Decimal
    unit_size: float
    """What one of its printed unit is in the key's unit."""

    @property
    def value(self) -> float:
        """Return the figure in the terms of ``result_of``."""
        if self.name in _IN_DECIBELS:
            decibels = max(-999.0, min(float(self.printed), 999.0))  # so that it cannot overflow
            return float(10 ** (decibels / 10))
        return float(self.printed) * self.unit_size

    @property
    def is_coarse(self) -> bool:
        """Tell whether it has only one digit, which fits almost any mistake."""
        return len(self.printed.as_tuple().digits) < 2

    def as_printed(self, result: float) -> float:
        """Return a result in the unit that this figure is printed in."""
        if self.name in _IN_DECIBELS:
            return formulas.decibels(result)
        return result / self.unit_size

    def agrees_with(self, result: float, tolerance: float = TOLERANCE) -> bool:
        """Tell whether the figure is within the tolerance of a result, or is that one rounded."""
        # The tolerance is of a gain as a ratio: of its decibels it would be a quarter of the power.
        if abs(self.value - result) <= tolerance * result * (1 + 1e-9):
            return True
        digit = 10.0 ** int(self.printed.as_tuple().exponent) * (1 + 1e-9)
        # A safe distance is rightly rounded up.
        most_above = digit if self.name in SAFE_DISTANCES and result else digit / 2
        return -digit / 2 <= float(self.printed) - self.as_printed(result) <= most_above
