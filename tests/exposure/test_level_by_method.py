"""Levels against docs/method.md, which is written out again here and uses nothing of radhaz."""

import math
from dataclasses import dataclass

import pytest

from support import analysis_of, d1

GHZ = 14.25
WAVELENGTH_M = 0.299792458 / GHZ


@dataclass(frozen=True)
class Aperture:
    """One transmitter at 14.25 GHz, where a level in mW/cm² is its share of the general limit."""

    shape: str
    long_m: float
    short_m: float
    efficiency: float
    power_w: float
    scan_deg: float = 0

    def analysis(self, **changes):
        long, short = f"{self.long_m} m", f"{self.short_m} m"
        antenna = {
            "circle": {"diameter": long},
            "ellipse": {"major_axis": long, "minor_axis": short},
            "rectangle": {"width": long, "height": short},
        }[self.shape] | {"efficiency": self.efficiency}
        if self.scan_deg:
            antenna |= {"type": "phased_array", "max_scan": self.scan_deg}
        transmitter = {"frequency": f"{GHZ} GHz", "power": f"{self.power_w} W"}
        return analysis_of(d1(antenna=antenna, transmitter=transmitter, **changes))

    @property
    def span_m(self):
        return math.hypot(self.long_m, self.short_m) if self.shape == "rectangle" else self.long_m

    @property
    def area_m2(self):
        return self.long_m * self.short_m * (1 if self.shape == "rectangle" else math.pi / 4)

    @property
    def is_round(self):
        return self.shape == "circle" and self.scan_deg == 0

    def side_mw_cm2(self, range_m, angle_deg):
        peak_dbi = 10 * math.log10(self.efficiency * 4 * math.pi * self.area_m2 / WAVELENGTH_M**2)
        x = self.short_m * math.cos(math.radians(self.scan_deg)) / WAVELENGTH_M
        gain_dbi = peak_dbi
        if angle_deg > 0:
            gains_dbi = [
                peak_dbi - 0.0025 * (x * angle_deg) ** 2,
                max(41, 52 - 10 * math.log10(x)) - 25 * math.log10(angle_deg),
                9,
            ]
            if not self.is_round:
                sine = math.sin(math.radians(min(angle_deg, 90)))
                gains_dbi.append(peak_dbi - 20 * math.log10(math.pi * x * sine))
            gain_dbi = min(peak_dbi, max(gains_dbi))
        return 10 ** (gain_dbi / 10) * self.power_w / (4 * math.pi * range_m**2) / 10

    def level_mw_cm2(self, range_m, angle_deg):
        span_m, ground = self.span_m, self.power_w / self.area_m2 / 10
        near_field = 4 * self.efficiency * ground / math.cos(math.radians(self.scan_deg))
        if range_m < span_m:
            return max(4 * ground, near_field) if angle_deg < 90 else ground
        side = self.side_mw_cm2(range_m, angle_deg)
        if range_m >= 0.6 * span_m**2 / WAVELENGTH_M or angle_deg >= 90:
            return side
        level = axis = near_field * min(1, span_m**2 / (4 * WAVELENGTH_M) / range_m)
        off_axis_m = range_m * math.sin(math.radians(angle_deg))
        if off_axis_m >= span_m:
            ratio = 0.01 if self.is_round else 0.03
            level = min(axis, max(side, axis * ratio * (span_m / off_axis_m) ** 2))
        return max(level, self.side_mw_cm2(range_m, 90))


STEERED_SQUARE = Aperture("rectangle", 0.5, 0.5, 0.4, 40, scan_deg=60)
STEERED_DISC = Aperture("circle", 0.8, 0.8, 0.4, 40, scan_deg=50)
APERTURES = {
    "dish": Aperture("circle", 2.4, 2.4, 0.65, 200),
    "small dish": Aperture("circle", 0.2, 0.2, 0.6, 10),
    "poor dish": Aperture("circle", 0.3, 0.3, 0.05, 10),
    "ellipse": Aperture("ellipse", 1.2, 0.6, 0.6, 50),
    "strip": Aperture("rectangle", 0.6, 0.1, 0.7, 20),
    "steered square": STEERED_SQUARE,
    "steered disc": STEERED_DISC,
}


@pytest.mark.parametrize("name", APERTURES)
def test_the_level_in_every_regime(name):
    aperture = APERTURES[name]
    field = aperture.analysis().bands[0].field
    for spans in (0.5, 0.99, 1, 1.01, 1.5, 2.2, 4, 8, 15, 30, 60, 100, 1000):
        for angle_deg in (0, 0.2, 0.5, 1, 2, 4, 8, 15, 31, 50, 89, 90, 90.5, 120, 180):
            point = spans * aperture.span_m, angle_deg
            assert field.level_mw_cm2(*point) == pytest.approx(aperture.level_mw_cm2(*point)), point


def test_a_steered_panel_is_narrower_so_its_sidelobes_are_higher():
    """A strip's sidelobe is G/(πx sin θ)², and at a scan of 60° x is halved."""
    gain_ratio = 0.4 * 4 * math.pi * 0.25 / WAVELENGTH_M**2
    sidelobe_ratio = gain_ratio / (math.pi * (0.25 / WAVELENGTH_M) * math.sin(math.pi / 6)) ** 2
    expected_mw_cm2 = sidelobe_ratio * 40 / (4 * math.pi * 100**2) / 10
    assert STEERED_SQUARE.analysis().emitter.share(100, 30) == pytest.approx(expected_mw_cm2)


def test_a_steered_round_panel_is_not_round():
    """One span off the axis it has 3% of its near field, and not a round dish's 1%."""
    near_field_mw_cm2 = 4 * 0.4 * 40 / (math.pi * 0.4**2) / math.cos(math.radians(50)) / 10
    level = STEERED_DISC.analysis().overall.one_span_off
    assert level.density_mw_cm2 == pytest.approx(0.03 * near_field_mw_cm2)


def test_just_in_front_of_a_steered_panel_the_near_field_counts():
    """The surface has 4P/A = 0.8 mW/cm², and the near field 0.8/cos 60° times that."""
    analysis = Aperture("rectangle", 0.5, 0.5, 0.8, 0.5, scan_deg=60).analysis()
    assert analysis.emitter.share(0.3, 45) == pytest.approx(1.28)


@pytest.mark.parametrize(("low_gain_efficiency", "counted"), [(0.8, "far"), (0.2, "near")])
def test_a_far_field_that_starts_inside_another_transition_region(low_gain_efficiency, counted):
    """The far field starts at 28.8 m at 10 GHz, and the transition runs to 86.5 m at 30 GHz."""
    wavelength_m, area_m2 = 0.0299792458, math.pi * 0.6**2
    gain_ratio = low_gain_efficiency * 4 * math.pi * area_m2 / wavelength_m**2
    low = {"frequency": "10 GHz", "efficiency": 0.2, "gain": f"{10 * math.log10(gain_ratio)} dBi"}
    # This one's far field is the higher too, but starts where the last transition ends.
    high = {"frequency": "30 GHz", "efficiency": 0.2, "gain": "50 dBi"}
    radios = [low | {"power": "10 W"}, high | {"power": "5 W"}]
    analysis = analysis_of(
        d1(antenna={"diameter": "1.2 m"}, transmitter=None, transmitters=radios, simultaneous=True)
    )
    low_w_m2 = {
        "near": 4 * 0.2 * 10 / area_m2,
        "far": gain_ratio * 10 / (4 * math.pi * (0.6 * 1.2**2 / wavelength_m) ** 2),
    }[counted]
    expected_mw_cm2 = (low_w_m2 + 4 * 0.2 * 5 / area_m2) / 10
    assert analysis.overall.regions["transition"].density_mw_cm2 == pytest.approx(expected_mw_cm2)
