"""A place, or the fence, above its limit: what puts it there, and what would mend it."""

from collections.abc import Iterator
from dataclasses import replace

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.site_sum import PlaceSum, SiteSum
from radhaz.findings import Location, listed, quoted
from radhaz.review.concern import Concern
from radhaz.review.coverage import share_of_limit
from radhaz.station.sections.site import FENCE

_MOST_NAMED = 3


def above_by_itself(analysis: Analysis) -> Iterator[Concern]:
    """From the station's own file and defaults, so that no other station changes its exhibit."""
    site = SiteSum([analysis])
    for place in filter(None, [*(replace(p, other_sources=0) for p in site.places), site.fence]):
        if place.is_above:
            whose = (
                "this antenna alone puts"
                if len(site.antennas[0]) == 1
                else "these antennas alone put"
            )
            why = f"{whose} {_named(site, place)} at {share_of_limit(place.total, place.limit)}"
            yield _concern(site, place, why)


def above_together(site: SiteSum, place: PlaceSum) -> Concern:
    largest = [n for n in _by_share(place)[:_MOST_NAMED] if place.shares[n] >= place.total / 100]
    parts = [(site.members[n].station.label, place.shares[n]) for n in largest]
    parts += [("other sources", place.other_sources)] if place.other_sources else []
    parts.sort(key=lambda part: -part[1])
    shares = (f"{name} ({rounding.share_of_limit(share)})" for name, share in parts)
    why = f"the site puts {_named(site, place)} at {share_of_limit(place.total, place.limit)}"
    return _concern(site, place, f"{why}, most of it from {listed(shares)}" if parts else why)


def _by_share(place: PlaceSum) -> list[int]:
    return sorted(range(len(place.shares)), key=lambda number: -place.shares[number])


def _named(site: SiteSum, place: PlaceSum) -> str:
    if place.name != FENCE:
        return quoted(place.name)
    where = "the fence" if place is site.fence else "the ground beyond the fence"
    east, north = (rounding.fixed(round(each, 1), 1) for each in (place.east_m, place.north_m))
    return f"{where} ({east} m east, {north} m north)"


def _concern(site: SiteSum, place: PlaceSum, why: str) -> Concern:
    is_steered = site.members[_by_share(place)[0]].station.antenna.has_aperture
    remedy = f"lower the power{', narrow the azimuth,' if is_steered else ''} or move the antenna"
    remedy += " or the fence" if place.name == FENCE else ""
    if place.other_sources >= 1:
        remedy = "the other sources alone fill the limit, so have them reduced, or close the place"
    elif mending := _mending(site, place):
        remedy = f"{mending}; or else {remedy}"
    return Concern("place_above_limit", _line_of(site, place), why, remedy, makes_draft=True)


def _mending(site: SiteSum, place: PlaceSum) -> str | None:
    if place.name == FENCE and place is not site.fence:
        return None  # one point of that ground says nothing of the rest
    steerable = [n for n in _by_share(place) if site.members[n].station.antenna.has_aperture]
    largest = steerable[:_MOST_NAMED]
    for raised in filter(None, [*([n] for n in largest), largest[:2], largest, steerable]):
        if elevation_deg := site.mending_elevation_deg(place, raised):
            labels = [site.members[n].station.label for n in raised]
            whose = listed(labels) if len(raised) <= _MOST_NAMED else "every dish and panel"
            whose = f" for {whose}" if len(site.members) > 1 else ""
            return f"a min_elevation of {elevation_deg}°{whose} would bring it within the limit"
    return None


def _line_of(site: SiteSum, place: PlaceSum) -> Location:
    for station in (member.station for member in site.members):
        names = [each.name for each in station.site.places]
        if place.name in names:
            return station.location("site", "places", names.index(place.name), "name")
        if place.name == FENCE and station.site.fence:
            return station.location("site", "fence")
    raise AssertionError("every place comes from a member")
