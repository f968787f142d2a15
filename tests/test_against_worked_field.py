"""The level at a point, keep-out distances and the newer inputs, against separate arithmetic."""

import pytest

from support import analysis_of, d1, run_json, to_its_last_digit, write

KU = "14.25 GHz"
DISH = {"diameter": "2.4 m", "gain": "49.2 dBi"}
VSAT = {"diameter": "1.2 m", "gain": "43.2 dBi"}
STRIP = {"width": "60 cm", "height": "10 cm", "efficiency": "70%"}


def calc(**changes):
    return run_json("calc", write("s.yaml", d1(**changes)))


def band_of(antenna, **transmitter):
    return calc(antenna=antenna, transmitter={"frequency": KU, **transmitter})["bands"][0]


@pytest.mark.parametrize(
    ("antenna", "power", "levels"),
    [
        (
            DISH,
            "200 W",
            "2 30 17.68, 2 120 4.421, 3 120 1.405, 4 4 11.45, 10 20 0.1264, 30 6 0.2525, "
            "100 1 7.838, 100 1.5 0.7271, 170 0.3 4.581, 300 5 0.003982",
        ),
        (STRIP, "20 W", "1 60 1.381, 3 20 0.984, 7 5.1 2.762, 7 20 0.1485, 12 5 0.9521"),
    ],
)
def test_the_level_at_a_range_and_an_angle(antenna, power, levels):
    (band,) = analysis_of(d1(antenna=antenna, transmitter={"frequency": KU, "power": power})).bands
    for range_m, angle_deg, level in map(str.split, levels.split(", ")):
        assert band.field.level_mw_cm2(float(range_m), float(angle_deg)) == to_its_last_digit(level)


@pytest.mark.parametrize(
    ("antenna", "power_w", "center_m", "elevation", "general", "occupational"),
    [
        (DISH, 200, 1.6, 6, "26.8", "26.8"),
        (VSAT, 125, 3.3, 20, "2.49", "0"),
        (VSAT, 600, 3.4, 20, "6.0", "2.37"),
        (VSAT, 4, 1.2, 25, "1.200000", "0"),
        (VSAT, 4, 4, 25, "0", "0"),
        (STRIP, 20, 2, 5, "11.7", "6.98"),
    ],
)
def test_keep_out(antenna, power_w, center_m, elevation, general, occupational):
    site = {"center_height": f"{center_m} m", "min_elevation": elevation}
    result = calc(
        antenna=antenna, transmitter={"frequency": KU, "power": f"{power_w} W"}, site=site
    )
    assert result["keep_out_m"] == {
        "general": to_its_last_digit(general),
        "occupational": to_its_last_digit(occupational),
    }


def test_there_is_no_keep_out_without_the_height_and_the_elevation():
    assert calc(site={"center_height": "4 m"})["keep_out_m"] is None


@pytest.mark.parametrize(("simultaneous", "general"), [(True, "6.0"), (False, "2.49")])
def test_simultaneous_transmitters_add_at_each_point(simultaneous, general):
    radios = [{"frequency": KU, "power": f"{watts} W"} for watts in (125, 125, 125, 125, 100)]
    site = {"center_height": "3.4 m" if simultaneous else "3.3 m", "min_elevation": 20}
    result = calc(
        antenna=VSAT, transmitter=None, transmitters=radios, simultaneous=simultaneous, site=site
    )
    assert result["keep_out_m"]["general"] == to_its_last_digit(general)


@pytest.mark.parametrize(
    ("on_time", "period", "share"),
    [
        ("10 min", "95 min", 1),
        ("1 min", "4 min", 1 / 3),
        ("2 ms", "8 ms", 0.25),
        # The three examples of Supplement B to OET Bulletin 65.
        ("2 minutes", "4 minutes", 4 / 6),
        ("15 s", "2 min", 0.125),
        ("5 min", "10 min", 5 / 6),
    ],
)
def test_the_highest_share_of_any_6_minutes(on_time, period, share):
    band = band_of(DISH, power="200 W", on_time=on_time, period=period)
    assert band["duty_cycle"] == pytest.approx(share)
    assert band["regions"]["surface"]["density_mw_cm2"] == pytest.approx(17.684 * share, rel=1e-4)


@pytest.mark.parametrize(("scan", "level"), [(0, "4.48"), (60, "8.96")])
def test_a_steered_panel(scan, level):
    antenna = {"type": "phased_array", "width": "0.5 m", "height": "0.5 m", "efficiency": "70%"}
    band = band_of(antenna | {"max_scan": scan}, power="4 W")
    assert band["regions"]["near_field"]["density_mw_cm2"] == to_its_last_digit(level)


@pytest.mark.parametrize(
    ("radio", "antenna", "power_w"),
    [
        ({"eirp": "49 dBW"}, VSAT, "3.802"),  # 5.8 dBW
        ({"eirp": "79 dBm EIRP", "carriers": 2}, VSAT, "7.604"),
        ({"eirp": "79.43 kW"}, VSAT | {"radome_loss": "1 dB"}, "4.786"),  # 6.8 dBW
        ({"erp": "49 dBW"}, VSAT, "6.235"),  # times 1.64
        ({"eirp": "49 dBW", "frequency": "14-14.5 GHz"}, VSAT, "3.802"),
        # 65% of (π × 1.2 m × 14 GHz/c)² is 20,146.
        (
            {"eirp": "49 dBW", "frequency": "14-14.5 GHz"},
            {"diameter": "1.2 m", "efficiency": 0.65},
            "3.943",
        ),
    ],
)
def test_the_power_is_worked_back(radio, antenna, power_w):
    assert band_of(antenna, **radio)["power_w"] == to_its_last_digit(power_w)


def test_a_gain_is_carried_from_its_own_frequency_to_the_upper_edge():
    band = band_of(
        {"diameter": "1.2 m", "gain": "48.9 dBi @ 27.5 GHz"}, frequency="27.5-31 GHz", power="4.8 W"
    )
    assert band["regions"]["near_field"]["density_mw_cm2"] == to_its_last_digit("1.10")


@pytest.mark.parametrize(
    ("mhz", "power_w", "gain_dbi", "distances"),
    [
        (148, 100, 12, "7.941 12.706 5.682 15.885"),
        (401, 50, 14, "6.114 9.783 4.375 12.215"),
        (2025, 10, 16, "1.780 2.848 1.274 3.556"),
        (40, 0.001, 0, "1.193 1.193 1.193 1.193"),  # λ/2π
        (2025, 0.001, 0, "0.200 0.200 0.200 0.200"),
    ],
)
def test_an_antenna_with_no_aperture(mhz, power_w, gain_dbi, distances):
    antenna = {"type": "gain_only", "gain": f"{gain_dbi} dBi"}
    radio = {"frequency": f"{mhz} MHz", "power": f"{power_w} W"}
    free, band = band_of(antenna | {"ground_reflection": False}, **radio), band_of(antenna, **radio)
    ours = [free["safe_distance_m"]["general"], *reversed(band["safe_distance_m"].values())]
    assert [*ours, band["exempt_beyond_m"]] == list(map(to_its_last_digit, distances.split()))
    assert {band[name] for name in ("area_m2", "efficiency", "far_field_start_m", "off_axis")} == {
        None
    }


@pytest.mark.parametrize(
    ("frequency", "power", "gain", "published_m"),
    [
        pytest.param("757 MHz", "41.0 dBm", "16.5 dBi", "2.98", id="GE MDS LN700 manual"),
        pytest.param("407 MHz", "30 W", "8 dBi", "2.36", id="Radio Activity KA900 manual"),
    ],
)
def test_published_distances(frequency, power, gain, published_m):
    band = band_of(
        {"type": "yagi", "gain": gain, "ground_reflection": False}, frequency=frequency, power=power
    )
    assert band["safe_distance_m"]["general"] == to_its_last_digit(published_m)


def test_two_bands_on_one_mast_add_as_squares():
    radios = [
        {"frequency": "148 MHz", "power": "100 W", "gain": "12 dBi"},
        {"frequency": "401 MHz", "power": "50 W", "gain": "14 dBi"},
    ]
    changes = {"transmitter": None, "transmitters": radios, "simultaneous": True}
    result = calc(antenna={"type": "yagi"}, site={"center_height": "10 m"}, **changes)
    assert result["combined"]["safe_distance_m"]["general"] == to_its_last_digit("16.04")
    assert result["combined"]["exempt_beyond_m"] == to_its_last_digit("20.04")
    # With a head 8 m below the antenna.
    assert result["keep_out_m"] == {"general": to_its_last_digit("13.90"), "occupational": 0}
