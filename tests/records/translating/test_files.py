"""What `translate` reads and writes, and what it leaves alone."""

import gzip
import json
import zipfile

import pytest

from pinning import UP
from support import run, snapshot
from translating import OPENING, turtle, written

BOOK = 'r:b a up:Document ; up:creator [ a up:Person ; up:price 5 ] ; up:title "T" .'


@pytest.fixture
def command(profile, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(*records, to="ex", out="out", options=()):
        return run("translate", *records, "--project", profile, "--to", to, "--out", out, *options)

    return command


def save(path, text=BOOK):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(OPENING + text, encoding="utf-8")
    return path


def test_folders_keep_their_shape_and_a_bad_record_stops_nothing(command, tmp_path):
    save(tmp_path / "in/a/x.ttl")
    save(tmp_path / "in/bad.ttl", "r:b up:title .")
    save(tmp_path / "in/y.v2.ttl", "r:b a up:Document .")
    result = command("in", options=["--format", "json"])
    assert (result.code, result.json["records"], result.json["unreadable"]) == (2, 2, 1)
    assert [(each["file"], each["line"]) for each in result.findings("unreadable-record")] == [("in/bad.ttl", 3)]
    assert set(snapshot(tmp_path / "out")) == {"a/x.ttl", "a/x.rest.ttl", "y.v2.ttl"}


def test_a_record_gives_the_same_bytes_from_an_archive(command, tmp_path):
    content = save(tmp_path / "x.ttl").read_bytes()
    (tmp_path / "y.ttl.gz").write_bytes(gzip.compress(content))
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("../z.ttl", content)
    (tmp_path / "lines.jsonl").write_text(json.dumps({"@id": "urn:b", UP + "title": "T"}) + "\n")
    assert command("x.ttl", "y.ttl.gz", "all.zip", "lines.jsonl").code == 0
    files = snapshot(tmp_path / "out")
    assert len(files) == 7
    assert len(set(files.values())) == 3


def test_records_with_one_name_are_all_written(command, tmp_path):
    names = ["a/x.ttl", "b/x.ttl", "c/x.ttl", "x-2.ttl", "x.rest.ttl"]
    for name in names:
        save(tmp_path / name, f'r:b up:title "{name}" ; up:price "{name}" .')
    result = command(*names, options=["--format", "json"])
    assert (result.code, len(result.findings("name-taken"))) == (0, 4)
    for name, stem in zip(names, ["x", "x-2", "x-3", "x-2-2", "x-rest"], strict=True):
        assert all(f'"{name}"' in text for text in written(tmp_path / "out" / stem))


def test_a_name_that_cannot_be_written_loses_no_record(command, tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name in ("x.ttl", "x.ttl/y.ttl", "ä" * 120 + ".ttl"):
            archive.writestr(name, OPENING + "r:b a up:Document .")
    result = command("all.zip", options=["--format", "json"])
    assert (result.code, len(result.findings("name-taken")), len(snapshot(tmp_path / "out"))) == (0, 2, 3)


def test_a_second_run_adds_to_the_folder_and_takes_a_stale_rest_away(command, tmp_path):
    command(save(tmp_path / "x.ttl"), save(tmp_path / "y.ttl"))
    (tmp_path / "out/notes.txt").write_text("mine")
    assert command(save(tmp_path / "x.ttl", "r:b a up:Document .")).code == 0
    assert set(snapshot(tmp_path / "out")) == {"x.ttl", "y.ttl", "y.rest.ttl", "notes.txt"}
    assert turtle(written(tmp_path / "out/x")[0]) == turtle("r:b a :Book .")


@pytest.mark.parametrize("mine", ["out/in/y.ttl", "out/in/y.rest.ttl", "out/in"])
def test_a_users_file_is_never_replaced_and_nothing_changes(command, tmp_path, mine):
    for name in ("all/a.ttl", "all/in/y.ttl", mine):
        save(tmp_path / name)
    before = snapshot(tmp_path)
    result = command("all")
    assert (result.code, mine in result.err, snapshot(tmp_path)) == (2, True, before)


@pytest.mark.parametrize("records", ["out", "out/x.ttl"])
def test_an_input_is_never_replaced(command, tmp_path, records):
    command(save(tmp_path / "x.ttl"))
    before = snapshot(tmp_path)
    result = command(records, to="Up")
    assert (result.code, "is one of the records" in result.err, snapshot(tmp_path)) == (2, True, before)


def test_an_output_folder_inside_the_input_is_not_read(command, tmp_path):
    save(tmp_path / "x.ttl")
    assert [command(".").code, command(".").code] == [0, 0]
    assert set(snapshot(tmp_path / "out")) == {"x.ttl", "x.rest.ttl"}


@pytest.mark.parametrize("records", [["out"], ["out/x.ttl", "out/x.rest.ttl"]])
def test_a_translation_and_its_rest_go_back_as_one_record(command, tmp_path, records):
    command(save(tmp_path / "x.ttl"))
    assert command(*records, to="up", out="back").code == 0
    assert set(snapshot(tmp_path / "back")) == {"x.ttl"}
    assert turtle(written(tmp_path / "back/x")[0]) == turtle(BOOK)


def test_the_rest_still_fits_a_translation_that_went_back_alone(command, tmp_path):
    command(save(tmp_path / "x.ttl"))
    command("out/x.ttl", to="Up", out="back")
    assert turtle(written(tmp_path / "back/x")[0] + written(tmp_path / "out/x")[1]) == turtle(BOOK)


def test_the_labels_of_two_records_differ_so_their_files_can_be_joined(command, tmp_path):
    other = BOOK.replace("r:b", "r:c")
    command(save(tmp_path / "x.ttl"), save(tmp_path / "y.ttl", other))
    together = turtle("".join(written(tmp_path / "out/x") + written(tmp_path / "out/y")))
    assert len({subject for subject, _, _ in together}) == 4


@pytest.mark.parametrize(
    "record",
    [
        r'r:b dct:x "a \"b\" \\ \n \u2028 \u0000 _:r0123456789abcdef" , "007"^^xsd:integer , ""@fi , true , [] , () .',
        "_:a dct:x _:b . _:b dct:x _:a . _:c dct:x _:c .",
        "r:b dct:x " + "[ dct:x " * 60 + "1" + " ]" * 60 + " .",
        "r:b dct:x (" + " 1" * 3000 + " ) , [ rdf:first 1 ; rdf:rest r:b ] , [ rdf:first 1 , 2 ] .",
        "[] a [ dct:x 1 ] , 5 . [] rdf:first 1 ; rdf:rest ( 2 ) .",
    ],
    ids=["texts", "circles", "depth", "lists", "odd types"],
)
def test_any_graph_is_written_whole(translate, record):
    output, rest, _ = translate(record)
    assert (turtle(output), rest) == (turtle(record), "")
    assert turtle(translate(output, "Up")[0]) == turtle(record)


def test_a_malformed_or_relative_iri_is_mended_with_a_warning(command, tmp_path):
    links = "".join(f'<u:format r:resource="{iri}"/>' for iri in ("http://a.example/a b", "http://a.example/5%#a#b"))
    rdf = 'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
    (tmp_path / "x.rdf").write_text(
        f'<r:RDF {rdf} xmlns:u="{UP}"><u:Document r:about="#it">{links}</u:Document></r:RDF>'
    )
    result = command("x.rdf", options=["--format", "json"])
    assert [each["rule"] for each in result.json["findings"]] == ["relative-iri", "malformed-iri", "malformed-iri"]
    assert not command("x.rdf", options=["--format", "json", "--base", "http://b.example/x"]).findings("relative-iri")
    expected = "<http://b.example/x#it> a :Book ; :binding <http://a.example/a%20b> , <http://a.example/5%25#a%23b> ."
    assert turtle(written(tmp_path / "out/x")[0]) == turtle(expected)


def test_the_text_report(command, tmp_path):
    assert command(save(tmp_path / "x.ttl")).out.splitlines() == [
        "Left over:",
        "  1 up:price: it has no mapping to ex",
        '      x.ttl:3: [] up:price "5"',
        "",
        "Wrote 1 record in ex to out",
        "  translated: 4 of 5 statements (80%)",
        "    narrowed: 1 (up:creator 1)",
        "  left in .rest.ttl: 1",
    ]
