"""Lays a site's map into a station's keys, so that it goes by the same rules as if it were typed.

A station knows only its own files. So a point that is neither its position nor listed under
``places`` may be another antenna or a place, and is left for the site study to tell.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from radhaz.findings import Finding, Location, RadhazError
from radhaz.station.kml import MAX_MAP_BYTES, TOO_LARGE, Placemark, TypedPoint, read_placemarks
from radhaz.station.names import labeled
from radhaz.station.sections.site import FENCE
from radhaz.station.spelling import find_misspelled
from radhaz.station.value_types import Pin
from radhaz.words import listed, quoted
from radhaz.yamlfile.named_files import path_named_by, read_named_file
from radhaz.yamlfile.sources import Source
from radhaz.yamlfile.tree import Node

_WHERE_KEYS = ("east", "north", "latitude", "longitude", "outline")


class MappedSite(NamedTuple):
    """A station's keys with its map laid in, and what is left of the map."""

    root: Node
    pins: list[Pin]


def find_map_key(node: Node | None) -> Node | None:
    """Return site.map's node if it holds a path, as against a list or more keys."""
    return node if node and isinstance(node.value, str) else None


def read_map(node: Node) -> Source:
    """Read the file that site.map names. Raises RadhazError at that key if it cannot."""
    path = path_named_by(node, "site.map")
    content = read_named_file(path, node.location, "site.map", MAX_MAP_BYTES)
    if len(content) > MAX_MAP_BYTES:
        raise RadhazError(Location(str(path)).error("too_large", TOO_LARGE))
    return Source(str(path), content)


def name_key(name: str) -> str:
    """Return a name as it is compared: without its capitals, and with single spaces."""
    return " ".join(name.casefold().split())


def names_of_antenna(exhibit: str | None, antenna_id: str | None) -> set[str]:
    """Return the names that an antenna's point on the map may have."""
    names = [antenna_id, exhibit, exhibit and labeled(exhibit)]
    return {name_key(name) for name in names if name}


def lay_map(
    trees: Sequence[Node], root: Node, source: Source, findings: list[Finding]
) -> MappedSite:
    """Add the map's fence, position and places to the merged keys, and its faults to the findings.

    ``trees`` are the files that were merged, any of which may give a place's height.
    """
    site = _Site(root, trees, Path(source.file).name, findings)
    for placemark in read_placemarks(source):
        site.add(placemark)
    return MappedSite(site.finish(), site.pins)


class _Site:
    """The keys of a site, as the placemarks are added to them one by one."""

    def __init__(
        self, root: Node, trees: Sequence[Node], map_name: str, findings: list[Finding]
    ) -> None:
        self.pins: list[Pin] = []
        self._root, self._map_name, self._findings = root, map_name, findings
        self._own_names = names_of_antenna(
            _text_at(root, "exhibit"), _text_at(root, "antenna", "id")
        )
        self._typed_places = _items(root.find(("site", "places")))
        # The nearest file's entry of each name, as a nearer list replaces a farther one.
        self._entries = {
            _name_of(entry): entry
            for tree in (*trees, root)
            for entry in _items(tree.find(("site", "places")))
        }
        self._fence: Placemark | None = None
        self._positions: list[Placemark] = []
        self._places: dict[str, Node] = {}
        self._drawn: set[str] = set()
        """The names of the map's places, with those that have a fault."""

    def add(self, placemark: Placemark) -> None:
        """Take a placemark for what its name and its shape make it."""
        name = name_key(placemark.name)
        if placemark.shape == "other" and name != FENCE and name not in self._entries:
            message = f"it is {placemark.what}, and is not used; remove it, or draw a polygon"
            self._findings.append(placemark.location.warning("unused_placemark", message))
        elif not name:
            self._refuse(placemark, "missing_key", "give it a name, or remove it")
        elif name == FENCE:
            self._add_fence(placemark)
        elif placemark.shape == "point" and name in self._own_names:
            self._positions.append(placemark)
        elif placemark.shape == "point" and name not in self._entries:
            latitude_deg, longitude_deg = map(float, placemark.points[0])
            self.pins.append(Pin(placemark.name, latitude_deg, longitude_deg, placemark.location))
        else:
            self._add_place(placemark, name)

    def _refuse(self, placemark: Placemark, code: str, message: str) -> None:
        self._findings.append(placemark.location.error(code, message))

    def _refuse_twice_given(self, placemark: Placemark, typed: Node, what: str) -> None:
        where = typed.key_location.seen_from(placemark.location)
        self._refuse(placemark, "conflict", f"{where} gives {what} too; keep one of the two")

    def _add_fence(self, placemark: Placemark) -> None:
        if placemark.shape != "polygon" or placemark.has_hole:
            message = "a fence is one polygon with no hole; draw it again with Add Polygon"
            self._refuse(placemark, "invalid_value", message)
        elif self._fence:
            self._refuse(placemark, "conflict", "the map has two fences; keep one of the two")
        elif typed := self._root.find(("site", "fence")):
            self._refuse_twice_given(placemark, typed, "a fence")
        else:
            self._fence = placemark

    def _add_place(self, placemark: Placemark, name: str) -> None:
        entry, location = self._entries.get(name), placemark.location
        keys = dict(entry.value) if entry and isinstance(entry.value, dict) else {}
        given = [key for key in _WHERE_KEYS if entry and entry.find((key,))]
        if name in self._drawn:
            self._refuse(placemark, "conflict", "another has this name; give each its own")
        elif given:
            self._refuse_twice_given(placemark, keys[given[0]], "where it is")
        elif placemark.shape == "other":
            self._refuse(placemark, "invalid_value", f"it is {placemark.what}; draw a polygon")
        elif placemark.shape == "polygon" and not (entry and entry.find(("floor_height",))):
            message = (
                "it has no height; under site.places, list its name with the floor_height of its "
                "roof or top floor, or with 0 m for a yard"
            )
            self._refuse(placemark, "missing_key", message)
        self._drawn.add(name)
        if placemark.shape == "polygon":
            keys["outline"] = _list_node(placemark.points, location)
        elif placemark.points:
            keys |= _point_keys(placemark.points[0], location)
        if placemark.points and not given:
            keys.setdefault("name", Node(placemark.name, location, location))
            self._places[name] = Node(keys, location, location)

    def finish(self) -> Node:
        """Return the station's keys, with all that was added."""
        site = self._root.find(("site",))
        assert site and isinstance(site.value, dict) and isinstance(self._root.value, dict)
        keys = dict(site.value)
        if self._fence:
            keys["fence"] = _list_node(self._fence.points, self._fence.location)
        if position := self._finish_position():
            keys["position"] = position
        if self._typed_places or self._places:
            places = self._finish_places()
            keys["places"] = replace(site.find(("places",)) or places[0], value=places)
        return replace(self._root, value=self._root.value | {"site": replace(site, value=keys)})

    def _finish_position(self) -> Node | None:
        if not self._positions:
            return None
        first = self._positions[0]
        if typed := self._root.find(("site", "position")):
            self._refuse_twice_given(first, typed, "this antenna's position")
        elif len({name_key(each.name) for each in self._positions}) > 1:
            names = listed(dict.fromkeys(quoted(each.name) for each in self._positions))
            self._refuse(first, "conflict", f"{names} name one antenna; keep one of the names")
        points = [_point_node(each.points[0], each.location) for each in self._positions]
        return Node(points, first.location, first.location)

    def _finish_places(self) -> list[Node]:
        """Return the typed places in their order, each completed, and then the map's others."""
        mapped, places = dict(self._places), []
        for entry in self._typed_places:
            name = _name_of(entry)
            is_nowhere = not any(entry.find((key,)) for key in _WHERE_KEYS)
            if name in mapped or not (name and is_nowhere):
                places.append(mapped.pop(name, entry))
            elif name in self._places:
                places.append(self._places[name])  # listed twice, which the rules report
            elif name not in self._drawn:
                self._report_not_on_map(entry)
        return [*places, *mapped.values()]

    def _report_not_on_map(self, entry: Node) -> None:
        name = _text_at(entry, "name") or ""
        others = [*self._places, *(name_key(pin.name) for pin in self.pins)]
        guess = find_misspelled(name_key(name), others)
        remedy = f"did you mean {quoted(guess)}?" if guess else "draw it there, or remove it here"
        message = f"{self._map_name} has no point or polygon named {quoted(name)}; {remedy}"
        self._findings.append(entry.location_of(("name",)).error("missing_key", message))


def _items(node: Node | None) -> list[Node]:
    """Return the items of a key that takes one or many."""
    if node is None:
        return []
    return node.value if isinstance(node.value, list) else [node]


def _text_at(node: Node, *path: str) -> str | None:
    found = node.find(path)
    return found.value if found and isinstance(found.value, str) else None


def _name_of(entry: Node) -> str:
    return name_key(_text_at(entry, "name") or "")


def _point_keys(point: TypedPoint, location: Location) -> dict[str, Node]:
    latitude, longitude = (Node(text, location, location) for text in point)
    return {"latitude": latitude, "longitude": longitude}


def _point_node(point: TypedPoint, location: Location) -> Node:
    return Node(_point_keys(point, location), location, location)


def _list_node(points: Sequence[TypedPoint], location: Location) -> Node:
    # KML ends a ring with its first corner again.
    if len(points) > 1 and points[0] == points[-1]:
        points = points[:-1]
    return Node([_point_node(point, location) for point in points], location, location)
