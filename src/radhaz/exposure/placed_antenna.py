"""An antenna at its place on a site, and its level at a standing person anywhere on it."""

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
    """An antenna of any kind, with its position and its range of pointing."""

    emitter: Emitter
    mounting: Mounting
    sector: Sector
    east_m: float
    north_m: float

    def shares(self, east_m: Array, north_m: Array, floor_m: Array | float, pieces: int) -> Array:
        """Return the share of the general limit at a person who stands at each point.

        It is the highest over the person's height and over the range of pointing. Beside the
        heights at which the level can peak, the person is cut into so many pieces.
        """
        east_m, north_m = east_m - self.east_m, north_m - self.north_m
        across_m = np.hypot(east_m, north_m)
        ahead_m = across_m * np.cos(np.radians(outside_deg(self.sector, east_m, north_m)))
        feet_m = np.broadcast_to(floor_m - self.mounting.center_height_m, across_m.shape)
        head_m = feet_m + self.mounting.person_height_m

        # The level can peak level with the center, and nearest to the lowest and the highest beam.
        heights_m = [np.zeros_like(ahead_m)]
        for elevation_deg in (self.mounting.min_elevation_deg, self.mounting.max_elevation_deg):
            heights_m.append(ahead_m * math.tan(math.radians(elevation_deg)))
        for piece in range(pieces):
            heights_m.append(feet_m + (head_m - feet_m) * piece / pieces)

        highest = self._shares_at_height(across_m, ahead_m, head_m)
        for height_m in heights_m:
            below_head = height_m < head_m
            if below_head.any():
                up_m = np.maximum(height_m, feet_m)[below_head]
                shares = self._shares_at_height(across_m[below_head], ahead_m[below_head], up_m)
                highest[below_head] = np.maximum(highest[below_head], shares)
        return highest

    def _shares_at_height(self, across_m: Array, ahead_m: Array, up_m: Array) -> Array:
        """Return the share at each point, with the antenna pointing as near to it as it may."""
        low_deg, high_deg = self.mounting.min_elevation_deg, self.mounting.max_elevation_deg
        range_m = np.hypot(across_m, up_m)
        angle_deg = least_angle_deg(range_m, ahead_m, up_m, low_deg, high_deg)
        shares: Array = self.emitter.share(range_m, angle_deg, np)
        return shares


def outside_deg(sector: Sector, east_m: Array, north_m: Array) -> Array:
    """Return how far each point's bearing is outside the sector, or 0 if it is inside."""
    if sector.is_whole:
        return np.zeros_like(east_m)
    past_deg = (np.degrees(np.arctan2(east_m, north_m)) - sector.start_deg) % 360
    past_end_deg, before_start_deg = past_deg - sector.width_deg, 360 - past_deg
    return np.asarray(np.clip(np.minimum(past_end_deg, before_start_deg), 0, None))


def least_angle_deg(
    range_m: Array, ahead_m: Array, up_m: Array, low_deg: float, high_deg: float
) -> Array:
    """Return the least angle between each point and any axis from one elevation to the other.

    ``ahead_m`` is the point's distance along the nearest bearing that the antenna can point to.
    """
    low_rad, high_rad = math.radians(low_deg), math.radians(high_deg)
    # The nearest axis is the one that the point lies farthest along.
    along_low_m = up_m * math.sin(low_rad) + ahead_m * math.cos(low_rad)
    along_high_m = up_m * math.sin(high_rad) + ahead_m * math.cos(high_rad)
    nearest_rad = np.arctan2(up_m, ahead_m)
    is_permitted = (low_rad <= nearest_rad) & (nearest_rad <= high_rad)
    along_m = np.where(is_permitted, np.hypot(up_m, ahead_m), np.maximum(along_low_m, along_high_m))
    cosine = np.divide(along_m, range_m, out=np.ones_like(range_m), where=range_m > 0)
    return np.asarray(np.degrees(np.arccos(np.clip(cosine, -1, 1))))


def place_antennas(analysis: Analysis) -> list[PlacedAntenna]:
    """Return an antenna for each position of a station.

    The station's rules have seen to it that one with a position has a mounting.
    """
    site, mounting = analysis.station.site, analysis.mounting
    assert mounting is not None
    return [
        PlacedAntenna(analysis.emitter, mounting, site.azimuth, each.east_m, each.north_m)
        for each in site.position
    ]
