"""The public functions. ``radhaz`` offers them under its own name."""

from radhaz.exposure.analysis import Analysis, analyze
from radhaz.render.pdf import renderer_for
from radhaz.review.verdict import judge
from radhaz.station.load import load_station
from radhaz.style.styles import Styles
from radhaz.style.templates import read_templates
from radhaz.yamlfile.layers import parse_layer

__all__ = ["analyze", "load_station", "render_pdf"]


def render_pdf(analysis: Analysis) -> bytes:
    """Render the exhibit. Raises RadhazError where it cannot be printed faithfully."""
    layers = tuple(map(parse_layer, analysis.station.sources))
    style = Styles(read_templates()).of(layers)
    return renderer_for(style.templates).exhibit(analysis, judge(analysis), style).pdf
