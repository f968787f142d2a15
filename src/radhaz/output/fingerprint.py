"""Names for content: two things with one fingerprint make the same output."""

import hashlib
import json
from functools import cache
from importlib import metadata
from pathlib import Path

_LIBRARIES = (
    *("weasyprint", "pydyf", "fonttools", "jinja2", "pydantic", "pyyaml"),
    *("pikepdf", "pillow", "numpy", "contourpy", "geographiclib"),
)


def digest(content: bytes) -> str:
    """Return the SHA-256 of some bytes, in hexadecimal."""
    return hashlib.sha256(content).hexdigest()


def fingerprint(*inputs: object) -> str:
    """Return a digest of these inputs, which must fit JSON, and of radhaz and its libraries."""
    return digest(json.dumps([_program(), *inputs]).encode())


@cache
def _program() -> str:
    # The source itself, since a version number does not follow an edit or a git pull.
    package = Path(__file__).parents[1]
    files = sorted([*package.rglob("*.py"), *package.rglob("*.conf")])
    parts = [digest(path.read_bytes()) for path in files if not path.name.startswith(".")]
    return digest(" ".join([*parts, *map(_version, _LIBRARIES)]).encode())


def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "none"
