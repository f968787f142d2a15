"""Takes from an exhibit its last pages, which say what a bound filing says once."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from radhaz.render.pdf_library import import_pikepdf

if TYPE_CHECKING:
    from pikepdf import OutlineItem, Pdf

_COMMON_ID = "common"
"""As basis.html marks them."""


def find_common_page(source: Pdf) -> int | None:
    """Return the number of the page on which the common matter starts, if there is any."""
    names: Any = source.Root.get("/Names", {})
    destinations = import_pikepdf().NameTree(names.Dests) if "/Dests" in names else {}
    if _COMMON_ID not in destinations:
        return None
    page_ids = [page.obj.objgen for page in source.pages]
    return page_ids.index(destinations[_COMMON_ID][0].objgen)


def drop_pages_from(source: Pdf, first: int) -> None:
    """Remove the last pages of a PDF, with their tags and their bookmarks."""
    dropped = [page.obj for page in source.pages[first:]]
    dropped_ids = {page.objgen for page in dropped}
    with source.open_outline() as outline:
        outline.root[:] = _keep_bookmarks(outline.root, dropped_ids)
    if "/StructTreeRoot" in source.Root:
        tags: Any = source.Root.StructTreeRoot
        _drop_last_tags(tags, dropped_ids)
        dropped_keys = {int(page.StructParents) for page in dropped}
        entries = list(tags.ParentTree.Nums)
        kept = []
        for key, parent in zip(entries[::2], entries[1::2], strict=True):
            if int(key) not in dropped_keys:
                kept += [key, parent]
        tags.ParentTree.Nums = import_pikepdf().Array(kept)
    del source.pages[first:]


def _keep_bookmarks(items: list[Any], dropped_ids: set[tuple[int, int]]) -> list[OutlineItem]:
    return [item for item in items if item.destination[0].objgen not in dropped_ids]


def _drop_last_tags(element: Any, dropped_ids: set[tuple[int, int]]) -> None:
    """Remove the last children of a tag that are on dropped pages, and then the last one's own."""
    dictionary = import_pikepdf().Dictionary
    children = element.get("/K", [])
    while len(children) and isinstance(children[-1], dictionary):
        last = children[-1]
        _drop_last_tags(last, dropped_ids)
        is_emptied = "/K" in last and not len(last.K) and "/Pg" not in last
        if not is_emptied and ("/Pg" not in last or last.Pg.objgen not in dropped_ids):
            return
        del children[len(children) - 1]
