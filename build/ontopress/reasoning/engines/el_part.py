"""What can be said of an ontology in the core of OWL 2 EL, which the fast engine takes. All of it follows.

The core has named classes, intersections and existential restrictions, with sub-properties, chains, domains and
ranges. The inverse of a property and a datatype property become object properties, and an individual a class. Any
other class expression becomes a name, of which as much is said as the core can say.
"""

import itertools
from collections.abc import Sequence

from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.axioms import Axiom, Expr, Part, conjuncts
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.property_links import chain_links, directed, flipped, stated_parents
from ontopress.reasoning.engines.messages import PROBE
from ontopress.reasoning.engines.restating import slimmed
from ontopress.reasoning.signature import chains_with_new_ranges, skolem

MEMBER = f"{PROBE}individual:"
# Beyond so many, nothing is tried that would double the engine's work.
MANY_INCLUSIONS = 50_000
_HIERARCHY = ("SubObjectPropertyOf", "SubDataPropertyOf", "EquivalentObjectProperties", "EquivalentDataProperties")
_UNIVERSAL = (OWL.topObjectProperty, OWL.topDataProperty)
_EMPTY = (OWL.bottomObjectProperty, OWL.bottomDataProperty)


def class_of(individual: Part) -> str:
    return f"{MEMBER}{skolem(individual) if isinstance(individual, Blank) else individual}"


class ElPart:
    """`weakened` are the axioms of which something was lost. Without any, the fast engine misses nothing.

    `inclusions` are pairs of a class and one that includes it. `cases` gives, for each name of a union, the names of
    its members. The names that are made up here begin with `scope`, so that those of two parts can be told apart.
    """

    def __init__(self, axioms: Sequence[Axiom], scope: str = "") -> None:
        self.inclusions: list[tuple[Part, Part]] = []
        self.cases: dict[str, list[str]] = {}
        self.weakened: list[Axiom] = []
        self._scope = f"{PROBE}{scope}:"
        self._properties = Hierarchy(stated_parents(axioms))
        self.property_inclusions: list[tuple[Part, Part]] = [
            (child, parent) for child, parents in self._properties.parents.items() for parent in parents
        ]
        self._with_range = {
            directed(args[0]) if op.endswith("Range") else flipped(directed(args[0]))
            for (op, args), _ in axioms
            if op in ("ObjectPropertyRange", "ObjectPropertyDomain")
        }
        self._names: dict[Expr, str] = {}
        self._tested: dict[tuple[str, Part], None] = {}
        self._used: dict[str, None] = {}
        self._looping: dict[str, None] = {}
        self._members: dict[str, None] = {}
        beyond = {axiom.triple for axiom in chains_with_new_ranges(axioms)}
        for axiom in axioms:
            self._is_exact = axiom.triple not in beyond
            self._add(axiom.expr)
            if not self._is_exact:
                self.weakened.append(axiom)
        self._add_built_in_properties()
        self._add_loops()
        if self.weakened and len(self.inclusions) <= MANY_INCLUSIONS:
            self._add_links_back()

    def _add(self, axiom: Expr) -> None:
        op, args = axiom
        if op == "SubClassOf":
            self._state(self._below(args[0]), self._above(args[1]))
        elif op == "EquivalentClasses":
            for below, above in itertools.pairwise([*args, args[0]]):
                self._state(self._below(below), self._above(above))
        elif op == "DisjointUnion":
            self._add(Expr("EquivalentClasses", (args[0], Expr("ObjectUnionOf", args[1:]))))
            self._add(Expr("DisjointClasses", args[1:]))
        elif op == "DisjointClasses":
            self._keep_apart(list(map(self._below, args)))
        elif op in ("ObjectPropertyDomain", "DataPropertyDomain", "ObjectPropertyRange"):
            name, bound = self._property(args[0]), self._above(args[1])
            subjects = flipped(name) if op.endswith("Range") else name
            self._state(_some(subjects, OWL.Thing), bound)
            self._state(self._range_of(flipped(subjects)), bound)
        elif op == "TransitiveObjectProperty":
            self._chain([self._property(args[0])] * 2, self._property(args[0]))
        elif op == "SubPropertyChainOf":
            self._chain([self._property(link) for link in chain_links(axiom)], self._property(args[1]))
        elif op == "ReflexiveObjectProperty":
            self._state(OWL.Thing, self._above(Expr("ObjectHasSelf", args)))
        elif op in (*_HIERARCHY, "InverseObjectProperties"):
            self._is_exact = op in _HIERARCHY
            for each in args:
                self._property(each)
        else:
            self._add_fact(axiom)

    def _add_fact(self, axiom: Expr) -> None:
        op, args = axiom
        if op == "ClassAssertion":
            self._state(self._member(args[1]), self._above(args[0]))
        elif op == "ObjectPropertyAssertion":
            name, subject, value = self._property(args[0]), self._member(args[1]), self._member(args[2])
            self._state(subject, _some(name, value))
            self._state(value, _some(flipped(name), subject))
        elif op == "DataPropertyAssertion":
            self._state(self._member(args[1]), _some(self._property(args[0]), OWL.Thing))
            self._state(self._member(args[1]), self._name(Expr("DataHasValue", (args[0], args[2]))))
        elif op == "SameIndividual":
            self._add(Expr("EquivalentClasses", tuple(map(self._member, args))))
        elif op == "DifferentIndividuals":
            self._keep_apart(list(map(self._member, args)))
        else:
            self._is_exact = False

    def _above(self, class_: Part) -> Part:
        """The class, where something is said to be in it."""
        if not isinstance(class_, Expr):
            return class_
        op, args = class_
        if op == "ObjectIntersectionOf":
            return Expr(op, tuple(map(self._above, args)))
        if values := _values_in(class_):
            return self._having(self._property(values[0]), self._above(values[1]))
        self._is_exact &= op == "ObjectComplementOf" or (op == "ObjectMinCardinality" and args[0] == 0)
        if op == "ObjectOneOf" and len(args) == 1:
            return self._member(args[0])
        if op == "ObjectHasSelf":
            return self._loop(self._property(args[0]))
        self._describe(class_, name := self._name(class_))
        return name

    def _describe(self, class_: Expr, name: str) -> None:
        """States what follows from being in a class that the core lacks."""
        op, args = class_
        if op == "ObjectOneOf":
            self.cases[name] = list(map(self._member, args))
        elif op == "ObjectUnionOf":
            self.cases[name] = [self._name(each) if isinstance(each, Expr) else str(each) for each in args]
            for case, member in zip(self.cases[name], args, strict=True):
                self._state(case, self._above(member))
        elif op == "ObjectComplementOf":
            self._keep_apart([name, self._below(args[0])])
        elif op == "ObjectAllValuesFrom":
            self._state(self._test(flipped(self._property(args[0])), name), self._above(args[1]))
        elif op in ("ObjectMaxCardinality", "ObjectExactCardinality") and args[0] == 0:
            self._keep_apart([name, self._below(_some(*args[1:]))])
        elif op.endswith(("MinCardinality", "ExactCardinality")) and args[0] != 0:
            filler = self._above(args[2]) if op.startswith("Object") else OWL.Thing
            self._state(name, self._having(self._property(args[1]), filler))
        elif op in ("DataSomeValuesFrom", "DataHasValue"):
            self._state(name, self._having(self._property(args[0]), OWL.Thing))

    def _below(self, class_: Part) -> Part:
        """The class, where something is tested for being in it."""
        if not isinstance(class_, Expr):
            return class_
        op, args = class_
        if op == "ObjectIntersectionOf":
            return Expr(op, tuple(map(self._below, args)))
        if values := _values_in(class_):
            return self._test(self._property(values[0]), self._below(values[1]))
        self._is_exact &= op == "ObjectUnionOf"
        if op == "ObjectOneOf" and len(args) == 1:
            return self._member(args[0])
        if op == "ObjectHasSelf":
            return self._loop(self._property(args[0]))
        name = self._name(class_)
        for each in args if op in ("ObjectUnionOf", "ObjectOneOf") else ():
            self._state(self._below(each) if op == "ObjectUnionOf" else self._member(each), name)
        return name

    def _state(self, below: Part, above: Part) -> None:
        if above not in (OWL.Thing, below):
            self.inclusions.append((below, above))

    def _having(self, property_: str, filler: Part) -> Expr:
        """The ranges are written into each restriction, since rustdl overlooks an empty one."""
        ranges = sorted(map(self._range_of, self._properties.above(property_) & self._with_range))
        is_plain = isinstance(filler, str) and not ranges
        return _some(property_, filler if is_plain else _all_of(*conjuncts(filler), *ranges, OWL.Thing))

    def _test(self, property_: str, filler: Part) -> Expr:
        self._tested[property_, filler] = None
        return _some(property_, filler)

    def _keep_apart(self, members: Sequence[Part]) -> None:
        names = [f"{self._scope}apart:{len(self.inclusions)}:{number}" for number in range(len(members))]
        for member, name in zip(members, names, strict=True):
            self._state(member, name)
        # The branches of a wide list are numbered from 0, so each list needs names of its own.
        for op, parts in slimmed([Expr("DisjointClasses", tuple(names))]):
            renamed = [each if str(each).startswith(PROBE) else f"{names[0]}:{each}" for each in parts]
            if op == "SubClassOf":
                self._state(*renamed)
            else:
                for pair in itertools.combinations(renamed, 2):
                    self._state(_all_of(*pair), OWL.Nothing)

    def _chain(self, links: list[str], result: str) -> None:
        for (first, *middle, last), whole in ((links, result), (list(map(flipped, links[::-1])), flipped(result))):
            for link in middle:
                step = f"{self._scope}step:{len(self.property_inclusions)}"
                self.property_inclusions.append((Expr("ObjectPropertyChain", (first, link)), step))
                first = step
            self.property_inclusions.append((Expr("ObjectPropertyChain", (first, last)), whole))

    def _property(self, property_: Part) -> str:
        self._is_exact &= isinstance(property_, str) and property_ not in _UNIVERSAL
        self._used[directed(property_).removeprefix("^")] = None
        return directed(property_)

    def _member(self, individual: Part) -> str:
        self._members[class_of(individual)] = None
        return class_of(individual)

    def _name(self, class_: Expr) -> str:
        return self._names.setdefault(class_, f"{self._scope}class:{len(self._names)}")

    def _range_of(self, property_: str) -> str:
        return f"{self._scope}range:{property_}"

    def _loop(self, property_: str) -> str:
        """The class of what the property links to itself."""
        self._looping[property_.removeprefix("^")] = None
        return f"{self._scope}loop:{property_.removeprefix('^')}"

    def _add_built_in_properties(self) -> None:
        for name in filter(self._used.__contains__, _EMPTY):
            self.inclusions += ((_some(way, OWL.Thing), OWL.Nothing) for way in (name, flipped(name)))
        if (top := OWL.topObjectProperty) in self._used:
            self._state(OWL.Thing, self._loop(top))
            for way, member in itertools.product((top, flipped(top)), self._members):
                self._state(OWL.Thing, _some(way, member))

    def _add_loops(self) -> None:
        """What is linked to itself is its own value, so it is in the domain, the range and all that it tests for."""
        for name in list(self._looping):
            for way in (name, flipped(name)):
                above = self._properties.above(way)
                self._state(self._loop(name), self._having(way, self._loop(name)))
                for parent in sorted(above):
                    self._state(self._loop(name), self._loop(parent))
                for property_, filler in self._tested:
                    if property_ in above:
                        self._state(_all_of(self._loop(name), filler), _some(property_, filler))

    def _add_links_back(self) -> None:
        """The core looks only forwards. Where an axiom looks back along a link, the value is told what leads to it."""
        tested = {property_ for property_, _ in self._tested}
        for below, above in self.inclusions[:]:
            if isinstance(below, str) and not below.startswith(MEMBER):
                for each in conjuncts(above):
                    if isinstance(each, Expr) and tested & self._properties.above(back := flipped(str(each.args[0]))):
                        self._state(below, _some(each.args[0], _all_of(each.args[1], _some(back, below))))


def _values_in(class_: Expr) -> tuple[Part, ...]:
    """The property and the filler, if all that the class says is that there is such a value."""
    op, args = class_
    if op == "ObjectSomeValuesFrom" or (op == "ObjectMinCardinality" and args[0] == 1):
        return args[-2:]
    if op == "ObjectHasValue":
        return args[0], Expr("ObjectOneOf", args[1:])
    return (args[0], OWL.Thing) if op == "DataSomeValuesFrom" and args[1] == RDFS.Literal else ()


def _some(property_: Part, filler: Part) -> Expr:
    return Expr("ObjectSomeValuesFrom", (property_, filler))


def _all_of(*classes: Part) -> Expr:
    return Expr("ObjectIntersectionOf", classes)
