"""Finds text that does not simply stand on its line: raised, printed twice, or printed over."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from radhaz.importing.pdf_content import Piece

_RAISED_NUMBER = re.compile(r"[-+−–0-9.,() ]*[0-9][-+−–0-9.,() ]*")
_DIGIT = re.compile("[0-9]")
# In ems. A copy for bold is shifted by less than the narrowest letter is wide.
_MOST_SHIFT_EM = 0.12
# The fonts' widths are not at hand, so these bound the width of an average letter.
_LEAST_LETTER_EM = 0.25
_MOST_LETTER_EM = 0.8
_BAND_PT = 6
# Only so many are compared, so that a page of nothing but overprints is still read quickly.
_MOST_IN_A_BAND = 300

Stretch = list[Piece]
"""Pieces that follow on from one another."""


@dataclass
class Overprints:
    """The pieces that are printed where others are."""

    copies: list[Piece] = field(default_factory=list)
    """They repeat what is there, to make it bold."""
    clashes: list[Piece] = field(default_factory=list)
    """Their numbers overlap, so that one may hide the other."""


def find_overprints(pieces: list[Piece]) -> Overprints:
    """Return the text that is printed over itself, and the numbers that are printed over others."""
    found = Overprints()
    bands: dict[int, list[Stretch]] = defaultdict(list)
    for stretch in _join_into_stretches(pieces):
        band = round(stretch[0].up_pt / _BAND_PT)
        near = []
        for each in (band - 1, band, band + 1):
            near += bands[each][-_MOST_IN_A_BAND:]
        if any(_is_copy(stretch, other) for other in near):
            found.copies += stretch
            continue
        if _DIGIT.search(_text_of(stretch)):
            for other in near:
                if _overlap(stretch, other) and _DIGIT.search(_text_of(other)):
                    found.clashes += [stretch[-1], other[-1]]
        bands[band].append(stretch)
    return found


def _join_into_stretches(pieces: list[Piece]) -> list[Stretch]:
    stretches: list[Stretch] = []
    for piece in pieces:
        if piece.follows_on and stretches:
            stretches[-1].append(piece)
        else:
            stretches.append([piece])
    return stretches


def _text_of(stretch: Stretch) -> str:
    return "".join(piece.text for piece in stretch)


def _is_copy(stretch: Stretch, other: Stretch) -> bool:
    ours, theirs = stretch[0], other[0]
    most_pt = _MOST_SHIFT_EM * ours.size_pt
    if abs(ours.across_pt - theirs.across_pt) > most_pt or abs(ours.up_pt - theirs.up_pt) > most_pt:
        return False
    return ours.angle_deg == theirs.angle_deg and _text_of(stretch) == _text_of(other)


def _overlap(stretch: Stretch, other: Stretch) -> bool:
    """Tell whether one stretch surely starts within the other."""
    left, right = sorted((stretch, other), key=lambda each: each[0].across_pt)
    size_pt = min(left[0].size_pt, right[0].size_pt)
    if left[0].angle_deg != right[0].angle_deg or abs(left[0].up_pt - right[0].up_pt) > size_pt / 2:
        return False
    return right[0].across_pt - left[0].across_pt < _LEAST_LETTER_EM * _length_in_ems_pt(left)


def _length_in_ems_pt(stretch: Stretch) -> float:
    """Return how long a stretch would be if each letter were an em wide."""
    return sum(len(piece.text) * piece.size_pt * piece.state.width_scale for piece in stretch)


def find_raised_numbers(pieces: list[Piece]) -> list[tuple[Piece, float]]:
    """Return each piece of an exponent or a footnote's mark, and how many points it is raised."""
    groups: list[list[tuple[Piece, float]]] = [[]]
    base: Piece | None = None
    reach_pt = 0.0
    for piece in pieces:
        if base and _is_raised(piece, base) and base.across_pt <= piece.across_pt <= reach_pt:
            groups[-1].append((piece, piece.up_pt - base.up_pt))
        else:
            groups.append([])
            base = piece
        if not piece.follows_on:
            reach_pt = piece.across_pt + piece.size_pt
        reach_pt += _MOST_LETTER_EM * _length_in_ems_pt([piece])
    raised = []
    for group in groups:
        if _RAISED_NUMBER.fullmatch("".join(piece.text for piece, _ in group)):
            raised += group
    return raised


def _is_raised(piece: Piece, base: Piece) -> bool:
    is_set_apart = piece.size_pt < 0.95 * base.size_pt or piece.state.rise > base.state.rise
    rise_em = (piece.up_pt - base.up_pt) / base.size_pt
    return is_set_apart and piece.angle_deg == base.angle_deg and 0.15 < rise_em < 0.75
