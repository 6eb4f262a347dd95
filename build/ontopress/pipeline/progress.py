"""How a long job tells what it is doing."""

from collections.abc import Callable

Progress = Callable[[str], None]


class Waiting(str):
    """How the current step is getting on. It comes every second, and each takes the place of the last."""


def silent(_step: str) -> None:
    """The default, for callers that show no progress."""
