"""The work on one station, site or filing. It touches no file, so any process can do it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from radhaz.batch.summary import Remark, Result, Spot, StudySummary, Summary
from radhaz.batch.tasks import ExhibitTask, FilingTask, StudyTask, Task
from radhaz.exposure.analysis import Analysis, analyze
from radhaz.findings import Finding, RadhazError, tag_with_station, unexpected
from radhaz.pages.numbers import format_main_figures
from radhaz.render.style import Style
from radhaz.review.verdict import Verdict, judge
from radhaz.station.load import parse_station
from radhaz.yamlfile.sources import Sources

if TYPE_CHECKING:
    from radhaz.review.site_study import SiteStudy


def work(task: Task, style: Style) -> Result:
    try:
        if isinstance(task, ExhibitTask):
            return _exhibit(task, style)
        return _study(task, style) if isinstance(task, StudyTask) else _filing(task, style)
    except RadhazError as error:
        errors = list(error.findings)
    except Exception as error:  # the others still build
        errors = [unexpected(task.file, error)]
    return Result(
        errors=tag_with_station(task.file, errors) if isinstance(task, ExhibitTask) else errors
    )


def _exhibit(task: ExhibitTask, style: Style) -> Result:
    analysis = analyze(parse_station(task.sources, style.templates.is_printable))
    verdict = judge(analysis)
    summary = _summary(analysis, verdict, style)
    if not task.render:
        if style.logo:
            from radhaz.render.logo import logo_address

            logo_address(style.logo, analysis.station.location("logo"))
        return Result(summary)
    from radhaz.render.pdf import renderer_for

    rendered = renderer_for(style.templates).exhibit(analysis, verdict, style)
    return Result(summary, html=rendered.html, pdf=rendered.pdf)


def _remarks(findings: list[Finding], sources: Sources) -> list[Remark]:
    return [Remark(Spot.of(f, sources), f.code, f.message, f.accepted) for f in findings]


def _summary(analysis: Analysis, verdict: Verdict, style: Style) -> Summary:
    station, filing, sources = analysis.station, analysis.station.filing, analysis.station.sources
    signer = filing.certification
    shared = {
        "applicant": filing.applicant,
        "frn": filing.frn,
        "type": filing.type,
        "certification": signer and (", ".join(str(v) for _, v in signer if v) or "left blank"),
    }
    return Summary(
        station.exhibit,
        Spot.of(station.location("exhibit"), sources),
        filing.call_sign,
        filing.type,
        verdict.is_draft,
        format_main_figures(analysis),
        _remarks(verdict.findings, sources),
        draft_reasons=verdict.reason_codes,
        accept=list(station.accept),
        file_number=filing.file_number,
        filing_name=filing.name,
        site_name=station.site.name,
        shared={
            key: (text, Spot.of(station.location("filing", key), sources))
            for key, text in shared.items()
            if text
        },
        has_own_templates=style.templates.override is not None,
    )


class BrokenMembers(RadhazError):
    """A site cannot be studied, for faults that are its stations' own."""


def studied(name: str, members: Sequence[Sources]) -> SiteStudy:
    from radhaz.review.site_study import study_site

    analyses, faults = [], list[Finding]()
    for sources in members:
        try:
            analyses.append(analyze(parse_station(sources)))
        except RadhazError as error:
            faults += error.findings
    if faults:
        raise BrokenMembers(*faults)
    return study_site(name, analyses)


def _study(task: StudyTask, style: Style) -> Result:
    from radhaz.pages.site_study import prepare_study, prepare_study_brief

    try:
        study = studied(task.name, task.members)
    except BrokenMembers as error:
        return Result(broken=list(dict.fromkeys(f.station or f.file for f in error.findings)))
    sources = tuple(source for each in task.members for source in each)
    summary = StudySummary(prepare_study_brief(study), _remarks(study.findings, sources))
    if not task.render:
        return Result(study=summary)
    from radhaz.render.pdf import renderer_for

    renderer = renderer_for(style.templates)
    logo = renderer.logo(style, parse_station(task.members[0])) if style.logo else None
    rendered = renderer.document(
        "site.html", vars(prepare_study(study)) | {"logo": logo}, task.file
    )
    return Result(study=summary, html=rendered.html, pdf=rendered.pdf)


def _filing(task: FilingTask, style: Style) -> Result:
    from radhaz.pages.front import BoundExhibit
    from radhaz.render.filing import render_filing

    analyses = [analyze(parse_station(sources)) for sources in task.members]
    members = [BoundExhibit(analysis, judge(analysis)) for analysis in analyses]
    return Result(pdf=render_filing(task.name, members, task.studies, task.pdfs, style))
