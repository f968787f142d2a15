"""Statements to the text of a station file, with the source of each value beside it."""

import re

from radhaz.statements.labels import kind_of, position_of
from radhaz.statements.statement import EMPTY_LIST, Statement, is_filed
from radhaz.statements.tree import Nested, nest, text_of
from radhaz.station.value_types import Text
from radhaz.words import put_into_words

UNANSWERED = "???"
_COMMENT_COLUMN = 34
_NEEDS_NO_QUOTES = re.compile(r"(?!null$)(?:-?[0-9]|[^\W_])(?:[\w .,/()%°²+@&-]*[\w.)%°²])?", re.I)


def holds_back(statement: Statement) -> bool:
    """Tell whether the file must not load until this statement's question is answered.

    Left out, the value would be a default's. A text or a filed figure changes no result.
    """
    if not statement.question or statement.set_aside:
        return False
    topic = statement.topic
    return not (isinstance(kind_of(topic), Text) or topic == "antenna.type" or is_filed(topic))


def fit_for_comment(text: str) -> str:
    """Return a text on one line, with a question mark for each character that cannot be shown."""
    characters = []
    for char in " ".join(text.split()):
        is_shown = char.isprintable() and char != "\ufffd"
        characters.append(char if is_shown else "?")
    return "".join(characters)


def is_written(statement: Statement) -> bool:
    """Tell whether a statement has a key in the file, as against a comment at its end."""
    return bool(statement.topic) and (statement.is_live or holds_back(statement))


def write_lines(statements: list[Statement]) -> list[str]:
    """Return the lines of a station file, which end with comments on what was not used."""
    nested, left_over = nest([each for each in statements if is_written(each)])
    lines: list[str] = []
    for key, node in nested.items():
        follows_a_section = lines and lines[-1].startswith(" ")
        if isinstance(node, dict) or follows_a_section:
            lines.append("")
        lines += _write_node(f"{key}:", node, indent="")

    not_used = [each for each in statements if each.topic and not is_written(each)] + left_over
    if not_used:
        lines += ["", "# Not used:"]
    for each in sorted(not_used, key=lambda statement: position_of(statement.topic)):
        why = each.set_aside or put_into_words(each.question) or "it is given twice"
        lines.append(fit_for_comment(f"# {each.topic}: {each.text} ({each.origin.name}): {why}"))
    return lines


def _write_node(head: str, node: Nested | Statement, indent: str) -> list[str]:
    """Return the lines of a value, a section or a list. The head is a key, or an item's dash."""
    if isinstance(node, Statement):
        return _write_value(head, node, indent)
    below = []
    for key, child in node.items():
        child_head = "-" if isinstance(key, int) else f"{key}:"
        below += _write_node(child_head, child, indent + "  ")
    if head == "-":
        first = below[0].lstrip()
        if not first.startswith("#"):  # an item's first key shares the line of its dash
            return [f"{indent}- {first}", *below[1:]]
    return [f"{indent}{head}", *below]


def _write_value(head: str, statement: Statement, indent: str) -> list[str]:
    def value_line(value: str, source: str) -> str:
        return f"{indent}{head} {value}".ljust(_COMMENT_COLUMN) + f"  # {fit_for_comment(source)}"

    source, text = statement.origin.name or "the defaults", text_of(statement)
    if statement.question:
        question = fit_for_comment(f"Question: {put_into_words(statement.question)}")
        if text:
            source += f": {text}"
        return [f"{indent}# {question}", value_line(UNANSWERED, source)]
    if statement.text == EMPTY_LIST:
        return [value_line("[]", source)]
    if "\n" in text:
        return [value_line(">-", source), *_write_paragraphs(text, indent + "  ")]
    return [value_line(_quote_if_needed(text), source)]


def _write_paragraphs(text: str, indent: str) -> list[str]:
    """Return the lines of a folded text, in which a blank line is one line break."""
    *paragraphs, last = text.split("\n")
    lines = []
    for paragraph in paragraphs:
        if paragraph:
            lines.append(indent + paragraph)
        lines.append("")
    return [*lines, indent + last]


def _quote_if_needed(text: str) -> str:
    if _NEEDS_NO_QUOTES.fullmatch(text):
        return text
    return "'" + text.replace("'", "''") + "'"
