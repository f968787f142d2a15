"""Values that are unusual, words that say nothing, and controls that the file contradicts."""

import pytest

from radhaz.station.placeholders import is_placeholder
from support import edited, run, wording_of, write
from verdict_stations import (
    CLEARED,
    FENCED,
    GUARDED,
    LARGE,
    SMALL,
    STAFF,
    YAGI,
    calc,
    planned,
    point,
    square,
    station,
    yagi,
)

SHED = {"name": "Shed", "limit": "occupational"}

# The station, and the edit that makes its value usual.
UNUSUAL = {
    # 43.2 dBi is an efficiency of 35% at 1.636 m.
    "unusual_efficiency": (station(SMALL | {"diameter": "1.64 m"}, "2 W", FENCED), "1.64", "1.63"),
    # 50 mW into 43.2 dBi is 30.19 dBW.
    "unusual_power": (station(SMALL, None, FENCED, radio={"eirp": "30.1 dBW"}), "30.1", "30.2"),
    "unusual_loss": (
        station(SMALL, None, FENCED, radio={"amplifier_power": "20 W", "line_loss": "10.1 dB"}),
        "10.1",
        "10",
    ),
    "unusual_loss of a radome": (
        station(SMALL | {"radome_loss": "3.1 dB"}, "2 W", FENCED),
        "3.1 dB",
        "3 dB",
    ),
    "unusual_feed": (station(SMALL | {"feed_diameter": "41 cm"}, "2 W", FENCED), "41", "40"),
    "unusual_place": (
        station(SMALL, "2 W", FENCED, planned("1 m", 20, SHED | point(0, 11), fence=square(10))),
        "11 m",
        "9 m",
    ),
    "unusual_place past a boundary": (
        station(
            SMALL, "2 W", FENCED, planned("1 m", 20, SHED | point(6, 9), boundary_distance="10 m")
        ),
        "9 m",
        "8 m",
    ),
    "unsummed_antennas": (
        station(
            YAGI | {"quantity": 2},
            "50 W",
            FENCED,
            {"name": "Mast", "boundary_distance": "10 m"},
            "401 MHz",
        ),
        "quantity: 2",
        "quantity: 1",
    ),
}


@pytest.mark.parametrize("name", UNUSUAL)
def test_an_unusual_value_makes_a_draft_until_it_is_accepted(name):
    (text, unusual, usual), code = UNUSUAL[name], name.split()[0]
    draft = calc(text)
    assert draft["draft_reasons"] == [code]
    assert f"add {code} under accept" in draft["findings"][0]["message"]
    assert calc(edited(unusual, usual, text))["findings"] == []
    assert not calc(f"{text}accept: [{code}]\n")["draft"]
    assert run("check", "s.yaml", "--strict").exit_code == 0


def test_a_value_that_overstates_the_exposure_is_only_a_warning():
    result = calc(station(SMALL | {"diameter": "1.0 m"}, "2 W", FENCED))
    assert [each["code"] for each in result["findings"]] == ["unusual_efficiency"]
    assert not result["draft"]


def seat(east_m):
    return {"name": "Seat", "limit": "occupational", **point(east_m, 0)}


CONTRADICTED = {
    "staff in the beam": (
        station(
            LARGE,
            "80 W",
            GUARDED,
            planned("2 m", 15, seat(40) | {"floor_height": "12 m"}, fence=square(60)),
        ),
        ("12 m", "7 m"),
    ),
    "a seat beside the dish": (
        station(LARGE, "200 W", GUARDED, planned("6 m", 20, seat(2.3))),
        ("2.3 m", "2.4 m"),
    ),
    # Someone there has their head 3 m below the antenna, and is 15.3 m from it.
    "a place nearer than the nearest person": (
        yagi(**planned("5 m", None, {"name": "Bench", **point(15, 0)}, nearest_person="15.4 m")),
        ("15.4 m", "15.2 m"),
    ),
}


@pytest.mark.parametrize("name", CONTRADICTED)
def test_a_place_contradicts_a_control(name):
    text, edit = CONTRADICTED[name]
    assert calc(text)["draft_reasons"] == ["contradicted_control"]
    assert calc(edited(*edit, text))["findings"] == []


@pytest.mark.parametrize(
    "controls", [CLEARED, ["enclosed", "beam_clear_of_people", "lockout_tagout", *STAFF]]
)
def test_access_control_at_the_antenna_does_not_reach_a_long_keep_out(controls):
    text = station(SMALL, "10 W", controls, ("1.2 m", 5))
    assert calc(text)["draft_reasons"] == ["missing_measure"]
    assert not calc(edited("site:\n", "site:\n  boundary_distance: 23 m\n", text))["draft"]
    assert not calc(edited("controls:\n", "controls:\n- restricted_access\n", text))["draft"]


def test_own_words_cover_their_regions_but_are_no_access_control():
    own = {"text": "A locked cage surrounds the dish.", "regions": ["surface", "feed"]}
    assert calc(station(SMALL, "4 W", [own, *STAFF]))["draft_reasons"] == ["missing_measure"]
    assert not calc(station(SMALL, "4 W", [own, "restricted_access", *STAFF]))["draft"]


@pytest.mark.parametrize(
    "text",
    ["TBD", "t.b.d.", "N/A", "n.a.", "None.", "???", "-", "x", "To be provided by the site", "1"],
)
def test_what_is_a_placeholder(text):
    assert is_placeholder(text)


@pytest.mark.parametrize(
    "text",
    ["Open sea.", "None of the roof can be reached.", "A test range, closed to all.", "Cliff"],
)
def test_what_is_not(text):
    assert not is_placeholder(text)


def test_a_placeholder_is_neither_counted_nor_printed():
    site = {"center_height": "1.6 m", "min_elevation": 5, "boundary_distance": "2 m"}
    own = {"text": "TBD", "regions": ["near_field", "transition", "far_field"]}
    text = station(LARGE, "80 W", [*FENCED, own], site | {"beyond_boundary": "N/A"})
    assert set(calc(text)["draft_reasons"]) == {"uncovered_region", "boundary_too_close"}
    assert run("check", write("s.yaml", text)).stderr.count("[placeholder_text]") == 2
    printed = wording_of(text)
    assert "TBD" not in printed and "N/A" not in printed


@pytest.mark.parametrize(
    ("key", "antennas", "own", "is_draft"),
    [
        ("efficiency", "60%", "50%", True),
        ("efficiency", "56%", "50%", False),
        ("gain", "42.9 dBi", "42 dBi", True),
        ("gain", "42.5 dBi", "42 dBi", False),
    ],
)
def test_an_unused_gain_makes_a_draft_only_if_it_would_cross_a_limit(key, antennas, own, is_draft):
    """With 5 W, the near field of 1.2 m meets the limit at 56.5%, which is 42.58 dBi."""
    antenna = {"diameter": "1.2 m", "feed_diameter": "7 cm", key: antennas}
    result = calc(station(antenna, "5 W", FENCED, radio={key: own}))
    assert [each["code"] for each in result["findings"]] == ["unused_gain"]
    assert result["draft"] == is_draft
