"""The fast engine: rustdl's saturation of EL.

Its tableau stays off, since that misses contradictions and gives up by the clock.
"""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.util import find_spec
from itertools import chain

from ontopress.formats.graph.names import OWL, is_built_in
from ontopress.formats.owl.axioms import Axiom, Expr, Part, conjuncts, iris_in
from ontopress.model.hierarchy import Hierarchy
from ontopress.reasoning.engines.el_part import MANY_INCLUSIONS, MEMBER, ElPart
from ontopress.reasoning.engines.messages import ClassLinks
from ontopress.reasoning.locality import Modules
from ontopress.reasoning.signature import assumed

_Inclusion = tuple[Part, Part]
# How often the engine runs, at most, to follow up what all the members of a union turn out to be.
_ROUNDS = 3


def is_installed() -> bool:
    """It has no wheels for some systems, such as Macs with Intel processors."""
    return find_spec("rustdl") is not None


def name_and_version() -> tuple[str, str]:
    import rustdl

    return "rustdl", rustdl.__version__


def proved_consistency(axioms: Sequence[Axiom]) -> bool | None:
    """None if it finds no contradiction, but might have missed one, or is not installed."""
    if not is_installed():
        return None
    part = ElPart(axioms)
    if any(name == OWL.Thing or name.startswith(MEMBER) for name in saturate(part).empty):
        return False
    return None if part.weakened else True


def saturate(part: ElPart, names: Sequence[str] = ()) -> ClassLinks:
    """`names` are classes to be placed even if no axiom mentions them."""
    inclusions = list(part.inclusions)
    inclusions += _by_cases(part.cases, ClassLinks(_named_parents(inclusions), set())) if part.cases else ()
    rounds = _ROUNDS if len(inclusions) <= MANY_INCLUSIONS else 1
    # A small part mostly settles the unions, and the whole then needs one round only.
    if part.cases and rounds > 1 and 2 * len(near := _around_unions(part, inclusions)) < len(inclusions):
        inclusions += _by_cases(part.cases, _classified(near, part.property_inclusions, ()))
    for _ in range(rounds):
        found = _classified(inclusions, part.property_inclusions, names)
        if not (news := list(_by_cases(part.cases, found))):
            break
        inclusions += news
    return found


def _around_unions(part: ElPart, inclusions: list[_Inclusion]) -> list[_Inclusion]:
    axioms = [assumed(Expr("SubClassOf", each)) for each in inclusions]
    axioms += (assumed(Expr("SubObjectPropertyOf", each)) for each in part.property_inclusions)
    module = Modules(axioms).positions_around(chain(part.cases, *part.cases.values()))
    return [inclusions[position] for position in sorted(module) if position < len(inclusions)]


def _by_cases(cases: Mapping[str, list[str]], known: ClassLinks) -> Iterator[_Inclusion]:
    """A union is in whatever all its members are in."""
    classes = Hierarchy(known.parents)
    for union, members in cases.items():
        if union not in known.empty:
            possible = [classes.above(each) for each in members if each not in known.empty]
            common = set.intersection(*possible) if possible else {OWL.Nothing}
            yield from ((union, each) for each in sorted(common - classes.above(union) - {OWL.Thing}))


def _named_parents(inclusions: Iterable[_Inclusion]) -> dict[str, list[str]]:
    parents: dict[str, list[str]] = {}
    for below, above in inclusions:
        if isinstance(below, str) and isinstance(above, str):
            parents.setdefault(below, []).append(above)
    return parents


def _classified(inclusions: list[_Inclusion], of_properties: list[_Inclusion], names: Sequence[str]) -> ClassLinks:
    stated = _named_parents(inclusions)
    uses = Counter(iri for below, _ in inclusions for iri in ([below] if isinstance(below, str) else iris_in(below)))
    stand_ins = _stand_ins(inclusions, stated, uses)
    text = _Text(stand_ins)
    for below, above in inclusions:
        if below not in stand_ins:
            text.add("SubClassOf", text.class_(below), text.class_(above))
    for below, above in of_properties:
        text.add("SubObjectPropertyOf", text.property_(below), text.property_(above))
    for name in (*names, *stand_ins.values()):
        text.class_(name)
    for code in list(text.classes.values()):
        text.add("Declaration", f"Class({code})")
        # rustdl misses much of what is said of owl:Thing, so that goes by a name like any other's.
        if OWL.Thing in uses:
            text.add("SubClassOf", code, text.class_(OWL.Thing))
    found = _run(text)
    found.empty.update([name for name, stand_in in stand_ins.items() if stand_in in found.empty])
    for name in stated.keys() - found.empty:
        found.parents.setdefault(name, []).extend(stated[name])
    return found


def _stand_ins(inclusions: list[_Inclusion], stated: Mapping[str, list[str]], tests: Counter[str]) -> dict[str, str]:
    """Its nearest other ancestor can stand in for a class that has one parent and is never concluded or tested for.

    That spares rustdl the long chains, on which its time is cubic.
    """
    concluded = {each for below, above in inclusions if Expr in (type(below), type(above)) for each in conjuncts(above)}
    found: dict[str, str] = {}
    for name, *equivalents in Hierarchy(stated).groups():
        if not equivalents and tests[name] == 1 and name in stated and name not in concluded and not is_built_in(name):
            found[name] = found.get(stated[name][0], stated[name][0])
    return found


class _Text:
    """An ontology in functional syntax, with numbers for names, since rustdl's parser takes only valid IRIs."""

    def __init__(self, stand_ins: Mapping[str, str]) -> None:
        self.lines: list[str] = []
        self.classes: dict[str, str] = {OWL.Nothing: f"<{OWL.Nothing}>"}
        self._properties: dict[Part, str] = {}
        self._stand_ins = stand_ins

    def add(self, op: str, *arguments: str) -> None:
        self.lines.append(f"{op}({' '.join(arguments)})")

    def class_(self, class_: Part) -> str:
        if not isinstance(class_, Expr):
            name = self._stand_ins.get(str(class_), str(class_))
            return self.classes.get(name) or self.classes.setdefault(name, f"<c:{len(self.classes)}>")
        op, args = class_
        if op == "ObjectSomeValuesFrom":
            return f"{op}({self.property_(args[0])} {self.class_(args[1])})"
        return f"{op}({' '.join(map(self.class_, args))})"

    def property_(self, property_: Part) -> str:
        if isinstance(property_, Expr):
            return f"{property_.op}({' '.join(map(self.property_, property_.args))})"
        return self._properties.setdefault(property_, f"<p:{len(self._properties)}>")


def _run(text: _Text) -> ClassLinks:
    for switch in [name for name in os.environ if name.startswith("RUSTDL_")]:
        del os.environ[switch]
    import rustdl

    source = "\n".join(["Ontology(", *text.lines, ")"]).encode()
    result = rustdl.classify_bytes(
        source, format="ofn", saturation_only=True, per_pair_timeout_ms=0, global_timeout_ms=0
    )
    names = {code[1:-1]: name for name, code in text.classes.items()}
    empty = set(result.unsatisfiable)
    parents = {
        names[code]: [names[each] for each in (*result.direct_subsumers(code), *result.equivalent_classes(code))]
        for code in result.classes
        if code not in empty
    }
    return ClassLinks(parents, {OWL.Nothing, *(names[code] for code in empty)})
