"""Finding Pango on each system, and what a user is told when it does not load."""

import os
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from radhaz import RadhazError
from radhaz.render import system
from radhaz.render.engine import import_weasyprint
from support import ROOT, run_process, write, write_quick

# How WeasyPrint's cffi looks for a library on macOS.
LOADER = """
from ctypes.macholib.dyld import dyld_find
raise OSError("found " + dyld_find("libpango-1.0.dylib"))
"""


@pytest.fixture
def failure_on(monkeypatch):
    def failure(platform, loader):
        write("fake/weasyprint.py", loader)
        monkeypatch.syspath_prepend("fake")
        monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
        monkeypatch.setattr(system, "sys", SimpleNamespace(platform=platform))
        with pytest.raises(RadhazError) as caught:
            import_weasyprint()
        return caught.value.findings[0].message

    for name in ("WEASYPRINT_DLL_DIRECTORIES", "DYLD_FALLBACK_LIBRARY_PATH"):
        monkeypatch.delenv(name, raising=False)
    return failure


def test_on_a_mac_it_looks_where_homebrew_puts_pango(failure_on, monkeypatch):
    pytest.importorskip("ctypes.macholib.dyld")
    library = write("homebrew/libpango-1.0.dylib", "")
    monkeypatch.setattr(system, "MAC_FOLDERS", ("homebrew",))
    assert f"(found {Path(library)})" in failure_on("darwin", LOADER)
    assert "DYLD_FALLBACK_LIBRARY_PATH" not in os.environ


@pytest.mark.parametrize(
    ("platform", "present", "step"),
    [
        ("darwin", [], "install Homebrew"),
        ("darwin", ["brew"], "with: brew install pango"),
        ("darwin", ["brew", "/opt/homebrew/lib/libpango-1.0.dylib"], "brew install python"),
        ("linux", ["apt-get"], "sudo apt-get install libpango-1.0-0"),
        ("linux", ["dnf"], "sudo dnf install pango"),
        ("linux", [], "package manager"),
    ],
)
def test_the_loaders_error_and_the_next_step(platform, present, step, failure_on, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(shutil, "which", present.__contains__)
        patch.setattr(os.path, "exists", present.__contains__)
        message = failure_on(platform, "raise OSError('error 0x7e.  Additionally, ctypes')")
    assert "did not load (error 0x7e); " in message and step in message


@pytest.fixture
def pango_wheel(monkeypatch):
    monkeypatch.delitem(sys.modules, "gstreamer_libs", raising=False)
    monkeypatch.syspath_prepend(write("site/gstreamer_libs/__init__.py", "").parents[1].absolute())
    return str(Path("site/gstreamer_libs/bin").absolute())


SHOWS_FOLDERS = "import os; raise OSError(os.environ['WEASYPRINT_DLL_DIRECTORIES'])"


@pytest.mark.parametrize("named", ["", "a folder with no Pango"])
def test_on_windows_it_takes_the_wheels_pango(named, pango_wheel, failure_on, monkeypatch):
    monkeypatch.setenv("WEASYPRINT_DLL_DIRECTORIES", named)
    path = os.environ["PATH"]
    message = failure_on("win32", SHOWS_FOLDERS)
    assert f"({pango_wheel})" in message and "install radhaz again" in message
    assert os.environ["PATH"] == path


def test_on_windows_a_pango_that_the_user_names_is_kept(pango_wheel, failure_on, monkeypatch):
    write("own/libpango-1.0-0.dll", "")
    monkeypatch.setenv("WEASYPRINT_DLL_DIRECTORIES", "absent;own")
    message = failure_on("win32", SHOWS_FOLDERS)
    assert "(absent;own)" in message and "remove the variable" in message


def test_on_windows_without_the_wheel_it_names_the_pinned_one(failure_on, monkeypatch):
    monkeypatch.setitem(sys.modules, "gstreamer_libs", None)
    assert f"pip install {system.PANGO_WHEEL}" in failure_on("win32", "raise OSError")
    assert f'"{system.PANGO_WHEEL};' in (ROOT / "pyproject.toml").read_text("utf-8")


def test_weasyprint_is_loaded_with_settings_that_name_no_font_of_the_system(failure_on):
    loader = "import os; raise OSError(open(os.environ['FONTCONFIG_FILE']).read())"
    message = failure_on("linux", loader)
    assert "<fontconfig>" in message and "<dir" not in message


def test_a_build_leaves_nothing_in_the_temporary_folder():
    temporary = write("Łukasz/kept", "").parent.absolute()
    folders = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(temporary))
    assert run_process("build", write_quick("a.yaml"), **folders).returncode == 0
    assert os.listdir(temporary) == ["kept"]


@pytest.mark.parametrize("file", ["docs/installing.md", ".github/workflows/code.yml"])
def test_the_same_packages_are_named_everywhere(file):
    assert " ".join(system.APT_PACKAGES) in (ROOT / file).read_text("utf-8")
