"""`build` and `publish`, killed before each step that changes the output folder."""

import itertools
import shutil
import subprocess
import sys

import pytest

from ontopress.saving.folders import draft_of
from ontopress.saving.swap import UNFINISHED
from support import run, snapshot, write_ontology, write_project

# Ends the process as a kill does, with no cleaning up, before its Nth change to the folder named "out".
KILLER = """
import os, pathlib, shutil, sys

steps_left, out = int(sys.argv[1]), pathlib.Path(sys.argv[2]).resolve()

def count(event, arguments):
    global steps_left
    paths = {"os.rename": arguments[:2], "os.remove": arguments[:1], "os.rmdir": arguments[:1]}.get(event, ())
    if any(pathlib.Path(path).is_relative_to(out) for path in paths):
        if steps_left == 0:
            os._exit(9)
        steps_left -= 1

sys.addaudithook(count)
"""
COMMAND = "from ontopress.cli.app import run; sys.exit(run([*sys.argv[3:], '--out', str(out)]))"
# What the command does once its files are made, without the seconds that making them takes.
REPLAY = """
from ontopress.saving.folders import draft_of
with draft_of(out) as draft:
    shutil.copytree(sys.argv[3], draft, dirs_exist_ok=True, ignore=shutil.ignore_patterns(".ontopress-files"))
"""
USERS = {"CNAME": b"mine", ".git/HEAD": b"mine", "assets/my.css": b"mine"}
TERM = ':{0} a owl:Class ; rdfs:label "{0}"@en .'


def is_killed(step, out, script, *arguments):
    done = subprocess.run([sys.executable, "-c", KILLER + script, str(step), out, *arguments], capture_output=True)
    assert done.returncode in (0, 9), done.stderr
    return done.returncode == 9


@pytest.fixture(scope="module", params=["build", "publish"])
def outputs(request, tmp_path_factory):
    """The command, and a folder with its output before and after a term was added."""
    folder = tmp_path_factory.mktemp(request.param)
    project = write_project(folder / "project", "", '[release]\nversion = "1.0.0"\n')
    command = [request.param, "--project", project]
    for name, version, terms in (("old", "1.0.0", "A"), ("new", "1.1.0", "AB")):
        write_ontology(project / "modules/o.ttl", "\n".join(map(TERM.format, terms)))
        if request.param == "publish":
            released = run("release", version, "--project", project)
            assert released.code == 0, released.err
        assert run(*command, "--out", folder / name).code == 0
    return command, folder


def with_users_files(source, out):
    shutil.rmtree(out, ignore_errors=True)
    shutil.copytree(source, out)
    for name, content in USERS.items():
        (out / name).parent.mkdir(exist_ok=True)
        (out / name).write_bytes(content)


def assert_no_mix(out, old, new):
    found = snapshot(out)
    assert USERS.items() <= found.items()
    ours = {name: content for name, content in found.items() if name not in (*USERS, ".ontopress-files", UNFINISHED)}
    assert ours.items() <= old.items() or ours.items() <= new.items()
    if UNFINISHED not in found or "SHA256SUMS" in found:
        assert {*ours, ".ontopress-files"} in (set(old), set(new))


def test_after_a_kill_at_any_step_the_next_run_mends_the_folder(outputs, tmp_path):
    _, folder = outputs
    out, old, new = tmp_path / "out", snapshot(folder / "old"), snapshot(folder / "new")
    for step in itertools.count():
        with_users_files(folder / "old", out)
        if not is_killed(step, out, REPLAY, folder / "new"):
            break
        assert_no_mix(out, old, new)
        with draft_of(out) as draft:
            shutil.copytree(folder / "new", draft, dirs_exist_ok=True, ignore=shutil.ignore_patterns(".ontopress-*"))
        assert snapshot(out) == new | USERS
        assert list(tmp_path.iterdir()) == [out]
    assert step > 20


def test_the_command_itself_is_killed_twice_and_then_succeeds(outputs, tmp_path):
    command, folder = outputs
    out, new = tmp_path / "out", snapshot(folder / "new")
    with_users_files(folder / "old", out)
    for step in (8, 30):
        assert is_killed(step, out, COMMAND, *command)
        assert_no_mix(out, snapshot(folder / "old"), new)
    assert run(*command, "--out", out).code == 0
    assert snapshot(out) == new | USERS


@pytest.mark.parametrize("step", range(4))
def test_a_kill_while_an_empty_folder_is_first_filled_leaves_it_ours(outputs, tmp_path, step):
    (out := tmp_path / "out").mkdir()
    assert is_killed(step, out, REPLAY, outputs[1] / "new")
    with draft_of(out) as draft:
        (draft / "a").write_bytes(b"")
    assert list(map(str, sorted(snapshot(tmp_path)))) == ["out/.ontopress-files", "out/a"]
