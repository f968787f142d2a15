"""What a coarse look would step over: a beam a few centimeters wide, and the edges of a beam."""

import math

import numpy as np
import pytest

from radhaz.exposure.field import BeamAlone
from radhaz.exposure.placed_antenna import Points, place_antennas
from support import analysis_of, d1
from verdict_stations import LARGE, point

# 4 × 0.6 × 1 W over a circle of 10 cm, to the end of its near field at 0.83 m, and then as 1/R.
TINY = {"antenna": {"diameter": "10 cm", "efficiency": 0.6}, "transmitter__frequency": "100 GHz"}
MARYLAND = {"latitude": "39 22 36 N", "longitude": "77 04 51 W", "satellite_arc": "15 W - 139 W"}


@pytest.mark.parametrize(
    ("pointing", "azimuth_deg", "elevation_deg"),
    [
        ({"azimuth": 70, "min_elevation": 30, "max_elevation": 30}, 70, 30),
        (MARYLAND, 108.58, 12.74),
        (MARYLAND, 251.30, 12.86),
        (MARYLAND, 180, 44.42),
        (MARYLAND | {"satellite_arc": "15 W"}, 108.58, 12.74),
    ],
)
def test_a_person_meets_a_beam_that_is_thinner_than_any_piece(pointing, azimuth_deg, elevation_deg):
    site = pointing | {"center_height": "0 m", "position": point(0, 0)}
    analysis = analysis_of(d1(**TINY, transmitter__power="1 W", site=site))
    (antenna,) = place_antennas(analysis.station, analysis.emitter, analysis.mounting)
    azimuth, across_m = math.radians(azimuth_deg), 1.5 * math.cos(math.radians(elevation_deg))
    person = Points(*np.array([[across_m * math.sin(azimuth)], [across_m * math.cos(azimuth)]]))
    on_axis = 2.4 / (math.pi * 0.05**2) / 10 * 0.8339 / 1.5
    assert antenna.shares(person, pieces=0)[0] == pytest.approx(on_axis, rel=0.002)


@pytest.mark.parametrize(
    ("range_m", "off_axis_m", "is_in_beam"),
    # At 1,000 m the envelope, 41 − 25 log θ, is 3 dB down at 0.62°, or 10.8 m off the axis.
    [(20, 2.39, True), (20, 2.41, False), (1000, 10.7, True), (1000, 10.9, False)],
)
def test_the_beam_is_one_span_wide_or_as_wide_as_its_main_lobe(range_m, off_axis_m, is_in_beam):
    emitter = analysis_of(d1(antenna=LARGE, transmitter__frequency="14.25 GHz")).emitter
    share = BeamAlone(emitter.fields, False).share(
        range_m, math.degrees(math.asin(off_axis_m / range_m))
    )
    assert share == (emitter.share(range_m, 0.0) if is_in_beam else 0)


def test_the_space_at_an_antenna_with_no_aperture_is_above_both_limits_at_any_power():
    antenna = {"type": "yagi", "gain": "3 dBi", "length": "2 m"}
    text = d1(antenna=antenna, transmitter={"frequency": "400 MHz", "power": "1 mW"})
    emitter = analysis_of(text).emitter
    assert emitter.share(1.19, 0.0) > 5 > 1 > emitter.share(1.21, 0.0)
