"""The figures printed in an earlier exhibit."""

from typing import Annotated

from radhaz.station.filed_figures import AREA_UNITS, DENSITY_UNITS, DISTANCE_UNITS, Figure, Printed
from radhaz.station.sections.base import Section, optional

_Density = Annotated[Figure | None, Printed("1.04", DENSITY_UNITS)]
_Distance = Annotated[Figure | None, Printed("785", DISTANCE_UNITS)]


class Filed(Section):
    """The results that an earlier exhibit printed, to be audited. Each key names its unit."""

    area_m2: Annotated[Figure | None, Printed("24.630", AREA_UNITS)] = optional(
        "Filed area", "Aperture area, in m²."
    )
    near_field_length_m: _Distance = optional(
        "Filed near field length",
        "Length of the near field, in meters.",
        alias="near_field_length_m",
    )
    far_field_start_m: _Distance = optional(
        "Filed far field start", "Beginning of the far field, in meters.", alias="far_field_start_m"
    )
    gain_ratio: Annotated[Figure | None, Printed("1,580,691")] = optional(
        "Filed numeric gain", "Gain, as a ratio."
    )
    gain_dbi: Annotated[Figure | None, Printed("62.0", {"dBi": "1", "dB": "1"})] = optional(
        "Filed gain", "Gain, in dBi.", alias="gain_dbi"
    )
    eirp_dbw: Annotated[Figure | None, Printed("83.0", {"dBW": "1"})] = optional(
        "Filed EIRP", "Peak EIRP of all the carriers together, in dBW.", alias="eirp_dbw"
    )
    near_field_mw_cm2: _Density = optional("Filed near field", "Near field, in mW/cm².")
    far_field_mw_cm2: _Density = optional("Filed far field", "Far field, in mW/cm².")
    transition_mw_cm2: _Density = optional(
        "Filed transition region", "Transition region, in mW/cm²."
    )
    surface_mw_cm2: _Density = optional("Filed surface", "At the surface, in mW/cm².")
    ground_mw_cm2: _Density = optional("Filed ground", "Between antenna and ground, in mW/cm².")
    feed_mw_cm2: _Density = optional("Filed feed", "At the feed, in mW/cm².")
    subreflector_mw_cm2: _Density = optional(
        "Filed subreflector", "At the subreflector, in mW/cm²."
    )
    off_axis_mw_cm2: _Density = optional(
        "Filed off axis", "One diameter off the axis in the near field, in mW/cm²."
    )
    safe_distance_general_m: _Distance = optional(
        "Filed general safe distance",
        "On-axis distance to the general population limit, in meters.",
        alias="safe_distance_general_m",
    )
    safe_distance_occupational_m: _Distance = optional(
        "Filed occupational safe distance",
        "On-axis distance to the occupational limit, in meters.",
        alias="safe_distance_occupational_m",
    )

    @property
    def figures(self) -> dict[str, Figure]:
        """The figures given, by key."""
        fields = Filed.model_fields
        return {str(fields[name].alias): value for name, value in self if value is not None}
