"""Any statement as a heading and values, so that nothing of the ontology is hidden."""

from collections.abc import Callable, Sequence

from ontopress.formats.graph import Blank, Literal, Node, Resource
from ontopress.formats.graph.names import DC, DCT, OWL, SCHEMA, SCHEMA_HTTP
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.model import habits
from ontopress.model.terms import primary
from ontopress.site.addresses import is_linkable
from ontopress.site.language_view import View
from ontopress.site.page_model import (
    Content,
    Fact,
    LineBreak,
    NestedFacts,
    Styled,
    joined,
)
from ontopress.site.text import interface
from ontopress.site.text.prose import prose

_PREFIXES = Prefixes({prefix: namespace for prefix, (namespace,) in interface.TABLES["prefixes"].items()})
_KNOWN = {str(_PREFIXES.expand(name)): name for name in interface.TABLES["predicates"]}
_KNOWN |= {DC[name[4:]]: name for iri, name in _KNOWN.items() if iri in DCT}
_KNOWN |= {SCHEMA_HTTP[name[7:]]: name for iri, name in _KNOWN.items() if iri in SCHEMA}
_ORDER = {name: rank for rank, name in enumerate(interface.TABLES["predicates"])}
_MAX_DEPTH = 4


class Statements:
    """What the graph says of one subject. Each statement is handed out once; `rest` has what nobody took."""

    def __init__(self, view: View, subject: Resource) -> None:
        self._view = view
        self._all = view.ontology.graph.about(subject)
        self._left = {predicate: dict.fromkeys(values) for predicate, values in self._all.items()}

    def take(self, *predicates: str, only: Callable[[Node], bool] | None = None) -> list[Node]:
        taken: list[Node] = []
        for predicate in predicates:
            if left := self._left.get(predicate):
                for value in list(filter(only, left)):
                    taken.append(value)
                    del left[value]
        return taken

    def take_in_language(self, predicate: str) -> list[Node]:
        """Leaves the texts in other languages than the one that suits the page best."""
        if not (left := self._left.get(predicate)):
            return []
        chosen = self._view.pick([each for each in self._all[predicate] if isinstance(each, Literal)])
        wanted = "", primary(chosen.language if chosen else "")
        others = {each for each in left if isinstance(each, Literal) and primary(each.language) not in wanted}
        return self.take(predicate, only=lambda each: each not in others)

    def drop(self, predicate: str, value: Node) -> None:
        self._left[predicate].pop(value, None)

    def rest(self) -> list[tuple[str, list[Node]]]:
        """By predicate, well-known ones first."""
        predicates = sorted(
            filter(self._left.get, self._left), key=lambda each: _ORDER.get(_KNOWN.get(each, ""), len(_ORDER))
        )
        rest = [(each, for_this_page(self._view, list(self._left[each]), self._all[each])) for each in predicates]
        return [(predicate, values) for predicate, values in rest if values]


def for_this_page(view: View, values: Sequence[Node], among: Sequence[Node] = ()) -> list[Node]:
    """Leaves out a text whose translation is shown, if the language switch leads to it. Foreign texts come last."""
    chosen = view.pick([value for value in among or values if isinstance(value, Literal)])
    if chosen is None:
        return list(values)
    elsewhere = set(map(primary, view.ontology.languages)) - {primary(chosen.language)} if chosen.language else set()
    kept = (each for each in values if not (isinstance(each, Literal) and primary(each.language) in elsewhere))
    return sorted(kept, key=lambda each: is_foreign(view, each))


def is_foreign(view: View, node: Node) -> bool:
    return isinstance(node, Literal) and view.is_foreign(node.language)


def fact(view: View, predicate: str, values: Sequence[Node], depth: int = 0) -> Fact:
    are_terms = all(value in view.catalogue.paths for value in values)
    return Fact(heading(view, predicate), tuple(value_of(view, value, depth) for value in values), are_terms)


def has_heading(predicate: str) -> bool:
    return predicate in _KNOWN


def heading(view: View, predicate: str) -> Content:
    return view.predicates[_KNOWN[predicate]] if predicate in _KNOWN else view.link(predicate)


def value_of(view: View, node: Node, depth: int = 0) -> Content:
    if isinstance(node, str):
        return view.link(node)
    if isinstance(node, Literal):
        address = node.text.strip()
        return view.outward(address, address) if is_linkable(address) else prose(view, node)
    return _unnamed(view, node, depth)


def in_lines(view: View, part: Part) -> Content:
    """An expression in words, with a line for each part of an intersection."""
    if isinstance(part, str):
        return view.link(part)
    if not (isinstance(part, Expr) and part.op.endswith("IntersectionOf")):
        return Styled(view.expression(part), "expression")
    parts = (
        ("(", view.expression(each), ")")
        if isinstance(each, Expr) and each.op.endswith("Of")
        else view.expression(each)
        for each in part.args
    )
    return Styled(joined((LineBreak(), view.words["and"], " "), parts), "expression")


def _unnamed(view: View, node: Blank, depth: int) -> Content:
    graph = view.ontology.graph
    description = graph.about(node)
    if depth >= _MAX_DEPTH or not description:
        return view.words["unnamed"]
    if (members := graph.members(node)) is not None:
        return joined(", ", (value_of(view, member, depth + 1) for member in members))
    is_logic = any(each in OWL for each in description)
    if is_logic and isinstance(expression := view.ontology.expression(node), Expr):
        return in_lines(view, expression)
    # Blank nodes that lead back to each other would otherwise multiply at each level.
    deeper = depth + (1 if len(graph.pointing_to(node)) == 1 else 2)
    statements, name = Statements(view, node), view.proper_name(node)
    statements.take(*habits.NAMES, only=lambda each: each == name)
    facts = tuple(fact(view, predicate, values, deeper) for predicate, values in statements.rest())
    return (view.text(name), NestedFacts(facts)) if facts else view.text(name)
