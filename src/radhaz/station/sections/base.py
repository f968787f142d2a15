"""What the sections share: how a field becomes a key, and the ranges that several use."""

import re
from typing import Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from radhaz.station import quantities as q
from radhaz.station.frequency_bands import GainFrequency
from radhaz.station.names import TIERS
from radhaz.station.quantities import Quantity
from radhaz.station.value_types import Choice

APERTURE = Quantity(q.LENGTH, "5 cm", "150 m", "5.6 m")
EFFICIENCY = Quantity(q.SHARE, "1%", "100%", "65%")
GAIN = Quantity(q.GAIN, "-10 dBi", "110 dBi", "43.2 dBi")
GAIN_FREQUENCY = GainFrequency(q.FREQUENCY, "30 MHz", "100 GHz", "14.25 GHz")
POWER = Quantity(q.POWER, "0.1 mW", "900 kW", "125 W")
EIRP = Quantity(q.EIRP, "-50 dBW", "170 dBW", "62.5 dBW")
TIER = Choice(
    *TIERS,
    hints={"public": "general"},
    controlled="occupational",
    uncontrolled="general",
    general_population="general",
)


def _as_list(given: Any) -> list[Any]:
    return given if isinstance(given, list) else [given]


ONE_OR_MANY = BeforeValidator(_as_list)
"""Lets one item stand for a list of one."""


def _key_for(field_name: str) -> str:
    """Return a field's key: its name without the unit, which the value carries in a file."""
    return re.sub(r"_(m|w|db|dbi|dbw|deg|ghz|s|mw_cm2)$", "", field_name)


def optional(title: str, description: str, default: Any = None, **options: Any) -> Any:
    """Declare a key that may be left out. Its title is also the heading of its column."""
    return Field(default, title=title, description=description, **options)


class Section(BaseModel):
    """A group of keys. It refuses an unknown key, and takes an empty one for absent."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", alias_generator=_key_for, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _drop_keys_left_empty(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        known = {field.alias for field in cls.model_fields.values()}
        return {key: value for key, value in given.items() if value is not None or key not in known}


def section(model: type[Section], title: str, description: str) -> Any:
    """Declare a section that may be left out, and then holds only its defaults."""
    return Field(default_factory=model.model_construct, title=title, description=description)
