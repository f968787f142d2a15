"""How many digits a number is printed with: the usual ones, and more where those would mislead."""

import math
from collections.abc import Callable, Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal

METERS_PER_FOOT = 0.3048
_MOST_EXTRA_DECIMALS = 30
# Far below any physical meaning, and enough that a level at the limit is not put above it by the
# rounding of binary arithmetic.
_NOISE = 1e-12
# Twelve digits: binary noise must not round 20.000000000000004 up to 20.1.
_CLEAN = Context(prec=12)
_WIDE = Context(prec=100)


def _round_until(
    value: float, decimals: int, rounding: str, fits: Callable[[Decimal], bool]
) -> Decimal:
    """Round to these decimals, and then to one more at a time until the result fits."""
    exact = _CLEAN.create_decimal_from_float(value)
    for places in range(decimals, decimals + _MOST_EXTRA_DECIMALS):
        shown = exact.quantize(Decimal(1).scaleb(-places), rounding, _WIDE)
        if not value or fits(shown):
            break
    if shown == 0:
        return abs(shown)  # never -0
    return shown


def _has_digits(shown: Decimal, significant: int) -> bool:
    return shown != 0 and len(shown.as_tuple().digits) >= significant


def side(value: float, limit: float) -> int:
    """Return -1 below a limit, 0 at it and 1 above it.

    The verdicts and the digits both go by this.
    """
    if value > limit * (1 + _NOISE):
        return 1
    if value < limit * (1 - _NOISE):
        return -1
    return 0


def fixed(value: float, decimals: int, significant: int = 1, limits: Iterable[float] = ()) -> str:
    """Format a number with at least these decimals and these significant digits.

    It gets more where they are needed to show which side of each limit it is on.
    """
    sides = {limit: side(value, limit) for limit in limits}

    def fits(shown: Decimal) -> bool:
        return _has_digits(shown, significant) and all(
            side(float(shown), limit) == true_side for limit, true_side in sides.items()
        )

    return f"{_round_until(value, decimals, ROUND_HALF_UP, fits):f}"


def within(value: float, decimals: int = 0, error: float = 5e-5) -> str:
    """Format a number with the fewest decimals that keep it within this relative error.

    So an input keeps its own digits.
    """

    def fits(shown: Decimal) -> bool:
        return math.isclose(shown, value, rel_tol=error)

    return f"{_round_until(value, decimals, ROUND_HALF_UP, fits):f}"


def frequency(value_ghz: float, decimals: int = 0) -> str:
    """Format a frequency with all of its digits."""
    return within(value_ghz, decimals, 1e-9)


def degrees(angle_deg: float) -> str:
    """Format an angle to a hundredth of a degree, with no zeros at its end."""
    return within(round(angle_deg, 2), 0, 1e-9)


def distance(value_m: float) -> str:
    """Format a distance to at least three significant digits."""
    return fixed(value_m, 0, 3)


def _at_least(value: float, most_decimals: int) -> str:
    """Format a number rounded up to three digits, so that the printed figure is safe too."""

    def fits(shown: Decimal) -> bool:
        return _has_digits(shown, 3) or shown.as_tuple().exponent == -most_decimals

    return f"{_round_until(value, 0, ROUND_CEILING, fits):f}"


def meters_at_least(value_m: float) -> str:
    """Format a safe distance, rounded up to three digits or to the centimeter."""
    return _at_least(value_m, 2)


def feet_at_least(value_m: float) -> str:
    """Format a safe distance in feet, rounded up to three digits or to a tenth."""
    return _at_least(value_m / METERS_PER_FOOT, 1)


def at_most(value: float) -> str:
    """Format a permitted power, rounded down to three digits."""
    return f"{_round_until(value, 0, ROUND_FLOOR, lambda shown: _has_digits(shown, 3)):f}"


def percent(fraction: float) -> str:
    """Format an efficiency or a duty cycle as a percentage, to about three digits."""
    return within(fraction * 100, 0, 2e-3) + "%"


def share_of_limit(fraction: float, decimals: int = 0) -> str:
    """Format a share of a limit as a percentage, however large."""
    # 1000% of the occupational limit is where Category Four begins.
    return grouped(fixed(fraction * 100, decimals, 2, limits=(100, 1000))) + "%"


def grouped(number: str) -> str:
    """Put commas between the thousands of a formatted number."""
    return f"{Decimal(number):,f}"
