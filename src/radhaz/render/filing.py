"""A filing as one document: its front pages, its parts, and a number on every page."""

from collections.abc import Sequence
from itertools import accumulate

from radhaz.pages.brief import StudyBrief
from radhaz.pages.front import BoundExhibit, prepare_front
from radhaz.render.bound_pdf import PAGE_LINK, bind, page_count
from radhaz.render.pdf import renderer_for
from radhaz.render.style import Style


def render_filing(
    name: str,
    members: Sequence[BoundExhibit],
    studies: Sequence[StudyBrief],
    pdfs: Sequence[bytes],
    style: Style,
) -> bytes:
    """``pdfs`` are the members', and then the studies'."""
    renderer, station = renderer_for(style.templates), members[0].analysis.station
    counts, front_pages = list(map(page_count, pdfs)), 1
    shared = {"logo": renderer.logo(style, station), "page_link": PAGE_LINK}
    # The table cites pages that lie behind the front. Longer numbers never make it shorter.
    while True:
        *first_pages, end = accumulate(counts, initial=front_pages + 1)
        values = vars(prepare_front(name, members, studies, first_pages)) | shared
        front = renderer.document("filing.html", values, station.file)
        if front.pages <= front_pages:
            break
        front_pages = front.pages
    stamps = renderer.document(
        "page_numbers.html", values | {"pages": end - 1}, station.file, tags=False
    )
    return bind(front.pdf, pdfs, stamps.pdf)
