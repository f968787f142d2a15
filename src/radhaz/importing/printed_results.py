"""The figures that a source worked out, as evidence for or against its inputs."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from radhaz import formulas
from radhaz.statements.statement import EIRP, Statement, is_filed
from radhaz.statements.values import area_unit, distance_unit
from radhaz.station.filed_figures import AREA_UNITS, DISTANCE_UNITS, Figure, Printed
from radhaz.station.quantities import number_and_unit, number_readings
from radhaz.station.sections.base import EIRP as EIRP_QUANTITY
from radhaz.words import quoted

Inputs = Mapping[str, float]
"""By the worksheet's names for its steps."""

# What a source works out on the way to its results: each topic's step, and its units.
INTERMEDIATES = {
    "area": ("area_m2", AREA_UNITS),
    "feed_area": ("feed_area_m2", AREA_UNITS),
    "subreflector_area": ("subreflector_area_m2", AREA_UNITS),
    "wavelength": ("wavelength_m", DISTANCE_UNITS),
    "gain_ratio": ("gain_ratio", {}),
}
_EIRP_W = formulas.Formula("", None, lambda power_w, gain_ratio: power_w * gain_ratio)
# Of two formulas for one step, the first that has what it needs is used.
_WORKING = (
    ("wavelength_m", formulas.WAVELENGTH),
    ("area_m2", formulas.ELLIPSE_AREA),
    ("near_field_length_m", formulas.NEAR_FIELD_LENGTH),
    ("far_field_start_m", formulas.FAR_FIELD_START),
    ("gain_ratio", formulas.GAIN_AS_STATED),
    ("gain_ratio", formulas.GAIN_FROM_EFFICIENCY),
    ("efficiency", formulas.EFFICIENCY_FROM_GAIN),
    ("feed_area_m2", formulas.FEED_AREA),
    ("subreflector_area_m2", formulas.SUBREFLECTOR_AREA),
    ("eirp_w", _EIRP_W),
    ("near_field_w_m2", formulas.NEAR_FIELD),
    ("far_field_w_m2", formulas.FAR_FIELD),
    ("surface_w_m2", formulas.SURFACE),
    ("ground_w_m2", formulas.GROUND),
    ("feed_w_m2", formulas.FEED),
    ("subreflector_w_m2", formulas.SUBREFLECTOR),
)
# A source goes on from its own figure for these, even where that is wrong.
_BUILT_ON = ("wavelength_m", "area_m2", "far_field_start_m")
_TOLERANCE = 0.03
# Half a decibel, since a gain is quoted at one frequency of a band and used at another.
_WIDER_TOLERANCES = {"gain_ratio": 0.12, "eirp_w": 0.12}


class PrintedResult(NamedTuple):
    """One figure that a source worked out, in the unit of its step of the worksheet."""

    step: str
    value: float
    half_digit: float
    """How far rounding may have moved it."""
    described: str
    """Its text and its origin, for a question."""


def read_printed_result(statement: Statement) -> PrintedResult | None:
    """Return a statement as a result, or None if it is none or its value is absurd."""
    described = f"{quoted(statement.text)} ({statement.origin.name})"
    if statement.topic == EIRP and not statement.label.is_per_carrier:
        eirp_dbw = statement.value
        if eirp_dbw is not None and eirp_dbw <= EIRP_QUANTITY.bounds[1]:
            return PrintedResult("eirp_w", 10 ** (eirp_dbw / 10), 0, described)
        return None

    step = statement.topic.removeprefix("filed.")
    figure = read_figure(statement)
    if not figure or step.endswith(("_dbi", "_dbw")):
        return None
    unit_size = figure.unit_size
    if statement.topic in INTERMEDIATES:
        step, _ = INTERMEDIATES[statement.topic]
    elif not step.endswith(("_m", "_m2", "_ratio")):  # a level, which is filed in mW/cm²
        step = f"{step}_w_m2"
        unit_size *= 10
    number = figure.readings[0]
    value = float(number * unit_size)
    if not 1e-12 < value < 1e15:
        return None
    half_digit = Decimal(5).scaleb(int(number.as_tuple().exponent) - 1)
    return PrintedResult(step, value, float(half_digit * unit_size), described)


def read_figure(statement: Statement) -> Figure | None:
    """Return the digits and the unit of a filed or an intermediate figure, if they can be read."""
    if is_filed(statement.topic):
        figure: Figure | None = statement.value
        return figure
    if statement.topic not in INTERMEDIATES:
        return None
    number, typed_unit = number_and_unit(statement.text) or ("", "")
    if not number or not number_readings(number):
        return None
    _, units = INTERMEDIATES[statement.topic]
    if not units:
        return None if typed_unit else Printed("", units).read(number.strip())
    unit = area_unit(typed_unit) if units is AREA_UNITS else distance_unit(typed_unit)
    if not unit:
        return None
    return Printed("", units).read(f"{number} {unit}".strip())


@dataclass(frozen=True)
class PrintedResults:
    """All the figures that a source worked out for one transmitter, by their steps."""

    printed: Mapping[str, PrintedResult]
    is_rectangle: bool = False
    power_factors: tuple[float, ...] = (1.0,)
    """A duty cycle or a radome may be counted in a printed figure, or not."""

    def bear_out(self, inputs: Inputs, *steps: str) -> bool:
        """Tell whether some figure agrees with the inputs, and would not if these steps changed."""
        changed = dict(inputs)
        for step in steps:
            changed[step] = _clearly_other_value(step, inputs[step])
        for factor in self.power_factors:
            for on_printed in (False, True):
                agreeing = self._agreeing_steps(inputs, factor, on_printed)
                if agreeing - self._agreeing_steps(changed, factor, on_printed):
                    return True
        return False

    def contradict(self, inputs: Inputs, step: str) -> bool:
        """Tell whether a step is printed, and the inputs lead to another figure for it."""
        if step not in self.printed or step not in self._work_steps(inputs, 1, on_printed=False):
            return False
        return not any(
            step in self._agreeing_steps(inputs, factor, on_printed=False)
            for factor in self.power_factors
        )

    def _agreeing_steps(self, inputs: Inputs, power_factor: float, on_printed: bool) -> set[str]:
        values = self._work_steps(inputs, power_factor, on_printed)
        agreeing = set()
        for step, result in self.printed.items():
            tolerance = _WIDER_TOLERANCES.get(step, _TOLERANCE)
            slack = max(result.half_digit, tolerance * result.value)
            if step in values and abs(values[step] - result.value) <= slack:
                agreeing.add(step)
        return agreeing

    def _work_steps(
        self, inputs: Inputs, power_factor: float, on_printed: bool
    ) -> dict[str, float]:
        """Work out every step that the inputs allow, going on from printed figures if asked to."""
        values = dict(inputs)
        if "power_w" in values:
            values["power_w"] *= power_factor
        for step, formula in _WORKING:
            if step == "area_m2" and self.is_rectangle:
                formula = formulas.RECTANGLE_AREA
            if step not in values and all(need in values for need in formula.needs):
                values[step] = formula.evaluate(values)
            if on_printed and step in _BUILT_ON and step in self.printed:
                values[step] = self.printed[step].value
        return values


def _clearly_other_value(step: str, value: float) -> float:
    return value + 2 if step.endswith("_dbi") else value * 1.5
