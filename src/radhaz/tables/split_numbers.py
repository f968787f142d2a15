"""Finds a number such as 1,250 that lacks its quotes, in a CSV row that had a column to spare."""

import re

from radhaz.statements.labels import SourceLabel
from radhaz.statements.statement import is_numeric

_WHOLE_NUMBER = re.compile(r"[-+]?[0-9]+")
_DECIMALS = re.compile(r"[0-9]+( ?[A-Za-z%]+)?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(\.[0-9]+)?( ?[A-Za-z]+)?")
_NUMBER = re.compile(r"[-+]?[0-9.]+( ?[A-Za-z%]+)?")
_OF_REMARKS = {"note", "notes", "comment", "comments", "remark", "remarks", "description"}


def find_split_number(texts: list[str], labels: list[SourceLabel], is_longer: bool) -> int | None:
    """Return the column of a number that may go on in the next cell, if the row suggests one.

    ``is_longer`` says that another station's row has fewer cells.
    """
    texts = texts[: len(labels)]
    columns = [
        column
        for column in range(len(texts) - 1)
        if is_numeric(labels[column].topic)
        and _WHOLE_NUMBER.fullmatch(texts[column])
        and _DECIMALS.match(texts[column + 1])
    ]
    if not columns:
        return None
    thousands = [each for each in columns if _THOUSANDS.fullmatch(",".join(texts[each : each + 2]))]
    if thousands and is_longer:
        return thousands[0]
    if _ends_in_a_stray_number(texts, labels, is_longer):
        return (thousands or columns)[0]
    return None


def _ends_in_a_stray_number(texts: list[str], labels: list[SourceLabel], is_longer: bool) -> bool:
    """Tell whether a row's last value may have been pushed into a column that is not for it."""
    last = max(column for column, text in enumerate(texts) if text)
    label = labels[last]
    if not _NUMBER.fullmatch(texts[last]) or label.is_named or is_numeric(label.topic):
        return False
    if label.words & _OF_REMARKS:
        return True
    return is_longer and not label.topic
