"""The rules for where things are: a point is given one way, and lies near the site's origin."""

import math

from radhaz.station.coordinates import (
    LATITUDE,
    LONGITUDE,
    Coordinates,
    explain_distance,
    offset_m,
    read_coordinates,
)
from radhaz.station.drawn_shape import DrawnOutline
from radhaz.station.fault_log import FaultLog
from radhaz.station.polygon import Corner
from radhaz.station.rules.context import RuleContext
from radhaz.station.sections.site import PLACE_NAME
from radhaz.station.value_types import Refusal
from radhaz.words import Either, Give
from radhaz.yamlfile.tree import KeyPath, Node

_OFFSETS, _COORDINATES = ("east", "north"), ("latitude", "longitude")
_GRID_SIZES = ("rows", "columns")
_WAYS = (_OFFSETS, _COORDINATES, ("outline",))
_EXAMPLES = {
    **dict.fromkeys(_OFFSETS, "25 m"),
    "latitude": LATITUDE.example,
    "longitude": LONGITUDE.example,
}


def origin_of(context: RuleContext) -> Coordinates | None:
    """Return the site's own coordinates, if it has any that can be read."""
    return read_coordinates(context.value("site", "latitude"), context.value("site", "longitude"))


def check_origin(context: RuleContext, because: str) -> None:
    """Ask for the site's coordinates. They may be any text until another key needs them."""
    for key, kind in (("latitude", LATITUDE), ("longitude", LONGITUDE)):
        if not context.has("site", key):
            in_file = f"add the site's own, such as '{key}: {kind.example}'"
            remedy = Either(in_file, Give((f"site.{key}",)))
            context.report_missing(("site", key), (f"{because}, so ", remedy))
        elif text := context.value("site", key):
            try:
                kind.read(text)
            except Refusal as refusal:
                context.report_value(("site", key), refusal.code, refusal.words)


def part_paths(context: RuleContext) -> list[KeyPath]:
    """Return where each place stands, and each further part of one."""
    paths = []
    for place in context.item_paths("site", "places"):
        paths += [place, *context.item_paths(*place, "parts")]
    return paths


def typed_outline_paths(context: RuleContext) -> list[KeyPath]:
    """Return where the fence and each outline stand, but for a map's, which are checked already."""
    paths = [("site", "fence"), *((*part, "outline") for part in part_paths(context))]
    return [path for path in paths if not isinstance(context.node(*path), DrawnOutline)]


def point_paths(context: RuleContext) -> list[KeyPath]:
    """Return where each position, typed corner and place of the site stands."""
    paths = [*context.item_paths("site", "position"), *part_paths(context)]
    for outline in typed_outline_paths(context):
        paths += context.item_paths(*outline)
    return [path for path in paths if context.is_section(*path)]


def check_points(context: RuleContext) -> None:
    """Check that each point is given wholly in one way, and is not far from the site."""
    origin, reported = origin_of(context), set()
    for path in point_paths(context):
        _check_one_way(context, path)
        if is_grid(context, path):
            _check_grid(context, path)
        point = _coordinates_at(context, path)
        # Once for a whole fence or outline, since all its corners are wrong alike.
        shape = path[:-1] if "fence" in path or "outline" in path else path
        if origin and point and shape not in reported and (why := explain_distance(origin, point)):
            context.report(path, "out_of_range", why)
            reported.add(shape)


def check_pins(faults: FaultLog, origin: Coordinates | None) -> None:
    """Check the map's other points as places, since the site study may take them for such."""
    for pin in faults.state.pins:
        try:
            PLACE_NAME.read_node(Node(pin.name, pin.location, pin.location), faults.state)
        except Refusal as refusal:
            faults.add(pin.location, refusal.code, str(refusal))
        for corners in pin.shapes:
            if origin and (why := explain_distance(origin, Coordinates(*corners[0]))):
                faults.add(pin.location, "out_of_range", why)


def is_grid(context: RuleContext, path: KeyPath) -> bool:
    """Tell whether a point is a position with any key of a grid."""
    keys = (*_GRID_SIZES, "spacing")
    return path[1] == "position" and any(context.has(*path, key) for key in keys)


def count_antennas(context: RuleContext) -> int | None:
    """Return how many antennas the positions place, or None if a grid has a fault."""
    count = 0
    for path in context.item_paths("site", "position"):
        sizes = [context.value(*path, key) for key in _GRID_SIZES if context.has(*path, key)]
        if None in sizes or bool(sizes) != context.has(*path, "spacing"):
            return None
        count += math.prod(sizes)
    return count


def _check_grid(context: RuleContext, path: KeyPath) -> None:
    if not context.has(*path, "spacing"):
        remedy = Either("add a line such as 'spacing: 5 m'", Give(("site.position.spacing",)))
        context.report_missing((*path, "spacing"), remedy)
    elif not any(context.has(*path, key) for key in _GRID_SIZES):
        remedy = Either("add a line such as 'columns: 8'", Give(("site.position.columns",)))
        context.report_missing((*path, "columns"), remedy, or_else=("rows",))


def _check_one_way(context: RuleContext, path: KeyPath) -> None:
    given = [[key for key in way if context.has(*path, key)] for way in _WAYS]
    taken = [keys[0] for keys in given if keys]
    if len(taken) > 1:
        why = "says where it is, and so does {}"
        context.report_clash((*path, taken[1]), (*path, taken[0]), why, "keep one of the two ways")
    elif taken != ["outline"]:
        offsets = () if is_grid(context, path) else _OFFSETS
        for key in _COORDINATES if set(taken) & set(_COORDINATES) else offsets:
            if not context.has(*path, key):
                remedy = Either(f"add a line such as '{key}: {_EXAMPLES[key]}'", "fill it in")
                context.report_missing((*path, key), remedy, or_else=(*_COORDINATES, "outline"))


def _coordinates_at(context: RuleContext, path: KeyPath) -> Coordinates | None:
    latitude_deg, longitude_deg = (context.value(*path, key) for key in _COORDINATES)
    if latitude_deg is None or longitude_deg is None:
        return None
    return Coordinates(latitude_deg, longitude_deg)


def corners_at(context: RuleContext, *path: str | int) -> dict[KeyPath, Corner]:
    """Return the points under a key, in meters: none at all, unless each is sound."""
    origin, corners = origin_of(context), {}
    node = context.node(*path)
    if origin and isinstance(node, DrawnOutline):
        return {(*path, n): (each.east_m, each.north_m) for n, each in enumerate(node.shape.points)}
    for item in context.item_paths(*path):
        east_m, north_m = (context.value(*item, key) for key in _OFFSETS)
        point = _coordinates_at(context, item)
        if is_grid(context, item) and not context.has(*item, "latitude"):
            east_m, north_m = (
                context.value(*item, key) if context.has(*item, key) else 0.0 for key in _OFFSETS
            )
        if east_m is not None and north_m is not None:
            corners[item] = (east_m, north_m)
        elif origin and point and not explain_distance(origin, point):
            corners[item] = offset_m(origin, point)
        else:
            return {}
    return corners
