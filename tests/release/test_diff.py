import shutil
import sys

import markdown
import pytest
import rdflib

from ontopress.releases.diff.compare import compare
from support import EX, HEADER, load_files, run, write_ontology

TERMS = (
    ":A a owl:Class . :B a owl:Class . :C a owl:Class . :p a owl:ObjectProperty . :q a owl:ObjectProperty . "
    ":d a owl:DatatypeProperty .\n"
)


def axiom(source, predicate, target, annotation):
    return (
        f"{source} {predicate} {target} . [] a owl:Axiom ; owl:annotatedSource {source} ; "
        f"owl:annotatedProperty {predicate} ; owl:annotatedTarget {target} ; {annotation} ."
    )


def some(filler):
    return f"[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom {filler} ]"


def union(members):
    return f"[ a owl:Class ; owl:unionOf ({members}) ]"


def all_disjoint(members):
    return f"[] a owl:AllDisjointClasses ; owl:members ({members}) ."


@pytest.fixture
def diff(tmp_path):
    """By the statements and the stated links. test_implied.py has what only a reasoner can tell."""

    def diff(old, new, form="json"):
        files = [write_ontology(tmp_path / name, TERMS + body) for name, body in (("old.ttl", old), ("new.ttl", new))]
        result = run("diff", *files, "--format", form, "--reasoner", "none")
        assert result.code == 0, result.err
        return result.json if form == "json" else result.out

    return diff


def texts(report):
    return [f"{each['term'].removeprefix(EX)} {c['text']}" for each in report["changed"] for c in each["changes"]]


SAME = [
    (f":p rdfs:domain {union(':A :B')} .", ":p rdfs:domain [ owl:unionOf (:B :A) ] ."),
    (f":p rdfs:domain {union(':A ' + union(':B :C'))} .", f":p rdfs:domain {union(':C :B :A :A')} ."),
    (f":A rdfs:subClassOf {some(union(':B :C'))} .", f":A rdfs:subClassOf {some(union(':C :B'))} ."),
    (
        ":p rdfs:domain _:u ; rdfs:range _:u . _:u owl:unionOf (:A :B) .",
        f":p rdfs:domain {union(':A :B')} ; rdfs:range {union(':B :A')} .",
    ),
    (":A owl:disjointWith :B .", ":B owl:disjointWith :A ."),
    (":p owl:inverseOf :q . :q owl:inverseOf :p .", ":q owl:inverseOf :p ."),
    (":A owl:equivalentClass <urn:x:y> .", "<urn:x:y> owl:equivalentClass :A ."),
    (f":A owl:equivalentClass {some(':B')} .", f"{some(':B')} owl:equivalentClass :A ."),
    (all_disjoint(":A :B :C"), ":A owl:disjointWith :B, :C . :C owl:disjointWith :B ."),
    (all_disjoint(":A :B :C"), all_disjoint(":C :A :B")),
    (
        ":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 1 ] .",
        ':A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality "1"^^xsd:nonNegativeInteger ] .',
    ),
    (axiom(":A", "owl:disjointWith", ":B", 'dct:source "x"'), axiom(":B", "owl:disjointWith", ":A", 'dct:source "x"')),
    (':A rdfs:label "a"@en-GB ; rdfs:comment "b" .', ':A rdfs:label "a"@en-gb ; rdfs:comment "b"^^xsd:string .'),
    (":A rdfs:seeAlso _:a . _:a :q _:b . _:b :q _:a .", "_:y :q _:x . _:x :q _:y . :A rdfs:seeAlso _:y ."),
    (
        f'<{EX}> owl:versionInfo "1" ; owl:versionIRI :1 ; dct:issued "2020-01-01" .',
        f'<{EX}> owl:versionInfo "2" ; owl:versionIRI :2 ; owl:priorVersion :1 ; dct:modified "2021-01-01" .',
    ),
    ("", ':A dct:modified "2024-01-01 (New)", "2024-02-02 (Changed: label (en))" .'),
]


@pytest.mark.parametrize(("old", "new"), SAME)
def test_what_means_the_same_is_no_change(diff, old, new):
    report = diff(old, new)
    assert [report[key] for key in ("bump", "added", "removed", "deprecated", "changed")] == ["none", [], [], [], []]


NEW = ":N a owl:Class . "
OBSOLETE = "<http://www.geneontology.org/formats/oboInOwl#ObsoleteClass>"
CHANGES = [
    (":p rdfs:domain :A .", f":p rdfs:domain {union(':A :B')} .", "major", "p domain: A or B, was A"),
    (f":p rdfs:range {union(':A :B')} .", ":p rdfs:range :A .", "major", "p range: A, was A or B"),
    (":p rdfs:domain :A .", ":p rdfs:domain :A, :B .", "major", "p domain: added B"),
    (":p rdfs:domain :A .", "", "major", "p domain: removed A"),
    ("", ":p rdfs:range rdfs:Resource .", "patch", "p range: added rdfs:Resource"),
    (":d rdfs:range xsd:string .", ":d rdfs:range xsd:date .", "major", "d range: xsd:date, was xsd:string"),
    ("", ":A owl:disjointWith :B .", "major", "B disjoint class: added A"),
    ("", ":A owl:disjointWith :A .", "major", "A disjoint class: added A"),
    (all_disjoint(":A :B"), all_disjoint(":A :B :C"), "major", "C disjoint class: added A; B"),
    (all_disjoint(":A :B"), NEW + all_disjoint(":A :B :N"), "minor", "A disjoint class: added N"),
    ("", NEW + ":N owl:disjointUnionOf (:A :B) .", "major", "A disjoint class: added B"),
    (":C owl:disjointUnionOf (:A :B) .", ":C owl:deprecated true .", "minor", "C disjoint union: removed A, B"),
    ("", f":A owl:deprecated true ; rdfs:subClassOf {OBSOLETE} .", "minor", f"A superclass: added {OBSOLETE}"),
    (":A rdfs:subClassOf :B .", "", "major", "A superclass: removed B"),
    ("", ":A rdfs:subClassOf :B .", "major", "A superclass: added B"),
    (
        ":A rdfs:subClassOf :B .",
        NEW + ":A rdfs:subClassOf :N . :N rdfs:subClassOf :B .",
        "minor",
        "A superclass: N, was B",
    ),
    ("", NEW + ":A rdfs:subClassOf :N . :N rdfs:subClassOf :B .", "major", "A superclass: added N"),
    ("", NEW + ":A rdfs:subClassOf :N . :B owl:disjointWith :N .", "major", "A superclass: added N"),
    ("", NEW + ":A rdfs:subClassOf :N . " + all_disjoint(":N :B :C"), "major", "A superclass: added N"),
    (
        ":p rdfs:range :A .",
        ":p rdfs:range :A . :n a owl:ObjectProperty ; owl:inverseOf :p ; rdfs:domain :A .",
        "minor",
        "p inverse: added n",
    ),
    ("", ":n a owl:ObjectProperty ; owl:inverseOf :p ; rdfs:domain :A .", "major", "p inverse: added n"),
    ("", ":p a owl:FunctionalProperty .", "major", "p type: added owl:FunctionalProperty"),
    (":p a owl:TransitiveProperty .", "", "major", "p type: removed owl:TransitiveProperty"),
    (
        ":x a owl:ObjectProperty .",
        ":x a owl:DatatypeProperty .",
        "major",
        "x type: owl:DatatypeProperty, was owl:ObjectProperty",
    ),
    (
        f":A rdfs:subClassOf {some(some(':B'))} .",
        f":A rdfs:subClassOf {some(some(':C'))} .",
        "major",
        "A superclass: p some (p some C), was p some (p some B)",
    ),
    (
        ":p owl:propertyChainAxiom (:p :q) .",
        ":p owl:propertyChainAxiom (:q :p) .",
        "major",
        "p property chain: q followed by p, was p followed by q",
    ),
    ("", f"{some(':A')} rdfs:subClassOf :B .", "major", " general axiom, superclass of (p some A): added B"),
    ("", "<urn:x:y> rdfs:subClassOf :A .", "major", "urn:x:y superclass: added A"),
    ("", "<urn:x:y> owl:disjointWith <urn:x:z> .", "major", "urn:x:y disjoint class: added <urn:x:z>"),
    ("", ":A owl:equivalentClass <urn:x:y> .", "major", "A equivalent class: added <urn:x:y>"),
    ("", f"<{EX}> owl:imports <urn:x:y> .", "major", " import: added <urn:x:y>"),
    ("", ":A skos:closeMatch <urn:x:y> .", "minor", "A skos:closeMatch: added <urn:x:y>"),
    ("", ":A :broadMatch <urn:x:y> .", "minor", "A :broadMatch: added <urn:x:y>"),
    (":A owl:deprecated true .", "", "minor", "A owl:deprecated: removed true"),
    (':A rdfs:label "a"@fi, "x"@en .', ':A rdfs:label "b"@fi, "x"@en .', "patch", 'A label (fi): "b", was "a"'),
    (':A rdfs:comment "a b" .', ':A rdfs:comment "a\\nb" .', "patch", 'A comment: "a\\nb", was "a b"'),
    (':A :note "1"^^xsd:int .', ":A :note 1 .", "patch", 'A :note: "1"^^xsd:integer, was "1"^^xsd:int'),
    (f'<{EX}> dct:title "a" .', f'<{EX}> dct:title "b" .', "patch", ' title: "b", was "a"'),
    ("", ':A dct:modified "2024-01-01 (Looked at)" .', "patch", 'A dct:modified: added "2024-01-01 (Looked at)"'),
    (
        axiom(":A", "rdfs:subClassOf", some(":B"), 'dct:source "x"'),
        axiom(":A", "rdfs:subClassOf", some(":B"), 'dct:source "y"'),
        "patch",
        'A dct:source on the superclass p some B: "y", was "x"',
    ),
    (
        f':A rdfs:comment "{"so " * 40}old{" on" * 40}" .',
        f':A rdfs:comment "{"so " * 40}new{" on" * 40}" .',
        "patch",
        'A comment: "… so so so new on on on …", was "… so so so old on on on …"',
    ),
    ("", '[] rdfs:comment "alone" .', "patch", ' unnamed resource: added [rdfs:comment "alone"]'),
]


@pytest.mark.parametrize(("old", "new", "bump", "text"), CHANGES)
def test_a_change_has_words_and_a_step(diff, old, new, bump, text):
    report = diff(old, new)
    assert text in texts(report)
    assert report["bump"] == report["reasons"][0]["bump"] == bump


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (":B", ":A", "a narrower domain can make valid data invalid"),
        (":A", ":B", "less follows from a wider domain"),
        (":A", ":C", "another domain can make valid data invalid"),
        (":B", union(":A :B"), "the same is said in another way"),
    ],
)
def test_the_reason_tells_how_a_domain_moved(diff, old, new, reason):
    report = diff(*(f":A rdfs:subClassOf :B . :p rdfs:domain {each} ." for each in (old, new)))
    assert [each["reason"] for each in report["reasons"]] == [reason]


def test_a_replacement_is_not_called_a_mapping(diff):
    report = diff(":A owl:deprecated true .", ":A owl:deprecated true ; dct:isReplacedBy :B .")
    assert [(each["bump"], each["reason"]) for each in report["reasons"]] == [
        ("minor", "the replacement of a term changed")
    ]


def test_a_new_disjoint_union_of_classes_that_were_apart_is_minor(diff):
    apart = ":A owl:disjointWith :B . "
    assert diff(apart, apart + NEW + ":N owl:disjointUnionOf (:A :B) .")["bump"] == "minor"


def test_added_and_removed_terms_are_listed_once(diff):
    report = diff(':O a owl:Class ; rdfs:label "o" .', NEW + ":N rdfs:subClassOf :A .")
    assert (report["bump"], report["added"], report["removed"]) == ("major", [EX + "N"], [EX + "O"])
    assert report["changed"] == []


@pytest.mark.parametrize(
    "deprecated",
    [":x a owl:ObjectProperty ; owl:deprecated true .", ":x a owl:DeprecatedProperty ; dct:isReplacedBy :q ."],
)
def test_a_deprecation_is_minor_with_all_that_the_term_loses(diff, deprecated):
    old = (
        ":x a owl:ObjectProperty, owl:FunctionalProperty ; rdfs:domain :A ; rdfs:subPropertyOf :q ; owl:inverseOf :p ."
    )
    # Unless its inverse had a range only through it.
    assert diff(old, deprecated)["bump"] == "major"
    report = diff(*(each + ":p rdfs:range :A ." for each in (old, deprecated)))
    assert (report["bump"], report["deprecated"], report["removed"]) == ("minor", [EX + "x"], [])
    assert "x domain: removed A" in texts(report)


def test_a_deprecation_does_not_excuse_a_new_condition(diff):
    assert diff("", ":A owl:deprecated true ; owl:disjointWith :B .")["bump"] == "major"


def test_another_ontology_iri_is_major(tmp_path):
    old = write_ontology(tmp_path / "old.ttl", TERMS)
    new = write_ontology(tmp_path / "new.ttl", TERMS, HEADER.replace(EX, "https://example.org/p"))
    assert run("diff", old, new, "--format", "json").json["bump"] == "major"


def test_a_file_away_from_its_catalog_has_lost_nothing(history, tmp_path):
    shutil.copytree(history.archive / "1.0.0", tmp_path / "here")
    header = f"<urn:mine> a owl:Ontology ; owl:imports <{EX}1-0-0/> .\n"
    files = [
        write_ontology(tmp_path / each / "mine.ttl", "<urn:mine:A> a owl:Class .", header) for each in ("here", "away")
    ]
    assert run("diff", *files, "--format", "json").json["bump"] == "none"


def test_text_stays_text_in_markdown_and_on_a_terminal(diff):
    body = ':A rdfs:label "<script>x</script> *a* [b](c) `d`\\n# e \\u001b[2J" .'
    page = markdown.markdown(diff("", body, "markdown"))
    assert "&lt;script&gt;x&lt;/script&gt; *a* [b](c) `d`" in page
    assert not any(tag in page for tag in ("<script", "<em", "<a ", "<h1"))
    assert "\x1b" not in diff("", body, "text")


def test_the_work_grows_in_step_with_the_ontology(tmp_path):
    def calls(size):
        def ontology(name, filler, disjoint):
            body = "".join(f":T{n} a owl:Class ; rdfs:subClassOf :T{n // 2}, {some(filler)} .\n" for n in range(size))
            members = " ".join(f":T{n}" for n in range(disjoint))
            return load_files(write_ontology(tmp_path / name, TERMS + body + all_disjoint(members)))

        old, new, count = ontology("old.ttl", ":A", 2), ontology("new.ttl", ":B", size), 0

        def tick(*_):
            nonlocal count
            count += 1

        sys.setprofile(tick)
        try:
            assert len(compare(old, new).changed) == size
        finally:
            sys.setprofile(None)
        return count

    assert calls(400) < 4.5 * calls(100)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [([], "no release is archived yet"), (["0.1.0"], "no release 0.1.0"), (["nowhere.ttl"], "no such file")],
)
def test_a_side_that_is_not_there(maintainer, arguments, message):
    result = maintainer.run("diff", *arguments)
    assert result.code == 2
    assert message in result.err


def test_sides_are_versions_files_or_the_sources(history):
    def report(*sides):
        return history.run("diff", *sides, "--format", "json").json

    assert report()["bump"] == "none"
    assert report("1.0.0", "1.1.0")["added"] == [EX + "Map"]
    assert report("1.0.0", "1.1.0")["next_version"] == "1.1.0"
    assert report("1.2.0")["removed"] == [EX + "latitude", EX + "longitude", EX + "writer"]
    assert report(history.archive / "2.0.0/o.rdf", "2.0.0")["bump"] == "none"
    assert report(history.archive / "2.0.0/o.jsonld")["bump"] == "none"


def test_the_published_releases_of_bffi(shared):
    old, new = (shared / f"data/bffi/published-{version}.ttl" for version in ("0.6.0", "0.7.0"))
    before, after = (
        {str(each) for each in rdflib.Graph().parse(file).subjects(rdflib.RDF.type) if isinstance(each, rdflib.URIRef)}
        for file in (old, new)
    )
    report = run("diff", old, new, "--format", "json").json
    assert report["added"] == sorted(after - before)
    assert (len(report["added"]), report["bump"], report["next_version"]) == (41, "major", "0.7.0")
    assert "domain: Manifestation, was Expression or Cartographic" in run("diff", old, new).out
    assert run("diff", new, new.with_suffix(".rdf")).out.startswith("No change in meaning")


@pytest.mark.parametrize(
    ("old", "new", "step"),
    [
        ("owl:unionOf (:B :C)", "owl:unionOf (:B :C)", "patch"),
        ("owl:intersectionOf (:B :C)", "owl:intersectionOf (:B :C)", "patch"),
        ("owl:complementOf :B", "owl:complementOf :B", "patch"),
        ("owl:unionOf (:B :C)", "owl:intersectionOf (:B :C)", "major"),
    ],
)
def test_a_definition_that_an_editor_saves_as_an_equivalence_means_the_same(diff, old, new, step):
    assert diff(f":A {old} .", f":A owl:equivalentClass [ a owl:Class ; {new} ] .")["bump"] == step


def test_an_intersection_does_not_read_like_several_values(diff):
    report = diff("", f":A owl:equivalentClass [ owl:intersectionOf ( :B :C {some(':B')} ) ] .")
    assert texts(report) == ["A equivalent class: added B and C and (p some B)"]
