"""How far from the antenna, on a level surface, a standing person can be above a limit.

The level has steps, and is not monotonic along the ground, so no one bracket can be halved.
Instead the space that a person can fill is cut into boxes, the farthest first. A box is dropped
only when a bound on its level is within the limit, so the distance is never too short.
"""

import heapq
import math
from itertools import pairwise
from typing import NamedTuple

from radhaz.exposure.extent import edges_m
from radhaz.exposure.field import Emitter
from radhaz.exposure.limits import TIMES_GENERAL, is_above
from radhaz.station.names import Tier

_ROUND_ELEVATIONS_DEG = (5.0, 10.0, 15.0, 20.0, 30.0, 40.0, 50.0)
_PRECISION = 1e-5
_FARTHEST_M = 1e7
# In binary, a head 2 m up is a hair less than 1.3 m below a center at 3.3 m.
_ROUNDING_M = 1e-12


class Mounting(NamedTuple):
    """How an antenna stands over the surface that people are on."""

    center_height_m: float
    person_height_m: float
    min_elevation_deg: float
    max_elevation_deg: float = 90.0


class _Box(NamedTuple):
    """A part of the space that a person can fill, across and up from the antenna's center.

    Boxes sort farthest first, then narrowest.
    """

    minus_far_m: float
    width_m: float
    near_m: float
    low_m: float
    high_m: float

    @property
    def far_m(self) -> float:
        return -self.minus_far_m

    @property
    def spread_m(self) -> float:
        """Return how much the range differs between the box's bottom and its top."""
        return math.hypot(self.near_m, self.high_m) - math.hypot(self.near_m, self.low_m)


def elevations_from(least_deg: float) -> list[float]:
    """Return the least elevation, and some round ones above it, for a table."""
    return [least_deg, *(each for each in _ROUND_ELEVATIONS_DEG if each > least_deg)]


def keep_out_m(emitter: Emitter, mounting: Mounting, tier: Tier) -> float:
    """Find the farthest horizontal distance at which a standing person is above this limit."""
    return distance_above_m(emitter, mounting, TIMES_GENERAL[tier])


def distance_above_m(emitter: Emitter, mounting: Mounting, limit: float) -> float:
    """Find the keep-out distance for a limit of so many times the general one.

    It is 0 if no standing person is above that limit, and otherwise long by about one part in
    100,000.
    """
    # Below the center, a point is no worse than one at its range that is higher and farther out.
    head_m = mounting.person_height_m - mounting.center_height_m - _ROUNDING_M
    low_m = min(head_m, 0.0)
    edges = edges_m(emitter, limit)

    boxes = sorted(_make_box(near_m, far_m, low_m, head_m) for near_m, far_m in pairwise(edges))
    while boxes:
        box = heapq.heappop(boxes)
        if not is_above(_bound_share(emitter, mounting, box), limit):
            continue
        if max(box.width_m, box.spread_m) <= _PRECISION * max(box.far_m, edges[1]):
            return box.far_m
        for half in _halve_box(box):
            heapq.heappush(boxes, half)
    return 0.0


def highest_share_beyond(emitter: Emitter, mounting: Mounting, distance_m: float) -> float:
    """Find the highest share of the general limit at a person who stands this far away or more."""
    head_m = mounting.person_height_m - mounting.center_height_m - _ROUNDING_M
    box = _make_box(distance_m, _FARTHEST_M, min(head_m, 0.0), head_m)
    boxes: list[tuple[float, float, _Box]] = []
    # The box with the highest bound is halved until it is so small that its bound is its level.
    while max(box.width_m, box.spread_m) > _PRECISION * max(box.far_m, 1.0):
        for half in _halve_box(box):
            size_m = half.width_m + half.spread_m
            heapq.heappush(boxes, (-_bound_share(emitter, mounting, half), size_m, half))
        *_, box = heapq.heappop(boxes)
    return _bound_share(emitter, mounting, box)


def _make_box(near_m: float, far_m: float, low_m: float, high_m: float) -> _Box:
    return _Box(-far_m, far_m - near_m, near_m, low_m, high_m)


def _halve_box(box: _Box) -> tuple[_Box, _Box]:
    """Cut a box across whichever of its height and its width changes the range more."""
    near_m, far_m, low_m, high_m = box.near_m, box.far_m, box.low_m, box.high_m
    if box.spread_m > box.width_m:
        middle_m = (low_m + high_m) / 2
        return _make_box(near_m, far_m, low_m, middle_m), _make_box(near_m, far_m, middle_m, high_m)
    middle_m = (near_m + far_m) / 2
    return _make_box(near_m, middle_m, low_m, high_m), _make_box(middle_m, far_m, low_m, high_m)


def _bound_share(emitter: Emitter, mounting: Mounting, box: _Box) -> float:
    """Return a share that no point of the box is above, for any permitted pointing."""
    near_m, far_m = box.near_m, box.far_m
    # Seen from the center, the highest corner is a near one if it is above, and a far one if not.
    highest_corner_m = near_m if box.high_m > 0 else far_m
    highest_deg = math.degrees(math.atan2(box.high_m, highest_corner_m))
    lowest_deg = math.degrees(math.atan2(box.low_m, far_m))
    least_angle_deg = max(
        0.0, mounting.min_elevation_deg - highest_deg, lowest_deg - mounting.max_elevation_deg
    )
    nearest_m, farthest_m = math.hypot(near_m, box.low_m), math.hypot(far_m, box.high_m)
    return emitter.highest_share(nearest_m, farthest_m, least_angle_deg)
