"""A set of files is replaced together, wherever a kill comes."""

import itertools
import subprocess
import sys

import pytest

from ontopress.errors import OntopressError
from ontopress.saving.files import recover, replace_files
from support import snapshot

BEFORE = {"a.ttl": b"old a", "modules/b.ttl": b"old b", "gone.ttl": b"old"}
AFTER = {"a.ttl": b"new a", "modules/b.ttl": b"new b", "new/c.ttl": b"new c"}
# Ends the process as a kill does, before its Nth change to the folder.
KILLED = f"""
import os, pathlib, sys
from ontopress.saving.files import replace_files

steps_left, root = int(sys.argv[1]), pathlib.Path(sys.argv[2])

def count(event, arguments):
    global steps_left
    if event in ("os.rename", "os.remove") or (event == "open" and "w" in str(arguments[1])):
        if steps_left == 0:
            os._exit(9)
        steps_left -= 1

sys.addaudithook(count)
replace_files({{root / name: content for name, content in ({AFTER} | {{"gone.ttl": None}}).items()}}, root)
"""


def folder_with(files, root):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content)
    return root


def is_killed(step, root):
    done = subprocess.run([sys.executable, "-B", "-c", KILLED, str(step), root], capture_output=True)
    assert done.returncode in (0, 9), done.stderr
    return done.returncode == 9


def test_after_a_kill_at_any_step_the_next_run_finishes_or_undoes(tmp_path):
    ends = []
    for step in itertools.count():
        if not is_killed(step, root := folder_with(BEFORE, tmp_path / str(step))):
            break
        recover(root)
        ends.append(snapshot(root))
    assert snapshot(root) == AFTER
    undone = ends.count(BEFORE)
    assert ends == [BEFORE] * undone + [AFTER] * (len(ends) - undone)
    assert 3 < undone < len(ends) - 3


def test_a_file_edited_after_the_kill_is_not_overwritten(tmp_path):
    assert is_killed(6, folder_with(BEFORE, tmp_path))
    (tmp_path / "modules/b.ttl").write_bytes(b"mine")
    with pytest.raises(OntopressError, match=r"b\.ttl: error: an edit was stopped"):
        recover(tmp_path)
    assert (tmp_path / "modules/b.ttl").read_bytes() == b"mine"


def test_one_read_only_file_keeps_all_as_they_were(tmp_path):
    (folder_with(BEFORE, tmp_path) / "modules/b.ttl").chmod(0o444)
    with pytest.raises(OntopressError, match="read-only"):
        replace_files({tmp_path / name: content for name, content in AFTER.items()}, tmp_path)
    assert snapshot(tmp_path) == BEFORE
