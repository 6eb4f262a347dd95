"""Reads releases/<version>/, tells where it is no longer as it was released, and adds what may come next."""

import contextlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import msgspec
from msgspec import structs

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.file_paths import name_fault
from ontopress.formats.graph import Graph
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.reading import read_file
from ontopress.model.history import ChangelogEntry
from ontopress.model.ontology import Ontology
from ontopress.project.project import ARCHIVE_FOLDER, Project
from ontopress.project.settings import FORMAT_VERSION, Settings
from ontopress.releases import versions
from ontopress.releases.archive.manifest import CHECKSUMS, MANIFEST, Manifest, UnreadableError, checksum_list, decode
from ontopress.releases.archive.site_inputs import RECORD, SITE_INPUTS, ReleaseRecord
from ontopress.releases.versions import Step
from ontopress.saving.folders import add_folder

VERSION_FORMS = "a number like 1.2.0, 2.1 or 3, a preview like 1.2.0-rc.1, or a date like 2025-03-01"
_RESTORE = "restore the folder from version control; a correction needs a new release"
_KEEP_LINE_ENDS = f'put "**/{ARCHIVE_FOLDER}/** -text" in .gitattributes, and check the folder out again'
# File managers leave these in any folder that they show.
_LITTER = (".DS_Store", "Thumbs.db", "desktop.ini")


class _Contents(Mapping[str, bytes]):
    """Each file is read when it is asked for, so that a large release is never in memory whole."""

    def __init__(self, names: Iterable[str], read: Callable[[str], bytes]) -> None:
        self._names, self._read = dict.fromkeys(names), read

    def __getitem__(self, name: str) -> bytes:
        if name not in self._names:
            raise KeyError(name)
        return self._read(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@dataclass(frozen=True)
class ArchivedRelease:
    """Whatever is read from it has been held against its checksum."""

    folder: Path

    @property
    def version(self) -> str:
        return self.folder.name

    @cached_property
    def manifest(self) -> Manifest:
        place = Place.of(self.folder / MANIFEST)
        content = self._read(MANIFEST)
        manifest = decode(content, Manifest, place)
        listed = checksum_list(manifest.files | {MANIFEST: checksum(content)})
        if (found := self._read(CHECKSUMS)) != listed:
            if found.replace(b"\r\n", b"\n") != found:
                raise self._altered(CHECKSUMS, "has had its line ends changed", _KEEP_LINE_ENDS)
            if f"{checksum(content)}  {MANIFEST}".encode() in found:
                raise self._altered(CHECKSUMS, "no longer agrees with the manifest")
            raise self._altered(MANIFEST, f"no longer agrees with {CHECKSUMS}")
        if manifest.version != self.version:
            raise UnreadableError(f"the folder {self.version} holds the release {manifest.version}", place, _RESTORE)
        return manifest

    @cached_property
    def manifest_checksum(self) -> str:
        return checksum(self._read(MANIFEST))

    @cached_property
    def record(self) -> ReleaseRecord:
        return decode(self.content(RECORD), ReleaseRecord, Place.of(self.folder / RECORD))

    @cached_property
    def ontology(self) -> Ontology:
        """What NAME-base lacks came from an import, and keeps its place in the merged file."""
        merged, base = f"{self.manifest.name}.ttl", f"{self.manifest.name}-base.ttl"
        graph = self.graph(merged)
        if base not in self.manifest.files:
            return self.record.ontology(self.manifest, graph, frozenset())
        own = self.graph(base).places
        graph = Graph({triple: own.get(triple, place) for triple, place in graph.places.items()})
        return self.record.ontology(self.manifest, graph, frozenset({Place.of(self.folder / merged).file}))

    @cached_property
    def project(self) -> Project:
        """The project as it was, as far as the site and the checks ask."""
        record = self.folder / RECORD
        if (version := self.record.settings["format"]) > FORMAT_VERSION:
            cause = f"the archived settings are in format {version}, and this ontopress reads up to {FORMAT_VERSION}"
            raise OntopressError(cause, Place.of(record), "upgrade ontopress")
        try:
            settings = msgspec.convert(self.record.settings, Settings)
        except msgspec.ValidationError as error:
            cause = f"the archived settings cannot be read: {error}"
            raise OntopressError(cause, Place.of(record), "upgrade ontopress") from None
        if self.manifest.adopted:
            # These are of the day of the adoption. What the release itself was made with is not known.
            settings = structs.replace(settings, upstream=(), site=structs.replace(settings.site, notice=None))
        return Project(record.parent, settings, record)

    def reopened(self) -> "ArchivedRelease":
        """An object of its own, so that the graphs that it reads are let go with it."""
        return ArchivedRelease(self.folder)

    @property
    def entry(self) -> ChangelogEntry:
        return self.record.changes.entry(self.manifest.edition)

    @property
    def products(self) -> Mapping[str, bytes]:
        return _Contents((name for name in self.manifest.files if not name.startswith(f"{SITE_INPUTS}/")), self.content)

    @property
    def files(self) -> Mapping[str, bytes]:
        listed = self.manifest.files
        return _Contents(
            [*listed, MANIFEST, CHECKSUMS], lambda name: (self.content if name in listed else self._read)(name)
        )

    def graph(self, name: str) -> Graph:
        self.content(name)
        return canonical(read_file(self.folder / name).graph)

    def content(self, name: str) -> bytes:
        expected, content = self.manifest.files.get(name), self._read(name)
        if checksum(content) == expected:
            return content
        if checksum(content.replace(b"\r\n", b"\n")) == expected:
            raise self._altered(name, "has had its line ends changed", _KEEP_LINE_ENDS)
        raise self._altered(name, "differs from its checksum")

    def faults(self) -> Iterator[Problem]:
        try:
            listed = self.manifest.files
        except UnreadableError as error:
            yield from error.problems
            return
        for name in listed:
            try:
                self.content(name)
            except UnreadableError as error:
                yield from error.problems
        found = (each for each in self.folder.rglob("*") if each.is_symlink() or not each.is_dir())
        present = {each.relative_to(self.folder).as_posix() for each in found if each.name not in _LITTER}
        for name in sorted(present - {*listed, MANIFEST, CHECKSUMS}):
            yield from self._altered(name, "was not part of it", "move the file out of the folder").problems

    def _read(self, name: str) -> bytes:
        if not (self.folder / name).is_file():
            raise self._altered(name, "is missing")
        return (self.folder / name).read_bytes()

    def _altered(self, name: str, how: str, mend: str = _RESTORE) -> UnreadableError:
        cause = f"the archived release {self.version} has changed: {name} {how}"
        return UnreadableError(cause, Place.of(self.folder / name), mend)


def archive_folder(project: Project) -> Path:
    return project.archive or project.root / ARCHIVE_FOLDER


def archived_releases(project: Project) -> list[ArchivedRelease]:
    """The oldest first. Loose files have no archive."""
    folder = archive_folder(project)
    if project.file is None or not folder.is_dir():
        return []
    return in_order(ArchivedRelease(each) for each in folder.iterdir() if _is_release(each))


def releases_in_line(project: Project) -> list[ArchivedRelease]:
    """Those up to the one that the sources follow: all, unless the version that is named is of an older line."""
    releases, named = archived_releases(project), versions.plain(project.settings.release.version or "")
    is_asked_for = project.settings.release.version != project.version_in_file
    for index, release in enumerate(releases if is_asked_for else ()):
        # archive-altered reports a manifest that cannot be read.
        with contextlib.suppress(UnreadableError):
            if release.version == named and release not in lineage(releases):
                return releases[: index + 1]
    below = _older_line(named, releases)
    # The project file falls behind with every release, so there only a patch is taken to be meant.
    return (
        below if below and (is_asked_for or versions.step_taken(below[-1].version, named) is Step.PATCH) else releases
    )


def _older_line(version: str, releases: Sequence[ArchivedRelease]) -> list[ArchivedRelease]:
    """The releases below a version that goes on from one of them, as 0.7.1 does from 0.7.0 after 1.0.0."""
    if not versions.is_releasable(version) or versions.is_on_calendar(version):
        return []
    numbered = [each for each in releases if not versions.is_on_calendar(each.version)]
    below = [each for each in numbered if versions.order(each.version) < versions.order(version)]
    if not below or below[-1] == releases[-1] or numbered[-1] != releases[-1]:
        return []
    shared = 2 if versions.numbers(version)[2] else 1
    line = versions.numbers(version)[:shared]
    is_overtaken = any(versions.numbers(each.version)[:shared] == line for each in numbered[len(below) :])
    is_in_line = versions.numbers(below[-1].version)[:shared] == line
    return list(releases[: releases.index(below[-1]) + 1]) if is_in_line and not is_overtaken else []


def lineage(releases: Sequence[ArchivedRelease]) -> list[ArchivedRelease]:
    """The last release and those that it descends from. A patch to an older line is none of them."""
    found = list(releases[-1:])
    for release in reversed(releases[:-1]):
        if release.manifest.adopted or any(release.version == each.manifest.prior_version for each in found):
            found.append(release)
    return found[::-1]


def in_order(releases: Iterable[ArchivedRelease]) -> list[ArchivedRelease]:
    found = sorted(releases, key=lambda each: (versions.order(each.version), each.version))
    numbered, dated = ([each for each in found if versions.is_on_calendar(each.version) is on] for on in (False, True))
    # A project may go over from numbers to dates, or the other way.
    with contextlib.suppress(UnreadableError):
        if numbered and dated and _began(dated[0]) < _began(numbered[0]):
            return dated + numbered
    return numbered + dated


def _is_release(folder: Path) -> bool:
    """A folder named like a year or a day is often the project's own, from before ontopress."""
    if not (versions.is_releasable(folder.name) and folder.is_dir()):
        return False
    has_usual_name = "." in folder.name and not versions.is_dated(folder.name)
    return has_usual_name or any((folder / name).exists() for name in (MANIFEST, CHECKSUMS, RECORD))


def _began(first: ArchivedRelease) -> tuple[str, bool]:
    return first.manifest.date, bool(first.manifest.vouched)


def unvouched(releases: Sequence[ArchivedRelease]) -> list[ArchivedRelease]:
    """Those whose manifest no other vouches for: the last one, and any that were adopted beneath a later one."""
    vouched = {version for release in releases for version in release.manifest.vouched}
    return [release for release in releases if release.version not in vouched]


def archive_faults(releases: Sequence[ArchivedRelease]) -> Iterator[Problem]:
    """Each manifest vouches for the one before, so a release cannot be dropped or made anew unseen."""
    faults = {release.version: list(release.faults()) for release in releases}
    by_version = {release.version: release for release in releases}
    for release in releases:
        yield from faults[release.version]
        place, later = Place.of(release.folder / MANIFEST), release.version
        for prior, expected in () if faults[later] else release.manifest.vouched.items():
            if prior not in by_version:
                yield Problem(f"the archived release {prior}, which {later} follows, is missing", place, _RESTORE)
            elif not faults[prior] and by_version[prior].manifest_checksum != expected:
                yield Problem(f"the archived release {prior} is not the one that {later} follows", place, _RESTORE)


def refuse_altered(releases: Sequence[ArchivedRelease]) -> None:
    if faults := list(archive_faults(releases)):
        raise OntopressError.listing(faults)


def refuse_taken(project: Project, version: str, releases: Sequence[ArchivedRelease], mend: str) -> None:
    for each in releases:
        if versions.order(each.version) == versions.order(version):
            cause = f"the release {each.version} already exists, and a release never changes"
            raise OntopressError(cause, Place.of(each.folder), mend)
    if (folder := archive_folder(project) / version).exists():
        cause = f"the release {version} belongs here, but ontopress did not make this"
        raise OntopressError(cause, Place.of(folder), "move it out of the archive")


def predecessors(project: Project, version: str) -> list[ArchivedRelease]:
    """The releases that a new version comes after. One that can come after none is refused."""
    releases = archived_releases(project)
    if not versions.is_releasable(version):
        raise OntopressError(f'"{version}" is not a version that can be released', mend=f"write it as {VERSION_FORMS}")
    last = releases[-1].version if releases else versions.plain(project.settings.release.prior_version or "")
    mend = f"choose a version above {last}; `ontopress diff` names the lowest that will do"
    if versions.is_dated(last):
        mend = f"choose a later date, or {versions.next_of_the_day(last)} for another release of that day"
    refuse_taken(project, version, releases, mend)
    if not versions.is_releasable(last):
        return releases
    if below := _older_line(version, releases):
        return below
    place = Place.of(releases[-1].folder) if releases else project.place("release", "prior-version")
    is_on_calendar = versions.is_on_calendar(version)
    if is_on_calendar == versions.is_on_calendar(last):
        if versions.order(version) <= versions.order(last):
            cause = f"{version} is {'lower than' if version != last else 'already'} the last release, {last}"
            raise OntopressError(cause, place, f"choose a version above {last}, or the next one of an older line")
    elif any(versions.is_on_calendar(each.version) == is_on_calendar for each in releases):
        cause = f"the versions have gone over to {'numbers' if is_on_calendar else 'dates'}, and cannot go back"
        raise OntopressError(cause, place, f"choose a version above {last}")
    return releases


def refuse_date(date: str, releases: Sequence[ArchivedRelease]) -> None:
    if releases and date < (last := releases[-1].manifest.date):
        raise OntopressError(
            f"the date {date} is before that of the last release, {releases[-1].version} of {last}",
            Place.of(releases[-1].folder),
            f"give --date {last} or a later one",
        )


def store(folder: Path, files: Mapping[str, bytes]) -> None:
    """Only the holder of the project's lock may call this."""
    for name in files:
        if fault := next(filter(None, map(name_fault, name.split("/"))), None):
            raise OntopressError(f"{name} cannot be archived for every system: {fault}", mend="give it another name")
    add_folder(folder, files)
