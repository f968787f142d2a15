"""Jinja, held to the values that it is given, and with text escaped to suit where it stands."""

import html
import re
from collections.abc import Iterator
from typing import Any

from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

_CALLABLE_PACKAGES = {"builtins", "datetime", "jinja2", "markupsafe", "radhaz"}
_CSS_SPECIAL = r"""[&<"'\\\n]"""
# What a macro gives has been escaped already, as HTML or as CSS, and its bare quotes are its own.
_CSS_SPECIAL_FROM_A_MACRO = r"&(?:amp|lt|gt|#34|#39);|\\(?![0-9a-f]{1,2} )"


class Sandbox(SandboxedEnvironment):
    """A Jinja environment in which a user's template cannot read files or run programs."""

    def __init__(self, **options: Any) -> None:
        super().__init__(autoescape=True, extensions=[_CssEscaping], **options)
        self.filters["css"] = _escape_for_css
        self._is_safe: dict[tuple[type, str], bool] = {}

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Return whether a template may read an attribute, as Jinja decides it."""
        # Jinja's answer depends on these two alone, and is slow to work out.
        key = type(obj), attr
        if key not in self._is_safe:
            self._is_safe[key] = super().is_safe_attribute(obj, attr, value)
        return self._is_safe[key]

    def is_safe_callable(self, obj: Any) -> bool:
        """Return whether a template may call this, by the package that it comes from.

        Jinja allows any public method, but those of a pydantic model or a path read files.
        """
        module = getattr(obj, "__module__", None)
        if not module:  # a built-in method, which belongs where its object's type does
            module = type(getattr(obj, "__self__", obj)).__module__
        return module.partition(".")[0] in _CALLABLE_PACKAGES


class _CssEscaping(Extension):
    """Reads {{ x }} in a style sheet or a style element as {{ (x) | css }}, unless it is safe."""

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        """Yield a template's tokens, with the filter added to each value that stands in CSS."""
        in_css = (stream.name or "").lower().endswith(".css")
        for token in stream:
            yield token
            if token.type == "data":
                style_tags = re.findall(r"</?style\b", token.value, re.I)
                if style_tags:
                    in_css = not style_tags[-1].startswith("</")
            elif token.type == "variable_begin" and in_css:
                yield from _add_css_filter(_take_expression(stream), token.lineno)


def _take_expression(stream: TokenStream) -> list[Token]:
    """Take the tokens up to the closing braces."""
    tokens = []
    while stream.current.type not in ("variable_end", "eof"):
        tokens.append(next(stream))
    return tokens


def _add_css_filter(expression: list[Token], line: int) -> list[Token]:
    if [token.value for token in expression[-2:]] == ["|", "safe"]:
        return expression
    return [
        Token(line, "lparen", "("),
        *expression,
        Token(line, "rparen", ")"),
        Token(line, "pipe", "|"),
        Token(line, "name", "css"),
    ]


def _escape_for_css(value: Any) -> Markup:
    """Return a value as text that cannot end the CSS string, or the element, that it stands in."""
    special = _CSS_SPECIAL_FROM_A_MACRO if isinstance(value, Markup) else _CSS_SPECIAL
    return Markup(re.sub(special, _escape_character, str(value)))


def _escape_character(match: re.Match[str]) -> str:
    character = html.unescape(match[0])
    return f"\\{ord(character):x} "
