"""The Reasoning rules."""

from collections.abc import Iterator

from ontopress.checks.evidence.verdict_findings import (
    axiom_details,
    axiom_in_words,
    contradictions,
    incomplete,
    left_out,
    partly_used_keys,
    statement_in_words,
    term_of,
    unfinished,
    unsatisfiable_terms,
)
from ontopress.formats.graph.names import OWL
from ontopress.model.findings import NO_VERDICT, Finding, Severity
from ontopress.model.logic.expression_reader import QUALIFIED_COUNTS
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family
from ontopress.project.project import Project
from ontopress.reasoning.owl_profiles import violations
from ontopress.reasoning.verdict import Verdict

FAMILY = Family("Reasoning")


@FAMILY.rule("inconsistent", Severity.ERROR)
def inconsistent(verdict: Verdict) -> Iterator[Finding]:
    """The axioms contradict each other, so anything at all follows from them. Each contradiction comes with a minimal
    set of axioms: removing any one of them ends it."""
    return contradictions(verdict)


@FAMILY.rule("unsatisfiable", Severity.ERROR)
def unsatisfiable(verdict: Verdict) -> Iterator[Finding]:
    """A class can have no member, or a property no value, so any data that uses it is inconsistent. Each root cause
    comes with a minimal set of axioms, and with the terms that fail only because of it."""
    return unsatisfiable_terms(verdict)


@FAMILY.rule(NO_VERDICT, Severity.ERROR)
def no_verdict(verdict: Verdict) -> Iterator[Finding]:
    """The reasoner ran out of time or failed. It fails the run whatever `--fail-on` says. Raise `time-limit` under
    `[checks]`, try `--reasoner fast`, or waive the rule with a reason: the release then has no `NAME-reasoned`."""
    return unfinished(verdict)


@FAMILY.rule("reasoning-incomplete", Severity.WARNING)
def reasoning_incomplete(verdict: Verdict) -> Iterator[Finding]:
    """The ontology is consistent and every inference is right, but some may be missing, and so may an unsatisfiable
    term. The finding lists the axioms that were not used in full. `--reasoner hermit` uses them all, and may take very
    long."""
    return incomplete(verdict)


@FAMILY.rule("inferred-equivalence", Severity.WARNING)
def inferred_equivalence(verdict: Verdict) -> Iterator[Finding]:
    """Two terms turn out to mean the same, although no axiom says so. Usually one of them lacks what tells it from the
    other. If it is meant, state the equivalence."""
    ontology = verdict.ontology
    for (one, other), axioms, _ in verdict.answer.equivalences:
        yield Finding(
            one,
            f"{ontology.curie(one)} turns out to be equivalent to {ontology.curie(other)}",
            "change what makes them the same, or state the equivalence if it is meant",
            ontology.term(one).place,
            (other,),
            axiom_details(axioms, verdict),
        )


@FAMILY.rule("axiom-not-reasoned", Severity.WARNING)
def axiom_not_reasoned(verdict: Verdict) -> Iterator[Finding]:
    """A logical statement was kept from the reasoner, because it is outside OWL 2 DL or uses a datatype that OWL does
    not reason with, such as `xsd:date`. It stays in the release, but the verdict does not cover it. A key on
    a property that is transitive or follows from a chain is covered only for the values that are stated."""
    yield from left_out(verdict)
    yield from partly_used_keys(verdict)


@FAMILY.rule("cardinality-qualifier", Severity.WARNING)
def cardinality_qualifier(ontology: Ontology) -> Iterator[Finding]:
    """`owl:maxCardinality` and its like count all values, and only `owl:maxQualifiedCardinality` and its like take
    `owl:onClass` or `owl:onDataRange`. Tools read a mixture in different ways. Here, the values of that class are
    counted if one is given, and otherwise all."""
    graph = ontology.graph
    for plain, qualified in QUALIFIED_COUNTS.items():
        for triple in graph.using(plain, qualified):
            given = [each for each in OWL.all("onClass onDataRange") if graph.objects(triple[0], each)]
            if bool(given) == (triple[1] == plain):
                written, right = map(ontology.curie, (plain, qualified) if given else (qualified, plain))
                fault = (
                    f"stands beside {ontology.curie(given[0])}" if given else "has no owl:onClass or owl:onDataRange"
                )
                term = term_of(triple, ontology)
                message = f"in a restriction on {ontology.curie(term)}, {written} {fault}"
                yield Finding(term, message, f"write {right} in its place", graph.place(triple))


@FAMILY.rule("profile-violation", Severity.ERROR)
def profile_violation(project: Project, ontology: Ontology) -> Iterator[Finding]:
    """An axiom is outside the OWL 2 profile that `profile` under `[checks]` names: EL, QL, RL or DL. A tool that is
    made for that profile would refuse the ontology, or miss what follows from the axiom."""
    if profile := project.settings.checks.profile:
        for triple, axiom, reason in violations(ontology, profile):
            said = axiom_in_words(axiom, ontology) if axiom else statement_in_words(triple, ontology)
            yield Finding(
                term_of(triple, ontology),
                f"outside OWL 2 {profile}, since {reason}: {said}",
                f'restate or remove the axiom, or take profile = "{profile}" out of [checks]',
                ontology.graph.place(triple),
            )
