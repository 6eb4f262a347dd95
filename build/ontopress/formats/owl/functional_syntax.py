"""Functional syntax (https://www.w3.org/TR/owl2-syntax/), with the SWRL rules that the OWL API adds to it."""

import re
from collections.abc import Callable, Sequence

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.axioms import AnnotatedAxiom, Annotation, Expr, OwlDocument, Part
from ontopress.formats.owl.grammar import as_axiom, as_written, checked, is_count
from ontopress.formats.owl.to_triples import as_triples
from ontopress.formats.owl.tokens import GAP, STRING, Tokens, literal_text, short_names
from ontopress.formats.spans import Token

_TOKEN = re.compile(rf'{GAP}({STRING}|<[^<>\n]*>|\^\^|(?:[^\s()<>"=^#\\]++|\\.)++|.|\Z)', re.DOTALL)
_KEYWORD = re.compile(r"[A-Za-z]+")
_KEYS = ("ObjectKey", "DataKey")
# As the OWL API wrote them before version 4.
_OLD_NAMES = {"SameAsAtom": "SameIndividualAtom", "DifferentFromAtom": "DifferentIndividualsAtom"}


def read_functional(text: str, place: Place, base: str | None) -> Document:
    return as_triples(parse_functional(text, place, base), place)


def parse_functional(text: str, place: Place, base: str | None, written: list[Token] | None = None) -> OwlDocument:
    """The text begins at the place's line. `written` gathers its IRIs and literals."""
    tokens = Tokens(text, _TOKEN, place, base, written)
    while tokens.skip("Prefix"):
        tokens.expect("(")
        tokens.declare_prefix("=")
        tokens.expect(")")
    line, axioms = tokens.line, []
    tokens.expect("Ontology")
    tokens.expect("(")
    iri, version_iri = (
        None if tokens.next == ")" or _KEYWORD.fullmatch(tokens.next) else tokens.iri() for _ in range(2)
    )
    while not tokens.skip(")"):
        if not _KEYWORD.fullmatch(tokens.next):
            raise tokens.unexpected("an axiom or the closing bracket of the ontology")
        here, start = tokens.here(), tokens.start
        axioms.append(as_axiom(_construct(tokens, 0), here, (start, tokens.end)))
    if tokens.next:
        raise tokens.unexpected("the end of the file", "look for a closing bracket too many before this line")
    return OwlDocument(iri, version_iri, axioms, tokens.prefixes, line)


def _construct(tokens: Tokens, depth: int) -> Expr:
    tokens.limit_depth(depth)
    place, name = tokens.here(), tokens.take()
    if not tokens.skip("("):
        raise tokens.unexpected(f"( after {name}", f"if it is the name of a term, write :{name}")
    parts: list[Part] = []
    keys = list(_KEYS) if name == "HasKey" else []
    while not tokens.skip(")"):
        if keys and tokens.skip("("):
            key = keys.pop(0)
            while not tokens.skip(")"):
                parts.append(checked(key, [_part(tokens, depth + 1)], place))
        else:
            parts.append(_part(tokens, depth + 1))
    if name == "DatatypeRestriction":
        parts[1:] = [checked("Facet", parts[at : at + 2], place) for at in range(1, len(parts), 2)]
    return checked(_OLD_NAMES.get(name, name), parts, place)


def _part(tokens: Tokens, depth: int) -> Part:
    token = tokens.next
    if token.startswith('"'):
        return tokens.literal()
    if ":" in token or token.startswith("<"):
        return tokens.resource()
    if is_count(token):
        return int(tokens.take())
    if not _KEYWORD.fullmatch(token):
        raise tokens.unexpected("a prefixed name, an IRI, a literal or )")
    return _construct(tokens, depth)


def write_functional(document: OwlDocument, prefixes: Prefixes | None) -> str:
    """One axiom a line. Without prefixes, every IRI is whole."""
    name = short_names(prefixes) if prefixes else "<{}>".format
    lines = [f"Prefix({prefix}:=<{namespace}>)" for prefix, namespace in document.prefixes.items()]
    lines += ["", "Ontology(" + "\n".join(f"<{iri}>" for iri in (document.iri, document.version_iri) if iri)]
    lines += [f"Import(<{iri}>)" for iri in document.imports]
    lines += [*(functional_text(each, name) for each in document.annotations), ""]
    lines += [*(functional_text(each, name) for each in document.body), ")"]
    return "\n".join(lines) + "\n"


def functional_text(axiom: AnnotatedAxiom, name: Callable[[str], str]) -> str:
    """`name` writes an IRI."""
    return _written(axiom.expr, name, axiom.annotations)


def _written(part: Part, name: Callable[[str], str], annotations: Sequence[Annotation] = ()) -> str:
    if isinstance(part, str):
        return name(part)
    if isinstance(part, Literal):
        return literal_text(part, name)
    if not isinstance(part, Expr):
        return f"_:{part.label}" if isinstance(part, Blank) else str(part)
    op, args = as_written(part)
    inner = [_written(Expr("Annotation", each[:2]), name, each.annotations) for each in annotations]
    if op == "HasKey":
        inner.append(_written(args[0], name))
        keys = [key for key in args[1:] if isinstance(key, Expr)]
        inner += [f"({' '.join(_written(key.args[0], name) for key in keys if key.op == kind)})" for kind in _KEYS]
    else:
        inner += [_written(each, name) for each in args]
    return " ".join(inner) if op == "FacetRestriction" else f"{op}({' '.join(inner)})"
