"""Class expressions and axioms, shaped as in OWL's functional syntax (https://www.w3.org/TR/owl2-syntax/).

Every reader of OWL makes these values, and the reasoner, the diff, the site and the writers take them. grammar.py says
what each constructor may hold.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Node, Triple
from ontopress.formats.graph.names import OWL, RDFS, Namespace
from ontopress.formats.spans import Span

SWRL = Namespace("http://www.w3.org/2003/11/swrl#")
SWRL_BUILT_INS = Namespace("http://www.w3.org/2003/11/swrlb#")
# In a document, the filler of a cardinality that states none. A reasoner gets owl:Thing or rdfs:Literal instead.
UNQUALIFIED = RDFS.Resource
# How the names of the axioms begin whose terms may stand in any order.
SYMMETRIC = ("Equivalent", "DisjointClasses", "DisjointObject", "DisjointData", "InverseObject", "Same", "Different")


class Expr(NamedTuple):
    """`op` is the constructor's name, such as "ObjectUnionOf" or "SubClassOf". A named entity is its IRI."""

    op: str
    args: tuple["Part", ...]


Part = str | int | Blank | Literal | Expr
Expression = str | Expr


class Axiom(NamedTuple):
    """A logical axiom of a graph, with the triple that states it."""

    expr: Expr
    triple: Triple


class Unread(NamedTuple):
    """A logical statement that is no OWL 2 DL axiom, or that the reasoner cannot use."""

    triple: Triple
    reason: str
    mend: str


class Variable(NamedTuple):
    iri: str


class Atom(NamedTuple):
    """Of a rule. `kind` is its type, such as swrl:ClassAtom. An atom of sameness or difference has no predicate."""

    kind: str
    predicate: Part | None
    arguments: tuple[Node | Variable, ...]


class Annotation(NamedTuple):
    predicate: str
    value: Node
    annotations: tuple["Annotation", ...] = ()


class AnnotatedAxiom(NamedTuple):
    """An axiom as a document states it. An "Import" and an "Annotation" of the ontology count as axioms here."""

    expr: Expr
    annotations: tuple[Annotation, ...] = ()
    line: int = 0
    span: Span = (0, 0)


@dataclass(frozen=True)
class OwlDocument:
    """All that a file in one of OWL's syntaxes holds. `line` is that of its header."""

    iri: str | None
    version_iri: str | None
    axioms: Sequence[AnnotatedAxiom]
    prefixes: Mapping[str, str] = field(default_factory=dict)
    line: int = 1

    @property
    def imports(self) -> list[str]:
        return [str(each.expr.args[0]) for each in self.axioms if each.expr.op == "Import"]

    @property
    def annotations(self) -> list[AnnotatedAxiom]:
        return [each for each in self.axioms if each.expr.op == "Annotation"]

    @property
    def body(self) -> list[AnnotatedAxiom]:
        """The true axioms: declarations first, then the others by the term that they are about."""
        return sorted((each for each in self.axioms if each.expr.op not in ("Import", "Annotation")), key=_order)


def _order(axiom: AnnotatedAxiom) -> tuple[bool, str, str]:
    op, args = axiom.expr
    about = args[1] if op.endswith("Assertion") else args[0]
    if isinstance(about, Expr) and op == "Declaration":
        about = f"{about.op} {about.args[0]}"
    return op != "Declaration", about if isinstance(about, str) else "~", ascii(axiom)


def essence(axiom: AnnotatedAxiom) -> tuple[object, object]:
    """Equal for two axioms that differ only in what a syntax may leave open, such as the order of a union."""
    return _essence(axiom.expr), _essence_of_notes(axiom.annotations)


def _essence(part: Part) -> object:
    if not isinstance(part, Expr):
        return Blank if isinstance(part, Blank) else part
    op, args = part
    if op.endswith("Cardinality") and args[2] in (OWL.Thing, RDFS.Literal, UNQUALIFIED):
        args = args[:2]
    is_set = op.startswith(SYMMETRIC) or op.endswith(("IntersectionOf", "UnionOf", "HasKey"))
    return op.replace("Data", "Object"), (frozenset if is_set else tuple)(map(_essence, args))


def _essence_of_notes(annotations: Sequence[Annotation]) -> object:
    found = ((predicate, _essence(value), _essence_of_notes(inner)) for predicate, value, inner in annotations)
    return frozenset(found) if annotations else None


def nested(part: Part) -> list[Part]:
    """The part and all that is inside it."""
    found = [part]
    for argument in part.args if isinstance(part, Expr) else ():
        found += nested(argument) if isinstance(argument, Expr) else (argument,)
    return found


def iris_in(part: Part) -> list[str]:
    return list(dict.fromkeys(each for each in nested(part) if isinstance(each, str)))


def alternatives(expression: Part) -> list[Part]:
    """The members of a union, however nested; anything else is its own one alternative."""
    if isinstance(expression, Expr) and expression.op in ("ObjectUnionOf", "DataUnionOf"):
        return [each for member in expression.args for each in alternatives(member)]
    return [expression]


def conjuncts(expression: Part) -> list[Part]:
    """The members of an intersection, however nested; anything else is its own one conjunct."""
    if isinstance(expression, Expr) and expression.op in ("ObjectIntersectionOf", "DataIntersectionOf"):
        return [each for member in expression.args for each in conjuncts(member)]
    return [expression]
