"""Every formula of the sheet: its printed form, its citation and its arithmetic, together.

Equation numbers are those of OET Bulletin 65, Edition 97-01. A parameter's name is the name of
the worksheet step that supplies it. In a printed form, ``^(...)`` is a superscript.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

SPEED_OF_LIGHT_M_S = 299_792_458.0
W_M2_PER_MW_CM2 = 10.0
OFF_AXIS_RATIO = 0.01  # 20 dB, one diameter from the axis and short of the far field

SYMBOLS = {
    "major_m": "M",
    "minor_m": "m",
    "feed_diameter_m": "d",
    "subreflector_diameter_m": "s",
    "frequency_ghz": "f",
    "mid_band_ghz": "F",
    "carrier_power_w": "p",
    "line_loss_db": "y",
    "carriers": "N",
    "power_w": "P",
    "efficiency": "n",
    "stated_gain_dbi": "g",
    "duty_cycle": "u",
    "radome_loss_db": "r",
    "wavelength_m": "k",
    "radome_ratio": "t",
    "diagonal_m": "D",
    "area_m2": "A",
    "near_field_length_m": "l",
    "far_field_start_m": "L",
    "gain_ratio": "G",
    "feed_area_m2": "a",
    "subreflector_area_m2": "b",
}


@dataclass(frozen=True)
class Formula:
    printed: str
    equation: int | None
    compute: Callable[..., float]

    def evaluate(self, values: Mapping[str, float]) -> float:
        code = self.compute.__code__
        return self.compute(*(values[name] for name in code.co_varnames[: code.co_argcount]))


def decibels(ratio: float) -> float:
    return 10 * math.log10(ratio)


WAVELENGTH = Formula("c/f", None, lambda frequency_ghz: SPEED_OF_LIGHT_M_S / (frequency_ghz * 1e9))
POWER_OF_CARRIERS = Formula("p", None, lambda carrier_power_w: carrier_power_w)
POWER_AFTER_LINE = Formula(
    "p × 10^(−y/10)",
    None,
    lambda carrier_power_w, line_loss_db: carrier_power_w * 10 ** (-line_loss_db / 10),
)
RADOME_RATIO = Formula("10^(−r/10)", None, lambda radome_loss_db: 10 ** (-radome_loss_db / 10))

ELLIPSE_AREA = Formula(
    "π × M × m/4", None, lambda major_m, minor_m: math.pi * major_m * minor_m / 4
)
RECTANGLE_AREA = Formula("M × m", None, lambda major_m, minor_m: major_m * minor_m)
DIAGONAL = Formula("√(M² + m²)", None, lambda major_m, minor_m: math.hypot(major_m, minor_m))
FEED_AREA = Formula("π × d²/4", None, lambda feed_diameter_m: math.pi * feed_diameter_m**2 / 4)
SUBREFLECTOR_AREA = Formula(
    "π × s²/4", None, lambda subreflector_diameter_m: math.pi * subreflector_diameter_m**2 / 4
)

NEAR_FIELD_LENGTH = Formula(
    "M²/4k", 12, lambda major_m, wavelength_m: major_m**2 / (4 * wavelength_m)
)
FAR_FIELD_START = Formula(
    "0.6M²/k", 16, lambda major_m, wavelength_m: 0.6 * major_m**2 / wavelength_m
)
NEAR_FIELD_LENGTH_BY_DIAGONAL = Formula(
    "D²/4k", 12, lambda diagonal_m, wavelength_m: diagonal_m**2 / (4 * wavelength_m)
)
FAR_FIELD_START_BY_DIAGONAL = Formula(
    "0.6D²/k", 16, lambda diagonal_m, wavelength_m: 0.6 * diagonal_m**2 / wavelength_m
)

GAIN_FROM_EFFICIENCY = Formula(
    "n(4 × π × A)/k²",
    14,
    lambda efficiency, area_m2, wavelength_m: efficiency * 4 * math.pi * area_m2 / wavelength_m**2,
)
EFFICIENCY_FROM_GAIN = Formula(
    "Gk²/(4 × π × A)",
    14,
    lambda gain_ratio, area_m2, wavelength_m: (
        gain_ratio * wavelength_m**2 / (4 * math.pi * area_m2)
    ),
)
GAIN_AS_STATED = Formula("10^(g/10)", None, lambda stated_gain_dbi: 10 ** (stated_gain_dbi / 10))
GAIN_AT_UPPER_EDGE = Formula(
    "10^(g/10) × (f/F)²",
    None,
    lambda stated_gain_dbi, frequency_ghz, mid_band_ghz: (
        10 ** (stated_gain_dbi / 10) * (frequency_ghz / mid_band_ghz) ** 2
    ),
)

# Power densities, in W/m².
NEAR_FIELD = Formula(
    "4nP/A", 13, lambda efficiency, power_w, area_m2: 4 * efficiency * power_w / area_m2
)
FAR_FIELD = Formula(
    "GP/(4(π)L²)",
    None,
    lambda gain_ratio, power_w, far_field_start_m: (
        gain_ratio * power_w / (4 * math.pi * far_field_start_m**2)
    ),
)
TRANSITION = Formula("≤ Nr Fld Region", 17, lambda near_field_w_m2: near_field_w_m2)
SURFACE = Formula("4P/A", 11, lambda power_w, area_m2: 4 * power_w / area_m2)
GROUND = Formula("P/A", None, lambda power_w, area_m2: power_w / area_m2)
FEED = Formula("4P/a", None, lambda power_w, feed_area_m2: 4 * power_w / feed_area_m2)
SUBREFLECTOR = Formula(
    "4P/b", None, lambda power_w, subreflector_area_m2: 4 * power_w / subreflector_area_m2
)

# The supplement's one formula of its own.
CLEARANCE = Formula(
    "D/sin α + (h − H)/tan α",
    None,
    lambda span_m, elevation_rad, object_height_m, center_height_m: (
        span_m / math.sin(elevation_rad)
        + (object_height_m - center_height_m) / math.tan(elevation_rad)
    ),
)


def implied_efficiency(gain_dbi: float, area_m2: float, frequency_ghz: float) -> float:
    return EFFICIENCY_FROM_GAIN.compute(
        GAIN_AS_STATED.compute(gain_dbi), area_m2, WAVELENGTH.compute(frequency_ghz)
    )
