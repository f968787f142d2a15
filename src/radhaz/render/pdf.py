"""Renders an exhibit, setting it tighter until each sheet fits its page."""

import contextlib
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from radhaz.exposure.analysis import Analysis
from radhaz.findings import Location, RadhazError
from radhaz.pages.exhibit import Exhibit, prepare_exhibit
from radhaz.render.engine import Engine, LayoutFault
from radhaz.render.logo import logo_address
from radhaz.render.markup import HtmlRenderer
from radhaz.render.style import Style
from radhaz.render.templates import Templates
from radhaz.review.verdict import Verdict
from radhaz.station.model import Station
from radhaz.station.value_types import describe_character

_TIGHTEST = {"sheet": 4, "attachment": 2, "supplement": 3}
_MOST_PAGES = {"sheet": 1, "attachment": 1, "supplement": 2, "report": math.inf}
# Past this, a few lines on the last page are not worth laying it all out again.
_FEW_PAGES = 4
_LEAST_OF_A_PAGE = 0.25
# Starting where so many rows will fit saves laying the exhibit out twice.
_ROWS_THAT_FIT = (21, 27)
_ITEMS_THAT_FIT = (17, 22)


@dataclass(frozen=True)
class Rendered:
    html: str
    pdf: bytes
    pages: int


class Renderer:
    def __init__(self, templates: Templates) -> None:
        self.templates = templates
        self._filler = HtmlRenderer(templates)
        self._engine = Engine(templates)
        self._drawn_logos: set[str] = set()

    def exhibit(self, analysis: Analysis, verdict: Verdict, style: Style) -> Rendered:
        station = analysis.station
        logo = self.logo(style, station)
        with _as_finding(station.file):
            html, document = self._fit(prepare_exhibit(analysis, verdict), logo, station.file)
            return Rendered(html, self._engine.write(document), len(document.pages))

    def document(self, name: str, values: dict[str, Any], file: str, tags: bool = True) -> Rendered:
        """Any other page. A fault in it is reported against the file."""
        with _as_finding(file):
            html, document = self._lay_out(name, values | {"tight": False}, file)
            if len(document.pages) <= _FEW_PAGES and _overflowing_parts(document):
                html, document = self._lay_out(name, values | {"tight": True}, file)
            return Rendered(html, self._engine.write(document, tags), len(document.pages))

    def logo(self, style: Style, station: Station) -> str | None:
        """Its address. It is drawn once alone, so that a fault in it is reported at its key."""
        if style.logo is None:
            return None
        location = station.location("logo")
        address = logo_address(style.logo, location)
        if "svg" in address[:20] and address not in self._drawn_logos:
            try:
                self._engine.write(self._engine.lay_out(f'<img src="{address}">'), tags=False)
            except Exception:  # WeasyPrint raises all kinds for an odd drawing
                message = "logo: the SVG cannot be drawn; save it as a PNG"
                raise RadhazError(location.error("invalid_value", message)) from None
            self._drawn_logos.add(address)
        return address

    def _lay_out(self, name: str, values: dict[str, Any], file: str) -> tuple[str, Any]:
        html = self._filler.fill(name, values)
        self._refuse_unprintable(html, Location(file))
        return html, self._engine.lay_out(html)

    def _fit(self, exhibit: Exhibit, logo: str | None, file: str) -> tuple[str, Any]:
        first = _first_tightness(exhibit, logo is not None)
        tightness, reasons_apart, given_up = dict(first), False, set[str]()
        while True:
            values = {**vars(exhibit), "tightness": tightness, "reasons_apart": reasons_apart}
            # After a long attachment, a new page for the supplement could leave most of one empty.
            values["runs_on"] = "attachment" in given_up
            html, document = self._lay_out("exhibit.html", values | {"logo": logo}, file)
            if not (overflowing := _overflowing_parts(document) - given_up):
                return html, document
            for part in overflowing:
                if tightness[part] < _TIGHTEST[part]:
                    tightness[part] += 1
                elif part != "sheet":
                    # A longer attachment or supplement is still a true one, and needs no squeezing.
                    tightness[part] = 0
                    given_up |= {part, "supplement"}
                elif exhibit.draft and not reasons_apart:
                    tightness[part], reasons_apart = first[part], True
                else:  # a broken sheet is not Exhibit D
                    raise LayoutFault("the sheet does not fit on one page")

    def _refuse_unprintable(self, html: str, location: Location) -> None:
        for character in sorted(set(html) - set("\n\r\t")):
            if not self.templates.is_printable(character):
                message = (
                    f"the exhibit's font cannot print {describe_character(character)}; "
                    "write the station's text and the templates without it"
                )
                raise RadhazError(location.error("missing_glyph", message))
        # Pango would quietly use a loaded font in place of one that was never loaded.
        css = "".join(re.findall(r"<style.*?</style>", html, re.S))
        family = r"font-family\s*:\s*[\"']?([^\"',;}]*[^\"',;}\s])"
        loaded = re.findall(r"@font-face\s*{[^}]*?" + family, css)
        if unknown := set(re.findall(family, css)) - {*loaded, "inherit"}:
            raise LayoutFault(f"no @font-face rule loads the font '{min(unknown)}'")


@contextlib.contextmanager
def _as_finding(file: str) -> Iterator[None]:
    try:
        yield
    except LayoutFault as fault:
        message = f"the exhibit cannot be printed: {fault}; check the templates and their files"
        raise RadhazError(Location(file).error("template", message)) from None


def _first_tightness(exhibit: Exhibit, has_logo: bool) -> dict[str, int]:
    rows = max(sheet.row_count for sheet in exhibit.sheets) + 2 * len(exhibit.draft_reasons)
    rows += 2 * has_logo + 2 * bool(exhibit.station.site.address)
    items = 4 * bool(exhibit.station.certification) + 4 * bool(exhibit.keep_out)
    items += 2 * len(exhibit.notes)
    if attachment := exhibit.attachment:
        items += len(attachment.regions) + len(attachment.stories) + len(attachment.measures)
    return {
        "sheet": sum(rows > most for most in _ROWS_THAT_FIT),
        "attachment": sum(items > most for most in _ITEMS_THAT_FIT),
        # With no side view it can just be kept to one page, and with many transmitters to two.
        "supplement": 2
        * (len(exhibit.sheets) > 4 if exhibit.side_view else bool(exhibit.keep_out)),
    }


def _overflowing_parts(document: Any) -> set[str]:
    """The templates mark each part with the ids NAME and NAME-end."""
    positions: dict[str, float] = {}  # in pages from the start
    for number, page in enumerate(document.pages):
        for anchor, (_, down, *_) in page.anchors.items():
            positions.setdefault(anchor, number + down / page.height)
    parts = set()
    for anchor, start in positions.items():
        part = anchor.partition("-")[0]
        pages, rest = divmod(positions.get(f"{anchor}-end", start) - int(start), 1)
        if part in _MOST_PAGES and (
            pages >= _MOST_PAGES[part] or (pages and rest < _LEAST_OF_A_PAGE)
        ):
            parts.add(part)
    return parts


@lru_cache(maxsize=4)
def renderer_for(templates: Templates) -> Renderer:
    """Kept from one exhibit to the next, with its fonts loaded and its templates compiled."""
    return Renderer(templates)
