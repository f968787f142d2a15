"""Audits an old exhibit as it is, with no station file written."""

from dataclasses import dataclass, field, replace

import radhaz
from radhaz.audit.figures import Audit, audit
from radhaz.exposure.analysis import analyze
from radhaz.findings import Finding, RadhazError, sort_findings
from radhaz.importing.candidates import NO_LABEL, as_station
from radhaz.importing.cells import Origin
from radhaz.importing.source_file import is_station_file, read_stations
from radhaz.importing.statements import DUTY, CandidateStation, Statement
from radhaz.importing.trial_load import load

_AUDITED = ("exhibit", "filing.", "antenna.", "transmitter.", "filed.")


@dataclass
class Audits:
    audits: list[Audit] = field(default_factory=list)
    origins: list[dict[str, str]] = field(default_factory=list)
    """For each audit, where each key's value stands in the exhibit."""
    not_compared: list[list[str]] = field(default_factory=list)
    """For each audit, the figures that were read but are in doubt, or lack an input."""
    findings: list[Finding] = field(default_factory=list)


def audit_file(file: str) -> Audits:
    if is_station_file(file):
        audited = audit(analyze(radhaz.load_station(file)))
        return Audits([audited], [{}], [[]], audited.findings)
    done = Audits()
    for draft in read_stations(file).drafts:
        for sheet in draft.sheets:
            own = [each for each in sheet if each.topic != "simultaneous"]
            _audit(as_station(CandidateStation(draft.origin, [], sheets=[own])), done)
    done.findings = sort_findings(done.findings)
    return done


def _audit(draft: CandidateStation, done: Audits) -> None:
    statements = [each for each in draft.statements if each.topic.startswith(_AUDITED)]
    loaded, origin = load(_with_basis(statements)), draft.origin
    done.findings += loaded.questions
    if not loaded.station or not loaded.station.filed.figures:
        lacks = [*loaded.missing, *["its results"] * bool(loaded.station)]
        why = f"{', '.join(lacks)} could not be read" if lacks else "a value is in doubt"
        done.findings.append(origin.error("missing_key", _not_audited(origin, why)))
        return
    try:
        audited = audit(analyze(loaded.station))
        findings = audited.findings
    except RadhazError as error:
        audited, findings = None, list(error.findings)
    for finding in findings:
        statement = loaded.statement_at(finding)
        at = statement.origin if statement else origin
        tell = at.error if finding.severity == "error" else at.warning
        done.findings.append(tell(finding.code, loaded.in_source_terms(finding.message)))
    if audited:
        done.audits.append(audited)
        read = (each for each in loaded.statements if each.is_live and each.origin.name != NO_LABEL)
        done.origins.append({each.topic: each.origin.name for each in read})
        compared = {f"filed.{figure.name}" for figure in audited.figures}
        left = {
            each.topic: each
            for each in loaded.statements
            if each.topic.startswith("filed.") and each.topic not in compared
        }
        done.not_compared.append([topic.removeprefix("filed.") for topic in left])
        done.findings += map(_not_compared, left.values())


def _not_compared(figure: Statement) -> Finding:
    message = (
        f"{figure.label.text} is not compared, as {figure.set_aside or 'it is in doubt'}; import "
        "the exhibit, fill in the file that is written, and audit that"
    )
    return figure.origin.error("missing_key" if figure.set_aside else "value_in_doubt", message)


def _not_audited(origin: Origin, why: str) -> str:
    return (
        f'this antenna is not audited, as {why}; run: radhaz import "{origin.location.file}", fill '
        "in the file that it writes, and audit that"
    )


def _with_basis(statements: list[Statement]) -> list[Statement]:
    """A new exhibit must say what limits its duty cycle. An audit takes it as it was filed."""
    topics = {each.topic: each for each in statements if each.is_live}
    if DUTY not in topics or f"{DUTY}_basis" in topics:
        return statements
    return [*statements, replace(topics[DUTY], topic=f"{DUTY}_basis", text="as filed")]
