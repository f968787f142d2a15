"""Looks for why figures differ, by working the exhibit again under each slip and each pair."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from radhaz.audit.filed import SAFE_DISTANCES, FiledFigure, result_of
from radhaz.audit.known_mistakes import KnownMistake, carried_slips, lone_slips
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band, work_band

_MOST_CARRIED_SLIPS = 2
_LONE_SLIP_COST = 0.82
# Among so many slips, one is often within 1.5% of a single figure by chance.
_CLOSE_FIT = 0.007
# Figures that follow from one another are one piece of evidence.
_SAME_EVIDENCE = {
    "far_field_start_m": "near_field_length_m",
    "far_field": "near_field_length_m",
    "gain_dbi": "gain_ratio",
    "eirp_dbw": "gain_ratio",
    "transition": "near_field",
    "off_axis": "near_field",
    "safe_distance_general_m": "near_field_length_m",
    "safe_distance_occupational_m": "near_field_length_m",
}


class _Tried(NamedTuple):
    slip: KnownMistake
    touched: set[str]
    """The figures that it changes on its own."""


def find_causes(
    analysis: Analysis, figures: list[FiledFigure], rights: Mapping[str, float]
) -> dict[str, str]:
    """The cheapest account of the figures that differ."""
    if all(figure.agrees_with(rights[figure.name]) for figure in figures):
        return {}
    tried = []
    for slip in carried_slips(analysis, {figure.name: figure.value for figure in figures}):
        _, results = _under(analysis, [slip], figures)
        if touched := {name for name in rights if not math.isclose(results[name], rights[name])}:
            tried.append(_Tried(slip, touched))
    accounts = (
        _account(analysis, figures, rights, assumed)
        for count in range(_MOST_CARRIED_SLIPS + 1)
        for assumed in combinations(tried, count)
        if len({each.slip.kind for each in assumed}) == count
    )
    return min(accounts, key=lambda account: account[0])[1]


def _under(
    analysis: Analysis, slips: Sequence[KnownMistake], figures: list[FiledFigure]
) -> tuple[Band, dict[str, float]]:
    def factor(name: str) -> float:
        return math.prod(slip.factors.get(name, 1) for slip in slips)

    steps = {step: factor(step) for slip in slips for step in slip.factors}
    band = work_band(analysis.station, analysis.bands[0].transmitter, steps)
    return band, {
        each.name: (result_of(band, each.name) or 0.0) * factor(f"printed {each.name}")
        for each in figures
    }


def _fits_alone(figure: FiledFigure, result: float) -> bool:
    return not figure.is_coarse and figure.agrees_with(result, _CLOSE_FIT)


def _account(
    analysis: Analysis,
    figures: list[FiledFigure],
    rights: Mapping[str, float],
    assumed: Sequence[_Tried],
) -> tuple[float, dict[str, str]]:
    """What it costs to explain the figures by these slips, and each figure's cause."""
    band, results = _under(analysis, [each.slip for each in assumed], figures)
    cost, causes, evidence = sum(each.slip.cost for each in assumed), {}, []
    for figure in figures:
        name, result = figure.name, results[figure.name]
        if figure.agrees_with(rights[name]):
            if not figure.agrees_with(result):  # a slip that would have spoiled it was not made
                return math.inf, {}
            continue
        found = [each.slip.cause for each in assumed if name in each.touched]
        if figure.agrees_with(result):
            evidence.append(figure)
        else:
            fitting = (c for c, its in lone_slips(name, result, band) if _fits_alone(figure, its))
            lone = next(fitting, None)
            cost += _LONE_SLIP_COST if lone else 1
            found = [*found, lone] if lone else []
        if found:
            causes[name] = "; and ".join(found)
    for slip, touched in assumed:
        its = [figure for figure in evidence if figure.name in touched]
        kinds = {_SAME_EVIDENCE.get(figure.name, figure.name) for figure in its}
        is_shown = len(kinds) > 1 or any(_fits_alone(each, results[each.name]) for each in its)
        if not is_shown or len(its) < slip.least_figures or len(kinds) < slip.least_kinds:
            return math.inf, {}
        # Halving the size gives the very distance that the wrong region's formula does.
        if slip.kind == "size" and all(each.name in SAFE_DISTANCES for each in its):
            return math.inf, {}
    return cost, causes
