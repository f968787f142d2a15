"""Where everything goes in the side view, which is drawn from the field. Lengths are in points."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import TIMES_GENERAL, is_above
from radhaz.exposure.outline import outlines_m
from radhaz.pages import numbers
from radhaz.pages.density_figure import WIDTH, Point
from radhaz.station.names import Tier

_LEFT, _RIGHT, _TOP = 46, WIDTH - 2, 2
_LEAST_HEIGHT, _MOST_HEIGHT = 84, 136
_LEAST_PERSON_HEIGHT = 11
_LEAST_RADIUS = 2.5
_ROW_HEIGHT = 12
_LABEL_WIDTH = 150
# A boundary farther out than this many frames would shrink the rest to nothing.
_FARTHEST_BOUNDARY = 2.5
_OUTERMOST_FIRST: tuple[Tier, ...] = ("general", "occupational")


class SideViewZone(NamedTuple):
    tier: Tier
    outlines: list[list[Point]]


class KeepOutMark(NamedTuple):
    """A keep-out distance, marked under the ground. Two that print alike share a mark."""

    tier: Tier | None
    distance: numbers.PrintedDistance
    x: float
    y: float
    label_x: float
    label_anchor: str


@dataclass(frozen=True)
class SideView:
    width: float
    height: float
    left: float
    right: float
    top: float
    ground: float
    mast: float
    center_y: float
    height_label_y: float
    stretch: int
    """How many times larger heights are drawn than distances."""
    zones: list[SideViewZone]
    rim: list[Point]
    """An edge of the aperture, the control point of its curve, and the other edge."""
    back: Point
    axis: list[Point]
    person_x: float
    person_height: float
    boundary_x: float | None
    """None where there is none, or it is beyond the frame."""
    dimensions: list[KeepOutMark]
    legend_y: float


def lay_out_side_view(analysis: Analysis) -> SideView | None:
    stance, keep_out_m = analysis.mounting, analysis.keep_out_m
    if not stance or not keep_out_m or not keep_out_m["general"]:
        return None
    center_m, person_m = stance.center_height_m, stance.person_height_m
    size_m = analysis.span_m or analysis.overall.safe_distance_m["general"]
    ahead_m = max(keep_out_m["general"] * 1.1 + person_m / 3, size_m * 1.2)
    boundary_m = analysis.station.site.boundary_distance_m
    if boundary_m is not None and boundary_m < _FARTHEST_BOUNDARY * ahead_m:
        ahead_m = max(ahead_m, boundary_m * 1.05)
    behind_m = min(ahead_m, 1.1 * _reach_behind_m(analysis, size_m))
    high_m = max(center_m + size_m * 1.15, person_m * 1.3)
    across = min((_RIGHT - _LEFT) / (behind_m + ahead_m), _MOST_HEIGHT / high_m)
    # Beside a large dish, the person is made legible at the cost of the sky above it.
    room = max(1, int(_MOST_HEIGHT / (max(center_m + size_m * 0.55, person_m * 1.3) * across)))
    stretch = min(room, math.ceil(_LEAST_PERSON_HEIGHT / (person_m * across)))
    up = across * stretch
    ground = _TOP + max(_LEAST_HEIGHT, min(_MOST_HEIGHT, high_m * up * 1.2))
    spare = _RIGHT - _LEFT - (behind_m + ahead_m) * across
    mast, center_y = _LEFT + behind_m * across + spare / 4, ground - center_m * up
    sin, cos = (f(math.radians(stance.min_elevation_deg)) for f in (math.sin, math.cos))

    def at(across_m: float, up_m: float) -> Point:
        return round(mast + across_m * across, 2), round(center_y - up_m * up, 2)

    def on_beam(along_m: float, above_m: float) -> Point:
        return at(along_m * cos - above_m * sin, along_m * sin + above_m * cos)

    def in_frame(corners: list[Point]) -> list[Point]:
        for axis, edge, sign in ((0, _RIGHT, 1), (0, _LEFT, -1), (1, _TOP, -1), (1, ground, 1)):
            corners = _cut(corners, axis, edge, sign)
        return corners

    far_m = math.hypot(WIDTH / across, ground / up)
    zones = []
    for tier in _OUTERMOST_FIRST:
        shapes = outlines_m(analysis.emitter, stance.min_elevation_deg, tier, far_m)
        outlines = [in_frame([at(*corner) for corner in shape]) for shape in shapes]
        zones += [SideViewZone(tier, list(filter(None, outlines)))] if any(outlines) else []
    radius_m = max(_LEAST_RADIUS / up, (analysis.span_m or 0) / 2)
    depth_m = radius_m * 0.7 if analysis.station.antenna.has_feed else 0
    axis = in_frame([on_beam(0, 0), on_beam(far_m, 0)]) if analysis.span_m else []
    dimensions = _dimensions(keep_out_m, mast, across, ground)
    boundary_x = math.inf if boundary_m is None else at(boundary_m, 0)[0]
    legend_y = dimensions[-1].y + 19
    return SideView(
        width=WIDTH,
        height=legend_y + 4,
        left=_LEFT,
        right=_RIGHT,
        top=_TOP,
        ground=ground,
        mast=mast,
        center_y=center_y,
        height_label_y=min(center_y - 1, ground - 9),
        stretch=stretch,
        zones=zones,
        rim=[on_beam(0, radius_m), on_beam(-depth_m, 0), on_beam(0, -radius_m)],
        back=on_beam(-depth_m / 2, 0),
        axis=[min(axis), max(axis)] if axis else [],
        person_x=at(keep_out_m["general"], 0)[0],
        person_height=person_m * up,
        boundary_x=boundary_x if boundary_x <= _RIGHT else None,
        dimensions=dimensions,
        legend_y=legend_y,
    )


def _reach_behind_m(analysis: Analysis, least_m: float) -> float:
    reach_m = least_m
    while is_above(analysis.emitter.share(reach_m, 180.0), TIMES_GENERAL["general"]):
        reach_m *= 1.1
    return reach_m


def _dimensions(
    keep_out_m: dict[Tier, float], mast: float, across: float, ground: float
) -> list[KeepOutMark]:
    """The shorter one first, so that no line runs through the other's label."""
    shown = {tier: numbers.format_safe_distance(keep_out_m[tier]) for tier in _OUTERMOST_FIRST}
    is_one = shown["general"] == shown["occupational"]
    farthest_x = mast + keep_out_m["general"] * across
    marks: list[KeepOutMark] = []
    for tier in reversed(_OUTERMOST_FIRST[: 1 if is_one else 2]):
        if distance := shown[tier]:
            x, y = mast + keep_out_m[tier] * across, ground + 8 + _ROW_HEIGHT * len(marks)
            if _RIGHT - farthest_x > _LABEL_WIDTH:
                label = farthest_x + 5, "start"
            elif x - mast > _LABEL_WIDTH:
                label = (mast + x) / 2, "middle"
            else:
                label = (x + 5, "start") if mast < _LABEL_WIDTH else (mast - 5, "end")
            marks.append(KeepOutMark(None if is_one else tier, distance, x, y, *label))
    return marks


def _cut(corners: list[Point], axis: int, edge: float, sign: int) -> list[Point]:
    """The part of a polygon on one side of a level or upright line."""
    kept = []
    for start, end in zip(corners, [*corners[1:], *corners[:1]], strict=True):
        start_out, end_out = (sign * (corner[axis] - edge) for corner in (start, end))
        if start_out <= 0:
            kept.append(start)
        if start_out * end_out < 0:
            share = start_out / (start_out - end_out)
            x, y = (round(a + share * (b - a), 2) for a, b in zip(start, end, strict=True))
            kept.append((x, y))
    return kept
