"""What each constructor of OWL may hold (https://www.w3.org/TR/owl2-syntax/), which the readers of text check."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import cast

from ontopress.errors import OntopressError, Place, nearest
from ontopress.formats.graph import Blank, Literal, Node
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.owl.axioms import UNQUALIFIED, AnnotatedAxiom, Annotation, Expr, Part
from ontopress.formats.spans import Span
from ontopress.phrases import counted

# The entity that an IRI names in a position of each kind.
ENTITIES = {
    "class": "Class",
    "object": "ObjectProperty",
    "data": "DataProperty",
    "range": "Datatype",
    "datatype": "Datatype",
    "individual": "NamedIndividual",
    "who": "NamedIndividual",
    "annotation": "AnnotationProperty",
    "named": "ObjectProperty",
}
CARDINALITIES = ("MinCardinality", "MaxCardinality", "ExactCardinality")
CHARACTERISTICS = (
    "Functional",
    "InverseFunctional",
    "Reflexive",
    "Irreflexive",
    "Symmetric",
    "Asymmetric",
    "Transitive",
)

# For each kind of position, the constructs that may fill it, with the kinds of their own parts.
# Where the grammar asks for two or more, one is taken too, since the OWL API writes that.
SHAPES: dict[str, dict[str, str]] = {
    "entity": dict.fromkeys(ENTITIES.values(), "iri"),
    "object": {"ObjectInverseOf": "named"},
    "chain": {"ObjectPropertyChain": "object+"},
    "class": {
        "ObjectIntersectionOf": "class*",
        "ObjectUnionOf": "class*",
        "ObjectComplementOf": "class",
        "ObjectOneOf": "individual*",
        "ObjectSomeValuesFrom": "object class",
        "ObjectAllValuesFrom": "object class",
        "ObjectHasValue": "object individual",
        "ObjectHasSelf": "object",
        "DataSomeValuesFrom": "data+ range",
        "DataAllValuesFrom": "data+ range",
        "DataHasValue": "data literal",
        **{f"Object{name}": "number object class?" for name in CARDINALITIES},
        **{f"Data{name}": "number data range?" for name in CARDINALITIES},
    },
    "range": {
        "DataIntersectionOf": "range+",
        "DataUnionOf": "range+",
        "DataComplementOf": "range",
        "DataOneOf": "literal*",
        "DatatypeRestriction": "datatype facet+",
    },
    "facet": {"Facet": "iri literal"},
    "key": {"ObjectKey": "object", "DataKey": "data"},
    "who": {"Variable": "iri"},
    "what": {"Variable": "iri"},
    "body": {"Body": "atom*"},
    "head": {"Head": "atom*"},
    "atom": {
        "ClassAtom": "class who",
        "DataRangeAtom": "range what",
        "ObjectPropertyAtom": "object who who",
        "DataPropertyAtom": "data who what",
        "BuiltInAtom": "iri what*",
        "SameIndividualAtom": "who who",
        "DifferentIndividualsAtom": "who who",
    },
    "header": {"Import": "iri", "Annotation": "annotation value"},
    "axiom": {
        "Declaration": "entity",
        "SubClassOf": "class class",
        "EquivalentClasses": "class+",
        "DisjointClasses": "class+",
        "DisjointUnion": "class class+",
        "HasKey": "class key*",
        "SubObjectPropertyOf": "object object",
        "SubPropertyChainOf": "chain object",
        "EquivalentObjectProperties": "object+",
        "DisjointObjectProperties": "object+",
        "InverseObjectProperties": "object object",
        "ObjectPropertyDomain": "object class",
        "ObjectPropertyRange": "object class",
        **{f"{name}ObjectProperty": "object" for name in CHARACTERISTICS},
        "SubDataPropertyOf": "data data",
        "EquivalentDataProperties": "data+",
        "DisjointDataProperties": "data+",
        "DataPropertyDomain": "data class",
        "DataPropertyRange": "data range",
        "FunctionalDataProperty": "data",
        "DatatypeDefinition": "datatype range",
        "SameIndividual": "individual+",
        "DifferentIndividuals": "individual+",
        "ClassAssertion": "class individual",
        "ObjectPropertyAssertion": "object individual individual",
        "NegativeObjectPropertyAssertion": "object individual individual",
        "DataPropertyAssertion": "data individual literal",
        "NegativeDataPropertyAssertion": "data individual literal",
        "AnnotationAssertion": "annotation subject value",
        "SubAnnotationPropertyOf": "annotation annotation",
        "AnnotationPropertyDomain": "annotation iri",
        "AnnotationPropertyRange": "annotation iri",
        "DLSafeRule": "body head",
    },
}
_SYNTAX_NAMES = {"Facet": "FacetRestriction", "SubPropertyChainOf": "SubObjectPropertyOf"}
_SHAPE_OF = {name: shape.split() for shapes in SHAPES.values() for name, shape in shapes.items()}
_LEAVES: dict[type, frozenset[str]] = {
    str: frozenset([*ENTITIES, "iri", "subject", "value"]),
    Blank: frozenset(["individual", "who", "subject", "value"]),
    Literal: frozenset(["literal", "what", "value"]),
    int: frozenset(["number"]),
}
_WORDS = {
    "object": "an object property",
    "named": "an object property's name",
    "data": "a data property",
    "key": "properties in brackets",
    "annotation": "an annotation property",
    "range": "a data range",
    "who": "an individual or a variable",
    "what": "a literal or a variable",
    "iri": "an IRI",
    "subject": "an IRI or an anonymous individual",
    "individual": "an individual",
    "entity": "an entity such as Class(...)",
    "atom": "an atom",
}


def kinds_of(op: str, count: int) -> Sequence[str] | None:
    """The kind of each part of a constructor with so many parts; None if it cannot have that many."""
    shape = _SHAPE_OF[op]
    spare = count - len(shape)
    kinds: list[str] = []
    for kind in shape:
        if kind[-1] not in "?*+":
            kinds.append(kind)
        elif {"?": spare in (-1, 0), "*": spare >= -1, "+": spare >= 0}[kind[-1]]:
            kinds += [kind[:-1]] * (1 + spare)
        else:
            return None
    return kinds if len(kinds) == count else None


def checked(op: str, parts: Sequence[Part], place: Place | None) -> Expr:
    """From the parts as a file states them: annotations may lead them, and an IRI may be wrapped in its entity."""
    if op not in _SHAPE_OF:
        meant = nearest(op, _SHAPE_OF)
        raise OntopressError(f"{op} is not part of OWL 2", place, f"write {meant}" if meant else "")
    annotations = _leading_annotations(parts) if op in SHAPES["axiom"] or op == "Annotation" else []
    rest = list(parts[len(annotations) :])
    if op == "SubObjectPropertyOf" and rest and isinstance(rest[0], Expr) and rest[0].op in SHAPES["chain"]:
        op = "SubPropertyChainOf"
    name = _SYNTAX_NAMES.get(op, op)
    if (kinds := kinds_of(op, len(rest))) is None:
        wanted = ", ".join(_in_words(kind.rstrip("?*+")) for kind in _SHAPE_OF[op])
        raise OntopressError(f"{name} has {counted(len(rest), 'part')}, but takes {wanted}", place)
    for at, (part, kind) in enumerate(zip(rest, kinds, strict=True)):
        if isinstance(part, Expr) and part.op == ENTITIES.get(kind):
            rest[at] = part.args[0]
        elif not (part.op in SHAPES.get(kind, ()) if isinstance(part, Expr) else kind in _LEAVES[type(part)]):
            raise OntopressError(f"part {at + 1} of {name} must be {_in_words(kind)}, not {_sketch(part)}", place)
    if op.endswith("Cardinality") and len(rest) == 2:
        rest.append(UNQUALIFIED)
    return Expr(op, (*annotations, *rest))


def as_axiom(part: Expr, place: Place, span: Span) -> AnnotatedAxiom:
    """What was `checked`, if it may stand alone, with its annotations apart."""
    if part.op not in SHAPES["axiom"] and part.op not in SHAPES["header"]:
        raise OntopressError(f"{part.op} is no axiom, and cannot stand alone", place)
    leading = _leading_annotations(part.args)
    expr = Expr(part.op, part.args[len(leading) :])
    return AnnotatedAxiom(expr, tuple(map(_as_annotation, leading)), place.line or 0, span)


def as_written(expr: Expr) -> Expr:
    """With the name and the parts that the syntaxes give it."""
    if expr.op.endswith("Cardinality") and expr.args[2] == UNQUALIFIED:
        return Expr(expr.op, expr.args[:2])
    if expr.op == "HasKey":
        keys = sorted(cast(tuple[Expr, ...], expr.args[1:]), key=lambda key: key.op == "DataKey")
        return Expr(expr.op, (expr.args[0], *keys))
    return Expr(_SYNTAX_NAMES[expr.op], expr.args) if expr.op in _SYNTAX_NAMES else expr


def entities_in(expr: Expr) -> Iterator[tuple[str, str]]:
    """Each name, after the entity that its position makes it, such as "Class"."""
    for part, kind in zip(expr.args, kinds_of(expr.op, len(expr.args)) or (), strict=True):
        if isinstance(part, Expr):
            yield from entities_in(part)
        elif isinstance(part, str) and part != UNQUALIFIED and (kind in ENTITIES or expr.op in SHAPES["entity"]):
            yield ENTITIES.get(kind, expr.op), part


def is_count(text: str) -> bool:
    """Whether it can be a cardinality. `int` takes other scripts' digits too, and refuses very long numbers."""
    return text.isascii() and text.isdecimal() and len(text) < 100


def typed_literal(text: str, datatype: str) -> Literal:
    """rdf:PlainLiteral is OWL's name for a text with or without a language, which follows the last @."""
    if datatype == RDF.PlainLiteral and "@" in text:
        plain, _, language = text.rpartition("@")
        if not language or (language.isascii() and language.replace("-", "").isalnum() and language[0].isalpha()):
            return Literal(plain, language.lower())
    return Literal(text, "", "" if datatype in (XSD.string, RDF.PlainLiteral) else datatype)


def _leading_annotations(parts: Sequence[Part]) -> list[Expr]:
    return cast(list[Expr], list(takewhile(lambda part: isinstance(part, Expr) and part.op == "Annotation", parts)))


def _as_annotation(expr: Expr) -> Annotation:
    predicate, value = expr.args[-2:]
    return Annotation(str(predicate), cast(Node, value), tuple(map(_as_annotation, _leading_annotations(expr.args))))


def _in_words(kind: str) -> str:
    return _WORDS.get(kind, f"a {kind}")


def _sketch(part: Part) -> str:
    if isinstance(part, Expr):
        return part.op
    if isinstance(part, Literal):
        return f'"{part.text[:40]}"'
    return "an anonymous individual" if isinstance(part, Blank) else f"<{part}>" if isinstance(part, str) else str(part)
