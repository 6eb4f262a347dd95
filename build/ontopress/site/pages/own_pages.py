"""What a project adds to its site: Markdown pages, the files that they link to, and a logo."""

import os
import re
from collections.abc import Collection, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from markdown import Markdown
from mkdocs.utils import meta

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.file_paths import path_from
from ontopress.formats.graph.iris import is_absolute
from ontopress.model.ontology import Ontology
from ontopress.model.terms import primary
from ontopress.project.project import Project
from ontopress.site.addresses import safe_name
from ontopress.site.catalogue.pictures import IMAGE_ENDINGS, LOGOS, header_pictures
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page
from ontopress.site.text.markdown_text import SiteMarkdown, term_or_iri

# What MkDocs turns on by itself, and bears on what is a link.
_EXTENSIONS = ("fenced_code", "tables")
_TRANSLATION = re.compile(r"(.+)\.([a-z]{2}(?:-[a-z0-9]+)*)", re.IGNORECASE)
_HEADING = re.compile(r"\s*(?:# +(.+?)[ #]*|(.+)\n=+ *)(?:\n|\Z)")


class OwnPage(NamedTuple):
    page: Page
    text: str
    extension: SiteMarkdown


class OwnPages:
    """`guide.fi.md` is the Finnish of `guide.md`. `files` gathers what is to be copied, by its path in the site."""

    def __init__(self, project: Project, ontology: Ontology) -> None:
        self._project, languages = project, ontology.languages
        self.files: dict[str, bytes] = {}
        self.pictures = {
            value: self._copy(file.resolve()) for value, file in header_pictures(project, ontology).items()
        }
        logos = (self.pictures[each] for each in ontology.header.values(*LOGOS) if each in self.pictures)
        self.logo = self._logo() or next(logos, "")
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

    def pages(self, view: View, generated: Collection[str]) -> Iterator[OwnPage]:
        """`generated` are the paths of the other pages, which these may link to."""
        first = view.ontology.languages[0]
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
            page = Page(path, "own-page.html", title, {"language": tag or first}, Menu.ABOUT)
            yield OwnPage(page, text, SiteMarkdown(partial(self._address, view, generated, source)))

    def _address(self, view: View, generated: Collection[str], source: Path, target: str) -> str | None:
        iri = view.ontology.prefixes.expand(target)
        is_mistyped = iri != target and view.ontology.owns(iri) and iri not in view.catalogue.paths
        if (iri or is_absolute(target)) and not is_mistyped:
            return term_or_iri(view, target, "../")
        name, mark, fragment = target.partition("#")
        if not name:
            return target
        file = Path(os.path.realpath(_target(source, name)))
        to_root = "../../" if view.folder else "../"
        if file in self._paths:
            address = f"../{self._paths[file]}"
        elif name in generated:
            address = f"../{name}"
        elif name in view.content.downloads:
            address = to_root + name
        elif _may_copy(self._project, source, file):
            address = to_root + self._copy(file)
        else:
            lines = read_text(source).splitlines()
            line = next((number for number, text in enumerate(lines, 1) if target in text), None)
            mend = "link to a file in the project, a page of the site such as classes.html, or a term by its CURIE"
            raise OntopressError(f'the link to "{target}" leads nowhere', Place.of(source, line), mend)
        return address + mark + fragment

    def _copy(self, file: Path) -> str:
        name = Path(path_from(self._project.root.resolve(), file)).with_suffix("").as_posix()
        ending = f".{safe_name(file.suffix[1:].lower())}" if file.suffix else ""
        path = f"files/{safe_name(name)}{ending}"
        self.files[path] = _read(file)
        return path

    def _logo(self) -> str:
        project, name = self._project, self._project.settings.site.logo
        if name is None:
            return ""
        file, place = project.root / name, project.place("site", "logo")
        if file.suffix.lower() not in IMAGE_ENDINGS:
            raise OntopressError(f'the logo "{name}" is not an image', place, f"use one of {', '.join(IMAGE_ENDINGS)}")
        if not file.is_file():
            raise OntopressError(f'there is no logo "{name}"', place, "give its path from the project's folder")
        path = f"assets/logo{file.suffix.lower()}"
        self.files[path] = _read(file)
        return path


def linked_files(project: Project, page: Path) -> list[Path]:
    """The pictures and other files that the site copies for a page."""
    targets: list[str] = []
    Markdown(extensions=[*_EXTENSIONS, SiteMarkdown(targets.append)]).convert(read_text(page))
    files = [_target(page, target.partition("#")[0]) for target in targets]
    return [file for file in files if _may_copy(project, page, file)]


def _target(page: Path, name: str) -> Path:
    return Path(os.path.normpath(page.parent / unquote(name).replace("\0", "")))


def _may_copy(project: Project, page: Path, file: Path) -> bool:
    folders = project.root.resolve(), page.parent.resolve()
    # Path.is_file would raise for a target that is too long to be a file's name.
    return os.path.isfile(file) and any(map(file.resolve().is_relative_to, folders))  # noqa: PTH113


def _read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise OntopressError(f"cannot read the file: {error.strerror}", Place.of(file)) from None
