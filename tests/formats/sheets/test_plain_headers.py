import pytest

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import RDFS
from sheet_samples import as_csv, problems, read, triples, turtle, workbook
from support import EX, run


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("type", "class", "a owl:Class"),
        ("type", "Object Property", "a owl:ObjectProperty"),
        ("type", "symmetric property", "a owl:ObjectProperty, owl:SymmetricProperty"),
        ("type", "rdfs:Class | individual", "a rdfs:Class, owl:NamedIndividual"),
        ("label@fi", "a, b | c", 'rdfs:label "a, b | c"@fi'),
        ("Label @ sv_FI", "x", 'rdfs:label "x"@sv-fi'),
        ("label", "ex:B", 'rdfs:label "ex:B"'),
        ("definition@en (2)", "x", 'skos:definition "x"@en'),
        ("Subclass of", "B, ex:C; :D\nex:E ex:F", "rdfs:subClassOf :B, :C, :D, :E, :F"),
        ("domain", "[B,C ], D", "rdfs:domain :D, [ a owl:Class ; owl:unionOf (:B :C) ]"),
        ("domain", "[B, B]", "rdfs:domain :B"),
        ("range", "[xsd:date, xsd:gYear]", "rdfs:range [ a rdfs:Datatype ; owl:unionOf (xsd:date xsd:gYear) ]"),
        ("seeAlso", "http://a.example/x,y;z", "rdfs:seeAlso <http://a.example/x,y;z>"),
        ("seeAlso", "http://a.example/x,http://a.example/y", "rdfs:seeAlso <http://a.example/x>, <http://a.example/y>"),
        ("seeAlso", "<doi:10.1/a,b>", "rdfs:seeAlso <doi:10.1/a,b>"),
        ("owl:propertyChainAxiom", "q, p", "owl:propertyChainAxiom (:q :p)"),
        ("SKOS:EXACTMATCH", "B", "skos:exactMatch :B"),
        ("DCT:ACCRUALMETHOD^^XSD:TOKEN", "x", 'dct:accrualMethod "x"^^xsd:token'),
        ("dcterms:source", "ex:B | ex:C", "dct:source :B, :C"),
        ("dct:source", "See: page 4", 'dct:source "See: page 4"'),
        ("dct:source^^xsd:string", "ISBN:1", 'dct:source "ISBN:1"'),
        ("ex:knows^^iri", "B", ":knows :B"),
        ("deprecated", "TOSI", "owl:deprecated true"),
        ("dct:issued^^xsd:date", "6.9.2024", 'dct:issued "2024-09-06"^^xsd:date'),
        ("ex:size^^xsd:decimal", "0,25", ":size 0.25"),
        *(("ex:size^^xsd:decimal", each, ":size 1234.5") for each in ("1.234,5", "1,234.5", "1 234,5", "1.2345E+03")),
        *(("ex:size^^xsd:integer", each, ":size 1234000") for each in ("1,234,000", "1234000.0", "1.234E6")),
        *(
            ("dct:issued^^xsd:date", each, 'dct:issued "2024-09-16"^^xsd:date')
            for each in ("16/09/2024", "9/16/2024", "16 Sep 2024", "September 16, 2024")
        ),
        ("ex:size^^xsd:integer", "007", ":size 007"),
        ("label", "'=1+1", 'rdfs:label "=1+1"'),
        ("label", "'-' is a hyphen", "rdfs:label \"'-' is a hyphen\""),
    ],
)
def test_a_cell_becomes_statements(tmp_path, header, cell, expected):
    graph = read(tmp_path / "t.csv", as_csv([["id", header], ["A", cell]]))
    assert triples(graph) == turtle(f":A {expected} .")


@pytest.mark.parametrize(
    ("header", "cell", "row", "words"),
    [
        ("lable@fi", "x", 1, 'did you mean "label"'),
        ("label_fi", "x", 1, 'did you mean "label@fi"'),
        ("Label (English)", "x", 1, 'did you mean "label"'),
        ("English definition", "x", 1, 'did you mean "definition"'),
        ("rdfs comment", "x", 1, 'did you mean "comment"'),
        ("Comments", "x", 1, 'head it "# Comments" to leave it unread; to publish it'),
        ("SUBCLASS", "B", 1, 'did you mean "subClassOf"'),
        ("Name@fi", "x", 1, "neither a plain header"),
        ("EX:SIZE", "1", 1, "another case"),
        ("type", "clas", 2, 'did you mean "class"'),
        ("domain", "exx:B", 2, 'did you mean "ex:"'),
        ("domain", "Creative Work", 2, "holds a space"),
        ("domain", "?", 2, "not the name of a term"),
        ("domain", "[B, C", 2, "square brackets"),
        ("domain", "[]", 2, "square brackets"),
        ("label@en", "#REF!", 2, "spreadsheet error"),
        ("dct:source", "ISBN:1", 2, "^^xsd:string"),
        ("deprecated", "maybe", 2, "neither true nor false"),
        ("dct:issued^^xsd:date", "01/02/2024", 2, "day and month"),
        ("ex:size^^xsd:decimal", "1,234", 2, "decimals or thousands"),
        ("ex:size^^xsd:decimal", "1.23,5", 2, "not an xsd:decimal"),
        ("ex:size^^xsd:integer", "1.000", 2, "not an xsd:integer"),
        ("ex:size^^xsd:integer", "9.78952E+12", 2, "not an xsd:integer"),
    ],
)
def test_a_bad_cell_is_named_with_its_cause(tmp_path, header, cell, row, words):
    (problem,) = problems(tmp_path / "t.csv", as_csv([["id", "comment", header], ["A", "x", cell]]))
    assert (problem.place.line, problem.place.column) == (row, header)
    assert words in str(problem)


def test_all_bad_cells_are_reported_at_once_by_spreadsheet_row(tmp_path):
    rows = [["id", "type", "label", "domain"], ["A", "clas", "two\nlines", "no:B, no:C"], [], ["", "class", "x", "a b"]]
    found = problems(tmp_path / "t.csv", as_csv([*rows, ["B", "class", "a", "A", "slipped"], ["Heading"]]))
    assert sorted(problem.place[1:] for problem in found) == [
        (2, "domain"),
        (2, "domain"),
        (2, "type"),
        (4, "domain"),
        (4, "id"),
        (5, "E"),
        (6, "id"),
    ]


def test_rows_add_up_and_a_repeated_union_counts_once(tmp_path):
    text = 'id,label@en,domain\np,one,"[A, B]"\n# a note,x\nid,label@en,domain\np,two,"[B, A]"\n'
    graph = read(tmp_path / "t.csv", text)
    assert triples(graph) == turtle(
        ':p rdfs:label "one"@en, "two"@en ; rdfs:domain [a owl:Class; owl:unionOf (:A :B)].'
    )
    assert graph.place((EX + "p", RDFS.label, Literal("two", "en")))[1:] == (5, "label@en")


def test_a_type_may_be_a_class_of_the_sheet(tmp_path):
    graph = read(tmp_path / "t.csv", "id,type,# notes\nfi,Language,ask\nLanguage,class\n")
    assert triples(graph) == turtle(":fi a :Language . :Language a owl:Class .")


def test_a_sheet_declares_its_own_prefixes(tmp_path):
    graph = read(tmp_path / "t.csv", f"id,type,namespace\nmy:A,class\nmy:,prefix,{EX}\n", base=None)
    assert triples(graph) == turtle(":A a owl:Class .")


def test_a_bare_name_needs_a_base(tmp_path):
    (problem,) = problems(tmp_path / "t.csv", "id,type\nA,class\n", base=None)
    assert "--base" in problem.mend


def test_a_sheet_without_an_id_column_is_refused(tmp_path):
    (problem,) = problems(tmp_path / "t.csv", "term,type\nA,class\n")
    assert 'no row has the header "id"' in problem.cause


def test_a_loose_sheet_is_checked_and_a_finding_names_row_and_column(tmp_path):
    (tmp_path / "t.csv").write_text("id,type,label@en,subClassOf\nA,class,A,\nB,class,B,rdfs:Resuorce\n")
    result = run("check", tmp_path / "t.csv", "--base", EX)
    assert result.code == 1
    assert '(row 3, column "subClassOf"): error[undeclared-term]' in result.out


def test_a_header_takes_the_spelling_of_the_sheets_own_property_but_not_of_its_class(tmp_path):
    graph = read(tmp_path / "t.csv", "id,type,EX:SHELFMARK,ex:title\nshelfMark,property\nTitle,class,a,b\n")
    assert triples(graph) == turtle(':shelfMark a rdf:Property . :Title a owl:Class ; :shelfMark "a" ; :title "b" .')


@pytest.mark.parametrize("name", ["#Work", "#REF!"])
def test_an_id_with_a_hash_is_not_taken_for_a_note(tmp_path, name):
    (problem,) = problems(tmp_path / "t.csv", f"id,type\n{name},class\n")
    assert problem.place[1:] == (2, "id")


@pytest.mark.parametrize("last", ["Total,,1", "Yhteensä:,1,1", ",Sum,1\n,,"])
def test_a_last_row_of_totals_is_no_term(tmp_path, last):
    assert triples(read(tmp_path / "t.csv", f"id,type,label\nA,class,\n{last}\n")) == turtle(":A a owl:Class .")


@pytest.mark.parametrize("rows", ["Total,class,1", "Total,class,\nTotal,,1"])
def test_a_term_may_be_called_total(tmp_path, rows):
    graph = read(tmp_path / "t.csv", f"id,type,label\n{rows}\n")
    assert triples(graph) == turtle(':Total a owl:Class ; rdfs:label "1" .')


@pytest.mark.parametrize("first", ["Atlas,property,", "Atlas,owl:Class,Atlas", "ex:Atlas,,Atlas"])
def test_a_term_that_was_sorted_above_the_header_is_not_taken_for_a_title(tmp_path, first):
    (problem,) = problems(tmp_path / "t.csv", f"{first}\nid,type,label\nMap,owl:Class,Map\n")
    assert problem.place[1:] == (1, "id")
    assert "above the header in row 2" in problem.cause


def test_titles_of_several_cells_are_passed_over(tmp_path):
    text = "Version,1.0\nNamespace:,https://example.org/o/\nTunnus,Tyyppi\nid,type\nA,class\n"
    assert triples(read(tmp_path / "t.csv", text)) == turtle(":A a owl:Class .")


def test_a_worksheet_of_terms_is_not_lost_for_want_of_an_id_header(tmp_path):
    book = workbook(
        classes=[["id", "type"], ["A", "class"]],
        legend=[["Type", "Description"], ["class", "A kind of thing"]],
        properties=[["Property", "Label@en", "Domain"], ["p", "p", "A"]],
    )
    (problem,) = problems(tmp_path / "t.xlsx", book)
    guess = ', though "Property" may be it'
    assert problem.cause == 'the worksheet "properties" has headers for terms, but no "id" column' + guess


def test_two_domains_in_a_cell_get_a_mend_that_a_sheet_can_hold(tmp_path):
    (tmp_path / "t.csv").write_text('id,type,domain\nA,class\nB,class\np,object property,"A, B"\n')
    assert "write one cell like [A, B]" in run("check", tmp_path / "t.csv", "--base", EX).out
