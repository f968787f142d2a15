"""What WeasyPrint needs from the system.

The set-up script runs this too, so it keeps to the standard library of any Python 3.
"""

import importlib.util
import os
import shutil
import sys

APT_PACKAGES = {
    "libpango-1.0-0": "libpango-1.0.so.0",
    "libpangoft2-1.0-0": "libpangoft2-1.0.so.0",
}
"""Each with the library that it holds."""
# WeasyPrint 70 can do without it. Ubuntu 22.04 has none, and that would stop the others too.
APT_SUBSETTER = ("libharfbuzz-subset0", "libharfbuzz-subset.so.0")

# Homebrew's on Apple silicon and on Intel, that of MacPorts, and the system's.
MAC_FOLDERS = ("/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib", "/usr/lib")
DLL_VARIABLE = "WEASYPRINT_DLL_DIRECTORIES"
PANGO_WHEEL = "gstreamer-libs==1.28.8"


def loader_environment() -> "dict[str, str]":
    """Return the environment variables by which the loader finds Pango.

    They are to be set in this process, since Apple's make and shell drop DYLD_ variables.
    """
    if sys.platform == "darwin":
        name = "DYLD_FALLBACK_LIBRARY_PATH"
        # Setting it replaces the usual folders, so they are named again.
        own = os.environ.get(name) or os.path.expanduser("~/lib")
        return {name: ":".join([own, *MAC_FOLDERS])}
    if sys.platform == "win32" and not _users_pango_folder():
        folder = _wheels_pango_folder()
        if folder:
            # WeasyPrint finds the wheel's names only through PATH. With nothing else on it, no
            # other program's Pango can be mixed in.
            return {DLL_VARIABLE: folder, "PATH": folder}
    return {}


def _users_pango_folder() -> "str | None":
    """Return the folder with Pango that a user of Windows has named for WeasyPrint, if any."""
    for folder in os.environ.get(DLL_VARIABLE, "").split(";"):
        if folder and os.path.exists(os.path.join(folder, "libpango-1.0-0.dll")):
            return folder
    return None


def _wheels_pango_folder() -> "str | None":
    package = importlib.util.find_spec("gstreamer_libs")
    if package is None or package.origin is None:
        return None
    return os.path.join(os.path.dirname(package.origin), "bin")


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
    own = _users_pango_folder()
    if own:
        return f"the one in {own} does not suit this Python; remove the variable {DLL_VARIABLE}"
    if _wheels_pango_folder():
        return "some of its files may have been removed or blocked; unzip or install radhaz again"
    return f"install it with: pip install {PANGO_WHEEL} (Python must be the x64 one, not ARM64)"
