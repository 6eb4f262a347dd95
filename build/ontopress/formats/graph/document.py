"""What the readers share: what one file holds, the base against which it is read, and pyoxigraph's terms as ours."""

import itertools
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

import pyoxigraph as ox

from ontopress.errors import OntopressError, Problem
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.iris import RelativeIriError
from ontopress.formats.graph.names import OWL, XSD

_serials = itertools.count()


@dataclass(frozen=True)
class Document:
    """`warnings` are what the reader has to say about a file that it could read, each with its rule id."""

    graph: Graph
    prefixes: Mapping[str, str] = field(default_factory=dict)
    opening_comment: str = ""
    warnings: tuple[tuple[str, Problem], ...] = ()
    assumed_base: str | None = None


def fresh_blank() -> Blank:
    """A blank node that no other document has, so that graphs can be united as they are."""
    return Blank(f"n{next(_serials)}")


RELATIVE_IRI = "relative-iri"

_TRIAL_BASE = "https://trial-base.invalid/"


def read_with_base(read: Callable[[str | None], Document], base: str | None) -> Document:
    """A file with relative IRIs and no base is read against its own ontology IRI, as Protégé takes it to mean."""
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
    headers = [node for node in graph.typed(OWL.Ontology) if not graph.subjects(OWL.imports, node)]
    absolute = [node for node in headers if isinstance(node, str) and not node.startswith(_TRIAL_BASE)]
    return absolute[0] if len(absolute) == 1 else None


class NotRdf11Error(ValueError):
    """pyoxigraph also reads RDF 1.2, which OWL tools do not."""


def triples_of(quads: Iterable[ox.Quad]) -> Iterator[Triple]:
    blanks: defaultdict[str, Blank] = defaultdict(fresh_blank)
    # One copy is kept of each IRI.
    shared = dict[str, str]().setdefault
    named, literal, string = ox.NamedNode, ox.Literal, XSD.string
    for quad in quads:
        subject, value = quad.subject, quad.object
        node: Node
        if isinstance(value, named):
            node = shared(iri := value.value, iri)
        elif isinstance(value, literal):
            if language := value.language:
                if value.direction:
                    raise NotRdf11Error("a text direction after a language tag")
                node = Literal(value.value, language.lower())
            else:
                datatype = value.datatype.value
                node = Literal(value.value, "", "" if datatype == string else shared(datatype, datatype))
        elif isinstance(value, ox.BlankNode):
            node = blanks[value.value]
        else:
            raise NotRdf11Error("a quoted triple")
        if isinstance(subject, ox.Triple):
            raise NotRdf11Error("a quoted triple")
        name, predicate = subject.value, quad.predicate.value
        yield shared(name, name) if isinstance(subject, named) else blanks[name], shared(predicate, predicate), node
