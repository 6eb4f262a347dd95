"""Finds the command, runs it, and turns every failure into a message and an exit code."""

import errno
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

import click

from ontopress import __version__
from ontopress.cli import interruption
from ontopress.errors import OntopressError

_GROUPS = {
    "Check and build": ("build", "check", "serve"),
    "Ask the ontology": ("explain", "query", "test"),
    "Edit the sources": ("convert", "deprecate", "fix", "fmt", "init", "localize", "rename"),
    "Use other vocabularies": ("fetch", "pin", "upgrade"),
    "Release and publish": ("adopt", "diff", "publish", "release", "review"),
    "Work with records": ("translate", "validate"),
}
_COULD_NOT_RUN = 2
_PIPE_CLOSED = 141
_LONGEST_PATH_ON_WINDOWS = 247


def _command(name: str) -> click.Command:
    command: click.Command = import_module(f"ontopress.cli.commands.{name}").command
    return command


class _Commands(click.Group):
    """A command's module is imported only when it is asked for, so that each starts quickly."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for names in _GROUPS.values() for name in names]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _command(cmd_name) if cmd_name in self.list_commands(ctx) else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, names in _GROUPS.items():
            with formatter.section(heading):
                formatter.write_dl([(f"{name:9}", _command(name).get_short_help_str(85)) for name in names])

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except OSError as error:
            if not _is_closed_pipe(error):
                raise
            # The reader has gone, as `head` does. Click would exit with 1, which here means findings.
            nowhere = os.open(os.devnull, os.O_WRONLY)
            for stream in (1, 2):
                os.dup2(nowhere, stream)
            return _PIPE_CLOSED


def _is_closed_pipe(error: OSError) -> bool:
    is_as_on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return is_as_on_windows or isinstance(error, BrokenPipeError)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="ontopress")
def commands() -> None:
    """Merge, reason over, check and release an OWL ontology, with its documentation site.

    Exit code 0: done. 1: findings at or above --fail-on. 2: could not run.
    """


def run(arguments: Sequence[str] | None = None) -> int:
    """A command returns its exit code, or None for 0."""
    try:
        return int(commands.main(arguments, prog_name="ontopress", standalone_mode=False) or 0)
    except click.ClickException as error:
        error.show()
        return _COULD_NOT_RUN
    except SystemExit:
        raise
    except BaseException as error:  # a panic in a Rust library is no Exception
        if isinstance(error, click.Abort | KeyboardInterrupt) or interruption.has_happened():
            click.echo("interrupted", err=True)
            return interruption.INTERRUPTED
        click.echo(_explained(error), err=True)
        return _COULD_NOT_RUN


def _explained(error: BaseException) -> str:
    if isinstance(error, OntopressError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return (f"{error.filename}: " if error.filename else "") + f"error: {error.strerror}{_mend_for(error)}"
    if os.environ.get("ONTOPRESS_DEBUG"):
        raise error
    return (
        f"error: ontopress met a fault of its own ({type(error).__name__}: {error})\n"
        "  mend: run it again with ONTOPRESS_DEBUG=1, and report what it prints"
    )


def _mend_for(error: OSError) -> str:
    if sys.platform == "win32" and len(str(error.filename)) > _LONGEST_PATH_ON_WINDOWS:
        return "\n  mend: the path may be too long for Windows; use a folder nearer the root, or enable long paths"
    return "\n  mend: use a shorter name" if error.errno == errno.ENAMETOOLONG else ""


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        # Results that go to a file or a pipe are UTF-8 with LF on any system and in any locale.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
            if not stream.isatty():
                stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    interruption.unwind()
    try:
        code = run()
    finally:
        interruption.end_at_once()
    sys.exit(code)
