"""What the applicant does on site."""

from typing import Annotated

from pydantic import Discriminator, Field, Tag

from radhaz.station.controls import CONTROLS, ControlName, control_hints
from radhaz.station.names import REGIONS, Region
from radhaz.station.sections.base import ONE_OR_MANY, Section, optional
from radhaz.station.value_types import Choice, Leaf, Text
from radhaz.words import Either

_CONTROL = Choice(
    *CONTROLS,
    otherwise=Either(", or your own words as {text: '...', regions: [ground]}", ""),
    hints=control_hints(),
)


class OwnControl(Section):
    """A control in the applicant's own words, and the regions that it covers."""

    text: Annotated[str, Text("what the applicant does", 20_000, paragraphs=True)] = Field(
        title="Control in own words",
        description="A control in the applicant's own words, printed as typed.",
    )
    regions: Annotated[tuple[Annotated[Region, Choice(*REGIONS)], ...], ONE_OR_MANY] = optional(
        "Regions that it covers", "The regions that this control covers.", ()
    )


Control = ControlName | OwnControl

_NAMED = "<named>"
_OWN = "<own>"
CONTROL_TAGS = (_NAMED, _OWN)
"""Pydantic puts these into the path of a fault, where they are no keys."""


def _tag_of(given: object) -> str:
    """Tell a control's name, which is one value, from own words, which are keys."""
    return _NAMED if isinstance(given, Leaf | str) else _OWN


ListedControl = Annotated[
    Annotated[ControlName, _CONTROL, Tag(_NAMED)] | Annotated[OwnControl, Tag(_OWN)],
    Discriminator(_tag_of),
]
