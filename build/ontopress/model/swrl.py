"""SWRL rules (https://www.w3.org/submissions/SWRL/, section 6), to be shown and compared."""

from collections.abc import Callable
from typing import NamedTuple

from ontopress.formats.graph import Graph, Literal, Node, Resource
from ontopress.formats.graph.names import RDF, RDFS, is_built_in
from ontopress.formats.graph.prefixes import local_name
from ontopress.model.habits import SWRL
from ontopress.model.logic.axiom_words import in_words
from ontopress.model.logic.expressions import Expression, Part, iris_in

_PREDICATES = SWRL.all("classPredicate dataRange propertyPredicate builtin")
_BUILT_INS = "http://www.w3.org/2003/11/swrlb#"
_WORDS = {
    "en": ("If ", ", then ", " and ", " is of the type ", " is the same as ", " is not ", "a contradiction"),
    "fi": ("Jos ", ", niin ", " ja ", " on tyyppiä ", " on sama kuin ", " ei ole ", "ristiriita"),
    "sv": ("Om ", ", så ", " och ", " är av typen ", " är samma som ", " är inte ", "en motsägelse"),
}


class Variable(NamedTuple):
    name: str


class Atom(NamedTuple):
    """`kind` is the atom's type, such as swrl:ClassAtom. An atom of sameness or difference has no predicate."""

    kind: str
    predicate: Part | None
    arguments: tuple[Node | Variable, ...]


class SwrlRule(NamedTuple):
    node: Resource
    labels: tuple[Literal, ...]
    body: tuple[Atom, ...]
    head: tuple[Atom, ...]

    @property
    def terms(self) -> tuple[str, ...]:
        """The named classes, properties and individuals that the rule uses."""
        parts = [part for atom in (*self.body, *self.head) for part in (atom.predicate, *atom.arguments) if part]
        iris = (iri for part in parts if not isinstance(part, Variable) for iri in iris_in(part))
        return tuple(dict.fromkeys(iri for iri in iris if not is_built_in(iri) and not iri.startswith(_BUILT_INS)))

    def words(self, name: Callable[[str], str], language: str = "en", text: Callable[[str], str] = str) -> str:
        """`name` writes an IRI and `text` everything else, as for `in_words`."""
        opening, then, both, is_a, same, different, nothing = map(text, _WORDS.get(language[:2], _WORDS["en"]))

        def part(each: Part | Variable) -> str:
            return text(f"?{each.name}") if isinstance(each, Variable) else in_words(each, name, language, text)

        def told(atom: Atom) -> str:
            arguments = [part(each) for each in atom.arguments]
            if atom.predicate is None:
                return (same if atom.kind == SWRL.SameIndividualAtom else different).join(arguments)
            if atom.kind == SWRL.BuiltinAtom:
                return text(f"{local_name(str(atom.predicate))}(") + text(", ").join(arguments) + text(")")
            if len(arguments) == 2:
                return text(" ").join([arguments[0], part(atom.predicate), arguments[1]])
            return text(", ").join(arguments) + is_a + part(atom.predicate)

        head = both.join(map(told, self.head)) or nothing
        return (opening + both.join(map(told, self.body)) + then if self.body else "") + head + text(".")


def swrl_variables(graph: Graph) -> frozenset[str]:
    return frozenset(each for each, _, kind in graph.using(RDF.type) if kind == SWRL.Variable and isinstance(each, str))


def swrl_rules(graph: Graph, expression: Callable[[Node], Expression | None]) -> list[SwrlRule]:
    def argument(node: Node) -> Node | Variable:
        return Variable(local_name(str(node))) if (node, RDF.type, SWRL.Variable) in graph else node

    def atom(node: Node) -> Atom:
        stated = next((value for each in _PREDICATES for value in graph.objects(node, each)), None)
        listed = graph.members(graph.value(node, SWRL.arguments))
        arguments = listed or [*graph.objects(node, SWRL.argument1), *graph.objects(node, SWRL.argument2)]
        kind = next(iter(graph.linked(node, RDF.type)), "")
        return Atom(kind, None if stated is None else expression(stated) or stated, tuple(map(argument, arguments)))

    def atoms(rule: Resource, side: str) -> tuple[Atom, ...]:
        return tuple(map(atom, graph.members(graph.value(rule, side)) or ()))

    return [
        SwrlRule(rule, tuple(graph.literals(rule, RDFS.label)), atoms(rule, SWRL.body), atoms(rule, SWRL.head))
        for rule in dict.fromkeys(subject for subject, _, _ in graph.using(SWRL.head, SWRL.body))
    ]
