"""Compares two ontologies term by term."""

from collections import defaultdict
from collections.abc import Set

from ontopress.formats.graph import Node
from ontopress.formats.graph.names import DCT, OWL, RDF
from ontopress.model import habits
from ontopress.model.ontology import Ontology
from ontopress.release.diff.changes import Change, Diff
from ontopress.release.diff.edit_words import Wording, sentence
from ontopress.release.diff.edits import Edit, edits
from ontopress.release.diff.own_statements import left_out
from ontopress.release.diff.steps import Judge
from ontopress.release.diff.subjects import HEADER, RULE, Statements
from ontopress.release.versions import Step

_DEPRECATED_TYPES = OWL.all("DeprecatedClass DeprecatedProperty")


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
    was, now = Statements(old, new, owns), Statements(new, old, owns, added)
    judge, wording = Judge(was, now, added, deprecated, linking), Wording(was, now)
    changed: defaultdict[str, list[Change]] = defaultdict(list)
    if old.iri != new.iri:
        changed[new.iri].append(_renaming(old.iri, new.iri))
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


def _renaming(old: str, new: str) -> Change:
    text = f"ontology IRI: <{new}>, was <{old}>"
    return Change("", "ontology IRI", text, (new,), (old,), Step.MAJOR, "the ontology has another IRI")


def _is_the_mark(edit: Edit) -> bool:
    """Whether the edit says no more than that its term is deprecated."""
    if edit.aspect.on:
        return False
    if edit.aspect.predicate == RDF.type:
        return not edit.lost and all(key in _DEPRECATED_TYPES for key in edit.gained)
    return edit.aspect.predicate in (OWL.deprecated, habits.TERM_STATUS)
