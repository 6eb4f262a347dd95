"""What follows from a consistent set of axioms, and which engine is asked."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from importlib.metadata import version

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Axiom, Expr
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.property_links import flipped, stated_parents
from ontopress.reasoning.engines import saturation
from ontopress.reasoning.engines.hermit import Hermit, TooHardError
from ontopress.reasoning.engines.messages import HERMIT, PROBE, ClassLinks, Feature
from ontopress.reasoning.engines.saturation import ElPart, class_of
from ontopress.reasoning.locality import Modules
from ontopress.reasoning.questions.probes import (
    Portion,
    detected,
    feature_of,
    impossible,
    mark_detectors,
    marking_probe,
    portions,
    probe,
    probe_axiom,
)
from ontopress.reasoning.signature import (
    CLASS,
    DATA_PROPERTY,
    INDIVIDUAL,
    OBJECT_PROPERTY,
    PROPERTIES,
    denies,
    entangles,
    has_data_values,
    signature,
)

# Numbers of classes: from where the fast engine takes EL, and from where it takes anything.
MANY_CLASSES = 1_000
TOO_MANY_CLASSES = 10_000
# The fast engine keeps a bit for each pair of classes.
_CLASSES_AT_ONCE = 50_000
_MEMBER = class_of("")


class Classifier:
    """`engine` is "auto", "hermit" or "fast". `tested` limits the properties whose satisfiability is tested.

    `known` is what HermiT has found already of all the classes, and of the probes of the properties.
    """

    def __init__(
        self,
        modules: Modules,
        facts: Hermit,
        engine: str = "auto",
        tested: set[str] | None = None,
        known: ClassLinks | None = None,
    ) -> None:
        self.modules, self.engine = modules, engine if saturation.is_installed() else "hermit"
        self.entities = signature(modules.axioms)
        self.classifiers: set[tuple[str, str]] = set()
        self.obstacles: dict[Axiom, None] = {}
        self._links = ClassLinks({}, set())
        self._property_parents = stated_parents(modules.axioms)
        self._classes, individuals = self._named(CLASS), self._named(INDIVIDUAL)
        self.features = [feature_of(CLASS, iri) for iri in self._classes]
        if any(map(denies, modules.axioms)):
            properties = [each for each in self.entities if each[0] in PROPERTIES]
            self.features += (feature_of(*each) for each in properties if tested is None or each[1] in tested)
        self._probed = {each.term: each for each in self.features if each.role != "type"}
        if known is not None:
            self._learn(known)
        if self.engine == "fast":
            part = ElPart(modules.axioms)
            self.obstacles = dict.fromkeys(part.weakened)
            self._saturate(part, self._probed.values())
        else:
            self._ask_hermit(self._left_to_hermit() if known is None else [], known is not None)
            for iri in individuals:
                self._links.parents[class_of(iri)] = list(facts.types(iri))
        self.classes, self.properties = Hierarchy(self._links.parents), Hierarchy(self._property_parents)

    def _named(self, wanted: str) -> list[str]:
        return [iri for sort, iri in self.entities if sort == wanted]

    def _learn(self, links: ClassLinks, engine: tuple[str, str] = HERMIT) -> None:
        self.classifiers.add(engine)
        self._links.empty.update(links.empty)
        for name, parents in links.parents.items():
            self._links.parents.setdefault(name, []).extend(parents)

    def _left_to_hermit(self) -> list[str]:
        """The classes, unless they are so many that the fast engine takes them."""
        if self.engine == "hermit" or len(self._classes) < MANY_CLASSES:
            return self._classes
        parts = [
            ElPart(self.modules.around(self._classes[start : start + _CLASSES_AT_ONCE], facts=False))
            for start in range(0, len(self._classes), _CLASSES_AT_ONCE)
        ]
        if len(self._classes) < TOO_MANY_CLASSES and any(part.weakened for part in parts):
            return self._classes
        for part in parts:
            self.obstacles |= dict.fromkeys(part.weakened)
            self._saturate(part, ())
        return []

    def _saturate(self, part: ElPart, probed: Iterable[Feature]) -> None:
        probes = [Expr("SubClassOf", (probe(each), part.having(each.term, OWL.Thing))) for each in probed]
        parents, empty = saturation.saturate([*part.axioms, *probes])
        suspects = [each for each in self.features if probe(each) in empty] if empty else []
        confirmed = set(map(probe, impossible(suspects, self.modules)))
        # Its own helping names mean something else in each run.
        hierarchy = Hierarchy(parents)
        links: dict[str, list[str]] = {}
        for child, parent, _ in hierarchy.direct_links(lambda name: not name.startswith(PROBE) or _MEMBER in name):
            links.setdefault(child, []).append(parent)
        self._learn(ClassLinks(links, confirmed), ("rustdl", version("rustdl")))

    def _ask_hermit(self, classes: Sequence[str], are_probes_known: bool) -> None:
        is_entangled = any(map(entangles, self.modules.axioms))
        # A property that is stated to be the same as another, or its inverse, has that one's answers.
        twins = {
            name.removeprefix("^"): min(each.removeprefix("^") for each in group)
            for group in Hierarchy(self._property_parents).groups()
            for name in group
        }
        objects, data = set(self._named(OBJECT_PROPERTY)), set(self._named(DATA_PROPERTY))
        asked = objects | data if is_entangled else set() if are_probes_known else set(self._probed)
        asked = {iri for iri in asked if twins.get(iri, iri) == iri or twins[iri] not in asked}
        wanted = set(classes)
        for portion in portions(self.modules, sorted(wanted | asked), self.engine == "auto"):
            terms = set(portion.terms)
            self._classify(portion, terms & wanted, terms & asked & objects, terms & asked & data)
        for iri, feature in self._probed.items():
            if probe(feature._replace(term=twins.get(iri, iri))) in self._links.empty:
                self._links.empty.add(probe(feature))

    def _classify(self, portion: Portion, classes: set[str], objects: set[str], data: set[str]) -> None:
        features = [
            feature_of(sort, iri)
            for sort, names in ((CLASS, classes), (OBJECT_PROPERTY, objects), (DATA_PROPERTY, data))
            for iri in sorted(names)
        ]
        is_entangled = any(map(entangles, portion.axioms))
        extra = [probe_axiom(each) for each in features if each.role == "type" or each.term in self._probed]
        if is_entangled and objects:
            known = {iri for sort, iri in signature(portion.axioms) if sort == OBJECT_PROPERTY}
            extra += map(marking_probe, sorted(objects))
            extra += (detector for iri in sorted(known | objects) for detector in mark_detectors(iri))
        hermit = Hermit(portion.axioms, *extra, limited=self.engine == "auto")
        try:
            self._learn(links := hermit.classify())
        except TooHardError:
            self.obstacles |= dict.fromkeys(self._make_up_for(portion, features).weakened)
            return
        found = Hierarchy(links.parents)
        for iri in objects if is_entangled else ():
            for parent in detected(found.above(probe(Feature(iri, "subject")))):
                self._property_parents[iri].append(parent)
                self._property_parents[flipped(iri)].append(flipped(parent))
        if data and is_entangled and any(map(has_data_values, portion.axioms)):
            for iri in sorted(data):
                if probe(Feature(iri, "subject", True)) not in links.empty:
                    self._property_parents[iri] += hermit.data_properties_above(iri)
        if portion.withheld:
            self.obstacles |= dict.fromkeys(portion.withheld)
            self._make_up_for(portion, features)

    def _make_up_for(self, portion: Portion, features: Sequence[Feature]) -> ElPart:
        """What the fast engine finds where HermiT had to leave something out."""
        part = ElPart([*portion.axioms, *portion.withheld])
        self._saturate(part, (each for each in features if each.role != "type"))
        return part

    @cached_property
    def unsatisfiable(self) -> list[Feature]:
        return [feature for feature in self.features if probe(feature) in self._links.empty]

    def entailed(self) -> Iterator[Triple]:
        """Of each hierarchy, the direct links."""
        empty = {(feature.term, feature.role == "type") for feature in self.unsatisfiable}
        yield from ((iri, RDFS.subClassOf, OWL.Nothing) for iri, is_class in empty if is_class)
        classes = {iri for iri in self._classes if (iri, True) not in empty}
        members = {class_of(iri): iri for iri in self._named(INDIVIDUAL)}
        types = {name: self.classes.above(name) & classes for name in members}
        # No individual is above another.
        links = {name: types.get(name, parents) for name, parents in self.classes.parents.items()}
        for one, other, is_equal in Hierarchy(links).direct_links(lambda name: name in classes or name in members):
            if one in members:
                yield members[one], RDF.type, other
            else:
                yield one, OWL.equivalentClass if is_equal else RDFS.subClassOf, other
        properties = {iri for sort, iri in self.entities if sort in PROPERTIES and (iri, False) not in empty}
        for one, other, is_equal in self.properties.direct_links(properties.__contains__):
            yield one, OWL.equivalentProperty if is_equal else RDFS.subPropertyOf, other
        for group in self.properties.groups():
            for one in properties.intersection(group):
                for other in (each[1:] for each in group if each[0] == "^" and each[1:] in properties):
                    yield (one, RDF.type, OWL.SymmetricProperty) if other == one else (one, OWL.inverseOf, other)
