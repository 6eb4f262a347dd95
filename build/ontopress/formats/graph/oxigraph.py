"""Between pyoxigraph's terms and ours."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import pyoxigraph as ox

from ontopress.formats.graph import Blank, Literal, Node, Triple
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import XSD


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
