import pytest

from library import validate, write_library, write_record
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes, local_name
from ontopress.formats.reading import read_file
from ontopress.formats.writing import serialize
from support import BFFI, EX, ROOT, run

BF = "http://id.loc.gov/ontologies/bibframe/"
BF_PREFIX = f"@prefix bf: <{BF}> . "
EXAMPLES = ROOT / "docs/examples/records"


@pytest.fixture
def library(tmp_path):
    return write_library(tmp_path / "library")


def above_notes(result):
    return [finding for finding in result.json["findings"] if finding["severity"] != "note"]


def test_an_unknown_term_has_its_line_and_the_nearest_name(library, tmp_path):
    record = write_record(tmp_path / "r.ttl", "r:a a :Work ;\n:title [ a :Titel ;\n:maintTitle 'x' ] ;\n:Title r:t .")
    result = validate(library, record)
    assert result.code == 1
    assert [(each["rule"], each["term"], each["related"][0], each["line"]) for each in result.json["findings"]] == [
        ("unknown-term", EX + "Titel", EX + "Title", 3),
        ("unknown-term", EX + "maintTitle", EX + "mainTitle", 4),
        ("unknown-term", EX + "Title", EX + "title", 5),
    ]


@pytest.mark.parametrize("namespace", ["http://example.org/o/", "https://www.example.org/O/", "https://example.org/o#"])
def test_a_misspelt_namespace_is_not_taken_for_another_vocabulary(library, tmp_path, namespace):
    body = f"r:a a :Work ; <{namespace}title> r:t ; <{namespace}theirOwn> r:t ; ext:title r:t ."
    (finding,) = validate(library, write_record(tmp_path / "r.ttl", body)).json["findings"]
    assert (finding["rule"], finding["term"]) == ("unknown-term", namespace + "title")
    assert finding["related"][0] == EX + "title"


def test_an_unreadable_file_does_not_stop_the_rest(library, tmp_path):
    write_record(tmp_path / "records/a.ttl", "r:a a")
    write_record(tmp_path / "records/deeper/b.ttl", "r:a a :Wrok .")
    (tmp_path / "records/notes.txt").write_text("not a record")
    (tmp_path / "empty").mkdir()
    result = validate(library, tmp_path / "gone.ttl", tmp_path / "empty", tmp_path / "records", "--fail-on", "none")
    assert result.code == 2
    assert sorted((local_name(each["file"]), each["rule"]) for each in result.json["findings"]) == [
        ("a.ttl", "unreadable-record"),
        ("b.ttl", "unknown-term"),
        ("empty", "unreadable-record"),
        ("gone.ttl", "unreadable-record"),
    ]


def test_relative_iris_need_no_base(library, tmp_path):
    record = write_record(tmp_path / "r.ttl", "<#a> a :Work ; :pages 5 .")
    assert "<r.ttl#a> is o:Work" in validate(library, record).json["findings"][0]["message"]
    assert "https://x.example/r#a" in validate(library, record, "--base", "https://x.example/r").out
    refused = validate(library, record, "--base", "r")
    assert (refused.code, refused.out) == (2, "")


@pytest.mark.parametrize(
    ("body", "message"),
    [("", "no term of lib"), ("r:a a ext:Work .", "no term of lib"), ("r:a :issued r:b .", "describes nothing")],
)
def test_a_file_with_nothing_to_check_is_not_passed_in_silence(library, tmp_path, body, message):
    result = validate(library, write_record(tmp_path / "r.ttl", body), "--profile", "core")
    assert message in result.findings("nothing-to-check")[0]["message"]


def test_an_unknown_profile_is_refused(library, tmp_path):
    result = validate(library, write_record(tmp_path / "r.ttl", ""), "--profile", "cor")
    assert result.code == 2
    assert 'did you mean "core"?' in result.err


def test_fail_on_waivers_and_severities_apply(tmp_path):
    record = write_record(tmp_path / "r.ttl", "r:a a :Print ; :name 'x' .")
    plain = write_library(tmp_path / "plain")
    assert [validate(plain, record, "--fail-on", level).code for level in ("error", "warning")] == [0, 1]
    settings = '[checks.severity]\nmissing-element = "error"\n[[waiver]]\nrule = "deprecated-in-use"\nreason = "old"\n'
    result = validate(write_library(tmp_path / "strict", settings=settings), record, "--profile", "core")
    assert result.code == 1
    assert [(each["severity"], each["waived"]) for each in result.json["findings"]] == [
        ("error", False),
        ("warning", True),
        ("note", False),
    ]


def test_the_examples_validate_cleanly():
    result = validate(BFFI, EXAMPLES, "--strict")
    assert (result.code, result.json["findings"], result.json["remarks"]) == (0, [], ["files read: 3"])
    result = validate(BFFI, EXAMPLES, "--profile", "lc-core")
    assert above_notes(result) == []
    assert "resources judged by lc-core: 14; only linked to: 1" in result.json["remarks"][0]
    assert above_notes(validate(BFFI, EXAMPLES / "serial.ttl", "--profile", "conser")) == []


def test_the_text_lists_conditional_elements_under_their_resource():
    arguments = ("validate", "--project", BFFI, EXAMPLES / "book.ttl", "--profile", "lc-core")
    folded, whole = run(*arguments).out, run(*arguments, "--all").out
    assert folded.count("note[missing-element]") == 4
    assert "Earlier title proper; Later title proper" in folded
    assert "ex:island-2024 has no Earlier title proper (2.3.7), which lc-core asks for if" in whole


def test_relations_names_the_property_to_use(tmp_path):
    record = write_record(tmp_path / "r.ttl", BF_PREFIX + "r:a a bf:Work ; bf:translationOf r:b ; bf:references r:c .")
    (finding,) = validate(BFFI, record, "--profile", "relations").json["findings"]
    assert (finding["rule"], finding["term"]) == ("replaced-property", BF + "translationOf")
    assert "rdau:P60244 (Is translation of)" in finding["message"]


def test_without_upstream_it_says_what_was_skipped(tmp_path):
    record = write_record(tmp_path / "r.ttl", BF_PREFIX + "r:a a bf:Work ; bf:titel r:b .")
    result = validate(BFFI, record)
    assert (result.code, result.json["findings"]) == (0, [])
    assert "ontopress fetch" in result.json["skipped_reasons"]["unknown-term"]
    assert validate(BFFI, record, "--strict").code == 1


@pytest.mark.usefixtures("with_upstream")
def test_bibframe_is_judged_by_its_own_terms(tmp_path):
    body = "r:a a bf:Text, bf:Manuscript ; bf:content r:c ; bf:genreForm r:g ;\nbf:titel r:b ;\nbf:dimensions '1' ."
    result = validate(BFFI, write_record(tmp_path / "r.ttl", BF_PREFIX + body))
    assert [(each["rule"], each["line"]) for each in result.json["findings"]] == [
        ("unknown-term", 3),
        ("wrong-domain", 4),
    ]
    assert result.json["skipped"] == []


def test_the_melinda_record(shared):
    found = validate(BFFI, shared / "data/records/bffi").json["findings"]
    assert [(each["line"], each["rule"], local_name(each["term"])) for each in found] == [
        (17, "wrong-domain", "seriesEnumeration"),
        (20, "unknown-term", "maintTitle"),
        (40, "unknown-term", "Uncontrolled"),
        (47, "unknown-term", "subClassificationPortion"),
        (53, "unknown-term", "encodingLevel"),
        (58, "wrong-range", "assigner"),
    ]
    assert "did you mean bffi:mainTitle?" in found[1]["message"]


@pytest.mark.parametrize("is_cached", [True, False])
def test_taking_out_the_main_title_of_an_lc_record_adds_exactly_title_proper(shared, tmp_path, request, is_cached):
    if is_cached:
        request.getfixturevalue("with_upstream")
    records, instances = sorted((shared / "data/records/bibframe").iterdir()), {}
    for record in records:
        graph = read_file(record).graph
        instance = instances[record.stem] = min(each for each, _, _ in graph.using(BF + "instanceOf"))
        titles = [each for each in graph.objects(instance, BF + "title") if (each, RDF.type, BF + "Title") in graph]
        cut = graph.without(triple for triple in graph.using(BF + "mainTitle") if triple[0] in titles)
        (tmp_path / f"{record.stem}.nt").write_bytes(serialize(cut, Prefixes(), ["r.nt"])["r.nt"])

    def report(*paths):
        found = validate(BFFI, *paths, "--profile", "lc-core").json["findings"]
        return {(local_name(each["file"]).partition(".")[0], each["severity"], each["message"]) for each in found}

    before, after = report(*records), report(tmp_path)
    ((name, _, message),) = [each for each in before if each[1] != "note"]
    assert (name, "has no Carrier type" in message) == ("2001059208", True)
    assert before <= after
    assert after - before == {
        (name, "warning", f"<{instance}> has no Title proper (2.3.2), which lc-core requires")
        for name, instance in instances.items()
    }
