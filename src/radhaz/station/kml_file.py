"""Opens a KML or KMZ file, and finds what is drawn in it.

No entity is resolved and no link leads out of the file, so a map can make radhaz read nothing else.
"""

import io
import posixpath
import re
import zipfile
from typing import Any, NamedTuple
from urllib.parse import unquote

from lxml import etree

from radhaz.findings import Location, RadhazError
from radhaz.yamlfile.sources import Source

MAX_MAP_BYTES = 10_000_000
"""Of the file, and of all the KML that a KMZ file holds."""
TOO_LARGE = "the map is over the limit of 10 MB; save only the site's folder, with no pictures"
PICTURES = ("GroundOverlay", "PhotoOverlay", "ScreenOverlay")
_MAX_PLACEMARKS = 2000
_MOST_UNDECLARED_PREFIXES = 8
_SAVE_AGAIN = "in Google Earth, right-click the site's folder and choose Save Place As"


class Feature(NamedTuple):
    """The XML of a placemark, a picture, or a link that leads out of the file."""

    element: Any
    is_hidden: bool


def read_features(source: Source) -> list[Feature]:
    """Return a map's features, with those of the layers that a KMZ file holds and links to."""
    unread = _unzip(source) if source.content[:2] == b"PK" else {"doc.kml": source.content}
    file_count = len(unread)
    first = "doc.kml" if "doc.kml" in unread else next(iter(unread), "")
    layers = [(first, unread.pop(first), False)] if unread else []
    features = []
    for name, content, is_layer_hidden in layers:  # each link to a layer adds to the list
        root = _parse(source.file, content)
        hidden = {flag.getparent() for flag in root.iter("{*}visibility") if _is_off(flag)}
        for element in root.iter(*(f"{{*}}{t}" for t in ("Placemark", "NetworkLink", *PICTURES))):
            is_hidden = is_layer_hidden or not hidden.isdisjoint(
                [element, *element.iterancestors()]
            )
            address = unquote(element.findtext("*/{*}href", "").strip())
            linked = posixpath.normpath(posixpath.join(posixpath.dirname(name), address))
            if tag_of(element) == "NetworkLink" and linked in unread:
                layers.append((linked, unread.pop(linked), is_hidden))
            else:
                features.append(Feature(element, is_hidden))
            if len(features) > _MAX_PLACEMARKS:
                fault = f"the map has over {_MAX_PLACEMARKS:,} placemarks"
                error = Location(source.file).error(
                    "too_large", fault, "save only the site's folder"
                )
                raise RadhazError(error)
    if unread or not layers:
        fault = f"this file holds {file_count} KML files, and a map is one with those it links to"
        raise RadhazError(Location(source.file).error("unreadable_file", fault, _SAVE_AGAIN))
    return features


def tag_of(element: Any) -> str:
    """Return an element's name without its namespace."""
    return str(etree.QName(element).localname)


def _is_off(flag: Any) -> bool:
    return (flag.text or "").strip().lower() in ("0", "false")


def _unzip(source: Source) -> dict[str, bytes]:
    """Return the KML files in a KMZ file by name, without unpacking more than the limit."""
    location, files, room = Location(source.file), {}, MAX_MAP_BYTES
    try:
        with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
            for name in archive.namelist():
                # A Mac adds a twin of each file that holds only its attributes.
                if room >= 0 and name.lower().endswith(".kml") and not name.startswith("__MACOSX/"):
                    with archive.open(name) as stream:
                        content = stream.read(room + 1)
                    room -= len(content)
                    # A second file of one name gets a name that nothing links to.
                    files[f"{name}\0" if name in files else name] = content
    except Exception:  # zipfile raises all kinds for a damaged file
        message = f"this KMZ file is damaged or locked; {_SAVE_AGAIN}"
        raise RadhazError(location.error("unreadable_file", message)) from None
    if room < 0:
        raise RadhazError(location.error("too_large", TOO_LARGE))
    return files


def _parse(file: str, content: bytes, prefixes_left: int = _MOST_UNDECLARED_PREFIXES) -> Any:
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True
    )
    try:
        root = etree.fromstring(content.lstrip(b" \t\r\n"), parser)
    except (etree.XMLSyntaxError, ValueError) as error:
        # Google Earth itself writes xsi:schemaLocation, and does not declare xsi.
        undeclared = re.match(r"Namespace prefix (\w+) ", str(error))
        if undeclared and prefixes_left:
            declaration = f' xmlns:{undeclared[1]}="undeclared"'.encode()
            content = re.sub(rb"<[A-Za-z][\w:]*", rb"\g<0>" + declaration, content, count=1)
            return _parse(file, content, prefixes_left - 1)
        location = Location(file, getattr(error, "lineno", None) or 1, 1)
        message = f"this is not a KML or KMZ file, or it is damaged; {_SAVE_AGAIN}"
        raise RadhazError(location.error("syntax", message)) from None
    if root.getroottree().docinfo.doctype:
        message = f"this file has a DOCTYPE, which a map does not have; {_SAVE_AGAIN}"
        raise RadhazError(Location(file, 1, 1).error("syntax", message))
    if tag_of(root) not in ("kml", "Document", "Folder"):
        message = f"this is XML, but not a KML file; {_SAVE_AGAIN}"
        raise RadhazError(Location(file, 1, 1).error("syntax", message))
    return root
