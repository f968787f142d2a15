"""Layouts in which a number stands where another is expected."""

from pathlib import Path

import openpyxl
import pytest

import radhaz
from support import Pdf, run, run_json, write

INPUTS = (
    "Antenna diameter: 2.4 m\nFrequency: 14.25 GHz\nAntenna gain: 49.2 dBi\nTransmit power: 100 W\n"
)
HEAD = "Site,Diameter (m),Frequency (GHz),Gain (dBi),Power (W)"
ROW = "X,2.4,14.25,49.2,20"


def powers():
    paths = Path("stations").glob("*.yaml")
    return {p.stem: radhaz.analyze(radhaz.load_station(p)).bands[0].power_w for p in paths}


def filed(text):
    figures = run_json("audit", write("old.txt", text))["figures"]
    return [(figure["name"], float(figure["filed"])) for figure in figures]


def workbook(rows, merged=None, **formats):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, code in formats.items():
        book.active[cell].number_format = code
    if merged:
        book.active.merge_cells(merged)
    book.save("sites.xlsx")
    return "sites.xlsx"


@pytest.mark.parametrize(
    "between",
    [
        HEAD.replace("Power (W)", "EIRP (dBW)"),
        HEAD.replace("(W)", "(dBW)"),
        "Site,Diameter (m),Frequency (GHz),Power (W),Gain (dBi)",
        f"{HEAD}\n,m,GHz,dBi,dBW",
        ",,,,EIRP",
        "All powers below are in dBW",
    ],
)
def test_rows_below_other_headings_are_refused(between):
    result = run("import", write("s.csv", f"{HEAD}\n{ROW}\n\n{between}\nY,2.4,14.25,49.2,32\n"))
    assert result.exit_code == 1 and "changes the headings" in result.stderr
    assert powers() == {"x": 20}


def test_the_same_headings_again_change_nothing():
    result = run("import", write("s.csv", f"{HEAD}\n{ROW}\n\n{HEAD}\nY,2.4,14.25,49.2,32\n"))
    assert result.exit_code == 0 and powers() == {"x": 20, "y": 32}


def test_a_table_above_a_wider_one_is_not_lost_in_silence():
    text = f"{HEAD}\n{ROW}\n\n{HEAD},Call sign\nY,2.4,14.25,49.2,32,E010001\n"
    result = run("import", write("s.csv", text))
    assert result.exit_code == 1 and "row 1: this table is not read" in result.stderr


@pytest.mark.parametrize("number", ["(3)", "(3.1)", "(12)"])
def test_an_equations_number_is_no_level(number):
    text = (
        f"{INPUTS}Frequency Range (MHz)   Power Density (mW/cm2)\n1500-100,000  1.0\n"
        f"Extent of the Near Field  Rnf = D2 / (4 λ)   {number}\n      = 68.4 m\n"
    )
    assert filed(text) == [("near_field_length_m", 68.4)]


@pytest.mark.parametrize(
    "table",
    [
        "Region  Density (mW/cm2)  Limit (mW/cm2)\nNear field  3.1  5.0",
        "Region  MPE (mW/cm2)  Calculated (mW/cm2)\nNear field  5.0  3.1",
        "Region  Limit  Level\nNear field  5.0 mW/cm2  3.1 mW/cm2",
        "Region  Level (mW/cm2)  Limit  Result\nNear field  3.1  5.0  Complies",
        "Region  Limit  Result\nFar field  5.0  Exceeds\n"
        "Region  Density  Result\nNear field  3.1 mW/cm2  Complies",
        "Near field  3.1 mW/cm2\nRegion  Limit (mW/cm2)  Result\nFar field  5.0  Exceeds",
        "Frequency range  Limit (mW/cm2)\n1500-100,000  1.0\nNear field  3.1 mW/cm2",
    ],
)
def test_a_limit_is_no_level(table):
    assert filed(f"{INPUTS}{table}\n") == [("near_field", 3.1)]


def test_an_understated_level_beside_its_limit_is_kept():
    table = "Region  Distance (m)  Density (mW/cm2)  Limit (mW/cm2)\nNear field  68.4  0.57  5.0\n"
    # Without its point, the power could be a misread 10.0 W, and is asked about.
    assert "is it 10 W?" in run("audit", write("old.txt", INPUTS + table)).stderr
    text = INPUTS.replace("100 W", "100.0 W") + table
    assert filed(text) == [("near_field_length_m", 68.4), ("near_field", 0.57)]
    assert "understated" in run("audit", "old.txt").stdout


def test_a_figure_that_was_not_compared_is_counted():
    text = f"{INPUTS}Near field  68.4 m\nNear field  3.1 mW/cm2\nNear field  5.7 mW/cm2\n"
    result = run("audit", write("old.txt", text), "--pdf", "a.pdf")
    assert result.exit_code == 1
    assert "2 figures: 1 agree, 0 differ, 1 not compared (near_field)" in result.stdout
    page = Pdf.at("a.pdf").text
    assert "1 of the 2 figures read could not be compared" in page and "Every figure" not in page


@pytest.mark.parametrize(
    "power",
    [
        "20 W (clear sky)",
        "20 W   (clear sky)",
        "20 W\nWith uplink power control: 200 W",
        "20 W\nDuring a fade  23 dBW",
        "20 W\n(per polarization; both transmit)",
    ],
)
def test_a_qualified_power_in_an_exhibit_is_a_question(power):
    result = run("import", write("old.txt", INPUTS.replace("100 W", power)))
    assert result.exit_code == 1 and "the greatest power" in result.stderr
    assert "power: ???" in Path("stations/old.yaml").read_text("utf-8")


@pytest.mark.parametrize("power", ["20 W (maximum)", "20 W\nIn standby: 2 W"])
def test_a_remark_that_cannot_raise_the_power_is_passed_over(power):
    run("import", write("old.txt", INPUTS.replace("100 W", power)))
    assert powers() == {"old": 20}


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}*\n{ROW}\n\n* per carrier; each site has 4 carriers\n",
        f"{HEAD}*\n{ROW}\n\n* see the engineer\n",
        f"{HEAD},Comments\n{ROW},power is per carrier\n",
        f"{HEAD},With UPC (W)\n{ROW},200\n",
    ],
)
def test_a_qualified_power_in_a_table_is_a_question_that_can_be_answered(text):
    result = run("import", write("s.csv", text))
    assert result.exit_code == 1 and "the greatest power" in result.stderr and not powers()
    run("import", "s.csv", "--column", result.stderr.split('--column "')[1].partition('"')[0])
    assert powers() == {"x": 20}


def test_a_unit_in_a_number_format_is_held_against_the_heading():
    rows = [HEAD.split(","), ["X", 2.4, 14.25, 49.2, 20], ["Y", 2.4, 14.25, 49.2, 30]]
    result = run("import", workbook(rows, E2='0 "dBW"', E3='0.0" watts"', B3=r"0.0\ \m"))
    assert "shows 20 dBW" in result.stderr and powers() == {"y": 30}


def test_results_side_by_side_go_to_their_own_antennas():
    text = (
        "Antenna diameter (m)  2.4   2.4\nFrequency (GHz)  14.25   6.175\nGain (dBi)  49.2  42.0\n"
        "Power at feed (W)   79.4   178.3\nNear field density (mW/cm2)   4.55   10.36\n"
    )
    assert filed(text) == [("near_field", 4.55), ("near_field", 10.36)]
    result = run("audit", write("more.txt", f"{text}Far field  1.95 mW/cm2\n"))
    assert result.stdout.count("1 not compared (far_field)") == 2


def test_a_heading_merged_down_over_the_units():
    heads = ["Site", "Diameter", "Frequency", "Gain", "Power"]
    rows = [heads, [None, "m", "GHz", "dBi", "dBW"], ["X", 2.4, 14.25, 49.2, 20]]
    assert run("import", workbook(rows, "A1:A2")).exit_code == 0
    assert powers() == {"x": pytest.approx(100)}


def test_columns_are_named_by_their_titles():
    text = (
        "Parameter,Ant 1,Ant 2\nDiameter (m),1.8,2.4\nUplink (GHz),14.25,6.175\n"
        "Gain (dBi),46.7,42\nPower (W),40,200\n"
    )
    assert run("import", write("s.csv", text)).exit_code == 0
    assert powers() == {"ant-1": 40, "ant-2": 200}
    assert radhaz.load_station("stations/ant-2.yaml").exhibit == "Ant 2"
