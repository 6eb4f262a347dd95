"""Puts each term's page together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontopress.formats.graph import Blank
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.turtle.writer import write_turtle
from ontopress.model.ontology import Ontology
from ontopress.site.addresses import LISTED_WHOLE
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.diagrams.neighbours import neighbours
from ontopress.site.frame import Frame, credit_note
from ontopress.site.language_view import View
from ontopress.site.page_model import (
    Bullets,
    Code,
    CodeBlock,
    Content,
    Dated,
    Fact,
    FactList,
    Lead,
    Link,
    Page,
    Paragraph,
    Strong,
    Styled,
    TurtleText,
    joined,
)
from ontopress.site.pages import crosswalk, known_issues
from ontopress.site.pages.changelog import TermHistory
from ontopress.site.pages.examples import ExampleRecord, uses_by_term
from ontopress.site.pages.long_lists import LongLists
from ontopress.site.pages.profiles import ElementUses
from ontopress.site.pages.property_tables import general_data, property_tables
from ontopress.site.pages.search_engines import term_data
from ontopress.site.pages.term_facts import RelatedAxioms, TermFacts
from ontopress.site.pages.term_lists import index_of
from ontopress.site.pages.trees import side_tree
from ontopress.site.text.prose import plain_definition

_CRUMBS = 3
_REASON_LENGTH = 500

# What the specification says of a term, by language and IRI.
Printed = dict[tuple[str, str], Content]
_Uses = list[tuple[ExampleRecord, TurtleText]]


class TermSection(NamedTuple):
    anchor: str
    heading: str
    content: Content


class PagesOfTerm(NamedTuple):
    """Its own page and those of its long lists, in one language, and what the specification says of it."""

    pages: list[Page]
    in_print: Content


class TermPages:
    """Holds what is the same in every language."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._axioms = RelatedAxioms(catalogue.ontology)
        self._issues = known_issues.by_term(catalogue)
        self._history = TermHistory(catalogue.content)
        self._uses = uses_by_term(catalogue)
        self._path_rows = crosswalk.PathRows(catalogue)
        self._elements = ElementUses(catalogue)
        self.is_printable = len(catalogue.terms) <= LISTED_WHOLE
        self.printed: Printed = {}

    def pages(self, frames: Sequence[Frame], iri: str) -> list[PagesOfTerm]:
        """For each language."""
        turtle = _turtle(self._catalogue.ontology, iri)
        uses = self._excerpts(iri)
        return [self._pages(frame, iri, turtle, uses) for frame in frames]

    def in_print(self, view: View, iri: str) -> Content:
        if (view.language, iri) in self.printed:
            return self.printed[view.language, iri]
        return _in_print(view, iri, TermFacts(view, self._axioms, iri, LongLists(view, iri, "")), self._excerpts(iri))

    def _excerpts(self, iri: str) -> _Uses:
        return [(record, TurtleText(record.excerpt(use))) for record, use in self._uses.get(iri, ())]

    def _pages(self, frame: Frame, iri: str, turtle: TurtleText, uses: _Uses) -> PagesOfTerm:
        view, catalogue = frame.view, self._catalogue
        parent = index_of(catalogue, iri)
        lists = LongLists(view, iri, parent)
        facts = TermFacts(view, self._axioms, iri, lists)
        mentions = [Fact(view.words["appears_in"], frame.mentions[iri], names=True)] if iri in frame.mentions else []
        parts = self._sections(view, iri, facts, lists, uses)
        sections = [TermSection(anchor, view.words[key], content) for anchor, key, content in parts if content]
        tree, branches = side_tree(view, iri) or (None, [])
        outline = [*((each.anchor, each.heading) for each in sections), ("turtle", view.words["turtle"])]
        lineage = catalogue.hierarchy.lineage(iri, _CRUMBS + 1)
        values = {
            "heading": view.title(iri),
            "curie": view.curie(iri),
            "ids": dict.fromkeys([local_name(iri), view.curie(iri).replace(":", "_")]),
            "is_own": view.ontology.owns(iri),
            "address": iri if view.ontology.owns(iri) else view.outward(iri, iri),
            "structured_data": term_data(view, iri),
            "crumbs": (parent, len(lineage) > _CRUMBS, *map(view.link, lineage[-_CRUMBS:])),
            "identity": joined(" ", _identity(view, iri)),
            "opening": _opening(view, iri, facts),
            "outline": (*outline, *([("tree", tree.box.title)] if tree else [])),
            "facts": FactList([*facts.main, *mentions]),
            "diagram": neighbours(view, iri),
            "sections": sections,
            "has_property_filter": any(each.anchor == "applies" for each in sections),
            "general": general_data(view, iri),
            "has_long_table": bool(lists.filtered - {"applies"}),
            "turtle": turtle,
            "tree": tree and tree.box,
            "branches": branches,
        }
        definition = plain_definition(view, iri)
        about = definition.text if definition else f"{view.kind(iri)} {view.curie(iri)}. {view.ontology_title.text}"
        page = Page(
            catalogue.paths[iri], "term.html", view.name(iri), values, parent=parent, term=iri, description=about
        )
        return PagesOfTerm([page, *lists.pages], _in_print(view, iri, facts, uses) if self.is_printable else "")

    def _sections(
        self, view: View, iri: str, facts: TermFacts, lists: LongLists, uses: _Uses
    ) -> Iterator[tuple[str, str, Content]]:
        """The anchor of each, the interface's key for its heading, and its content, which may be empty."""
        yield "examples", "examples", (*facts.examples, *(_use(view, *each) for each in uses))
        if mappings := self._catalogue.mappings.get(iri, ()):
            headings = view.words["relation"], view.words["outside_term"]
            table = lists.table("mappings", headings, [crosswalk.mapping_row(view, each) for each in mappings])
            yield "mappings", "mappings", (table, credit_note(view, [iri, *(each.target for each in mappings)]))
        for key in ("applies", "points"):
            yield key, key, property_tables(view, key).of(iri, lists)
        yield "elements", "in_profiles", self._elements.of(view, iri, lists)
        yield "paths", "crosswalk_rows", self._path_rows.of(view, iri, lists)
        yield "rules", "rules", _listed("rules", facts.rules)
        yield "statements", "annotations", FactList(facts.further) if facts.further else ""
        issues = [
            (Link(each.title(view), each.address), " ", each.told(view, _REASON_LENGTH))
            for each in self._issues.get(iri, ())
        ]
        yield "issues", "known_issues", _listed("issues", issues)
        yield "history", "history", self._history.of(view, iri)
        yield "changes", "change_notes", _listed("changes", [Dated(note, date) for date, note in facts.change_notes])


def _listed(style: str, items: Sequence[Content]) -> Content:
    return Bullets(items, style) if items else ""


def _opening(view: View, iri: str, facts: TermFacts) -> Content:
    """The warnings and the definitions."""
    words, warnings = view.words, []
    if iri in view.catalogue.deprecated:
        instead = joined(", ", facts.replacements)
        advice = (words["use_instead"], " ", instead) if instead else words["no_replacement"]
        warnings.append(Paragraph((Strong(words["deprecated_note"]), " ", advice), "notice warning"))
    if iri in view.catalogue.hierarchy.unsatisfiable:
        name = Strong(f"{words['unsatisfiable'].capitalize()}.")
        warnings.append(Paragraph((name, " ", words["unsatisfiable_note"], view.inferred_mark), "notice bad"))
    return *warnings, *map(Lead, facts.definitions)


def _identity(view: View, iri: str) -> Iterator[Content]:
    catalogue = view.catalogue
    kinds = [view.kinds[kind] for kind in sorted(catalogue.terms[iri].kinds) if kind is not Kind.INDIVIDUAL]
    if Kind.INDIVIDUAL in catalogue.terms[iri].kinds or not kinds:
        kinds.append(view.kinds["concept" if iri in catalogue.concepts else "individual"] if kinds else view.kind(iri))
    yield Styled(", ".join(kinds), f"kind {catalogue.paths[iri].partition('/')[0]}")
    if view.curie(iri) != iri:
        yield Code(view.curie(iri))
    if not view.ontology.owns(iri):
        yield Styled(view.words["borrowed"], "tag")
    if not (view.label(iri) or view.term(iri).labels):
        yield Styled(view.words["no_label"], "muted")


def _in_print(view: View, iri: str, facts: TermFacts, uses: _Uses) -> Content:
    """What the term's page has tables for is only named."""
    brief = [
        Fact(view.words[key], [view.link(each) for each in properties], names=True)
        for key in ("applies", "points")
        if (properties := property_tables(view, key).sorted.get(iri))
    ]
    if mappings := view.catalogue.mappings.get(iri):
        links = dict.fromkeys((view.relations[each.relation], each.target) for each in mappings)
        brief.append(
            Fact(view.words["mappings"], [(f"{name}: ", view.outward(target)) for name, target in links], True)
        )
    examples = facts.examples or [_use(view, *each) for each in uses[:1]]
    brief += [
        Fact(view.words[key], values) for key, values in (("rules", facts.rules), ("examples", examples)) if values
    ]
    return _opening(view, iri, facts), FactList([*facts.main, *brief, *facts.further])


def _use(view: View, record: ExampleRecord, excerpt: TurtleText) -> Content:
    source = view.words["from_record"], " ", Link(view.untranslated(record.title), record.path)
    return CodeBlock(excerpt), Paragraph(source, "muted source")


def _turtle(ontology: Ontology, iri: str) -> TurtleText:
    """The term's statements, with the annotations on its axioms."""
    graph = ontology.graph
    annotations = [each for each in graph.subjects(OWL.annotatedSource, iri) if isinstance(each, Blank)]
    extract = graph.extract([iri, *annotations])
    has_blanks = any(isinstance(value, Blank) for _, _, value in extract.places)
    return TurtleText(write_turtle(canonical(extract) if has_blanks else extract, ontology.prefixes))
