"""Stations to test with, and ways to run radhaz and to read what it made."""

import contextlib
import copy
import ctypes
import io
import json
import os
import re
import subprocess
import sys
import time
from decimal import Decimal
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import pdfplumber
import pikepdf
import pypdfium2
import pypdfium2.raw as pdfium
import pytest
import yaml
from click.testing import CliRunner

import radhaz
from plain_layout import HEADER, laid_out_plainly, words_of
from radhaz.cli import cli
from radhaz.render.pdf import renderer_for
from radhaz.review.verdict import judge
from radhaz.station.load import parse_station
from radhaz.style.styles import Styles
from radhaz.style.templates import read_templates
from radhaz.yamlfile.layers import parse_layer
from radhaz.yamlfile.sources import Source

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "tests/examples"
"""A copy of the examples. No test reads stations/, which is the user's to edit."""
SHIPPED = sorted(EXAMPLES.glob("*/[!_]*.yaml"))
RADHAZ = (sys.executable, "-m", "radhaz")
PLAIN_RADHAZ = (sys.executable, str(ROOT / "tests/plain_layout.py"))
"""The command, for a test that needs a process but no true pages."""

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
_D1_KEYS = yaml.safe_load(D1)
EVERY_CONTROL = [
    *("power_off_for_service", "no_access_while_transmitting", "beam_clear_of_people"),
    *("warning_signs", "trained_personnel"),
]


def edited(old, new, text=D1):
    assert old in text
    return text.replace(old, new, 1)


def d1(**changes):
    """D1 with top-level keys replaced, or with section__key set. None removes."""
    station = copy.deepcopy(_D1_KEYS)
    for name, value in copy.deepcopy(changes).items():
        section, _, key = name.rpartition("__")
        holder = station.setdefault(section, {}) if section else station
        holder[key] = value
        if value is None:
            del holder[key]
    return as_yaml(station, sort_keys=False, allow_unicode=True, width=10_000)


def as_yaml(keys, **options):
    # libyaml is faster, but has its own way with characters that are not plain ASCII.
    is_ascii = "\\" not in ascii(keys)
    dumper = yaml.CSafeDumper if is_ascii and yaml.__with_libyaml__ else yaml.SafeDumper
    return yaml.dump(keys, Dumper=dumper, **options)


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
        "controls": [*EVERY_CONTROL, "restricted_access"],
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
    """Run a command in this process. A build starts no workers, unless --jobs asks for them."""
    if arguments[:1] == ("build",) and "--jobs" not in arguments:
        arguments = (*arguments, "--jobs", 1)
    return run_as_typed(*arguments)


def run_as_typed(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def run_json(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def run_process(*arguments, command=RADHAZ, **environment):
    if "PYTHONPATH" in environment and "PYTHONPATH" in os.environ:
        environment["PYTHONPATH"] += os.pathsep + os.environ["PYTHONPATH"]
    return subprocess.run(
        [*command, *map(str, arguments)],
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


def wording_of(content):
    """Return the words of a station's exhibit, from its filled HTML and with no layout."""
    return PlainPdf.of(content).text


class Pdf:
    """A PDF read back by other libraries than the one that wrote it.

    PDFium gives the text, in the order in which it is drawn, and the words' boxes. pdfplumber gives
    tables, drawings and fonts. It is fifty times slower, so it reads only the pages asked for.
    """

    def __init__(self, content):
        self.content = content
        with contextlib.closing(pypdfium2.PdfDocument(content)) as document:
            texts = [page.get_textpage().get_text_range() for page in document]
        # PDFium has a mark of its own for a hyphen that ends a line.
        self.texts = [squeezed(text.replace("\ufffe", "- ")) for text in texts]
        self.text = " ".join(self.texts)
        self._tables = {}

    @classmethod
    @cache
    def of(cls, content):
        """Return the exhibit of a station's text, which is rendered once for all tests."""
        pdf = radhaz.render_pdf(analysis_of(content))
        assert not pdf.startswith(HEADER), "other tests would get these plain pages; use wording_of"
        return cls(pdf)

    @classmethod
    def at(cls, path):
        return cls(Path(path).read_bytes())

    @cached_property
    def document(self):
        # The tags are packed with the other objects, and pdfplumber would read them all to open it.
        unpacked = io.BytesIO()
        with pikepdf.open(io.BytesIO(self.content)) as pdf:
            pdf.Root.StructTreeRoot = pikepdf.Dictionary()
            pdf.save(unpacked, object_stream_mode=pikepdf.ObjectStreamMode.disable)
        return pdfplumber.open(unpacked)

    @property
    def pages(self):
        return self.document.pages

    def as_laid_out(self, page):
        """Return a page's text in the order in which it stands: down, and then across."""
        return squeezed(self.pages[page].extract_text(x_tolerance=1))

    def rows(self, page=0):
        """The cells of a sheet's ruled table."""
        if page not in self._tables:
            table = max(self.pages[page].find_tables(), key=lambda table: len(table.rows))
            self._tables[page] = table.extract(x_tolerance=1, y_tolerance=5)
        return [[squeezed(cell) for cell in row if cell is not None] for row in self._tables[page]]

    def row(self, start, page=0):
        (row,) = (row for row in self.rows(page) if row and row[0].startswith(start))
        return row

    def page_with(self, text):
        return next(page for page in self.texts if text in page)

    @cached_property
    def words(self):
        """The words of each page, with their boxes."""
        with contextlib.closing(pypdfium2.PdfDocument(self.content)) as document:
            return [_words_on(page) for page in document]

    def has_images(self):
        with contextlib.closing(pypdfium2.PdfDocument(self.content)) as document:
            return any(list(page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE])) for page in document)

    def assert_within_margins(self):
        with contextlib.closing(pypdfium2.PdfDocument(self.content)) as document:
            assert {page.get_size() for page in document} == {(612, 792)}
        for page, words in enumerate(self.words, 1):
            for word in words:
                assert 53 <= word.left <= word.right <= 559, (page, word)
                assert 12 <= word.top <= word.bottom <= 768, (page, word)

    def assert_no_words_collide(self):
        for page, words in enumerate(self.words, 1):
            downward = sorted(words, key=lambda word: word.top)
            for n, one in enumerate(downward, 1):
                for other in downward[n:]:
                    if other.top >= one.bottom:
                        break
                    across = min(one.right, other.right) - max(one.left, other.left)
                    down = min(one.bottom, other.bottom) - other.top
                    assert across < 1 or down < 1.5, (page, one, other)


class PlainPdf(Pdf):
    """An exhibit with no layout. Each section is a page, and a sheet's rows come from the HTML."""

    def __init__(self, rendered):
        super().__init__(rendered.pdf)
        self._html = rendered.html

    @classmethod
    @cache
    def of(cls, content):
        analysis = analysis_of(content)
        style = Styles(read_templates()).of(tuple(map(parse_layer, analysis.station.sources)))
        with laid_out_plainly():
            return cls(renderer_for(style.templates).exhibit(analysis, judge(analysis), style))

    def rows(self, page=0):
        sheet = re.findall(r'<section class="sheet.*?</table>', self._html, re.S)[page]
        rows = re.findall(r"<tr>.*?</tr>", sheet, re.S)
        return [list(map(words_of, re.findall(r"<t[dh]\b.*?</t[dh]>", row, re.S))) for row in rows]


class Word(NamedTuple):
    """Text and its box, in points from the top left corner of the page."""

    text: str
    left: float
    right: float
    top: float
    bottom: float


def _words_on(page):
    """Join the characters that follow one another, to within a point, on one line."""
    words, last_left = [], 0
    for char in _characters_on(page):
        last = words[-1] if words else None
        if last and last_left <= char.left <= last.right + 1 and abs(char.top - last.top) <= 1:
            words[-1] = last._replace(text=last.text + char.text, right=char.right)
        else:
            words.append(char)
        last_left = char.left
    return words


def _characters_on(page):
    """Return all but the spaces. An upright one's box is one em high, from the font's descent."""
    text_page, height = page.get_textpage(), page.get_height()
    matrix, characters, runs_read = pdfium.FS_MATRIX(), [], set()
    for n in range(text_page.count_chars()):
        text = chr(pdfium.FPDFText_GetUnicode(text_page, n))
        if text.isspace():
            continue
        left, low, right, high = text_page.get_charbox(n, loose=True)
        pdfium.FPDFText_GetMatrix(text_page, n, matrix)
        if abs(matrix.b) < 1e-6:
            high = low + pdfium.FPDFText_GetFontSize(text_page, n) * abs(matrix.d)
        characters.append(Word(text, left, right, height - high, height - low))
        runs_read.add(ctypes.addressof(pdfium.FPDFText_GetTextObject(text_page, n).contents))
    # PDFium passes over a run of text that repeats another in the same spot.
    for run in page.get_objects([pdfium.FPDF_PAGEOBJ_TEXT]):
        left, _, right, _ = run.get_bounds()
        is_read = ctypes.addressof(run.raw.contents) in runs_read
        assert is_read or right - left < 0.1, "text is printed over a copy of itself"
    return characters


def squeezed(text):
    return " ".join(text.split())
