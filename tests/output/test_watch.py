import contextlib
import errno
import functools
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from support import PLAIN_RADHAZ, RADHAZ, Pdf, native, run, wait_until, write, write_quick

MAPPED = """site: {name: Yard, latitude: 45, longitude: -100, map: site.kml, center_height: 4 m,
  min_elevation: 20, position: {east: 0 m, north: 0 m}}"""
GATE = """<kml><Placemark><name>{}</name>
<Point><coordinates>-100,45.001</coordinates></Point></Placemark></kml>"""


def wait_for_pdf(path, condition):
    # Reading a PDF at every look would cost as much as making it.
    holds_for = functools.cache(lambda content: condition(Pdf(content)))

    def holds():
        with contextlib.suppress(OSError):  # not there yet, or just being replaced
            return holds_for(Path(path).read_bytes())

    wait_until(holds)


def shows(path, words):
    wait_for_pdf(path, lambda pdf: words in pdf.text)


@pytest.mark.parametrize("can_be_seen", [True, False], ids=["open in a viewer", "full disk"])
@pytest.mark.usefixtures("plain_layout")
def test_a_pdf_is_written_once_it_can_be(can_be_seen, monkeypatch):
    run("build", write_quick("a.yaml"))
    replace, refusals, looks = os.replace, [], iter(range(5000))
    clock = SimpleNamespace(now_s=time.monotonic())

    def refuse_three_times(source, pdf):
        if Path(pdf).name == "a.pdf" and len(refusals) < 3 and (can_be_seen or source != pdf):
            refusals.append(source)
            raise OSError(errno.EACCES if can_be_seen else errno.ENOSPC, "Refused")
        replace(source, pdf)

    def pause(seconds):
        clock.now_s += seconds
        assert next(looks, None) is not None, "it never tried again"
        if Path("out/a.pdf").read_bytes() != old:
            raise KeyboardInterrupt

    old = Path("out/a.pdf").read_bytes()
    monkeypatch.setattr(os, "replace", refuse_three_times)
    monkeypatch.setattr(time, "sleep", pause)
    monkeypatch.setattr(time, "monotonic", lambda: clock.now_s)
    result = run("build", write_quick("a.yaml", "D2"), "--watch")
    assert "Exhibit D2" in Pdf.at("out/a.pdf").text
    assert result.stderr.count("[cannot_write]") == (1 if can_be_seen else 3)


@contextlib.contextmanager
def watching(radhaz):
    """Start to watch one station, and give the log. At the end, stop as Ctrl-C does."""
    write_quick("stations/a.yaml")
    Path("mine").mkdir()
    log, command = Path("log"), [*radhaz, "build", "--watch", "--templates", "mine"]
    with (
        log.open("w") as stream,
        subprocess.Popen(command, stdout=stream, stderr=stream) as watcher,
    ):
        try:
            shows("out/a.pdf", "Exhibit D1")
            yield log
        finally:
            # Windows can send Ctrl-C only to the whole console, with these tests in it.
            watcher.send_signal(signal.SIGTERM if os.name == "nt" else signal.SIGINT)
    assert watcher.returncode == 0 or os.name == "nt"
    assert "Traceback" not in log.read_text("latin-1")


def test_watch_follows_every_kind_of_text():
    with watching(PLAIN_RADHAZ) as log:
        write("stations/a.yaml", "exhibit: [")
        wait_until(lambda: native("out/a.pdf is out of date") in log.read_text("latin-1"))
        write_quick("stations/.a.tmp", "Renamed").replace("stations/a.yaml")
        shows("out/a.pdf", "Exhibit Renamed")
        write("_defaults.yaml", "site: {name: From above}")
        shows("out/a.pdf", "Site: From above")
        write("mine/closing.html", "{% if %}")
        wait_until(lambda: native("mine/closing.html:1") in log.read_text("latin-1"))
        write("mine/closing.html", "New wording")
        shows("out/a.pdf", "New wording")
        write("site.kml", GATE.format("Front gate"))
        write("_defaults.yaml", MAPPED)
        shows("out/sites/Yard.pdf", "Front gate")
        write("site.kml", GATE.format("Back gate"))
        shows("out/sites/Yard.pdf", "Back gate")
        write("_defaults.yaml", "")
        shutil.rmtree("stations")
        write_quick("stations/new/b.yaml", "New")
        shows("out/new/b.pdf", "Exhibit New")
        wait_until(lambda: not Path("out/a.pdf").exists())  # which is the same build's next step


def test_watch_follows_a_logo():
    with watching(RADHAZ) as log:
        write("_defaults.yaml", "logo: logo.svg")
        wait_until(lambda: "'logo.svg' cannot be read" in log.read_text())
        write("logo.svg", '<svg xmlns="http://www.w3.org/2000/svg"><circle r="4"/></svg>')
        wait_for_pdf("out/a.pdf", lambda pdf: pdf.pages[0].curves)
