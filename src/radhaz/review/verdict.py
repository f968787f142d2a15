"""Whether an exhibit may state compliance, and why not. Every output reads this one verdict."""

from dataclasses import dataclass, replace

from radhaz.exposure.analysis import Analysis
from radhaz.findings import Finding, sort_findings
from radhaz.review import ambiguous_inputs, coverage, plausibility, siting
from radhaz.review.concern import Concern
from radhaz.review.schedule_b import schedule_b_mismatches

_MISMATCHES = (schedule_b_mismatches, ambiguous_inputs.gain_efficiency_mismatch)
_DOUBTS = (
    *_MISMATCHES,
    ambiguous_inputs.gain_frequency_needed,
    ambiguous_inputs.duty_cycle_window,
    ambiguous_inputs.scan_power_needed,
    ambiguous_inputs.max_scan_needed,
    ambiguous_inputs.unused_gain,
)
_CAUTIONS = (
    plausibility.unusual_efficiency,
    plausibility.small_aperture,
    plausibility.unusual_power,
    plausibility.receive_band,
    siting.low_elevation,
    siting.incomplete_site,
)
_CHECKS = (
    ambiguous_inputs.review_measures,
    coverage.feed_not_evaluated,
    *_DOUBTS,
    *_CAUTIONS,
    plausibility.unbound_filing,
)


@dataclass(frozen=True)
class Verdict:
    reasons: list[Concern]
    """Why the exhibit is a draft."""
    findings: list[Finding]
    """Every warning, the reasons among them. A sound station gets none."""

    @property
    def is_draft(self) -> bool:
        return bool(self.reasons)

    @property
    def reason_codes(self) -> list[str]:
        return list(dict.fromkeys(reason.code for reason in self.reasons))


def judge(analysis: Analysis) -> Verdict:
    concerns = list(dict.fromkeys(each for check in _CHECKS for each in check(analysis)))
    return Verdict([each for each in concerns if each.makes_draft], _findings(analysis, concerns))


def doubts_of_figures(analysis: Analysis) -> list[Concern]:
    """The reasons that say the levels may be too low, as against the measures too few."""
    return [each for check in _DOUBTS for each in check(analysis) if each.makes_draft]


def warnings_on_figures(analysis: Analysis) -> list[Finding]:
    """For an audit, which is of the figures alone and makes no exhibit."""
    checks = (*_MISMATCHES, *_CAUTIONS, siting.boundary_too_close)
    concerns = [replace(each, makes_draft=False) for check in checks for each in check(analysis)]
    return _findings(analysis, concerns)


def _findings(analysis: Analysis, concerns: list[Concern]) -> list[Finding]:
    station = analysis.station
    found = [(finding, False) for finding in station.warnings]
    found += [(each.finding(), each.makes_draft) for each in concerns]
    return sort_findings(
        replace(
            finding, station=station.file, accepted=finding.code in station.accept and not is_reason
        )
        for finding, is_reason in found
    )
