"""The errors that are known to get into exhibits, each as factors on steps of the working."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from radhaz import formulas, rounding
from radhaz.audit.filed import DENSITIES, DISTANCES, SAFE_DISTANCES, result_of
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.band import Band, work_band

# Roughly the satellite uplink bands. They only rank a guessed frequency as likely.
_UPLINKS_GHZ = (
    (1.6, 1.68),
    (1.98, 2.12),
    (5.85, 7.25),
    (7.9, 8.4),
    (12.7, 14.8),
    (17.3, 18.4),
    (27.5, 31),
)
_FOUR_P_REGIONS = ("surface", "feed", "subreflector")
_PI = {"a stray π: multiplied by π": math.pi, "a stray π: divided by π": 1 / math.pi}
_FOUR_P = {"2P/A in place of 4P/A": 0.5, "P/A in place of 4P/A": 0.25}
_CUSTOMARY_EFFICIENCIES = (0.65, 1.0)
MISLABELED_AREAS = {"cm² printed as m²": 1e4, "ft² printed as m²": rounding.METERS_PER_FOOT**-2}

# What it costs to assume a slip, where leaving one figure unexplained costs 1. So a slip must
# explain a figure that the others do not.
USUAL_COST = 0.8
_NARROW_COST = 0.85
_FREQUENCY_COST = 0.95


@dataclass(frozen=True)
class KnownMistake:
    kind: str
    """Two slips of one kind are not assumed together."""
    cause: str
    factors: Mapping[str, float]
    """By step, or by 'printed NAME' for what befalls a figure only as it is printed."""
    cost: float = USUAL_COST
    least_figures: int = 1
    least_kinds: int = 1
    """Of figures that do not follow from one another. A value fitted to one explains nothing."""


def _in_print(names: tuple[str, ...], factor: float) -> dict[str, float]:
    return {f"printed {name}": factor for name in names}


def carried_slips(analysis: Analysis, filed: Mapping[str, float]) -> Iterator[KnownMistake]:
    """Slips that carry through to every figure worked from them."""
    band = analysis.bands[0]
    yield from _of_power(band)
    if analysis.station.antenna.has_aperture:
        yield from _of_wavelength(analysis, filed)
        yield from _of_densities(band)
        yield from _of_size(analysis)
    else:
        yield from _with_no_aperture(band)
    feet = _in_print((*DISTANCES, *SAFE_DISTANCES), 1 / rounding.METERS_PER_FOOT)
    yield KnownMistake("feet", "feet printed as meters", feet)


def _of_power(band: Band) -> Iterator[KnownMistake]:
    values = band.values
    if loss_db := values.get("line_loss_db"):
        yield KnownMistake("loss", "line loss left out", {"power_w": 10 ** (loss_db / 10)})
        yield KnownMistake("loss", "line loss taken twice", {"power_w": 10 ** (-loss_db / 10)})
    if carriers := values.get("carriers"):
        yield KnownMistake("carriers", "only one carrier counted", {"power_w": 1 / carriers})
    for step, what in (("duty_cycle", "duty cycle"), ("radome_ratio", "radome loss")):
        if step in values:
            yield KnownMistake(step, f"{what} left out", {step: 1 / values[step]})


def _with_no_aperture(band: Band) -> Iterator[KnownMistake]:
    if band.values["reflection"] > 1:
        factor, cause = 1 / formulas.GROUND_REFLECTION, "ground reflection left out"
    else:
        factor, cause = formulas.GROUND_REFLECTION, "ground reflection counted"
    yield KnownMistake("reflection", cause, {"reflection": factor})
    yield KnownMistake("gain", "ERP in place of EIRP", {"gain_ratio": 1 / formulas.DIPOLE_GAIN})


def _of_densities(band: Band) -> Iterator[KnownMistake]:
    yield KnownMistake("unit", "W/m² printed as mW/cm²", _in_print(DENSITIES, 10))
    yield KnownMistake(
        "unit", "mW/cm² taken for W/m² and converted again", _in_print(DENSITIES, 0.1)
    )
    for cause, factor in _FOUR_P.items():
        yield KnownMistake("4P", cause, {f"{region}_w_m2": factor for region in _FOUR_P_REGIONS})
    for assumed in () if band.worksheet.states("efficiency") else _CUSTOMARY_EFFICIENCIES:
        right = band.values["efficiency"]
        cause = f"an assumed efficiency of {assumed:.0%}, where the gain gives {right:.0%}"
        yield KnownMistake("efficiency", cause, {"efficiency": assumed / right}, _NARROW_COST)
    if quoted_ghz := band.values.get("gain_frequency_ghz"):
        cause = f"the gain at {rounding.frequency(quoted_ghz)} GHz used at another frequency"
        factors = {"gain_frequency_ghz": band.frequency_ghz / quoted_ghz}
        yield KnownMistake("wavelength", cause, factors, _NARROW_COST)


def _of_size(analysis: Analysis) -> Iterator[KnownMistake]:
    for cause, size in (("radius in place of diameter", 0.5), ("diameter in place of radius", 2)):
        yield KnownMistake("size", cause, {"major_m": size, "minor_m": size})
        yield KnownMistake("size", f"{cause}, in the area", {"area_m2": size**2}, _NARROW_COST)
        yield KnownMistake(
            "size", f"{cause}, in the distances", dict.fromkeys(DISTANCES, size**2), _NARROW_COST
        )
    shape, values = analysis.station.antenna.shape, analysis.bands[0].values
    if shape != "circle" and (span_m := analysis.span_m):
        cause = f"the {'diagonal' if shape == 'rectangle' else 'major axis'} used as a diameter"
        yield KnownMistake("size", cause, {"area_m2": math.pi * span_m**2 / 4 / values["area_m2"]})
    yield KnownMistake(
        "far field",
        "the far field taken to start at 2D²/λ, not 0.6D²/λ",
        {"far_field_start_m": 2 / 0.6},
    )
    for cause, factor in _PI.items():
        for part, steps in (
            ("area", ["area_m2"]),
            ("distances", DISTANCES),
            ("gain", ["gain_ratio"]),
        ):
            yield KnownMistake(
                f"π {part}", f"{cause}, in the {part}", dict.fromkeys(steps, factor), _NARROW_COST
            )


def lone_slips(name: str, result: float, band: Band) -> Iterator[tuple[str, float]]:
    """Slips in one figure's own formula, as a cause and what the figure then comes to."""
    if name in SAFE_DISTANCES:
        yield from _of_safe_distance(band, band.limits_mw_cm2[SAFE_DISTANCES[name]])
        return
    factors: dict[str, float] = {}
    if name in _FOUR_P_REGIONS:
        factors |= _FOUR_P
    if name in _FOUR_P_REGIONS[1:]:
        factors["radius in place of diameter"] = 4
    if name == "transition":
        ratio = band.values["near_field_length_m"] / band.values["far_field_start_m"]
        factors["the transition region taken at its far end, where its level is lowest"] = ratio
    if name == "area_m2":
        factors |= MISLABELED_AREAS
    if name == "eirp_dbw":
        factors["dBm printed as dBW"] = 1000
    elif band.area_m2:
        factors |= _PI
    if name in DENSITIES:
        factors["W/m² printed as mW/cm²"] = 10
    yield from ((cause, result * factor) for cause, factor in factors.items())


def _of_safe_distance(band: Band, limit_mw_cm2: float) -> Iterator[tuple[str, float]]:
    if band.near_field_length_m and band.far_field_start_m:
        yield (
            "the transition region's formula used outside that region",
            band.near_field_length_m * band.density_mw_cm2("near_field") / limit_mw_cm2,
        )
        yield (
            "the far field's formula used short of the far field",
            band.far_field_start_m * math.sqrt(band.density_mw_cm2("far_field") / limit_mw_cm2),
        )


def _of_wavelength(analysis: Analysis, filed: Mapping[str, float]) -> Iterator[KnownMistake]:
    band = analysis.bands[0]
    for power, times in enumerate(("ten", "a hundred", "a thousand"), 1):
        for factor, way in ((10.0**power, "long"), (10.0**-power, "short")):
            cause = f"a wavelength {times} times too {way}"
            yield from _either_way(
                band, KnownMistake("wavelength", cause, {"wavelength_m": factor})
            )
    edges = band.transmitter.frequency
    for frequency_ghz in (edges.mid_ghz, edges.low_ghz) if edges.is_band else ():
        cause = (
            f"another frequency: worked at {rounding.frequency(frequency_ghz)} GHz, "
            "not at the band's upper edge"
        )
        yield KnownMistake("wavelength", cause, {"frequency_ghz": frequency_ghz / edges.high_ghz})
    yield from _other_frequencies(analysis, filed)


def _either_way(band: Band, slip: KnownMistake) -> Iterator[KnownMistake]:
    yield slip
    # Many spreadsheets have both gain and efficiency typed in, so that neither follows.
    steps = band.worksheet.steps
    if steps["efficiency"].formula or "stated_gain_dbi" not in steps:
        factors = dict.fromkeys(DISTANCES, 1 / slip.factors["wavelength_m"])
        yield replace(slip, factors=factors, cost=slip.cost + 0.01)


def _other_frequencies(analysis: Analysis, filed: Mapping[str, float]) -> Iterator[KnownMistake]:
    """The frequency that each filed figure points to, the most precise figure first."""
    band = analysis.bands[0]
    halved = work_band(analysis.station, band.transmitter, {"wavelength_m": 0.5})
    for name in ("gain_ratio", *reversed(DISTANCES), "gain_dbi", "far_field", "near_field"):
        right = result_of(band, name) or 1.0
        exponent = round(math.log2((result_of(halved, name) or 1.0) / right))
        if not exponent or filed.get(name, 0) <= 0:
            continue
        ratio = (filed[name] / right) ** (1 / exponent)
        frequency_ghz = band.frequency_ghz * ratio
        if 0.1 <= frequency_ghz <= 100:
            is_uplink = any(low <= frequency_ghz <= high for low, high in _UPLINKS_GHZ)
            cause = (
                f"another frequency: worked at about {rounding.fixed(frequency_ghz, 2, 3)} GHz, "
                f"not {rounding.frequency(band.frequency_ghz)} GHz"
            )
            factors = {"wavelength_m": 1 / ratio}
            slip = KnownMistake(
                "wavelength", cause, factors, _FREQUENCY_COST, 2, 1 if is_uplink else 2
            )
            yield from _either_way(band, slip)
