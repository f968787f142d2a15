"""The rules for a site with a plan: each antenna has a place in it, and the fence is a fence."""

from radhaz import rounding
from radhaz.station import polygon
from radhaz.station.rules.context import RuleContext
from radhaz.station.sections.site import FENCE, MAX_ANTENNAS, MAX_CORNERS, MAX_PLACES
from radhaz.yamlfile.tree import KeyPath

_MOST_FENCE_M = 20_000
_MOST_ITEMS = {"position": MAX_ANTENNAS, "fence": MAX_CORNERS, "places": MAX_PLACES}


def check_site(context: RuleContext) -> None:
    """Check the site's elevations, and its plan if it has a fence or places."""
    _check_elevation_order(context)
    for key, limit in _MOST_ITEMS.items():
        count = len(_item_paths(context, key))
        if count > limit:
            message = f"site.{key} lists {count}, which is over the limit of {limit}; list fewer"
            context.report(("site", key), "too_large", message)
            return
    if _item_paths(context, "fence") or _item_paths(context, "places"):
        _check_keys_for_plan(context)
        _check_quantity(context)
        _check_place_names(context)
        _check_fence(context)


def _item_paths(context: RuleContext, key: str) -> list[KeyPath]:
    """Return where each item under a key of the site stands. One mapping is a list of one."""
    node = context.node("site", key)
    if node and isinstance(node.value, list):
        return [("site", key, index) for index in range(len(node.value))]
    if node and isinstance(node.value, dict):
        return [("site", key)]
    return []


def _points(context: RuleContext, key: str) -> dict[KeyPath, polygon.Corner]:
    """Return the points under a key of the site: none at all, unless each could be read."""
    points = {}
    for path in _item_paths(context, key):
        east_m, north_m = context.value(*path, "east"), context.value(*path, "north")
        if east_m is None or north_m is None:
            return {}
        points[path] = (east_m, north_m)
    return points


def _check_elevation_order(context: RuleContext) -> None:
    least, most = ("site", "min_elevation"), ("site", "max_elevation")
    least_deg, most_deg = context.value(*least), context.value(*most)
    if least_deg and most_deg and least_deg > most_deg:
        context.report_clash(most, least, "is below {}; swap the two")


def _check_keys_for_plan(context: RuleContext) -> None:
    """Ask for what it takes to put the antenna and its beam on the plan."""
    needed = {
        "position": "add 'position: {east: 0 m, north: 0 m}' with this antenna's own place",
        "center_height": "add the height of this antenna's center",
    }
    if context.value("antenna", "type") != "gain_only":
        needed["min_elevation"] = "add the least elevation at which it transmits"
    for key, remedy in needed.items():
        node = context.node("site", key)
        if not node or not node.value:
            context.report_missing(("site", key), f"the site has a fence or places, so {remedy}")


def _check_quantity(context: RuleContext) -> None:
    count = len(_item_paths(context, "position"))
    quantity = context.value("antenna", "quantity")
    if count and quantity and quantity != count:
        why = f"does not match {{}}, which places {count}; give each of the antennas a position"
        context.report_clash(("antenna", "quantity"), ("site", "position"), why)


def _check_place_names(context: RuleContext) -> None:
    seen = {FENCE}
    for path in _item_paths(context, "places"):
        name = context.value(*path, "name")
        if not name:
            continue
        name = name.casefold()
        if name in seen:
            whose = "the fence's worst point" if name == FENCE else "another place"
            message = f"this is also the name of {whose}; give the place a name of its own"
            context.report((*path, "name"), "conflict", message)
        seen.add(name)


def _check_fence(context: RuleContext) -> None:
    fence = ("site", "fence")
    as_listed = list(_points(context, "fence").values())
    if not as_listed:
        return
    corners = polygon.without_repeats(as_listed)
    if len(corners) < 3:
        message = "site.fence needs three corners or more; list them in order around the site"
        context.report(fence, "invalid_value", message)
    elif crossing := polygon.find_crossing(corners):
        first, second = (as_listed.index(corner) for corner in crossing)
        message = (
            f"the fence crosses itself, on its way from corner {first + 1} and from corner "
            f"{second + 1}; list the corners in the order that you would walk them"
        )
        context.report((*fence, second), "conflict", message)
    elif polygon.length_m(corners) > _MOST_FENCE_M:
        message = (
            f"the fence is over the limit of {_MOST_FENCE_M // 1000} km long; check the units, or "
            "give an inner fence"
        )
        context.report(fence, "too_large", message)
    else:
        _check_antennas_are_inside(context, corners)


def _check_antennas_are_inside(context: RuleContext, corners: polygon.Corners) -> None:
    for path, (east_m, north_m) in _points(context, "position").items():
        if not polygon.encloses(corners, east_m, north_m):
            message = (
                f"the antenna at {rounding.within(east_m)} m east, {rounding.within(north_m)} "
                "m north is not inside the fence; correct its position, or the fence's corners"
            )
            context.report(path, "conflict", message)
