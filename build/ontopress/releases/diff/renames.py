"""Tells a term that has only got another name from one that went while another came."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable

from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import DCT, SKOS
from ontopress.model import habits
from ontopress.model.ontology import Ontology

_HISTORY = (*DCT.all("modified issued created replaces"), *SKOS.all("changeNote historyNote"), *habits.REPLACEMENTS)
_Sign = Callable[[Ontology, str], Hashable]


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
