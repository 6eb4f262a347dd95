"""The fast engine: rustdl's saturation of EL.

It is given only an `ElPart`, and its tableau stays off. That one misses contradictions, and gives up by the clock.
"""

import os
from collections import Counter
from collections.abc import Sequence
from importlib.util import find_spec

from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Expr, Part, iris_in
from ontopress.reasoning.engines.messages import ClassLinks

# The arguments that are properties get a mark, since one IRI may name a class too.
_KINDS = {
    "ObjectSomeValuesFrom": " ",
    "SubObjectPropertyOf": "  ",
    "ObjectPropertyChain": "  ",
}


def is_installed() -> bool:
    """It has no wheels for some systems, such as Macs with Intel processors."""
    return find_spec("rustdl") is not None


def name_and_version() -> tuple[str, str]:
    import rustdl

    return "rustdl", rustdl.__version__


def saturate(axioms: Sequence[Expr]) -> ClassLinks:
    for switch in [name for name in os.environ if name.startswith("RUSTDL_")]:
        del os.environ[switch]
    import rustdl

    # Numbers for names, since its parser takes only valid IRIs.
    codes = {iri: iri for iri in OWL.all("Thing Nothing")}

    def written(part: Part, kind: str = "") -> str:
        if not isinstance(part, Expr):
            return "<" + codes.setdefault(f"{kind}{part}", f"n:{len(codes)}") + ">"
        kinds = _KINDS.get(part.op, "")
        parts = (written(each, kinds[place : place + 1]) for place, each in enumerate(part.args))
        return f"{part.op}({' '.join(parts)})"

    text = "Ontology(" + "\n".join(map(written, axioms)) + ")"
    result = rustdl.classify_bytes(
        text.encode(), format="ofn", saturation_only=True, per_pair_timeout_ms=0, global_timeout_ms=0
    )
    names = {code: name for name, code in codes.items()}
    empty = set(result.unsatisfiable)
    only_parents = _only_parents(axioms)
    parents = {
        names[code]: only_parents.get(names[code])
        or [names[each] for each in (*result.direct_subsumers(code), *result.equivalent_classes(code))]
        for code in result.classes
        if code not in empty
    }
    return ClassLinks(parents, {names[code] for code in empty})


def _only_parents(axioms: Sequence[Expr]) -> dict[str, list[str]]:
    """A class of which nothing is said but one parent has that one's place. Asking costs the square of its depth."""
    inclusions = [axiom.args for axiom in axioms if axiom.op == "SubClassOf"]
    uses = Counter(iri for below, _ in inclusions for iri in iris_in(below))
    return {a: [b] for a, b in inclusions if isinstance(a, str) and isinstance(b, str) and uses[a] == 1}
