"""FCC radiation hazard exhibits for satellite earth stations.

The names in ``__all__`` are the public Python interface. Every submodule is internal.
"""

from __future__ import annotations

from os import fspath
from typing import TYPE_CHECKING

from radhaz.findings import Finding, RadhazError, tag_with_station

if TYPE_CHECKING:
    from os import PathLike

    from radhaz.exposure.analysis import Analysis
    from radhaz.station.model import Station

__version__ = "0.2.0"
__all__ = ["Finding", "RadhazError", "__version__", "analyze", "load_station", "render_pdf"]

# Each function imports its own layer, so that a command pays only for what it uses.


def load_station(path: str | PathLike[str]) -> Station:
    """Read a station file with its defaults. Raises RadhazError with all of its faults."""
    from radhaz.station.load import parse_station
    from radhaz.yamlfile.sources import read_sources

    try:
        return parse_station(read_sources(path))
    except RadhazError as error:
        raise RadhazError(*tag_with_station(fspath(path), error.findings)) from None


def analyze(station: Station) -> Analysis:
    """Work out the station's power densities, categories and distances."""
    from radhaz.exposure import analysis

    return analysis.analyze(station)


def render_pdf(analysis: Analysis) -> bytes:
    """Render the exhibit. Raises RadhazError where it cannot be printed faithfully."""
    from radhaz.render.pdf import renderer_for
    from radhaz.render.style import Styles
    from radhaz.render.templates import read_templates
    from radhaz.review.verdict import judge

    style = Styles(read_templates()).of(analysis.station.sources)
    return renderer_for(style.templates).exhibit(analysis, judge(analysis), style).pdf
