"""Those of a project's own rules that need rdflib: SHACL shapes, and the queries that Oxigraph cannot answer."""

import contextlib
import logging
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

import rdflib
from pyshacl import validate
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.parserutils import CompValue

from ontopress.checks.evidence.mentions import Mentions
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Node
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import OWL, RDFS, SH
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.graph.rdflib_graphs import as_node, as_rdflib
from ontopress.formats.reading import read_file
from ontopress.formats.sparql import Rows, SparqlQuery
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language

_ONLINE = {"ServiceGraphPattern": "SERVICE", "DatasetClause": "FROM"}
_SEVERITIES: dict[Node | None, Severity] = {SH.Warning: Severity.WARNING, SH.Info: Severity.NOTE}
_TARGETS = SH.all("target targetClass targetNode targetObjectsOf targetSubjectsOf")
_FIELDS = "focusNode resultPath value resultSeverity sourceShape sourceConstraint sourceConstraintComponent"


@contextlib.contextmanager
def _running(place: Place) -> Iterator[None]:
    """Turns the libraries' failures into errors of the rule's file, and mutes what they log of odd literals."""
    level = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except OntopressError:
        raise
    except Exception as error:  # rdflib raises a bare Exception for an unknown prefix
        cause = str(getattr(error, "message", error)).strip().partition("\n")[0] or type(error).__name__
        raise OntopressError(f"the rule cannot run: {cause}", place, "correct the rule") from None
    finally:
        logging.disable(level)


def _refuse_connections(query: str, place: Place) -> None:
    """The parser that will run the query also judges it, so a keyword in a string or a comment is no fault."""
    try:
        pending: list[object] = [parseQuery(query)]
    except Exception as error:  # pyparsing's, which is rdflib's dependency and not ours
        line = (place.line or 1) + getattr(error, "lineno", 1) - 1
        cause = str(error).partition("  (at char")[0]
        raise OntopressError(f"SPARQL syntax: {cause}", place.at(line), "look here and in the lines below") from None
    while pending:
        part = pending.pop()
        if isinstance(part, CompValue) and part.name in _ONLINE:
            raise OntopressError(
                f"a rule may not use {_ONLINE[part.name]}, since checks open no connection and read no other file",
                place,
                "remove it: the rule sees the merged ontology",
            )
        if isinstance(part, dict):
            pending += dict.values(part)
        elif isinstance(part, Iterable) and not isinstance(part, str):
            pending.extend(part)


def rows_of(query: SparqlQuery, graph: Graph) -> Rows:
    _refuse_connections(query.text, query.place)
    with _running(query.place):
        prepared = prepareQuery(query.text, query.prefixes)
        if prepared.algebra.name != "SelectQuery":
            raise OntopressError("a rule must be a SELECT query", query.place, "select the terms that break the rule")
        result = graph.view(as_rdflib).query(prepared)
        # rdflib lists the variables of SELECT * in hash order.
        names = [name for name in map(rdflib.Variable, query.variables) if name in (result.vars or ())]
        rows = [tuple(as_node(row.get(name)) for name in names) for row in result.bindings]
    return Rows(tuple(map(str, names)), tuple(rows))


def shacl_findings(path: Path, ontology: Ontology) -> Iterator[Finding]:
    shapes, place = read_file(path).graph, Place.of(path)
    _refuse_what_cannot_run(shapes, place)
    with _running(place):
        _, report, _ = validate(
            ontology.graph.view(as_rdflib), shacl_graph=as_rdflib(shapes), advanced=True, js=False, do_owl_imports=False
        )
        if isinstance(report, Exception):
            raise report
    for result in report.objects(None, rdflib.SH.result):
        fields = {name: as_node(report.value(result, rdflib.SH[name])) for name in _FIELDS.split()}
        texts = map(as_node, report.objects(result, rdflib.SH.resultMessage))
        yield _finding(fields, sorted(each for each in texts if isinstance(each, Literal)), shapes, ontology, place)


def _finding(
    fields: dict[str, Node | None], texts: list[Literal], shapes: Graph, ontology: Ontology, file: Place
) -> Finding:
    focus, path, value = fields["focusNode"], fields["resultPath"], fields["value"]
    value = None if value == focus else value
    term, place = ontology.graph.view(Mentions).term_and_place(focus, path if isinstance(path, str) else None, value)
    shape, component = fields["sourceShape"] or "", str(fields["sourceConstraintComponent"])
    sources = (fields["sourceConstraint"] or "", shape, component)
    # pySHACL's own messages spell out blank nodes in an order that changes from run to run.
    is_authored = any(shapes.objects(each, SH.message) for each in sources)
    text = in_language(texts, ontology.languages[0]) if is_authored else None
    advice = in_language(shapes.literals(shape, SH.description, RDFS.comment), ontology.languages[0])
    subject = [ontology.curie(term) if term else ontology.words(focus or "")]
    subject += [ontology.words(each) for each in (path, value) if each is not None and not isinstance(each, Blank)]
    return Finding(
        term,
        f"{' '.join(subject)}: {text.text if text else _constraint(component, shape, shapes, ontology)}",
        advice.text if advice else f"see the shape in {Path(file.file).name}",
        place or file,
        tuple(each for each in (path, value) if isinstance(each, str)),
        severity=_SEVERITIES.get(fields["resultSeverity"], Severity.ERROR),
    )


def _constraint(component: str, shape: Node, shapes: Graph, ontology: Ontology) -> str:
    name = local_name(component).removesuffix("ConstraintComponent")
    parameter = SH[name.lower() if name.isupper() else name[:1].lower() + name[1:]]
    values = [each for node in shapes.objects(shape, parameter) for each in shapes.members(node) or [node]]
    limits = [ontology.words(each) for each in values if not isinstance(each, Blank)]
    return " ".join(["does not meet", ontology.curie(parameter if values else component), *limits])


def _refuse_what_cannot_run(shapes: Graph, file: Place) -> None:
    for triple in shapes:
        subject, predicate, value = triple
        place = shapes.place(triple) or file
        # SHACL's own prefix declarations use owl:imports within one file, and of the sh: namespace.
        if predicate == OWL.imports and value != SH.iri and not shapes.about(value):
            raise OntopressError(
                "shapes may not use owl:imports, since checks open no connection",
                place,
                "copy the shapes into this file",
            )
        if predicate in SH and local_name(predicate).startswith("js"):
            raise OntopressError("shapes may not use SHACL-JS", place, "write the constraint with sh:sparql")
        if predicate in SH.all("ask construct select update"):
            _refuse_connections(value.text if isinstance(value, Literal) else "", place)
        # pySHACL pastes these into queries.
        pasted = [each for each in (subject, value) if isinstance(each, str)]
        if isinstance(value, Literal) and predicate in (SH.prefix, SH.namespace):
            pasted.append(value.text)
        if any(map(FORBIDDEN_IN_IRI.search, pasted)):
            raise OntopressError("an IRI or a prefix here holds a forbidden character", place, "remove the character")
    is_class = bool(shapes.typed(RDFS.Class) or shapes.typed(OWL.Class))
    if not is_class and not any(shapes.using(*_TARGETS)):
        raise OntopressError(
            "no shape in this file has a target, so it would check nothing",
            file,
            "add one, like sh:targetClass owl:Class",
        )
