"""Tells whether an axiom follows from the ontology, and from which of its lines."""

from collections.abc import Sequence
from dataclasses import dataclass

from ontopress.checks.reasoning_rules import statement_in_words
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.owl.axioms import Axiom, Expr
from ontopress.formats.owl.manchester_snippets import parse_axiom
from ontopress.model.findings import Detail
from ontopress.phrases import listed
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.asking.asked_ontology import AskedOntology, no_verdict, opened_for_asking, subject_of
from ontopress.project.project import Project

# A typed axiom stands in no file.
_NOWHERE = (Blank("question"), RDF.type, OWL.Axiom)
_UNUSED_TOLD = 5


@dataclass(frozen=True)
class Explanation:
    """`because` is a smallest set of axioms from which it follows: it would not follow from fewer of these.

    `remarks` say what does follow instead, and what the reasoner never saw.
    """

    axiom: str
    follows: bool
    because: tuple[Detail, ...]
    remarks: tuple[str, ...]


def explain(project: Project, axiom: str, progress: Progress = silent) -> Explanation:
    """`axiom` is in Manchester syntax, like `A SubClassOf B` or `x Type A`."""
    place = Place("<axiom>")
    with opened_for_asking(project, progress) as asked:
        expr = parse_axiom(axiom, asked.resolve, place)
        if expr.op == "AnnotationAssertion":
            raise OntopressError("an annotation follows from nothing", place, "look it up with `ontopress query`")
        [entailment] = asked.reasoner.follows([Axiom(expr, _NOWHERE)], explain=True)
        if entailment.holds is None:
            raise no_verdict(entailment.failure)
        if entailment.holds:
            return Explanation(asked.words(expr), True, asked.details(entailment.why, entailment.axioms[0]), ())
        hints = (f"{text}  ({place})" if place else text for text, place in why_not(asked, entailment.axioms))
        return Explanation(asked.words(expr), False, (), (*hints, *asked.gaps()))


def why_not(asked: AskedOntology, axioms: Sequence[Axiom]) -> list[Detail]:
    """For axioms that do not follow: what follows instead, and what the reasoner could not use of their terms."""
    ontology = asked.ontology
    unused = [
        Detail(f"the reasoner could not use {statement_in_words(triple, ontology)}", ontology.graph.place(triple))
        for triple in asked.left_out_about(axioms)[:_UNUSED_TOLD]
    ]
    return [*map(Detail, _what_is_known(asked, axioms[0].expr)), *unused]


def _what_is_known(asked: AskedOntology, axiom: Expr) -> list[str]:
    """Where the subject of an axiom that does not follow does stand, if it is one class or one individual."""
    if axiom.op not in ("SubClassOf", "ClassAssertion"):
        return []
    subject, consequences = subject_of(axiom), asked.reasoner.consequences()
    if not isinstance(subject, str) or not asked.terms.knows(subject) or consequences.failure:
        return []
    above = consequences.classes.above
    is_class = axiom.op == "SubClassOf"
    found = {each for each in above(subject) if subject not in above(each)} if is_class else consequences.types(subject)
    lowest = [each for each in found - {OWL.Thing} if not any(each in above(x) and x not in above(each) for x in found)]
    # Of equivalent classes, the ontology's own is the one to name.
    own = set(filter(asked.sources.owns, lowest))
    nearest = sorted(each for each in lowest if each in own or own.isdisjoint(above(each)))
    noun = "parent" if is_class else "type"
    if not nearest:
        return [f"{asked.words(subject)} has no named {noun}"]
    nouns = noun if len(nearest) == 1 else f"{noun}s"
    return [f"{asked.words(subject)} has the nearest {nouns} {listed(map(asked.words, nearest))}"]
