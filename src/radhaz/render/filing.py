"""A filing as one document: its front pages, its parts, and a number on every page."""

import gc
import math
from collections.abc import Sequence
from itertools import accumulate

from radhaz.findings import Location, RadhazError
from radhaz.pages.basis import JudgedStation
from radhaz.pages.front import Front, prepare_front
from radhaz.pages.site_study import StudyBrief
from radhaz.render.bound_pdf import PAGE_LINK, bind, measure_part
from radhaz.render.pdf import renderer_for
from radhaz.review.filing_sum import Neighbors
from radhaz.style.styles import Style

# In lines of a table. A wrong guess only costs laying the front out again.
_LINES_A_PAGE, _LINES_OF_TEXT = 49, 55
_LINES_THAT_FIT, _LINES_OF_A_SIGNATURE = 14, 6
_LINES_OF_A_SUM = 3
_MOST_LAYOUTS = 5


def render_filing(
    name: str,
    members: Sequence[JudgedStation],
    studies: Sequence[StudyBrief],
    neighbors: Sequence[Neighbors],
    pdfs: Sequence[bytes],
    style: Style,
) -> bytes:
    """Return the bound PDF of a filing. ``pdfs`` are the members', and then the studies'."""
    renderer = renderer_for(style.templates)
    station = members[0].analysis.station
    parts = [measure_part(pdf, drops_common=style.templates.has_shipped_basis) for pdf in pdfs]
    page_counts = [part.page_count for part in parts]
    shared = {
        "logo": renderer.logo(style, station),
        "page_link": PAGE_LINK,
        "says_what_is_common": any(part.common for part in parts),
    }

    # The table cites pages that lie behind the front, so the front is laid out until it is as
    # long as was assumed.
    unnumbered = prepare_front(name, members, studies, neighbors)
    template = "filing.html"
    if neighbors and b'"sums.html"' not in style.templates.content[template]:
        template = "filing_and_sums.html"
    front_page_count = _guess_page_count(unnumbered)
    for _ in range(_MOST_LAYOUTS):
        first_pages = list(accumulate(page_counts, initial=front_page_count + 1))[:-1]
        values = vars(unnumbered.with_pages(first_pages)) | shared
        front = renderer.document(template, values, station.file, tight=_is_full(unnumbered))
        # A long table's layout takes far more memory than its PDF.
        gc.collect(0)
        if front.pages == front_page_count:
            break
        front_page_count = front.pages
    else:
        message = "the front's length keeps changing with its page numbers; check filing.html"
        raise RadhazError(Location(station.file).error("template", message))

    values["pages"] = front_page_count + sum(page_counts)
    stamps = renderer.document("page_numbers.html", values, station.file, tags=False)
    gc.collect(0)
    return bind(front.pdf, parts, stamps.pdf)


def _count_lines(front: Front) -> int:
    """Return about how many lines the front's tables and sums have."""
    summed = [*front.studies, *(group for group in front.neighbors if group.sums)]
    of_rows = sum(len(row.frequencies) + bool(row.conditions) for row in front.rows)
    return of_rows + _LINES_OF_A_SUM * len(summed)


def _is_full(front: Front) -> bool:
    """Tell whether the front will likely have to be set tight, which saves trying it loose."""
    return _count_lines(front) + _LINES_OF_A_SIGNATURE * bool(front.signer) > _LINES_THAT_FIT


def _guess_page_count(front: Front) -> int:
    return math.ceil((_LINES_OF_TEXT + _count_lines(front)) / _LINES_A_PAGE)
