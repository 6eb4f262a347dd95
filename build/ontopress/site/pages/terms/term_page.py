"""Puts each term's page together."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from markupsafe import Markup, escape

from ontopress.model.kinds import Kind
from ontopress.site.addresses import LISTED_WHOLE
from ontopress.site.catalogue.example_records import ExampleRecord, uses_by_term
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.diagrams.connections import Connections
from ontopress.site.diagrams.neighbours import neighbours
from ontopress.site.frame import Frame
from ontopress.site.language_view import View, remembered
from ontopress.site.page import Fact, Page
from ontopress.site.pages import known_issues
from ontopress.site.pages.front.credits import credit_note
from ontopress.site.pages.front.structured_data import term_data
from ontopress.site.pages.lists import crosswalk
from ontopress.site.pages.lists.index_pages import index_of
from ontopress.site.pages.terms.facts import TermFacts
from ontopress.site.pages.terms.long_lists import LongLists, Table
from ontopress.site.pages.terms.property_tables import PropertyTables
from ontopress.site.pages.terms.related_axioms import Logic
from ontopress.site.pages.terms.side_tree import side_tree
from ontopress.site.pages.terms.term_history import TermHistory
from ontopress.site.pages.terms.turtle_excerpt import highlighted, turtle_of
from ontopress.site.templates import facts_list
from ontopress.site.text.prose import plain_definition

_CRUMBS = 3
_REASON_LENGTH = 500

# What the specification says of a term, by language and IRI.
Printed = dict[tuple[str, str], str]


class _Section(NamedTuple):
    """`key` is the interface's, for the heading."""

    anchor: str
    key: str
    html: str


class TermPages:
    """Holds what is the same in every language."""

    def __init__(self, catalogue: Catalogue, connections: Connections) -> None:
        self._catalogue, self._connections = catalogue, connections
        self._logic = Logic(catalogue.ontology)
        self._issues = known_issues.by_term(catalogue)
        self._history = TermHistory(catalogue.content)
        self._uses = uses_by_term(catalogue.examples)
        self.printed: Printed = {}

    def pages(self, frames: Sequence[Frame], iri: str) -> list[list[Page]]:
        """For each language: the term's page, and those of its long lists."""
        turtle = turtle_of(self._catalogue.ontology, iri)
        examples = [(record, highlighted(record.excerpt(use))) for record, use in self._uses.get(iri, ())]
        return [self._pages(frame, iri, turtle, examples) for frame in frames]

    def in_print(self, view: View, iri: str) -> str:
        if (view.language, iri) not in self.printed:
            self._core(view, iri, LongLists(view, iri, ""))
        return self.printed[view.language, iri]

    @cached_property
    def is_printable(self) -> bool:
        return len(self._catalogue.ontology.terms) <= LISTED_WHOLE

    def _core(self, view: View, iri: str, lists: LongLists) -> tuple[TermFacts, Markup]:
        """The facts, and the warnings and definitions above them."""
        facts = TermFacts(view, self._logic, iri, lists)
        definitions = "".join(f'<div class="lead">{each}</div>\n' for each in facts.definitions)
        opening = Markup("".join(_warnings(view, iri, facts.replacements)) + definitions)
        if self.is_printable:
            self.printed[view.language, iri] = (
                f"{opening}{facts_list([*facts.main, *_in_brief(view, iri), *facts.further])}"
            )
        return facts, opening

    def _pages(
        self, frame: Frame, iri: str, turtle: Markup, examples: list[tuple[ExampleRecord, Markup]]
    ) -> list[Page]:
        view, catalogue = frame.view, self._catalogue
        parent = index_of(catalogue, iri)
        lists = LongLists(view, iri, parent)
        facts, opening = self._core(view, iri, lists)
        if iri in frame.mentions:
            facts.main.append(Fact(view.words["appears_in"], frame.mentions[iri], names=True))
        sections = [each for each in self._sections(view, iri, facts, lists, examples) if each.html]
        tree, branches = side_tree(view, iri) or (None, "")
        outline = [*((each.anchor, each.key) for each in sections), ("turtle", "turtle")]
        is_own = view.ontology.owns(iri)
        values = {
            "iri": iri,
            "curie": view.curie(iri),
            "is_own": is_own,
            "structured_data": term_data(view, iri),
            "crumbs": _crumbs(view, iri),
            "identity": _identity(view, iri),
            "opening": opening,
            "outline": (*outline, *([("tree", f"{tree.family}_tree")] if tree else [])),
            "facts": facts_list(facts.main) if facts.main else "",
            "diagram": neighbours(view, self._connections, iri),
            "sections": Markup("".join(map(partial(_section, view), sections))),
            "has_long_table": lists.has_long_table,
            "turtle": turtle,
            "tree": tree,
            "branches": branches,
        }
        definition = plain_definition(view, iri)
        description = (
            definition.text if definition else f"{view.kind(iri)} {view.curie(iri)}. {view.ontology_title.text}"
        )
        page = Page(catalogue.paths[iri], "term.html", view.name(iri), values, None, None, parent, (), iri, description)
        return [page, *lists.pages]

    def _sections(
        self, view: View, iri: str, facts: TermFacts, lists: LongLists, examples: list[tuple[ExampleRecord, Markup]]
    ) -> Iterator[_Section]:
        yield _Section("examples", "examples", "".join([*facts.examples, *(_use(view, *each) for each in examples)]))
        if mappings := self._catalogue.mappings.get(iri, ()):
            table = Table(("relation", "outside_term"), [crosswalk.mapping_row(view, each) for each in mappings])
            credit = credit_note(view, [iri, *(each.target for each in mappings)])
            yield _Section("mappings", "mappings", f"{lists.table('mappings', table)}{credit}")
        for key in ("applies", "points"):
            yield _Section(key, key, _property_tables(view, key).of(iri, lists))
        yield _Section("rules", "rules", _listed("rules", facts.rules))
        yield _Section("statements", "annotations", facts_list(facts.further) if facts.further else "")
        issues = [
            f'<a href="{view.href(each.address)}">{escape(each.title(view))}</a> {each.told(view, _REASON_LENGTH)}'
            for each in self._issues.get(iri, ())
        ]
        yield _Section("issues", "known_issues", _listed("issues", issues))
        history = "".join(self._history.rows(view, iri))
        yield _Section("history", "history", f'<dl class="facts history">{history}</dl>\n' if history else "")
        notes = [(f"<time>{date}</time> " if date else "") + f"<div>{note}</div>" for date, note in facts.change_notes]
        yield _Section("changes", "change_notes", _listed("changes", notes))


@remembered
def _property_tables(view: View, key: str) -> PropertyTables:
    return PropertyTables(view, key)


def _section(view: View, section: _Section) -> str:
    return f'<h2 id="{section.anchor}">{view.words[section.key]}</h2>\n{section.html}'


def _listed(style: str, items: Sequence[str]) -> str:
    return f'<ul class="{style}">\n<li>{"</li><li>".join(items)}</li>\n</ul>\n' if items else ""


def _warnings(view: View, iri: str, replacements: Sequence[Markup]) -> Iterator[str]:
    if iri in view.catalogue.deprecated:
        advice = f"{view.say('use_instead')} {', '.join(replacements)}" if replacements else view.say("no_replacement")
        yield f'<p class="notice warning"><b>{view.say("deprecated_note")}</b> {advice}</p>\n'
    if iri in view.catalogue.hierarchy.unsatisfiable:
        name, note = view.say("unsatisfiable").capitalize(), view.say("unsatisfiable_note")
        yield f'<p class="notice bad"><b>{name}.</b> {note}{view.inferred_mark}</p>\n'


def _identity(view: View, iri: str) -> Markup:
    catalogue = view.catalogue
    kinds = [view.kinds[kind] for kind in sorted(catalogue.terms[iri].kinds) if kind is not Kind.INDIVIDUAL]
    if Kind.INDIVIDUAL in catalogue.terms[iri].kinds or not kinds:
        kinds.append(view.kinds["concept" if iri in catalogue.concepts else "individual"] if kinds else view.kind(iri))
    parts = [f'<span class="kind {catalogue.paths[iri].partition("/")[0]}">{", ".join(kinds)}</span>']
    if view.curie(iri) != iri:
        parts.append(f"<code>{escape(view.curie(iri))}</code>")
    if not view.ontology.owns(iri):
        parts.append(f'<span class="tag">{view.say("borrowed")}</span>')
    if not (view.label(iri) or view.term(iri).labels):
        parts.append(f'<span class="muted">{view.say("no_label")}</span>')
    return Markup(" ".join(parts))


def _crumbs(view: View, iri: str) -> Markup:
    lineage = view.catalogue.hierarchy.lineage(iri, _CRUMBS + 1)
    links = "".join(f" {view.link(each)}" for each in lineage[-_CRUMBS:])
    return Markup(f" <span>…</span>{links}" if len(lineage) > _CRUMBS else links)


def _in_brief(view: View, iri: str) -> Iterator[Fact]:
    """What the term's page has tables for."""
    for key in ("applies", "points"):
        if properties := _property_tables(view, key).sorted.get(iri):
            yield Fact(view.words[key], [view.link(each) for each in properties], names=True)
    if mappings := view.catalogue.mappings.get(iri):
        links = dict.fromkeys((view.relations[each.relation], each.target) for each in mappings)
        yield Fact(view.words["mappings"], [f"{name}: {view.outward(target)}" for name, target in links], True)


def _use(view: View, record: ExampleRecord, excerpt: Markup) -> str:
    link = f'<a href="{view.href(record.path)}">{view.untranslated(record.title)}</a>'
    source = f'<p class="muted source">{view.say("from_record")} {link}</p>'
    return f'<pre translate="no"><code>{excerpt}</code></pre>{source}\n'
