"""The outline of the space above a limit, in the upright plane through the beam."""

import math
from itertools import pairwise

from radhaz.exposure.extent import widest_angle_deg
from radhaz.exposure.field import Emitter
from radhaz.exposure.limits import TIMES_GENERAL, is_above
from radhaz.station.names import Tier

_RANGES = 48
_HALVINGS = 15
_ARC_STEP_DEG = 5

Corner = tuple[float, float]
"""Across and up from the antenna's center, in meters."""
_PolarPoint = tuple[float, float]
"""A range in meters, and an angle off the axis in degrees."""


def outline_m(
    emitter: Emitter, elevation_deg: float, tier: Tier, farthest_m: float
) -> list[Corner]:
    """Return the corners of the space above this limit, out to this range. There may be none."""
    upper_edge = _trace_edge(emitter, TIMES_GENERAL[tier], farthest_m)
    lower_edge = [(range_m, -angle_deg) for range_m, angle_deg in reversed(upper_edge)]
    corners = []
    for range_m, off_axis_deg in upper_edge + lower_edge:
        angle_rad = math.radians(elevation_deg + off_axis_deg)
        corners.append((range_m * math.cos(angle_rad), range_m * math.sin(angle_rad)))
    return corners


def _trace_edge(emitter: Emitter, limit: float, farthest_m: float) -> list[_PolarPoint]:
    """Follow the edge of the space on one side of the axis, from the center out to its tip."""
    edge = [
        (range_m, widest_angle_deg(emitter, range_m, limit))
        for range_m in _choose_ranges_m(emitter, limit, farthest_m)
    ]
    while edge and edge[-1][1] == 0:
        edge.pop()
    if not edge:
        return []
    tip_m = edge[-1][0]
    edge.append((tip_m, 0))

    # A wide turn is cut into short pieces, so that it is drawn as an arc.
    traced = []
    for (near_m, from_deg), (far_m, to_deg) in pairwise(edge):
        pieces = max(1, math.ceil(abs(to_deg - from_deg) / _ARC_STEP_DEG))
        for piece in range(pieces + 1):
            part = piece / pieces
            traced.append((near_m + part * (far_m - near_m), from_deg + part * (to_deg - from_deg)))
    return traced


def _choose_ranges_m(emitter: Emitter, limit: float, farthest_m: float) -> list[float]:
    """Return the ranges at which to look for the edge, nearest first.

    Among them are both sides of each step, and of each place where the space ends ahead or behind.
    """
    first_m = emitter.steps_m[0]
    growth = max(farthest_m / first_m, 1.0)
    # Closer together near the antenna, where the outline turns fastest.
    ranges_m = {first_m * growth ** ((n / _RANGES) ** 1.5) for n in range(_RANGES + 1)}
    ranges_m.add(0.0)
    for step_m in emitter.steps_m:
        if step_m <= max(farthest_m, first_m):
            ranges_m.update((math.nextafter(step_m, 0), step_m))
    for angle_deg in (0.0, 180.0):
        for near_m, far_m in pairwise(sorted(ranges_m)):
            starts_inside = is_above(emitter.share(near_m, angle_deg), limit)
            if starts_inside and not is_above(emitter.share(far_m, angle_deg), limit):
                ranges_m.update(_bracket_end_m(emitter, limit, angle_deg, near_m, far_m))
    return sorted(ranges_m)


def _bracket_end_m(
    emitter: Emitter, limit: float, angle_deg: float, inside_m: float, outside_m: float
) -> tuple[float, float]:
    """Close in, from both sides, on the range at which the space ends at this angle."""
    for _ in range(_HALVINGS):
        middle_m = (inside_m + outside_m) / 2
        if is_above(emitter.share(middle_m, angle_deg), limit):
            inside_m = middle_m
        else:
            outside_m = middle_m
    return inside_m, outside_m
