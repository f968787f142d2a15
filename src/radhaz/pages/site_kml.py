"""The zones of a site study as a KML file, to lay over the site in Google Earth."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from radhaz.exposure.site_grid import trace_zones
from radhaz.exposure.site_sum import PlaceSum
from radhaz.pages.figure import OUTERMOST_FIRST
from radhaz.review.coverage import share_of_limit
from radhaz.review.site_study import SiteStudy
from radhaz.station.coordinates import Coordinates, coordinates_at
from radhaz.station.polygon import Corner

_ZONE_NAMES = {
    "general": "Above the general population limit",
    "occupational": "Above both limits",
}
# Each style's line and fill, as KML writes a color: opacity, blue, green, red.
_STYLES = {
    "general": ("ff00d7ff", "6600d7ff"),
    "occupational": ("ff0000e0", "770000e0"),
    "fence": ("ffffffff", "00000000"),
    "place": ("ffffc864", "33ffc864"),
    "antenna": ("ffffffff", "00000000"),
}
_ABOUT = (
    "The zones are the ground on which the sum of the antennas is above each limit of 47 CFR "
    "1.1310, at any part of a standing person. They are predictions for level ground, their edges "
    "are approximate, and they end where the study's plan ends. The beams overhead are not shown. "
    "Everything is placed from the site's latitude and longitude, so check that the antennas "
    "stand where they should."
)


def write_site_kml(study: SiteStudy) -> bytes | None:
    """Return the KML of a study, or None if the site has no one pair of coordinates."""
    if study.origin is None:
        return None
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _add_text(document, "name", f"{'DRAFT ' if study.is_draft else ''}{study.name}")
    _add_text(document, "description", _ABOUT)
    for name, colors in _STYLES.items():
        _add_style(document, name, *colors)

    drawing = _Drawing(document, study.origin)
    drawing.add_zones(study)
    if study.site.corners:
        drawing.add_polygon(drawing.add_placemark(document, "Fence", "fence"), [study.site.corners])
    drawing.add_antennas(study)
    drawing.add_places(study.places)
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"


def _add_text(parent: Element, tag: str, text: str) -> None:
    # A folder's name, which a site may go by, can hold what XML cannot.
    SubElement(parent, tag).text = "".join(each if each.isprintable() else " " for each in text)


def _add_style(document: Element, name: str, line_color: str, fill_color: str) -> None:
    style = SubElement(document, "Style", id=name)
    line = SubElement(style, "LineStyle")
    _add_text(line, "color", line_color)
    _add_text(line, "width", "2")
    _add_text(SubElement(style, "PolyStyle"), "color", fill_color)
    # A balloon is a web page, so it holds only our own words, and never a user's name.
    _add_text(SubElement(style, "BalloonStyle"), "text", "$[description]")


class _Drawing:
    """Adds things to a KML document, from their meters east and north of the site's origin."""

    def __init__(self, document: Element, origin: Coordinates) -> None:
        self._document, self._origin = document, origin

    def add_zones(self, study: SiteStudy) -> None:
        folder = self._add_folder("Zones")
        for tier in OUTERMOST_FIRST:
            for rings in trace_zones(study.zone_grid, tier):
                name = _ZONE_NAMES[tier]
                self.add_polygon(self.add_placemark(folder, name, tier, f"{name}."), rings)

    def add_antennas(self, study: SiteStudy) -> None:
        folder = self._add_folder("Antennas")
        for member in study.site.members:
            station = member.station
            name = (
                f"{station.label} ({station.antenna.id})" if station.antenna.id else station.label
            )
            positions = station.site.position
            for number, point in enumerate(positions, 1):
                numbered = f"{name}, no. {number}" if len(positions) > 1 else name
                placemark = self.add_placemark(folder, numbered, "antenna")
                self._add_point(placemark, (point.east_m, point.north_m))

    def add_places(self, places: list[PlaceSum]) -> None:
        folder = self._add_folder("Places")
        for place in places:
            share = f"The highest sum here is {share_of_limit(place.total, place.limit)}."
            name = place.name if place.place else "Worst point at the fence or beyond"
            placemark = self.add_placemark(folder, name, "place", share)
            if place.place and place.place.is_spread:
                placemark = SubElement(placemark, "MultiGeometry")
                for shape in place.place.shapes:
                    if len(shape) > 1:
                        self.add_polygon(placemark, [shape])
            self._add_point(placemark, (place.east_m, place.north_m))

    def _add_folder(self, name: str) -> Element:
        folder = SubElement(self._document, "Folder")
        _add_text(folder, "name", name)
        return folder

    def add_placemark(self, parent: Element, name: str, style: str, about: str = "") -> Element:
        placemark = SubElement(parent, "Placemark")
        _add_text(placemark, "name", name)
        if about:
            _add_text(placemark, "description", about)
        _add_text(placemark, "styleUrl", f"#{style}")
        return placemark

    def add_polygon(self, parent: Element, rings: Iterable[Iterable[Corner]]) -> None:
        """Add a polygon, whose first ring is its outside and the others its holes."""
        polygon = SubElement(parent, "Polygon")
        _add_text(polygon, "tessellate", "1")
        for number, (first, *others) in enumerate(rings):
            boundary = SubElement(polygon, "innerBoundaryIs" if number else "outerBoundaryIs")
            corners = " ".join(map(self._format, [first, *others, first]))
            _add_text(SubElement(boundary, "LinearRing"), "coordinates", corners)

    def _add_point(self, parent: Element, point: Corner) -> None:
        _add_text(SubElement(parent, "Point"), "coordinates", self._format(point))

    def _format(self, point: Corner) -> str:
        latitude_deg, longitude_deg = coordinates_at(self._origin, *point)
        return f"{longitude_deg:.7f},{latitude_deg:.7f},0"
