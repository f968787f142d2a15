"""The little geometry that a fence or an outline needs. Corners are east and north, in meters."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any

Corner = tuple[float, float]
Corners = tuple[Corner, ...]
Side = tuple[Corner, Corner]


def without_repeats(corners: Sequence[Corner]) -> Corners:
    """Drop each corner that the next one repeats.

    Many people end the list with its first corner again.
    """
    following = [*corners[1:], *corners[:1]]
    return tuple(each for each, after in zip(corners, following, strict=True) if each != after)


def sides(corners: Corners) -> Iterator[Side]:
    """Return each side as its two ends. The last side closes the polygon."""
    return zip(corners, [*corners[1:], corners[0]], strict=True)


def length_m(corners: Corners) -> float:
    """Return the length of all the sides together."""
    return sum(math.dist(*side) for side in sides(corners))


def encloses(corners: Corners, east_m: Any, north_m: Any) -> Any:
    """Tell whether a point is inside, or do so for NumPy arrays of points.

    It is inside if a ray from it to the east crosses an odd number of sides.
    """
    inside: Any = False
    for (east_1, north_1), (east_2, north_2) in sides(corners):
        if north_1 != north_2:
            crossing_m = east_1 + (north_m - north_1) * (east_2 - east_1) / (north_2 - north_1)
            is_abreast = (north_1 > north_m) != (north_2 > north_m)
            inside = inside ^ (is_abreast & (east_m < crossing_m))
    return inside


def distance_m(corners: Corners, point: Corner) -> float:
    """Return how far a point is from a polygon, which may be one corner. Inside it, that is 0."""
    if encloses(corners, *point):
        return 0.0
    return min(_distance_to_side_m(side, point) for side in sides(corners))


def _distance_to_side_m(side: Side, point: Corner) -> float:
    start, end, spot = (complex(*each) for each in (*side, point))
    if start == end:
        return abs(spot - start)
    part = min(1.0, max(0.0, ((spot - start) / (end - start)).real))
    return abs(start + part * (end - start) - spot)


@lru_cache(maxsize=256)  # every station of a site asks about the same fence and outlines
def find_crossing(corners: Corners) -> tuple[Corner, Corner] | None:
    """Find two sides that meet other than at a shared corner, and return where each starts."""
    for (first, one), (second, other) in combinations(enumerate(sides(corners)), 2):
        are_neighbors = second - first in (1, len(corners) - 1)
        if not are_neighbors and _sides_meet(one, other):
            return one[0], other[0]
    return None


def _sides_meet(one: Side, other: Side) -> bool:
    # Two sides on one line would pass the test below however far apart they are.
    for axis in (0, 1):
        low, high = sorted(corner[axis] for corner in one)
        other_low, other_high = sorted(corner[axis] for corner in other)
        if high < other_low or other_high < low:
            return False
    return _reaches_line_of(one, other) and _reaches_line_of(other, one)


def _reaches_line_of(side: Side, other: Side) -> bool:
    """Tell whether a side touches or crosses the endless line through the other."""
    start, end = side
    return _turn(other, start) * _turn(other, end) <= 0


def _turn(side: Side, point: Corner) -> float:
    """Return a number that is positive for a point left of the side, and 0 for one in line."""
    start, end = side
    return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])
