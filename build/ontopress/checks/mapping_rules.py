"""The Mappings rules."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, product

from ontopress.checks.evidence.mentions import statement_detail
from ontopress.errors import nearest
from ontopress.formats.graph import Graph, Literal, Triple
from ontopress.formats.graph.names import RDFS, is_built_in
from ontopress.formats.graph.prefixes import local_name, namespace_of
from ontopress.formats.owl.axioms import iris_in
from ontopress.formats.owl.kinds import Kind
from ontopress.model.findings import Finding, Fix, Severity, respelling
from ontopress.model.habits import SAME, Relation
from ontopress.model.ontology import Ontology, TermMapping
from ontopress.model.rules import Family, Mend
from ontopress.project.pins import pin_of, title
from ontopress.project.project import Project
from ontopress.upstream.counterparts import Counterparts, domains
from ontopress.upstream.vocabularies import Upstream

FAMILY = Family("Mappings", 7)

# SKOS makes these disjoint (https://www.w3.org/TR/skos-reference/, S27 and S46); a close match goes with any.
_DISAGREEING = {
    frozenset(pair)
    for pair in (
        *product(SAME, (Relation.BROAD, Relation.NARROW, Relation.RELATED)),
        *combinations((Relation.BROAD, Relation.NARROW, Relation.RELATED), 2),
    )
}
_SAYS = {
    **dict.fromkeys(SAME, "means the same"),
    Relation.BROAD: "is broader",
    Relation.NARROW: "is narrower",
    Relation.RELATED: "is only related",
}
# A guess reads the whole vocabulary, and so many missing targets point to a wrong pin rather than to slips.
_MOST_GUESSES = 20
_INCLUSIONS = (RDFS.subClassOf, RDFS.subPropertyOf)
_VALUE_KINDS = {Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY}

_References = dict[tuple[str, str], Triple]


@FAMILY.shared
def references(ontology: Ontology, upstream: Upstream) -> _References:
    """For each own term and outside IRI, the first statement that joins them."""
    found: _References = {}
    for link in ontology.mappings:
        found.setdefault((link.term, link.target), link.triple)
    for axiom in ontology.axioms if upstream.pins else ():
        iris = iris_in(axiom.expr)
        term = next(filter(ontology.owns, (axiom.triple[0], *iris)), None)
        for iri in iris:
            if isinstance(term, str) and not ontology.owns(iri) and not is_built_in(iri):
                found.setdefault((term, iri), axiom.triple)
    # Annotations are no axioms, but their properties can be misspelt too.
    for predicate in filter(upstream.pin_for, ontology.graph.predicates):
        for triple in ontology.graph.using(predicate) if not ontology.owns(predicate) else ():
            if isinstance(triple[0], str) and (ontology.owns(triple[0]) or triple[0] == ontology.iri):
                found.setdefault((triple[0], predicate), triple)
    return found


@FAMILY.rule("mapping-target-missing", Severity.ERROR)
def mapping_target_missing(ontology: Ontology, upstream: Upstream, references: _References) -> Iterator[Finding]:
    """A mapping or an axiom names a term that the pinned version of its vocabulary does not have. Correct the name,
    or pin a version that has the term."""
    guesses_left = _MOST_GUESSES
    for (term, target), triple in references.items():
        pin = upstream.pin_for(target)
        if pin and target not in pin.namespaces and not _is_described(target, ontology, upstream):
            guess = _likely_meant(target, upstream) if guesses_left > 0 else None
            guesses_left -= 1
            verb = _joins(ontology, triple, target)
            yield Finding(
                term,
                f"{ontology.curie(term)} {verb} {ontology.curie(target)}, which is not in {title(pin)}",
                f"did you mean {ontology.curie(guess)}?"
                if guess
                else f"correct the name, or run `ontopress pin {pin.name} --extract` to take in new terms"
                if pin.extracted_from
                else f"correct the name, or pin a version of {pin.name} that has it",
                ontology.graph.place(triple),
                (target,),
            )


def _is_described(iri: str, ontology: Ontology, upstream: Upstream) -> bool:
    """A pin may cover only a part of a namespace, and a merged import the rest."""
    return upstream.describes(iri) or any(map(ontology.is_imported, ontology.graph.statements(iri)))


def _likely_meant(target: str, upstream: Upstream) -> str | None:
    name, namespace, terms = local_name(target), namespace_of(target), upstream.ontology.terms
    if namesake := next((iri for iri in terms if iri.endswith(name) and local_name(iri) == name), None):
        return namesake
    # A number that is nearly the same is no hint at the same meaning.
    if any(map(str.isdigit, name)):
        return None
    guess = nearest(name, (iri.removeprefix(namespace) for iri in terms if iri.startswith(namespace)))
    return namespace + guess if guess else None


@FAMILY.rule("mapping-kind", Severity.ERROR)
def mapping_kind(ontology: Ontology, upstream: Upstream) -> Iterator[Finding]:
    """A class maps to a class and a property to a property. An OWL or RDFS mapping cannot join an object property
    to a datatype property either, though a match annotation can. A target in quotes is text and maps to nothing.
    Only an OWL or RDFS mapping makes the release wrong; a match annotation gets a warning."""
    for link in ontology.mappings:
        own, theirs = ontology.term(link.term), upstream.ontology.term(link.target)
        if own.kind and theirs.kind and not any(_suit(link, *kinds) for kinds in product(own.kinds, theirs.kinds)):
            match = "use a match annotation such as skos:closeMatch"
            yield Finding(
                link.term,
                f"{ontology.curie(link.term)} is {own.kind.with_article}, but {ontology.curie(link.triple[1])} maps it "
                f"to {ontology.curie(link.target)}, which is {theirs.kind.with_article}",
                f"map it to {own.kind.with_article}, or "
                + (match if own.kind.is_property and theirs.kind.is_property else "use skos:relatedMatch"),
                ontology.graph.place(link.triple),
                (link.target,),
                severity=None if is_built_in(link.predicate) else Severity.WARNING,
            )
    for triple in ontology.graph.using(*(each for each in ontology.mapping_predicates if not is_built_in(each))):
        term, predicate, text = triple
        if isinstance(text, Literal) and isinstance(term, str) and ontology.owns(term):
            yield Finding(
                term,
                f"the {ontology.curie(predicate)} of {ontology.curie(term)} is the text {ontology.words(text)}, "
                "not a term",
                "write the target's IRI or prefixed name without quotes",
                ontology.graph.place(triple),
                severity=Severity.WARNING,
                aspect=text.text,
            )


def _suit(link: TermMapping, own: Kind, theirs: Kind) -> bool:
    is_logical = is_built_in(link.triple[1])
    if own.is_property and theirs.is_property:
        return not is_logical or {own, theirs} != _VALUE_KINDS
    # SKOS matches are made for concepts, which are individuals.
    is_loose = not is_logical and (link.relation is Relation.RELATED or Kind.INDIVIDUAL in (own, theirs))
    return own is theirs or is_loose


@FAMILY.rule("mapping-target-deprecated", Severity.WARNING, Mend.ON_REQUEST)
def mapping_target_deprecated(ontology: Ontology, upstream: Upstream, references: _References) -> Iterator[Finding]:
    """A current term is mapped to, or defined by, a term that its vocabulary has deprecated. Move to the term that
    replaces it."""
    for (term, target), triple in references.items():
        pin, theirs = upstream.pin_for(target), upstream.ontology.term(target)
        if pin and theirs.deprecated and not ontology.term(term).deprecated:
            replacements = " or ".join(ontology.curie(each) for each in theirs.replacements)
            yield Finding(
                term,
                f"{ontology.curie(term)} {_joins(ontology, triple, target)} {ontology.curie(target)}, "
                f"which is deprecated in {title(pin)}",
                f"use {replacements} instead" if replacements else f"choose a current term of {pin.name}, or drop this",
                ontology.graph.place(triple),
                (target,),
                fix=_retargeting(ontology.graph, term, triple, target, theirs.replacements),
            )


def _retargeting(graph: Graph, term: str, triple: Triple, old: str, replacements: Sequence[str]) -> Fix | None:
    """Moves the statement, and all else that describes the term with `old`, to its only replacement."""
    if len(replacements) != 1:
        return None
    back = [each for each in graph.statements(old) if each[2] == term]
    described = graph.extract([term, *([] if isinstance(triple[0], str) else [triple[0]])])
    return respelling(dict.fromkeys(each for each in (triple, *back, *described) if old in each), old, replacements[0])


def _joins(ontology: Ontology, triple: Triple, target: str) -> str:
    return "is mapped to" if triple[1] in ontology.mapping_predicates and target in triple else "refers to"


@FAMILY.rule("mapping-domain", Severity.WARNING)
def mapping_domain(ontology: Ontology, upstream: Upstream) -> Iterator[Finding]:
    """A property is mapped to one that describes another kind of thing. The two domains are compared through the
    ontology's own class mappings. A domain that has no counterpart in the other vocabulary fits unless it is declared
    disjoint, and a close match fits unless the two classes are disjoint or are branches of one class. Map to the
    element for the right class, or widen the domain."""
    counterparts = Counterparts(ontology, upstream)
    are_apart = cache(counterparts.are_apart)
    seen = set()
    for link in ontology.mappings:
        if link.relation is Relation.RELATED or (link.term, link.target) in seen or not upstream.pin_for(link.target):
            continue
        pairs = product(domains(ontology, link.term), domains(upstream.ontology, link.target))
        if misfit := next((pair for pair in pairs if are_apart(*pair, link.relation is Relation.CLOSE)), None):
            seen.add((link.term, link.target))
            name, own = ontology.curie(link.term), ontology.words(misfit[0])
            theirs = ontology.words(misfit[1])
            carried = [each for iri in iris_in(misfit[1]) for each in counterparts.own_classes(iri)]
            widen = f"add {' and '.join(map(ontology.curie, carried))} to" if carried else "widen"
            yield Finding(
                link.term,
                f"{name} applies to {own}, but is mapped to {ontology.curie(link.target)}, which applies to {theirs}",
                f"choose a target that describes the same kind of thing, or {widen} the domain of {name}",
                ontology.graph.place(link.triple),
                (link.target,),
            )


@FAMILY.rule("mapping-conflict", Severity.WARNING)
def mapping_conflict(ontology: Ontology) -> Iterator[Finding]:
    """One pair of terms is mapped in two ways that cannot both hold, such as exact and broader, or broader and
    narrower. Keep the one that is meant."""
    by_pair: defaultdict[tuple[str, str], list[TermMapping]] = defaultdict(list)
    for link in ontology.mappings:
        by_pair[link.term, link.target].append(link)
    for (term, target), stated in by_pair.items():
        if pair := next((pair for pair in combinations(stated, 2) if _disagree(*pair)), None):
            one, other = (f"{ontology.curie(each.triple[1])} says that it {_SAYS[each.relation]}" for each in pair)
            yield Finding(
                term,
                f"{ontology.curie(term)} is mapped to {ontology.curie(target)} in two ways: {one}, and {other}",
                "keep the mapping that is meant, and remove the other",
                ontology.graph.place(pair[1].triple),
                (target,),
                tuple(statement_detail(ontology, each.triple) for each in pair),
            )


def _disagree(one: TermMapping, other: TermMapping) -> bool:
    """A sub-class may equal its parent, so it agrees with sameness and with a sub-class link the other way."""
    inclusions = [link for link in (one, other) if link.triple[1] in _INCLUSIONS]
    if len(inclusions) == 2 or (inclusions and (one.relation in SAME or other.relation in SAME)):
        return False
    return frozenset((one.relation, other.relation)) in _DISAGREEING


@FAMILY.rule("unmapped", Severity.NOTE)
def unmapped(project: Project, ontology: Ontology) -> Iterator[Finding]:
    """A current class or property has no counterpart in any other vocabulary. Noted only in an ontology that maps
    at least half of its terms, or a tenth of them by more than a parent, and some to a pinned vocabulary."""
    stated = ontology.mappings
    mapped = {link.term for link in stated}
    terms = [
        term
        for term in (ontology.terms.values() if stated else ())
        if term.kinds & {Kind.CLASS, Kind.PROPERTY, *_VALUE_KINDS} and not term.deprecated
    ]
    lacking = [term for term in terms if term.iri not in mapped]
    # An ontology that only stands under an upper ontology does not set out to map its terms.
    matches = [link for link in stated if link.predicate not in _INCLUSIONS]
    is_a_profile = any(pin_of(link.target, project.settings.upstream) for link in matches)
    if 2 * len(lacking) <= len(terms) or (is_a_profile and 10 * len({link.term for link in matches}) >= len(terms)):
        for term in lacking:
            yield Finding(
                term.iri,
                f"{ontology.curie(term.iri)} is not mapped to any other vocabulary",
                "map it to its nearest counterpart, if it has one",
                term.place,
            )
