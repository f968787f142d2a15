"""Stations to test with, and ways to run radhaz and to read what it made."""

import copy
import io
import json
import os
import subprocess
import sys
import time
from decimal import Decimal
from pathlib import Path

import pdfplumber
import pytest
import yaml
from click.testing import CliRunner

import radhaz
from radhaz.cli import cli
from radhaz.review.verdict import judge
from radhaz.station.load import parse_station
from radhaz.yamlfile.sources import Source

ROOT = Path(__file__).resolve().parents[1]
SHIPPED = sorted((ROOT / "stations").glob("*/[!_]*.yaml"))
RADHAZ = (sys.executable, "-m", "radhaz")

D1 = """\
exhibit: D1
filing:
  call_sign: E110149
  type: MOD
antenna:
  diameter: 5.6 m
  feed_diameter: 2.9 cm
  efficiency: 51%
transmitter:
  frequency: 30 GHz
  power: 125 W
controls:
  - power_off_for_service
  - restricted_access
  - beam_clear_of_people
  - warning_signs
  - trained_personnel
"""
EVERY_CONTROL = [
    *("power_off_for_service", "no_access_while_transmitting", "beam_clear_of_people"),
    *("warning_signs", "trained_personnel"),
]


def edited(old, new, text=D1):
    assert old in text
    return text.replace(old, new, 1)


def d1(**changes):
    """D1 with top-level keys replaced, or with section__key set. None removes."""
    station = yaml.safe_load(D1)
    for name, value in copy.deepcopy(changes).items():
        section, _, key = name.rpartition("__")
        holder = station.setdefault(section, {}) if section else station
        holder[key] = value
        if value is None:
            del holder[key]
    return yaml.safe_dump(station, sort_keys=False, allow_unicode=True, width=10_000)


def load(content):
    return parse_station((Source("s.yaml", as_bytes(content)),))


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def analysis_of(content):
    return radhaz.analyze(load(content))


def errors_of(content):
    with pytest.raises(radhaz.RadhazError) as caught:
        load(content)
    return caught.value.findings


def warnings_of(content, code):
    return [finding for finding in judge(analysis_of(content)).findings if finding.code == code]


def to_its_last_digit(text):
    half_digit = 0 if text == "0" else 0.5 * 10.0 ** Decimal(text).as_tuple().exponent
    return pytest.approx(float(text), abs=half_digit)


def write(path, content=D1):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(as_bytes(content))
    return path


def write_quick(path, exhibit="D1", **changes):
    """With no supplement, which halves the time to build it."""
    return write(path, d1(exhibit=exhibit, supplement=False, **changes))


def native(text):
    """With its paths as this system shows them."""
    return text.replace("/", os.sep)


def write_worked_site(roof_height="12 m", least_elevation=10):
    """Three dishes and three places. As it stands, the roof is above its limit."""
    places = [
        {"name": "Gate", "east": "10 m", "north": "-30 m"},
        {"name": "Office", "east": "0 m", "north": "40 m"},
        {"name": "Roof", "east": "30 m", "north": "-60 m", "floor_height": roof_height},
    ]
    shared = {
        "filing": {"name": "Hill Top license", "applicant": "Hill Top Inc."},
        "supplement": False,
        "controls": EVERY_CONTROL,
        "site": {"name": "Hill Top", "places": places},
    }
    write("stations/_defaults.yaml", yaml.safe_dump(shared, sort_keys=False))
    for name, size, ghz, watts, gain, east, north, center, azimuth, low, high in [
        ("A", 9, 6.175, 400, 53.4, 0, 0, 6, "110-250 deg", least_elevation, 50),
        ("B", 2.4, 14.25, 200, 49.2, 25, 0, 2.5, "150 to 210", 20, 50),
        ("C", 3.8, 29.5, 100, 59.5, -20, 10, 3, "any", 10, 90),
    ]:
        site = {"position": {"east": f"{east} m", "north": f"{north} m"}, "azimuth": azimuth}
        station = {
            "exhibit": name,
            "antenna": {"diameter": f"{size} m", "gain": f"{gain} dBi"},
            "transmitter": {"frequency": f"{ghz} GHz", "power": f"{watts} W"},
            "site": site
            | {"center_height": f"{center} m", "min_elevation": low, "max_elevation": high},
        }
        write(f"stations/{name.lower()}.yaml", yaml.safe_dump(station, sort_keys=False))


def run(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def run_json(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def run_process(*arguments, **environment):
    if "PYTHONPATH" in environment and "PYTHONPATH" in os.environ:
        environment["PYTHONPATH"] += os.pathsep + os.environ["PYTHONPATH"]
    return subprocess.run(
        [*RADHAZ, *map(str, arguments)],
        capture_output=True,
        env={**os.environ, "RADHAZ_DEBUG": "", **environment},
        timeout=120,
    )


def wait_until(condition):
    """The limit only keeps a failure from hanging."""
    deadline = time.monotonic() + 90
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


class Pdf:
    """A PDF read back by another library than the one that wrote it."""

    def __init__(self, content):
        self.document = pdfplumber.open(io.BytesIO(content))
        self.pages = self.document.pages
        self.texts = [squeezed(page.extract_text(x_tolerance=1)) for page in self.pages]
        self.text = " ".join(self.texts)

    @classmethod
    def of(cls, content):
        return cls(radhaz.render_pdf(analysis_of(content)))

    @classmethod
    def at(cls, path):
        return cls(Path(path).read_bytes())

    def rows(self, page=0):
        """The cells of a sheet's ruled table."""
        table = max(self.pages[page].find_tables(), key=lambda table: len(table.rows))
        rows = table.extract(x_tolerance=1, y_tolerance=5)
        return [[squeezed(cell) for cell in row if cell is not None] for row in rows]

    def row(self, start, page=0):
        (row,) = (row for row in self.rows(page) if row and row[0].startswith(start))
        return row

    def page_with(self, text):
        return next(page for page in self.texts if text in page)

    def assert_within_margins(self):
        for page in self.pages:
            assert (page.width, page.height) == (612, 792)
            for char in page.chars:
                if char["text"].strip():
                    assert 53 <= char["x0"] <= char["x1"] <= 559, (page, char["text"])
                    assert 12 <= char["top"] <= char["bottom"] <= 768, (page, char["text"])

    def assert_no_words_collide(self):
        for page in self.pages:
            words = page.extract_words(x_tolerance=1, y_tolerance=1, use_text_flow=True)
            for n, one in enumerate(words):
                for other in words[:n]:
                    across = min(one["x1"], other["x1"]) - max(one["x0"], other["x0"])
                    down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
                    assert across < 1 or down < 1.5, (page, one["text"], other["text"])


def squeezed(text):
    return " ".join(text.split())
