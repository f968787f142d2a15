"""What a station file states that is not a row of the sheet, in words and not in keys."""

from collections.abc import Iterator

from radhaz.pages import numbers
from radhaz.pages.pointing import prepare_arc
from radhaz.station.model import Station
from radhaz.station.names import TIER_NAMES
from radhaz.station.polygon import Corners
from radhaz.station.sections.controls import OwnControl
from radhaz.station.sections.site import NamedPlace
from radhaz.words import listed

# Each is printed as it was typed.
_WORDS_FOR_KEYS = {
    "exhibit": "Exhibit label",
    "filing.applicant": "Applicant",
    "filing.frn": "FRN",
    "filing.name": "Application",
    "filing.call_sign": "Call sign",
    "filing.type": "Type of application",
    "filing.file_number": "File number",
    "antenna.model": "Antenna",
    "antenna.id": "Antenna ID",
    "site.name": "Site",
    "site.address": "Address",
    "site.latitude": "Latitude",
    "site.longitude": "Longitude",
    "site.beyond_boundary": "Beyond the boundary",
}
_KINDS = {
    "single_reflector": "Single reflector",
    "dual_reflector": "Dual reflector",
    "flat_panel": "Flat panel",
    "gain_only": "No aperture",
}
_USES = {
    "fixed": "Fixed",
    "customer_premises": "At a customer’s premises",
    "in_motion": "In motion",
}


def collect_stated_facts(station: Station) -> Iterator[tuple[str, str]]:
    """Yield the name and the text of each such fact."""
    for key, name in _WORDS_FOR_KEYS.items():
        if text := station.as_typed(*key.split(".")):
            yield name, " ".join(text.split())
    yield "Use", _USES[station.use]
    yield "Limit that the sheet is assessed against", TIER_NAMES[station.limit].capitalize()
    yield from _collect_antenna(station)
    yield from _collect_mounting(station)
    for control in station.stated_controls:
        if isinstance(control, OwnControl):
            yield f"Measure: “{' '.join(control.text.split())}”", "Stated"
        else:
            yield f"Measure: {control.replace('_', ' ')}", "Stated"
    if station.notes:
        yield "Notes from the applicant", "\n".join(station.notes)


def _collect_antenna(station: Station) -> Iterator[tuple[str, str]]:
    antenna, transmitters = station.antenna, station.all_transmitters
    if kind := _KINDS.get(antenna.kind or ""):
        yield "Kind of antenna", kind
    if antenna.quantity:
        yield "Quantity", f"{antenna.quantity:,}"
    if antenna.length_m:
        yield "Length of the antenna", _meters(antenna.length_m)
    if len(transmitters) > 1:
        yield "Transmitters operate at the same time", "Yes" if station.simultaneous else "No"
    if bases := [each.duty_cycle_basis for each in transmitters if each.duty_cycle_basis]:
        yield "Basis of the duty cycle", "\n".join(bases)
    if times_s := [each.shutoff_time_s for each in transmitters if each.shutoff_time_s]:
        yield "Time to stop when blocked", f"{numbers.format_signed(max(times_s))}\u00a0s"


def _collect_mounting(station: Station) -> Iterator[tuple[str, str]]:
    site = station.site
    if site.center_height_m is not None:
        yield "Height of the antenna’s center", _meters(site.center_height_m)
        yield "Height of a standing person", _meters(site.person_height_m)
    if arc := prepare_arc(site):
        yield "Satellite arc", " to ".join(arc.satellites)
    if site.min_elevation_deg is not None:
        yield "Least elevation", _degrees(site.min_elevation_deg)
    if site.max_elevation_deg < 90:
        yield "Greatest elevation", _degrees(site.max_elevation_deg)
    if not site.azimuth.is_whole:
        ends = dict.fromkeys(map(_degrees, (site.azimuth.start_deg, site.azimuth.end_deg)))
        yield "Range of azimuth", " to ".join(ends)
    if site.boundary_distance_m is not None:
        yield "Distance to the site boundary", _meters(site.boundary_distance_m)
    if site.position:
        points = tuple((each.east_m, each.north_m) for each in site.position)
        yield "Position (east, north)", _format_points(points)


def collect_plan_facts(corners: Corners, places: list[NamedPlace]) -> Iterator[tuple[str, str]]:
    """Yield the fence and the places, which are the site's and not one exhibit's."""
    if corners:
        yield "Fence (east, north)", _format_points(corners)
    for place in places:
        facts = [_format_points(place.corners)]
        if place.floor_height_m:
            floor = _meters(place.floor_height_m)
            facts.append(f"only at {floor} up" if place.open_below else f"floors to {floor}")
        if place.other_sources:
            facts.append(f"other sources {numbers.format_share_in_a_sum(place.other_sources)}")
        yield f"“{place.name}” (east, north)", "; ".join(facts)


def _meters(length_m: float) -> str:
    return f"{numbers.format_length(length_m)}\u00a0m"


def _degrees(angle_deg: float) -> str:
    return f"{numbers.format_signed(angle_deg)}°"


def _format_points(points: Corners) -> str:
    pairs = [
        ",\u00a0".join(numbers.format_signed(round(each, 1) + 0.0) for each in point)
        for point in points
    ]
    return listed(f"({pair})" for pair in pairs) + "\u00a0m"
