"""An antenna at its place on a site, and its level at a standing person anywhere on it.

Like every module for a site plan, this one is loaded only for one, since NumPy is slow to import.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.field import Emitter
from radhaz.exposure.keep_out import Mounting
from radhaz.station.azimuth_sectors import Sector

Array = np.ndarray[Any, np.dtype[np.float64]]


@dataclass(frozen=True)
class PlacedAntenna:
    """Of any kind: it is asked only for its level at a range and an angle."""

    emitter: Emitter
    mounting: Mounting
    sector: Sector
    east_m: float
    north_m: float

    def shares(self, east_m: Array, north_m: Array, floor_m: Array | float, pieces: int) -> Array:
        """Of the general limit: the highest over a person's height and the range of pointing.

        Beside the heights at which the level can peak, the person is cut into so many pieces.
        """
        east_m, north_m = east_m - self.east_m, north_m - self.north_m
        across_m = np.hypot(east_m, north_m)
        ahead_m = across_m * np.cos(np.radians(outside_deg(self.sector, east_m, north_m)))
        feet_m = np.broadcast_to(floor_m - self.mounting.center_height_m, across_m.shape)
        head_m = feet_m + self.mounting.person_height_m
        limits_deg = self.mounting.min_elevation_deg, self.mounting.max_elevation_deg
        # Level with the center, and nearest to the lowest and the highest beam.
        peaks_m = [0 * ahead_m, *(ahead_m * math.tan(math.radians(each)) for each in limits_deg)]
        evenly_m = [feet_m + (head_m - feet_m) * n / pieces for n in range(pieces)]

        def at(up_m: Array, which: Any) -> Array:
            range_m = np.hypot(across_m[which], up_m[which])
            angle_deg = least_angle_deg(range_m, ahead_m[which], up_m[which], *limits_deg)
            found: Array = self.emitter.share(range_m, angle_deg, across_m[which], -up_m[which], np)
            return found

        highest = at(head_m, ...)
        for up_m in (*peaks_m, *evenly_m):
            is_new = up_m < head_m
            if is_new.any():
                highest[is_new] = np.maximum(highest[is_new], at(np.maximum(up_m, feet_m), is_new))
        return highest


def outside_deg(sector: Sector, east_m: Array, north_m: Array) -> Array:
    """How far each point's bearing is outside the sector."""
    if sector.is_whole:
        return np.zeros_like(east_m)
    past_deg = (np.degrees(np.arctan2(east_m, north_m)) - sector.start_deg) % 360
    return np.asarray(np.clip(np.minimum(past_deg - sector.width_deg, 360 - past_deg), 0, None))


def least_angle_deg(
    range_m: Array, ahead_m: Array, up_m: Array, low_deg: float, high_deg: float
) -> Array:
    """Between a point and any axis from one elevation to the other.

    ``ahead_m`` is the point's distance along the nearest bearing that the antenna can point to.
    """
    low, high = math.radians(low_deg), math.radians(high_deg)
    along_m = np.maximum(*(up_m * math.sin(a) + ahead_m * math.cos(a) for a in (low, high)))
    best = np.arctan2(up_m, ahead_m)
    along_m = np.where((low <= best) & (best <= high), np.hypot(up_m, ahead_m), along_m)
    cosine = np.divide(along_m, range_m, out=np.ones_like(range_m), where=range_m > 0)
    return np.asarray(np.degrees(np.arccos(np.clip(cosine, -1, 1))))


def placed(analysis: Analysis) -> list[PlacedAntenna]:
    """One for each position of the station, which the rules have seen to be whole."""
    site, mounting = analysis.station.site, analysis.mounting
    assert mounting is not None
    return [
        PlacedAntenna(analysis.emitter, mounting, site.azimuth, each.east_m, each.north_m)
        for each in site.position
    ]
