"""The Modelling rules: axioms that are legal, but seldom say what their author meant."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ontopress.checks.evidence.fixes import widening
from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, Mentions, in_reading_order
from ontopress.checks.evidence.subsumption import ANYTHING, Subsumption
from ontopress.errors import Place
from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.model.findings import Detail, Finding, Severity
from ontopress.model.kinds import Kind
from ontopress.model.logic.expressions import Expr, Part, alternatives
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family
from ontopress.model.terms import Term
from ontopress.phrases import listed

FAMILY = Family("Modelling")

_SIDES = {RDFS.domain: "domain", RDFS.range: "range"}
_BRIDGES = OWL.all("equivalentClass equivalentProperty disjointWith propertyDisjointWith")
_VERBS = {RDFS.domain: ("applies to", "does not apply to"), RDFS.range: ("can point to", "cannot point to")}


class _Side(NamedTuple):
    """All that a property's stated domains, or its ranges, say together."""

    property: str
    predicate: str
    classes: Part
    place: Place | None

    def detail(self, ontology: Ontology) -> Detail:
        name, classes = ontology.curie(self.property), ontology.words(self.classes)
        return Detail(f"{name} has the {_SIDES[self.predicate]} {classes}", self.place)


def _properties(ontology: Ontology) -> list[Term]:
    terms = ontology.terms.values()
    return [term for term in terms if any(kind.is_property for kind in term.kinds) and not term.deprecated]


def _stated(ontology: Ontology, iri: str, predicate: str) -> dict[Part, Place | None]:
    """The domains or ranges that limit anything."""
    graph = ontology.graph
    return {
        expression: graph.place((iri, predicate, node))
        for node in graph.objects(iri, predicate)
        if (expression := ontology.expression(node)) and expression not in ANYTHING
    }


def _side(ontology: Ontology, iri: str, predicate: str) -> _Side | None:
    stated = _stated(ontology, iri, predicate)
    if not stated or any(map(ontology.roles.is_data_range, ontology.graph.objects(iri, predicate))):
        return None
    first, place = next(iter(stated.items()))
    return _Side(iri, predicate, first if len(stated) == 1 else Expr("ObjectIntersectionOf", tuple(stated)), place)


@FAMILY.rule("multiple-domains", Severity.WARNING)
def multiple_domains(ontology: Ontology) -> Iterator[Finding]:
    """Several domains, or several ranges, mean all of them at once. For "any of", write one `owl:unionOf`; if you do
    mean "all of", write one `owl:intersectionOf`. A class beside its own super-class is left alone, and so is
    a class that narrows a union."""
    subsumption = Subsumption(ontology, doubt=False)
    for term in _properties(ontology):
        for predicate, side in _SIDES.items():
            stated = _stated(ontology, term.iri, predicate)
            # A restriction beside a class is meant to narrow it.
            classes = [each for each in stated if all(isinstance(option, str) for option in alternatives(each))]
            is_several = all(any(subsumption.outside(one, other) for other in classes) for one in classes)
            if classes and is_several and not _narrows_a_union(subsumption, classes):
                names = [
                    ontology.words(each) if isinstance(each, str) else f"({ontology.words(each)})" for each in classes
                ]
                who = "whatever has it" if predicate == RDFS.domain else "each of its values"
                details = in_reading_order(
                    Detail(name, stated[each]) for name, each in zip(names, classes, strict=True)
                )
                place = details[-1].place
                union = (
                    "cell like [A, B], with the brackets"
                    if place and place.column
                    else f"rdfs:{side} with an owl:unionOf"
                )
                yield Finding(
                    term.iri,
                    f"{ontology.curie(term.iri)} has {len(classes)} {side}s, so {who} is {listed(names)} at once",
                    f'for "any of", write one {union}',
                    place,
                    _names(classes),
                    details,
                )


def _narrows_a_union(subsumption: Subsumption, classes: Sequence[Part]) -> bool:
    """Whoever writes a union beside a class that takes in some of its members knows that both hold."""
    unions = [each for each in classes if not isinstance(each, str)]
    if len(classes) != 2 or len(unions) != 1:
        return False
    (named,) = (each for each in classes if isinstance(each, str))
    return len(subsumption.outside(unions[0], named)) < len(alternatives(unions[0]))


def _names(parts: Sequence[Part]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each for part in parts for each in alternatives(part) if isinstance(each, str)))


@FAMILY.rule("inverse-mismatch", Severity.WARNING)
def inverse_mismatch(ontology: Ontology) -> Iterator[Finding]:
    """A property's domain is not its inverse's range, or the other way round. A reasoner holds both properties to the
    narrower one, so data that follows the wider one gets types that nobody meant. Make the two the same. A symmetric
    property is its own inverse. A domain or range that is not stated is left alone."""
    subsumption = Subsumption(ontology, doubt=True)
    pairs = {
        (min(term.iri, other), max(term.iri, other))
        for term in _properties(ontology)
        for other in (*term.inverses, *[term.iri] * ((term.iri, RDF.type, OWL.SymmetricProperty) in ontology.graph))
    }
    for one, other in sorted(pairs):
        gaps = []
        for first, second in dict.fromkeys([(one, other), (other, one)]):
            domain, range_ = _side(ontology, first, RDFS.domain), _side(ontology, second, RDFS.range)
            for wide, narrow in [(domain, range_), (range_, domain)] if domain and range_ else []:
                if outside := subsumption.outside(wide.classes, narrow.classes):
                    gaps.append(_Gap(wide, narrow, outside))
        if gaps:
            finding = _finding(ontology, gaps, "its inverse" if one != other else "is symmetric and")
            sides = [(gap.narrow.property, gap.narrow.predicate, gap.outside) for gap in gaps]
            yield replace(finding, fix=widening(ontology, sides))


class _Gap(NamedTuple):
    """The classes that one side takes in and the other does not."""

    wide: _Side
    narrow: _Side
    outside: list[Part]

    def mend(self, ontology: Ontology) -> str:
        classes = listed(map(ontology.words, self.outside))
        return f"{classes} to the {_SIDES[self.narrow.predicate]} of {ontology.curie(self.narrow.property)}"


def _finding(ontology: Ontology, gaps: Sequence[_Gap], relation: str) -> Finding:
    wide, narrow, outside = gaps[0]
    other = f" {ontology.curie(narrow.property)}" if narrow.property != wide.property else ""
    sides = dict.fromkeys(side for gap in gaps for side in (gap.wide, gap.narrow))
    return Finding(
        wide.property,
        f"{ontology.curie(wide.property)} {_VERBS[wide.predicate][0]} {listed(map(ontology.words, outside))}, "
        f"but {relation}{other} {_VERBS[narrow.predicate][1]} {'one' if len(outside) == 1 else 'them'}",
        f"add {', and '.join(gap.mend(ontology) for gap in gaps)}; "
        f"or narrow the {_SIDES[wide.predicate]} of {ontology.curie(wide.property)}",
        wide.place,
        (narrow.property,) if other else (),
        tuple(side.detail(ontology) for side in sides),
    )


@FAMILY.rule("subproperty-domain", Severity.WARNING)
def subproperty_domain(ontology: Ontology) -> Iterator[Finding]:
    """A property's domain or range takes in a class that its super-property's does not. The super-property's holds as
    well, so a reasoner gives that class's members a type that nobody meant. Widen the super-property, narrow the
    property, or remove the link."""
    subsumption = Subsumption(ontology, doubt=True)
    for term in _properties(ontology):
        gaps: dict[str, list[_Gap]] = {}
        for predicate in _SIDES:
            if own := _side(ontology, term.iri, predicate):
                for inherited in _inherited(ontology, term, predicate):
                    if outside := subsumption.outside(own.classes, inherited.classes):
                        gaps.setdefault(inherited.property, []).append(_Gap(own, inherited, outside))
        for each in gaps.values():
            yield _finding(ontology, each, "its super-property")


def _inherited(ontology: Ontology, term: Term, predicate: str) -> Iterator[_Side]:
    """The domain or range of the nearest super-properties that state one."""
    pending = [each for each in term.parents if each != term.iri]
    seen = {term.iri, *pending}
    for iri in pending:
        if side := _side(ontology, iri, predicate):
            yield side
        else:
            above = [each for each in ontology.term(iri).parents if each not in seen]
            seen.update(above)
            pending += above


@FAMILY.rule("hierarchy-cycle", Severity.WARNING)
def hierarchy_cycle(ontology: Ontology) -> Iterator[Finding]:
    """Sub-class or sub-property links lead from a term back to itself, which makes all the terms on the way equivalent.
    Remove the link that points the wrong way; if they are meant to be the same, say so with `owl:equivalentClass` or
    `owl:equivalentProperty`."""
    graph = ontology.graph
    for predicate, noun in ((RDFS.subClassOf, "class"), (RDFS.subPropertyOf, "property")):
        parents = {s: graph.linked(s, predicate) for s, _, _ in graph.using(predicate) if isinstance(s, str)}
        for members in sorted(_strong_components(parents)):
            inside = set(members)
            links = [(each, predicate, above) for each in members for above in parents[each] if above in inside]
            term = next(filter(ontology.owns, members), None)
            if term is None or not links:
                continue
            names, is_one = listed(map(ontology.curie, members)), len(members) == 1
            yield Finding(
                term,
                f"{names} is a sub-{noun} of itself" if is_one else f"{names} are each a sub-{noun} of the other",
                "remove the link" + f" that points the wrong way, or write owl:equivalent{noun.title()}" * (not is_one),
                graph.place(next(link for link in links if link[0] == term)),
                tuple(each for each in members if each != term),
                tuple(
                    Detail(f"{ontology.curie(link[0])} is a sub-{noun} of {ontology.curie(link[2])}", graph.place(link))
                    for link in links[: 0 if is_one else 20]
                ),
            )


def _strong_components(edges: Mapping[str, Sequence[str]]) -> Iterator[list[str]]:
    """Kosaraju's algorithm, without recursion, since a hierarchy may be thousands deep."""
    finished: list[str] = []
    seen: set[str] = set()
    reverse: dict[str, list[str]] = {}
    stack = [(node, False) for node in edges]
    while stack:
        node, is_done = stack.pop()
        if is_done:
            finished.append(node)
        elif node not in seen and node in edges:
            seen.add(node)
            stack += [(node, True), *((target, False) for target in edges[node])]
            for target in edges[node]:
                reverse.setdefault(target, []).append(node)
    for root in reversed(finished):
        component = [root] if root in seen else []
        seen.discard(root)
        for node in component:
            new = seen.intersection(reverse.get(node, ()))
            seen -= new
            component += new
        if component:
            yield sorted(component)


@FAMILY.rule("deprecated-in-use", Severity.WARNING)
def deprecated_in_use(ontology: Ontology) -> Iterator[Finding]:
    """A current term is defined with a deprecated one, such as its parent, domain or range, so users cannot leave the
    old term behind. Use the replacement. A mere link, a disjointness, and an equivalence between an old name and a new
    one are left alone."""
    graph, mentions = ontology.graph, Mentions(ontology.graph)
    for old in (ontology.term(iri) for iri in graph.descriptions if isinstance(iri, str)):
        if not old.deprecated or old.iri == ontology.iri:
            continue
        uses = [*(triple for triple in graph.pointing_to(old.iri) if _relies(ontology, triple)), *graph.using(old.iri)]
        name, replacements = ontology.curie(old.iri), [ontology.curie(each) for each in old.successors]
        for user, triples in mentions.by_owner(uses).items():
            if user and (ontology.owns(user) or user == ontology.iri) and not ontology.term(user).deprecated:
                message = f"{ontology.curie(user)} uses {name}, which is deprecated"
                mend = f"use {listed(replacements, 'or')} instead" if replacements else f"remove {name} from it"
                yield Finding(user, message, mend, mentions.first_place(triples), (old.iri,))


def _relies(ontology: Ontology, triple: Triple) -> bool:
    subject, predicate, _ = triple
    if predicate in _BRIDGES and isinstance(subject, str):
        return False
    is_assertion = Kind.OBJECT_PROPERTY in ontology.declared.get(predicate, ())
    return predicate in LOGICAL_PREDICATES or predicate == OWL.hasValue or is_assertion
