"""The least elevation that would bring a place within its limit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from radhaz.exposure.limits import TIMES_GENERAL, is_above
from radhaz.exposure.placed_antenna import PlacedAntenna, Points
from radhaz.exposure.site_sum import (
    PIECES_AT_A_PLACE,
    PIECES_IN_A_SEARCH,
    PlaceSum,
    SiteSum,
    find_worst,
    sum_shares,
)

_MOST_ROUNDS = 8


def find_passing_elevation_deg(site: SiteSum, place: PlaceSum, raised: Sequence[int]) -> int | None:
    """Find the least elevation, in whole degrees, that brings a place within its limit.

    It is given to the members whose numbers are in ``raised``. None means that none would do.
    """
    trial = _Trial([], [], allowed=(1 - place.other_sources) * TIMES_GENERAL[place.limit])
    for number, antennas in enumerate(site.antennas):
        (trial.raised if number in raised else trial.others).extend(antennas)

    if place.place is None:
        # Raising an antenna lowers every point, so only those near the limit need looking at.
        high = site.fence_points_above(trial.allowed / 2)
        points = Points(
            np.append(high.east_m, place.east_m), np.append(high.north_m, place.north_m)
        )
        return trial.find_elevation_deg(points, PIECES_IN_A_SEARCH)

    # A raised beam may still pass through a higher floor, so that point is then counted too.
    spots = [(place.east_m, place.north_m, place.floor_height_m)]
    for _ in range(_MOST_ROUNDS):
        elevation_deg = trial.find_elevation_deg(Points(*np.array(spots).T), PIECES_AT_A_PLACE)
        if elevation_deg is None:
            return None
        mended = [*trial.others, *trial.raised_to(elevation_deg)]
        worst = find_worst(mended, [place.place])
        if not is_above(float(sum_shares(mended, worst, PIECES_AT_A_PLACE)[0]), trial.allowed):
            return elevation_deg
        east_m, north_m, floor_m = (float(np.asarray(each)[0]) for each in worst[:3])
        spots += [(east_m, north_m, floor_m), (east_m, north_m, place.place.floor_height_m)]
    return None


@dataclass
class _Trial:
    """A site's antennas, some of which may be raised, and the sum that they must keep to."""

    raised: list[PlacedAntenna]
    others: list[PlacedAntenna]
    allowed: float

    def raised_to(self, elevation_deg: float) -> list[PlacedAntenna]:
        """Return the raised antennas as they would be if they never pointed below this."""
        return [replace(each, pointing=each.pointing.above(elevation_deg)) for each in self.raised]

    def find_elevation_deg(self, points: Points, pieces: int) -> int | None:
        """Find the least elevation that keeps the sum at these points to what is allowed."""
        from_others = sum_shares(self.others, points, pieces)

        def mends(elevation_deg: int) -> bool:
            totals = from_others + sum_shares(self.raised_to(elevation_deg), points, pieces)
            return not is_above(float(totals.max()), self.allowed)

        low_deg, high_deg = 0, int(min(each.pointing.max_elevation_deg for each in self.raised))
        if self.allowed <= 0 or not mends(high_deg):
            return None
        while high_deg - low_deg > 1:
            middle_deg = (low_deg + high_deg) // 2
            if mends(middle_deg):
                high_deg = middle_deg
            else:
                low_deg = middle_deg
        return high_deg
