"""What surrounds every page of one language: the navigation, the other versions, the notice and the credits."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.model.history import Edition
from ontopress.model.ontology import Import
from ontopress.model.terms import primary
from ontopress.project.settings import UpstreamSettings
from ontopress.site.addresses import is_web_address
from ontopress.site.content import PublishedVersion, WebRoot
from ontopress.site.language_view import View, clipped, licence_name
from ontopress.site.page_model import (
    Content,
    Link,
    Menu,
    Page,
    Paragraph,
    Styled,
    joined,
)
from ontopress.site.text.interface import language_name
from ontopress.site.text.prose import plain, prose

FEED = "feed.xml"
_DESCRIPTION_LENGTH = 200
_IN_EVERY_VERSION = ("changelog.html", "specification.html")


class VersionLink(NamedTuple):
    """With `is_to_same_page`, the path of the reader's page follows `target`. `lacks_term` is true where the page's
    term is not in that version."""

    version: str
    date: str
    target: str
    is_to_same_page: bool = False
    is_current: bool = False
    is_latest: bool = False
    lacks_term: bool = False


class Versions(NamedTuple):
    """`latest` is set only on the pages of another version, and `is_preview` if that is a later one."""

    links: tuple[VersionLink, ...]
    latest: VersionLink | None = None
    is_preview: bool = False
    is_of_term: bool = False


class Frame:
    """The templates know it as `site`. `pages` are all but those of the terms."""

    def __init__(self, view: View, pages: Sequence[Page]) -> None:
        self.view, self.pages, self.file = view, pages, view.file
        self.name, self.title, self.heading = (
            view.ontology.name,
            view.ontology_title.text,
            view.text(view.ontology_title),
        )
        self.edition, self.logo = view.content.edition, view.catalogue.files.logo
        self.language, self.interface_language = view.language, view.interface_language
        self.is_translated = not view.is_foreign(view.interface_language)
        self.languages = [
            (each, language_name(each), view.file(view.folder_of(each))) for each in view.ontology.languages
        ]
        self.entries = {page.path: page for page in pages if page.menu}
        self.groups = {menu: [page for page in pages if page.menu is menu] for menu in Menu}
        self.notice, self.credits = notice(view), credit_lines(view)
        self.uses_mkdocs = bool(view.content.project.settings.site.pages)
        self.feed = FEED if view.content.dated_releases else ""
        self._versions: dict[tuple[bool, tuple[str | None, ...]], Versions] = {}

    @cached_property
    def mentions(self) -> Mapping[str, list[Link]]:
        """By term, the links to the pages that mention it."""
        found: defaultdict[str, list[Link]] = defaultdict(list)
        for page in self.pages:
            for iri in dict.fromkeys(page.mentions):
                found[iri].append(Link(page.title, page.path))
        return dict(found)

    def description(self, page: Page) -> str:
        return clipped(page.description or f"{page.title}. {self._description}", _DESCRIPTION_LENGTH)

    @cached_property
    def _description(self) -> str:
        text = self.view.pick(self.view.ontology.descriptions) or self.view.ontology_title
        return clipped(plain(self.view, text), _DESCRIPTION_LENGTH)

    def canonical(self, path: str) -> str:
        """Where the site's address is not known, a page can still name itself, without query or anchor."""
        if address := self.view.content.address:
            return address + self.view.folder + ("" if path == "index.html" else path)
        return path.rpartition("/")[2]

    def versions(self, page: Page) -> Versions:
        """The links are relative within a web root, and otherwise by version IRI."""
        if (root := self.view.content.web_root) is None:
            return self._versions_by_iri
        if page.term:
            paths = [each.pages.get(page.term) for each in root.versions]
        else:
            paths = [page.path if page.path in _IN_EVERY_VERSION else "index.html"] * len(root.versions)
        # Most terms have one path in all versions, so most pages share their links.
        key = bool(page.term), tuple("" if path == page.path else path for path in paths)
        if key not in self._versions:
            self._versions[key] = self._versions_in(root, *key)
        return self._versions[key]

    def _versions_in(self, root: WebRoot, is_of_term: bool, paths: tuple[str | None, ...]) -> Versions:
        """A path is empty for the reader's own page, and None where the version lacks it."""
        links, latest, is_preview = [], None, False
        for each, path in zip(root.versions, paths, strict=True):
            is_current, is_latest = each.version == self.edition.version, each.version == root.latest
            target = "" if is_current else page_in(self.view, each, "index.html" if path is None else path)
            date, is_same = each.entry.edition.date, is_current or path == ""
            links.append(link := VersionLink(each.version, date, target, is_same, is_current, is_latest, path is None))
            if is_latest and not is_current:
                top = each._replace(folder="")
                latest = link._replace(target=page_in(self.view, top, "changelog.html" if path is None else path))
                is_preview = any(later.is_current for later in links)
        return Versions(tuple(links), latest, is_preview, is_of_term)

    @cached_property
    def _versions_by_iri(self) -> Versions:
        content, current = self.view.content, self.edition
        earlier = [each.edition for each in content.changelog if each.edition.version != current.version]
        if not earlier and current.prior_version:
            earlier = [Edition(current.prior_version, current.prior_iri)]
        links = [VersionLink(current.version, current.date, "", is_to_same_page=True, is_current=True)]
        links += [
            VersionLink(each.version, each.date, each.version_iri)
            for each in earlier
            if is_web_address(each.version_iri)
        ]
        if is_web_address(url := content.project.settings.release.url or ""):
            links.insert(0, VersionLink(self.view.words["latest_version"], "", url))
        return Versions(tuple(links))


def folder_of(view: View, version: PublishedVersion) -> str:
    """The way to another version's folder in the web root."""
    root = view.content.web_root
    return view.file((root.way_up if root else "") + (f"{version.folder}/" if version.folder else ""))


def page_in(view: View, version: PublishedVersion, path: str) -> str:
    """The way to a page of another version, in the reader's language if that version has it."""
    first, *_ = version.languages
    alike = [each for each in version.languages if primary(each) == primary(view.language)]
    language = view.language if view.language in alike else next(iter(alike), first)
    return folder_of(view, version) + ("" if language == first else f"{language}/") + path


def notice(view: View) -> Content:
    stated = view.content.project_today.settings.site.notice or {}
    texts = {view.ontology.languages[0]: stated} if isinstance(stated, str) else stated
    chosen = view.pick([Literal(text, language.lower()) for language, text in texts.items()])
    return prose(view, chosen) if chosen else ""


def credit_lines(view: View) -> list[str]:
    """For every page."""
    pins = [_pin_credit(each.pin) for each in view.content.upstream.vocabularies]
    return [*pins, *map(_import_credit, view.ontology.imports)]


def credit_note(view: View, iris: Iterable[str]) -> Content:
    """Names the pinned vocabularies whose words are shown for the IRIs."""
    pins = [pin for iri in iris if view.is_cached(iri) and (pin := view.content.upstream.pin_for(iri))]
    names = "; ".join(sorted(set(map(_pin_credit, pins))))
    return Paragraph(f"{view.words['credit']} {names}.", "muted credit") if pins else ""


def pin_entry(pin: UpstreamSettings) -> Content:
    return _entry(f"{pin.name} {pin.version}".strip(), [pin.credit])


def import_entry(view: View, imported: Import) -> Content:
    name = f"{imported.title} {imported.version}".strip(), " ", view.outward(imported.iri, imported.iri)
    licence = imported.licence
    terms = view.outward(licence, licence_name(licence) or licence) if is_web_address(licence) else licence
    return _entry(name, [*imported.creators, terms])


def _entry(name: Content, credit: list[Content]) -> Content:
    said = joined(", ", filter(None, credit))
    return (name, " ", Styled(("(", said, ")"), "muted")) if said else name


def _pin_credit(pin: UpstreamSettings) -> str:
    return f"{pin.name} {pin.version}".strip() + (f" ({pin.credit})" if pin.credit else "")


def _import_credit(imported: Import) -> str:
    licence = licence_name(imported.licence) or imported.licence
    return f"{imported.title or imported.iri} {imported.version}".strip() + (f" ({licence})" if licence else "")
