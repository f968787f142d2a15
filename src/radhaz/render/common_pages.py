"""Takes from an exhibit its last section, which says what a bound filing says once.

Laying each exhibit out again without it would nearly double a build. So the section is made to
stand last, as text alone, and is cut from the finished PDF by its tags.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from radhaz.pdf_library import import_pikepdf

if TYPE_CHECKING:
    from pikepdf import Page, Pdf

# The ids that basis.html gives the section, at the end of a page and on pages of its own.
_ENDS_A_PAGE, _STANDS_APART = "common", "common-apart"


class CommonSection(NamedTuple):
    """Where an exhibit's common section starts."""

    page_index: int
    stands_apart: bool

    @property
    def pages_kept(self) -> int:
        return self.page_index if self.stands_apart else self.page_index + 1


def find_common_section(source: Pdf) -> CommonSection | None:
    """Return where a PDF's common section is, if it has one that can be cut."""
    names: Any = source.Root.get("/Names", {})
    if "/Dests" not in names or "/StructTreeRoot" not in source.Root:
        return None
    destinations = import_pikepdf().NameTree(names.Dests)
    page_ids = [page.obj.objgen for page in source.pages]
    for name in (_ENDS_A_PAGE, _STANDS_APART):
        if name in destinations:
            page_index = page_ids.index(destinations[name][0].objgen)
            return CommonSection(page_index, stands_apart=name == _STANDS_APART)
    return None


def cut_common_section(source: Pdf, section: CommonSection) -> None:
    """Remove the section from a PDF, with its tags and its bookmarks."""
    tags: Any = source.Root.StructTreeRoot
    document = tags.K[0]
    position = max(n for n, each in enumerate(document.K) if each.get("/S") == "/Sect")
    marks = set(_find_marks(document.K[position]))
    del document.K[position]

    page = source.pages[section.page_index]
    parents = import_pikepdf().NumberTree(tags.ParentTree)
    if section.stands_apart:
        for dropped in source.pages[section.page_index :]:
            del parents[int(dropped.obj.StructParents)]
    else:
        _erase_text(source, page, marks)
        of_page = parents[int(page.obj.StructParents)]
        for mark in marks:
            of_page[mark] = None
    _drop_bookmarks(source, section)
    del source.pages[section.pages_kept :]


def _find_marks(element: Any) -> Iterator[int]:
    """Yield the numbers by which a page's content knows all the text under a tag."""
    for child in element.get("/K", []):
        if isinstance(child, int):
            yield child
        else:
            yield from _find_marks(child)


def _erase_text(source: Pdf, page: Page, marks: set[int]) -> None:
    """Remove the text that has these marks, and keep the changes of color that go with it."""
    pikepdf = import_pikepdf()
    kept, is_erasing, is_text = [], False, False
    for instruction in pikepdf.parse_content_stream(page):
        operator = str(instruction.operator)
        if operator == "BDC" and instruction.operands[1].get("/MCID") in marks:
            is_erasing = True
        elif is_erasing and operator == "EMC":
            is_erasing = False
        elif is_erasing and operator in ("BT", "ET"):
            is_text = operator == "BT"
        elif not is_text:
            kept.append(instruction)
    page.obj.Contents = source.make_stream(pikepdf.unparse_content_stream(kept))


def _drop_bookmarks(source: Pdf, section: CommonSection) -> None:
    """Remove the bookmarks of the section's headings."""
    with source.open_outline() as outline:
        if section.stands_apart:
            outline.root.pop()
        else:
            headings = outline.root[-1].children
            del headings[[each.title for each in headings].index("Limits") :]
