"""The measures that each kind of use calls for, once a region is above the general limit."""

from collections.abc import Collection, Iterable, Iterator

from radhaz import rounding
from radhaz.concern import Concern
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import is_above
from radhaz.findings import Location
from radhaz.review.coverage import MOST_LABEL_DISTANCE_M, coverage, is_label_enough
from radhaz.station.controls import CONTROLS, ControlName, Need, controls_that_meet
from radhaz.station.sections.controls import Control, OwnControl
from radhaz.words import (
    Give,
    State,
    Words,
    control_name,
    list_of,
    listed,
)

_NEEDS: tuple[Need, ...] = ("access control", "signs", "training")
_LABEL = State(("warning_label",))


def check_required_measures(analysis: Analysis) -> Iterator[Concern]:
    """Report what a station's use calls for, and its controls do not state."""
    if not analysis.regions_above:
        return
    use = analysis.station.use
    if use == "customer_premises":
        yield from _check_customer_premises(analysis)
        return
    if use == "in_motion":
        yield from _check_in_motion(analysis)
    else:
        yield from check_fixed_source(
            analysis.station.controls,
            has_access_control=bool(_access_controls(analysis)),
            location=analysis.station.location("controls"),
            because=f"the station reaches Category {analysis.category}",
        )
    yield from _check_access_control_reaches(analysis)


def check_fixed_source(
    controls: Collection[Control], has_access_control: bool, location: Location, because: str
) -> Iterator[Concern]:
    """Report a lack of the access control, signs and training of 47 CFR 1.1307(b)(4)."""
    is_met = {need: any(name in controls for name in controls_that_meet(need)) for need in _NEEDS}
    is_met["access control"] = has_access_control
    lacking = [need for need in _NEEDS if not is_met[need]]
    if lacking:
        why = (
            f"{because}, and from Category 2 up 47 CFR 1.1307(b)(4) calls for {listed(lacking)}, "
            "which the controls do not state"
        )
        yield _missing(location, why, [_offer(need) for need in lacking])


def is_mitigation(analysis: Analysis) -> bool:
    """Tell whether a station's measures are of the kind that 47 CFR 1.1307(b)(4) describes.

    That rule is for fixed sources, and allows no sign on the antenna itself in Category Four.
    """
    station = analysis.station
    return station.use == "fixed" and ("warning_signs" in station.controls or analysis.category < 4)


def keeps_people_away(control: Control) -> bool:
    """Tell whether a control is access control for any antenna, and for the ground around it."""
    if isinstance(control, OwnControl):
        return False
    return CONTROLS[control].meets == "access control" and "ground" in CONTROLS[control].covers


def _offer(need: Need) -> Words:
    """Name the two usual ways of meeting a need."""
    names = controls_that_meet(need)
    if need == "access control":
        names = tuple(filter(keeps_people_away, names))
    return State(names[:2])


def _missing(location: Location, why: Words, steps: Iterable[Words]) -> Concern:
    first, *others = steps
    remedy = ("if it is true of the site, ", first, *(("; and ", step) for step in others))
    return Concern("missing_measure", location, why, remedy)


def _access_controls(analysis: Analysis) -> list[ControlName]:
    """Return the controls that keep the public from this antenna. Own words are no barrier."""
    named = [each for each in analysis.station.stated_controls if isinstance(each, str)]
    return [each for each in named if _is_access_control(each, analysis)]


def _is_access_control(control: ControlName, analysis: Analysis) -> bool:
    named = CONTROLS[control]
    if named.meets != "access control":
        return False
    if named.only_if == "has_feed":
        # A panel's cover is no barrier, but an uncovered surface has had that said of it already.
        return analysis.station.antenna.has_feed or coverage(analysis).get("surface") == []
    if named.only_if == "can_be_blocked":
        return _is_shutoff_enough(analysis)
    return True


def _is_shutoff_enough(analysis: Analysis) -> bool:
    """Tell whether a shutoff leaves no standing person above the limit, behind or beside it."""
    return analysis.station.has_shutoff and (analysis.reach_m == 0 or analysis.is_ground_clear)


def _is_keep_out_open(analysis: Analysis) -> bool:
    """Tell whether the public's keep-out reaches past the antenna's side, with no boundary."""
    site, keep_out_m = analysis.station.site, analysis.keep_away_m("general")
    if keep_out_m is None or site.boundary_distance_m is not None or site.fence:
        return False
    return is_above(keep_out_m, analysis.beside_m)


def _check_access_control_reaches(analysis: Analysis) -> Iterator[Concern]:
    """Report access control that ends at the antenna, where the keep-out distance does not."""
    controls = _access_controls(analysis)
    at_antenna = [each for each in controls if CONTROLS[each].is_local]
    if controls and at_antenna == controls and _is_keep_out_open(analysis):
        keep_out = rounding.meters_at_least(analysis.keep_away_m("general") or 0)
        why = (
            f"the public must stay {keep_out} m from the antenna, and ",
            list_of(map(control_name, at_antenna)),
            " cannot keep anyone that far away",
        )
        boundary = (Give(("site.boundary_distance",)), ", of that distance or more")
        step = (State(("restricted_access",)), "; or ", boundary)
        yield _missing(analysis.station.location("controls"), why, [step])


def _check_customer_premises(analysis: Analysis) -> Iterator[Concern]:
    """Ask for a label, and for one way of protecting a consumer, who has had no training."""
    controls, location = analysis.station.controls, analysis.station.location("controls")
    because = "a region is above the general population limit at a customer's premises"
    if "warning_label" not in controls:
        yield _missing(location, f"{because}, which calls for a label", [_LABEL])
    is_protected = (
        ("out_of_reach" in controls and "professional_installation" in controls)
        or "restricted_access" in controls
        or _is_shutoff_enough(analysis)
        or is_label_enough(analysis)
    )
    if is_protected:
        return
    others: tuple[str, ...] = ("restricted_access",)
    if analysis.station.has_shutoff:
        why = f"{because}, and a shutoff does nothing for someone behind or beside the beam"
    else:
        why = (
            f"{because}, where a label alone is enough only with no open feed and a safe "
            f"distance of {MOST_LABEL_DISTANCE_M} m or less"
        )
        if analysis.station.antenna.can_be_blocked:
            others += ("blockage_shutoff",)
    installed = (State(("out_of_reach",)), ", with ", control_name("professional_installation"))
    yield _missing(location, why, [(installed, "; or ", State(others))])


def _check_in_motion(analysis: Analysis) -> Iterator[Concern]:
    """Ask for the installers and the label of 47 CFR 25.228(d), and for any access control."""
    station = analysis.station
    location = station.location("controls")
    lacking = {}
    if not any(name in station.controls for name in controls_that_meet("training")):
        lacking["qualified installers"] = State(("professional_installation", "trained_personnel"))
    if "warning_label" not in station.controls:
        lacking["a label"] = _LABEL
    if lacking:
        rule = "47 CFR 25.228(d)" if station.is_esim else "good practice"
        why = (
            "a region is above the general population limit, and for a terminal in motion "
            f"{rule} calls for {listed(lacking)}, which the controls do not state"
        )
        yield _missing(location, why, lacking.values())

    keep_out_m = analysis.keep_away_m("general")
    is_feed_in_reach = (bool(keep_out_m) and station.has_open_feed) or analysis.is_feed_in_reach
    needs_access_control = keep_out_m is None or is_feed_in_reach or _is_keep_out_open(analysis)
    if needs_access_control and not _access_controls(analysis):
        why = "nothing shows that people stay out of the space around the antenna"
        step = _offer("access control")
        if keep_out_m is None:
            step = (step, "; or ", Give(station.keys_lacking_for_keep_out))
        yield _missing(location, why, [step])
