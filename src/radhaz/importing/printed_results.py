"""Holds a source's inputs against what it says follows from them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from radhaz import formulas as f

Inputs = Mapping[str, float]
"""By the worksheet's names for its steps."""

_EIRP = f.Formula("", None, lambda power_w, gain_ratio: power_w * gain_ratio)
# Of two formulas for one step, the first that has what it needs is used.
_WORKING = (
    ("wavelength_m", f.WAVELENGTH),
    ("area_m2", f.ELLIPSE_AREA),
    ("near_field_length_m", f.NEAR_FIELD_LENGTH),
    ("far_field_start_m", f.FAR_FIELD_START),
    ("gain_ratio", f.GAIN_AS_STATED),
    ("gain_ratio", f.GAIN_FROM_EFFICIENCY),
    ("efficiency", f.EFFICIENCY_FROM_GAIN),
    ("feed_area_m2", f.FEED_AREA),
    ("subreflector_area_m2", f.SUBREFLECTOR_AREA),
    ("eirp_w", _EIRP),
    ("near_field_w_m2", f.NEAR_FIELD),
    ("far_field_w_m2", f.FAR_FIELD),
    ("surface_w_m2", f.SURFACE),
    ("ground_w_m2", f.GROUND),
    ("feed_w_m2", f.FEED),
    ("subreflector_w_m2", f.SUBREFLECTOR),
)
_BUILT_ON = ("wavelength_m", "area_m2", "far_field_start_m")
_TOLERANCE = 0.03
# Half a decibel, since a gain is quoted at one frequency of a band and used at another.
_WIDER = {"gain_ratio": 0.12, "eirp_w": 0.12}


class PrintedResult(NamedTuple):
    value: float
    half_digit: float
    described: str


@dataclass(frozen=True)
class PrintedResults:
    printed: Mapping[str, PrintedResult]
    is_rectangle: bool = False
    power_factors: tuple[float, ...] = (1.0,)
    """A duty cycle or a radome may be counted in a printed figure, or not."""

    def _worked(self, inputs: Inputs, factor: float, on_printed: bool) -> dict[str, float]:
        values = dict(inputs)
        if "power_w" in values:
            values["power_w"] *= factor
        for name, usual in _WORKING:
            formula = f.RECTANGLE_AREA if self.is_rectangle and name == "area_m2" else usual
            if name not in values and values.keys() >= {*formula.needs}:
                values[name] = formula.evaluate(values)
            if name in _BUILT_ON and on_printed and name in self.printed:
                values[name] = self.printed[name].value
        return values

    def _agreeing(self, inputs: Inputs, factor: float, on_printed: bool) -> set[str]:
        values = self._worked(inputs, factor, on_printed)
        return {
            name
            for name, (value, half_digit, _) in self.printed.items()
            if name in values
            and abs(values[name] - value) <= max(half_digit, _WIDER.get(name, _TOLERANCE) * value)
        }

    def bear_out(self, inputs: Inputs, *names: str) -> bool:
        """Whether some figure agrees with these inputs, and would not with others."""
        others = {**inputs, **{name: _otherwise(name, inputs[name]) for name in names}}
        return any(
            self._agreeing(inputs, factor, on_printed) - self._agreeing(others, factor, on_printed)
            for factor in self.power_factors
            for on_printed in (False, True)
        )

    def contradict(self, inputs: Inputs, name: str) -> bool:
        is_worked_out = name in self.printed and name in self._worked(inputs, 1, False)
        return is_worked_out and not any(
            name in self._agreeing(inputs, factor, False) for factor in self.power_factors
        )


def _otherwise(name: str, value: float) -> float:
    return value + 2 if name.endswith("_dbi") else value * 1.5
