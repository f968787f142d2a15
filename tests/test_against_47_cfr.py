"""Table 1 of 47 CFR 1.1310(e)(1), and the categories of 1.1307(b)(4)."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from radhaz.exposure.limits import Level, limits_mw_cm2
from support import analysis_of, d1


def limits_at(frequency):
    limits = analysis_of(d1(transmitter__frequency=frequency)).bands[0].limits_mw_cm2
    return limits["occupational"], limits["general"]


@pytest.mark.parametrize(
    ("frequency", "limits"),
    [
        ("100 MHz", (1, 0.2)),
        ("300 MHz", (1, 0.2)),
        ("450 MHz", (1.5, 0.3)),
        ("1500 MHz", (5, 1)),
        ("100 GHz", (5, 1)),
        ("900-1600 MHz", (3, 0.6)),
        ("250-600 MHz", (1, 0.2)),
    ],
)
def test_the_table(frequency, limits):
    assert limits_at(frequency) == pytest.approx(limits, rel=1e-12)


@given(st.floats(1e-6, 100))
def test_both_sides_of_each_band_edge(off_mhz):
    for mhz, limits in [
        (300 - off_mhz, (1, 0.2)),
        (300 + off_mhz, (1 + off_mhz / 300, 0.2 + off_mhz / 1500)),
        (1500 - off_mhz, (5 - off_mhz / 300, 1 - off_mhz / 1500)),
        (1500 + off_mhz, (5, 1)),
        (100_000 - off_mhz, (5, 1)),
    ]:
        assert tuple(limits_mw_cm2(mhz).values()) == pytest.approx(limits, rel=1e-12)
    with pytest.raises(ValueError, match="no limit"):
        limits_mw_cm2(100_000 + off_mhz)


@pytest.mark.parametrize(
    ("density_mw_cm2", "category"), [(1, 1), (1.0001, 2), (5, 2), (5.0001, 3), (50, 3), (50.001, 4)]
)
def test_categories(density_mw_cm2, category):
    assert Level.of(density_mw_cm2, {"occupational": 5, "general": 1}).category == category
