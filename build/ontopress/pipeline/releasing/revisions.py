"""A folder as it was at a git revision, copied out of the repository. The work tree and the index are never touched."""

import os
import re
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.project.project import ARCHIVE_FOLDER, CATALOG_FILE
from ontopress.releases.archive.manifest import INNER_PATH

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
