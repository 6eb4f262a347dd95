"""Functional syntax (https://www.w3.org/TR/owl2-syntax/), with the SWRL rules that the OWL API adds to it."""

import re

from ontopress.errors import Place
from ontopress.formats.graph.document import Document
from ontopress.formats.owl.constructs import Construct, OwlOntology, Part, checked
from ontopress.formats.owl.to_triples import graph_of
from ontopress.formats.owl.tokens import GAP, STRING, Tokens

_TOKEN = re.compile(rf'{GAP}({STRING}|<[^<>\n]*>|\^\^|(?:[^\s()<>"=^\\]++|\\.)++|.|\Z)', re.DOTALL)
_KEYWORD = re.compile(r"[A-Za-z]+")
# As the OWL API wrote them before version 4.
_OLD_NAMES = {"SameAsAtom": "SameIndividualAtom", "DifferentFromAtom": "DifferentIndividualsAtom"}


def read_functional(text: str, place: Place, base: str | None) -> Document:
    ontology, prefixes = parse_functional(text, place, base)
    return Document(graph_of(ontology, place), prefixes)


def parse_functional(text: str, place: Place, base: str | None) -> tuple[OwlOntology, dict[str, str]]:
    """The ontology and its prefixes. The text begins at the place's line."""
    tokens = Tokens(text, _TOKEN, place, base)
    while tokens.skip("Prefix"):
        tokens.expect("(")
        if not tokens.next.endswith(":"):
            raise tokens.unexpected("a prefix with its colon")
        prefix = tokens.take()[:-1]
        tokens.expect("=")
        tokens.declare(prefix)
        tokens.expect(")")
    ontology = OwlOntology(line=tokens.line)
    tokens.expect("Ontology")
    tokens.expect("(")
    ontology.iri, ontology.version_iri = (
        None if tokens.next == ")" or _KEYWORD.fullmatch(tokens.next) else tokens.iri() for _ in range(2)
    )
    while not tokens.skip(")"):
        if not _KEYWORD.fullmatch(tokens.next):
            raise tokens.unexpected("an axiom or the closing bracket of the ontology")
        ontology.add(_construct(tokens, 0), place)
    if tokens.next:
        raise tokens.unexpected("the end of the file", "look for a closing bracket too many before this line")
    return ontology, tokens.prefixes


def _construct(tokens: Tokens, depth: int) -> Construct:
    tokens.limit_depth(depth)
    place, name = tokens.here(), tokens.take()
    if not tokens.skip("("):
        raise tokens.unexpected(f"( after {name}", f"if it is the name of a term, write :{name}")
    parts: list[Part] = []
    keys = ["ObjectKeys", "DataKeys"] if name == "HasKey" else []
    while not tokens.skip(")"):
        if keys and tokens.skip("("):
            properties = []
            while not tokens.skip(")"):
                properties.append(_part(tokens, depth + 1))
            parts.append(checked(keys.pop(0), properties, place))
        else:
            parts.append(_part(tokens, depth + 1))
    if name == "DatatypeRestriction":
        parts[1:] = [checked("FacetRestriction", parts[at : at + 2], place) for at in range(1, len(parts), 2)]
    return checked(_OLD_NAMES.get(name, name), parts, place)


def _part(tokens: Tokens, depth: int) -> Part:
    token = tokens.next
    if token.startswith('"'):
        return tokens.literal()
    if ":" in token or token.startswith("<"):
        return tokens.resource()
    if token.isascii() and token.isdecimal() and len(token) < 100:
        return int(tokens.take())
    if not _KEYWORD.fullmatch(token):
        raise tokens.unexpected("a prefixed name, an IRI, a literal or )")
    return _construct(tokens, depth)
