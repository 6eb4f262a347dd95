"""Names that are used but that nothing declares."""

import re
from collections.abc import Iterator, Sequence

from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, Mentions
from ontopress.checks.structure import standard_names
from ontopress.checks.structure.misspellings import Slips
from ontopress.checks.structure.near_misses import TO_WEB_PAGES
from ontopress.errors import nearest
from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import DC, OWL, RDF, RDFS, STANDARD_PREFIXES, XSD
from ontopress.formats.graph.prefixes import local_name, namespace_of
from ontopress.model.findings import Finding, Severity
from ontopress.model.habits import REPLACEMENTS
from ontopress.model.ontology import Ontology

# How many names are compared for all suggestions together: each search reads every declared name.
_COMPARISONS = 300_000
_NAME = re.compile(r"[\w-]+")
# Meant as the rdf: attributes of RDF/XML.
_XML_ATTRIBUTES = RDFS.all("about datatype resource")
_TO_DOCUMENTS = frozenset(
    {RDFS.isDefinedBy, *OWL.all("imports versionIRI priorVersion backwardCompatibleWith incompatibleWith")}
)


def undeclared_own_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    by_name = {local_name(iri): iri for iri in reversed(list(ontology.terms))}
    slips, searches = Slips(by_name), _COMPARISONS // (len(by_name) + 1)
    # A predicate that leads to no declared term at all may be meant for aliases or pages.
    to_terms = {triple[1] for iri in ontology.terms for triple in ontology.graph.pointing_to(iri)}
    to_terms = (to_terms | {RDFS.seeAlso, OWL.hasValue, *ontology.terms}) - {OWL.sameAs}
    for iri in _candidates(ontology):
        uses = mentions.of(iri)
        as_term = [triple for triple in uses if _needs_a_term(ontology, iri, triple)]
        if not as_term and _is_no_term(ontology, iri):
            continue
        guess = _prefixed_twice(ontology, iri) or by_name.get(slips.meant_by(local_name(iri)) or "")
        is_certain = bool(as_term or guess)
        if not is_certain and not any(each[0] != ontology.iri and each[1] in to_terms for each in uses):
            continue
        searches -= 1
        guess = guess or _lacking_prefix(iri, uses)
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
            severity=None if is_certain or _has_owl_user(ontology, mentions, uses) else Severity.WARNING,
        )


def misspelt_companion_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    """The sources may declare a few terms in `.../o-meta/` beside `.../o/` without that being named as their own."""
    stems = tuple(namespace[:-1] for namespace in ontology.namespaces)
    by_namespace: dict[str, list[str]] = {}
    for iri in sorted(ontology.graph.iris):
        if iri.startswith(stems) and not iri.startswith(ontology.namespaces):
            by_namespace.setdefault(namespace_of(iri), []).append(iri)
    for namespace, iris in by_namespace.items():
        slips = Slips([local_name(iri) for iri in iris if iri in ontology.declared])
        for iri in iris:
            guess = None if _is_no_term(ontology, iri) else slips.meant_by(local_name(iri))
            # bf:Work and bf:work may both exist where only one of them is declared.
            if guess and guess.casefold() != local_name(iri).casefold():
                meant = ontology.curie(namespace + guess)
                yield Finding(
                    iri,
                    f"{ontology.curie(iri)} is used but never declared; did you mean {meant}?",
                    f"write {meant}, or declare it with a type",
                    mentions.first_place(mentions.of(iri)),
                    (namespace + guess,),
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


def _is_no_term(ontology: Ontology, iri: str) -> bool:
    """Pages, images and other editions may share the namespace, so only what looks like a term's name counts."""
    return (
        bool(ontology.graph.about(iri))
        or not _NAME.fullmatch(iri, len(namespace_of(iri)))
        or any(
            each in _TO_DOCUMENTS or local_name(each) in TO_WEB_PAGES for _, each, _ in ontology.graph.pointing_to(iri)
        )
    )


def _has_owl_user(ontology: Ontology, mentions: Mentions, uses: Sequence[Triple]) -> bool:
    """Plain RDFS asks for no declarations, and such a vocabulary may link to terms that it publishes elsewhere."""
    owners = filter(None, mentions.by_owner(uses))
    return any(each in OWL for owner in owners for each in ontology.graph.objects(owner, RDF.type))


def _lacking_prefix(iri: str, uses: Sequence[Triple]) -> str | None:
    """In a sheet, a bare `string` or `Thing` lands in the ontology's own namespace."""
    name = local_name(iri)
    if any(predicate == RDFS.range for _, predicate, _ in uses) and standard_names.is_standard(XSD[name]):
        return XSD[name]
    return next((each for each in (OWL.Thing, RDFS.Literal, RDFS.Resource) if local_name(each) == name), None)


def _prefixed_twice(ontology: Ontology, iri: str) -> str | None:
    """What `ex:other:Name` was meant to be."""
    rest = min((iri.removeprefix(namespace) for namespace in ontology.namespaces), key=len)
    return ontology.prefixes.expand(rest) if ":" in rest else None


def misspelt_standard_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    for iri in sorted(filter(standard_names.is_unknown, ontology.graph.iris)):
        is_attribute = iri in _XML_ATTRIBUTES and any(ontology.graph.using(iri))
        guess = RDF[local_name(iri)] if is_attribute else standard_names.meant_by(iri)
        if guess and not ontology.owns(iri):
            name, meant = ontology.curie(iri), ontology.curie(guess)
            uses = mentions.of(iri)
            own_uses = [each for each in uses if not _is_imported(ontology, each)]
            # Published ontologies commonly write dc:license for dct:license, and their readers have learnt to cope.
            is_habit = is_attribute or (iri in DC and local_name(iri) == local_name(guess))
            yield Finding(
                iri,
                f"there is no {name}"
                + (f" ({len(uses):,} statements)" if len(uses) > 1 else "")
                + f"; did you mean {meant}?",
                f"write {meant}",
                mentions.first_place(own_uses or uses),
                (guess,),
                severity=None if own_uses and not is_habit else Severity.WARNING,
            )


def _is_imported(ontology: Ontology, triple: Triple) -> bool:
    place = ontology.graph.place(triple)
    return place is not None and place.file in ontology.imported_files
