"""What follows from one version and not from the other: parents, types, domains and ranges."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ontopress.formats.graph.names import OWL, RDF, RDFS, is_built_in
from ontopress.formats.owl.axioms import Expr, iris_in
from ontopress.formats.owl.kinds import Kind
from ontopress.model.habits import OBSOLETE_PARENTS
from ontopress.model.hierarchy import Hierarchy, reached
from ontopress.model.ontology import Ontology
from ontopress.model.subsumption import ANYTHING, Subsumption
from ontopress.phrases import counted, listed
from ontopress.releases.diff.edits import ASPECTS

if TYPE_CHECKING:
    from ontopress.reasoning.consequences import Consequences

EVERYTHING = frozenset({*ANYTHING, OWL.topObjectProperty, OWL.topDataProperty})
# Each is a task of its own for the reasoner, so a larger change is judged by its hierarchies alone.
_MOST_QUESTIONS = 200

_LINKS = (RDFS.subClassOf, RDFS.subPropertyOf)
_BOUNDS = (RDFS.domain, RDFS.range)
_MOST_NAMED = 3
_MOST_LISTED = 8
_AXIOM_FORMS = {
    RDFS.subClassOf: "SubClassOf",
    RDFS.subPropertyOf: "Sub{}PropertyOf",
    RDFS.domain: "{}PropertyDomain",
    RDFS.range: "{}PropertyRange",
    RDF.type: "ClassAssertion",
}
_PREDICATE_OF = {
    form.format(kind): predicate for predicate, form in _AXIOM_FORMS.items() for kind in ("Object", "Data")
}


class Reasoned(NamedTuple):
    """What the reasoner knows of one version. `proves` gives those of the axioms that follow from it."""

    consequences: "Consequences"
    proves: Callable[[Sequence[Expr]], set[Expr]]


class Consequence(NamedTuple):
    subject: str
    predicate: str
    object: str


@dataclass(frozen=True)
class OneSided:
    """What follows from one version only. The `highest` of the statements are those from which the others follow."""

    statements: tuple[Consequence, ...] = ()
    highest: tuple[Consequence, ...] = ()
    words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


class Following:
    """What follows from one version. A term that is `renamed` later stands under its new name."""

    def __init__(self, ontology: Ontology, reasoned: Reasoned, renamed: Mapping[str, str]) -> None:
        self.ontology, self._reasoned, self._renamed = ontology, reasoned, renamed
        self._former = {new: old for old, new in renamed.items()}
        self._values: dict[tuple[str, str], set[str]] = {}
        self._subsumption = Subsumption(ontology)
        self.unsatisfiable = set(map(self._name, reasoned.consequences.unsatisfiable))

    @property
    def is_complete(self) -> bool:
        return self._reasoned.consequences.is_complete

    def values(self, iri: str, predicate: str) -> set[str]:
        if (iri, predicate) not in self._values:
            known = self._reasoned.consequences
            if predicate in _LINKS:
                found = self.hierarchies[predicate].above(iri)
            else:
                of = {RDF.type: known.types, RDFS.domain: known.domains, RDFS.range: known.ranges}[predicate]
                found = set(map(self._name, of(self._former.get(iri, iri))))
            self._values[iri, predicate] = found - EVERYTHING - {iri}
        return self._values[iri, predicate]

    @cached_property
    def hierarchies(self) -> Mapping[str, Hierarchy]:
        known = self._reasoned.consequences
        return {
            link: Hierarchy({self._name(child): set(map(self._name, above)) for child, above in each.parents.items()})
            for link, each in zip(_LINKS, (known.classes, known.properties), strict=True)
        }

    def subjects(self, predicate: str) -> set[str]:
        if predicate == RDF.type:
            return set(map(self._name, self._reasoned.consequences.individuals))
        return {self._name(iri) for iri, term in self.ontology.terms.items() if term.kind and term.kind.is_property}

    def proved(self, axioms: Collection[Expr]) -> set[Expr]:
        """Those that follow from this version. The reasoner is asked only what the hierarchies cannot tell."""
        found, questions = set(), {}
        for axiom in axioms:
            own, link = _renamed(axiom, self._former), _as_link(axiom)
            if own in self._stated or (link and self._shows(link)):
                found.add(axiom)
            elif not (link and self.is_complete) and all(_has(self.ontology, iri) for iri in iris_in(own)):
                questions[own] = axiom
        if 0 < len(questions) <= _MOST_QUESTIONS:
            found.update(questions[each] for each in self._reasoned.proves(sorted(questions, key=repr)))
        return found

    def _shows(self, link: Consequence) -> bool:
        """The structure of a union or an intersection may show what hierarchies made with no reasoner lack."""
        if link.object in self.values(link.subject, link.predicate):
            return True
        subject, predicate, value = (self._former.get(each, each) for each in link)
        stated = (
            each for name in self.ontology.ancestors(subject) for each in self.ontology.expressions(name, predicate)
        )
        return not self.is_complete and any(self._subsumption.within(each, value) for each in stated)

    def with_new_names(self, axiom: Expr) -> Expr:
        return _renamed(axiom, self._renamed)

    @cached_property
    def _stated(self) -> set[Expr]:
        return {each.expr for each in self.ontology.axioms}

    def _name(self, iri: str) -> str:
        return self._renamed.get(iri, iri)


class _Surplus:
    """What follows from `one` version and not from the `other`."""

    def __init__(self, one: Following, other: Following) -> None:
        self._one, self._other = one, other
        self._only: dict[tuple[str, str], set[str]] = {}

    def among(self, subjects: set[str], is_live: Callable[[str], bool]) -> set[Consequence]:
        """Everything follows of an unsatisfiable class, so all that is told of one is that it is."""
        one, other = self._one, self._other
        empty = one.unsatisfiable | other.unsatisfiable
        found = {
            Consequence(subject, predicate, value)
            for predicate in (*_LINKS, RDF.type, *_BOUNDS)
            for subject in (self._candidates(predicate) & subjects) - empty
            for value in filter(is_live, self._only_here(subject, predicate) - empty)
        }
        if one.ontology.imports or other.ontology.imports:
            found = {each for each in found if not self._is_of_an_import(each)}
        if not other.is_complete:
            axioms = {_as_axiom(each, one.ontology): each for each in found}
            found -= {axioms[each] for each in other.proved(axioms)}
        return found | {
            Consequence(each, RDFS.subClassOf, OWL.Nothing) for each in (empty - other.unsatisfiable) & subjects
        }

    def told(self, statements: set[Consequence], name: Callable[[str], str]) -> OneSided:
        """Links that are only stated, with nothing resting on them, get no words: they are among the term's changes."""
        sources = {each: statements.intersection(self._sources(each)) for each in statements}
        followers: dict[Consequence, set[str]] = {each: set() for each in sorted(statements) if not sources[each]}
        for statement, higher in sources.items():
            for source in higher & followers.keys():
                followers[source].add(statement.subject)
        grouped: dict[tuple[str, str], list[Consequence]] = {}
        for statement in followers:
            grouped.setdefault(statement[:2], []).append(statement)
        words: dict[str, tuple[str, ...]] = {}
        for (subject, predicate), group in grouped.items():
            if all(each in self._one.ontology.graph and not followers[each] for each in group):
                continue
            # With "and" between them they would read as one intersection.
            text = f"{ASPECTS[predicate]}: {', '.join(name(each.object) for each in group[:_MOST_LISTED])}"
            if len(group) > _MOST_LISTED:
                text += f" and {len(group) - _MOST_LISTED:,} more"
            if others := sorted(set().union(*(followers[each] for each in group))):
                few = len(others) <= _MOST_NAMED
                text += f"; likewise for {listed(map(name, others)) if few else counted(len(others), 'other term')}"
            words[subject] = (*words.get(subject, ()), text)
        return OneSided(tuple(sorted(statements)), tuple(followers), words)

    def _candidates(self, predicate: str) -> set[str]:
        """In a hierarchy, only the terms at or under a link that the other side lacks."""
        if predicate not in _LINKS:
            return self._one.subjects(predicate)
        one, other = self._one.hierarchies[predicate], self._other.hierarchies[predicate]
        moved = [child for child, above in one.parents.items() if not set(above) <= set(other.parents.get(child, ()))]
        return reached(moved, one.children) if moved else set()

    def _only_here(self, iri: str, predicate: str) -> set[str]:
        if (iri, predicate) not in self._only:
            self._only[iri, predicate] = self._one.values(iri, predicate) - self._other.values(iri, predicate)
        return self._only[iri, predicate]

    def _sources(self, statement: Consequence) -> Iterator[Consequence]:
        """The statements about higher terms that are one-sided too, and from which this one follows."""
        subject, predicate, value = statement
        ways = [(predicate, predicate if predicate in _LINKS else RDFS.subClassOf)]
        if predicate in _BOUNDS:
            ways.append((RDFS.subPropertyOf, predicate))
        for up, onward in ways:
            for higher in self._one.values(subject, up):
                is_equivalent = up in _LINKS and subject in self._one.values(higher, up)
                if (
                    not is_equivalent
                    and higher in self._other.values(subject, up)
                    and value in self._only_here(higher, onward)
                ):
                    yield Consequence(higher, onward, value)

    def _is_of_an_import(self, statement: Consequence) -> bool:
        """Whether it comes of a change among the terms of an import alone."""
        owns, hierarchies = self._one.ontology.owns, self._one.hierarchies.values()
        return not owns(statement.object) and any(
            not any(owns(term) for hierarchy in hierarchies for term in hierarchy.above(source.subject))
            for source in self._sources(statement)
        )


def implied(
    old: Following, new: Following, terms: set[str], added: set[str], name: Callable[[str], str]
) -> tuple[OneSided, OneSided]:
    """What is lost and what is gained, of the own `terms` of the new version that are live.

    Of a term that is `added`, only what its stated parents and types do not show is news.
    """

    def is_live(iri: str) -> bool:
        is_retired = iri in OBSOLETE_PARENTS or any(side.ontology.term(iri).deprecated for side in (old, new))
        return _has(new.ontology, iri) and not is_retired

    def is_evident(statement: Consequence) -> bool:
        subject, predicate, value = statement
        graph, above = new.ontology.graph, new.ontology.ancestors
        stated = (each for term in above(subject) for each in graph.linked(term, predicate))
        return value in above(subject) or any(value in above(each) for each in stated)

    live = set(filter(is_live, terms))
    lost, gained = _Surplus(old, new), _Surplus(new, old)
    news = {each for each in gained.among(live, is_live) if each.subject not in added or not is_evident(each)}
    return lost.told(lost.among(live - added, is_live), name), gained.told(news, name)


def is_plain_link(axiom: Expr) -> bool:
    """Whether it only links two names, so that all that follows from it is found by following links."""
    has_names = all(isinstance(each, str) and each not in OWL for each in axiom.args)
    return has_names and (axiom.op in _PREDICATE_OF or axiom.op.startswith(("Equivalent", "Inverse")))


def _has(ontology: Ontology, iri: str) -> bool:
    return iri in ontology.graph.iris or is_built_in(iri)


def _as_axiom(statement: Consequence, ontology: Ontology) -> Expr:
    subject, predicate, value = statement
    kind = "Data" if Kind.DATATYPE_PROPERTY in ontology.term(subject).kinds else "Object"
    return Expr(_AXIOM_FORMS[predicate].format(kind), (value, subject) if predicate == RDF.type else (subject, value))


def _as_link(axiom: Expr) -> Consequence | None:
    names = [each for each in axiom.args if isinstance(each, str) and each not in EVERYTHING]
    if (predicate := _PREDICATE_OF.get(axiom.op)) is None or not len(names) == len(axiom.args) == 2:
        return None
    subject, value = reversed(names) if predicate == RDF.type else names
    return Consequence(subject, predicate, value)


def _renamed(axiom: Expr, names: Mapping[str, str]) -> Expr:
    parts = (
        _renamed(each, names) if isinstance(each, Expr) else names.get(each, each) if isinstance(each, str) else each
        for each in axiom.args
    )
    return Expr(axiom.op, tuple(parts)) if names else axiom
