"""A PDF page's drawing instructions, and where each piece of its text stands."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from pypdf import PageObject
from pypdf.errors import LimitReachedError
from pypdf.generic import ByteStringObject, ContentStream, DictionaryObject, FloatObject, NameObject

Operation = tuple[Any, bytes]
"""The operands, and the operator."""
Matrix = tuple[float, ...]

# A page of text is a few kB of instructions. One of megabytes is a drawing, and slow to read.
MOST_PAGE_BYTES = 2_000_000
_MOST_NESTED_FORMS = 20
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_SHOWS_TEXT = (b"Tj", b"TJ", b"'", b'"')
_PICTURES = (b"Do", b"INLINE IMAGE")


def entry_of(holder: Any, key: str) -> Any:
    """Return a dictionary's entry, or None if there is no such entry or no dictionary."""
    if isinstance(holder, DictionaryObject) and key in holder:
        return holder[key]
    return None


def with_instructions(page: PageObject, instructions: bytes) -> PageObject:
    """Return a page that has another's resources, and these instructions."""
    contents = ContentStream(None, page.pdf, "bytes")
    contents.set_data(instructions)
    copy = PageObject(page.pdf)
    copy[NameObject("/Resources")] = entry_of(page, "/Resources") or DictionaryObject()
    copy[NameObject("/Contents")] = contents
    return copy


class PageContent:
    """A page's instructions, with those of each form that it draws put in their place.

    A form is a part that is stored apart. pypdf passes over it when it lays text out in columns.
    """

    def __init__(self, page: PageObject) -> None:
        self.page = page
        self.operations: list[Operation] = []
        self.fonts = DictionaryObject()
        self.has_forms = False
        self.size_bytes = 0
        self._font_names: dict[int, NameObject] = {}
        contents = page.get_contents()
        if contents is not None:
            self._add_stream(contents, entry_of(page, "/Resources"), depth=0)

    def as_page(self, operations: list[Operation]) -> PageObject:
        """Return a page with this one's fonts, and other instructions."""
        stream = ContentStream(None, self.page.pdf)
        stream.operations = operations
        page = with_instructions(self.page, stream.get_data())
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): self.fonts})
        return page

    def _add_stream(self, stream: Any, resources: Any, depth: int) -> None:
        self.size_bytes += len(stream.get_data())
        if self.size_bytes > MOST_PAGE_BYTES or depth > _MOST_NESTED_FORMS:
            raise LimitReachedError
        for operands, operator in ContentStream(stream, self.page.pdf, "bytes").operations:
            if operator == b"Tf" and operands:
                font = entry_of(entry_of(resources, "/Font"), operands[0])
                operands = [self._name_font(font), *operands[1:]]
            if operator == b"Do" and operands:
                drawn = entry_of(entry_of(resources, "/XObject"), operands[0])
                if entry_of(drawn, "/Subtype") == "/Form":
                    self._add_form(drawn, resources, depth + 1)
                    continue
            self.operations.append((operands, operator))

    def _add_form(self, form: Any, outer_resources: Any, depth: int) -> None:
        self.has_forms = True
        matrix = entry_of(form, "/Matrix") or _IDENTITY
        self.operations += [([], b"q"), ([FloatObject(each) for each in matrix], b"cm")]
        self._add_stream(form, entry_of(form, "/Resources") or outer_resources, depth)
        self.operations.append(([], b"Q"))

    def _name_font(self, font: Any) -> NameObject:
        """Give a font a name of its own, since a form and its page may use one name for two."""
        if id(font) not in self._font_names:
            name = NameObject(f"/F{len(self._font_names)}")
            self._font_names[id(font)] = name
            if font is not None:
                self.fonts[name] = font.indirect_reference if _is_stored(font) else font
        return self._font_names[id(font)]


def _is_stored(font: Any) -> bool:
    return getattr(font, "indirect_reference", None) is not None


@dataclass
class _State:
    """The part of the graphics state that places text. Its sizes are in the text's own units."""

    matrix: Matrix = _IDENTITY
    font: NameObject | None = None
    font_size: float = 0
    rise: float = 0
    leading: float = 0
    width_scale: float = 1


@dataclass
class Piece:
    """The text of one instruction. Across and up are as the text reads, in points."""

    index: int
    """Of its instruction."""
    state: _State
    strings: tuple[bytes, ...]
    across_pt: float
    """Where the pen was last put, which is the piece's start unless it ``follows_on``."""
    up_pt: float
    page_y_pt: float
    scale: float
    """Points to one of the text's own units."""
    angle_deg: int
    follows_on: bool
    """It starts where the piece before it ends."""
    text: str = ""

    @property
    def size_pt(self) -> float:
        return abs(self.state.font_size) * self.scale


@dataclass
class Drawn:
    """What a page's instructions draw."""

    pieces: list[Piece] = field(default_factory=list)
    picture_area_pt2: float = 0
    has_curves: bool = False
    """As letters have, when they are drawn as outlines."""


def find_drawn(content: PageContent) -> Drawn:
    """Return a page's pieces of text, each with its place and its letters, and what else it has."""
    pen = _Pen()
    for index, (operands, operator) in enumerate(content.operations):
        try:
            pen.follow(index, operands, operator)
        except (TypeError, ValueError, IndexError):
            continue  # a viewer, too, passes over an instruction with faulty operands
    _decode(content, pen.drawn.pieces)
    return pen.drawn


class _Pen:
    """Follows the instructions that place text."""

    def __init__(self) -> None:
        self.drawn = Drawn()
        self._state = _State()
        self._saved: list[_State] = []
        self._line = _IDENTITY
        self._has_moved = True

    def follow(self, index: int, operands: Any, operator: bytes) -> None:
        """Carry out one instruction."""
        if operator in _PICTURES:
            a, b, c, d, _, _ = self._state.matrix
            self.drawn.picture_area_pt2 += abs(a * d - b * c)
        elif operator == b"c":
            self.drawn.has_curves = True
        self._change_state(operands, operator)
        self._move(operands, operator)
        if operator in _SHOWS_TEXT:
            self._show(index, operands[0] if operator == b"TJ" else operands[-1:])

    def _change_state(self, operands: Any, operator: bytes) -> None:
        state = self._state
        if operator == b"q":
            self._saved.append(state)
        elif operator == b"Q":
            state = self._saved.pop()
        elif operator == b"cm":
            state = replace(state, matrix=_multiply(tuple(map(float, operands)), state.matrix))
        elif operator == b"Tf":
            state = replace(state, font=operands[0], font_size=float(operands[1]))
        elif operator == b"Ts":
            state = replace(state, rise=float(operands[0]))
        elif operator == b"Tz":
            state = replace(state, width_scale=float(operands[0]) / 100)
        elif operator == b"TL":
            state = replace(state, leading=float(operands[0]))
        elif operator == b"TD":
            state = replace(state, leading=-float(operands[1]))
        self._state = state

    def _move(self, operands: Any, operator: bytes) -> None:
        if operator == b"BT":
            self._line = _IDENTITY
        elif operator == b"Tm":
            self._line = _multiply(tuple(map(float, operands)), _IDENTITY)
        elif operator in (b"Td", b"TD"):
            self._line = _multiply((1, 0, 0, 1, *map(float, operands)), self._line)
        elif operator in (b"T*", b"'", b'"'):
            self._line = _multiply((1, 0, 0, 1, 0, -self._state.leading), self._line)
        else:
            return
        self._has_moved = True

    def _show(self, index: int, shown: Any) -> None:
        strings = tuple(each for each in shown if isinstance(each, bytes) and each)
        raised_line = _multiply((1, 0, 0, 1, 0, self._state.rise), self._line)
        a, b, c, d, x_pt, y_pt = _multiply(raised_line, self._state.matrix)
        angle = math.atan2(b, a)
        scale = math.hypot(c, d)
        if not strings or not scale or not self._state.font_size:
            return
        piece = Piece(
            index=index,
            state=self._state,
            strings=strings,
            across_pt=x_pt * math.cos(angle) + y_pt * math.sin(angle),
            up_pt=y_pt * math.cos(angle) - x_pt * math.sin(angle),
            page_y_pt=y_pt,
            scale=scale,
            angle_deg=round(math.degrees(angle)),
            follows_on=not self._has_moved,
        )
        self.drawn.pieces.append(piece)
        self._has_moved = False


def _multiply(first: Matrix, second: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    g, h, i, j, k, m = second
    return (
        *(a * g + b * i, a * h + b * j),
        *(c * g + d * i, c * h + d * j),
        *(e * g + f * i + k, e * h + f * j + m),
    )


def _decode(content: PageContent, pieces: list[Piece]) -> None:
    """Give each piece its letters, by having pypdf read a page with each in a block of its own."""
    keys = list(dict.fromkeys((piece.state.font, piece.strings) for piece in pieces))
    operations: list[Operation] = []
    for font, strings in keys:
        operations += [([], b"BT"), ([font, FloatObject(10)], b"Tf")]
        operations += [([ByteStringObject(b"".join(strings))], b"Tj"), ([], b"ET")]
    texts = [""]

    def note_text(text: str, *_: Any) -> None:
        texts[-1] += text.replace("\n", "")

    def end_block(operator: bytes, *_: Any) -> None:
        if operator == b"ET":
            texts.append("")

    page = content.as_page(operations)
    page.extract_text(visitor_text=note_text, visitor_operand_after=end_block)
    text_by_key = dict(zip(keys, texts, strict=False))
    for piece in pieces:
        piece.text = text_by_key.get((piece.state.font, piece.strings), "")
