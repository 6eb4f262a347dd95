"""What each command does, and how a long one tells how it is getting on."""

from collections.abc import Callable

Progress = Callable[[str], None]


class Waiting(str):
    """How the current step is getting on. It comes every second, and each takes the place of the last."""


def silent(_step: str) -> None:
    """The default, for callers that show no progress."""
