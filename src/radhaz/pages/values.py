"""Everything that the templates are given. Numbers arrive as text, so templates compute nothing."""

from dataclasses import dataclass
from types import ModuleType
from typing import NamedTuple

from radhaz import formulas, rounding
from radhaz.exposure.analysis import Analysis
from radhaz.pages import printed
from radhaz.pages.attachment import Attachment, attachment_values, paragraphs
from radhaz.pages.density_figure import DensityFigure, density_figure
from radhaz.pages.draft import DraftReason, draft_reasons
from radhaz.pages.keep_out import Boundary, KeepOut, boundary_values, keep_out_values
from radhaz.pages.printed import PrintedDistance, PrintedLevel
from radhaz.pages.sheet import Sheet, sheet_values
from radhaz.pages.side_view import SideView, side_view
from radhaz.pages.supplement import Supplement, has_20_db_rule, supplement_values
from radhaz.review.verdict import Verdict
from radhaz.station.model import Station
from radhaz.station.names import TIERS, Region, Tier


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


def exhibit_values(analysis: Analysis, verdict: Verdict) -> Exhibit:
    station, least_m = analysis.station, analysis.least_distance_m
    limits: dict[tuple[str, ...], dict[str, None]] = {}
    for band in analysis.bands:
        pair = tuple(printed.limit(band, tier) for tier in TIERS)
        limits.setdefault(pair, {})[printed.frequencies(band)] = None
    reach_m, elevation_deg = analysis.overall.safe_distance_m, station.site.min_elevation_deg
    sheets = [sheet_values(analysis, band) for band in analysis.bands]
    treatments = {
        "band": any(sheet.is_band for sheet in sheets),
        "gain_at_mid_band": any(sheet.gain_is_taken_at_mid_band for sheet in sheets),
        "gain_and_efficiency": any(sheet.has_gain_and_efficiency for sheet in sheets),
        "few_wavelengths": any(sheet.few_wavelengths for sheet in sheets),
        "20_db_rule": has_20_db_rule(analysis),
    }
    return Exhibit(
        station=station,
        size=printed.size(analysis),
        draft=verdict.is_draft,
        draft_reasons=draft_reasons(verdict),
        several=len(sheets) > 1,
        simultaneous=analysis.combined is not None,
        formulas=formulas,
        limits=[Limits(pair[0], pair[1], list(bands)) for pair, bands in limits.items()],
        limits_differ=len(limits) > 1,
        levels=printed.overall_levels(analysis),
        reach={tier: printed.safe_distance(reach_m[tier]) for tier in TIERS},
        least_distance=rounding.meters_at_least(least_m) if least_m else None,
        min_elevation=rounding.within(elevation_deg) if elevation_deg else None,
        keep_out=keep_out_values(analysis),
        boundary=boundary_values(analysis),
        notes=[paragraph for note in station.notes for paragraph in paragraphs(note)],
        sheets=sheets,
        uses={name for name, is_used in treatments.items() if is_used}.union(
            *(s.has for s in sheets)
        ),
        attachment=attachment_values(analysis),
        supplement=supplement_values(analysis) if station.supplement else None,
        density_figure=density_figure(analysis) if station.supplement else None,
        side_view=side_view(analysis) if station.supplement else None,
    )
