"""The verdict on a whole site."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import is_above
from radhaz.exposure.site_grid import Grid, site_grid, worst_beyond_fence
from radhaz.exposure.site_sum import PlaceSum, SiteSum
from radhaz.findings import Finding, RadhazError, listed, quoted, sort_findings, tag_with_station
from radhaz.review.concern import Concern
from radhaz.review.filing import exhibit_order
from radhaz.review.places import explain_place_above_limit
from radhaz.review.required_measures import check_fixed_source, keeps_people_away
from radhaz.review.verdict import doubts_of_figures
from radhaz.station.model import Station
from radhaz.station.sections.controls import Control
from radhaz.station.sections.site import MAX_ANTENNAS, MAX_PLACES, NamedPlace

_SAME_SPOT_M = 0.05
_MOST_NAMED = 3


@dataclass(frozen=True)
class SiteStudy:
    """A site's sum, and whether the study of it may state compliance."""

    name: str
    site: SiteSum
    left_out: Sequence[Station] = ()
    """Stations that name this site in the same filing as a member, and are not in the sum."""

    @cached_property
    def grid(self) -> Grid:
        return site_grid(self.site)

    @cached_property
    def places(self) -> list[PlaceSum]:
        """Return the named places, then the worst point of the fence or of the ground beyond it."""
        fence = self.site.fence
        if fence is None:
            return list(self.site.places)
        if not fence.is_above:
            fence = worst_beyond_fence(self.site, self.grid) or fence
        return [*self.site.places, fence]

    @cached_property
    def own_reasons(self) -> list[Concern]:
        """Return the reasons for a draft that come from the sum, and not from one member."""
        above = [place for place in self.places if place.is_above]
        reasons = [explain_place_above_limit(self.site, place) for place in above]
        if self.is_above_only_together:
            controls: list[Control] = []
            for member in self.site.members:
                controls.extend(member.station.stated_controls)
            location = self.site.members[0].station.location("controls")
            because = "together the antennas put some ground above the general population limit"
            has_access_control = any(map(keeps_people_away, controls))
            reasons.extend(check_fixed_source(controls, has_access_control, location, because))
        if self.left_out:
            reasons.append(self._explain_left_out())
        return reasons

    def _explain_left_out(self) -> Concern:
        stations = [member.station for member in self.site.members]
        named = next(station for station in stations if station.site.name)
        shown = [f"{each.label} ({Path(each.file).name})" for each in self.left_out[:_MOST_NAMED]]
        if len(self.left_out) > _MOST_NAMED:
            shown.append(f"{len(self.left_out) - _MOST_NAMED} more")
        return Concern(
            "site_incomplete",
            named.location("site", "name"),
            f"the sum leaves out {listed(shown)}, of the same filing and the same site name",
            "give the fence and the places once, in a _defaults.yaml above all the site's "
            "antennas, and a position for each; or give an antenna that stands elsewhere another "
            "site.name",
            makes_draft=True,
        )

    @cached_property
    def is_above_only_together(self) -> bool:
        """Return whether some ground is above the limit, though no member is above it alone.

        If so, no exhibit has asked for the measures that the sum needs.
        """
        if any(member.regions_above for member in self.site.members):
            return False
        return is_above(float(self.grid.shares.max()))

    @cached_property
    def doubted(self) -> list[Station]:
        """Return the members that are drafts because their figures may be too low."""
        return [member.station for member in self.site.members if doubts_of_figures(member)]

    @property
    def is_draft(self) -> bool:
        return bool(self.own_reasons or self.doubted)

    @property
    def findings(self) -> list[Finding]:
        """Return the study's warnings. A doubted member has had one of its own."""
        return sort_findings(reason.finding("the site study") for reason in self.own_reasons)

    @property
    def reasons_in_words(self) -> list[tuple[str, str]]:
        """Return each reason that it is a draft, with what would settle it."""
        reasons = [(each.why, each.remedy) for each in self.own_reasons]
        if self.doubted:
            labels = listed(station.label for station in self.doubted)
            reasons.append(
                (f"the figures of {labels} are in doubt", "see that exhibit's first page")
            )
        return reasons


def study_site(
    name: str, members: Sequence[Analysis], left_out: Sequence[Station] = ()
) -> SiteStudy:
    """Put these stations together as one site, in the order of their exhibits.

    Raises RadhazError where they do not make one site.
    """
    members = sorted(members, key=lambda member: exhibit_order(member.station.exhibit))
    stations = [member.station for member in members]
    faults = list(_check_size(stations))
    if not faults:
        faults = [*_check_fences(stations), *_check_place_names(stations), *_check_spots(members)]
    if faults:
        raise RadhazError(*sort_findings(faults))
    return SiteStudy(name, SiteSum(members), left_out)


def _make_fault(station: Station, path: tuple[str | int, ...], code: str, message: str) -> Finding:
    """Return an error at this path under the station's ``site``."""
    error = station.location("site", *path).error(code, message)
    return tag_with_station(station.file, [error])[0]


def _check_size(stations: list[Station]) -> Iterator[Finding]:
    """Refuse a site with too many antennas or places to study."""
    antenna_count = sum(len(station.site.position) for station in stations)
    places: set[NamedPlace] = set()
    for station in stations:
        places.update(station.site.places)
    for key, what, count, limit in (
        ("position", "antennas", antenna_count, MAX_ANTENNAS),
        ("places", "places", len(places), MAX_PLACES),
    ):
        if count > limit:
            message = f"the site's {count} {what} are over the limit of {limit}; study it in parts"
            yield _make_fault(stations[-1], (key,), "too_large", message)


def _check_fences(stations: list[Station]) -> Iterator[Finding]:
    """Refuse a fence that differs from the first."""
    fenced = [station for station in stations if station.site.fence]
    for station in fenced:
        if station.site.corners != fenced[0].site.corners:
            message = (
                f"{fenced[0].file} is on the same site, with another fence; give the fence once, "
                "in the _defaults.yaml that they share"
            )
            yield _make_fault(station, ("fence",), "conflict", message)


def _check_place_names(stations: list[Station]) -> Iterator[Finding]:
    """Refuse two different places of one name."""
    by_name: dict[str, tuple[NamedPlace, str]] = {}
    for station in stations:
        for number, place in enumerate(station.site.places):
            first, where = by_name.setdefault(place.name.casefold(), (place, station.file))
            if first != place:
                message = (
                    f"{quoted(place.name)} is another place in {where}, on the same site; "
                    "give each a name of its own"
                )
                yield _make_fault(station, ("places", number), "conflict", message)


def _check_spots(members: Sequence[Analysis]) -> Iterator[Finding]:
    """Refuse two antennas in one spot. They may share a mast, if one is clear above the other."""
    spots: dict[tuple[int, int], list[Analysis]] = defaultdict(list)
    for member in members:
        for number, point in enumerate(member.station.site.position):
            spot = spots[round(point.east_m / _SAME_SPOT_M), round(point.north_m / _SAME_SPOT_M)]
            clash = next((earlier for earlier in spot if _heights_overlap(member, earlier)), None)
            if clash is not None:
                other = "an earlier position" if clash is member else clash.station.file
                message = (
                    f"this antenna stands in the same spot as {other}; correct its position, or "
                    "on a shared mast its center_height"
                )
                yield _make_fault(member.station, ("position", number), "conflict", message)
            spot.append(member)


def _heights_overlap(one: Analysis, other: Analysis) -> bool:
    """Return whether two antennas on one mast would touch."""
    one_m = one.station.site.center_height_m or 0
    other_m = other.station.site.center_height_m or 0
    radii_m = (one.span_m or 0) / 2 + (other.span_m or 0) / 2
    return math.isclose(one_m, other_m, abs_tol=radii_m + _SAME_SPOT_M)
