"""The verdict on a whole site."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import is_above
from radhaz.exposure.site_grid import Grid, site_grid, worst_beyond_fence
from radhaz.exposure.site_sum import PlaceSum, SiteSum
from radhaz.findings import Finding, RadhazError, listed, quoted, sort_findings, tag_with_station
from radhaz.review.concern import Concern
from radhaz.review.coverage import lacking_measures
from radhaz.review.filing import exhibit_order
from radhaz.review.places import above_together
from radhaz.review.verdict import doubts_of_figures
from radhaz.station.model import Station
from radhaz.station.sections.site import MAX_ANTENNAS, MAX_PLACES, NamedPlace

_SAME_SPOT_M = 0.05


@dataclass(frozen=True)
class SiteStudy:
    name: str
    site: SiteSum

    @cached_property
    def grid(self) -> Grid:
        return site_grid(self.site)

    @cached_property
    def places(self) -> list[PlaceSum]:
        """The named ones, and then the worst point of the fence or of the ground beyond it."""
        fence = self.site.fence
        if fence and not fence.is_above:
            fence = worst_beyond_fence(self.site, self.grid) or fence
        return [*self.site.places, *filter(None, [fence])]

    @cached_property
    def own_reasons(self) -> list[Concern]:
        reasons = [above_together(self.site, place) for place in self.places if place.is_above]
        if self.is_above_only_together:
            stations = [member.station for member in self.site.members]
            controls = [control for station in stations for control in station.controls]
            because = "together the antennas put some ground above the general population limit"
            reasons += lacking_measures(controls, stations[0].location("controls"), because)
        return reasons

    @cached_property
    def is_above_only_together(self) -> bool:
        """If so, no exhibit has asked for the measures that the sum needs."""
        if any(member.regions_above for member in self.site.members):
            return False
        return is_above(float(self.grid.shares.max()))

    @cached_property
    def doubted(self) -> list[Station]:
        """Members that are drafts because their figures, which the sum adds, may be too low."""
        return [member.station for member in self.site.members if doubts_of_figures(member)]

    @property
    def is_draft(self) -> bool:
        return bool(self.own_reasons or self.doubted)

    @property
    def findings(self) -> list[Finding]:
        """A doubted member has had a warning of its own."""
        return sort_findings(reason.finding("the site study") for reason in self.own_reasons)

    @property
    def reasons_in_words(self) -> list[tuple[str, str]]:
        """Why it is a draft, and what would settle it."""
        reasons = [(each.why, each.remedy) for each in self.own_reasons]
        if self.doubted:
            labels = listed(station.label for station in self.doubted)
            reasons.append(
                (f"the figures of {labels} are in doubt", "see that exhibit's first page")
            )
        return reasons


def study_site(name: str, members: Sequence[Analysis]) -> SiteStudy:
    """Raises RadhazError where the members do not make one site."""
    members = sorted(members, key=lambda member: exhibit_order(member.station.exhibit))
    stations = [member.station for member in members]
    faults = [*_too_large(stations)] or [*_disagreements(stations), *_shared_spots(members)]
    if faults:
        raise RadhazError(*sort_findings(faults))
    return SiteStudy(name, SiteSum(members))


def _fault(station: Station, path: tuple[str | int, ...], code: str, message: str) -> Finding:
    return tag_with_station(station.file, [station.location("site", *path).error(code, message)])[0]


def _too_large(stations: list[Station]) -> Iterator[Finding]:
    counts = {
        "position": (sum(len(each.site.position) for each in stations), MAX_ANTENNAS, "antennas"),
        "places": (len({p for each in stations for p in each.site.places}), MAX_PLACES, "places"),
    }
    for key, (count, limit, what) in counts.items():
        if count > limit:
            message = f"the site's {count} {what} are over the limit of {limit}; study it in parts"
            yield _fault(stations[-1], (key,), "too_large", message)


def _disagreements(stations: list[Station]) -> Iterator[Finding]:
    fenced = [station for station in stations if station.site.fence]
    for station in fenced:
        if station.site.corners != fenced[0].site.corners:
            message = (
                f"{fenced[0].file} is on the same site, with another fence; give the fence once, "
                "in the _defaults.yaml that they share"
            )
            yield _fault(station, ("fence",), "conflict", message)
    by_name: dict[str, tuple[NamedPlace, str]] = {}
    for station in stations:
        for number, place in enumerate(station.site.places):
            first, where = by_name.setdefault(place.name.casefold(), (place, station.file))
            if first != place:
                message = (
                    f"{quoted(place.name)} is another place in {where}, on the same site; "
                    "give each a name of its own"
                )
                yield _fault(station, ("places", number), "conflict", message)


def _shared_spots(members: Sequence[Analysis]) -> Iterator[Finding]:
    """Antennas may share a mast, if one is clear above the other."""
    spots: dict[tuple[int, int], list[tuple[Analysis, int]]] = defaultdict(list)
    for member in members:
        for number, point in enumerate(member.station.site.position):
            spot = spots[round(point.east_m / _SAME_SPOT_M), round(point.north_m / _SAME_SPOT_M)]
            if clash := next((each for each in spot if _overlap(member, each[0])), None):
                other = "an earlier position" if clash[0] is member else clash[0].station.file
                message = (
                    f"this antenna stands in the same spot as {other}; correct its position, or "
                    "on a shared mast its center_height"
                )
                yield _fault(member.station, ("position", number), "conflict", message)
            spot.append((member, number))


def _overlap(one: Analysis, other: Analysis) -> bool:
    heights_m = (each.station.site.center_height_m or 0 for each in (one, other))
    radii_m = ((each.span_m or 0) / 2 for each in (one, other))
    return math.isclose(*heights_m, abs_tol=sum(radii_m) + _SAME_SPOT_M)
