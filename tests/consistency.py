"""HermiT's verdict on many records at once."""

from collections import defaultdict

from ontopress.formats.graph import Graph
from ontopress.formats.graph.names import OWL
from ontopress.formats.owl.axioms import Expr, nested
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.ontology import Ontology
from ontopress.reasoning.engines.messages import Task
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.locality import is_fact
from ontopress.reasoning.usable_axioms import view_of

# With only these, no resource bears on another, so two that have the same classes and properties fare alike.
LOCAL = {
    *("SubClassOf", "EquivalentClasses", "DisjointClasses", "ObjectUnionOf"),
    *("ObjectPropertyDomain", "ObjectPropertyRange", "DataPropertyDomain", "SubDataPropertyOf", "SubObjectPropertyOf"),
    *("EquivalentObjectProperties", "EquivalentDataProperties", "InverseObjectProperties", "SymmetricObjectProperty"),
}


def one_of_each_kind(facts):
    """The facts that show one resource for each combination of classes and of properties that leave or reach it."""
    features = defaultdict(dict)
    for fact in facts:
        op, (term, *nodes) = fact.expr
        assert op in ("ClassAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion")
        datatype = nodes.pop().datatype if op == "DataPropertyAssertion" else ""
        for position, node in enumerate(nodes):
            features[node].setdefault((term, position, datatype), fact)
    kinds = {frozenset(each): each for each in features.values()}
    return list(dict.fromkeys(fact for each in kinds.values() for fact in each.values()))


def merged(graph):
    """With one name for resources that are stated to be the same."""
    links = [(one, other) for one, _, other in graph.using(OWL.sameAs)]
    names = {
        name: group[0] for group in Hierarchy.of(links + [each[::-1] for each in links]).groups() for name in group
    }
    return Graph((names.get(s, s), p, names.get(o, o)) for s, p, o in graph.places if p != OWL.sameAs)


def are_consistent(schema, *graphs):
    process = ReasonerProcess(time_limit=300)
    try:
        for records in graphs:
            axioms = view_of(Ontology(schema | merged(records))).axioms
            rules = [each for each in axioms if not is_fact(each)]
            assert {part.op for each in rules for part in nested(each.expr) if isinstance(part, Expr)} <= LOCAL
            process.give(Task((*rules, *one_of_each_kind(filter(is_fact, axioms)))))
        return [process.collect().consistent for _ in graphs]
    finally:
        process.stop()
