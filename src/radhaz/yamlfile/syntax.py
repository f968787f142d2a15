"""Parses a file, and says in plain words what keeps it from parsing.

A slip that can be recognized is reported and then mended in a working copy, so that the faults
after it are found in the same run. A mended file is never built.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import yaml

from radhaz.findings import Finding, Location, RadhazError, quoted
from radhaz.yamlfile.encoding import UNREADABLE, decode
from radhaz.yamlfile.sources import Source, is_yaml
from radhaz.yamlfile.tree import BACKSLASH_MESSAGE, Node, TreeBuilder

# Each mend costs one more parse, so a huge file gets fewer.
_MAX_MENDS = 30
_MENDING_BUDGET_CHARACTERS = 300_000

_DOCUMENTS = (b"%PDF-", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")
_NOT_TEXT = re.compile(f"[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffe\uffff{UNREADABLE}]")
_KEY = r" *(?:- +)?[A-Za-z][\w -]{0,40}"
_NO_SPACE = re.compile(rf"({_KEY}:)([^\s/\\].*)")
_KEY_AND_VALUE = re.compile(rf"({_KEY}: +)(\S.*)")
_NO_COLON = re.compile(r"( *[A-Za-z][\w-]*)(?: *= *| +)(\S[^:]*)")


class SyntaxFix(NamedTuple):
    line: int
    column: int
    message: str
    mended: str | None = None


def parse(source: Source) -> tuple[Node | None, list[Finding]]:
    """The tree and its faults. Raises RadhazError where no tree can be had."""
    if message := _other_kind_of_file(source):
        raise RadhazError(Location(source.file, 1, 1).error("not_a_station", message))
    shown = decode(source.content).split("\n")
    _refuse_binary(source.file, shown)
    lines = [_without_harmless_tabs(line) for line in shown]
    findings: list[Finding] = []
    for _ in range(min(_MAX_MENDS, _MENDING_BUDGET_CHARACTERS // (len(source.content) + 1)) + 1):
        builder = TreeBuilder(source.file, "\n".join(lines), shown)
        try:
            return builder.build(), findings + builder.findings
        except RadhazError as error:
            raise RadhazError(*findings, *error.findings) from None
        except yaml.MarkedYAMLError as error:
            slip = _diagnose(error, lines)
        except (ValueError, OverflowError):
            # PyYAML lets these through for an escape such as \U99999999.
            line = next((n for n, text in enumerate(lines) if "\\U" in text), 0)
            slip = SyntaxFix(line, 0, BACKSLASH_MESSAGE)
        location = Location(source.file, slip.line + 1, slip.column + 1, shown[slip.line])
        if not any(finding.line == location.line for finding in findings):
            findings.append(location.error("syntax", slip.message))
        if slip.mended in (None, lines[slip.line]):
            break
        lines[slip.line] = slip.mended or ""
    raise RadhazError(*findings, *builder.findings)


def _other_kind_of_file(source: Source) -> str | None:
    is_document = source.content.startswith(_DOCUMENTS)
    if is_document and is_yaml(source.file):
        return "this is a PDF or an Office document; write the station as plain text, in Notepad"
    if source.file.lower().endswith((".doc", ".docx", ".rtf")) and is_document:
        return "this is a Word document; save it as a PDF, and run 'radhaz import' on that"
    is_table = source.file.lower().endswith((".csv", ".tsv")) and b"antenna:" not in source.content
    if is_document or is_table:
        return (
            "this is a spreadsheet or a document, not a station file; "
            f'to make station files from it, run: radhaz import "{source.file}"'
        )
    return None


def missing_space(text: str) -> str | None:
    """The message for a 'key:value' that YAML took for one word, if the text is one."""
    if match := _NO_SPACE.fullmatch(text.partition("\n")[0]):
        right = f"{match[1]} {match[2]}".strip()
        return f"there is no space after the colon; write {quoted(right)}"
    return None


def _refuse_binary(file: str, lines: list[str]) -> None:
    for number, line in enumerate(lines, 1):
        if match := _NOT_TEXT.search(line):
            what = (
                "a character that was lost in saving"
                if match[0] == UNREADABLE
                else f"an invisible control character (U+{ord(match[0]):04X})"
            )
            message = f"there is {what} here; type it again, and save the file as plain UTF-8 text"
            location = Location(file, number, match.start() + 1, line)
            raise RadhazError(location.error("encoding", message))


def _without_harmless_tabs(line: str) -> str:
    """PyYAML refuses a tab even after a colon, where a paste from a spreadsheet puts one."""
    body = line.lstrip(" \t")
    if not body or body.startswith("#"):
        return line.replace("\t", " ")
    return line[: -len(body)] + body.replace("\t", " ")


def _diagnose(error: yaml.MarkedYAMLError, lines: list[str]) -> SyntaxFix:
    assert error.problem_mark is not None
    last = len(lines) - 1
    line, column = min(error.problem_mark.line, last), error.problem_mark.column
    opened = min(error.context_mark.line, last) if error.context_mark else line
    problem, context = error.problem or "", error.context or ""

    if "escape" in problem:
        return SyntaxFix(line, column, BACKSLASH_MESSAGE, lines[line].replace("\\", "/"))
    if "quoted scalar" in context:
        message = "a quote opens here and is never closed; add the closing quote"
        return SyntaxFix(opened, error.context_mark.column if error.context_mark else 0, message)
    if "simple key" in context:
        line, column = opened, _indent(lines[opened])
    if slip := next(_slips_on(line, lines, problem), None):
        return slip
    if "flow" in context:
        message = (
            "a [ or { opens here and is not closed as it should be; close it, with commas "
            "between its items, or put the text between single quotes"
        )
        return SyntaxFix(opened, _indent(lines[opened]), message)
    if "simple key" in context:
        message = "this line is not a key with a value; write 'key: value', or '- item' in a list"
        return SyntaxFix(line, column, message)
    message = (
        "this line does not fit the lines above it; indent it exactly like the keys beside it, "
        "and check that the key above ends with a colon"
    )
    return SyntaxFix(line, column, message)


def _slips_on(number: int, lines: list[str], problem: str) -> Iterator[SyntaxFix]:
    """The slips that would explain a failure on this line, the likeliest first."""
    line = lines[number]
    if line.strip().startswith("```"):
        yield SyntaxFix(number, 0, "this line marks an example in a document; remove it", "#")
    if line.lstrip(" ").startswith("\t"):
        step = next((n for text in lines if (n := _indent(text)) and text.strip()), 2)
        message = "the indent holds a tab, which YAML does not allow; indent with spaces only"
        yield SyntaxFix(number, line.index("\t"), message, line.expandtabs(step))

    # A line with no proper colon runs on into the next, so that is where the parser stops.
    suspects = [number]
    if "mapping values" in problem:
        above = (n for n in range(number - 1, -1, -1) if lines[n].strip()[:1] not in ("", "#"))
        suspects = [next(above, number), number]
    for n in suspects:
        if (match := _NO_SPACE.fullmatch(lines[n])) and (advice := missing_space(lines[n])):
            yield SyntaxFix(n, len(match[1]), advice, f"{match[1]} {match[2]}")
        if match := _NO_COLON.fullmatch(lines[n]):
            right = f"{match[1]}: {match[2]}"
            message = f"this line has no colon after its key; write {quoted(right.strip())}"
            yield SyntaxFix(n, len(match[1]), message, right)

    if match := _KEY_AND_VALUE.fullmatch(line):
        key, value = match[1], match[2].rstrip()
        in_quotes = "'" + value.replace("'", "''") + "'"
        if "undefined alias" in problem and value[0] in "[{&":
            message = "no anchor above has the name after this *; define it first, as &name"
            yield SyntaxFix(number, line.find("*"), message)
        elif value[0] in "*&!%@`|>,?" or value.startswith("- "):
            message = (
                f"YAML gives a value that starts with {value[0]} a special meaning; "
                "put the text between single quotes"
            )
            yield SyntaxFix(number, len(key), message, key + in_quotes)
        elif value[0] in "'\"[" and re.search(r"['\"\]] *[^\s#'\"\]][^'\"\]]*$", value[1:]):
            message = (
                "text follows the closing quote or bracket; put the whole value between "
                "single quotes, and write an apostrophe inside them twice"
            )
            yield SyntaxFix(number, len(key), message, key + in_quotes)
        elif value[0] not in "'\"[{#" and re.search(r":( |$)", value.partition(" #")[0]):
            message = (
                "the value holds a colon, which YAML takes for another key; "
                "put the text between single quotes, or each key on a line of its own"
            )
            yield SyntaxFix(number, len(key), message, key + in_quotes)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))
