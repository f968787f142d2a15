"""What an exhibit's headings mean for the lines below them."""

import re
from dataclasses import dataclass, field

from radhaz.spreadsheet.cells import Line
from radhaz.spreadsheet.units import DENSITY
from radhaz.statements.labels import RECEIVING
from radhaz.statements.values import density_unit

OF_A_LIMIT = "limit"
"""Stands for the unit of a column of limits."""

_LONGEST_HEADING = 60
_INPUTS = re.compile(r"\b(inputs?|given|assum\w+|parameters)\b", re.I)
_RESULTS = re.compile(r"\b(calculated|results|computed|derived)\b", re.I)
_SIDE = re.compile(r"(rx|receive|downlink|tx|transmit|uplink)( \w+){0,2}:?", re.I)
_APPENDIX = re.compile(r"ATTACHMENT \d|SUPPLEMENT")
_COLUMN_UNIT = re.compile(
    rf"(?<![0-9] )(?<![0-9A-Za-z])(?P<density>{DENSITY})|\((?P<length>m|meters|ft|feet)\)"
)
_LIMIT = re.compile(r"\b(limits?|mpe|allow\w+|permi\w+|standard|threshold)\b", re.I)
_NO_LIMIT = re.compile(r"\b(calculated|computed|predicted|distance)\b", re.I)
_LEVEL = re.compile(r"\b(density|level|value|calculated|computed|predicted)\b", re.I)
_LIMIT_VALUE = re.compile(rf"[<≤]? ?[0-9.,]+ ?(%|{DENSITY})?")


@dataclass
class Headings:
    """What the headings above a line mean for it."""

    is_worked: bool = False
    """The values here are worked out, and not given."""
    is_receiving: bool = False
    has_receive_column: bool = False
    is_appendix: bool = False
    has_results: bool = False
    column_units: list[str] = field(default_factory=list)
    limit_columns: list[bool] = field(default_factory=list)
    """For each column of the table that the line is in, whether it holds limits."""

    def read_section_heading(self, line: Line) -> None:
        """Note what a line with no values says of the part of the exhibit below it."""
        texts = _short_texts(line)
        text = " ".join(texts)
        if len(line) > 1:
            if any(_SIDE.fullmatch(each) and RECEIVING.match(each) for each in texts):
                self.has_receive_column = True
        elif _SIDE.fullmatch(text):
            self.is_receiving = bool(RECEIVING.match(text))
        elif _APPENDIX.fullmatch(text):
            self.is_appendix = self.has_results
        elif _RESULTS.search(text):
            self.is_worked = True
        elif _INPUTS.search(text):
            self.is_worked = self.is_appendix = self.has_results = False

    def read_column_headings(self, line: Line) -> None:
        """Note the units of a table's columns, and which hold limits, if the line heads one."""
        texts = _short_texts(line)
        # A table of the limits themselves has no regions in it.
        is_of_regions = not re.search("frequency", line[0].text, re.I)
        units, has_density = _read_column_units(texts, is_of_regions)
        if has_density:
            self.column_units = units

        limit_columns = [False]  # the first column names the regions
        limit_columns += [is_of_regions and _names_a_limit(cell.text) for cell in line[1:]]
        has_number = any(re.match(r"\W?[0-9]", cell.text) for cell in line)
        is_heading = len(line) > 1 and not has_number
        names_a_level = any(_LEVEL.search(text) for text in texts)
        is_sentence = len(line) == 1 and len(line[0].text.split()) > 5
        if is_sentence:
            self.limit_columns = []
        elif is_heading and (any(limit_columns) or names_a_level or has_density):
            self.limit_columns = limit_columns

    def without_limits(self, line: Line) -> Line:
        """Return a row of a table without the numbers in its columns of limits."""
        if len(line) != len(self.limit_columns):
            return line
        return [
            cell
            for cell, is_limit in zip(line, self.limit_columns, strict=True)
            if not (is_limit and _LIMIT_VALUE.fullmatch(cell.text))
        ]


def _short_texts(line: Line) -> list[str]:
    return [cell.text for cell in line if len(cell.text) <= _LONGEST_HEADING]


def _read_column_units(headings: list[str], is_of_regions: bool) -> tuple[list[str], bool]:
    """Return the units in a table's headings, and whether any is of power density."""
    units = []
    has_density = False
    for heading in headings:
        start = 0
        for match in _COLUMN_UNIT.finditer(heading):
            words_before = heading[start : match.start()]
            start = match.end()
            density = match["density"]
            if not density:
                units.append(match["length"])
                continue
            is_limit = is_of_regions and _names_a_limit(words_before)
            units.append(OF_A_LIMIT if is_limit else density)
            if density_unit(density):
                has_density = True
    return units, has_density


def _names_a_limit(heading: str) -> bool:
    return bool(_LIMIT.search(heading)) and not _NO_LIMIT.search(heading)
