"""Turns what could not be read for certain in a PDF into findings and questions."""

import re
from dataclasses import replace

from radhaz.findings import Finding, Location
from radhaz.importing.pdf_annotations import Annotation
from radhaz.importing.pdf_content import Drawn
from radhaz.importing.pdf_repair import COMMENTED, OVERPRINTED
from radhaz.spreadsheet.cells import Origin
from radhaz.statements.candidates import CandidateStation
from radhaz.statements.statement import Statement, is_filed, is_numeric
from radhaz.words import quoted

_CODE = "unread_content"
_QUESTIONS = {
    COMMENTED: "a comment or a form field lies on this line, and may change it; what is the value?",
    OVERPRINTED: "one number is printed over another on this line; what is the value?",
}
# A scan may have a running head or a page number stamped on it.
_MOST_STAMPED_LETTERS = 150


def report_unread_page(
    file: str, number: int, text: str, drawn: Drawn, area_pt2: float
) -> list[Finding]:
    """Return an error for a page that shows something, but has no text or next to none."""
    letters = len("".join(text.split()))
    if not letters and (drawn.picture_area_pt2 or drawn.has_curves):
        fault = "has no text"
    elif letters < _MOST_STAMPED_LETTERS and drawn.picture_area_pt2 > area_pt2 / 2:
        fault = "is a picture with almost no text"
    else:
        return []
    message = (
        f"page {number} {fault}, so it may be a scan, and what it shows was not read; run text "
        "recognition (OCR) on it, or use a copy without it if it has no inputs or results"
    )
    return [Location(file).error(_CODE, message)]


def report_annotations(file: str, number: int, annotations: list[Annotation]) -> list[Finding]:
    """Return an error for a page's form fields, and for each comment, if they hold numbers."""
    with_numbers = [each for each in annotations if re.search("[0-9]", each.text)]
    fields = [each for each in with_numbers if each.is_field]
    messages = [
        f"page {number} has the comment {quoted(each.text)}, which was not read; check the values "
        "against it, or use a copy without it if it changes none"
        for each in with_numbers
        if not each.is_field
    ]
    if fields:
        messages.append(
            f"page {number} has values in form fields, such as {quoted(fields[0].text)}, which "
            "were not read; open it, print it to a new PDF, and use that"
        )
    return [Location(file).error(_CODE, message) for message in messages]


def take_off_signs(row: str) -> tuple[str, str]:
    """Return a printed line without its signs of doubt, and the question that they stand for."""
    question = ""
    for sign, its_question in _QUESTIONS.items():
        if sign in row:
            row = row.replace(sign, "")
            question = its_question
    return row, question


def ask_about_lines(candidate: CandidateStation, questions: dict[Origin, str]) -> CandidateStation:
    """Return a station with a question on each number that comes from a line in doubt."""

    def asked(statement: Statement) -> Statement:
        is_number = is_numeric(statement.topic) or is_filed(statement.topic)
        if is_number and statement.origin in questions:
            return statement.asking(questions[statement.origin])
        return statement

    return replace(
        candidate,
        statements=[asked(each) for each in candidate.statements],
        transmitters=[list(map(asked, each)) for each in candidate.transmitters],
    )
