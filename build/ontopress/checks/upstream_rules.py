"""The Upstream rules: what the ontology does to the vocabularies that it maps to."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from ontopress.checks import reasoning_rules
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.axioms import Axiom, iris_in
from ontopress.formats.turtle.writer import write_turtle
from ontopress.model.findings import Detail, Finding, Fix, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.rules import About, Family, Mend
from ontopress.reasoning.engines.messages import WITNESS_NAMESPACE, Feature, UpstreamConflict
from ontopress.reasoning.verdict import Verdict
from ontopress.upstream.vocabularies import Upstream

FAMILY = Family("Upstream", 8)

_WEAKER = {OWL.equivalentClass: RDFS.subClassOf, OWL.equivalentProperty: RDFS.subPropertyOf}
_ROLES = {"type": "is a {}", "subject": "has {}", "object": "is the value of {}"}


@FAMILY.rule("upstream-conflict", Severity.ERROR, Mend.ON_REQUEST, waived_by_related=True)
def upstream_conflict(upstream: Upstream, verdict: Verdict, upstream_verdict: Verdict | None) -> Iterator[Finding]:
    """Upstream allows some terms on one resource, but beside the ontology they contradict each other, so other people's
    correct data becomes inconsistent. There is one finding for each cause, with its axioms and a record that shows it.
    Write a sub-class or sub-property in place of the equivalences that it lists. It is a warning where the axioms
    speak only of other people's terms, since such an alignment is made on purpose."""
    if not upstream.pins or upstream_verdict is None:
        return
    for conflict in upstream_verdict.answer.conflicts:
        yield _conflict(conflict, upstream_verdict)
    # The ontology's own faults that only show beside upstream keep the ids of the Reasoning rules.
    for rule in reasoning_rules.FAMILY.rules:
        if "alone" in rule.parameters:
            yield from rule.run({"verdict": upstream_verdict, "alone": verdict})


@FAMILY.rule("upstream-narrowed", Severity.NOTE, Mend.ON_REQUEST, about=About.THE_TERM)
def upstream_narrowed(upstream: Upstream, upstream_verdict: Verdict | None) -> Iterator[Finding]:
    """Beside the ontology, an upstream term gains a super-class, domain, range or inverse. Whoever loads both then
    draws conclusions from other people's data that its makers did not mean. A sub-class or sub-property in place of
    the equivalence leaves upstream as it was."""
    if not upstream.pins or upstream_verdict is None:
        return
    ontology = upstream_verdict.ontology
    by_term = sorted(upstream_verdict.answer.narrowings, key=lambda each: each.term)
    for term, group in groupby(by_term, key=lambda each: each.term):
        narrowings = list(group)
        gains = (f"the {each.aspect} {' and also '.join(map(ontology.words, each.gained))}" for each in narrowings)
        through = narrowings[0].through
        weaker = _weakened(through, ontology) if through else None
        yield Finding(
            term,
            f"{ontology.curie(term)} gains {', and '.join(gains)}",
            f"write {weaker} in place of the equivalence" if weaker else "state it of a term of your own",
            upstream_verdict.place(through.triple) if through else ontology.graph.place_of(ontology.iri),
            tuple(each for each in (through.expr.args if through else ()) if isinstance(each, str) and each != term),
            fix=_weakening([through] if through else [], ontology),
        )


def _conflict(conflict: UpstreamConflict, verdict: Verdict) -> Finding:
    ontology = verdict.ontology
    related = tuple(sorted({feature.term for side in conflict.sides for feature in side}))
    example = " and ".join(_ROLES[each.role].format(ontology.curie(each.term)) for each in conflict.example)
    others = len(related) - len({feature.term for feature in conflict.example})
    own = [axiom for axiom in conflict.axioms if axiom.triple in ontology.graph] or conflict.axioms
    cause = next((axiom for axiom in own if axiom.expr.op.startswith("Disjoint")), own[0])
    is_alignment = not any(ontology.owns(iri) for axiom in conflict.axioms for iri in iris_in(axiom.expr))
    details = list(reasoning_rules.axiom_details(conflict.axioms, verdict))
    more = ""
    if others:
        more = f"; {others} more upstream {'term is' if others == 1 else 'terms are'} caught in the same way"
        sides = zip(("caught on one side", "and on the other"), conflict.sides, strict=False)
        details += [Detail(f"{lead}: {_listed(side, ontology)}") for lead, side in sides]
    mends = {each: weaker for each in conflict.equivalences if (weaker := _weakened(each, ontology))}
    details += [Detail(f"to mend, write {weaker}", verdict.place(each.triple)) for each, weaker in mends.items()]
    first = [weaker for each, weaker in mends.items() if each in conflict.axioms] or list(mends.values())[:1]
    others = len(mends) - len(first)
    rest = f", and likewise for the {'other' if others == 1 else f'{others} others'} listed" if others else ""
    return Finding(
        next((each for each in cause.expr.args if isinstance(each, str)), ontology.iri),
        f"upstream allows a resource that {example}, but beside {ontology.name} it is inconsistent{more}",
        f"use a sub-property or sub-class in place of the equivalence: write {' and '.join(first)}{rest}"
        if first
        else "remove or weaken one of these axioms, or state it of a sub-class or sub-property of your own",
        verdict.place(cause.triple),
        related,
        tuple(details),
        write_turtle(Graph(conflict.witness), Prefixes(ontology.prefixes.namespaces, {"record": WITNESS_NAMESPACE})),
        severity=Severity.WARNING if is_alignment else None,
        fix=_weakening(conflict.equivalences, ontology),
    )


def _listed(side: Sequence[Feature], ontology: Ontology) -> str:
    names = (("values of " if each.role == "object" else "") + ontology.curie(each.term) for each in side)
    return ", ".join(sorted(names))


def _weakening(equivalences: Iterable[Axiom], ontology: Ontology) -> Fix | None:
    """An equivalence may be written either way round, or both."""
    replaced: dict[Triple, Triple] = {}
    for subject, predicate, value in (each.triple for each in equivalences if _weakened(each, ontology)):
        if predicate in _WEAKER and isinstance(subject, str) and isinstance(value, str):
            own, theirs = (subject, value) if ontology.owns(subject) else (value, subject)
            stated = [each for each in ((own, predicate, theirs), (theirs, predicate, own)) if each in ontology.graph]
            replaced |= dict.fromkeys(stated, (own, _WEAKER[predicate], theirs))
    return Fix(tuple(replaced.items())) if replaced else None


def _weakened(axiom: Axiom, ontology: Ontology) -> str | None:
    """The statement that keeps what an equivalence says of the own term, and says nothing of upstream's."""
    op, args = axiom.expr
    if not op.startswith("Equivalent") or sum(map(ontology.owns, args)) != 1:
        return None
    own, theirs = sorted(args, key=lambda each: not ontology.owns(each))
    link = "rdfs:subClassOf" if op == "EquivalentClasses" else "rdfs:subPropertyOf"
    return f"{ontology.words(own)} {link} {ontology.words(theirs)}"
