"""How a page names the fonts and images among the templates, and how it takes them along."""

import base64
import html
import re
import urllib.parse
from pathlib import PurePosixPath

from radhaz.render.templates import MEDIA_TYPES, Templates
from radhaz.yamlfile.encoding import characters

# Not file:, which differs from one machine to the next, and from which WeasyPrint would read an
# image a second time, past our fetcher.
_SCHEME = "radhaz"
BASE = f"{_SCHEME}://templates/"
# WeasyPrint resolves "logo.png" with urljoin, which leaves other schemes alone.
urllib.parse.uses_relative.append(_SCHEME)
urllib.parse.uses_netloc.append(_SCHEME)

_STRING = r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
# Comments and strings are matched so that what they hold is passed over.
_IN_CSS = re.compile(
    rf"(url\(\s*|@import\s*(?=['\"]))({_STRING}|[^\s)]+)|/\*.*?\*/|{_STRING}", re.I | re.S
)
_IN_MARKUP = re.compile(
    r"""(<style\b[^>]*>)(.*?)(?=</style)|<(?!a\s)[a-z](?:"[^"]*"|'[^']*'|[^>"'])*>""", re.I | re.S
)
_ATTRIBUTE = re.compile(r"""([\w:-]+)\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)""")


def address_of(name: str) -> str:
    return BASE + urllib.parse.quote(name, safe="")


def name_at(address: str) -> str | None:
    """The file among the templates that an address could mean. They have no subfolders."""
    if not re.match(rf"{_SCHEME}:|file:|(?![\w+.-]+:|//)", address, re.I):
        return None
    return urllib.parse.unquote(re.split("[?#]", address)[0].rpartition("/")[2])


def media_type(name: str) -> str:
    return MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")


def embed_files(page: str, templates: Templates) -> str:
    """The page with its fonts and images inside it, so that a copy shows the same anywhere."""
    return _Embedder(templates.content).markup(page)


class _Embedder:
    def __init__(self, content: dict[str, bytes]) -> None:
        self._content = content

    def markup(self, text: str) -> str:
        return _IN_MARKUP.sub(
            lambda m: m[1] + self._css(m[2]) if m[1] else _ATTRIBUTE.sub(self._attribute, m[0]),
            text,
        )

    def _attribute(self, match: re.Match[str]) -> str:
        name, value = match[1].lower(), html.unescape(_unquoted(match[2]))
        if name == "style" and (css := self._css(value)) != value:
            return f'{match[1]}="{html.escape(css)}"'
        if name in ("src", "href", "xlink:href", "data") and (data := self._data(value)):
            return f'{match[1]}="{html.escape(data)}"'
        return match[0]

    def _css(self, text: str) -> str:
        def embed(match: re.Match[str]) -> str:
            data = match[1] and self._data(_unquoted(match[2]))
            return f'{match[1]}"{data}"' if data else match[0]

        return _IN_CSS.sub(embed, text)

    def _data(self, address: str) -> str | None:
        name = name_at(address.strip())
        if name is None or name not in self._content:
            return None
        kind, content = media_type(name), self._content[name]
        if kind in ("text/css", "image/svg+xml"):
            # These can name files in turn, though not themselves.
            others = _Embedder({n: each for n, each in self._content.items() if n != name})
            text = characters(content)
            filled = others._css(text) if kind == "text/css" else others.markup(text)
            content = content if filled == text else filled.encode()
        _, mark, fragment = address.partition("#")
        return f"data:{kind};base64,{base64.b64encode(content).decode()}{mark}{fragment}"


def _unquoted(value: str) -> str:
    return value[1:-1] if value[0] in "\"'" else value
