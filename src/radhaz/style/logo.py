"""A logo's bytes to an address that a page can hold."""

import base64
import io
import warnings
from functools import lru_cache
from xml.etree import ElementTree

from PIL import Image, ImageFile, ImageOps

from radhaz.findings import Location, RadhazError
from radhaz.station.value_types import Refusal

_MOST_PIXELS = 50_000_000
# 600 dots an inch in the space that it has. More would only make every exhibit larger.
_LARGEST_PIXELS = (1500, 400)
_PNG_AND_JPEG_SIGNATURES = (b"\x89PNG", b"\xff\xd8")
_DAMAGED = "this is not a PNG, JPEG or SVG picture, or it is damaged; save it again as one of those"


def logo_address(content: bytes, location: Location) -> str:
    """Return a data: address that holds the logo, or raise RadhazError at its key."""
    try:
        return _make_data_address(content)
    except Refusal as refusal:
        raise RadhazError(location.error(refusal.code, f"logo: {refusal}")) from None


@lru_cache(maxsize=4)
def _make_data_address(content: bytes) -> str:
    if content.startswith(_PNG_AND_JPEG_SIGNATURES):
        kind, picture = "png", _shrink_to_png(content)
    else:
        _check_svg(content)
        kind, picture = "svg+xml", content
    return f"data:image/{kind};base64,{base64.b64encode(picture).decode()}"


def _shrink_to_png(content: bytes) -> bytes:
    """Return a PNG or a JPEG as an upright PNG, no larger than a page can show."""
    # WeasyPrint turns this on for the whole process, and half a logo would be printed.
    was_lenient = ImageFile.LOAD_TRUNCATED_IMAGES
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content)) as image:
            small = _shrink(image)
    except Image.DecompressionBombError:
        message = "the picture is over the limit of 50 megapixels; save a smaller copy"
        raise Refusal(message, "too_large") from None
    except Exception:  # Pillow raises all kinds for a damaged file
        raise Refusal(_DAMAGED) from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient
    saved = io.BytesIO()
    small.save(saved, "PNG")
    return saved.getvalue()


def _shrink(image: Image.Image) -> Image.Image:
    if image.width * image.height > _MOST_PIXELS:
        raise Image.DecompressionBombError
    upright = ImageOps.exif_transpose(image)
    if upright.mode.startswith("I"):  # 16 bits, which a plain conversion would turn white
        upright = upright.point(lambda value: value / 256)
    small = upright.convert("RGBA" if upright.has_transparency_data else "RGB")
    small.thumbnail(_LARGEST_PIXELS)
    return small


def _check_svg(content: bytes) -> None:
    """Refuse what is no SVG, and an SVG that needs a font or another file."""
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise Refusal(_DAMAGED) from None
    if _strip_namespace(root.tag) != "svg":
        raise Refusal(_DAMAGED)
    for element in root.iter():
        tag = _strip_namespace(element.tag)
        # Only the exhibit's own font is at hand, and it would stand in for the logo's in silence.
        if tag == "text":
            raise Refusal(
                "the SVG holds text, whose font is not at hand; convert the text to outlines, "
                "or save it as a PNG"
            )
        if tag != "a" and _names_another_file(element):
            raise Refusal("the SVG needs another file; embed that in it, or save it as a PNG")


def _names_another_file(element: ElementTree.Element) -> bool:
    for name, value in element.attrib.items():
        if _strip_namespace(name) == "href":
            return not value.startswith(("#", "data:"))
    return False


def _strip_namespace(name: str) -> str:
    return name.rpartition("}")[2]
