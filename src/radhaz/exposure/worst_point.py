"""Finds where in a building or a yard, and on which floor, a standing person is worst off.

A beam can be narrower than any spacing that a whole building could be sampled at. So each place is
cut into cells, and a cell is dropped only when a bound on its level is no higher than the worst
point found so far. The rest are halved, and looked at again.
"""

from collections.abc import Callable, Sequence
from itertools import chain, product
from typing import NamedTuple

import numpy as np

from radhaz.exposure.placed_antenna import Points
from radhaz.exposure.pointing import Array
from radhaz.station import polygon
from radhaz.station.sections.site import NamedPlace

_PRECISION, _LEAST_SHARE_THAT_COUNTS = 5e-4, 1e-5
_SMALLEST_CELL_M = 0.002
# Around a smooth peak, thousands of cells are as good as one another.
_MOST_CELLS = 256

Measure = Callable[[Points], Array]
"""Gives the share of the general limit at each of some points."""


def find_worst_points(places: Sequence[NamedPlace], measure: Measure) -> Points:
    """Return the point of each place, in their order, at which the measure is highest.

    All the places are searched in step, as most of a measure's time does not grow with its points.
    """
    by_place = [[_Search(place, shape) for shape in place.shapes] for place in places]
    searches = list(chain.from_iterable(by_place))
    while unfinished := [search for search in searches if search.is_open]:
        cells = [search.halve_cells() for search in unfinished]
        spots, centers, leeways_m = (np.concatenate(each) for each in zip(*cells, strict=True))
        starts = np.cumsum([len(each.spots) for each in cells])[:-1]
        levels = np.split(measure(Points(*spots.T)), starts)
        bounds = np.split(measure(Points(*centers.T)._replace(leeway_m=leeways_m)), starts)
        for search, each, *measured in zip(unfinished, cells, levels, bounds, strict=True):
            search.keep_promising(each, *measured)
    worst = []
    for of_place in by_place:
        spots = np.array([search.worst for search in of_place])
        worst.append(spots[measure(Points(*spots.T)).argmax() if len(spots) > 1 else 0])
    return Points(*np.array(worst).reshape(-1, 3).T)


class _Cells(NamedTuple):
    """Boxes that cover what is left to search of a place. A row is east, north and floor."""

    spots: Array
    """For each, a point of the place that is in it or next to it."""
    centers: Array
    leeways_m: Array
    """From each center to its corners."""


class _Search:
    """The search of one shape of a place."""

    def __init__(self, place: NamedPlace, corners: polygon.Corners) -> None:
        self._corners = corners
        low = np.array([*np.min(self._corners, axis=0), place.lowest_floor_m])
        high = np.array([*np.max(self._corners, axis=0), place.floor_height_m])
        self._centers = ((low + high) / 2)[np.newaxis]
        self._half_size_m = (high - low) / 2
        self._top_m, self._bottom_m = place.floor_height_m, place.lowest_floor_m
        self._highest = -1.0
        self.worst = np.array([*self._corners[0], place.floor_height_m])

    @property
    def is_open(self) -> bool:
        """Whether a worse point may yet be found."""
        return len(self._centers) > 0 and self._half_size_m.max() > _SMALLEST_CELL_M

    def halve_cells(self) -> _Cells:
        """Halve each cell along its longer sides, and return those that touch the place."""
        is_long = self._half_size_m > self._half_size_m.max() / 2
        self._half_size_m = np.where(is_long, self._half_size_m / 2, self._half_size_m)
        steps = np.array([*product(*((-1, 1) if each else (0,) for each in is_long))])
        centers = (self._centers[:, np.newaxis] + steps * self._half_size_m).reshape(-1, 3)

        east_m, north_m = polygon.nearest_within(self._corners, centers[:, 0], centers[:, 1])
        outside_m = np.hypot(east_m - centers[:, 0], north_m - centers[:, 1])
        touches = outside_m <= np.hypot(*self._half_size_m[:2]) * (1 + 1e-9)
        spots = np.column_stack([east_m, north_m, self._floors_to_try_m(centers[:, 2])])
        leeways_m = np.full(touches.sum(), np.linalg.norm(self._half_size_m))
        return _Cells(spots[touches], centers[touches], leeways_m)

    def _floors_to_try_m(self, middles_m: Array) -> Array:
        """Return each cell's middle, or the roof or the ground if it has one: those peak most."""
        near_m = 1.5 * self._half_size_m[2]
        floors_m = np.where(middles_m - self._bottom_m < near_m, self._bottom_m, middles_m)
        return np.where(self._top_m - middles_m < near_m, self._top_m, floors_m)

    def keep_promising(self, cells: _Cells, levels: Array, bounds: Array) -> None:
        """Note the worst spot so far, and drop the cells that cannot hold a worse one."""
        if len(levels) and levels.max() > self._highest:
            self._highest, self.worst = float(levels.max()), cells.spots[levels.argmax()]
        to_beat = self._highest * (1 + _PRECISION) + _LEAST_SHARE_THAT_COUNTS
        highest_first = np.lexsort((-levels, -bounds))[:_MOST_CELLS]
        self._centers = cells.centers[highest_first[bounds[highest_first] > to_beat]]
