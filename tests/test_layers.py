"""Data flows one way: a package imports only from those before it."""

import re

import pytest

from support import ROOT

LAYERS = [
    *("yamlfile", "station", "exposure", "review", "audit", "importing"),
    *("pages", "render", "batch", "report", "cli"),
]


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_imports(layer):
    source = "".join(path.read_text("utf-8") for path in ROOT.glob(f"src/radhaz/{layer}/*.py"))
    imported = set(re.findall(r"(?:from|import) radhaz(?:\.| import )(\w+)", source))
    assert layer in imported and not imported & set(LAYERS[LAYERS.index(layer) + 1 :])


def test_pages_need_no_rendering_library():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("src/radhaz/pages/*.py"))
    assert source and not re.search(r"(?:from|import) (jinja2|markupsafe|weasyprint)", source)
