"""The Modelling rules: axioms that are legal, but seldom say what their author meant."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, Mentions, in_reading_order
from ontopress.checks.reasoning_rules import statement_in_words
from ontopress.errors import Place
from ontopress.formats.graph import Blank, Graph, Node, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Expr, Part, alternatives
from ontopress.formats.owl.kinds import Kind
from ontopress.model.findings import Detail, Finding, Fix, Severity
from ontopress.model.habits import OBSOLETE_PARENTS
from ontopress.model.hierarchy import Hierarchy, reached
from ontopress.model.ontology import Ontology
from ontopress.model.rules import About, Family, Mend
from ontopress.model.subsumption import ANYTHING, Subsumption
from ontopress.model.terms import Term
from ontopress.phrases import counted, listed

FAMILY = Family("Modelling", 4)

_SIDES = {RDFS.domain: "domain", RDFS.range: "range"}
_BRIDGES = OWL.all("equivalentClass equivalentProperty disjointWith propertyDisjointWith")
_DEFINING = frozenset(
    {
        *_BRIDGES,
        *RDFS.all("subClassOf subPropertyOf domain range"),
        *OWL.all("inverseOf propertyChainAxiom hasKey disjointUnionOf unionOf intersectionOf oneOf complementOf"),
    }
)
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


@FAMILY.shared
def properties(ontology: Ontology) -> list[Term]:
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


@FAMILY.rule("multiple-domains", Severity.WARNING, about=About.THE_TERM)
def multiple_domains(ontology: Ontology, properties: Sequence[Term]) -> Iterator[Finding]:
    """Several domains, or several ranges, mean all of them at once. For "any of", write one `owl:unionOf`; if you do
    mean "all of", write one `owl:intersectionOf`. A class beside its own super-class is left alone, and so is
    a class that narrows a union."""
    subsumption = Subsumption(ontology, doubt=False)
    for term in properties:
        for predicate, side in _SIDES.items():
            stated = _stated(ontology, term.iri, predicate)
            # A restriction beside a class is meant to narrow it.
            classes = [each for each in stated if all(isinstance(option, str) for option in alternatives(each))]
            is_several = len(classes) > 1 and all(any(subsumption.outside(a, b) for b in classes) for a in classes)
            if is_several and not _narrows_a_union(subsumption, classes):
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


@FAMILY.rule("inverse-mismatch", Severity.WARNING, Mend.ON_REQUEST, about=About.THE_GROUP)
def inverse_mismatch(ontology: Ontology, properties: Sequence[Term]) -> Iterator[Finding]:
    """A property's domain is not its inverse's range, or the other way round. A reasoner holds both properties to the
    narrower one, so data that follows the wider one gets types that nobody meant. Make the two the same. A symmetric
    property is its own inverse. A domain or range that is not stated is left alone."""
    subsumption = Subsumption(ontology, doubt=True)
    pairs = {(min(term.iri, other), max(term.iri, other)) for term in properties for other in term.inverses}
    pairs |= {
        (each.iri, each.iri) for each in properties if (each.iri, RDF.type, OWL.SymmetricProperty) in ontology.graph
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
            yield replace(finding, fix=_widening(ontology, gaps))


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


def _widening(ontology: Ontology, gaps: Sequence[_Gap]) -> Fix | None:
    """Adds to each narrow side the classes that it lacks. None if one of them has to be widened by hand."""
    graph, fix = ontology.graph, Fix()
    for _, (iri, predicate, _, _), lacking in gaps:
        names, (stated, *others) = [each for each in lacking if isinstance(each, str)], graph.objects(iri, predicate)
        # An axiom's annotations may give reasons that do not hold of a wider one.
        is_annotated = any(
            (each, OWL.annotatedProperty, predicate) in graph for each in graph.subjects(OWL.annotatedSource, iri)
        )
        if others or len(names) < len(lacking) or not ontology.owns(iri) or is_annotated:
            return None
        if isinstance(stated, str):
            is_covered = not ontology.ancestors(stated).isdisjoint(names)
            fix |= _as_union((iri, predicate, stated), names if is_covered else [stated, *names])
        elif isinstance(head := graph.value(stated, OWL.unionOf), Blank) and len(graph.pointing_to(head)) == 1:
            if len(graph.pointing_to(graph.pointing_to(head)[0][0])) > 1:
                return None
            fix |= Fix(extended=tuple((head, name) for name in names))
        else:
            return None
    return fix


def _as_union(triple: Triple, members: Sequence[str]) -> Fix:
    iri, predicate, _ = triple
    if len(members) == 1:
        return Fix(((triple, (iri, predicate, members[0])),))
    union, *cells = (Blank(f"{number} {iri} {predicate} {members}") for number in range(len(members) + 1))
    rests: list[Node] = [*cells[1:], RDF.nil]
    added: list[Triple] = [(iri, predicate, union), (union, RDF.type, OWL.Class), (union, OWL.unionOf, cells[0])]
    for cell, member, rest in zip(cells, members, rests, strict=True):
        added += [(cell, RDF.first, member), (cell, RDF.rest, rest)]
    return Fix(removed=(triple,), added=tuple(added))


@FAMILY.rule("subproperty-domain", Severity.WARNING)
def subproperty_domain(ontology: Ontology, properties: Sequence[Term]) -> Iterator[Finding]:
    """A property's domain or range takes in a class that its super-property's does not. The super-property's holds as
    well, so a reasoner gives that class's members a type that nobody meant. Widen the super-property, narrow the
    property, or remove the link."""
    subsumption = Subsumption(ontology, doubt=True)
    parents = _stated_links(ontology.graph, RDFS.subPropertyOf).parents
    # The way up ends at the nearest super-properties that state a domain, or a range.
    silent = {side: {iri: parents[iri] for iri in parents if not _side(ontology, iri, side)} for side in _SIDES}
    for term in properties:
        gaps: dict[str, list[_Gap]] = {}
        for predicate in _SIDES:
            if own := _side(ontology, term.iri, predicate):
                above = sorted(reached(parents.get(term.iri, ()), silent[predicate]))
                for inherited in filter(None, (_side(ontology, each, predicate) for each in above)):
                    if outside := subsumption.outside(own.classes, inherited.classes):
                        gaps.setdefault(inherited.property, []).append(_Gap(own, inherited, outside))
        for each in gaps.values():
            yield _finding(ontology, each, "its super-property")


def _stated_links(graph: Graph, predicate: str) -> Hierarchy:
    return Hierarchy(
        {iri: graph.linked(iri, predicate) for iri, _, _ in graph.using(predicate) if isinstance(iri, str)}
    )


@FAMILY.rule("hierarchy-cycle", Severity.WARNING, about=About.THE_GROUP)
def hierarchy_cycle(ontology: Ontology) -> Iterator[Finding]:
    """Sub-class or sub-property links lead from a term back to itself, which makes all the terms on the way equivalent.
    Remove the link that points the wrong way; if they are meant to be the same, say so with `owl:equivalentClass` or
    `owl:equivalentProperty`."""
    graph = ontology.graph
    for predicate, noun in ((RDFS.subClassOf, "class"), (RDFS.subPropertyOf, "property")):
        hierarchy = _stated_links(graph, predicate)
        for members in sorted(hierarchy.cycles()):
            inside, parents = set(members), hierarchy.parents
            links = [(each, predicate, above) for each in members for above in parents[each] if above in inside]
            term = next(filter(ontology.owns, members), None)
            if term is None:
                continue
            names, is_one = listed(map(ontology.curie, members)), len(members) == 1
            which = "" if is_one else f" that points the wrong way, or write owl:equivalent{noun.title()}"
            yield Finding(
                term,
                f"{names} is a sub-{noun} of itself" if is_one else f"{names} are each a sub-{noun} of the other",
                f"remove the link{which}",
                graph.place(next(link for link in links if link[0] == term)),
                tuple(each for each in members if each != term),
                tuple(
                    Detail(f"{ontology.curie(link[0])} is a sub-{noun} of {ontology.curie(link[2])}", graph.place(link))
                    for link in links[: 0 if is_one else 20]
                ),
            )


@FAMILY.shared
def deprecated(ontology: Ontology) -> list[Term]:
    """Those of other vocabularies too."""
    terms = (ontology.term(iri) for iri in ontology.graph.descriptions if isinstance(iri, str) and iri != ontology.iri)
    return [term for term in terms if term.deprecated]


@FAMILY.rule("deprecated-in-use", Severity.WARNING)
def deprecated_in_use(ontology: Ontology, deprecated: Sequence[Term]) -> Iterator[Finding]:
    """A current term is defined with a deprecated one, such as its parent, domain or range, so users cannot leave the
    old term behind. Use the replacement. A mere link, a disjointness, and an equivalence between an old name and a new
    one are left alone."""
    graph, mentions = ontology.graph, ontology.graph.view(Mentions)
    predicates = (each for each in graph.predicates if _relies_on_value(ontology, each))
    relying = mentions.as_values((old.iri for old in deprecated), predicates)
    for old in deprecated:
        uses = [each for each in relying[old.iri] if not (each[1] in _BRIDGES and isinstance(each[0], str))]
        uses += graph.using(old.iri)
        name, replacements = ontology.curie(old.iri), [ontology.curie(each) for each in old.successors]
        for user, triples in mentions.by_owner(uses).items():
            if user and (ontology.owns(user) or user == ontology.iri) and not ontology.term(user).deprecated:
                message = f"{ontology.curie(user)} uses {name}, which is deprecated"
                mend = f"use {listed(replacements, 'or')} instead" if replacements else f"remove {name} from it"
                yield Finding(user, message, mend, mentions.first_place(triples), (old.iri,))


def _relies_on_value(ontology: Ontology, predicate: str) -> bool:
    is_assertion = Kind.OBJECT_PROPERTY in ontology.declared.get(predicate, ())
    return predicate in LOGICAL_PREDICATES or predicate == OWL.hasValue or is_assertion


@FAMILY.rule("deprecated-with-axioms", Severity.WARNING, Mend.ON_REQUEST)
def deprecated_with_axioms(ontology: Ontology, deprecated: Sequence[Term]) -> Iterator[Finding]:
    """A deprecated term still has a parent, a domain or another axiom, so it stays in the hierarchy and reasoners go on
    drawing conclusions from it. Remove the axioms. A link to its replacement keeps old data working, and is left alone,
    as is a link to another deprecated term."""
    graph = ontology.graph
    for term in (each for each in deprecated if each.iri in ontology.terms):
        harmless = {*term.successors, *OBSOLETE_PARENTS, *ANYTHING, *OWL.all("topObjectProperty topDataProperty")}
        kept = [
            (iri, predicate, value)
            for iri, predicate, value in graph.statements(term.iri)
            if predicate in _DEFINING and value not in harmless
            if not (isinstance(value, str) and ontology.term(value).deprecated)
        ]
        if details := in_reading_order(Detail(statement_in_words(each, ontology), graph.place(each)) for each in kept):
            message = f"{ontology.curie(term.iri)} is deprecated, but still has {counted(len(kept), 'axiom')}"
            mend = "remove them" if len(kept) > 1 else "remove it"
            # A current term under it would lose its ancestors unawares.
            fix = Fix(removed=tuple(kept)) if all(ontology.term(each).deprecated for each in term.children) else None
            yield Finding(term.iri, message, mend, details[0].place, details=details, fix=fix)
