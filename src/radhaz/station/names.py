"""The names that every layer uses for the limits, the regions and the exhibits."""

import re
from typing import Literal, get_args

Tier = Literal["occupational", "general"]
Region = Literal[
    "near_field",
    "far_field",
    "transition",
    "surface",
    "ground",
    "feed",
    "subreflector",
    "around_antenna",
    "nearest_person",
]
Use = Literal["fixed", "customer_premises", "in_motion"]
USES: tuple[Use, ...] = get_args(Use)
TIERS: tuple[Tier, ...] = get_args(Tier)
REGIONS: tuple[Region, ...] = get_args(Region)
"""In the order of the sheet, which every table keeps."""
DENSITIES = (*REGIONS, "off_axis")
"""The levels that an exhibit may print."""
BEAM: tuple[Region, ...] = ("near_field", "far_field", "transition")
AT_APERTURE: tuple[Region, ...] = ("surface", "feed", "subreflector")
TIER_NAMES: dict[Tier, str] = {"occupational": "occupational", "general": "general population"}

_KIND_OF_PAPER = re.compile(r"exhibit|(attachment|appendix|annex|addendum|schedule|ex|att)\b", re.I)


def labeled(exhibit: str) -> str:
    """Return an exhibit's whole label: 'D1' is 'Exhibit D1', and 'Attachment C' is whole."""
    return exhibit if _KIND_OF_PAPER.match(exhibit) else f"Exhibit {exhibit}"
