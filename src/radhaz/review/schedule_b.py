"""Holds the exhibit against Form 312, Schedule B: the FCC returns applications that disagree."""

from collections.abc import Iterator
from typing import NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band
from radhaz.formulas import decibels
from radhaz.review.concern import Concern

TOLERANCE_RATIO = 0.01
TOLERANCE_DB = 0.1
_NOISE = 1e-9
_MORE = ": the form means more exposure than was studied"


class _Figure(NamedTuple):
    """What the exhibit has for a field. The form may give any value from low to high."""

    low: float
    high: float
    unit: str


def schedule_b_mismatches(analysis: Analysis) -> Iterator[Concern]:
    station, form = analysis.station, analysis.station.schedule_b
    stated = {
        "diameter": form.diameter_m if station.antenna.has_aperture else None,
        "input_power": form.input_power_w,
        "gain": form.gain_dbi,
        "total_eirp": form.total_eirp_dbw,
    }
    given = {key: value for key, value in stated.items() if value is not None}
    figures = [(band, _figures(analysis, band)) for band in analysis.bands]

    def mismatches(of_band: dict[str, list[_Figure]]) -> list[str]:
        return [k for k, v in given.items() if not any(_agrees(v, each) for each in of_band[k])]

    # With several transmitters, the form is held against the one that it fits best.
    band, best = min(figures, key=lambda each: len(mismatches(each[1])))
    for key in mismatches(best):
        value, figure = given[key], best[key][0]
        ours = " to ".join(dict.fromkeys(rounding.within(v, 2, 2e-4) for v in figure[:2]))
        # For a given EIRP, it is less gain that means more power.
        less_is_worse = key == "diameter" or (key == "gain" and band.transmitter.is_radiated)
        is_worse = all(value < f.low if less_is_worse else value > f.high for f in best[key])
        yield Concern(
            "schedule_b_mismatch",
            station.location("schedule_b", key),
            f"Schedule B's {key} is {rounding.within(value)} {figure.unit}, but the exhibit's is "
            f"{ours} {figure.unit}{_MORE if is_worse else ''}",
            "correct the form or this file, so that the two agree",
            makes_draft=is_worse,
        )
    yield from _carrier_above_total(analysis)


def _carrier_above_total(analysis: Analysis) -> Iterator[Concern]:
    form = analysis.station.schedule_b
    carrier_dbw, total_dbw = form.max_eirp_per_carrier_dbw, form.total_eirp_dbw
    if carrier_dbw is None:
        return
    studied_dbw = max(band.eirp_dbw for band in analysis.bands)
    is_worse = carrier_dbw > studied_dbw + TOLERANCE_DB
    if is_worse or (total_dbw is not None and carrier_dbw > total_dbw + _NOISE):
        whose, dbw = ("the exhibit's", studied_dbw) if is_worse else ("its", total_dbw or 0)
        yield Concern(
            "schedule_b_mismatch",
            analysis.station.location("schedule_b", "max_eirp_per_carrier"),
            f"Schedule B's max_eirp_per_carrier of {rounding.within(carrier_dbw)} dBW is above "
            f"{whose} total EIRP of {rounding.within(dbw)} dBW{_MORE if is_worse else ''}",
            "correct one of the two",
            makes_draft=is_worse,
        )


def _figures(analysis: Analysis, band: Band) -> dict[str, list[_Figure]]:
    powers_w, eirps_dbw = [band.power_w], [band.eirp_dbw]
    if analysis.combined:
        powers_w.append(sum(each.power_w for each in analysis.bands))
        eirps_dbw.append(decibels(sum(10 ** (each.eirp_dbw / 10) for each in analysis.bands)))
    sizes, spread_db = [], 0.0
    if analysis.span_m:
        # One size for an ellipse or a rectangle may be any from its short side to its span.
        sizes = [_Figure(min(analysis.station.antenna.axes_m), analysis.span_m, "m")]
        # The form may state the gain anywhere in the band; the exhibit works at its upper edge.
        edges = band.transmitter.frequency
        spread_db = 2 * decibels(edges.high_ghz / edges.low_ghz)
    stated_dbi = band.values.get("stated_gain_dbi", band.gain_dbi)
    return {
        "diameter": sizes,
        "input_power": [_Figure(power_w, power_w, "W") for power_w in powers_w],
        "gain": [
            _Figure(band.gain_dbi - spread_db, band.gain_dbi, "dBi"),
            _Figure(stated_dbi, stated_dbi, "dBi"),
        ],
        "total_eirp": [_Figure(eirp - spread_db, eirp, "dBW") for eirp in eirps_dbw],
    }


def _agrees(value: float, figure: _Figure) -> bool:
    margin = TOLERANCE_DB if figure.unit.startswith("dB") else TOLERANCE_RATIO * figure.high
    return figure.low - margin - _NOISE <= value <= figure.high + margin + _NOISE
