"""What can still be read of a broken station, so that its filing and its site can wait for it."""

import contextlib
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from radhaz.findings import RadhazError
from radhaz.project.stations import LoadedStation
from radhaz.station.keys import keys_under
from radhaz.yamlfile.encoding import decode
from radhaz.yamlfile.layers import Layer, Layers, parse_layer
from radhaz.yamlfile.sources import Source, read_defaults
from radhaz.yamlfile.tree import Node, plain_name

_MOST_LINES_TRIED = 20


class Reading(NamedTuple):
    """One section of a broken station, such as ``filing``."""

    layers: Layers
    """The station's. One that cannot be parsed holds just this section, as far as it can be."""
    is_whole: bool
    """False if the section may have been meant to say more, or something else."""
    doubtful: list[Node]
    """The section in each file, and what stands under a misspelling of any section's name."""


def read_section(station: LoadedStation, name: str) -> Reading:
    """Return what a broken station and its defaults say under a key of the top level."""
    layers = station.layers
    if not layers:
        with contextlib.suppress(RadhazError):
            layers = tuple(map(parse_layer, read_defaults(station.true_path.parent)))
    layers = tuple(_parse_alone(each, name) if each.is_broken else each for each in layers)
    is_whole = bool(station.layers and layers[-1].root)
    # A row with too many cells may have its values under the wrong headings.
    if any(error.cell and error.code == "syntax" for error in station.errors):
        is_whole = False
    doubtful = []
    for layer in layers:
        section = layer.root and layer.root.find((name,))
        strays = _under_unknown_keys(layer.root, ())
        if layer.is_broken or strays or _under_unknown_keys(section, (name,)):
            is_whole = False
        doubtful += [section, *strays] if section else strays
    return Reading(layers, is_whole, doubtful)


def _under_unknown_keys(section: Node | None, path: tuple[str, ...]) -> list[Node]:
    if section is None:
        return []
    if not isinstance(section.value, dict):
        return [section]
    known = keys_under(path)
    return [node for key, node in section.value.items() if key not in known and not node.anchor]


def _parse_alone(layer: Layer, name: str) -> Layer:
    """Parse one section of a file whose syntax is at fault. It stays broken if that may be here."""
    all_lines = decode(layer.source.content).split("\n")
    lines = [line for line in all_lines if line.strip()[:1] not in ("", "#")]
    starts = [number for number, line in enumerate(lines) if _key_on(line) == name]
    if not starts:
        return layer
    first, *rest = lines[starts[0] :]
    block = [first, *takewhile(lambda line: _indent(line) > _indent(first), rest)]

    def parse(some: list[str], ending: str = "") -> Layer:
        return parse_layer(Source(layer.source.file, ("\n".join(some) + ending).encode()))

    if (whole := parse(block)).root:
        top_keys = {_key_on(line) for line in lines if not _indent(line) and line[0] != "-"}
        is_sure = len(starts) == 1 and not _indent(first) and top_keys <= set(keys_under(()))
        return replace(layer, root=whole.root, is_broken=not is_sure or bool(whole.findings))
    for count in range(min(len(block), _MOST_LINES_TRIED), 0, -1):
        if root := parse(block[:count]).root or parse(block[:count], "\n }").root:
            return replace(layer, root=root)
    return replace(layer, root=parse([f"{name}: {{}}"]).root)


def _key_on(line: str) -> str:
    return plain_name(line.partition(":")[0])


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())
