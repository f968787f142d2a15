"""The model, seen as a flat list of keys."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, get_args

from radhaz.station.model import Station
from radhaz.station.sections.base import Section
from radhaz.station.value_types import ValueType
from radhaz.yamlfile.tree import KeyPath

KeyNames = tuple[str, ...]
"""A key's path with no list indexes, such as ("site", "places", "name")."""


class Key(NamedTuple):
    """What the model says of one key."""

    title: str
    """Its name in words: the heading of its column, and its name on the page of an amendment."""
    description: str
    kind: ValueType | None
    """None for a section."""


@cache
def all_keys() -> dict[KeyNames, Key]:
    """Return every key and section of a station file, in the model's order."""
    return dict(_walk_keys(Station))


def without_indexes(path: KeyPath) -> KeyNames:
    """Return a path as ``all_keys`` has it, the same for every item of a list."""
    return tuple(step for step in path if isinstance(step, str))


def column_key(path: KeyPath) -> str:
    """Return the key of a path's column in a table, where each transmitter has its own row."""
    first, *rest = without_indexes(path)
    return ".".join(["transmitter" if first == "transmitters" else first, *rest])


def keys_under(path: KeyPath) -> list[str]:
    """Return the names of the keys that a section takes."""
    section = without_indexes(path)
    return [key[-1] for key in all_keys() if key[:-1] == section]


def _walk_keys(
    model: type[Section], above: KeyNames = (), section_title: str = ""
) -> Iterator[tuple[KeyNames, Key]]:
    for field in model.model_fields.values():
        path = (*above, str(field.alias))
        parts = [*field.metadata, *_walk_annotation(field.annotation)]
        value_type = next((part for part in parts if isinstance(part, ValueType)), None)
        # A class that serves under several keys has {} in its titles, for that key's own title.
        title = str(field.title).format(section_title)
        yield path, Key(title, field.description or "", value_type)
        for part in parts:
            if isinstance(part, type) and issubclass(part, Section):
                yield from _walk_keys(part, path, title)


def _walk_annotation(annotation: Any) -> Iterator[Any]:
    """Yield a type annotation and all that is nested in it."""
    yield annotation
    for argument in get_args(annotation):
        yield from _walk_annotation(argument)
