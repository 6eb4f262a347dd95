"""Edits in OWL's syntaxes, OBO, templates and mapping sets. A case shows each line that goes (-) or comes (+)."""

import difflib
import random
import shutil

import fastobo
import pytest

from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS, SKOS
from ontopress.project.merge import load
from ontopress.project.project import open_project
from support import EX, load_files, run, snapshot, write_ontology

SETTINGS = f'[ontology]\nnamespaces = ["{OBO.X_}"]\n'
RETIRE = ("deprecate", "X:2", "--replaced-by", "X:4")

FUNCTIONAL = f""" Prefix(obo:=<{OBO.iri}>)
 Ontology(<{OBO.iri}x.owl>
 Declaration(Class(obo:X_1))
 Declaration(Class(obo:X_2))
 Declaration(Class(obo:X_3))
 Declaration(Class(obo:X_4))
 Declaration(ObjectProperty(obo:X_9))

-# Class: obo:X_2 (pet)
+# Class: obo:X_2 (obsolete pet)

-AnnotationAssertion(Annotation(rdfs:comment "why") obo:IAO_0000115 obo:X_2 "A \\"kept\\" one.")
-AnnotationAssertion(rdfs:label obo:X_2 "pet"@en) # short
-SubClassOf(Annotation(rdfs:comment "why") obo:X_2 ObjectSomeValuesFrom(obo:X_9 obo:X_1))
-SubClassOf(obo:X_2 obo:X_1)
+AnnotationAssertion(Annotation(rdfs:comment "why") obo:IAO_0000115 obo:X_2 "OBSOLETE. A \\"kept\\" one.")
+AnnotationAssertion(rdfs:label obo:X_2 "obsolete pet"@en) # short
+AnnotationAssertion(obo:IAO_0100001 obo:X_2 obo:X_4)
+AnnotationAssertion(owl:deprecated obo:X_2 "true"^^xsd:boolean)

-SubClassOf(  obo:X_3   <{OBO.X_2}>)
+SubClassOf(  obo:X_3   <{OBO.X_4}>)
+SubClassOf(obo:X_3 obo:X_1)
 )
"""
MANCHESTER = f""" Prefix: obo: <{OBO.iri}>
 Ontology: <{OBO.iri}x.owl>

 ObjectProperty: obo:X_9
 Class: obo:X_1

 Class: obo:X_2
     Annotations:
         Annotations: rdfs:comment "why"
-        obo:IAO_0000115 "A kept one.",
-        rdfs:label "pet"@en # short
-    SubClassOf: obo:X_1, obo:X_9 some obo:X_1
-    DisjointWith: obo:X_5
+        obo:IAO_0000115 "OBSOLETE. A kept one.",
+        rdfs:label "obsolete pet"@en, # short
+        obo:IAO_0100001 <{OBO.X_4}>,
+        owl:deprecated "true"^^xsd:boolean

 Class: obo:X_3
-    SubClassOf: obo:X_2, obo:X_9 only (obo:X_2 or obo:X_1)
+    SubClassOf: obo:X_4, obo:X_9 only (obo:X_4 or obo:X_1), obo:X_1
 Class: obo:X_4
 Class: obo:X_5
-    DisjointWith: obo:X_2, obo:X_4
+    DisjointWith: obo:X_4
"""
OWL_XML = f""" <Ontology xmlns="{OWL.iri}" xml:base="{OBO.iri}x.owl" ontologyIRI="{OBO.iri}x.owl">
   <Prefix name="obo" IRI="{OBO.iri}"/>
   <Declaration><Class abbreviatedIRI="obo:X_1"/></Declaration>
   <Declaration><Class IRI="X_2"/></Declaration>
   <Declaration><Class IRI="X_3"/></Declaration>
   <Declaration><Class IRI="X_4"/></Declaration>
-  <SubClassOf><Class IRI="X_2"/><Class IRI="X_1"/></SubClassOf>
-  <SubClassOf><Class IRI="X_3"/><Class abbreviatedIRI="obo:X_2"/></SubClassOf> <!-- why -->
+  <SubClassOf><Class IRI="X_3"/><Class abbreviatedIRI="obo:X_4"/></SubClassOf> <!-- why -->
+  <SubClassOf>
+      <Class abbreviatedIRI="obo:X_3"/>
+      <Class abbreviatedIRI="obo:X_1"/>
+  </SubClassOf>
   <AnnotationAssertion>
     <AnnotationProperty abbreviatedIRI="rdfs:label"/>
     <IRI>X_2</IRI>
-    <Literal>pet &amp; co</Literal>
+    <Literal>obsolete pet &amp; co</Literal>
   </AnnotationAssertion>
+  <AnnotationAssertion>
+      <AnnotationProperty abbreviatedIRI="obo:IAO_0100001"/>
+      <AbbreviatedIRI>obo:X_2</AbbreviatedIRI>
+      <AbbreviatedIRI>obo:X_4</AbbreviatedIRI>
+  </AnnotationAssertion>
+  <AnnotationAssertion>
+      <AnnotationProperty abbreviatedIRI="owl:deprecated"/>
+      <AbbreviatedIRI>obo:X_2</AbbreviatedIRI>
+      <Literal datatypeIRI="http://www.w3.org/2001/XMLSchema#boolean">true</Literal>
+  </AnnotationAssertion>
 </Ontology>
"""
OBO_HEAD = """ format-version: 1.4
 default-namespace: zoo
 ontology: x
"""
OBO_TAIL = """
 [Term]
 id: X:4
 name: companion

 [Typedef]
 id: part_of
 name: part of
 xref: BFO:0000050
"""
OBO_RETIRED = f"""{OBO_HEAD}
 [Term]
 id: X:1
 name: animal

 [Term]
 id: X:2
-name: pet
+name: obsolete pet
 alt_id: X:20
-def: "A \\"kept\\" one, as X:2 is." [PMID:2, PMID:1]
+def: "OBSOLETE. A \\"kept\\" one, as X:2 is." [PMID:2, PMID:1]
 synonym: "darling" RELATED []
-is_a: X:1 {{source="PMID:1"}} ! animal
-intersection_of: X:1 ! animal
-intersection_of: part_of Y:1
+is_obsolete: true
+replaced_by: X:4 ! companion
 created_by: me

 [Term]
 id: X:3
 name: dog
-is_a: X:2 ! pet
-relationship: part_of X:2 {{source="PMID:3"}} ! part of pet
+is_a: X:4 ! companion
+is_a: X:1 ! animal
+relationship: part_of X:4 {{source="PMID:3"}} ! part of companion
{OBO_TAIL}"""
OBO_RENAMED = f"""{OBO_HEAD}-owl-axioms: Ontology(SubClassOf(ObjectComplementOf(<{OBO.X_2}>) <{OBO.X_4}>))
+owl-axioms: Ontology(SubClassOf(ObjectComplementOf(<{OBO.X_7}>) <{OBO.X_4}>))

 [Term]
-id: X:2
+id: X:7
 name: pet
 def: "Not X:2." [X:2]
 is_a: X:4
+
+[Term]
+id: X:2
+name: obsolete pet
+def: "OBSOLETE. Not X:2." []
+is_obsolete: true
+replaced_by: X:7 ! pet

 [Term]
 id: X:22
-is_a: X:4 {{gci_relation="part_of", gci_filler="X:2"}}
-disjoint_from: X:2 ! pet
+is_a: X:4 {{gci_relation="part_of", gci_filler="X:7"}}
+disjoint_from: X:7 ! pet
{OBO_TAIL}"""
TEMPLATE_RETIRED = """-id¦name¦definition¦source¦parents¦kept with
-ID¦LABEL¦A IAO:0000115¦>A dc:source¦SC % SPLIT=|¦SC X:9 some %
+id¦name¦definition¦source¦parents¦kept with¦deprecated¦IAO_0100001
+ID¦LABEL¦A IAO:0000115¦>A dc:source¦SC % SPLIT=|¦SC X:9 some %¦AT owl:deprecated^^xsd:boolean¦AI IAO:0100001
 X:1¦animal¦¦¦¦
-X:2¦pet¦A kept one.¦me¦animal¦animal
-X:3¦dog¦Not a pet.¦¦pet¦(pet or X:1 or 'lives with' some X:2)
+X:2¦obsolete pet¦OBSOLETE. A kept one.¦me¦¦¦true¦X:4
+X:3¦dog¦Not a pet.¦¦good companion|animal¦('good companion' or X:1 or 'lives with' some X:4)
 X:4¦good companion¦¦¦¦
"""
TEMPLATE_BY_LABEL = """ id¦name¦parent¦gone
 ID¦LABEL¦SC %¦AT owl:deprecated^^xsd:boolean
-X:2¦pet¦¦
-X:3¦dog¦pet¦
+X:2¦obsolete pet¦¦true
+X:3¦dog¦obsolete pet¦
"""
TEMPLATE_RENAMED = """ id¦name¦type¦parent¦gone¦use
 ID¦LABEL¦TYPE¦SC %¦AT owl:deprecated^^xsd:boolean¦AI IAO:0100001
-X:2¦pet¦owl:Class¦¦¦
+X:7¦pet¦owl:Class¦¦¦
 X:3¦dog¦owl:Class¦pet¦¦
-X:22¦cat¦owl:Class¦X:2¦¦
+X:22¦cat¦owl:Class¦X:7¦¦
+X:2¦obsolete pet¦owl:Class¦¦true¦X:7
"""
RELATION = f'<{OBO.X_9}> a <{OWL.ObjectProperty}> ; <{RDFS.label}> "lives with" .'
KEEP = ("rename", "X:2", "X:7", "--keep-old")

CASES = {
    "functional": ("x.ofn", FUNCTIONAL, RETIRE),
    "manchester": ("x.omn", MANCHESTER, RETIRE),
    "manchester-pun": (
        "x.omn",
        f""" Prefix: : <{OBO.iri}>
-Class: X_2
+Class: X_7
+
+Class: X_2
+    Annotations: <{OBO.IAO_0100001}> <{OBO.X_7}>, owl:deprecated "true"^^xsd:boolean
-Individual: X_2 Types: X_3
+Individual: X_7 Types: X_3
+
+Individual: X_2
+    Types: X_3
 Class: X_3
""",
        KEEP,
    ),
    "owl-xml": ("x.owx", OWL_XML, RETIRE),
    "obo": ("x.obo", OBO_RETIRED, RETIRE),
    "obo-rename": ("x.obo", OBO_RENAMED, KEEP),
    "obo-fix": (
        "x.obo",
        f'{OBO_HEAD} \n [Term]\n id: X:1\n-name: a  pet ! why\n+name: a pet ! why\n-def: "One. " []\n+def: "One." []\n',
        ("fix",),
    ),
    "template": ("x.tsv", TEMPLATE_RETIRED, RETIRE),
    "template-label": ("x.tsv", TEMPLATE_BY_LABEL, ("deprecate", "X:2")),
    "template-rename": ("x.tsv", TEMPLATE_RENAMED, KEEP),
    "template-union": (
        "x.tsv",
        """ id¦name¦type¦from¦to¦inverse
 ID¦LABEL¦TYPE¦DOMAIN¦RANGE¦IP %
 X:1¦a¦class¦¦¦
 X:2¦b¦class¦¦¦
 X:3¦c¦class¦¦¦
-X:4¦p¦object property¦(a or b)¦¦q
+X:4¦p¦object property¦('a' or 'b' or 'c')¦¦q
 X:5¦q¦object property¦¦(a or b or c)¦
""",
        ("fix", "inverse-mismatch"),
    ),
    "template-fix": ("x.tsv", " id¦name¦parent\n ID¦LABEL¦SC %\n-X:2¦a  pet¦\n+X:2¦a pet¦\n X:3¦dog¦X:2\n", ("fix",)),
}


def side(case, mark, newline="\n"):
    lines = (line[1:].replace("¦", "\t") for line in case.splitlines() if line[:1] in ("", " ", mark))
    return "".join(line + newline for line in lines).encode()


def project_with(folder, files, settings=SETTINGS):
    (folder / "modules").mkdir(parents=True)
    (folder / "ontopress.toml").write_text(settings)
    for name, content in files.items():
        (folder / "modules" / name).write_bytes(content)
    return folder


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("case", CASES)
def test_only_the_lines_concerned_change(tmp_path, case, newline):
    name, lines, command = CASES[case]
    project_with(tmp_path, {name: side(lines, "-", newline), **({"r.ttl": RELATION.encode()} if "tsv" in name else {})})
    result = run(*command, "--project", tmp_path)
    assert result.code == 0, result.out + result.err
    assert (tmp_path / "modules" / name).read_bytes().decode() == side(lines, "+", newline).decode()
    if name.endswith(".obo"):
        assert fastobo.load(str(tmp_path / "modules" / name))


def test_a_template_follows_a_label_that_another_file_changes(tmp_path):
    lines = " id¦name¦with\n-ID¦LABEL¦SC 'lives with' some %\n+ID¦LABEL¦SC 'obsolete lives with' some %\n X:3¦dog¦dog\n"
    project_with(tmp_path, {"x.tsv": side(lines, "-"), "r.ttl": RELATION.encode()})
    assert "x:3 is defined with x:9" in run("deprecate", "X:9", "--project", tmp_path).out
    assert (tmp_path / "modules/x.tsv").read_bytes() == side(lines, "+")


@pytest.mark.parametrize("case", ["functional", "manchester", "owl-xml", "obo", "template"])
def test_a_translation_goes_into_any_source(tmp_path, case):
    name, lines, _ = CASES[case]
    project = open_project(project_with(tmp_path / "p", {name: side(lines, "-"), "r.ttl": RELATION.encode()}))
    before = set(load(project).graph)
    (tmp_path / "t.csv").write_text('id,label@sv\nX:2,"vän, ""<1>"" {!}"', "utf-8")
    assert run("localize", "sv", "--from", tmp_path / "t.csv", "--project", tmp_path / "p").code == 0
    assert set(load(project).graph) ^ before == {(OBO.X_2, RDFS.label, Literal('vän, "<1>" {!}', "sv"))}


FAULTS = """:A a owl:Class ; rdfs:label "an  a" . :B a owl:Class ; rdfs:seeAlso <https://www.w3.org/2002/07/owl#Thing> .
:C a owl:Class . :p a owl:ObjectProperty ; rdfs:domain [ a owl:Class ; owl:unionOf ( :A :B ) ] ; owl:inverseOf :q .
:q a owl:ObjectProperty ; rdfs:range [ a owl:Class ; owl:unionOf ( :A :B :C ) ] .
:Old a owl:Class ; owl:deprecated true ;
    rdfs:subClassOf :A, [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ] ."""
FAULTY_RULES = ("text-whitespace", "near-miss-iri", "inverse-mismatch", "deprecated-with-axioms")


@pytest.mark.parametrize("ending", [".ofn", ".omn", ".owx", ".obo"])
def test_fix_mends_each_syntax_as_it_does_turtle(tmp_path, ending):
    settings = f'[ontology]\nnamespaces = ["{EX}"]'
    project, twin = (project_with(tmp_path / each, {}, settings) for each in "pt")
    assert run("convert", write_ontology(twin / "modules/o.ttl", FAULTS), project / f"modules/o{ending}").code == 0
    for folder in (project, twin):
        result = run("fix", *FAULTY_RULES, "--project", folder)
        assert (result.code, result.out.count("Mended ")) == (0, len(FAULTY_RULES)), result.out + result.err
    assert about_terms(project) == about_terms(twin)


TERMS = f"""@prefix : <{EX}> . @prefix owl: <{OWL.iri}> . @prefix rdfs: <{RDFS.iri}> .
<{EX}> a owl:Ontology . :Jug a owl:Class ; rdfs:label "jug" . :Pot a owl:Class ; rdfs:label "pot" ."""
SET_HEAD = f""" #curie_map:
 #  o: {EX}
 #  t: https://theirs.example/
 #license: https://example.org/licence
 subject_id¦subject_label¦predicate_id¦predicate_modifier¦object_id¦mapping_justification¦comment
"""
JUG = "o:Jug¦jug¦skos:closeMatch¦¦t:Jug¦semapv:LexicalMatching¦as o:Jug"
NOT = "o:Jug¦jug¦skos:closeMatch¦Not¦t:Mug¦semapv:ManualMappingCuration¦"
POT = "o:Pot¦pot¦skos:closeMatch¦¦o:Jug¦semapv:LexicalMatching¦"
RETIRED = f"<{EX}Old> a <{OWL.DeprecatedClass}> ; <{OWL.deprecated}> true ."


@pytest.mark.parametrize(
    ("command", "more", "rows"),
    [
        (
            ("rename", "Jug", "Ewer"),
            "",
            f"-{JUG}\n-{NOT}\n-{POT}\n+o:Ewer{JUG[5:]}\n+o:Ewer{NOT[5:]}\n+{POT.replace('Jug', 'Ewer')}",
        ),
        (
            ("fix", "near-miss-iri"),
            "",
            f" {JUG}\n-{POT.replace('o:Jug', OWL.Thing.replace('http', 'https'))}\n+{POT.replace('o:Jug', OWL.Thing)}",
        ),
        (("deprecate", "Jug"), RETIRED, f"-{JUG}\n {NOT}\n {POT}"),
        (
            ("deprecate", "Jug", "--replaced-by", "skos:Concept"),
            "",
            f" {JUG}\n-{POT}\n+{POT.replace('o:Jug', 'skos:Concept')}",
        ),
    ],
)
def test_a_mapping_set(tmp_path, command, more, rows):
    files = {"o.ttl": (TERMS + more).encode(), "m.sssom.tsv": side(SET_HEAD + rows, "-")}
    result = run(*command, "--project", project_with(tmp_path, files, ""))
    assert result.code == 0, result.out + result.err
    assert (tmp_path / "modules/m.sssom.tsv").read_bytes().decode() == side(SET_HEAD + rows, "+").decode()


def test_a_mapping_set_declares_the_prefix_that_it_comes_to_need(tmp_path):
    files = {"o.ttl": TERMS.encode(), "m.sssom.tsv": side(f"{SET_HEAD} {POT}", "-")}
    assert (
        run("deprecate", "Jug", "--replaced-by", "foaf:Image", "--project", project_with(tmp_path, files, "")).code == 0
    )
    lines = (tmp_path / "modules/m.sssom.tsv").read_text().splitlines()
    assert (lines[1], lines[-1].split("\t")[4]) == ("#  foaf: http://xmlns.com/foaf/0.1/", "foaf:Image")


def test_a_project_in_the_obo_style_follows_that_custom_with_any_iris(tmp_path):
    body = f'{TERMS} :Jug rdfs:subClassOf :Pot ; <{SKOS.definition}> "A pot." .'
    project_with(tmp_path, {"o.ttl": body.encode()}, '[release]\nstyle = "obo"')
    assert run("deprecate", "Jug", "--replaced-by", "Pot", "--project", tmp_path).code == 0
    said = load_files(tmp_path / "modules/o.ttl").graph.about(EX + "Jug")
    assert {predicate: getattr(value, "text", value) for predicate, (value,) in said.items()} == {
        RDF.type: OWL.Class,
        RDFS.label: "obsolete jug",
        SKOS.definition: "OBSOLETE. A pot.",
        OWL.deprecated: "true",
        OBO.IAO_0100001: EX + "Pot",
    }


def about_terms(project):
    """Without what OBO and templates add by themselves for the terms that they borrow."""
    ontology = load(open_project(project))
    graph = ontology.graph
    own = graph.extract([*ontology.terms, *(s for s, _, o in graph.using(OWL.annotatedSource) if o in ontology.terms)])
    return set(canonical(Graph(each for each in own if not each[1].endswith(("#id", "#hasOBONamespace")))))


def edit_at_random(project, twin, tables, seed):
    """The twin holds the same statements as Turtle, whose editor is another."""
    ontology, chance = load(open_project(twin)), random.Random(seed)
    live = [term for term in ontology.terms.values() if not term.deprecated and term.kind == "class"]
    renamed, retired, new = (each := chance.sample([term.iri for term in live], 12))[:4], each[4:10], each[10:]
    (tables / "r.csv").write_text("".join(f"{iri},{iri}9\n" for iri in renamed))
    (tables / "d.csv").write_text(
        "".join(f"{iri},{by}\n" for iri, by in zip(retired, [*new, *new, "", ""], strict=True))
    )
    for command in (("rename", "--keep-old", "--from", tables / "r.csv"), ("deprecate", "--from", tables / "d.csv")):
        for folder in (project, twin):
            result = run(*command, "--project", folder)
            assert result.code == 0, result.out + result.err
    assert about_terms(project) == about_terms(twin)


@pytest.mark.parametrize("ending", [".owl", ".omn", ".owx", ".obo", ".rdf"])
def test_pco_in_each_syntax_changes_as_its_turtle_does(shared, tmp_path, ending):
    settings = f'[ontology]\nnamespaces = ["{OBO.PCO_}"]\n'
    project, twin = (project_with(tmp_path / each, {}, settings) for each in ("p", "t"))
    source, module = shared / "data/obo/pco/src/pco-edit.owl", project / f"modules/pco{ending}"
    shutil.copyfile(source, module) if ending == ".owl" else run("convert", source, module)
    assert run("convert", module, twin / "modules/pco.ttl").code == 0
    before = snapshot(project)[f"modules/pco{ending}"].decode().splitlines()
    edit_at_random(project, twin, tmp_path, 1)
    changes = difflib.unified_diff(before, module.read_text("utf-8").splitlines(), n=0)
    assert sum(line.startswith("-") for line in changes) < len(before) / 10
