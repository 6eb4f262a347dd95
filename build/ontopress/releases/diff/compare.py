"""Compares two ontologies: term by term, by the terms that have only got another name, and by what follows."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Node
from ontopress.formats.graph.names import DCT, OWL, RDF, SKOS
from ontopress.model import habits
from ontopress.model.ontology import Ontology
from ontopress.releases.diff.edits import Edit, EditWording, edits, sentence
from ontopress.releases.diff.implied import Following, OneSided, Reasoned, implied
from ontopress.releases.diff.statements import HEADER, RULE, SideStatements, left_out
from ontopress.releases.diff.steps import StepJudge
from ontopress.releases.versions import Step

_BRIEF = 100
_HISTORY = (*DCT.all("modified issued created replaces"), *SKOS.all("changeNote historyNote"), *habits.REPLACEMENTS)
_Sign = Callable[[Ontology, str], Hashable]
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


def renames(old: Ontology, new: Ontology, retired: Collection[str], added: Collection[str]) -> dict[str, str]:
    """The new name of each such term. `retired` are those that are removed or newly deprecated.

    The two have the same labels, or the same definitions, or stand in the same statements, and no third term does.
    """
    found: dict[str, str] = {}
    for sign in (_labels, _definitions, _statements) if retired and added else ():
        taken = set(found.values())
        was = _by_sign(old, [each for each in retired if each not in found], sign)
        now = _by_sign(new, [each for each in added if each not in taken], sign)
        for key in was.keys() & now.keys():
            pairs = [(one, other) for one in was[key] for other in now[key] if other in new.term(one).successors]
            if len(was[key]) == len(now[key]) == 1 and _may_be_a_rename(old, new, was[key][0], sign):
                pairs = [(was[key][0], now[key][0])]
            if len(pairs) == 1:
                found.update(pairs)
    return dict(sorted(found.items()))


def _may_be_a_rename(old: Ontology, new: Ontology, iri: str, sign: _Sign) -> bool:
    """For a term that names no successor. Two siblings with no texts are alike too, unless something refers to them."""
    if new.term(iri).deprecated:
        return False
    return sign is not _statements or bool(old.graph.pointing_to(iri))


def _by_sign(ontology: Ontology, iris: list[str], sign: _Sign) -> dict[Hashable, list[str]]:
    found: dict[Hashable, list[str]] = defaultdict(list)
    for iri in iris:
        if key := sign(ontology, iri):
            found[ontology.term(iri).kind, key].append(iri)
    return found


def _labels(ontology: Ontology, iri: str) -> Hashable:
    return frozenset(ontology.term(iri).labels)


def _definitions(ontology: Ontology, iri: str) -> Hashable:
    return frozenset(ontology.term(iri).definitions)


def _statements(ontology: Ontology, iri: str) -> Hashable:
    """All that it stands in, but for its labels, which often change with the name, and what tells its history."""
    graph = ontology.graph
    left_out = {*ontology.habits.labels, *_HISTORY}
    return frozenset(
        tuple(None if each == iri or isinstance(each, Blank) else each for each in triple)
        for triple in (*graph.statements(iri), *graph.pointing_to(iri))
        if triple[1] not in left_out
    )
