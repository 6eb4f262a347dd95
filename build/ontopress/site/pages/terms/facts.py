"""The facts at the top of a term's page, and the statements that remain for the bottom."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal, Node
from ontopress.formats.graph.names import DCT, OBO, OWL, RDF, RDFS, SKOS, VANN
from ontopress.formats.graph.prefixes import local_name
from ontopress.model import habits
from ontopress.model.habits import OBO_IN_OWL, REPLACEMENTS
from ontopress.model.kinds import Kind
from ontopress.model.logic.expression_reader import CONSTRUCTORS
from ontopress.model.logic.expressions import Expr, Part
from ontopress.model.terms import primary
from ontopress.site.catalogue.shown_hierarchy import TOP
from ontopress.site.catalogue.usage import Bound, Side
from ontopress.site.language_view import View
from ontopress.site.page import Fact
from ontopress.site.pages.lists.index_pages import module_link
from ontopress.site.pages.terms.axiom_notes import definition_sources, rule_in_words
from ontopress.site.pages.terms.long_lists import LONGEST, LongLists, link_to_all, list_path
from ontopress.site.pages.terms.related_axioms import Logic
from ontopress.site.statement_rows import Statements, fact, for_this_page, in_lines, value_of
from ontopress.site.text.prose import code, prose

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

_Listed = tuple[str, Sequence[Markup], bool]


def change_note(view: View, note: Node) -> tuple[str, Markup]:
    """The date that a note begins with, if any, and the rest."""
    if isinstance(note, Literal) and (dated := _DATED.fullmatch(note.text.strip())):
        language = note.language or view.ontology.languages[0]
        return dated[1], view.text(Literal(dated[2] or dated[3] or "", language))
    return "", value_of(view, note)


class TermFacts:
    def __init__(self, view: View, logic: Logic, iri: str, lists: LongLists) -> None:
        self._view, self._logic, self._iri, self._lists = view, logic, iri, lists
        self._term = view.catalogue.terms[iri]
        self._statements = statements = Statements(view, iri)
        for mapping in view.catalogue.mappings.get(iri, ()):
            if mapping.triple[0] == iri:
                statements.drop(mapping.predicate, mapping.target)
        self.definitions = self._definitions()
        self.replacements = self._replacements() if iri in view.catalogue.deprecated else []
        self.examples = [self._example(each) for each in for_this_page(view, statements.take(*_CODE_EXAMPLES))]
        self.rules = sorted(rule_in_words(view, rule) for rule in logic.rules.get(iri, ()))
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
            self._lists.fact(key.replace("_", "-"), Fact(self._view.words[key], values, names))
            for key, values, names in chain(*groups)
            if values
        ]

    def _definitions(self) -> list[Markup]:
        view = self._view
        iri, chosen = self._iri, view.definition(self._iri)
        definitions = view.term(iri).definitions
        shown = [each for each in definitions if chosen and view.tagged(iri, each).language == chosen.language]
        self._statements.take(*view.ontology.habits.definitions, only=shown.__contains__)
        return [prose(view, view.tagged(iri, each)) + definition_sources(view, iri, each) for each in shown]

    def _replacements(self) -> list[Markup]:
        """OBO may name the replacement by its id, as text."""
        values = (habits.term_in(each) or each for each in self._statements.take(*REPLACEMENTS))
        view = self._view
        return [
            view.link_from(self._term.iri, each) if isinstance(each, str) else value_of(view, each)
            for each in dict.fromkeys(values)
        ]

    def _example(self, node: Node) -> str:
        if isinstance(node, Literal) and not habits.iri_in(node):
            return code(self._view, node)
        return f"<div>{value_of(self._view, node)}</div>"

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
            yield "labels", [_tagged(label) for label in labels], True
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
        yield "characteristics", [escape(text) for name, text in view.characteristics.items() if name in types], False
        unnamed = [value_of(view, node) for node in statements.take(OWL.equivalentClass)]
        if constructed := self._from_axioms(1, *CONSTRUCTORS):
            statements.take(OWL.withRestrictions)
        yield "defined_as", unnamed + constructed, False
        yield "restrictions", sorted(value_of(view, node) for node in statements.take(RDFS.subClassOf)), False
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
            source = view.say("through", view.link(bound.source))
            required = Markup(f'{required}{view.inferred_mark} <span class="muted">{source}</span>')
        yield key, [required] if required else [], False
        yield f"{key}_includes", [view.link(each) for each in view.sorted(bound.included)], True

    def _from_axioms(self, argument: int, *predicates: str) -> list[Markup]:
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
        referring = {s for s, p in pointing if p not in shown and (s, p) not in mapped} | self._logic.users.get(
            iri, set()
        )
        yield "referred_to_by", [view.link(each) for each in view.sorted(referring - {iri})], True


def bound_in_words(view: View, bound: Bound) -> Markup:
    required = [each for each in bound.required if each not in TOP]
    if len(required) > 1:
        return in_lines(view, Expr("ObjectIntersectionOf", tuple(required)))
    if required:
        return in_lines(view, required[0])
    if bound.included:
        return Markup(", ").join(map(view.link, view.sorted(bound.included)))
    return (
        Markup('<span class="expression">{}</span>').format(view.words["any_resource"]) if bound.required else Markup()
    )


def _tagged(label: Literal) -> Markup:
    if not label.language:
        return escape(label.text)
    return Markup(f'<span lang="{escape(label.language)}" class="foreign" dir="auto">{escape(label.text)}</span>')
