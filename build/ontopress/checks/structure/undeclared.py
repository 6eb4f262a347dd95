"""Names that are used but that nothing declares."""

import re
from collections.abc import Iterator, Sequence, Set

from ontopress.checks.mentions import LOGICAL_PREDICATES, Mentions
from ontopress.checks.structure import standard_names
from ontopress.errors import nearest
from ontopress.formats.graph import Triple
from ontopress.formats.names import OWL, RDF, RDFS, STANDARD_PREFIXES, is_built_in
from ontopress.formats.prefixes import local_name, namespace_of
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.terms import REPLACEMENTS

# How many names are compared for all suggestions together: each search reads every declared name.
_COMPARISONS = 300_000
_NAME = re.compile(r"[\w-]+")
_TO_DOCUMENTS = frozenset(
    {RDFS.isDefinedBy, *OWL.all("imports versionIRI priorVersion backwardCompatibleWith incompatibleWith")}
)


def undeclared_own_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    by_name = {local_name(iri): iri for iri in reversed(list(ontology.terms))}
    searches = _COMPARISONS // (len(by_name) + 1)
    # A predicate that leads to no declared term at all may be meant for aliases or pages.
    to_terms = {triple[1] for iri in ontology.terms for triple in ontology.graph.pointing_to(iri)}
    to_terms = (to_terms | {RDFS.seeAlso, OWL.hasValue, *ontology.terms}) - {OWL.sameAs}
    for iri in _candidates(ontology):
        uses = mentions.of(iri)
        as_term = [triple for triple in uses if _needs_a_term(ontology, iri, triple)]
        if not as_term and not _is_dangling_link(ontology, iri, uses, to_terms):
            continue
        searches -= 1
        guess = _prefixed_twice(ontology, iri) or by_name.get(local_name(iri))
        if not guess and searches >= 0:
            guess = by_name.get(nearest(local_name(iri), by_name) or "")
        name, count = ontology.curie(iri), len(uses)
        verb = "described" if ontology.graph.about(iri) else "used" if as_term else "linked to"
        declare = "declare it with a type, such as owl:Class or owl:ObjectProperty"
        yield Finding(
            iri,
            f"{name} is {verb} but never declared"
            + (f" ({count:,} statements)" if count > 1 else "")
            + (f"; did you mean {ontology.curie(guess)}?" if guess else ""),
            f"write {ontology.curie(guess)}, or {declare}" if guess else f"correct the name, or {declare}",
            mentions.first_place(as_term or uses),
            (guess,) if guess else (),
            severity=None if as_term else Severity.WARNING,
        )


def _candidates(ontology: Ontology) -> Iterator[str]:
    homes = {*ontology.namespaces, *map(namespace_of, ontology.terms)}
    # A source beside the main one that is in a standard namespace is an extract, and declares only a part.
    homes -= set(STANDARD_PREFIXES.values()).intersection(ontology.namespaces[1:])
    for iri in sorted(filter(ontology.owns, ontology.graph.iris)):
        if RDF.type not in ontology.graph.about(iri):
            namespace = namespace_of(iri)
            # A folder below the namespace is another vocabulary; a doubled mark or prefix is a slip.
            if namespace in homes or re.sub(r"(?<=[/#:])(?:[/#]|[\w-]+:)$", "", namespace) in homes:
                yield iri


def _needs_a_term(ontology: Ontology, iri: str, triple: Triple) -> bool:
    subject, predicate, value = triple
    if subject == iri:
        return not _is_alias_or_document(ontology, iri)
    # Where it is not the value either, it is the predicate or the datatype.
    return (
        value != iri
        or predicate in LOGICAL_PREDICATES
        or predicate in REPLACEMENTS
        or (predicate in ontology.mapping_predicates and predicate != OWL.sameAs)
    )


def _is_alias_or_document(ontology: Ontology, iri: str) -> bool:
    graph = ontology.graph
    return any(each in ontology.declared for each in graph.linked(iri, OWL.sameAs)) or any(
        predicate in _TO_DOCUMENTS or subject == ontology.iri for subject, predicate, _ in graph.pointing_to(iri)
    )


def _is_dangling_link(ontology: Ontology, iri: str, uses: Sequence[Triple], to_terms: Set[str]) -> bool:
    """Pages, images and other editions may share the namespace, so only what looks like a term's name counts."""
    if not _NAME.fullmatch(iri, len(namespace_of(iri))) or _is_alias_or_document(ontology, iri):
        return False
    return any(predicate in to_terms for _, predicate, _ in uses)


def _prefixed_twice(ontology: Ontology, iri: str) -> str | None:
    """What `ex:other:Name` was meant to be."""
    rest = min((iri.removeprefix(namespace) for namespace in ontology.namespaces), key=len)
    return ontology.prefixes.expand(rest) if ":" in rest else None


def misspelt_standard_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    for iri in sorted(filter(standard_names.is_unknown, ontology.graph.iris)):
        if not ontology.owns(iri) and (guess := standard_names.meant_by(iri)):
            name, meant = ontology.curie(iri), ontology.curie(guess)
            uses = mentions.of(iri)
            yield Finding(
                iri,
                f"there is no {name}"
                + (f" ({len(uses):,} statements)" if len(uses) > 1 else "")
                + f"; did you mean {meant}?",
                f"write {meant}",
                mentions.first_place(uses),
                (guess,),
                severity=None if _loses_own_axiom(ontology, mentions, guess, uses) else Severity.WARNING,
            )


def _loses_own_axiom(ontology: Ontology, mentions: Mentions, meant: str, uses: Sequence[Triple]) -> bool:
    in_axioms = [
        triple
        for triple in uses
        if meant in LOGICAL_PREDICATES or meant in OWL or (is_built_in(meant) and triple[1] in LOGICAL_PREDICATES)
    ]
    return any(owner is None or ontology.owns(owner) for owner in mentions.by_owner(in_axioms))
