"""The keep-out distances as text, and what they were worked from."""

from dataclasses import dataclass
from typing import NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.field import GROUND_DEPTH_SPANS
from radhaz.exposure.keep_out import elevations_from, keep_out_m
from radhaz.pages import printed
from radhaz.pages.printed import PrintedDistance
from radhaz.review.siting import is_boundary_inside
from radhaz.station.names import TIERS, Tier

_TALLEST_PERSON_M = 2.5


@dataclass(frozen=True)
class KeepOut:
    general: PrintedDistance | None
    occupational: PrintedDistance | None
    center_height: str
    person_height: str
    is_person: bool
    elevation: str | None
    """None where the direction plays no part."""
    span: str | None
    leaves_out_feed: bool
    """Whether a distance of 0 could be taken for more than it says."""
    depth_below: str | None
    """How far down the sheet's level below the antenna holds, if it is above a limit and ends
    over everyone's head."""


class Boundary(NamedTuple):
    distance: str
    is_inside: bool
    beyond: str | None
    """The applicant's words on the stretch beyond it."""


class KeepOutColumn(NamedTuple):
    elevation: str
    distances: dict[Tier, PrintedDistance | None]


def keep_out_values(analysis: Analysis) -> KeepOut | None:
    stance, distances_m = analysis.stance, analysis.keep_out_m
    if not stance or not distances_m:
        return None
    depth_m = GROUND_DEPTH_SPANS * (analysis.span_m or 0)
    is_overhead = stance.center_height_m - stance.person_height_m > depth_m
    return KeepOut(
        printed.safe_distance(distances_m["general"]),
        printed.safe_distance(distances_m["occupational"]),
        printed.length(stance.center_height_m),
        printed.length(stance.person_height_m),
        stance.person_height_m <= _TALLEST_PERSON_M,
        rounding.within(stance.min_elevation_deg) if analysis.span_m else None,
        rounding.distance(analysis.span_m) if analysis.span_m else None,
        "feed" in analysis.regions_above
        and not distances_m["occupational"]
        and analysis.can_reach_feed,
        rounding.distance(depth_m) if is_overhead and "ground" in analysis.regions_above else None,
    )


def boundary_values(analysis: Analysis) -> Boundary | None:
    site = analysis.station.site
    if site.boundary_distance_m is None:
        return None
    distance = rounding.within(site.boundary_distance_m)
    return Boundary(distance, is_boundary_inside(analysis), site.beyond_boundary)


def keep_out_columns(analysis: Analysis) -> list[KeepOutColumn]:
    """For the least elevation and for higher ones. Empty where they would all be alike."""
    stance = analysis.stance
    if not stance or not analysis.span_m:
        return []
    columns = []
    for elevation_deg in elevations_from(stance.min_elevation_deg):
        if elevation_deg > stance.max_elevation_deg:
            break
        raised = stance._replace(min_elevation_deg=elevation_deg)
        distances_m = {tier: keep_out_m(analysis.emitter, raised, tier) for tier in TIERS}
        distances = {tier: printed.safe_distance(distances_m[tier]) for tier in TIERS}
        columns.append(KeepOutColumn(rounding.within(elevation_deg), distances))
    return columns if columns[0].distances != columns[-1].distances else []
