"""Turns the question whether an axiom follows into the question whether denying it is a contradiction."""

import itertools
from collections.abc import Iterator, Sequence

from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.axioms import Axiom, Expr, Part, nested
from ontopress.model.hierarchy import equivalent_groups
from ontopress.model.property_links import chain_links
from ontopress.reasoning.engines.messages import PROBE, Denial
from ontopress.reasoning.signature import STRANGER

_X, _Y, _Z = (f"{STRANGER}{name}" for name in "xyz")
# A datatype property for just the value that a counterexample needs.
_WITNESS = f"{PROBE}witness"


class UntestableError(Exception):
    """Its text says why the axiom cannot be put to the reasoner."""


def claims(axioms: Sequence[Axiom]) -> list[tuple[Axiom, ...]]:
    """Each axiom by itself, but those that share an unnamed individual together: they say that there is such a one."""
    links: dict[int | Blank, list[int | Blank]] = {number: [] for number in range(len(axioms))}
    for number, axiom in enumerate(axioms):
        for blank in _blanks(axiom.expr):
            links[number].append(blank)
            links.setdefault(blank, []).append(number)
    groups = (sorted(each for each in group if isinstance(each, int)) for group in equivalent_groups(links))
    return [tuple(axioms[number] for number in group) for group in sorted(groups)]


def denials_of(claim: Sequence[Axiom]) -> tuple[Denial, ...]:
    """All the ways in which the claim could be false. It follows if each of them is a contradiction."""
    if not (blanks := _blanks(claim[0].expr)):
        return tuple(_denials(claim[0].expr))
    facts = [axiom.expr for axiom in claim]
    described = _rolled_up(blanks[0], facts, set())
    if facts or _blanks(described):
        raise UntestableError("an unnamed individual stands inside a class expression")
    return ((_expr("SubClassOf", described, OWL.Nothing),),)


def _blanks(part: Part) -> list[Blank]:
    return [each for each in nested(part) if isinstance(each, Blank)]


def _expr(op: str, *args: Part) -> Expr:
    return Expr(op, args)


def _not(class_: Part) -> Expr:
    return _expr("ObjectComplementOf", class_)


def _inverse(property_: Part) -> Part:
    return property_.args[0] if isinstance(property_, Expr) else _expr("ObjectInverseOf", property_)


def _member(*classes: Part) -> Denial:
    return tuple(_expr("ClassAssertion", each, _X) for each in classes)


def _link(property_: Part, subject: Part = _X, value: Part = _Y) -> Expr:
    return _expr("ObjectPropertyAssertion", property_, subject, value)


def _no_link(property_: Part, subject: Part = _X, value: Part = _Y) -> Expr:
    return _expr("NegativeObjectPropertyAssertion", property_, subject, value)


def _denials(axiom: Expr) -> Iterator[Denial]:
    op, args = axiom
    if op.startswith("Equivalent"):
        inclusion = {"EquivalentClasses": "SubClassOf", "EquivalentDataProperties": "SubDataPropertyOf"}
        for pair in itertools.pairwise([*args, args[0]]):
            yield from _denials(Expr(inclusion.get(op, "SubObjectPropertyOf"), pair))
    elif op == "DisjointUnion":
        yield from _denials(_expr("EquivalentClasses", args[0], Expr("ObjectUnionOf", args[1:])))
        yield from _denials(Expr("DisjointClasses", args[1:]))
    elif op in ("InverseObjectProperties", "SymmetricObjectProperty"):
        yield from _denials(_expr("EquivalentObjectProperties", args[0], _inverse(args[-1])))
    elif op.startswith(("Disjoint", "Different", "Same")):
        yield from (_denial(op, *pair) for pair in itertools.combinations(args, 2))
    elif op == "DatatypeDefinition":
        for one, other in (args, args[::-1]):
            difference = _expr("DataIntersectionOf", one, _expr("DataComplementOf", other))
            yield _member(_expr("DataSomeValuesFrom", _WITNESS, difference))
    else:
        yield _denial(op, *args)


def _denial(op: str, *args: Part) -> Denial:
    one, other = args[0], args[-1]
    has_witness = _member(_expr("DataSomeValuesFrom", _WITNESS, RDFS.Literal))
    match op:
        case "SubClassOf":
            return _member(one, _not(other))
        case "DisjointClasses":
            return _member(one, other)
        case "ObjectPropertyDomain":
            return _link(one), *_member(_not(other))
        case "ObjectPropertyRange":
            return _link(one, _Y, _X), *_member(_not(other))
        case "SubObjectPropertyOf":
            return _link(one), _no_link(other)
        case "SubPropertyChainOf" | "TransitiveObjectProperty":
            links = chain_links(Expr(op, args)) if len(args) > 1 else (one, one)
            stops = [f"{STRANGER}{number}" for number in range(len(links) + 1)]
            return *map(_link, links, stops, stops[1:]), _no_link(other, stops[0], stops[-1])
        case "DisjointObjectProperties":
            return _link(one), _link(other)
        case "AsymmetricObjectProperty":
            return _link(one), _link(one, _Y, _X)
        case "ReflexiveObjectProperty":
            return (_no_link(one, _X, _X),)
        case "IrreflexiveObjectProperty":
            return (_link(one, _X, _X),)
        case "FunctionalObjectProperty":
            return _link(one), _link(one, _X, _Z), _expr("DifferentIndividuals", _Y, _Z)
        case "InverseFunctionalObjectProperty":
            return _denial("FunctionalObjectProperty", _inverse(one))
        case "DataPropertyDomain":
            return _member(_expr("DataSomeValuesFrom", one, RDFS.Literal), _not(other))
        case "DataPropertyRange":
            return _member(_not(_expr("DataAllValuesFrom", one, other)))
        case "FunctionalDataProperty":
            return _member(_expr("DataMinCardinality", 2, one, RDFS.Literal))
        case "SubDataPropertyOf" | "DisjointDataProperties":
            wanted = "DisjointDataProperties" if op == "SubDataPropertyOf" else "SubDataPropertyOf"
            return *has_witness, _expr("SubDataPropertyOf", _WITNESS, one), _expr(wanted, _WITNESS, other)
        case "ClassAssertion":
            return (_expr(op, _not(one), other),)
        case "SameIndividual":
            return (_expr("DifferentIndividuals", one, other),)
        case "DifferentIndividuals":
            return (_expr("SameIndividual", one, other),)
        case "ObjectPropertyAssertion" | "DataPropertyAssertion":
            return (Expr(f"Negative{op}", args),)
        case "NegativeObjectPropertyAssertion" | "NegativeDataPropertyAssertion":
            return (Expr(op.removeprefix("Negative"), args),)
    raise UntestableError("the reasoner cannot test a key that the ontology does not state")


def _rolled_up(individual: Part, facts: list[Expr], seen: set[Part]) -> Part:
    """The class of what is as the facts say that the individual is. It takes those that it uses out of the list."""
    if not isinstance(individual, Blank):
        return _expr("ObjectOneOf", individual)
    if individual in seen:
        raise UntestableError("its unnamed individuals are linked in a circle")
    seen.add(individual)
    classes: list[Part] = [OWL.Thing]
    while fact := next((each for each in facts if individual in each.args), None):
        facts.remove(fact)
        classes += _said_by(fact, individual, facts, seen)
    return Expr("ObjectIntersectionOf", tuple(classes))


def _said_by(fact: Expr, individual: Blank, facts: list[Expr], seen: set[Part]) -> Iterator[Part]:
    op, args = fact
    is_denied = op.startswith(("Negative", "Different"))
    if is_denied and len(_blanks(fact)) > 1:
        raise UntestableError("it denies a link between two unnamed individuals")
    said: list[Part]
    if op == "ClassAssertion":
        said = [args[0]]
    elif op.endswith("DataPropertyAssertion"):
        said = [_expr("DataHasValue", args[0], args[2])]
    elif op.endswith("ObjectPropertyAssertion"):
        way, other = (args[0], args[2]) if args[1] == individual else (_inverse(args[0]), args[1])
        said = [_expr("ObjectSomeValuesFrom", way, _rolled_up(other, facts, seen))]
    else:
        said = [_rolled_up(each, facts, seen) for each in args if each != individual]
    yield from map(_not, said) if is_denied else said
