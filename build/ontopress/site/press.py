"""Runs MkDocs in this process, with our theme and a plugin that supplies the pages."""

import logging
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from mkdocs.commands.build import build
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files, InclusionLevel

from ontopress.site.frame import Frame
from ontopress.site.page import Page

THEME = Path(__file__).with_name("theme")


def press(pages: Iterable[tuple[Frame, Page]], files: Mapping[str, bytes], folder: Path) -> None:
    """Writes the pages, the files and the theme's assets into the empty folder."""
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
        config.plugins["ontopress"] = _Ontology(pages, files)
        build(config)


class _Ontology(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    """Pages go straight to the theme: Markdown and MkDocs' own navigation would cost several times the rest."""

    def __init__(self, pages: Iterable[tuple[Frame, Page]], files: Mapping[str, bytes]) -> None:
        self._pages, self._files = pages, files

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        for path, content in self._files.items():
            files.append(File.generated(config, path, content=content, inclusion=InclusionLevel.INCLUDED))
        return files

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        self._environment = Environment(
            loader=env.loader,
            autoescape=True,
            auto_reload=False,
            trim_blocks=True,
            lstrip_blocks=True,
            undefined=StrictUndefined,
        )
        return self._environment

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        """One page at a time, so that a large site is never in memory whole."""
        made = set()
        for frame, page in self._pages:
            path = Path(config.site_dir, frame.view.folder + page.path)
            if (folder := path.parent) not in made:
                folder.mkdir(parents=True, exist_ok=True)
                made.add(folder)
            path.write_bytes(frame.render(page, self._environment).encode())


@contextmanager
def _silence() -> Iterator[None]:
    logger = logging.getLogger("mkdocs")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)
