"""Checking, building and converting."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from ontopress.api import AnyPath, folder_of, paths_of, project_of
from ontopress.model.findings import Report
from ontopress.pipeline.building import build as building
from ontopress.pipeline.building import check as checking
from ontopress.pipeline.records.profile_conversion import convert_profile
from ontopress.pipeline.sources import convert as converting
from ontopress.profiles.tables import is_profile


def check(
    *files: AnyPath,
    project: AnyPath | None = None,
    name: str | None = None,
    version: str | None = None,
    base: str | None = None,
    reasoner: str | None = None,
    new: bool | AnyPath = False,
) -> Report:
    """Runs every rule and the reasoner. With `new`, only the findings that the last release, or that one, lacked."""
    opened = project_of(project, files, name=name, version=version, base=base, reasoner=reasoner)
    since = None if new is False else "" if new is True else os.fspath(new)
    return checking.check(opened, since).report


def build(
    *files: AnyPath,
    project: AnyPath | None = None,
    out: AnyPath = "out",
    docs: bool = True,
    name: str | None = None,
    version: str | None = None,
    base: str | None = None,
    fail_on: Literal["error", "warning", "none"] = "error",
    strict: bool = False,
    reasoner: str | None = None,
) -> Report:
    """Writes the release to `out`, unless the report `fails(fail_on, strict)`."""
    opened = project_of(project, files, name=name, version=version, base=base, reasoner=reasoner)
    return building.build(opened, Path(out), docs=docs, fail_on=fail_on, strict=strict).examination.report


def convert(
    source: AnyPath,
    target: AnyPath,
    *,
    project: AnyPath | None = None,
    base: str | None = None,
    with_files: AnyPath | Iterable[AnyPath] = (),
) -> int:
    """Converts by file ending, and returns how many statements the target cannot hold."""
    if is_profile(Path(source)):
        return convert_profile(Path(source), Path(target), folder_of(project)).not_held
    return len(converting.convert(Path(source), Path(target), folder_of(project), base, paths_of(with_files)).left_out)
