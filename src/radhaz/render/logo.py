"""A logo's bytes to an address that a page can hold."""

import base64
import io
import warnings
from functools import lru_cache
from xml.etree import ElementTree

from radhaz.findings import Location, RadhazError
from radhaz.station.value_types import Refusal

_MOST_PIXELS = 50_000_000
# 600 dots an inch in the space that it has. More would only make every exhibit larger.
_LARGEST = (1500, 400)
_DAMAGED = "this is not a PNG, JPEG or SVG picture, or it is damaged; save it again as one of those"


def logo_address(content: bytes, location: Location) -> str:
    try:
        return _address(content)
    except Refusal as refusal:
        raise RadhazError(location.error(refusal.code, f"logo: {refusal}")) from None


@lru_cache(maxsize=4)
def _address(content: bytes) -> str:
    is_raster = content.startswith((b"\x89PNG", b"\xff\xd8"))
    kind, picture = ("png", _fitted(content)) if is_raster else ("svg+xml", _svg(content))
    return f"data:image/{kind};base64,{base64.b64encode(picture).decode()}"


def _fitted(content: bytes) -> bytes:
    from PIL import Image, ImageFile, ImageOps

    too_large = Refusal(
        "the picture is over the limit of 50 megapixels; save a smaller copy", "too_large"
    )
    # WeasyPrint turns this on for the whole process, and half a logo would be printed.
    was_lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content)) as image:
            if image.width * image.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            upright = ImageOps.exif_transpose(image)
            if upright.mode.startswith("I"):  # 16 bits, which a plain conversion would turn white
                upright = upright.point(lambda value: value / 256)
            small = upright.convert("RGBA" if upright.has_transparency_data else "RGB")
            small.thumbnail(_LARGEST)
    except Image.DecompressionBombError:
        raise too_large from None
    except Exception:  # Pillow raises all kinds for a damaged file
        raise Refusal(_DAMAGED) from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient
    saved = io.BytesIO()
    small.save(saved, "PNG")
    return saved.getvalue()


def _svg(content: bytes) -> bytes:
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise Refusal(_DAMAGED) from None
    if root.tag.rpartition("}")[2] != "svg":
        raise Refusal(_DAMAGED)
    for element in root.iter():
        # Only the exhibit's own font is at hand, and it would stand in for the logo's in silence.
        if element.tag.rpartition("}")[2] == "text":
            raise Refusal(
                "the SVG holds text, whose font is not at hand; convert the text to outlines, "
                "or save it as a PNG"
            )
        link = next((v for k, v in element.attrib.items() if k.rpartition("}")[2] == "href"), "#")
        if element.tag.rpartition("}")[2] != "a" and not link.startswith(("#", "data:")):
            raise Refusal("the SVG needs another file; embed that in it, or save it as a PNG")
    return content
