"""Which version step an edit needs, and why. docs/reference/versions.md states these rules."""

from collections.abc import Sequence, Set
from functools import cached_property
from typing import NamedTuple

from ontopress.formats.graph import Literal, Node, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS, SKOS
from ontopress.formats.owl.axioms import Expr
from ontopress.formats.owl.kinds import Kind
from ontopress.model import habits
from ontopress.model.ontology import Ontology
from ontopress.releases.diff.edits import ASPECTS, Edit
from ontopress.releases.diff.implied import EVERYTHING, Following
from ontopress.releases.diff.statements import HEADER, RULE, SYMMETRIC, Aspect, SideStatements
from ontopress.releases.versions import Step

_NOUNS = ASPECTS | {"": "axiom"}
_HIERARCHY = (RDFS.subClassOf, RDFS.subPropertyOf, OWL.equivalentClass, OWL.equivalentProperty)
_APART = OWL.all("disjointWith propertyDisjointWith differentFrom")
_BOUNDS = (RDFS.domain, RDFS.range)
# OWL 1 put a class's definition on the class itself, and today's editors save it as an equivalence.
_DEFINING = OWL.all("equivalentClass unionOf intersectionOf oneOf complementOf")
_ADVICE = habits.schema("domainIncludes", "rangeIncludes")
# Nothing follows from these for data, so they are judged alike whether or not SKOS itself is imported.
_CONCEPT_LINKS = {
    **dict.fromkeys(SKOS.all("broader topConceptOf"), "the hierarchy of concepts changed"),
    **dict.fromkeys(SKOS.all("inScheme member"), "a concept joined or left a scheme or collection"),
    SKOS.related: "a link between concepts changed",
}


class Need(NamedTuple):
    step: Step
    reason: str


_WORDING = Need(Step.PATCH, "the wording or another annotation changed")
_RESTATED = Need(Step.PATCH, "the same is said in another way")
_FOLLOWS_ANYWAY = Need(Step.MINOR, "what is stated or dropped follows from the rest, or is only renamed")
_WITH_NEW_TERM = Need(Step.MINOR, "a term is linked to a new one")
_WITH_DEPRECATION = Need(Step.MINOR, "an axiom changes because a term is deprecated")


class StepJudge:
    """`linking` are further predicates that count as mapping annotations."""

    def __init__(
        self, old: SideStatements, new: SideStatements, added: Set[str], deprecated: Set[str], linking: Set[str]
    ) -> None:
        self._old, self._new = old, new
        self._added, self._deprecated, self._linking = added, deprecated, linking
        self._following_anyway: set[tuple[Edit, Node]] = set()

    def learn(self, edits: Sequence[Edit], old: Following, new: Following) -> None:
        """Finds the lost values of these edits that still follow, and the gained ones that already did."""
        for side, own, other in ((self._old, old, new), (self._new, new, old)):
            axioms = {
                (edit, key): own.with_new_names(axiom)
                for edit in edits
                for key in (edit.lost if side is self._old else edit.gained)
                if not edit.is_cut and (axiom := self._axiom(side, edit, key))
            }
            proved = other.proved(set(axioms.values()))
            self._following_anyway.update(value for value, axiom in axioms.items() if axiom in proved)

    def need(self, edit: Edit) -> Need:
        subject, predicate = edit.subject, edit.aspect.predicate
        if edit.aspect.on or edit.aspect.language or predicate in self._texts:
            return _WORDING
        if predicate == RULE:
            return Need(Step.MAJOR, "a rule alters what follows from data")
        if predicate in _CONCEPT_LINKS:
            return Need(Step.MINOR, _CONCEPT_LINKS[predicate])
        if predicate in SKOS or predicate in habits.REPLACEMENTS:
            return self._of_annotation(edit)
        if subject == HEADER and predicate == OWL.imports:
            return Need(Step.MAJOR, "the imports changed")
        if predicate == RDF.type and isinstance(subject, str) and (need := self._of_kind(subject, edit)):
            return need
        gained = [key for key in edit.gained if self._is_logical(self._new, edit, key)]
        lost = [key for key in edit.lost if self._is_logical(self._old, edit, key)]
        if not gained and not lost:
            return self._of_annotation(edit)
        gained, lost = ([key for key in keys if (edit, key) not in self._following_anyway] for keys in (gained, lost))
        if not gained and not lost:
            return _FOLLOWS_ANYWAY
        if predicate in (*_BOUNDS, RDFS.subClassOf, RDFS.subPropertyOf):
            gained, lost = ([key for key in keys if key not in EVERYTHING] for keys in (gained, lost))
        if not isinstance(subject, str) or subject == HEADER:
            return Need(Step.MAJOR, "a general axiom changed")
        if predicate in _DEFINING and self._is_defined_alike(subject):
            return _RESTATED
        if predicate in _BOUNDS and (gained or lost) and (gained or subject not in self._deprecated):
            return self._of_bound(subject, predicate)
        needs = [self._of_gain(subject, predicate, key) for key in gained]
        needs += [self._of_loss(subject, edit, key) for key in lost]
        return max(needs, default=_RESTATED)

    @cached_property
    def _texts(self) -> set[str]:
        both = (self._old.ontology.habits, self._new.ontology.habits)
        return {predicate for each in both for predicate in (*each.labels, *each.definitions, *each.synonyms)}

    @cached_property
    def _logical(self) -> dict[SideStatements, dict[Triple, Expr | None]]:
        """Each side's logical statements, with the axiom of each that is one."""
        return {
            side: {each.triple: None for each in side.ontology.unread}
            | {each.triple: each.expr for each in side.ontology.axioms}
            for side in (self._old, self._new)
        }

    def _is_logical(self, side: SideStatements, edit: Edit, key: Node) -> bool:
        predicate = edit.aspect.predicate
        if predicate in SYMMETRIC:
            return side.ontology.roles.of(edit.subject) != {Kind.ANNOTATION_PROPERTY}
        triple = side.values[edit.subject][edit.aspect][key]
        stated = [triple] if predicate else side.ontology.graph.statements(triple[0])
        return not self._logical[side].keys().isdisjoint(stated)

    def _axiom(self, side: SideStatements, edit: Edit, key: Node) -> Expr | None:
        axioms, predicate = self._logical[side], edit.aspect.predicate
        if triple := side.triple(edit.subject, edit.aspect, key):
            return axioms.get(triple)
        one, other = side.node(edit.subject), side.node(key)
        stated = (axioms.get((a, predicate, b)) for a, b in ((one, other), (other, one)) if not isinstance(a, Literal))
        # A list of disjoint classes has no statement for each pair.
        is_pair = predicate == OWL.disjointWith and isinstance(one, str) and isinstance(other, str)
        return next(filter(None, stated), Expr("DisjointClasses", (one, other)) if is_pair else None)

    def _is_defined_alike(self, iri: str) -> bool:
        """A statement that is no axiom stands for itself."""
        before, after = (
            {
                meanings.get(triple) or triple
                for triple in (*side.ontology.graph.statements(iri), *side.ontology.graph.pointing_to(iri))
                if triple[1] in _DEFINING
            }
            for side, meanings in self._logical.items()
        )
        return bool(before) and before == after

    def _of_kind(self, iri: str, edit: Edit) -> Need | None:
        before, after = (side.ontology.term(iri).kinds for side in (self._old, self._new))
        if any(self._is_logical(self._new, edit, key) for key in edit.gained):
            return None
        if iri in self._deprecated:
            return _WITH_DEPRECATION
        if before and after and before != after:
            return Need(Step.MAJOR, "a term is of another kind")
        if any(self._is_logical(self._old, edit, key) for key in edit.lost):
            return None
        if before != after:
            return Need(Step.MINOR, "a borrowed term is declared, or no longer")
        return self._of_annotation(edit)

    def _of_annotation(self, edit: Edit) -> Need:
        subject, predicate = edit.subject, edit.aspect.predicate
        if isinstance(subject, str) and subject != HEADER:
            was_deprecated, is_deprecated = (side.ontology.term(subject).deprecated for side in (self._old, self._new))
            if was_deprecated != is_deprecated and predicate in (OWL.deprecated, RDF.type, habits.TERM_STATUS):
                return Need(Step.MINOR, "a term is deprecated" if is_deprecated else "a term is no longer deprecated")
            if predicate in (*_HIERARCHY, *_BOUNDS, *SYMMETRIC):
                return Need(Step.MINOR, "an axiom on an annotation property changed")
            if predicate in habits.REPLACEMENTS:
                return Need(Step.MINOR, "the replacement of a term changed")
            if predicate in _ADVICE or any(
                self._is_mapping(side.ontology, predicate) for side in (self._old, self._new)
            ):
                return Need(Step.MINOR, "a mapping annotation changed")
        return _RESTATED if predicate == RDF.type else _WORDING

    def _is_mapping(self, ontology: Ontology, predicate: str) -> bool:
        # Loose files come with no list of mapping predicates, but those are named after the ones in SKOS.
        return any(
            each in ontology.mapping_predicates
            or each in self._linking
            or each in habits.CROSS_REFERENCES
            or each.endswith("Match")
            for each in ontology.ancestors(predicate)
        )

    def _of_bound(self, iri: str, predicate: str) -> Need:
        noun = ASPECTS[predicate]
        narrower = self._is_narrower_or_same(self._new, self._old, iri, predicate)
        wider = self._is_narrower_or_same(self._old, self._new, iri, predicate)
        if narrower and wider:
            return _RESTATED
        if narrower:
            return Need(Step.MAJOR, f"a narrower {noun} can make valid data invalid")
        if wider:
            return Need(Step.MAJOR, f"less follows from a wider {noun}")
        return Need(Step.MAJOR, f"another {noun} can make valid data invalid")

    def _is_narrower_or_same(self, inner: SideStatements, outer: SideStatements, iri: str, predicate: str) -> bool:
        """Whether the domain or range on the one side lies within that on the other. Several hold at once."""
        sides = (inner.ontology, outer.ontology)
        stated, bounds = (each.expressions(iri, predicate) for each in sides)
        if [len(stated), len(bounds)] != [len(each.graph.objects(iri, predicate)) for each in sides]:
            return False
        return all(any(inner.subsumption.within(each, bound) for each in stated or [OWL.Thing]) for bound in bounds)

    def _of_gain(self, iri: str, predicate: str, key: Node) -> Need:
        if iri in self._deprecated and predicate in _HIERARCHY and key in habits.OBSOLETE_PARENTS:
            return _WITH_DEPRECATION
        if predicate in _HIERARCHY and isinstance(key, str):
            before, after = self._old.ontology.ancestors(iri), self._new.ontology.ancestors(iri)
            is_known = key in before and (predicate not in SYMMETRIC or iri in self._old.ontology.ancestors(key))
            if is_known:
                return Need(Step.MINOR, "a link that already followed is now stated")
            if key in self._added and all(self._demands_nothing(each, iri) for each in after - before - EVERYTHING):
                return _WITH_NEW_TERM
        if key in self._added and (
            predicate in (*_APART, OWL.sameAs) or (predicate == OWL.inverseOf and self._demands_nothing(key, iri, True))
        ):
            return _WITH_NEW_TERM
        if predicate in _APART:
            return Need(Step.MAJOR, "a new disjointness can make valid data invalid")
        return Need(Step.MAJOR, f"a new {_NOUNS.get(predicate, 'axiom')} alters what follows from data")

    def _of_loss(self, iri: str, edit: Edit, key: Node) -> Need:
        predicate = edit.aspect.predicate
        if iri in self._deprecated or (predicate in SYMMETRIC and key in self._deprecated and not edit.is_cut):
            return _WITH_DEPRECATION
        if predicate in (RDFS.subClassOf, RDFS.subPropertyOf) and isinstance(key, str):
            gone = self._old.ontology.ancestors(key) - self._new.ontology.ancestors(iri) - EVERYTHING
            if not gone:
                return Need(Step.MINOR, "a link that still follows is no longer stated")
            if gone <= self._deprecated:
                return _WITH_DEPRECATION
        return Need(Step.MAJOR, f"a lost {_NOUNS.get(predicate, 'axiom')} alters what follows from data")

    def _demands_nothing(self, added: Node, term: str, is_inverse: bool = False) -> bool:
        """Whether a new term above `term`, or inverse to it, puts no condition on its data that was not there."""
        if added not in self._added or not isinstance(added, str):
            return False
        apart = self._new.ontology.graph.pointing_to(added)
        if any(predicate in _APART and subject not in self._added for subject, predicate, _ in apart):
            return False
        for predicate in _APART:
            if not all(each in self._added for each in self._new.ontology.graph.objects(added, predicate)):
                return False
        for aspect, values in self._new.values.get(added, {}).items():
            predicate = aspect.predicate
            if is_inverse and predicate in _BOUNDS:
                predicate = RDFS.range if predicate == RDFS.domain else RDFS.domain
            known = {*self._old.values.get(term, {}).get(Aspect(predicate), ()), *EVERYTHING}
            for key, triple in values.items():
                is_named_parent = predicate in _HIERARCHY and isinstance(key, str)
                if triple in self._logical[self._new] and key not in known and not is_named_parent:
                    return False
        return True
