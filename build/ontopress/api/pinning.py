"""Pinning other vocabularies."""

import os
from collections.abc import Mapping
from dataclasses import dataclass

from ontopress.api import AnyPath, folder_of, project_of
from ontopress.errors import OntopressError
from ontopress.model.findings import Finding
from ontopress.pipeline.pinning import fetch as fetching
from ontopress.pipeline.pinning import pin as pinning
from ontopress.pipeline.pinning import upgrade as upgrading


@dataclass(frozen=True)
class PinsAdded:
    """`versions` has each pin that was asked for, by name. `diff` is the change to the project's files."""

    versions: Mapping[str, str]
    diff: str
    deleted_files: tuple[str, ...]


@dataclass(frozen=True)
class Upgraded:
    """`removed`, `deprecated` and `changed` have only the upstream terms that the project uses."""

    old_version: str
    new_version: str
    removed: tuple[str, ...]
    deprecated: tuple[str, ...]
    changed: Mapping[str, tuple[str, ...]]
    unmapped: tuple[str, ...]
    new_findings: tuple[Finding, ...]
    gone_findings: tuple[Finding, ...]
    deleted_files: tuple[str, ...]


def fetch(*, project: AnyPath | None = None, source: AnyPath | None = None, timeout: float = 30) -> dict[str, int]:
    """Fills the cache, from the folder `source` if one is given. Returns how many files each pin got."""
    return {each.pin.name: each.added for each in fetching.fetch(project_of(project), folder_of(source), timeout)}


def pin(
    *targets: AnyPath,
    project: AnyPath | None = None,
    imports: bool = False,
    extract: bool = False,
    name: str | None = None,
    dry_run: bool = False,
    timeout: float = 30,
) -> PinsAdded:
    """A target is an address or a file."""
    if not targets and not imports:
        raise OntopressError("name an address or a file, or give imports=True")
    named = [os.fspath(each) for each in targets]
    found = pinning.pin(
        project_of(project), named, imports=imports, extract=extract, name=name, dry_run=dry_run, timeout=timeout
    )
    versions = {each.pin.name: each.pin.version for each in found.pinned}
    return PinsAdded(versions, found.changes.unified_diff(), tuple(found.deleted))


def upgrade(
    name: str, *targets: AnyPath, project: AnyPath | None = None, dry_run: bool = False, timeout: float = 30
) -> Upgraded:
    """Moves a pin to the addresses or files of another version."""
    if not targets:
        raise OntopressError("name the address or the file of the new version")
    named = [os.fspath(each) for each in targets]
    found = upgrading.upgrade(project_of(project), name, named, dry_run=dry_run, timeout=timeout)
    return Upgraded(
        found.old.version,
        found.new.version,
        found.removed,
        tuple(found.deprecated),
        {term: tuple(change.text for change in changes) for term, changes in found.changed.items()},
        found.unmapped,
        tuple(found.new_findings),
        tuple(found.gone_findings),
        tuple(found.deleted),
    )
