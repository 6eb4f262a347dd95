"""What an axiom is made of: the sort of each argument, the entities in it, and what it is able to bring about."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import OWL, is_built_in
from ontopress.formats.owl.axioms import Axiom, Expr, Part, nested
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.property_links import chain_links, directed, stated_parents

CLASS, OBJECT_PROPERTY, DATA_PROPERTY, INDIVIDUAL, DATA_RANGE = "C", "P", "D", "I", "R"
PROPERTIES = (OBJECT_PROPERTY, DATA_PROPERTY)
# HermiT knows by this beginning that an individual has no name, so that no key joins it to another.
UNNAMED = "internal:anonymous#"
# So begin those that the reasoner brings in itself, of which the ontology says nothing.
STRANGER = f"{UNNAMED}stranger:"

# C class, P object property, D data property, R data range, I individual, V literal or number, F facet.
# After a * the last sort repeats, and those arguments form a set.
SHAPES = {
    **dict.fromkeys(("ObjectUnionOf", "ObjectIntersectionOf", "EquivalentClasses", "DisjointClasses"), "*C"),
    **dict.fromkeys(
        ("ObjectSomeValuesFrom", "ObjectAllValuesFrom", "ObjectPropertyDomain", "ObjectPropertyRange"), "PC"
    ),
    **dict.fromkeys(("DataSomeValuesFrom", "DataAllValuesFrom", "DataPropertyRange"), "DR"),
    **{f"Object{bound}Cardinality": "VPC" for bound in ("Min", "Max", "Exact")},
    **{f"Data{bound}Cardinality": "VDR" for bound in ("Min", "Max", "Exact")},
    **{
        f"{name}ObjectProperty": "P"
        for name in (
            "Functional",
            "InverseFunctional",
            "Transitive",
            "Symmetric",
            "Asymmetric",
            "Reflexive",
            "Irreflexive",
        )
    },
    **dict.fromkeys(("ObjectHasSelf", "ObjectInverseOf", "ObjectKey"), "P"),
    **dict.fromkeys(("FunctionalDataProperty", "DataKey"), "D"),
    **dict.fromkeys(("ObjectOneOf", "SameIndividual", "DifferentIndividuals"), "*I"),
    **dict.fromkeys(("DataUnionOf", "DataIntersectionOf"), "*R"),
    **dict.fromkeys(("SubObjectPropertyOf", "InverseObjectProperties", "SubPropertyChainOf"), "PP"),
    **dict.fromkeys(("EquivalentObjectProperties", "DisjointObjectProperties", "ObjectPropertyChain"), "*P"),
    **dict.fromkeys(("EquivalentDataProperties", "DisjointDataProperties"), "*D"),
    **dict.fromkeys(("ObjectPropertyAssertion", "NegativeObjectPropertyAssertion"), "PII"),
    **dict.fromkeys(("DataPropertyAssertion", "NegativeDataPropertyAssertion"), "DIV"),
    "ObjectComplementOf": "C",
    "ObjectHasValue": "PI",
    "DataHasValue": "DV",
    "DataComplementOf": "R",
    "DataOneOf": "*V",
    "DatatypeRestriction": "R*V",
    "Facet": "FV",
    "SubClassOf": "CC",
    "DisjointUnion": "C*C",
    "SubDataPropertyOf": "DD",
    "DataPropertyDomain": "DC",
    "DatatypeDefinition": "RR",
    "HasKey": "C*P",
    "ClassAssertion": "CI",
}
_ENTANGLING = ("Cardinality", "OneOf", "HasValue", "HasSelf", "ChainOf", "DatatypeRestriction", "DataComplementOf")
_ENTANGLING_AXIOMS = ("Functional", "InverseFunctional", "Reflexive", "HasKey")
_DATA_RESTRICTIONS = ("DataMin", "DataMax", "DataExact", "DataSome", "DataAll", "DataHas")
_DENYING = (
    *("Disjoint", "Different", "Negative", "Irreflexive", "Asymmetric", "ObjectComplementOf", "DataPropertyRange"),
    *("ObjectMin", "ObjectMax", "ObjectExact", "FunctionalData", *_DATA_RESTRICTIONS),
)
_EMPTY = frozenset(OWL.all("Nothing bottomObjectProperty bottomDataProperty"))


def sorted_arguments(expr: Expr) -> Iterator[tuple[str, Part]]:
    sorts = SHAPES[expr.op].replace("*", "")
    return zip(sorts.ljust(len(expr.args), sorts[-1]), expr.args, strict=False)


def entities(expr: Expr) -> tuple[tuple[str, str], ...]:
    """The sort and IRI of each thing in the expression. An unnamed individual goes by its `skolem`."""
    found: list[tuple[str, str]] = []
    for sort, part in sorted_arguments(expr):
        if isinstance(part, str):
            found.append((sort, part))
        elif isinstance(part, Expr):
            found += entities(part)
        elif isinstance(part, Blank):
            found.append((sort, skolem(part)))
    return tuple(dict.fromkeys(found))


def signature(axioms: Iterable[Axiom]) -> list[tuple[str, str]]:
    return named(entity for axiom in axioms for entity in entities(axiom.expr))


def named(found: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """The entities that have a name, sorted. Those that OWL itself defines are none."""
    return sorted(each for each in set(found) if not (is_built_in(each[1]) or each[1].startswith(UNNAMED)))


def assumed(expr: Expr) -> Axiom:
    """An axiom that no source states."""
    return Axiom(expr, ("", "", ""))


def replaced(expr: Expr, by: Mapping[Part, Part]) -> Expr:
    """With other names or values in place of some."""
    return Expr(
        expr.op, tuple(replaced(each, by) if isinstance(each, Expr) else by.get(each, each) for each in expr.args)
    )


def skolem(blank: Blank) -> str:
    """A name for an unnamed individual. It lifts OWL's limits on where one may stand."""
    return UNNAMED + blank.label


def denies(axiom: Axiom) -> bool:
    """Whether it can take part in a contradiction other than by passing it on."""
    return any(
        part.op.startswith(_DENYING) if isinstance(part, Expr) else part in _EMPTY for part in nested(axiom.expr)
    )


def entangles(axiom: Axiom) -> bool:
    """Without such axioms, an ontology has models shaped like trees.

    Then one satisfiable property includes another only where the stated hierarchy says so.
    """
    return axiom.expr.op.startswith(_ENTANGLING_AXIOMS) or any(
        part.op.endswith(_ENTANGLING) if isinstance(part, Expr) else part == OWL.topObjectProperty
        for part in nested(axiom.expr)
    )


def has_data_values(axiom: Axiom) -> bool:
    """Whether it can give a datatype property a value, without which none includes another unless so stated."""
    return axiom.expr.op == "DataPropertyAssertion" or any(
        isinstance(part, Expr) and part.op.startswith(_DATA_RESTRICTIONS) for part in nested(axiom.expr)
    )


def chains_with_new_ranges(axioms: Sequence[Axiom]) -> Iterator[Axiom]:
    """EL is complete only without them: https://www.w3.org/TR/owl2-profiles/#Global_Restrictions"""
    stated: defaultdict[str, set[Part]] = defaultdict(set)
    for (op, args), _ in axioms:
        if op == "ObjectPropertyRange" and args[1] != OWL.Thing:
            stated[directed(args[0])].add(args[1])
    properties = Hierarchy(stated_parents(axioms))

    def ranges(property_: Part) -> set[Part]:
        return {each for name in properties.above(directed(property_)) for each in stated.get(name, ())}

    for axiom in axioms:
        if axiom.expr.op == "SubPropertyChainOf" and ranges(axiom.expr.args[1]) - ranges(chain_links(axiom.expr)[-1]):
            yield axiom
