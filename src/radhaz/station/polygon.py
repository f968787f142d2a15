"""The little geometry that a fence or an outline needs. Corners are east and north, in meters."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

Corner = tuple[float, float]
Corners = tuple[Corner, ...]
Side = tuple[Corner, Corner]

CLOSING_GAP_M = 0.5
"""A last click that is this near to the first was meant to close the ring."""
_MOST_AROUND_M = 20_000
_MOST_PAIRS_AT_ONCE = 100_000


class Fault(NamedTuple):
    """Why some corners are no polygon, and the index of the one to blame, if any."""

    code: str
    message: str
    corner: int | None = None


def as_ring(corners: Sequence[Corner]) -> Corners:
    """Drop each corner that the next one repeats, and a last one that just overshoots the first.

    Many people end the list with its first corner again, or as near to it as they can click.
    """
    following = [*corners[1:], *corners[:1]]
    ring = tuple(each for each, after in zip(corners, following, strict=True) if each != after)
    if len(ring) < 4:
        return ring
    gap_m = math.dist(ring[0], ring[-1])
    # In a very small shape, such a gap is a side.
    if gap_m <= CLOSING_GAP_M and find_crossing(ring) and gap_m < length_m(ring) / 20:
        return ring[:-1]
    return ring


def find_fault(as_listed: Sequence[Corner], what: str, subject: str) -> Fault | None:
    """Check the corners of a "fence" or an "outline". ``subject`` names the list of them."""
    corners = as_ring(as_listed)
    if len(corners) < 3:
        around = "the site" if what == "fence" else "the place"
        message = f"{subject} needs three corners or more; list them in order around {around}"
        return Fault("invalid_value", message)
    if crossing := find_crossing(corners):
        first, second = (as_listed.index(corner) for corner in crossing)
        message = (
            f"the {what} crosses itself, on its way from corner {first + 1} and from corner "
            f"{second + 1}; list the corners in the order that you would walk them"
        )
        return Fault("conflict", message, second)
    if length_m(corners) > _MOST_AROUND_M:
        message = (
            f"the {what} is over the limit of {_MOST_AROUND_M // 1000} km long; check the units, "
            f"or give an inner {what}"
        )
        return Fault("too_large", message)
    return None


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
    east_m, north_m = np.broadcast_arrays(east_m, north_m)
    starts = _as_complex(corners).reshape(-1, *[1] * east_m.ndim)
    ends = np.roll(starts, -1, axis=0)
    crossings: Any = 0
    # As many sides at once as keep the arrays small, for a plan's grid has very many points.
    step = max(1, _MOST_PAIRS_AT_ONCE // max(1, east_m.size))
    for first in range(0, len(starts), step):
        start, end = starts[first : first + step], ends[first : first + step]
        is_abreast = (start.imag > north_m) != (end.imag > north_m)
        rise_m = np.where(start.imag == end.imag, 1, end.imag - start.imag)
        crossing_m = start.real + (north_m - start.imag) * (end.real - start.real) / rise_m
        crossings = crossings + (is_abreast & (east_m < crossing_m)).sum(axis=0)
    return crossings % 2 == 1


def nearest_within(corners: Corners, east_m: Any, north_m: Any) -> tuple[Any, Any]:
    """Return each point if it is inside a polygon, and otherwise the nearest point of its sides."""
    points = east_m + 1j * north_m
    starts = _as_complex(corners)[:, np.newaxis]
    if len(corners) == 1:
        return np.full(len(points), corners[0][0]), np.full(len(points), corners[0][1])
    along = np.roll(starts, -1, axis=0) - starts
    on_sides = starts + np.clip(((points - starts) / along).real, 0, 1) * along
    nearest = on_sides[np.abs(on_sides - points).argmin(axis=0), np.arange(len(points))]
    within = np.where(encloses(corners, east_m, north_m), points, nearest)
    return within.real, within.imag


def _as_complex(corners: Corners) -> Any:
    return np.fromiter(chain.from_iterable(corners), float).view(complex)


def joined(shapes: Sequence[Corners]) -> Corners:
    """Return the corners of one shape, or of several, each ending with its first corner again."""
    if len(shapes) == 1:
        return shapes[0]
    return tuple(corner for shape in shapes for corner in (*shape, shape[0]))


def distance_m(corners: Corners, point: Corner) -> float:
    """Return how far a point is from a polygon, one corner, or the nearest of some ``joined``.

    Inside a polygon, that is 0.
    """
    end = corners.index(corners[0], 1) if corners[0] in corners[1:] else len(corners)
    east_m, north_m = nearest_within(corners[:end], *np.array([point]).T)
    first_m = math.dist(point, (east_m[0], north_m[0]))
    others = corners[end + 1 :]
    return min(first_m, distance_m(others, point)) if others else first_m


@lru_cache(maxsize=256)  # every station of a site asks about the same fence and outlines
def find_crossing(corners: Corners) -> tuple[Corner, Corner] | None:
    """Find two sides that meet other than at a shared corner, and return where each starts."""
    all_sides = list(sides(corners))
    ends = np.array(all_sides)
    low, high = ends.min(axis=1), ends.max(axis=1)
    # Only sides whose boxes overlap can meet. Two on one line would pass the test below regardless.
    reaches = (low[:, np.newaxis] <= high).all(axis=2)
    for first, second in np.argwhere(np.triu(reaches & reaches.T, 2)):
        one, other = all_sides[first], all_sides[second]
        are_neighbors = second - first == len(corners) - 1
        if not are_neighbors and _reaches_line_of(one, other) and _reaches_line_of(other, one):
            return one[0], other[0]
    return None


def _reaches_line_of(side: Side, other: Side) -> bool:
    """Tell whether a side touches or crosses the endless line through the other."""
    start, end = side
    return _turn(other, start) * _turn(other, end) <= 0


def _turn(side: Side, point: Corner) -> float:
    """Return a number that is positive for a point left of the side, and 0 for one in line."""
    start, end = side
    return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])
