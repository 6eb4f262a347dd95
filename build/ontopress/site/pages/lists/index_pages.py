"""The lists of terms: by kind, by module, and as a tree."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal
from ontopress.model.kinds import Kind
from ontopress.model.ontology import Module, Translation
from ontopress.site.addresses import safe_name
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.language_view import View, clipped
from ontopress.site.page import Menu, Page
from ontopress.site.pages.lists.tree_pages import tree_page

GENERAL_PROPERTIES = "general-properties.html"
_MODULES = "modules.html"
_ROWS_ON_A_PAGE = 2000
_DEFINITION_LENGTH = 240
# In the order of the navigation. Each name is also a key of the interface.
_INDEXES = ("classes", "properties", "individuals", "datatypes", "resources", "borrowed_terms")
_BY_KIND = {Kind.CLASS: "classes", Kind.INDIVIDUAL: "individuals", Kind.DATATYPE: "datatypes", None: "resources"}


def index_of(catalogue: Catalogue, iri: str) -> str:
    """The path of the index that lists the term."""
    owned = catalogue.ontology.owns(iri)
    return _path(_BY_KIND.get(catalogue.kinds[iri], "properties") if owned else "borrowed_terms")


def module_link(view: View, module: Module) -> Markup:
    title = _module_title(view, module)
    if len(view.ontology.modules) == 1:
        return title
    return Markup(f'<a href="{view.href(_module_path(module))}">{title}</a>')


def pages(view: View) -> Iterator[Page]:
    catalogue, words, lists = view.catalogue, view.words, _Lists(view)
    listed: defaultdict[str, list[str]] = defaultdict(list)
    for iri in catalogue.terms:
        listed[index_of(catalogue, iri)].append(iri)
    for key in _INDEXES:
        if terms := listed[_path(key)]:
            page = Page(_path(key), "term-list.html", words[key], menu=Menu.TERMS, count=len(terms))
            yield from lists.pages(page, terms, words["borrowed_intro"] if key == "borrowed_terms" else "")
            if key == "classes":
                yield from tree_page(view)
    if general := catalogue.usage.general:
        parent = index_of(catalogue, general[0])
        page = Page(GENERAL_PROPERTIES, "term-list.html", words["general_properties"], parent=parent)
        yield from lists.pages(page, general, words["general_intro"])
    if deprecated := [iri for iri in catalogue.deprecated if view.ontology.owns(iri)]:
        page = Page(
            _path("deprecated_terms"), "term-list.html", words["deprecated_terms"], {}, Menu.TERMS, len(deprecated)
        )
        yield from lists.pages(page, deprecated)
    if len(view.ontology.modules) > 1:
        yield from _module_pages(view, lists)


def _path(key: str) -> str:
    return f"{key.replace('_', '-')}.html"


def _module_path(module: Module) -> str:
    return f"module/{safe_name(module.name)}.html"


def _module_title(view: View, module: Module) -> Markup:
    heading = _heading(view, module)
    return escape(module.name) if heading.title == module.name else view.text(Literal(heading.title, heading.language))


def _module_description(view: View, module: Module) -> Markup:
    heading = _heading(view, module)
    return view.text(Literal(heading.description, heading.language))


def _heading(view: View, module: Module) -> Translation:
    own = (each for each in module.translations if not view.is_foreign(each.language))
    return next(own, Translation(view.ontology.languages[0], module.title, module.description))


def _module_pages(view: View, lists: "_Lists") -> Iterator[Page]:
    modules = sorted(view.ontology.modules, key=lambda module: (_heading(view, module).title.casefold(), module.name))
    cards = [
        (_module_path(each), _module_title(view, each), _module_description(view, each), len(each.terms))
        for each in modules
    ]
    yield Page(_MODULES, "modules.html", view.words["modules"], {"cards": cards}, Menu.TERMS, len(modules))
    for module in modules:
        heading = {"heading": _module_title(view, module)}
        page = Page(_module_path(module), "term-list.html", _heading(view, module).title, heading, parent=_MODULES)
        terms = [iri for iri in module.terms if iri in view.catalogue.terms]
        yield from lists.pages(page, terms, _module_description(view, module))


class _Lists:
    """A term's cells are made once, however many lists it is in."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._cells: dict[str, tuple[Markup, Markup]] = {}

    def pages(self, first: Page, terms: Iterable[str], intro: str = "") -> Iterator[Page]:
        """The list on the given page, and on more pages if it has thousands of terms."""
        view = self._view
        ordered = view.sorted(terms)
        parts = [ordered[at : at + _ROWS_ON_A_PAGE] for at in range(0, len(ordered) or 1, _ROWS_ON_A_PAGE)]
        paths = [first.path, *(first.path.replace(".html", f"/{at}.html") for at in range(2, len(parts) + 1))]
        spans = [f"{clipped(view.name(part[0]), 18)} – {clipped(view.name(part[-1]), 18)}" for part in parts if part]
        for path, part in zip(paths, parts, strict=True):
            kinds = {view.catalogue.kinds[iri] or "resource" for iri in part}
            values = {
                "heading": first.title,
                "intro": intro,
                "rows": [self._row(iri, len(kinds) > 1) for iri in part],
                "kinds": [(kind, name) for kind, name in view.kinds.items() if kind in kinds],
                "parts": list(zip(paths, spans, strict=True)) if len(parts) > 1 else [],
                **first.values,
            }
            if path == first.path:
                yield replace(first, values=values)
            else:
                yield Page(path, first.template, first.title, values, parent=first.parent or first.path)

    def _row(self, iri: str, with_kind: bool) -> Markup:
        view = self._view
        if iri not in self._cells:
            self._cells[iri] = view.entry(iri), self._summary(iri)
        entry, summary = self._cells[iri]
        if not with_kind:
            return Markup(f'<tr><td class="name">{entry}<td>{summary}')
        kind = view.catalogue.kinds[iri] or "resource"
        return Markup(f'<tr data-kind="{kind}"><td class="name">{entry}<td class="muted">{view.kind(iri)}<td>{summary}')

    def _summary(self, iri: str) -> Markup:
        view = self._view
        definition = view.definition(iri)
        summary = view.text(definition and definition._replace(text=clipped(definition.text, _DEFINITION_LENGTH)))
        if iri not in view.catalogue.deprecated:
            return summary
        instead = ", ".join(map(view.link, view.catalogue.terms[iri].replacements))
        advice = f" {view.say('use_instead')} {instead}" if instead else ""
        return Markup(f'<p><span class="tag warning">{view.say("deprecated")}</span>{advice}</p>{summary}')
