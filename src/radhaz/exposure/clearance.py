"""How far in front of the antenna, on level ground, an object is one diameter from the axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from radhaz import formulas
from radhaz.exposure.limits import Level
from radhaz.station.model import Site

_TABLE_ELEVATIONS_DEG = (5.0, 10.0, 15.0, 20.0, 30.0, 40.0, 50.0)

Obstacle = Literal["off_axis_above_limit", "in_far_field"]


@dataclass(frozen=True)
class Clearance:
    elevation_deg: float
    distance_m: float | None
    obstacle: Obstacle | None = None
    """Why the one-diameter rule does not hold, where there is no distance."""


def clearances(
    site: Site, span_m: float, off_axis: Level, far_field_start_m: float, safe_distance_m: float
) -> Sequence[Clearance]:
    """At the least elevation and some round ones above it, against the general limit."""
    least_deg, center_m = site.min_elevation_deg, site.center_height_m
    if least_deg is None or center_m is None:
        return ()

    def at(elevation_deg: float) -> Clearance:
        if off_axis.exceeds["general"]:
            return Clearance(elevation_deg, None, "off_axis_above_limit")
        angle_rad = math.radians(elevation_deg)
        distance_m = max(
            0.0, formulas.CLEARANCE.compute(span_m, angle_rad, site.object_height_m, center_m)
        )
        rise_m = site.object_height_m - center_m
        along_axis_m = distance_m * math.cos(angle_rad) + rise_m * math.sin(angle_rad)
        # In the far field the beam spreads, and one diameter off the axis can be well inside it.
        if far_field_start_m < along_axis_m < safe_distance_m:
            return Clearance(elevation_deg, None, "in_far_field")
        return Clearance(elevation_deg, distance_m)

    return tuple(map(at, (least_deg, *(e for e in _TABLE_ELEVATIONS_DEG if e > least_deg))))
