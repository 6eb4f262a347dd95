"""How a question about a term is put to HermiT: as a class that stands for its use, among few other axioms.

With such probes, classifying the classes also answers for properties.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.axioms import Axiom, Expr, Expression, iris_in
from ontopress.model.hierarchy import reached
from ontopress.model.property_links import unfolded_size
from ontopress.reasoning.engines import saturation
from ontopress.reasoning.engines.el_part import ElPart
from ontopress.reasoning.engines.hermit import Hermit, TooHardError
from ontopress.reasoning.engines.messages import PROBE, Feature
from ontopress.reasoning.locality import Modules, is_fact
from ontopress.reasoning.signature import CLASS, DATA_PROPERTY, INDIVIDUAL, assumed, entities

_MARK = f"{PROBE}mark"
_MARKED_BY = f"{PROBE}marked-by:"
# Sizes of unfolded chains: for one portion, unless a single term needs more, and for all portions together.
_PORTION_SIZE = 5_000
_BEARABLE_SIZE = 100_000
# Facts times terms.
_BEARABLE_LOADING = 500_000
# Individuals that classes name, times the terms to be placed among them.
_BEARABLE_NOMINALS = 50_000


def feature_of(sort: str, iri: str) -> Feature:
    """What is impossible if the class or property is unsatisfiable."""
    return Feature(iri, "type") if sort == CLASS else Feature(iri, "subject", sort == DATA_PROPERTY)


def having(feature: Feature) -> Expression:
    if feature.role == "type":
        return feature.term
    if feature.is_data:
        return Expr("DataSomeValuesFrom", (feature.term, RDFS.Literal))
    property_ = feature.term if feature.role == "subject" else Expr("ObjectInverseOf", (feature.term,))
    return Expr("ObjectSomeValuesFrom", (property_, OWL.Thing))


def probe(feature: Feature) -> str:
    return feature.term if feature.role == "type" else f"{PROBE}{feature.role}:{feature.is_data:d}:{feature.term}"


def probe_axiom(feature: Feature) -> Expr:
    """For a class it says nothing, but makes the class known to the reasoner."""
    return Expr("SubClassOf", (probe(feature), OWL.Thing if feature.role == "type" else having(feature)))


def marking_probe(property_: str) -> Expr:
    """The probe of an object property, with its value marked. Any property that then leads to a mark includes it."""
    return Expr("SubClassOf", (probe(Feature(property_, "subject")), Expr("ObjectSomeValuesFrom", (property_, _MARK))))


def mark_detectors(property_: str) -> list[Expr]:
    """Classes for what leads to a mark through the property, and through its inverse."""
    ways: dict[str, Expression] = {property_: property_, f"^{property_}": Expr("ObjectInverseOf", (property_,))}
    return [
        Expr("SubClassOf", (Expr("ObjectSomeValuesFrom", (way, _MARK)), _MARKED_BY + name))
        for name, way in ways.items()
    ]


def detected(classes: Iterable[str]) -> list[str]:
    """The properties whose detectors are among the classes."""
    return [each.removeprefix(_MARKED_BY) for each in classes if each.startswith(_MARKED_BY)]


def with_probes(axioms: Iterable[Axiom], features: Iterable[Feature], scope: str = "") -> ElPart:
    return ElPart([*axioms, *(assumed(probe_axiom(each)) for each in features if each.role != "type")], scope)


def impossible(features: Sequence[Feature], modules: Modules) -> list[Feature]:
    """Those that nothing can have, in a consistent ontology. Where HermiT gives up, the fast engine's word stands."""
    found: set[Feature] = set()
    for portion in portions(modules, sorted({each.term for each in features}), may_withhold=False) if features else ():
        terms = set(portion.terms)
        asked = [each for each in features if each.term in terms]
        hermit = Hermit(portion.axioms, *map(probe_axiom, asked))
        try:
            found.update(each for each in asked if not hermit.is_satisfiable(probe(each)))
        except TooHardError:
            if saturation.is_installed():
                empty = saturation.saturate(with_probes(portion.axioms, asked)).empty
                found.update(each for each in asked if probe(each) in empty)
    return [each for each in features if each in found]


class Portion(NamedTuple):
    """`withheld` are axioms that the terms may need, but that HermiT cannot be expected to end with."""

    terms: Sequence[str]
    axioms: Sequence[Axiom]
    withheld: Sequence[Axiom] = ()


def portions(modules: Modules, terms: Sequence[str], may_withhold: bool) -> Iterator[Portion]:
    """Divides the terms of a consistent ontology into portions, each with no more axioms than it needs.

    Two things make HermiT slow out of all proportion: individuals, which it loads anew for every test once a class
    names one, and chains, which unfold into each other. Most terms lead to no individual and to few chains.
    """
    leading = modules.leading_to_individuals()
    found = list(_with_few_chains(modules, [term for term in terms if term not in leading]))
    if nominal := [term for term in terms if term in leading]:
        found += _with_few_chains(Modules(_without_idle_facts(modules.around(nominal), leading)), nominal)
    spent = 0
    for portion in found:
        if may_withhold and sum(map(is_fact, portion.axioms)) * len(portion.terms) > _BEARABLE_LOADING:
            portion = _withholding(portion, is_fact)
        if may_withhold and spent + unfolded_size(portion.axioms) > _BEARABLE_SIZE:
            portion = _withholding(portion, is_chain)
        spent += unfolded_size(portion.axioms)
        yield portion


def has_many_nominals(axioms: Sequence[Axiom], term_count: int) -> bool:
    """An individual that a class names is in every model that HermiT builds, with all the choices that it brings."""
    named = {iri for each in axioms if not is_fact(each) for sort, iri in entities(each.expr) if sort == INDIVIDUAL}
    return len(named) * term_count > _BEARABLE_NOMINALS


def _withholding(portion: Portion, is_withheld: Callable[[Axiom], bool]) -> Portion:
    kept = [axiom for axiom in portion.axioms if not is_withheld(axiom)]
    return Portion(portion.terms, kept, [*portion.withheld, *filter(is_withheld, portion.axioms)])


def is_chain(axiom: Axiom) -> bool:
    return axiom.expr.op == "SubPropertyChainOf"


def _without_idle_facts(axioms: list[Axiom], leading: set[str]) -> list[Axiom]:
    """Facts can bear on a class only through an individual that some class names, or that their own terms lead to."""
    schema = [axiom for axiom in axioms if not is_fact(axiom)]
    used = {entity for axiom in schema for entity in entities(axiom.expr)}
    # Keys and the universal property can link any two individuals.
    if any(axiom.expr.op == "HasKey" or OWL.topObjectProperty in iris_in(axiom.expr) for axiom in axioms):
        return axioms
    facts = [(axiom, entities(axiom.expr)) for axiom in axioms if is_fact(axiom)]
    starts = [iri for sort, iri in used if sort == INDIVIDUAL]
    neighbours: defaultdict[str, list[str]] = defaultdict(list)
    for _, named in facts:
        first, *others = (iri for sort, iri in named if sort == INDIVIDUAL)
        neighbours[first] += others
        for other in others:
            neighbours[other].append(first)
        if any(iri in leading for _, iri in named):
            starts.append(first)
    near = reached(starts, neighbours)
    return [*schema, *(axiom for axiom, named in facts if any(iri in near for _, iri in named))]


def _with_few_chains(modules: Modules, terms: Sequence[str]) -> Iterator[Portion]:
    """The modules of several terms, put together, hold fewer chains than the one module of them all."""
    if not terms:
        return
    whole = modules.around(terms, facts=False)
    if unfolded_size(whole) <= _PORTION_SIZE:
        yield Portion(terms, whole)
        return

    def axioms(positions: set[int]) -> list[Axiom]:
        return [modules.axioms[position] for position in sorted(positions)]

    alike: defaultdict[tuple[int, ...], tuple[list[str], set[int]]] = defaultdict(lambda: ([], set()))
    for term in terms:
        module = modules.positions_around([term], facts=False)
        members, positions = alike[tuple(sorted(each for each in module if is_chain(modules.axioms[each])))]
        members.append(term)
        positions.update(module)
    gathered: list[str] = []
    needed: set[int] = set()
    for _, (members, positions) in sorted(alike.items()):
        if gathered and unfolded_size(axioms(needed | positions)) > _PORTION_SIZE:
            yield Portion(gathered, axioms(needed))
            gathered, needed = [], set()
        gathered += members
        needed |= positions
    yield Portion(gathered, axioms(needed))
