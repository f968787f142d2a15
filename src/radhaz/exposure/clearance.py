"""How far in front of the antenna, on level ground, an object is one diameter from the axis.

Only the JSON gives it. It knows nothing of the space below the antenna, so the pages and the
verdict go by the keep-out distance.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from radhaz import formulas
from radhaz.exposure.keep_out import elevations_from
from radhaz.exposure.limits import Level
from radhaz.station.sections.site import Site

Obstacle = Literal["off_axis_above_limit", "in_far_field"]


@dataclass(frozen=True)
class Clearance:
    """The clearance distance at one elevation, or the reason that there is none."""

    elevation_deg: float
    distance_m: float | None
    obstacle: Obstacle | None = None
    """Why the one-diameter rule does not hold, where there is no distance."""


def clearances(
    site: Site, span_m: float, off_axis: Level, far_field_start_m: float, safe_distance_m: float
) -> Sequence[Clearance]:
    """Return the clearance at the least elevation, and at some round ones above it.

    ``off_axis`` and ``safe_distance_m`` are held against the general limit.
    """
    least_deg, center_m = site.least_elevation_deg, site.center_height_m
    if least_deg is None or center_m is None:
        return ()

    def clearance_at(elevation_deg: float) -> Clearance:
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

    return tuple(clearance_at(elevation_deg) for elevation_deg in elevations_from(least_deg))
