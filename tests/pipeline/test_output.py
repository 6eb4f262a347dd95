"""A failed run changes nothing, and only ontopress's own files are replaced."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from ontopress.errors import OntopressError
from ontopress.saving.folders import draft_of
from support import run, snapshot, write_ontology


def write(out, files):
    with draft_of(out) as draft:
        for name, text in files.items():
            (draft / name).parent.mkdir(exist_ok=True)
            (draft / name).write_text(text)


def test_a_folder_with_other_peoples_files_is_refused(tmp_path):
    source = write_ontology(tmp_path / "o.ttl", ":A a owl:Class .")
    before = snapshot(tmp_path)
    result = run("build", source, "--out", tmp_path)
    assert result.code == 2
    assert "did not make" in result.err
    assert snapshot(tmp_path) == before


def test_stale_output_goes_and_what_the_user_added_stays(tmp_path):
    out = tmp_path / "out"
    write(out, {"old.ttl": "1", "en/old.html": "1", "en/kept.html": "1"})
    (out / "CNAME").write_text("mine")
    (out / "en/notes.txt").write_text("mine")
    write(out, {"en/kept.html": "2"})
    files = {name: content for name, content in snapshot(tmp_path).items() if ".ontopress" not in name}
    assert files == {"out/CNAME": b"mine", "out/en/notes.txt": b"mine", "out/en/kept.html": b"2"}


def test_a_users_file_is_not_overwritten(tmp_path):
    write(tmp_path / "out", {"a": "1"})
    (tmp_path / "out/b").write_text("mine")
    before = snapshot(tmp_path)
    with pytest.raises(OntopressError, match="did not make this file"):
        write(tmp_path / "out", {"a": "2", "b": "2"})
    assert snapshot(tmp_path) == before


def test_a_folder_of_the_first_release_is_ours_with_either_line_end(tmp_path):
    (tmp_path / "out/en").mkdir(parents=True)
    for name, content in {".ontopress-files": b"a\r\nen/b\n", "a": b"1", "en/b": b"1"}.items():
        (tmp_path / "out" / name).write_bytes(content)
    write(tmp_path / "out", {"c": "2"})
    assert snapshot(tmp_path / "out") == {".ontopress-files": b"c\n", "c": b"2"}


@pytest.mark.needs("symlinks")
def test_a_users_link_to_a_folder_stays(tmp_path):
    write(tmp_path / "out", {"en/a": "1"})
    (tmp_path / "out/en/pictures").symlink_to(tmp_path)
    write(tmp_path / "out", {"en/b": "2"})
    assert sorted(each.name for each in (tmp_path / "out/en").iterdir()) == ["b", "pictures"]


def test_a_file_that_another_program_holds_leaves_the_folder_as_it_was(tmp_path, monkeypatch):
    write(tmp_path / "out", {"a": "1", "held": "1", "z": "1"})
    before, replace = snapshot(tmp_path), Path.replace

    def as_windows(source, target):
        if source.name == "held":
            raise PermissionError(13, "it is being used by another process")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_windows)
    with pytest.raises(OntopressError, match=r"held: error: .* another process"):
        write(tmp_path / "out", {"a": "2"})
    assert snapshot(tmp_path) == before


def test_on_a_mount_the_draft_is_made_inside(tmp_path, monkeypatch):
    write(tmp_path / "out", {"a": "1"})
    monkeypatch.setattr("os.path.ismount", lambda _: True)
    with draft_of(tmp_path / "out") as draft:
        (draft / "b").write_text("2")
        assert draft.is_relative_to(tmp_path.resolve() / "out")
    assert sorted(each.name for each in (tmp_path / "out").iterdir()) == [".ontopress-files", "b"]


def test_runs_at_the_same_time_leave_one_whole_output(tmp_path):
    outputs = [{f"{run}-{number}": "" for number in range(100)} for run in range(4)]
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda files: write(tmp_path / "out", files), outputs))
    assert set(snapshot(tmp_path / "out")) - {".ontopress-files"} in map(set, outputs)


def test_ctrl_c_leaves_the_previous_output_whole(tmp_path):
    write(tmp_path / "out", {"a": "1"})
    before = snapshot(tmp_path)
    with pytest.raises(KeyboardInterrupt), draft_of(tmp_path / "out") as draft:
        (draft / "a").write_text("half")
        raise KeyboardInterrupt
    assert snapshot(tmp_path) == before


def test_the_draft_of_a_killed_run_is_swept_by_the_next(tmp_path):
    write(tmp_path / "out", {"a": "1"})
    before = snapshot(tmp_path)
    script = """if True:
        import os, pathlib, sys
        from ontopress.saving.folders import draft_of
        with draft_of(pathlib.Path(sys.argv[1])) as draft:
            (draft / "a").write_text("half")
            os._exit(9)"""
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "out"]).returncode == 9
    assert (tmp_path / "out/a").read_text() == "1"
    write(tmp_path / "out", {"a": "1"})
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize(
    ("out", "cause"),
    [("o.ttl/out", "a file, not a folder"), pytest.param("loop", "in a circle", marks=pytest.mark.needs("symlinks"))],
)
def test_a_place_that_cannot_be_a_folder_is_refused_before_any_work(tmp_path, out, cause):
    if out == "loop":
        (tmp_path / "loop").symlink_to("loop")
    result = run("build", write_ontology(tmp_path / "o.ttl", ":A a owl:Class ."), "--out", tmp_path / out)
    assert result.code == 2
    assert cause in result.err
    assert "Reading" not in result.err


def test_a_closed_pipe_is_neither_a_trace_nor_a_finding(tmp_path):
    command = [sys.executable, "-m", "ontopress", "check", write_ontology(tmp_path / "o.ttl", ":A a owl:Class .")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert b"Error" not in process.stderr.read()
    assert process.returncode == 141
