"""Ways of saying one thing. A file that takes one way drops what farther files said in another."""

from collections.abc import Iterator
from typing import NamedTuple

from radhaz.findings import Finding
from radhaz.words import quoted
from radhaz.yamlfile.tree import KeyPath, Node

Ways = tuple[tuple[str, ...], ...]
"""Each way of saying one thing, as the keys that it takes."""

SHAPES: Ways = (("diameter",), ("major_axis", "minor_axis"), ("width", "height"))
POWERS: Ways = (("power",), ("amplifier_power", "line_loss"), ("eirp",), ("erp",))
_DUTIES: Ways = (("duty_cycle",), ("on_time", "period"))
_TRANSMITTERS: Ways = (("transmitter",), ("transmitters", "simultaneous"))
_POINTINGS: Ways = (("satellite_arc",), ("azimuth", "max_elevation"))
_POINTS: Ways = (("east", "north"), ("latitude", "longitude"))
_ALTERNATIVES: dict[KeyPath, tuple[Ways, ...]] = {
    (): (_TRANSMITTERS,),
    ("antenna",): (SHAPES,),
    ("transmitter",): (POWERS, _DUTIES),
    ("site",): (_POINTINGS,),
}
# These qualify a way without choosing it.
_QUALIFIERS = ("line_loss", "simultaneous")


class _Item(NamedTuple):
    """An item of a key that takes one or many."""

    needs: Ways
    """The keys that make it whole, in any one way."""
    named_by: str | None = None


_ITEMS: dict[KeyPath, _Item] = {
    ("controls",): _Item((("text",),), named_by="text"),
    ("site", "places"): _Item(tuple(("name", *way) for way in (*_POINTS, ("outline",))), "name"),
    ("site", "position"): _Item(_POINTS),
    ("site", "fence"): _Item(_POINTS),
    ("survey", "readings"): _Item((("at", "level"),), named_by="at"),
}


def _are_two_items(item: _Item, far: Node, near: Node) -> bool:
    """Tell whether two mappings are two items, as against parts of one.

    Half an item, such as a position with only its east, can only be meant to complete the other.
    """
    if item.named_by:
        far_name, near_name = far.find((item.named_by,)), near.find((item.named_by,))
        if far_name and near_name and far_name.value != near_name.value:
            return True
    return _is_whole(item, far) and _is_whole(item, near)


def _is_whole(item: _Item, node: Node) -> bool:
    return any(all(node.find((key,)) for key in way) for way in item.needs)


def warn_of_unnamed_place(far: Node, near: Node) -> Iterator[Finding]:
    """Warn if a file's one place has a position but no name, and so replaces another."""
    far_place, place = far.find(("site", "places")), near.find(("site", "places"))
    item = _ITEMS["site", "places"]
    if not far_place or not place or place.find(("name",)) or not _is_whole(item, far_place):
        return
    if _is_whole(_Item((*_POINTS, ("outline",))), place):
        name = far_place.trail(("name",))[-1]
        yield place.key_location.warning(
            "unnamed_place",
            f"this place has no name, so it replaces {quoted(str(name.value))} "
            f"({name.location.seen_from(place.key_location)}), and takes its name and any limit "
            "or height that is not given here",
            "give it a name",
        )


def find_displaced_keys(path: KeyPath, far: Node, near: Node) -> set[str]:
    """Return the keys of a farther file's section that the nearer file's section puts aside."""
    if path in _ITEMS and _are_two_items(_ITEMS[path], far, near):
        # One mapping stands for a list of one, and a list replaces a list whole.
        assert isinstance(far.value, dict)
        return set(far.value)
    keys: set[str] = set()
    for ways in _ALTERNATIVES.get(path, ()):
        keys |= _keys_of_other_ways(ways, near)
    # A frequency that was given for one gain says nothing of another, nor a basis for one duty.
    if far.find(("gain",)) and near.find(("gain",)):
        keys.add("gain_frequency")
    if far.find(("duty_cycle",)) and near.find(("on_time",)):
        keys.add("duty_cycle_basis")
    return keys


def _keys_of_other_ways(ways: Ways, section: Node) -> set[str]:
    """Return the keys of the ways that a section does not take, if it takes any."""
    other_ways = [way for way in ways if not _takes_way(section, way)]
    if len(other_ways) == len(ways):
        return set()
    return set().union(*other_ways)


def _takes_way(section: Node, way: tuple[str, ...]) -> bool:
    return any(section.find((key,)) for key in way if key not in _QUALIFIERS)
