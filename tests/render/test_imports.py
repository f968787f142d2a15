"""A build with nothing to do imports render/, and must not wait for the PDF libraries."""

import subprocess
import sys

SCRIPT = """
import importlib, pkgutil, sys
import radhaz.render

for module in pkgutil.iter_modules(radhaz.render.__path__):
    importlib.import_module(f"radhaz.render.{module.name}")
print(*sorted({"radhaz.render.bound_pdf", "weasyprint", "pikepdf"} & sys.modules.keys()))
"""


def test_importing_loads_neither_weasyprint_nor_pikepdf():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert done.stdout.split() == ["radhaz.render.bound_pdf"], done.stderr
