"""The Python API: the commands as functions, which print nothing. docs/reference/api.md is its manual."""

import os
from collections.abc import Iterable
from pathlib import Path

from ontopress.project.project import Project, open_project

AnyPath = str | os.PathLike[str]


def folder_of(project: AnyPath | None) -> Path | None:
    return None if project is None else Path(project)


def paths_of(files: AnyPath | Iterable[AnyPath]) -> list[Path]:
    """One name is not taken for a list of its letters."""
    return [Path(files)] if isinstance(files, str | os.PathLike) else [Path(each) for each in files]


def project_of(project: AnyPath | None, files: AnyPath | Iterable[AnyPath] = (), **overrides: str | None) -> Project:
    return open_project(folder_of(project), paths_of(files), **overrides)
