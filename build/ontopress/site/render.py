"""Builds the site. page.py says how to add pages to it."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from ontopress.processes import side_by_side
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.content import SiteContent
from ontopress.site.diagrams.connections import Connections
from ontopress.site.frame import Frame
from ontopress.site.language_view import View
from ontopress.site.mkdocs_run import Site, run_mkdocs
from ontopress.site.page import DataFile, Page
from ontopress.site.pages import changelog, diagram_page, example_pages, known_issues, specification
from ontopress.site.pages.front.feed import feeds
from ontopress.site.pages.front.front_page import front_page
from ontopress.site.pages.front.sitemap import sitemaps
from ontopress.site.pages.front.term_anchors import anchor_files
from ontopress.site.pages.lists import crosswalk, index_pages
from ontopress.site.pages.lists.term_trees import tree_files
from ontopress.site.pages.own_pages import OwnPage, OwnPages
from ontopress.site.pages.profiles import profile_pages
from ontopress.site.pages.search_index import search_file
from ontopress.site.pages.terms.term_page import Printed, TermPages

_MAKERS = (crosswalk.pages, profile_pages.pages, example_pages.pages, changelog.pages, known_issues.pages)
# As many as processes.py runs processes.
_SHARES = 4


def render_site(content: SiteContent, folder: Path) -> None:
    """Fills the empty folder."""
    plan = _Plan(content)
    run_mkdocs(Site(plan.written, plan.own_pages.files, partial(plan.write, folder)), folder)


def page_preview(content: SiteContent) -> Callable[[str], bytes | None]:
    """Makes one generated page at a time, by its path in the site. Any other path gives None."""
    return _Plan(content).preview


class _Plan:
    """Knows which pages there are. What they hold is worked out only when they are written."""

    def __init__(self, content: SiteContent) -> None:
        self._catalogue = catalogue = Catalogue(content)
        self._connections = connections = Connections(catalogue)
        self._term_pages = TermPages(catalogue, connections)
        self.own_pages = OwnPages(content.project, content.ontology)
        self.written: list[tuple[Frame, OwnPage]] = []
        self._frames: list[Frame] = []
        self._pages: list[tuple[Frame, Page]] = []
        for view in (View(catalogue, language) for language in content.ontology.languages):
            pages = [
                front_page(view, connections, self.own_pages.pictures),
                specification.page(view, self._term_pages, self.own_pages.pictures),
                *index_pages.pages(view),
                *diagram_page.pages(view, connections),
                *(page for maker in _MAKERS for page in maker(view)),
            ]
            own = list(self.own_pages.pages(view, {*(page.path for page in pages), *catalogue.paths.values()}))
            self._frames.append(frame := Frame(view, [*pages, *(each.page for each in own)], self.own_pages.logo))
            self._pages += [(frame, page) for page in pages]
            self.written += [(frame, each) for each in own]

    def preview(self, path: str) -> bytes | None:
        for frame in self._frames:
            inner = path.removeprefix(frame.view.folder)
            # A term's long lists stand in a folder of its name.
            own = "/".join(inner.removesuffix(".html").split("/")[:2]) + ".html"
            term = next((iri for iri, each in self._catalogue.paths.items() if each == own), None)
            pages = [page for owner, page in self._pages if owner is frame]
            for page in self._term_pages.pages([frame], term)[0] if term else pages:
                if frame.view.folder + page.path == path:
                    return frame.render(page).encode()
        return None

    def write(self, folder: Path) -> None:
        writer = _Writer(folder)
        files = list(self._data_files())
        jobs = [partial(self._write_share, writer, number, files[number::_SHARES]) for number in range(_SHARES)]
        for printed in side_by_side(jobs):
            self._term_pages.printed |= printed
        # Last, since it repeats what the terms' pages have worked out.
        for frame, page in self._pages:
            if page.path == specification.PATH:
                writer.page(frame, page)

    def _data_files(self) -> Iterator[DataFile]:
        yield search_file(self._frames)
        yield from sitemaps(self._frames)
        yield from anchor_files(self._catalogue)
        for view in (frame.view for frame in self._frames):
            yield from (*tree_files(view), *feeds(view), *diagram_page.files(view, self._connections))

    def _write_share(self, writer: "_Writer", number: int, files: list[DataFile]) -> Printed:
        """One page at a time, so that a large site is never in memory whole."""
        # By template, so that each is compiled in one process only.
        templates = list(dict.fromkeys(page.template for _, page in self._pages if page.path != specification.PATH))
        for frame, page in self._pages:
            if page.template in templates[number::_SHARES]:
                writer.page(frame, page)
        for file in files:
            writer.file(file.path, file.make())
        for iri in list(self._catalogue.terms)[number::_SHARES]:
            for frame, pages in zip(self._frames, self._term_pages.pages(self._frames, iri), strict=True):
                for page in pages:
                    writer.page(frame, page)
        return self._term_pages.printed


class _Writer:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._folders: set[str] = set()

    def page(self, frame: Frame, page: Page) -> None:
        self.file(frame.view.folder + page.path, frame.render(page))

    def file(self, path: str, text: str) -> None:
        if (folder := path.rpartition("/")[0]) not in self._folders:
            (self._root / folder).mkdir(parents=True, exist_ok=True)
            self._folders.add(folder)
        (self._root / path).write_bytes(text.encode())
