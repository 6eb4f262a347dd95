"""Paths and file names that work on Linux, macOS and Windows alike."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

# In bytes of UTF-8. File systems allow 255, and a name still gets an ending such as -reasoned.ttl.
MAX_NAME_BYTES = 200

# https://learn.microsoft.com/windows/win32/fileio/naming-a-file
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\..*)?", re.IGNORECASE | re.DOTALL)
_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f]')


def name_fault(name: str) -> str | None:
    """Why some system cannot have a file or folder of this name."""
    if device := _DEVICE.fullmatch(name):
        return f'Windows keeps the name "{device[1]}" for a device'
    if forbidden := _FORBIDDEN.search(name):
        return f"Windows allows no {forbidden[0]!r} in a name"
    if name.endswith((".", " ")):
        return "Windows drops a dot or a space at the end of a name"
    if len(name.encode(errors="replace")) > MAX_NAME_BYTES:
        return f"it is longer than the limit of {MAX_NAME_BYTES} bytes"
    return None


def path_from(folder: Path, path: Path | str) -> str:
    """The way from the folder to the path, with forward slashes. To another drive it is the whole path."""
    try:
        return os.path.relpath(path, folder).replace(os.sep, "/")
    except ValueError:
        return os.path.abspath(path).replace(os.sep, "/")  # noqa: PTH100 (it also takes out "..")


def common_folder(files: Sequence[Path]) -> Path:
    """The deepest folder that holds the files, or those of them that are on the first one's drive."""
    drives = [os.path.normcase(os.path.splitdrive(file)[0]) for file in files]
    return Path(
        os.path.commonpath([file.parent for file, drive in zip(files, drives, strict=True) if drive == drives[0]])
    )
