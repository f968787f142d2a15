"""FCC radiation hazard exhibits for satellite earth stations.

The names in ``__all__`` are the public Python interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from radhaz.findings import Finding, RadhazError

if TYPE_CHECKING:
    from radhaz.api import analyze, load_station, render_pdf

__version__ = "0.4.0"
__all__ = ["Finding", "RadhazError", "__version__", "analyze", "load_station", "render_pdf"]


def __getattr__(name: str) -> object:
    """Give the functions of ``api`` on first use.

    Python runs this file before any submodule, so importing them here would put every layer
    under the lowest, and make ``radhaz --help`` wait for all of them.
    """
    if name in __all__:
        return getattr(import_module("radhaz.api"), name)
    raise AttributeError(f"module 'radhaz' has no attribute {name!r}")
