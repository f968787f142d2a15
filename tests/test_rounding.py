import pytest
from hypothesis import given
from hypothesis import strategies as st

from radhaz import rounding

values = st.floats(-9, 9).map(lambda power: 10**power)


@pytest.mark.parametrize(
    ("value", "text"),
    [(5.004, "5.004"), (4.9996, "4.9996"), (5, "5.00"), (0.0004449, "0.00044"), (2.675, "2.68")],
)
def test_a_density_has_the_digits_to_show_its_side_of_the_limit(value, text):
    assert rounding.fixed(value, 2, 2, limits=[5]) == text


@given(values)
def test_rounding_errs_on_the_safe_side(value):
    assert value * (1 - 1e-11) <= float(rounding.meters_at_least(value)) <= value * 1.01 + 0.01
    assert value * 0.99 <= float(rounding.at_most(value)) <= value * (1 + 1e-11)


@given(values)
def test_a_distance_has_three_digits_and_is_never_zero(value):
    assert float(rounding.distance(value)) == pytest.approx(value, rel=0.005, abs=0)


def test_digits_suit_the_quantity():
    assert (rounding.meters_at_least(0.695), rounding.feet_at_least(0.695)) == ("0.70", "2.3")
    shares = [rounding.share_of_limit(each) for each in (0.089, 1.0001, 99.9, 31689.52)]
    assert shares == ["8.9%", "100.01%", "9,990%", "3,168,952%"]
