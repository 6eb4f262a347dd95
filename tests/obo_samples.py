"""Each clause of OBO, and the triples that it maps to."""
# ruff: noqa: E501

from pathlib import Path

from ontopress.formats.graph.names import OBO
from ontopress.formats.owl.obo.identifiers import OBO_IN_OWL
from owl_samples import count, reified, restriction

EMBOSS = Path("/usr/share/EMBOSS/data/OBO")
HEADER = "format-version: 1.2\nontology: ex\n"
PREFIXES = (
    f"@prefix X: <{OBO.EX_}> . @prefix obo: <{OBO.iri}> . @prefix o: <{OBO_IN_OWL.iri}> . @prefix ex: <{OBO.ex}#> . "
)
TERM, RELATION = "[Term]\nid: EX:1\n", "[Typedef]\nid: EX:9\n"
PART = restriction("X:9", "owl:someValuesFrom X:2")


def annotated(predicate, target, said):
    return f"X:1 {predicate} {target} . [] {reified('Axiom', 'X:1', predicate, target)} ; {said} ."


CLAUSES = [
    (TERM + "name: a {b}-c! \\! d ! remark", 'X:1 rdfs:label "a {b}-c! ! d" .'),
    (TERM + "comment: one\\ntwo \\\nthree", 'X:1 rdfs:comment "one\\ntwo three" .'),
    (
        TERM + 'def: "A \\"leaf\\" ! [x]." [PMID:1, http://a.example/b\\,c] {source="S"} ! remark',
        annotated("obo:IAO_0000115", '"A \\"leaf\\" ! [x]."', 'o:hasDbXref "PMID:1", "http://a.example/b,c" ; o:source "S"'),
    ),
    (TERM + 'synonym: "s" NARROW UK []', annotated("o:hasNarrowSynonym", '"s"', "o:hasSynonymType ex:UK")),
    (TERM + 'synonym: "s" []\nexact_synonym: "t" []', 'X:1 o:hasRelatedSynonym "s" ; o:hasExactSynonym "t" .'),
    (TERM + 'xref: KEGG DRUG:D1 "a {b}"', annotated("o:hasDbXref", '"KEGG DRUG:D1"', 'rdfs:label "a {b}"')),
    (TERM + "subset: slim\nxref_analog: A:1", 'X:1 o:inSubset ex:slim ; o:hasDbXref "A:1" .'),
    (
        TERM + "is_obsolete: true\nreplaced_by: EX:2\nconsider: EX:3",
        'X:1 owl:deprecated true ; obo:IAO_0100001 X:2 ; o:consider "EX:3" .',
    ),
    (
        TERM + "alt_id: EX:2",
        'X:1 o:hasAlternativeId "EX:2" . X:2 owl:deprecated true ; obo:IAO_0100001 X:1 ; obo:IAO_0000231 obo:IAO_0000227 .',
    ),
    (
        TERM + 'property_value: EX:8 "01" xsd:integer\nproperty_value: EX:8 "t" xsd:string\nproperty_value: dcterms:source EX:2',
        'X:1 X:8 01, "t" ; dct:source X:2 .',
    ),
    (TERM + 'is_a: EX:2 {is_inferred="true"} ! leaf', annotated("rdfs:subClassOf", "X:2", 'o:is_inferred "true"')),
    (TERM + "relationship: EX:9 EX:2", f"X:1 rdfs:subClassOf {PART} ."),
    (
        TERM + "relationship: EX:9 EX:2 {cardinality=2}",
        f"X:1 rdfs:subClassOf {restriction('X:9', count('qualifiedCardinality', 2) + ' ; owl:onClass X:2')} .",
    ),
    (
        TERM + "relationship: EX:9 EX:2 {all_some=true, all_only=true}",
        f"X:1 rdfs:subClassOf [ a owl:Class ; owl:intersectionOf ( {PART} {restriction('X:9', 'owl:allValuesFrom X:2')} ) ] .",
    ),
    (
        TERM + 'is_a: EX:3 {gci_relation="EX:9", gci_filler="EX:2"}',
        f"[ a owl:Class ; owl:intersectionOf ( X:1 {PART} ) ] rdfs:subClassOf X:3 .",
    ),
    (
        f"{TERM}intersection_of: EX:3\n\n{TERM}intersection_of: EX:9 EX:2",
        f"X:1 owl:equivalentClass [ a owl:Class ; owl:intersectionOf ( X:3 {PART} ) ] .",
    ),
    (
        TERM + "union_of: EX:2\nunion_of: EX:3\ndisjoint_from: EX:4",
        "X:1 owl:equivalentClass [ a owl:Class ; owl:unionOf ( X:2 X:3 ) ] ; owl:disjointWith X:4 .",
    ),
    (
        f"{TERM}relationship: EX:9 EX:2\n{RELATION}is_metadata_tag: true",
        "X:1 X:9 X:2 . X:9 o:is_metadata_tag true .",
    ),
    (
        f"{TERM}relationship: part_of EX:2\n[Typedef]\nid: part_of\nxref: OBO_REL:part_of\nxref: BFO:0000050",
        f"X:1 rdfs:subClassOf {restriction('obo:BFO_0000050', 'owl:someValuesFrom X:2')} . "
        'obo:BFO_0000050 o:shorthand "part_of" ; o:hasDbXref "BFO:0000050", "OBO_REL:part_of" .',
    ),
    (
        RELATION + "is_a: EX:8\ninverse_of: EX:7\ndomain: EX:1\nis_transitive: true\nis_symmetric: false\n"
        "transitive_over: EX:8\nholds_over_chain: EX:7 EX:8",
        "X:9 a owl:TransitiveProperty ; rdfs:subPropertyOf X:8 ; owl:inverseOf X:7 ; rdfs:domain X:1 ; "
        "o:is_symmetric false ; owl:propertyChainAxiom ( X:9 X:8 ), ( X:7 X:8 ) .",
    ),
    ("[Instance]\nid: EX:5\ninstance_of: EX:1\nrelationship: EX:9 EX:6", "X:5 a X:1 ; X:9 X:6 ."),
    (f"idspace: Y https://example.org/o/\n{TERM}is_a: Y:A", "X:1 rdfs:subClassOf :A ."),
    ("default-namespace: plants\n" + TERM, 'obo:ex.owl o:default-namespace "plants" . X:1 o:hasOBONamespace "plants" .'),
    (
        "data-version: releases/2020-01-01\nimport: ro\nremark: hello",
        f'obo:ex.owl owl:versionIRI <{OBO.ex}/releases/2020-01-01/ex.owl> ; owl:imports obo:ro.owl ; rdfs:comment "hello" .',
    ),
    ('subsetdef: slim "Few terms"', 'ex:slim rdfs:subPropertyOf o:SubsetProperty ; rdfs:comment "Few terms" .'),
    (
        f"owl-axioms: Prefix(:=<{OBO.EX_}>)\\n\\nOntology(\\nSubClassOf(ObjectSomeValuesFrom(:9 :2) :1)\\n)",
        f"{PART} rdfs:subClassOf X:1 .",
    ),
]  # fmt: skip
