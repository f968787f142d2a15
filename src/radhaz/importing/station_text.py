"""Statements to the text of a station file, with the source of each value beside it."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from radhaz.importing.labels import kind_of, path_of
from radhaz.importing.statements import Statement
from radhaz.station.keys import all_keys
from radhaz.station.value_types import Text

UNANSWERED = "???"
_COMMENT_COLUMN = 34
_PLAIN = re.compile(r"(?!null$)(?:-?[0-9]|[^\W_])(?:[\w .,/()%°²+@&-]*[\w.)%°²])?", re.I)

FileLine = tuple[str, Statement | None]


def holds_back(statement: Statement) -> bool:
    """Whether the file must not load until its question is answered.

    Left out, the value would be a default's. A text or a filed figure changes no result.
    """
    is_harmless = isinstance(kind_of(statement.topic), Text) or statement.topic == "antenna.type"
    is_harmless |= statement.topic.startswith("filed.")
    return bool(statement.question) and not statement.set_aside and not is_harmless


def comment(text: str) -> str:
    return "".join(c if c.isprintable() and c != "\ufffd" else "?" for c in " ".join(text.split()))


def _scalar(text: str) -> str:
    return text if _PLAIN.fullmatch(text) else "'" + text.replace("'", "''") + "'"


@cache
def _order() -> dict[tuple[str, ...], int]:
    return {key: number for number, key in enumerate(all_keys())}


def position_of(topic: str) -> list[int]:
    """For sorting keys as the model lists them."""
    path = path_of(topic)
    return [
        step
        if isinstance(step, int)
        else _order().get(tuple(s for s in path[: n + 1] if isinstance(s, str)), 0)
        for n, step in enumerate(path)
    ]


def station_rows(statements: list[Statement]) -> list[FileLine]:
    """Each line of the file, and the statement that it is for."""
    tree: dict[Any, Any] = {}
    aside: list[FileLine] = []
    for each in sorted(statements, key=lambda statement: position_of(statement.topic)):
        node, (*above, last) = tree, path_of(each.topic)
        if each.is_live or holds_back(each):
            for step in above:
                node = node.setdefault(step, {}) if isinstance(node, dict) else node
            if isinstance(node, dict) and last not in node:
                node[last] = each
                continue
        why = each.set_aside or each.question or "it is given twice"
        aside.append((comment(f"# {each.topic}: {each.text} ({each.origin.name}): {why}"), None))
    rows: list[FileLine] = []
    for key, node in tree.items():
        is_apart = isinstance(node, dict) or (rows and rows[-1][0].startswith(" "))
        rows += [("", None)] * bool(is_apart) + list(_rows(f"{key}:", node, ""))
    return rows + ([("", None), ("# Not used:", None), *aside] if aside else [])


def _rows(head: str, node: Any, indent: str) -> Iterator[FileLine]:
    if isinstance(node, Statement):
        yield from _value(head, node, indent)
        return
    below = [
        row
        for key, child in node.items()
        for row in _rows("-" if isinstance(key, int) else f"{key}:", child, indent + "  ")
    ]
    if head == "-" and not below[0][0].lstrip().startswith("#"):
        yield f"{indent}- {below[0][0].lstrip()}", below.pop(0)[1]
    else:
        yield f"{indent}{head}", None
    yield from below


def _value(head: str, statement: Statement, indent: str) -> Iterator[FileLine]:
    source, kind = statement.origin.name, kind_of(statement.topic)
    paragraphs = statement.text.split("\n") if isinstance(kind, Text) and kind.paragraphs else []
    if statement.question:
        yield f"{indent}# {comment(f'Question: {statement.question}')}", None
        text, source = UNANSWERED, f"{source}: {statement.text}" if statement.text else source
    else:
        text = ">-" if paragraphs[1:] else _scalar(" ".join(statement.text.split()))
    yield f"{f'{indent}{head} {text}':{_COMMENT_COLUMN}}  # {comment(source)}", statement
    if text == ">-":
        # In a folded text, a blank line is one line break.
        for paragraph in paragraphs[:-1]:
            if paragraph.strip():
                yield f"{indent}  {paragraph.strip()}", statement
            yield "", statement
        yield f"{indent}  {paragraphs[-1].strip()}", statement
