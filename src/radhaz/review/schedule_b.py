"""Compares the exhibit with Schedule B, since the FCC returns applications that disagree."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from radhaz import rounding
from radhaz.concern import Concern
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band
from radhaz.formulas import decibels
from radhaz.station.model import Station
from radhaz.station.sections.filing import PowerOnForm, ScheduleB
from radhaz.words import Either
from radhaz.yamlfile.tree import KeyPath

TOLERANCE_RATIO = 0.01
TOLERANCE_DB = 0.1
_NOISE = 1e-9
_FIELDS = {
    "diameter": "diameter",
    "input_power": "input power",
    "gain": "gain",
    "total_eirp": "total EIRP",
}
_MORE = ": the form means more exposure than was studied"


class _Figure(NamedTuple):
    """What the exhibit has for a field. The form may give any value from low to high."""

    low: float
    high: float
    unit: str


def check_schedule_b(analysis: Analysis) -> Iterator[Concern]:
    """Report each field of the form that disagrees with the exhibit.

    One makes a draft only if the form means more exposure than was studied.
    """
    yield from _check_form(analysis, analysis.bands, analysis.station.schedule_b, ("schedule_b",))
    for index, band in enumerate(analysis.bands):
        owner = ("transmitter",) if analysis.station.transmitter else ("transmitters", index)
        yield from _check_form(
            analysis, [band], band.transmitter.schedule_b, (*owner, "schedule_b")
        )


def _check_form(
    analysis: Analysis, bands: Sequence[Band], form: PowerOnForm, path: KeyPath
) -> Iterator[Concern]:
    """Compare the form at this path with whichever of the bands it fits best."""
    stated = _read_form(analysis.station, form)
    figures_of = partial(_list_figures, analysis, may_be_total=len(bands) > 1)
    if stated:
        band = min(bands, key=lambda each: len(_find_mismatches(stated, figures_of(each))))
        for key, figures in _find_mismatches(stated, figures_of(band)).items():
            value = stated[key]
            # For a given EIRP, it is less gain that means more power.
            if key == "diameter" or (key == "gain" and band.transmitter.is_radiated):
                is_worse = all(value < figure.low for figure in figures)
            else:
                is_worse = all(value > figure.high for figure in figures)
            yield Concern(
                "schedule_b_mismatch",
                analysis.station.location(*path, key),
                f"Schedule B's {_FIELDS[key]} is {rounding.within(value)} {figures[0].unit}, but "
                f"the exhibit's is {_format_figure(figures[0])}{_MORE if is_worse else ''}",
                ("correct the form or this ", Either("file", "row"), ", so that the two agree"),
                is_harmless=not is_worse,
            )
    yield from _check_carrier_eirp(analysis, bands, form, path)


def _read_form(station: Station, form: PowerOnForm) -> dict[str, float]:
    """Return the fields of the form that are given, and that the exhibit has a figure for."""
    fields = {"input_power": form.input_power_w, "total_eirp": form.total_eirp_dbw}
    if isinstance(form, ScheduleB):
        fields["diameter"] = form.diameter_m if station.antenna.has_aperture else None
        fields["gain"] = form.gain_dbi
    return {key: value for key, value in fields.items() if value is not None}


def _find_mismatches(
    stated: dict[str, float], figures: dict[str, list[_Figure]]
) -> dict[str, list[_Figure]]:
    """Return this transmitter's figures for each field that agrees with none of them."""
    mismatches = {}
    for key, value in stated.items():
        if not any(_agrees(value, figure) for figure in figures[key]):
            mismatches[key] = figures[key]
    return mismatches


def _format_figure(figure: _Figure) -> str:
    low, high = rounding.within(figure.low, 2, 2e-4), rounding.within(figure.high, 2, 2e-4)
    if low == high:
        return f"{low} {figure.unit}"
    return f"{low} to {high} {figure.unit}"


def _check_carrier_eirp(
    analysis: Analysis, bands: Sequence[Band], form: PowerOnForm, path: KeyPath
) -> Iterator[Concern]:
    """Report one carrier's EIRP above the exhibit's total, or above the form's own."""
    carrier_dbw, total_dbw = form.max_eirp_per_carrier_dbw, form.total_eirp_dbw
    if carrier_dbw is None:
        return
    studied_dbw = max(band.eirp_dbw for band in bands)
    is_worse = carrier_dbw > studied_dbw + TOLERANCE_DB
    if is_worse:
        total = f"the exhibit's total EIRP of {rounding.within(studied_dbw)} dBW{_MORE}"
    elif total_dbw is not None and carrier_dbw > total_dbw + _NOISE:
        total = f"its total EIRP of {rounding.within(total_dbw)} dBW"
    else:
        return
    yield Concern(
        "schedule_b_mismatch",
        analysis.station.location(*path, "max_eirp_per_carrier"),
        f"Schedule B's EIRP per carrier of {rounding.within(carrier_dbw)} dBW is above {total}",
        "correct one of the two",
        is_harmless=not is_worse,
    )


def _list_figures(analysis: Analysis, band: Band, may_be_total: bool) -> dict[str, list[_Figure]]:
    """Return, for each field of the form, the figures that it may agree with."""
    powers_w, eirps_dbw = [band.power_w], [band.eirp_dbw]
    if analysis.combined and may_be_total:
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
