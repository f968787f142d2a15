"""PDFs whose stored text is not simply what a reader sees."""

import io
from pathlib import Path

import pikepdf
import pytest
import yaml
from pikepdf import Dictionary, Name

from support import Pdf, run, run_process, write


def at(x, y, text, size=11):
    return f"BT /F1 {size} Tf 1 0 0 1 {x} {y} Tm ({text}) Tj ET\n"


def row(y, label, value):
    return at(72, y, label) + at(272, y, value)


def raised_by_rise(y, before, mark, after=""):
    shown = f"({before}) Tj /F1 8 Tf 4 Ts ({mark}) Tj"
    if after:
        shown += f" /F1 11 Tf 0 Ts ({after}) Tj"
    return f"q BT /F1 11 Tf 272 {y} Td {shown} ET Q\n"


SIZE = row(700, "Antenna Diameter", "2.4 m")
BAND = row(682, "Frequency", "14.25 GHz") + row(664, "Antenna Gain", "49.2 dBi")
POWER = row(646, "Power at Flange", "100 W")
# 4P/A = 400 W / 4.524 m²
WHOLE = SIZE + BAND + POWER + row(600, "Main Reflector Surface", "8.84 mW/cm2")
PICTURE = "q 612 0 0 792 0 0 cm /Picture Do Q\n"


def make_pdf(*pages, form="", annotation=None, encryption=None):
    pdf = pikepdf.new()
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
    picture = pdf.make_stream(
        b"\xff", Subtype=Name.Image, Width=1, Height=1, BitsPerComponent=8,
        ColorSpace=Name.DeviceGray,
    )  # fmt: skip
    part = pdf.make_stream(form.encode(), Subtype=Name.Form, BBox=[0, 0, 612, 792])
    resources = Dictionary(Font=Dictionary(F1=font), XObject=Dictionary(Picture=picture, Part=part))
    part.Resources = resources
    for instructions in pages:
        page = pdf.add_blank_page()
        page.Contents = pdf.make_stream(instructions.encode())
        page.Resources = resources
    if annotation:
        pdf.pages[0].Annots = [pdf.make_indirect(Dictionary(**annotation))]
        if annotation["Subtype"] == Name.Widget:
            pdf.Root.AcroForm = Dictionary(Fields=pdf.pages[0].Annots)
    content = io.BytesIO()
    pdf.save(content, encryption=encryption)
    return write("old.pdf", content.getvalue())


def imported(path):
    result = run("import", path)
    return result, yaml.safe_load(Path("stations/old.yaml").read_text("utf-8"))


@pytest.mark.parametrize("revision", [4, 6])
def test_aes_with_no_password_needs_no_further_library(revision):
    for library in ("cryptography", "Crypto"):
        write(f"absent/{library}.py", "raise ImportError")
    path = make_pdf(WHOLE, encryption=pikepdf.Encryption(owner="x", user="", R=revision))
    result = run_process("audit", path, PYTHONPATH=str(Path("absent").resolve()))
    assert result.returncode == 0, result.stderr
    assert b"power 100 W" in result.stdout


@pytest.mark.parametrize(
    ("shown", "power"),
    [
        (at(272, 646, "40") + at(272.3, 646, "40") + at(272.3, 646.3, "40"), "40 W"),
        ("".join(at(x, 646, "1") for x in (272, 272.3, 278.1, 278.4)), "11 W"),
    ],
)
def test_text_that_is_printed_again_for_bold_is_read_once(shown, power):
    result, station = imported(make_pdf(SIZE + BAND + at(72, 646, "Power at Flange (W)") + shown))
    assert (result.exit_code, station["transmitter"]["power"]) == (0, power)


@pytest.mark.parametrize("over", [at(272, 646, "200"), at(274, 644, "200"), "/Part Do"])
def test_a_number_printed_over_another_is_asked_about(over):
    page = SIZE + BAND + row(646, "Power at Flange (W)", "20") + over
    result, station = imported(make_pdf(page, form=at(273, 645, "200")))
    assert (result.exit_code, station["transmitter"]["power"]) == (1, "???")


@pytest.mark.parametrize(
    "kind",
    [
        {"Subtype": Name.FreeText, "Contents": "200 W"},
        {"Subtype": Name.StrikeOut},
        {"Subtype": Name.Widget, "V": "200 W"},
    ],
)
def test_a_value_under_a_comment_is_asked_about(kind):
    result, station = imported(make_pdf(WHOLE, annotation=kind | {"Rect": [270, 642, 340, 658]}))
    assert (result.exit_code, station["transmitter"]["power"]) == (1, "???")
    assert station["antenna"] == {"diameter": "2.4 m", "gain": "49.2 dBi"}


@pytest.mark.parametrize(
    ("kind", "status"),
    [
        ({"Subtype": Name.FreeText, "Contents": "now 4 carriers"}, 1),
        ({"Subtype": Name.FreeText, "Contents": "Approved"}, 0),
        ({"Subtype": Name.Link, "Contents": "47 CFR"}, 0),
    ],
)
def test_a_comment_elsewhere_matters_if_it_has_a_number(kind, status):
    path = make_pdf(WHOLE, annotation=kind | {"Rect": [72, 100, 200, 120]})
    assert run("audit", path).exit_code == status


def test_form_fields_are_named_as_the_cause():
    field = {"Subtype": Name.Widget, "V": "2.4 m", "Rect": [270, 696, 340, 712]}
    result = run("import", make_pdf(at(72, 700, "Antenna Diameter"), annotation=field))
    assert result.exit_code == 1
    assert "form fields" in result.stderr and "no antenna" not in result.stderr


def test_a_part_that_is_stored_apart_is_read_in_its_place():
    page = SIZE + BAND + POWER + at(72, 628, "Number of Carriers")
    result, station = imported(
        make_pdf(page + "q 1 0 0 1 272 628 cm /Part Do Q", form=at(0, 0, "4"))
    )
    assert station["transmitter"]["carriers"] == 4
    assert "each of the 4 carriers" in result.stderr


def test_a_part_that_draws_itself_is_refused():
    result = run("import", make_pdf(WHOLE + "/Part Do", form="/Part Do"))
    assert result.exit_code == 1 and "[too_large]" in result.stderr


@pytest.mark.parametrize("page", [PICTURE, PICTURE + at(300, 30, "Page 2")])
def test_a_scanned_page_is_told_of(page):
    path = make_pdf(WHOLE, page)
    for command in ("import", "audit"):
        result = run(command, path)
        assert result.exit_code == 1 and "page 2 " in result.stderr


def test_a_scanned_page_makes_the_printed_audit_incomplete_and_a_blank_one_does_not():
    run("audit", make_pdf(WHOLE, PICTURE), "--pdf", "a.pdf")
    assert "This audit is incomplete" in Pdf.at("a.pdf").text
    assert run("audit", make_pdf(WHOLE, "")).exit_code == 0


def test_a_raised_exponent_is_read():
    page = SIZE + BAND + POWER
    page += at(72, 628, "Gain Ratio") + raised_by_rise(628, "8.32 x 10", "4")
    page += at(72, 610, "Main Reflector Surface") + raised_by_rise(610, "8.84 x 10", "-3", " W/cm2")
    page += row(592, "Near Field", "5.73 x 10") + at(317.3, 596, "1", 7) + at(325, 592, "W/m2")
    _, station = imported(make_pdf(page))
    assert station["filed"] == {
        "gain_ratio": "8.32e4",
        "surface": "8.84e-3 W/cm²",
        "near_field": "5.73e1 W/m²",
    }
    assert run("audit", "old.pdf").exit_code == 0


@pytest.mark.parametrize(
    "value", [raised_by_rise(700, "3", "1"), at(272, 700, "3") + at(278.1, 704, "1", 7)]
)
@pytest.mark.parametrize("turn", ["", "0 1 -1 0 792 0 cm\n"])
def test_a_footnote_mark_is_no_digit(value, turn):
    page = turn + at(72, 700, "Antenna Diameter (m)") + value + BAND + POWER
    result, station = imported(make_pdf(page))
    assert (result.exit_code, station["antenna"]["diameter"]) == (1, "???")
    assert "'3¹' has a raised mark" in result.stderr
