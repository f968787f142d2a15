"""Ways of saying one thing. A file that takes one way drops what farther files said in another."""

from typing import NamedTuple

from radhaz.yamlfile.tree import KeyPath, Node

Ways = tuple[tuple[str, ...], ...]

SHAPES: Ways = (("diameter",), ("major_axis", "minor_axis"), ("width", "height"))
POWERS: Ways = (("power",), ("amplifier_power", "line_loss"), ("eirp",), ("erp",))
_DUTIES: Ways = (("duty_cycle",), ("on_time", "period"))
_ALTERNATIVES: dict[KeyPath, tuple[Ways, ...]] = {
    (): ((("transmitter",), ("transmitters", "simultaneous")),),
    ("antenna",): (SHAPES,),
    ("transmitter",): (POWERS, _DUTIES),
}
# These qualify a way without choosing it.
_QUALIFIERS = ("line_loss", "simultaneous")


class _Item(NamedTuple):
    """An item of a key that takes one or many."""

    needs: tuple[str, ...]
    named_by: str | None = None


_ITEMS: dict[KeyPath, _Item] = {
    ("controls",): _Item(("text",), named_by="text"),
    ("site", "places"): _Item(("name", "east", "north"), named_by="name"),
    ("site", "position"): _Item(("east", "north")),
    ("site", "fence"): _Item(("east", "north")),
}


def _are_two_items(item: _Item, far: Node, near: Node) -> bool:
    """Tell whether two mappings are two items, as against parts of one.

    Half an item, such as a position with only its east, can only be meant to complete the other.
    """
    if item.named_by:
        far_name, near_name = far.find((item.named_by,)), near.find((item.named_by,))
        if far_name and near_name and far_name.value != near_name.value:
            return True
    return all(node.find((key,)) for node in (far, near) for key in item.needs)


def find_displaced_keys(path: KeyPath, far: Node, near: Node) -> set[str]:
    """Return the keys of a farther file's section that the nearer file's section puts aside."""
    if path in _ITEMS and _are_two_items(_ITEMS[path], far, near):
        # One mapping stands for a list of one, and a list replaces a list whole.
        assert isinstance(far.value, dict)
        return set(far.value)
    keys: set[str] = set()
    for ways in _ALTERNATIVES.get(path, ()):
        chosen = [
            way for way in ways if any(near.find((key,)) for key in way if key not in _QUALIFIERS)
        ]
        keys.update(key for way in ways if chosen and way not in chosen for key in way)
    # A frequency that was given for one gain says nothing of another, nor a basis for one duty.
    if far.find(("gain",)) and near.find(("gain",)):
        keys.add("gain_frequency")
    if far.find(("duty_cycle",)) and near.find(("on_time",)):
        keys.add("duty_cycle_basis")
    return keys
