"""The application that an exhibit belongs to, its signer, and what its form says."""

import datetime
from typing import Annotated

from radhaz.station.quantities import ANGLE, Quantity
from radhaz.station.sections.base import APERTURE, EIRP, GAIN, POWER, Section, optional
from radhaz.station.value_types import Date, Text

_AZIMUTH = Quantity(ANGLE, "0°", "360°", "108.6°")
_ELEVATION = Quantity(ANGLE, "0°", "90°", "12.7°")


class Certification(Section):
    """Who signs, and when."""

    name: Annotated[str | None, Text("the signer's name")] = optional("Who signs.")
    title: Annotated[str | None, Text("RF Engineer")] = optional("The signer's title.")
    date: Annotated[datetime.date | None, Date()] = optional(
        "The date of signing. Without it the line is left blank."
    )


class Filing(Section):
    """The application that an exhibit belongs to."""

    call_sign: Annotated[str | None, Text("E110149", 60)] = optional(
        "The station's call sign. A new station has none yet."
    )
    type: Annotated[str | None, Text("MOD", 60)] = optional(
        "The kind of application, such as LIC, MOD or STA."
    )
    applicant: Annotated[str | None, Text("the applicant's name")] = optional(
        "The applicant's name."
    )
    file_number: Annotated[str | None, Text("SES-MOD-...", 60)] = optional(
        "The FCC's file number. Stations with the same one are bound together."
    )
    name: Annotated[str | None, Text("Gateway license 2027", 120)] = optional(
        "Names an application that has no file number yet, and binds its stations together."
    )
    frn: Annotated[str | None, Text("0012345678", 60)] = optional(
        "The applicant's FCC Registration Number."
    )
    certification: Certification | None = optional(
        "Prints one block with a blank signature line, at the front of the bound filing."
    )


class ScheduleB(Section):
    """What Form 312, Schedule B says of the antenna, to be held against the exhibit."""

    diameter_m: Annotated[float | None, APERTURE] = optional("The antenna size on the form.")
    input_power_w: Annotated[float | None, POWER] = optional(
        "The total input power at the antenna flange."
    )
    gain_dbi: Annotated[float | None, GAIN] = optional("The transmit gain.")
    total_eirp_dbw: Annotated[float | None, EIRP] = optional("The total EIRP for all carriers.")
    max_eirp_per_carrier_dbw: Annotated[float | None, EIRP] = optional(
        "The highest EIRP of any one carrier."
    )
    azimuth_east_deg: Annotated[float | None, _AZIMUTH] = optional(
        "The azimuth at the eastern limit of the satellite arc."
    )
    elevation_east_deg: Annotated[float | None, _ELEVATION] = optional("The elevation there.")
    azimuth_west_deg: Annotated[float | None, _AZIMUTH] = optional(
        "The azimuth at its western limit."
    )
    elevation_west_deg: Annotated[float | None, _ELEVATION] = optional("The elevation there.")
