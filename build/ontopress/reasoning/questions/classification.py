"""What follows from a consistent set of axioms."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS, is_built_in
from ontopress.model.logic.expressions import Axiom, Expr, Part, nested
from ontopress.reasoning.engines.hermit import Hermit
from ontopress.reasoning.engines.messages import Feature
from ontopress.reasoning.input.probes import PROBE, feature_of, probe, probe_axiom
from ontopress.reasoning.input.signature import CLASS, DATA_PROPERTY, INDIVIDUAL, OBJECT_PROPERTY, entities

# Without these, an ontology has models shaped like trees. Then one satisfiable property includes another
# only where the stated hierarchy says so, and HermiT's slow classification of properties can add nothing.
_ENTANGLING = ("Cardinality", "OneOf", "HasValue", "HasSelf", "ChainOf", "DatatypeRestriction", "DataComplementOf")
_ENTANGLING_AXIOMS = ("Functional", "InverseFunctional", "Reflexive", "HasKey")
# Without these nothing can contradict anything.
_DENYING = (
    *("Disjoint", "Different", "Negative", "Irreflexive", "Asymmetric", "ObjectComplementOf", "DataPropertyRange"),
    *("ObjectMin", "ObjectMax", "ObjectExact", "FunctionalData"),
    *("DataMin", "DataMax", "DataExact", "DataSome", "DataAll", "DataHas"),
)
_EMPTY = frozenset(OWL.all("Nothing bottomObjectProperty bottomDataProperty"))


def denies(axiom: Axiom) -> bool:
    """Whether the axiom can take part in a contradiction other than by passing it on."""
    return any(
        part.op.startswith(_DENYING) if isinstance(part, Expr) else part in _EMPTY for part in nested(axiom.expr)
    )


def _entangles(axiom: Axiom) -> bool:
    return axiom.expr.op.startswith(_ENTANGLING_AXIOMS) or any(
        part.op.endswith(_ENTANGLING) if isinstance(part, Expr) else part == OWL.topObjectProperty
        for part in nested(axiom.expr)
    )


class Classification:
    """`tested` limits the properties whose satisfiability is tested. `extra` are the caller's own probes."""

    def __init__(self, axioms: Sequence[Axiom], tested: set[str] | None = None, extra: Iterable[Expr] = ()) -> None:
        self.axioms = axioms
        found = {entity for axiom in axioms for entity in entities(axiom.expr) if not is_built_in(entity[1])}
        self.entities = sorted(found)
        can_fail = any(map(denies, axioms))
        self.features = [
            feature_of(sort, iri)
            for sort, iri in self.entities
            if sort == CLASS
            or (sort in (OBJECT_PROPERTY, DATA_PROPERTY) and can_fail and (tested is None or iri in tested))
        ]
        probes = [probe_axiom(each) for each in self.features if each.role != "type" and self._needs_probe(each)]
        self.hermit = Hermit(axioms, *probes, *extra)
        self._above: dict[tuple[str, str], set[str]] = {}

    @cached_property
    def empty_classes(self) -> set[str]:
        return self.hermit.unsatisfiable_classes()

    @cached_property
    def unsatisfiable(self) -> list[Feature]:
        return [
            feature
            for feature in self.features
            if (
                probe(feature) in self.empty_classes
                if self._needs_probe(feature)
                else OWL.bottomObjectProperty in self.above(OBJECT_PROPERTY, feature.term)
            )
        ]

    def _needs_probe(self, feature: Feature) -> bool:
        """Where HermiT classifies the object properties anyway, that also shows the unsatisfiable ones."""
        return feature.role == "type" or feature.is_data or not self._is_entangled

    def above(self, sort: str, iri: str) -> set[str]:
        """As `Hermit.above`, for a satisfiable class or property."""
        if (sort, iri) not in self._above:
            asked = sort == CLASS or self._is_entangled
            self._above[sort, iri] = self.hermit.above(sort, iri) if asked else self._stated_above(iri)
        return self._above[sort, iri]

    def inverses(self, iri: str) -> list[str]:
        above = self.above(OBJECT_PROPERTY, iri)
        return sorted(
            each[1:] for each in above if each[0] == "^" and f"^{iri}" in self.above(OBJECT_PROPERTY, each[1:])
        )

    def entailed(self) -> Iterator[Triple]:
        empty = {feature.term for feature in self.unsatisfiable}
        for sort, iri in self.entities:
            if sort == INDIVIDUAL:
                yield from ((iri, RDF.type, each) for each in _named(self.hermit.types(iri)))
            elif sort == CLASS and iri in empty:
                yield iri, RDFS.subClassOf, OWL.Nothing
            elif sort in (CLASS, OBJECT_PROPERTY, DATA_PROPERTY) and iri not in empty:
                below, equal = (
                    (RDFS.subClassOf, OWL.equivalentClass)
                    if sort == CLASS
                    else (RDFS.subPropertyOf, OWL.equivalentProperty)
                )
                for other in _named(self.above(sort, iri) - {iri}):
                    yield iri, equal if iri in self.above(sort, other) else below, other
                if sort == OBJECT_PROPERTY:
                    for other in self.inverses(iri):
                        yield (iri, RDF.type, OWL.SymmetricProperty) if other == iri else (iri, OWL.inverseOf, other)

    @cached_property
    def _is_entangled(self) -> bool:
        return any(map(_entangles, self.axioms))

    @cached_property
    def _stated_parents(self) -> dict[str, list[str]]:
        parents: defaultdict[str, list[str]] = defaultdict(list)
        for op, args in (axiom.expr for axiom in self.axioms):
            if op in ("SubObjectPropertyOf", "SubDataPropertyOf"):
                links = [(_directed(args[0]), _directed(args[1]))]
            elif op in ("EquivalentObjectProperties", "EquivalentDataProperties"):
                links = [(_directed(args[0]), _directed(args[1])), (_directed(args[1]), _directed(args[0]))]
            elif op in ("InverseObjectProperties", "SymmetricObjectProperty"):
                one, other = _directed(args[0]), _flipped(_directed(args[-1]))
                links = [(one, other), (other, one)]
            else:
                continue
            for child, parent in links:
                parents[child].append(parent)
                parents[_flipped(child)].append(_flipped(parent))
        return parents

    def _stated_above(self, iri: str) -> set[str]:
        found, pending = {iri}, [iri]
        while pending:
            new = set(self._stated_parents.get(pending.pop(), ())) - found
            found |= new
            pending += new
        return found


def _directed(property_: Part) -> str:
    return f"^{property_.args[0]}" if isinstance(property_, Expr) else str(property_)


def _flipped(name: str) -> str:
    return name[1:] if name[0] == "^" else f"^{name}"


def _named(names: Iterable[str]) -> list[str]:
    return sorted(name for name in names if not name.startswith(("^", PROBE)) and not is_built_in(name))
