"""The options of the commands that edit the sources."""

from collections.abc import Callable
from typing import TypeVar

import click

from ontopress.cli import options

_Command = TypeVar("_Command", bound=Callable[..., object])

dry_run = click.option("--dry-run", is_flag=True, help="Change nothing, and print the edits as a unified diff.")


def editing(command: _Command) -> _Command:
    return options.project(options.base(dry_run(command)))
