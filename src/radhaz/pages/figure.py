"""What the three figures share. Lengths are in points, from the top left corner."""

from typing import NamedTuple

from radhaz.station.names import Tier

WIDTH = 504
# The order in which zones are drawn, so that the inner one lies on top.
OUTERMOST_FIRST: tuple[Tier, ...] = ("general", "occupational")

Point = tuple[float, float]


class Tick(NamedTuple):
    """A labeled mark along an axis."""

    at: float
    label: str
