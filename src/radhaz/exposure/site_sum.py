"""The sum of a site's antennas at each place and along the fence, as if all were on at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import chain

import numpy as np

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.field import BeamAlone
from radhaz.exposure.limits import TIMES_GENERAL, is_above
from radhaz.exposure.placed_antenna import PlacedAntenna, Points, place_antennas
from radhaz.exposure.pointing import Array
from radhaz.exposure.worst_point import find_worst_points
from radhaz.station import polygon
from radhaz.station.names import Tier
from radhaz.station.sections.site import FENCE, NamedPlace

_PIECES_AT_A_PLACE, _PIECES_IN_A_SEARCH = 16, 1
# A beam is two spans wide, so eight samples or more fall in one that crosses the fence.
_SAMPLES_A_SPAN = 4
_WIDEST_SPACING_M = 0.25
_PEAKS_LOOKED_INTO, _SAMPLES_A_PEAK = 8, 33
_MOST_ROUNDS_OF_MENDING = 8


@dataclass(frozen=True)
class PlaceSum:
    """The sum at the worst point of one place, and what each station adds to it."""

    name: str
    east_m: float
    north_m: float
    floor_height_m: float
    limit: Tier
    other_sources: float
    shares: list[float]
    """Each member's share of this place's limit, with all its positions together."""
    place: NamedPlace | None = None
    """None for the fence."""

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
    other_places: Sequence[NamedPlace] = ()
    """Those that only the map gives, and no member lists."""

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
        """Return the places that any member names, each once, and then the map's others."""
        places: list[NamedPlace] = []
        for member in self.members:
            places.extend(member.station.site.places)
        return [*dict.fromkeys(places), *self.other_places]

    @cached_property
    def places(self) -> list[PlaceSum]:
        """Return the sum at each named place."""
        return self.sum_at(self.named_places)

    def sum_at(self, places: Sequence[NamedPlace]) -> list[PlaceSum]:
        """Return the sum at the worst point of each of these places."""
        worst = _find_worst(self.all_antennas, places)
        floors_m = np.asarray(worst.floor_m)
        # A row for each member, and a column for each place.
        shares = np.array([_sum_shares(each, worst, _PIECES_AT_A_PLACE) for each in self.antennas])
        return [
            PlaceSum(
                place.name,
                float(worst.east_m[number]),
                float(worst.north_m[number]),
                float(floors_m[number]),
                place.limit,
                place.other_sources,
                shares=(shares[:, number] / TIMES_GENERAL[place.limit]).tolist(),
                place=place,
            )
            for number, place in enumerate(places)
        ]

    def beam_shares(self, member: int) -> list[float]:
        """Return, for each named place, the share of the general limit in a beam that it is in.

        It is 0 if no beam of that member can reach the place. A shutoff is given no credit.
        """
        emitter = self.members[member].unblocked_emitter
        beam = BeamAlone(emitter.fields, emitter.adds_up)
        beams = [replace(antenna, emitter=beam) for antenna in self.antennas[member]]

        def measure(points: Points, pieces: int = _PIECES_IN_A_SEARCH) -> Array:
            return reduce(np.maximum, (each.shares(points, pieces) for each in beams))

        worst = find_worst_points(self.named_places, measure)
        return [float(share) for share in measure(worst, _PIECES_AT_A_PLACE)]

    def total(self, points: Points, pieces: int = 0) -> Array:
        """Return the sum at each point, in shares of the general limit."""
        return _sum_shares(self.all_antennas, points, pieces)

    def on_the_ground(self, east_m: float, north_m: float) -> PlaceSum:
        """Return the sum at a point of the fence, or beyond it."""
        point = Points(np.array([east_m]), np.array([north_m]))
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
        points = self._on_fence(np.concatenate([peaks_m, nearby_m]))
        worst = np.argmax(self.total(points, _PIECES_IN_A_SEARCH))
        return self.on_the_ground(float(points.east_m[worst]), float(points.north_m[worst]))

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
        return Points(east_m, north_m)

    @cached_property
    def _fence_totals(self) -> Array:
        return self.total(self._on_fence(self._samples_m), _PIECES_IN_A_SEARCH)

    def mending_elevation_deg(self, place: PlaceSum, raised: Sequence[int]) -> int | None:
        """Find the least elevation, in whole degrees, that brings a place within its limit.

        It is given to the members whose numbers are in ``raised``. None means that none would do.
        """
        allowed = (1 - place.other_sources) * TIMES_GENERAL[place.limit]
        antennas = list(chain.from_iterable(self.antennas[number] for number in raised))
        others = [
            each for n, group in enumerate(self.antennas) if n not in raised for each in group
        ]
        east_m, north_m, floor_m = [place.east_m], [place.north_m], [place.floor_height_m]
        if place.place is None:
            # Raising an antenna lowers every point, so only those near the limit need looking at.
            high = self._on_fence(self._samples_m[self._fence_totals > allowed / 2])
            points = Points(np.append(high.east_m, east_m), np.append(high.north_m, north_m))
            return _find_elevation_deg(antennas, others, points, _PIECES_IN_A_SEARCH, allowed)

        # A raised beam may still pass through a higher floor, which is then counted too.
        for _ in range(_MOST_ROUNDS_OF_MENDING):
            points = Points(np.array(east_m), np.array(north_m), np.array(floor_m))
            angle_deg = _find_elevation_deg(antennas, others, points, _PIECES_AT_A_PLACE, allowed)
            if angle_deg is None:
                return None
            mended = [*others, *_raise_antennas(antennas, angle_deg)]
            worst = _find_worst(mended, [place.place])
            if not is_above(float(_sum_shares(mended, worst, _PIECES_AT_A_PLACE)[0]), allowed):
                return angle_deg
            east_m += [float(worst.east_m[0])] * 2
            north_m += [float(worst.north_m[0])] * 2
            floor_m += [float(np.asarray(worst.floor_m)[0]), place.place.floor_height_m]
        return None


def _find_elevation_deg(
    antennas: list[PlacedAntenna],
    others: list[PlacedAntenna],
    points: Points,
    pieces: int,
    allowed: float,
) -> int | None:
    """Find the least elevation for some antennas that keeps the sum at these points allowed."""
    from_others = _sum_shares(others, points, pieces)

    def mends(elevation_deg: int) -> bool:
        totals = from_others + _sum_shares(_raise_antennas(antennas, elevation_deg), points, pieces)
        return not is_above(float(totals.max()), allowed)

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


def _raise_antennas(antennas: list[PlacedAntenna], elevation_deg: float) -> list[PlacedAntenna]:
    """Return the antennas as they would be if they never pointed below this elevation."""
    return [replace(each, pointing=each.pointing.above(elevation_deg)) for each in antennas]


def _find_worst(antennas: Sequence[PlacedAntenna], places: Sequence[NamedPlace]) -> Points:
    """Return the point of each place at which these antennas' sum is highest."""
    return find_worst_points(
        places, lambda points: _sum_shares(antennas, points, _PIECES_IN_A_SEARCH)
    )


def _sum_shares(antennas: Sequence[PlacedAntenna], points: Points, pieces: int) -> Array:
    total = np.zeros(points.east_m.shape)
    for antenna in antennas:
        total += antenna.shares(points, pieces)
    return total
