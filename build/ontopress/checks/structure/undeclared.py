"""Names that are used but that nothing declares."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from ontopress.checks.evidence import fixes
from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, Mentions
from ontopress.checks.structure import standard_names
from ontopress.checks.structure.misspellings import Slips
from ontopress.checks.structure.near_misses import TO_WEB_PAGES
from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import DC, OWL, RDF, RDFS, STANDARD_PREFIXES, XSD
from ontopress.formats.graph.prefixes import local_name, namespace_of
from ontopress.formats.graph.standard_terms import NAMES
from ontopress.model.findings import Finding, Severity
from ontopress.model.habits import REPLACEMENTS
from ontopress.model.ontology import Ontology

# How many names are compared for all suggestions together: each search reads every declared name.
_COMPARISONS = 300_000
_PLAINLY_ALIKE, _SOMEWHAT_ALIKE = 0.85, 0.75
_WORD = re.compile(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]")
_LINKS = OWL.all("inverseOf disjointWith propertyDisjointWith")
_NAME = re.compile(r"[\w-]+")
# Meant as the rdf: attributes of RDF/XML.
_XML_ATTRIBUTES = RDFS.all("about datatype resource")
_TO_DOCUMENTS = frozenset(
    {RDFS.isDefinedBy, *OWL.all("imports versionIRI priorVersion backwardCompatibleWith incompatibleWith")}
)


def undeclared_own_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    declared = [iri for iri in ontology.terms if iri in ontology.declared]
    guesser = _Guesser(ontology, declared)
    for iri in _candidates(ontology):
        uses = mentions.of(iri)
        as_term = [triple for triple in uses if _needs_a_term(ontology, iri, triple)]
        if not as_term and _is_no_term(ontology, iri):
            continue
        meant = _prefixed_twice(ontology, iri) or _lacking_prefix(ontology, iri, uses) or guesser.meant_by(iri)
        if not as_term and not meant and not any(_leads_to_terms(ontology, each) for each in uses):
            continue
        kinds = ontology.implied.get(iri, frozenset())
        guess = meant or (None if ontology.graph.about(iri) else guesser.alike(iri, _SOMEWHAT_ALIKE))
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
            fix=fixes.respelling(uses, iri, meant) if meant else None if guess else fixes.declaring(iri, kinds),
        )


class _Guesser:
    """Which of the known terms an undeclared name may stand for. It never offers one of another kind."""

    def __init__(self, ontology: Ontology, known: Sequence[str]) -> None:
        self._ontology, self._known = ontology, known
        self._searches_left = _COMPARISONS // (len(known) + 1)
        self._pools: dict[bool | None, tuple[dict[str, str], Slips]] = {}

    def meant_by(self, iri: str) -> str | None:
        """The term for which the name is plainly a slip."""
        term = self._ontology.term(iri)
        # Whoever gives a term a label and axioms of its own has only forgotten its type.
        if term.labels and any(each in LOGICAL_PREDICATES for each in term.graph.about(iri)):
            return None
        by_name, slips = self._pool(iri)
        slip = self._unless_linked(iri, by_name.get(slips.meant_by(local_name(iri)) or ""))
        slip = slip or (None if term.graph.about(iri) else self.alike(iri, _PLAINLY_ALIKE))
        if slip is None or local_name(slip) == local_name(iri):
            return slip
        # Where no use shows its kind, `audience` may well be the property beside the class `Audience`.
        one, other = (local_name(each).removesuffix("s") for each in (iri, slip))
        is_sibling = (
            term.kind is None
            and not term.graph.about(iri)
            and one[:1].lower() + one[1:] == other[:1].lower() + other[1:]
        )
        is_predicate = any(term.graph.using(iri))
        return None if (is_sibling and not is_predicate) or namespace_of(slip) != namespace_of(iri) else slip

    def alike(self, iri: str, likeness: float) -> str | None:
        name = local_name(iri)
        # A number that is nearly the same is no hint at the same meaning.
        if self._searches_left <= 0 or any(map(str.isdigit, name)):
            return None
        self._searches_left -= 1
        by_name, _ = self._pool(iri)
        found = next(iter(get_close_matches(name, by_name, 1, likeness)), "")
        # hasSubPart is not a slip for hasPart, nor Republication for Publication.
        is_other_word = likeness == _PLAINLY_ALIKE and not _has_the_words_of(name, found)
        return None if is_other_word else self._unless_linked(iri, by_name.get(found))

    def _unless_linked(self, iri: str, guess: str | None) -> str | None:
        """Nobody means to make a term its own inverse or opposite."""
        graph = self._ontology.graph
        is_linked = any(guess in graph.linked(iri, each) or iri in graph.linked(guess or "", each) for each in _LINKS)
        return None if is_linked else guess

    def _pool(self, iri: str) -> tuple[dict[str, str], Slips]:
        kind = self._ontology.term(iri).kind
        is_property = True if any(self._ontology.graph.using(iri)) else kind.is_property if kind else None
        if is_property not in self._pools:
            fitting = (
                each
                for each in reversed(self._known)
                if is_property is None or any(k.is_property == is_property for k in self._ontology.declared[each])
            )
            by_name = {local_name(each): each for each in fitting}
            self._pools[is_property] = by_name, Slips(by_name)
        return self._pools[is_property]


def _has_the_words_of(name: str, other: str) -> bool:
    words, others = (_WORD.findall(each) for each in (name, other))
    return len(words) == len(others) and all(a[0].lower() == b[0].lower() for a, b in zip(words, others, strict=True))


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


def missing_imported_terms(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    """An import may be an extract of its vocabulary, so only a plain slip is an error."""
    homes = {each for imported in ontology.imports for each in imported.namespaces} - {*ontology.namespaces, *NAMES}
    by_namespace: dict[str, list[str]] = {}
    for iri in sorted(ontology.graph.iris) if homes else ():
        if (namespace := namespace_of(iri)) in homes and iri != namespace:
            by_namespace.setdefault(namespace, []).append(iri)
    for iris in by_namespace.values():
        theirs = {iri for iri in iris if any(map(ontology.is_imported, mentions.of(iri)))}
        guesser = _Guesser(ontology, sorted(theirs & ontology.declared.keys()))
        for iri in iris:
            uses = [each for each in mentions.of(iri) if iri not in theirs and _needs_a_term(ontology, iri, each)]
            if uses and not ontology.term(iri).labels:
                meant = guesser.meant_by(iri)
                yield Finding(
                    iri,
                    f"{ontology.curie(iri)} is not in the imported copy of its vocabulary"
                    + (f"; did you mean {ontology.curie(meant)}?" if meant else ""),
                    f"write {ontology.curie(meant)}" if meant else "correct the name, or import a copy that has it",
                    mentions.first_place(uses),
                    (meant,) if meant else (),
                    severity=None if meant else Severity.WARNING,
                    fix=fixes.respelling(mentions.of(iri), iri, meant) if meant else None,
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
                    fix=fixes.respelling(mentions.of(iri), iri, namespace + guess),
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


def _lacking_prefix(ontology: Ontology, iri: str, uses: Sequence[Triple]) -> str | None:
    """In a sheet, a bare `string` or `Thing` lands in the ontology's own namespace."""
    name = local_name(iri)
    if any(predicate == RDFS.range for _, predicate, _ in uses) and standard_names.is_standard(XSD[name]):
        return XSD[name]
    standard = () if ontology.graph.about(iri) else (OWL.Thing, *RDFS.all("Literal Resource label comment"))
    return next((each for each in standard if local_name(each) == name), None)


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
            own_uses = [each for each in uses if not ontology.is_imported(each)]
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
                fix=None if is_attribute else fixes.respelling(own_uses, iri, guess),
            )
