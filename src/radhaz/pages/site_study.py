"""What the site study's template is given."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.keep_out import distance_above_m
from radhaz.exposure.limits import CATEGORY_FLOORS, is_above
from radhaz.exposure.site_sum import PlaceSum
from radhaz.pages import numbers
from radhaz.pages.brief import StudyBrief
from radhaz.pages.exhibit import DraftReason
from radhaz.pages.numbers import format_share_in_a_sum
from radhaz.pages.site_plan import SitePlan, lay_out_site_plan
from radhaz.review.site_study import SiteStudy
from radhaz.station.names import Tier
from radhaz.station.sections.site import FENCE, Site

# 47 CFR 1.1307(b)(5).
_RESPONSIBLE_SHARE = 0.05
_MOST_COLUMNS = 8
_MOST_LISTED = 3
_MOST_KEY_CHARACTERS = 6


class AntennaRow(NamedTuple):
    key: str
    label: str
    id: str | None
    positions: int
    size: str
    frequencies: list[str]
    power_w: list[str]
    position: tuple[str, str] | None
    """None where there are several."""
    center_height: str
    azimuth: str | None
    elevation: str | None


class Share(NamedTuple):
    whose: str | None
    """A key on the plan, or a licensee. None for a licensee who is not named."""
    percent: str


class Group(NamedTuple):
    """Antennas whose figures print alike."""

    text: str
    names: list[str]
    which: Literal["all", "rest", "some"]


class PlaceRow(NamedTuple):
    name: str | None
    """None for the fence."""
    is_beyond_fence: bool
    east: str
    north: str
    floor_height: str
    limit: Tier
    percent: str
    is_above: bool
    shares: list[Share]
    grouped_shares: list[Group]
    other_sources: str | None
    responsible: list[Share]
    """The licensees above 5% of the limit there."""
    others_may_be_responsible: bool


class Sign(NamedTuple):
    category: int
    on_the_ground: list[Group]
    """By how far the category reaches at standing height."""
    close_in: Group | None
    """The antennas whose levels in this category do not come down to that."""


@dataclass(frozen=True)
class Study:
    """Each field is a name in the template."""

    name: str
    site: Site
    applicants: list[str]
    draft: bool
    draft_reasons: list[DraftReason]
    antennas: list[AntennaRow]
    places: list[PlaceRow]
    named_place_count: int
    brief: StudyBrief
    fence: PlaceRow | None
    shares_in_columns: bool
    rests_on_site_measures: bool
    has_other_sources: bool
    has_apertures: bool
    has_gain_only: bool
    person_heights: list[str]
    signs: list[Sign]
    plan: SitePlan


def prepare_study(study: SiteStudy) -> Study:
    members = study.site.members
    stations = [member.station for member in members]
    keys = [station.exhibit for station in stations]
    if len(set(keys)) < len(keys) or max(map(len, keys)) > _MOST_KEY_CHARACTERS:
        keys = [str(number + 1) for number in range(len(keys))]
    places = [_place_row(study, place, keys) for place in study.places]
    return Study(
        name=study.name,
        site=stations[0].site,
        applicants=list(dict.fromkeys(filter(None, (each.filing.applicant for each in stations)))),
        draft=study.is_draft,
        draft_reasons=[DraftReason(why, remedy, []) for why, remedy in study.reasons_in_words],
        antennas=list(map(_antenna_row, keys, members)),
        places=places,
        named_place_count=len(study.site.places),
        brief=prepare_study_brief(study),
        fence=places[-1] if study.site.corners else None,
        shares_in_columns=len(members) <= _MOST_COLUMNS,
        rests_on_site_measures=study.is_above_only_together,
        has_other_sources=any(place.other_sources for place in study.places),
        has_apertures=any(station.antenna.has_aperture for station in stations),
        has_gain_only=not all(station.antenna.has_aperture for station in stations),
        person_heights=sorted(
            {numbers.format_length(each.site.person_height_m) for each in stations}
        ),
        signs=_signs(study, keys),
        plan=lay_out_site_plan(study, keys),
    )


def prepare_study_brief(study: SiteStudy) -> StudyBrief:
    highest = max(study.places, key=lambda place: place.total)
    name = None if highest.name == FENCE else highest.name
    count = sum(map(len, study.site.antennas))
    return StudyBrief(
        study.name, count, format_share_in_a_sum(highest.total), name, study.reasons_in_words
    )


def _meters(value_m: float) -> str:
    return rounding.within(round(value_m, 1) + 0.0).replace("-", "−")


def _degrees(*values: float) -> str:
    return "–".join(dict.fromkeys(map(rounding.within, values)))


def _antenna_row(key: str, member: Analysis) -> AntennaRow:
    station, site = member.station, member.station.site
    point, sector, least_deg = site.position[0], site.azimuth, site.min_elevation_deg or 0
    is_steered = station.antenna.has_aperture
    return AntennaRow(
        key,
        station.label,
        station.antenna.id,
        len(site.position),
        numbers.format_size_with_unit(member),
        list(map(numbers.format_band, member.bands)),
        list(map(numbers.format_power, member.bands)),
        (_meters(point.east_m), _meters(point.north_m)) if len(site.position) == 1 else None,
        rounding.within(site.center_height_m or 0),
        _degrees(sector.start_deg, sector.end_deg) if is_steered and not sector.is_whole else None,
        _degrees(least_deg, site.max_elevation_deg) if is_steered else None,
    )


def _place_row(study: SiteStudy, place: PlaceSum, keys: list[str]) -> PlaceRow:
    # The rule counts a licensee's antennas together.
    licensees: dict[str | None, float] = {}
    for member, share in zip(study.site.members, place.shares, strict=True):
        applicant = member.station.filing.applicant
        licensees[applicant] = licensees.get(applicant, 0) + share
    return PlaceRow(
        None if place.name == FENCE else place.name,
        place.name == FENCE and place is not study.site.fence,
        _meters(place.east_m),
        _meters(place.north_m),
        _meters(place.floor_height_m),
        place.limit,
        format_share_in_a_sum(place.total),
        place.is_above,
        [
            Share(key, format_share_in_a_sum(share))
            for key, share in zip(keys, place.shares, strict=True)
        ],
        _grouped(dict(zip(keys, place.shares, strict=True)), format_share_in_a_sum, len(keys)),
        format_share_in_a_sum(place.other_sources) if place.other_sources else None,
        [
            Share(who, format_share_in_a_sum(s))
            for who, s in licensees.items()
            if is_above(s, _RESPONSIBLE_SHARE)
        ],
        is_above(place.other_sources, _RESPONSIBLE_SHARE),
    )


def _signs(study: SiteStudy, keys: list[str]) -> list[Sign]:
    """For each category that any antenna, or the sum of them, reaches."""
    signs = []
    for category, floor in CATEGORY_FLOORS.items():
        reach_m = {
            key: distance_above_m(each.emitter, each.mounting, floor)
            for key, each in zip(keys, study.site.members, strict=True)
            if each.mounting and each.category >= category
        }
        if reach_m or is_above(float(study.grid.shares.max()), floor):
            groups = _grouped(reach_m, rounding.meters_at_least, len(keys))
            close_in = groups.pop() if 0 in reach_m.values() else None
            signs.append(Sign(category, groups, close_in))
    return signs


def _grouped(
    values: dict[str, float], printed_as: Callable[[float], str], count: int
) -> list[Group]:
    """The largest first. A long last group that completes the ``count`` antennas needs no list."""
    alike: dict[str, list[str]] = {printed_as(v): [] for v in sorted(values.values(), reverse=True)}
    for key, value in values.items():
        alike[printed_as(value)].append(key)
    groups = [Group(text, names, "some") for text, names in alike.items()]
    if len(values) == count and len(groups[-1].names) > _MOST_LISTED:
        groups[-1] = groups[-1]._replace(which="rest" if groups[1:] else "all")
    return groups
