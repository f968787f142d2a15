"""What the format codes of an xlsx file print. An ods file stores what is printed."""

import re
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cached_property
from typing import NamedTuple

from radhaz.spreadsheet.cells import MarkedText
from radhaz.spreadsheet.printed import maybe_scaled, printed_number, printed_time
from radhaz.spreadsheet.sheets import exact_number

# A text in quotes, an escaped character, a [$unit], a condition, a code, or a plain character.
# Colors and padding are matched too, and print nothing.
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]'
    r"|\[(?P<relation>[<>=]+) *(?P<limit>-?[0-9]*\.?[0-9]+)\]"
    r"|(?P<code>general|am/pm|e[-+]|\[(?:h+|m+|s+)\]|d+|m+|y+|h+|s+(?:\.0+)?|[0#?.,%/@;])"
    r"|\[[^\]]*\]|[_*].|(?P<plain>.)",
    re.I,
)
_DIGITS = ("0", "#", "?")
_ROUNDING = Context(prec=1000, rounding=ROUND_HALF_UP)
_BUILT_IN = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM",
    20: "h:mm",
    21: "h:mm:ss",
    **dict.fromkeys((37, 38), "#,##0;(#,##0)"),
    **dict.fromkeys((39, 40), "#,##0.00;(#,##0.00)"),
    **dict.fromkeys((41, 42), '#,##0;(#,##0);"-"'),
    **dict.fromkeys((43, 44), '#,##0.00;(#,##0.00);"-"'),
    45: "mm:ss",
    46: "[h]:mm:ss",
    47: "mm:ss.0",
    49: "@",
}
_BUILT_IN_DATES = (*range(14, 18), 22, *range(27, 37), *range(50, 59), *range(71, 82))


@dataclass
class _Section:
    """What stands between two semicolons of a format."""

    pieces: list[tuple[str, str]] = field(default_factory=list)
    """Each is a code or else a text: 0 "W" is [("0", ""), ("", " "), ("", "W")]."""
    codes: str = ""
    relation: str = ""
    limit: float = 0

    @cached_property
    def plain(self) -> tuple[str, Decimal, str] | None:
        """Python's format, the last place and the words, for such as #,##0.0 "W", for speed."""
        outline = "".join(code or "\0" for code, _ in self.pieces)
        match = re.fullmatch(r"(#,##)?0(?:\.(0+))?\0*", outline)
        if not match:
            return None
        words = "".join(text for _, text in self.pieces).rstrip()
        return ",f" if match[1] else "f", Decimal(1).scaleb(-len(match[2] or "")), words


class NumberFormat(NamedTuple):
    """How a cell is shown. General has no sections."""

    sections: tuple[_Section, ...] = ()
    for_text: _Section | None = None
    is_date: bool = False


def built_in_format(number: int) -> NumberFormat:
    """Return one of the formats that an xlsx file names only by its number."""
    if number in _BUILT_IN_DATES:
        return NumberFormat(is_date=True)
    return read_format(_BUILT_IN.get(number, ""))


def read_format(format_code: str) -> NumberFormat:
    """Split a code such as 0.0;(0.0);"-";@ into its sections for numbers and its one for text."""
    if format_code.lower() in ("", "general"):
        return NumberFormat()
    sections = [_Section()]
    for token in _TOKEN.finditer(format_code):
        section = sections[-1]
        code = (token["code"] or "").lower()
        text = token["quoted"] or token["escaped"] or token["currency"] or token["plain"] or ""
        if code == ";":
            sections.append(_Section())
        elif token["relation"]:
            section.relation, section.limit = token["relation"], float(token["limit"])
        elif code or text:
            section.pieces.append(("@" if code == "general" else code, text))
            section.codes += "g" if code == "general" else code
    for_text = None
    if len(sections) > 3 or "@" in sections[-1].codes:
        for_text = sections.pop() if len(sections) > 1 else sections[0]
    codes = sections[0].codes
    # An m is a month unless it stands with hours or seconds.
    is_date = "d" in codes or "y" in codes or ("m" in codes and not re.search(r"[hs[]", codes))
    return NumberFormat(tuple(sections), for_text, is_date)


def print_text(text: str, number_format: NumberFormat) -> str:
    """Return a text as it is shown: 20 under the format @" dBW" is 20 dBW."""
    if number_format.for_text is None:
        return text
    pieces = number_format.for_text.pieces
    return "".join(text if code == "@" else code + words for code, words in pieces).strip()


def shown_number(number: float, number_format: NumberFormat) -> MarkedText:
    """Return a number with what its format prints, and a doubt if that says something else."""
    sections = number_format.sections
    if not sections or not abs(number) < 1e100:
        return exact_number(number)
    if sections[0].plain and not sections[0].relation and (number > 0 or len(sections) == 1):
        style, last_place, words = sections[0].plain
        rounded = _ROUNDING.quantize(Decimal(f"{number:.15g}"), last_place)
        return printed_number(number, format(rounded, style) + words)
    section = _choose_section(number, sections)
    if section is None:
        return exact_number(number)
    # Spreadsheets differ on whether a section with a condition prints a minus sign.
    if number < 0 and any(each.relation for each in sections):
        return maybe_scaled(exact_number(number))
    codes = section.codes
    if re.search(r"[0#?],+(?![0#?,])", codes):
        return maybe_scaled(exact_number(number))
    sign = "-" if number < 0 and len(sections) == 1 else ""
    if re.search("[hms]", codes):
        return printed_time(number, sign + _print_time(abs(number), section))
    is_percent = "%" in codes
    size = abs(number) * 100 if is_percent else abs(number)
    if not re.search("[g@e/]", codes):
        return printed_number(number, sign + _print_digits(size, section), is_percent)
    text = printed_number(number, sign + _print_in_full(size, section), is_percent)
    if text.shown == text or "e" in codes or "/" in codes:
        text.shown = ""
    return text


def _choose_section(number: float, sections: tuple[_Section, ...]) -> _Section | None:
    """Return the first section whose condition holds. With none, they are for +, - and 0."""
    implied = {2: (">=", ""), 3: (">", "<", "")}.get(len(sections), ("",))
    for section, usual in zip(sections, implied, strict=False):
        relation = section.relation or usual
        found = "<" if number < section.limit else ">" if number > section.limit else "="
        if not relation or found in relation:
            return section
    return None


def _print_digits(size: float, section: _Section) -> str:
    """Fill a section's places with a number: 5551234 under 000-0000 is 555-1234."""
    before, _, after = section.codes.partition(".")
    places = sum(after.count(digit) for digit in _DIGITS)
    rounded = _ROUNDING.quantize(Decimal(f"{size:.15g}"), Decimal(1).scaleb(-places))
    whole, _, decimals = f"{rounded:f}".partition(".")
    whole = whole.lstrip("0").zfill(len(re.sub("^[^0]*|[^0#?]", "", before)))
    if "," in before and whole:
        whole = re.sub(r"(?<=.)(?=(...)+$)", ",", whole)
    decimals = decimals.rstrip("0").ljust(after.rfind("0") + 1, "0")
    places_left = sum(before.count(digit) for digit in _DIGITS)
    printed = ""
    for code, text in section.pieces:
        if code == ".":
            printed += whole + ("." if decimals else "")
            whole = ""
        elif code in _DIGITS and places_left:
            # The first place takes all the figures that the others have no room for.
            places_left -= 1
            count = max(len(whole) - places_left, 0)
            printed, whole = printed + whole[:count], whole[count:]
        elif code in _DIGITS:
            printed, decimals = printed + decimals[:1], decimals[1:]
        elif code != ",":
            printed += code + text
    return printed.strip()


def _print_in_full(size: float, section: _Section) -> str:
    """Put the whole number in place of General, an exponent's codes, or a fraction's."""
    pieces = section.pieces
    places = [at for at, (code, _) in enumerate(pieces) if code not in ("", "%")]
    after = "".join(code + text for code, text in pieces[places[-1] + 1 :])
    if pieces[places[-1]][0] == "/":
        after = after.lstrip("0123456789")
    before = "".join(code + text for code, text in pieces[: places[0]])
    return f"{before}{size:.15g}{after}".strip()


def _print_time(days: float, section: _Section) -> str:
    """Print hours, minutes and seconds: 1.5 is 36:00 under [h]:mm, and 12:00 under h:mm."""
    seconds = round(days * 86_400, 4)
    hours, minutes = int(seconds // 3600), int(seconds // 60)
    counts = {"[h": hours, "[m": minutes, "[s": int(seconds), "h": hours % 24, "m": minutes % 60}
    if "am/pm" in section.codes:
        counts["h"] = hours % 12 or 12
    printed = ""
    for code, text in section.pieces:
        name = code[:2] if code.startswith("[") else code[:1]
        if code == "am/pm":
            printed += "AM" if hours % 24 < 12 else "PM"
        elif name == "s":
            places = code.count("0")
            printed += f"{seconds % 60:0{code.count('s') + places + bool(places)}.{places}f}"
        elif name in counts:
            printed += str(counts[name]).zfill(len(code.strip("[]")))
        else:
            printed += code + text
    return printed.strip()
