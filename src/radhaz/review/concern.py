"""What a check finds."""

from dataclasses import dataclass

from radhaz.findings import Finding, Location
from radhaz.station.names import Region


@dataclass(frozen=True)
class Concern:
    """One thing that a check found, its remedy, and whether it makes the document a draft."""

    code: str
    location: Location
    why: str
    remedy: str
    makes_draft: bool = False
    region: Region | None = None
    needs_accepting: bool = False
    """Whether it makes a draft until its code is under ``accept``: an unusual value that, if it
    is a mistake, hides some exposure."""

    def finding(self, document: str = "the exhibit") -> Finding:
        """Return the warning that tells the user of it."""
        so = f", so {document} is a DRAFT" if self.makes_draft else ""
        return self.location.warning(self.code, f"{self.why}{so}; {self.remedy}")
