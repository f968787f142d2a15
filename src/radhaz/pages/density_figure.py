"""Where everything goes in the figure of on-axis level against distance. Lengths are in points."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band
from radhaz.exposure.beam import Beam, edges_m, level_at, peak_level
from radhaz.pages import numbers
from radhaz.station.names import TIERS, Tier

WIDTH = 504
_LEFT, _RIGHT = 62, 392
_PLOT_HEIGHT = 112
_STRIP_HEIGHT = 11
_LIMIT_LABEL_HEIGHT = 21
_TRANSITION_LABEL_WIDTH = 33
_MOST_TICKS = 7


Point = tuple[float, float]


class Tick(NamedTuple):
    at: float
    label: str


@dataclass(frozen=True)
class _LogAxis:
    """From one whole decade to another."""

    low: int
    high: int
    start: float
    end: float

    def at(self, value: float) -> float:
        share = (math.log10(value) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 2)

    @property
    def ticks(self) -> list[Tick]:
        step = math.ceil((self.high - self.low + 1) / _MOST_TICKS)
        return [
            Tick(self.at(10.0**power), _decade(power))
            for power in range(self.low, self.high + 1, step)
        ]

    @property
    def minor_ticks(self) -> list[float]:
        decades = range(self.low, self.high) if self.high - self.low < _MOST_TICKS else ()
        return [self.at(n * 10.0**power) for power in decades for n in range(2, 10)]


def _decade(power: int) -> str:
    return f"{10.0**power:,.{max(0, -power)}f}" if abs(power) <= 6 else f"1e{power}"


class Curve(NamedTuple):
    points: list[Point]
    frequencies: str | None
    """None for the sum."""
    legend_x: float
    legend_y: float


class Strip(NamedTuple):
    """Names the regions along one transmitter's beam."""

    frequencies: str
    top: float
    height: float
    edges: list[float]
    centers: list[float]
    is_narrow: bool


class LimitLine(NamedTuple):
    tier: Tier
    y: float
    label_y: float
    value: str
    reach: numbers.PrintedDistance | None
    reach_x: float | None


@dataclass(frozen=True)
class DensityFigure:
    width: float
    height: float
    left: float
    right: float
    top: float
    bottom: float
    center_x: float
    center_y: float
    in_percent: bool
    x: _LogAxis
    y: _LogAxis
    curves: list[Curve]
    strips: list[Strip]
    limits: list[LimitLine]


def lay_out_density_figure(analysis: Analysis) -> DensityFigure:
    bands, reach_m = analysis.bands, analysis.overall.safe_distance_m
    limits = bands[0].limits_mw_cm2
    in_percent = analysis.limits_differ
    general = 100.0 if in_percent else limits["general"]
    limit_levels = {tier: general * limits[tier] / limits["general"] for tier in TIERS}
    beams = [band.beam("general") for band in bands]
    curves = [[beam] for beam in beams] + ([beams] if analysis.combined else [])

    first_m, last_m = edges_m(beams)[1], edges_m(beams)[-1]
    # With no aperture there are no regions to name, and no level inside the least distance.
    least_m = analysis.least_distance_m
    with_strips = () if least_m else bands
    x = _LogAxis(
        math.floor(math.log10(least_m or first_m / 4)),
        math.ceil(math.log10(max(last_m * 3, reach_m["general"] * 1.3))),
        _LEFT,
        _RIGHT,
    )
    top = (2 if with_strips else 5) + _STRIP_HEIGHT * len(with_strips)
    highest = max(general * max(map(peak_level, curves)), limit_levels["occupational"])
    starts = [level_at([beam], least_m) for beam in beams]
    lowest = general * min(1.0, *(beam.far_level for beam in beams), min(starts) / 2.4)
    y = _LogAxis(
        math.floor(math.log10(lowest / 4)),
        math.ceil(math.log10(highest * 1.3)),
        top + _PLOT_HEIGHT,
        top,
    )

    middle = sum(map(y.at, limit_levels.values())) / 2
    middle = min(max(middle, y.end + _LIMIT_LABEL_HEIGHT - 4), y.start - _LIMIT_LABEL_HEIGHT + 4)
    spread = max(_LIMIT_LABEL_HEIGHT, abs(y.at(general) - y.at(limit_levels["occupational"]))) / 2
    legend_rows = math.ceil(len(curves) / 3) if len(curves) > 1 else 0
    names = [*map(numbers.format_band, bands), None]
    return DensityFigure(
        width=WIDTH,
        height=y.start + 28 + 11 * legend_rows,
        left=_LEFT,
        right=_RIGHT,
        top=top,
        bottom=y.start,
        center_x=(_LEFT + _RIGHT) / 2,
        center_y=top + _PLOT_HEIGHT / 2,
        in_percent=in_percent,
        x=x,
        y=y,
        curves=[
            Curve(
                _points(curve, general, least_m or 10.0**x.low, x, y),
                names[n],
                _LEFT + 130 * (n % 3),
                y.start + 35 + 11 * (n // 3),
            )
            for n, curve in enumerate(curves)
        ],
        strips=[_strip(band, x, 2 + _STRIP_HEIGHT * n) for n, band in enumerate(with_strips)],
        limits=[
            LimitLine(
                tier,
                y.at(limit_levels[tier]),
                middle + side * spread,
                numbers.format_limit(bands[0], tier),
                numbers.format_safe_distance(reach_m[tier]),
                x.at(reach_m[tier]) if reach_m[tier] > least_m else None,
            )
            for tier, side in zip(TIERS, (-1, 1), strict=True)
        ],
    )


def _strip(band: Band, x: _LogAxis, top: float) -> Strip:
    edges = [x.at(band.values[name]) for name in ("near_field_length_m", "far_field_start_m")]
    centers = [(a + b) / 2 for a, b in pairwise((x.start, *edges, x.end))]
    is_narrow = edges[1] - edges[0] < _TRANSITION_LABEL_WIDTH
    return Strip(numbers.format_band(band), top, _STRIP_HEIGHT, edges, centers, is_narrow)


def _points(beams: list[Beam], unit: float, from_m: float, x: _LogAxis, y: _LogAxis) -> list[Point]:
    """The curve, with both sides of each step, as far as the foot of the plot."""
    # One beam is straight between its edges on these axes; a sum is not.
    pieces = 1 if len(beams) == 1 else 12
    points: list[Point] = []
    for start_m, end_m in pairwise(
        [from_m, *(m for m in edges_m(beams) if m > from_m), 10.0**x.high]
    ):
        for n in range(pieces + 1):
            distance_m = min(start_m * (end_m / start_m) ** (n / pieces), math.nextafter(end_m, 0))
            across, down = x.at(distance_m), y.at(unit * level_at(beams, distance_m))
            if down > y.start:
                last_across, last_down = points[-1]
                share = (y.start - last_down) / (down - last_down)
                return [*points, (round(last_across + share * (across - last_across), 2), y.start)]
            points.append((across, down))
    return points
