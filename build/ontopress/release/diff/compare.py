"""Compares two ontologies term by term."""

from collections import defaultdict
from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from ontopress.formats.graph import Node
from ontopress.formats.graph.names import DCT, OWL, RDF
from ontopress.model import habits
from ontopress.model.ontology import Ontology
from ontopress.release.diff.edits import Edit, EditWording, edits, sentence
from ontopress.release.diff.statements import HEADER, RULE, SideStatements, left_out
from ontopress.release.diff.steps import StepJudge
from ontopress.release.versions import Step

_BRIEF = 100
_DEPRECATED_TYPES = OWL.all("DeprecatedClass DeprecatedProperty")


class Change(NamedTuple):
    """`text` is the change in words. `now` and `was` are the values gained and lost, in full."""

    predicate: str
    aspect: str
    text: str
    now: tuple[str, ...]
    was: tuple[str, ...]
    step: Step
    reason: str

    @property
    def brief(self) -> str:
        """The words if they are few, else only what they are about."""
        return self.text if len(self.text) <= _BRIEF else self.aspect


class Reason(NamedTuple):
    step: Step
    text: str
    terms: tuple[str, ...]


@dataclass(frozen=True)
class Diff:
    """Changes to the header, and axioms that belong to no term, stand under the ontology's IRI."""

    added: tuple[str, ...]
    removed: tuple[str, ...]
    deprecated: tuple[str, ...]
    changed: Mapping[str, tuple[Change, ...]]
    removed_labels: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    @property
    def reasons(self) -> list[Reason]:
        """Why a step is needed, the gravest first."""
        terms: dict[tuple[Step, str], dict[str, None]] = {
            (Step.MAJOR, "a term is removed"): dict.fromkeys(self.removed),
            (Step.MINOR, "a term is added"): dict.fromkeys(self.added),
            (Step.MINOR, "a term is deprecated"): dict.fromkeys(self.deprecated),
        }
        for term, changes in self.changed.items():
            for change in changes:
                terms.setdefault((change.step, change.reason), {})[term] = None
        reasons = [Reason(step, text, tuple(found)) for (step, text), found in terms.items() if found]
        return sorted(reasons, key=lambda reason: -reason.step)

    @property
    def step(self) -> Step:
        return max((reason.step for reason in self.reasons), default=Step.NONE)


def compare(old: Ontology, new: Ontology, *, linking: Set[str] = frozenset(), loose: bool = False) -> Diff:
    """`linking` are predicates to take as mapping annotations.

    The namespaces of `loose` files are a guess, so all that they declare and describe counts as their own.
    """
    described = {*_described(old, new), *_described(new, old)} if loose else set()
    foreign = (old.foreign_terms - new.terms.keys()) | new.foreign_terms | old.swrl_variables | new.swrl_variables

    def owns(node: Node) -> bool:
        return (node in described or old.owns(node) or new.owns(node)) and node not in foreign

    before, after = ({iri for iri in (*each.declared, *each.terms) if owns(iri)} for each in (old, new))
    added, removed = after - before, before - after
    deprecated = {iri for iri in before & after if new.term(iri).deprecated and not old.term(iri).deprecated}
    was, now = SideStatements(old, new, owns), SideStatements(new, old, owns, added)
    judge, wording = StepJudge(was, now, added, deprecated, linking), EditWording(was, now)
    changed: defaultdict[str, list[Change]] = defaultdict(list)
    if old.iri != new.iri:
        text, reason = f"ontology IRI: <{new.iri}>, was <{old.iri}>", "the ontology has another IRI"
        changed[new.iri].append(Change("", "ontology IRI", text, (new.iri,), (old.iri,), Step.MAJOR, reason))
    found = edits(was, now, owns)
    edited = {edit.subject for edit in found if edit.aspect.predicate != DCT.modified}
    for edit in found:
        subject = edit.subject
        # A rule's label comes and goes with the rule.
        if any(link == RULE and (key in was.rules) != (key in now.rules) for link, key in edit.aspect.on):
            continue
        # The maintainer's dated note only retells the term's other changes.
        if edit.aspect.predicate == DCT.modified and not edit.aspect.on and subject in edited:
            continue
        if subject not in added and subject not in removed and not (subject in deprecated and _is_the_mark(edit)):
            aspect, values = wording.aspect(edit), wording.values(edit)
            change = Change(edit.aspect.predicate, aspect, sentence(aspect, edit, *values), *values, *judge.need(edit))
            changed[subject if isinstance(subject, str) and subject != HEADER else new.iri].append(change)
    return Diff(
        tuple(sorted(added)),
        tuple(sorted(removed)),
        tuple(sorted(deprecated)),
        {iri: tuple(sorted(changed[iri], key=lambda change: -change.step)) for iri in sorted(changed)},
        {iri: {label.language: label.text for label in reversed(old.term(iri).labels)} for iri in sorted(removed)},
    )


def _described(ontology: Ontology, other: Ontology) -> list[str]:
    """The terms of which the file itself says more than their kind."""
    is_left_out, graph = left_out(ontology, other), ontology.graph
    return [iri for iri in ontology.declared if len({t[1] for t in graph.statements(iri) if not is_left_out(t)}) > 1]


def _is_the_mark(edit: Edit) -> bool:
    """Whether the edit says no more than that its term is deprecated."""
    if edit.aspect.on:
        return False
    if edit.aspect.predicate == RDF.type:
        return not edit.lost and all(key in _DEPRECATED_TYPES for key in edit.gained)
    return edit.aspect.predicate in (OWL.deprecated, habits.TERM_STATUS)
