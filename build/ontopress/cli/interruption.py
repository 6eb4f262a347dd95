"""What Ctrl-C does: it unwinds a command, so that drafts are removed, and before or after one ends the process."""

import _thread
import os
import signal
import sys
import threading
from collections.abc import Callable

INTERRUPTED = 130

# A cancelled CI job sends SIGTERM, a closed terminal SIGHUP, and Ctrl-Break on Windows SIGBREAK.
_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_received: list[int] = []


def end_at_once() -> None:
    _handle_with(_end)


def unwind() -> None:
    _handle_with(_raise)
    sys.unraisablehook = _raise_again


def has_happened() -> bool:
    """Python and libraries may turn the interruption into another error, such as ImportError."""
    return bool(_received)


def _handle_with(handler: Callable[[int, object], None]) -> None:
    for each in _SIGNALS:
        # A shell has its background jobs ignore Ctrl-C.
        if signal.getsignal(each) != signal.SIG_IGN:
            signal.signal(each, handler)


def _end(_number: int, _frame: object) -> None:
    try:
        os.write(2, b"interrupted\n")
    finally:
        os._exit(INTERRUPTED)


def _raise(number: int, _frame: object) -> None:
    _received.append(number)
    raise KeyboardInterrupt


def _raise_again(unraisable: "sys.UnraisableHookArgs") -> None:
    """An interruption that falls in a finalizer would be printed with a trace, and then forgotten."""
    if isinstance(unraisable.exc_value, KeyboardInterrupt):
        timer = threading.Timer(0.01, _thread.interrupt_main)
        timer.daemon = True
        timer.start()
    elif not _received:
        sys.__unraisablehook__(unraisable)
