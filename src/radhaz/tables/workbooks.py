"""The workbooks that radhaz writes: one to fill in, and an export. Text stays text in both."""

import datetime
import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from radhaz.review.table_rows import EXAMPLE_DIAMETER_M, EXAMPLE_POWER_W
from radhaz.statements.labels import kind_of
from radhaz.station.controls import CONTROLS
from radhaz.station.frequency_bands import FrequencyOrBand
from radhaz.station.names import USES
from radhaz.station.quantities import Quantity
from radhaz.station.value_types import Count
from radhaz.tables.headings import RESULT_PREFIX, heading_of, heading_of_control
from radhaz.words import CONTROL_PREFIX

_SHEET = "Stations"
_ROWS_READY = 1000
_NOTE_SIZE = {"width": 300, "height": 130}


class Column(NamedTuple):
    """One column of the workbook to fill in."""

    key: str
    note: str
    example: str | float | None = None
    choices: Sequence[str] = ()
    form_heading: str = ""
    """Schedule B's words and unit for it, where they are not the key's title."""

    @property
    def heading(self) -> str:
        if self.key.startswith(CONTROL_PREFIX):
            return heading_of_control(self.key.removeprefix(CONTROL_PREFIX))
        return self.form_heading or heading_of(self.key)

    @property
    def is_number(self) -> bool:
        """Whether a cell holds one number. A band of frequencies is text."""
        kind = kind_of(self.key)
        return isinstance(kind, Quantity | Count) and not isinstance(kind, FrequencyOrBand)


_NEEDED = (
    Column("exhibit", "The exhibit's label, which also names its PDF. Each row has its own.", "A"),
    Column("antenna.diameter", "The dish's diameter.", EXAMPLE_DIAMETER_M),
    Column("antenna.gain", "As on Schedule B.", 49.2, form_heading="Antenna gain, transmit (dBi)"),
    Column("antenna.gain_frequency", "At which that gain is quoted.", 14.25),
    Column(
        "transmitter.frequency",
        "One band, or one frequency, in MHz: 14 GHz is 14000.",
        "14000-14500",
        form_heading="Frequency band, transmit (MHz)",
    ),
    Column(
        "transmitter.power",
        "Of all carriers together, at its greatest. Count any rise for uplink power control.",
        EXAMPLE_POWER_W,
        form_heading="Total input power at antenna flange (W)",
    ),
)
_OF_THE_APPLICATION = (
    Column("filing.applicant", "The applicant's legal name."),
    Column(
        "filing.name",
        "Rows with the same name are bound into one PDF, with a front page.",
        "New application",
    ),
    Column(
        "filing.type",
        "LIC is a new license, MOD a modification, STA a temporary authority, AMD an amendment.",
        choices=("LIC", "MOD", "STA", "AMD"),
    ),
    Column("filing.call_sign", "Leave it empty for a new station."),
    Column("filing.file_number", "The FCC's, if the application has one."),
    Column("filing.certification.name", "Who signs the front page. Give the same in every row."),
    Column(
        "filing.certification.title",
        "With a name or a title, the front page has a line to sign on.",
    ),
)
_OF_THE_ANTENNA = (
    Column("use", "Empty is fixed, which includes a parked truck.", choices=USES),
    Column("antenna.id", "As on Schedule B."),
    Column("antenna.quantity", "How many identical antennas the row stands for."),
    Column("antenna.model", "Printed as typed."),
    Column(
        "antenna.type",
        "For a yagi, a helix, a patch, an omni or a dipole, leave the size empty.",
        choices=("single_reflector", "dual_reflector", "yagi", "helix", "patch", "omni", "dipole"),
    ),
    Column(
        "antenna.feed_diameter",
        "Of the feed's mouth. Without it, the feed is taken to be above the limits.",
    ),
    Column(
        "transmitter.eirp",
        "Beside a power, it is checked as Schedule B's.",
        form_heading="Total EIRP for all carriers (dBW)",
    ),
)
_OF_THE_SITE = (
    Column("site.name", "The site's name.", form_heading="Site ID"),
    Column("site.latitude", "Such as 39 22 36.0 N."),
    Column("site.longitude", "Such as 77 04 51.0 W."),
    Column("site.satellite_arc", "Such as 15 W - 139 W. It needs the latitude and longitude."),
    Column(
        "site.center_height",
        "Of the antenna's center, above the ground or the roof where people stand. Schedule B's "
        "height above ground is that of its top, so do not copy it.",
    ),
    Column("site.min_elevation", "Needed for a keep-out, if there is no arc."),
    Column(
        "site.boundary_distance",
        "To the fence, in the beam's direction. It is checked, which needs the height and the "
        "elevation. Leave it empty for an antenna on a roof.",
    ),
    Column(
        "site.beyond_boundary",
        "Only if the keep-out distance passes the fence: why nobody can be there, such as open "
        "water. It is printed, and you certify it.",
    ),
)
_LAST = (
    Column("notes", "A paragraph of your own, which is printed in the exhibit."),
    Column("accept", "The code of a warning that you have weighed, such as low_elevation."),
)
# Where a control's own description needs the ones beside it.
_CONTROL_NOTES = {
    "power_off_for_service": "the power is off before anyone works at the feed or the aperture",
    "lockout_tagout": "the power is locked out or tagged out for work, under 29 CFR 1910.147",
    "warning_signs": "signs are posted",
    "warning_label": "the antenna carries a warning label",
    "trained_personnel": "those who work at the antenna are trained in radio-frequency safety",
    "professional_installation": "only trained professionals install and service it",
}


def _control_columns() -> Iterator[Column]:
    for name, control in CONTROLS.items():
        what = _CONTROL_NOTES.get(name, control.description)
        note = f"Yes certifies to the FCC that {what}. No overrides a _defaults.yaml."
        yield Column(CONTROL_PREFIX + name, note, choices=("yes", "no"))


COLUMNS_BY_COLOR = {
    "#ffe699": _NEEDED,
    "#c6e0b4": tuple(_control_columns()),
    "#ddebf7": _OF_THE_APPLICATION,
    "#ededed": _OF_THE_ANTENNA,
    "#fce4d6": _OF_THE_SITE,
    "#d9d9d9": _LAST,
}


@contextmanager
def _new_sheet(stream: io.BytesIO) -> Iterator[tuple[Any, Any]]:
    with Workbook(stream, {"in_memory": True}) as book:
        # With one date, the same stations give the same bytes.
        book.set_properties({"created": datetime.datetime(2000, 1, 1)})
        sheet = book.add_worksheet(_SHEET)
        sheet.freeze_panes(1, 1)
        yield book, sheet


def write_starter_workbook() -> bytes:
    """Return a workbook to fill in, with a note on each heading and one example row."""
    stream = io.BytesIO()
    with _new_sheet(stream) as (book, sheet):
        # Or a spreadsheet would make a date of 14-14.5, and drop the zeros of 007.
        as_text = book.add_format({"num_format": "@"})
        sheet.set_row(0, 64)
        columns = [(color, each) for color, group in COLUMNS_BY_COLOR.items() for each in group]
        for number, (color, column) in enumerate(columns):
            look = {
                "bold": True,
                "text_wrap": True,
                "valign": "top",
                "border": 1,
                "bg_color": color,
            }
            is_narrow = column.is_number or column.choices == ("yes", "no")
            sheet.set_column(
                number, number, 13 if is_narrow else 19, None if column.is_number else as_text
            )
            sheet.write_string(0, number, column.heading, book.add_format(look))
            sheet.write_comment(0, number, column.note, _NOTE_SIZE)
            if column.choices:
                choices = {"validate": "list", "source": list(column.choices), "show_error": False}
                sheet.data_validation(1, number, _ROWS_READY, number, choices)
            if column.example is not None:
                sheet.write(1, number, column.example)
    return stream.getvalue()


def write_export_workbook(heads: list[str], rows: list[dict[str, str]]) -> bytes:
    """Return an export as a workbook, with its results as numbers and all else as text."""
    stream = io.BytesIO()
    with _new_sheet(stream) as (book, sheet):
        as_text, bold = book.add_format({"num_format": "@"}), book.add_format({"bold": True})
        for column, head in enumerate(heads):
            is_result = head.startswith(RESULT_PREFIX)
            sheet.set_column(column, column, max(12, len(head) + 2), None if is_result else as_text)
            sheet.write_string(0, column, head, bold)
            for number, row in enumerate(rows, 1):
                text = row.get(head, "")
                if is_result and text.lstrip("-")[:1].isdecimal():
                    sheet.write_number(number, column, float(text))
                elif text:
                    sheet.write_string(number, column, text)
    return stream.getvalue()
