"""Class expressions and axioms, shaped as in OWL's functional syntax (https://www.w3.org/TR/owl2-syntax/)."""

from collections.abc import Iterator
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Triple


class Expr(NamedTuple):
    """`op` is the constructor's name, such as "ObjectUnionOf" or "SubClassOf". A named entity is its IRI."""

    op: str
    args: tuple["Part", ...]


Part = str | int | Blank | Literal | Expr
Expression = str | Expr


class Axiom(NamedTuple):
    expr: Expr
    triple: Triple


class Unread(NamedTuple):
    """A logical statement that is no OWL 2 DL axiom, or that the reasoner cannot use."""

    triple: Triple
    reason: str
    mend: str


def nested(part: Part) -> Iterator[Part]:
    """The part and all that is inside it."""
    yield part
    if isinstance(part, Expr):
        for argument in part.args:
            yield from nested(argument)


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
