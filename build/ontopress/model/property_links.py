"""The stated hierarchy of properties, and OWL 2 DL's limits on the properties that are composed of others.

The inverse of a property p is named "^p". The limits are in
https://www.w3.org/TR/owl2-syntax/#The_Restrictions_on_the_Axiom_Closure
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ontopress.formats.graph.names import OWL
from ontopress.formats.owl.axioms import Axiom, Expr, Part, iris_in, nested
from ontopress.model.hierarchy import Hierarchy, reached

COMPOSING = ("SubPropertyChainOf", "TransitiveObjectProperty")
_NEED_SIMPLE = frozenset(
    {
        *(f"Object{bound}Cardinality" for bound in ("Min", "Max", "Exact")),
        *(f"{name}ObjectProperty" for name in ("Functional", "InverseFunctional", "Irreflexive", "Asymmetric")),
        "ObjectHasSelf",
        "DisjointObjectProperties",
    }
)


def directed(property_: Part) -> str:
    return f"^{property_.args[0]}" if isinstance(property_, Expr) else str(property_)


def flipped(name: str) -> str:
    return name[1:] if name[0] == "^" else f"^{name}"


def stated_parents(axioms: Iterable[Axiom]) -> defaultdict[str, list[str]]:
    parents: defaultdict[str, list[str]] = defaultdict(list)
    for (op, args), _ in axioms:
        if op in ("SubObjectPropertyOf", "SubDataPropertyOf"):
            links = [(directed(args[0]), directed(args[1]))]
        elif op in ("EquivalentObjectProperties", "EquivalentDataProperties"):
            links = [(directed(args[0]), directed(args[1])), (directed(args[1]), directed(args[0]))]
        elif op in ("InverseObjectProperties", "SymmetricObjectProperty"):
            one, other = directed(args[0]), flipped(directed(args[-1]))
            links = [(one, other), (other, one)]
        else:
            continue
        for child, parent in links:
            parents[child].append(parent)
            parents[flipped(child)].append(flipped(parent))
    return parents


def inverses(properties: Hierarchy, iri: str) -> list[str]:
    return sorted(each[1:] for each in properties.above(iri) if each[0] == "^" and iri in properties.above(each))


def undirected_parents(axioms: Iterable[Axiom]) -> dict[str, list[str]]:
    """As `stated_parents`, with a property and its inverse taken as one."""
    parents = stated_parents(axioms).items()
    return {child: [each.removeprefix("^") for each in above] for child, above in parents if child[0] != "^"}


def chain_links(chain_axiom: Expr) -> tuple[Part, ...]:
    chain = chain_axiom.args[0]
    return chain.args if isinstance(chain, Expr) else ()


def irregular_chains(axioms: Iterable[Axiom]) -> Iterator[tuple[Axiom, str, str]]:
    """Each chain that depends on its own result, with that result and the link through which it does."""
    axioms = list(axioms)
    chains = [(axiom, *_ordered_by(axiom.expr)) for axiom in axioms if axiom.expr.op == "SubPropertyChainOf"]
    implies = Hierarchy.of((link, result) for _, links, result in chains for link in links)
    parents = undirected_parents(axioms if chains else ())
    for axiom, links, result in chains:
        above = reached(implies.above(result), parents)
        if (circular := next((link for link in links if link in above), None)) and result != OWL.topObjectProperty:
            yield axiom, result, circular


def _ordered_by(chain_axiom: Expr) -> tuple[list[str], str]:
    """The links that must rank below the result, and the result. It may itself open or close the chain."""
    links, result = list(chain_links(chain_axiom)), chain_axiom.args[1]
    if links == [result, result]:
        links = []
    elif links[0] == result:
        links.pop(0)
    elif links[-1] == result:
        links.pop()
    return [iris_in(link)[0] for link in links], iris_in(result)[0]


def unfolded_size(axioms: Iterable[Axiom]) -> int:
    """How many links the chains come to, once each link is replaced by the chains that imply it, and so on.

    A tableau reasoner unfolds them so, into an automaton for each property. The size can be exponential.
    """
    axioms = list(axioms)
    chains = [axiom.expr for axiom in axioms if axiom.expr.op == "SubPropertyChainOf"]
    if not chains:
        return 0
    links: defaultdict[str, list[str]] = defaultdict(list)
    for chain in chains:
        links[iris_in(chain.args[1])[0]] += (iris_in(link)[0] for link in chain_links(chain))
    children = defaultdict(list, Hierarchy(undirected_parents(axioms)).children)
    sizes: dict[str, int] = {}
    for group in Hierarchy({name: [*links[name], *children[name]] for name in [*links, *children]}).groups():
        unfolded = sum(1 + sizes.get(link, 0) for name in group for link in links[name])
        inherited = sum(sizes.get(child, 0) for name in group for child in children[name])
        sizes |= dict.fromkeys(group, unfolded + inherited)
    return sum(sizes.values())


def misuses(axioms: Sequence[Axiom]) -> list[tuple[Axiom, str, Axiom]]:
    """Each axiom that needs a simple property, the property that is not one, and the axiom that makes it so."""
    causes = _non_simple(axioms)
    found: dict[tuple[Axiom, str], Axiom] = {}
    for axiom in axioms if causes else ():
        for part in nested(axiom.expr):
            if isinstance(part, Expr) and part.op in _NEED_SIMPLE:
                properties = part.args[1:2] if part.op.endswith("Cardinality") else part.args
                found |= {(axiom, iri): causes[iri] for each in properties for iri in iris_in(each) if iri in causes}
    return [(axiom, iri, cause) for (axiom, iri), cause in found.items()]


def composed_keys(axioms: Sequence[Axiom]) -> list[tuple[Axiom, str, Axiom]]:
    """The same for keys. OWL 2 DL allows any property in one, but HermiT compares no values that are composed."""
    keys = [axiom for axiom in axioms if axiom.expr.op == "HasKey"]
    causes = _non_simple(axioms) if keys else {}
    return [
        (key, iri, causes[iri]) for key in keys for each in key.expr.args[1:] for iri in iris_in(each) if iri in causes
    ]


def _non_simple(axioms: Sequence[Axiom]) -> dict[str, Axiom]:
    """Each composed property and all above it, with the axiom that composes it."""
    causes: dict[str, Axiom] = {}
    for axiom in axioms:
        if axiom.expr.op in COMPOSING:
            causes.setdefault(iris_in(axiom.expr.args[-1])[0], axiom)
    parents = undirected_parents(axioms if causes else ())
    for iri, cause in list(causes.items()):
        causes |= dict.fromkeys(sorted(reached([iri], parents) - causes.keys()), cause)
    return causes
