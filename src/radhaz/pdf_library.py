"""pikepdf, which is too slow to load for a build that binds nothing."""

from typing import Any


def import_pikepdf() -> Any:
    """Return pikepdf, loading it if this is its first use."""
    import pikepdf

    return pikepdf
