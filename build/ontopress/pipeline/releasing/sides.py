"""Finds what a comparison names: a file, an archived version, a folder or a git revision.

A revision is copied out of the repository. The work tree and the index are never touched.
"""

import contextlib
import os
import re
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from msgspec import structs

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.model.ontology import Ontology
from ontopress.project.merge import load
from ontopress.project.project import ARCHIVE_FOLDER, CATALOG_FILE, PROJECT_FILE, SOURCE_ENDINGS, Project, open_project
from ontopress.releases import versions
from ontopress.releases.archive.manifest import INNER_PATH, MANIFEST, Manifest, decode
from ontopress.releases.archive.releases import ArchivedRelease, archive_folder, archived_releases, releases_in_line
from ontopress.releases.archive.site_inputs import RECORD
from ontopress.upstream.vocabularies import Upstream, cached_upstream

SOURCES = "the sources"
_LINK, _SUBMODULE = "120000", "160000"
# A partial clone would download what it lacks.
_SETTINGS = {"GIT_OPTIONAL_LOCKS": "0", "GIT_NO_LAZY_FETCH": "1", "GIT_TERMINAL_PROMPT": "0", "LC_ALL": "C"}
# In a hook these are set, and may be relative to another folder.
_OF_A_HOOK = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")


class _Entry(NamedTuple):
    mode: str
    blob: str
    path: str


@dataclass(frozen=True)
class Repository:
    """`folder` is where the ontology is, at any depth in the work tree."""

    folder: Path

    def why_none(self) -> str:
        """Empty if git can be asked about the folder."""
        try:
            answer = self._run("rev-parse", "--show-prefix")
        except OSError:
            return "git is not installed"
        if b"not a git repository" in answer.stderr:
            return f"{Place.of(self.folder)} is not in a git repository"
        return f"git says: {_first_line(answer.stderr)}" if answer.returncode else ""

    def commit(self, revision: str) -> str | None:
        if revision.startswith(("-", "^")) or not revision.isprintable():
            return None
        # In two steps, since an ending would become part of a revision such as ":/text".
        found = self._optional("rev-parse", "--verify", "--quiet", revision)
        return found and self._optional("rev-parse", "--verify", "--quiet", f"{found}^{{commit}}")

    def branching_point(self, commit: str) -> str:
        """Where the checked-out branch left the commit's. In a clone too shallow to tell, the commit itself."""
        return self._optional("merge-base", commit, "HEAD") or commit

    def names(self) -> list[str]:
        return (self._optional("for-each-ref", "--format=%(refname:short)") or "").split()

    def is_shallow(self) -> bool:
        return self._optional("rev-parse", "--is-shallow-repository") == "true"

    def copy_out(self, commit: str, target: Path) -> Path:
        """Writes what the ontology may need under `target`, and returns the place of `folder` there."""
        prefix = os.fsdecode(self._output("rev-parse", "--show-prefix")).rstrip("\n")
        entries = [each for each in self._entries(commit) if not each.path.startswith(f"{prefix}{ARCHIVE_FOLDER}/")]
        inside = [each for each in entries if each.path.startswith(prefix)]
        self._write(inside, target)
        # The rest of a repository may be large, so it is taken only where something leads there.
        if any(each.mode == _LINK or _leads_up(target / each.path) for each in inside):
            self._write([each for each in entries if not each.path.startswith(prefix)], target)
        self._follow_links([each for each in entries if each.mode == _LINK], target)
        (target / prefix).mkdir(parents=True, exist_ok=True)
        return target / prefix

    def _entries(self, commit: str) -> Iterator[_Entry]:
        for line in filter(None, self._output("ls-tree", "-r", "-z", "--full-tree", commit).split(b"\0")):
            about, _, path = os.fsdecode(line).partition("\t")
            mode, _, blob = about.split()
            if mode != _SUBMODULE and re.match(INNER_PATH, path.replace(":", "_") if os.name == "posix" else path):
                yield _Entry(mode, blob, path)

    def _write(self, entries: Sequence[_Entry], target: Path) -> None:
        """As committed. Git's filters are not run, since they may download."""
        contents = memoryview(self._output("cat-file", "--batch", given="".join(f"{each.blob}\n" for each in entries)))
        for entry in entries:
            header = bytes(contents[:100]).partition(b"\n")[0]
            if not (size := header.split()[-1]).isdigit():
                raise OntopressError(f"this clone lacks the content of {entry.path}", mend="fetch it with git")
            end = len(header) + 1 + int(size)
            (target / entry.path).parent.mkdir(parents=True, exist_ok=True)
            (target / entry.path).write_bytes(contents[len(header) + 1 : end])
            contents = contents[end + 1 :]

    def _follow_links(self, links: Sequence[_Entry], target: Path) -> None:
        """A link that leaves the repository leads where it does today."""
        top = Path(os.fsdecode(self._output("rev-parse", "--show-toplevel")).rstrip("\n")) if links else target
        for link in (each for each in links if (target / each.path).is_file()):
            path = target / link.path
            way = os.fsdecode(path.read_bytes())
            aim = Path(os.path.normpath(path.parent / way))
            path.unlink()
            try:
                path.symlink_to(aim if aim.is_relative_to(target) else (top / link.path).parent / way)
            except OSError:
                # As git itself leaves a link where the system has none.
                path.write_bytes(os.fsencode(way))

    def _optional(self, *arguments: str) -> str | None:
        answer = self._run(*arguments)
        return None if answer.returncode else answer.stdout.decode(errors="replace").strip()

    def _output(self, *arguments: str, given: str = "") -> bytes:
        answer = self._run(*arguments, given=given)
        if answer.returncode:
            raise OntopressError(f"git cannot read the revision: {_first_line(answer.stderr)}", Place.of(self.folder))
        return answer.stdout

    def _run(self, *arguments: str, given: str = "") -> subprocess.CompletedProcess[bytes]:
        inherited = {key: value for key, value in os.environ.items() if key not in _OF_A_HOOK}
        command = ["git", "-C", str(self.folder), *arguments]
        return subprocess.run(
            command, input=given.encode(), capture_output=True, env=inherited | _SETTINGS, check=False
        )


def _leads_up(file: Path) -> bool:
    return (file.suffix == ".toml" or file.name == CATALOG_FILE) and b"../" in file.read_bytes()


def _first_line(message: bytes) -> str:
    return message.decode(errors="replace").strip().partition("\n")[0].removeprefix("fatal: ")


@dataclass(frozen=True, eq=False)
class ComparedSide:
    """One state of an ontology. `source` is an archived release, or the project that reads it.

    For a git revision, `commit` is set, and `copy` has the folder that was copied out and the one in the work tree.
    """

    title: str
    source: ArchivedRelease | Project
    loaded: Ontology | None = None
    commit: str = ""
    copy: tuple[Path, Path] | None = None

    @property
    def release(self) -> ArchivedRelease | None:
        return self.source if isinstance(self.source, ArchivedRelease) else None

    @property
    def project(self) -> Project:
        return self.source.project if isinstance(self.source, ArchivedRelease) else self.source

    @cached_property
    def ontology(self) -> Ontology:
        return self.loaded or (self.release.ontology if self.release else load(self.project))

    @property
    def is_loose(self) -> bool:
        return self.release is None and self.project.file is None

    @property
    def has_own_settings(self) -> bool:
        """Whether the pins and the tables of its project are those of this very state."""
        if self.release:
            return not self.release.manifest.adopted
        return self.project.file is not None and not self.project.given

    @property
    def version(self) -> str:
        """The header of a project's sources falls behind its archive, so it tells nothing."""
        return self.release.version if self.release else self.ontology.version if self.project.given else ""

    def upstream(self, today: Project) -> Upstream:
        """Pinned files are not archived, so those of a release are looked for in the project as it is today."""
        project = replace(self.project, root=today.root) if self.release else self.project
        return cached_upstream(project, self.ontology.prefixes)

    def shown(self, place: Place | None) -> Place | None:
        """A place in the copy of a revision, by the name that the file has in the work tree."""
        if place is None or self.copy is None:
            return place
        return place._replace(file=_in_work_tree(place.file, *self.copy))


def is_path(name: str) -> bool:
    """Whether it is meant as a file or a folder. One that is named like a version does not hide that version."""
    is_folder = os.path.isdir(name) and not _is_version(name)  # noqa: PTH112
    return is_folder or os.path.isfile(name) or name.lower().endswith(SOURCE_ENDINGS)  # noqa: PTH113


@contextlib.contextmanager
def side_named(name: str | None, today: Project, from_branching: bool = False) -> Iterator[ComparedSide]:
    """By default the last release. `today` gives the archive, the repository, and the settings for bare files.

    With `from_branching`, a revision stands for the commit at which the checked-out branch left it.
    """
    if name and os.path.isfile(name):  # noqa: PTH113
        yield ComparedSide(name, _with_files(today, [Path(name)]))
    elif release := _release(name, today):
        yield ComparedSide(release.version, release)
    elif name and os.path.isdir(name):  # noqa: PTH112
        yield ComparedSide(name, _in_folder(Path(os.path.normpath(Path(name).absolute())), today))
    else:
        repository = Repository(today.root)
        if not name or repository.why_none() or not (commit := repository.commit(name)):
            raise _not_found(name, today, repository)
        if from_branching and (point := repository.branching_point(commit)) != commit:
            name, commit = f"{name} as it was when this branch left it", point
        with tempfile.TemporaryDirectory() as scratch:
            folder = repository.copy_out(commit, Path(scratch))
            try:
                yield ComparedSide(name, _at_revision(name, folder, today), commit=commit, copy=(folder, today.root))
            except OntopressError as error:
                problems = (_of_revision(each, name, Path(scratch), folder, today.root) for each in error.problems)
                raise OntopressError.listing(problems) from None


def _release(name: str | None, today: Project) -> ArchivedRelease | None:
    if not name:
        return next(reversed(releases_in_line(today)), None)
    return next((each for each in archived_releases(today) if each.version in (name, versions.plain(name))), None)


def _is_version(name: str) -> bool:
    return versions.is_releasable(versions.plain(name))


def _with_files(today: Project, files: list[Path]) -> Project:
    opened = open_project(today.file, files, base=today.settings.ontology.base)
    return _with_todays_reasoner(opened, today)


def _with_todays_reasoner(project: Project, today: Project) -> Project:
    checks = structs.replace(project.settings.checks, reasoner=today.settings.checks.reasoner)
    return replace(project, settings=structs.replace(project.settings, checks=checks))


def _in_folder(folder: Path, today: Project) -> ArchivedRelease | Project:
    """A project, a release, what `build` wrote, or else a folder of sources."""
    if any((each / PROJECT_FILE).is_file() for each in (folder, folder / "ontology")):
        return _with_todays_reasoner(open_project(folder), today)
    if (folder / MANIFEST).is_file():
        manifest = decode((folder / MANIFEST).read_bytes(), Manifest, Place.of(folder / MANIFEST))
        if manifest.version == folder.name and (folder / RECORD).is_file():
            return ArchivedRelease(folder)
        return _with_files(today, [folder / f"{manifest.name}.ttl"])
    for patterns in (today.settings.ontology.sources, ["*"], ["**/*"]):
        with contextlib.suppress(OntopressError):
            return _with_files(today, replace(today, root=folder).files(patterns, only=SOURCE_ENDINGS))
    raise OntopressError("this folder holds no project and no ontology", Place.of(folder), "name another")


def _at_revision(name: str, folder: Path, today: Project) -> Project:
    """From before there was a project file, the sources are read by today's."""
    given = tuple(Path(os.path.normpath(folder / today.relative(path))) for path in today.given)
    if given and not (given := tuple(path for path in given if path.is_file())):
        raise OntopressError(f"the file is not in {name}", Place.of(today.given[0]), "name a later revision")
    if today.file and (file := folder / today.file.name).is_file():
        project = open_project(file, given, base=today.settings.ontology.base)
        return replace(_with_todays_reasoner(project, today), archive=archive_folder(today))
    try:
        sources = replace(today, root=folder, given=given).sources
    except OntopressError:
        raise OntopressError(f"the project is not in {name}", Place.of(today.root), "name a later revision") from None
    return _with_files(today, sources)


def _in_work_tree(file: str, copy: Path, original: Path) -> str:
    return Place.of(Path(os.path.normpath(original / os.path.relpath(file, copy)))).file


def _of_revision(problem: Problem, name: str, scratch: Path, copy: Path, original: Path) -> Problem:
    if problem.place is None or not Path(problem.place.file).absolute().is_relative_to(scratch):
        return problem
    place = problem.place._replace(file=_in_work_tree(problem.place.file, copy, original))
    return Problem(f"in {name}: {problem.cause}", place, "name a revision that can be read")


def _not_found(name: str | None, today: Project, repository: Repository) -> OntopressError:
    known = [each.version for each in archived_releases(today)]
    mend = (f"use one of {', '.join(known)}, or " if known else "") + "name a file, a folder or a git revision"
    if not name or _is_version(name):
        cause = f"no release {name} is archived" if name else "no release is archived yet"
        return OntopressError(cause, Place.of(archive_folder(today)), mend)
    if is_path(name):
        revision = "; to compare a file with itself as it was, write `ontopress diff REVISION FILE`"
        return OntopressError("there is no such file", Place(name), mend + (revision if ":" in name[2:] else ""))
    if why := repository.why_none():
        return OntopressError(f"there is no such file or folder, and it is no revision, since {why}", Place(name), mend)
    names = repository.names()
    if guess := next((each for each in names if each.endswith(f"/{name}")), None) or nearest(name, names):
        mend = f'did you mean "{guess}"?'
    elif repository.is_shallow():
        mend = "this clone has only its last commits: run `git fetch --unshallow`, or check out with fetch-depth: 0"
    return OntopressError("there is no such file, folder or git revision", Place(name), mend)
