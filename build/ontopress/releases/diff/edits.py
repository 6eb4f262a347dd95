"""The values that each subject gained and lost, and each such edit in words: "domain: Work or Expression, was Work"."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Node, node_order
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS, SKOS
from ontopress.formats.graph.prefixes import local_name
from ontopress.model import habits
from ontopress.model.axiom_words import in_words
from ontopress.model.naming import opaque_label
from ontopress.releases.diff.statements import RULE, UNORDERED, Aspect, LinkedGroup, SideStatements

# A list of n disjoint classes stands for n squared links, so each member names only so many, those it knew first.
_MAX_LISTED = 20


class Edit(NamedTuple):
    """Values are keys. `kept` says whether the subject has other values of the aspect, before and after."""

    subject: Node
    aspect: Aspect
    gained: tuple[Node, ...]
    lost: tuple[Node, ...]
    kept: bool
    is_cut: bool = False


def edits(old: SideStatements, new: SideStatements, owns: Callable[[Node], bool]) -> list[Edit]:
    found = [*_of_values(old, new), *_of_groups(old, new, owns)]
    return sorted(found, key=lambda edit: (node_order(edit.subject), len(edit.aspect.on), ascii(edit.aspect)))


def _of_values(old: SideStatements, new: SideStatements) -> Iterator[Edit]:
    for subject in old.values.keys() | new.values.keys():
        before, after = old.values.get(subject, {}), new.values.get(subject, {})
        for aspect in before.keys() | after.keys():
            was, now = before.get(aspect, {}).keys(), after.get(aspect, {}).keys()
            if was != now:
                yield Edit(subject, aspect, _sorted(now - was), _sorted(was - now), not was.isdisjoint(now))


def _of_groups(old: SideStatements, new: SideStatements, owns: Callable[[Node], bool]) -> Iterator[Edit]:
    """A link counts once, whether it is stated from either side, from both, or in a list of many."""

    def rank(key: Node) -> int:
        return isinstance(key, str) + owns(key)

    # The members of a long list share one answer, so that it is not worked out once for each.
    @cache
    def difference(
        was: frozenset[LinkedGroup], now: frozenset[LinkedGroup], own_rank: int
    ) -> tuple[list[Node], list[Node], int]:
        before, after = ({member for group in groups for member in group.members} for groups in (was, now))
        # A link is told under the ontology's own terms; failing that, under its named ends.
        gained, lost = (
            sorted((key for key in keys if rank(key) <= own_rank), key=lambda k: (k not in old.values, node_order(k)))
            for keys in (after - before, before - after)
        )
        return gained, lost, len(before & after)

    touched = {(member, group.predicate) for group in old.groups ^ new.groups for member in group.members}
    for subject, predicate in touched:
        was, now = (frozenset(g for g in side.groups_of[subject] if g.predicate == predicate) for side in (old, new))
        all_gained, all_lost, kept = difference(was, now, rank(subject))
        gained, lost = (tuple(key for key in keys[:_MAX_LISTED] if key != subject) for keys in (all_gained, all_lost))
        if gained or lost:
            is_cut = max(len(all_gained), len(all_lost)) > _MAX_LISTED
            yield Edit(subject, Aspect(predicate), gained, lost, kept > 1, is_cut)


def _sorted(keys: Iterable[Node]) -> tuple[Node, ...]:
    return tuple(sorted(keys, key=node_order))


ASPECTS = {
    "": "unnamed resource",
    RDF.type: "type",
    RDFS.label: "label",
    RDFS.comment: "comment",
    RDFS.seeAlso: "see also",
    RDFS.domain: "domain",
    RDFS.range: "range",
    RDFS.subClassOf: "superclass",
    RDFS.subPropertyOf: "superproperty",
    OWL.equivalentClass: "equivalent class",
    OWL.equivalentProperty: "equivalent property",
    OWL.inverseOf: "inverse",
    OWL.disjointWith: "disjoint class",
    OWL.propertyDisjointWith: "disjoint property",
    OWL.disjointUnionOf: "disjoint union",
    OWL.propertyChainAxiom: "property chain",
    OWL.hasKey: "key",
    OWL.imports: "import",
    RULE: "rule",
    SKOS.broader: "broader concept",
    SKOS.related: "related concept",
    SKOS.topConceptOf: "top concept of",
    SKOS.inScheme: "scheme",
    DCT.title: "title",
    DCT.description: "description",
    **dict.fromkeys(habits.REPLACEMENTS, "replacement"),
    **dict.fromkeys(habits.CROSS_REFERENCES, "cross-reference"),
    **dict.fromkeys(habits.EXAMPLES, "example"),
}
_LONG_TEXT = 100
_CONTEXT_WORDS = 3
# Shared blank nodes can stand for far more text than the file has.
_MAX_DEPTH = 12
_MAX_NODES = 200
_INVISIBLE = re.compile(r"[\x00-\x1f\x7f-\xa0\u2028\u2029]")


class EditWording:
    def __init__(self, old: SideStatements, new: SideStatements) -> None:
        self._old, self._new = old, new
        self._nodes_left = 0
        self.name = cache(self._named)
        both = (old.ontology.habits, new.ontology.habits)
        self._texts = {
            **{predicate: _synonym_word(predicate) for each in both for predicate in each.synonyms},
            **{predicate: "definition" for each in both for predicate in each.definitions},
            **{predicate: "label" for each in both for predicate in each.labels},
        }

    def curie(self, iri: str) -> str:
        return (self._new if self._new.ontology.prefixes.split(iri) else self._old).ontology.curie(iri)

    def aspect(self, edit: Edit) -> str:
        side = self._new if edit.gained else self._old
        _, language, on = edit.aspect
        words = self._own_predicate(edit) + (f" ({language})" if language else "")
        for link, value in reversed(on):
            words += f" on the {self._predicate(link)} {_shortened(self._value(side, value, link))}"
        if isinstance(edit.subject, Blank):
            words = f"general axiom, {words} of ({self._value(side, edit.subject)})"
        return visible(words)

    def values(self, edit: Edit) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """What was gained and what was lost. Where the two would read alike, they are spelled out."""
        sides = ((self._new, edit.gained), (self._old, edit.lost))
        now, was = (tuple(self._value(side, key, edit.aspect.predicate) for key in keys) for side, keys in sides)
        if not set(now).isdisjoint(was):
            now, was = (tuple(self._spelled(side, side.node(key)) for key in keys) for side, keys in sides)
        return now, was

    def _predicate(self, predicate: str) -> str:
        return ASPECTS.get(predicate) or self._texts.get(predicate) or self.curie(predicate)

    def _own_predicate(self, edit: Edit) -> str:
        """Where a term has two kinds of label, say, the word alone would not tell which one changed."""
        predicate, words = edit.aspect.predicate, self._predicate(edit.aspect.predicate)
        if predicate in ASPECTS or predicate == SKOS.definition or predicate not in self._texts:
            return words
        used = {aspect.predicate for side in (self._old, self._new) for aspect in side.values.get(edit.subject, ())}
        has_rival = any(self._predicate(each) == words for each in used - {predicate})
        return f"{words} {self.curie(predicate)}" if has_rival else words

    def _named(self, iri: str) -> str:
        """The ontology's own terms need no prefix. An opaque id is of no use without its label."""
        if label := opaque_label(iri, self._new.ontology, self._old.ontology):
            return f'{self.curie(iri)} "{label}"'
        namespaces = self._new.ontology.namespaces
        local = iri.removeprefix(namespaces[0]) if namespaces else iri
        return local if local != iri and re.fullmatch(r"[^\W\d][\w.-]*", local) else self.curie(iri)

    def _value(self, side: SideStatements, key: Node, predicate: str = "") -> str:
        if key in side.rules:
            return side.rules[key].words(self.name).removesuffix(".")
        node, graph = side.node(key), side.ontology.graph
        if isinstance(node, Literal):
            return f'"{node.text}"' if not node.datatype else node.text or '""'
        if isinstance(node, str):
            return self.name(node)
        if (predicate in UNORDERED or RDF.first in graph.about(node)) and (members := graph.members(node)):
            words = [self._member(side, member) for member in members]
            return (" followed by " if predicate == OWL.propertyChainAxiom else ", ").join(words)
        return self._member(side, node)

    def _member(self, side: SideStatements, node: Node) -> str:
        expression = side.ontology.expression(node) if isinstance(node, Blank) else node
        return self._spelled(side, node) if expression is None else in_words(expression, self.name)

    def _spelled(self, side: SideStatements, node: Node, depth: int = 0) -> str:
        """Much as Turtle has it."""
        if isinstance(node, str):
            return self.curie(node)
        if isinstance(node, Literal):
            tag = f"^^{self.curie(node.datatype)}" if node.datatype else node.language and f"@{node.language}"
            return f'"{node.text}"{tag}'
        self._nodes_left = self._nodes_left - 1 if depth else _MAX_NODES
        if depth > _MAX_DEPTH or self._nodes_left < 0:
            return "[…]"
        graph = side.ontology.graph
        if members := graph.members(node):
            return f"({' '.join(self._spelled(side, member, depth + 1) for member in members)})"
        parts = [f"{self.curie(p)} {self._spelled(side, value, depth + 1)}" for _, p, value in graph.statements(node)]
        return f"[{'; '.join(parts)}]"


def _synonym_word(predicate: str) -> str:
    scope = re.fullmatch(r"has(\w+)Synonym", local_name(predicate))
    return f"{scope[1].lower()} synonym" if scope else "synonym"


def sentence(aspect: str, edit: Edit, now: Sequence[str], was: Sequence[str]) -> str:
    if len(now) == len(was) == 1 and isinstance(edit.gained[0], Literal):
        now, was = _differing(now[0], was[0])
    gained, lost = "; ".join(now), "; ".join(was)
    if gained and lost and not edit.kept:
        words = f"{gained}, was {lost}"
    else:
        words = "; ".join(filter(None, [gained and f"added {gained}", lost and f"removed {lost}"]))
    return f"{aspect}: {visible(words)}" + ("; and more" if edit.is_cut else "")


def _differing(now: str, was: str) -> tuple[list[str], list[str]]:
    """Of two long texts, the part that differs."""
    if max(len(now), len(was)) <= _LONG_TEXT:
        return [now], [was]
    texts = [now.split(" "), was.split(" ")]
    same_start = _agreeing(*texts)
    same_end = _agreeing(*(words[same_start:][::-1] for words in texts))
    start, end = max(same_start - _CONTEXT_WORDS, 0), max(same_end - _CONTEXT_WORDS, 0)
    opening, closing = '"… ' if start else "", ' …"' if end else ""
    now, was = (opening + " ".join(each[start : len(each) - end]) + closing for each in texts)
    return [now], [was]


def _agreeing(one: list[str], other: list[str]) -> int:
    return sum(takewhile(bool, map(str.__eq__, one, other)))


def _shortened(words: str) -> str:
    closing = ' …"' if words.endswith('"') else " …"
    return words if len(words) <= _LONG_TEXT // 2 else words[: _LONG_TEXT // 2] + closing


def visible(text: str) -> str:
    """On one line, and with nothing that a terminal would obey."""
    return _INVISIBLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)
