"""What goes to the reasoner's process and comes back, and its form in JSON, which the cache keeps."""

from enum import StrEnum, auto
from typing import Any, NamedTuple

from msgspec import Struct
from msgspec.structs import astuple

from ontopress.formats.graph import Blank, Literal, Triple
from ontopress.formats.owl.axioms import Axiom, Expr, Expression, Unread

WITNESS_NAMESPACE = "https://example.org/record/"
# The names that the reasoner makes up begin so.
PROBE = "urn:ontopress:"
HERMIT = ("HermiT", "1.3.8")
GAVE_UP = "HermiT gave up after the most steps that it may take"

# Axioms that together say that something does not follow.
Denial = tuple[Expr, ...]


class Goal(StrEnum):
    """How far a task goes."""

    CONSISTENCY = auto()
    HIERARCHY = auto()
    EXPLANATIONS = auto()


class Task(NamedTuple):
    """`upstream` is None for an ontology alone, and `terms` are those of upstream's that it uses.

    `engine` is "auto", "hermit" or "fast". `declared` are the sorts and IRIs of terms, which may be in no axiom. With a
    `focus`, only those terms and what bears on them are classified. Each of the `claims` is given by its denials.
    """

    axioms: tuple[Axiom, ...]
    upstream: tuple[Axiom, ...] | None = None
    namespaces: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    engine: str = "auto"
    declared: tuple[tuple[str, str], ...] = ()
    goal: Goal = Goal.EXPLANATIONS
    focus: tuple[str, ...] = ()
    claims: tuple[tuple[Denial, ...], ...] = ()
    explains_claims: bool = False


class Ruling(NamedTuple):
    """Whether a claim follows, and from which axioms; or why that is not known."""

    holds: bool | None
    why: tuple[Axiom, ...] = ()
    failure: str = ""


class ClassLinks(NamedTuple):
    """What an engine finds: links from which the hierarchy of classes follows, and the unsatisfiable ones."""

    parents: dict[str, list[str]]
    empty: set[str]


class Cause(NamedTuple):
    """A minimal set of axioms that makes `terms` unsatisfiable or equivalent; with no term, the ontology inconsistent.

    `followers` are unsatisfiable only because of it, each with the axiom that leads there.
    """

    terms: tuple[str, ...]
    axioms: tuple[Axiom, ...]
    followers: tuple[tuple[str, Axiom], ...] = ()


class Feature(NamedTuple):
    """Something that a record can say of a resource: its "type", or that it is the "subject" or "object" of `term`."""

    term: str
    role: str
    is_data: bool = False


class UpstreamConflict(NamedTuple):
    """No resource can have a feature from each side. With one side, none can have all of its features."""

    sides: tuple[tuple[Feature, ...], ...]
    example: tuple[Feature, ...]
    axioms: tuple[Axiom, ...]
    witness: tuple[Triple, ...]
    equivalences: tuple[Axiom, ...]


class Narrowing(NamedTuple):
    """`aspect` is "super-class", "domain", "range" or "inverse". `through` is the axiom that brings it about."""

    term: str
    aspect: str
    gained: tuple[Expression, ...]
    through: Axiom | None


class Answer(NamedTuple):
    """It is sent again each time it grows, so that a time-out loses only what was not yet known.

    `entailed` has only the direct links of each hierarchy. `classifiers` are names and versions. `obstacles` are the
    axioms that kept the hierarchy from being proved complete. Of the `rulings`, only new ones are sent.
    """

    consistent: bool | None = None
    classified: bool = False
    final: bool = False
    failure: str = ""
    left_out: tuple[Unread, ...] = ()
    entailed: tuple[Triple, ...] = ()
    classifiers: tuple[tuple[str, str], ...] = ()
    obstacles: tuple[Axiom, ...] = ()
    unsatisfiable: tuple[str, ...] = ()
    causes: tuple[Cause, ...] = ()
    equivalences: tuple[Cause, ...] = ()
    conflicts: tuple[UpstreamConflict, ...] = ()
    narrowings: tuple[Narrowing, ...] = ()
    rulings: tuple[Ruling, ...] = ()


_RECORDS: dict[str, Any] = {
    record.__name__: record
    for record in (Cause, Feature, UpstreamConflict, Narrowing, Ruling, Answer, Axiom, Expr, Unread, Blank, Literal)
}


def pack(value: object) -> Any:
    if not isinstance(value, tuple | Struct):
        return value
    parts = list(map(pack, value if isinstance(value, tuple) else astuple(value)))
    return parts if type(value) is tuple else {type(value).__name__: parts}


def unpack(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(unpack, value))
    if isinstance(value, dict):
        ((name, parts),) = value.items()
        return _RECORDS[name](*unpack(parts))
    return value
