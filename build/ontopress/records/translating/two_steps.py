"""From one pinned vocabulary to another through the project's own, with what is left in the record's own terms."""

from collections.abc import Collection, Iterable

from ontopress.formats.graph import Blank, Node, Triple
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.hierarchy import reached
from ontopress.records.translating.compiled_rules import How, Rules
from ontopress.records.translating.decisions import Fate
from ontopress.records.translating.translator import TranslatedGraph, Translator, term_of

_CUT_OFF = Fate(None, "what leads to its blank node is left")


class TwoStepTranslator:
    def __init__(self, inward: Rules, outward: Rules) -> None:
        self._inward, self._outward = Translator(inward), Translator(outward)
        self._curie = Prefixes(inward.prefixes).curie

    def translate(self, graph: Collection[Triple]) -> TranslatedGraph:
        """A statement is left if any part of its translation is. The second step also sees what the first left,
        since a class that the project lacks may decide which row applies."""
        first = self._inward.translate(graph)
        second = self._outward.translate({*first.output, *first.rest})
        output = {triple for triple in second.output if not self._inward.source_term(term_of(triple))}
        cut_off = _cut_off(graph, output)
        later = {
            triple: (term_of(triple), _CUT_OFF)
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
