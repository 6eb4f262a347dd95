"""How a long job tells what it is doing."""

from collections.abc import Callable

Progress = Callable[[str], None]


def silent(_step: str) -> None:
    """The default, for callers that show no progress."""
