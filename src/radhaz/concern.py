"""What a check or a reader finds that is no error. The table of warnings says what follows."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from radhaz.findings import Finding, Location
from radhaz.warning_codes import WARNINGS, Effect
from radhaz.words import Accept, Words, put_into_words


@dataclass(frozen=True)
class Concern:
    """One warning, before it is put into words."""

    code: str
    location: Location
    why: Words
    remedy: Words
    is_harmless: bool = False
    """Whether this case cannot hide any exposure, and so makes no draft whatever its code."""
    is_accepted: bool = False
    region: str | None = None
    unprintable: frozenset[str] = frozenset()
    """The characters of an unused heading or placemark that the exhibit's font lacks."""

    def accepted_by(self, codes: Collection[str]) -> "Concern":
        """Return the concern as it stands for a station that accepts these codes."""
        return replace(self, is_accepted=True) if self.code in codes else self

    @property
    def makes_draft(self) -> bool:
        effect = WARNINGS[self.code].effect
        if self.is_harmless or effect is Effect.NONE:
            return False
        return not (self.is_accepted and effect is Effect.DRAFT_UNTIL_ACCEPTED)

    def finding(self, station: str | None = None, document: str = "the exhibit") -> Finding:
        """Return the warning. One that still makes a draft does not count as accepted."""
        draft = document if self.makes_draft else ""
        warning = self.location.warning(self.code, self.why, self._whole_remedy, draft)
        return replace(warning, station=station, accepted=self.is_accepted and not draft)

    def for_a_page(self) -> tuple[str, str]:
        """Return the reason and the remedy with no row number, so that rows are free to move."""
        cell = self.location.cell and replace(self.location.cell, row=None)
        placemark = f"on the map, {self.location.within}: " if self.location.within else ""
        why = put_into_words((placemark, self.why), cell)
        why = "".join("?" if character in self.unprintable else character for character in why)
        return why, put_into_words(self._whole_remedy, cell)

    @property
    def _whole_remedy(self) -> Words:
        if self.makes_draft and WARNINGS[self.code].effect is Effect.DRAFT_UNTIL_ACCEPTED:
            return self.remedy, "; if it is right as it stands, ", Accept(self.code)
        return self.remedy
