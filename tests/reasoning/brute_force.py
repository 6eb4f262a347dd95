"""Compares the reasoner's shortcuts with asking HermiT every question about the whole of a small random ontology.

`python tests/reasoning/brute_force.py SEED...` tries those seeds, and prints each disagreement.
"""

import itertools
import random
import sys
from unittest import mock

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.owl.axioms import Axiom, Expr
from ontopress.model.property_links import irregular_chains, misuses
from ontopress.reasoning.engines.hermit import Hermit, RefusedError
from ontopress.reasoning.engines.messages import Feature, Task
from ontopress.reasoning.engines.owlapi import start_java
from ontopress.reasoning.questions.answering import Answering
from ontopress.reasoning.questions.probes import feature_of, having
from ontopress.reasoning.signature import entities
from ontopress.reasoning.verdict import with_indirect_links

OWN, UP = "own:", "up:"
# Seeds from which the ontologies have chains, and from which they are in EL.
WITH_CHAINS, WITHIN_EL = 100_000, 200_000
HALVES = {RDFS.subClassOf: OWL.equivalentClass, RDFS.subPropertyOf: OWL.equivalentProperty}
VALUES = (Literal("v"), Literal("7", "", XSD.integer), Literal("true", "", XSD.boolean), Literal("7", "", XSD.double))


def plain_hermit(axioms, *extra):
    """With the chains left to HermiT's own, slower, method."""
    with mock.patch("ontopress.reasoning.engines.hermit.without_composition", list):
        return Hermit(axioms, *extra, effort=None)


def expr(op, *args):
    return Expr(op, args)


class Generator:
    """Each ontology draws on only some constructors, since a shortcut is taken where others are absent."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.forms = self.random.sample(range(10), self.random.randint(1, 4))
        self.kinds = [0, 1, 2, 3, 4, *self.random.sample(range(18), self.random.randint(2, 6))]
        self.inverses, self.properties = 0.1, 3
        if seed >= WITH_CHAINS:
            self.forms += [2, 2, 3, *self.random.sample((2, 10), 1)]
            self.kinds += [7, 8, 18, 18, 18, 19]
            self.properties = 5
        if seed >= WITHIN_EL:
            self.forms, self.inverses = [1, 2, 2], 0
            self.kinds = [0, 0, 0, 1, 2, 3, 7, 7, 8, 8, 18, 18, *self.random.sample((5, 14, 15, 19), 2)]

    def name(self, sort, count):
        return f"{self.random.choice(self.namespaces)}{sort}{self.random.randrange(count)}"

    def role(self):
        is_inverse = self.random.random() < self.inverses
        name = self.name("P", self.properties)
        return expr("ObjectInverseOf", name) if is_inverse else name

    def class_(self, plain=0.65):
        if self.random.random() < plain:
            return self.name("C", 4)
        one, other = self.class_(0.85), self.class_(0.85)
        return [
            expr("ObjectUnionOf", one, other),
            expr("ObjectIntersectionOf", one, other),
            expr("ObjectSomeValuesFrom", self.role(), one),
            expr("ObjectAllValuesFrom", self.role(), one),
            expr("ObjectComplementOf", one),
            expr("ObjectMinCardinality", 2, self.role(), one),
            expr("ObjectMaxCardinality", self.random.randrange(2), self.role(), one),
            expr("ObjectOneOf", self.name("I", 2)),
            expr("ObjectHasValue", self.role(), self.name("I", 2)),
            expr("DataSomeValuesFrom", self.name("D", 2), self.datatype()),
            expr("ObjectHasSelf", self.namespaces[0] + "P0"),
        ][self.random.choice(self.forms)]

    def datatype(self):
        return self.random.choice((XSD.string, XSD.integer, XSD.boolean))

    def axiom(self):
        c, p, q = self.name("C", 4), self.name("P", self.properties), self.name("P", self.properties)
        d = self.name("D", 2)
        return [
            expr("SubClassOf", c, self.class_()),
            expr("ObjectPropertyDomain", p, self.class_()),
            expr("ObjectPropertyRange", p, self.class_()),
            expr("SubObjectPropertyOf", p, self.role()),
            expr("DataPropertyDomain", d, self.class_()),
            expr("DisjointClasses", c, self.class_(0.9)),
            expr("DisjointClasses", c, self.name("C", 4), self.name("C", 4)),
            expr("EquivalentClasses", c, self.class_(0.3)),
            expr("SubClassOf", self.class_(0), self.class_()),
            expr("InverseObjectProperties", p, q),
            expr(self.random.choice(("Functional", "InverseFunctional")) + "ObjectProperty", p),
            expr(self.random.choice(("Symmetric", "Transitive", "Asymmetric", "Irreflexive")) + "ObjectProperty", p),
            expr("DataPropertyRange", d, self.datatype()),
            expr("SubDataPropertyOf", d, self.name("D", 2)),
            expr("ClassAssertion", self.class_(), self.name("I", 2)),
            expr("ObjectPropertyAssertion", p, self.name("I", 2), self.name("I", 2)),
            expr("DisjointObjectProperties", p, q),
            expr("DisjointUnion", c, self.name("C", 4), self.name("C", 4)),
            expr("SubPropertyChainOf", expr("ObjectPropertyChain", *self.links()), p) if 18 in self.kinds else None,
            expr("TransitiveObjectProperty", p),
        ][self.random.choice(self.kinds)]

    def links(self):
        return [self.role() for _ in range(self.random.choice((2, 2, 2, 3)))]

    def axioms(self, count, *namespaces):
        self.namespaces = namespaces
        return [self.axiom() for _ in range(count)]

    def profile(self):
        names = self.random.sample(["C0", "C1", "C2", "C3", "P0", "P1", "P2", "D0", "D1"], 5)
        ops = {"C": "EquivalentClasses", "P": "EquivalentObjectProperties", "D": "EquivalentDataProperties"}
        mappings = [expr(ops[name[0]], OWN + name, UP + name) for name in names]
        apart = expr("DisjointClasses", *(f"{OWN}C{number}" for number in self.random.sample(range(4), 2)))
        return [*mappings, apart, *self.axioms(5, OWN, OWN, OWN, UP)]


def numbered(expressions, source):
    return tuple(Axiom(each, (source, "axiom", str(n))) for n, each in enumerate(dict.fromkeys(expressions)))


def named(axioms, sorts, namespace=""):
    found = {entity for axiom in axioms for entity in entities(axiom.expr)}
    return sorted((sort, iri) for sort, iri in found if sort in sorts and iri.startswith(namespace))


def allows(hermit, *classes):
    return hermit.is_satisfiable(expr("ObjectIntersectionOf", OWL.Thing, *classes))


def includes(hermit, above, below):
    return not allows(hermit, below, expr("ObjectComplementOf", above))


def entailments(axioms, empty):
    def linked(sort, term):
        if sort == "D":
            return [expr("DataHasValue", term, value) for value in VALUES]
        return [term if sort == "C" else expr("ObjectHasValue", term, "new:value")]

    hermit = plain_hermit(axioms, expr("ClassAssertion", OWL.Thing, "new:value"))

    def is_below(sort, one, other):
        return all(includes(hermit, b, a) for a, b in zip(linked(sort, one), linked(sort, other), strict=True))

    terms = [each for each in named(axioms, "CPDI") if each[1] not in empty]
    yield from ((iri, RDFS.subClassOf, OWL.Nothing) for _, iri in named(axioms, "C") if iri in empty)
    for (sort, one), (other_sort, other) in itertools.product(terms, terms):
        if (sort, other_sort) == ("I", "C") and includes(hermit, other, expr("ObjectOneOf", one)):
            yield one, RDF.type, other
        if sort == other_sort != "I" and one != other and is_below(sort, one, other):
            if is_below(sort, other, one):
                yield one, OWL.equivalentClass if sort == "C" else OWL.equivalentProperty, other
            else:
                yield one, RDFS.subClassOf if sort == "C" else RDFS.subPropertyOf, other
        inverse = expr("ObjectInverseOf", other)
        if sort == other_sort == "P" and is_below(sort, one, inverse) and is_below(sort, inverse, one):
            yield (one, RDF.type, OWL.SymmetricProperty) if one == other else (one, OWL.inverseOf, other)


def is_minimal(axioms, *classes):
    without_one = ([each for each in axioms if each != left_out] for left_out in axioms)
    return not allows(plain_hermit(axioms), *classes) and all(
        allows(plain_hermit(each), *classes) for each in without_one
    )


def verdict_faults(axioms, answer):
    hermit = plain_hermit(axioms)
    if answer.consistent != hermit.is_consistent():
        yield "consistency"
    elif not answer.consistent:
        if not answer.causes or not all(is_minimal(cause.axioms) for cause in answer.causes):
            yield "explanation of an inconsistency"
    else:
        uses = {iri: having(feature_of(sort, iri)) for sort, iri in named(axioms, "CPD")}
        empty = {iri for iri, use in uses.items() if not allows(hermit, use)}
        if answer.obstacles:
            empty &= set(answer.unsatisfiable)
        if wrong := {iri for iri in empty ^ set(answer.unsatisfiable) if iri.startswith(OWN)}:
            yield f"unsatisfiable {sorted(wrong)}"
        listed = [term for cause in answer.causes for term in (*cause.terms, *dict(cause.followers))]
        if sorted(listed) != sorted(answer.unsatisfiable):
            yield "roots and followers"
        yield from (f"explanation {terms}" for terms, why, _ in answer.causes if not is_minimal(why, uses[terms[0]]))
        entailed = set(with_indirect_links(answer.entailed))
        expected = set(entailments(axioms, empty))
        wrong = expected ^ entailed
        if answer.obstacles:
            # Where only one half of an equivalence is found, that half is right.
            wrong = {each for each in wrong & entailed if (each[0], HALVES.get(each[1]), each[2]) not in expected}
        # Beside upstream, only what the ontology draws on has to be complete.
        if wrong := {each for each in wrong if each[0].startswith(OWN) or each in entailed}:
            yield f"entailed {sorted((each in entailed, each) for each in wrong)[:3]}"


def upstream_faults(own, upstream, answer):
    alone, together = plain_hermit(upstream), plain_hermit([*own, *upstream])
    features = [feature_of(*each) for each in named([*own, *upstream], "CPD", UP)]
    features += [Feature(iri, "object") for _, iri in named([*own, *upstream], "P", UP)]

    def clash(*some):
        return allows(alone, *map(having, some)) and not allows(together, *map(having, some))

    emptied = {each.term for each in features if clash(each)}
    if emptied != {each.example[0].term for each in answer.conflicts if len(each.example) == 1}:
        yield "emptied terms"
    usable = [each for each in features if allows(together, having(each))]
    clashes = {frozenset(pair) for pair in itertools.combinations(usable, 2) if clash(*pair)}
    two_sided = [each.sides for each in answer.conflicts if len(each.sides) == 2]
    if missed := clashes - {frozenset(pair) for sides in two_sided for pair in itertools.product(*sides)}:
        yield f"missed conflict {sorted(map(sorted, missed))[0]}"
    for sides in two_sided:
        for side, others in (sides, sides[::-1]):
            yield from (f"blamed {one}" for one in side if not any({one, other} in clashes for other in others))
    for conflict in answer.conflicts:
        if not (clash(*conflict.example) and is_minimal(conflict.axioms, *map(having, conflict.example))):
            yield f"explanation of {conflict.example}"
        if not conflict.witness:
            yield f"no witness of {conflict.example}"
    roles = {"super-class": "type", "domain": "subject", "range": "object"}
    for term, aspect, gained, _ in answer.narrowings:
        for use in (having(each) for each in features if each[:2] == (term, roles.get(aspect))):
            if not all(includes(together, each, use) and not includes(alone, each, use) for each in gained):
                yield f"not narrowed {term}"
    classes = [each.term for each in usable if each.role == "type"]
    narrowed = {each.term for each in answer.narrowings}
    for feature, bound in itertools.product(usable, classes):
        use = having(feature)
        if includes(together, bound, use) and not includes(alone, bound, use):
            # What an old bound gains is reported on that bound.
            old = [each for each in classes if includes(alone, each, use)]
            if narrowed.isdisjoint([feature.term, *old]) and not includes(together, bound, OWL.Thing):
                yield f"missed narrowing {feature} {bound}"


def task_for(seed):
    generator = Generator(seed)
    if seed % 2 == 0 or seed >= WITHIN_EL:
        return Task(numbered(generator.axioms(generator.random.randint(4, 11), OWN), OWN), namespaces=(OWN,))
    upstream, own = numbered(generator.axioms(6, UP), UP), numbered(generator.profile(), OWN)
    return Task(own, upstream, (UP,), tuple(iri for _, iri in named(own, "CPDI", UP)))


def faults(task):
    axioms = [*task.axioms, *(task.upstream or ())]
    outside_dl = {each[0] for each in (*misuses(axioms), *irregular_chains(axioms))}
    task = task._replace(axioms=tuple(each for each in task.axioms if each not in outside_dl))
    task = task._replace(upstream=task.upstream and tuple(each for each in task.upstream if each not in outside_dl))
    axioms = [each for each in axioms if each not in outside_dl]
    try:
        plain_hermit(axioms)
    except RefusedError:
        return
    *_, answer = Answering().answers(task)
    yield from ["incomplete"] * bool(answer.obstacles)
    yield from verdict_faults(axioms, answer)
    if task.upstream and answer.consistent:
        yield from upstream_faults(task.axioms, task.upstream, answer)
    elif answer.consistent:
        *_, fast = Answering().answers(task._replace(engine="fast"))
        yield from (f"fast: {fault}" for fault in verdict_faults(axioms, fast))


if __name__ == "__main__":
    start_java()
    seeds = list(map(int, sys.argv[1:]))
    for seed in seeds:
        for fault in faults(task_for(seed)):
            print(f"seed {seed}: {fault}", flush=True)
    print(f"tried {len(seeds)}")
