"""Reads the points and polygons of a KML or KMZ file, as Google Earth saves one.

No entity is resolved and no link is followed, so a map can make radhaz read nothing else.
"""

import io
import zipfile
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from lxml import etree

from radhaz.findings import Location, RadhazError
from radhaz.words import quoted
from radhaz.yamlfile.sources import Source

MAX_MAP_BYTES = 10_000_000
"""Of the file, and of the KML that a KMZ file holds."""
TOO_LARGE = "the map is over the limit of 10 MB; save only the site's folder, with no pictures"
_MAX_PLACEMARKS = 2000
_SAVE_AGAIN = "in Google Earth, right-click the site's folder and choose Save Place As"
_OTHER_FEATURES = {
    "NetworkLink": "a link, which is never followed",
    "GroundOverlay": "a picture",
    "PhotoOverlay": "a picture",
}

Shape = Literal["point", "polygon", "other"]
TypedPoint = tuple[str, str]
"""A latitude and a longitude, as the file writes them."""


class Placemark(NamedTuple):
    """One named thing on the map."""

    name: str
    location: Location
    shape: Shape
    points: tuple[TypedPoint, ...] = ()
    """One for a point, and the outer corners for a polygon."""
    has_hole: bool = False
    what: str = ""
    """What it is, if its shape is another."""


@lru_cache(maxsize=4)  # every station of a site reads the one map
def read_placemarks(source: Source) -> tuple[Placemark, ...]:
    """Return all that a map holds, in its order. Raises RadhazError if it cannot be read."""
    root = _parse(source.file, _unzip(source) if source.content[:2] == b"PK" else source.content)
    features = list(root.iter("{*}Placemark", *(f"{{*}}{tag}" for tag in _OTHER_FEATURES)))
    if len(features) > _MAX_PLACEMARKS:
        message = f"the map has over {_MAX_PLACEMARKS:,} placemarks; save only the site's folder"
        raise RadhazError(Location(source.file).error("too_large", message))
    return tuple(_read_feature(source.file, feature) for feature in features)


def _unzip(source: Source) -> bytes:
    """Return the KML of a KMZ file, without unpacking more than the limit."""
    location = Location(source.file)
    try:
        with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".kml")]
            # A Mac adds a twin of each file that holds only its attributes.
            names = [name for name in names if not name.startswith("__MACOSX/")]
            content = b""
            if len(names) == 1:
                with archive.open(names[0]) as stream:
                    content = stream.read(MAX_MAP_BYTES + 1)
    except Exception:  # zipfile raises all kinds for a damaged file
        message = f"this KMZ file is damaged or locked; {_SAVE_AGAIN}"
        raise RadhazError(location.error("unreadable_file", message)) from None
    if len(names) != 1:
        message = f"this file holds {len(names)} KML files, and a map has one; {_SAVE_AGAIN}"
        raise RadhazError(location.error("unreadable_file", message))
    if len(content) > MAX_MAP_BYTES:
        raise RadhazError(location.error("too_large", TOO_LARGE))
    return content


def _parse(file: str, content: bytes) -> Any:
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True
    )
    try:
        root = etree.fromstring(content.lstrip(b" \t\r\n"), parser)
    except (etree.XMLSyntaxError, ValueError) as error:
        location = Location(file, getattr(error, "lineno", None) or 1, 1)
        message = f"this is not a KML or KMZ file, or it is damaged; {_SAVE_AGAIN}"
        raise RadhazError(location.error("syntax", message)) from None
    if root.getroottree().docinfo.doctype:
        message = f"this file has a DOCTYPE, which a map does not have; {_SAVE_AGAIN}"
        raise RadhazError(Location(file, 1, 1).error("syntax", message))
    if _tag_of(root) not in ("kml", "Document", "Folder"):
        message = f"this is XML, but not a KML file; {_SAVE_AGAIN}"
        raise RadhazError(Location(file, 1, 1).error("syntax", message))
    return root


def _tag_of(element: Any) -> str:
    return str(etree.QName(element).localname)


def _read_feature(file: str, feature: Any) -> Placemark:
    name = " ".join(feature.findtext("{*}name", "").split())
    which = f"placemark {quoted(name)}" if name else "a placemark with no name"
    location = Location(file, feature.sourceline, 1, within=which)
    if what := _OTHER_FEATURES.get(_tag_of(feature)):
        return Placemark(name, location, "other", what=what)
    polygons, points = list(feature.iter("{*}Polygon")), list(feature.iter("{*}Point"))
    # A point beside a polygon is only where its label stands.
    if len(polygons or points) > 1:
        message = "it has several shapes; draw each one as a placemark of its own"
        raise RadhazError(location.error("invalid_value", message))
    if polygons:
        ring = polygons[0].findtext("{*}outerBoundaryIs/{*}LinearRing/{*}coordinates", "")
        has_hole = polygons[0].find("{*}innerBoundaryIs") is not None
        return Placemark(name, location, "polygon", _read_points(location, ring), has_hole)
    if points:
        typed = _read_points(location, points[0].findtext("{*}coordinates", ""), most=1)
        return Placemark(name, location, "point", typed)
    is_path = feature.find(".//{*}coordinates") is not None
    return Placemark(
        name, location, "other", what="a path" if is_path else "neither point nor polygon"
    )


def _read_points(location: Location, text: str, most: int = 10_000) -> tuple[TypedPoint, ...]:
    """Read KML's triples of longitude, latitude and altitude. The altitude is not used."""
    triples = text.replace(", ", ",").split()
    if len(triples) > most:
        message = f"it has {len(triples):,} points, which is too many; draw it again"
        raise RadhazError(location.error("too_large", message))
    points = []
    for triple in triples or [""]:
        try:
            longitude, latitude, *altitude = map(float, triple.split(","))
            is_on_earth = abs(latitude) <= 90 and abs(longitude) <= 180 and len(altitude) < 2
        except ValueError:
            is_on_earth = False
        if not is_on_earth:
            message = f"{quoted(triple)} is not a longitude and then a latitude; draw it again"
            raise RadhazError(location.error("invalid_value", message))
        # Nine decimals are a tenth of a millimeter.
        points.append((f"{latitude:.9f}", f"{longitude:.9f}"))
    return tuple(points)
