"""Lines and columns in which the value beside a label is not the only number."""

from pathlib import Path

import pytest
import yaml

from support import run, write

DISH = "Antenna Diameter (m)   2.4\nFrequency (MHz)   14250\n"
GAIN = "Antenna Gain (dBi)   49.2\n"
POWER = "Power at Flange (W)   100\n"
HPA = DISH + GAIN + "HPA Power (W)   100\n"


def imported(text, name="old.txt"):
    result = run("import", write(name, text))
    paths = sorted(Path("stations").iterdir())
    return result, *(yaml.safe_load(path.read_text("utf-8")) for path in paths)


@pytest.mark.parametrize(
    ("text", "key", "value"),
    [
        (HPA + "Cable Loss (dB)   0.0     (dBm)    16.8", "line_loss", "0.0 dB"),
        (HPA + "Cable Loss (dB)   0.5     W    16.8", "line_loss", "0.5 dB"),
        (HPA + "Cable Loss   0.0     (dBm)    16.8 dB", "line_loss", "???"),
        (HPA + "Cable Loss 1.5 dB", "line_loss", "1.5 dB"),
        (HPA + "Cable Loss   0.0     16.8 dB", "line_loss", "???"),
        (DISH + GAIN + "Power at Flange (W)   20   (dBm)   43", "power", "???"),
        (DISH + GAIN + "Power at Flange¹   20 W", "power", "???"),
        (DISH + GAIN + "Power at Flange   2 x 10^2 W", "power", "2e2 W"),
        (DISH + GAIN + POWER + "Number of Carriers 4¹", "carriers", "???"),
    ],
)
def test_a_value_is_the_one_beside_its_label_or_a_question(text, key, value):
    result, station = imported(text)
    assert station["transmitter"][key] == value
    assert result.exit_code == (value == "???")


@pytest.mark.parametrize("label", ["Nominal Antenna Efficiency", "Eﬀiciency", "Eﬃciency (typical)"])
def test_an_efficiency_is_read(label):
    _, station = imported(f"{DISH}{POWER}{label}   65%")
    assert station["antenna"]["efficiency"] == "65%"


def test_an_unknown_label_with_a_word_of_a_key_is_listed():
    result, _ = imported(DISH + GAIN + POWER + "Illumination Taper Efficiency   80%")
    assert "line 5 'Illumination Taper Efficiency'" in result.stdout


@pytest.mark.parametrize("figure", ["5.73 x 100 mW/cm2", "5.73¹ mW/cm2", "5.73 mW/cm²¹"])
def test_a_result_that_cannot_be_read_is_not_passed_over(figure):
    text = f"{DISH}{GAIN}{POWER}Main Reflector Surface   8.84 mW/cm2\nNear Field   {figure}"
    result = run("audit", write("old.txt", text))
    assert result.exit_code == 1 and "1 not compared (near_field)" in result.stdout


def test_a_gain_in_decibels_is_taken_before_its_ratio():
    text = POWER + "Antenna gain(typical): 12 (dBi)\nMaximum antenna gain: 15.85 (numeric)"
    _, station = imported(text)
    assert (station["antenna"]["gain"], station["filed"]) == ("12 dBi", {"gain_ratio": 15.85})


@pytest.mark.parametrize(
    ("line", "question"),
    [
        ("Antenna gain: 15.85 (numeric)", "is the gain 12.00 dBi?"),
        ("Antenna gain (dBi): 15.85 numeric", "is the gain 12.00 dBi?"),
        ("Antenna gain (linear): 100", "is the gain 20.00 dBi?"),
        ("Antenna gain: 15.85", "may be in dBi or a ratio"),
    ],
)
def test_a_small_gain_ratio_is_not_taken_for_decibels(line, question):
    result, station = imported(DISH + POWER + line)
    assert station["antenna"]["gain"] == "???" and question in result.stderr


def test_a_column_that_stands_apart_is_no_further_antenna():
    text = "Diameter (m),2.4,,1.2\nFrequency (GHz),14.25,,12\nGain (dBi),49.2,,41\nPower (W),100,,5"
    result, station = imported(text, "old.csv")
    assert (station["antenna"]["diameter"], station["transmitter"]["power"]) == ("2.4 m", "100 W")
    assert "column D, which stands apart" in result.stdout


def test_columns_with_only_their_units_between_them_are_antennas():
    text = "Diameter,2.4,m,1.2,m\nFrequency,14.25,GHz,14,GHz\nGain,49.2,dBi,43,dBi\nPower,100,W,5,W"
    _, *stations = imported(text, "old.csv")
    assert {each["antenna"]["diameter"] for each in stations} == {"2.4 m", "1.2 m"}
