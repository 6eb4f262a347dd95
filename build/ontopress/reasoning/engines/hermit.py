"""The questions that HermiT is asked, and the limit on its effort. Only the reasoner's own process imports this."""

import itertools
import math
import re
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import jpype

from ontopress.formats.graph.names import OWL
from ontopress.formats.owl.axioms import Axiom, Expr, Expression
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.property_links import COMPOSING
from ontopress.reasoning.engines.messages import ClassLinks
from ontopress.reasoning.engines.owlapi import OwlApi, hermit_class
from ontopress.reasoning.engines.restating import slimmed, with_plain_properties, without_composition
from ontopress.reasoning.signature import CLASS, DATA_PROPERTY, UNNAMED, entities

_WRITTEN_ENTITY = re.compile(r"<([^>]*)>|owl:(\w+)")
_DUMPED_AXIOM = re.compile(r"^(SubClassOf|EquivalentClasses)\( <(.*?)> \)\r?$", re.MULTILINE | re.DOTALL)
_LOGGED_MODEL_SIZE = re.compile(r"allocated:\s*(\d+)")
# What the questions about one set of axioms may take: nodes in one model and in all, and choices taken back.
_LARGEST_MODEL = 20_000
_ALL_MODELS = 1_000_000
_BACKTRACKINGS = 300_000
# What each axiom adds to the limits on nodes, so that size alone does not reach them.
_NODES_FOR_AN_AXIOM = 2, 100
_SECONDS_BETWEEN_LOOKS = 0.05
_PAIRS_LOOKED_AT = 10

_Typing = tuple[str, str]


class RefusedError(Exception):
    """HermiT will not take the axioms."""

    def __init__(self, reason: str, axioms: Sequence[Axiom]) -> None:
        sentence = re.split(r"(?<=\.)\s|\n", reason.strip())[0].rstrip(".")
        super().__init__(f"HermiT refuses it ({sentence})" if sentence else "HermiT refuses it")
        self.axioms = axioms


class TooHardError(Exception):
    """HermiT took more steps than it was allowed."""


class Hermit:
    """`effort` multiplies the steps that the questions may take before one raises `TooHardError`. None is no limit."""

    def __init__(self, axioms: Sequence[Axiom], *extra: Expr, effort: int | None = 1) -> None:
        self._effort = _Effort(effort, len(axioms) + len(extra))
        configuration = hermit_class("Configuration")()
        configuration.throwInconsistentOntologyException = False
        configuration.monitor = self._effort.monitor
        expressions = with_plain_properties(slimmed([*(axiom.expr for axiom in axioms), *extra]))
        self._composes = any(each.op in COMPOSING for each in expressions)
        try:
            self._api = OwlApi(without_composition(expressions))
            self._reasoner = hermit_class("Reasoner")(configuration, self._api.ontology)
        except jpype.JClass("java.lang.RuntimeException") as error:
            raise RefusedError(str(error.getMessage() or ""), axioms) from None
        except jpype.JClass("java.lang.StackOverflowError"):
            # It overlooks some chains that depend on their own results, and unfolds them without end.
            raise RefusedError("it unfolds without end", axioms) from None
        if any(each.op == "HasKey" for each in expressions):
            self._hide_from_keys({iri for each in expressions for _, iri in entities(each) if iri.startswith(UNNAMED)})

    def is_consistent(self) -> bool:
        with self._effort.limited(self._reasoner):
            return bool(self._reasoner.isConsistent())

    def is_satisfiable(self, expression: Expression) -> bool:
        """The expression may have no restriction in it, since it is not restated as the axioms are."""
        with self._effort.limited(self._reasoner):
            return bool(self._reasoner.isConsistent() and self._reasoner.isSatisfiable(self._api.of(CLASS, expression)))

    def classify(self) -> ClassLinks:
        """For consistent axioms."""
        # As one text: each crossing into Java costs more than the look-up itself.
        text = jpype.JClass("java.io.StringWriter")()
        with self._effort.limited(self._reasoner):
            self._reasoner.dumpHierarchies(jpype.JClass("java.io.PrintWriter")(text), True, False, False)
        found = ClassLinks({}, set())
        universal: list[str] = []
        for op, listed in _DUMPED_AXIOM.findall(str(text.toString())):
            names = listed.split("> <")
            if op == "SubClassOf":
                found.parents.setdefault(names[0], []).append(names[1])
            elif OWL.Nothing in names:
                found.empty.update(names)
            else:
                universal += names if OWL.Thing in names else ()
                for one, other in itertools.pairwise([*names, names[0]]):
                    found.parents.setdefault(one, []).append(other)
        for name in _names(self._api.ontology.getClassesInSignature()) - found.empty if universal else ():
            found.parents.setdefault(name, []).append(universal[0])
        return found

    def data_properties_above(self, iri: str) -> set[str]:
        """Its equivalents too."""
        entity = self._api.of(DATA_PROPERTY, iri)
        with self._effort.limited(self._reasoner):
            strictly = self._reasoner.getSuperDataProperties(entity, False).getFlattened()
            return _names(strictly) | _names(self._reasoner.getEquivalentDataProperties(entity).getEntities())

    def types(self, individuals: Sequence[str], classes: Hierarchy) -> set[_Typing]:
        """Each individual with each of its classes, for consistent axioms. `classes` is what is known of them so far.

        HermiT's own method takes a guess for a fact when an individual is one of several. Here a type counts only if
        it rests on no choice, or if denying it leaves no model.
        """
        # Each test loads all the facts, and the fast engine can take over, so the least effort will do.
        with self._effort.limited(self._reasoner, at_most=1):
            in_model = dict(self._types_in(self._model(individuals, ())))
            proved = {typing for typing, is_certain in in_model.items() if is_certain}
            # Whatever follows is in every model. The narrowest go first, since they settle those above them.
            possible = in_model.keys() - proved
            groups = [sorted(possible, key=lambda typing: (-len(classes.above(typing[1])), typing))]
            while groups:
                if not (group := [each for each in groups.pop() if each in possible]):
                    continue
                if nodes := self._model({individual for individual, _ in possible}, group):
                    possible &= dict(self._types_in(nodes)).keys()
                elif len(group) > 1:
                    groups += (group[len(group) // 2 :], group[: len(group) // 2])
                else:
                    ((individual, class_),) = group
                    proved.update(settled := {(individual, each) for each in classes.above(class_)})
                    possible -= settled
        return proved

    def properties_beside(self, properties: Iterable[str]) -> dict[str, set[str]]:
        """For each that one model of the facts uses, all that link the same pairs, with an inverse as "^p".

        No other can include it. Nothing is told if axioms compose properties, since a model does not link the paths.
        """
        if self._composes:
            return {}
        with self._effort.limited(self._reasoner, at_most=1):
            self._model((), ())
        found = {}
        for iri in properties:
            links = self._links(hermit_class("model.AtomicRole").create(iri), None, None)
            # A blocked node only stands for another.
            pairs = ((start, end) for _, start, end in links if not start.isBlocked() and not end.isBlocked())
            if beside := [self._linking(*pair) for pair in itertools.islice(pairs, _PAIRS_LOOKED_AT)]:
                found[iri] = set.intersection(*beside)
        return found

    def _linking(self, start: Any, end: Any) -> set[str]:
        ways = (("", self._links(None, start, end)), ("^", self._links(None, end, start)))
        role = hermit_class("model.AtomicRole")
        return {sign + str(each.getIRI()) for sign, links in ways for each, _, _ in links if isinstance(each, role)}

    def _links(self, *pattern: Any) -> Iterator[tuple[Any, ...]]:
        """The property, start and end of each link of the last model that fits the pattern, in which None fits all."""
        table = self._reasoner.getTableau().getExtensionManager().getTernaryExtensionTable()
        return (tuple(rows.getTupleBuffer()) for rows in _matching(table, pattern))

    def _model(self, individuals: Iterable[str], denied: Iterable[_Typing]) -> dict[str, Any]:
        """The node of each individual in a model that has none of the denied types; nothing if there is no model."""
        atom, concept, named = (hermit_class(f"model.{name}") for name in ("Atom", "AtomicConcept", "Individual"))
        denials = [atom.create(concept.create(class_), named.create(individual)) for individual, class_ in denied]
        keys, nodes = {iri: named.create(iri) for iri in sorted(individuals)}, jpype.JClass("java.util.HashMap")()
        for key in keys.values():
            nodes.put(key, None)
        task = hermit_class("tableau.ReasoningTaskDescription").isABoxSatisfiable()
        facts = jpype.JClass("java.util.HashSet")(denials)
        if not self._reasoner.getTableau().isSatisfiable(True, True, None, facts, None, None, nodes, task):
            return {}
        return {iri: nodes.get(key) for iri, key in keys.items()}

    def _types_in(self, nodes: dict[str, Any]) -> Iterator[tuple[_Typing, bool]]:
        """Those of the last model, each with whether it rests on no choice."""
        table = self._reasoner.getTableau().getExtensionManager().getBinaryExtensionTable()
        named_class = hermit_class("model.AtomicConcept")
        for individual, node in nodes.items():
            is_itself = node.getCanonicalNodeDependencySet().isEmpty()
            for rows in _matching(table, (None, node.getCanonicalNode())):
                class_ = rows.getTupleBuffer()[0]
                if isinstance(class_, named_class) and not (iri := str(class_.getIRI())).startswith("internal:"):
                    yield (individual, iri), bool(is_itself and rows.getDependencySet().isEmpty())

    def _hide_from_keys(self, individuals: Iterable[str]) -> None:
        """A key joins named individuals only. HermiT notes a fact for each that it was given by an IRI."""
        atom, concept, named = (hermit_class(f"model.{name}") for name in ("Atom", "AtomicConcept", "Individual"))
        facts = self._reasoner.getDLOntology().getPositiveFacts()
        for iri in individuals:
            facts.remove(atom.create(concept.INTERNAL_NAMED, named.create(iri)))


def _matching(table: Any, pattern: Sequence[Any]) -> Iterator[Any]:
    """A cursor on one of a model's tables, at each row that fits."""
    view = hermit_class("tableau.ExtensionTable").View.TOTAL
    rows = table.createRetrieval([each is not None for each in pattern], view)
    for position, each in enumerate(pattern):
        rows.getBindingsBuffer()[position] = each
    rows.open()
    while not rows.afterLast():
        yield rows
        rows.next()


def _names(entities: Any) -> set[str]:
    return {iri or OWL[built_in] for iri, built_in in _WRITTEN_ENTITY.findall(str(entities.toString()))}


class _Effort:
    """Ends a question on which HermiT will not end. It goes by counts of steps, and never by the clock.

    Another thread looks at the counts now and then, and they are read again at the end from HermiT's log. So the
    outcome does not depend on when the looks happen to fall.
    """

    def __init__(self, factor: int | None, axiom_count: int) -> None:
        self._factor, self._axiom_count = factor, axiom_count
        self._counter, self._log = hermit_class("monitor.CountingMonitor")(), jpype.JClass("java.io.StringWriter")()
        logger = hermit_class("monitor.Timer")(jpype.JClass("java.io.PrintWriter")(self._log))
        self.monitor = hermit_class("monitor.TableauMonitorFork")(self._counter, logger) if factor else None

    def _share_spent(self, model_size: int) -> float:
        in_one, in_all = (self._axiom_count * each for each in _NODES_FOR_AN_AXIOM)
        # The overall counts are of the tests that have ended.
        backtrackings = max(self._counter.getOverallNumberOfBacktrackings(), self._counter.getNumberOfBacktrackings())
        shares = (
            model_size / (_LARGEST_MODEL + in_one),
            self._counter.getOverallNumberOfNodes() / (_ALL_MODELS + in_all),
            backtrackings / _BACKTRACKINGS,
        )
        return float(max(shares))

    @contextmanager
    def limited(self, reasoner: Any, at_most: float = math.inf) -> Iterator[None]:
        if self._factor is None:
            yield
            return
        factor = min(self._factor, at_most)
        self._log.getBuffer().setLength(0)
        tableau, is_over = reasoner.getTableau(), threading.Event()

        def watch() -> None:
            while not is_over.wait(_SECONDS_BETWEEN_LOOKS):
                if self._share_spent(tableau.getNumberOfAllocatedNodes()) > factor:
                    reasoner.interrupt()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        except jpype.JClass("org.semanticweb.owlapi.reasoner.ReasonerInterruptedException"):
            raise TooHardError from None
        finally:
            is_over.set()
            watcher.join()
        largest = max(map(int, _LOGGED_MODEL_SIZE.findall(str(self._log.toString()))), default=0)
        if self._share_spent(largest) > factor:
            raise TooHardError
