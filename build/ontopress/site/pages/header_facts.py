"""All that the ontology's header says, under plain headings."""

import re
from collections.abc import Iterator
from urllib.parse import quote

from ontopress.formats.graph import Blank, Literal, Node
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS, SKOS, VANN
from ontopress.formats.graph.prefixes import local_name
from ontopress.model import habits
from ontopress.model.habits import FOAF, schema
from ontopress.site.addresses import is_web_address
from ontopress.site.catalogue.term_index import FUNDERS
from ontopress.site.content import PublishedVersion
from ontopress.site.frame import folder_of, import_entry, page_in, pin_entry
from ontopress.site.language_view import View, licence_name
from ontopress.site.page_model import (
    Content,
    Fact,
    FactList,
    Link,
    Logo,
    Styled,
    Unlabelled,
    joined,
    words_of,
)
from ontopress.site.project_files import IMAGES
from ontopress.site.text.prose import prose
from ontopress.site.text.statement_rows import Statements, for_this_page, has_heading, heading, is_foreign, value_of

_WIDOCO = "https://w3id.org/widoco/vocab#"
# By the interface's key for their heading, in the order of the page.
_TEXTS = {
    "abstract": (DCT.abstract, *schema("abstract"), f"{_WIDOCO}abstract"),
    "introduction": (f"{_WIDOCO}introduction",),
}
# A fact with more characters or values is folded away.
_BRIEF, _FEW = 500, 12
_CITATIONS = (DCT.bibliographicCitation, *schema("citation"))
_BIBO = "http://purl.org/ontology/bibo/"
_EDITORS = (*schema("editor"), f"{_BIBO}editor")
# A citation names no more.
_MOST_AUTHORS = 10
_AGENTS = {
    "dct:creator": habits.CREATORS,
    "dct:contributor": habits.CONTRIBUTORS,
    "schema:editor": _EDITORS,
    "schema:translator": (*schema("translator"), f"{_BIBO}translator"),
    "dct:publisher": habits.PUBLISHERS,
    "schema:funder": tuple(each for each in FUNDERS if local_name(each) != "funding"),
}
_AGENT_TYPES = ("Person", "Organization", "Agent")
_HOME_PAGES = (FOAF.homepage, *schema("url"), habits.VCARD.hasURL, *schema("sameAs"), RDFS.seeAlso)
_BODY_PAGES = (FOAF.workplaceHomepage, FOAF.workInfoHomepage)
_GIVEN_AND_FAMILY = (
    (FOAF.givenName, FOAF.firstName, *schema("givenName")),
    (FOAF.familyName, FOAF.lastName, *schema("familyName")),
)


class HeaderFacts:
    """`texts` are pairs of a heading and paragraphs."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._pictures = pictures = view.catalogue.files.pictures
        self._left = left = Statements(view, view.ontology.iri)
        left.take(*habits.TITLES, only=lambda each: each == view.ontology_title)
        left.take(RDF.type, only=lambda each: each in (OWL.Ontology, SKOS.ConceptScheme))
        self.texts = list(self._texts())
        self.citations = self._citations()
        self.images = [view.file(pictures[each]) for each in left.take(*IMAGES, only=pictures.__contains__)]
        self.image_name = view.predicates["schema:image"]
        facts = [*_edition(view, left), *self._licence(), *self._agents(), *self._built_on()]
        further: list[Fact] = []
        for fact, is_brief in self._others():
            (facts if is_brief else further).append(fact)
        merged: dict[Content, Fact] = {}
        for fact in (each for each in facts if each.values):
            earlier = merged[fact.heading].values if fact.heading in merged else ()
            merged[fact.heading] = fact._replace(values=list(dict.fromkeys([*earlier, *fact.values])))
        self.facts, self.further = FactList(list(merged.values())), FactList(further)

    def _texts(self) -> Iterator[tuple[str, list[Content]]]:
        view, left = self._view, self._left
        stated = {key: view.ontology.graph.literals(view.ontology.iri, *each) for key, each in _TEXTS.items()}
        stated["description"] = [each for each in view.ontology.descriptions if each not in stated["abstract"]]
        for key, texts in stated.items():
            if chosen := view.pick(texts):
                shown = [each for each in texts if each.language == chosen.language]
                left.take(*_TEXTS.get(key, habits.DESCRIPTIONS), only=shown.__contains__)
                yield view.words[key], [prose(view, each) for each in shown]

    def _citations(self) -> list[Content]:
        """The header's own. One is made too, unless that names this version."""
        view, edition = self._view, self._view.content.edition
        stated = for_this_page(view, self._left.take(*_CITATIONS))
        shown = [value_of(view, each) for each in stated]
        named = re.compile(rf"(?<![\d.]){re.escape(edition.version)}(?!\.?\d)" if edition.version else "")
        if any(isinstance(each, Literal) and named.search(each.text) for each in stated):
            return shown
        creators = "; ".join(authors(view))
        year, title = f" ({edition.date[:4]})" if edition.date else "", view.ontology_title.text
        opening = [creators + year, title] if creators else [title + year]
        version = [f"{view.words['version']} {edition.version}"] if edition.version else []
        sentences = "".join(f"{each.removesuffix('.')}. " for each in (*opening, *version))
        return [*shown, sentences + (version_address(view) or view.ontology.iri)]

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
            agents = [_agent(view, each) for each in for_this_page(view, view.ontology.header.values(*predicates))]
            yield Fact(view.predicates[key], sorted(agents, key=words_of), names=True)

    def _built_on(self) -> Iterator[Fact]:
        view, pins = self._view, self._view.content.project.settings.upstream
        merged = view.ontology.imports
        self._left.take(DCT.source, only={iri for each in merged for iri in (each.iri, each.imported_as)}.__contains__)
        entries = [import_entry(view, each) for each in merged]
        imported = []
        for iri in self._left.take(OWL.imports):
            meeting = [pin for pin in pins if iri in pin.imports or str(iri).rstrip("#/") in map(_bare, pin.namespaces)]
            imported += meeting
            entries.append(joined(" · ", [self._value(iri), *map(pin_entry, meeting)]))
        yield Fact(view.predicates["owl:imports"], entries)
        yield Fact(view.words["aligned_with"], [pin_entry(pin) for pin in pins if pin not in imported])

    def _others(self) -> Iterator[tuple[Fact, bool]]:
        """Each with whether it is brief, and for this page's readers."""
        view = self._view
        for predicate, stated in self._left.rest():
            own = [each for each in stated if not is_foreign(view, each)]
            foreign = [each for each in stated if is_foreign(view, each)]
            for values in filter(None, [own, foreign]):
                length = sum(len(each.text) for each in values if isinstance(each, Literal))
                is_brief = (values is own or len(stated) == 1) and length <= _BRIEF and len(values) <= _FEW
                shown = [self._value(each, predicate) for each in values]
                yield (
                    Fact(self._heading(predicate), shown, all(each in view.catalogue.paths for each in values)),
                    is_brief,
                )

    def _heading(self, predicate: str) -> Content:
        """A predicate that nobody has labelled goes by the words in its name."""
        view, name = self._view, local_name(predicate)
        if not has_heading(predicate) and view.label(predicate):
            return view.title(predicate)
        if has_heading(predicate) or not re.fullmatch("[A-Za-z_-]+", name):
            return heading(view, predicate)
        return Unlabelled(re.sub(r"(?<=[a-z])(?=[A-Z])|[_-]", " ", name).capitalize(), view.curie(predicate))

    def _value(self, node: Node, predicate: str = "") -> Content:
        view = self._view
        # A namespace is often the ontology's own IRI, whose name is its title.
        if isinstance(node, str) and (node == view.ontology.iri or predicate == VANN.preferredNamespaceUri):
            return view.outward(node, node)
        if isinstance(node, Blank) and any(
            local_name(each) in _AGENT_TYPES for each in view.ontology.graph.linked(node, RDF.type)
        ):
            return _agent(view, node)
        if node in self._pictures:
            return Logo(view.ontology.name, view.file(self._pictures[node]))
        if not isinstance(node, str) or node in view.catalogue.paths or view.label(node) or view.proper_name(node):
            return value_of(view, node)
        name = licence_name(node) or _status_name(node)
        return (name, " ", view.outward(node, node)) if name else view.outward(node, node)


def _status_name(iri: str) -> str:
    """BIBO and ADMS name a status by an IRI that ends in the word."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", local_name(iri)).capitalize() if re.search(r"/status/\w+$", iri) else ""


def _bare(namespace: str) -> str:
    return namespace.rstrip("#/")


def authors(view: View) -> list[str]:
    """By name: the creators; failing those, the editors, the contributors or the publisher."""
    for predicates in (habits.CREATORS, _EDITORS, habits.CONTRIBUTORS, habits.PUBLISHERS):
        agents = for_this_page(view, view.ontology.header.values(*predicates))
        names = (each.text if isinstance(each, Literal) else words_of(_name(view, each)) for each in agents)
        if found := sorted({" ".join(name.split()) for name in names if name and not is_web_address(name.strip())}):
            return found if len(found) <= _MOST_AUTHORS else [*found[:_MOST_AUTHORS], "et al."]
    return []


def version_address(view: View) -> str:
    stated = view.ontology.graph.linked(view.ontology.iri, OWL.versionIRI)
    return view.content.edition.version_iri or next(iter(stated), "")


def _edition(view: View, header: Statements) -> Iterator[Fact]:
    edition, words, address = view.content.edition, view.words, version_address(view)

    def stamped(predicate: str, text: str) -> list[Content]:
        """The header's values, which the edition's are among if it was stamped."""
        return [value_of(view, each) for each in for_this_page(view, header.take(predicate))] or (
            [text] if text else []
        )

    header.take(OWL.versionIRI, only=lambda each: each == address)
    header.take(OWL.priorVersion, only=lambda each: each == edition.prior_iri)
    version: list[Content] = [edition.version] if edition.version else []
    remarks = stamped(OWL.versionInfo, "")
    yield Fact(words["version"], version or remarks)
    yield Fact(words["version_notes"], [each for each in remarks if version and each not in version])
    yield Fact(words["issued"], stamped(DCT.issued, edition.date))
    yield Fact(
        words["this_version"], [(view.outward(address, address), _files(view, view.file("")))] if address else []
    )
    yield Fact(words["latest_version"], _latest(view))
    yield Fact(words["previous_version"], _previous(view) or stamped(OWL.priorVersion, edition.prior_version))
    yield Fact(words["ontology_iri"], [view.outward(view.ontology.iri, view.ontology.iri)] if view.ontology.iri else [])


def _latest(view: View) -> list[Content]:
    url, root = view.content.project_today.settings.release.url or "", view.content.web_root
    if root is None:
        return [(view.outward(url, url), _files(view, _as_folder(url)))] if url else []
    top = next(each for each in root.versions if each.version == root.latest)._replace(folder="")
    return [_published(view, top, url or top.version)]


def _previous(view: View) -> list[Content]:
    content, iri = view.content, view.content.edition.prior_iri
    if not iri:
        return []
    for each in content.web_root.versions if content.web_root else ():
        if each.entry.edition.version_iri == iri:
            return [_published(view, each, iri)]
    # Only an archived release is known to have its files under these names.
    is_archived = any(entry.edition.version_iri == iri for entry in content.changelog)
    return [(view.outward(iri, iri), _files(view, _as_folder(iri) if is_archived else None))]


def _published(view: View, version: PublishedVersion, text: str) -> Content:
    return Link(text, page_in(view, version, "index.html"), "iri"), _files(view, folder_of(view, version))


def _as_folder(address: str) -> str | None:
    return address if is_web_address(address) and address.endswith("/") else None


def _files(view: View, folder: str | None) -> Content:
    """Links to a version's two main files."""
    syntaxes = {f"{view.ontology.name}.ttl": "Turtle", f"{view.ontology.name}.rdf": "RDF/XML"}
    offered = (file for file in syntaxes if file in view.content.downloads)
    return "" if folder is None else tuple((" ", Link(syntaxes[file], folder + quote(file), "tag")) for file in offered)


def _agent(view: View, node: Node) -> Content:
    graph = view.ontology.graph
    if isinstance(node, Blank) and not _name(view, node):
        return value_of(view, node)
    bodies = [_named(view, each) for predicate in habits.AFFILIATIONS for each in graph.objects(node, predicate)]
    bodies = bodies or [view.outward(each, each) for each in graph.linked(node, *_BODY_PAGES)]
    affiliation = (" ", Styled(("(", joined(", ", bodies), ")"), "affiliation")) if bodies else ""
    return _named(view, node), affiliation


def _named(view: View, node: Node) -> Content:
    if isinstance(node, Literal) or node in view.catalogue.paths:
        return value_of(view, node)
    stated = (habits.iri_in(each) for predicate in _HOME_PAGES for each in view.ontology.graph.objects(node, predicate))
    address = next((each for each in (node, *stated) if isinstance(each, str) and is_web_address(each)), "")
    if name := _name(view, node):
        return Link(name, address) if address else name
    # A prefix tells a reader nothing of who the publisher is, and an address tells at least where to look.
    iri = node if isinstance(node, str) else address
    return view.outward(iri, iri) if iri else value_of(view, node)


def _name(view: View, node: str | Blank) -> Content:
    if name := (isinstance(node, str) and view.label(node)) or view.proper_name(node):
        return view.text(name)
    parts = (view.ontology.graph.literals(node, *each) for each in _GIVEN_AND_FAMILY)
    return " ".join(texts[0].text for texts in parts if texts)
