"""The Reasoning rules."""

from collections.abc import Iterator

from ontopress.checks.evidence.verdict_findings import (
    axiom_details,
    contradictions,
    left_out,
    unfinished,
    unsatisfiable_terms,
)
from ontopress.model.findings import NO_VERDICT, Finding, Severity
from ontopress.model.rules import Family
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
    """The reasoner ran out of time or failed. It fails the run whatever `--fail-on` says, and cannot be waived. Raise
    `time-limit` under `[checks]`, or simplify the axioms."""
    return unfinished(verdict)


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
    not reason with, such as `xsd:date`. It stays in the release, but the verdict does not cover it."""
    return left_out(verdict)
