"""The rules for a site with a plan: each antenna has a place in it, and the fence is a fence."""

from radhaz import rounding
from radhaz.station import polygon
from radhaz.station.rules.context import RuleContext
from radhaz.station.sections.site import FENCE, MAX_ANTENNAS, MAX_CORNERS, MAX_PLACES
from radhaz.yamlfile.tree import KeyPath

_MOST_FENCE_M = 20_000


def check_site(given: RuleContext) -> None:
    least, most = ("site", "min_elevation"), ("site", "max_elevation")
    if (given.value(*least) or 0) > (given.value(*most) or 90):
        given.clash(most, least, "is below {}; swap the two")
    for key, limit in (("position", MAX_ANTENNAS), ("fence", MAX_CORNERS), ("places", MAX_PLACES)):
        if (count := len(_items(given, key))) > limit:
            message = f"site.{key} lists {count}, which is over the limit of {limit}; list fewer"
            given.fault(("site", key), "too_large", message)
            return
    if not _items(given, "fence") and not _items(given, "places"):
        return
    needed = {
        "position": "add 'position: {east: 0 m, north: 0 m}' with this antenna's own place",
        "center_height": "add the height of this antenna's center",
    }
    if given.value("antenna", "type") != "gain_only":
        needed["min_elevation"] = "add the least elevation at which it transmits"
    for key, remedy in needed.items():
        node = given.node("site", key)
        if not node or not node.value:
            given.missing(("site", key), f"the site has a fence or places, so {remedy}")
    count, quantity = len(_items(given, "position")), given.value("antenna", "quantity")
    if count and quantity and quantity != count:
        why = f"does not match {{}}, which places {count}; give each of the antennas a position"
        given.clash(("antenna", "quantity"), ("site", "position"), why)
    _place_names(given)
    _fence(given)


def _items(given: RuleContext, key: str) -> list[KeyPath]:
    """One mapping stands for a list of one."""
    node = given.node("site", key)
    if node and isinstance(node.value, list):
        return [("site", key, number) for number in range(len(node.value))]
    return [("site", key)] if node and isinstance(node.value, dict) else []


def _points(given: RuleContext, key: str) -> dict[KeyPath, polygon.Corner]:
    """None at all, unless each could be read."""
    points = {p: (given.value(*p, "east"), given.value(*p, "north")) for p in _items(given, key)}
    return {} if any(None in point for point in points.values()) else points


def _place_names(given: RuleContext) -> None:
    seen = {FENCE}
    for path in _items(given, "places"):
        name = str(given.value(*path, "name") or "").casefold()
        if name in seen:
            whose = "the fence's worst point" if name == FENCE else "another place"
            message = f"this is also the name of {whose}; give the place a name of its own"
            given.fault((*path, "name"), "conflict", message)
        seen.update([name] if name else [])


def _fence(given: RuleContext) -> None:
    if not (listed := list(_points(given, "fence").values())):
        return
    corners, fence = polygon.without_repeats(listed), ("site", "fence")
    if len(corners) < 3:
        message = "site.fence needs three corners or more; list them in order around the site"
        given.fault(fence, "invalid_value", message)
    elif sides := polygon.crossing(corners):
        first, second = (listed.index(corner) for corner in sides)
        message = (
            f"the fence crosses itself, on its way from corner {first + 1} and from corner "
            f"{second + 1}; list the corners in the order that you would walk them"
        )
        given.fault((*fence, second), "conflict", message)
    elif polygon.length_m(corners) > _MOST_FENCE_M:
        message = (
            f"the fence is over the limit of {_MOST_FENCE_M // 1000} km long; check the units, or "
            "give an inner fence"
        )
        given.fault(fence, "too_large", message)
    else:
        for path, (east_m, north_m) in _points(given, "position").items():
            if not polygon.encloses(corners, east_m, north_m):
                message = (
                    f"the antenna at {rounding.within(east_m)} m east, {rounding.within(north_m)} "
                    "m north is not inside the fence; correct its position, or the fence's corners"
                )
                given.fault(path, "conflict", message)
