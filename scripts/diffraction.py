"""A scalar diffraction integral, for the tests and the validation page to hold the field against.

It is the Rayleigh-Sommerfeld integral over a flat aperture in phase, summed on a grid, and scaled
so that its peak gain is the station's. It shares no formula with radhaz.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

import radhaz
from radhaz.station.load import parse_station
from radhaz.yamlfile.sources import Source

WAVELENGTH_M = 0.025
TAPERS_DB = (0, 10, 15)
MOST_ANGLE_DEG = 80
# The shape, and its two sides in wavelengths.
APERTURES = (
    *(("circle", n, n) for n in (2, 4, 12, 40)),
    *(("ellipse", a, b) for a, b in ((8, 4), (36, 20), (40, 8))),
    *(("rectangle", a, b) for a, b in ((4, 4), (24, 24), (30, 5), (48, 3))),
)
_SIZE_KEYS = {"circle": ("diameter",) * 2, "ellipse": ("major_axis", "minor_axis")}


class Ratios(NamedTuple):
    """The highest of the integral over the field."""

    off_axis: float
    """More than one span from the axis."""
    near_axis: float
    points: int


@cache
def ratios(shape: str, long: float, short: float) -> Ratios:
    """Lengths are in wavelengths. The three tapers share each sum's costly part."""
    counts = (max(24, int(2.2 * side)) for side in (long, short))
    u, v = np.meshgrid(*((np.arange(n) + 0.5) / n * 2 - 1 for n in counts))
    cell = long * short / u.size
    inside = np.full(u.shape, True) if shape == "rectangle" else u**2 + v**2 <= 1
    u, v = u[inside], v[inside]

    def lit(edge: float) -> np.ndarray:
        if shape == "rectangle":
            return (1 - (1 - edge) * u**2) * (1 - (1 - edge) * v**2)
        return 1 - (1 - edge) * (u**2 + v**2)

    weights = np.array([lit(10 ** (-db / 20)) for db in TAPERS_DB]).T
    span = np.hypot(long, short) if shape == "rectangle" else long
    ranges = np.geomspace(1.001 * span, max(3 * span, 1.5 * span**2), 14)
    found: list[list[float]] = [[], []]
    field = _field(shape, long, short)
    for r in ranges:
        first = np.degrees(np.arcsin(span / r)) * 1.0001
        near = np.linspace(0, min(first, MOST_ANGLE_DEG), 6, endpoint=False)
        far = np.geomspace(first, MOST_ANGLE_DEG, 40) if first < MOST_ANGLE_DEG else []
        angles = np.concatenate([near, far])
        ours = field.level_mw_cm2(np.full(len(angles), r * WAVELENGTH_M), angles, np)
        theta = np.radians(angles)[:, None]
        for phi in np.radians([0, 45, 90]):
            dx = r * np.sin(theta) * np.cos(phi) - u * long / 2
            dy = r * np.sin(theta) * np.sin(phi) - v * short / 2
            z = r * np.cos(theta)
            d = np.sqrt(dx**2 + dy**2 + z**2)
            kernel = np.exp(-2j * np.pi * d) * z / d**2 * (1j + 1 / (2 * np.pi * d))
            # Far out on the axis, the sum is that of the weights over the range.
            relative = np.abs(kernel @ weights / weights.sum(axis=0)) ** 2
            peak_mw_cm2 = 10 ** (field.gain_dbi / 10) / (4 * np.pi * WAVELENGTH_M**2) / 10
            ratio = relative.max(axis=1) * peak_mw_cm2 / ours
            found[0] += list(ratio[len(near) :])
            found[1] += list(ratio[: len(near)])
    assert cell < 0.25, "the grid must be finer than half a wavelength"
    return Ratios(max(found[0]), max(found[1]), len(found[0]) * len(TAPERS_DB))


def _field(shape: str, long: float, short: float):
    """For 1 W."""
    sizes = dict(zip(_SIZE_KEYS.get(shape, ("width", "height")), (long, short), strict=True))
    antenna = ", ".join(f"{key}: {n * WAVELENGTH_M:.3f} m" for key, n in sizes.items())
    text = (
        f"exhibit: A\nantenna: {{{antenna}, efficiency: 70%}}\n"
        f"transmitter: {{frequency: {0.299792458 / WAVELENGTH_M} GHz, power: 1 W}}"
    )
    return radhaz.analyze(parse_station((Source("", text.encode()),))).bands[0].field
