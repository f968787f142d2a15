"""Everything that an exhibit's lines say, in their order."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from radhaz.findings import quoted
from radhaz.importing.cells import Line, is_blank
from radhaz.importing.headings import OF_A_LIMIT, Context
from radhaz.importing.labels import Naming, SourceLabel, fits
from radhaz.importing.lines import LineReader, Run
from radhaz.importing.remarks import FOOTNOTE_MARK, remark, remarks_in_line
from radhaz.importing.rows import OF_EITHER_SIDE
from radhaz.importing.statements import (
    FREQUENCY,
    GAIN,
    POWERS,
    SIZES,
    DecimalMark,
    Statement,
    as_shown,
    decimal_mark,
    is_numeric,
    stated,
)
from radhaz.importing.units import NO_UNIT, density_unit, distance_unit
from radhaz.importing.values import Value

_EXHIBIT = re.compile(
    r"(?i:exhibit) ?#? ?((?=\S*[0-9])[A-Z0-9][\w.-]{0,11}|[A-Z]{1,2})(?: [–—·-].*)?"
)
_TO_FILING = re.compile(r"to (?:([A-Z]{3}) )?(E[0-9]{6})(?: ([A-Z]{3}))?")
_PHRASES = {
    "The limit is the general population/uncontrolled limit": ("limit", "general"),
    "transmitters can operate at the same time": ("simultaneous", "true"),
    "Area of Panel": ("antenna.type", "flat_panel"),
}
_SHEET_NUMBER = re.compile(r"Transmitter ([0-9]) of [0-9]\b")
_DISTANCE_OF = {"near_field": "near_field_length_m", "far_field": "far_field_start_m"}

Said = list[Statement]
"""What one label says: more than one thing where a table has a column for each antenna."""


@dataclass
class ExhibitText:
    said: list[Said] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)


def read_document(lines: list[Line], naming: Naming, is_sheet: bool = False) -> ExhibitText:
    reader, context, document = LineReader(naming, is_sheet), Context(), ExhibitText()
    found: list[tuple[Run, Context] | Statement] = []
    last: Run | None = None
    for number, line in enumerate(lines):
        line = _with_wrapped_label(line, lines[number + 1 : number + 2], reader)
        is_carried = last is not None and _continues(line, last)
        is_below_power = last is not None and last.label.topic in POWERS
        first = reader.runs(line, None)[:1] if any(context.limit_columns) else []
        cells = context.without_limits(line) if first and first[0].is_result else line
        runs = reader.runs(cells, last if is_carried else None)
        last = runs[-1] if runs else last if is_carried else None
        if number and any(re.fullmatch(r"[0-9][-–0-9., ]*,", c.text) for c in lines[number - 1]):
            for run in runs:  # only the end of a list that began on the line above
                run.words = run.words or next((value.cell for value in run.values), None)
        found += _of_the_paper(line)
        if not any(run.values for run in runs) and not is_carried:
            if cells == line:
                context.take_heading(line)
                context.take_columns(line)
            if not runs:
                found += remarks_in_line(line, is_below_power)
            if is_sheet and not runs and len(line) > 1:
                document.unused.append(f"{line[0].origin.name} {quoted(line[0].text)}")
        if any(run.label.topic in SIZES and run.values for run in runs):
            context.is_worked = False
            context.limit_columns = []
        units = [unit for unit in context.column_units if cells == line or unit != OF_A_LIMIT]
        found += [(run, replace(context, column_units=units)) for run in runs]
        if any(run.is_result and run.values for run in runs):
            context.has_results = context.is_worked = True
    runs = [each[0] for each in found if isinstance(each, tuple)]
    numbers = [value.number for run in runs for value in run.values if not value.cell.is_exact]
    mark = decimal_mark(numbers)
    for each in found:
        if isinstance(each, Statement):
            document.said.append([each])
        elif not each[0].label.topic and each[0].values:
            label, origin = each[0].label, each[0].values[0].cell.origin
            why = f" ({label.caution})" if label.caution else ""
            document.unused.append(f"{origin.name} {quoted(label.text)}{why}")
        else:
            document.said += filter(None, _said(*each, mark))
    return document


def _with_wrapped_label(line: Line, following: list[Line], reader: LineReader) -> Line:
    """'Between Main Reflector' may go on below, with 'and Subreflector'."""
    if not following or len(following[0]) > 1 or re.search("[0-9]{2}", following[0][0].text):
        return line
    first, below = line[0].text, following[0][0].text
    is_open = re.search(r"\b(between( \w+){0,3}|and|of|to|at|&)$", first, re.I)
    if (is_open or below[0].islower()) and reader.label(whole := f"{first} {below}"):
        following[0][0] = following[0][0]._replace(text="-")
        return [line[0]._replace(text=whole), *line[1:]]
    return line


def _continues(line: Line, run: Run) -> bool:
    first = line[0].text
    if run.is_result and not run.values and re.fullmatch(r"\w{1,4} ?< ?\w{1,4} ?<.*", first):
        run.is_closed = False
    elif run.is_result and len(line) > 1 and re.fullmatch(r"\(.*(Equation|Eq\.).*\)", first):
        del line[0]
    elif not first.startswith("="):
        return False
    return not run.is_closed


def _of_the_paper(line: Line) -> Iterator[Statement]:
    """The exhibit's label and the like, which stand with no label of their own."""
    for cell in line:
        said = [said for phrase, said in _PHRASES.items() if phrase in cell.text]
        if match := _EXHIBIT.fullmatch(cell.text):
            said.append(("exhibit", match[1]))
        if match := _TO_FILING.fullmatch(cell.text):
            said += [("filing.call_sign", match[2]), ("filing.type", match[1] or match[3])]
        if match := _SHEET_NUMBER.match(cell.text):
            said.append(("sheet", match[1]))
        for topic, text in said:
            if text:
                yield Statement(topic, text, cell.origin, SourceLabel("", topic))


def _said(run: Run, context: Context, mark: DecimalMark) -> Iterator[Said]:
    label, topic = run.label, run.label.topic
    if topic in ("", "receive") or (context.is_receiving and topic in OF_EITHER_SIDE):
        return
    is_region = topic in ("antenna.feed_diameter", "antenna.subreflector_diameter")
    if is_region and any(density_unit(value.unit) for value in run.values):
        label = replace(label, topic=f"filed.{topic.split('.')[1].removesuffix('_diameter')}")
    if label.topic.startswith("filed."):
        if not context.is_appendix:
            yield from ([each] for each in _results(label, run.values, context.column_units))
    elif not is_numeric(topic):
        if run.words and not is_blank(run.words.text):
            yield [Statement(topic, run.words.text, run.words.origin, label)]
    elif run.values and not run.is_partly_read:
        yield from _inputs(run, context, mark)
        if topic in POWERS:
            yield from ([remark(cell)] for cell in run.remarks)
            if FOOTNOTE_MARK.search(label.text[-1]):
                yield [remark(run.values[0].cell._replace(text=label.text))]
    elif run.words:
        question = f"{quoted(run.words.text)} cannot be read as one value; what is it?"
        yield [Statement(topic, run.words.text, run.words.origin, label, question=question)]


def _inputs(run: Run, context: Context, mark: DecimalMark) -> Iterator[Said]:
    label, values = run.label, run.values

    def statement(value: Value, label: SourceLabel = label) -> Statement:
        unit = "" if value.unit.lower() in NO_UNIT else value.unit
        # So that a bare 0.65 before a % sign is doubted as it is under a heading.
        label = replace(label, unit=unit) if unit and not value.cell.text.endswith("%") else label
        text = value.number + ("%" if unit == "%" and label.unit != "%" else "")
        made = stated(label, text, value.cell.origin, None if value.cell.is_exact else mark)
        made = as_shown(made, value.cell)
        return replace(made, is_worked=context.is_worked or run.has_formula)

    if label.topic == GAIN and len(values) == 2 and values[1].is_bracketed:
        ratio, decibels = sorted(values, key=lambda value: value.unit.lower().startswith("db"))
        if not ratio.unit.lower().startswith("db"):
            yield [statement(ratio, replace(label, topic="gain_ratio", unit=""))]
            values = [decibels]
    if label.topic == FREQUENCY and values[1:] and all(each.is_listed for each in values[1:]):
        parts = [statement(value) for value in values]
        yield [replace(parts[0], text=", ".join(part.text for part in parts))]
        return
    # The first unit that fits; a value in another is the same one again, as in '1.2 m / 3.9 ft'.
    fitting = [value for value in values if fits(value.unit or label.unit, label.topic)] or values
    said = [statement(value) for value in fitting if value.unit == fitting[0].unit]
    if len(fitting) > len(said) and label.topic == FREQUENCY:
        said += [s for s in map(statement, fitting) if not any(map(s.says_the_same, said))]
    if context.has_receive_column and said[1:]:
        question = "the table has a receive column; which is the transmit value?"
        said = [replace(said[0], text=" or ".join(each.text for each in said), question=question)]
    yield said


def _results(
    label: SourceLabel, values: list[Value], column_units: list[str]
) -> Iterator[Statement]:
    name = label.topic.removeprefix("filed.")
    # A bare number in brackets is an equation's or a footnote's.
    bare = [value for value in values if not value.unit and not value.is_bracketed]
    values = [value for value in values if value.unit]
    units = [label.unit] * len(bare) if label.unit else column_units
    if len(units) > len(bare) and (name not in _DISTANCE_OF or values):
        units = [unit for unit in units if density_unit(unit) or unit == OF_A_LIMIT]
    has_level = any(density_unit(value.unit) for value in values)
    if len(bare) == len(units) and not has_level:
        values += [value._replace(unit=unit) for value, unit in zip(bare, units, strict=True)]
    elif bare and not values and any(map(density_unit, units)):
        text = " or ".join(value.number for value in bare)
        question = f"the columns of {quoted(text)} cannot be told; which is the figure?"
        yield Statement(label.topic, text, bare[0].cell.origin, label, question=question)
    is_distance = name.endswith("_m")
    for key, named in (
        (name if is_distance else _DISTANCE_OF.get(name), distance_unit),
        (None if is_distance else name, density_unit),
    ):
        for value in values:
            if key and (unit := named(value.unit)):
                yield Statement(f"filed.{key}", f"{value.number} {unit}", value.cell.origin, label)
