"""Finds the labels on a document's line, and the values that follow each."""

import re
from dataclasses import dataclass, field, replace

from radhaz.importing.cells import Cell, Line, Origin, is_blank
from radhaz.importing.labels import QUALIFIERS, SYMBOL, Naming, SourceLabel
from radhaz.importing.remarks import QUALIFIES, is_harmless
from radhaz.importing.statements import NEVER_DROPPED, is_numeric
from radhaz.importing.units import unit_alone
from radhaz.importing.values import OPERATOR, Value, values_in

_LONGEST_LINE = 600
_PASSED_OVER = re.compile(
    r"input|given|calculated|see note|equal to or less than|less than|[\W_]+|.{1,2} [a-z]{1,4}",
    re.I,
)
_FREQUENCY_AFTER = re.compile(r",? ?\(?(?:@|at) ?([0-9][0-9.,]* ?[GM]Hz)\)?", re.I)
_PER_CARRIER = re.compile(r"\(?(per|/) ?carrier\)?", re.I)
# After a value, these may change what it means.
_RISKY = re.compile(
    r"^([-/x×*+±]|to |or )|[0-9] ?(dB|[mk]?W|[GM]Hz|m\b)|"
    r"\b(e?i?rp|rx|receive|average|avg|each|per)\b",
    re.I,
)
_BETWEEN_CELLS = re.compile(r"\s{2,}|[\t|]| · (?=[A-Z][\w ]{1,20}:)")
_EQUATION_NUMBER = re.compile(r"\([0-9]{1,2}(?:[.-][0-9]{1,2})?[a-z]?\)")
_STACKED_LABEL = re.compile(r"(?:^| )\w = ")


@dataclass
class Run:
    """A label, and what follows it."""

    label: SourceLabel
    values: list[Value] = field(default_factory=list)
    words: Cell | None = None
    """A text, or what stands in a value's place and cannot be read as one."""
    has_formula: bool = False
    is_closed: bool = False
    remarks: list[Cell] = field(default_factory=list)
    """What follows its value, and may change what that means."""

    @property
    def is_partly_read(self) -> bool:
        """A number beside its values could not be read, and is no part of a formula."""
        return bool(self.words and self.words.text[0].isdigit() and not self.has_formula)

    @property
    def is_result(self) -> bool:
        return self.label.topic.startswith("filed.")


def lines_of(text: str, origin: Origin) -> list[Line]:
    """Cells that were merged down several rows come out as one line, and are parted again."""
    text = re.sub(r"(?<!\.)\.{3,}|…+|_{3,}", "  ", text[:_LONGEST_LINE]).replace("<=", "≤")
    text = re.sub(r"(?<=[0-9],) +(?=[0-9])", " ", text)  # a list, however widely it is set
    parts = [part for each in _BETWEEN_CELLS.split(text) if (part := each.strip())]
    if len(parts) == 3 and len(labels := _STACKED_LABEL.split(parts[0])[1:]) > 1:
        numbers, units = parts[1].split(), parts[2].split()
        if len(labels) == len(numbers) == len(units):
            rows = zip(labels, numbers, units, strict=True)
            return [[Cell(part, origin) for part in row] for row in rows]
    return [[Cell(part, origin) for part in parts]] if parts else []


class LineReader:
    def __init__(self, naming: Naming, is_sheet: bool) -> None:
        self._naming, self._is_sheet = naming, is_sheet

    def label(self, text: str) -> SourceLabel | None:
        label = self._naming.label(text, in_document=True)
        return label if label and (label.topic or label.caution or label.is_named) else None

    def runs(self, line: Line, carried: Run | None) -> list[Run]:
        """The new runs. What comes before the first label goes to ``carried``."""
        runs: list[Run] = []
        current, cells = carried, list(line)
        while cells:
            cell = cells.pop(0)
            if text_run := self._text_run(cell, cells):
                runs.append(text_run)
                current = None
                continue
            pieces = [piece for each in re.split("[=:]", cell.text) if (piece := each.strip())]
            while pieces:
                piece = cell._replace(text=pieces.pop(0))
                label, rest = self._label_first(piece, current)
                if label:
                    runs.append(current := Run(label))
                elif current:
                    rest = self._follow(current, piece)
                pieces[:0] = [rest] if rest else []
        return runs

    def _text_run(self, cell: Cell, after: list[Cell]) -> Run | None:
        """Such as 'Applicant: ...'. Takes its value from ``after`` if it stands there."""
        name, colon, text = cell.text.partition(":")
        label = self.label(name) if colon or self._is_sheet else None
        if not label or is_numeric(label.topic) or not label.topic:
            return None
        if label.topic.startswith("filed.") or label.topic in ("receive", "direction"):
            return None
        if not text.strip() and after and not re.match(r"[\w /]{1,25}:", after[0].text):
            cell = after.pop(0)
            text = cell.text
        return Run(label, words=cell._replace(text=text.strip()) if text.strip() else None)

    def _label_first(self, cell: Cell, current: Run | None) -> tuple[SourceLabel | None, str]:
        """A label that is the whole cell, or that only single spaces part from its value."""
        text = cell.text
        if text[0] in "<≤>" or unit_alone(text) or any(v.unit for v in values_in(cell)[0]):
            return None, ""
        if (label := self.label(text)) and self._starts_a_run(label, current):
            return label, ""
        words = text.split()
        for split in range(1, min(len(words), 20)):
            values, rest = values_in(cell._replace(text=" ".join(words[split:])))
            is_whole = not rest or rest[0] in "(<>" or (rest[0].isupper() and values[-1:])
            before = words[split - 1]
            if not values or not is_whole or re.fullmatch(r"[x×*/^@+-]|at|of|is|to|than", before):
                continue
            for end in range(split, 0, -1):
                if (label := self.label(" ".join(words[:end]))) and self._starts_a_run(label, None):
                    return label, " ".join(words[split:])
                word = words[end - 1]
                if word.isalpha() and not SYMBOL.fullmatch(word) and word != "Input":
                    break
                if re.fullmatch(r"[0-9.,]+", word) and end == split:
                    break
        return None, ""

    @staticmethod
    def _starts_a_run(label: SourceLabel, current: Run | None) -> bool:
        is_symbol = current and not current.values and label.text.lower() == "lambda"
        is_quantity = is_numeric(label.topic) or label.topic.startswith("filed.")
        return not is_symbol and (is_quantity or label.topic in ("", "receive"))

    def _follow(self, run: Run, cell: Cell) -> str:
        """Returns what is left of the cell, if that is another label."""
        text, (values, rest) = cell.text, values_in(cell)
        if run.is_closed:
            return rest if values and self.label(rest) else ""
        if (run.has_formula or run.is_result) and _EQUATION_NUMBER.fullmatch(text):
            return ""
        if unit := unit_alone(text):
            bare = [n for n, value in enumerate(run.values) if not value.unit]
            for n in bare:
                run.values[n] = run.values[n]._replace(unit=unit)
            if not run.values and (len(unit) > 1 or not run.label.unit):
                run.label = replace(run.label, unit=unit)
        elif values:
            return self._take(run, cell, values, rest)
        elif run.values and not run.is_result:
            run.is_closed = True
            is_aside = text[0] == "(" and not is_harmless(text)
            if not self._qualify(run, text) and (is_aside or QUALIFIES.search(text)):
                run.remarks.append(cell)
        elif OPERATOR.search(text) and not is_blank(text):
            run.has_formula = run.has_formula or not run.values
            run.words = cell if text[0].isdigit() else run.words
        elif text.lower().strip(".") in QUALIFIERS:
            run.is_closed = True
        else:
            is_symbol = len(text) <= 9 and " " not in text and not is_blank(text)
            if run.label.topic in NEVER_DROPPED or re.search("[0-9].*[0-9]|^[0-9]", text):
                run.words = None if is_blank(text) else cell
            run.is_closed = not (is_symbol or _PASSED_OVER.fullmatch(text))
        return ""

    def _take(self, run: Run, cell: Cell, values: list[Value], rest: str) -> str:
        is_label = bool(rest[:1].isalpha() and self.label(rest) and not _RISKY.search(rest))
        if rest and not is_label and not self._qualify(run, rest):
            is_remark = values[-1].unit or rest[0] in "(<>" or (run.is_result and rest[0].isupper())
            is_formula = not values[-1].unit and OPERATOR.search(rest) and rest[0] not in "(<>"
            is_risky = _RISKY.search(rest) and (not run.is_result or rest[0] in "/x×*")
            if not is_remark or is_formula or is_risky:
                run.has_formula = run.has_formula or bool(is_formula and not run.values)
                run.words = cell
                return ""
            if not is_harmless(rest) or "*" in rest:
                run.remarks.append(cell)
        # The number of the next row of a table that stands beside this one.
        if run.values and run.values[-1].unit and not values[-1].unit and not run.is_result:
            run.is_closed = bool(re.fullmatch("[0-9]{1,2}", values[0].number))
        run.values += [] if run.is_closed else values
        return rest if is_label else ""

    @staticmethod
    def _qualify(run: Run, text: str) -> bool:
        if at := _FREQUENCY_AFTER.fullmatch(text):
            run.label = replace(run.label, frequency=at[1])
        elif per_carrier := _PER_CARRIER.fullmatch(text):
            run.label = replace(run.label, is_per_carrier=bool(per_carrier))
        else:
            return False
        return True
