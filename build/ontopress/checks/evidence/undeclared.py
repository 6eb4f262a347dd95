"""Names that are used but that nothing declares."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ontopress.checks.evidence.iri_faults import TO_WEB_PAGES
from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, Mentions
from ontopress.checks.evidence.misspellings import Guesser, Slips, is_standard, is_unknown_standard, standard_meant_by
from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import DC, NAMES, OWL, RDF, RDFS, STANDARD_PREFIXES, XSD
from ontopress.formats.graph.prefixes import local_name, namespace_of
from ontopress.model.findings import Finding, Severity, declaring, respelling
from ontopress.model.habits import REPLACEMENTS
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.project.xml_catalogs import import_key
from ontopress.upstream.vocabularies import Upstream

_NAME = re.compile(r"[\w-]+")
# Meant as the rdf: attributes of RDF/XML.
_XML_ATTRIBUTES = RDFS.all("about datatype resource")
_TO_DOCUMENTS = frozenset(
    {RDFS.isDefinedBy, *OWL.all("imports versionIRI priorVersion backwardCompatibleWith incompatibleWith")}
)


def undeclared_own_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    declared = [iri for iri in ontology.terms if iri in ontology.declared]
    guesser = Guesser(ontology, declared)
    for iri in _candidates(ontology):
        uses = mentions.of(iri)
        as_term = [triple for triple in uses if _needs_a_term(ontology, iri, triple)]
        if not as_term and _is_no_term(ontology, iri):
            continue
        meant = _prefixed_twice(ontology, iri) or _lacking_prefix(ontology, iri, uses) or guesser.meant_by(iri)
        if not as_term and not meant and not any(_leads_to_terms(ontology, each) for each in uses):
            continue
        kinds = ontology.implied.get(iri, frozenset())
        guess = meant or (None if ontology.graph.about(iri) else guesser.hint_for(iri))
        name, count = ontology.curie(iri), len(uses)
        verb = "described" if ontology.graph.about(iri) else "used" if as_term else "linked to"
        declare = f"declare it as {min(kinds).with_article}" if kinds else "declare it with a type, such as owl:Class"
        yield Finding(
            iri,
            f"{name} is {verb} but never declared"
            + (f" ({count:,} statements)" if count > 1 else "")
            + (f"; did you mean {ontology.curie(guess)}?" if guess else ""),
            f"write {ontology.curie(guess)}, or {declare}" if guess else f"{declare}, or correct the name",
            mentions.first_place(as_term or uses),
            (guess,) if guess else (),
            severity=None if meant or _is_a_lost_replacement(ontology, iri) else Severity.WARNING,
            fix=respelling(uses, iri, meant) if meant else None if guess else declaring(iri, kinds),
        )


def _is_a_lost_replacement(ontology: Ontology, iri: str) -> bool:
    """Data would be moved to a term that does not exist. A number may be a secondary id of one that does."""
    is_replacement = any(predicate in REPLACEMENTS for _, predicate, _ in ontology.graph.pointing_to(iri))
    return is_replacement and not ontology.graph.about(iri) and not local_name(iri)[-1].isdigit()


def _leads_to_terms(ontology: Ontology, triple: Triple) -> bool:
    """A predicate that leads to no declared term at all may be meant for aliases or pages."""
    subject, predicate, _ = triple
    if subject == ontology.iri or predicate == OWL.sameAs:
        return False
    if predicate in (RDFS.seeAlso, OWL.hasValue) or predicate in ontology.terms:
        return True
    return any(value in ontology.terms for _, _, value in ontology.graph.using(predicate))


def missing_imported_terms(ontology: Ontology, mentions: Mentions, pins: Upstream) -> Iterator[Finding]:
    """An import may be an extract of its vocabulary, so only a plain slip is an error."""
    homes = {each for imported in ontology.imports for each in imported.namespaces} - {*ontology.namespaces, *NAMES}
    by_namespace: dict[str, list[str]] = {}
    for iri in sorted(ontology.graph.iris) if homes else ():
        if (namespace := namespace_of(iri)) in homes and iri != namespace:
            by_namespace.setdefault(namespace, []).append(iri)
    for iris in by_namespace.values():
        theirs = {iri for iri in iris if any(map(ontology.is_imported, mentions.one_by_one(iri)))}
        guesser = Guesser(ontology, sorted(theirs & ontology.declared.keys()))
        for iri in (each for each in iris if each not in theirs):
            uses = [each for each in mentions.of(iri) if _needs_a_term(ontology, iri, each)]
            if uses and not ontology.term(iri).labels and not pins.describes(iri):
                meant = guesser.meant_by(iri)
                fault = f"{ontology.curie(iri)} is not in the imported copy of its vocabulary"
                mend = "correct the name, or import a copy that has it"
                if absent := [
                    f"<{each}>" for each, _ in ontology.unresolved_imports if import_key(each) not in pins.imports_met
                ]:
                    mend = f"first get a copy of {listed(absent)}, which may declare it; or else {mend}"
                finding = Finding(iri, fault, mend, mentions.first_place(uses), severity=Severity.WARNING)
                yield _as_slip(finding, meant, mentions.of(iri), ontology) if meant else finding


def _as_slip(finding: Finding, meant: str, uses: Sequence[Triple], ontology: Ontology, other_mend: str = "") -> Finding:
    """The finding as an error, with the name that was meant and the fix that writes it."""
    name, fix = ontology.curie(meant), respelling(uses, str(finding.term), meant)
    message = f"{finding.message}; did you mean {name}?"
    return Finding(finding.term, message, f"write {name}{other_mend}", finding.place, (meant,), fix=fix)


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
                uses = mentions.of(iri)
                finding = Finding(
                    iri, f"{ontology.curie(iri)} is used but never declared", "", mentions.first_place(uses)
                )
                yield _as_slip(finding, namespace + guess, uses, ontology, ", or declare it with a type")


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


def _lacking_prefix(ontology: Ontology, iri: str, uses: Sequence[Triple]) -> str | None:
    """In a sheet, a bare `string` or `Thing` lands in the ontology's own namespace."""
    name = local_name(iri)
    if any(predicate == RDFS.range for _, predicate, _ in uses) and is_standard(XSD[name]):
        return XSD[name]
    is_predicate = any(ontology.graph.using(iri))
    standard = RDFS.all("label comment") if is_predicate else (OWL.Thing, RDFS.Literal, RDFS.Resource)
    if ontology.graph.about(iri):
        return None
    return next((each for each in standard if local_name(each) == name), None)


def _prefixed_twice(ontology: Ontology, iri: str) -> str | None:
    """What `ex:other:Name` was meant to be."""
    rest = min((iri.removeprefix(namespace) for namespace in ontology.namespaces), key=len)
    return ontology.prefixes.expand(rest) if ":" in rest else None


def misspelt_standard_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    for iri in sorted(filter(is_unknown_standard, ontology.graph.iris)):
        is_attribute = iri in _XML_ATTRIBUTES and any(ontology.graph.using(iri))
        guess = RDF[local_name(iri)] if is_attribute else standard_meant_by(iri)
        if guess and not ontology.owns(iri):
            uses = mentions.of(iri)
            own_uses = [each for each in uses if not ontology.is_imported(each)]
            # Published ontologies commonly write dc:license for dct:license, and their readers have learnt to cope.
            is_habit = is_attribute or (iri in DC and local_name(iri) == local_name(guess))
            count = f" ({len(uses):,} statements)" if len(uses) > 1 else ""
            finding = Finding(
                iri, f"there is no {ontology.curie(iri)}{count}", "", mentions.first_place(own_uses or uses)
            )
            finding = _as_slip(finding, guess, own_uses, ontology)
            severity = None if own_uses and not is_habit else Severity.WARNING
            yield replace(finding, severity=severity, fix=None if is_attribute else finding.fix)
