"""Which stations make one site, and when the study of it is a draft."""

import pytest

from radhaz import RadhazError
from radhaz.pages.site_study import prepare_study_brief
from radhaz.review.site_members import study_site
from radhaz.review.verdict import judge
from support import EVERY_CONTROL, analysis_of, d1
from verdict_stations import point, square


def dish(exhibit, east_m, **site):
    mounted = {"position": point(east_m, 0), "center_height": "4 m", "min_elevation": 20}
    return analysis_of(d1(exhibit=exhibit, site=mounted | site))


def omni(exhibit, east_m, power_w, radio=None, accept="no_ground_reflection", **site):
    """Its share of the limit is P/4πR², and a head is 3 m below it."""
    return analysis_of(
        d1(
            exhibit=exhibit,
            antenna={"type": "omni", "gain": "10 dBi", "ground_reflection": False},
            transmitter={"frequency": "2 GHz", "power": f"{power_w} W", **(radio or {})},
            site={"position": point(east_m, 0), "center_height": "5 m", **site},
            controls=[*EVERY_CONTROL, "restricted_access"],
            accept=accept,
        )
    )


def faults_of(*members):
    with pytest.raises(RadhazError) as caught:
        study_site("Hill", members)
    return [(fault.code, fault.message) for fault in caught.value.findings]


def test_two_different_fences_are_refused():
    first = dish("A", 0, fence=square(50))
    assert study_site("Hill", [first, dish("B", 20, fence=square(50))]).site.corners
    ((code, message),) = faults_of(first, dish("B", 20, fence=square(40)))
    assert code == "conflict" and "with another fence" in message


def test_two_different_places_of_one_name_are_refused():
    first = dish("A", 0, places=[{"name": "Gate", **point(0, 30)}])
    ((code, message),) = faults_of(first, dish("B", 20, places=[{"name": "GATE", **point(0, 9)}]))
    assert code == "conflict" and "is another place" in message


def test_two_dishes_on_one_mast_must_be_clear_of_each_other():
    """Their radii come to 5.6 m, and 5 cm is allowed besides."""
    first = dish("A", 3, fence=square(50))
    assert study_site("Hill", [first, dish("B", 3, center_height="9.66 m")])
    assert study_site("Hill", [first, dish("B", 3.1)])
    ((code, message),) = faults_of(first, dish("B", 3, center_height="9.64 m"))
    assert code == "conflict" and "in the same spot" in message


@pytest.mark.parametrize(("power_w", "codes"), [(158, ["place_above_limit"]), (157, [])])
def test_a_place_that_only_the_sum_puts_above_its_limit(power_w, codes):
    """Each antenna is 5 m from a head, so the two meet the limit at 157.1 W each."""
    places = [{"name": "Gate", **point(0, 0)}]
    members = [omni("A", -4, power_w, places=places), omni("B", 4, power_w, places=places)]
    study = study_site("Hill", members)
    assert [finding.code for finding in study.findings if not finding.accepted] == codes
    assert [reason.makes_draft for reason in study.own_reasons] == [True] * len(codes)
    assert study.is_draft == bool(codes)
    assert not any(judge(member).is_draft for member in members)


def test_a_sum_that_passes_only_without_a_reflection_must_be_confirmed():
    """With a reflection, each gives 2.56 × 32% and so passes alone."""
    places = [{"name": "Gate", **point(0, 0)}]
    for accept, codes in (([], ["no_ground_reflection"]), (["no_ground_reflection"], [])):
        members = [
            omni("A", -4, 100, places=places),
            omni("B", 4, 100, accept=accept, places=places),
        ]
        study = study_site("Hill", members)
        assert [reason.code for reason in study.own_reasons] == codes
        assert len(prepare_study_brief(study).confirmations) == len(accept)
        assert not any(judge(member).is_draft for member in members)


@pytest.mark.parametrize(
    "plan",
    [{"fence": square(4)}, {"places": [{"name": "Gate", **point(0, 4), "other_sources": "50%"}]}],
)
@pytest.mark.parametrize(("power_w", "codes"), [(315, ["place_above_limit"]), (314, [])])
def test_a_station_that_alone_puts_a_place_or_the_fence_above_its_limit(plan, power_w, codes):
    """At 5 m it meets the limit at 314.2 W. Other sources count only in the study."""
    station = omni("A", 0, power_w, **plan)
    assert judge(station).reason_codes == codes
    assert study_site("Hill", [station]).is_draft == (bool(codes) or "places" in plan)


@pytest.mark.parametrize(("power_w", "is_draft"), [(9.5, True), (9.4, False)])
def test_beams_that_meet_beyond_a_sound_fence(power_w, is_draft):
    """They cross 17.3 m north. Each near field, 4nP/A, is half of the limit at 9.425 W."""
    members = [
        analysis_of(
            d1(
                exhibit=exhibit,
                antenna={"diameter": "2.4 m", "efficiency": "60%"},
                transmitter={"frequency": "14.25 GHz", "power": f"{power_w} W"},
                site={"position": point(east_m, 0), "center_height": "1.5 m", "min_elevation": 1}
                | {"azimuth": azimuth, "fence": [point(-20, -9), point(20, -9), *square(11)[2:]]},
            )
        )
        for exhibit, east_m, azimuth in (("A", -10, "30-30"), ("B", 10, "330-330"))
    ]
    study = study_site("Hill", members)
    assert study.is_draft == is_draft
    assert ["beyond the fence" in why for why, _ in study.reasons_in_words] == [True] * is_draft


@pytest.mark.parametrize(("basis", "is_draft"), [("Over a day", True), ("In any 6 minutes", False)])
def test_a_member_in_doubt_makes_the_study_a_draft(basis, is_draft):
    radio = {"duty_cycle": "1%", "duty_cycle_basis": basis}
    study = study_site("Hill", [omni("A", 0, 10, radio, fence=square(9)), omni("B", 3, 1)])
    assert (study.is_draft, study.findings) == (is_draft, [])
    assert ["in doubt" in why for why, _ in study.reasons_in_words] == [True] * is_draft


@pytest.mark.parametrize(("controls", "codes"), [([], ["missing_measure"]), (EVERY_CONTROL, [])])
def test_ground_that_only_the_sum_puts_above_the_limit_needs_measures(controls, codes):
    """Just in front of each panel is 4P/A = 0.96 mW/cm², and those spaces overlap."""
    members = [
        analysis_of(
            d1(
                exhibit=exhibit,
                antenna={"width": "50 cm", "height": "50 cm", "efficiency": "60%"},
                transmitter={"frequency": "14.25 GHz", "power": "0.6 W"},
                site={"position": point(east_m, 0), "center_height": "1 m", "min_elevation": 25}
                | {"fence": square(5)},
                controls=controls,
            )
        )
        for exhibit, east_m in (("A", 0), ("B", 0.8))
    ]
    assert [reason.code for reason in study_site("Hill", members).own_reasons] == codes
