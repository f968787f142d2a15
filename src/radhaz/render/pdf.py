"""Renders an exhibit, setting it tighter until each sheet fits its page."""

import atexit
import contextlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from markupsafe import escape

from radhaz.exposure.analysis import Analysis
from radhaz.findings import Location, RadhazError
from radhaz.pages.exhibit import Exhibit, prepare_exhibit
from radhaz.render.engine import Engine, LayoutFault
from radhaz.render.fit import Fit, find_overflowing_parts
from radhaz.render.markup import HtmlRenderer
from radhaz.review.filing import caption_of
from radhaz.review.verdict import Verdict
from radhaz.station.model import Station
from radhaz.station.value_types import describe_character
from radhaz.style.logo import logo_address
from radhaz.style.styles import Style
from radhaz.style.templates import Templates

# Past this, a few lines on the last page are not worth laying it all out again.
_FEW_PAGES = 4
_CLOSINGS = ('<div class="closing">', '<p class="withheld">')


@dataclass(frozen=True)
class Rendered:
    """A finished document, and how many pages it has."""

    html: str
    pdf: bytes
    pages: int


class Renderer:
    """Renders exhibits and other documents with one set of templates. It loads WeasyPrint."""

    def __init__(self, templates: Templates) -> None:
        self.templates = templates
        self._html_renderer = HtmlRenderer(templates)
        self._engine = Engine(templates)
        self._drawn_logos: set[str] = set()

    def exhibit(self, analysis: Analysis, verdict: Verdict, style: Style) -> Rendered:
        """Render a station's exhibit."""
        station = analysis.station
        logo = self.logo(style, station)
        with _as_finding(station.file):
            html, document = self._lay_out_to_fit(
                prepare_exhibit(analysis, verdict), logo, station.file
            )
            return Rendered(html, self._engine.write(document), len(document.pages))

    def document(
        self, name: str, values: dict[str, Any], file: str, tags: bool = True, tight: bool = False
    ) -> Rendered:
        """Render any other template. A fault in it is reported against the file."""
        with _as_finding(file):
            html = self._html_renderer.fill(name, values | {"tight": tight})
            document = self._lay_out(html, file)
            if not tight and len(document.pages) <= _FEW_PAGES and find_overflowing_parts(document):
                html = self._html_renderer.fill(name, values | {"tight": True})
                document = self._lay_out(html, file)
            return Rendered(html, self._engine.write(document, tags), len(document.pages))

    def logo(self, style: Style, station: Station) -> str | None:
        """Return the logo's address, or None if there is no logo.

        An SVG is drawn once alone, so that a fault in it is reported at its key.
        """
        if style.logo is None:
            return None
        location = station.location("logo")
        address = logo_address(style.logo, location)
        if address.startswith("data:image/svg") and address not in self._drawn_logos:
            try:
                self._engine.write(self._engine.lay_out(f'<img src="{address}">'), tags=False)
            except Exception:  # WeasyPrint raises all kinds for an odd drawing
                message = "logo: the SVG cannot be drawn; save it as a PNG"
                raise RadhazError(location.error("invalid_value", message)) from None
            self._drawn_logos.add(address)
        return address

    def _fill_exhibit(self, exhibit: Exhibit, values: dict[str, Any]) -> str:
        """Fill an exhibit's templates, with nothing left out or said twice by a user's own."""
        station = exhibit.station
        # An exhibit that is signed for itself keeps its statement, in a filing too.
        can_be_bound = caption_of(station).id is not None and not station.certification
        values = values | {"is_common": can_be_bound and self.templates.has_shipped_basis}
        html = self._html_renderer.fill("exhibit.html", values)

        endings = []
        signed_for = {
            "survey.html": [exhibit.survey.given.instrument] if exhibit.survey else [],
            "conditions.html": [condition.words for condition in exhibit.conditions],
            "confirmations.html": exhibit.confirmations,
        }
        for name, texts in signed_for.items():
            if all(escape(text) in html for text in texts):
                continue
            left_out = self._html_renderer.fill(f"shipped/{name}", values)
            marker = next((each for each in _CLOSINGS if each in html), None)
            if marker:
                html = html.replace(marker, left_out + marker, 1)
            else:
                endings.append(left_out)
        printed = []
        if any(marker in html for marker in _CLOSINGS):
            printed.append("closing")
        if '<div class="method">' in html:
            printed.append("method")
        endings.append(self._html_renderer.fill("basis.html", values | {"printed": printed}))
        before, body_end, after = html.rpartition("</body>")
        if not body_end:
            return html + "".join(endings)
        return "".join([before, *endings, body_end, after])

    def _lay_out(self, html: str, file: str) -> Any:
        self._refuse_unprintable(html, Location(file))
        _refuse_unloaded_fonts(html)
        return self._engine.lay_out(html)

    def _lay_out_to_fit(self, exhibit: Exhibit, logo: str | None, file: str) -> tuple[str, Any]:
        """Return the HTML and the document, set as tightly as it takes for each part to fit."""
        fit = Fit(exhibit, has_logo=logo is not None)
        while True:
            html = self._fill_exhibit(exhibit, {**vars(exhibit), **fit.values, "logo": logo})
            document = self._lay_out(html, file)
            overflowing = fit.find_overflowing(document)
            if not overflowing:
                return html, document
            for part in overflowing:
                fit.tighten(part)

    def _refuse_unprintable(self, html: str, location: Location) -> None:
        for character in sorted(set(html) - set("\n\r\t")):
            if not self.templates.is_printable(character):
                message = (
                    f"the exhibit's font cannot print {describe_character(character)}; "
                    "write the station's text and the templates without it"
                )
                raise RadhazError(location.error("missing_glyph", message))


def _refuse_unloaded_fonts(html: str) -> None:
    """Refuse a font that no rule loads, for which Pango would quietly use another."""
    css = "".join(re.findall(r"<style.*?</style>", html, re.S))
    family = r"font-family\s*:\s*[\"']?([^\"',;}]*[^\"',;}\s])"
    loaded = re.findall(r"@font-face\s*{[^}]*?" + family, css)
    unknown = set(re.findall(family, css)) - {*loaded, "inherit"}
    if unknown:
        raise LayoutFault(f"no @font-face rule loads the font '{min(unknown)}'")


@contextlib.contextmanager
def _as_finding(file: str) -> Iterator[None]:
    """Report a LayoutFault against this file."""
    try:
        yield
    except LayoutFault as fault:
        message = f"the exhibit cannot be printed: {fault}; check the templates and their files"
        raise RadhazError(Location(file).error("template", message)) from None


@lru_cache(maxsize=4)
def renderer_for(templates: Templates) -> Renderer:
    """Return a renderer that is kept between exhibits, with its fonts and templates loaded."""
    renderer = Renderer(templates)
    # Registered last, it runs first, and lets go of the fonts before their folder is removed.
    atexit.register(renderer_for.cache_clear)
    return renderer
