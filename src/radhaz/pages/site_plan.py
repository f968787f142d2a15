"""Where everything goes on the plan of a site, with north up. Lengths are in points."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import contourpy
import numpy as np

from radhaz import rounding
from radhaz.exposure.limits import TIMES_GENERAL
from radhaz.exposure.placed_antenna import Array, PlacedAntenna
from radhaz.exposure.site_grid import Grid
from radhaz.pages.density_figure import WIDTH, Point, Tick
from radhaz.review.site_study import SiteStudy
from radhaz.station.names import Tier
from radhaz.station.sections.site import FENCE

_LEFT, _RIGHT, _TOP = 34, WIDTH - 2, 2
_MOST_SECTOR, _LEAST_SECTOR = 20.0, 5.0
_LABEL_HEIGHT, _CHARACTER_WIDTH = 8.5, 4.3
_MOST_NAME_CHARACTERS = 24
_MOST_TICKS = 9
_SMOOTHINGS = 5

Box = tuple[float, float, float, float]


class PlanZone(NamedTuple):
    tier: Tier
    path: str


class Mark(NamedTuple):
    x: float
    y: float
    is_above: bool = False


class Label(NamedTuple):
    text: str
    box: Box
    """Left, top, width and height."""
    is_antenna: bool


@dataclass(frozen=True)
class SitePlan:
    width: float
    height: float
    left: float
    right: float
    top: float
    bottom: float
    east_ticks: list[Tick]
    north_ticks: list[Tick]
    scale_bar: Tick
    """Its length, and what that stands for."""
    zones: list[PlanZone]
    fence: list[Point]
    fence_point: Mark | None
    antennas: list[Mark]
    sectors: str
    places: list[Mark]
    labels: list[Label]
    unlabeled: int
    """How many places and exhibits had no room for a label."""
    beyond: list[str]
    """The places that lie outside the plan."""


def lay_out_site_plan(study: SiteStudy, keys: list[str]) -> SitePlan:
    """``keys`` are the members' labels on the plan."""
    grid, site = study.grid, study.site
    scale = (_RIGHT - _LEFT) / float(grid.east_m[-1] - grid.east_m[0])
    bottom = round(_TOP + float(grid.north_m[-1] - grid.north_m[0]) * scale, 2)

    def at(east_m: float, north_m: float) -> Point:
        x, y = (
            _LEFT + (east_m - grid.east_m[0]) * scale,
            bottom - (north_m - grid.north_m[0]) * scale,
        )
        return round(float(x), 2), round(float(y), 2)

    def is_inside(point: Point) -> bool:
        return _LEFT <= point[0] <= _RIGHT and _TOP <= point[1] <= bottom

    marks = {
        each.name: Mark(*at(each.east_m, each.north_m), each.is_above) for each in study.places
    }
    fence_point = marks.pop(FENCE, None)
    places = {name: mark for name, mark in marks.items() if is_inside(mark[:2])}
    antennas = [
        (key, each, at(each.east_m, each.north_m))
        for key, group in zip(keys, site.antennas, strict=True)
        for each in group
    ]
    points = [point for _, _, point in antennas]
    radius = min(_MOST_SECTOR, max(_LEAST_SECTOR, 0.45 * _usual_spacing(points)))
    labeler = _Labeler([*points, *(mark[:2] for mark in places.values())], bottom)
    # Each exhibit once, before any is labeled twice.
    firsts = {key: point for key, _, point in reversed(antennas)}
    wanted = [(_short(name), mark[:2], False) for name, mark in places.items()]
    wanted += [(key, firsts[key], True) for key in keys]
    unlabeled = sum(not labeler.add(*each) for each in wanted)
    for key, _, point in antennas:
        if point != firsts[key]:
            labeler.add(key, point, True)
    step_m = _round_step_m(float(grid.east_m[-1] - grid.east_m[0]))
    return SitePlan(
        width=WIDTH,
        height=bottom + 58,
        left=_LEFT,
        right=_RIGHT,
        top=_TOP,
        bottom=bottom,
        east_ticks=[Tick(at(m, 0)[0], _signed(m)) for m in _multiples(grid.east_m, step_m)],
        north_ticks=[Tick(at(0, m)[1], _signed(m)) for m in _multiples(grid.north_m, step_m)],
        scale_bar=Tick(round(step_m * scale, 2), rounding.within(step_m)),
        zones=_zones(grid, scale, bottom),
        fence=[at(*corner) for corner in site.corners],
        fence_point=fence_point,
        antennas=[Mark(*point) for point in points],
        sectors="".join(_sector(each, point, radius) for _, each, point in antennas),
        places=list(places.values()),
        labels=labeler.labels,
        unlabeled=unlabeled,
        beyond=[name for name in marks if name not in places],
    )


def _short(name: str) -> str:
    return name if len(name) <= _MOST_NAME_CHARACTERS else name[: _MOST_NAME_CHARACTERS - 1] + "…"


def _signed(value_m: float) -> str:
    return rounding.within(value_m).replace("-", "−")


def _round_step_m(width_m: float) -> float:
    decade_m = 10.0 ** math.floor(math.log10(width_m / _MOST_TICKS))
    return next(n * decade_m for n in (1, 2, 5, 10) if width_m / (n * decade_m) <= _MOST_TICKS)


def _multiples(values_m: Array, step_m: float) -> list[float]:
    first, last = math.ceil(values_m[0] / step_m), math.floor(values_m[-1] / step_m)
    return [n * step_m for n in range(first, last + 1)]


def _usual_spacing(points: list[Point]) -> float:
    spots = np.array([complex(*point) for point in points])
    gaps = np.abs(spots[:, None] - spots)
    return float(np.median(np.where(gaps > 0, gaps, math.inf).min(axis=1)))


def _zones(grid: Grid, scale: float, bottom: float) -> list[PlanZone]:
    xs = _LEFT + (grid.east_m - grid.east_m[0]) * scale
    ys = bottom - (grid.north_m - grid.north_m[0]) * scale
    # Between two points, the logarithm of the level is much nearer to a straight line.
    levels = np.log(np.maximum(grid.shares, 1e-30))
    contours = contourpy.contour_generator(xs, ys, levels, fill_type="OuterOffset")
    zones = []
    tiers: tuple[Tier, ...] = ("general", "occupational")
    for tier in tiers:
        shapes, offsets = contours.filled(math.log(TIMES_GENERAL[tier]), math.inf)[:2]
        rings = (
            _smoothed(ring[:-1])
            for shape, starts in zip(shapes, offsets, strict=True)
            for ring in np.split(np.asarray(shape), np.asarray(starts)[1:-1])
        )
        path = "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in ring) + "z" for ring in rings)
        zones += [PlanZone(tier, path)] if path else []
    return zones


def _smoothed(ring: Array) -> Array:
    """Where the level steps, a contour follows the grid's stairs."""
    for _ in range(_SMOOTHINGS if len(ring) > 4 * _SMOOTHINGS else 0):
        ring = (np.roll(ring, 1, axis=0) + 2 * ring + np.roll(ring, -1, axis=0)) / 4
    return ring


def _sector(antenna: PlacedAntenna, center: Point, radius: float) -> str:
    sector = antenna.sector
    pieces = max(1, math.ceil(sector.width_deg / 12))
    bearings = (
        math.radians(sector.start_deg + sector.width_deg * n / pieces) for n in range(pieces + 1)
    )
    arc = [(center[0] + radius * math.sin(b), center[1] - radius * math.cos(b)) for b in bearings]
    corners = arc if sector.is_whole else [center, *arc]
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in corners) + "z"


class _Labeler:
    """Puts each label beside its mark, where it covers no mark and no other label."""

    def __init__(self, marks: list[Point], bottom: float) -> None:
        self.labels: list[Label] = []
        self._bottom = bottom
        self._taken = np.array([(x - 3, y - 3, x + 3, y + 3) for x, y in marks])

    def add(self, text: str, mark: Point, is_antenna: bool) -> bool:
        width, height = _CHARACTER_WIDTH * len(text) + 3, _LABEL_HEIGHT
        for across, down in ((0, -1), (1, 0), (-1, 0), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)):
            left = mark[0] - width / 2 + across * (width / 2 + 4.5)
            top = mark[1] - height / 2 + down * (height / 2 + 4.5)
            right, bottom, taken = left + width, top + height, self._taken.T
            covers = (taken[0] < right) & (left < taken[2]) & (taken[1] < bottom) & (top < taken[3])
            if (
                left > _LEFT
                and right < _RIGHT
                and top > _TOP
                and bottom < self._bottom
                and not covers.any()
            ):
                self._taken = np.vstack([self._taken, (left, top, right, bottom)])
                self.labels.append(
                    Label(text, (round(left, 2), round(top, 2), width, height), is_antenna)
                )
                return True
        return False
