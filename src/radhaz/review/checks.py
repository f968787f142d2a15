"""Every warning about one station. A sound station gets none."""

from collections.abc import Iterator

from radhaz import digits, formulas
from radhaz.exposure.analysis import Analysis
from radhaz.findings import Finding, in_order
from radhaz.review import coverage
from radhaz.review.schedule_b import schedule_b_mismatches

GAIN_MISMATCH_DB = 0.3
USUAL_REFLECTOR_EFFICIENCY = (0.35, 0.85)
USUAL_PANEL_EFFICIENCY = (0.15, 0.95)
FEWEST_WAVELENGTHS = 4
LEAST_ELEVATION_DEG = 5
# The only citation of Part 25, which FCC 26-47 is to replace with Part 100.
ELEVATION_RULE = "47 CFR 25.205"


def review(analysis: Analysis, controls: bool = True) -> list[Finding]:
    """Without ``controls`` for an audit, which is of the figures alone."""
    of_controls = coverage.uncovered_regions, coverage.missing_measures, coverage.feed_not_evaluated
    checks = (
        *(of_controls if controls else ()),
        schedule_b_mismatches,
        _gain_and_efficiency,
        _small_aperture,
        _low_elevation,
        _incomplete_site,
        _boundary,
    )
    found = (finding for check in checks for finding in check(analysis))
    return in_order([*analysis.station.warnings, *found])


def _gain_and_efficiency(analysis: Analysis) -> Iterator[Finding]:
    station = analysis.station
    is_panel = station.antenna.kind == "flat_panel"
    least, most = USUAL_PANEL_EFFICIENCY if is_panel else USUAL_REFLECTOR_EFFICIENCY
    for index, band in enumerate(analysis.bands):
        efficiency, gain_dbi = station.efficiency_and_gain_dbi(band.transmitter)
        if efficiency is not None and gain_dbi is not None:
            implied = formulas.EFFICIENCY_FROM_GAIN.evaluate(band.values)
            gap_db = formulas.decibels(implied / efficiency)
            if abs(gap_db) > GAIN_MISMATCH_DB:
                understated = "near" if gap_db > 0 else "far"
                yield station.transmitter_place(index, "gain").warning(
                    "gain_efficiency_mismatch",
                    f"the gain of {digits.within(gain_dbi)} dBi implies an efficiency of "
                    f"{_percent(implied)}, but {_percent(efficiency)} is stated, a gap of "
                    f"{digits.fixed(abs(gap_db), 2, limits=[GAIN_MISMATCH_DB])} dB, so the "
                    f"{understated} field may be understated; correct one, or give only the gain",
                )
        if not least <= band.efficiency <= most:
            is_stated = efficiency is not None
            key = "efficiency" if is_stated else "gain"
            yield station.transmitter_place(index, key).warning(
                "unusual_efficiency",
                f"the efficiency {'is' if is_stated else 'that the gain implies is'} "
                f"{_percent(band.efficiency)}, and {least:.0%} to {most:.0%} is usual for a "
                f"{'panel' if is_panel else 'reflector'}; check the {key} against the datasheet",
            )


def _percent(fraction: float) -> str:
    return digits.within(fraction * 100, 0, 2e-3) + "%"


def _small_aperture(analysis: Analysis) -> Iterator[Finding]:
    for index, band in enumerate(analysis.bands):
        wavelengths = min(analysis.station.antenna.axes_m) / band.wavelength_m
        if wavelengths < FEWEST_WAVELENGTHS:
            across = digits.fixed(wavelengths, 1, limits=[FEWEST_WAVELENGTHS])
            yield analysis.station.transmitter_place(index, "frequency").warning(
                "small_aperture",
                f"the aperture is {across} wavelengths across, and below {FEWEST_WAVELENGTHS} the "
                "aperture formulas are doubtful; check the size and the frequency, and consider "
                "a measurement",
            )


def _low_elevation(analysis: Analysis) -> Iterator[Finding]:
    elevation_deg = analysis.station.site.min_elevation_deg
    if elevation_deg is not None and elevation_deg < LEAST_ELEVATION_DEG:
        yield analysis.station.place("site", "min_elevation").warning(
            "low_elevation",
            f"the least elevation of {digits.within(elevation_deg)}° is below "
            f"{LEAST_ELEVATION_DEG}°, the least that {ELEVATION_RULE} allows in bands shared with "
            "terrestrial services (it allows 3° in other bands); raise it, or check that your "
            "band and application allow it",
        )


def _incomplete_site(analysis: Analysis) -> Iterator[Finding]:
    site = analysis.station.site
    asked = site.center_height_m is not None or site.boundary_distance_m is not None
    if asked and not analysis.clearance:
        yield analysis.station.place("site").warning(
            "incomplete_site",
            "the clearance is not worked out, nor any boundary checked, without both "
            "center_height and min_elevation; add what is missing",
        )


def _boundary(analysis: Analysis) -> Iterator[Finding]:
    boundary_m = analysis.station.site.boundary_distance_m
    reach_m = analysis.overall.safe_distance_m["general"]
    if boundary_m is None or not analysis.clearance or not reach_m:
        return
    least = analysis.clearance[0]
    elevation = f"{digits.within(least.elevation_deg)}°"
    if least.distance_m is None:
        needed_m = reach_m
        what = f"that the beam stays above it, as no clearance can be given at {elevation}"
    else:
        needed_m, what = least.distance_m, f"of clearance at {elevation}"
    if boundary_m < needed_m:
        yield analysis.station.place("site", "boundary_distance").warning(
            "boundary_too_close",
            "the beam is above the general population limit, and the boundary at "
            f"{digits.within(boundary_m)} m is inside the {digits.at_least(needed_m)} m {what}; "
            "move the boundary out, raise the antenna or its least elevation, or lower the power",
        )
