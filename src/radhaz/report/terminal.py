"""Writing to a console: users' text stays text, and no character is too much for it."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from typing import TextIO

import click

from radhaz.findings import Finding, merge_repeats

_ERRORS = "radhaz"
_PLAIN = {"π": "pi", "²": "^2", "×": "x", "−": "-", "–": "-", "—": "-", "≤": "<=", "°": " deg"}
_COLORS = {"error": "red", "warning": "yellow", "note": "cyan"}
_MOST_SHOWN = 100
_VIRTUAL_TERMINAL_PROCESSING = 0x4


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    characters = error.object[error.start : error.end]
    return "".join(_PLAIN.get(c) or ascii(c)[1:-1] for c in characters), error.end


codecs.register_error(_ERRORS, _spell_out)


def prepare_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_ERRORS, line_buffering=True)


def plain(text: str, stream: TextIO | None = None) -> str:
    """One line, as the stream will show it, with nothing that a terminal would obey."""
    if not text.isprintable():
        text = "".join(
            c if c.isprintable() or unicodedata.category(c) == "Zs" else ascii(c)[1:-1]
            for c in text
        )
    encoding = getattr(stream or sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, _ERRORS).decode(encoding)


def has_color(stream: TextIO) -> bool:
    is_wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return is_wanted and stream.isatty() and _obeys_color_codes(stream)


def _obeys_color_codes(stream: TextIO) -> bool:
    """The classic Windows console prints them, until it is asked to obey them."""
    if sys.platform != "win32":
        return True
    import ctypes
    import msvcrt

    kernel, mode = ctypes.WinDLL("kernel32"), ctypes.c_ulong()
    console = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
    return bool(
        kernel.GetConsoleMode(console, ctypes.pointer(mode))
        and kernel.SetConsoleMode(console, mode.value | _VIRTUAL_TERMINAL_PROCESSING)
    )


def say(text: str = "") -> None:
    print(plain(text))


def note(text: str) -> None:
    _to_stderr(f"{_label('note')} {plain(text, sys.stderr)}")


def show_findings(findings: Iterable[Finding]) -> None:
    for location, at_one_place in groupby(
        merge_repeats(findings), lambda finding: finding.location
    ):
        for finding in at_one_place:
            where, what = (plain(text, sys.stderr) for text in (location, finding.message))
            code = finding.code + (", accepted" if finding.accepted else "")
            _to_stderr(f"{where}: {_label(finding.severity)} {what} [{code}]")
        if finding.source_line.strip() and finding.column:
            _show_line(finding.source_line.replace("\t", " "), finding.line, finding.column)


def _show_line(text: str, number: int | None, column: int) -> None:
    start = max(0, column - 1 - _MOST_SHOWN // 2) if len(text) > _MOST_SHOWN else 0
    end = start + _MOST_SHOWN
    before = plain(("..." if start else "") + text[start : column - 1], sys.stderr)
    after = plain(text[column - 1 : end] + ("..." if text[end:] else ""), sys.stderr)
    _to_stderr(f"{number:>5} | {before}{after}\n      | {' ' * len(before)}^")


def _label(kind: str) -> str:
    return click.style(f"{kind}:", fg=_COLORS[kind], bold=True)


def _to_stderr(styled: str) -> None:
    click.echo(styled, sys.stderr, color=has_color(sys.stderr))


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def tally(findings: list[Finding]) -> str:
    shown = merge_repeats(findings)
    errors = sum(finding.severity == "error" for finding in shown)
    accepted = sum(finding.accepted for finding in shown)
    counts = f"{counted(errors, 'error')}, {counted(len(shown) - errors, 'warning')}"
    return f"{counts} ({accepted} accepted)" if accepted else counts
