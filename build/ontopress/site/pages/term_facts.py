"""The facts at the top of a term's page, and the statements that remain for the bottom."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

from ontopress.formats.graph import Literal, Node, Triple
from ontopress.formats.graph.names import DCT, OBO, OWL, RDF, RDFS, SKOS, VANN
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.axioms import Expr, Part, iris_in
from ontopress.formats.owl.expression_reader import CONSTRUCTORS
from ontopress.formats.owl.kinds import Kind
from ontopress.model import habits
from ontopress.model.axiom_words import SwrlRule
from ontopress.model.habits import OBO_IN_OWL, REPLACEMENTS
from ontopress.model.ontology import Ontology
from ontopress.model.terms import primary
from ontopress.site.catalogue.shown_hierarchy import TOP
from ontopress.site.catalogue.usage import PropertyBound, Side
from ontopress.site.language_view import View
from ontopress.site.page_model import Content, Dated, Fact, InLanguage, Strong, Styled, joined, words_of
from ontopress.site.pages.long_lists import LONGEST, LongLists, link_to_all, list_path
from ontopress.site.pages.term_lists import module_link
from ontopress.site.text.prose import code, prose, with_term_links
from ontopress.site.text.statement_rows import Statements, fact, for_this_page, in_lines, value_of

CHANGE_NOTES = (DCT.modified, SKOS.changeNote, SKOS.historyNote)
_DATED = re.compile(r"(\d{4}-\d\d-\d\d)(?:T[\d:.]+)?(?:Z|[+-]\d\d:\d\d)?(?:[:,]?\s+(?:\((.*)\)|(.*)))?", re.DOTALL)
# What helps to use a term stands with its facts, and not among the further statements.
_GUIDANCE = (SKOS.scopeNote, VANN.usageNote, OBO.IAO_0000112, RDFS.comment, OBO_IN_OWL.consider, RDFS.seeAlso)
# OBO's examples of usage are sentences.
_CODE_EXAMPLES = tuple(each for each in habits.EXAMPLES if each not in _GUIDANCE)
_PARENTS = (*habits.PARENTS, *habits.CHILDREN)
_EQUIVALENTS = (OWL.equivalentClass, OWL.equivalentProperty)
_APART = (OWL.disjointWith, OWL.propertyDisjointWith, OWL.differentFrom)
# What these say of the term that they point to has a heading of its own.
_SHOWN_AT_BOTH_ENDS = frozenset({RDF.type, OWL.inverseOf, *_PARENTS, *_EQUIVALENTS, *_APART, *REPLACEMENTS})
_SOURCES = (*habits.CROSS_REFERENCES, OBO.IAO_0000119, DCT.source)
_GROUPS = frozenset({"DisjointClasses", "DisjointObjectProperties", "DisjointDataProperties", "DifferentIndividuals"})
_DESCRIBING = frozenset({"SubClassOf", "EquivalentClasses", "SubPropertyChainOf", "HasKey", "DisjointUnion"})
_OF_UNNAMED = frozenset({"ClassAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion"})

_Listed = tuple[str, Sequence[Content], bool]


def change_note(view: View, note: Node) -> tuple[str, Content]:
    """The date that a note begins with, if any, and the rest."""
    if isinstance(note, Literal) and (dated := _DATED.fullmatch(note.text.strip())):
        language = note.language or view.ontology.languages[0]
        return dated[1], with_term_links(view, Literal(dated[2] or dated[3] or "", language))
    return "", value_of(view, note)


class RelatedAxioms:
    """By term: the groups that it is disjoint within, the terms whose axioms use it, general axioms and rules."""

    def __init__(self, ontology: Ontology) -> None:
        self.by_triple: dict[Triple, Expr] = {}
        self.apart: defaultdict[str, list[tuple[Part, ...]]] = defaultdict(list)
        self.users: defaultdict[str, set[str]] = defaultdict(set)
        self.general: defaultdict[str, list[Expr]] = defaultdict(list)
        self.rules: defaultdict[str, list[SwrlRule]] = defaultdict(list)
        for rule in ontology.swrl_rules:
            for iri in {*rule.terms, str(rule.node)}:
                self.rules[iri].append(rule)
        for expr, triple in ontology.axioms:
            subject, predicate, value = triple
            self.by_triple[triple] = expr
            if expr.op in _GROUPS:
                self._add_group(expr.args)
            elif not isinstance(subject, str):
                for iri in iris_in(expr) if expr.op not in _OF_UNNAMED else ():
                    self.general[iri].append(expr)
            elif expr.op in _DESCRIBING and not isinstance(value, str):
                for iri in iris_in(expr):
                    self.users[iri].add(subject)
                if predicate == OWL.disjointUnionOf:
                    self._add_group(expr.args[1:])

    def _add_group(self, group: tuple[Part, ...]) -> None:
        group = tuple(dict.fromkeys(group))
        for member in group:
            if isinstance(member, str):
                self.apart[member].append(group)


class TermFacts:
    def __init__(self, view: View, logic: RelatedAxioms, iri: str, lists: LongLists) -> None:
        self._view, self._logic, self._iri, self._lists = view, logic, iri, lists
        self._term = view.catalogue.terms[iri]
        self._statements = statements = Statements(view, iri)
        for mapping in view.catalogue.mappings.get(iri, ()):
            if mapping.triple[0] == iri:
                statements.drop(mapping.predicate, mapping.target)
        self.definitions = self._definitions()
        self.replacements = self._replacements() if iri in view.catalogue.deprecated else []
        self.examples = [self._example(each) for each in for_this_page(view, statements.take(*_CODE_EXAMPLES))]
        self.rules = sorted(map(self._rule, logic.rules.get(iri, ())), key=words_of)
        notes = [change_note(view, each) for each in for_this_page(view, statements.take(*CHANGE_NOTES))]
        self.change_notes = sorted(notes, key=lambda note: note[0], reverse=True)
        identity = self._facts(self._identity())
        structure = self._facts(self._hierarchy(), self._logical(), self._references())
        guidance = [self._further(each, values) for each in _GUIDANCE if (values := statements.take_in_language(each))]
        synonyms, references = self._names(*view.ontology.habits.synonyms), self._names(*habits.CROSS_REFERENCES)
        self.main = [*identity, *synonyms, *structure, *guidance, *references]
        self.further = [self._further(predicate, values) for predicate, values in statements.rest()]

    def _facts(self, *groups: Iterator[_Listed]) -> list[Fact]:
        return [
            self._lists.fact(key, Fact(self._view.words[key], values, names))
            for key, values, names in chain(*groups)
            if values
        ]

    def _definitions(self) -> list[Content]:
        view = self._view
        iri, chosen = self._iri, view.definition(self._iri)
        definitions = view.term(iri).definitions
        shown = [each for each in definitions if chosen and view.tagged(iri, each).language == chosen.language]
        self._statements.take(*view.ontology.habits.definitions, only=shown.__contains__)
        return [(prose(view, view.tagged(iri, each)), self._sources(each)) for each in shown]

    def _sources(self, definition: Literal) -> Content:
        """OBO gives them as annotations on the definition's axiom."""
        graph = self._term.graph
        annotated = graph.subjects(OWL.annotatedSource, self._iri)
        axioms = (each for each in annotated if (each, OWL.annotatedTarget, definition) in graph)
        sources = {
            value_of(self._view, value) for axiom in axioms for each in _SOURCES for value in graph.objects(axiom, each)
        }
        return (" ", Styled(("[", joined(", ", sorted(sources, key=words_of)), "]"), "muted")) if sources else ""

    def _rule(self, rule: SwrlRule) -> Content:
        label = self._view.text(self._view.pick(rule.labels))
        return label and (Strong(label), " "), self._view.with_links(rule.words)

    def _replacements(self) -> list[Content]:
        """OBO may name the replacement by its id, as text."""
        values = (habits.term_in(each) or each for each in self._statements.take(*REPLACEMENTS))
        view = self._view
        return [
            view.link_from(self._term.iri, each) if isinstance(each, str) else value_of(view, each)
            for each in dict.fromkeys(values)
        ]

    def _example(self, node: Node) -> Content:
        if isinstance(node, Literal) and not habits.iri_in(node):
            return code(self._view, node)
        return Dated(value_of(self._view, node))

    def _names(self, *predicates: str) -> list[Fact]:
        """Short texts, which run on in a line."""
        taken = ((each, self._statements.take_in_language(each)) for each in predicates)
        return [self._further(each, values)._replace(names=True) for each, values in taken if values]

    def _further(self, predicate: str, values: list[Node]) -> Fact:
        if predicate == OBO_IN_OWL.consider:
            values = [habits.term_in(each) or each for each in values]
        further = fact(self._view, predicate, values)
        # The number of texts differs by language, and each language must have the same pages.
        has_text = any(isinstance(each, Literal) for each in self._term.graph.objects(self._iri, predicate))
        return further if has_text else self._lists.fact(predicate, further)

    def _identity(self) -> Iterator[_Listed]:
        view, statements = self._view, self._statements
        labels = self._term.labels
        statements.take(*view.ontology.habits.labels, only=labels.__contains__)
        statements.take(OWL.deprecated, only=lambda _: self._iri in view.catalogue.deprecated)
        if len(labels) > 1 or (labels and not view.label(self._iri)):
            labels.sort(key=lambda label: primary(label.language) != primary(view.language))
            yield (
                "labels",
                [InLanguage(each.text, each.language, True) if each.language else each.text for each in labels],
                True,
            )
        if len(view.ontology.modules) > 1 and (module := view.catalogue.modules.get(self._iri)):
            yield "module", [module_link(view, module.name)], True

    def _hierarchy(self) -> Iterator[_Listed]:
        view, iri, statements = self._view, self._iri, self._statements
        hierarchy = view.catalogue.hierarchy
        is_property = Kind.CLASS not in self._term.kinds and iri in view.catalogue.usage.domain.bounds
        family = (
            "properties" if is_property else "concepts" if view.catalogue.kind_keys[iri] == "concept" else "classes"
        )
        statements.take(RDF.type, *_PARENTS, *_EQUIVALENTS, OWL.inverseOf, only=lambda node: isinstance(node, str))
        mapped = {each.target for each in view.catalogue.mappings.get(iri, ()) if each.predicate in _EQUIVALENTS}
        yield "type", view.linked(hierarchy.types[iri]), True
        yield f"super{family}", view.linked(hierarchy.parents[iri]), True
        yield f"sub{family}", view.linked(hierarchy.children.get(iri, ())), True
        yield "equivalents", view.linked(link for link in hierarchy.equivalents[iri] if link.iri not in mapped), True

    def _logical(self) -> Iterator[_Listed]:
        view, iri, statements, usage = self._view, self._iri, self._statements, self._view.catalogue.usage
        for key, side in (("domain", usage.domain), ("range", usage.range)):
            if iri in side.bounds:
                yield from self._bound(key, side)
        yield "inverse", view.linked(view.catalogue.hierarchy.inverses(iri)), True
        types = [local_name(each) for each in self._term.graph.linked(iri, RDF.type) if each in OWL]
        yield "characteristics", [text for name, text in view.characteristics.items() if name in types], False
        unnamed = [value_of(view, node) for node in statements.take(OWL.equivalentClass)]
        if constructed := self._from_axioms(1, *CONSTRUCTORS):
            statements.take(OWL.withRestrictions)
        yield "defined_as", unnamed + constructed, False
        yield (
            "restrictions",
            sorted((value_of(view, node) for node in statements.take(RDFS.subClassOf)), key=words_of),
            False,
        )
        yield "chains", self._from_axioms(0, OWL.propertyChainAxiom), False
        yield self._apart()
        general = [view.expression(axiom, "en") for axiom in self._logic.general.get(iri, ())]
        yield "general_axioms", [view.marked(axiom, "en") for axiom in general], False
        vocabularies = statements.take(*view.catalogue.value_vocabulary_predicates)
        yield "value_vocabularies", [value_of(view, each) for each in vocabularies], False

    def _bound(self, key: str, side: Side) -> Iterator[_Listed]:
        view, bound = self._view, side.bounds[self._iri]
        self._statements.take(side.predicate, only=lambda node: view.ontology.expression(node) is not None)
        self._statements.take(*side.including, only=lambda node: isinstance(node, str))
        required = bound_in_words(view, bound._replace(included=()))
        if bound.source:
            required = required, view.inferred_mark, " ", Styled(view.say("through", view.link(bound.source)), "muted")
        yield key, [required] if required else [], False
        yield f"{key}_includes", view.links(bound.included), True

    def _from_axioms(self, argument: int, *predicates: str) -> list[Content]:
        """One argument of each axiom that the term's statements with these predicates make."""
        found = []
        for predicate in predicates:
            for node in self._term.graph.objects(self._iri, predicate):
                if axiom := self._logic.by_triple.get((self._iri, predicate, node)):
                    self._statements.drop(predicate, node)
                    found.append(in_lines(self._view, axiom.args[argument]))
        return found

    def _apart(self) -> _Listed:
        view, iri = self._view, self._iri
        for predicate in _APART:
            for node in self._term.graph.objects(iri, predicate):
                if (iri, predicate, node) in self._logic.by_triple:
                    self._statements.drop(predicate, node)
        others: dict[Part, None] = {}
        elsewhere = []
        key = self._apart_key(iri)
        for group in self._logic.apart.get(iri, ()):
            # A large group is listed once, by its first term, or the site would grow with its square.
            first = next(each for each in group if each in view.catalogue.paths)
            if len(group) > LONGEST + 1 and first != iri and key == self._apart_key(str(first)):
                elsewhere.append(link_to_all(view, list_path(view, str(first), key), len(group) - 1))
                others[first] = None
            else:
                others |= dict.fromkeys(group)
        named = view.sorted(each for each in others if isinstance(each, str) and each != iri)
        unnamed = [in_lines(view, each) for each in others if isinstance(each, Expr)]
        return key, [*map(view.link, named), *unnamed, *elsewhere], not unnamed

    def _apart_key(self, iri: str) -> str:
        return "different" if self._view.catalogue.kinds[iri] is Kind.INDIVIDUAL else "disjoint"

    def _references(self) -> Iterator[_Listed]:
        view, iri, catalogue = self._view, self._iri, self._view.catalogue
        usage = catalogue.usage
        yield "members", view.linked(catalogue.hierarchy.members.get(iri, ())), True
        shown = {RDFS.domain, RDFS.range, *usage.domain.including, *usage.range.including, *_SHOWN_AT_BOTH_ENDS}
        pointing = [(str(s), p) for s, p, _ in self._term.graph.pointing_to(iri) if s in catalogue.paths]
        yield "replaces", [view.link_from(iri, each) for each in view.sorted(catalogue.replaced.get(iri, ()))], True
        mapped = {(each.target, each.predicate) for each in catalogue.mappings.get(iri, ())}
        referring = {s for s, p in pointing if p not in shown and (s, p) not in mapped}
        referring.update(self._logic.users.get(iri, ()))
        yield "referred_to_by", view.links(referring - {iri}), True


def bound_in_words(view: View, bound: PropertyBound) -> Content:
    required = [each for each in bound.required if each not in TOP]
    if len(required) > 1:
        return in_lines(view, Expr("ObjectIntersectionOf", tuple(required)))
    if required:
        return in_lines(view, required[0])
    if bound.included:
        return joined(", ", view.links(bound.included))
    return Styled(view.words["any_resource"], "expression") if bound.required else ""
