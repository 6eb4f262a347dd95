"""SWRL rules (https://www.w3.org/submissions/SWRL/, section 6), to be shown and compared."""

from collections.abc import Callable
from typing import NamedTuple

from ontopress.formats.graph import Graph, Literal, Resource
from ontopress.formats.graph.names import RDF, RDFS, is_built_in
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.axioms import SWRL, Atom, Part, Variable, iris_in
from ontopress.formats.owl.expression_reader import ExpressionReader
from ontopress.model.axiom_words import in_words
from ontopress.model.terms import primary

_BUILT_INS = "http://www.w3.org/2003/11/swrlb#"
_WORDS = {
    "en": ("If ", ", then ", " and ", " is of the type ", " is the same as ", " is not ", "a contradiction"),
    "fi": ("Jos ", ", niin ", " ja ", " on tyyppiä ", " on sama kuin ", " ei ole ", "ristiriita"),
    "sv": ("Om ", ", så ", " och ", " är av typen ", " är samma som ", " är inte ", "en motsägelse"),
}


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
        opening, then, both, is_a, same, different, nothing = map(text, _WORDS.get(primary(language), _WORDS["en"]))

        def part(each: Part | Variable) -> str:
            if isinstance(each, Variable):
                return text(f"?{local_name(each.iri)}")
            return in_words(each, name, language, text)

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


def swrl_rules(reader: ExpressionReader) -> list[SwrlRule]:
    graph, atoms = reader.graph, reader.atoms
    return [
        SwrlRule(rule, tuple(graph.literals(rule, RDFS.label)), atoms(rule, SWRL.body), atoms(rule, SWRL.head))
        for rule in dict.fromkeys(subject for subject, _, _ in graph.using(SWRL.head, SWRL.body))
    ]
