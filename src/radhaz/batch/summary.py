"""What a task gives, and the part that a build remembers for the next one."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from radhaz.findings import Finding, Location
from radhaz.pages.brief import StudyBrief
from radhaz.review.filing import FilingId, Member, Stated, filing_id
from radhaz.yamlfile.sources import Sources


class Spot(NamedTuple):
    """A place by the number of its source, since a file's name depends on where we are run."""

    source: int
    line: int | None
    column: int | None
    source_line: str

    @classmethod
    def of(cls, location: Location | Finding, sources: Sources) -> "Spot":
        source = [each.file for each in sources].index(location.file)
        return cls(source, location.line, location.column, location.source_line)

    def location(self, sources: Sources) -> Location:
        return Location(sources[self.source].file, self.line, self.column, self.source_line)


class Remark(NamedTuple):
    spot: Spot
    code: str
    message: str
    accepted: bool = False

    def finding(self, sources: Sources, station: str | None) -> Finding:
        finding = self.spot.location(sources).warning(self.code, self.message)
        return replace(finding, station=station, accepted=self.accepted)


@dataclass(frozen=True)
class Summary:
    exhibit: str
    exhibit_spot: Spot
    call_sign: str | None
    filing_type: str | None
    draft: bool
    figures: dict[str, str]
    """The main results, as printed."""
    warnings: list[Remark]
    # The records of the first release have none of the fields below.
    draft_reasons: list[str] = field(default_factory=list)
    accept: list[str] = field(default_factory=list)
    file_number: str | None = None
    filing_name: str | None = None
    site_name: str | None = None
    shared: dict[str, tuple[str, Spot]] = field(default_factory=dict)
    """What it says under ``filing`` that the other members should say alike."""
    has_own_templates: bool = False

    @property
    def filing(self) -> FilingId | None:
        return filing_id(self.file_number, self.filing_name, self.call_sign, self.filing_type)

    @property
    def filing_title(self) -> str:
        name = self.filing_name or " ".join(filter(None, (self.call_sign, self.filing_type)))
        return ", ".join(filter(None, (name, self.file_number)))

    def findings(self, sources: Sources) -> list[Finding]:
        return [each.finding(sources, sources[-1].file) for each in self.warnings]

    def as_member(self, sources: Sources) -> Member | None:
        label = Stated(self.exhibit, self.exhibit_spot.location(sources))
        shared = {
            key: Stated(text, spot.location(sources)) for key, (text, spot) in self.shared.items()
        }
        return self.filing and Member(self.filing, sources[-1].file, label, shared, self.accept)


@dataclass(frozen=True)
class StudySummary:
    brief: StudyBrief
    warnings: list[Remark]
    members: list[str] = field(default_factory=list)
    """Their files, as seen from the output folder."""

    def findings(self, sources: Sources) -> list[Finding]:
        """``sources`` are all the members', one after another."""
        return [each.finding(sources, None) for each in self.warnings]


@dataclass(frozen=True)
class Result:
    summary: Summary | None = None
    study: StudySummary | None = None
    errors: list[Finding] = field(default_factory=list)
    broken: list[str] = field(default_factory=list)
    """The stations whose own faults kept a site from being studied."""
    html: str = ""
    pdf: bytes = b""
