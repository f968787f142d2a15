"""Installing outside the checkout, and setting up inside it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import bootstrap
from support import ROOT, Pdf, write

PIP = (sys.executable, "-m", "pip")
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation", "--quiet")


def wheel():
    subprocess.run([*PIP, "wheel", *OFFLINE, ROOT], check=True)
    return next(Path().glob("*.whl"))


def git_url():
    # A repository of its own: from a shallow clone, as CI has, pip takes minutes.
    repository = Path("repository").absolute()
    for folder in ("src", "templates"):
        shutil.copytree(ROOT / folder, repository / folder)
    for file in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / file, repository)
    git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@invalid")
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        subprocess.run([*git, *command], check=True)
    return f"git+{repository.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_installed_elsewhere_it_builds_a_station(source):
    site = Path("site").absolute()
    install = [*PIP, "install", *OFFLINE, "--no-compile", "--target", site]
    subprocess.run([*install, source()], check=True)
    environment = {**os.environ, "PYTHONPATH": str(site)}
    (command,) = site.glob("*/radhaz.exe" if os.name == "nt" else "bin/radhaz")
    for arguments in (["build", write("station.yaml"), "--html"], ["new", "new.yaml"]):
        subprocess.run([command, *arguments], env=environment, check=True)
    assert "75698.0" in Pdf.at("out/station.pdf").text
    where = "from radhaz.style.templates import shipped_folder; print(shipped_folder(), end='')"
    found = subprocess.check_output([sys.executable, "-c", where], env=environment, text=True)
    assert Path(found).is_relative_to(site.resolve())


@pytest.fixture
def steps(monkeypatch):
    """The set-up's commands, recorded and not run."""
    commands = []
    Path("venv/lowest").mkdir(parents=True)
    monkeypatch.setattr(bootstrap, "VENV", Path("venv"))
    monkeypatch.setattr(bootstrap, "python_in", lambda venv: Path(sys.executable))
    monkeypatch.setattr(bootstrap, "can_load", lambda library: True)
    monkeypatch.setattr(bootstrap, "run", lambda *parts: commands.append(" ".join(map(str, parts))))
    monkeypatch.setattr(sys, "argv", ["bootstrap.py"])
    return commands


def test_an_interrupted_set_up_is_done_again_and_a_whole_one_is_not(steps, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(bootstrap, "install_packages", lambda *_: sys.exit())
        bootstrap.main()
    bootstrap.main()
    assert sum("venv --clear" in step for step in steps) == 2
    installs = [step for step in steps if "pip install" in step]
    assert installs and all(f"--constraint {ROOT / 'constraints.txt'}" in step for step in installs)
    steps.clear()
    bootstrap.main()
    assert steps == []


def test_the_lowest_versions_replace_their_pins(steps, monkeypatch):
    monkeypatch.setattr(bootstrap, "ROOT", Path())
    write("pyproject.toml", 'project.dependencies = ["PyYAML>=6", "pydantic>=2.12,<3", "a-b==1"]')
    write("constraints.txt", "pyyaml==6.3\npydantic==2.14\npydantic_core==2\na_b==1\npytest==9\n")
    monkeypatch.setattr(sys, "argv", ["bootstrap.py", "lowest"])
    bootstrap.main()
    pins = Path("venv/lowest/constraints.txt")
    assert pins.read_text().split() == ["pytest==9", "PyYAML==6", "pydantic==2.12", "a-b==1"]
    assert any(f"--constraint {pins}" in step and step.endswith("[dev]") for step in steps)


@pytest.fixture
def ubuntu_22_04(steps, monkeypatch):
    """With no Pango yet, and no package of HarfBuzz-Subset."""

    def apt(command, **_):
        return subprocess.CompletedProcess(command, 100 * ("libharfbuzz-subset0" in command))

    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(subprocess, "run", apt)
    monkeypatch.setattr(bootstrap, "can_load", lambda library: False)
    return lambda user: monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)


def test_as_root_it_installs_pango_and_goes_on_without_the_subsetter(ubuntu_22_04, steps):
    ubuntu_22_04(user=0)
    bootstrap.main()
    (install,) = (step for step in steps if step.startswith("apt-get"))
    assert install.endswith("recommends libpango-1.0-0 libpangoft2-1.0-0")
    assert Path("venv/radhaz-ready").exists()


def test_without_root_it_prints_the_command_for_pango(ubuntu_22_04, steps):
    ubuntu_22_04(user=1000)
    with pytest.raises(SystemExit, match=r"apt-get install libpango-1.0-0 libpangoft2-1.0-0\n"):
        bootstrap.main()
    assert steps == []
