"""The ontology as rdflib and owlready2 have it, and questions to it."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import rdflib

from ontopress.api import AnyPath, paths_of, project_of
from ontopress.formats.graph import Graph
from ontopress.formats.graph.rdflib_graphs import as_rdflib, as_term
from ontopress.formats.sparql import Rows
from ontopress.model.ontology import Ontology
from ontopress.pipeline.asking import explain as explaining
from ontopress.pipeline.asking import query as querying
from ontopress.pipeline.asking import test as testing
from ontopress.pipeline.asking.asked_ontology import reasoned_ontology
from ontopress.project import merge


@dataclass(frozen=True)
class QueryAnswer:
    """SELECT fills `variables` and `rows`, ASK `boolean`, CONSTRUCT `graph`, and a class expression the four lists."""

    variables: tuple[str, ...] = ()
    rows: tuple[Mapping[str, rdflib.term.Identifier], ...] = ()
    boolean: bool | None = None
    graph: rdflib.Graph | None = None
    equivalent: tuple[str, ...] = ()
    superclasses: tuple[str, ...] = ()
    subclasses: tuple[str, ...] = ()
    instances: tuple[str, ...] = ()
    satisfiable: bool | None = None
    remarks: tuple[str, ...] = ()


def load(*files: AnyPath, project: AnyPath | None = None, base: str | None = None) -> rdflib.Graph:
    """The sources merged under one header, not stamped and not reasoned."""
    ontology = merge.load(project_of(project, files, base=base))
    return _with_prefixes(ontology.graph, ontology)


def reasoned_graph(
    *files: AnyPath, project: AnyPath | None = None, base: str | None = None, reasoner: str | None = None
) -> rdflib.Graph:
    """The ontology with its imports, and with every parent, equivalent and type that follows."""
    ontology = reasoned_ontology(project_of(project, files, base=base, reasoner=reasoner))
    return _with_prefixes(ontology.graph, ontology)


def query(
    question: AnyPath,
    *files: AnyPath,
    project: AnyPath | None = None,
    stated: bool = False,
    base: str | None = None,
    reasoner: str | None = None,
) -> QueryAnswer:
    """`question` is SPARQL or a Manchester class expression, or a file that holds one."""
    opened = project_of(project, files, base=base, reasoner=reasoner)
    result = querying.query(opened, question if isinstance(question, str) else Path(question), stated)
    answer, remarks = result.answer, result.remarks
    if isinstance(answer, bool):
        return QueryAnswer(boolean=answer, remarks=remarks)
    if isinstance(answer, Graph):
        return QueryAnswer(graph=_with_prefixes(answer, result.ontology), remarks=remarks)
    if isinstance(answer, Rows):
        pairs = (zip(answer.variables, row, strict=True) for row in answer.rows)
        rows = tuple({name: as_term(node) for name, node in row if node is not None} for row in pairs)
        return QueryAnswer(answer.variables, rows, remarks=remarks)
    return QueryAnswer(
        equivalent=answer.equivalent,
        superclasses=answer.superclasses,
        subclasses=answer.subclasses,
        instances=answer.instances,
        satisfiable=answer.is_satisfiable,
        remarks=remarks,
    )


def explain(
    axiom: str, *files: AnyPath, project: AnyPath | None = None, base: str | None = None
) -> explaining.Explanation:
    """Whether an axiom in Manchester syntax follows, and from which lines."""
    return explaining.explain(project_of(project, files, base=base), axiom)


def test(*tests: AnyPath, project: AnyPath | None = None, reasoner: str | None = None) -> testing.TestRun:
    """Runs these files and folders of tests; by default the project's own."""
    return testing.test(project_of(project, reasoner=reasoner), paths_of(tests))


# Or pytest would collect it from each module that imports it.
test.__test__ = False  # type: ignore[attr-defined]


def _with_prefixes(graph: Graph, ontology: Ontology) -> rdflib.Graph:
    converted = as_rdflib(graph)
    for prefix, namespace in ontology.prefixes.used_by(graph.iris).items():
        converted.bind(prefix, namespace, replace=True)
    return converted
