"""Which stations make one site, and when the study of it is a draft."""

import pytest

from radhaz import RadhazError
from radhaz.review.site_study import study_site
from support import analysis_of, d1


def point(east_m, north_m):
    return {"east": f"{east_m} m", "north": f"{north_m} m"}


def square(half_m):
    return [point(e * half_m, n * half_m) for e, n in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def dish(exhibit, east_m, **site):
    mounted = {"position": point(east_m, 0), "center_height": "4 m", "min_elevation": 20}
    return analysis_of(d1(exhibit=exhibit, site=mounted | site))


def test_two_different_fences_are_refused():
    first = dish("A", 0, fence=square(50))
    assert study_site("Hill", [first, dish("B", 20, fence=square(50))]).site.corners
    with pytest.raises(RadhazError) as caught:
        study_site("Hill", [first, dish("B", 20, fence=square(40))])
    (fault,) = caught.value.findings
    assert fault.code == "conflict" and "with another fence" in fault.message
