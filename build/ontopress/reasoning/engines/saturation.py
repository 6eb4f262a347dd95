"""The fast engine: rustdl's saturation of EL.

It is given only an `ElPart`, and its tableau stays off. That one misses contradictions, and gives up by the clock.
"""

import os
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from importlib.util import find_spec

from ontopress.formats.graph.names import OWL, is_built_in
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.logic.expressions import Expr, Part, conjuncts, iris_in
from ontopress.reasoning.engines.messages import ClassLinks

# How many of a constructor's first arguments are properties.
_PROPERTIES_AMONG = {"ObjectSomeValuesFrom": 1, "SubObjectPropertyOf": 2, "ObjectPropertyChain": 2}


def is_installed() -> bool:
    """It has no wheels for some systems, such as Macs with Intel processors."""
    return find_spec("rustdl") is not None


def name_and_version() -> tuple[str, str]:
    import rustdl

    return "rustdl", rustdl.__version__


def saturate(axioms: Sequence[Expr]) -> ClassLinks:
    """The axioms are inclusions, of classes or of properties."""
    stated: defaultdict[str, list[str]] = defaultdict(list)
    for below, above in (axiom.args for axiom in axioms if axiom.op == "SubClassOf"):
        if isinstance(below, str) and isinstance(above, str):
            stated[below].append(above)
    stand_ins = _stand_ins(axioms, stated)
    found = _run([each for each in axioms if each.op != "SubClassOf" or each.args[0] not in stand_ins], stand_ins)
    found.empty.update([name for name, stand_in in stand_ins.items() if stand_in in found.empty])
    for name in stated.keys() - found.empty:
        found.parents.setdefault(name, []).extend(stated[name])
    return found


def _stand_ins(axioms: Sequence[Expr], stated: Mapping[str, list[str]]) -> dict[str, str]:
    """Its nearest other ancestor can stand in for a class that has one parent and is never concluded or tested for.

    That spares rustdl the long chains, on which its time is cubic.
    """
    uses: Counter[Part] = Counter()
    for below, above in (axiom.args for axiom in axioms if axiom.op == "SubClassOf"):
        uses.update(iris_in(below))
        if below == OWL.Thing or not (isinstance(below, str) and isinstance(above, str)):
            uses.update(each for each in conjuncts(above) if isinstance(each, str))
    found: dict[str, str] = {}
    for name, *equivalents in Hierarchy(stated).groups():
        if not equivalents and uses[name] == 1 and stated.get(name, [name]) != [name] and not is_built_in(name):
            found[name] = found.get(stated[name][0], stated[name][0])
    return found


def _run(axioms: Sequence[Expr], stand_ins: Mapping[str, str]) -> ClassLinks:
    for switch in [name for name in os.environ if name.startswith("RUSTDL_")]:
        del os.environ[switch]
    import rustdl

    # Numbers for names, since its parser takes only valid IRIs.
    codes = {iri: iri for iri in OWL.all("Thing Nothing")}

    def written(part: Part, is_property: bool = False) -> str:
        if isinstance(part, Expr):
            properties = _PROPERTIES_AMONG.get(part.op, 0)
            return f"{part.op}({' '.join(written(each, place < properties) for place, each in enumerate(part.args))})"
        # One IRI may name both a property and a class.
        name = f"property {part}" if is_property else stand_ins.get(str(part), str(part))
        return "<" + codes.setdefault(name, f"n:{len(codes)}") + ">"

    declarations = (Expr("Declaration", (Expr("Class", (each,)),)) for each in dict.fromkeys(stand_ins.values()))
    text = "Ontology(" + "\n".join(map(written, (*axioms, *declarations))) + ")"
    result = rustdl.classify_bytes(
        text.encode(), format="ofn", saturation_only=True, per_pair_timeout_ms=0, global_timeout_ms=0
    )
    names = {code: name for name, code in codes.items()}
    empty = set(result.unsatisfiable)
    parents = {
        names[code]: [names[each] for each in (*result.direct_subsumers(code), *result.equivalent_classes(code))]
        for code in result.classes
        if code not in empty
    }
    return ClassLinks(parents, {OWL.Nothing, *(names[code] for code in empty)})
