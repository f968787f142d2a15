"""The level along the beam's axis, for one transmitter or the sum of several."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from radhaz.exposure.limits import is_above


@dataclass(frozen=True)
class Beam:
    """Flat in the near field, falling as 1/R in the transition, and as 1/R² in the far field.

    The curve steps, up or down, where the far field starts. Levels are fractions of a limit.
    """

    near_field_length_m: float
    far_field_start_m: float
    near_level: float
    far_level: float

    def terms(self, distance_m: float) -> tuple[float, float, float]:
        """The level is a + b/R + c/R² from this distance to the next edge."""
        if distance_m < self.near_field_length_m:
            return self.near_level, 0.0, 0.0
        if distance_m < self.far_field_start_m:
            return 0.0, self.near_level * self.near_field_length_m, 0.0
        return 0.0, 0.0, self.far_level * self.far_field_start_m**2


def _terms(beams: Sequence[Beam], distance_m: float) -> tuple[float, float, float]:
    a, b, c = map(sum, zip(*(beam.terms(distance_m) for beam in beams), strict=True))
    return a, b, c


def edges_m(beams: Sequence[Beam]) -> list[float]:
    """Zero, and each distance at which a region ends. Between two, the level never rises."""
    ends = ((beam.near_field_length_m, beam.far_field_start_m) for beam in beams)
    return sorted({0.0}.union(*ends))


def level_at(beams: Sequence[Beam], distance_m: float) -> float:
    a, b, c = _terms(beams, distance_m)
    return a + b / distance_m + c / distance_m**2 if b or c else a


def peak_level(beams: Sequence[Beam]) -> float:
    return max(level_at(beams, distance_m) for distance_m in edges_m(beams))


def safe_distance_m(beams: Sequence[Beam]) -> float:
    """The outermost point above the limit, or 0 where there is none."""
    for start_m, end_m in reversed(list(pairwise([*edges_m(beams), math.inf]))):
        if is_above(level_at(beams, start_m)):
            a, b, c = _terms(beams, start_m)
            if a >= 1:
                return end_m
            return min(end_m, (b + math.sqrt(b * b + 4 * (1 - a) * c)) / (2 * (1 - a)))
    return 0.0
