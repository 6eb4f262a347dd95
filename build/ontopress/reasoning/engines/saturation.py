"""The fast engine: rustdl's saturation of EL, and the part of an ontology that it is given.

Its tableau stays off, since that misses contradictions and gives up by the clock.
"""

import itertools
import os
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from importlib.util import find_spec

from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import OWL, RDFS, is_built_in
from ontopress.formats.owl.axioms import Axiom, Expr, Part, conjuncts, iris_in
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.property_links import chain_links, directed, flipped, stated_parents
from ontopress.reasoning.engines.messages import PROBE, ClassLinks
from ontopress.reasoning.engines.restating import slimmed
from ontopress.reasoning.signature import chains_with_new_ranges, skolem

# How many of a constructor's first arguments are properties.
_PROPERTIES_AMONG = {"ObjectSomeValuesFrom": 1, "SubObjectPropertyOf": 2, "ObjectPropertyChain": 2}
_MOST_ALTERNATIVES = 64
_HIERARCHY = ("SubObjectPropertyOf", "SubDataPropertyOf", "EquivalentObjectProperties", "EquivalentDataProperties")


def is_installed() -> bool:
    """It has no wheels for some systems, such as Macs with Intel processors."""
    return find_spec("rustdl") is not None


def saturate(axioms: Sequence[Expr]) -> ClassLinks:
    """The axioms are inclusions, of classes or of properties."""
    stated: defaultdict[str, list[str]] = defaultdict(list)
    for below, above in (axiom.args for axiom in axioms if axiom.op == "SubClassOf"):
        if isinstance(below, str) and isinstance(above, str):
            stated[below].append(above)
    stand_ins = _stand_ins(axioms, stated)
    found = _run([each for each in axioms if each.op != "SubClassOf" or each.args[0] not in stand_ins], stand_ins)
    found.empty.update([name for name, stand_in in stand_ins.items() if stand_in in found.empty])
    for name in stated.keys() - found.empty:
        found.parents.setdefault(name, []).extend(stated[name])
    return found


def _stand_ins(axioms: Sequence[Expr], stated: Mapping[str, list[str]]) -> dict[str, str]:
    """Its nearest other ancestor can stand in for a class that has one parent and is never concluded or tested for.

    That spares rustdl the long chains, on which its time is cubic.
    """
    uses: Counter[Part] = Counter()
    for below, above in (axiom.args for axiom in axioms if axiom.op == "SubClassOf"):
        uses.update(iris_in(below))
        if below == OWL.Thing or not (isinstance(below, str) and isinstance(above, str)):
            uses.update(each for each in conjuncts(above) if isinstance(each, str))
    found: dict[str, str] = {}
    for name, *equivalents in Hierarchy(stated).groups():
        if not equivalents and uses[name] == 1 and stated.get(name, [name]) != [name] and not is_built_in(name):
            found[name] = found.get(stated[name][0], stated[name][0])
    return found


def _run(axioms: Sequence[Expr], stand_ins: Mapping[str, str]) -> ClassLinks:
    for switch in [name for name in os.environ if name.startswith("RUSTDL_")]:
        del os.environ[switch]
    import rustdl

    # Numbers for names, since its parser takes only valid IRIs.
    codes = {iri: iri for iri in OWL.all("Thing Nothing")}

    def written(part: Part, is_property: bool = False) -> str:
        if isinstance(part, Expr):
            properties = _PROPERTIES_AMONG.get(part.op, 0)
            return f"{part.op}({' '.join(written(each, place < properties) for place, each in enumerate(part.args))})"
        # One IRI may name both a property and a class.
        name = f"property {part}" if is_property else stand_ins.get(str(part), str(part))
        return "<" + codes.setdefault(name, f"n:{len(codes)}") + ">"

    declarations = (Expr("Declaration", (Expr("Class", (each,)),)) for each in dict.fromkeys(stand_ins.values()))
    text = "Ontology(" + "\n".join(map(written, (*axioms, *declarations))) + ")"
    result = rustdl.classify_bytes(
        text.encode(), format="ofn", saturation_only=True, per_pair_timeout_ms=0, global_timeout_ms=0
    )
    names = {code: name for name, code in codes.items()}
    empty = set(result.unsatisfiable)
    parents = {
        names[code]: [names[each] for each in (*result.direct_subsumers(code), *result.equivalent_classes(code))]
        for code in result.classes
        if code not in empty
    }
    return ClassLinks(parents, {OWL.Nothing, *(names[code] for code in empty)})


def class_of(individual: Part) -> str:
    return f"{PROBE}individual:{skolem(individual) if isinstance(individual, Blank) else individual}"


class ElPart:
    """What can be said of the axioms in the core of OWL 2 EL. `weakened` are those of which something was lost.

    The core has named classes, intersections and existential restrictions, with sub-properties, chains, domains and
    ranges. The inverse of a property and a datatype property become object properties, and an individual a class.
    A range is written into each restriction on its property, since rustdl overlooks an empty one.
    """

    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self.axioms: list[Expr] = []
        self.weakened: list[Axiom] = []
        self._properties = Hierarchy(stated_parents(axioms))
        self._with_range = {
            directed(args[0]) if op.endswith("Range") else flipped(directed(args[0]))
            for (op, args), _ in axioms
            if op in ("ObjectPropertyRange", "ObjectPropertyDomain")
        }
        for child, parents in self._properties.parents.items():
            self.axioms += (Expr("SubObjectPropertyOf", (child, parent)) for parent in parents)
        beyond = {axiom.triple for axiom in chains_with_new_ranges(axioms)}
        for axiom in axioms:
            self._is_exact = axiom.triple not in beyond
            self._add(axiom.expr)
            if not self._is_exact:
                self.weakened.append(axiom)

    def _add(self, axiom: Expr) -> None:
        op, args = axiom
        if op == "SubClassOf":
            self._include(*args)
        elif op == "EquivalentClasses":
            self._include(*args)
            self._include(*args[::-1])
        elif op == "DisjointUnion":
            self._add(Expr("EquivalentClasses", (args[0], Expr("ObjectUnionOf", args[1:]))))
            self._add(Expr("DisjointClasses", args[1:]))
        elif op == "DisjointClasses":
            self._keep_apart(args)
        elif op in ("ObjectPropertyDomain", "DataPropertyDomain", "ObjectPropertyRange"):
            name, bound = self._property(args[0]), self._above(args[1])
            subjects = flipped(name) if op.endswith("Range") else name
            self._state(_some(subjects, OWL.Thing), bound)
            self._state(_range_of(flipped(subjects)), bound)
        elif op == "TransitiveObjectProperty":
            self._chain([self._property(args[0])] * 2, self._property(args[0]))
        elif op == "SubPropertyChainOf":
            self._chain([self._property(link) for link in chain_links(axiom)], self._property(args[1]))
        elif op in _HIERARCHY:
            for each in args:
                self._property(each)
        else:
            self._add_fact(axiom)

    def _add_fact(self, axiom: Expr) -> None:
        op, args = axiom
        if op == "ClassAssertion":
            self._include(class_of(args[1]), args[0])
        elif op == "ObjectPropertyAssertion":
            name, subject, value = self._property(args[0]), class_of(args[1]), class_of(args[2])
            self._state(subject, _some(name, value))
            self._state(value, _some(flipped(name), subject))
        elif op == "DataPropertyAssertion":
            self._state(class_of(args[1]), _some(self._property(args[0]), OWL.Thing))
        elif op == "SameIndividual":
            self._add(Expr("EquivalentClasses", tuple(map(class_of, args))))
        elif op != "DifferentIndividuals":
            self._is_exact = False

    def _state(self, below: Part, above: Part) -> None:
        if above != OWL.Thing:
            self.axioms.append(Expr("SubClassOf", (below, above)))

    def having(self, property_: str, filler: Part) -> Expr:
        """The class of what has such a value, for the wider side of an axiom."""
        ranges = sorted(map(_range_of, self._properties.above(property_) & self._with_range))
        return _some(property_, Expr("ObjectIntersectionOf", (filler, *ranges)) if ranges else filler)

    def _include(self, below: Part, above: Part) -> None:
        alternatives = self._below(below)
        for conjunct in conjuncts(above):
            if isinstance(conjunct, Expr) and conjunct.op == "ObjectComplementOf":
                self._keep_apart((below, conjunct.args[0]))
            else:
                bound = self._above(conjunct)
                for alternative in alternatives:
                    self._state(alternative, bound)

    def _keep_apart(self, members: Sequence[Part]) -> None:
        names = [f"{PROBE}apart:{len(self.axioms)}:{number}" for number in range(len(members))]
        for member, name in zip(members, names, strict=True):
            self._include(member, name)
        # The branches of a wide list are numbered from 0, so each list needs names of its own.
        for op, parts in slimmed([Expr("DisjointClasses", tuple(names))]):
            renamed = [each if str(each).startswith(PROBE) else f"{names[0]}:{each}" for each in parts]
            if op == "SubClassOf":
                self._state(*renamed)
            else:
                for pair in itertools.combinations(renamed, 2):
                    self._state(Expr("ObjectIntersectionOf", pair), OWL.Nothing)

    def _chain(self, links: list[str], result: str) -> None:
        first, *middle, last = links
        for link in middle:
            step = f"{PROBE}step:{len(self.axioms)}"
            self.axioms.append(Expr("SubObjectPropertyOf", (Expr("ObjectPropertyChain", (first, link)), step)))
            first = step
        self.axioms.append(Expr("SubObjectPropertyOf", (Expr("ObjectPropertyChain", (first, last)), result)))

    def _property(self, property_: Part) -> str:
        self._is_exact &= isinstance(property_, str) and not is_built_in(property_)
        return directed(property_)

    def _above(self, class_: Part) -> Part:
        """A class of the core that includes it."""
        if not isinstance(class_, Expr):
            return class_
        op, args = class_
        if op == "ObjectIntersectionOf":
            return Expr(op, tuple(map(self._above, args)))
        if op == "ObjectSomeValuesFrom":
            return self.having(self._property(args[0]), self._above(args[1]))
        is_counted = op.endswith(("MinCardinality", "ExactCardinality"))
        self._is_exact &= (op == "DataSomeValuesFrom" and args[1] == RDFS.Literal) or (
            op == "ObjectMinCardinality" and args[0] in (0, 1)
        )
        if is_counted and args[0] != 0:
            return self.having(self._property(args[1]), self._above(args[2]) if op.startswith("Object") else OWL.Thing)
        if op in ("DataSomeValuesFrom", "DataHasValue", "ObjectHasValue", "ObjectHasSelf"):
            return self.having(self._property(args[0]), OWL.Thing)
        return OWL.Thing

    def _below(self, class_: Part) -> list[Part]:
        """Classes of the core that it includes."""
        if not isinstance(class_, Expr):
            return [class_]
        op, args = class_
        if op == "ObjectUnionOf":
            return [each for member in args for each in self._below(member)]
        if op == "ObjectIntersectionOf":
            choices = list(itertools.islice(itertools.product(*map(self._below, args)), _MOST_ALTERNATIVES + 1))
            self._is_exact &= len(choices) <= _MOST_ALTERNATIVES
            return [Expr(op, choice) for choice in choices]
        if op == "ObjectSomeValuesFrom" or (op == "ObjectMinCardinality" and args[0] == 1):
            return [_some(self._property(args[-2]), each) for each in self._below(args[-1])]
        if op == "DataSomeValuesFrom" and args[1] == RDFS.Literal:
            return [_some(self._property(args[0]), OWL.Thing)]
        self._is_exact = False
        return [class_of(each) for each in args] if op == "ObjectOneOf" else []


def _range_of(property_: str) -> str:
    return f"{PROBE}range:{property_}"


def _some(property_: str, filler: Part) -> Expr:
    return Expr("ObjectSomeValuesFrom", (property_, filler))
