"""Writes the triples of SHACL shapes."""

import hashlib
import re
from collections.abc import Iterable, Sequence

from ontopress.formats.graph import Blank, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import RDF, SH, XSD
from ontopress.formats.graph.prefixes import local_name

ZERO, ONE = (Literal(number, datatype=XSD.integer) for number in "01")
TRUE = Literal("true", datatype=XSD.boolean)

_LONGEST_NAME = 100
# re.escape also escapes characters that XPath allows no backslash before.
_ESCAPES = str.maketrans({each: f"\\{each}" for each in ".?*+^$|(){}[]\\"})


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)


class ShapeGraph:
    def __init__(self, namespace: str) -> None:
        self.namespace = namespace
        self.triples: list[Triple] = []
        self._named: set[str] = set()

    def itself(self) -> Resource:
        """A path that leads to the resource itself. Only a property shape reports with its own severity and message."""
        return self.say(fresh_blank(), zeroOrOnePath=self.namespace + "itself")

    def name(self, role: str, terms: Sequence[str]) -> str:
        name = ".".join([role, *(re.sub(r"[^A-Za-z0-9_]", "_", local_name(term)) for term in terms)])
        if len(name) > _LONGEST_NAME:
            name = f"{name[:_LONGEST_NAME]}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"
        unique, serial = name, 1
        while unique in self._named:
            serial += 1
            unique = f"{name}-{serial}"
        self._named.add(unique)
        return self.namespace + unique

    def shape(self, iri: str | None = None, /, **parameters: Node | Sequence[Node] | None) -> Resource:
        if iri is not None:
            self.triples.append((iri, RDF.type, SH.PropertyShape if "path" in parameters else SH.NodeShape))
        return self.say(iri or fresh_blank(), **parameters)

    def say(self, shape: Resource, /, **parameters: Node | Sequence[Node] | None) -> Resource:
        """A parameter is named as in SHACL, with an underscore after a Python keyword."""
        for name, given in parameters.items():
            values = [given] if isinstance(given, str | Blank | Literal) else given or ()
            self.triples += [(shape, SH[name.rstrip("_")], value) for value in values]
        return shape

    def any_of(self, shape: Resource, options: Sequence[Resource]) -> None:
        """Has each value of the shape meet one of the options, if there are any."""
        if len(options) > 1:
            self.say(shape, or_=self.list_of(options))
        else:
            self.say(shape, node=options)

    def list_of(self, members: Iterable[Node]) -> Resource:
        head: Resource = RDF.nil
        for member in reversed(list(members)):
            cell = fresh_blank()
            self.triples += [(cell, RDF.first, member), (cell, RDF.rest, head)]
            head = cell
        return head
