"""Names that are used but that nothing declares, and the known terms that they are slips for."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher, get_close_matches
from functools import cache, cached_property

from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, TO_WEB_PAGES, Mentions
from ontopress.errors import nearest
from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import DC, DCT, NAMES, OWL, RDF, RDFS, STANDARD_PREFIXES, XSD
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
# Vocabularies whose names people take for one another's.
_SIBLINGS = ((RDFS.iri, OWL.iri, RDF.iri), (DC.iri, DCT.iri))
_LIST_POSITION = re.compile(r"_[1-9][0-9]*")
# Shorter names are one letter away from too many real words.
_SHORTEST = 4
_LONGEST = 100
_DIGITS = re.compile(r"\d")
# How many names are compared for all suggestions together: each search reads every known name.
_COMPARISONS = 300_000
_PLAINLY_ALIKE, _SOMEWHAT_ALIKE = 0.85, 0.75
# Below this length many real words are one letter apart: Part and Party, Bird and Bard.
_LONG_NAME = 7
_WORD = re.compile(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]")
_OPPOSITES = OWL.all("inverseOf disjointWith propertyDisjointWith")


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


def is_standard(iri: str) -> bool:
    namespace = namespace_of(iri)
    name = iri[len(namespace) :]
    return name in NAMES.get(namespace, ()) or (namespace == RDF.iri and bool(_LIST_POSITION.fullmatch(name)))


def is_unknown_standard(iri: str) -> bool:
    """Whether the IRI is in a standard namespace that has no such name."""
    return namespace_of(iri) in NAMES and iri not in NAMES and not is_standard(iri)


def standard_meant_by(iri: str) -> str | None:
    """The standard term that an unknown one is plainly a slip for."""
    namespace = namespace_of(iri)
    name = iri[len(namespace) :]
    siblings = [each for group in _SIBLINGS if namespace in group for each in group]
    for each in (namespace, *siblings):
        if same := [known for known in sorted(NAMES[each]) if known.casefold() == name.casefold()]:
            return each + same[0]
    guess = nearest(name, NAMES[namespace])
    return namespace + guess if guess and SequenceMatcher(None, name, guess).ratio() >= 0.8 else None


class Slips:
    """Finds names one keystroke away. A look-up takes the same time however many names are known."""

    def __init__(self, known: Collection[str]) -> None:
        self._known = known

    @cached_property
    def _by_remainder(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in self._known:
            for remainder in _remainders(name):
                found.setdefault(remainder, []).append(name)
        return found

    def meant_by(self, name: str) -> str | None:
        """The known name that differs by case, or by a letter more, less, changed or moved, but not by a number."""
        alike = {each for remainder in _remainders(name) for each in self._by_remainder.get(remainder, ())}
        return nearest(name, [each for each in alike if _DIGITS.findall(each) == _DIGITS.findall(name)])


def _remainders(name: str) -> set[str]:
    """Two names that are a slip apart have one of these in common."""
    cuts = range(len(name)) if _SHORTEST <= len(name) <= _LONGEST else ()
    return {name, name.casefold(), *(name[:at] + name[at + 1 :] for at in cuts if not name[at].isdigit())}


class Guesser:
    """Finds the known term that an undeclared name may stand for. No term of another kind is ever offered."""

    def __init__(self, ontology: Ontology, known: Sequence[str]) -> None:
        self._ontology, self._graph, self._known = ontology, ontology.graph, known
        self._searches_left = _COMPARISONS // (len(known) + 1)
        self._names_of_kind = cache(self._names)

    def meant_by(self, iri: str) -> str | None:
        """The term for which the name is plainly a slip."""
        about = self._graph.about(iri)
        has_axioms = any(each in LOGICAL_PREDICATES for each in about)
        # Whoever gives a term a label and axioms of its own has only forgotten its type.
        if has_axioms and self._ontology.term(iri).labels:
            return None
        name, (by_name, slips) = local_name(iri), self._pool(iri)
        other = slips.meant_by(name) or ("" if about else self._with_the_same_words(iri))
        if not (meant := self._unless_opposite(iri, by_name.get(other))) or name == other:
            return meant
        if namespace_of(meant) != namespace_of(iri) or name[0].lower() != other[0].lower():
            return meant if sorted(name) == sorted(other) and namespace_of(meant) == namespace_of(iri) else None
        if has_axioms and len(name) < _LONG_NAME and set(name.lower()) != set(other.lower()):
            return None
        # Where no use shows its kind, `audience` may well be the property beside the class `Audience`.
        is_sibling = name[0] != other[0] or name.removesuffix("s") == other.removesuffix("s")
        return None if is_sibling and not about and self._is_property(iri) is None else meant

    def hint_for(self, iri: str) -> str | None:
        """A term that is only somewhat like it."""
        return self._unless_opposite(iri, self._pool(iri)[0].get(self._alike(iri, _SOMEWHAT_ALIKE)))

    def _with_the_same_words(self, iri: str) -> str:
        """hasSubPart is no slip for hasPart, nor Republication for Publication."""
        found = self._alike(iri, _PLAINLY_ALIKE)
        ours, theirs = ([word[0].lower() for word in _WORD.findall(each)] for each in (local_name(iri), found))
        return found if ours == theirs else ""

    def _alike(self, iri: str, likeness: float) -> str:
        name = local_name(iri)
        # A number that is nearly the same is no hint at the same meaning.
        if self._searches_left <= 0 or any(map(str.isdigit, name)):
            return ""
        self._searches_left -= 1
        return next(iter(get_close_matches(name, self._pool(iri)[0], 1, likeness)), "")

    def _unless_opposite(self, iri: str, guess: str | None) -> str | None:
        """Nobody means to make a term its own inverse, or disjoint with itself."""
        pairs = ((iri, guess), (guess, iri))
        return None if any((one, each, other) in self._graph for each in _OPPOSITES for one, other in pairs) else guess

    def _is_property(self, iri: str) -> bool | None:
        """None where no use shows."""
        if any(self._graph.using(iri)):
            return True
        if kind := self._ontology.term(iri).kind:
            return kind.is_property
        is_logical = any(predicate in LOGICAL_PREDICATES for _, predicate, _ in self._graph.pointing_to(iri))
        return bool(self._ontology.roles.of(iri)) if is_logical else None

    def _names(self, is_property: bool | None) -> tuple[dict[str, str], Slips]:
        declared = self._ontology.declared
        by_name = {
            local_name(each): each
            for each in reversed(self._known)
            if is_property is None or any(kind.is_property == is_property for kind in declared[each])
        }
        return by_name, Slips(by_name)

    def _pool(self, iri: str) -> tuple[dict[str, str], Slips]:
        return self._names_of_kind(self._is_property(iri))
