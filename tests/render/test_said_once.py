"""A filing says what is common once, an exhibit alone is whole, and no two pages disagree."""

import re
from pathlib import Path

import pikepdf
import pytest

from support import ROOT, Pdf, d1, run, wording_of, write, write_quick
from verdict_stations import GUARDED, LARGE, station, yagi

BOUND = Path("out/filings/E110149-MOD.pdf")
COMMON = ("complies with the limits", "averaged over 30 minutes", "they are not measurements")


def counts(pdf):
    return [pdf.text.count(words) for words in COMMON]


def test_the_teleport_of_release_0_2_is_short():
    """That release bound it as 23 pages of 10,179 words, as pdftotext counts them."""
    assert run("build", ROOT / "tests/released/0.2.0/stations/teleport").exit_code == 0
    bound = Pdf.at("out/filings/Example-Teleport-license.pdf")
    assert len(bound.texts) <= 19 and len(bound.text.split()) <= 0.7 * 10_179
    assert counts(bound) == counts(Pdf.at("out/c-band.pdf")) == [1, 1, 1]
    assert not re.search(r"\d times|Page \d of 4|Highest category|27.5–30.0", bound.text)
    front = bound.texts[0]
    assert "27.5–29.1 GHz 29.5–30.0 GHz" in front and "Quantity" not in front
    assert "at 3 places where people can be and along the fence. The highest sum there" in front
    assert "T1 935 m out, 9.00 m off —" in front and "I certify" in front
    assert "With all 5 antennas at Example Teleport transmitting" in front and "24.5 m" not in front
    assert "0.2998 mW/cm²" in bound.texts[1] and "no aperture" in bound.texts[1]


@pytest.mark.parametrize(
    "changes",
    [
        {"supplement": False},
        {"supplement": False, "transmitter__power": "1 mW", "accept": "unusual_power"},
        {"site": {"center_height": "4 m", "min_elevation": 10}},
    ],
    ids=["after an attachment", "under a sheet", "on its own page"],
)
def test_what_is_cut_leaves_no_text_tag_or_bookmark(changes):
    for name in "AB":
        write(f"stations/{name}.yaml", d1(exhibit=name, **changes))
    run("build")
    assert counts(Pdf.at(BOUND)) == counts(Pdf.at("out/A.pdf")) == [1, 1, 1]
    with pikepdf.open(BOUND) as pdf:
        parents = pikepdf.NumberTree(pdf.Root.StructTreeRoot.ParentTree)
        for page in pdf.pages:
            drawn = re.findall(
                rb"/MCID (\d+)", pikepdf.unparse_content_stream(pikepdf.parse_content_stream(page))
            )
            tagged = [
                n for n, tag in enumerate(parents[int(page.StructParents)]) if tag is not None
            ]
            assert sorted(map(int, drawn)) == tagged
        objects = [each for each in pdf.objects if isinstance(each, pikepdf.Dictionary)]
        assert sum(each.get("/Type") == "/Page" for each in objects) == len(pdf.pages)
        titles = [str(each.Title) for each in objects if "/Title" in each and "/Parent" in each]
        assert titles.count("Limits") == titles.count("Statement of Compliance") == 1
        assert not any("/NS" in each for each in objects)


def test_an_exhibit_that_is_signed_for_itself_keeps_its_statement():
    write_quick("stations/a.yaml", "A", certification={"title": "Engineer"})
    write_quick("stations/b.yaml", "B")
    run("build")
    assert counts(Pdf.at(BOUND)) == [2, 2, 2] and "I certify" in Pdf.at(BOUND).texts[2]


def test_a_firms_own_statement_is_never_cut():
    write("mine/closing.html", "<p>Our own words.</p>")
    for name in "AB":
        write_quick(f"stations/{name}.yaml", name)
    run("build", "--templates", "mine")
    assert Pdf.at(BOUND).text.count("Our own words.") == 2 and counts(Pdf.at(BOUND)) == [1, 2, 2]


def test_the_front_cites_the_rule_of_each_use_that_it_states_compliance_for():
    write_quick("stations/a.yaml", "A")
    controls = [*GUARDED, "warning_label"]
    write_quick("stations/b.yaml", "B", use="in_motion", controls=controls)
    write_quick("stations/c.yaml", "C", use="customer_premises", controls=controls)
    assert run("build", "--strict").exit_code == 0
    text = Pdf.at(BOUND).text
    assert text.count("25.228(d)") == text.count("1.1310(e)(3)") == 1
    assert "on a ship, an aircraft or a vehicle" in text and "as mitigation" not in text


def test_with_no_supplement_the_bulletin_and_the_estimate_are_still_named():
    text = wording_of(station(LARGE, "200 W", GUARDED, ("1.6 m", 6), supplement=False))
    assert "OET Bulletin 65" in text and "A keep-out distance is an estimate" in text
    assert "so that, beyond the keep-out distance, its beam is clear" in text


def test_a_yagis_two_distances_are_given_together():
    """Its limit is met at 9.783 m, and a head 2 m below it is that far at 9.576 m."""
    text = wording_of(yagi(center_height="4 m"))
    assert (
        "9.79 m of any part of the antenna, at any height, which along the ground is 9.58" in text
    )
    assert "The shading reaches 9.79 m from the antenna in a straight line" in text


def test_the_example_with_a_real_call_sign_says_that_it_is_one(shipped_out):
    exhibit, bound = (
        Pdf.at(shipped_out / "e110149/d2.pdf"),
        Pdf.at(shipped_out / BOUND.relative_to("out")),
    )
    assert "measures are made up" in exhibit.texts[1] and "measures are made up" in bound.texts[0]
    assert "made up" not in exhibit.texts[0]
