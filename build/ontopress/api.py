"""The Python API: the commands as functions, which print nothing. docs/reference/api.md is its manual."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ontopress.model.findings import Report
from ontopress.pipeline.building import build as building
from ontopress.pipeline.building.examine import examine
from ontopress.pipeline.records import validate as validating
from ontopress.pipeline.records.profile_conversion import convert_profile
from ontopress.pipeline.releasing import diff as diffing
from ontopress.pipeline.sources import convert as converting
from ontopress.profiles.tables import is_profile
from ontopress.project import merge
from ontopress.project.project import Project, open_project

if TYPE_CHECKING:
    import rdflib

_Path = str | os.PathLike[str]


@dataclass(frozen=True)
class Changes:
    """`bump` is "major", "minor", "patch" or "none". `changed` has each term's changes in words."""

    bump: str
    added: tuple[str, ...]
    removed: tuple[str, ...]
    deprecated: tuple[str, ...]
    changed: Mapping[str, tuple[str, ...]]


@dataclass(frozen=True)
class Translated:
    """`left` counts the untranslated statements by term. `report` has the records that could not be read."""

    records: int
    statements: int
    translated: int
    left: Mapping[str, int]
    report: Report


def load(*files: _Path, project: _Path | None = None, base: str | None = None) -> "rdflib.Graph":
    """The sources merged under one header, not stamped and not reasoned."""
    from ontopress.formats.graph.rdflib_graphs import as_rdflib

    ontology = merge.load(_project(files, project, base=base))
    graph = as_rdflib(ontology.graph)
    for prefix, namespace in ontology.prefixes.used_by(ontology.graph.iris).items():
        graph.bind(prefix, namespace, replace=True)
    return graph


def check(*files: _Path, project: _Path | None = None, base: str | None = None, reasoner: str | None = None) -> Report:
    """Runs every rule and the reasoner."""
    return examine(_project(files, project, base=base, reasoner=reasoner)).report


def build(
    *files: _Path,
    project: _Path | None = None,
    out: _Path = "out",
    docs: bool = True,
    name: str | None = None,
    version: str | None = None,
    base: str | None = None,
    fail_on: Literal["error", "warning", "none"] = "error",
    strict: bool = False,
    reasoner: str | None = None,
) -> Report:
    """Writes the release to `out`, unless the report `fails(fail_on, strict)`."""
    opened = _project(files, project, name=name, version=version, base=base, reasoner=reasoner)
    return building.build(opened, Path(out), docs=docs, fail_on=fail_on, strict=strict).examination.report


def diff(
    old: _Path | None = None, new: _Path | None = None, *, project: _Path | None = None, base: str | None = None
) -> Changes:
    """Each side is a file or an archived version. `old` defaults to the last release, and `new` to the sources."""
    before, after = (None if side is None else os.fspath(side) for side in (old, new))
    found = diffing.diff(before, after, folder=_folder(project), base=base).diff
    changed = {term: tuple(change.text for change in changes) for term, changes in found.changed.items()}
    return Changes(str(found.step), found.added, found.removed, found.deprecated, changed)


def validate(
    *records: _Path,
    project: _Path | None = None,
    profile: _Path | Sequence[_Path] | None = None,
    base: str | None = None,
) -> Report:
    """Checks records, or folders of them. A file that cannot be read is a finding, and the rest go on."""
    profiles = [] if profile is None else [profile] if isinstance(profile, str | os.PathLike) else profile
    names = [os.fspath(each) for each in profiles]
    opened = validating.project_for(_folder(project), names)
    return validating.validate(opened, [Path(each) for each in records], names or None, base).report


def translate(
    *records: _Path, to: str, out: _Path, project: _Path | None = None, base: str | None = None
) -> Translated:
    """Writes the records in the vocabulary `to` into the folder `out`."""
    from ontopress.pipeline.records.translate import translate as translating

    found = translating(open_project(_folder(project)), [Path(each) for each in records], to, Path(out), base)
    left = {each.term: each.statements for each in found.left}
    return Translated(found.records, found.statements, found.translated, left, found.report)


def convert(source: _Path, target: _Path, *, project: _Path | None = None, base: str | None = None) -> int:
    """Converts by file ending, and returns how many statements the target cannot hold: 0 unless it is a table."""
    if is_profile(Path(source)):
        return convert_profile(Path(source), Path(target), _folder(project)).not_held
    return len(converting.convert(Path(source), Path(target), _folder(project), base).left_out)


def _folder(project: _Path | None) -> Path | None:
    return None if project is None else Path(project)


def _project(files: tuple[_Path, ...], project: _Path | None, **overrides: str | None) -> Project:
    return open_project(_folder(project), [Path(each) for each in files], **overrides)
