"""What holds across the stations of one filing."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from radhaz.findings import Finding, Location, quoted


class FilingId(NamedTuple):
    by: Literal["file_number", "name", "call_sign"]
    text: str
    """In capitals."""
    type: str = ""


class Stated(NamedTuple):
    text: str
    location: Location
    """It may stand in a defaults file."""


class Member(NamedTuple):
    filing: FilingId
    file: str
    exhibit: Stated
    shared: dict[str, Stated]
    """What it says under ``filing`` that every member should say alike."""
    accept: list[str]

    def warning(self, location: Location, code: str, message: str) -> Finding:
        finding = location.warning(code, message)
        return replace(finding, station=self.file, accepted=code in self.accept)


def filing_id(
    file_number: str | None, name: str | None, call_sign: str | None, kind: str | None
) -> FilingId | None:
    """With none of these there is no telling which stations belong together."""
    if file_number:
        return FilingId("file_number", file_number.upper())
    if name:
        return FilingId("name", name.upper())
    return FilingId("call_sign", call_sign.upper(), (kind or "").upper()) if call_sign else None


def exhibit_order(label: str) -> list[str | int]:
    """D2 comes before D10, and 'Exhibit D2' is D2."""
    parts = re.split(r"([0-9]+)", label.casefold().removeprefix("exhibit").strip())
    return [int(part) if n % 2 else part for n, part in enumerate(parts)]


def disagreements(members: Iterable[Member]) -> Iterator[Finding]:
    """Each label that is already taken, and each value that is not the first member's."""
    labels: dict[object, Member] = {}
    firsts: dict[object, Member] = {}
    for member in sorted(members, key=lambda member: member.file):
        label = member.exhibit
        other = labels.setdefault((member.filing, *exhibit_order(label.text)), member)
        if other is not member:
            message = (
                f"{quoted(label.text)} is also the label of {other.file}, in the same filing; "
                "give each exhibit a label of its own"
            )
            yield member.warning(label.location, "duplicate_exhibit", message)
        for key, ours in member.shared.items():
            other = firsts.setdefault((member.filing, key), member)
            if ours.text.casefold() != other.shared[key].text.casefold():
                message = (
                    f"filing.{key} is {quoted(ours.text)} here, but "
                    f"{quoted(other.shared[key].text)} in {other.file}, in the same filing; "
                    "give it once, in a _defaults.yaml"
                )
                yield member.warning(ours.location, "filing_mismatch", message)
