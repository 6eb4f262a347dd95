"""Which properties apply to a class, and which point to it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ontopress.formats.graph.names import RDFS
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.axioms import Expr, Part, alternatives
from ontopress.formats.owl.kinds import Kind
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.site.catalogue.shown_hierarchy import TOP, ShownHierarchy


class PropertyBound(NamedTuple):
    """A domain or range: all of `required` hold, and `included` are examples, as in schema.org.

    `source` is the super-property or inverse that it follows from, if the property states none itself.
    """

    required: Sequence[Part] = ()
    included: Sequence[str] = ()
    source: str = ""

    @property
    def is_stated(self) -> bool:
        return bool(self.required or self.included)

    @property
    def classes(self) -> list[str]:
        named = [iri for each in self.required for iri in named_classes(each)]
        return [iri for iri in dict.fromkeys([*named, *self.included]) if iri not in TOP]


class Side:
    """The domains, or the ranges, of all properties."""

    def __init__(self, ontology: Ontology, predicate: str) -> None:
        self._ontology, self.predicate = ontology, predicate
        # schema.org, DCMI and gist each have their own domainIncludes.
        name = f"{local_name(predicate)}Includes"
        self.including = [each for each in ontology.graph.predicates if local_name(each) == name]
        self.bounds: dict[str, PropertyBound] = {}
        self.properties: defaultdict[str, list[str]] = defaultdict(list)

    def stated(self, iri: str) -> PropertyBound:
        ontology = self._ontology
        return PropertyBound(ontology.expressions(iri, self.predicate), ontology.graph.linked(iri, *self.including))

    def add(self, iri: str, opposite: "Side", hierarchy: ShownHierarchy) -> None:
        bound = self.stated(iri)
        if not bound.is_stated:
            sources = [(each, self) for each in hierarchy.ancestors(iri)]
            sources += [(link.iri, opposite) for link in hierarchy.inverses(iri)]
            borrowed = (PropertyBound(side.stated(each).required, (), each) for each, side in sources)
            bound = next((each for each in borrowed if each.is_stated), bound)
        self.bounds[iri] = bound
        for class_ in bound.classes:
            self.properties[class_].append(iri)


class PropertyUse:
    """`general` are the ontology's properties that no domain limits."""

    def __init__(self, ontology: Ontology, hierarchy: ShownHierarchy, terms: Mapping[str, Term]) -> None:
        self.domain, self.range = Side(ontology, RDFS.domain), Side(ontology, RDFS.range)
        self.general: list[str] = []
        bounding = {RDFS.domain, RDFS.range, *self.domain.including, *self.range.including}
        for iri, term in terms.items():
            if any(kind.is_property for kind in term.kinds) or not bounding.isdisjoint(ontology.graph.about(iri)):
                self.domain.add(iri, self.range, hierarchy)
                self.range.add(iri, self.domain, hierarchy)
                domain = self.domain.bounds[iri]
                is_open = not domain.included and TOP.issuperset(domain.required)
                if is_open and ontology.owns(iri) and term.kind is not Kind.ANNOTATION_PROPERTY and not term.deprecated:
                    self.general.append(iri)


def named_classes(expression: Part) -> list[str]:
    """The named classes in unions and intersections, but not those inside a restriction or complement."""
    found = []
    for each in alternatives(expression):
        if isinstance(each, str):
            found.append(each)
        elif isinstance(each, Expr) and each.op.endswith("IntersectionOf"):
            found += [iri for member in each.args for iri in named_classes(member)]
    return found
