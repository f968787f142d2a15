"""Holds an earlier exhibit's figures against the right ones."""

from dataclasses import dataclass
from decimal import Decimal

from radhaz.audit.causes import find_causes
from radhaz.audit.filed import DENSITIES, FiledFigure, result_of
from radhaz.audit.known_mistakes import MISLABELED_AREAS
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band
from radhaz.exposure.limits import is_above
from radhaz.findings import Finding, RadhazError, listed, sort_findings, tag_with_station
from radhaz.review.verdict import warnings_on_figures
from radhaz.station.filed_figures import Figure
from radhaz.station.names import TIERS, Tier

# The two readings of 8,842 are a thousand times apart, so one this near the result is the one.
_NEAR_RATIO = 5


@dataclass(frozen=True)
class AuditedFigure:
    name: str
    filed: Decimal
    computed: float
    agrees: bool
    cause: str | None
    understated: bool | None
    """Whether the filed figure makes the hazard look smaller. None where it agrees, or where
    only its unit is wrong."""
    verdict_changes: tuple[Tier, ...]
    """The limits that the filed figure and the right one are on different sides of."""
    printed: Decimal
    printed_unit: str
    """Where the exhibit's unit is not the key's, which ``filed`` and ``computed`` are in."""
    computed_as_printed: float


@dataclass(frozen=True)
class Audit:
    analysis: Analysis
    figures: list[AuditedFigure]
    findings: list[Finding]


def audit(analysis: Analysis) -> Audit:
    station, band = analysis.station, analysis.bands[0]
    _refuse_what_cannot_be_audited(analysis)
    given = station.filed.figures
    rights = {name: result_of(band, name) or 0.0 for name in given}
    filed = [_likeliest(name, figure, rights[name]) for name, figure in given.items()]
    causes = find_causes(analysis, filed, rights)
    figures = [
        _audited(each, given[each.name], band, rights[each.name], causes.get(each.name))
        for each in filed
    ]
    doubts = tag_with_station(station.file, _ambiguities(analysis, figures))
    return Audit(analysis, figures, sort_findings([*warnings_on_figures(analysis), *doubts]))


def _likeliest(name: str, figure: Figure, right: float) -> FiledFigure:
    readings = [FiledFigure(name, each, float(figure.unit_size)) for each in figure.readings]
    near = (each for each in readings if right / _NEAR_RATIO < each.value < right * _NEAR_RATIO)
    return next(near, readings[0])


def _ambiguities(analysis: Analysis, figures: list[AuditedFigure]) -> list[Finding]:
    station, findings = analysis.station, []
    for figure in figures:
        readings = station.filed.figures[figure.name].readings
        if readings[1:] and not figure.agrees and not figure.cause:
            message = (
                f"filed.{figure.name} is ambiguous, as a comma can mark thousands or decimals; it "
                f"was taken as {figure.printed:f}, so write "
                f"{listed((f'{each:f}' for each in readings), 'or')} to settle it"
            )
            findings.append(
                station.location("filed", figure.name).warning("ambiguous_value", message)
            )
    return findings


def _refuse_what_cannot_be_audited(analysis: Analysis) -> None:
    station = analysis.station
    if not station.filed.figures:
        message = (
            "there is nothing to audit; add 'filed:' with the old exhibit's figures below it, "
            "such as 'near_field: 1.04'"
        )
        raise RadhazError(station.location("filed").error("missing_key", message))
    if len(analysis.bands) > 1:
        message = "filed figures belong to one transmitter; audit each in a file of its own"
        raise RadhazError(station.location("filed").error("conflict", message))
    faults = []
    for name in station.filed.figures:
        if result_of(analysis.bands[0], name) is not None:
            continue
        if station.antenna.has_feed:
            code, remedy = "missing_key", f"add antenna.{name}_diameter"
        else:
            code, remedy = "conflict", f"a {station.antenna.kind} antenna has none, so remove it"
        message = f"filed.{name} has no figure to stand beside; {remedy}"
        faults.append(station.location("filed", name).error(code, message))
    if faults:
        raise RadhazError(*faults)


def _audited(
    figure: FiledFigure, given: Figure, band: Band, right: float, cause: str | None
) -> AuditedFigure:
    limits, agrees = band.limits_mw_cm2, figure.agrees_with(right)
    changes = tuple(
        tier
        for tier in TIERS
        if figure.name in DENSITIES
        and is_above(figure.value, limits[tier]) != is_above(right, limits[tier])
    )
    # A larger area spreads the power; everything else is worse when it is larger.
    understated = figure.value > right if figure.name == "area_m2" else figure.value < right
    return AuditedFigure(
        figure.name,
        figure.printed * given.unit_size,
        right if given.unit else figure.as_printed(right),
        agrees,
        cause,
        None if agrees or cause in MISLABELED_AREAS else understated,
        changes,
        figure.printed,
        given.unit,
        figure.as_printed(right),
    )
