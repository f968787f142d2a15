"""Plans the site studies. None is ever made with a member missing."""

from pathlib import Path

from radhaz.files import display_path
from radhaz.findings import Finding
from radhaz.output.document import Study, needs
from radhaz.output.exhibits import source_digests
from radhaz.output.fingerprint import fingerprint
from radhaz.output.folder import OutputFolder
from radhaz.output.manifest import Record
from radhaz.output.names import study_paths
from radhaz.output.request import Request
from radhaz.output.tasks import StudyTask
from radhaz.pages.site_study import StudyBrief
from radhaz.project.load import Project
from radhaz.project.sites import SiteGroup
from radhaz.project.tables import is_table


def plan_studies(project: Project, folder: OutputFolder, request: Request) -> list[Study]:
    """Return a study for each site of the project."""
    studies = []
    # Named among all their neighbors, so that a name does not depend on which were asked for.
    paths = dict(zip(project.nearby_sites, study_paths(project.nearby_sites), strict=True))
    for site in project.sites:
        path = paths[site]
        study = _plan_study(site, path, request.html)
        if study.needs_rendering and not request.force and study.is_up_to_date_in(folder):
            study.is_current = True
            study.record = folder.records[path]
        studies.append(study)
    return studies


def _plan_study(site: SiteGroup, path: str, has_html: bool) -> Study:
    style = site.members[0].style
    contents = [source_digests(member) for member in site.members]
    left_out = site.study.left_out if site.study else ()
    names_left_out = [(station.label, Path(station.file).name) for station in left_out]
    record = Record(fingerprint(style and style.digest, site.name, contents, names_left_out))
    # A member whose logo cannot be read can still be added up, but not printed.
    broken = dict.fromkeys([*site.missing, *(each for each in site.members if each.errors)])
    study = Study(
        site,
        path,
        record,
        why_not_built="the site could not be studied",
        blocker=needs([station.file for station in broken], "fixed"),
        errors=list(site.errors),
        has_html=has_html,
        has_kml=bool(site.study and site.study.origin),
    )
    if site.study and style:
        task = StudyTask(display_path(site.home), site.study, site.stations)
        study.job = lambda: (task, style)
    return study


def brief_of(study: Study) -> StudyBrief | None:
    """Return what a study found in short, if it is up to date."""
    result = study.record.study_result
    return result.brief if result else None


def warnings_of(study: Study) -> list[Finding]:
    """Return a study's warnings, if it is up to date."""
    result = study.record.study_result
    findings = result.findings(study.subject.stations) if result else []
    # Rows may have moved since the warnings were saved, which rebuilds nothing.
    if study.subject.study and any(is_table(each.file) for each in findings):
        return study.subject.study.findings
    return findings
