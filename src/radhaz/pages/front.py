"""What the front pages of a bound filing are given."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.pages import numbers
from radhaz.pages.conditions import PrintedCondition, prepare_conditions
from radhaz.pages.site_study import StudyBrief
from radhaz.review.concern import Concern
from radhaz.review.required_measures import is_mitigation
from radhaz.review.verdict import Verdict
from radhaz.station.sections.filing import Certification
from radhaz.station.sections.site import Site


class BoundExhibit(NamedTuple):
    """An exhibit that a filing holds."""

    analysis: Analysis
    verdict: Verdict


class FrontRow(NamedTuple):
    """One exhibit in the table of contents."""

    exhibit: str
    label: str
    id: str | None
    quantity: str | None
    size: str
    frequencies: list[str]
    power_w: list[str]
    eirp_dbw: list[str]
    category: int
    keep_out_m: str | None
    page: int
    reasons: list[str]
    conditions: list[PrintedCondition]


class StudyRow(NamedTuple):
    """One site study in the table of contents."""

    study: StudyBrief
    page: int
    reasons: list[str]


class SiteLine(NamedTuple):
    """A site that an exhibit names."""

    name: str | None
    address: str | None
    coordinates: str


@dataclass(frozen=True)
class Front:
    """What filing.html is given, field by field. The lists hold whatever any member states."""

    title: str
    draft: bool
    applicants: list[str]
    frns: list[str]
    names: list[str]
    call_signs: list[str]
    types: list[str]
    file_numbers: list[str]
    sites: list[SiteLine]
    rows: list[FrontRow]
    studies: list[StudyRow]
    above_a_limit: list[str]
    """The exhibits that rest on measures."""
    is_mitigation: bool
    """Whether all those measures may be called mitigation under 47 CFR 1.1307(b)(4)."""
    has_fixed: bool
    has_gain_only: bool
    has_keep_out: bool
    """Users' copies of the filing.html of release 0.2.0 ask for it."""
    lacks_keep_out: bool
    signer: Certification | None


def prepare_front(
    name: str,
    members: Sequence[BoundExhibit],
    studies: Sequence[StudyBrief],
    first_pages: Sequence[int],
) -> Front:
    """Return everything that a filing's front pages print.

    ``first_pages`` are those of the members, and then of the studies.
    """
    stations = [member.analysis.station for member in members]
    filings = [station.filing for station in stations]
    sites = [_prepare_site_line(station.site) for station in stations]
    signers = [filing.certification for filing in filings if filing.certification]
    has_draft_exhibit = any(member.verdict.is_draft for member in members)
    distances_m = [member.analysis.keep_away_m("general") for member in members]
    above_a_limit = [member.analysis for member in members if member.analysis.regions_above]
    return Front(
        title=name,
        draft=has_draft_exhibit or any(study.reasons for study in studies),
        applicants=_list_distinct(filing.applicant for filing in filings),
        frns=_list_distinct(filing.frn for filing in filings),
        names=_list_distinct(filing.name for filing in filings),
        call_signs=_list_distinct(filing.call_sign for filing in filings),
        types=_list_distinct(filing.type for filing in filings),
        file_numbers=_list_distinct(filing.file_number for filing in filings),
        sites=[site for site in dict.fromkeys(sites) if any(site)],
        rows=list(map(_prepare_row, members, distances_m, first_pages)),
        studies=[
            StudyRow(study, page, [why for why, _ in study.reasons])
            for study, page in zip(studies, first_pages[len(members) :], strict=True)
        ],
        above_a_limit=[analysis.station.label for analysis in above_a_limit],
        is_mitigation=all(map(is_mitigation, above_a_limit)),
        has_fixed=any(station.use == "fixed" for station in stations),
        has_gain_only=not all(station.antenna.has_aperture for station in stations),
        has_keep_out=any(distances_m),
        lacks_keep_out=None in distances_m,
        signer=signers[0] if signers else None,
    )


def _list_distinct(texts: Iterable[str | None]) -> list[str]:
    """Return each text once, whatever its case, as it was first written."""
    first: dict[str, str] = {}
    for text in texts:
        if text:
            first.setdefault(text.casefold(), text)
    return list(first.values())


def _prepare_site_line(site: Site) -> SiteLine:
    coordinates = [text for text in (site.latitude, site.longitude) if text]
    return SiteLine(site.name, site.address, ", ".join(coordinates))


def _prepare_row(member: BoundExhibit, distance_m: float | None, page: int) -> FrontRow:
    analysis, station = member.analysis, member.analysis.station
    quantity = station.antenna.quantity or len(station.site.position)
    reasons = [_shorten_reason(reason) for reason in member.verdict.reasons]
    return FrontRow(
        exhibit=station.exhibit,
        label=station.label,
        id=station.antenna.id,
        quantity=f"{quantity:,}" if quantity else None,
        size=numbers.format_size_with_unit(analysis),
        frequencies=[numbers.format_band(band) for band in analysis.bands],
        power_w=[numbers.format_power(band) for band in analysis.bands],
        eirp_dbw=[rounding.fixed(band.eirp_dbw, 2) for band in analysis.bands],
        category=analysis.category,
        keep_out_m=None if distance_m is None else rounding.meters_at_least(distance_m),
        page=page,
        reasons=list(dict.fromkeys(reasons)),
        conditions=prepare_conditions(analysis, member.verdict.conditions),
    )


def _shorten_reason(reason: Concern) -> str:
    """Return why an exhibit is a draft, in the same words for every uncovered region."""
    return "a region above a limit has no control" if reason.region else reason.why
