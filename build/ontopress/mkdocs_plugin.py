"""The MkDocs plugin: `plugins: [ontopress]` adds an ontology's pages to a site, and lets its prose link to terms."""

import re
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.inlinepatterns import InlineProcessor
from markdown.treeprocessors import Treeprocessor
from markdown.util import AtomicString
from mkdocs.config import config_options
from mkdocs.config.base import Config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority, get_plugin_logger
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph import Literal
from ontopress.model.habits import term_in
from ontopress.model.terms import primary
from ontopress.pipeline.building.examine import examine
from ontopress.pipeline.building.watch import unwritten_content, watched_files
from ontopress.project.project import open_project
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.language_view import View
from ontopress.site.markdown_theme import EXTENSIONS, STYLE_SHEET, MarkdownSite, markdown_path

_LOG = get_plugin_logger("ontopress")
# Of the site's own extensions, these give the generated pages its look. Others might read a term's text as markup.
_KEPT_EXTENSIONS = re.compile(
    r"(markdown\.extensions\.)?(toc|tables|fenced_code|codehilite)|pymdownx\.(highlight|superfences)"
)
_CURIE = r"([A-Za-z][\w.-]*)?:(?!//)[^\s\[\]]+"
# What looks like a CURIE, but is an address.
_SCHEMES = re.compile("about|callto|data|doi|file|geo|javascript|magnet|mailto|matrix|news|sip|sms|tel|urn|xmpp", re.I)
_UNSEARCHED = re.compile(r"<(figure|aside)\b.*?</\1>", re.DOTALL)


class PluginSettings(Config):  # type: ignore[no-untyped-call]
    project = config_options.FilesystemObject(exists=True)
    path = config_options.Type(str, default="terms")
    title = config_options.Optional(config_options.Type(str))
    language = config_options.Optional(config_options.Type(str))


class OntopressPlugin(BasePlugin[PluginSettings]):  # type: ignore[no-untyped-call]
    def on_config(self, config: MkDocsConfig) -> None:
        self._folder = self.config.path.replace("\\", "/").strip("/") + "/"
        if not all(re.fullmatch(r"\w[\w.-]*", name) for name in self._folder[:-1].split("/")):
            raise PluginError(f'ontopress: path "{self.config.path}" is not a folder within the site, such as "terms"')
        self._links = _TermLinks(self._folder)
        config.markdown_extensions.append(_TermLinkExtension(self._links))  # type: ignore[arg-type]
        config.extra_css.append(self._folder + STYLE_SHEET.name)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        try:
            site = self._site(config)
            texts = {self._folder + path: text for path, text in site.files()}
        except OntopressError as error:
            raise PluginError(f"ontopress: {error}") from None
        self._links.view, self._generated = site.view, set[str]()
        listed = {self._folder + path for _, path in site.menu}
        for path, text in (texts | {self._folder + STYLE_SHEET.name: STYLE_SHEET.read_text("utf-8")}).items():
            # A page of the site's own, such as terms/index.md, takes the place of ours.
            if files.get_file_from_path(path) is None:
                inclusion = InclusionLevel.INCLUDED if path in listed else InclusionLevel.NOT_IN_NAV
                files.append(File.generated(config, path, content=text, inclusion=inclusion))
                self._generated.add(path)
        if config.nav is not None:
            entries = [{title: self._folder + path} for title, path in site.menu]
            if not _place_in(config.nav, self._folder, entries):
                config.nav.append({self.config.title or site.view.words["menu_terms"]: entries})

    def _site(self, config: MkDocsConfig) -> MarkdownSite:
        given = Path(self.config.project)
        is_source = given.is_file() and given.suffix != ".toml"
        project = open_project(files=[given]) if is_source else open_project(given)
        examination = examine(project)
        self._watched = watched_files(project, examination.ontology)
        if examination.report.fails("error"):
            _LOG.info("the ontology has errors, which `ontopress check` lists")
        languages = examination.ontology.languages
        if (asked := self.config.language) and asked.lower() not in languages:
            raise PluginError(f'ontopress: the project has no language "{asked}", only {", ".join(languages)}')
        of_theme = primary(str(config.theme.get("language") or config.theme.locale).replace("_", "-").lower())
        language = (
            asked.lower() if asked else next((each for each in languages if primary(each) == of_theme), languages[0])
        )
        return MarkdownSite(Catalogue(unwritten_content(examination)), language, config.use_directory_urls)

    @event_priority(-100)
    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        self._links.page, self._extensions = page.file.src_uri, config.markdown_extensions
        if page.file.src_uri in self._generated:
            kept = [each for each in self._extensions if isinstance(each, str) and _KEPT_EXTENSIONS.fullmatch(each)]
            config["markdown_extensions"] = [*kept, *EXTENSIONS]

    @event_priority(100)
    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        config["markdown_extensions"] = self._extensions
        return f'<div class="ontopress">{html}</div>' if page.file.src_uri in self._generated else html

    @event_priority(100)
    def _before_search(self, context: object, /, *, page: Page, config: MkDocsConfig, nav: object) -> None:
        """A search plugin reads the page now. Each list and table repeats other terms, and would bury their pages."""
        self._content = page.content or ""
        if page.file.src_uri in self._generated and (end := page.meta.get("searched_until")):
            page.content = _UNSEARCHED.sub("", re.split(end, self._content, maxsplit=1)[0])

    @event_priority(-100)
    def _after_search(self, context: object, /, *, page: Page, config: MkDocsConfig, nav: object) -> None:
        page.content = self._content

    on_page_context = CombinedEvent(_before_search, _after_search)

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: object) -> None:
        # By their folders, since an editor may save by replacing a file, and a new module may appear.
        for folder in sorted({path.parent for path in self._watched if path.parent.is_dir()}):
            server.watch(str(folder), recursive=False)


def _place_in(nav: list[Any], folder: str, entries: list[dict[str, str]]) -> bool:
    """Puts the entries where the navigation names the folder. False if it names neither that nor a page in it."""
    is_named = False
    for at, item in enumerate(nav):
        title, target = next(iter(item.items())) if isinstance(item, dict) and item else (None, item)
        if isinstance(target, list):
            is_named |= _place_in(target, folder, entries)
        elif isinstance(target, str) and f"{target.strip('/')}/" == folder:
            nav[at], is_named = {title or folder[:-1].capitalize(): entries}, True
        else:
            is_named |= isinstance(target, str) and target.startswith(folder)
    return is_named


class _TermLinks(Treeprocessor):
    """Turns the CURIE in a link into the file of its term. `page` is the one that is being read."""

    view: View
    page: str

    def __init__(self, folder: str) -> None:
        super().__init__()
        self._folder = folder

    def run(self, root: Element) -> None:
        for link in root.iter("a"):
            target = link.get("href", "")
            if not (curie := re.fullmatch(_CURIE, target)) or _SCHEMES.fullmatch(curie[1] or ""):
                continue
            if iri := self.term(target):
                path = self.view.catalogue.paths.get(iri)
                link.set("href", get_relative_url(self._folder + markdown_path(path), self.page) if path else iri)
                if not link.text and not len(link):
                    link.text = AtomicString(self.view.name(iri).replace("&", "&amp;"))
            else:
                meant = nearest(target, map(self.view.curie, self.view.catalogue.terms))
                mend = f"did you mean {meant}?" if meant else "write the whole address of an outside term"
                _LOG.warning(f"{self.page} links to {target}, which is no term that the ontology knows; {mend}")
                link.tag, link.attrib = "span", {}

    def term(self, curie: str) -> str | None:
        view = self.view
        meanings = filter(None, [view.ontology.prefixes.expand(curie), term_in(Literal(curie))])
        is_used = view.ontology.graph.iris.__contains__
        return next(
            (
                iri
                for iri in meanings
                if iri in view.catalogue.paths or view.is_cached(iri) or (is_used(iri) and not view.ontology.owns(iri))
            ),
            None,
        )


class _TermReference(InlineProcessor):
    """`[a work][ex:Work]` and `[ex:Work][]`, as mkdocstrings writes its cross-references."""

    def __init__(self, links: _TermLinks) -> None:
        super().__init__(rf"\[([^\[\]]*)\]\[({_CURIE})?\]")
        self._links = links

    def handleMatch(self, match: re.Match[str], data: str) -> tuple[Element | None, int | None, int | None]:  # type: ignore[override]  # noqa: N802
        target = match[2] or match[1]
        is_ours = re.fullmatch(_CURIE, target) and (
            target.partition(":")[0] in self._links.view.ontology.prefixes.namespaces or self._links.term(target)
        )
        if not is_ours:
            return None, None, None
        link = Element("a", href=target)
        link.text = match[1]
        return link, match.start(), match.end()


class _TermLinkExtension(Extension):
    def __init__(self, links: _TermLinks) -> None:
        super().__init__()
        self._links = links

    def extendMarkdown(self, md: Markdown) -> None:  # noqa: N802
        # After the references that a page defines itself, and before MkDocs looks at the links.
        md.inlinePatterns.register(_TermReference(self._links), f"ontopress-{id(self)}", 169)
        md.treeprocessors.register(self._links, f"ontopress-{id(self)}", 3)
