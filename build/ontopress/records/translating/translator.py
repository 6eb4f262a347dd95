"""Translates one graph. translate.ru.in does the same in SPARQL, step for step."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.records.translating.compiled_rules import How, Rules, Split, SplitPart, against
from ontopress.records.translating.decisions import Decision, Fate, Makeup, decide, makeup_of

Statements = dict[Triple, Place | None]

_TYPE = RDF.type
# Odd records must not make a worker's memory grow without end.
_MOST_REMEMBERED = 20_000
_CONTRADICTS = Fate(None, "with other statements it would put a resource in two disjoint classes")
_TOO_MANY = Fate(None, "its translation takes one value, and the resource has several")


class TranslatedGraph(NamedTuple):
    """`fates` counts the source statements by term, and `passed` the others. `rest` says why each one is left."""

    output: set[Triple]
    rest: dict[Triple, tuple[str, Fate, Place | None]]
    fates: Counter[tuple[str, Fate]]
    passed: int


class Translator:
    """Remembers its decisions, so that a statement mostly costs a few look-ups."""

    def __init__(self, rules: Rules) -> None:
        self.rules, self.prefixes = rules, Prefixes(rules.prefixes)
        self._is_source: dict[str, bool] = {}
        self._makeups: dict[tuple[frozenset[str], int | None], Makeup] = {}
        self._decisions: dict[tuple[str, Makeup, Makeup | None], Decision] = {}
        self._judges_text = {iri for iri, rule in rules.properties.items() if any(o.datatypes for o in rule.options)}

    def translate(self, graph: Mapping[Triple, Place | None]) -> TranslatedGraph:
        for remembered in (self._is_source, self._makeups, self._decisions):
            if len(remembered) > _MOST_REMEMBERED:
                remembered.clear()
        statements = dict(graph)
        for split in self.rules.joins:
            statements = joined(statements, split)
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
        result = TranslatedGraph(output, {}, Counter(), len(output))
        if self.rules.joins:
            result = self._with_joined(result, graph, statements)

        def record(triple: Triple, term: str, fate: Fate) -> None:
            result.fates[term, fate] += 1
            if fate.reason:
                result.rest[triple] = (term, fate, statements[triple])

        makeups = self._makeups_of(types, links)
        parts = {node: self._parts(node, makeup) for node, makeup in makeups.items()}
        for node, makeup in makeups.items():
            output.update((parts[node][number], _TYPE, iri) for number, iri in makeup.written)
            for number, part in enumerate(() if makeup.split is None else self.rules.splits[makeup.split].parts):
                output.update(part.links(parts[node][number], parts[node][part.anchor]) if number else ())
        for triple in classes:
            record(triple, term := str(triple[2]), makeups[triple[0]].fates[term])
        for triple, decision, subject, value in self._placed(links, makeups, parts):
            record(triple, triple[1], decision.fate)
            for target in decision.targets:
                output.add((subject, target, value))
        return result

    def is_source(self, term: str) -> bool:
        if (known := self._is_source.get(term)) is None:
            known = self._is_source[term] = self.rules.sources.has(term)
        return known

    def _with_joined(
        self, result: TranslatedGraph, before: Mapping[Triple, object], after: Mapping[Triple, object]
    ) -> TranslatedGraph:
        """The links and classes that a join takes up count as translated."""
        counts = [
            Counter(o if p == _TYPE and isinstance(o, str) else p for _, p, o in each) for each in (before, after)
        ]
        for term, count in (counts[0] - counts[1]).items():
            if self.is_source(term):
                result.fates[term, Fate(How.SAME)] += count
        return result._replace(passed=sum(count for term, count in counts[0].items() if not self.is_source(term)))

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
            if (classes, split) not in self._makeups:
                self._makeups[classes, split] = makeup_of(rules, classes, split)
            makeups[node] = self._makeups[classes, split]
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
                decision = self._decision(predicate, makeups[subject], value)
            else:
                decision = self._decision(predicate, makeups[subject], makeups[value])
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

    def _decision(self, predicate: str, subject: Makeup, value: Makeup | Literal) -> Decision:
        if isinstance(value, Literal) and predicate in self._judges_text:
            return decide(self.rules, self.prefixes, predicate, subject, value)
        key = (predicate, subject, None if isinstance(value, Literal) else value)
        if (decision := self._decisions.get(key)) is None:
            decision = self._decisions[key] = decide(self.rules, self.prefixes, predicate, subject, value)
        return decision


def joined(statements: Statements, split: Split) -> Statements:
    """Undoes a split. Only what one could have made is joined, since a part with an IRI of its own would lose it."""
    for part in split.parts[1:]:
        if roots := dict(_pairs(statements, split, part)):
            statements = _merged(statements, roots, split, part)
    return statements


def _pairs(statements: Statements, split: Split, part: SplitPart) -> Iterator[tuple[Resource, Resource]]:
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


def _merged(statements: Statements, roots: dict[Resource, Resource], split: Split, part: SplitPart) -> Statements:
    dropped = {link for node, root in roots.items() for link in part.links(node, root)}
    classes = {
        (each, RDF.type, class_)
        for node, root in roots.items()
        for each, class_ in ((node, part.class_), (root, split.parts[0].class_))
    }
    renamed: dict[Node, Resource] = dict(roots.items())
    merged: Statements = {}
    for triple, place in statements.items():
        if triple not in dropped:
            subject, predicate, value = triple
            value = split.whole if triple in classes else renamed.get(value, value)
            merged.setdefault((renamed.get(subject, subject), predicate, value), place)
    return merged
