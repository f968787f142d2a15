"""Everything that the templates are given. Numbers arrive as text, so templates compute nothing."""

from dataclasses import dataclass
from types import ModuleType
from typing import NamedTuple

from radhaz import formulas, rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.field import GROUND_DEPTH_SPANS
from radhaz.pages import numbers
from radhaz.pages.attachment import Attachment, paragraphs, prepare_attachment
from radhaz.pages.density_figure import DensityFigure, lay_out_density_figure
from radhaz.pages.numbers import PrintedDistance, PrintedLevel
from radhaz.pages.sheet import Sheet, prepare_sheet
from radhaz.pages.side_view import SideView, lay_out_side_view
from radhaz.pages.supplement import Supplement, has_20_db_rule, prepare_supplement
from radhaz.review.siting import is_boundary_inside
from radhaz.review.verdict import Verdict
from radhaz.station.model import Station
from radhaz.station.names import TIERS, Region, Tier

_TALLEST_PERSON_M = 2.5


class DraftReason(NamedTuple):
    why: str
    remedy: str
    regions: list[Region]
    """The uncovered regions that this one remedy would cover."""


@dataclass(frozen=True)
class KeepOut:
    general: PrintedDistance | None
    occupational: PrintedDistance | None
    center_height: str
    person_height: str
    is_person: bool
    elevation: str | None
    """None where the direction plays no part."""
    span: str | None
    leaves_out_feed: bool
    """Whether a distance of 0 could be taken for more than it says."""
    depth_below: str | None
    """How far down the sheet's level below the antenna holds, if it is above a limit and ends
    over everyone's head."""


class Boundary(NamedTuple):
    distance: str
    is_inside: bool
    beyond: str | None
    """The applicant's words on the stretch beyond it."""


class Limits(NamedTuple):
    occupational: str
    general: str
    frequencies: list[str]


@dataclass(frozen=True)
class Exhibit:
    """Each field is a name in the templates."""

    station: Station
    size: str
    draft: bool
    draft_reasons: list[DraftReason]
    several: bool
    simultaneous: bool
    formulas: ModuleType
    limits: list[Limits]
    limits_differ: bool
    levels: dict[Region, PrintedLevel]
    reach: dict[Tier, PrintedDistance | None]
    least_distance: str | None
    min_elevation: str | None
    keep_out: KeepOut | None
    boundary: Boundary | None
    notes: list[str]
    sheets: list[Sheet]
    uses: set[str]
    """The steps, and the kinds of treatment, that any of the sheets has."""
    attachment: Attachment | None
    supplement: Supplement | None
    density_figure: DensityFigure | None
    side_view: SideView | None


def prepare_exhibit(analysis: Analysis, verdict: Verdict) -> Exhibit:
    station, least_m = analysis.station, analysis.least_distance_m
    limits: dict[tuple[str, ...], dict[str, None]] = {}
    for band in analysis.bands:
        pair = tuple(numbers.format_limit(band, tier) for tier in TIERS)
        limits.setdefault(pair, {})[numbers.format_frequencies(band)] = None
    reach_m, elevation_deg = analysis.overall.safe_distance_m, station.site.min_elevation_deg
    sheets = [prepare_sheet(analysis, band) for band in analysis.bands]
    treatments = {
        "band": any(sheet.is_band for sheet in sheets),
        "gain_at_mid_band": any(sheet.gain_is_taken_at_mid_band for sheet in sheets),
        "gain_and_efficiency": any(sheet.has_gain_and_efficiency for sheet in sheets),
        "few_wavelengths": any(sheet.few_wavelengths for sheet in sheets),
        "20_db_rule": has_20_db_rule(analysis),
    }
    return Exhibit(
        station=station,
        size=numbers.format_size(analysis),
        draft=verdict.is_draft,
        draft_reasons=draft_reasons(verdict),
        several=len(sheets) > 1,
        simultaneous=analysis.combined is not None,
        formulas=formulas,
        limits=[Limits(pair[0], pair[1], list(bands)) for pair, bands in limits.items()],
        limits_differ=len(limits) > 1,
        levels=numbers.format_overall_levels(analysis),
        reach={tier: numbers.format_safe_distance(reach_m[tier]) for tier in TIERS},
        least_distance=rounding.meters_at_least(least_m) if least_m else None,
        min_elevation=rounding.within(elevation_deg) if elevation_deg else None,
        keep_out=prepare_keep_out(analysis),
        boundary=_prepare_boundary(analysis),
        notes=[paragraph for note in station.notes for paragraph in paragraphs(note)],
        sheets=sheets,
        uses={name for name, is_used in treatments.items() if is_used}.union(
            *(s.has for s in sheets)
        ),
        attachment=prepare_attachment(analysis),
        supplement=prepare_supplement(analysis) if station.supplement else None,
        density_figure=lay_out_density_figure(analysis) if station.supplement else None,
        side_view=lay_out_side_view(analysis) if station.supplement else None,
    )


def draft_reasons(verdict: Verdict) -> list[DraftReason]:
    reasons: dict[object, DraftReason] = {}
    for each in verdict.reasons:
        key = each.remedy if each.region else (each.why, each.remedy)
        reason = reasons.setdefault(key, DraftReason(each.why, each.remedy, []))
        reason.regions.extend([each.region] if each.region else [])
    return list(reasons.values())


def prepare_keep_out(analysis: Analysis) -> KeepOut | None:
    stance, distances_m = analysis.mounting, analysis.keep_out_m
    if not stance or not distances_m:
        return None
    depth_m = GROUND_DEPTH_SPANS * (analysis.span_m or 0)
    is_overhead = stance.center_height_m - stance.person_height_m > depth_m
    return KeepOut(
        numbers.format_safe_distance(distances_m["general"]),
        numbers.format_safe_distance(distances_m["occupational"]),
        numbers.format_length(stance.center_height_m),
        numbers.format_length(stance.person_height_m),
        stance.person_height_m <= _TALLEST_PERSON_M,
        rounding.within(stance.min_elevation_deg) if analysis.span_m else None,
        rounding.distance(analysis.span_m) if analysis.span_m else None,
        "feed" in analysis.regions_above
        and not distances_m["occupational"]
        and analysis.can_reach_feed,
        rounding.distance(depth_m) if is_overhead and "ground" in analysis.regions_above else None,
    )


def _prepare_boundary(analysis: Analysis) -> Boundary | None:
    site = analysis.station.site
    if site.boundary_distance_m is None:
        return None
    distance = rounding.within(site.boundary_distance_m)
    return Boundary(distance, is_boundary_inside(analysis), site.beyond_boundary)
