"""The project's own Markdown pages, which MkDocs renders in this process with our theme."""

import logging
import os
import re
import tempfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple, cast

from jinja2 import Environment
from mkdocs.commands.build import build
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page as MarkdownPage
from mkdocs.utils import meta
from mkdocs.utils.templates import TemplateContext

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.graph.iris import is_absolute
from ontopress.model.terms import primary
from ontopress.site.addresses import safe_name
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.frame import Frame
from ontopress.site.html_theme import ENVIRONMENT, THEME, HtmlTheme, finished
from ontopress.site.language_view import View
from ontopress.site.page_model import Menu, Page
from ontopress.site.project_files import link_target, may_copy
from ontopress.site.text.prose import term_or_iri
from ontopress.site.text.safe_markdown import SiteMarkdown

_TRANSLATION = re.compile(r"(.+)\.([a-z]{2}(?:-[a-z0-9]+)*)", re.IGNORECASE)
_HEADING = re.compile(r"\s*(?:# +(.+?)[ #]*|(.+)\n=+ *)(?:\n|\Z)")


class _OwnPage(NamedTuple):
    language: str
    page: Page
    text: str
    extension: SiteMarkdown


class OwnPages:
    """`guide.fi.md` is the Finnish of `guide.md`."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._project = project = catalogue.content.project
        languages = catalogue.ontology.languages
        self._written: dict[str, _OwnPage] = {}
        self._paths: dict[Path, str] = {}
        self._translations: dict[str, dict[str, Path]] = {}
        for source in project.files(project.settings.site.pages, "site", "pages", only=(".md",)):
            stem, _, tag = source.stem.rpartition(".")
            if not (stem and (tag.lower() in languages or _TRANSLATION.fullmatch(source.stem))):
                stem, tag = source.stem, ""
            path = self._paths[source.resolve()] = f"page/{safe_name(stem)}.html"
            if (other := self._translations.setdefault(path, {}).setdefault(tag.lower(), source)) != source:
                cause = f"{project.relative(source)} and {project.relative(other)} would be the same page"
                raise OntopressError(cause, project.place("site", "pages"), "rename one of them")

    def pages(self, view: View, generated: Sequence[Page]) -> Iterator[Page]:
        """They may link to the `generated` ones."""
        first, others = view.ontology.languages[0], {*(page.path for page in generated), *view.catalogue.paths.values()}
        for path, translations in self._translations.items():
            wanted = (view.language, primary(view.language), "", first, *translations)
            tag = next(each for each in wanted if each in translations)
            source = translations[tag]
            text = read_text(source).replace("\r\n", "\n")
            # Without the dashes, MkDocs would take a first line with a colon for metadata.
            text, front_matter = meta.get_data(text) if text.startswith("---") else (text, {})
            if heading := _HEADING.match(text):
                text = text[heading.end() :]
            title = str(front_matter.get("title") or (heading and (heading[1] or heading[2])) or source.stem)
            values = {"language": tag or first, "heading": view.marked(title, tag or first)}
            page = Page(path, "own-page.html", title, values, Menu.ABOUT)
            extension = SiteMarkdown(partial(self._address, view, others, source))
            self._written[f"{view.folder}{path.removesuffix('.html')}.md"] = _OwnPage(
                view.language, page, text, extension
            )
            yield page

    def write(self, frames: Sequence[Frame], theme: HtmlTheme, folder: Path) -> None:
        """Empties the folder first."""
        _run_mkdocs(_OwnPagesPlugin(self._written, frames, theme), folder)

    def _address(self, view: View, generated: Collection[str], source: Path, target: str) -> str | None:
        iri = view.ontology.prefixes.expand(target)
        is_mistyped = iri != target and view.ontology.owns(iri) and iri not in view.catalogue.paths
        if (iri or is_absolute(target)) and not is_mistyped:
            return term_or_iri(view, target, "../")
        name, mark, fragment = target.partition("#")
        if not name:
            return target
        file = Path(os.path.realpath(link_target(source, name)))
        to_root = "../../" if view.folder else "../"
        if file in self._paths:
            address = f"../{self._paths[file]}"
        elif name in generated:
            address = f"../{name}"
        elif name in view.content.downloads:
            address = to_root + name
        elif may_copy(self._project, source, file):
            address = to_root + view.catalogue.files.copy(file)
        else:
            lines = read_text(source).splitlines()
            line = next((number for number, text in enumerate(lines, 1) if target in text), None)
            mend = "link to a file in the project, a page of the site such as classes.html, or a term by its CURIE"
            raise OntopressError(f'the link to "{target}" leads nowhere', Place.of(source, line), mend)
        return address + mark + fragment


def _run_mkdocs(plugin: "_OwnPagesPlugin", folder: Path) -> None:
    with tempfile.TemporaryDirectory() as empty, _silence():
        config = MkDocsConfig(config_file_path=str(Path(empty, "mkdocs.yml")))
        config.load_dict(
            {
                "site_name": "ontopress",
                "docs_dir": tempfile.mkdtemp(dir=empty),
                "site_dir": str(folder.absolute()),
                "theme": {"name": None, "custom_dir": str(THEME)},
                "use_directory_urls": False,
                "plugins": [],
            }
        )
        errors, _ = config.validate()
        if errors:
            raise errors[0][1]
        # MkDocs' own templates are a sitemap, which carries the day of the build.
        config.theme.dirs, config.theme.static_templates = [str(THEME)], set()
        config.plugins["ontopress"] = plugin
        build(config)


class _OwnPagesPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    def __init__(self, written: Mapping[str, _OwnPage], frames: Sequence[Frame], theme: HtmlTheme) -> None:
        self._written, self._theme = written, theme
        self._frames = {frame.language: frame for frame in frames}

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        self._extensions = list(config.markdown_extensions)
        return Files(
            File.generated(config, path, content="", inclusion=InclusionLevel.INCLUDED) for path in self._written
        )

    def on_page_markdown(self, markdown: str, /, *, page: MarkdownPage, config: MkDocsConfig, files: Files) -> str:
        own = self._written[page.file.src_uri]
        page.meta["template"] = own.page.template
        config["markdown_extensions"] = [*self._extensions, own.extension]
        return own.text

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        return ENVIRONMENT

    def on_page_context(
        self, context: TemplateContext, /, *, page: MarkdownPage, config: MkDocsConfig, nav: Navigation
    ) -> TemplateContext:
        own = self._written[page.file.src_uri]
        return cast("TemplateContext", {**self._theme.context(self._frames[own.language], own.page), "document": page})

    def on_post_page(self, output: str, /, *, page: MarkdownPage, config: MkDocsConfig) -> str:
        return finished(output, self._written[page.file.src_uri].page)


@contextmanager
def _silence() -> Iterator[None]:
    logger = logging.getLogger("mkdocs")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)
