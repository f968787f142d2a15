"""How much ground a site's antennas put above a level, wherever that ground lies.

The plan's grid can end short of a long beam, and step over a small dish. So the ground is cut into
squares, and only those that a bound cannot clear are cut again.
"""

from typing import NamedTuple

import numpy as np

from radhaz.exposure.extent import farthest_m
from radhaz.exposure.placed_antenna import Points
from radhaz.exposure.pointing import Array
from radhaz.exposure.site_sum import SiteSum

_FIRST_CUTS = 16
_ENOUGH_SQUARES, _LEAST_SIDE_M = 4000, 0.02
# Its multiples spread evenly over a square, so the samples never fall in step with a row of dishes.
_SCATTER = np.array([0.7548776662466927, 0.5698402909980532])


class Ground(NamedTuple):
    """The ground on which some part of a standing person is above a level."""

    area_m2: float
    points_m: Array
    """Samples from all over it. A row is east and north."""


def find_ground_above(site: SiteSum, limit: float) -> Ground:
    """Measure the ground on which the sum is above so many times the general limit."""
    positions_m = np.array([(each.east_m, each.north_m) for each in site.all_antennas])
    # Where the sum is above the limit, some antenna gives more than an even share of it.
    reach_m = max(farthest_m(each.emitter, 0.0, limit / len(positions_m)) for each in site.members)
    low_m, high_m = positions_m.min(axis=0), positions_m.max(axis=0)
    centers_m = ((low_m + high_m) / 2)[np.newaxis]
    side_m, cuts = float(max(high_m - low_m)) + 2 * reach_m, _FIRST_CUTS
    while True:
        side_m /= cuts
        steps_m = (np.indices((cuts, cuts)).reshape(2, -1).T - (cuts - 1) / 2) * side_m
        centers_m = (centers_m[:, np.newaxis] + steps_m).reshape(-1, 2)
        if len(centers_m) > _ENOUGH_SQUARES or side_m < _LEAST_SIDE_M:
            break
        bounds = site.total(Points(*centers_m.T)._replace(leeway_m=side_m / np.sqrt(2)))
        centers_m, cuts = centers_m[bounds > limit], 2
        if not len(centers_m):
            return Ground(0.0, centers_m)
    samples_m = centers_m + (np.outer(np.arange(len(centers_m)), _SCATTER) % 1 - 0.5) * side_m
    above_m = samples_m[site.total(Points(*samples_m.T)) > limit]
    return Ground(len(above_m) * side_m**2, above_m)
