"""The text of a PDF's pages, with its columns kept apart."""

import io

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.errors import DependencyError, FileNotDecryptedError, LimitReachedError

from radhaz.audit.pdf_reader import quiet_pdf_reader
from radhaz.findings import RadhazError
from radhaz.importing import limits

# A page of text is a few kB of instructions. One of megabytes is a drawing, and slow to read.
_MOST_PAGE_BYTES = 2_000_000


def read_page_texts(file: str, content: bytes) -> list[str]:
    """Return the text of each page. Raises RadhazError if the PDF cannot be read, or has none."""
    try:
        with quiet_pdf_reader(content) as reader:
            texts = _read_pages(file, reader)
    except RadhazError:
        raise
    except (FileNotDecryptedError, DependencyError):
        message = "this PDF has a password; open it, print it to a new PDF, and use that"
        raise limits.unreadable(file, message) from None
    except LimitReachedError:
        raise _too_much_unpacked(file) from None
    except Exception:  # pypdf raises all kinds for a damaged file
        message = "this PDF is damaged or cut short; get a new copy, or print it to a new PDF"
        raise limits.unreadable(file, message) from None
    if not any(text.strip() for text in texts):
        message = (
            "this PDF has no text, so it is likely a scan; run text recognition (OCR) on it, or "
            "type its values into a file from 'radhaz new'"
        )
        raise limits.unreadable(file, message)
    return texts


def _read_pages(file: str, reader: PdfReader) -> list[str]:
    """Check every page against the limits, and only then read their text."""
    if len(reader.pages) > limits.MAX_PAGES:
        raise limits.too_large(file, "the PDF", f"{limits.MAX_PAGES} pages")
    sizes = []
    for page in reader.pages:
        contents = page.get_contents()
        size = 0 if contents is None else len(contents.get_data())
        sizes.append(size)
        if size > _MOST_PAGE_BYTES or sum(sizes) > limits.MAX_UNPACKED_BYTES:
            raise _too_much_unpacked(file)
    texts = []
    for page, size in zip(reader.pages, sizes, strict=True):
        texts.append(_page_text(page) if size else "")
    return texts


def _too_much_unpacked(file: str) -> RadhazError:
    most = f"{limits.MAX_UNPACKED_BYTES // 10**6} MB, or {_MOST_PAGE_BYTES // 10**6} MB a page"
    return limits.too_large(file, "the PDF's unpacked size", most)


def _page_text(page: PageObject) -> str:
    """Return a page's text, laid out in columns where that loses little of it.

    The layout mode keeps columns apart, but passes over rotated text and text inside a form.
    """
    plain = page.extract_text()
    laid_out = page.extract_text(extraction_mode="layout")
    if _has_most_of(laid_out, plain):
        return laid_out
    for degrees in (90, 270, 180):
        if _has_most_of(page.extract_text(orientations=(degrees,)), plain):
            laid_out = _turn_page(page, -degrees).extract_text(extraction_mode="layout")
            return laid_out if _has_most_of(laid_out, plain) else plain
    return plain


def _has_most_of(part: str, whole: str) -> bool:
    return len("".join(part.split())) >= len("".join(whole.split())) / 2


def _turn_page(page: PageObject, degrees: int) -> PageObject:
    writer = PdfWriter()
    writer.add_page(page).add_transformation(Transformation().rotate(degrees))
    # Only a page that is read from a file has its fonts.
    copy = io.BytesIO()
    writer.write(copy)
    return PdfReader(copy).pages[0]
