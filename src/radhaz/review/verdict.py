"""Whether an exhibit may state compliance, and why not. Every output reads this one verdict."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from radhaz.exposure.analysis import Analysis
from radhaz.findings import Finding, sort_findings
from radhaz.review import ambiguous_inputs, coverage, plausibility, siting
from radhaz.review.concern import Concern
from radhaz.review.measures import check_measures
from radhaz.review.schedule_b import check_schedule_b
from radhaz.station.model import Station

_Check = Callable[[Analysis], Iterator[Concern]]

_MISMATCHES = (check_schedule_b, ambiguous_inputs.check_gain_against_efficiency)
# These make a draft only where the other reading of an input would matter.
_DOUBTS = (
    *_MISMATCHES,
    ambiguous_inputs.check_gain_frequency,
    ambiguous_inputs.check_duty_cycle_window,
    ambiguous_inputs.check_scan_power,
    ambiguous_inputs.check_max_scan,
    ambiguous_inputs.check_unused_gain,
)
# These never make a draft.
_CAUTIONS = (
    plausibility.check_efficiency,
    plausibility.check_aperture_size,
    plausibility.check_power,
    plausibility.check_transmit_band,
    siting.low_elevation,
    siting.incomplete_site,
)
_CHECKS = (
    check_measures,
    coverage.feed_not_evaluated,
    *_DOUBTS,
    *_CAUTIONS,
    plausibility.check_certification,
)


@dataclass(frozen=True)
class Verdict:
    """What the checks made of one station."""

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
    # Transmitters that share a line of the file can raise the same concern.
    concerns = list(dict.fromkeys(_run_checks(_CHECKS, analysis)))
    reasons = [concern for concern in concerns if concern.makes_draft]
    return Verdict(reasons, _list_findings(analysis.station, concerns))


def doubts_of_figures(analysis: Analysis) -> list[Concern]:
    """Return the reasons that say the levels may be too low, as against the measures too few."""
    return [concern for concern in _run_checks(_DOUBTS, analysis) if concern.makes_draft]


def warnings_on_figures(analysis: Analysis) -> list[Finding]:
    """Return the warnings for an audit, which is of the figures alone and so makes no draft."""
    checks = (*_MISMATCHES, *_CAUTIONS, siting.boundary_too_close)
    concerns = [replace(concern, makes_draft=False) for concern in _run_checks(checks, analysis)]
    return _list_findings(analysis.station, concerns)


def _run_checks(checks: Iterable[_Check], analysis: Analysis) -> Iterator[Concern]:
    for check in checks:
        yield from check(analysis)


def _list_findings(station: Station, concerns: list[Concern]) -> list[Finding]:
    """Return the warnings from loading and from the checks, with those that are accepted marked.

    A reason for a draft cannot be accepted.
    """
    findings = []
    for warning in station.warnings:
        is_accepted = warning.code in station.accept
        findings.append(replace(warning, station=station.file, accepted=is_accepted))
    for concern in concerns:
        is_accepted = concern.code in station.accept and not concern.makes_draft
        findings.append(replace(concern.finding(), station=station.file, accepted=is_accepted))
    return sort_findings(findings)
