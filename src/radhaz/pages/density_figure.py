"""Where everything goes in the figure of on-axis level against distance. Lengths are in points."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band
from radhaz.exposure.beam import Beam, edges_m, level_at, peak_level
from radhaz.pages import numbers
from radhaz.pages.figure import WIDTH, Point, Tick
from radhaz.station.names import TIERS, Tier

_LEFT, _RIGHT = 62, 392
_PLOT_HEIGHT = 112
_STRIP_HEIGHT = 11
_LIMIT_LABEL_HEIGHT = 21
_TRANSITION_LABEL_WIDTH = 33
_MOST_TICKS = 7
_LEGEND_COLUMNS, _LEGEND_COLUMN_WIDTH, _LEGEND_ROW_HEIGHT = 3, 130, 11


@dataclass(frozen=True)
class _LogAxis:
    """A logarithmic axis from 10^low at ``start`` to 10^high at ``end``."""

    low: int
    high: int
    start: float
    end: float

    def at(self, value: float) -> float:
        """Return where a value lies on the axis."""
        share = (math.log10(value) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 2)

    @property
    def ticks(self) -> list[Tick]:
        """Return a tick for each decade, or for every few where there are many."""
        step = math.ceil((self.high - self.low + 1) / _MOST_TICKS)
        return [
            Tick(self.at(10.0**power), _format_decade(power))
            for power in range(self.low, self.high + 1, step)
        ]

    @property
    def minor_ticks(self) -> list[float]:
        """Return where 2 to 9 lie in each decade, unless the decades are too many."""
        if self.high - self.low >= _MOST_TICKS:
            return []
        ticks = []
        for power in range(self.low, self.high):
            ticks += [self.at(n * 10.0**power) for n in range(2, 10)]
        return ticks


def _format_decade(power: int) -> str:
    if abs(power) > 6:
        return f"1e{power}"
    decimals = max(0, -power)
    return f"{10.0**power:,.{decimals}f}"


class Curve(NamedTuple):
    """The level along one beam, or the sum of all, and its place in the legend."""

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
    """A limit across the plot, and the distance beyond which it is met."""

    tier: Tier
    y: float
    label_y: float
    value: str
    reach: numbers.PrintedDistance | None
    reach_x: float | None


@dataclass(frozen=True)
class DensityFigure:
    """What density_figure.svg is given."""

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
    """Return the figure: a curve for each transmitter and for their sum, and the two limits."""
    bands = analysis.bands
    # The level is in mW/cm², or in percent where no one line could stand for a limit.
    limits = bands[0].limits_mw_cm2
    general_level = 100.0 if analysis.limits_differ else limits["general"]
    limit_levels = {tier: general_level * limits[tier] / limits["general"] for tier in TIERS}

    beams = [band.beam("general") for band in bands]
    beams_of_curves = [[beam] for beam in beams]
    if analysis.combined:
        beams_of_curves.append(beams)

    # With no aperture there are no regions to name, and no level inside the least distance.
    least_m = analysis.least_distance_m
    x = _choose_distance_axis(analysis, beams)
    if least_m:
        strips, top = [], 5
    else:
        strips = [
            _lay_out_strip(analysis, band, x, 2 + _STRIP_HEIGHT * n) for n, band in enumerate(bands)
        ]
        top = 2 + _STRIP_HEIGHT * len(strips)

    peak = general_level * max(map(peak_level, beams_of_curves))
    highest = max(peak, limit_levels["occupational"])
    lowest = general_level * _find_lowest_share(beams, least_m)
    y = _LogAxis(
        low=math.floor(math.log10(lowest / 4)),
        high=math.ceil(math.log10(highest * 1.3)),
        start=top + _PLOT_HEIGHT,
        end=top,
    )

    names = [*(numbers.name_in_a_figure(analysis, band) for band in bands), None]
    curves = []
    for number, curve_beams in enumerate(beams_of_curves):
        row, column = divmod(number, _LEGEND_COLUMNS)
        curve = Curve(
            points=_trace_curve(curve_beams, general_level, least_m or 10.0**x.low, x, y),
            frequencies=names[number],
            legend_x=_LEFT + _LEGEND_COLUMN_WIDTH * column,
            legend_y=y.start + 35 + _LEGEND_ROW_HEIGHT * row,
        )
        curves.append(curve)
    legend_rows = math.ceil(len(curves) / _LEGEND_COLUMNS) if len(curves) > 1 else 0

    return DensityFigure(
        width=WIDTH,
        height=y.start + 28 + _LEGEND_ROW_HEIGHT * legend_rows,
        left=_LEFT,
        right=_RIGHT,
        top=top,
        bottom=y.start,
        center_x=(_LEFT + _RIGHT) / 2,
        center_y=top + _PLOT_HEIGHT / 2,
        in_percent=analysis.limits_differ,
        x=x,
        y=y,
        curves=curves,
        strips=strips,
        limits=_lay_out_limits(analysis, limit_levels, x, y),
    )


def _choose_distance_axis(analysis: Analysis, beams: list[Beam]) -> _LogAxis:
    """Return an axis that shows every region, and the distance to each limit."""
    region_edges_m = edges_m(beams)
    nearest_m = analysis.least_distance_m or region_edges_m[1] / 4
    farthest_m = max(region_edges_m[-1] * 3, analysis.overall.safe_distance_m["general"] * 1.3)
    return _LogAxis(
        low=math.floor(math.log10(nearest_m)),
        high=math.ceil(math.log10(farthest_m)),
        start=_LEFT,
        end=_RIGHT,
    )


def _find_lowest_share(beams: list[Beam], least_m: float) -> float:
    """Find the lowest share of the general limit to show, so that each curve is seen to fall."""
    weakest_far_field = min(beam.far_level for beam in beams)
    weakest_start = min(level_at([beam], least_m) for beam in beams)
    return min(1.0, weakest_far_field, weakest_start / 2.4)


def _lay_out_limits(
    analysis: Analysis, levels: dict[Tier, float], x: _LogAxis, y: _LogAxis
) -> list[LimitLine]:
    """Return the two limits, with labels that keep clear of each other and within the plot."""
    line_y = {tier: y.at(level) for tier, level in levels.items()}
    middle = (line_y["occupational"] + line_y["general"]) / 2
    middle = min(max(middle, y.end + _LIMIT_LABEL_HEIGHT - 4), y.start - _LIMIT_LABEL_HEIGHT + 4)
    spread = max(_LIMIT_LABEL_HEIGHT, abs(line_y["general"] - line_y["occupational"])) / 2
    label_y = {"occupational": middle - spread, "general": middle + spread}
    lines = []
    for tier in TIERS:
        reach_m = analysis.overall.safe_distance_m[tier]
        line = LimitLine(
            tier=tier,
            y=line_y[tier],
            label_y=label_y[tier],
            value=numbers.format_limit(analysis.bands[0], tier),
            reach=numbers.format_safe_distance(reach_m),
            reach_x=x.at(reach_m) if reach_m > analysis.least_distance_m else None,
        )
        lines.append(line)
    return lines


def _lay_out_strip(analysis: Analysis, band: Band, x: _LogAxis, top: float) -> Strip:
    edges = [x.at(band.values[name]) for name in ("near_field_length_m", "far_field_start_m")]
    centers = [(left + right) / 2 for left, right in pairwise((x.start, *edges, x.end))]
    is_narrow = edges[1] - edges[0] < _TRANSITION_LABEL_WIDTH
    return Strip(
        numbers.name_in_a_figure(analysis, band), top, _STRIP_HEIGHT, edges, centers, is_narrow
    )


def _trace_curve(
    beams: list[Beam], general_level: float, from_m: float, x: _LogAxis, y: _LogAxis
) -> list[Point]:
    """Return the curve of the beams' sum, as far as the foot of the plot."""
    points: list[Point] = []
    for distance_m in _choose_distances_m(beams, from_m, 10.0**x.high):
        across, down = x.at(distance_m), y.at(general_level * level_at(beams, distance_m))
        if down > y.start:  # end where the last piece crosses the foot
            last_across, last_down = points[-1]
            share = (y.start - last_down) / (down - last_down)
            points.append((round(last_across + share * (across - last_across), 2), y.start))
            break
        points.append((across, down))
    return points


def _choose_distances_m(beams: list[Beam], from_m: float, to_m: float) -> list[float]:
    """Return the distances at which to plot, with both sides of each step between regions."""
    # One beam is straight between its edges on these axes; a sum is not.
    pieces = 1 if len(beams) == 1 else 12
    steps_m = [edge_m for edge_m in edges_m(beams) if edge_m > from_m]
    distances_m = []
    for start_m, end_m in pairwise([from_m, *steps_m, to_m]):
        just_short_m = math.nextafter(end_m, 0)
        for n in range(pieces + 1):
            distances_m.append(min(start_m * (end_m / start_m) ** (n / pieces), just_short_m))
    return distances_m
