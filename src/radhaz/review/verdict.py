"""Whether an exhibit may state compliance, and why not. Every output reads this one verdict."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from radhaz.exposure.analysis import Analysis
from radhaz.findings import Finding, sort_findings
from radhaz.review import ambiguous_inputs, coverage, plausibility, unusual_site
from radhaz.review.concern import Concern
from radhaz.review.conditions import Condition, explain_boundary, is_boundary_inside
from radhaz.review.look_angles import check_look_angles
from radhaz.review.measures import review_measures
from radhaz.review.schedule_b import check_schedule_b
from radhaz.station.model import Station

_Check = Callable[[Analysis], Iterator[Concern]]

_MISMATCHES = (check_schedule_b, check_look_angles, ambiguous_inputs.check_gain_against_efficiency)
# These make a draft only where the other reading of an input would matter.
_DOUBTS = (
    *_MISMATCHES,
    ambiguous_inputs.check_gain_frequency,
    ambiguous_inputs.check_duty_cycle_window,
    ambiguous_inputs.check_scan_power,
    ambiguous_inputs.check_max_scan,
    ambiguous_inputs.check_unused_gain,
)
# On the side of less exposure, these make a draft until they are accepted.
_UNUSUAL_VALUES = (
    plausibility.check_efficiency,
    plausibility.check_power,
    plausibility.check_losses,
    plausibility.check_feed_size,
    unusual_site.check_occupational_places,
    unusual_site.check_antennas_are_summed,
    unusual_site.check_pointing_is_no_arc,
)
# These never make a draft.
_CAUTIONS = (
    plausibility.check_aperture_size,
    plausibility.check_transmit_band,
    unusual_site.check_elevation,
    unusual_site.check_site_is_whole,
)
_CHECKS = (
    coverage.feed_not_evaluated,
    *_DOUBTS,
    *_UNUSUAL_VALUES,
    *_CAUTIONS,
    unusual_site.check_placeholders,
    plausibility.check_certification,
)


@dataclass(frozen=True)
class Verdict:
    """What the checks made of one station."""

    conditions: list[Condition]
    """What the statement of compliance rests on."""
    reasons: list[Concern]
    """Why the exhibit is a draft."""
    findings: list[Finding]
    """Every warning, the reasons among them. A sound station gets none."""

    @property
    def is_draft(self) -> bool:
        return bool(self.reasons)

    @property
    def reason_codes(self) -> list[str]:
        """Return the reasons' codes, each once."""
        return list(dict.fromkeys(reason.code for reason in self.reasons))


def judge(analysis: Analysis) -> Verdict:
    """Run every check on a station, and return its verdict."""
    conditions, concerns = review_measures(analysis)
    concerns += _run_checks(_CHECKS, analysis)
    # Transmitters that share a line of the file can raise the same concern.
    concerns = [_weigh_acceptance(each, analysis.station) for each in dict.fromkeys(concerns)]
    # Where the site is needed, that says more than that it is incomplete.
    if any(concern.code == "site_needed" for concern in concerns):
        concerns = [concern for concern in concerns if concern.code != "incomplete_site"]
    reasons = [concern for concern in concerns if concern.makes_draft]
    return Verdict(conditions, reasons, _list_findings(analysis.station, concerns))


def doubts_of_figures(analysis: Analysis) -> list[Concern]:
    """Return the reasons that say the levels may be too low, as against the measures too few."""
    concerns = _run_checks((*_DOUBTS, *_UNUSUAL_VALUES), analysis)
    weighed = [_weigh_acceptance(concern, analysis.station) for concern in concerns]
    return [concern for concern in weighed if concern.makes_draft]


def warnings_on_figures(analysis: Analysis) -> list[Finding]:
    """Return the warnings for an audit, which is of the figures alone and so makes no draft."""
    concerns = list(_run_checks((*_MISMATCHES, *_UNUSUAL_VALUES, *_CAUTIONS), analysis))
    if is_boundary_inside(analysis) and not analysis.station.site.words_beyond_boundary:
        concerns.append(explain_boundary(analysis))
    warnings = [replace(concern, makes_draft=False) for concern in concerns]
    return _list_findings(analysis.station, warnings)


def _run_checks(checks: Iterable[_Check], analysis: Analysis) -> Iterator[Concern]:
    for check in checks:
        yield from check(analysis)


def _weigh_acceptance(concern: Concern, station: Station) -> Concern:
    """Make an unusual value a reason for a draft, unless the station accepts it."""
    if not concern.needs_accepting or concern.code in station.accept:
        return concern
    remedy = f"{concern.remedy}; if it is right as it stands, add {concern.code} under accept"
    return replace(concern, remedy=remedy, makes_draft=True)


def _list_findings(station: Station, concerns: list[Concern]) -> list[Finding]:
    """Return the warnings from loading and from the checks, with those that are accepted marked.

    What is still a reason for a draft has not been accepted, whatever the station lists.
    """
    findings = []
    for warning in station.warnings:
        is_accepted = warning.code in station.accept
        findings.append(replace(warning, station=station.file, accepted=is_accepted))
    for concern in concerns:
        is_accepted = concern.code in station.accept and not concern.makes_draft
        findings.append(replace(concern.finding(), station=station.file, accepted=is_accepted))
    return sort_findings(findings)
