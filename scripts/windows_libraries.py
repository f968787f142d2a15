"""The DLLs in the Windows zip: which to keep, and whether any is missing."""

import shutil
from pathlib import Path

import pefile

# The ones that WeasyPrint opens by name.
PANGO = ("gobject-2.0-0", "pango-1.0-0", "pangoft2-1.0-0", "fontconfig-1", "harfbuzz-subset")
# Windows 10 has these. It may lack the Visual C++ runtime, which Wine has, so Wine cannot tell.
OF_WINDOWS = {
    *("advapi32", "bcrypt", "bcryptprimitives", "crypt32", "dnsapi", "gdi32", "iphlpapi"),
    *("kernel32", "ntdll", "ole32", "oleaut32", "propsys", "psapi", "rpcrt4", "shell32", "shlwapi"),
    *("user32", "userenv", "version", "winmm", "ws2_32"),
}


def imports_of(path: Path) -> set[str]:
    """Return the DLLs that a program or a library needs, in lowercase and with no suffix."""
    with pefile.PE(path, fast_load=True) as library:
        table = pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_IMPORT"]
        library.parse_data_directories([table], import_dllnames_only=True)
        entries = getattr(library, "DIRECTORY_ENTRY_IMPORT", [])
        return {entry.dll.decode().lower().removesuffix(".dll") for entry in entries}


def keep_only_pango(package: Path) -> None:
    """Remove from GStreamer's package all but Pango and what it needs."""
    present = {path.stem.lower(): path for path in package.glob("bin/*.dll")}
    needed, waiting = set(), set(PANGO)
    while waiting:
        name = waiting.pop()
        needed.add(name)
        waiting |= (imports_of(present[name]) & present.keys()) - needed
    files = [package / "__init__.py", *(present[name] for name in needed)]
    kept = {path: path.read_bytes() for path in files}
    shutil.rmtree(package)
    (package / "bin").mkdir(parents=True)
    for path, content in kept.items():
        path.write_bytes(content)


def unmet_imports(top: Path) -> list[str]:
    """Name each file that needs a DLL which is neither in the zip nor a part of Windows."""
    files = sorted(path for path in top.rglob("*") if path.suffix in (".dll", ".pyd", ".exe"))
    at_hand = OF_WINDOWS | {path.stem.lower() for path in files if path.suffix == ".dll"}
    return [
        f"{path.relative_to(top)} needs {name}.dll"
        for path in files
        for name in sorted(imports_of(path) - at_hand)
        if not name.startswith("api-ms-win-")
    ]
