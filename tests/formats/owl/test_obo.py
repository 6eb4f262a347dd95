import pytest

from obo_samples import CLAUSES, EMBOSS, HEADER, PREFIXES, TERM
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS
from ontopress.formats.owl.obo.identifiers import OBO_IN_OWL
from owl_samples import graph_in, shown, turtle
from sheet_samples import problems, read


def said(graph):
    """Without what every file has: declarations, ids and the labels of OBO's own properties."""
    entities = OWL.all("Class ObjectProperty AnnotationProperty NamedIndividual Ontology")
    return graph.without(
        (subject, predicate, value)
        for subject, predicate, value in graph
        if predicate in (OBO_IN_OWL.id, OBO_IN_OWL.hasOBOFormatVersion)
        or (isinstance(subject, str) and (value in entities or subject.startswith((OBO_IN_OWL.iri, OBO.IAO_))))
    )


@pytest.mark.parametrize(("clauses", "triples"), CLAUSES, ids=range(len(CLAUSES)))
def test_each_clause_has_its_triples(clauses, triples):
    assert shown(said(graph_in(HEADER + clauses))) == shown(turtle(PREFIXES + triples))


def test_what_is_borrowed_is_declared_but_a_missing_term_of_the_file_is_not():
    graph = graph_in(f"! made by hand\n{TERM}is_a: EX:2\nrelationship: part_of PO:3".replace("\n", "\r\n"))
    assert graph.subjects(RDF.type, OWL.Class) == [
        OBO.EX_1,
        OBO.PO_3,
    ]
    assert graph.subjects(RDF.type, OWL.ObjectProperty) == [OBO["ex#part_of"]]
    assert graph.subjects(RDF.type, OWL.Ontology) == [OBO["ex.owl"]]
    assert (graph.place_of(OBO.EX_1).line, graph.place((OBO.EX_1, RDFS.subClassOf, OBO.EX_2)).line) == (3, 4)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("the rest of a comment", "is not a tag with a value"),
        ("def: no quotes []", "this def cannot be read"),
        ('def: "cut off', "this def cannot be read"),
        ('synonym: "a "b" c" EXACT []', "this synonym cannot be read"),
        ("is_a: EX:2 leaf", "this is_a cannot be read"),
        ("relationship: EX:2", "this relationship cannot be read"),
        ("is_obsolete: yes", "this is_obsolete cannot be read"),
        ("id: EX:2", "a second id"),
        ("[Term]", "has no id"),
        ("[Class]", "OBO has no [Class]"),
    ],
)
def test_a_syntax_error_has_its_line(tmp_path, line, cause):
    (problem,) = problems(tmp_path / "o.obo", HEADER + TERM + line)
    assert (problem.place.line, cause in problem.cause) == (5, True), problem.cause


@pytest.mark.parametrize("name", ["eco", "pathway", "ro", "software"])
def test_a_published_file_keeps_every_term_name_and_parent(name):
    if not (path := EMBOSS / f"{name}.obo").is_file():
        pytest.skip("Debian's emboss-data is not installed")
    graph, lines = read(path), path.read_text("latin-1").split("\n")
    placed = {place.line for place in graph.places.values()}
    wanted = ("id:", "name:", "def:", "relationship:", "instance_of:", "holds_over_chain:")
    assert [line for number, line in enumerate(lines, 1) if line.startswith(wanted) and number not in placed] == []
    assert len(list(graph.using(OBO_IN_OWL.id))) == sum(line.startswith("id:") for line in lines)


def test_an_empty_file_says_nothing():
    assert len(graph_in("! only a remark\n", "o.obo")) == 0
