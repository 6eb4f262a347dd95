"""What follows from a consistent set of axioms, and which engine is asked.

HermiT gets all that it can be expected to finish, in portions. The fast engine takes the rest, and any portion on which
HermiT gives up. What either has proved is kept.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Axiom
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.property_links import flipped, stated_parents
from ontopress.reasoning.engines import saturation
from ontopress.reasoning.engines.el_part import ElPart, class_of
from ontopress.reasoning.engines.hermit import Hermit, TooHardError
from ontopress.reasoning.engines.messages import HERMIT, ClassLinks, Feature, Task
from ontopress.reasoning.locality import Modules
from ontopress.reasoning.questions.probes import (
    Portion,
    detected,
    feature_of,
    has_many_nominals,
    impossible,
    mark_detectors,
    marking_probe,
    portions,
    probe,
    probe_axiom,
    with_probes,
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


def effort_of(engine: str, factor: int = 1) -> int | None:
    """HermiT is given all the time that it needs only when it is asked for by name."""
    return None if engine == "hermit" else factor


def terms_of(modules: Modules, task: Task) -> list[tuple[str, str]]:
    """The sorts and IRIs of those to be placed. One that is in no axiom has only what is said of everything."""
    terms = set(modules.signature).union(task.declared if modules.around([], facts=False) else ())
    focus = set(task.focus)
    return sorted(each for each in terms if not focus or each[0] != INDIVIDUAL or each[1] in focus)


class Classifier:
    """`facts` is HermiT with the individuals, unless it gave up on them. `engine` is "auto", "hermit" or "fast".

    `tested` limits the properties whose satisfiability is tested. `known` is what HermiT has found already of all the
    classes, and of the probes of the properties.
    """

    def __init__(
        self,
        modules: Modules,
        facts: Hermit | None,
        engine: str,
        terms: Sequence[tuple[str, str]],
        tested: set[str] | None = None,
        known: ClassLinks | None = None,
    ) -> None:
        self.modules, self.engine, self.entities = modules, engine, terms
        self._saturations = 0
        # For the fast engine: the axioms, with whether HermiT's answers lack them altogether, and the terms.
        self._left_axioms: dict[Axiom, bool] = {}
        self._left_features: list[Feature] = []
        self.classifiers: set[tuple[str, str]] = set()
        self.obstacles: dict[Axiom, None] = {}
        self._links = ClassLinks({}, set())
        self._property_parents = stated_parents(modules.axioms)
        self._classes, self._individuals = self._named(CLASS), self._named(INDIVIDUAL)
        self.features = [feature_of(CLASS, iri) for iri in self._classes]
        if any(map(denies, modules.axioms)):
            properties = [each for each in self.entities if each[0] in PROPERTIES]
            self.features += (feature_of(*each) for each in properties if tested is None or each[1] in tested)
        self._probed = {each.term: each for each in self.features if each.role != "type"}
        if known is not None:
            self._learn(known)
        if engine == "fast" or facts is None:
            self._leave(modules.axioms, self.features)
        else:
            self._ask_hermit(facts, self._left_to_hermit() if known is None else [], known is not None)
            self._find_types(facts)
        if self._left_axioms or self._left_features:
            self._make_up()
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
        classes = self._classes
        if self.engine == "hermit" or len(classes) < MANY_CLASSES:
            return classes
        batches = [classes[start : start + _CLASSES_AT_ONCE] for start in range(0, len(classes), _CLASSES_AT_ONCE)]
        parts = [self._el_part(self.modules.around(batch, facts=False), ()) for batch in batches]
        if len(classes) < TOO_MANY_CLASSES and any(part.weakened for part in parts):
            return classes
        for part, batch in zip(parts, batches, strict=True):
            self.obstacles |= dict.fromkeys(part.weakened)
            self._saturate(part, batch)
        return []

    def _el_part(self, axioms: Iterable[Axiom], features: Iterable[Feature]) -> ElPart:
        self._saturations += 1
        return with_probes(axioms, features, str(self._saturations))

    def _leave(self, axioms: Iterable[Axiom], features: Iterable[Feature]) -> None:
        self._left_axioms |= dict.fromkeys(axioms, True)
        self._left_features += features

    def _make_up(self) -> None:
        part = self._el_part(self._left_axioms, self._left_features)
        self.obstacles |= dict.fromkeys(filter(self._left_axioms.get, part.weakened))
        self._saturate(part, [each.term for each in self._left_features if each.role == "type"])

    def _saturate(self, part: ElPart, classes: Sequence[str]) -> None:
        """Adds what the fast engine finds. HermiT confirms each unsatisfiable term, if it can."""
        parents, empty = saturation.saturate(part, [*classes, *map(class_of, self._individuals)])
        confirmed = impossible([each for each in self.features if probe(each) in empty], self.modules)
        self._learn(ClassLinks(parents, set(map(probe, confirmed))), saturation.name_and_version())

    def _find_types(self, facts: Hermit) -> None:
        if not self._individuals:
            return
        module = self.modules.around([])
        if self.engine == "hermit" or not has_many_nominals(module, len(self._individuals)):
            with suppress(TooHardError):
                for individual, class_ in facts.types(self._individuals, Hierarchy(self._links.parents)):
                    self._links.parents.setdefault(class_of(individual), []).append(class_)
                return
        self._leave(module, ())

    def _ask_hermit(self, facts: Hermit, classes: Sequence[str], are_probes_known: bool) -> None:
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
        if is_entangled:
            asked -= self._settled_by(facts, asked & objects & self.modules.leading_to_individuals())
        wanted = set(classes)
        for portion in portions(self.modules, sorted(wanted | asked), self.engine == "auto"):
            terms = set(portion.terms)
            self._classify(portion, terms & wanted, terms & asked & objects, terms & asked & data)
        for iri, feature in self._probed.items():
            if probe(feature._replace(term=twins.get(iri, iri))) in self._links.empty:
                self._links.empty.add(probe(feature))

    def _settled_by(self, facts: Hermit, properties: set[str]) -> set[str]:
        """Those that one model of the facts shows in use, and beside none but their stated parents.

        Each question about them would have HermiT build such a model again, and that can take very long.
        """
        try:
            beside = facts.properties_beside(sorted(properties)) if properties else {}
        except TooHardError:
            return set()
        stated = Hierarchy(self._property_parents)
        return {iri for iri, others in beside.items() if others - {iri} <= stated.above(iri)}

    def _classify(self, portion: Portion, classes: set[str], objects: set[str], data: set[str]) -> None:
        features = [
            feature_of(sort, iri)
            for sort, names in ((CLASS, classes), (OBJECT_PROPERTY, objects), (DATA_PROPERTY, data))
            for iri in sorted(names)
        ]
        if self.engine == "auto" and has_many_nominals(portion.axioms, len(features)):
            self._leave([*portion.axioms, *portion.withheld], features)
            return
        is_entangled = any(map(entangles, portion.axioms))
        extra = [probe_axiom(each) for each in features if each.role == "type" or each.term in self._probed]
        if is_entangled and objects:
            known = {iri for sort, iri in signature(portion.axioms) if sort == OBJECT_PROPERTY}
            extra += map(marking_probe, sorted(objects))
            extra += (detector for iri in sorted(known | objects) for detector in mark_detectors(iri))
        hermit = Hermit(portion.axioms, *extra, effort=effort_of(self.engine))
        try:
            self._learn(links := hermit.classify())
            if data and is_entangled and any(map(has_data_values, portion.axioms)):
                for iri in sorted(data):
                    if probe(Feature(iri, "subject", True)) not in links.empty:
                        self._property_parents[iri] += hermit.data_properties_above(iri)
        except TooHardError:
            self._leave([*portion.axioms, *portion.withheld], features)
            return
        found = Hierarchy(links.parents)
        for iri in objects if is_entangled else ():
            for parent in detected(found.above(probe(Feature(iri, "subject")))):
                self._property_parents[iri].append(parent)
                self._property_parents[flipped(iri)].append(flipped(parent))
        if portion.withheld:
            self.obstacles |= dict.fromkeys(portion.withheld)
            self._left_axioms = dict.fromkeys([*portion.axioms, *portion.withheld], False) | self._left_axioms
            self._left_features += features

    @cached_property
    def unsatisfiable(self) -> list[Feature]:
        return [feature for feature in self.features if probe(feature) in self._links.empty]

    def entailed(self) -> Iterator[Triple]:
        """Of each hierarchy, the direct links."""
        empty = {(feature.term, feature.role == "type") for feature in self.unsatisfiable}
        yield from ((iri, RDFS.subClassOf, OWL.Nothing) for iri, is_class in empty if is_class)
        classes = {iri for iri in self._classes if (iri, True) not in empty}
        direct = list(self.classes.direct_links(classes.__contains__))
        yield from (
            (one, OWL.equivalentClass if is_equal else RDFS.subClassOf, other) for one, other, is_equal in direct
        )
        strictly = Hierarchy.of((one, other) for one, other, is_equal in direct if not is_equal)
        for iri in self._individuals:
            types = self.classes.above(class_of(iri)) & classes
            wider = {parent for each in types for parent in strictly.parents.get(each, ())}
            yield from ((iri, RDF.type, each) for each in types - wider)
        properties = {iri for sort, iri in self.entities if sort in PROPERTIES and (iri, False) not in empty}
        for one, other, is_equal in self.properties.direct_links(properties.__contains__):
            yield one, OWL.equivalentProperty if is_equal else RDFS.subPropertyOf, other
        for group in self.properties.groups():
            for one in properties.intersection(group):
                for other in (each[1:] for each in group if each[0] == "^" and each[1:] in properties):
                    yield (one, RDF.type, OWL.SymmetricProperty) if other == one else (one, OWL.inverseOf, other)
