"""What a control in the applicant's own words can cover."""

import math

import pytest

from radhaz.review.verdict import judge
from support import analysis_of, d1
from verdict_stations import STAFF

# ΓW/4πR² meets the occupational limit, f/300 mW/cm², at this distance: 4.375 m.
STAFF_M = math.sqrt(2.56 * 50 * 10**1.4 / (4 * math.pi * 10 * 401 / 300))


@pytest.mark.parametrize(
    ("nearest_m", "uncovered"), [(1.01 * STAFF_M, []), (0.99 * STAFF_M, ["nearest_person"])]
)
def test_own_words_cover_a_nearest_person_only_up_to_category_two(nearest_m, uncovered):
    own = {"text": "Only our engineers come this near.", "regions": ["nearest_person"]}
    text = d1(
        antenna={"type": "yagi", "gain": "14 dBi"},
        transmitter={"frequency": "401 MHz", "power": "50 W"},
        site={"nearest_person": f"{nearest_m:.3f} m"},
        controls=["no_access_while_transmitting", "restricted_access", *STAFF, own],
    )
    assert [reason.region for reason in judge(analysis_of(text)).reasons] == uncovered
