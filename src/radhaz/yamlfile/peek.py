"""Looks one key up in a station's files without reading them as a station.

A build with nothing to do must know a station's logo and site, and cannot afford more.
"""

import re
from functools import lru_cache

from radhaz.findings import RadhazError
from radhaz.yamlfile.encoding import decode
from radhaz.yamlfile.sources import Source, Sources
from radhaz.yamlfile.tree import KeyPath, Node


def peek(sources: Sources, *path: str) -> Node | None:
    """From the nearest file that gives it. A file that cannot be parsed gives nothing."""
    return next(filter(None, (_find(source, path) for source in reversed(sources))), None)


def hides(source: Source, key: str) -> bool:
    """Whether the file seems to give the key, and cannot be parsed."""
    return _mentions(source, key) and _parsed(source) is None


def _mentions(source: Source, key: str | int) -> bool:
    return bool(re.search(rf"{key}\W?\s*:", decode(source.content), re.I))


@lru_cache(maxsize=256)
def _find(source: Source, path: KeyPath) -> Node | None:
    if not _mentions(source, path[-1]):
        return None
    root = _parsed(source)
    return root and root.find(path)


@lru_cache(maxsize=16)
def _parsed(source: Source) -> Node | None:
    from radhaz.yamlfile.syntax import parse

    try:
        return parse(source)[0]
    except RadhazError:
        return None
