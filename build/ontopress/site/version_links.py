"""The ways from a page to the other versions: relative within a web root, and otherwise by version IRI."""

from functools import cached_property
from typing import NamedTuple

from markupsafe import Markup, escape

from ontopress.model.history import Edition
from ontopress.model.terms import primary
from ontopress.site.content import PublishedVersion, WebRoot
from ontopress.site.language_view import HERE, View, is_web_address
from ontopress.site.page import Page

_IN_EVERY_VERSION = ("changelog.html", "specification.html")


class VersionLink(NamedTuple):
    """`lacks_term` is true where the page's term is not in that version."""

    version: str
    date: str
    href: Markup
    is_current: bool = False
    is_latest: bool = False
    lacks_term: bool = False


class Versions(NamedTuple):
    """`latest` is set only on the pages of another version, and `is_preview` if that is a later one."""

    links: tuple[VersionLink, ...]
    latest: VersionLink | None = None
    is_preview: bool = False
    is_of_term: bool = False


class VersionLinks:
    def __init__(self, view: View) -> None:
        self._view = view
        self._known: dict[tuple[bool, tuple[str | None, ...]], Versions] = {}

    def of(self, page: Page) -> Versions:
        if (root := self._view.content.web_root) is None:
            return self._by_iri
        if page.term:
            paths = [each.pages.get(page.term) for each in root.versions]
        else:
            paths = [page.path if page.path in _IN_EVERY_VERSION else "index.html"] * len(root.versions)
        # Most terms have one path in all versions, so most pages share their links.
        key = bool(page.term), tuple(HERE if path == page.path else path for path in paths)
        if key not in self._known:
            self._known[key] = self._in_web_root(root, *key)
        return self._known[key]

    def _in_web_root(self, root: WebRoot, is_of_term: bool, paths: tuple[str | None, ...]) -> Versions:
        view, current = self._view, self._view.content.edition.version
        links, latest, is_preview = [], None, False
        for each, path in zip(root.versions, paths, strict=True):
            is_current, is_latest = each.version == current, each.version == root.latest
            href = view.href("") + Markup(HERE) if is_current else page_in(view, each, path or "index.html")
            links.append(
                link := VersionLink(each.version, each.entry.edition.date, href, is_current, is_latest, not path)
            )
            if is_latest and not is_current:
                latest = link._replace(href=page_in(view, each._replace(folder=""), path or "changelog.html"))
                is_preview = any(later.is_current for later in links)
        return Versions(tuple(links), latest, is_preview, is_of_term)

    @cached_property
    def _by_iri(self) -> Versions:
        content = self._view.content
        current = content.edition
        earlier = [each.edition for each in content.changelog if each.edition.version != current.version]
        if not earlier and current.prior_version:
            earlier = [Edition(current.prior_version, current.prior_iri)]
        links = [VersionLink(current.version, current.date, self._view.href("") + Markup(HERE), is_current=True)]
        links += [
            VersionLink(each.version, each.date, escape(each.version_iri))
            for each in earlier
            if is_web_address(each.version_iri)
        ]
        if is_web_address(url := content.project.settings.release.url or ""):
            links.insert(0, VersionLink(self._view.words["latest_version"], "", escape(url)))
        return Versions(tuple(links))


def folder_of(view: View, version: PublishedVersion) -> Markup:
    """The address of another version's folder in the web root."""
    own = view.content.web_root.folder if view.content.web_root else ""
    return view.file("../" * (own.count("/") + bool(own)) + (f"{version.folder}/" if version.folder else ""))


def page_in(view: View, version: PublishedVersion, path: str) -> Markup:
    """The address of a page of another version, in the reader's language if that version has it."""
    first, *_ = version.languages
    alike = [each for each in version.languages if primary(each) == primary(view.language)]
    language = view.language if view.language in alike else next(iter(alike), first)
    return folder_of(view, version) + ("" if language == first else f"{language}/") + Markup(path)
