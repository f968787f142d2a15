import base64
import http.server
import io
import logging
import re
import threading
from pathlib import Path, PureWindowsPath

import pytest
from PIL import Image
from pypdf import PdfReader

import bench
from radhaz import RadhazError
from radhaz.render.addresses import embed_files
from radhaz.render.engine import import_weasyprint
from radhaz.render.markup import HtmlRenderer
from radhaz.render.pdf import Renderer
from radhaz.review.verdict import judge
from radhaz.style.styles import Style
from radhaz.style.templates import Templates, read_templates
from support import D1, ROOT, Pdf, analysis_of, d1, load, native, run, write, write_quick

STYLE = (ROOT / "templates/style.css").read_text("utf-8")
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>'


def rendered_with(templates, text):
    analysis = analysis_of(text)
    return Renderer(templates).exhibit(analysis, judge(analysis), Style(templates)).pdf


def build_with(name, content):
    write(Path("mine", name), content)
    return run("build", write_quick("a.yaml"), "--templates", "mine")


def test_a_file_overrides_the_shipped_one_by_name():
    write("mine/logo.svg", LOGO)
    assert build_with("closing.html", '<p>Our own words.<img src="logo.svg"></p>').exit_code == 0
    text = Pdf.at("out/a.pdf").text
    assert "Our own words." in text and "RADIATION CALCULATIONS" in text


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("closing.html", "\n{% if %}", "mine/closing.html:2:1: error"),
        ("closing.html", "\n\n{{ staton.exhibit }}", "mine/closing.html:3:1: error"),
        ("closing.html", "{{ station.exibit }}", "no value named 'exibit'"),
        ("closing.html", "東", "U+6771"),
        ("closing.html", "&#x6771;", "cannot be printed"),
        ("closing.html", '<img src="absent.png">', "absent.png"),
        ("style.css", STYLE + "h1 { font-family: Arial }", "'Arial'"),
        ("style.css", STYLE + ".ruled td { height: 1in }", "does not fit on one page"),
        ("SourceSansPro-Regular.ttf", "not a font", "not a usable font"),
    ],
    ids=range(9),
)
def test_what_would_spoil_a_page_is_an_error(name, content, words):
    result = build_with(name, content)
    assert result.exit_code == 1 and native(words) in result.stderr
    assert not Path("out/a.pdf").exists()


def test_rendering_reads_no_file_outside_the_templates():
    outside = write("elsewhere/logo.svg", LOGO).absolute()
    result = build_with("closing.html", f'<img src="{outside.as_uri()}">')
    assert result.exit_code == 1 and "not in the templates folder" in result.stderr


@pytest.mark.usefixtures("fresh_layout")
def test_rendering_reaches_no_network():
    requests = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        result = build_with("closing.html", f'<img src="http://127.0.0.1:{server.server_port}/a">')
        server.shutdown()
    assert result.exit_code == 1 and requests == []


@pytest.mark.usefixtures("plain_layout")
def test_a_misnamed_override_is_pointed_out():
    assert native("mine/control.html is not used") in build_with("control.html", "x").stderr


@pytest.mark.usefixtures("plain_layout")
def test_so_is_one_in_the_wrong_capitals(disk_that_ignores_case):
    assert "Style.css is not used" in build_with("Style.css", "x").stderr


def png(color):
    content = io.BytesIO()
    Image.new("RGB", (4, 4), color).save(content, "PNG")
    return content.getvalue()


def colors_in(pdf):
    pages = PdfReader(io.BytesIO(pdf)).pages
    return {each.image.convert("RGB").getpixel((0, 0)) for page in pages for each in page.images}


@pytest.mark.usefixtures("fresh_layout")
def test_templates_on_a_windows_share():
    class Shared(PureWindowsPath):
        def absolute(self):
            return self

    content = read_templates().content
    shared = Templates(content, {name: Shared("//server/share", name) for name in content})
    assert "Exhibit D1" in Pdf(rendered_with(shared, D1)).text


@pytest.mark.parametrize("address", ["logo.png", "{{ file_url('logo.png') }}", "FILE"])
@pytest.mark.usefixtures("fresh_layout")
def test_an_image_is_the_one_that_the_build_read(address):
    logo = write("mine/logo.png", png("red")).absolute()
    write("mine/closing.html", f'<img src="{address.replace("FILE", logo.as_uri())}">')
    templates = read_templates(Path("mine"))
    write(logo, png("blue"))
    pdf = rendered_with(templates, d1(supplement=False))
    assert colors_in(pdf) == {(255, 0, 0)}


def test_a_copy_of_the_html_has_its_fonts_and_images():
    write("mine/our logo.png", png("red"))
    write("mine/closing.html", '<img src="our logo.png">')
    assert run("build", write_quick("a.yaml"), "--templates", "mine", "--html").exit_code == 0
    weasyprint = import_weasyprint()

    def assert_whole(*protocols):
        fetcher = weasyprint.URLFetcher(allowed_protocols=protocols, fail_on_errors=True)
        pdf = weasyprint.HTML(filename="out/a.html", url_fetcher=fetcher).write_pdf()
        assert colors_in(pdf) == {(255, 0, 0)}
        assert all("Exhibit" in char["fontname"] for char in Pdf(pdf).pages[0].chars)

    assert_whole("data")
    bench.link_embedded_files(Path("out"))
    assert_whole("file")


@pytest.mark.parametrize(
    ("page", "count"),
    [
        ("<img alt='a > b' SRC=a.png>", 1),
        ('<p style="background: url(&#39;a.png&#39;)">', 1),
        ('<svg><image xlink:href="a.png"/></svg>', 1),
        ('<link rel="stylesheet" href="a.css">', 1),
        ('<style>@import "a.css";</style>', 1),
        ('<img src="a.svg">', 1),
        ('<p title="url(a.png) src=a.png">url(a.png) src=a.png <a href="a.png">', 0),
        ('<style>p::after { content: "url(a.png)" }</style>', 0),
    ],
)
def test_each_way_to_name_a_file_is_embedded_and_text_is_not(page, count):
    def copies_in(text):
        embedded = map(base64.b64decode, re.findall(r"base64,([\w+/=]+)", text))
        return sum(1 if each == b"image" else copies_in(each.decode()) for each in embedded)

    content = {
        "a.png": b"image",
        "a.css": b'@import "a.css"; p { background: url( a.png ) }',
        "a.svg": b'<svg><image href="a.png"/></svg>',
    }
    assert copies_in(embed_files(page, Templates(content, {}))) == count


def filled(name, template, **values):
    content = {name: template.encode()}
    return HtmlRenderer(Templates(content, {name: Path(name)})).fill(name, values)


@pytest.mark.parametrize(
    "expression",
    ["file_url.__globals__", "station.parse_file('a.json')", "path.read_text()"],
)
def test_a_template_reaches_only_its_values(expression):
    with pytest.raises(RadhazError, match=r"a\.html:2:1: .* only the values that it is given"):
        filled("a.html", f"\n{{{{ {expression} }}}}", station=load(D1), path=write("a.json", "{}"))


@pytest.mark.parametrize("value", ["station.filing.applicant", "who()", "ours.who()"])
def test_text_in_a_style_sheet_stays_text(value):
    applicant = 'AT&T "A\\B" O\'Neil </style>'
    macro = "{% macro who() %}{{ station.filing.applicant }}{% endmacro %}"
    rule = '@page { @bottom-left { content: "{{ ' + value + ' }}" } }'
    write("mine/ours.html", macro)
    write("mine/style.css", STYLE + '{% import "ours.html" as ours with context %}' + macro + rule)
    station = write_quick("a.yaml", filing__applicant=applicant)
    assert run("build", station, "--templates", "mine").exit_code == 0
    assert Pdf.at("out/a.pdf").texts[0].endswith(applicant)


def test_text_is_escaped_for_where_it_stands():
    page = filled("a.html", "<style>{{ x }}{{ x | safe }}{{ x if 0 }}</style>{{ x }}", x='&"')
    assert page == r'<style>\26 \22 &"</style>&amp;&#34;'


@pytest.mark.parametrize("way", ["disabled", "filtered", "all off"])
@pytest.mark.usefixtures("fresh_layout")
def test_a_missing_image_is_an_error_though_logging_is_off(way, monkeypatch, request):
    logger = logging.getLogger("weasyprint")
    monkeypatch.setattr(logger, "disabled", way == "disabled")  # as dictConfig leaves it
    monkeypatch.setattr(logger, "filters", [lambda record: way != "filtered"])
    request.addfinalizer(lambda: logging.disable(logging.NOTSET))
    logging.disable(logging.CRITICAL if way == "all off" else logging.NOTSET)
    assert "absent.png" in build_with("closing.html", '<img src="absent.png">').stderr
    assert logger.isEnabledFor(logging.ERROR) == (way == "filtered")


def test_a_missing_templates_folder():
    result = run("build", write("a.yaml"), "--templates", "absent")
    assert result.exit_code == 1 and result.stderr.startswith("absent: error: cannot be read")
