"""The label beside an id that says nothing."""

import pytest

from ontopress.model.naming import named, with_labels
from pinning import pinned_project
from support import EX, load_files, run, write_ontology, write_project

TERMS = """:X_0000070 a owl:Class ; rdfs:label "määritys"@fi , "assay"@en . :X_0000071 a owl:Class .
:E21_Person a owl:Class ; rdfs:label "Person" . :Work a owl:Class ; rdfs:label "Creation" .
:Level2 a owl:Class ; rdfs:label "Taso 2" .
"""


@pytest.mark.parametrize(
    ("name", "worded"),
    [
        ("X_0000070", ':X_0000070 ("assay")'),
        *((each, f":{each}") for each in ("X_0000071", "E21_Person", "Work", "Level2")),
    ],
)
def test_only_an_opaque_id_gets_its_label(tmp_path, name, worded):
    assert named(EX + name, load_files(write_ontology(tmp_path / "o.ttl", TERMS))) == worded


def test_a_text_is_labelled_once_and_never_within_a_quotation(tmp_path):
    ontology = load_files(write_ontology(tmp_path / "o.ttl", TERMS))
    worded = with_labels('"see :X_0000070" on :X_0000070. Mend :X_0000070', set(), ontology)
    assert worded == '"see :X_0000070" on :X_0000070 ("assay"). Mend :X_0000070'


def test_a_finding_is_labelled_and_its_waiver_still_matches(tmp_path):
    body = TERMS + ":X_0000070 rdfs:subClassOf :Work . :Work rdfs:subClassOf :X_0000070 ."
    waiver = '[[waiver]]\nrule = "missing-definition"\nterms = [":X_0000070"]\nreason = "Later."'
    result = run("check", "--project", write_project(tmp_path, body, waiver), "--reasoner", "none", "--format", "json")
    [cycle] = result.findings("hierarchy-cycle")
    assert all(
        ':X_0000070 ("assay")' in text for text in (cycle["message"], *(each["text"] for each in cycle["details"]))
    )
    assert [each["term"] for each in result.findings("missing-definition") if each["waived"]] == [EX + "X_0000070"]


def test_a_pinned_term_gets_its_label_too(tmp_path):
    upstream = {"up.ttl": 'up:P101 a owl:ObjectProperty ; rdfs:label "has title" .'}
    project = pinned_project(tmp_path, ":A a owl:Class ; skos:exactMatch up:P101 .", upstream)
    [finding] = run("check", "--project", project, "--reasoner", "none", "--format", "json").findings("mapping-kind")
    assert 'up:P101 ("has title")' in finding["message"]
