import subprocess
from pathlib import Path

import pytest

from ontopress.editing.file_changes import FileChanges
from ontopress.errors import OntopressError


@pytest.fixture
def changes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_bytes(b"one\r\ntwo\r\n")
    (tmp_path / "b.txt").write_bytes(b"\xef\xbb\xbfthree")
    (tmp_path / "gone.txt").write_bytes(b"old\n")
    changes = FileChanges()
    changes.put(tmp_path / "a.txt", changes.read(tmp_path / "a.txt").replace(b"two", b"2"))
    changes.put(tmp_path / "new" / "c.txt", b"four\n")
    changes.put(tmp_path / "gone.txt", None)
    changes.put(tmp_path / "b.txt", b"\xef\xbb\xbf3")
    return changes


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


AFTER = {"a.txt": b"one\r\n2\r\n", "b.txt": b"\xef\xbb\xbf3", "new/c.txt": b"four\n"}


def test_every_file_is_written(changes, tmp_path):
    changes.apply(tmp_path)
    assert files(tmp_path) == AFTER


def test_git_applies_the_diff_with_the_same_result(changes, tmp_path):
    subprocess.run(["git", "-c", "core.autocrlf=false", "apply"], input=changes.unified_diff().encode(), check=True)
    assert files(tmp_path) == AFTER


def test_a_move_that_fails_undoes_the_others(changes, tmp_path, monkeypatch):
    before, replace = files(tmp_path), Path.replace

    def locked(draft, target):
        if target.name == "b.txt":
            raise PermissionError(13, "Permission denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(OntopressError, match=r"b\.txt: error: cannot write the file, so nothing was changed"):
        changes.apply(tmp_path)
    assert files(tmp_path) == before


def test_a_file_saved_meanwhile_is_not_overwritten(changes, tmp_path):
    (tmp_path / "b.txt").write_bytes(b"newer")
    before = files(tmp_path)
    with pytest.raises(OntopressError, match="saved by another program"):
        changes.apply(tmp_path)
    assert files(tmp_path) == before
