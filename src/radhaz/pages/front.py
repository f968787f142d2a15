"""What the front pages of a bound filing are given."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.pages import numbers
from radhaz.pages.brief import StudyBrief
from radhaz.review.concern import Concern
from radhaz.review.siting import public_distance_m
from radhaz.review.verdict import Verdict
from radhaz.station.sections.filing import Certification


class BoundExhibit(NamedTuple):
    analysis: Analysis
    verdict: Verdict


class FrontRow(NamedTuple):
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


class StudyRow(NamedTuple):
    study: StudyBrief
    page: int
    reasons: list[str]


class SiteLine(NamedTuple):
    name: str | None
    address: str | None
    coordinates: str


@dataclass(frozen=True)
class Front:
    """Each field is a name in the template. The lists hold whatever any member states."""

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
    has_gain_only: bool
    has_keep_out: bool
    lacks_keep_out: bool
    signer: Certification | None


def prepare_front(
    name: str,
    members: Sequence[BoundExhibit],
    studies: Sequence[StudyBrief],
    first_pages: Sequence[int],
) -> Front:
    """``first_pages`` are those of the members, and then of the studies."""
    stations = [member.analysis.station for member in members]
    filings = [station.filing for station in stations]
    sites = (
        SiteLine(site.name, site.address, ", ".join(filter(None, (site.latitude, site.longitude))))
        for site in (station.site for station in stations)
    )
    distances_m = [public_distance_m(member.analysis) for member in members]
    return Front(
        title=name,
        draft=any(each.verdict.is_draft for each in members) or any(s.reasons for s in studies),
        applicants=_each_once(filing.applicant for filing in filings),
        frns=_each_once(filing.frn for filing in filings),
        names=_each_once(filing.name for filing in filings),
        call_signs=_each_once(filing.call_sign for filing in filings),
        types=_each_once(filing.type for filing in filings),
        file_numbers=_each_once(filing.file_number for filing in filings),
        sites=[site for site in dict.fromkeys(sites) if any(site)],
        rows=list(map(_row, members, distances_m, first_pages)),
        studies=[
            StudyRow(study, page, [why for why, _ in study.reasons])
            for study, page in zip(studies, first_pages[len(members) :], strict=True)
        ],
        above_a_limit=[m.analysis.station.label for m in members if m.analysis.regions_above],
        has_gain_only=not all(station.antenna.has_aperture for station in stations),
        has_keep_out=any(distances_m),
        lacks_keep_out=None in distances_m,
        signer=next(filter(None, (filing.certification for filing in filings)), None),
    )


def _each_once(texts: Iterable[str | None]) -> list[str]:
    first: dict[str, str] = {}
    for text in filter(None, texts):
        first.setdefault(text.casefold(), text)
    return list(first.values())


def _row(member: BoundExhibit, distance_m: float | None, page: int) -> FrontRow:
    analysis, station = member.analysis, member.analysis.station
    quantity = station.antenna.quantity or len(station.site.position)
    return FrontRow(
        station.exhibit,
        station.label,
        station.antenna.id,
        f"{quantity:,}" if quantity else None,
        numbers.format_size_with_unit(analysis),
        list(map(numbers.format_band, analysis.bands)),
        list(map(numbers.format_power, analysis.bands)),
        [rounding.fixed(band.eirp_dbw, 2) for band in analysis.bands],
        analysis.category,
        None if distance_m is None else rounding.meters_at_least(distance_m),
        page,
        list(dict.fromkeys(_in_brief(each) for each in member.verdict.reasons)),
    )


def _in_brief(reason: Concern) -> str:
    """Each uncovered region has a reason of its own, and here they stand as one."""
    return "a region above a limit has no control" if reason.region else reason.why
