"""Statements to the text of a station file, with the source of each value beside it."""

import re
from typing import Any, NamedTuple

from radhaz.statements.labels import kind_of, path_of, position_of
from radhaz.statements.statement import EMPTY_LIST, Statement, is_filed
from radhaz.station.value_types import Text

UNANSWERED = "???"
_COMMENT_COLUMN = 34
_NEEDS_NO_QUOTES = re.compile(r"(?!null$)(?:-?[0-9]|[^\W_])(?:[\w .,/()%°²+@&-]*[\w.)%°²])?", re.I)


class FileLine(NamedTuple):
    """One line of a station file, and the statement that it is for, if any."""

    text: str
    statement: Statement | None = None
    comment_length: int = 0
    """Of the comment at its end, which names the value's source."""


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


def write_lines(statements: list[Statement]) -> list[FileLine]:
    """Return the lines of a station file, which end with comments on what was not used."""
    tree: dict[Any, Any] = {}
    not_used = []
    for each in sorted(statements, key=lambda statement: position_of(statement.topic)):
        if (each.is_live or holds_back(each)) and _add_to_tree(tree, each):
            continue
        why = each.set_aside or each.question or "it is given twice"
        note = f"# {each.topic}: {each.text} ({each.origin.name}): {why}"
        not_used.append(FileLine(fit_for_comment(note)))

    lines: list[FileLine] = []
    for key, node in tree.items():
        follows_a_section = lines and lines[-1].text.startswith(" ")
        if isinstance(node, dict) or follows_a_section:
            lines.append(FileLine(""))
        lines += _write_node(f"{key}:", node, indent="")
    if not_used:
        lines += [FileLine(""), FileLine("# Not used:"), *not_used]
    return lines


def write_bare_lines(statements: list[Statement]) -> list[FileLine]:
    """Return those lines with no comment, so that they are the same wherever the values stand."""
    bare = []
    for line in write_lines(statements):
        if line.statement is None and line.text.lstrip().startswith("#"):
            continue
        text = line.text[: -line.comment_length].rstrip() if line.comment_length else line.text
        bare.append(FileLine(text, line.statement))
    return bare


def _add_to_tree(tree: dict[Any, Any], statement: Statement) -> bool:
    """Put a statement at its topic's path. Return False if another is in the way."""
    *above, last = path_of(statement.topic)
    node = tree
    for step in above:
        node = node.setdefault(step, {})
        if not isinstance(node, dict):
            return False
    if last in node:
        return False
    node[last] = statement
    return True


def _write_node(head: str, node: Any, indent: str) -> list[FileLine]:
    """Return the lines of a value, a section or a list. The head is a key, or an item's dash."""
    if isinstance(node, Statement):
        return _write_value(head, node, indent)
    below = []
    for key, child in node.items():
        child_head = "-" if isinstance(key, int) else f"{key}:"
        below += _write_node(child_head, child, indent + "  ")
    if head == "-":
        first = below[0].text.lstrip()
        if not first.startswith("#"):  # an item's first key shares the line of its dash
            return [below[0]._replace(text=f"{indent}- {first}"), *below[1:]]
    return [FileLine(f"{indent}{head}"), *below]


def _write_value(head: str, statement: Statement, indent: str) -> list[FileLine]:
    def value_line(value: str, source: str) -> FileLine:
        code = f"{indent}{head} {value}".ljust(_COMMENT_COLUMN)
        comment = f"  # {fit_for_comment(source)}"
        return FileLine(code + comment, statement, len(comment))

    source = statement.origin.name
    if statement.question:
        question = fit_for_comment(f"Question: {statement.question}")
        if statement.text:
            source += f": {statement.text}"
        return [FileLine(f"{indent}# {question}"), value_line(UNANSWERED, source)]
    if statement.text == EMPTY_LIST:
        return [value_line("[]", source)]
    kind = kind_of(statement.topic)
    if isinstance(kind, Text) and kind.paragraphs and "\n" in statement.text:
        return [value_line(">-", source), *_write_paragraphs(statement, indent + "  ")]
    return [value_line(_quote_if_needed(" ".join(statement.text.split())), source)]


def _write_paragraphs(statement: Statement, indent: str) -> list[FileLine]:
    """Return the lines of a folded text, in which a blank line is one line break."""
    *paragraphs, last = statement.text.split("\n")
    texts = []
    for paragraph in paragraphs:
        if paragraph.strip():
            texts.append(indent + paragraph.strip())
        texts.append("")
    texts.append(indent + last.strip())
    return [FileLine(text, statement) for text in texts]


def _quote_if_needed(text: str) -> str:
    if _NEEDS_NO_QUOTES.fullmatch(text):
        return text
    return "'" + text.replace("'", "''") + "'"
