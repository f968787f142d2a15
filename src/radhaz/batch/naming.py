"""File names for filings and sites. A user's text never steers a path, and no two share one."""

from collections import Counter
from collections.abc import Collection, Mapping
from typing import TypeVar

from radhaz.batch.fingerprint import digest
from radhaz.files import is_device, letters_and_digits, path_key

MOST_NAME_CHARACTERS = 80

Key = TypeVar("Key")


def suffix_for(identity: object) -> str:
    return "_" + digest(repr(identity).encode())[:8]


def pdf_names(folder: str, names: Mapping[Key, str], taken: Collection[str] = ()) -> dict[Key, str]:
    """Each name in letters and digits, with a suffix from its key where that is not enough."""
    plain = {key: letters_and_digits(name, MOST_NAME_CHARACTERS) for key, name in names.items()}
    counts = Counter(map(path_key, [*(f"{folder}/{each}.pdf" for each in plain.values()), *taken]))

    def is_usable(name: str) -> bool:
        is_alone = counts[path_key(f"{folder}/{name}.pdf")] == 1
        return bool(name) and is_alone and not is_device(name)

    return {
        key: f"{folder}/{name}{'' if is_usable(name) else suffix_for(key)}.pdf"
        for key, name in plain.items()
    }
