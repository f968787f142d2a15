"""A site's sum against docs/method.md, with antennas whose level is W/4πR² in every direction."""

import math

import pytest

from radhaz.exposure.site_grid import site_grid
from radhaz.exposure.site_sum import SiteSum
from support import analysis_of, d1


def point(east_m, north_m):
    return {"east": f"{east_m} m", "north": f"{north_m} m"}


def omni(power_w, *positions, center_m=5, **site):
    """At 2 GHz the general limit is 10 W/m², and the EIRP is ten times the power."""
    site |= {"position": [point(*each) for each in positions], "center_height": f"{center_m} m"}
    return analysis_of(
        d1(
            antenna={"type": "omni", "gain": "10 dBi", "ground_reflection": False},
            transmitter={"frequency": "2 GHz", "power": f"{power_w} W"},
            site=site,
        )
    )


def share(power_w, *offsets_m):
    return power_w / (4 * math.pi * math.hypot(*offsets_m) ** 2)


@pytest.mark.parametrize(
    ("floor_m", "nearest_height_m"), [(0, 3), (2.5, 0.5), (3.3, 0), (4.99, 0), (9, 4)]
)
def test_a_person_counts_with_the_point_nearest_to_the_antenna(floor_m, nearest_height_m):
    place = {"name": "Deck", **point(4, -2), "floor_height": f"{floor_m} m", "open_below": True}
    (deck,) = SiteSum([omni(100, (1, 2), places=[place])]).places
    assert deck.total == pytest.approx(share(100, 3, 4, nearest_height_m))


def test_every_position_of_every_station_and_other_sources_add_up():
    place = {"name": "Shed", **point(0, 6), "limit": "occupational", "other_sources": "30%"}
    (shed,) = SiteSum([omni(100, (0, 0), (8, 0), places=[place]), omni(700, (-2, 6))]).places
    shares = [(share(100, 6, 3) + share(100, 8, 6, 3)) / 5, share(700, 2, 3) / 5]
    assert shed.shares == pytest.approx(shares)
    assert shed.total == pytest.approx(sum(shares) + 0.3)
    assert shed.is_above


@pytest.mark.parametrize(
    ("position", "nearest"),
    [((3.1, -9), (3.1, -10)), ((9, 1.37), (10, 1.37)), ((-9, -9.9), (-9, -10))],
)
@pytest.mark.parametrize("start", range(4))
def test_the_worst_point_of_the_fence_is_the_nearest(position, nearest, start):
    corners = [(-10, -10), (10, -10), (10, 10), (-10, 10)]
    fence = [point(*each) for each in corners[start:] + corners[:start]]
    worst = SiteSum([omni(100, position, center_m=2.5, fence=fence)]).fence
    assert (worst.east_m, worst.north_m) == pytest.approx(nearest, abs=0.01)
    assert worst.total == pytest.approx(share(100, math.dist(position, nearest), 0.5), rel=1e-3)


def test_the_grid_holds_the_sum_and_reaches_past_the_fence_and_the_places():
    fence = [point(*each) for each in ((-30, -8), (12, -8), (12, 25), (-30, 25))]
    places = [{"name": "House", **point(50, -40)}]
    grid = site_grid(SiteSum([omni(100, (0, 0), fence=fence, places=places), omni(30, (-9, 4))]))
    assert grid.east_m[0] < -30 and grid.east_m[-1] > 50 and len(grid.east_m) == 241
    assert grid.north_m[0] < -40 and grid.north_m[-1] > 25
    cell_m = grid.east_m[1] - grid.east_m[0]
    assert grid.north_m[1] - grid.north_m[0] == pytest.approx(cell_m, rel=0.01)
    for row, column in ((0, 0), (90, 100), (-1, 30)):
        east_m, north_m = grid.east_m[column], grid.north_m[row]
        expected = share(100, east_m, north_m, 3) + share(30, east_m + 9, north_m - 4, 3)
        assert grid.shares[row, column] == pytest.approx(expected)
