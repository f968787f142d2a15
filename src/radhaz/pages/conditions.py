"""The conditions of compliance in words, for the exhibit, the front of a filing and the terminal.

They are what the applicant signs for, so all three have the same figures, and no template can
change those or leave one out.
"""

from dataclasses import replace
from typing import NamedTuple

from radhaz import formulas, rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.extent import half_width_m
from radhaz.exposure.limits import TIMES_GENERAL
from radhaz.pages import numbers
from radhaz.review.conditions import Condition
from radhaz.station.sections.survey import BOUNDARY


class PrintedCondition(NamedTuple):
    """A clause that follows "while the antenna transmits", and whether the file's facts meet it."""

    words: str
    met: bool | None


def prepare_conditions(analysis: Analysis, conditions: list[Condition]) -> list[PrintedCondition]:
    """Put each condition into words. One that holds for everyone alike is said once."""
    conditions = _fold_keep_out_into_sphere(analysis, conditions)
    for_staff = {each.kind: each for each in conditions if each.tier == "occupational"}
    printed = []
    for condition in conditions:
        twin = for_staff.get(condition.kind)
        if condition.tier == "general" and twin and _meters(condition.value) == _meters(twin.value):
            del for_staff[condition.kind]
            met = _join_standings(condition.met, twin.met)
            printed.append(PrintedCondition(_describe(analysis, condition, for_all=True), met))
        elif condition.tier != "occupational" or twin:
            printed.append(PrintedCondition(_describe(analysis, condition), condition.met))
    return printed


def _fold_keep_out_into_sphere(analysis: Analysis, conditions: list[Condition]) -> list[Condition]:
    """Join the two distances of an antenna with no aperture, which would seem to disagree.

    Its keep-out distance is only where the sphere of its safe distance meets a standing person.
    """
    if analysis.station.antenna.has_aperture or analysis.keep_out_m is None:
        return conditions
    on_ground = {each.tier: each for each in conditions if each.kind == "keep_out"}
    folded = []
    for condition in conditions:
        if condition.kind == "beam_clear" and condition.tier in on_ground:
            met = _join_standings(condition.met, on_ground[condition.tier].met)
            folded.append(replace(condition, met=met))
        elif condition.kind != "keep_out":
            folded.append(condition)
    return folded


def tabulate_conditions(
    analysis: Analysis, conditions: list[Condition]
) -> dict[str, list[PrintedCondition]]:
    """Return each condition's figures, under its kind and its tier, for the front of a filing."""
    cells: dict[str, list[PrintedCondition]] = {}
    for condition in conditions:
        has_tiers = condition.kind in ("keep_out", "beam_clear")
        column = f"{condition.kind} {condition.tier}" if has_tiers else condition.kind
        cell = PrintedCondition(_describe_briefly(analysis, condition), condition.met)
        cells.setdefault(column, []).append(cell)
    return cells


def _describe_briefly(analysis: Analysis, condition: Condition) -> str:
    has_aperture = analysis.station.antenna.has_aperture
    if condition.kind == "duty_cycle":
        return f"{_seconds(condition)}\u00a0s{_name_transmitter(analysis, condition, ' for ')}"
    distance = _meters(condition.value)
    if condition.kind == "mount_height" and has_aperture:
        return f"{distance}, {rounding.degrees(analysis.mount_elevation_deg)}°"
    if condition.kind != "beam_clear":
        return distance
    if not has_aperture:
        return f"{distance} all around"
    span_m, limit = analysis.span_m or 0, TIMES_GENERAL[condition.tier or "general"]
    star = "*" if half_width_m(analysis.emitter, span_m, limit) > span_m else ""
    return f"{distance} out, {_meters(span_m)} off{star}"


def _join_standings(one: bool | None, other: bool | None) -> bool | None:
    """Return whether two conditions are both met, or None if neither fails and one is unchecked."""
    if one is False or other is False:
        return False
    return True if one and other else None


def has_wide_beam(analysis: Analysis) -> bool:
    """Tell whether the level ahead is above the general limit more than a span off the axis."""
    span_m = analysis.span_m
    if span_m is None:
        return False
    return half_width_m(analysis.emitter, span_m, TIMES_GENERAL["general"]) > span_m


def _meters(distance_m: float) -> str:
    return f"{rounding.meters_at_least(distance_m)}\u00a0m"


def _describe(analysis: Analysis, condition: Condition, for_all: bool = False) -> str:
    """Return a condition's clause. With ``for_all``, the public's holds for staff too."""
    if condition.kind == "duty_cycle":
        return _describe_duty_cycle(analysis, condition)
    if condition.kind == "mount_height":
        return _describe_mount_height(analysis, condition.value)
    if condition.kind == "feed_clear":
        reach = _meters(condition.value)
        return f"no member of the general public is within {reach} of the front of the antenna"
    is_public = condition.tier == "general" and not for_all
    nobody = "no member of the general public" if is_public else "no one"
    antenna, tier = analysis.station.antenna, condition.tier or "general"
    exception = ""
    if any(analysis.survey.clears(each.spot, tier) for each in analysis.survey.readings):
        exception = ", except where the survey shows the level to be within the limit"
    if condition.kind == "beam_clear" and antenna.has_aperture:
        return f"{nobody} is {_describe_beam(analysis, condition)}{exception}"
    if condition.kind == "beam_clear":
        reach = _meters(condition.value)
        words = f"{nobody} is within {reach} of any part of the antenna, at any height"
        if on_ground_m := analysis.keep_away_m(tier):
            is_estimate = on_ground_m == analysis.estimated_keep_away_m(tier)
            verb = "is" if is_estimate else "the survey brings to"
            words += f", which along the ground {verb} {_meters(on_ground_m)}"
            if antenna.length_m:
                words += " from its center"
        return words + exception
    if analysis.keep_out_m is None:
        part = "the antenna’s center" if antenna.length_m else "any part of the antenna"
        return f"{nobody} is within {_meters(condition.value)} of {part}{exception}"
    return _describe_keep_out(analysis, condition, for_all)


def _describe_keep_out(analysis: Analysis, condition: Condition, for_all: bool) -> str:
    if for_all:
        who, limit = "everyone", "the limits"
    elif condition.tier == "general":
        who, limit = "the general public", "the general population limit"
    else:
        who, limit = "everyone", "the occupational limit"
    extent = f"reaches {_meters(condition.value)} from the antenna"
    site = analysis.station.site
    if analysis.survey.clears(BOUNDARY, condition.tier or "general"):
        if site.fence:
            extent = f"{extent} at most, and by the survey does not pass the fence"
        elif condition.value == site.boundary_distance_m:
            extent = f"by the survey {extent} at most"
    return f"{who} is kept out of the area above {limit}, which {extent}"


def _describe_beam(analysis: Analysis, condition: Condition) -> str:
    span_m, limit = analysis.span_m or 0, TIMES_GENERAL[condition.tier or "general"]
    where = (
        f"within {_meters(span_m)} of the beam’s axis, out to {_meters(condition.value)} from "
        "the antenna"
    )
    widest_m = half_width_m(analysis.emitter, span_m, limit)
    if widest_m > span_m:
        where += (
            f", or farther off it where the level is above the limit (up to {_meters(widest_m)})"
        )
    return where


def _describe_mount_height(analysis: Analysis, height_m: float) -> str:
    part = "lowest part" if _is_of_unknown_size(analysis) else "center"
    height = f"{_meters(height_m)} ({rounding.feet_at_least(height_m)}\u00a0ft)"
    words = (
        f"the antenna’s {part} is at least {height} above any surface around it that the public "
        "can stand on"
    )
    if analysis.station.antenna.has_aperture:
        elevation = rounding.degrees(analysis.mount_elevation_deg)
        words += f", and the antenna points {elevation}° or more above the horizon"
    return words


def _describe_duty_cycle(analysis: Analysis, condition: Condition) -> str:
    what = _name_transmitter(analysis, condition) or "transmission"
    seconds = f"{_seconds(condition)}\u00a0seconds"
    return f"the equipment itself holds {what} to {seconds} or less in any 6\u00a0minutes"


def _seconds(condition: Condition) -> str:
    return rounding.within(condition.value * formulas.AVERAGING_S)


def _name_transmitter(analysis: Analysis, condition: Condition, before: str = "") -> str:
    """Name the transmitter that a duty cycle is of, or return nothing if there is only one."""
    if len(analysis.bands) == 1 or condition.transmitter is None:
        return ""
    frequencies = numbers.format_frequencies(analysis.bands[condition.transmitter])
    return f"{before}transmitter {condition.transmitter + 1} ({frequencies})"


def _is_of_unknown_size(analysis: Analysis) -> bool:
    antenna = analysis.station.antenna
    return not antenna.has_aperture and antenna.length_m is None
