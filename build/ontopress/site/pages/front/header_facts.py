"""All that the ontology's header says, under plain headings."""

import re
from collections.abc import Iterator, Mapping

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal, Node
from ontopress.formats.graph.names import DCT, OWL, RDF, SKOS
from ontopress.formats.graph.prefixes import local_name
from ontopress.model import habits
from ontopress.site.catalogue.page_terms import FUNDERS
from ontopress.site.catalogue.pictures import IMAGES
from ontopress.site.language_view import View, is_web_address, licence_name
from ontopress.site.page import Fact
from ontopress.site.pages.front.credits import import_entry, pin_entry
from ontopress.site.pages.front.edition_facts import edition_facts, version_address
from ontopress.site.pages.front.people import agent
from ontopress.site.statement_rows import Statements, for_this_page, has_heading, heading, value_of
from ontopress.site.text.prose import prose

_WIDOCO = "https://w3id.org/widoco/vocab#"
# By the interface's key for their heading, in the order of the page.
_TEXTS = {
    "abstract": (DCT.abstract, *habits.schema("abstract"), f"{_WIDOCO}abstract"),
    "introduction": (f"{_WIDOCO}introduction",),
}
# A fact with more characters or values is folded away.
_BRIEF, _FEW = 500, 12
_CITATIONS = (DCT.bibliographicCitation, *habits.schema("citation"))
_AGENTS = {
    "dct:creator": habits.CREATORS,
    "dct:contributor": habits.CONTRIBUTORS,
    "schema:editor": (*habits.schema("editor"), "http://purl.org/ontology/bibo/editor"),
    "dct:publisher": habits.PUBLISHERS,
    "schema:funder": tuple(each for each in FUNDERS if local_name(each) != "funding"),
}


class HeaderFacts:
    """`texts` are pairs of a heading and paragraphs. `pictures` has the site's copy of each image of the project."""

    def __init__(self, view: View, pictures: Mapping[Node, str]) -> None:
        self._view, self._pictures = view, pictures
        self._left = left = Statements(view, view.ontology.iri)
        left.take(*habits.TITLES, only=lambda each: each == view.ontology_title)
        left.take(RDF.type, only=lambda each: each in (OWL.Ontology, SKOS.ConceptScheme))
        self.texts = list(self._texts())
        self.citations = self._citations()
        self.images = [view.file(pictures[each]) for each in left.take(*IMAGES, only=pictures.__contains__)]
        facts = [*edition_facts(view, left), *self._licence(), *self._agents(), *self._built_on()]
        self.further: list[Fact] = []
        for fact, is_brief in self._others():
            (facts if is_brief else self.further).append(fact)
        merged: dict[str, Fact] = {}
        for fact in (each for each in facts if each.values):
            earlier = merged[fact.heading].values if fact.heading in merged else ()
            merged[fact.heading] = fact._replace(values=list(dict.fromkeys([*earlier, *fact.values])))
        self.facts = list(merged.values())

    def _texts(self) -> Iterator[tuple[str, list[Markup]]]:
        view, left = self._view, self._left
        stated = {key: view.ontology.graph.literals(view.ontology.iri, *each) for key, each in _TEXTS.items()}
        stated["description"] = [each for each in view.ontology.descriptions if each not in stated["abstract"]]
        for key, texts in stated.items():
            if chosen := view.pick(texts):
                shown = [each for each in texts if each.language == chosen.language]
                left.take(*_TEXTS.get(key, habits.DESCRIPTIONS), only=shown.__contains__)
                yield view.words[key], [prose(view, each) for each in shown]

    def _citations(self) -> list[Markup]:
        """The header's own. One is made too, unless that names this version."""
        view, edition = self._view, self._view.content.edition
        stated = for_this_page(view, self._left.take(*_CITATIONS))
        shown = [value_of(view, each) for each in stated]
        named = re.compile(rf"(?<![\d.]){re.escape(edition.version)}(?!\.?\d)" if edition.version else "")
        if any(isinstance(each, Literal) and named.search(each.text) for each in stated):
            return shown
        creators = "; ".join(each for each in view.ontology.header.names(*habits.CREATORS) if not is_web_address(each))
        year, title = f" ({edition.date[:4]})" if edition.date else "", view.ontology_title.text
        opening = [creators + year, title] if creators else [title + year]
        version = [f"{view.words['version']} {edition.version}"] if edition.version else []
        sentences = "".join(f"{each.removesuffix('.')}. " for each in (*opening, *version))
        return [*shown, escape(sentences + (version_address(view) or view.ontology.iri))]

    def _licence(self) -> Iterator[Fact]:
        view, licences = self._view, self._view.ontology.licences
        predicates = view.ontology.graph.about(view.ontology.iri)
        stating = [each for each in predicates if "licen" in local_name(each).lower() or each in habits.RIGHTS]
        self._left.take(*stating, only=lambda each: (habits.iri_in(each) or each) in licences)
        yield Fact(view.predicates["dct:license"], [self._value(each) for each in licences])

    def _agents(self) -> Iterator[Fact]:
        view = self._view
        for key, predicates in _AGENTS.items():
            self._left.take(*view.ontology.habits.with_sub_properties(predicates))
            agents = [agent(view, each) for each in for_this_page(view, view.ontology.header.values(*predicates))]
            yield Fact(view.predicates[key], sorted(agents, key=lambda each: each.striptags()), names=True)

    def _built_on(self) -> Iterator[Fact]:
        view, pins = self._view, self._view.content.project.settings.upstream
        merged = view.ontology.imports
        self._left.take(DCT.source, only={iri for each in merged for iri in (each.iri, each.imported_as)}.__contains__)
        entries = [import_entry(view, each) for each in merged]
        imported = []
        for iri in self._left.take(OWL.imports):
            meeting = [pin for pin in pins if iri in pin.imports or str(iri).rstrip("#/") in map(_bare, pin.namespaces)]
            imported += meeting
            entries.append(Markup(" · ").join([self._value(iri), *map(pin_entry, meeting)]))
        yield Fact(view.predicates["owl:imports"], entries)
        yield Fact(view.words["aligned_with"], [pin_entry(pin) for pin in pins if pin not in imported])

    def _others(self) -> Iterator[tuple[Fact, bool]]:
        """Each with whether it is brief, and for this page's readers."""
        view = self._view
        for predicate, values in self._left.rest():
            are_terms = all(each in view.catalogue.paths for each in values)
            texts = [each for each in values if isinstance(each, Literal)]
            is_foreign = len(texts) > 1 and all(view.is_foreign(each.language) for each in texts)
            is_brief = not is_foreign and sum(len(each.text) for each in texts) <= _BRIEF and len(values) <= _FEW
            yield Fact(self._heading(predicate), [self._value(each) for each in values], are_terms), is_brief

    def _heading(self, predicate: str) -> Markup:
        """A predicate that nobody has labelled goes by the words in its name."""
        view, name = self._view, local_name(predicate)
        if has_heading(predicate) or view.label(predicate) or not re.fullmatch("[A-Za-z_-]+", name):
            return (
                view.title(predicate)
                if view.label(predicate) and not has_heading(predicate)
                else heading(view, predicate)
            )
        words = re.sub(r"(?<=[a-z])(?=[A-Z])|[_-]", " ", name).capitalize()
        return Markup('<span lang="en" title="{}">{}</span>').format(view.curie(predicate), words)

    def _value(self, node: Node) -> Markup:
        view = self._view
        if node in self._pictures:
            return Markup('<img class="logo" src="{}" alt="{}">').format(
                view.file(self._pictures[node]), view.ontology.name
            )
        if not isinstance(node, str) or node in view.catalogue.paths or view.label(node) or view.proper_name(node):
            return value_of(view, node)
        name = licence_name(node) or _status_name(node)
        return Markup("{} {}").format(name, view.outward(node, node)) if name else view.outward(node, node)


def _status_name(iri: str) -> str:
    """BIBO and ADMS name a status by an IRI that ends in the word."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", local_name(iri)).capitalize() if re.search(r"/status/\w+$", iri) else ""


def _bare(namespace: str) -> str:
    return namespace.rstrip("#/")
