"""The sum of a site's antennas at each place and along the fence, as if all were on at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import TIMES_GENERAL, is_above
from radhaz.exposure.placed_antenna import Array, PlacedAntenna, placed
from radhaz.station import polygon
from radhaz.station.names import Tier
from radhaz.station.sections.site import FENCE, NamedPlace

_PIECES_AT_A_PLACE, _PIECES_ON_THE_FENCE = 16, 1
# A beam is two spans wide, so eight samples or more fall in one that crosses the fence.
_SAMPLES_A_SPAN = 4
_WIDEST_SPACING_M = 0.25
_PEAKS_LOOKED_INTO, _SAMPLES_A_PEAK = 8, 33

Points = tuple[Array, Array, Array | float]
"""East, north, and the height of the floor."""


@dataclass(frozen=True)
class PlaceSum:
    name: str
    east_m: float
    north_m: float
    floor_height_m: float
    limit: Tier
    other_sources: float
    shares: list[float]
    """Each member's share of this place's limit, with all its positions together."""

    @property
    def total(self) -> float:
        return sum(self.shares) + self.other_sources

    @property
    def is_above(self) -> bool:
        return is_above(self.total)


@dataclass(frozen=True)
class SiteSum:
    members: Sequence[Analysis]

    @cached_property
    def antennas(self) -> list[list[PlacedAntenna]]:
        """Each member's."""
        return list(map(placed, self.members))

    @cached_property
    def corners(self) -> polygon.Corners:
        return next(filter(None, (each.station.site.corners for each in self.members)), ())

    @cached_property
    def named_places(self) -> list[NamedPlace]:
        return list(dict.fromkeys(p for each in self.members for p in each.station.site.places))

    @cached_property
    def places(self) -> list[PlaceSum]:
        named = self.named_places
        east_m, north_m, floor_m = (
            np.array([getattr(place, name) for place in named], float)
            for name in ("east_m", "north_m", "floor_height_m")
        )
        points = east_m, north_m, floor_m
        shares = np.array([_shares(each, points, _PIECES_AT_A_PLACE) for each in self.antennas])
        return [
            PlaceSum(
                *(place.name, place.east_m, place.north_m, place.floor_height_m),
                *(place.limit, place.other_sources),
                (shares[:, number] / TIMES_GENERAL[place.limit]).tolist(),
            )
            for number, place in enumerate(named)
        ]

    def total(self, points: Points, pieces: int = 0) -> Array:
        """In shares of the general limit."""
        return _shares([each for group in self.antennas for each in group], points, pieces)

    def on_the_ground(self, east_m: float, north_m: float) -> PlaceSum:
        """A point of the fence, or beyond it."""
        point = np.array([east_m]), np.array([north_m]), 0.0
        shares = [float(_shares(each, point, _PIECES_AT_A_PLACE)[0]) for each in self.antennas]
        return PlaceSum(FENCE, east_m, north_m, 0.0, "general", 0.0, shares)

    @cached_property
    def fence(self) -> PlaceSum | None:
        """Its worst point."""
        if not self.corners:
            return None
        along_m, totals = self._samples_m, self._fence_totals
        is_peak = (totals >= np.roll(totals, 1)) & (totals >= np.roll(totals, -1))
        peaks_m = along_m[is_peak][np.argsort(-totals[is_peak], kind="stable")[:_PEAKS_LOOKED_INTO]]
        nearby_m = np.linspace(-1, 1, _SAMPLES_A_PEAK) * self._spacing_m
        points = self._on_fence(np.concatenate([peaks_m, np.add.outer(peaks_m, nearby_m).ravel()]))
        worst = np.argmax(self.total(points, _PIECES_ON_THE_FENCE))
        return self.on_the_ground(float(points[0][worst]), float(points[1][worst]))

    @cached_property
    def _spacing_m(self) -> float:
        spans_m = (each.span_m / _SAMPLES_A_SPAN for each in self.members if each.span_m)
        return min([_WIDEST_SPACING_M, *spans_m])

    @cached_property
    def _corners_along_m(self) -> Array:
        return np.cumsum([0.0, *(math.dist(*side) for side in polygon.sides(self.corners))])

    @cached_property
    def _samples_m(self) -> Array:
        ends_m = self._corners_along_m
        return np.union1d(np.arange(0, ends_m[-1], self._spacing_m), ends_m[:-1])

    def _on_fence(self, along_m: Array) -> Points:
        ends_m, closed = self._corners_along_m, np.array([*self.corners, self.corners[0]])
        east_m, north_m = (np.interp(along_m % ends_m[-1], ends_m, each) for each in closed.T)
        return east_m, north_m, 0.0

    @cached_property
    def _fence_totals(self) -> Array:
        return self.total(self._on_fence(self._samples_m), _PIECES_ON_THE_FENCE)

    def mending_elevation_deg(self, place: PlaceSum, raised: Sequence[int]) -> int | None:
        """The least whole degree that, given to these members, would mend the place."""
        points: Points = np.array([place.east_m]), np.array([place.north_m]), place.floor_height_m
        totals, pieces = (
            np.array([sum(place.shares) * TIMES_GENERAL[place.limit]]),
            _PIECES_AT_A_PLACE,
        )
        allowed = (1 - place.other_sources) * TIMES_GENERAL[place.limit]
        if place is self.fence:
            # Raising an antenna lowers every point, so only those near the limit need looking at.
            is_high = self._fence_totals > allowed / 2
            east_m, north_m, _ = self._on_fence(self._samples_m[is_high])
            points = np.append(east_m, place.east_m), np.append(north_m, place.north_m), 0.0
            pieces = _PIECES_ON_THE_FENCE
            totals = self.total(points, pieces)
        antennas = [each for number in raised for each in self.antennas[number]]
        others = totals - _shares(antennas, points, pieces)

        def mends(elevation_deg: int) -> bool:
            higher = [_raised(each, elevation_deg) for each in antennas]
            return not is_above(float((others + _shares(higher, points, pieces)).max()), allowed)

        low_deg, high_deg = 0, int(min(each.mounting.max_elevation_deg for each in antennas))
        if allowed <= 0 or not mends(high_deg):
            return None
        while high_deg - low_deg > 1:
            middle_deg = (low_deg + high_deg) // 2
            low_deg, high_deg = (
                (low_deg, middle_deg) if mends(middle_deg) else (middle_deg, high_deg)
            )
        return high_deg


def _raised(antenna: PlacedAntenna, elevation_deg: float) -> PlacedAntenna:
    least_deg = max(antenna.mounting.min_elevation_deg, elevation_deg)
    return replace(antenna, mounting=antenna.mounting._replace(min_elevation_deg=least_deg))


def _shares(antennas: Sequence[PlacedAntenna], points: Points, pieces: int) -> Array:
    return sum((each.shares(*points, pieces) for each in antennas), np.zeros(points[0].shape))
