"""One transmitter's statements while its inputs are chosen among them."""

from dataclasses import replace

from radhaz.importing.printed_results import PrintedResult, PrintedResults, read_printed_result
from radhaz.statements.statement import DUTY, EFFICIENCY, FREQUENCY, GAIN, Statement

# The steps of the worksheet that each topic gives.
_STEPS = {
    "antenna.diameter": ("major_m", "minor_m"),
    "antenna.major_axis": ("major_m",),
    "antenna.minor_axis": ("minor_m",),
    "antenna.width": ("major_m",),
    "antenna.height": ("minor_m",),
    "antenna.feed_diameter": ("feed_diameter_m",),
    "antenna.subreflector_diameter": ("subreflector_diameter_m",),
    EFFICIENCY: ("efficiency",),
    GAIN: ("stated_gain_dbi",),
}


class Selection:
    """The statements of one transmitter, as each step of the choice leaves them."""

    def __init__(self, statements: list[Statement], is_exhibit: bool) -> None:
        self.statements = list(statements)
        self.is_exhibit = is_exhibit

    def all(self, *topics: str) -> list[Statement]:
        """Return the statements on these topics that are not set aside."""
        return [each for each in self.statements if each.topic in topics and not each.set_aside]

    def first(self, *topics: str) -> Statement | None:
        """Return the first statement on these topics that is not set aside."""
        found = self.all(*topics)
        return found[0] if found else None

    def value(self, topic: str) -> float | None:
        """Return the value of a topic's first statement, unless that is in doubt."""
        found = self.first(topic)
        return found.value if found and found.is_live else None

    def change(self, old: Statement, *new: Statement) -> None:
        """Put other statements in the place of this very one."""
        at = next(index for index, each in enumerate(self.statements) if each is old)
        self.statements[at : at + 1] = new

    def remove(self, statement: Statement) -> None:
        """Drop a statement, so that the file does not mention it."""
        self.change(statement)

    def set_aside(self, statements: list[Statement], why: str) -> None:
        """Mark statements as not needed, so that the file lists them with the reason."""
        for each in statements:
            self.change(each, replace(each, set_aside=why))

    def inputs(self) -> dict[str, float]:
        """Return the inputs that are not in doubt, but for the power, by the worksheet's names."""
        inputs = {}
        for topic, steps in _STEPS.items():
            value = self.value(topic)
            if value is not None:
                for step in steps:
                    inputs[step] = value
        frequency = self.first(FREQUENCY)
        if frequency and frequency.is_live and frequency.value:
            inputs["frequency_ghz"] = frequency.value.high_ghz
        return inputs

    def printed_results(self) -> PrintedResults:
        """Return the figures that the source worked out, to hold its inputs against."""
        printed: dict[str, PrintedResult] = {}
        for each in self.statements:
            if not each.question and (result := read_printed_result(each)):
                printed.setdefault(result.step, result)
        duty_cycle = self.value(DUTY) or 1.0
        radome_loss_db = self.value("antenna.radome_loss") or 0
        power_factors = {1.0, duty_cycle, 10 ** -(radome_loss_db / 10)}
        is_rectangle = bool(self.first("antenna.width"))
        return PrintedResults(printed, is_rectangle, tuple(power_factors))
