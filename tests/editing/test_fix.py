import pytest

from pinning import pinned_project
from releasing import bffi_as_released
from support import EX, HEADER, PREFIXES, run, snapshot, write_project

WAIVER = '[[waiver]]\nrule = "{}"\nreason = "Released so."\n'
INVERSES = """:A a owl:Class . :B a owl:Class . :C a owl:Class .
:p a owl:ObjectProperty ; owl:inverseOf :q ;
  rdfs:domain [ owl:unionOf ( :A :B :C ) ] ; rdfs:range [ owl:unionOf ( :A :B ) ] .
:q a owl:ObjectProperty ;
  rdfs:domain {} ;
  rdfs:range [ owl:unionOf ( :A :B{} ) ] ."""
CASES = {
    "": (
        ':A a owl:Class ; rdfs:label " a  b\\u200b"@en ; rdfs:comment "" ; rdfs:subClassOf :Whole .',
        ':A a owl:Class ; rdfs:label "a b"@en ; rdfs:comment "" ; rdfs:subClassOf :Whole .\n\n:Whole a owl:Class .',
    ),
    "text-whitespace": (':A a owl:Class ; rdfs:comment "" .', ":A a owl:Class ."),
    "undeclared-term": (":A a owl:Class ; rdfs:subclassOf owl:Thing .", ":A a owl:Class ; rdfs:subClassOf owl:Thing ."),
    "near-miss-iri": (
        ":A a owl:Class ; rdfs:subClassOf <https://www.w3.org/2004/02/skos/core#Concept> .",
        ":A a owl:Class ; rdfs:subClassOf skos:Concept .",
    ),
    "deprecated-with-axioms": (
        ":A a owl:Class ; owl:deprecated true ; rdfs:subClassOf skos:Concept , [ owl:complementOf skos:Collection ] .",
        ":A a owl:Class ; owl:deprecated true .",
    ),
    "inverse-mismatch": (INVERSES.format(":A", ""), INVERSES.format("[ a owl:Class ; owl:unionOf ( :A :B ) ]", " :C")),
}


def body(folder):
    return (folder / "modules/o.ttl").read_text(encoding="utf-8").removeprefix(PREFIXES + HEADER).rstrip()


@pytest.mark.parametrize("rule", CASES)
def test_a_fix_changes_what_it_must_and_a_second_changes_nothing(tmp_path, rule):
    before, after = CASES[rule]
    write_project(tmp_path, before, WAIVER.format(rule) if rule else "")
    if rule:
        assert "Nothing to change" in run("fix", "--project", tmp_path).out
    assert run("fix", *rule.split(), "--project", tmp_path).code == 0
    assert body(tmp_path) == after
    assert "Nothing to change" in run("fix", *rule.split(), "--project", tmp_path).out


def test_a_mapping_moves_to_the_only_replacement(tmp_path):
    upstream = "up:A a owl:Class ; owl:deprecated true ; dct:isReplacedBy up:B . up:B a owl:Class ."
    upstream += " up:C a owl:Class ; owl:deprecated true ."
    pinned_project(tmp_path, ":A a owl:Class ; skos:closeMatch up:A, up:C .", {"up.ttl": upstream})
    result = run("fix", "mapping-target-deprecated", "--project", tmp_path)
    assert body(tmp_path).endswith("skos:closeMatch up:B, up:C .")
    assert "up:C, which is deprecated" in result.out.partition("Left for you to decide")[2]


def test_a_header_under_another_iri_is_mended_in_its_module(tmp_path):
    write_project(
        tmp_path, f'<{EX}> dct:title "T " . :A a owl:Class .', '[ontology]\niri = "https://example.org/whole"\n'
    )
    run("fix", "--project", tmp_path)
    assert 'dct:title "T" .' in body(tmp_path)


def test_unused_waivers_go_and_the_rest_of_the_file_stays(tmp_path):
    kept = '# Why.\n[[waiver]]\nrule = "missing-label"\nterms = [":A"{}]  # these\nreason = "Later."\n'
    write_project(tmp_path, ":A a owl:Class .", kept.format(', ":B"') + WAIVER.format("naming-case"))
    assert run("fix", "unused-waiver", "--project", tmp_path).code == 0
    assert (tmp_path / "ontopress.toml").read_text() == kept.format("")


def test_every_format_says_what_can_be_fixed(tmp_path, monkeypatch):
    monkeypatch.chdir(write_project(tmp_path, CASES["inverse-mismatch"][0]))
    check = ("check", "--reasoner", "none")
    assert "  fix: `ontopress fix inverse-mismatch` can mend it for you" in run(*check).out.splitlines()
    assert run(*check, "--format", "json").findings("inverse-mismatch")[0]["fix"] == "ontopress fix inverse-mismatch"
    (result,) = (each for each in run(*check, "--format", "sarif").json["runs"][0]["results"] if "fixes" in each)
    (change,) = result["fixes"][0]["artifactChanges"]
    file = tmp_path / change["artifactLocation"]["uri"]
    lines = file.read_bytes().decode().splitlines(keepends=True)
    for each in reversed(change["replacements"]):
        region = each["deletedRegion"]
        lines[region["startLine"] - 1 : region["endLine"] - 1] = [each["insertedContent"]["text"]]
    file.write_bytes("".join(lines).encode())
    assert body(tmp_path) == CASES["inverse-mismatch"][1]


@pytest.mark.parametrize(("rule", "message"), [("near-mis-iri", "did you mean"), ("missing-label", "by hand")])
def test_a_rule_that_it_cannot_fix(tmp_path, rule, message):
    result = run("fix", rule, "--project", write_project(tmp_path, ":A a owl:Class ."))
    assert (result.code, message in result.err) == (2, True)


def test_after_its_conflict_is_fixed_bffi_goes_with_real_records(tmp_path, shared, with_upstream):
    folder = bffi_as_released(tmp_path)
    module = folder / "modules/bffi.ttl"
    records = sorted((shared / "data/records/bibframe").glob("*.xml"))

    def contradictions(*beside):
        report = run("check", module, *beside, "--project", folder, "--format", "json", "--base", EX)
        assert not report.findings("no-verdict")
        return {rule for rule in ("inconsistent", "upstream-conflict") if report.findings(rule)}

    assert len(records) == 9
    assert "inconsistent" in contradictions(records[0])
    before = set(module.read_text(encoding="utf-8").splitlines())
    assert run("fix", "upstream-conflict", "--project", folder).code == 0
    changed = before ^ set(module.read_text(encoding="utf-8").splitlines())
    assert {line.split()[0] for line in changed} == {
        *("owl:equivalentClass", "owl:equivalentProperty", "rdfs:subClassOf", "rdfs:subPropertyOf")
    }
    assert not contradictions(*records)
    after = snapshot(folder)
    run("fix", "upstream-conflict", "--project", folder)
    assert snapshot(folder) == after


def test_a_conflict_that_only_aligns_other_peoples_terms_is_a_warning_and_is_left(tmp_path):
    upstream = {"up.ttl": "up:A a owl:Class . up:B a owl:Class ."}
    pinned_project(tmp_path, ":C a owl:Class . up:A owl:disjointWith up:B .", upstream)
    (finding,) = run("check", "--project", tmp_path, "--format", "json").findings("upstream-conflict")
    assert (finding["severity"], "fix" in finding) == ("warning", False)
    assert "Left for you to decide" in run("fix", "upstream-conflict", "--project", tmp_path).out


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (':separator ", "', ':separator ","'),
        ('skos:notation " 01"', 'skos:notation "01"'),
        ('skos:example " 01"', 'skos:example "01"'),
        ('rdfs:label "หนังสือ\u200bเด็ก"@th', 'rdfs:label "หนังสือเด็ก"@th'),
        ('rdfs:label "; "', 'rdfs:label ";"'),
    ],
)
def test_a_space_that_may_mean_something_goes_only_when_its_rule_is_named(tmp_path, before, after):
    write_project(tmp_path, f":separator a owl:AnnotationProperty . :A a owl:Class ; {before} .")
    assert "`ontopress fix text-whitespace`" in run("fix", "--project", tmp_path).out
    assert before in body(tmp_path)
    run("fix", "text-whitespace", "--project", tmp_path)
    assert after in body(tmp_path)
