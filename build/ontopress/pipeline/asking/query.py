"""Answers a SPARQL query, or tells what stands above, beside and under a class expression."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Graph
from ontopress.formats.graph.names import FACETS
from ontopress.formats.owl.axioms import iris_in
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.owl.manchester_snippets import parse_class_expression
from ontopress.formats.sparql import FORMS, UPDATES, Rows, SparqlQuery
from ontopress.model.ontology import Ontology
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.asking.asked_ontology import AskedOntology, no_verdict, opened_for_asking
from ontopress.project.project import Project
from ontopress.reasoning.asking import Relatives

SPARQL_ENDINGS = (".rq", ".sparql")
INCOMPLETE = "the reasoner could not use every axiom in full, so the answer is right but may lack something"
_FILE_NAME = re.compile(r"[^\s<>'\"{}]+\.(rq|sparql|txt|omn)", re.IGNORECASE)
_AFTER_A_NAME = ("AND", "OR", "THAT", "SOME", "ONLY", "VALUE", "MIN", "MAX", "EXACTLY", "SELF")


@dataclass(frozen=True)
class QueryResult:
    """`answer` is rows for SELECT, a boolean for ASK, a graph for CONSTRUCT, and relatives for a class expression.

    `remarks` say why the answer may lack something. `ontology` has the names and labels.
    """

    answer: Rows | bool | Graph | Relatives
    remarks: tuple[str, ...]
    ontology: Ontology


def query(project: Project, question: str | Path, stated: bool = False, progress: Progress = silent) -> QueryResult:
    """`question` is the text or a file. With `stated`, SPARQL sees the sources without imports or inferences."""
    if isinstance(question, Path) or _FILE_NAME.fullmatch(question) or os.path.isfile(question):  # noqa: PTH113
        text, place = read_text(Path(question)), Place.of(Path(question))
    else:
        text, place = question, Place("<query>")
    if not text.strip():
        raise OntopressError("the query is empty", place, "give SPARQL, or a class expression such as a class's name")
    with opened_for_asking(project, progress) as asked:
        sparql = SparqlQuery(text, place, asked.sources.prefixes.namespaces)
        if _is_sparql(sparql):
            return _sparql_result(asked, sparql, stated)
        if stated:
            raise OntopressError("only the reasoner can answer a class expression", place, "leave out --stated")
        return _relatives(asked, text, place)


def _is_sparql(sparql: SparqlQuery) -> bool:
    """A class may well be called Copy or Base."""
    if sparql.place.file.lower().endswith(SPARQL_ENDINGS) or sparql.variables:
        return True
    first, second, *_ = [*(each.keyword for each in sparql.tokens), "AND", "AND"]
    return first in ("PREFIX", "BASE", *FORMS, *UPDATES) and second not in _AFTER_A_NAME


def _sparql_result(asked: AskedOntology, sparql: SparqlQuery, stated: bool) -> QueryResult:
    # A slip in the query is told before the reasoner starts.
    sparql.verify()
    remarks = [f"{place}: {cause}; {mend}" for cause, place, mend in asked.unknown_in(sparql)]
    if stated:
        return QueryResult(asked.stated_store.answer(sparql), tuple(remarks), asked.ontology)
    answer = asked.reasoned_store.answer(sparql)
    if not asked.reasoner.consequences().is_complete:
        remarks.append(INCOMPLETE)
    return QueryResult(answer, (*remarks, *asked.gaps()), asked.ontology)


def _relatives(asked: AskedOntology, text: str, place: Place) -> QueryResult:
    # A label that is the whole question needs no quotes, which a shell would swallow.
    is_label = " " in text.strip() and "'" not in text and asked.terms.labelled(text)
    expression = parse_class_expression(f"'{text.strip()}'" if is_label else text, asked.resolve, place)
    if all(Kind.DATATYPE in asked.ontology.term(iri).kinds or iri in FACETS for iri in iris_in(expression)):
        raise OntopressError("this is a datatype, not a class", place, "ask what has such a value: p some xsd:string")
    relatives = asked.reasoner.relatives(expression)
    if relatives.failure:
        raise no_verdict(relatives.failure)
    remarks = () if relatives.is_complete else (INCOMPLETE,)
    return QueryResult(relatives, (*remarks, *asked.gaps()), asked.ontology)
