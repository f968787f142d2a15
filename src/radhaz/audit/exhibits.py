"""Audits an old exhibit as it is, with no station file written."""

from dataclasses import dataclass, field, replace

from radhaz.audit.figures import Audit, audit
from radhaz.audit.verdicts import AuditedVerdict, check_verdict
from radhaz.exposure.analysis import analyze
from radhaz.findings import Finding, RadhazError, sort_findings
from radhaz.importing.source_file import is_station_file, read_stations
from radhaz.importing.trial_load import TrialLoad, try_loading
from radhaz.importing.verdicts import VerdictStatement
from radhaz.spreadsheet.cells import Origin
from radhaz.statements.candidates import NO_LABEL, CandidateStation, make_candidate
from radhaz.statements.statement import DUTY, Statement, is_filed
from radhaz.station.load import load_station

_AUDITED_TOPICS = ("exhibit", "filing.", "antenna.", "transmitter.", "filed.")
_DUTY_BASIS = f"{DUTY}_basis"


@dataclass
class Audits:
    """The audit of each transmitter in one file, and the findings of them all."""

    audits: list[Audit] = field(default_factory=list)
    origins: list[dict[str, str]] = field(default_factory=list)
    """For each audit, where each key's value stands in the exhibit."""
    not_compared: list[list[str]] = field(default_factory=list)
    """For each audit, the figures that were read but are in doubt, or lack an input."""
    findings: list[Finding] = field(default_factory=list)


def audit_file(file: str) -> Audits:
    """Audit a station file's filed figures, or those of each transmitter in an old exhibit."""
    if is_station_file(file):
        return _audit_station_file(file)
    contents = read_stations(file)
    # A part that could not be read may hold a figure that differs.
    audits = Audits(findings=[each for each in contents.findings if each.severity == "error"])
    for candidate in contents.candidates:
        for statements in candidate.transmitters:
            alone = [each for each in statements if each.topic != "simultaneous"]
            _add_audit(audits, make_candidate(candidate.origin, [alone]))
    audits.findings = sort_findings(audits.findings)
    return audits


def _audit_station_file(file: str) -> Audits:
    audited = audit(analyze(load_station(file)))
    return Audits([audited], origins=[{}], not_compared=[[]], findings=audited.findings)


def _add_audit(audits: Audits, candidate: CandidateStation) -> None:
    """Add the audit of a station with one transmitter, or else the reasons why there is none."""
    statements = [each for each in candidate.statements if each.topic.startswith(_AUDITED_TOPICS)]
    trial = try_loading(_with_duty_basis(statements))
    audits.findings += trial.questions
    if not trial.station or not trial.station.filed.figures:
        audits.findings.append(_explain_no_audit(trial, candidate.origin))
        return
    try:
        audited = audit(analyze(trial.station))
    except RadhazError as error:
        audits.findings += [_at_source(each, trial, candidate.origin) for each in error.findings]
        return
    audits.findings += [_at_source(each, trial, candidate.origin) for each in audited.findings]

    left_out = _find_not_compared(trial, audited)
    audits.findings += [_explain_not_compared(each) for each in left_out.values()]
    audits.audits.append(replace(audited, verdicts=_check_verdicts(candidate, trial, audited)))
    audits.origins.append(_origins_by_topic(trial))
    audits.not_compared.append(list(left_out))


def _check_verdicts(
    candidate: CandidateStation, trial: TrialLoad, audited: Audit
) -> list[AuditedVerdict]:
    """Check each verdict that the exhibit prints, but for one on a line that is in doubt."""
    band = audited.analysis.bands[0]
    # A label may name both the feed and the subreflector, and its figure shows which was meant.
    figures = {(each.origin, each.topic) for each in trial.statements if each.is_live}
    in_doubt = {each.origin for each in trial.in_doubt}
    verdicts = []
    for each in candidate.statements:
        if not isinstance(each, VerdictStatement):
            continue
        region = each.region
        if region == "feed" and (each.origin, "filed.subreflector") in figures:
            region = "subreflector"
        limits = () if each.origin in in_doubt else each.limits
        verdict = check_verdict(band, region, each.text, each.origin.name, each.complies, limits)
        verdicts.append(verdict)
    return verdicts


def _with_duty_basis(statements: list[Statement]) -> list[Statement]:
    """Give a duty cycle a basis. A new exhibit must state one, but an audit takes it as filed."""
    live = {each.topic: each for each in statements if each.is_live}
    if DUTY not in live or _DUTY_BASIS in live:
        return statements
    return [*statements, replace(live[DUTY], topic=_DUTY_BASIS, text="as filed")]


def _at_source(finding: Finding, trial: TrialLoad, station_origin: Origin) -> Finding:
    """Move a finding from the file that was never written to its cell or line of the exhibit."""
    statement = trial.statement_at(finding)
    origin = statement.origin if statement else station_origin
    # The tree's locations name a statement's cell or line already.
    message = finding.message if statement else f"{origin.name}: {finding.message}"
    at = origin.location
    return Finding(
        at.file, at.line, at.column, finding.severity, finding.code, message, at.source_line
    )


def _origins_by_topic(trial: TrialLoad) -> dict[str, str]:
    return {
        each.topic: each.origin.name
        for each in trial.statements
        if each.is_live and each.origin.name != NO_LABEL
    }


def _find_not_compared(trial: TrialLoad, audited: Audit) -> dict[str, Statement]:
    """Return the figures that were read but are not in the audit, by their names."""
    compared = {figure.name for figure in audited.figures}
    left_out = {}
    for each in trial.statements:
        name = each.topic.removeprefix("filed.")
        if is_filed(each.topic) and name not in compared:
            left_out[name] = each
    return left_out


def _explain_not_compared(figure: Statement) -> Finding:
    message = (
        f"{figure.label.text} is not compared, as {figure.set_aside or 'it is in doubt'}; import "
        "the exhibit, fill in the file that is written, and audit that"
    )
    return figure.origin.error("missing_key" if figure.set_aside else "value_in_doubt", message)


def _explain_no_audit(trial: TrialLoad, origin: Origin) -> Finding:
    lacking = list(trial.missing)
    if trial.station:
        lacking.append("its results")
    why = f"{', '.join(lacking)} could not be read" if lacking else "a value is in doubt"
    message = (
        f'this antenna is not audited, as {why}; run: radhaz import "{origin.location.file}", fill '
        "in the file that it writes, and audit that"
    )
    return origin.error("missing_key", message)
