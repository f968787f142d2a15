import pytest
from hypothesis import given
from hypothesis import strategies as st

from radhaz import digits

values = st.floats(-9, 9).map(lambda power: 10**power)


@pytest.mark.parametrize(
    ("value", "text"),
    [(5.004, "5.004"), (4.9996, "4.9996"), (5, "5.00"), (0.0004449, "0.00044"), (2.675, "2.68")],
)
def test_a_density_has_the_digits_to_show_its_side_of_the_limit(value, text):
    assert digits.fixed(value, 2, 2, limits=[5]) == text


@given(values)
def test_rounding_errs_on_the_safe_side(value):
    assert value * (1 - 1e-11) <= float(digits.at_least(value)) <= value * 1.01
    assert value * 0.99 <= float(digits.at_most(value)) <= value * (1 + 1e-11)


@given(values)
def test_a_distance_has_three_digits_and_is_never_zero(value):
    assert float(digits.distance(value)) == pytest.approx(value, rel=0.005, abs=0)
