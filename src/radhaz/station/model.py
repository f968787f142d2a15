"""The station file, defined once: for validation, for the JSON Schema and for the docs."""

import datetime
import re
from decimal import Decimal
from typing import Annotated, Any, Literal, get_args

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    PrivateAttr,
    Tag,
    model_validator,
)

from radhaz.findings import Finding, Place
from radhaz.station import quantities as q
from radhaz.station.kinds import Choice, Count, Date, Flag, Leaf, Reading, Text
from radhaz.station.quantities import Frequencies, Printed, Quantity

FORMAT_VERSION = 1
MAX_TRANSMITTERS = 6

Tier = Literal["occupational", "general"]
Region = Literal[
    "near_field", "far_field", "transition", "surface", "ground", "feed", "subreflector"
]
AntennaType = Literal["dual_reflector", "single_reflector", "flat_panel"]
ControlName = Literal[
    "power_off_for_service",
    "lockout_tagout",
    "enclosed",
    "restricted_access",
    "no_access_while_transmitting",
    "beam_clear_of_people",
    "transmit_inhibit",
    "warning_signs",
    "trained_personnel",
]
TIERS: tuple[Tier, ...] = get_args(Tier)
REGIONS: tuple[Region, ...] = get_args(Region)

APERTURE = Quantity(q.LENGTH, "5 cm", "150 m", "5.6 m")
EFFICIENCY = Quantity(q.SHARE, "1%", "100%", "65%")
GAIN = Quantity(q.GAIN, "-10 dBi", "110 dBi", "43.2 dBi")
POWER = Quantity(q.POWER, "0.1 mW", "900 kW", "125 W")
_EIRP = Quantity(q.EIRP, "-50 dBW", "170 dBW", "62.5 dBW")
_DENSITY = Printed("1.04", "mW/cm² mW/cm2 mW/cm^2")
_TIER = Choice(
    *TIERS, controlled="occupational", uncontrolled="general", general_population="general"
)
_CONTROL = Choice(
    *get_args(ControlName),
    otherwise=", or your own words as {text: '...', regions: [ground]}",
)
_ONE_OR_MANY = BeforeValidator(lambda given: given if isinstance(given, list) else [given])


def _key_for(field_name: str) -> str:
    """A field's name carries its unit; the key does not, because the value does."""
    return re.sub(r"_(m|w|db|dbi|dbw|deg|mw_cm2)$", "", field_name)


def _optional(description: str, default: Any = None, **options: Any) -> Any:
    return Field(default, description=description, **options)


class Section(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", alias_generator=_key_for, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _drop_keys_left_empty(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        known = {field.alias for field in cls.model_fields.values()}
        return {key: value for key, value in given.items() if value is not None or key not in known}


class Filing(Section):
    call_sign: Annotated[str | None, Text("E110149", 60)] = _optional(
        "The station's call sign. A new station has none yet."
    )
    type: Annotated[str | None, Text("MOD", 60)] = _optional(
        "The kind of application, such as LIC, MOD or STA."
    )
    applicant: Annotated[str | None, Text("the applicant's name")] = _optional(
        "The applicant's name."
    )
    file_number: Annotated[str | None, Text("SES-MOD-...", 60)] = _optional(
        "The FCC's file number."
    )


class Antenna(Section):
    type: Annotated[AntennaType | None, Choice(*get_args(AntennaType))] = _optional(
        "Sets the row labels; a panel has no feed region. "
        "Default: flat_panel for a rectangle, otherwise dual_reflector."
    )
    model: Annotated[str | None, Text("the make and model")] = _optional("Make and model.")
    diameter_m: Annotated[float | None, APERTURE] = _optional("Of a circular aperture.")
    major_axis_m: Annotated[float | None, APERTURE] = _optional(
        "The longer axis of an elliptical aperture, with minor_axis."
    )
    minor_axis_m: Annotated[float | None, APERTURE] = _optional(
        "The shorter axis of an elliptical aperture."
    )
    width_m: Annotated[float | None, APERTURE] = _optional(
        "Of a rectangular aperture, with height."
    )
    height_m: Annotated[float | None, APERTURE] = _optional("Of a rectangular aperture.")
    efficiency: Annotated[float | None, EFFICIENCY] = _optional(
        "Aperture efficiency. Give this, the gain or both; with both, the near field uses this."
    )
    gain_dbi: Annotated[float | None, GAIN] = _optional(
        "Transmit gain, at mid-band where the frequency is a band. The far field uses this."
    )
    feed_diameter_m: Annotated[float | None, Quantity(q.LENGTH, "1 mm", "10 m", "2.9 cm")] = (
        _optional(
            "Of the feed mouth. A reflector with neither this nor subreflector_diameter has its "
            "feed region taken to be above the limits."
        )
    )
    subreflector_diameter_m: Annotated[
        float | None, Quantity(q.LENGTH, "5 mm", "20 m", "48 cm")
    ] = _optional("Of the subreflector of a dual reflector. Adds a row to the sheet.")
    radome_loss_db: Annotated[float | None, Quantity(q.LOSS, "0 dB", "10 dB", "0.5 dB")] = (
        _optional("Lowers the levels in the beam and the EIRP, and nothing else.")
    )

    @property
    def is_rectangle(self) -> bool:
        return self.width_m is not None

    @property
    def kind(self) -> AntennaType:
        return self.type or ("flat_panel" if self.is_rectangle else "dual_reflector")

    @property
    def axes_m(self) -> tuple[float, float]:
        """Major and minor axis, or width and height."""
        first = self.diameter_m or self.major_axis_m or self.width_m
        second = self.diameter_m or self.minor_axis_m or self.height_m
        assert first and second
        return first, second


class Transmitter(Section):
    frequency: Annotated[
        Frequencies, q.FrequencyOrBand(q.FREQUENCY, "100 MHz", "100 GHz", "14.25 GHz")
    ] = Field(
        description="One frequency, or a band such as 14.0-14.5 GHz. "
        "A band is worked at its upper edge, against its strictest limit."
    )
    power_w: Annotated[float | None, POWER] = _optional(
        "Peak power at the antenna flange, for each carrier."
    )
    amplifier_power_w: Annotated[float | None, POWER] = _optional(
        "Peak power at the amplifier, for each carrier. In place of power; needs line_loss."
    )
    line_loss_db: Annotated[float | None, Quantity(q.LOSS, "0 dB", "30 dB", "0.6 dB")] = _optional(
        "From the amplifier to the antenna flange."
    )
    carriers: Annotated[int, Count(1000)] = _optional("Multiplies the power. Default: 1.", 1)
    duty_cycle: Annotated[float, Quantity(q.SHARE, "0.01%", "100%", "25%")] = _optional(
        "The share of the time that it transmits; scales every density. Default: 100%.", 1.0
    )
    duty_cycle_basis: Annotated[str | None, Text("what limits the duty cycle", 600)] = _optional(
        "Why the duty cycle cannot be higher. Needed below 100%, and printed on the sheet."
    )
    efficiency: Annotated[float | None, EFFICIENCY] = _optional(
        "At this frequency. A transmitter with its own efficiency or gain takes neither from "
        "the antenna."
    )
    gain_dbi: Annotated[float | None, GAIN] = _optional("At this frequency, or at mid-band.")


class Site(Section):
    name: Annotated[str | None, Text("the site's name")] = _optional("The site's name.")
    center_height_m: Annotated[float | None, Quantity(q.LENGTH, "0 m", "1000 m", "2.2 m")] = (
        _optional("Of the aperture's center above ground. With min_elevation, gives the clearance.")
    )
    min_elevation_deg: Annotated[float | None, Quantity(q.ANGLE, "0.1°", "90°", "10°")] = _optional(
        "The least elevation at which the antenna transmits."
    )
    object_height_m: Annotated[float, Quantity(q.LENGTH, "0 m", "1000 m", "2 m")] = _optional(
        "Of the person or object that the beam must clear. Default: 2 m.", 2.0
    )
    boundary_distance_m: Annotated[float | None, Quantity(q.LENGTH, "0 m", "100 km", "30 m")] = (
        _optional("From the antenna to the site's boundary, in the direction of the beam.")
    )


class OwnControl(Section):
    text: Annotated[str, Text("what the applicant does", 20_000, paragraphs=True)] = Field(
        description="A control in the applicant's own words, printed as typed."
    )
    regions: Annotated[tuple[Annotated[Region, Choice(*REGIONS)], ...], _ONE_OR_MANY] = _optional(
        "The regions that this control covers.", ()
    )


Control = ControlName | OwnControl
CONTROL_TAGS = ("<named>", "<own>")
_Control = Annotated[
    Annotated[ControlName, _CONTROL, Tag(CONTROL_TAGS[0])]
    | Annotated[OwnControl, Tag(CONTROL_TAGS[1])],
    Discriminator(lambda given: CONTROL_TAGS[not isinstance(given, Leaf | str)]),
]


class Certification(Section):
    name: Annotated[str | None, Text("the signer's name")] = _optional("Who signs.")
    title: Annotated[str | None, Text("RF Engineer")] = _optional("The signer's title.")
    date: Annotated[datetime.date | None, Date()] = _optional(
        "The date of signing. Without it the line is left blank."
    )


class ScheduleB(Section):
    diameter_m: Annotated[float | None, APERTURE] = _optional("The antenna size on the form.")
    input_power_w: Annotated[float | None, POWER] = _optional(
        "The total input power at the antenna flange."
    )
    gain_dbi: Annotated[float | None, GAIN] = _optional("The transmit gain.")
    total_eirp_dbw: Annotated[float | None, _EIRP] = _optional("The total EIRP for all carriers.")
    max_eirp_per_carrier_dbw: Annotated[float | None, _EIRP] = _optional(
        "The highest EIRP of any one carrier."
    )


class Filed(Section):
    area_m2: Annotated[Decimal | None, Printed("24.630", "m² m2 m^2")] = _optional(
        "Aperture area, in m²."
    )
    near_field_length_m: Annotated[Decimal | None, Printed("785", "m meters")] = _optional(
        "Length of the near field, in meters.", alias="near_field_length_m"
    )
    far_field_start_m: Annotated[Decimal | None, Printed("1883", "m meters")] = _optional(
        "Beginning of the far field, in meters.", alias="far_field_start_m"
    )
    gain_ratio: Annotated[Decimal | None, Printed("1,580,691")] = _optional("Gain, as a ratio.")
    gain_dbi: Annotated[Decimal | None, Printed("62.0", "dBi dB")] = _optional(
        "Gain, in dBi.", alias="gain_dbi"
    )
    near_field_mw_cm2: Annotated[Decimal | None, _DENSITY] = _optional("Near field, in mW/cm².")
    far_field_mw_cm2: Annotated[Decimal | None, _DENSITY] = _optional("Far field, in mW/cm².")
    transition_mw_cm2: Annotated[Decimal | None, _DENSITY] = _optional(
        "Transition region, in mW/cm²."
    )
    surface_mw_cm2: Annotated[Decimal | None, _DENSITY] = _optional("At the surface, in mW/cm².")
    ground_mw_cm2: Annotated[Decimal | None, _DENSITY] = _optional(
        "Between antenna and ground, in mW/cm²."
    )
    feed_mw_cm2: Annotated[Decimal | None, _DENSITY] = _optional("At the feed, in mW/cm².")
    subreflector_mw_cm2: Annotated[Decimal | None, _DENSITY] = _optional(
        "At the subreflector, in mW/cm²."
    )

    @property
    def figures(self) -> dict[str, Decimal]:
        """The figures given, by key."""
        fields = Filed.model_fields
        return {str(fields[name].alias): value for name, value in self if value is not None}


def _section(model: type[Section], description: str) -> Any:
    return Field(default_factory=model.model_construct, description=description)


class Station(Section):
    """One antenna, for a radiation hazard exhibit."""

    version: Annotated[int, Count(FORMAT_VERSION)] = _optional(
        "The version of this file format. Default: 1.", 1
    )
    exhibit: Annotated[str, Text("D1", 60)] = Field(description="The exhibit's label, as typed.")
    filing: Filing = _section(Filing, "The application that the exhibit belongs to.")
    limit: Annotated[Tier, _TIER] = _optional(
        "The tier that the sheet is assessed against. Default: occupational.", "occupational"
    )
    supplement: Annotated[bool, Flag()] = _optional(
        "Whether to print the supplement. Default: true.", True
    )
    antenna: Antenna = Field(description="The antenna: its size, and its efficiency or gain.")
    transmitter: Transmitter | None = _optional("What feeds the antenna.")
    transmitters: Annotated[tuple[Transmitter, ...], _ONE_OR_MANY] = _optional(
        f"In place of transmitter: a list of up to {MAX_TRANSMITTERS}, each with the same keys "
        "and its own sheet.",
        (),
    )
    simultaneous: Annotated[bool, Flag()] = _optional(
        "Whether the transmitters can be on at once, so that their shares of each limit add up. "
        "Needed with two or more.",
        False,
    )
    site: Site = _section(Site, "For the clearance table, the side view and the checks.")
    controls: Annotated[tuple[_Control, ...], _ONE_OR_MANY] = _optional(
        "What the applicant really does on site. The exhibit states these and nothing else. "
        "A list of named controls, and of own words as text and regions.",
        (),
    )
    certification: Certification | None = _optional("Prints a block with a blank signature line.")
    schedule_b: ScheduleB = _section(
        ScheduleB, "What Form 312, Schedule B says. Checked, not printed."
    )
    filed: Filed = _section(Filed, "Figures printed in an earlier exhibit, for radhaz audit.")

    _reading: Reading = PrivateAttr()

    def model_post_init(self, context: Any) -> None:
        self._reading = context

    @property
    def all_transmitters(self) -> tuple[Transmitter, ...]:
        return (self.transmitter,) if self.transmitter else self.transmitters

    @property
    def warnings(self) -> list[Finding]:
        """Doubts that came up in reading the file."""
        return list(self._reading.findings)

    def place(self, *path: str | int) -> Place:
        """Where the key stands, or else the nearest key above it."""
        node = self._reading.root.trail(path)[-1]
        return node.place if isinstance(node.value, str) else node.key_place

    def transmitter_place(self, index: int, key: str) -> Place:
        """Where a transmitter's key stands, or the antenna's key that it relies on."""
        own = ("transmitter", key) if self.transmitter else ("transmitters", index, key)
        inherited = key in ("gain", "efficiency") and not self._reading.root.find(own)
        return self.place("antenna", key) if inherited else self.place(*own)

    def efficiency_and_gain_dbi(
        self, transmitter: Transmitter
    ) -> tuple[float | None, float | None]:
        own = transmitter.efficiency, transmitter.gain_dbi
        return own if own != (None, None) else (self.antenna.efficiency, self.antenna.gain_dbi)
