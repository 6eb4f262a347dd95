"""The lists of terms: by kind, by module, and as a tree."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from ontopress.formats.graph import Literal
from ontopress.formats.owl.kinds import Kind
from ontopress.model.ontology import Module, Translation
from ontopress.site.addresses import safe_name
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.language_view import View, clipped, remembered
from ontopress.site.page_model import Content, DataTable, Link, Menu, Note, Page, Styled, TableCell, TableRow, joined
from ontopress.site.pages.long_lists import is_long, paged
from ontopress.site.pages.trees import tree_page
from ontopress.site.text.prose import summary

GENERAL_PROPERTIES = "general-properties.html"
_MODULES = "modules.html"
# In the order of the navigation. Each name is also a key of the interface.
_INDEXES = ("classes", "properties", "individuals", "datatypes", "resources", "borrowed_terms")
INDEX_PATHS = {key: f"{key.replace('_', '-')}.html" for key in _INDEXES}
_TREES = {"classes": "class", "properties": "property", "individuals": "concept"}
_BY_KIND = {Kind.CLASS: "classes", Kind.INDIVIDUAL: "individuals", Kind.DATATYPE: "datatypes", None: "resources"}


def index_of(catalogue: Catalogue, iri: str) -> str:
    """The path of the index that lists the term."""
    owned = catalogue.ontology.owns(iri)
    return INDEX_PATHS[_BY_KIND.get(catalogue.kinds[iri], "properties") if owned else "borrowed_terms"]


@remembered
def module_link(view: View, name: str) -> Content:
    module = next(each for each in view.ontology.modules if each.name == name)
    return Link(_module_title(view, module), _module_path(module))


def pages(view: View) -> Iterator[Page]:
    catalogue, words = view.catalogue, view.words
    listed: defaultdict[str, list[str]] = defaultdict(list)
    for iri in catalogue.terms:
        listed[index_of(catalogue, iri)].append(iri)
    for key in _INDEXES:
        if terms := listed[INDEX_PATHS[key]]:
            are_concepts = key == "individuals" and catalogue.concepts.issuperset(terms)
            page = Page(
                INDEX_PATHS[key],
                "term-list.html",
                words["concepts" if are_concepts else key],
                {},
                Menu.TERMS,
                len(terms),
            )
            yield from _list(view, page, terms, words["borrowed_intro"] if key == "borrowed_terms" else "")
        if key in _TREES:
            yield from tree_page(view, _TREES[key])
    if general := catalogue.usage.general:
        parent = index_of(catalogue, general[0])
        page = Page(GENERAL_PROPERTIES, "term-list.html", words["general_properties"], parent=parent)
        yield from _list(view, page, general, words["general_intro"])
    if deprecated := [iri for iri in catalogue.deprecated if view.ontology.owns(iri)]:
        page = Page(
            "deprecated-terms.html", "term-list.html", words["deprecated_terms"], {}, Menu.TERMS, len(deprecated)
        )
        yield from _list(view, page, deprecated)
    if len(view.ontology.modules) > 1:
        yield from _module_pages(view)


def _module_path(module: Module) -> str:
    return f"module/{safe_name(module.name)}.html"


def _module_title(view: View, module: Module) -> Content:
    heading = _in_language(view, module)
    return module.name if heading.title == module.name else view.text(Literal(heading.title, heading.language))


def _module_description(view: View, module: Module) -> Content:
    heading = _in_language(view, module)
    return view.text(Literal(heading.description, heading.language))


def _in_language(view: View, module: Module) -> Translation:
    own = (each for each in module.translations if not view.is_foreign(each.language))
    return next(own, Translation(view.ontology.languages[0], module.title, module.description))


def _module_pages(view: View) -> Iterator[Page]:
    modules = sorted(
        view.ontology.modules, key=lambda module: (_in_language(view, module).title.casefold(), module.name)
    )
    cards = [
        (_module_path(each), _module_title(view, each), _module_description(view, each), len(each.terms))
        for each in modules
    ]
    yield Page(_MODULES, "cards.html", view.words["modules"], {"cards": cards}, Menu.TERMS, len(modules))
    for module in modules:
        page = Page(
            _module_path(module),
            "term-list.html",
            _in_language(view, module).title,
            parent=_MODULES,
            description=_in_language(view, module).description,
        )
        terms = [iri for iri in module.terms if iri in view.catalogue.terms]
        yield from _list(view, page, terms, _module_description(view, module), _module_title(view, module))


def _list(view: View, first: Page, terms: Sequence[str], intro: Content = "", heading: Content = "") -> Iterator[Page]:
    return paged(
        first,
        # A short list is sorted only when its page is made.
        view.sorted(terms) if is_long(terms) else terms,
        partial(_values, view, heading or first.title, intro),
        lambda iri: clipped(view.name(iri), 18),
    )


def _values(view: View, heading: Content, intro: Content, terms: Sequence[str]) -> dict[str, object]:
    kinds = {view.catalogue.kind_keys[iri] for iri in terms}
    columns = ("term", "kind", "definition") if len(kinds) > 1 else ("term", "definition")
    rows = [_row(view, iri, len(kinds) > 1) for iri in view.sorted(terms)]
    return {
        "heading": heading,
        "intro": intro,
        "table": DataTable([view.words[key] for key in columns], rows, "index"),
        "kinds": [(kind, name) for kind, name in view.kinds.items() if kind in kinds],
    }


def _row(view: View, iri: str, with_kind: bool) -> TableRow:
    name, meaning = TableCell(view.entry(iri), "name"), TableCell(_meaning(view, iri))
    if not with_kind:
        return TableRow((name, meaning))
    return TableRow((name, TableCell(view.kind(iri), "muted"), meaning), (("kind", view.catalogue.kind_keys[iri]),))


def _meaning(view: View, iri: str) -> Content:
    if iri not in view.catalogue.deprecated:
        return summary(view, iri)
    instead = joined(", ", (view.link_from(iri, each) for each in view.catalogue.terms[iri].replacements))
    advice = instead and (f" {view.words['use_instead']} ", instead)
    return Note((Styled(view.words["deprecated"], "tag warning"), advice)), summary(view, iri)
