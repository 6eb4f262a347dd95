"""Translates one graph. translate.ru.in does in SPARQL what `Translator` does, step for step."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, lru_cache, partial
from itertools import chain
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.hierarchy import reached
from ontopress.records.translating.compiled_rules import How, Rules, against
from ontopress.records.translating.decisions import Decision, Fate, Makeup, decide, makeup_of
from ontopress.records.translating.reshaping import FoundPath, PathFinder, joined, unfolded

_TYPE = RDF.type
_ANY_TEXT = Literal("")
# Odd records must not make a worker's memory grow without end.
_MOST_REMEMBERED = 20_000
_CONTRADICTS = Fate(None, "with other statements it would put a resource in two disjoint classes")
_TOO_MANY = Fate(None, "its translation takes one value, and the resource has several")
_NOT_IN_A_ROW = Fate(None, "it is said of a node on a path, and no row of the crosswalk takes it")
_SAYS_MORE = Fate(How.SAME, "it stays with a node that says more than the crosswalk takes")
_STANDS_FOR_LEFT = Fate(None, "a statement that has it for a value is left")
_CUT_OFF = Fate(None, "what leads to its blank node is left")
_TAKEN_UP = Fate(How.SAME)
_BOUND, _FREE = "leaves, with a domain", "leaves"

# A statement to translate, its property as the rules know it, and its value, for which a text may have been put.
_Link = tuple[Triple, str, Node]


class TranslatedGraph(NamedTuple):
    """`fates` has each source statement of the record, with its class or property. The others pass through.
    `products` has what was written for each."""

    output: set[Triple]
    rest: list[Triple]
    fates: dict[Triple, tuple[str, Fate]]
    products: dict[Triple, Sequence[Triple]]


class Translator:
    """Remembers its decisions, so that a statement mostly costs a few look-ups."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        remembered = lru_cache(_MOST_REMEMBERED)
        self.source_term = remembered(rules.sources.term)
        self._makeup = remembered(partial(makeup_of, rules))
        self._decide = remembered(partial(decide, rules, Prefixes(rules.prefixes)))
        self._judges_text = {iri for iri, rule in rules.properties.items() if any(o.datatypes for o in rule.options)}
        self._with_domain = {iri for iri, rule in rules.properties.items() if any(o.has_domain for o in rule.options)}
        self._finder = PathFinder(rules, self.source_term)

    def translate(self, graph: Collection[Triple]) -> TranslatedGraph:
        if not self.rules.joins:
            return self._translate(graph)
        origins = {triple: [triple] for triple in graph}
        for split in self.rules.joins:
            origins = joined(origins, split)
        after = self._translate(origins)
        # The links and classes that a join takes up count as translated.
        fates = {triple: (term, _TAKEN_UP) for triple in graph if (term := self.source_term(_term_of(triple)))}
        fates |= {origin: fate for triple, fate in after.fates.items() for origin in origins[triple]}
        products = {origin: after.products.get(each, (each,)) for each in origins for origin in origins[each]}
        return after._replace(fates=fates, products=products)

    def _translate(self, statements: Collection[Triple]) -> TranslatedGraph:
        result = TranslatedGraph(set(), [], {}, {})
        paths = self._finder.paths(statements) if self.rules.patterns else []
        if paths:
            statements = self._beside_paths(statements, paths, result)
        types: dict[Resource, list[str]] = {}
        classes: list[tuple[Triple, str]] = []
        links: list[_Link] = [(each.statement, each.pattern.key, each.statement[2]) for each in paths]
        for triple in statements:
            subject, predicate, value = triple
            if predicate == _TYPE and isinstance(value, str):
                term = self.source_term(value)
                types.setdefault(subject, []).append(term or value)
                if term:
                    classes.append((triple, term))
            elif term := self.source_term(predicate):
                links.append((triple, term, value))
            if not term:
                result.output.add(triple)
        stand_ins = self._stand_ins(links) if self.rules.stand_ins else {}
        if stand_ins:
            links = [
                (triple, term, stand_ins[value][0] if value in stand_ins else value) for triple, term, value in links
            ]
            types |= {
                node: [iri for iri in types[node] if iri != stand_ins[node][1]] for node in types if node in stand_ins
            }
        self._write(types, classes, links, result)
        if stand_ins:
            own = {triple for triple, term in classes if term not in types[triple[0]]}
            own |= {
                triple
                for triple, term, _ in links
                if term in self.rules.stand_ins and triple[0] in stand_ins and isinstance(triple[2], Literal)
            }
            _settle_stand_ins(own, links, result)
        if paths:
            _settle_paths(paths, result)
        result.output.update(chain.from_iterable(result.products.values()))
        result.rest.extend(triple for triple, (_, fate) in result.fates.items() if fate.reason)
        return result

    @staticmethod
    def _beside_paths(statements: Collection[Triple], paths: list[FoundPath], result: TranslatedGraph) -> list[Triple]:
        """What else is said of a node that a path does without has nowhere to go but the rest."""
        used = {triple for each in paths for triple in (*each.frame, *each.content)}
        opened = {node for each in paths for node in each.opened}
        others = [triple for triple in statements if triple not in used]
        result.fates.update((triple, (_term_of(triple), _NOT_IN_A_ROW)) for triple in others if triple[0] in opened)
        return [triple for triple in others if triple[0] not in opened]

    def _stand_ins(self, links: list[_Link]) -> dict[Node, tuple[Literal, str]]:
        """The resources that carry one text, each with the text and the class of such resources."""
        texts: dict[Node, dict[Literal, str]] = {}
        for triple, term, value in links:
            if term in self.rules.stand_ins and isinstance(value, Literal):
                texts.setdefault(triple[0], {})[value] = self.rules.stand_ins[term]
        return {node: each.popitem() for node, each in texts.items() if len(each) == 1}

    def _write(
        self,
        types: dict[Resource, list[str]],
        classes: list[tuple[Triple, str]],
        links: list[_Link],
        result: TranslatedGraph,
    ) -> None:
        makeups = self._makeups_of(types, links)
        parts = {node: self._parts(node, makeup) for node, makeup in makeups.items()}
        for node, makeup in makeups.items():
            for number, part in enumerate(() if makeup.split is None else self.rules.splits[makeup.split].parts):
                result.output.add((parts[node][number], _TYPE, part.class_))
                result.output.update(part.links(parts[node][number], parts[node][part.anchor]) if number else ())
        for triple, term in classes:
            makeup, own = makeups[triple[0]], parts[triple[0]]
            result.fates[triple] = (term, makeup.fates.get(term, _TAKEN_UP))
            result.products[triple] = [(own[at], _TYPE, iri) for at, iri in makeup.written.get(term, ())]
        uses = cache(partial(self._uses, links))
        for (triple, term, written), decision, subject, value in self._placed(links, makeups, parts):
            result.fates[triple] = (term, decision.fate)
            result.products[triple] = products = []
            for option in decision.options:
                if option.route is None:
                    products.append((subject, option.target or triple[1], value))
                    continue
                # A node gets a class only where nothing else that the record says of it can clash with that.
                holder = None if written is triple[2] or isinstance(triple[2], Literal) else triple[2]
                is_free = holder is not None and not types.get(holder) and uses()[holder] <= {term, _FREE}
                products += unfolded(option.route, subject, term, value, holder if is_free else None)
                if option.types_value and not isinstance(value, Literal) and uses()[written] == {term}:
                    products.append((value, _TYPE, option.route.classes[-1]))

    def _uses(self, links: list[_Link]) -> dict[Node, set[str]]:
        """For each node, the properties that reach it, and whether those that leave it have a domain."""
        uses: dict[Node, set[str]] = {}
        for (subject, _, value), term, _ in links:
            uses.setdefault(subject, set()).add(_BOUND if term in self._with_domain else _FREE)
            uses.setdefault(value, set()).add(term)
        return uses

    def _makeups_of(self, types: dict[Resource, list[str]], links: list[_Link]) -> dict[Resource, Makeup]:
        rules = self.rules
        implied: dict[Resource, list[int]] = {}
        for triple, term, value in links:
            for node, table in ((triple[0], rules.split_by_subject), (value, rules.split_by_value)):
                if not isinstance(node, Literal):
                    numbers = implied.setdefault(node, [])
                    if term in table:
                        numbers.append(table[term])
        makeups = {}
        for node in {**types, **implied}:
            classes = frozenset(types.get(node, ()))
            numbers = [rules.split_by_class[iri] for iri in classes if iri in rules.split_by_class]
            if implied.get(node) and not any(self.source_term(iri) or iri in rules.known for iri in classes):
                numbers = implied[node]
            split = min(numbers, default=None)
            if split is not None and isinstance(node, str):
                # A new IRI must not be one that the record has for something else.
                taken = (iri for part in rules.splits[split].parts[1:] for iri in types.get(part.iri(node), ()))
                split = None if any(map(self.source_term, taken)) else split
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
        self, links: list[_Link], makeups: dict[Resource, Makeup], parts: dict[Resource, list[Resource]]
    ) -> Iterator[tuple[_Link, Decision, Resource, Node]]:
        """Statements that each fit may still contradict each other."""
        placed = []
        marks: dict[Node, set[str]] = {}
        texts: dict[tuple[Resource, str], set[Node]] = {}
        for link in links:
            (subject, _, _), predicate, value = link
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
            placed.append((link, decision, subject, value))
            for each in decision.functional:
                texts.setdefault((subject, each), set()).add(value)
            if decision.subject_marks:
                marks.setdefault(subject, set()).update(decision.subject_marks)
            if decision.value_marks:
                marks.setdefault(value, set()).update(decision.value_marks)
        torn = {node: clash for node, own in marks.items() if (clash := own & against(self.rules.opposed, own))}
        for link, decision, subject, value in placed:
            if torn and not (
                decision.subject_marks.isdisjoint(torn.get(subject, ()))
                and decision.value_marks.isdisjoint(torn.get(value, ()))
            ):
                decision = Decision(_CONTRADICTS)
            elif decision.functional and any(len(texts[subject, each]) > 1 for each in decision.functional):
                decision = Decision(_TOO_MANY)
            yield link, decision, subject, value


def _term_of(triple: Triple) -> str:
    return triple[2] if triple[1] == _TYPE and isinstance(triple[2], str) else triple[1]


def _settle_stand_ins(own: set[Triple], links: list[_Link], result: TranslatedGraph) -> None:
    """A stand-in that has handed on its text is gone. One that is still needed keeps the text as its label.
    `own` are the statements that give the stand-ins their classes and texts."""
    left = {triple[2] for triple, _, _ in links if result.fates[triple][1].reason}
    gone = {triple[2] for triple, _, _ in links} - {triple[0] for triple, _, _ in links if triple not in own}
    for triple in own:
        if triple[0] in left:
            result.fates[triple] = (result.fates[triple][0], _STANDS_FOR_LEFT)
        if triple[0] in left or triple[0] in gone:
            result.products[triple] = ()


def _gravity(fate: Fate) -> tuple[str, str]:
    return fate.reason, fate.how or ""


def _settle_paths(paths: list[FoundPath], result: TranslatedGraph) -> None:
    """The statements of a path share the fate of the one that stood for them. One that two paths have may be left
    by either."""
    saying_more = {triple[0] for triple, (_, fate) in result.fates.items() if fate is _NOT_IN_A_ROW}
    statements = dict.fromkeys(each.statement for each in paths)
    outcomes = {each: (result.fates.pop(each)[1], result.products.pop(each)) for each in statements}
    for each in paths:
        fate, products = outcomes[each.statement]
        of_frame = fate if fate.reason or saying_more.isdisjoint(each.opened) else _SAYS_MORE
        for triples, new in ((each.content, fate), (each.frame, of_frame)):
            for triple in triples:
                if triple not in result.fates or _gravity(new) > _gravity(result.fates[triple][1]):
                    result.fates[triple] = (_term_of(triple), new)
        result.products[each.path[-1]] = [*result.products.get(each.path[-1], ()), *products]


class TwoStepTranslator:
    """From one pinned vocabulary to another through the project's own. What is left is in the record's own terms."""

    def __init__(self, inward: Rules, outward: Rules) -> None:
        self._inward, self._outward = Translator(inward), Translator(outward)
        self._curie = Prefixes(inward.prefixes).curie

    def translate(self, graph: Collection[Triple]) -> TranslatedGraph:
        """A statement is left if any part of its translation is. The second step also sees what the first left,
        since a class that the project lacks may decide which row applies."""
        first = self._inward.translate(graph)
        second = self._outward.translate({*first.output, *first.rest})
        output = {triple for triple in second.output if not self._inward.source_term(_term_of(triple))}
        cut_off = _cut_off(graph, output)
        later = {
            triple: (_term_of(triple), _CUT_OFF)
            for triple in first.output
            if any(each[0] in cut_off for each in second.products.get(triple, (triple,)))
        }
        later = second.fates | later
        fates = {}
        for triple in graph:
            if triple in first.fates:
                fates[triple] = self._combined(
                    first.fates[triple], later.get(triple), first.products.get(triple, ()), later
                )
            elif triple in later:
                fates[triple] = later[triple]
        rest = [triple for triple, (_, fate) in fates.items() if fate.reason]
        return TranslatedGraph({triple for triple in output if triple[0] not in cut_off}, rest, fates, {})

    def _combined(
        self,
        first: tuple[str, Fate],
        taken_up: tuple[str, Fate] | None,
        products: Iterable[Triple],
        later: dict[Triple, tuple[str, Fate]],
    ) -> tuple[str, Fate]:
        term, fate = first
        if taken_up and not taken_up[1].reason:
            return term, taken_up[1]
        seconds = [later[each] for each in products if each in later]
        hows = [second.how for _, second in seconds if second.how]
        how = (
            next((each for each in (fate.how, *hows) if each is not How.SAME), How.SAME)
            if hows or not seconds
            else None
        )
        reasons = (f"as {self._curie(own)}, {second.reason}" for own, second in seconds if second.reason)
        return term, Fate(how, fate.reason or next(reasons, ""))


def _cut_off(record: Collection[Triple], output: Collection[Triple]) -> set[Node]:
    """The blank nodes that nothing leads to any longer. They would only be litter in the output."""
    before, after = _links(record), _links(output)
    values = {value for each in before.values() for value in each}
    tops = {node for node in before if not isinstance(node, Blank) or node not in values}
    # Blank nodes that only lead to each other were never reached.
    tops |= before.keys() - reached(tops, before)
    tops |= {node for node in after if not isinstance(node, Blank)}
    return after.keys() - reached(tops, after)


def _links(triples: Collection[Triple]) -> dict[Node, list[Node]]:
    links: dict[Node, list[Node]] = {}
    for subject, _, value in triples:
        links.setdefault(subject, []).append(value)
    return links
