"""A heading keeps its meaning, whatever stands beside it, above it or below it."""

from pathlib import Path

import openpyxl
import pytest

from radhaz.project.load import load_project
from support import run, write

HEAD = "Name,Diameter (m),Tx Gain (dBi),Tx Freq (GHz)"
ROW = "A,2.4,49.2,14.25"
CONTROLS = (
    "lockout_tagout, restricted_access, beam_clear_of_people, warning_signs, trained_personnel, "
    "no_access_while_transmitting"
)


class Table:
    """A table's first station and its findings."""

    def __init__(self, path):
        write("_defaults.yaml", f"controls: [{CONTROLS}]")
        project = load_project([Path(path)])
        self.first, findings = project.asked[0], project.all_findings()
        self.codes = sorted({each.code for each in findings})
        self.errors = [each.message for each in findings if each.severity == "error"]
        self.text = " ".join(each.message for each in findings)
        if analysis := self.first.analysis:
            self.site, self.power_w = analysis.station.site, round(analysis.bands[0].power_w, 1)


def from_text(text):
    return Table(write("t.csv", text + "\n"))


def table(headings, cells, below=None):
    second = "" if below is None else f",,,,{below}\n"
    return from_text(f"{HEAD},{headings}\n{second}{ROW},{cells}")


@pytest.mark.parametrize(
    ("headings", "cells", "power_w"),
    [
        ("Power (dBW),Pad", "26,W", 398.1),
        ("Power (kW),Building", "0.4,W", 400),
        ("Power (W),Polarization", "40,Linear", 40),
        ("Power (W),Pol", "40,H", 40),
        ("Power (W),Outdoor unit", "40,mW", 40),
    ],
)
def test_a_neighbor_with_its_own_heading_is_no_unit(headings, cells, power_w):
    found = table(headings, cells)
    assert (found.power_w, found.codes) == (power_w, ["unused_column"])


def test_a_state_is_no_unit():
    height_m = table("Power (W),Center height (ft),State", "40,12,IN").site.center_height_m
    assert height_m == pytest.approx(3.6576)
    assert "it has no unit" in table("Power (W),Center height,State", "40,12,IN").errors[0]


@pytest.mark.parametrize("heading", ["", "Units", "Power unit", "Unit of measure", "W or dBW"])
def test_a_column_of_units_is_read_and_must_agree_with_the_heading(heading):
    assert table(f"Power,{heading}", "26,dBW").power_w == 398.1
    assert table(f"Power (W),{heading}", "40,watts").power_w == 40
    (error,) = table(f"Power (W),{heading}", "40,dBm").errors
    assert error.startswith("cell E2: ") and "says W, but cell F2 says 'dBm'" in error


def test_a_heading_with_two_units_is_not_read():
    assert "'Power (W) (dBm)' is not used" in table("Power (W)", "40", below="dBm").text


@pytest.mark.parametrize("is_merged_down", [False, True])
@pytest.mark.parametrize(
    ("below", "cells", "is_draft"),
    [
        (["Typical", "Max"], [10, 40], True),
        (["Per carrier", "Total"], [10, 40], True),
        (["Total", "Per carrier"], [40, 10, 4], False),
        (["Per carrier", "Total"], [10, 40, 4], False),
    ],
)
def test_subheadings_are_joined_to_a_merged_heading(below, cells, is_draft, is_merged_down):
    book = openpyxl.Workbook()
    book.active.append([*HEAD.split(","), "Power (W)", None, "Carriers"])
    book.active.append([None] * 4 + below)
    book.active.append([*ROW.split(","), *cells])
    for cell_range in ["E1:F1", *(f"{each}1:{each}2" for each in "ABCDG" if is_merged_down)]:
        book.active.merge_cells(cell_range)
    book.save("t.xlsx")
    found = Table("t.xlsx")
    assert (found.power_w, found.first.is_draft) == (40, is_draft)


@pytest.mark.parametrize("below", ["Clear sky,Rain", "1 carrier,4 carriers"])
def test_no_power_is_chosen_among_unknown_subheadings(below):
    found = table("Power (W),", "10,40", below)
    assert found.errors and found.text.count("is not used") == 2


def test_a_second_number_under_one_heading_is_a_draft():
    assert table("Power (W),", "10,40").first.is_draft


@pytest.mark.parametrize(
    ("headings", "below", "cells"),
    [
        ("Power,Carriers", "(W per carrier),", "10,4"),
        ("Power (W),Carriers", "Per carrier,", "10,4"),
        ("Power,", "Value,Unit", "40,W"),
        ("HPA,,Line loss (dB)", "Model,Power (W),", "T04,80,3.0103"),
    ],
)
def test_two_rows_of_headings_are_read(headings, below, cells):
    found = table(headings, cells, below)
    assert found.power_w == 40 and "skipped_row" not in found.codes and not found.first.is_draft


def test_a_unit_may_have_words_after_it():
    height_m = table("Power,Center height", "40,10", "W,ft AGL").site.center_height_m
    assert height_m == pytest.approx(3.048)


@pytest.mark.parametrize("row", ["West region", ",West region", ",required,required,,optional"])
def test_a_caption_is_no_heading(row):
    found = from_text(f"{HEAD},Power (W)\n{row}\n{ROW},40")
    assert (found.power_w, found.codes) == (40, ["skipped_row"])


def test_a_second_row_that_is_not_understood_has_its_own_remedy():
    assert "in one cell" in from_text(f"{HEAD},Power\nUnits:,m,dBi,GHz,W\n{ROW},40").text


def test_a_heading_above_an_empty_cell_is_kept():
    found = from_text(f"Site,Antenna,Transmit\n{HEAD.removeprefix('Name')},Power (W)\n{ROW},40")
    assert (found.site.name, found.codes) == ("A", [])


def test_an_amplifiers_model_is_not_the_antennas():
    found = from_text(f",,,,HPA\n{HEAD},Model,Power (W)\n{ROW},T04,40")
    assert not found.first.analysis.station.antenna.model and "'HPA Model' is not" in found.text


def test_two_bands_side_by_side_are_told_to_take_two_rows():
    errors = table("Power (W),Freq (GHz),Gain (dBi),Power (W)", "40,6.175,42,100").errors
    assert len(errors) == 3 and all("give each a row of its own" in each for each in errors)
    assert "give each a row of its own" in run("import", "t.csv").stderr


@pytest.mark.parametrize(
    ("heading", "cells", "height_m"),
    [
        ("Mounting", "32,20,Rooftop", None),
        ("Mounting", "4,20,Rooftop", None),
        ("Roof height (m)", "4,20,2", None),
        ("Mounting", "32,20,", None),
        ("Mounting", "8,20,", None),
        ("Mounting", "32,,", None),
        ("Mounting", "9.14,,", 9.14),
        ("Mounting", "3,20,Ground", 3),
        ("On a roof?", "3,20,no", 3),
    ],
)
def test_a_height_above_ground_is_used_only_for_a_ground_mount(heading, cells, height_m):
    found = table(f"Power (W),Center height AGL (m),Min elevation,{heading}", f"40,{cells}")
    assert (found.site.center_height_m, found.first.is_draft) == (height_m, height_m is None)
    assert ("where people stand" in found.text) == (height_m is None)
    assert run("import", "t.csv").exit_code == 0
    assert Table("stations/a.yaml").site.center_height_m == height_m


def test_a_plain_center_height_is_used_on_a_roof():
    assert table("Power (W),Center height (m),Mounting", "40,32,Roof").site.center_height_m == 32


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Latitude,Min,Sec,N/S,Longitude,Min,Sec,E/W", "39,22,36,N,77,4,51,W"),
        ("Latitude (N),Min,Sec,Longitude (W),Min,Sec", "39,22,36,77,4,51"),
        ("Lat,Long", "39.37667,-77.08083"),
        ("Lat,Long (W)", "39.37667,77.08083"),
        ("Lat,NS,Site Lng,Hem", "39.37667,N,77.08083,W"),
        ("Lat,Pad,Long,Building", "39.37667 N,S,-77.08083,E"),
    ],
)
def test_coordinates_are_read(headings, cells):
    origin = table(f"Power (W),{headings}", f"40,{cells}").site.origin
    assert origin == pytest.approx((39.37667, -77.08083), abs=1e-5)


@pytest.mark.parametrize(
    ("cells", "asked"),
    [
        ("39,22,36,77,4,51", ["I2"]),
        ("61,7,0,145,0,0", ["I2"]),
        ("14,16,30,-170,42,5", ["F2"]),
        ("+14,16,30,+121,0,0", []),
        ("39,22,36,-77,4,51", []),
    ],
)
def test_a_missing_hemisphere_is_asked_for(cells, asked):
    found = table("Power (W),Lat Deg,Lat Min,Lat Sec,Lon Deg,Lon Min,Lon Sec", f"40,{cells}")
    assert [each[5:7] for each in found.errors] == asked
    assert all("has no hemisphere" in each for each in found.errors)


def test_a_letter_under_an_unknown_heading_does_not_give_the_sign():
    (error,) = table("Power (W),Lat,Pad,Lon", "40,39.4,S,-77.1").errors
    assert error.startswith("cell G2: ") and "is this the hemisphere" in error


@pytest.mark.parametrize(("heading", "cell"), [("Satellite", "101W"), ("Arc West", "139W")])
def test_west_is_no_power(heading, cell):
    found = table(f"Power (W),{heading}", f"40,{cell}")
    assert (found.power_w, found.codes) == (40, ["unused_column"])
    assert "greatest power" in table(f"Power (W),{heading} HPA", f"40,{cell}").errors[0]
