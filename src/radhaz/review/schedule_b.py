"""Holds the exhibit against Form 312, Schedule B: the FCC returns applications that disagree."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from radhaz import digits
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band
from radhaz.findings import Finding
from radhaz.formulas import decibels

TOLERANCE_RATIO = 0.01
TOLERANCE_DB = 0.1
_NOISE = 1e-9


class _Figure(NamedTuple):
    """What the exhibit has for a field. The form may give any value from low to high."""

    low: float
    high: float
    unit: str


def schedule_b_mismatches(analysis: Analysis) -> Iterator[Finding]:
    station, form = analysis.station, analysis.station.schedule_b
    stated = {
        "diameter": form.diameter_m,
        "input_power": form.input_power_w,
        "gain": form.gain_dbi,
        "total_eirp": form.total_eirp_dbw,
    }

    def mismatches(figures: dict[str, list[_Figure]]) -> list[tuple[str, float, _Figure]]:
        return [
            (key, value, figures[key][0])
            for key, value in stated.items()
            if value is not None and not any(_agrees(value, figure) for figure in figures[key])
        ]

    # With several transmitters, the form is held against the one that it fits best.
    candidates = [mismatches(_figures(analysis, band)) for band in analysis.bands]
    for key, value, figure in min(candidates, key=len):
        ours = " to ".join(dict.fromkeys(digits.within(v, 2, 2e-4) for v in figure[:2]))
        yield station.place("schedule_b", key).warning(
            "schedule_b_mismatch",
            f"Schedule B's {key} is {digits.within(value)} {figure.unit}, but the exhibit's is "
            f"{ours} {figure.unit}; correct the form or this file, so that the two agree",
        )

    carrier_dbw, total_dbw, whose = form.max_eirp_per_carrier_dbw, form.total_eirp_dbw, "its"
    allowance_db = _NOISE
    if total_dbw is None:
        total_dbw = max(band.eirp_dbw for band in analysis.bands)
        whose, allowance_db = "the exhibit's", TOLERANCE_DB
    if carrier_dbw is not None and carrier_dbw > total_dbw + allowance_db:
        yield station.place("schedule_b", "max_eirp_per_carrier").warning(
            "schedule_b_mismatch",
            f"Schedule B's max_eirp_per_carrier of {digits.within(carrier_dbw)} dBW is above "
            f"{whose} total EIRP of {digits.within(total_dbw)} dBW; correct one of the two",
        )


def _figures(analysis: Analysis, band: Band) -> dict[str, list[_Figure]]:
    # The form may state the gain anywhere in the band; the exhibit works at its upper edge.
    edges = band.transmitter.frequency
    spread_db = 2 * decibels(edges.high_ghz / edges.low_ghz)
    first_m, second_m = analysis.station.antenna.axes_m
    # One size for an ellipse or a rectangle is its largest, or that of a circle of its area.
    sizes_m = (max(first_m, second_m), analysis.span_m, 2 * (band.area_m2 / math.pi) ** 0.5)
    powers_w, eirps_dbw = [band.power_w], [band.eirp_dbw]
    if analysis.combined:
        powers_w.append(sum(each.power_w for each in analysis.bands))
        eirps_dbw.append(decibels(sum(10 ** (each.eirp_dbw / 10) for each in analysis.bands)))
    return {
        "diameter": [_Figure(size_m, size_m, "m") for size_m in sizes_m],
        "input_power": [_Figure(power_w, power_w, "W") for power_w in powers_w],
        "gain": [_Figure(band.gain_dbi - spread_db, band.gain_dbi, "dBi")],
        "total_eirp": [_Figure(eirp - spread_db, eirp, "dBW") for eirp in eirps_dbw],
    }


def _agrees(value: float, figure: _Figure) -> bool:
    margin = TOLERANCE_DB if figure.unit.startswith("dB") else TOLERANCE_RATIO * figure.high
    return figure.low - margin - _NOISE <= value <= figure.high + margin + _NOISE
