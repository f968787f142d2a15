"""Look angles against licenses and a published table, and sums on an arc against plain vectors."""

import functools
import math
import random

import numpy as np
import pytest

from radhaz.exposure.placed_antenna import Points
from radhaz.exposure.pointing import ArcPointing
from radhaz.exposure.site_sum import SiteSum
from radhaz.station import polygon
from radhaz.station.satellite_arc import Arc
from support import analysis_of, d1, run_json, to_its_last_digit, write
from verdict_stations import GUARDED, LARGE, calc, point, station

MARYLAND = {"latitude": "39°22'36\" N", "longitude": "77°04'51\" W"}
ON_THE_ARC = MARYLAND | {"satellite_arc": "15 W - 139 W", "center_height": "1.8 m"}


def pointing(latitude, longitude, arc, **site):
    site |= {"latitude": latitude, "longitude": longitude, "satellite_arc": arc}
    return calc(d1(site=site))["pointing"]


@pytest.mark.parametrize(
    ("latitude", "longitude", "satellite", "azimuth_deg", "elevation_deg"),
    [
        # A license, at second hand.
        ("38°48'03.0\" N", "94°15'28.8\" W", "60 W", 132.6, 32.8),
        ("38°48'03.0\" N", "94°15'28.8\" W", "143 W", 241.2, 22.9),
        # FCC registrations FSS0001952, FSS0001028, FSS0001580 and FSS0001593.
        ("21°40'18\" N", "158°02'05\" W", "121 W", 116.1, 41.3),
        ("21°40'18\" N", "158°02'05\" W", "169 E", 240.2, 45.2),
        ("37°45'40\" N", "121°47'53\" W", "180 E", 249.2, 16.3),
        ("38°43'45.04\" N", "78°39'25.16\" W", "87 W", 193.2, 44.3),
        # Soler and Eisemann's table, at second hand, and its mirror image in the equator.
        ("45 N", "0 E", "30 E", 140.7685, 30.2785),
        ("45 S", "0 E", "30 E", 180 - 140.7685, 30.2785),
    ],
)
def test_the_look_angles_to_one_satellite(
    latitude, longitude, satellite, azimuth_deg, elevation_deg
):
    found = pointing(latitude, longitude, satellite)
    expected = {"azimuth_deg": azimuth_deg, "elevation_deg": elevation_deg}
    assert found["east"] == found["west"] == pytest.approx(expected, abs=0.15)
    assert found["max_elevation_deg"] == found["east"]["elevation_deg"]


def angles(found):
    return [*found["east"].values(), *found["west"].values(), found["max_elevation_deg"]]


@pytest.mark.parametrize("arc", ["15 W - 139 W", "139 W to 15 W", "15.0W/139.0W", "345 E-221 E"])
def test_the_ends_and_the_top_of_an_arc(arc):
    expected = ["108.58", "12.74", "251.30", "12.86", "44.42"]
    assert angles(pointing(*MARYLAND.values(), arc)) == list(map(to_its_last_digit, expected))


def test_an_arc_across_the_date_line():
    found = angles(pointing("21°40'18\" N", "158°02'05\" W", "169 E - 121 W"))
    assert found[:4] == pytest.approx([116.1, 41.3, 240.2, 45.2], abs=0.15)


def test_a_higher_least_elevation_cuts_the_arc_and_a_lower_one_does_not():
    site = ("38°48'03.0\" N", "94°15'28.8\" W", "60 W - 143 W")
    whole = angles(pointing(*site))
    assert whole[-1] == pytest.approx(45.1, abs=0.05)
    assert angles(pointing(*site, min_elevation=5)) == whole
    cut = angles(pointing(*site, min_elevation=30))
    assert cut[:2] == whole[:2] and cut[3] == pytest.approx(30) and 227.4 < cut[2] < 241


def test_there_is_no_pointing_without_an_arc():
    assert calc(d1(site=MARYLAND))["pointing"] is None


@pytest.mark.parametrize(
    ("east_m", "north_m", "floor_m", "building", "platform"),
    [
        (6.7, -76.5, 15, "0.11", "0.10"),
        (0, -39, 45, "573", "12.9"),
        (37.9, -12.8, 24, "573", "1.16"),
        (0, 60, 0, "0.18", "0.18"),
    ],
)
def test_the_worked_places(east_m, north_m, floor_m, building, platform):
    place = point(east_m, north_m) | {"floor_height": f"{floor_m} m"}
    places = [place | {"name": "Building"}, place | {"name": "Platform", "open_below": True}]
    site = ON_THE_ARC | {"position": point(0, 0), "places": places}
    write("stations/a.yaml", station(LARGE, "100 W", GUARDED, site))
    (study,) = run_json("site")["sites"]
    found = [each["percent_of_limit"] for each in study["places"]]
    assert found == [to_its_last_digit(building), to_its_last_digit(platform)]


def test_the_keep_out_of_an_arc_is_that_of_its_lowest_end():
    on_arc = calc(station(LARGE, "100 W", GUARDED, ON_THE_ARC))["keep_out_m"]["general"]
    # A head 0.2 m above the center leaves the beam, which is 2.4 m to each side of its axis.
    low = math.radians(12.74)
    assert on_arc == pytest.approx((2.4 + 0.2 * math.cos(low)) / math.sin(low), rel=1e-3)


def axes_to(arc, count):
    """Return unit vectors, east, north and up, from the site to satellites along the arc."""
    latitude, apart = math.radians(arc.latitude_deg), np.radians(np.linspace(*ends(arc), count))
    up = np.array([math.cos(latitude), 0, math.sin(latitude)])
    north = np.array([-math.sin(latitude), 0, math.cos(latitude)])
    lines = np.column_stack([np.cos(apart), np.sin(apart), 0 * apart]) - 0.1512 * up
    lines /= np.linalg.norm(lines, axis=1, keepdims=True)
    return lines @ np.array([[0, 1, 0], north, up]).T


def ends(arc):
    return arc.east_deg, arc.west_deg


def test_the_least_angle_is_never_more_than_that_to_any_satellite():
    draw = np.random.default_rng(1)
    for latitude_deg in [0, *draw.uniform(-70, 70, 60)]:
        west_deg, east_deg = sorted(draw.uniform(-80, 80, 2))
        arc = Arc(latitude_deg, east_deg, west_deg)
        axes = axes_to(arc, 2001)
        points = np.vstack(
            [draw.normal(size=(300, 3)), axes[::20] + draw.normal(0, 0.03, (101, 3))]
        )
        range_m = np.linalg.norm(points, axis=1)
        tried = np.degrees(np.arccos(((points @ axes.T).max(axis=1) / range_m).clip(-1, 1)))
        ours = ArcPointing(arc).least_angle_deg(*points.T, range_m)
        assert (ours <= tried + 1e-6).all() and (ours >= tried * 0.999 - 0.05).all()


@functools.cache
def random_site(seed):
    draw = random.Random(seed).uniform
    east_m, north_m, turn = draw(-60, 60), draw(-70, 20), np.exp(1j * draw(0, 6.3))
    shape = np.array([0, 24, 24 + 8j, 9 + 8j, 9 + 18j, 18j]) * turn + complex(east_m, north_m)
    place = {
        "name": "Block",
        "outline": [point(f"{each.real:.3f}", f"{each.imag:.3f}") for each in shape],
        "floor_height": f"{draw(0, 30):.1f} m",
        "open_below": seed % 3 == 0,
    }
    members = []
    for number in range(3):
        arc = f"{draw(15, 75):.1f} W" + (f" - {draw(80, 139):.1f} W" if number else "")
        site = MARYLAND | {"satellite_arc": arc, "center_height": f"{draw(1, 4):.1f} m"}
        site |= {"position": point(f"{draw(-20, 20):.1f}", f"{draw(-9, 9):.1f}"), "places": place}
        antenna = {"diameter": f"{draw(0.6, 2.4):.2f} m", "efficiency": 0.6}
        members.append(analysis_of(d1(antenna=antenna, transmitter__frequency="14 GHz", site=site)))
    return SiteSum(members)


@pytest.mark.parametrize("seed", range(12))
def test_no_point_of_a_building_is_worse_than_the_one_found(seed):
    site = random_site(seed)
    (place,), (found,) = site.named_places, site.places
    assert polygon.distance_m(place.corners, (found.east_m, found.north_m)) < 1e-6
    assert place.lowest_floor_m <= found.floor_height_m <= place.floor_height_m

    draw, corners = np.random.default_rng(seed), np.array(place.corners)
    inside = draw.uniform(corners.min(axis=0), corners.max(axis=0), (20_000, 2))
    inside = inside[polygon.encloses(place.corners, *inside.T)]
    closed, along = np.vstack([corners, corners[0]]), draw.uniform(0, 6, 10_000)
    on_walls = np.column_stack([np.interp(along, range(7), each) for each in closed.T])
    spots = np.vstack([inside, on_walls])
    floors_m = draw.uniform(-3, 33, len(spots)).clip(place.lowest_floor_m, place.floor_height_m)
    assert site.total(Points(*spots.T, floors_m), 2).max() <= found.total * 1.003


@pytest.mark.parametrize("seed", range(4))
def test_a_sum_on_arcs_is_that_of_trying_every_satellite(seed):
    site = random_site(seed)
    (found,) = site.places
    for member, share in zip(site.members, found.shares, strict=True):
        own = member.station.site
        up_m = found.floor_height_m - own.center_height_m + np.linspace(0, 2, 201)
        across_m = found.east_m - own.position[0].east_m, found.north_m - own.position[0].north_m
        body = np.column_stack(np.broadcast_arrays(*across_m, up_m))
        range_m = np.linalg.norm(body, axis=1)
        cosine = (body @ axes_to(*own.arcs, 4001).T).max(axis=1) / range_m
        tried = member.emitter.share(range_m, np.degrees(np.arccos(cosine.clip(-1, 1))), np).max()
        assert share == pytest.approx(tried, rel=0.01)
