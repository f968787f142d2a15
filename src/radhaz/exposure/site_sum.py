"""The sum of a site's antennas at each place and along the fence, as if all were on at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.field import BeamAlone
from radhaz.exposure.limits import TIMES_GENERAL, is_above
from radhaz.exposure.placed_antenna import Array, PlacedAntenna, place_antennas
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
    """The sum at one place, and what each station adds to it."""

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
        """Return the share of this place's limit from every source together."""
        return sum(self.shares) + self.other_sources

    @property
    def is_above(self) -> bool:
        return is_above(self.total)


@dataclass(frozen=True)
class SiteSum:
    """The stations of one site, whose shares of the limit are added at each point."""

    members: Sequence[Analysis]

    @cached_property
    def antennas(self) -> list[list[PlacedAntenna]]:
        """Return each member's antennas, one for each of its positions."""
        return [place_antennas(member) for member in self.members]

    @cached_property
    def all_antennas(self) -> list[PlacedAntenna]:
        return list(chain.from_iterable(self.antennas))

    @cached_property
    def corners(self) -> polygon.Corners:
        """Return the fence's corners, from the first member that gives a fence."""
        for member in self.members:
            if member.station.site.corners:
                return member.station.site.corners
        return ()

    @cached_property
    def named_places(self) -> list[NamedPlace]:
        """Return the places that any member names, each once."""
        places: list[NamedPlace] = []
        for member in self.members:
            places.extend(member.station.site.places)
        return list(dict.fromkeys(places))

    @cached_property
    def _points(self) -> Points:
        named = self.named_places
        return (
            np.array([place.east_m for place in named], float),
            np.array([place.north_m for place in named], float),
            np.array([place.floor_height_m for place in named], float),
        )

    @cached_property
    def places(self) -> list[PlaceSum]:
        """Return the sum at each named place."""
        named, points = self.named_places, self._points
        # A row for each member, and a column for each place.
        shares = np.array([_sum_shares(each, points, _PIECES_AT_A_PLACE) for each in self.antennas])
        return [
            PlaceSum(
                place.name,
                place.east_m,
                place.north_m,
                place.floor_height_m,
                place.limit,
                place.other_sources,
                shares=(shares[:, number] / TIMES_GENERAL[place.limit]).tolist(),
            )
            for number, place in enumerate(named)
        ]

    def beam_shares(self, member: int) -> list[float]:
        """Return, for each named place, the share of the general limit in a beam that it is in.

        It is 0 if no beam of that member can reach the place. A shutoff is given no credit.
        """
        emitter = self.members[member].unblocked_emitter
        beam = BeamAlone(emitter.fields, emitter.adds_up)
        highest = np.zeros(len(self.named_places))
        for antenna in self.antennas[member]:
            shares = replace(antenna, emitter=beam).shares(*self._points, _PIECES_AT_A_PLACE)
            highest = np.maximum(highest, shares)
        return [float(share) for share in highest]

    def total(self, points: Points, pieces: int = 0) -> Array:
        """Return the sum at each point, in shares of the general limit."""
        return _sum_shares(self.all_antennas, points, pieces)

    def on_the_ground(self, east_m: float, north_m: float) -> PlaceSum:
        """Return the sum at a point of the fence, or beyond it."""
        point = np.array([east_m]), np.array([north_m]), 0.0
        shares = [float(_sum_shares(each, point, _PIECES_AT_A_PLACE)[0]) for each in self.antennas]
        return PlaceSum(FENCE, east_m, north_m, 0.0, "general", 0.0, shares)

    @cached_property
    def fence(self) -> PlaceSum | None:
        """Find the fence's worst point, by looking more closely around the highest samples."""
        if not self.corners:
            return None
        totals = self._fence_totals
        is_peak = (totals >= np.roll(totals, 1)) & (totals >= np.roll(totals, -1))
        highest_first = np.argsort(-totals[is_peak], kind="stable")
        peaks_m = self._samples_m[is_peak][highest_first[:_PEAKS_LOOKED_INTO]]

        offsets_m = np.linspace(-1, 1, _SAMPLES_A_PEAK) * self._spacing_m
        nearby_m = np.add.outer(peaks_m, offsets_m).ravel()
        east_m, north_m, floor_m = self._on_fence(np.concatenate([peaks_m, nearby_m]))
        worst = np.argmax(self.total((east_m, north_m, floor_m), _PIECES_ON_THE_FENCE))
        return self.on_the_ground(float(east_m[worst]), float(north_m[worst]))

    @cached_property
    def _spacing_m(self) -> float:
        """Return how far apart the fence is sampled."""
        spans_m = (each.span_m / _SAMPLES_A_SPAN for each in self.members if each.span_m)
        return min([_WIDEST_SPACING_M, *spans_m])

    @cached_property
    def _corners_along_m(self) -> Array:
        """Return how far along the fence each corner is, and last the fence's whole length."""
        lengths_m = [math.dist(start, end) for start, end in polygon.sides(self.corners)]
        return np.cumsum([0.0, *lengths_m])

    @cached_property
    def _samples_m(self) -> Array:
        """Return how far along the fence each sample is. Every corner is one."""
        ends_m = self._corners_along_m
        return np.union1d(np.arange(0, ends_m[-1], self._spacing_m), ends_m[:-1])

    def _on_fence(self, along_m: Array) -> Points:
        """Return the points that are these distances along the fence from its first corner."""
        ends_m = self._corners_along_m
        closed = np.array([*self.corners, self.corners[0]])
        along_m = along_m % ends_m[-1]
        east_m = np.interp(along_m, ends_m, closed[:, 0])
        north_m = np.interp(along_m, ends_m, closed[:, 1])
        return east_m, north_m, 0.0

    @cached_property
    def _fence_totals(self) -> Array:
        return self.total(self._on_fence(self._samples_m), _PIECES_ON_THE_FENCE)

    def mending_elevation_deg(self, place: PlaceSum, raised: Sequence[int]) -> int | None:
        """Find the least elevation, in whole degrees, that brings a place within its limit.

        It is given to the members whose numbers are in ``raised``. None means that none would do.
        """
        allowed = (1 - place.other_sources) * TIMES_GENERAL[place.limit]
        points: Points
        if place is self.fence:
            # Raising an antenna lowers every point, so only those near the limit need looking at.
            is_high = self._fence_totals > allowed / 2
            east_m, north_m, _ = self._on_fence(self._samples_m[is_high])
            points = np.append(east_m, place.east_m), np.append(north_m, place.north_m), 0.0
            pieces = _PIECES_ON_THE_FENCE
            totals = self.total(points, pieces)
        else:
            points = np.array([place.east_m]), np.array([place.north_m]), place.floor_height_m
            pieces = _PIECES_AT_A_PLACE
            totals = np.array([sum(place.shares) * TIMES_GENERAL[place.limit]])

        antennas = list(chain.from_iterable(self.antennas[number] for number in raised))
        others = totals - _sum_shares(antennas, points, pieces)

        def mends(elevation_deg: int) -> bool:
            higher = [_raise_antenna(each, elevation_deg) for each in antennas]
            new_totals = others + _sum_shares(higher, points, pieces)
            return not is_above(float(new_totals.max()), allowed)

        low_deg, high_deg = 0, int(min(each.mounting.max_elevation_deg for each in antennas))
        if allowed <= 0 or not mends(high_deg):
            return None
        while high_deg - low_deg > 1:
            middle_deg = (low_deg + high_deg) // 2
            if mends(middle_deg):
                high_deg = middle_deg
            else:
                low_deg = middle_deg
        return high_deg


def _raise_antenna(antenna: PlacedAntenna, elevation_deg: float) -> PlacedAntenna:
    """Return the antenna as it would be if it never pointed below this elevation."""
    least_deg = max(antenna.mounting.min_elevation_deg, elevation_deg)
    return replace(antenna, mounting=antenna.mounting._replace(min_elevation_deg=least_deg))


def _sum_shares(antennas: Sequence[PlacedAntenna], points: Points, pieces: int) -> Array:
    east_m, north_m, floor_m = points
    total = np.zeros(east_m.shape)
    for antenna in antennas:
        total += antenna.shares(east_m, north_m, floor_m, pieces)
    return total
