"""The cache folder, and results remembered in it by content."""

import contextlib
import functools
import hashlib
import json
import os
from pathlib import Path
from typing import Any

import platformdirs
from msgspec.structs import astuple

from ontopress.errors import OntopressError
from ontopress.saving.files import replace_file

_MAX_RESULTS = 200


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def cache_folder() -> Path:
    if chosen := os.environ.get("ONTOPRESS_CACHE"):
        # Path.expanduser raises where there is no such home.
        return Path(os.path.expanduser(chosen))  # noqa: PTH111
    return platformdirs.user_cache_path("ontopress")


@functools.cache
def _code_digest() -> str:
    """Stands for the tool's version, and also changes between two commits of one version."""
    digest = hashlib.sha256()
    for folder, inner, names in os.walk(Path(__file__).parent):
        inner[:] = sorted(name for name in inner if name != "__pycache__")
        for name in sorted(name for name in names if name.endswith(".py")):
            digest.update(Path(folder, name).read_bytes())
    return digest.hexdigest()


def as_json(value: object) -> str:
    """A struct is a list there, as a tuple is."""
    return json.dumps(value, separators=(",", ":"), default=astuple)


def result_key(*inputs: str) -> str:
    return checksum("\0".join((_code_digest(), *inputs)).encode(errors="surrogatepass"))


def recall(key: str) -> Any:
    """The JSON value remembered under `key`, or None if there is none or it is damaged."""
    try:
        stored, _, content = (cache_folder() / "results" / key).read_bytes().partition(b"\n")
    except OSError:
        return None
    return json.loads(content) if checksum(content).encode() == stored else None


def remember(key: str, value: object) -> None:
    content = as_json(value).encode()
    folder = cache_folder() / "results"
    # A read-only cache costs time, not the run.
    with contextlib.suppress(OSError, OntopressError):
        replace_file(folder / key, checksum(content).encode() + b"\n" + content)
        for old in sorted(folder.iterdir(), key=lambda entry: entry.stat().st_mtime)[:-_MAX_RESULTS]:
            old.unlink()
