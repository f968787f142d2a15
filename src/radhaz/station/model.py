"""The station file, defined once: for validation, for the JSON Schema and for the docs."""

from typing import Annotated, Any

from pydantic import Field, PrivateAttr

from radhaz.findings import Finding, Location
from radhaz.station.frequency_bands import QuotedAt
from radhaz.station.names import Tier, labeled
from radhaz.station.sections.antenna import Antenna
from radhaz.station.sections.base import ONE_OR_MANY, TIER, Section, optional, section
from radhaz.station.sections.controls import ListedControl
from radhaz.station.sections.filed import Filed
from radhaz.station.sections.filing import Certification, Filing, ScheduleB
from radhaz.station.sections.site import Site
from radhaz.station.sections.transmitter import Transmitter
from radhaz.station.value_types import Count, FilePath, Flag, ParseState, Text
from radhaz.station.warning_codes import Acceptable
from radhaz.yamlfile.sources import Sources
from radhaz.yamlfile.tree import KeyPath, Node

FORMAT_VERSION = 1
MAX_TRANSMITTERS = 6


class Station(Section):
    """One antenna, for a radiation hazard exhibit."""

    version: Annotated[int, Count(FORMAT_VERSION)] = optional(
        "The version of this file format. Default: 1.", 1
    )
    exhibit: Annotated[str, Text("D1", 60)] = Field(description="The exhibit's label, as typed.")
    filing: Filing = section(Filing, "The application that the exhibit belongs to.")
    limit: Annotated[Tier, TIER] = optional(
        "The tier that the sheet is assessed against. Default: occupational.", "occupational"
    )
    supplement: Annotated[bool, Flag()] = optional(
        "Whether to print the supplement. Default: true.", True
    )
    antenna: Antenna = Field(description="The antenna: its size, and its efficiency or gain.")
    transmitter: Transmitter | None = optional("What feeds the antenna.")
    transmitters: Annotated[tuple[Transmitter, ...], ONE_OR_MANY] = optional(
        f"In place of transmitter: a list of up to {MAX_TRANSMITTERS}, each with the same keys "
        "and its own sheet.",
        (),
    )
    simultaneous: Annotated[bool, Flag()] = optional(
        "Whether the transmitters can be on at once, so that their shares of each limit add up. "
        "Needed with two or more.",
        False,
    )
    site: Site = section(Site, "Where the antenna stands, for the keep-out distance.")
    controls: Annotated[tuple[ListedControl, ...], ONE_OR_MANY] = optional(
        "What the applicant really does on site. The exhibit states these and nothing else. "
        "A list of named controls, and of own words as text and regions.",
        (),
    )
    notes: Annotated[
        tuple[Annotated[str, Text("a paragraph of your own", 20_000, paragraphs=True)], ...],
        ONE_OR_MANY,
    ] = optional(
        "Paragraphs of the applicant's own. They are always printed, and never as a measure.", ()
    )
    logo: Annotated[str | None, FilePath("logo.png")] = optional(
        "A PNG, JPEG or SVG file, printed at the top of each sheet and of the bound filing."
    )
    templates: Annotated[str | None, FilePath("house-style")] = optional(
        "A folder whose files replace the shipped templates of the same name. --templates wins."
    )
    accept: Annotated[tuple[Annotated[str, Acceptable()], ...], ONE_OR_MANY] = optional(
        "The codes of warnings that you have weighed, so that they no longer fail --strict.", ()
    )
    certification: Certification | None = optional("Prints a block with a blank signature line.")
    schedule_b: ScheduleB = section(
        ScheduleB, "What Form 312, Schedule B says. Checked, not printed."
    )
    filed: Filed = section(Filed, "Figures printed in an earlier exhibit, for radhaz audit.")

    _reading: ParseState = PrivateAttr()

    def model_post_init(self, context: Any) -> None:
        self._reading = context

    @property
    def all_transmitters(self) -> tuple[Transmitter, ...]:
        return (self.transmitter,) if self.transmitter else self.transmitters

    @property
    def label(self) -> str:
        return labeled(self.exhibit)

    @property
    def tree(self) -> Node:
        """The files' text, merged."""
        return self._reading.root

    @property
    def sources(self) -> Sources:
        return self._reading.sources

    @property
    def file(self) -> str:
        return self._reading.root.location.file

    @property
    def warnings(self) -> list[Finding]:
        """Doubts that came up in reading the file."""
        return list(self._reading.findings)

    def location(self, *path: str | int) -> Location:
        """Where the key stands, or else the nearest key above it."""
        node = self._reading.root.trail(path)[-1]
        return node.location if isinstance(node.value, str) else node.key_location

    def as_typed(self, *path: str | int) -> str:
        node = self._reading.root.find(path)
        if node and isinstance(node.value, list):
            return ", ".join(str(item.value) for item in node.value)
        return str(node.value) if node else ""

    @property
    def values(self) -> dict[KeyPath, Any]:
        """Each value that the files give, as it was read."""
        return self._reading.values

    def transmitter_location(self, index: int, key: str) -> Location:
        """Where a transmitter's key stands, or the antenna's key that it relies on."""
        own = ("transmitter", key) if self.transmitter else ("transmitters", index, key)
        inherited = key in ("gain", "efficiency") and not self._reading.root.find(own)
        return self.location("antenna", key) if inherited else self.location(*own)

    def efficiency_and_gain_dbi(
        self, transmitter: Transmitter
    ) -> tuple[float | None, float | None]:
        own = transmitter.efficiency, transmitter.gain_dbi
        return own if own != (None, None) else (self.antenna.efficiency, self.antenna.gain_dbi)

    def gain_quoted_at(self, transmitter: Transmitter) -> QuotedAt | None:
        """The antenna's gain_frequency goes with the antenna's gain, where it has one."""
        is_anothers = transmitter.gain_dbi is not None and self.antenna.gain_dbi is not None
        return transmitter.gain_frequency_ghz or (
            None if is_anothers else self.antenna.gain_frequency_ghz
        )
