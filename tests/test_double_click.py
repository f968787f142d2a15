"""What "Make exhibits" does, on any system. tests/windows has the zip itself."""

import html
import sys
import webbrowser
from pathlib import Path

import pytest

from radhaz import double_click
from radhaz.output import build
from support import D1, edited, write, write_quick

pytestmark = pytest.mark.usefixtures("plain_layout")

HEAD = "Exhibit,Diameter (m),Frequency (GHz),Efficiency,Power (W)"


@pytest.fixture
def click(monkeypatch, tmp_path):
    """Give a function that returns the text of the page that was opened, or None if it waited."""

    def run(*dropped, has_browser=True):
        opened, prompts = [], []
        monkeypatch.setattr(sys, "argv", ["Make exhibits.exe", *map(str, dropped)])
        monkeypatch.setattr(webbrowser, "open", lambda page: opened.append(page) or has_browser)
        monkeypatch.setattr("builtins.input", prompts.append)
        try:
            double_click.main()
        except SystemExit:
            assert prompts
            return None
        finally:
            monkeypatch.chdir(tmp_path)
        assert not prompts
        return html.unescape(Path(opened[-1]).read_text("utf-8"))

    return run


def test_it_builds_the_stations_beside_it(click):
    write_quick("stations/a.yaml")
    assert "1 station: 1 ready" in click() and Path("out/a.pdf").exists()


@pytest.mark.parametrize(
    ("file", "dropped", "out"),
    [
        ("west/a.csv", "west/a.csv", "west/a-csv-out"),
        ("west/stations.csv", "west", "west-out"),
        ("west/stations/stations.csv", "west/stations", "west/out"),
        ("west/stations/stations.csv", "west/stations/stations.csv", "west/out"),
    ],
)
def test_the_output_goes_beside_what_was_dropped(click, file, dropped, out):
    write(file, f"{HEAD}\nA,big,30,51%,125")
    assert click(dropped) == html.unescape(Path(out, "index.html").read_text("utf-8"))


@pytest.mark.parametrize(
    ("file", "content", "shown"),
    [
        ("stations/a.yaml", edited("5.6 m", "5.6"), "(a.yaml, line 6): antenna.diameter"),
        ("stations/stations.csv", f"{HEAD}\nA,big,30,51%,125", "(stations.csv): cell B2"),
        ("stations/stations.xlsx", "not a workbook", "(stations.xlsx): "),
        ("stations/notes.txt", D1, "this folder has no station files"),
        ("elsewhere.txt", "", "there is no such file or folder"),
    ],
)
def test_the_index_shows_the_error_when_nothing_could_be_built(click, file, content, shown):
    write(file, content)
    assert click().count(shown) == 1


def test_the_index_shows_what_concerns_no_one_station(click):
    write("stations/stations.csv", f"{HEAD},Color,Application name\nA,5.6,30,51%,125,red,Hub")
    write("out/filings/Hub.pdf/in the way", "")
    write("out/kept", "so that nothing can be moved there")
    first = click().partition("Read this first")[2].partition("<h2>")[0]
    assert "unused_column" in first and "(Hub.pdf): cannot be written" in first


def test_a_stations_folder_that_is_missing_loses_no_pdf(click):
    write_quick("stations/a.yaml", filing={"name": "Hub"})
    click()
    Path("stations").rename("elsewhere")
    assert "Nothing was built" in click()
    assert Path("out/a.pdf").exists() and Path("out/filings/Hub.pdf").exists()


def test_an_old_index_is_not_shown_for_a_build_that_broke_off(click, monkeypatch, capsys):
    write("stations/a.yaml", "exhibit: A")
    click()
    monkeypatch.delenv("RADHAZ_DEBUG")
    monkeypatch.setattr(build, "make_plan", lambda *_: 1 / 0)
    assert click() is None and "a fault of its own" in capsys.readouterr().err


def test_it_waits_if_no_browser_opens(click, capsys):
    write("stations/a.yaml", "exhibit: A")
    assert click(has_browser=False) is None and "open it yourself" in capsys.readouterr().out


def test_an_index_that_is_anothers_is_kept(click):
    write("west-out/index.html", "<p>Mine</p>")
    write("west/a.yaml", "exhibit: A")
    assert "kept/index.html" in click("west")
    assert Path("west-out/kept/index.html").read_text("utf-8") == "<p>Mine</p>"


def test_a_table_saved_under_another_name_is_pointed_out(click):
    write("stations/Salina.csv", f"{HEAD}\nA,big,30,51%,250")
    assert "to build Salina.csv, rename it stations.csv" in click()
    write("stations/stations.csv", f"{HEAD}\nA,big,30,51%,125")
    assert "Salina.csv is not built; if your latest figures are in it" in click()


def test_two_tables_that_are_dropped_together_are_built_apart(click):
    tables = [write(name, f"{HEAD}\nA,5.6,30,51%,125") for name in ("a.csv", "b.csv")]
    click(*tables)
    assert Path("a-csv-out/A.pdf").exists() and Path("b-csv-out/A.pdf").exists()


@pytest.mark.parametrize("filing", [{}, {"applicant": "Acme", "certification": {"title": "VP"}}])
def test_the_index_says_what_a_filing_lacks(click, filing):
    write_quick("stations/a.yaml", filing={"name": "Hub", **filing})
    page = click()
    assert ("no line to sign on" in page) == ("names no applicant" in page) == (not filing)
