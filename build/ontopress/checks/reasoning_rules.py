"""The Reasoning rules: the reasoner's verdict as findings.

A rule that takes `alone` also judges the ontology together with upstream, and is then given the verdict without it.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from ontopress.checks.evidence.mentions import Mentions
from ontopress.formats.graph import Blank, Node, Triple
from ontopress.formats.graph.names import OWL, is_built_in
from ontopress.formats.owl.axioms import Axiom, Expr, iris_in
from ontopress.formats.owl.expression_reader import QUALIFIED_COUNTS
from ontopress.formats.owl.kinds import Kind
from ontopress.model.axiom_words import SwrlRule, in_words
from ontopress.model.findings import NO_VERDICT, Detail, Finding, Severity
from ontopress.model.habits import SWRL
from ontopress.model.ontology import Ontology
from ontopress.model.property_links import composed_keys
from ontopress.model.rules import About, Family
from ontopress.phrases import quoted
from ontopress.project.project import Project
from ontopress.reasoning.engines.messages import GAVE_UP
from ontopress.reasoning.owl_profiles import violations
from ontopress.reasoning.verdict import Verdict

FAMILY = Family("Reasoning", 6)

NOT_REASONED = "axiom-not-reasoned"
_REMOVE_ONE = "remove or weaken any one of these axioms"
_MORE_TIME = "raise time-limit under [checks] in the project file"
_BESIDE = " once upstream is loaded beside it"
_WAIVE_IMPORTED = (
    'it stands in an imported file, so accept it in the project file: [[waiver]] with rule = "axiom-not-reasoned" '
    "and a reason"
)
_UNEXPLAINED = "; no explanation was found in time"
_LONGEST_LIST = 30
_NAMED_OF_A_LIST = 5
# No IRI begins with it.
_COUNTED = "\0"
_OBSTACLES_LISTED = 20


@FAMILY.rule("inconsistent", Severity.ERROR, about=About.THE_TERM)
def contradictions(verdict: Verdict, alone: Verdict | None = None) -> Iterator[Finding]:
    """The axioms contradict each other, so anything at all follows from them. Each contradiction comes with a minimal
    set of axioms: removing any one of them ends it."""
    setting = _BESIDE if alone else ""
    ontology, answer = verdict.ontology, verdict.answer
    if answer.consistent is not False:
        return
    for _, axioms, _ in answer.causes:
        first = next((each for each in axioms if each.triple in ontology.graph), axioms[0])
        term = term_of(first.triple, ontology)
        yield Finding(
            term,
            f"the ontology is inconsistent{setting}: what it says of {ontology.curie(term)} cannot all hold",
            _REMOVE_ONE,
            verdict.place(first.triple),
            tuple(sorted({iri for each in axioms for iri in iris_in(each.expr) if not is_built_in(iri)} - {term})),
            axiom_details(axioms, verdict),
        )
    if not answer.causes:
        message = f"the ontology is inconsistent{setting}{_UNEXPLAINED}"
        yield Finding(ontology.iri, message, _MORE_TIME, ontology.graph.place_of(ontology.iri))


@FAMILY.rule("unsatisfiable", Severity.ERROR, about=About.THE_TERM)
def unsatisfiable_terms(verdict: Verdict, alone: Verdict | None = None) -> Iterator[Finding]:
    """A class can have no member, or a property no value, so any data that uses it is inconsistent. Each root cause
    comes with a minimal set of axioms, and with the terms that fail only because of it."""
    setting = _BESIDE if alone else ""
    ontology, answer = verdict.ontology, verdict.answer
    # These are reported elsewhere.
    known = {each.example[0].term for each in answer.conflicts if len(each.example) == 1}
    known.update(alone.answer.unsatisfiable if alone else ())
    explained = set(known)
    for (root,), axioms, followers in answer.causes if answer.consistent is not False else ():
        news = [(term, link) for term, link in followers if term not in known]
        explained.update([root], dict(followers))
        if root in known and not news:
            continue
        others = "1 other term fails" if len(news) == 1 else f"{len(news):,} other terms fail"
        listed = [
            Detail(f"so {_emptiness(term, ontology)} either: {ontology.words(link.expr)}", verdict.place(link.triple))
            for term, link in news
        ]
        yield Finding(
            root,
            f"{_emptiness(root, ontology)}{setting}" + (f", and {others} because of it" if news else ""),
            _REMOVE_ONE,
            ontology.term(root).place or verdict.place(axioms[0].triple),
            tuple(term for term, _ in news),
            (*axiom_details(axioms, verdict), *listed),
        )
    for term in answer.unsatisfiable:
        if term not in explained:
            message = f"{_emptiness(term, ontology)}{setting}{_UNEXPLAINED}"
            yield Finding(term, message, f"mend the other causes first, or {_MORE_TIME}", ontology.term(term).place)


def _emptiness(term: str, ontology: Ontology) -> str:
    is_property = Kind.CLASS not in ontology.term(term).kinds and ontology.roles.of(term)
    return f"{ontology.curie(term)} can have no {'value' if is_property else 'member'}"


@FAMILY.rule(NO_VERDICT, Severity.ERROR)
def unfinished(verdict: Verdict, alone: Verdict | None = None) -> Iterator[Finding]:
    """The reasoner gave up, ran out of time or failed. It fails the run whatever `--fail-on` says. Raise `time-limit`
    under `[checks]`, try another `--reasoner`, or waive the rule with a reason: the release then has only the
    inferences that were proved, if any."""
    setting = " on the ontology with upstream" if alone else ""
    ontology, answer = verdict.ontology, verdict.answer
    if answer.classified:
        return
    waive = f"or waive {NO_VERDICT} with a reason, to release"
    if answer.failure == GAVE_UP:
        mend = f"run it with --reasoner hermit, which may take very long, {waive} what the fast engine proved"
    elif "time limit" in answer.failure:
        mend = f"{_MORE_TIME}, {'try --reasoner fast, ' if answer.consistent else ''}{waive} without inferences"
    else:
        mend = "run it again with ONTOPRESS_DEBUG=1 to see where it stopped"
    known = "; the ontology is consistent, but its classes were not all tested" if answer.consistent else ""
    message = f"the reasoner gave no verdict{setting}: {answer.failure}{known}"
    yield Finding(ontology.iri, message, mend, ontology.graph.place_of(ontology.iri))


@FAMILY.rule("reasoning-incomplete", Severity.WARNING)
def incomplete(verdict: Verdict, alone: Verdict | None = None) -> Iterator[Finding]:
    """The ontology is consistent and every inference is right, but some may be missing, and so may an unsatisfiable
    term. The finding lists the axioms that were not used in full. `--reasoner hermit` uses them all, and may take very
    long."""
    setting = " with upstream" if alone else ""
    ontology, obstacles = verdict.ontology, verdict.answer.obstacles
    if obstacles:
        counted = "1 axiom was" if len(obstacles) == 1 else f"{len(obstacles):,} axioms were"
        details = list(axiom_details(obstacles[:_OBSTACLES_LISTED], verdict))
        if len(obstacles) > len(details):
            details.append(Detail(f"and {len(obstacles) - len(details):,} more"))
        own = (each.triple for each in obstacles if each.triple in ontology.graph)
        # A warning that stands in an imported file would not be shown.
        places = (ontology.graph.place(triple) for triple in own if not ontology.is_imported(triple))
        yield Finding(
            ontology.iri,
            f"the inferences{setting} are right, but some may be missing: {counted} not used in full",
            "run it with --reasoner hermit, which may take very long, or waive this",
            next(places, None) or ontology.graph.place_of(ontology.iri),
            details=tuple(details),
        )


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


@FAMILY.rule(NOT_REASONED, Severity.WARNING, in_imports=True)
def axiom_not_reasoned(verdict: Verdict, alone: Verdict | None = None) -> Iterator[Finding]:
    """A logical statement was kept from the reasoner, because it is outside OWL 2 DL or uses a datatype that OWL does
    not reason with, such as `xsd:date`. It stays in the release, but the verdict does not cover it. A key on
    a property that is transitive or follows from a chain is covered only for the values that are stated."""
    yield from left_out(verdict, " with upstream" if alone else "")
    if not alone:
        yield from partly_used_keys(verdict)


def left_out(verdict: Verdict, setting: str = "") -> Iterator[Finding]:
    ontology = verdict.ontology
    for triple, reason, mend in {each.triple: each for each in verdict.answer.left_out}.values():
        message = f"the reasoner did not use {statement_in_words(triple, ontology)}{setting}: {reason}"
        mend = _WAIVE_IMPORTED if ontology.is_imported(triple) else mend
        yield Finding(term_of(triple, ontology), message, mend, verdict.place(triple))


def partly_used_keys(verdict: Verdict) -> Iterator[Finding]:
    ontology = verdict.ontology
    for key, iri, cause in composed_keys(ontology.axioms):
        name = ontology.curie(iri)
        yield Finding(
            term_of(key.triple, ontology),
            f'the reasoner used "{ontology.words(key.expr)}" only in part: it does not compare the values of {name} '
            f"that follow because {ontology.words(cause.expr)}",
            f"make the key of a sub-property of {name} that is not transitive and follows from no chain",
            verdict.place(key.triple),
            aspect=iri,
        )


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


def axiom_details(axioms: Sequence[Axiom], verdict: Verdict) -> tuple[Detail, ...]:
    places = (verdict.place(axiom.triple) for axiom in axioms)
    return tuple(map(Detail, axioms_in_words(axioms, verdict.ontology), places))


def axioms_in_words(axioms: Sequence[Axiom], ontology: Ontology) -> list[str]:
    """Of a very long list, the members are named that the other axioms speak of."""
    uses = Counter(iri for axiom in axioms for iri in iris_in(axiom.expr))
    shared = {iri for iri, count in uses.items() if count > 1}
    return [axiom_in_words(axiom.expr, ontology, shared) for axiom in axioms]


def axiom_in_words(axiom: Expr, ontology: Ontology, wanted: Collection[str] = ()) -> str:
    """Of a very long list, only a few members are named, the wanted ones first."""

    def shortened(expr: Expr) -> Expr:
        parts = [shortened(each) if isinstance(each, Expr) else each for each in expr.args]
        if len(parts) > _LONGEST_LIST:
            kept = [parts[0], *sorted(parts[1:], key=lambda each: each not in wanted)[: _NAMED_OF_A_LIST - 1]]
            parts = [*kept, f"{_COUNTED}{len(parts) - len(kept):,} others"]
        return Expr(expr.op, tuple(parts))

    return in_words(shortened(axiom), lambda iri: iri[1:] if iri.startswith(_COUNTED) else ontology.curie(iri))


def statement_in_words(triple: Triple, ontology: Ontology) -> str:
    if rule := _rule_at(triple, ontology):
        return f"the rule {quoted(rule.labels[0].text) if rule.labels else f'({rule.words(ontology.curie)})'}"
    return " ".join(_node_in_words(node, ontology) for node in triple)


def _rule_at(triple: Triple, ontology: Ontology) -> SwrlRule | None:
    rules = ontology.swrl_rules if triple[2] == SWRL.Imp or triple[1] in SWRL else ()
    return next((rule for rule in rules if rule.node == triple[0]), None)


def _node_in_words(node: Node, ontology: Ontology) -> str:
    if not isinstance(node, Blank):
        return ontology.words(node)
    expression = ontology.expression(node)
    return "[ ... ]" if expression is None else f"[ {ontology.words(expression)} ]"


def term_of(triple: Triple, ontology: Ontology) -> str:
    """The term that a statement is about: its subject, or the nearest one that an unnamed subject hangs on."""
    if (rule := _rule_at(triple, ontology)) and rule.terms:
        return next(iter(rule._replace(body=()).terms or rule.terms))
    owner = ontology.graph.view(Mentions).owner(triple[0])
    return owner or min(filter(ontology.owns, ontology.graph.extract([triple[0]]).iris), default=ontology.iri)
