"""Records that come far apart or through a pipe, or that would end the process."""

import json
import os
import random
import subprocess
import tarfile

import pytest

from library import validate, write_library, write_record
from ontopress.formats import decoding
from ontopress.pipeline.records.translated_files import join_leftovers
from ontopress.records.bulk.record_files import raw_records
from support import run


def test_a_translation_finds_its_rest_anywhere_in_an_archive(tmp_path):
    files = {f"{number}.ttl": f"#! output {number}" for number in range(40)} | {"plain.ttl": "no mark"}
    files |= {f"{number}.rest.ttl": f"#! rest {number}" for number in range(25)}
    with tarfile.open(tmp_path / "all.tar", "w") as archive:
        for name in random.Random(1).sample(sorted(files), len(files)):
            (tmp_path / name).write_text(files[name])
            archive.add(tmp_path / name, name)
    found = [(each.name, each.content.decode()) for each in join_leftovers(raw_records([tmp_path / "all.tar"]), b"#!")]
    expected = [(f"{n}.ttl", f"#! output {n}" + (f"\n#! rest {n}" if n < 25 else "")) for n in range(40)]
    assert sorted(found) == sorted([*expected, ("plain.ttl", "no mark")])


@pytest.mark.needs("signals")
def test_a_named_pipe_with_no_writer_is_an_error(tmp_path, monkeypatch):
    monkeypatch.setattr(decoding, "_SECONDS_FOR_A_WRITER", 0.05)
    write_record(tmp_path / "records/good.ttl", "r:a a :Print .")
    os.mkfifo(pipe := tmp_path / "records/pipe.ttl")
    good, in_folder = raw_records([tmp_path / "records"])
    assert (good.problems, "this is a pipe" in in_folder.problems[0].cause) == ((), True)
    assert "no program writes to it" in next(raw_records([pipe])).problems[0].cause
    result = run("check", pipe)
    assert (result.code, "pipe" in result.err) == (2, True)


@pytest.mark.needs("signals")
def test_a_named_pipe_with_a_slow_writer_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr(decoding, "_SECONDS_FOR_A_WRITER", 0.05)
    os.mkfifo(pipe := tmp_path / "pipe.ttl")
    with os.fdopen(os.open(pipe, os.O_RDWR), "wb") as held:
        writer = subprocess.Popen(["sh", "-c", "sleep 0.5; printf late"], stdout=held)
    with writer:
        assert [each.content for each in raw_records([pipe])] == [b"late"]


@pytest.mark.parametrize(("length", "code"), [(20, 0), (20_000, 2)])
def test_a_context_that_defines_each_term_by_the_next(tmp_path, length, code):
    context = {f"t{number}": f"t{number + 1}:x/" for number in range(length)} | {f"t{length}": "https://z.example/"}
    (record := tmp_path / "r.jsonld").write_text(json.dumps({"@context": context, "@id": "urn:a", "t0": 1}))
    result = validate(write_library(tmp_path / "library"), record)
    assert (result.code == 2, "limit of 100 steps" in result.out) == (code == 2, code == 2)
