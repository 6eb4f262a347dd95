"""What `query`, `explain` and `test` ask: the ontology with its imports, and one reasoner for all their questions."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

from ontopress.checks.evidence.undeclared import is_unknown_standard, standard_meant_by
from ontopress.checks.reasoning_rules import NOT_REASONED, axioms_in_words, term_of
from ontopress.checks.runner import RULES
from ontopress.checks.waiver_rules import Waivers
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.owl.axioms import Axiom, Expr, Part, iris_in
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.sparql import SparqlQuery, SparqlStore
from ontopress.model.findings import Detail, Finding
from ontopress.model.naming import TermFinder, with_labels
from ontopress.model.ontology import Ontology
from ontopress.phrases import counted, listed
from ontopress.pipeline import Progress, Waiting, silent
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.reasoning.asking import Inquiry, asking
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.locality import Modules
from ontopress.upstream.vocabularies import Upstream, cached_upstream


@dataclass(frozen=True)
class AskedOntology:
    """`ontology` is the `sources` with the `pins` that they import. A vocabulary that is only mapped to has no say."""

    project: Project
    sources: Ontology
    pins: Upstream
    ontology: Ontology
    reasoner: Inquiry

    @cached_property
    def terms(self) -> TermFinder:
        return TermFinder(self.ontology)

    def resolve(self, typed: str) -> tuple[str, frozenset[Kind]]:
        """A name in a Manchester expression, with the kinds that tell how to read what follows it."""
        iri = self.terms.find(typed)
        return iri, self.ontology.term(iri).kinds | self.ontology.roles.of(iri)

    def unknown(self, names: Iterable[tuple[str, Place | None]]) -> list[Problem]:
        """Those of the names that the ontology never mentions."""
        unknown = {iri: place for iri, place in names if iri not in self.ontology.graph.iris}
        return [
            Problem(f"the ontology has no term {self.words(iri)}", place, self._mend_for(iri))
            for iri, place in unknown.items()
        ]

    def _mend_for(self, iri: str) -> str:
        meant = standard_meant_by(iri) if is_unknown_standard(iri) else None
        return f"did you mean {self.words(meant)}?" if meant else self.terms.mend_for(f"<{iri}>")

    def could_be_a_slip(self, iri: str) -> bool:
        """Only in its own namespaces and in the standard ones are all the right names known."""
        return self.sources.owns(iri) or is_unknown_standard(iri)

    def unknown_in(self, query: SparqlQuery) -> list[Problem]:
        """A misspelt name matches nothing, which looks like an answer."""
        return self.unknown(each for each in query.iris() if self.could_be_a_slip(each[0]))

    def reasoned(self) -> Graph:
        """With every parent, equivalent and type that follows."""
        consequences = self.reasoner.consequences()
        if consequences.failure:
            raise no_verdict(consequences.failure, "or give --stated to query the sources alone")
        return self.ontology.graph | Graph(consequences.triples())

    @cached_property
    def reasoned_store(self) -> SparqlStore:
        return SparqlStore(self.reasoned())

    @cached_property
    def stated_store(self) -> SparqlStore:
        return SparqlStore(self.sources.base_graph or self.sources.graph)

    def words(self, part: Part, test: Ontology | None = None) -> str:
        """With the label beside each opaque id. A `test` brings its own prefixes."""
        wording = test or self.ontology
        return with_labels(wording.words(part), set(), wording, self.ontology)

    def details(self, axioms: Sequence[Axiom], claim: Axiom | None, test: Ontology | None = None) -> tuple[Detail, ...]:
        """The axioms with their lines, leading on from the claim's subject."""
        ordered, wording = _in_leading_order(axioms, claim and subject_of(claim.expr)), test or self.ontology
        texts = (with_labels(each, set(), wording, self.ontology) for each in axioms_in_words(ordered, wording))
        places = (self.ontology.graph.place(triple) or wording.graph.place(triple) for _, triple in ordered)
        return tuple(map(Detail, texts, places))

    @cached_property
    def _left_out(self) -> list[Triple]:
        """The statements that the reasoner cannot use, but for those that the project has accepted with a waiver."""
        waivers = Waivers(self.project, self.sources.prefixes, RULES)
        return [
            triple
            for triple in dict.fromkeys(each.triple for each in self.reasoner.left_out)
            if not waivers.applied_to(Finding(term_of(triple, self.ontology), "", "", None, rule=NOT_REASONED)).waived
        ]

    def left_out_about(self, axioms: Sequence[Axiom]) -> list[Triple]:
        """Those that can bear on the axioms: they are in the module of their terms, or speak of a term in it."""
        if not self._left_out:
            return []
        module = self._modules.around((iri for axiom in axioms for iri in iris_in(axiom.expr)), facts=False)
        near = {each for axiom in (*axioms, *module) for each in (axiom.triple, *iris_in(axiom.expr))}
        return [triple for triple in self._left_out if triple in near or term_of(triple, self.ontology) in near]

    @cached_property
    def _modules(self) -> Modules:
        return Modules(self.ontology.axioms)

    def gaps(self) -> tuple[str, ...]:
        """What the reasoner never saw, so that something may follow unnoticed."""
        remarks = []
        if unmet := [f"<{iri}>" for iri, _ in self.pins.unmet_imports(self.sources)]:
            remarks.append(f"there is no copy of the import {listed(unmet)}, so what it says is left out")
        if left_out := self._left_out:
            count = counted(len(left_out), "statement")
            remarks.append(f"the reasoner could not use {count} of the ontology; `ontopress check` says why")
        return tuple(remarks)


def subject_of(axiom: Expr) -> Part:
    return axiom.args[1 if axiom.op.endswith("Assertion") else 0]


def _in_leading_order(axioms: Sequence[Axiom], start: Part | None) -> list[Axiom]:
    """As one would follow an argument: each step is about the latest name that the steps before it brought in."""
    left, ordered, met = list(axioms), [], {start: 0}

    def nearness(axiom: Axiom) -> tuple[int, bool]:
        return met.get(axiom.triple[0], -1), any(each in met for each in iris_in(axiom.expr))

    while left:
        ordered.append(step := max(left, key=nearness))
        left.remove(step)
        met |= {each: len(ordered) for each in iris_in(step.expr) if each not in met}
    return ordered


@contextmanager
def opened_for_asking(
    project: Project,
    progress: Progress = silent,
    ontology: Ontology | None = None,
    upstream: Upstream | None = None,
    process: ReasonerProcess | None = None,
) -> Iterator[AskedOntology]:
    """A caller that has read the sources and the pins, or started the reasoner, may give them."""
    if ontology is None:
        ontology = load(project)
    pins = (upstream or cached_upstream(project, ontology.prefixes)).imported_by(ontology)
    if pins.missing:
        names = listed(pin.name for pin in pins.missing)
        raise OntopressError(f"there is no copy of {names}, which the ontology imports", mend="run `ontopress fetch`")
    whole = replace(ontology, graph=ontology.graph | pins.ontology.graph) if pins.vocabularies else ontology
    with asking(whole, project.settings, on_wait=lambda doing: progress(Waiting(doing)), process=process) as reasoner:
        yield AskedOntology(project, ontology, pins, whole, reasoner)


def reasoned_ontology(project: Project) -> Ontology:
    """The ontology with its imports, and with every parent, equivalent and type that follows."""
    with opened_for_asking(project) as asked:
        return replace(asked.ontology, graph=asked.reasoned())


def no_verdict(failure: str, other_mend: str = "") -> OntopressError:
    return OntopressError(
        f"there is no answer: {failure}", mend=f"run `ontopress check` to learn more {other_mend}".strip()
    )
