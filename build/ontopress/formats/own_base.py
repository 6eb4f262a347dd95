"""A file with relative IRIs and no base is read against its own ontology IRI, as Protégé would take it to mean."""

from collections.abc import Callable
from dataclasses import replace

from ontopress.errors import OntopressError, Problem
from ontopress.formats.graph import Graph
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.iris import RelativeIriError
from ontopress.formats.graph.names import OWL, RDF

RELATIVE_IRI = "relative-iri"

_TRIAL_BASE = "https://trial-base.invalid/"


def read_with_base(read: Callable[[str | None], Document], base: str | None) -> Document:
    try:
        return read(base)
    except RelativeIriError as error:
        relative = error
    try:
        own = None if base else _ontology_iri(read(_TRIAL_BASE).graph)
    except RelativeIriError:
        own = None
    if own is None:
        raise OntopressError(*relative.problems[0])
    warning = Problem(
        f"the relative IRI <{relative.reference}> has no base, so it and any others are read against <{own}>",
        relative.problems[0].place,
        "write the IRI in full, or declare a base in the file (@base or xml:base); other tools use the file's path",
    )
    return replace(read(own), warnings=((RELATIVE_IRI, warning),), assumed_base=own)


def _ontology_iri(graph: Graph) -> str | None:
    """That of the one header that is not merely imported, if it is absolute."""
    headers = [node for node in graph.subjects(RDF.type, OWL.Ontology) if not graph.subjects(OWL.imports, node)]
    absolute = [node for node in headers if isinstance(node, str) and not node.startswith(_TRIAL_BASE)]
    return absolute[0] if len(absolute) == 1 else None
