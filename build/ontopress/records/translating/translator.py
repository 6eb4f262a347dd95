"""Translates one graph. translate.ru.in does the same in SPARQL, step for step."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.records.translating.compiled_rules import How, Rules, Split, SplitPart, against
from ontopress.records.translating.decisions import Decision, Fate, Makeup, decide, makeup_of

# For each statement after a join, those of the record that it stands for.
_Origins = dict[Triple, list[Triple]]

_TYPE = RDF.type
_ANY_TEXT = Literal("")
# Odd records must not make a worker's memory grow without end.
_MOST_REMEMBERED = 20_000
_CONTRADICTS = Fate(None, "with other statements it would put a resource in two disjoint classes")
_TOO_MANY = Fate(None, "its translation takes one value, and the resource has several")


class TranslatedGraph(NamedTuple):
    """`fates` has each source statement of the record, with its class or property. The others pass through."""

    output: set[Triple]
    rest: list[Triple]
    fates: dict[Triple, tuple[str, Fate]]


class Translator:
    """Remembers its decisions, so that a statement mostly costs a few look-ups."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        remembered = lru_cache(_MOST_REMEMBERED)
        self.is_source = remembered(rules.sources.has)
        self._makeup = remembered(partial(makeup_of, rules))
        self._decide = remembered(partial(decide, rules, Prefixes(rules.prefixes)))
        self._judges_text = {iri for iri, rule in rules.properties.items() if any(o.datatypes for o in rule.options)}

    def translate(self, graph: Collection[Triple]) -> TranslatedGraph:
        if not self.rules.joins:
            return self._translate(graph)
        origins = {triple: [triple] for triple in graph}
        for split in self.rules.joins:
            origins = joined(origins, split)
        output, rest, after = self._translate(origins)
        # The links and classes that a join takes up count as translated.
        fates = {triple: (term, Fate(How.SAME)) for triple in graph if self.is_source(term := _term_of(triple))}
        fates |= {origin: fate for triple, fate in after.items() for origin in origins[triple]}
        return TranslatedGraph(output, rest, fates)

    def _translate(self, statements: Iterable[Triple]) -> TranslatedGraph:
        output: set[Triple] = set()
        types: dict[Resource, list[str]] = {}
        classes: list[Triple] = []
        links: list[Triple] = []
        for triple in statements:
            subject, term, value = triple
            if is_class := term == _TYPE and isinstance(value, str):
                term = value
                types.setdefault(subject, []).append(term)
            if self.is_source(term):
                (classes if is_class else links).append(triple)
            else:
                output.add(triple)
        makeups = self._makeups_of(types, links)
        parts = {node: self._parts(node, makeup) for node, makeup in makeups.items()}
        for node, makeup in makeups.items():
            output.update((parts[node][number], _TYPE, iri) for number, iri in makeup.written)
            for number, part in enumerate(() if makeup.split is None else self.rules.splits[makeup.split].parts):
                output.update(part.links(parts[node][number], parts[node][part.anchor]) if number else ())
        fates = {triple: (term := str(triple[2]), makeups[triple[0]].fates[term]) for triple in classes}
        for triple, decision, subject, value in self._placed(links, makeups, parts):
            fates[triple] = (triple[1], decision.fate)
            output.update((subject, target, value) for target in decision.targets)
        return TranslatedGraph(output, [triple for triple, (_, fate) in fates.items() if fate.reason], fates)

    def _makeups_of(self, types: dict[Resource, list[str]], links: list[Triple]) -> dict[Resource, Makeup]:
        rules = self.rules
        implied: dict[Resource, list[int]] = {}
        for subject, predicate, value in links:
            for node, table in ((subject, rules.split_by_subject), (value, rules.split_by_value)):
                if not isinstance(node, Literal):
                    numbers = implied.setdefault(node, [])
                    if predicate in table:
                        numbers.append(table[predicate])
        makeups = {}
        for node in {**types, **implied}:
            classes = frozenset(types.get(node, ()))
            numbers = [rules.split_by_class[iri] for iri in classes if iri in rules.split_by_class]
            if implied.get(node) and not any(self.is_source(iri) or iri in rules.known for iri in classes):
                numbers = implied[node]
            split = min(numbers, default=None)
            if split is not None and isinstance(node, str):
                # A new IRI must not be one that the record has for something else.
                taken = (iri for part in rules.splits[split].parts[1:] for iri in types.get(part.iri(node), ()))
                split = None if any(map(self.is_source, taken)) else split
            makeups[node] = self._makeup(classes, split)
        return makeups

    def _parts(self, node: Resource, makeup: Makeup) -> list[Resource]:
        if makeup.split is None:
            return [node]
        new = self.rules.splits[makeup.split].parts[1:]
        return [
            node,
            *(part.iri(node) if isinstance(node, str) else Blank(f"{node.label} {part.suffix}") for part in new),
        ]

    def _placed(
        self, links: list[Triple], makeups: dict[Resource, Makeup], parts: dict[Resource, list[Resource]]
    ) -> Iterator[tuple[Triple, Decision, Resource, Node]]:
        """Statements that each fit may still contradict each other."""
        placed = []
        marks: dict[Node, set[str]] = {}
        texts: dict[tuple[Resource, str], set[Node]] = {}
        for triple in links:
            subject, predicate, value = triple
            if isinstance(value, Literal):
                decision = self._decide(
                    predicate, makeups[subject], value if predicate in self._judges_text else _ANY_TEXT
                )
            else:
                decision = self._decide(predicate, makeups[subject], makeups[value])
                value = parts[value][decision.value]
                if isinstance(value, str):
                    value = self.rules.values.get(value, value)
            subject = parts[subject][decision.subject]
            placed.append((triple, decision, subject, value))
            for each in decision.functional:
                texts.setdefault((subject, each), set()).add(value)
            if decision.subject_marks:
                marks.setdefault(subject, set()).update(decision.subject_marks)
            if decision.value_marks:
                marks.setdefault(value, set()).update(decision.value_marks)
        torn = {node: clash for node, own in marks.items() if (clash := own & against(self.rules.opposed, own))}
        for triple, decision, subject, value in placed:
            if torn and not (
                decision.subject_marks.isdisjoint(torn.get(subject, ()))
                and decision.value_marks.isdisjoint(torn.get(value, ()))
            ):
                decision = Decision(_CONTRADICTS)
            elif decision.functional and any(len(texts[subject, each]) > 1 for each in decision.functional):
                decision = Decision(_TOO_MANY)
            yield triple, decision, subject, value


def _term_of(triple: Triple) -> str:
    return triple[2] if triple[1] == _TYPE and isinstance(triple[2], str) else triple[1]


def joined(statements: _Origins, split: Split) -> _Origins:
    """Undoes a split. Only what one could have made is joined, since a part with an IRI of its own would lose it."""
    for part in split.parts[1:]:
        if roots := dict(_pairs(statements, split, part)):
            statements = _merged(statements, roots, split, part)
    return statements


def _pairs(statements: _Origins, split: Split, part: SplitPart) -> Iterator[tuple[Resource, Resource]]:
    type_, unnamed = RDF.type, []
    for subject, predicate, value in statements:
        if predicate != part.link or isinstance(value, Literal):
            continue
        node, root = (value, subject) if part.is_inward else (subject, value)
        if isinstance(node, str) and isinstance(root, str):
            if node == part.iri(root):
                yield node, root
        elif (
            isinstance(node, Blank)
            and isinstance(root, Blank)
            and all(link in statements for link in part.links(node, root))
            and (node, type_, part.class_) in statements
            and (root, type_, part.class_) not in statements
            and any((root, type_, each) in statements for each in (split.parts[0].class_, split.whole))
        ):
            unnamed.append((node, root))
    uses = Counter(each for pair in unnamed for each in pair)
    yield from ((node, root) for node, root in unnamed if uses[node] == uses[root] == 1)


def _merged(statements: _Origins, roots: dict[Resource, Resource], split: Split, part: SplitPart) -> _Origins:
    dropped = {link for node, root in roots.items() for link in part.links(node, root)}
    classes = {
        (each, RDF.type, class_)
        for node, root in roots.items()
        for each, class_ in ((node, part.class_), (root, split.parts[0].class_))
    }
    renamed: dict[Node, Resource] = dict(roots.items())
    merged: _Origins = {}
    for triple, origins in statements.items():
        if triple not in dropped:
            subject, predicate, value = triple
            value = split.whole if triple in classes else renamed.get(value, value)
            merged.setdefault((renamed.get(subject, subject), predicate, value), []).extend(origins)
    return merged
