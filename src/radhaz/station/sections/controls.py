"""What the applicant does on site."""

from typing import Annotated, Literal, get_args

from pydantic import Discriminator, Field, Tag

from radhaz.station.names import REGIONS, Region
from radhaz.station.sections.base import ONE_OR_MANY, Section, optional
from radhaz.station.value_types import Choice, Leaf, Text
from radhaz.station.vocabulary import CONTROL_WORDS

ControlName = Literal[
    "power_off_for_service",
    "lockout_tagout",
    "enclosed",
    "restricted_access",
    "out_of_reach",
    "no_access_while_transmitting",
    "beam_clear_of_people",
    "transmit_inhibit",
    "warning_signs",
    "warning_label",
    "trained_personnel",
    "professional_installation",
]
_CONTROL = Choice(
    *get_args(ControlName),
    otherwise=", or your own words as {text: '...', regions: [ground]}",
    hints=CONTROL_WORDS,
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
