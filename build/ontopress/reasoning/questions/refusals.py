"""Finds the axioms that HermiT will not take, so that it can judge the rest."""

from collections.abc import Sequence

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, XSD
from ontopress.formats.owl.axioms import Axiom, Expr, Unread, iris_in, nested
from ontopress.model.lexical_forms import mend_for
from ontopress.model.property_links import irregular_chains
from ontopress.model.xsd_patterns import BEYOND_PATTERNS, PatternError, in_automaton_dialect
from ontopress.reasoning.engines.datatypes import Spelling
from ontopress.reasoning.engines.hermit import Hermit, RefusedError
from ontopress.reasoning.engines.owlapi import can_read
from ontopress.reasoning.locality import Modules, is_fact
from ontopress.reasoning.questions.explanations import (
    minimal_subset,
)

_DOUBTFUL = ("DatatypeRestriction", "DatatypeDefinition", OWL.topDataProperty)
_TEXT_FACETS = frozenset(XSD.all("pattern length minLength maxLength"))


def unreadable_literals(axioms: Sequence[Axiom]) -> list[Unread]:
    parts = [(axiom, part) for axiom in axioms for part in nested(axiom.expr) if not isinstance(part, str)]
    facets = [
        (axiom, part.args[0], part.args[1]) for axiom, part in parts if isinstance(part, Expr) and part.op == "Facet"
    ]
    measures_text = any(facet in _TEXT_FACETS for _, facet, _ in facets)
    found = []
    for axiom, facet, value in facets:
        try:
            if facet == XSD.pattern and isinstance(value, Literal):
                in_automaton_dialect(value.text)
        except PatternError as fault:
            found.append(Unread(axiom.triple, f"its pattern cannot be used: {fault}", "write it as an XSD pattern"))
    spelling = Spelling([axiom.expr for axiom in axioms])
    for axiom, part in parts:
        if not isinstance(part, Literal):
            continue
        if not can_read(spelling.of(part)):
            if mend_for(part):
                reason, mend = f'"{part.text[:60]}" is not a value of its datatype', "correct the value or its datatype"
            else:
                reason, mend = f'HermiT cannot read the value "{part.text[:60]}"', "waive this if the value is meant"
            found.append(Unread(axiom.triple, reason, mend))
        elif measures_text and (odd := BEYOND_PATTERNS.search(part.text)):
            reason = f"HermiT cannot test a text with the character U+{ord(odd[0]):04X} against patterns or lengths"
            found.append(Unread(axiom.triple, reason, "waive this if the character is meant"))
    return found


def doubtful_axioms(modules: Modules) -> list[Axiom]:
    """Those that HermiT may refuse. No question may ever need them, and they must be reported all the same."""
    circular = [iri for axiom, _, _ in irregular_chains(modules.axioms) for iri in iris_in(axiom.expr)]
    return [
        *(each for each in modules.around(circular, facts=False) if circular and not is_fact(each)),
        *(
            axiom
            for axiom in modules.axioms
            if any((part.op if isinstance(part, Expr) else part) in _DOUBTFUL for part in nested(axiom.expr))
        ),
    ]


def refused_axiom(axioms: Sequence[Axiom]) -> Unread:
    """One axiom of a smallest set that HermiT refuses."""
    if (refusal := _refusal([])) or not _refusal(axioms):
        raise RuntimeError(refusal or "it refused the questions about the axioms")
    # Definitions first, since a datatype is refused without its own.
    ordered = sorted(axioms, key=lambda axiom: axiom.expr.op != "DatatypeDefinition")
    culprits = minimal_subset(ordered, lambda trial: bool(_refusal(trial)))
    chains = [axiom for axiom in culprits if axiom.expr.op == "SubPropertyChainOf"]
    mend = "restate it within OWL 2 DL, or waive this if it is meant for other tools"
    return Unread((chains or culprits)[-1].triple, _refusal(culprits), mend)


def _refusal(axioms: Sequence[Axiom]) -> str:
    try:
        Hermit(axioms)
    except RefusedError as error:
        return str(error)
    return ""
