"""A term's statements as Turtle that stands alone."""

import re
from html import escape

from markupsafe import Markup

from ontopress.formats.graph import Blank
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL
from ontopress.formats.turtle.writer import write_turtle
from ontopress.model.ontology import Ontology

# An IRI is matched only so that nothing inside it is taken for more.
_TOKEN = re.compile(r'(?P<quiet>(?:^@prefix .*\n)+)|<[^>]*>|(?P<string>"(?:[^"\\]|\\.)*"(?:@[\w-]+)?)', re.MULTILINE)


def turtle_of(ontology: Ontology, iri: str) -> Markup:
    """With the annotations on its axioms."""
    graph = ontology.graph
    annotations = [each for each in graph.subjects(OWL.annotatedSource, iri) if isinstance(each, Blank)]
    extract = graph.extract([iri, *annotations])
    has_blanks = any(isinstance(value, Blank) for _, _, value in extract.places)
    return highlighted(write_turtle(canonical(extract) if has_blanks else extract, ontology.prefixes))


def highlighted(turtle: str) -> Markup:
    pieces, end = [], 0
    for token in _TOKEN.finditer(turtle):
        if token.lastgroup:
            pieces += [
                escape(turtle[end : token.start()], quote=False),
                f'<span class="{token.lastgroup}">{escape(token[0], quote=False)}</span>',
            ]
            end = token.end()
    return Markup("".join([*pieces, escape(turtle[end:].rstrip(), quote=False)]))
