"""A record as bytes, which is how it travels to a worker."""

import re
from typing import NamedTuple

from ontopress.errors import Place, Problem

_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"|?*]|[. ]$')
_DEVICE = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)", re.IGNORECASE)


class RawRecord(NamedTuple):
    """`place` has a line only for a record of JSON Lines. `name` is a relative path with forward slashes, which stays
    inside any folder that it is joined to. A record that could not be fetched has `problems` and no content."""

    place: Place
    name: str
    content: bytes = b""
    problems: tuple[Problem, ...] = ()

    def refused(self, cause: str, mend: str = "") -> "RawRecord":
        return RawRecord(self.place, self.name, b"", (Problem(cause, self.place, mend),))


def safe_name(member: str) -> str:
    """The name of an archive's member, without what would lead out of a folder or fail on some system."""
    parts = [part for part in re.split(r"[/\\]", member) if part not in ("", ".", "..")]
    return "/".join("_" * bool(_DEVICE.match(part)) + _NOT_IN_A_NAME.sub("_", part) for part in parts) or "_"
