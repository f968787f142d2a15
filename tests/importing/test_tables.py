"""Spreadsheets as people keep them."""

import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

import radhaz
from support import ROOT, run, write

HEAD = "Station,Diameter (m),Frequency (MHz),Gain (dBi),Power (W)"
ROW = "Denver,2.4,14250,49.2,40"
DENVER = {"denver": (2.4, 14.25, 49.2, 40)}


def stations():
    found = {}
    for path in Path("stations").glob("*.yaml"):
        analysis = radhaz.analyze(radhaz.load_station(path))
        band, size = analysis.bands[0], analysis.station.antenna.diameter_m
        values = (size, band.frequency_ghz, band.gain_dbi, band.power_w)
        found[path.stem] = tuple(round(value, 1 if value > 15 else 3) for value in values)
    return found


def imported(content, *options):
    return run("import", write("sites.dat", content), *options)


def xlsx(merged=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def ods(rows):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row>{''.join(map(cell.format, r))}</table:table-row>" for r in rows
    )
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text"))
    table = f'<office:document-content {spaces}><table:table table:name="A">{body}</table:table>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"{table}</office:document-content>",
        }
    )


CELLS = [HEAD.split(","), ["Denver", 2.4, 14250, 49.2, 40]]
TABLES = {
    "a title, blank rows and a total": f"Our sites,,\n\n{HEAD}\n,,,,\n{ROW}\nTotal,,,,40\n",
    "thousands": f'{HEAD}\nDenver,2.4,"14,250.00",49.2,40\n',
    "semicolons": f"{HEAD.replace(',', ';')}\nDenver;2,4;14.250;49,2;40\n",
    "UTF-16 and tabs": f"{HEAD}\n{ROW}\n".replace(",", "\t").encode("utf-16"),
    "units in the cells": "Name,Dish,Freq,Tx gain,Power\nDenver,240 cm,14.25 GHz,49.2 dBi,46.02dBm",
    "units in a next cell": "Site,Size,Unit,Freq,,Gain dBi,power_w\nDenver,2.4,m,14.25,GHz,49.2,40",
    "units in the next row": f"Station,Diameter,Frequency,Gain,Power\n,m,MHz,dBi,W\n{ROW}",
    "receive columns": "ID,Band,Dia (m),Rx Freq (GHz),Tx Freq (GHz),Rx Gain (dBi),Tx Gain (dBi),"
    "HPA (W),Loss (dB)\nDenver,Ku,2.4,11.95,14.25,47.6,49.2,50.357,1",
    "receive above": ",,Receive,,Transmit,,\nID,Size (m),Freq (GHz),Gain (dBi),Freq (GHz),"
    "Gain (dBi),Power (W)\nDenver,2.4,11.95,47.6,14.25,49.2,40",
    "receive below": "ID,Size (m),Freq (GHz),,Gain (dBi),,Power (W)\n,,Rx,Tx,Rx,Tx,\n"
    "Denver,2.4,11.95,14.25,47.6,49.2,40",
    "a receive row": f"{HEAD},T/R\nDenver,2.4,11950,47.6,,R\n{ROW},T",
    "a total and its carriers": f"{HEAD.replace('Power', 'Total power')},Carriers\n{ROW},4",
    "an EIRP beside the power": f"{HEAD},EIRP (dBW),Elevation (m)\n{ROW},65.2,1600",
    "down the sheet": "Parameter,Value,Unit\nStation,Denver\nDiameter,2.4,m\nFrequency,14.25,GHz\n"
    "Gain,49.2,dBi\nPower,40,W\n",
    "down, with a receive column": ",Unit,Receive,Transmit\nStation,,,Denver\nDiameter,m,2.4,2.4\n"
    "Frequency,GHz,11.95,14.25\nGain,dBi,47.6,49.2\nPower,W,,40\n",
    "xlsx": xlsx(Notes=[["Read me"]], Sites=[["Our sites"], [], *CELLS]),
    "xlsx, down the sheet": xlsx(A=[["", *pair] for pair in zip(*CELLS, strict=True)]),
    "ods": ods(CELLS),
}


@pytest.mark.parametrize("name", TABLES)
def test_a_table_gives_its_values(name):
    assert imported(TABLES[name]).exit_code == 0
    assert stations() == DENVER


def test_a_column_for_each_station():
    imported(
        "Name,Denver,Reno\nSize (m),2.4,1.2\nFreq (GHz),14.25,14\n"
        "Gain (dBi),49.2,43\nPower (W),40,4"
    )
    assert stations() == {**DENVER, "reno": (1.2, 14, 43, 4)}


def test_the_file_names_its_cells_and_what_is_left():
    result = imported(f"{HEAD},Notes,Height AGL (m)\n{ROW},call first,3\n")
    text = Path("stations/denver.yaml").read_text("utf-8")
    assert "diameter: 2.4 m # cell B2" in " ".join(text.split()) and "call first" not in text
    for words in ("F 'Notes'", "G 'Height AGL (m)' (it is", "controls: in denver.yaml"):
        assert words in result.stdout


@pytest.mark.parametrize(
    ("column", "cell", "options", "key", "value"),
    [
        ("Efficiency (%)", 0.51, (), "efficiency", 0.51),
        ("Efficiency (%)", 51, (), "efficiency", 0.51),
        ("Duty (%)", 0.5, ("--column", "Duty (%)=%"), "duty_cycle", 0.005),
        ("Duty (%)", 0.5, ("--column", "F=fraction"), "duty_cycle", 0.5),
    ],
)
def test_percentages(column, cell, options, key, value):
    imported(xlsx(A=[[*CELLS[0], column, "duty_cycle_basis"], [*CELLS[1], cell, "TDMA"]]), *options)
    station = radhaz.load_station("stations/denver.yaml")
    assert getattr(station.antenna if key == "efficiency" else station.transmitter, key) == value


@pytest.mark.parametrize(
    ("more", "bad", "words"),
    [
        ("", "Reno,TBD,14250,49.2,40", "cell B3: Diameter (m): 'TBD' is not a length"),
        ("", "Reno,2.4,14,250,49.2,40", "more cells than the heading"),
        ("", "Reno,1.2,14250,49.2,40", "not physically possible"),
        (",Carriers", f"{ROW}x,two".replace("Denver", "Reno"), "cell F3"),
        (",Duty (%)", "Reno,2.4,14250,49.2,40,0.5", "0.5% or 50%"),
        (",Line loss (dB)", "Reno,2.4,14250,49.2,40,1", "at the amplifier or"),
        (",EIRP (dBW)", "Reno,2.4,14250,49.2,4,65.2", "does not fit the EIRP"),
        (",HPA (W),Loss (dB)", "Reno,2.4,14250,49.2,40,100,1", "another power"),
        (",Size (ft)", "Reno,2.4,14250,49.2,40,12", "which is right"),
        (",Controls", "Reno,2.4,14250,49.2,40,fence", "did you mean restricted_access"),
    ],
)
def test_a_bad_row_is_told_of_and_the_others_are_imported(more, bad, words):
    result = imported(f"{HEAD}{more}\n{ROW}\n{bad}\n")
    assert result.exit_code == 1 and words in result.stderr
    assert stations() == DENVER


@pytest.mark.parametrize("cell", ["#REF!", "=1+1"])
def test_a_formula_with_no_result_is_not_a_blank(cell):
    result = imported(xlsx(A=[[*CELLS[0], "Carriers"], [*CELLS[1], cell]]))
    assert "cell F2: Carriers: its formula has no result" in result.stderr and not stations()


def test_a_point_among_decimal_commas_is_a_question():
    result = imported(f"{HEAD.replace(',', ';')}\nDenver;2,4;14250;49,2;1.250\n")
    assert "write 1250 for 1250 W, or 1,250 for 1.25 W" in result.stderr and not stations()


def test_the_advice_on_a_unit_can_be_followed():
    table = f"Station,Size,Frequency (MHz),Gain (dBi),Juice\n{ROW}\n{ROW.replace('D', 'X')}\n"
    result = imported(table)
    assert result.stderr.count("error:") == 1 and '--column "Size=UNIT"' in result.stderr
    assert imported(table, "--column", "Size=m", "--column", "juice=power,W").exit_code == 0
    assert stations()["denver"] == DENVER["denver"]
    assert "no such heading" in imported(table, "--column", "Sise=m").stderr
    assert "not understood" in imported(table, "--column", "Size=logo").stderr


@pytest.mark.parametrize(
    ("head", "cell", "option", "power_w"),
    [("Active carriers", 2, "carriers", 80), ("Run loss (dB)", 3.0103, "line_loss", 20)],
)
def test_what_may_change_the_power_is_asked_about(head, cell, option, power_w):
    table = f"{HEAD.replace('Power', 'Tx power')},{head}\n{ROW},{cell}\n"
    assert f'--column "{head}={option}"' in imported(table).stderr and not stations()
    imported(table, "--column", f"{head}={option}")
    assert stations()["denver"][3] == power_w


def test_a_code_page_is_told_of():
    assert "not UTF-8" in imported(f"{HEAD}\nÉ{ROW}\n".encode("cp1252")).stderr


def test_rows_of_one_antenna_are_its_transmitters_and_nobody_says_if_they_add_up():
    rows = [*CELLS, [None, None, 6175, 42, 100]]
    result = imported(xlsx(["A2:A3", "B2:B3"], A=rows))
    assert "simultaneous: in denver.yaml" in result.stdout
    with open("stations/denver.yaml", "a", encoding="utf-8") as file:
        file.write("simultaneous: true\n")
    bands = radhaz.analyze(radhaz.load_station("stations/denver.yaml")).bands
    assert [(band.power_w, round(band.gain_dbi, 1)) for band in bands] == [(40, 49.2), (100, 42)]


def test_the_user_picks_among_sheets():
    book = xlsx(East=[CELLS[0], ["Reno", 1.2, 14250, 43, 4]], West=CELLS)
    assert '--sheet "East"' in imported(book).stderr
    assert "'East' and 'West'" in imported(book, "--sheet", "North").stderr
    assert imported(book, "--sheet", "west").exit_code == 0 and stations() == DENVER


def test_no_file_is_replaced():
    imported(f"{HEAD}\n{ROW}\n")
    assert "1 unchanged" in imported(f"{HEAD}\n{ROW}\n").stdout
    result = imported(f"{HEAD}\n{ROW}0\n")
    assert result.exit_code == 1 and "left as it is" in result.stderr and stations() == DENVER


def test_no_cell_steers_a_path():
    names = ["../../up", "C:\\x", "_defaults", "NUL", ".hidden", "up", "UP", "漢"]
    rows = (f"{name},{2.4 + n / 100},14250,49.2,40,a.png,.." for n, name in enumerate(names))
    imported(
        "\n".join([f"{HEAD.replace('Power (W)', 'transmitter.power (W)')},logo,templates", *rows])
    )
    written = {path.relative_to("stations").as_posix(): path for path in Path().rglob("*.yaml")}
    stems = ["up", "c-x", "defaults", "nul-station", "hidden", "up-2", "up-3", "sites-row-9"]
    assert set(written) == {f"{stem}.yaml" for stem in stems}
    assert not any(b"logo" in path.read_bytes() for path in written.values())


def far_cell():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"x" * 20_000_001, "20 MB"),
        (lambda: zipped({"[Content_Types].xml": b" " * 50_000_001}), "50 MB"),
        (lambda: HEAD + f"\n{ROW}" * 10_000, "10,000 rows"),
        (far_cell, "10,000 rows"),
        (lambda: f'{HEAD}\n"{ROW}\n{ROW}\n', "never closed"),
        (lambda: xlsx(A=CELLS)[:900], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: zipped({"word/document.xml": ""}), "Word"),
        (lambda: "", "empty"),
    ],
)
def test_what_is_too_large_or_damaged_gets_one_message(make, words):
    result = imported(make())
    assert result.exit_code == 1 and result.stderr.count("error:") == 1 and words in result.stderr
    assert not Path("stations").exists()


def test_the_manual_shows_what_is_written():
    manual = (ROOT / "docs/importing.md").read_text("utf-8")
    table, start = (re.search(rf"```{kind}\n(.*?)```", manual, re.S)[1] for kind in ("csv", "yaml"))
    assert "Not used: C " in run("import", write("sites.csv", table)).stdout
    assert Path("stations/denver.yaml").read_text("utf-8").startswith(start)
