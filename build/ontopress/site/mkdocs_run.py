"""Runs MkDocs in this process, with our theme and a plugin that supplies the pages."""

import logging
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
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
from mkdocs.utils.templates import TemplateContext

from ontopress.site.frame import Frame, finished
from ontopress.site.pages.own_pages import OwnPage
from ontopress.site.templates import ENVIRONMENT, THEME


class Site(NamedTuple):
    """`files` may grow while the `written` pages are read. `generate` writes all other pages into the folder."""

    written: Sequence[tuple[Frame, OwnPage]]
    files: Mapping[str, bytes]
    generate: Callable[[], None]


def run_mkdocs(site: Site, folder: Path) -> None:
    """Writes the site and the theme's assets into the empty folder."""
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
        config.plugins["ontopress"] = _Pages(site)
        build(config)


class _Pages(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    """The project's Markdown takes MkDocs' whole way. Generated pages go straight to the theme, many times faster."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._written = {
            frame.view.folder + own.page.path.removesuffix(".html") + ".md": (frame, own) for frame, own in site.written
        }

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        self._extensions = list(config.markdown_extensions)
        # MkDocs would copy a template that is not named .html.
        files = Files(file for file in files if file.src_uri.startswith("assets/"))
        for path in self._written:
            files.append(File.generated(config, path, content="", inclusion=InclusionLevel.INCLUDED))
        return files

    def on_page_markdown(self, markdown: str, /, *, page: MarkdownPage, config: MkDocsConfig, files: Files) -> str:
        _, own = self._written[page.file.src_uri]
        page.meta["template"] = own.page.template
        config["markdown_extensions"] = [*self._extensions, own.extension]
        return own.text

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        for path, content in self._site.files.items():
            files.append(File.generated(config, path, content=content, inclusion=InclusionLevel.INCLUDED))
        return ENVIRONMENT

    def on_page_context(
        self, context: TemplateContext, /, *, page: MarkdownPage, config: MkDocsConfig, nav: Navigation
    ) -> TemplateContext:
        frame, own = self._written[page.file.src_uri]
        return cast("TemplateContext", {**frame.context(own.page), "document": page})

    def on_post_page(self, output: str, /, *, page: MarkdownPage, config: MkDocsConfig) -> str:
        return finished(output, self._written[page.file.src_uri][1].page)

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        self._site.generate()


@contextmanager
def _silence() -> Iterator[None]:
    logger = logging.getLogger("mkdocs")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)
