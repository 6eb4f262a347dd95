"""Finds the two sides of a comparison, and compares them."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.model.ontology import Ontology
from ontopress.project.merge import load
from ontopress.project.project import Project, open_project
from ontopress.release import versions
from ontopress.release.archive.releases import archive_folder, archived_releases
from ontopress.release.changelog import linking_predicates
from ontopress.release.diff.compare import Diff, compare


class ComparedSide(NamedTuple):
    title: str
    ontology: Ontology
    is_loose: bool = False
    # Of an archived release, whose header may lack it if it was adopted.
    version: str = ""


@dataclass(frozen=True)
class Comparison:
    old: ComparedSide
    new: ComparedSide
    diff: Diff

    @property
    def old_version(self) -> str:
        return self.old.version or self.old.ontology.version

    @property
    def next_version(self) -> str | None:
        """The lowest that can carry the change, if there is one and the old side has a version to count from."""
        if self.diff.step and versions.is_releasable(self.old_version):
            return versions.next_version(self.old_version, self.diff.step)
        return None


def diff(
    old: str | None = None, new: str | None = None, *, folder: Path | None = None, base: str | None = None
) -> Comparison:
    """Each side is a file or an archived version. `old` defaults to the last release, and `new` to the sources."""
    sides = _Sides(folder, base, needs_project=folder is not None or not all(map(_is_file, (old, new))))
    before = sides.named(old)
    after = ComparedSide("the sources", load(sides.project)) if new is None else sides.named(new)
    if before.is_loose and after.is_loose and _only_one_found_an_import(before.ontology, after.ontology):
        before, after = (replace(sides, reads_catalogs=False).named(name) for name in (old, new))
    linking = linking_predicates(sides.project, after.ontology) if sides.needs_project else set()
    found = compare(before.ontology, after.ontology, linking=linking, loose=before.is_loose and after.is_loose)
    return Comparison(before, after, found)


def _only_one_found_an_import(one: Ontology, other: Ontology) -> bool:
    """A copy of a file that has been taken away from its catalog has not lost the terms that it imports."""
    unresolved = [{iri for iri, _ in each.unresolved_imports} for each in (one, other)]
    return len(one.sources) != len(other.sources) and unresolved[0] != unresolved[1]


def _is_file(name: str | None) -> bool:
    """Whether it is meant as one. What looks like a version is a file only if there is such a file."""
    return name is not None and (Path(name).is_file() or not versions.is_releasable(versions.plain(name)))


@dataclass(frozen=True)
class _Sides:
    folder: Path | None
    base: str | None
    needs_project: bool
    reads_catalogs: bool = True

    @cached_property
    def project(self) -> Project:
        return open_project(self.folder, base=self.base)

    def named(self, name: str | None) -> ComparedSide:
        if name is not None and _is_file(name):
            if not Path(name).exists():
                raise OntopressError("there is no such file", Place(name), "name a file, or an archived version")
            folder = self.project.file if self.needs_project else None
            project = replace(open_project(folder, [Path(name)], base=self.base), reads_catalogs=self.reads_catalogs)
            return ComparedSide(name, load(project), folder is None)
        releases = archived_releases(self.project)
        for release in reversed(releases):
            if name is None or versions.plain(name) == release.version:
                return ComparedSide(release.version, release.ontology, version=release.version)
        known = ", ".join(release.version for release in releases)
        raise OntopressError(
            f"no release {name} is archived" if name else "no release is archived yet",
            Place.of(archive_folder(self.project)),
            f"name a file, or one of {known}" if known else "name a file to compare with: ontopress diff OLD",
        )
