"""A filing as one document: its front pages, its parts, and a number on every page."""

from collections.abc import Sequence
from itertools import accumulate

from radhaz.pages.basis import JudgedStation
from radhaz.pages.front import prepare_front
from radhaz.pages.site_study import StudyBrief
from radhaz.project.style import Style
from radhaz.render.bound_pdf import PAGE_LINK, Part, bind
from radhaz.render.pdf import renderer_for


def render_filing(
    name: str,
    members: Sequence[JudgedStation],
    studies: Sequence[StudyBrief],
    pdfs: Sequence[bytes],
    style: Style,
) -> bytes:
    """Return the bound PDF of a filing. ``pdfs`` are the members', and then the studies'."""
    renderer = renderer_for(style.templates)
    station = members[0].analysis.station
    parts = [Part(pdf, drops_common=style.templates.has_shipped_basis) for pdf in pdfs]
    page_counts = [part.page_count for part in parts]
    shared = {
        "logo": renderer.logo(style, station),
        "page_link": PAGE_LINK,
        "says_what_is_common": any(part.is_shortened for part in parts),
    }

    # The table cites pages that lie behind the front, so the front is laid out until it is as
    # long as was assumed. Longer numbers never make it shorter.
    front_page_count = 1
    while True:
        first_pages = list(accumulate(page_counts, initial=front_page_count + 1))[:-1]
        values = vars(prepare_front(name, members, studies, first_pages)) | shared
        front = renderer.document("filing.html", values, station.file)
        if front.pages <= front_page_count:
            break
        front_page_count = front.pages

    values["pages"] = front_page_count + sum(page_counts)
    stamps = renderer.document("page_numbers.html", values, station.file, tags=False)
    return bind(front.pdf, parts, stamps.pdf)
