"""Binds a filing's parts into one PDF, with their bookmarks, links and tags."""

import hashlib
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem, Pdf

PAGE_LINK = "radhaz-page:"
"""A link to this and a number leads to that page of the bound file."""


def page_count(pdf: bytes) -> int:
    with Pdf.open(io.BytesIO(pdf)) as opened:
        return len(opened.pages)


def bind(front: bytes, parts: Sequence[bytes], page_numbers: bytes) -> bytes:
    """The front gives the title. ``page_numbers`` has a page to lay over each page."""
    sources = [Pdf.open(io.BytesIO(pdf)) for pdf in (front, *parts)]
    bound = Pdf.new()
    # Tags for some pages only would mislead a screen reader more than none.
    tags = _Tags(bound) if all("/StructTreeRoot" in each.Root for each in sources) else None
    with bound.open_outline() as outline:
        for source in sources:
            first = len(bound.pages)
            _tag_fonts_by_content(source)
            for page in source.pages:  # extend() warns of the named links, which we resolve below
                bound.pages.append(page)
            pages = [bound.pages[first + number] for number in range(len(source.pages))]
            moved = {old.obj.objgen: new.obj for old, new in zip(source.pages, pages, strict=True)}
            _resolve_named_links(source, pages, moved)
            inner = _bookmarks(source.open_outline().root, moved)
            if source is sources[0]:
                outline.root.extend(inner)
            else:
                outline.root.append(OutlineItem(str(source.docinfo.get("/Title", "")), first))
                outline.root[-1].children += inner
                outline.root[-1].is_closed = True
            if tags:
                tags.add(source, pages)
    _resolve_page_links(bound, len(sources[0].pages))
    stamps = Pdf.open(io.BytesIO(page_numbers))
    _lay_over(bound, stamps)
    for key in ("/Title", "/Author", "/Creator", "/CreationDate"):
        if key in sources[0].docinfo:
            bound.docinfo[key] = str(sources[0].docinfo[key])
    bound.Root.Lang = str(sources[0].Root.get("/Lang", "en-US"))
    bound.Root.PageMode = Name.UseOutlines
    bound.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
    bound.Root.MarkInfo = Dictionary(Marked=tags is not None)
    saved = io.BytesIO()
    streams = pikepdf.ObjectStreamMode.generate
    bound.save(saved, min_version="1.7", deterministic_id=True, object_stream_mode=streams)
    return saved.getvalue()


def _tag_fonts_by_content(source: Pdf) -> None:
    """Different subsets of a font must have different tags in one file: ISO 32000-1, 9.6.4."""
    fonts: Any = source.pages[0].Resources.get("/Font", {})
    for _, font in fonts.items():
        inner = font.DescendantFonts[0] if "/DescendantFonts" in font else font
        descriptor = inner.get("/FontDescriptor", {})
        program = descriptor.get("/FontFile2") or descriptor.get("/FontFile3")
        if program is None:
            continue
        letters = hashlib.sha256(program.read_raw_bytes()).digest()[:6]
        tag = "".join(chr(ord("A") + byte % 26) for byte in letters)
        name = Name(re.sub(r"^/([A-Z]{6}\+)?", f"/{tag}+", str(font.BaseFont)))
        font.BaseFont = inner.BaseFont = descriptor.FontName = name


def _moved(destination: Any, moved: dict[Any, Any]) -> Any:
    return Array([moved[destination[0].objgen], *list(destination)[1:]])


def _bookmarks(items: list[OutlineItem], moved: dict[Any, Any]) -> list[OutlineItem]:
    copies = []
    for item in items:
        copies.append(OutlineItem(item.title, _moved(item.destination, moved)))
        copies[-1].children += _bookmarks(item.children, moved)
    return copies


def _links(pages: Sequence[pikepdf.Page]) -> Iterator[Any]:
    for page in pages:
        annotations: Any = page.obj.get("/Annots", [])
        yield from annotations


def _resolve_named_links(source: Pdf, pages: list[pikepdf.Page], moved: dict[Any, Any]) -> None:
    """Every exhibit has the same names, so a link is given its page instead."""
    for link in _links(pages):
        if isinstance(link.get("/Dest"), pikepdf.String):
            link.Dest = _moved(pikepdf.NameTree(source.Root.Names.Dests)[str(link.Dest)], moved)


def _resolve_page_links(bound: Pdf, front_pages: int) -> None:
    for link in _links(bound.pages[:front_pages]):
        address = str(link.A.get("/URI", "")) if "/A" in link else ""
        if (number := address.removeprefix(PAGE_LINK)).isdecimal() and 0 < int(number) <= len(
            bound.pages
        ):
            del link["/A"]
            link.Dest = Array([bound.pages[int(number) - 1].obj, Name.Fit])
            link.Contents = f"Page {number}"


def _lay_over(bound: Pdf, stamps: Pdf) -> None:
    _tag_fonts_by_content(stamps)
    for number, (page, stamp) in enumerate(zip(bound.pages, stamps.pages, strict=True)):
        form = bound.copy_foreign(stamp.as_form_xobject())
        # The pages of one part share their resources, so each stamp needs a name of its own.
        name = page.add_resource(form, Name.XObject, Name(f"/PageNumber{number}"))
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(f"\nQ /Artifact BMC {name} Do EMC".encode())


class _Tags:
    """One structure tree, in which each source's document becomes a part."""

    def __init__(self, bound: Pdf) -> None:
        self._bound = bound
        self._ids = pikepdf.NameTree.new(bound)
        self._root: Any = bound.make_indirect(Dictionary(Type=Name.StructTreeRoot))
        self._document: Any = bound.make_indirect(
            Dictionary(Type=Name.StructElem, S=Name.Document, P=self._root, K=Array())
        )
        self._root.K, self._root.IDTree = self._document, self._ids.obj
        self._root.ParentTree = bound.make_indirect(Dictionary(Nums=Array()))
        self._root.ParentTreeNextKey = 0
        bound.Root.StructTreeRoot = self._root

    def add(self, source: Pdf, pages: list[pikepdf.Page]) -> None:
        theirs: Any = self._bound.copy_foreign(source.Root.StructTreeRoot)
        shift = int(self._root.ParentTreeNextKey)
        entries = list(theirs.ParentTree.Nums)
        for key, parents in zip(entries[::2], entries[1::2], strict=True):
            self._root.ParentTree.Nums.extend([int(key) + shift, parents])
        self._root.ParentTreeNextKey = shift + int(entries[-2]) + 1
        holders = [(page.obj, "/StructParents") for page in pages]
        for holder, key in (*holders, *((link, "/StructParent") for link in _links(pages))):
            if key in holder:
                holder[key] = int(holder[key]) + shift
        for part in theirs.K:
            part.S, part.P = Name.Part, self._document
            self._document.K.append(part)
            self._rename_cells(part, f"{len(self._document.K)}-")

    def _rename_cells(self, element: Any, prefix: str) -> None:
        """A table's cells name their headers, and the names repeat from one source to the next."""
        if "/ID" in element:
            element.ID = prefix + str(element.ID)
            self._ids[str(element.ID)] = element
        if element.get("/S") == Name.TD and "/Headers" in element.A:
            element.A.Headers = Array([prefix + str(each) for each in element.A.Headers])
        for child in element.get("/K", []):
            if isinstance(child, Dictionary) and "/S" in child:
                self._rename_cells(child, prefix)
