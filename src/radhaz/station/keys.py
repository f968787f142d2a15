"""The model, seen as a flat list of keys."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, get_args

from radhaz.station.model import Station
from radhaz.station.sections.base import Section
from radhaz.station.value_types import ValueType
from radhaz.yamlfile.tree import KeyPath


class Key(NamedTuple):
    description: str
    kind: ValueType | None
    """None for a section."""


@cache
def all_keys() -> dict[tuple[str, ...], Key]:
    return dict(_keys(Station, ()))


def without_indexes(path: KeyPath) -> tuple[str, ...]:
    return tuple(step for step in path if isinstance(step, str))


def keys_under(path: KeyPath) -> list[str]:
    section = without_indexes(path)
    return [key[-1] for key in all_keys() if key[:-1] == section]


def _keys(model: type[Section], above: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Key]]:
    for field in model.model_fields.values():
        path = (*above, str(field.alias))
        parts = [*field.metadata, *_parts(field.annotation)]
        kind = next((part for part in parts if isinstance(part, ValueType)), None)
        yield path, Key(field.description or "", kind)
        for part in parts:
            if isinstance(part, type) and issubclass(part, Section):
                yield from _keys(part, path)


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)
