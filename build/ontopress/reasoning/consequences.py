"""All that follows from an ontology between named terms: parents, types, domains and ranges."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Expr, Part, conjuncts
from ontopress.model.hierarchy import Hierarchy, reached
from ontopress.model.ontology import Ontology
from ontopress.model.property_links import directed, flipped, stated_parents
from ontopress.reasoning.engines.messages import PROBE, Answer
from ontopress.reasoning.signature import DATA_PROPERTY, OBJECT_PROPERTY, signature
from ontopress.reasoning.usable_axioms import declared_terms

_TRIVIAL = frozenset({OWL.Thing, RDFS.Literal, OWL.topObjectProperty, OWL.topDataProperty})
_SUBJECTS = f"{PROBE}subjects:"


class Consequences:
    """If there is a `failure`, it holds only what the stated links show. Unless it `is_complete`, some may be missing.

    Of a term that is `unsatisfiable` everything follows, and nothing is listed. `place` asks the reasoner where new
    classes stand, which is needed only for domains and ranges.
    """

    def __init__(
        self,
        ontology: Ontology,
        answer: Answer,
        failure: str = "",
        place: Callable[[dict[str, Expr]], Answer] | None = None,
    ) -> None:
        self._ontology, self._answer, self._place, self.failure = ontology, answer, place, failure
        self.is_complete = not (failure or answer.obstacles)
        self.unsatisfiable = set(answer.unsatisfiable)

    def _links(self, under: str, same: str, stated: Iterable[tuple[Part, Part]]) -> Hierarchy:
        """What is stated counts even where the reasoner could not use the whole axiom."""
        inferred = ((s, o) for s, p, o in self._answer.entailed if p in (under, same))
        return Hierarchy.of(
            (child, parent)
            for child, parent in dict.fromkeys([*inferred, *stated])
            if isinstance(child, str) and isinstance(parent, str)
            if child not in self.unsatisfiable and _TRIVIAL.isdisjoint((child, parent))
        )

    def _stated(self, *ops: str) -> Iterator[tuple[Part, ...]]:
        return (args for (op, args), _ in self._ontology.axioms if op in ops)

    @cached_property
    def classes(self) -> Hierarchy:
        pairs = [
            *self._stated("SubClassOf", "EquivalentClasses"),
            *(x[::-1] for x in self._stated("EquivalentClasses")),
        ]
        stated = ((below, each) for below, above in pairs for each in conjuncts(above))
        return self._links(RDFS.subClassOf, OWL.equivalentClass, stated)

    @cached_property
    def _directed(self) -> Hierarchy:
        return Hierarchy(stated_parents(self._ontology.axioms))

    @cached_property
    def properties(self) -> Hierarchy:
        links = self._directed.direct_links(lambda name: name[0] != "^")
        return self._links(RDFS.subPropertyOf, OWL.equivalentProperty, (each[:2] for each in links))

    @cached_property
    def _types(self) -> Hierarchy:
        stated = (
            (individual, each) for class_, individual in self._stated("ClassAssertion") for each in conjuncts(class_)
        )
        inferred = ((s, o) for s, p, o in self._answer.entailed if p == RDF.type and o != OWL.SymmetricProperty)
        return Hierarchy.of((a, b) for a, b in (*inferred, *stated) if isinstance(a, str) and isinstance(b, str))

    @property
    def individuals(self) -> list[str]:
        """Those that have a type."""
        return sorted(self._types.parents)

    def types(self, individual: str) -> set[str]:
        return reached(self._types.parents.get(individual, ()), self.classes.parents) - _TRIVIAL

    def domains(self, property_: str) -> set[str]:
        return set() if property_ in self.unsatisfiable else self._classes_of_subjects(property_)

    def ranges(self, property_: str) -> set[str]:
        """Of a datatype property, the datatypes that are stated of it and of the properties above it."""
        if property_ in self.unsatisfiable:
            return set()
        datatypes = (each for name in self.properties.above(property_) for each in self._datatypes.get(name, ()))
        return self._classes_of_subjects(flipped(property_)).union(datatypes) - _TRIVIAL

    def _classes_of_subjects(self, way: str) -> set[str]:
        stated = (each for name in self._directed.above(way) for each in self._stated_bounds.get(name, ()))
        inferred = self._inferred_bounds.get(_SUBJECTS + way, ())
        return reached([*stated, *inferred], self.classes.parents) - _TRIVIAL

    def _bounds(self, pairs: Iterable[tuple[str, Part]]) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name, bound in pairs:
            found.setdefault(name, []).extend(each for each in conjuncts(bound) if isinstance(each, str))
        return found

    @cached_property
    def _datatypes(self) -> dict[str, list[str]]:
        return self._bounds((str(name), range_) for name, range_ in self._stated("DataPropertyRange"))

    @cached_property
    def _stated_bounds(self) -> dict[str, list[str]]:
        domains = ((directed(name), each) for name, each in self._stated("ObjectPropertyDomain", "DataPropertyDomain"))
        ranges = ((flipped(directed(name)), each) for name, each in self._stated("ObjectPropertyRange"))
        return self._bounds([*domains, *ranges])

    @cached_property
    def _inferred_bounds(self) -> dict[str, list[str]]:
        """The nearest classes above a new one for the subjects of each property, and of its inverse."""
        classes: dict[str, Expr] = {}
        for sort, iri in sorted({*signature(self._ontology.axioms), *declared_terms(self._ontology)}):
            if sort == DATA_PROPERTY:
                classes[_SUBJECTS + iri] = Expr("DataSomeValuesFrom", (iri, RDFS.Literal))
            elif sort == OBJECT_PROPERTY:
                for way in (iri, Expr("ObjectInverseOf", (iri,))):
                    classes[_SUBJECTS + directed(way)] = Expr("ObjectSomeValuesFrom", (way, OWL.Thing))
        if self.failure or not classes or self._place is None:
            return {}
        answer = self._place(classes)
        self.is_complete &= answer.classified and not answer.obstacles
        return self._bounds((str(s), o) for s, p, o in answer.entailed if p == RDFS.subClassOf and s in classes)

    def triples(self) -> Iterator[Triple]:
        """Every parent, equivalent, inverse and type, stated or not."""
        yield from self._answer.entailed
        for link, hierarchy in ((RDFS.subClassOf, self.classes), (RDFS.subPropertyOf, self.properties)):
            for name in hierarchy.parents:
                yield from ((name, link, each) for each in hierarchy.ancestors(name))
        for individual in self.individuals:
            yield from ((individual, RDF.type, each) for each in sorted(self.types(individual)))
