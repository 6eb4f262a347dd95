"""ROBOT templates. The right axioms are ROBOT's own modules, or are written out in functional syntax."""
# ruff: noqa: E501

import csv
import io
import shutil

import openpyxl
import pytest

from ontopress.errors import Place
from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import DCT, OBO, OWL, RDF, RDFS
from ontopress.formats.reading import open_sheet, read_file
from ontopress.formats.sheets.template_cells import mentions
from ontopress.formats.sheets.template_columns import find_templates
from ontopress.formats.sheets.template_names import TemplateNames, known_terms
from ontopress.formats.sheets.template_reader import read_template
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.project.sheet_sources import template_names
from ontopress.project.sources import read_source, read_sources
from pinning import UP, pinned_project
from support import EX, load_files, run, write_ontology, write_project

TERMS = """
:Vessel a owl:Class ; rdfs:label "vessel" . :Clay a owl:Class ; rdfs:label "clay"@en .
:Glaze a owl:Class ; rdfs:label "salt and ash glaze" . :End a owl:Class ; rdfs:label "5' end" .
:madeOf a owl:ObjectProperty ; rdfs:label "made of" . :partOf a owl:ObjectProperty ; rdfs:label "part of" .
:height a owl:DatatypeProperty ; rdfs:label "height" . :size a owl:DatatypeProperty ; rdfs:label "size" .
:source a owl:AnnotationProperty ; rdfs:label "definition source" . :kiln a :Vessel ; rdfs:label "the kiln" .
"""


def table(*rows):
    """Cells are parted by " ; ". The first row has the template strings."""
    cells = [[cell.strip() for cell in row.split(" ;")] for row in rows]
    text = io.StringIO()
    headers = [f"Column {number}" for number in range(1, len(cells[0]) + 1)]
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows([headers, *cells])
    return text.getvalue()


def shapes(graph, with_declarations=False):
    """Each statement with its unnamed nodes spelt out. The order of a list's members does not count."""

    def shape(node):
        if not isinstance(node, Blank):
            return node
        if (members := graph.members(node)) is not None:
            return frozenset(map(shape, members))
        return frozenset((predicate, shape(value)) for _, predicate, value in graph.statements(node))

    roots = (triple for triple in graph if not isinstance(triple[0], Blank) or triple[0] not in graph.leading_to_blanks)
    found = {(shape(subject), predicate, shape(value)) for subject, predicate, value in roots}
    declarations = {each for each in found if each[1] == RDF.type and isinstance(each[0], str) and each[2] in OWL}
    declarations = {each for each in declarations if not each[2].endswith(("lProperty", "cProperty", "veProperty"))}
    return found if with_declarations else found - declarations


@pytest.fixture
def files(tmp_path):
    def write(*rows):
        (tmp_path / "t.tsv").write_text(table(*rows), encoding="utf-8")
        return tmp_path / "t.tsv", write_ontology(tmp_path / "terms.ttl", TERMS)

    return write


def read(template, terms):
    return read_source(open_project(None, [template]), template, with_files=[terms])


@pytest.mark.parametrize(
    ("rows", "axioms"),
    [
        (
            ["ID ; LABEL ; A comment ; AL rdfs:label@sv-FI ; AT owl:deprecated^^xsd:boolean ; AI definition source",
             ":A ; a ; one|two ; ett ; TRUE ; the kiln"],
            'AnnotationAssertion(rdfs:label :A "a") AnnotationAssertion(rdfs:comment :A "one|two")'
            'AnnotationAssertion(rdfs:label :A "ett"@sv-FI) AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)'
            "AnnotationAssertion(:source :A :kiln)",
        ),
        (
            ["ID ; A 'definition source' SPLIT=, ; AI dc:source SPLIT=|", "KILN:0000001 ; a, b, ; GO:1|https://x.example/"],
            f'AnnotationAssertion(:source <{OBO.KILN_0000001}> "a") AnnotationAssertion(:source <{OBO.KILN_0000001}> "b")'
            f"AnnotationAssertion(<{DCT.source}> <{OBO.KILN_0000001}> <{OBO.GO_1}>)"
            f"AnnotationAssertion(<{DCT.source}> <{OBO.KILN_0000001}> <https://x.example/>)",
        ),
        (
            ["ID ; A comment SPLIT=| ; >A :source SPLIT=| ; >>AL comment@en ; >AI seeAlso ; SC % ; >A comment",
             ":A ; x|y ; p|q ; deep ; clay ; vessel ; why"],
            "".join(
                'AnnotationAssertion(Annotation(Annotation(rdfs:comment "deep"@en) :source "p")'
                f'Annotation(Annotation(rdfs:comment "deep"@en) :source "q") Annotation(rdfs:seeAlso :Clay) rdfs:comment :A "{text}")'
                for text in "xy"
            )
            + 'SubClassOf(Annotation(rdfs:comment "why") :A :Vessel)',
        ),
        (
            ["ID ; SC % SPLIT=| ; EC 'made of' some % ; DC %", ":A ; vessel|5' end|'part of' only (not clay) ; salt and ash glaze ; GO:2"],
            "SubClassOf(:A :Vessel) SubClassOf(:A :End) SubClassOf(:A ObjectAllValuesFrom(:partOf ObjectComplementOf(:Clay)))"
            f"EquivalentClasses(:A ObjectSomeValuesFrom(:madeOf :Glaze)) DisjointClasses(:A <{OBO.GO_2}>)",
        ),
        (
            ["ID ; CLASS_TYPE ; CI ; C 'made of' some % ; >A comment",
             ":A ; equivalent ; vessel ; clay or '5\\' end' ; both", ":B ; ; vessel ; clay", ":C ; Disjoint ; vessel", ":D ; equivalent ; clay"],
            'EquivalentClasses(Annotation(rdfs:comment "both") :A ObjectIntersectionOf(:Vessel ObjectSomeValuesFrom(:madeOf ObjectUnionOf(:Clay :End))))'
            "SubClassOf(:B :Vessel) SubClassOf(:B ObjectSomeValuesFrom(:madeOf :Clay)) DisjointClasses(:C :Vessel) EquivalentClasses(:D :Clay)",
        ),
        (
            ["ID ; SC height value % ; SC 'part of' value % ; SC % some clay ; SC 'made of' exactly % clay ; SC size some xsd:integer[> %]",
             ":A ; 12 ; the kiln ; made of ; 2 ; 3"],
            'SubClassOf(:A DataHasValue(:height "12"^^xsd:integer)) SubClassOf(:A ObjectHasValue(:partOf :kiln))'
            "SubClassOf(:A ObjectSomeValuesFrom(:madeOf :Clay)) SubClassOf(:A ObjectExactCardinality(2 :madeOf :Clay))"
            'SubClassOf(:A DataSomeValuesFrom(:size DatatypeRestriction(xsd:integer xsd:minExclusive "3"^^xsd:integer)))',
        ),
        (
            ["ID ; LABEL ; TYPE ; CHARACTERISTIC SPLIT=| ; SP % ; EP inverse(%) ; DP % ; IP % ; DOMAIN ; RANGE",
             ":p ; holds ; object property ; transitive|inverse functional ; made of ; part of ; :q ; part of ; vessel or clay ; clay",
             ":d ; ; owl:DataProperty ; functional ; size ; ; height ; ; holds some clay ; xsd:decimal",
             ":n ; ; annotation property ; ; definition source ; ; ; ; vessel ; xsd:string"],
            'AnnotationAssertion(rdfs:label :p "holds") TransitiveObjectProperty(:p) InverseFunctionalObjectProperty(:p)'
            "SubObjectPropertyOf(:p :madeOf) EquivalentObjectProperties(:p ObjectInverseOf(:partOf)) DisjointObjectProperties(:p :q)"
            "InverseObjectProperties(:p :partOf) ObjectPropertyDomain(:p ObjectUnionOf(:Vessel :Clay)) ObjectPropertyRange(:p :Clay)"
            "FunctionalDataProperty(:d) SubDataPropertyOf(:d :size) DisjointDataProperties(:d :height)"
            "DataPropertyDomain(:d ObjectSomeValuesFrom(:p :Clay)) DataPropertyRange(:d xsd:decimal)"
            "SubAnnotationPropertyOf(:n :source) AnnotationPropertyDomain(:n :Vessel) AnnotationPropertyRange(:n xsd:string)",
        ),
        (
            ["ID ; TYPE ; PROPERTY_TYPE SPLIT=| ; P %", ":p ; owl:ObjectProperty ; inverse|symmetric ; made of", ":q ; object property ; ; inverse 'part of'"],
            "InverseObjectProperties(:p :madeOf) SymmetricObjectProperty(:p) SubObjectPropertyOf(:q ObjectInverseOf(:partOf))",
        ),
        (
            ["ID ; LABEL ; TYPE SPLIT=| ; TI 'made of' some % ; I part of ; I height SPLIT=| ; SI % ; DI %",
             ":a ; a pot ; vessel|:Clay ; clay ; the kiln ; tall|12^^xsd:integer ; :c ; the kiln", ":b ; ; individual ; ; a pot"],
            'AnnotationAssertion(rdfs:label :a "a pot") ClassAssertion(:Vessel :a) ClassAssertion(:Clay :a)'
            "ClassAssertion(ObjectSomeValuesFrom(:madeOf :Clay) :a) ObjectPropertyAssertion(:partOf :a :kiln)"
            'DataPropertyAssertion(:height :a "tall") DataPropertyAssertion(:height :a "12"^^xsd:integer)'
            "SameIndividual(:a :c) DifferentIndividuals(:a :kiln) ObjectPropertyAssertion(:partOf :b :a)",
        ),
        (
            ["ID ; TYPE ; INDIVIDUAL_TYPE ; I %", ":a ; owl:NamedIndividual ; same ; the kiln", ":b ; named individual ; different ; :a"],
            "SameIndividual(:a :kiln) DifferentIndividuals(:b :a)",
        ),
        (
            ["LABEL ; ; SP % ; SC %", "made of ; a note ; part of", "vessel ; ; ; clay"],
            'AnnotationAssertion(rdfs:label :madeOf "made of") SubObjectPropertyOf(:madeOf :partOf)'
            'AnnotationAssertion(rdfs:label :Vessel "vessel") SubClassOf(:Vessel :Clay)',
        ),
    ],
)  # fmt: skip
def test_a_template_gives_the_axioms_that_robot_documents(files, tmp_path, rows, axioms):
    (tmp_path / "right.ofn").write_text(f"Prefix(:=<{EX}>) Ontology({axioms})", encoding="utf-8")
    assert shapes(read(*files(*rows)).graph) == shapes(read_file(tmp_path / "right.ofn").graph)


def test_each_template_of_obi_gives_the_module_that_robot_made(shared):
    obo = shared / "data/obo"
    project = open_project(None, [obo / "obi/obi-edit.owl", obo / "cob/cob.owl", obo / "omo/omo.owl"])
    files = read_sources(project).files
    names, modules = template_names(project, [], [file.document for file in files]), {file.stem: file for file in files}
    templates = sorted((obo / "obi/templates").glob("*.tsv"))
    assert len(templates) == 13
    for path in templates:
        ours = read_template(open_sheet(path.read_bytes(), Place.of(path)).rows, Place.of(path), names)
        robots = {each for each in shapes(modules[path.stem].graph, True) if each[2] != OWL.Ontology}
        only_ours, only_robots = shapes(ours.graph, True) - robots, robots - shapes(ours.graph, True)
        # ROBOT kept the spaces around 13 cells, and dropped the quotation mark that ends another.
        assert (len(only_ours), ours.warnings) == (14 if path.stem == "assays" else 0, ()), path.name
        assert {(s, p, o.text.strip(' "')) for s, p, o in only_ours} == {
            (s, p, o.text.strip()) for s, p, o in only_robots
        }


def test_the_case_of_the_jug(shared, tmp_path):
    cases, kiln = shared / "cases/syntaxes", "https://example.org/kiln#"
    assert run("convert", cases / "template.tsv", tmp_path / "o.nt", "--with", cases / "template-terms.ttl").code == 0
    for graph in (
        read_file(tmp_path / "o.nt").graph,
        load_files(cases / "template-terms.ttl", cases / "template.tsv").graph,
    ):
        texts = graph.literals(kiln + "Jug", RDFS.label, "http://www.w3.org/2004/02/skos/core#altLabel")
        assert [(each.text, each.language) for each in texts] == [("jug", ""), ("kannu", "fi"), ("ruukku", "fi")]
        parent, restriction = graph.objects(kiln + "Jug", RDFS.subClassOf)
        assert (parent, graph.linked(restriction, OWL.onProperty, OWL.someValuesFrom)) == (
            kiln + "Vessel",
            [kiln + "madeOf", kiln + "Clay"],
        )


@pytest.mark.parametrize(
    ("rows", "row", "column", "words"),
    [
        (["ID ; SC %", ":A ; vesel"], 3, 2, 'no term has the label "vesel"\n  mend: did you mean "vessel"?'),
        (["ID ; SC 'made of' some %", ":A ; (clay or 'no such')"], 3, 2, 'no term has the label "no such"'),
        (
            ["ID ; LABEL ; SC %", ":A ; clay", ":B ; ; clay"],
            4,
            3,
            'the label "clay" is ambiguous: :A and :Clay have it',
        ),
        (["ID ; A no such", ":A ; x", ":B ; y"], 2, 2, 'no term has the label "no such"'),
        (["ID ; AL comment", ":A ; x"], 2, 2, "needs a language"),
        (["ID ; LABEL ; sc %", ":A ; a ; clay"], 2, 3, 'did you mean "SC %"?'),
        (["ID ; >A comment", ":A ; x"], 2, 2, "no column to its left"),
        (["ID ; SC %", "rdsf:A ; clay"], 3, 1, 'the prefix of "rdsf:A" is not declared'),
        (["ID ; AI seeAlso", ":A ; PMID:123"], 3, 2, 'the prefix of "PMID:123" is not declared'),
        (["ID ; SC %", ":A ; (clay and"], 3, 2, ""),
        (["ID ; SC %", ":A ; #REF!"], 3, 2, "spreadsheet error"),
        (["ID ; CLASS_TYPE ; C %", ":A ; equivalnt ; clay"], 3, 2, 'did you mean "equivalent"?'),
        (["ID ; TYPE ; SP %", ":p ; object property ; height"], 3, 3, "is a datatype property, not an object property"),
        (["ID ; TYPE ; CHARACTERISTIC", ":p ; data property ; transitive"], 3, 3, "cannot be transitive"),
        (["ID ; TYPE", ":A ; clas"], 3, 2, 'did you mean "class"?'),
        (["ID ; SC %", ":A ; the kiln"], 3, 2, '"the kiln" is an individual, but a class is expected'),
        (["ID ; SC 'maed of' some %", ":A ; clay", ":B ; vessel"], 2, 2, 'did you mean "made of"?'),
        (["LABEL ; SC %", "a new term ; clay"], 3, 1, 'no term has the label "a new term"'),
    ],
)
def test_a_fault_is_an_error_with_its_cell(files, rows, row, column, words):
    result = run("check", *files(*rows))
    assert (result.code, result.err.count("error:")) == (2, 1), result.err
    assert f't.tsv:{row} (row {row}, column "Column {column}")' in result.err
    assert words in result.err


def test_what_robot_passes_over_in_silence_gets_a_warning(files):
    rows = ("ID ; LABEL ; SP % ; A no such", " ; a draft", ":A ; a ; made of", "# a note ; x")
    found = run("check", *files(*rows), "--format", "json")
    assert [each["line"] for each in (*found.findings("row-not-read"), *found.findings("column-not-read"))] == [3, 4]


def test_a_label_is_told_by_its_place_and_a_live_term_from_a_deprecated_one(files):
    rows = (
        "ID ; LABEL ; TYPE ; AT owl:deprecated^^xsd:boolean ; SC %",
        ":p ; vessel ; object property",
        ":A ; ; ; ; 'vessel' some vessel",
    )
    graph = read(*files(*rows, ":Old ; clay ; ; true", ":B ; ; ; ; clay")).graph
    (restriction,) = graph.objects(EX + "A", RDFS.subClassOf)
    assert graph.linked(restriction, OWL.onProperty, OWL.someValuesFrom) == [EX + "p", EX + "Vessel"]
    assert graph.linked(EX + "B", RDFS.subClassOf) == [EX + "Clay"]


def test_a_slip_in_an_own_id_is_found_at_its_cell(files):
    (finding,) = run("check", *files("ID ; LABEL ; SC %", ":A ; a ; :Vesel"), "--format", "json").findings(
        "undeclared-term"
    )
    assert (finding["file"][-5:], finding["line"]) == ("t.tsv", 3)


def test_labels_come_from_other_templates_and_from_pins(tmp_path):
    folder = pinned_project(tmp_path, "", {"v.ttl": 'up:Ware a owl:Class ; rdfs:label "ware" .'})
    (folder / "modules/a.tsv").write_text(table("ID ; LABEL ; SC %", "ex:Jug ; jug ; pot"))
    (folder / "modules/b.tsv").write_text(table("ID ; AL rdfs:label@en ; SC %", "ex:Pot ; pot ; ware"))
    ontology = load(open_project(folder))
    assert ontology.ancestors(EX + "Jug") == {EX + "Jug", EX + "Pot", UP + "Ware"}
    assert run("convert", folder / "modules/a.tsv", tmp_path / "a.nt", "--project", folder).code == 0


def test_a_vocabulary_can_be_pinned_and_cut_for_the_labels_that_a_template_lacks(tmp_path):
    folder = write_project(tmp_path / "p", ":Pot a owl:Class .")
    (folder / "modules/a.tsv").write_text(table("ID ; SC %", ":Jug ; ware"))
    terms = f'<{UP}Ware> a owl:Class ; rdfs:label "ware" . <{UP}Other> a owl:Class ; rdfs:label "other" .'
    theirs = write_ontology(tmp_path / "v.ttl", terms, f"<{UP}> a owl:Ontology .")
    assert "ontopress pin --imports" in run("check", "--project", folder).err
    assert "1 term:" in run("pin", theirs, "--extract", "--project", folder).out
    assert UP + "Ware" in load(open_project(folder)).ancestors(EX + "Jug")


@pytest.mark.parametrize("has_module", [True, False])
def test_a_template_takes_the_place_of_its_module(tmp_path, has_module):
    edit = write_ontology(
        tmp_path / "o.ttl", f"<{EX}> owl:imports <{EX}modules/jugs.owl>, <{UP}jugs.owl> . :Pot a owl:Class ."
    )
    (tmp_path / "catalog-v001.xml").write_text(f'<catalog><uri name="{EX}modules/jugs.owl" uri="jugs.ttl"/></catalog>')
    if has_module:
        write_ontology(tmp_path / "jugs.ttl", ":Stale a owl:Class .", f"<{EX}modules/jugs.owl> a owl:Ontology .")
    (tmp_path / "jugs.tsv").write_text(table("ID ; LABEL", ":Jug ; jug"))
    ontology = load_files(edit, tmp_path / "jugs.tsv")
    assert list(ontology.terms) == [EX + "Jug", EX + "Pot"]
    assert [iri for iri, _ in ontology.unresolved_imports] == [UP + "jugs.owl"]


def test_a_template_reads_alike_as_programs_save_it(files, tmp_path):
    template, terms = files("ID ; LABEL ; SC % SPLIT=|", ":A ; ä, b ; 'made of' some clay|vessel")
    right, rows = (
        shapes(read(template, terms).graph),
        list(csv.reader(template.read_text("utf-8").splitlines(), delimiter="\t")),
    )
    book = openpyxl.Workbook()
    for row in [["Jugs"], [], *rows, *rows[:2], ["Total", 1]]:
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    (tmp_path / "t.csv").write_text("".join(";".join(row) + ";;\r\n" for row in rows), encoding="cp1252")
    shutil.copy(template, tmp_path / "t.txt")
    for name in ("t.xlsx", "t.csv", "t.txt"):
        assert shapes(read(tmp_path / name, terms).graph) == right


@pytest.mark.parametrize("title", ["", "Our terms,2024\n"])
def test_a_sheet_with_headers_in_capitals_is_no_template(tmp_path, title):
    (tmp_path / "s.csv").write_text(f"{title}ID,TYPE,LABEL\nA,class,A pot\n")
    assert read_file(tmp_path / "s.csv", EX).graph.linked(EX + "A", RDF.type) == [OWL.Class]


def test_each_name_is_known_with_its_span(files):
    template, terms = files(
        "ID ; LABEL ; AI definition source ; SC 'made of' some % SPLIT=|",
        ":A ; clay pot ; the kiln ; clay | (vessel or :Clay)",
    )
    (found,), _ = find_templates(open_sheet(template.read_bytes(), Place("t")).rows, Place("t"))
    names = TemplateNames({"": EX}, known_terms(read_file(terms).graph))
    assert [
        (each.row.cell(each.column)[each.start : each.end], each.iri.removeprefix(EX))
        for each in mentions(found, names)
    ] == [
        (":A", "A"),
        ("definition source", "source"),
        ("the kiln", "kiln"),
        ("'made of'", "madeOf"),
        ("clay", "Clay"),
        ("vessel", "Vessel"),
        (":Clay", "Clay"),
    ]


def test_quotation_marks_are_read_as_robot_reads_them(files):
    template, terms = files("ID ; A comment ; SC %")
    with template.open("a", encoding="utf-8") as file:
        file.write(':A\tsaid ""so""\u00a0once\t""5\' end""\n:B\t"two\n""lines"""\n')
    graph = read(template, terms).graph
    assert [value.text for _, _, value in graph.using(RDFS.comment)] == ['said "so"\u00a0once', 'two\n"lines"']
    assert graph.linked(EX + "A", RDFS.subClassOf) == [EX + "End"]
    template.write_bytes(template.read_bytes()[:-12])
    assert "t.tsv:4: error: a quotation mark in this row is never closed" in run("check", template, terms).err
