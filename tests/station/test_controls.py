"""The table of controls, and the sentences that go with it."""

import re

import pytest

from radhaz.station.controls import CONTROLS
from support import ROOT, d1, run, write


@pytest.mark.parametrize("name", CONTROLS)
def test_every_control_has_a_sentence(name):
    template = (ROOT / "templates/controls.html").read_text("utf-8")
    assert re.search(rf'if measure\.name == "{name}" %}}\n({{% if .*?%}}\s*)?[A-Z]', template)


def test_a_control_with_no_sentence_stops_the_exhibit(tmp_path, monkeypatch):
    shipped = tmp_path / "shipped"
    for path in (ROOT / "templates").iterdir():
        write(shipped / path.name, path.read_bytes().replace(b'"warning_signs"', b'"other"'))
    monkeypatch.setattr("radhaz.style.templates.shipped_folder", lambda: shipped)
    result = run("build", write("a.yaml", d1(supplement=False)))
    assert result.exit_code != 0
    assert "controls.html has no sentence for warning_signs" in " ".join(result.output.split())
    assert not list(tmp_path.rglob("*.pdf"))
