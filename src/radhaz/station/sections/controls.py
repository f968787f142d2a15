"""What the applicant does on site."""

from typing import Annotated

from pydantic import Discriminator, Field, Tag

from radhaz.station.controls import CONTROLS, ControlName, control_hints
from radhaz.station.names import REGIONS, Region
from radhaz.station.sections.base import ONE_OR_MANY, Section, optional
from radhaz.station.value_types import Choice, Leaf, Text

_CONTROL = Choice(
    *CONTROLS,
    otherwise=", or your own words as {text: '...', regions: [ground]}",
    hints=control_hints(),
)


class OwnControl(Section):
    text: Annotated[str, Text("what the applicant does", 20_000, paragraphs=True)] = Field(
        description="A control in the applicant's own words, printed as typed."
    )
    regions: Annotated[tuple[Annotated[Region, Choice(*REGIONS)], ...], ONE_OR_MANY] = optional(
        "The regions that this control covers.", ()
    )


Control = ControlName | OwnControl
CONTROL_TAGS = ("<named>", "<own>")
ListedControl = Annotated[
    Annotated[ControlName, _CONTROL, Tag(CONTROL_TAGS[0])]
    | Annotated[OwnControl, Tag(CONTROL_TAGS[1])],
    Discriminator(lambda given: CONTROL_TAGS[not isinstance(given, Leaf | str)]),
]
