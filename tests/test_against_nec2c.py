"""The level around wire antennas, against the figures that scripts/yagi_nec.py has from nec2c."""

import json
import math
from pathlib import Path

import pytest

from support import analysis_of, d1

KEPT = json.loads(Path(__file__).with_name("yagi_nec.json").read_text("utf-8"))
# A dipole meets the formula exactly, and nec2c's near field of one is 0.1 dB above its own gain.
TOLERANCE_DB = 0.15


def worst_excess_db(name, shells, measured, **size):
    """Return the most by which nec2c is above our level, at the distances in one column."""
    solved = KEPT["antennas"][name]
    antenna = {"type": "yagi", "gain": f"{solved['gain_dbi']} dBi", "ground_reflection": False}
    radio = {"frequency": f"{solved['frequency_mhz']} MHz", "power": f"{KEPT['power_w']} W"}
    analysis = analysis_of(d1(antenna=antenna | size, transmitter=radio))
    field, excesses_db = analysis.bands[0].field, []
    for shell in shells:
        for row in solved[shell]:
            point = dict(zip(KEPT["columns"], row, strict=True))
            # Nearer than this we give no level, and take the space to be above both limits.
            if point[measured] >= field.steps_m[0]:
                ours = field.level_mw_cm2(point[measured], 0.0)
                excesses_db.append(10 * math.log10(point["level_mw_cm2"] / ours))
    assert len(excesses_db) > 5
    return max(excesses_db)


@pytest.mark.parametrize("name", KEPT["antennas"])
def test_the_formula_holds_from_the_nearest_part(name):
    assert worst_excess_db(name, ["around_parts", "against_center"], "from_part_m") < TOLERANCE_DB


@pytest.mark.parametrize("name", KEPT["antennas"])
def test_it_holds_from_the_center_with_a_length(name):
    length = f"{KEPT['antennas'][name]['whole_m']} m"
    shells = ["around_parts", "around_whole"]
    assert worst_excess_db(name, shells, "from_center_m", length=length) < 0


@pytest.mark.parametrize("name", [n for n, each in KEPT["antennas"].items() if each["boom_m"]])
def test_it_holds_if_the_boom_is_given_for_the_length(name):
    length = f"{KEPT['antennas'][name]['boom_m']} m"
    assert worst_excess_db(name, ["around_boom"], "from_center_m", length=length) < TOLERANCE_DB


def test_a_point_at_the_center_of_a_long_yagi_would_not_hold():
    excess_db = worst_excess_db("12 elements at 148 MHz", ["against_center"], "from_center_m")
    assert excess_db == pytest.approx(12.4, abs=0.05)
