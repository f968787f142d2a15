"""A shape on a map, which is measured and checked once however many stations share it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from radhaz.findings import Location
from radhaz.station import polygon
from radhaz.station.coordinates import Coordinates, explain_distance
from radhaz.station.sections.site import MAX_CORNERS, Point, points_at
from radhaz.yamlfile.tree import KeyPath, Node


@dataclass(eq=False)
class DrawnShape:
    """A "point", a "polygon" or a closed "path"."""

    kind: str
    corners: tuple[Coordinates, ...]
    location: Location
    origin: Coordinates | None
    """None if the site's coordinates cannot be read, which is an error of its own."""
    has_hole: bool = False
    _faults: dict[str, polygon.Fault | None] = field(default_factory=dict)
    _values: dict[KeyPath, dict[KeyPath, Any]] = field(default_factory=dict)

    @cached_property
    def points(self) -> tuple[Point, ...]:
        return points_at(self.corners, self.origin)

    @cached_property
    def node(self) -> Node:
        """The keys of a point, or else the list of corners, as they would be typed."""
        at, items = self.location, []
        for corner in self.corners:
            latitude, longitude = (Node(f"{degrees:.9f}", at, at) for degrees in corner)
            items.append(Node({"latitude": latitude, "longitude": longitude}, at, at))
        return items[0] if self.kind == "point" else DrawnOutline(items, at, at, shape=self)

    def fault(self, what: str) -> polygon.Fault | None:
        """Return why it cannot be used. ``what`` is "fence" or "outline", for the message."""
        if what not in self._faults:
            self._faults[what] = self._find_fault(what)
        return self._faults[what]

    def _find_fault(self, what: str) -> polygon.Fault | None:
        if len(self.corners) > MAX_CORNERS:
            count = f"{len(self.corners):,} corners, which is over the limit of {MAX_CORNERS}"
            return polygon.Fault("too_large", f"it has {count}; draw it again with fewer")
        if self.origin is None:
            return None
        for corner in self.corners:
            if why := explain_distance(self.origin, corner):
                return polygon.Fault("out_of_range", why)
        if self.kind == "point":
            return None
        return polygon.find_fault([(each.east_m, each.north_m) for each in self.points], what, "it")

    def values_under(self, path: KeyPath) -> dict[KeyPath, Any]:
        """Return what a station would read from its corners, if they were typed at this path."""
        if path not in self._values:
            values = self._values[path] = {}
            for number, corner in enumerate(self.corners):
                values[*path, number, "latitude"], values[*path, number, "longitude"] = corner
        return self._values[path]


@dataclass(frozen=True)
class DrawnOutline(Node):
    """A list of corners that is known to be sound, so that no station reads or checks it again."""

    shape: DrawnShape = field(kw_only=True, compare=False, repr=False)
