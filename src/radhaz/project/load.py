"""Loads a project. Every command that takes several stations starts here."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from radhaz.files import display_path
from radhaz.findings import Finding, sort_findings, unexpected
from radhaz.project.discovery import Found, find_stations
from radhaz.project.filings import FilingGroup, LastCaptions, find_filings
from radhaz.project.sites import SiteGroup, find_sites
from radhaz.project.stations import EarlierLoads, LoadedStation, StationLoader
from radhaz.project.tables import split_row_path
from radhaz.review.filing import find_disagreements
from radhaz.review.table_rows import find_slips
from radhaz.station.model import Station
from radhaz.style.styles import Styles
from radhaz.style.templates import Templates


@dataclass(frozen=True)
class Project:
    """The stations under some paths, with their sites and filings.

    A site or a filing may have members outside those paths. They are loaded when it is first used.
    """

    found: Found
    asked: list[LoadedStation]
    """The stations under the paths."""
    _loader: StationLoader
    _built_before: LastCaptions

    @cached_property
    def stations(self) -> list[LoadedStation]:
        """Those that were asked for, and then those that only an earlier build was."""
        others = [path for path in self._built_before if path not in self.found.stations]
        return [*self.asked, *map(self._loader.load, others)]

    @cached_property
    def sites(self) -> list[SiteGroup]:
        return find_sites(self.stations, self._loader)

    @cached_property
    def filings(self) -> list[FilingGroup]:
        return find_filings(self.stations, self._loader, self._built_before)

    @property
    def errors(self) -> list[Finding]:
        """The errors of the paths and of the stations asked for."""
        of_stations = [error for station in self.asked for error in station.errors]
        return sort_findings([*self.found.findings, *of_stations])

    @property
    def table_warnings(self) -> list[Finding]:
        """The warnings of whole tables. One is accepted if any row of its table accepts it."""
        rows: dict[Path, list[Station]] = {}
        for station in self.asked:
            if station.analysis and (row := split_row_path(station.true_path)):
                rows.setdefault(row[0], []).append(station.analysis.station)
        warnings = []
        for path, table in self.found.tables.items():
            stations = rows.get(path, [])
            accepted = {code for station in stations for code in station.accept}
            for warning in (*table.warnings, *find_slips(stations)):
                warnings.append(replace(warning, accepted=warning.code in accepted))
        return warnings

    @property
    def own_templates(self) -> list[Templates]:
        """The user's folders of templates that the stations are printed with, each once."""
        styles = [station.style for station in self.stations if station.style]
        by_folder = {style.templates.override: style.templates for style in styles}
        return [templates for folder, templates in by_folder.items() if folder]

    def findings_of(self, station: LoadedStation) -> list[Finding]:
        """Return a station's own findings, and its disagreements with the rest of its filing."""
        return station.findings + self._disagreements.get(station.file, [])

    def site_of(self, station: LoadedStation) -> SiteGroup | None:
        """Return the site that a station stands on, if any."""
        return self._site_by_member.get(station)

    def site_findings(self) -> list[Finding]:
        """Study every site, and return the warnings, or the errors that prevent a study."""
        findings = []
        for site in self.sites:
            findings += site.faults
            try:
                if site.study:
                    findings += site.study.findings
            except Exception as error:  # a defect of ours must not stop the other sites
                findings.append(unexpected(display_path(site.home), error))
        return findings

    def all_findings(self) -> list[Finding]:
        """Return every finding of the paths, the stations asked for, and their sites."""
        findings = [*self.found.findings, *self.table_warnings]
        for station in self.asked:
            findings += self.findings_of(station)
        return sort_findings(findings + self.site_findings())

    @cached_property
    def _site_by_member(self) -> dict[LoadedStation, SiteGroup]:
        return {member: site for site in self.sites for member in site.members}

    @cached_property
    def _disagreements(self) -> dict[str | None, list[Finding]]:
        sound = [each.analysis.station for each in self.stations if each.analysis]
        by_file: dict[str | None, list[Finding]] = {}
        for finding in find_disagreements(sound):
            by_file.setdefault(finding.station, []).append(finding)
        return by_file


def load_project(
    paths: Sequence[Path] | Found,
    styles: Styles | None = None,
    built_before: LastCaptions | None = None,
    earlier_loads: EarlierLoads | None = None,
) -> Project:
    """Load, analyze and judge every station under the paths. No fault in a file is raised.

    ``styles`` reads the logos and templates, for a command that prints or checks them.
    ``built_before`` has the stations that an output folder already holds.
    ``earlier_loads`` saves loading a station again while its bytes are the same.
    """
    found = paths if isinstance(paths, Found) else find_stations(paths)
    loader = StationLoader(styles, found.tables, earlier_loads)
    asked = [loader.load(true_path, file.path) for true_path, file in found.stations.items()]
    return Project(found, asked, loader, built_before or {})
