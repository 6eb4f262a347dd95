"""Sets aside the axioms that HermiT will not take, so that it can judge the rest."""

import re
from collections.abc import Sequence

from ontopress.formats.graph import Literal
from ontopress.model.logic.expressions import Axiom, Unread, nested
from ontopress.reasoning.engines.hermit import Hermit, RefusedError
from ontopress.reasoning.engines.owlapi import literal_fault
from ontopress.reasoning.questions.minimal_subset import minimal_subset


def unreadable_literals(axioms: Sequence[Axiom]) -> list[Unread]:
    return [
        Unread(axiom.triple, fault, "correct the value or its datatype")
        for axiom in axioms
        for part in nested(axiom.expr)
        if isinstance(part, Literal) and (fault := literal_fault(part))
    ]


def refused_axiom(axioms: Sequence[Axiom]) -> Unread:
    """One axiom of a smallest set that HermiT refuses."""
    if (reason := _refusal([])) or not _refusal(axioms):
        raise RuntimeError(reason or "it refused the questions about the axioms")
    # Definitions first, since a datatype is refused without its own.
    ordered = sorted(axioms, key=lambda axiom: axiom.expr.op != "DatatypeDefinition")
    culprits = minimal_subset(ordered, lambda trial: _refusal(trial) is not None)
    chains = [axiom for axiom in culprits if axiom.expr.op == "SubPropertyChainOf"]
    reason = re.split(r"(?<=\.)\s|\n", (_refusal(culprits) or "").strip())[0].rstrip(".")
    return Unread(
        (chains or culprits)[-1].triple,
        f"HermiT refuses it ({reason})" if reason else "HermiT refuses it",
        "restate it within OWL 2 DL, or waive this if it is meant for other tools",
    )


def _refusal(axioms: Sequence[Axiom]) -> str | None:
    try:
        Hermit(axioms)
    except RefusedError as error:
        return str(error)
    return None
