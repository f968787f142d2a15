"""Lays a station's values over its defaults."""

from dataclasses import replace

from radhaz.station.tree import KeyPath, Node

# Ways of saying one thing. A file that takes one way drops what farther files said in another.
SHAPES = (("diameter",), ("major_axis", "minor_axis"), ("width", "height"))
POWERS = (("power",), ("amplifier_power", "line_loss"))
_ALTERNATIVES: dict[KeyPath, tuple[tuple[str, ...], ...]] = {
    (): (("transmitter",), ("transmitters", "simultaneous")),
    ("antenna",): SHAPES,
    ("transmitter",): POWERS,
}
# These qualify a way without choosing it.
_QUALIFIERS = ("line_loss", "simultaneous")


def merge(far: Node, near: Node, path: KeyPath = ()) -> Node:
    if near.value is None:
        return far
    if not (isinstance(far.value, dict) and isinstance(near.value, dict)):
        return near
    entries = dict(far.value)
    ways = _ALTERNATIVES.get(path, ())
    chosen = [
        way for way in ways if any(near.find((key,)) for key in way if key not in _QUALIFIERS)
    ]
    for way in ways if chosen else ():
        if way not in chosen:
            entries = {key: node for key, node in entries.items() if key not in way}
    for key, node in near.value.items():
        entries[key] = merge(entries[key], node, (*path, key)) if key in entries else node
    return replace(near, value=entries)
