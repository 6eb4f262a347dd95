"""Compares two ontologies: term by term, and by what follows from them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Node
from ontopress.formats.graph.names import DCT, OWL, RDF
from ontopress.model import habits
from ontopress.model.ontology import Ontology
from ontopress.releases.diff.edits import Edit, EditWording, edits, sentence
from ontopress.releases.diff.implied import Following, OneSided, Reasoned, implied
from ontopress.releases.diff.renames import renames
from ontopress.releases.diff.statements import HEADER, RULE, SideStatements, left_out
from ontopress.releases.diff.steps import StepJudge
from ontopress.releases.versions import Step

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
    place: Place | None = None

    @property
    def brief(self) -> str:
        """The words if they are few, else only what they are about."""
        return self.text if len(self.text) <= _BRIEF else self.aspect


class Reason(NamedTuple):
    step: Step
    text: str
    terms: tuple[str, ...]


class Renaming(NamedTuple):
    """The two IRIs, and their short names."""

    old: str
    new: str
    old_name: str
    new_name: str


@dataclass(frozen=True)
class Diff:
    """Changes to the header, and axioms that belong to no term, stand under `iri`, the ontology's own.

    A term that is `renamed` is also among the added, and the removed or deprecated. `inputs` are the changes to pins
    and profiles. `unproved` says why what follows may be more than was found.
    """

    iri: str
    added: tuple[str, ...]
    removed: tuple[str, ...]
    deprecated: tuple[str, ...]
    changed: Mapping[str, tuple[Change, ...]]
    removed_labels: Mapping[str, Mapping[str, str]]
    renamed: tuple[Renaming, ...]
    lost: OneSided
    gained: OneSided
    inputs: tuple[Change, ...] = ()
    unproved: str = ""

    @cached_property
    def reasons(self) -> list[Reason]:
        """Why a step is needed, the gravest first. What follows is a reason where the term's own changes give none."""
        terms: dict[tuple[Step, str], dict[str, None]] = {
            (Step.MAJOR, "a term is removed"): dict.fromkeys(self.removed),
            (Step.MINOR, "a term is added"): dict.fromkeys(self.added),
            (Step.MINOR, "a term is deprecated"): dict.fromkeys(self.deprecated),
        }
        for term, changes in (*self.changed.items(), (self.iri, self.inputs)):
            for change in changes:
                terms.setdefault((change.step, change.reason), {})[term] = None
        for step, text, consequences in (
            (Step.MAJOR, "something no longer follows", self.lost),
            (Step.MINOR, "something more follows", self.gained),
        ):
            told = {term for (graveness, _), found in terms.items() if graveness >= step for term in found}
            terms[step, text] = dict.fromkeys(each.subject for each in consequences.highest if each.subject not in told)
        reasons = [Reason(step, text, tuple(found)) for (step, text), found in terms.items() if found]
        return sorted(reasons, key=lambda reason: -reason.step)

    @property
    def step(self) -> Step:
        return max((reason.step for reason in self.reasons), default=Step.NONE)


def compare(
    old: Ontology,
    new: Ontology,
    *,
    linking: Set[str] = frozenset(),
    loose: bool = False,
    reasoned: Sequence[Reasoned] = (),
) -> Diff:
    """`linking` are predicates to take as mapping annotations. `reasoned` has the old side and the new, or neither.

    The namespaces of `loose` files are a guess, so all that they declare and describe counts as their own.
    """
    described = {*_described(old, new), *_described(new, old)} if loose else set()
    foreign = (old.foreign_terms - new.terms.keys()) | new.foreign_terms | old.swrl_variables | new.swrl_variables

    def owns(node: Node) -> bool:
        return (node in described or old.owns(node) or new.owns(node)) and node not in foreign

    before, after = ({iri for iri in (*each.declared, *each.terms) if owns(iri)} for each in (old, new))
    added, removed = after - before, before - after
    deprecated = {iri for iri in before & after if new.term(iri).deprecated and not old.term(iri).deprecated}
    renamed = renames(old, new, removed | deprecated, added)
    was, now = SideStatements(old, new, owns), SideStatements(new, old, owns, added)
    judge, wording = StepJudge(was, now, added, deprecated, linking), EditWording(was, now)
    one_sided = added | removed
    found = [edit for edit in _telling(edits(was, now, owns), was, now, deprecated) if edit.subject not in one_sided]
    lost = gained = OneSided()
    if reasoned:
        one, other = Following(old, reasoned[0], renamed), Following(new, reasoned[1], {})
        judge.learn([edit for edit in found if judge.need(edit).step is Step.MAJOR], one, other)
        lost, gained = implied(one, other, after, added - set(renamed.values()), wording.name)
    changed: defaultdict[str, list[Change]] = defaultdict(list)
    if old.iri != new.iri:
        text, reason = f"ontology IRI: <{new.iri}>, was <{old.iri}>", "the ontology has another IRI"
        changed[new.iri].append(Change("", "ontology IRI", text, (new.iri,), (old.iri,), Step.MAJOR, reason))
    for edit in found:
        aspect, values = wording.aspect(edit), wording.values(edit)
        text, need = sentence(aspect, edit, *values), judge.need(edit)
        term = edit.subject if isinstance(edit.subject, str) and edit.subject != HEADER else new.iri
        changed[term].append(Change(edit.aspect.predicate, aspect, text, *values, *need, _place(edit, now)))
    return Diff(
        new.iri,
        tuple(sorted(added)),
        tuple(sorted(removed)),
        tuple(sorted(deprecated)),
        {iri: tuple(sorted(changed[iri], key=lambda change: -change.step)) for iri in sorted(changed)},
        {iri: {label.language: label.text for label in reversed(old.term(iri).labels)} for iri in sorted(removed)},
        tuple(Renaming(*pair, *map(wording.curie, pair)) for pair in renamed.items()),
        lost,
        gained,
    )


def _telling(found: list[Edit], was: SideStatements, now: SideStatements, deprecated: Set[str]) -> Iterator[Edit]:
    """Those that tell something which the other changes do not."""
    edited = {edit.subject for edit in found if edit.aspect.predicate != DCT.modified}
    for edit in found:
        # A rule's label comes and goes with the rule.
        if any(link == RULE and (key in was.rules) != (key in now.rules) for link, key in edit.aspect.on):
            continue
        # The maintainer's dated note only retells the term's other changes.
        if edit.aspect.predicate == DCT.modified and not edit.aspect.on and edit.subject in edited:
            continue
        if not (edit.subject in deprecated and _is_the_mark(edit)):
            yield edit


def _place(edit: Edit, now: SideStatements) -> Place | None:
    """Of the first value that is gained, if that is one statement."""
    triple = now.triple(edit.subject, edit.aspect, edit.gained[0]) if edit.gained else None
    return now.ontology.graph.place(triple) if triple else None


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
