"""Rewrites a PDF's page so that the text taken from it is what a reader sees."""

from pypdf import PageObject
from pypdf.generic import (
    ArrayObject,
    ByteStringObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
)

from radhaz.importing.pdf_annotations import Annotation
from radhaz.importing.pdf_content import Operation, PageContent, Piece
from radhaz.importing.pdf_overprint import find_overprints, find_raised_numbers

# Each is put into the text of a line that is in doubt. They are no characters, so no font has them.
COMMENTED = "\ufdd0"
OVERPRINTED = "\ufdd1"

_RAISED = str.maketrans("0123456789+-−–()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾")
_OUR_FONT = NameObject("/Radhaz")
_OUR_LETTERS = f"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾., {COMMENTED}{OVERPRINTED}"
_FIRST_CODE = 65


def repair_page(
    content: PageContent, pieces: list[Piece], annotations: list[Annotation]
) -> PageObject:
    """Return the page with its forms in place, bold text once, and raised numbers as such.

    A line that has a comment on it, or one number over another, gets a sign that says so.
    """
    overprints = find_overprints(pieces)
    copies = {piece.index for piece in overprints.copies}
    pieces = [piece for piece in pieces if piece.index not in copies]
    instead = {index: _without_text(content.operations[index]) for index in copies}
    for piece, rise_pt in find_raised_numbers(pieces):
        lowered = _show(piece, piece.text.translate(_RAISED), rise_pt)
        instead[piece.index] = _without_text(content.operations[piece.index]) + lowered

    signs = [(piece, OVERPRINTED) for piece in overprints.clashes]
    signs += [(piece, COMMENTED) for piece in pieces if _is_commented(piece, annotations)]
    for piece, sign in signs:
        shown = instead.setdefault(piece.index, [content.operations[piece.index]])
        shown += _show(piece, sign)
    if any(piece.state.rise for piece in pieces):
        # pypdf keeps a rise after the state that set it has ended, so each piece gives its own.
        for piece in pieces:
            shown = instead.setdefault(piece.index, [content.operations[piece.index]])
            shown.insert(0, ([FloatObject(piece.state.rise)], b"Ts"))
    if not instead and not content.has_forms:
        return content.page

    # pypdf heeds a change of scale only between these two, and a form's depends on the page's.
    operations: list[Operation] = [([], b"q")]
    for index, operation in enumerate(content.operations):
        if operation[1] != b"INLINE IMAGE":
            operations += instead.get(index, [operation])
    content.fonts[_OUR_FONT] = _make_our_font()
    return content.as_page([*operations, ([], b"Q")])


def _is_commented(piece: Piece, annotations: list[Annotation]) -> bool:
    if piece.angle_deg % 180:  # its line runs up the page, so any comment may be on it
        return bool(annotations)
    middle_pt = piece.page_y_pt + piece.size_pt / 3
    slack_pt = piece.size_pt / 4
    return any(
        each.bottom_pt - slack_pt <= middle_pt <= each.top_pt + slack_pt for each in annotations
    )


def _without_text(operation: Operation) -> list[Operation]:
    """Return what an instruction does besides showing text: two of them start a new line."""
    _, operator = operation
    return [([], b"T*")] if operator in (b"'", b'"') else []


def _show(piece: Piece, text: str, lowered_pt: float = 0) -> list[Operation]:
    """Return the instructions that show a text in our font, and then go back to the piece's."""
    state = piece.state
    size = FloatObject(state.font_size)
    codes = bytes(_FIRST_CODE + _OUR_LETTERS.index(letter) for letter in text)
    return [
        ([_OUR_FONT, size], b"Tf"),
        ([FloatObject(round(state.rise - lowered_pt / piece.scale, 4))], b"Ts"),
        ([ByteStringObject(codes)], b"Tj"),
        ([FloatObject(state.rise)], b"Ts"),
        ([state.font, size], b"Tf"),
    ]


def _make_our_font() -> DictionaryObject:
    """Return a font that says which letters it holds, and is never drawn."""
    pairs = [
        f"<{code:02X}> <{ord(letter):04X}>" for code, letter in enumerate(_OUR_LETTERS, _FIRST_CODE)
    ]
    to_unicode = DecodedStreamObject()
    to_unicode.set_data("\n".join([f"{len(pairs)} beginbfchar", *pairs, "endbfchar"]).encode())
    entries = {
        "/Type": NameObject("/Font"),
        "/Subtype": NameObject("/Type1"),
        "/BaseFont": NameObject("/Helvetica"),
        "/Encoding": NameObject("/WinAnsiEncoding"),
        "/FirstChar": NumberObject(_FIRST_CODE),
        "/LastChar": NumberObject(_FIRST_CODE + len(pairs) - 1),
        "/Widths": ArrayObject([NumberObject(550)] * len(pairs)),
        "/ToUnicode": to_unicode,
    }
    return DictionaryObject({NameObject(key): value for key, value in entries.items()})
