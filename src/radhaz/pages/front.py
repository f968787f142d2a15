"""What the front pages of a bound filing are given."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from types import ModuleType
from typing import NamedTuple

from radhaz import formulas
from radhaz.concern import Concern
from radhaz.pages import numbers
from radhaz.pages.attachment import split_paragraphs
from radhaz.pages.basis import Basis, JudgedStation, prepare_basis
from radhaz.pages.conditions import PrintedCondition, prepare_conditions, tabulate_conditions
from radhaz.pages.site_study import StudyBrief
from radhaz.pages.sums import PrintedNeighbors, prepare_neighbors
from radhaz.review.filing_sum import Neighbors
from radhaz.station.sections.filing import Certification
from radhaz.station.sections.site import Site

_CONDITION_COLUMNS = (
    *("keep_out general", "keep_out occupational", "beam_clear general", "beam_clear occupational"),
    *("mount_height", "duty_cycle"),
)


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
    reasons: list[str]
    conditions: dict[str, list[PrintedCondition]]
    """By column."""
    conditions_in_full: list[PrintedCondition]
    page: int = 0


class StudyRow(NamedTuple):
    """One site study in the table of contents."""

    study: StudyBrief
    reasons: list[str]
    page: int = 0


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
    neighbors: list[PrintedNeighbors]
    above_a_limit: list[str]
    """The exhibits that rest on measures."""
    condition_columns: list[str]
    """Those that any exhibit has a condition for."""
    has_wide_beam: bool
    has_gain_only: bool
    notes: list[str]
    """The applicant's paragraphs that every exhibit has."""
    basis: Basis
    formulas: ModuleType
    signer: Certification | None

    def with_pages(self, first_pages: Sequence[int]) -> "Front":
        """Return the front with the first page of each exhibit, and then of each study."""
        pages = iter(first_pages)
        rows = [row._replace(page=next(pages)) for row in self.rows]
        studies = [study._replace(page=next(pages)) for study in self.studies]
        return replace(self, rows=rows, studies=studies)


def prepare_front(
    name: str,
    members: Sequence[JudgedStation],
    studies: Sequence[StudyBrief],
    neighbors: Sequence[Neighbors],
) -> Front:
    """Return everything that a filing's front pages print, but for the page numbers."""
    stations = [member.analysis.station for member in members]
    filings = [station.filing for station in stations]
    sites = [_prepare_site_line(station.site) for station in stations]
    signers = [filing.certification for filing in filings if filing.certification]
    has_draft_exhibit = any(member.verdict.is_draft for member in members)
    has_shared_site = any(study.antenna_count > 1 for study in studies)
    rows = [_prepare_row(member, has_shared_site) for member in members]
    columns = {column for row in rows for column in row.conditions}
    common_notes = [each for each in stations[0].notes if all(each in s.notes for s in stations)]
    above_a_limit = [member.analysis for member in members if member.analysis.regions_above]
    return Front(
        title=name,
        draft=has_draft_exhibit
        or any(study.reasons for study in studies)
        or any(group.reasons for group in neighbors),
        applicants=_list_distinct(filing.applicant for filing in filings),
        frns=_list_distinct(filing.frn for filing in filings),
        names=_list_distinct(filing.name for filing in filings),
        call_signs=_list_distinct(filing.call_sign for filing in filings),
        types=_list_distinct(filing.type for filing in filings),
        file_numbers=_list_distinct(filing.file_number for filing in filings),
        sites=[site for site in dict.fromkeys(sites) if any(site)],
        rows=rows,
        studies=[StudyRow(each, [why for why, _ in each.reasons]) for each in studies],
        neighbors=list(map(prepare_neighbors, neighbors)),
        above_a_limit=[analysis.station.label for analysis in above_a_limit],
        condition_columns=[each for each in _CONDITION_COLUMNS if each in columns],
        has_wide_beam=any(map(_has_starred_cell, rows)),
        has_gain_only=not all(station.antenna.has_aperture for station in stations),
        notes=[paragraph for note in common_notes for paragraph in split_paragraphs(note)],
        basis=prepare_basis(members),
        formulas=formulas,
        signer=signers[0] if signers else None,
    )


def _has_starred_cell(row: FrontRow) -> bool:
    return any(cell.words.endswith("*") for cells in row.conditions.values() for cell in cells)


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


def _prepare_row(member: JudgedStation, has_shared_site: bool) -> FrontRow:
    analysis, station = member.analysis, member.analysis.station
    # One position is one antenna, which goes without saying.
    positions = len(station.site.position)
    quantity = station.antenna.quantity or (positions if positions > 1 else None)
    bands = numbers.format_band_lines(analysis)
    reasons = [_shorten_reason(reason) for reason in member.verdict.reasons]
    conditions = member.verdict.conditions
    if has_shared_site and station.site.has_plan:
        # The study's area takes the place of a distance that holds for one antenna alone.
        conditions = [each for each in conditions if each.kind != "keep_out"]
    return FrontRow(
        exhibit=station.exhibit,
        label=station.label,
        id=station.antenna.id,
        quantity=f"{quantity:,}" if quantity else None,
        size=numbers.format_size_with_unit(analysis),
        frequencies=bands.frequencies,
        power_w=bands.power_w,
        eirp_dbw=bands.eirp_dbw,
        reasons=list(dict.fromkeys(reasons)),
        conditions=tabulate_conditions(analysis, conditions),
        conditions_in_full=prepare_conditions(analysis, conditions),
    )


def _shorten_reason(reason: Concern) -> str:
    """Return why an exhibit is a draft, in the same words for every uncovered region."""
    why, _ = reason.for_a_page()
    return "a region above a limit has no control" if reason.region else why
