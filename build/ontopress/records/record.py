"""A file of instance data, or a line of one."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Node, Resource, Triple
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.records.bulk.parsing import STAND_IN_BASE

_LINKS_NAMED = 3


class Record:
    def __init__(self, document: Document, file: Place, prefixes: Prefixes) -> None:
        self.graph, self.file = document.graph, file
        self._prefixes = (prefixes, tuple(document.prefixes.items()))
        self._types: dict[Node, list[str]] = {}
        self.class_uses: list[tuple[str, Triple]] = []
        for triple in self.graph.using(RDF.type):
            if isinstance(triple[2], str):
                self._types.setdefault(triple[0], []).append(triple[2])
                self.class_uses.append((triple[2], triple))

    @cached_property
    def prefixes(self) -> Prefixes:
        return _with_own(*self._prefixes)

    @cached_property
    def terms(self) -> set[str]:
        """The classes and properties that the record uses."""
        return {*self.graph.predicates, *(iri for iri, _ in self.class_uses)}

    def types(self, node: Node) -> Sequence[str]:
        return self._types.get(node, ())

    def members(self, class_: Resource) -> Sequence[Resource]:
        return self._members.get(class_, ())

    @cached_property
    def _members(self) -> dict[Resource, list[Resource]]:
        found: dict[Resource, list[Resource]] = {}
        for iri, (resource, _, _) in self.class_uses:
            found.setdefault(iri, []).append(resource)
        return found

    def place(self, triple: Triple) -> Place:
        return self.graph.place(triple) or self.file

    def name(self, resource: Resource) -> str:
        """An unnamed resource is told by the way to it: "the ex:agent of the ex:contribution of ex:book"."""
        way = ""
        for _ in range(_LINKS_NAMED):
            if isinstance(resource, Blank) and (links := self.graph.pointing_to(resource)):
                resource, predicate, _value = min(links, key=lambda link: (isinstance(link[0], Blank), link[1]))
                way += f"the {self.prefixes.curie(predicate)} of "
        if isinstance(resource, str):
            return way + self.prefixes.curie(resource).replace(f"<{STAND_IN_BASE}", "<")
        return f"{way}an unnamed {next(map(self.prefixes.curie, self.types(resource)), 'resource')}"


@lru_cache(64)
def _with_own(prefixes: Prefixes, own: tuple[tuple[str, str], ...]) -> Prefixes:
    """The records of one catalogue declare the same few."""
    return Prefixes(prefixes.namespaces, dict(own))
