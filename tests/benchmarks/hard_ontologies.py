"""Ontologies of the shapes that slow a reasoner down, as Turtle. The same arguments give the same text."""

import itertools
import random

_HEAD = """@prefix : <https://example.org/hard/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<https://example.org/hard/> a owl:Ontology .
"""


def _turtle(statements):
    return _HEAD + "".join(f"{each} .\n" for each in statements)


def _classes(count):
    return [f':C{number} a owl:Class ; rdfs:label "class {number}"@en' for number in range(count)]


def _listed(count):
    return "( " + " ".join(f":C{number}" for number in range(count)) + " )"


def big_union(size):
    return _turtle([*_classes(size), f":Any a owl:Class ; owl:equivalentClass [ owl:unionOf {_listed(size)} ]"])


def big_disjointness(size):
    return _turtle([*_classes(size), f"[] a owl:AllDisjointClasses ; owl:members {_listed(size)}"])


def long_chain(size):
    """Its closure has size * (size - 1) / 2 statements."""
    return _turtle([*_classes(size), *(f":C{number} rdfs:subClassOf :C{number - 1}" for number in range(1, size))])


def heritage(classes=100, pairs=200, chains=0, seed=0):
    """A museum's or an archive's model: a tree of classes, and pairs of inverse properties in a hierarchy.

    Some properties are transitive, and others are counted. Each chain defines a shortcut of its own.
    """
    draw = random.Random(seed)
    parents = {number: draw.randrange(number // 3, number // 2 + 1) for number in range(1, classes)}
    said = [*_classes(classes), *(f":C{child} rdfs:subClassOf :C{parent}" for child, parent in parents.items())]
    ends = []

    def narrowed(parent):
        return draw.choice([parent, *(child for child in parents if parents[child] == parent)])

    def declare(name, domain, range_):
        said.append(f":{name} a owl:ObjectProperty ; rdfs:domain :C{domain} ; rdfs:range :C{range_}")
        said.append(f":{name}i a owl:ObjectProperty ; rdfs:domain :C{range_} ; rdfs:range :C{domain}")
        said.append(f":{name}i owl:inverseOf :{name}")

    for number in range(pairs):
        # Every tenth is transitive and has no parent, so that the counted ones stay simple.
        parent = draw.randrange(number) if number % 10 and draw.random() < 0.5 else None
        domain, range_ = map(narrowed, ends[parent]) if parent is not None else draw.choices(range(1, classes), k=2)
        ends.append((domain, range_ if number % 10 else domain))
        declare(f"p{number}", *ends[-1])
        if parent is not None:
            said += [f":p{number}{side} rdfs:subPropertyOf :p{parent}{side}" for side in ("", "i")]
        if number % 10 == 0:
            said.append(f":p{number} a owl:TransitiveProperty")
        elif draw.random() < 0.5:
            bound = draw.choice(("minCardinality", "maxCardinality", "cardinality"))
            said.append(f":C{domain} rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p{number} ; owl:{bound} 1 ]")
    for number in range(chains):
        first, second = draw.sample(range(pairs), 2)
        declare(f"s{number}", ends[first][0], ends[second][1])
        said.append(f":s{number} owl:propertyChainAxiom ( :p{first} :p{second} )")
    return _turtle(said)


def tangle(classes=100, properties=400, seed=0):
    """Every class needs several others, in circles and with inverses, so a tableau grows past all bounds."""
    draw = random.Random(seed)
    said = [*_classes(classes), *(f":C{each} rdfs:subClassOf :C{draw.randrange(each)}" for each in range(1, classes))]
    for number in range(properties):
        domain, range_ = draw.choices(range(classes), k=2)
        said.append(f":p{number} a owl:ObjectProperty ; rdfs:range :C{range_} ; owl:inverseOf :p{number}i")
        said.append(f":C{domain} rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p{number} ; owl:cardinality 1 ]")
    return _turtle(said)


def units(kinds=150, size=4, measures=200):
    """Like an ontology of units: classes that list their members, and others that are defined through those."""
    said = [":unit a owl:ObjectProperty, owl:FunctionalProperty", ":Unit a owl:Class"]
    for kind in range(kinds):
        members = [f":u{kind}_{number}" for number in range(size)]
        said += (f"{each} a :Unit" for each in members)
        said.append(f":Unit{kind} a owl:Class ; owl:equivalentClass [ owl:oneOf ( {' '.join(members)} ) ]")
        said.append(f":Quantity{kind} rdfs:subClassOf [ owl:onProperty :unit ; owl:allValuesFrom :Unit{kind} ]")
    said += (f":m{number} a :Quantity{number % kinds} ; :unit :v{number}" for number in range(measures))
    return _turtle(said)


def pigeonholes(count=14):
    """More pigeons than holes: every tableau reasoner needs exponential time to see it."""
    pigeons, holes = range(count + 1), range(count)
    somewhere = [f":x a [ owl:unionOf ( {' '.join(f':P{pigeon}H{hole}' for hole in holes)} ) ]" for pigeon in pigeons]
    pairs = list(itertools.combinations(pigeons, 2))
    return _turtle([*somewhere, *(f":P{a}H{hole} owl:disjointWith :P{b}H{hole}" for hole in holes for a, b in pairs)])
