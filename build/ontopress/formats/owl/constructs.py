"""OWL's axioms and expressions as trees, and what each may hold (https://www.w3.org/TR/owl2-syntax/).

A construct has its name in functional syntax and OWL/XML. Every reader makes these, and every writer takes them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from ontopress.errors import OntopressError, Place, nearest
from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.names import RDF, XSD


@dataclass(slots=True, unsafe_hash=True)
class Construct:
    name: str
    parts: tuple["Part", ...]
    annotations: tuple["Construct", ...] = ()
    line: int = field(default=0, compare=False)


Part = Construct | str | Blank | Literal | int


@dataclass
class OwlOntology:
    iri: str | None = None
    version_iri: str | None = None
    imports: list[Construct] = field(default_factory=list)
    annotations: list[Construct] = field(default_factory=list)
    axioms: list[Construct] = field(default_factory=list)
    line: int = field(default=1, compare=False)

    def add(self, construct: Construct, place: Place) -> None:
        if construct.name not in SHAPES["axiom"] and construct.name not in ("Import", "Annotation"):
            raise OntopressError(f"{construct.name} is no axiom, and cannot stand alone", place.at(construct.line))
        {"Import": self.imports, "Annotation": self.annotations}.get(construct.name, self.axioms).append(construct)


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
    "chain": "ObjectProperty",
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
    "chain": {"ObjectInverseOf": "named", "ObjectPropertyChain": "object+"},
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
    "facet": {"FacetRestriction": "iri literal"},
    "objects": {"ObjectKeys": "object*"},
    "datas": {"DataKeys": "data*"},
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
        "HasKey": "class objects datas",
        "SubObjectPropertyOf": "chain object",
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
_SHAPE_OF = {name: shape for shapes in SHAPES.values() for name, shape in shapes.items()}
_LEAVES: dict[type, frozenset[str]] = {
    str: frozenset([*ENTITIES, "iri", "subject", "value"]),
    Blank: frozenset(["individual", "who", "subject", "value"]),
    Literal: frozenset(["literal", "what", "value"]),
    int: frozenset(["number"]),
}
_WORDS = {
    "object": "an object property",
    "chain": "an object property",
    "named": "an object property's name",
    "objects": "object properties in brackets",
    "data": "a data property",
    "datas": "data properties in brackets",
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


@cache
def kinds_of(name: str, count: int) -> tuple[str, ...] | None:
    """The kind of each part of a construct with so many parts; None if it cannot have that many."""
    shape = _SHAPE_OF[name].split()
    spare = count - len(shape)
    kinds: list[str] = []
    for kind in shape:
        allowed = {"?": spare in (-1, 0), "*": spare >= -1, "+": spare >= 0}.get(kind[-1])
        kinds += [kind[:-1]] * (1 + spare) if allowed else [kind.rstrip("?*+")]
    return tuple(kinds) if len(kinds) == count else None


def checked(name: str, parts: Sequence[Part], place: Place) -> Construct:
    """The construct as a file states it: its annotations lead its parts, and an IRI may be wrapped in its entity."""
    if name not in _SHAPE_OF:
        meant = nearest(name, _SHAPE_OF)
        raise OntopressError(f"{name} is not part of OWL 2", place, f"write {meant}" if meant else "")
    annotations: list[Construct] = []
    for part in parts if name in SHAPES["axiom"] or name == "Annotation" else ():
        if not (isinstance(part, Construct) and part.name == "Annotation"):
            break
        annotations.append(part)
    rest = list(parts[len(annotations) :])
    if (kinds := kinds_of(name, len(rest))) is None:
        wanted = ", ".join(_in_words(kind.rstrip("?*+")) for kind in _SHAPE_OF[name].split())
        raise OntopressError(f"{name} has {len(rest)} part{'s' * (len(rest) != 1)}, but takes {wanted}", place)
    for at, (part, kind) in enumerate(zip(rest, kinds, strict=True)):
        if isinstance(part, Construct) and part.name == ENTITIES.get(kind):
            rest[at] = part.parts[0]
        elif not (part.name in SHAPES.get(kind, ()) if isinstance(part, Construct) else kind in _LEAVES[type(part)]):
            raise OntopressError(f"part {at + 1} of {name} must be {_in_words(kind)}, not {_sketch(part)}", place)
    return Construct(name, tuple(rest), tuple(annotations), place.line or 0)


def typed_literal(text: str, datatype: str) -> Literal:
    """rdf:PlainLiteral is OWL's name for a text with or without a language, which follows the last @."""
    if datatype == RDF.PlainLiteral and "@" in text:
        plain, _, language = text.rpartition("@")
        if not language or (language.isascii() and language.replace("-", "").isalnum() and language[0].isalpha()):
            return Literal(plain, language.lower())
    return Literal(text, "", "" if datatype in (XSD.string, RDF.PlainLiteral) else datatype)


def _in_words(kind: str) -> str:
    return _WORDS.get(kind, f"a {kind}")


def _sketch(part: Part) -> str:
    if isinstance(part, Construct):
        return part.name
    if isinstance(part, Literal):
        return f'"{part.text[:40]}"'
    return "an anonymous individual" if isinstance(part, Blank) else f"<{part}>" if isinstance(part, str) else str(part)
