import pytest

from ontopress.project.project import open_project
from single_rule import findings, findings_in, messages
from support import EX

TERMS = """:Work a owl:Class . :Item a owl:Class . :Map a owl:Class ; rdfs:subClassOf :Work .
:p a owl:ObjectProperty . :q a owl:ObjectProperty . :r a owl:ObjectProperty .
"""
EITHER = "[ owl:unionOf ( :Work :Item ) ]"


def inverses(domain, range_):
    return f":p owl:inverseOf :q ; rdfs:domain {domain} . :q rdfs:range {range_} ."


def under(child, parent):
    return f":p rdfs:subPropertyOf :q ; rdfs:domain {child} . :q rdfs:domain {parent} ."


FAULTS = [
    ("multiple-domains", ":p rdfs:domain :Work , :Item .", "is :Item and :Work at once"),
    ("multiple-domains", f":p rdfs:domain {EITHER} , dct:Agent .", "2 domains"),
    ("multiple-domains", ":p rdfs:range skos:Concept , dct:Agent .", "2 ranges"),
    ("inverse-mismatch", inverses(EITHER, ":Work"), ":p applies to :Item, but its inverse :q cannot point to one"),
    ("inverse-mismatch", inverses(":Map", ":Work"), ":q can point to :Work, but its inverse :p does not apply to one"),
    (
        "inverse-mismatch",
        inverses(EITHER, ":Work") + " :Work owl:equivalentClass dct:A . :Item owl:equivalentClass dct:B .",
        "add :Item to the range of :q",
    ),
    ("inverse-mismatch", ":p a owl:SymmetricProperty ; rdfs:domain :Work ; rdfs:range :Item .", "is symmetric"),
    ("subproperty-domain", under(EITHER, ":Work"), ":p applies to :Item, but its super-property :q does not"),
    ("subproperty-domain", under(":Work", ":Map"), "add :Work to the domain of :q"),
    (
        "subproperty-domain",
        ":p rdfs:subPropertyOf :q ; rdfs:range :Item . :q rdfs:subPropertyOf :r . :r rdfs:range :Work .",
        "its super-property :r cannot point to one",
    ),
    ("hierarchy-cycle", ":Work rdfs:subClassOf :Item . :Item rdfs:subClassOf :Map .", ":Item, :Map and :Work are"),
    ("hierarchy-cycle", ":p rdfs:subPropertyOf :p .", ":p is a sub-property of itself"),
    (
        "deprecated-in-use",
        ":Work owl:deprecated true ; dct:isReplacedBy :Item .",
        ":Map uses :Work, which is deprecated",
    ),
    ("deprecated-in-use", f":Item owl:deprecated true ; dct:isReplacedBy :Map . :p rdfs:range {EITHER} .", "use :Map"),
    ("deprecated-in-use", ":Work owl:deprecated true ; owl:equivalentClass :Item .", "use :Item instead"),
    ("deprecated-in-use", ':old a owl:DeprecatedProperty . :Map :old "x" .', ":Map uses :old"),
]

SOUND = [
    ("multiple-domains", f":p rdfs:domain {EITHER} . :q rdfs:domain :Map , :Work , rdfs:Resource ."),
    ("multiple-domains", ":p rdfs:domain :Work , [ owl:onProperty :q ; owl:someValuesFrom :Item ] ."),
    ("multiple-domains", ":p rdfs:domain :Work , [ owl:unionOf ( :Map :Item ) ] ."),
    ("inverse-mismatch", inverses(EITHER, "[ owl:unionOf ( :Item :Map :Work ) ]")),
    ("inverse-mismatch", inverses(":Work", "rdfs:Resource")),
    ("inverse-mismatch", inverses(":Work", ":Item") + " :Item owl:equivalentClass :Work ."),
    ("inverse-mismatch", inverses(":Any", EITHER) + f" :Any a owl:Class ; owl:equivalentClass {EITHER} ."),
    ("subproperty-domain", under(":Map", EITHER)),
    ("subproperty-domain", under("[ owl:intersectionOf ( :Map :Item ) ]", ":Work")),
    (
        "subproperty-domain",
        under(":Set", ":Item") + " :Set owl:equivalentClass [ owl:intersectionOf ( :Item :Map ) ] .",
    ),
    ("subproperty-domain", under(":Item", ":Any") + " :Any a owl:Class ; owl:disjointUnionOf ( :Work :Item ) ."),
    ("subproperty-domain", under(":Work", "dct:Agent") + " :Work rdfs:subClassOf dct:Jurisdiction ."),
    ("subproperty-domain", ":p rdfs:subPropertyOf :q ; rdfs:range xsd:integer . :q rdfs:range xsd:decimal ."),
    ("hierarchy-cycle", ":Map rdfs:subClassOf :Item . :Item rdfs:subClassOf :Work ; owl:equivalentClass :Work ."),
    ("deprecated-in-use", ":Work owl:deprecated true . :Map owl:deprecated true ."),
    ("deprecated-in-use", ":Item owl:deprecated true . :Map dct:replaces :Item ; owl:equivalentClass :Item ."),
    ("deprecated-in-use", ":Item owl:deprecated true . :Map owl:disjointWith :Item . :Work owl:deprecated false ."),
]


@pytest.mark.parametrize(("rule", "body", "said"), FAULTS)
def test_a_fault_is_found(tmp_path, rule, body, said):
    assert said in messages(rule, tmp_path, TERMS + body)


@pytest.mark.parametrize(("rule", "body"), SOUND)
def test_a_near_miss_passes(tmp_path, rule, body):
    assert messages(rule, tmp_path, TERMS + body) == ""


def test_a_pair_of_inverses_is_one_finding_with_all_its_sides(tmp_path):
    body = f":p owl:inverseOf :q ; rdfs:domain {EITHER} ; rdfs:range {EITHER} .\n"
    body += ":q owl:inverseOf :p ; rdfs:domain :Work ; rdfs:range :Work ."
    [finding] = findings("inverse-mismatch", tmp_path, TERMS + body)
    assert (finding.term, finding.related) == (EX + "p", (EX + "q",))
    assert [detail.place.line for detail in finding.details] == [5, 6, 5, 6]


def test_a_cycle_deeper_than_the_stack(tmp_path):
    body = "\n".join(f":C{each} a owl:Class ; rdfs:subClassOf :C{(each + 1) % 3000} ." for each in range(3000))
    [finding] = findings("hierarchy-cycle", tmp_path, body)
    assert len(finding.related) == 2999
    assert len(finding.message) < 200


def test_definitions_that_run_in_a_circle(tmp_path):
    body = ":Work owl:equivalentClass [ owl:unionOf ( :Work :Map ) ] . " + under(":Item", ":Work")
    assert ":p applies to :Item" in messages("subproperty-domain", tmp_path, TERMS + body)


def test_a_deprecated_term_that_keeps_its_axioms(shared):
    [finding] = findings_in(
        "deprecated-with-axioms", open_project(files=[shared / "cases/releases/retired-with-axioms.ttl"])
    )
    assert finding.message == ":Crock is deprecated, but still has 2 axioms"
    assert [each.text for each in finding.details] == [
        ":Crock rdfs:subClassOf :Vessel",
        ":Crock rdfs:subClassOf [ :madeOf some :Clay ]",
    ]


def test_a_deprecated_term_may_lead_to_its_replacement(tmp_path):
    body = ":Old a owl:Class ; owl:deprecated true ; dct:isReplacedBy :Work ; rdfs:subClassOf :Work , owl:Thing ."
    assert messages("deprecated-with-axioms", tmp_path, TERMS + body) == ""
