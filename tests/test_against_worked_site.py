"""A site of three dishes, worked apart from this code, and properties that any site must have."""

import functools
import math
import random

import numpy as np
import pytest

from radhaz.exposure.placed_antenna import Points
from radhaz.exposure.pointing import BoxPointing
from radhaz.exposure.site_sum import SiteSum
from radhaz.station.azimuth_sectors import Sector
from support import analysis_of, d1, run_json, to_its_last_digit, write_worked_site


def test_the_worked_site():
    write_worked_site()
    (site,) = run_json("site")["sites"]
    expected = {
        "Gate": "3.21 1.12 0.97 5.3",
        "Office": "1.565 0.57 1.68 3.8",
        "Roof": "162.2 2.085 10.99 175.3",
    }
    found = {
        place["name"]: [each["percent_of_limit"] for each in (*place["contributions"], place)]
        for place in site["places"]
    }
    assert found == {
        name: list(map(to_its_last_digit, row.split())) for name, row in expected.items()
    }
    assert [each["exhibit"] for each in site["places"][0]["contributions"]] == ["A", "B", "C"]
    assert (site["name"], site["draft"]) == ("Hill Top", True)


def direction(bearing_deg, elevation_deg):
    bearing, elevation = np.radians(bearing_deg), np.radians(elevation_deg)
    return np.array(
        [
            np.cos(elevation) * np.sin(bearing),
            np.cos(elevation) * np.cos(bearing),
            np.sin(elevation),
        ]
    )


def test_the_least_angle_agrees_with_trying_every_pointing():
    draw = random.Random(1).uniform
    for _ in range(300):
        sector = Sector(draw(0, 360), random.Random(draw(0, 1)).choice([0, draw(0, 359), 360]))
        low_deg, high_deg = sorted([draw(0.1, 90), draw(0.1, 90)])
        east, north, up = (np.array([each]) for each in direction(draw(0, 360), draw(-90, 90)))
        pointing = BoxPointing(sector, low_deg, high_deg)
        (ours,) = pointing.least_angle_deg(east, north, up, np.ones(1))
        bearings = sector.start_deg + np.linspace(0, sector.width_deg, 721)
        # An axis is a level direction that is then raised, so each sine is needed only once.
        level_east, level_north, _ = direction(bearings, np.zeros(721))
        _, ahead, upward = direction(0, np.linspace(low_deg, high_deg, 91))
        cosines = np.outer(east * level_east + north * level_north, ahead) + up * upward
        tried = math.degrees(math.acos(min(1, cosines.max())))
        assert tried - 0.6 <= ours <= tried + 1e-5


@functools.cache
def random_site(seed, count=3, turn_deg=0.0, shift_m=(0.0, 0.0)):
    chance = random.Random(seed)
    draw = chance.uniform

    def at(east_m, north_m):
        sin, cos = math.sin(math.radians(turn_deg)), math.cos(math.radians(turn_deg))
        turned = east_m * cos + north_m * sin, north_m * cos - east_m * sin
        return {
            k: f"{v + s:.9f} m" for k, v, s in zip(("east", "north"), turned, shift_m, strict=True)
        }

    corners = [at(*(draw(30, 45) * direction(72 * n, 0)[:2])) for n in range(5)]
    places = [
        {
            "name": f"P{n}",
            **at(draw(-60, 60), draw(-60, 60)),
            "floor_height": f"{draw(-2, 15):.2f} m",
        }
        for n in range(6)
    ]
    members = []
    for _ in range(count):
        size, start_deg = f"{draw(0.4, 6):.2f} m", draw(0, 360) + turn_deg
        shapes = [{"diameter": size}, {"width": size, "height": "0.3 m"}]
        antenna = chance.choice(
            [*(s | {"efficiency": 0.6} for s in shapes), {"type": "omni", "gain": "3 dBi"}]
        )
        end_deg = start_deg + chance.choice([0, draw(0, 300)])
        site = {
            "position": at(draw(-15, 15), draw(-15, 15)),
            "center_height": f"{draw(1, 6):.2f} m",
            "azimuth": f"{start_deg % 360:.9f}-{end_deg % 360:.9f}",
            "min_elevation": round(draw(1, 25), 1),
            "max_elevation": round(draw(25, 90), 1),
        }
        members.append(
            analysis_of(d1(antenna=antenna, site=site | {"fence": corners, "places": places}))
        )
    return SiteSum(members)


def totals(site):
    return np.array([place.total for place in (*site.places, site.fence)])


@pytest.mark.parametrize("seed", range(12))
def test_turning_or_moving_a_whole_site_changes_nothing(seed):
    moved = random_site(seed, turn_deg=37.0 * seed + 11, shift_m=(250.0, -30.0 * seed))
    assert totals(moved) == pytest.approx(totals(random_site(seed)), rel=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_adding_an_antenna_never_lowers_a_sum(seed):
    fewer, more = totals(random_site(seed, count=2)), totals(random_site(seed))
    assert (more > fewer).all()


@pytest.mark.parametrize("seed", range(12))
def test_no_height_of_a_person_and_no_point_of_the_fence_is_missed(seed):
    site = random_site(seed)
    east_m, north_m, floor_m = np.array(
        [(p.east_m, p.north_m, p.floor_height_m) for p in site.places]
    ).T
    assert (site.total(Points(east_m, north_m, floor_m), 300) <= totals(site)[:-1] * 1.002).all()
    closed = np.array([*site.corners, site.corners[0]])
    along = np.linspace(0, 5, 40_001)
    east_m, north_m = (np.interp(along, range(6), each) for each in closed.T)
    assert site.total(Points(east_m, north_m, 0.0), 4).max() <= site.fence.total * 1.002
