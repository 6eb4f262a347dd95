"""Searches all models of a given size, with a SAT solver (https://www.w3.org/TR/owl2-direct-semantics/).

A model proves that an ontology is consistent, and that what it breaks does not follow. Finding none proves nothing.
"""

import itertools

from pysat.solvers import Minisat22

from judges.data_values import SPACES, is_in, value_of
from judges.random_ontologies import BOTTOM, INDIVIDUALS, NOTHING, THING, TOP, parts

_TRUE = 1
_OF_SPACE = {name: space for space, values in SPACES.items() for each in values for name in each.datatypes}


class Models:
    """Methods give a variable of the solver that is true exactly where what they stand for is; minus is "not"."""

    def __init__(self, axioms, size, questions=()):
        self.things = range(size)
        self.values = _values_for([*axioms, *questions])
        self._solver = Minisat22(bootstrap_with=[[_TRUE]])
        self._variables = {"true": _TRUE}
        for name in INDIVIDUALS:
            places = [self._variable(name, thing) for thing in self.things]
            self._solver.append_formula([places, *([-a, -b] for a, b in itertools.combinations(places, 2))])
        for axiom in axioms:
            self._solver.add_clause([self.holds(axiom)])

    def exist(self):
        return self._solver.solve()

    def refutes(self, axiom):
        return self._solver.solve([-self.holds(axiom)])

    def _variable(self, *meaning):
        return self._variables.setdefault(meaning, len(self._variables) + 1)

    def all(self, variables):
        members = frozenset(variables) - {_TRUE}
        if -_TRUE in members:
            return -_TRUE
        if len(members) < 2:
            return next(iter(members), _TRUE)
        if (members,) not in self._variables:
            whole = self._variable(members)
            self._solver.append_formula([[whole, *(-each for each in members)], *([-whole, each] for each in members)])
        return self._variable(members)

    def any(self, variables):
        return -self.all(-each for each in variables)

    def at_least(self, count, variables):
        reached = [_TRUE] + [-_TRUE] * count
        for each in variables:
            reached[1:] = [self.any([more, self.all([fewer, each])]) for fewer, more in itertools.pairwise(reached)]
        return reached[count]

    def link(self, property_, thing, other):
        if property_ in (TOP, BOTTOM):
            return _TRUE if property_ == TOP else -_TRUE
        if isinstance(property_, str):
            return self._variable(property_, thing, other)
        op, first, *rest = property_
        if op == "ObjectInverseOf":
            return self.link(first, other, thing)
        further = (op, *rest) if len(rest) > 1 else rest[0]
        return self.any(self.all([self.link(first, thing, x), self.link(further, x, other)]) for x in self.things)

    def member(self, class_, thing):
        if isinstance(class_, str):
            return {THING: _TRUE, NOTHING: -_TRUE}.get(class_) or self._variable(class_, thing)
        op, *args = class_
        if op in ("ObjectIntersectionOf", "ObjectUnionOf", "ObjectOneOf"):
            return (self.all if op == "ObjectIntersectionOf" else self.any)(self.member(each, thing) for each in args)
        if op == "ObjectComplementOf":
            return -self.member(args[0], thing)
        if op == "ObjectHasSelf":
            return self.link(args[0], thing, thing)
        *count, property_, filler = args
        if op.startswith("Data"):
            filler = ("DataOneOf", filler) if op == "DataHasValue" else filler
            fits = [_TRUE if is_in(value, filler) else -_TRUE for value in self.values]
        else:
            fits = [self.member(filler, other) for other in self.things]
        links = [self.link(property_, thing, other) for other in range(len(fits))]
        if op.endswith("AllValuesFrom"):
            return self.all(self.any([-link, fit]) for link, fit in zip(links, fits, strict=True))
        found = [self.all(pair) for pair in zip(links, fits, strict=True)]
        if not count:
            return self.any(found)
        enough = _TRUE if "Max" in op else self.at_least(count[0], found)
        return self.all([enough, _TRUE if "Min" in op else -self.at_least(count[0] + 1, found)])

    def holds(self, axiom):
        op, *args = axiom
        if inclusions := _as_inclusions(op, *args):
            pairs = itertools.product(inclusions, self.things)
            return self.all(self.any([-self.member(below, x), self.member(above, x)]) for (below, above), x in pairs)
        one, other = args[0], args[-1]
        if op == "TransitiveObjectProperty":
            one = ("ObjectPropertyChain", one, one)
        if op.startswith(("Inverse", "Symmetric", "Asymmetric")):
            one = ("ObjectInverseOf", one)
        others = range(len(self.values)) if "Data" in op else self.things
        links = [(self.link(one, x, y), self.link(other, x, y)) for x in self.things for y in others]
        if op.startswith(("Disjoint", "Asymmetric")):
            return self.all(self.any([-a, -b]) for a, b in links)
        if op.startswith(("Inverse", "Equivalent")):
            links += [(b, a) for a, b in links]
        return self.all(self.any([-a, b]) for a, b in links)


def _as_inclusions(op, *args):
    """An individual stands for the class of which it is the one member."""
    family = "Data" if "Data" in op else "Object"
    anything = "rdfs:Literal" if family == "Data" else THING
    one, other = args[0], args[-1]
    match op.replace(family, ""):
        case "SubClassOf":
            return [args]
        case "EquivalentClasses" | "SameIndividual":
            return [args, args[::-1]]
        case "DisjointClasses" | "DifferentIndividuals":
            return [(a, ("ObjectComplementOf", b)) for a, b in itertools.combinations(args, 2)]
        case "DisjointUnion":
            union = ("ObjectUnionOf", *args[1:])
            return [(one, union), (union, one), *_as_inclusions("DisjointClasses", *args[1:])]
        case "ClassAssertion":
            return [(other, one)]
        case "PropertyAssertion":
            return [(args[1], (f"{family}HasValue", one, other))]
        case "NegativePropertyAssertion":
            return [(args[1], ("ObjectComplementOf", (f"{family}HasValue", one, other)))]
        case "PropertyDomain":
            return [((f"{family}SomeValuesFrom", one, anything), other)]
        case "PropertyRange":
            return [(THING, (f"{family}AllValuesFrom", one, other))]
        case "FunctionalProperty":
            return [(THING, (f"{family}MaxCardinality", 1, one, anything))]
        case "InverseFunctionalProperty":
            return [(THING, ("ObjectMaxCardinality", 1, ("ObjectInverseOf", one), THING))]
        case "ReflexiveProperty":
            return [(THING, ("ObjectHasSelf", one))]
        case "IrreflexiveProperty":
            return [(("ObjectHasSelf", one), NOTHING)]
    return []


def _values_for(axioms):
    """Of the values that the axioms cannot tell apart, a few are as good as all."""
    everything = {each for axiom in axioms for each in parts(axiom)}
    if not any(isinstance(each, tuple) and "Data" in each[0] for each in everything):
        return []
    ranges = [
        each for each in everything if each in _OF_SPACE or (type(each) is tuple and each[0] == "DatatypeRestriction")
    ]
    literals = [each for each in everything if isinstance(each, tuple) and each[0] == "Literal"]
    named = {id(value_of(each)) for each in literals}
    alike = {}
    for value in itertools.chain(*SPACES.values()):
        traits = id(value) if id(value) in named else tuple(is_in(value, each) for each in ranges)
        alike.setdefault(traits, []).append(value)
    return [value for group in alike.values() for value in group[:5]]
