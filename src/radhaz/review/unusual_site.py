"""What a file says of its site that is incomplete, or possible but more often a mistake."""

import math
from collections.abc import Iterator

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import is_above
from radhaz.findings import listed, quoted
from radhaz.review.concern import Concern
from radhaz.station import polygon
from radhaz.station.model import Station
from radhaz.station.placeholders import is_placeholder
from radhaz.station.sections.controls import OwnControl
from radhaz.station.sections.site import LEAST_ELEVATION_DEG, NamedPlace

# FCC 26-47 is to replace Part 25 with Part 100.
ELEVATION_RULE = "47 CFR 25.205"


def check_elevation(analysis: Analysis) -> Iterator[Concern]:
    """Report a least elevation that the rules allow only in some bands."""
    elevation_deg = analysis.station.site.min_elevation_deg
    if elevation_deg is not None and elevation_deg < LEAST_ELEVATION_DEG:
        yield Concern(
            "low_elevation",
            analysis.station.location("site", "min_elevation"),
            f"the least elevation of {rounding.within(elevation_deg)}° is below "
            f"{LEAST_ELEVATION_DEG}°, the least that {ELEVATION_RULE} allows in bands shared with "
            "terrestrial services (it allows 3° in most other bands)",
            "raise it, or check that your band and application allow it",
        )


def check_site_is_whole(analysis: Analysis) -> Iterator[Concern]:
    """Report a key of the site that is of no use without another."""
    station = analysis.station
    site, location = station.site, station.location("site")
    is_asked = site.center_height_m is not None or site.boundary_distance_m is not None
    if is_asked and station.keys_lacking_for_keep_out:
        why = "the keep-out distance is not worked out"
        yield Concern(
            "incomplete_site", location, why, f"add {listed(station.keys_lacking_for_keep_out)}"
        )
    elif site.words_beyond_boundary and site.boundary_distance_m is None:
        why = "beyond_boundary is not printed, as there is no boundary"
        yield Concern("incomplete_site", location, why, "add boundary_distance")


def check_placeholders(analysis: Analysis) -> Iterator[Concern]:
    """Report own words that state nothing, and so are neither counted nor printed."""
    station = analysis.station
    texts = {station.location("site", "beyond_boundary"): station.site.beyond_boundary}
    for number, control in enumerate(station.controls):
        if isinstance(control, OwnControl):
            texts[station.location("controls", number, "text")] = control.text
    for location, text in texts.items():
        if text and is_placeholder(text):
            why = f"{quoted(text)} is taken for a placeholder, and is neither counted nor printed"
            yield Concern("placeholder_text", location, why, "write it in full, or remove it")


def check_occupational_places(analysis: Analysis) -> Iterator[Concern]:
    """Report a place that is given the occupational limit where the public is to be expected."""
    station = analysis.station
    for number, place in enumerate(station.site.places):
        if place.limit == "occupational" and (where := _where_the_public_is(station, place)):
            yield Concern(
                "unusual_place",
                station.location("site", "places", number, "limit"),
                f"{quoted(place.name)} is {where}, but has the occupational limit, which is only "
                "for trained people who are there for their work",
                "remove its limit",
                needs_accepting=True,
            )


def _where_the_public_is(station: Station, place: NamedPlace) -> str | None:
    site = station.site
    if station.use == "customer_premises":
        return "at a customer's premises"
    if site.fence:
        is_inside = polygon.encloses(site.corners, place.east_m, place.north_m)
        return None if is_inside else "outside the fence"
    if site.boundary_distance_m is not None:
        nearest_m = min(
            math.hypot(place.east_m - point.east_m, place.north_m - point.north_m)
            for point in site.position
        )
        if is_above(nearest_m, site.boundary_distance_m):
            return "farther away than the boundary"
    return None


def check_antennas_are_summed(analysis: Analysis) -> Iterator[Concern]:
    """Report several antennas of one named site whose boundary is held against one alone."""
    station = analysis.station
    site, quantity = station.site, station.antenna.quantity or 1
    is_one_site = station.use == "fixed" and site.name and site.boundary_distance_m is not None
    if is_one_site and quantity > 1 and not site.has_plan:
        yield Concern(
            "unsummed_antennas",
            station.location("antenna", "quantity"),
            f"the site has {quantity:,} of these antennas, and its boundary is held against one "
            "alone",
            "under site, give a position for each and the fence, so that they are added together",
            needs_accepting=True,
        )
