"""Which upstream terms are classified with and without the ontology."""

from collections import Counter

from ontopress.model.logic.expressions import Axiom, Expr, Part, conjuncts, iris_in
from ontopress.model.logic.property_links import unfolded_size
from ontopress.reasoning.engines.messages import Task
from ontopress.reasoning.input.expressivity import denies
from ontopress.reasoning.input.locality import Modules
from ontopress.reasoning.input.portions import is_chain
from ontopress.reasoning.input.signature import signature

# Up to so many are compared without more ado, unless chains make even a few slow.
_FEW_TERMS = 100
# The most that are compared: terms, and the size of their unfolded chains.
_MOST_TERMS = 1_500
_MOST_LINKS = 1_000


def compared_terms(task: Task, whole: Modules) -> tuple[set[str], list[Axiom]]:
    """The terms, and where they are fewer than they should be, the ontology's axioms that reach the rest.

    Only a term that leads to an axiom of the ontology can change, and it can clash only with one that leads to a
    denial.
    """
    denials = [each for each in task.upstream or () if denies(each) and each.expr.op != "DataPropertyRange"]
    concerned = {iri for iri in whole.leading_to([*task.axioms, *denials]) if iri.startswith(task.namespaces)}
    near = whole.around(concerned) if len(concerned) <= _MOST_TERMS else []
    is_light = len(concerned) <= _MOST_TERMS and unfolded_size(near) <= _MOST_LINKS
    if len(concerned) <= _FEW_TERMS and is_light and not any(map(is_chain, near)):
        return concerned, []
    if not (reaching := _reaching_upstream(task, whole)):
        return set(), []
    return (concerned, []) if is_light or task.engine == "hermit" else (concerned.intersection(task.terms), reaching)


def _reaching_upstream(task: Task, whole: Modules) -> list[Axiom]:
    """The ontology's axioms that may say something new of upstream's terms.

    Sub-classes and sub-properties say nothing, and neither does a definition of a class of which nothing more is said.
    """
    theirs = {iri for _, iri in signature(task.upstream or ())} | set(task.terms)
    own = set(task.axioms)
    near = [axiom for axiom in whole.around(sorted(theirs), facts=False) if axiom in own]
    definitions: dict[Part, Expr] = {
        args[0]: args[1]
        for op, args in (axiom.expr for axiom in near)
        if op == "EquivalentClasses" and isinstance(args[1], Expr) and isinstance(args[0], str)
        if args[0] not in theirs and args[0] not in iris_in(args[1])
    }
    near = [axiom for axiom in near if not _repeats_definition(axiom.expr, definitions)]
    uses = Counter(iri for axiom in near for iri in iris_in(axiom.expr))
    return [axiom for axiom in near if axiom.expr.args[0] not in definitions or uses[str(axiom.expr.args[0])] > 1]


def _repeats_definition(axiom: Expr, definitions: dict[Part, Expr]) -> bool:
    op, args = axiom
    return op == "SubClassOf" and args[0] in definitions and args[1] in conjuncts(definitions[args[0]])
