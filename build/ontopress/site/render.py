"""Writes the site in our own theme. pages/all_pages.py lists its pages, and tells how to add one."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from markupsafe import Markup

from ontopress.processes import side_by_side
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.content import SiteContent
from ontopress.site.frame import Frame
from ontopress.site.html_theme import THEME, HtmlTheme
from ontopress.site.language_view import View
from ontopress.site.page_model import Page
from ontopress.site.pages import specification
from ontopress.site.pages.all_pages import data_makers, generated_pages
from ontopress.site.pages.search_engines import sitemaps
from ontopress.site.pages.term_page import Printed, TermPages

if TYPE_CHECKING:
    from ontopress.site.own_pages import OwnPages

# As many as processes.py runs processes.
_SHARES = 4


def render_site(content: SiteContent, folder: Path) -> None:
    """Fills the empty folder."""
    _Site(content).write(folder)


def page_preview(content: SiteContent, gone: Mapping[str, str] | None = None) -> Callable[[str], bytes | None]:
    """Makes one generated page or file of data at a time, by its path in the site. Any other path gives None.

    `gone` has the paths of terms that earlier sources had, each with the term that it has become, if any.
    """
    return partial(_Site(content).preview, gone or {})


class _Site:
    """Knows which pages there are. What they hold is worked out only when they are written."""

    def __init__(self, content: SiteContent) -> None:
        self._catalogue = catalogue = Catalogue(content)
        self._term_pages = catalogue.derived(TermPages)
        self._theme = HtmlTheme()
        self._own_pages = _own_pages(catalogue)
        self._frames: list[Frame] = []
        self._pages: list[tuple[Frame, Page]] = []
        for view in (View(catalogue, language) for language in content.ontology.languages):
            pages = generated_pages(view)
            own = self._own_pages.pages(view, pages) if self._own_pages else []
            self._frames.append(frame := Frame(view, [*pages, *own]))
            self._pages += [(frame, page) for page in pages]
        self._pages += [(self._frames[0], page) for page in sitemaps(self._frames)]
        self._data_makers = data_makers(self._frames)
        self._data_files = cache(lambda make: dict(make()))

    def preview(self, gone: Mapping[str, str], path: str) -> bytes | None:
        if path.startswith("assets/"):
            makers = () if (THEME / path).is_file() else self._data_makers
            return next((files[path]().encode() for files in map(self._data_files, makers) if path in files), None)
        for frame in self._frames:
            inner = path.removeprefix(frame.view.folder)
            # A term's long lists stand in a folder of its name.
            own = "/".join(inner.removesuffix(".html").split("/")[:2]) + ".html"
            term = next((iri for iri, each in self._catalogue.paths.items() if each == own), None)
            pages = [page for owner, page in self._pages if owner is frame]
            if not term and own in gone:
                successor = frame.view.page_link(gone[own]) if gone[own] in self._catalogue.paths else None
                pages = [Page(inner, "gone.html", frame.view.words["gone"], {"successor": successor})]
            for page in self._term_pages.pages([frame], term)[0].pages if term else pages:
                if frame.view.folder + page.path == path:
                    return self._theme.render(frame, page).encode()
        return None

    def write(self, folder: Path) -> None:
        # First, since MkDocs empties the folder.
        if self._own_pages:
            self._own_pages.write(self._frames, self._theme, folder)
        writer = _SiteWriter(folder, self._theme)
        assets = {f"assets/{file.name}": file.read_bytes() for file in (THEME / "assets").iterdir()}
        for path, content in (assets | self._catalogue.files.contents).items():
            writer.file(path, content)
        jobs = [partial(self._write_share, writer, number) for number in range(_SHARES)]
        for printed in side_by_side(jobs):
            self._term_pages.printed |= printed
        # Last, since it repeats what the terms' pages have worked out.
        for frame, page in self._pages:
            if page.path == specification.PATH:
                writer.page(frame, page)

    def _write_share(self, writer: "_SiteWriter", number: int) -> Printed:
        """One page at a time, so that a large site is never in memory whole."""
        for frame, page in self._share_of_pages(number):
            writer.page(frame, page)
        for file in (file for make in self._data_makers[number::_SHARES] for file in make()):
            writer.file(file.path, file.make().encode())
        printed: Printed = {}
        for iri in list(self._catalogue.terms)[number::_SHARES]:
            for frame, (pages, in_print) in zip(self._frames, self._term_pages.pages(self._frames, iri), strict=True):
                printed[frame.view.language, iri] = Markup(self._theme.draw(in_print))
                for page in pages:
                    writer.page(frame, page)
        return printed

    def _share_of_pages(self, number: int) -> Iterator[tuple[Frame, Page]]:
        """By template, so that each is compiled in one process only."""
        templates = list(dict.fromkeys(page.template for _, page in self._pages if page.path != specification.PATH))
        return ((frame, page) for frame, page in self._pages if page.template in templates[number::_SHARES])


def _own_pages(catalogue: Catalogue) -> "OwnPages | None":
    if not catalogue.content.project.settings.site.pages:
        return None
    # MkDocs is slow to import, and only these pages need it.
    from ontopress.site.own_pages import OwnPages

    return OwnPages(catalogue)


class _SiteWriter:
    def __init__(self, root: Path, theme: HtmlTheme) -> None:
        self._root, self._theme = root, theme
        self._folders: set[str] = set()

    def page(self, frame: Frame, page: Page) -> None:
        self.file(frame.view.folder + page.path, self._theme.render(frame, page).encode())

    def file(self, path: str, content: bytes) -> None:
        if (folder := path.rpartition("/")[0]) not in self._folders:
            (self._root / folder).mkdir(parents=True, exist_ok=True)
            self._folders.add(folder)
        (self._root / path).write_bytes(content)
