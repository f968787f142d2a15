"""The JSON Schema of a station file, for completion in editors."""

import json
from typing import Any

from radhaz.station.model import Station

_JSON_SCHEMA_DIALECT = "https://json-schema.org/draft/2020-12/schema"
_LIST_ITEMS = ("OwnControl", "Point", "NamedPlace")


def schema_json() -> str:
    """Return the schema as text: pydantic's, loosened to what one file of a station may hold."""
    schema = Station.model_json_schema()
    for section in schema["$defs"].values():
        # This is the class's docstring. The key that holds a section describes it to users.
        section.pop("description", None)
    for name, section in {"Station": schema, **schema["$defs"]}.items():
        # Any key may come from _defaults.yaml, or be left empty.
        if name not in _LIST_ITEMS:
            section.pop("required", None)
        section["properties"] = {
            key: _loosen(entry) for key, entry in section["properties"].items()
        }
    return json.dumps({"$schema": _JSON_SCHEMA_DIALECT, **schema}, indent=2) + "\n"


def _loosen(entry: dict[str, Any]) -> dict[str, Any]:
    """Let a key be left empty, and let one item stand for a list of one."""
    shape = {k: v for k, v in entry.items() if k not in ("description", "title", "default")}
    choices = [choice for choice in shape.get("anyOf", [shape]) if choice != {"type": "null"}]
    lone_items = [choice["items"] for choice in choices if choice.get("type") == "array"]
    return {"description": entry["description"], "anyOf": [*choices, *lone_items, {"type": "null"}]}
