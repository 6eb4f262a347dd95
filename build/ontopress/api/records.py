"""Validating and translating records."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ontopress.api import AnyPath, folder_of, paths_of, project_of
from ontopress.model.findings import Report
from ontopress.pipeline.records import translate as translating
from ontopress.pipeline.records import validate as validating


@dataclass(frozen=True)
class Translated:
    """`left` counts the untranslated statements by term. `report` has the records that could not be read."""

    records: int
    statements: int
    translated: int
    left: Mapping[str, int]
    report: Report


def validate(
    *records: AnyPath,
    project: AnyPath | None = None,
    profile: AnyPath | Sequence[AnyPath] | None = None,
    base: str | None = None,
) -> Report:
    """Checks records, or folders of them. A file that cannot be read is a finding, and the rest go on."""
    profiles = [] if profile is None else [profile] if isinstance(profile, str | os.PathLike) else profile
    names = [os.fspath(each) for each in profiles]
    opened = validating.project_for(folder_of(project), names)
    return validating.validate(opened, paths_of(records), names or None, base).report


def translate(
    *records: AnyPath,
    to: str,
    out: AnyPath,
    source: str | None = None,
    project: AnyPath | None = None,
    base: str | None = None,
) -> Translated:
    """Writes the records in the vocabulary `to` into the folder `out`. `source` is the command's --from."""
    found = translating.translate(project_of(project), paths_of(records), to, Path(out), base, source=source)
    left = {each.term: each.statements for each in found.left}
    return Translated(found.records, found.statements, found.translated, left, found.report)
