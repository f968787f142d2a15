"""Which of the declared controls cover which region. Nothing is assumed of the site."""

from collections.abc import Iterator

from radhaz import digits
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import NOT_CALCULATED, Level
from radhaz.findings import Finding, listed
from radhaz.station.model import Control, ControlName, OwnControl, Region

_APERTURE: tuple[Region, ...] = ("surface", "feed", "subreflector")
BEAM: tuple[Region, ...] = ("near_field", "transition", "far_field")
COVERS: dict[ControlName, tuple[Region, ...]] = {
    "power_off_for_service": _APERTURE,
    "lockout_tagout": _APERTURE,
    "enclosed": _APERTURE,
    "restricted_access": (*_APERTURE, "ground"),
    "no_access_while_transmitting": (*_APERTURE, "ground"),
    "beam_clear_of_people": BEAM,
    "transmit_inhibit": BEAM,
    "warning_signs": (),
    "trained_personnel": (),
}
_ACCESS_CONTROLS = ("restricted_access", "no_access_while_transmitting", "enclosed")


def covers(control: Control, region: Region, level: Level) -> bool:
    if isinstance(control, OwnControl):
        return region in control.regions
    # A fence keeps the public out, but not the staff.
    if control == "restricted_access" and level.exceeds["occupational"]:
        return False
    return region in COVERS[control]


def coverage(analysis: Analysis) -> dict[Region, list[Control]]:
    """For each region above a limit, the declared controls that cover it."""
    controls = dict.fromkeys(analysis.station.controls)
    return {
        region: [control for control in controls if covers(control, region, level)]
        for region, level in analysis.regions_above.items()
    }


def is_draft(analysis: Analysis) -> bool:
    return not all(coverage(analysis).values())


def uncovered_regions(analysis: Analysis) -> Iterator[Finding]:
    for region, controls in coverage(analysis).items():
        if not controls:
            level = analysis.overall.regions[region]
            would = listed((name for name in COVERS if covers(name, region, level)), "or")
            yield analysis.station.place("controls").warning(
                "uncovered_region",
                f"{region} is {_against_limit(level, analysis)} and no control covers it, "
                f"so the exhibit is a DRAFT; if it is true of the site, add {would} under controls",
            )


def _against_limit(level: Level, analysis: Analysis) -> str:
    if level.fraction_of_limit is None:
        return "taken to be above both limits, for want of a feed_diameter,"
    share = level.fraction_of_limit
    tier, fraction = (
        ("occupational", share["occupational"])
        if level.exceeds["occupational"]
        else ("general population", share["general"])
    )
    share_of_limit = f"{digits.percent_of_limit(fraction)} of the {tier} limit"
    if analysis.limits_differ:
        return f"at {share_of_limit}"
    density_mw_cm2 = level.density_mw_cm2 or 0
    density = digits.fixed(density_mw_cm2, 2, 2, limits=[density_mw_cm2 / fraction])
    return f"at {density} mW/cm², {share_of_limit},"


def missing_measures(analysis: Analysis) -> Iterator[Finding]:
    """From Category Two up, 47 CFR 1.1307(b)(4) calls for access control, signs and training."""
    if not analysis.regions_above:
        return
    controls = analysis.station.controls
    # Own words cannot be judged, so those that cover a region are taken for access control.
    has_access_control = any(
        control.regions if isinstance(control, OwnControl) else control in _ACCESS_CONTROLS
        for control in controls
    )
    lacking = {
        "access control": None if has_access_control else "restricted_access",
        "signs": None if "warning_signs" in controls else "warning_signs",
        "training": None if "trained_personnel" in controls else "trained_personnel",
    }
    if needed := {what: name for what, name in lacking.items() if name}:
        category = max(level.category for level in analysis.regions_above.values())
        yield analysis.station.place("controls").warning(
            "missing_measure",
            f"the station reaches Category {category}, and from Category 2 up 47 CFR 1.1307(b)(4) "
            f"calls for {listed(needed)}, which the controls do not state; if it is true of the "
            f"site, add {listed(needed.values())}",
        )


def feed_not_evaluated(analysis: Analysis) -> Iterator[Finding]:
    regions, station = analysis.overall.regions, analysis.station
    if "subreflector" not in regions or "feed" in regions:
        return
    if not any(covers(control, "feed", NOT_CALCULATED) for control in station.controls):
        yield station.place("antenna", "subreflector_diameter").warning(
            "feed_not_evaluated",
            "the level at the feed mouth is higher than at the subreflector, but it is neither "
            "calculated nor covered by a control; add feed_diameter",
        )
