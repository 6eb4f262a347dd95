"""HermiT's word on whether terms can be used."""

from collections.abc import Sequence

from ontopress.reasoning.engines.hermit import Hermit
from ontopress.reasoning.engines.messages import Feature
from ontopress.reasoning.input.locality import Modules
from ontopress.reasoning.input.portions import portions
from ontopress.reasoning.input.probes import probe, probe_axiom


def impossible(features: Sequence[Feature], modules: Modules) -> list[Feature]:
    """Those that nothing can have, in a consistent ontology."""
    found: set[Feature] = set()
    for portion in portions(modules, sorted({each.term for each in features}), may_withhold=False) if features else ():
        terms = set(portion.terms)
        asked = [each for each in features if each.term in terms]
        hermit = Hermit(portion.axioms, *map(probe_axiom, asked))
        found.update(each for each in asked if not hermit.is_satisfiable(probe(each)))
    return [each for each in features if each in found]
