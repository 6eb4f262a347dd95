import bz2
import gzip
import io
import json
import lzma
import tarfile
import tracemalloc
import zipfile
from pathlib import Path

import pytest

from ontopress.errors import OntopressError
from ontopress.records.bulk import record_files
from ontopress.records.bulk.raw_record import read_record
from ontopress.records.bulk.record_files import raw_records

TURTLE = b"<https://x.example/a> <https://x.example/p> [ <https://x.example/q> 1 ] .\n"
CONTEXT = json.dumps({"@context": {"p": "https://x.example/p"}}).encode()


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def line(number):
    return json.dumps({"@id": f"https://x.example/{number}", "https://x.example/p": "ä\u2028"}, ensure_ascii=False)


def zipped(members, **options):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", **{"compression": zipfile.ZIP_DEFLATED} | options) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def tarred(members):
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w") as archive:
        for name, data in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return content.getvalue()


def records(name, content):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(content)
    return list(raw_records([Path(name)]))


def causes(found):
    return [problem.cause for record in found for problem in record.problems]


MEMBERS = {"./a/x.ttl": TURTLE, "y.ttl.gz": gzip.compress(TURTLE), "notes.txt": b"-", "__MACOSX/a/._x.ttl": b"\0"}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("d.zip", zipped(MEMBERS)),
        ("d.zip", zipped(MEMBERS, compression=zipfile.ZIP_STORED)),
        ("d.tar", tarred(MEMBERS)),
        ("d.tgz", gzip.compress(tarred(MEMBERS))),
        ("d.tar.gz", tarred(MEMBERS)),
        ("d.tar.bz2", bz2.compress(tarred(MEMBERS))),
        ("d.tar.xz", lzma.compress(tarred(MEMBERS))),
        ("download", zipped(MEMBERS)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_archive_is_read_like_a_folder(name, content):
    found = [(each.place.file, each.name, each.content) for each in records(name, content)]
    assert found == [(f"{name}/a/x.ttl", "a/x.ttl", TURTLE), (f"{name}/y.ttl.gz", "y.ttl", TURTLE)]


def test_a_zip_archive_past_four_gigabytes(monkeypatch):
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 10)
    content = zipped({"a.ttl": TURTLE, "b.ttl": TURTLE})
    assert b"PK\6\6" in content
    assert [each.content for each in records("d.zip", content[:-10] + b"\xff" * 8 + b"\0\0")] == [TURTLE] * 2


def test_a_folder_keeps_its_shape_and_gives_each_file_once():
    records("r/b.zip", zipped({"x.ttl": TURTLE}))
    records("r/a.ttl", TURTLE)
    records("r/odd.txt", TURTLE)
    paths = [Path(each) for each in ("r", "r/a.ttl", "r/odd.txt", "./r")]
    assert [each.name for each in raw_records(paths)] == ["a.ttl", "b/x.ttl", "odd.txt"]


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_no_name_leads_out_of_a_folder(pack):
    names = ["../../up.ttl", "/etc/root.ttl", "C:\\win\\..\\drive.ttl", "aux.ttl", "dot./a?.ttl"]
    found = [each.name for each in records("d", pack(dict.fromkeys(names, TURTLE)))]
    assert found == ["up.ttl", "etc/root.ttl", "C_/win/drive.ttl", "_aux.ttl", "dot_/a_.ttl"]


@pytest.mark.parametrize(
    ("name", "encoding", "ending"),
    [
        ("d.jsonl", "utf-8", "\n"),
        ("d.ndjson", "utf-8-sig", "\r\n"),
        ("d.jsonl", "utf-16", "\r"),
        ("d.jsonld", "utf-8", "\n"),
    ],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_json_lines_has_a_record_a_line(name, encoding, ending, pack):
    first, third, bad = records(name, pack(ending.join([line(1), "", line(3), "{"]).encode(encoding)))
    assert (first.name, third.place) == ("d/0000001.jsonld", (name, 3, None))
    ((subject, _, value), place), *others = read_record(third).graph.places.items()
    assert (subject, value.text, place.line, others) == ("https://x.example/3", "ä\u2028", 3, [])
    with pytest.raises(OntopressError, match=f"^{name}:4: "):
        read_record(bad)


def test_json_lines_as_exports_have_it():
    listed = f"// exported today\n[\n{line(1)},\n{line(2)}\n]\n"
    assert [(each.place.line, len(read_record(each).graph)) for each in records("d.jsonl", listed.encode())] == [
        (3, 1),
        (4, 1),
    ]
    (whole,) = records("d.jsonl", json.dumps([json.loads(line(1)), json.loads(line(2))], indent=2).encode())
    assert len(read_record(whole).graph) == 2


def test_the_records_before_a_cut_are_kept():
    whole = gzip.compress("\n".join(map(line, range(2000))).encode())
    *good, cut = records("d.jsonl.gz", whole[: len(whole) // 2])
    assert len(good) > 500 and not causes(good)
    assert "cut off" in causes([cut])[0]


@pytest.mark.parametrize(
    ("name", "content", "good", "cause"),
    [
        ("d.zip", zipped({"a.ttl": TURTLE})[:-30], 0, "cut off"),
        ("d.zip", TURTLE, 0, "no zip archive"),
        ("d.zip", zipped({"a.txt": b""}), 0, "holds no record"),
        ("d.zip", zipped({"in.zip": b"", "b.ttl": TURTLE}), 1, "inside an archive"),
        ("d.zip", zipped({"a.ttl": b"123", "b.ttl": TURTLE}, compression=0).replace(b"123", b"321"), 1, "CRC"),
        ("d.zip", zipped({"a.ttl": TURTLE}, compression=zipfile.ZIP_BZIP2), 0, "another method"),
        ("d.tar", tarred({"a.ttl": TURTLE, "b.ttl": TURTLE})[:1024], 1, "cut off"),
        ("d.tar", tarred({"a.ttl": TURTLE, "b.ttl": TURTLE}).replace(b"b.ttl", b"c.ttl"), 1, "damaged"),
        ("a.ttl.gz", gzip.compress(TURTLE)[:-9], 0, "cut off"),
        ("d.jsonl", b"\n", 0, "holds no record"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damage_is_reported_and_the_rest_is_read(name, content, good, cause):
    found = records(name, content)
    (reported,) = causes(found)
    assert cause in reported
    assert [each.content for each in found if not each.problems] == [TURTLE] * good


def test_a_record_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(record_files, "MAX_FILE_BYTES", 2 << 20)
    large, small = records("d.zip", zipped({"a.ttl": b" " * (9 << 20), "b.ttl": TURTLE}))
    assert ("larger than the limit" in causes([large])[0], small.content) == (True, TURTLE)


@pytest.mark.parametrize("context", ["c.jsonld", ["c.jsonld", {"q": "https://x.example/q"}]])
def test_a_context_beside_a_record_travels_with_it(context):
    record = json.dumps({"@context": context, "@id": "https://x.example/a", "p": "x"}, indent=1).encode()
    in_archive = records("d.zip", zipped({"a/r.jsonld": record, "a/c.jsonld": CONTEXT}))[0]
    Path("c.jsonld").write_bytes(CONTEXT)
    (beside,) = records("r.jsonld", record)
    Path("c.jsonld").unlink()
    for each in (in_archive, beside):
        assert each.content.count(b"\n") == record.count(b"\n")
        assert read_record(each).graph.predicates == ["https://x.example/p"]


def test_a_context_that_names_itself_is_refused():
    assert "refers to itself" in causes(records("c.jsonld", b'{"@context": "c.jsonld"}'))[0]


def test_a_record_reads_the_same_every_time():
    (record,) = records("a.ttl", TURTLE)
    assert read_record(record).graph.places == read_record(record).graph.places


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_the_list_of_members_is_not_held_in_memory(pack, monkeypatch):
    monkeypatch.setattr(record_files, "_HEAD_BYTES", 1024)

    def peak(count):
        Path("d").write_bytes(pack({f"{number:090}.ttl": TURTLE for number in range(count)}))
        tracemalloc.start()
        assert sum(1 for _ in raw_records([Path("d")])) == count
        found = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return found

    # The least of several, since one of Python's own tables may happen to grow during a run.
    few, many = (min(peak(count) for _ in range(3)) for count in (200, 800))
    assert many < few + 100_000
