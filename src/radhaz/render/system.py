"""What WeasyPrint needs from the system.

The set-up script runs this too, so it keeps to the standard library of any Python 3.
"""

import os
import shutil
import sys

APT_PACKAGES = {
    "libpango-1.0-0": "libpango-1.0.so.0",
    "libpangoft2-1.0-0": "libpangoft2-1.0.so.0",
}
"""Each with the library that it holds."""
# It only saves time, and Ubuntu 22.04 has none: named with the others, it would stop them all.
APT_SUBSETTER = ("libharfbuzz-subset0", "libharfbuzz-subset.so.0")

# Homebrew's on Apple silicon and on Intel, that of MacPorts, and the system's.
MAC_FOLDERS = ("/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib", "/usr/lib")
MSYS2 = r"C:\msys64"
PACMAN = rf'{MSYS2}\usr\bin\bash -lc "pacman -S --noconfirm mingw-w64-ucrt-x86_64-pango"'


def loader_environment() -> "dict[str, str]":
    """Return the environment variables by which the loader finds Pango.

    They are to be set in this process, since Apple's make and shell drop DYLD_ variables.
    """
    if sys.platform != "darwin":
        return {}
    name = "DYLD_FALLBACK_LIBRARY_PATH"
    # Setting it replaces the usual folders, so they are named again.
    own = os.environ.get(name) or os.path.expanduser("~/lib")
    return {name: ":".join([own, *MAC_FOLDERS])}


def next_step() -> str:
    """Return what to do about a Pango that does not load: never to install what is there."""
    if sys.platform == "darwin":
        return _next_step_on_macos()
    if sys.platform == "win32":
        return _next_step_on_windows()
    if shutil.which("apt-get"):
        return "install it with: sudo apt-get install " + " ".join(APT_PACKAGES)
    if shutil.which("dnf"):
        return "install it with: sudo dnf install pango"
    return "install it with your system's package manager, where it is named pango"


def _next_step_on_macos() -> str:
    for folder in MAC_FOLDERS:
        if os.path.exists(f"{folder}/libpango-1.0.dylib"):
            return (
                f"it is in {folder}, but may be for another processor than this Python; "
                "install radhaz again with Homebrew's Python, from: brew install python"
            )
    if shutil.which("brew"):
        return "install it with: brew install pango"
    return "install Homebrew from https://brew.sh, and then run: brew install pango"


def _next_step_on_windows() -> str:
    variable, usual = "WEASYPRINT_DLL_DIRECTORIES", rf"{MSYS2}\ucrt64\bin"
    for folder in os.environ.get(variable, usual).split(";"):
        if os.path.exists(rf"{folder}\libpango-1.0-0.dll"):
            return (
                f"it is in {folder}, but may be for another processor than this Python; "
                "install radhaz again with the 64-bit (not ARM64) Python from python.org"
            )
    if variable in os.environ:
        return f"it is in no folder that {variable} names; set that to MSYS2's, such as {usual}"
    if os.path.exists(MSYS2):
        return f"install it with: {PACMAN}"
    return f"install MSYS2 from https://www.msys2.org into {MSYS2}, and then run: {PACMAN}"
