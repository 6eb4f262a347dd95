"""The files of a project that its site shows: the logo, the header's images, and what its own pages link to."""

import os
from pathlib import Path
from urllib.parse import unquote

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.file_paths import path_from
from ontopress.formats.graph import Literal, Node
from ontopress.model.habits import FOAF, schema
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.site.addresses import safe_name
from ontopress.site.text.safe_markdown import SiteMarkdown, to_html

LOGOS = (*schema("logo"), FOAF.logo)
IMAGES = (*schema("image"), FOAF.depiction, FOAF.img)
IMAGE_ENDINGS = (".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp")


class ProjectFiles:
    """`contents` gathers what is to be copied, by its path in the site. `pictures` are by the header's value."""

    def __init__(self, project: Project, ontology: Ontology) -> None:
        self._project = project
        self.contents: dict[str, bytes] = {}
        self.pictures = {value: self.copy(file.resolve()) for value, file in header_pictures(project, ontology).items()}
        logos = (self.pictures[each] for each in ontology.header.values(*LOGOS) if each in self.pictures)
        self.logo = self._logo() or next(logos, "")

    def copy(self, file: Path) -> str:
        name = Path(path_from(self._project.root.resolve(), file)).with_suffix("").as_posix()
        ending = f".{safe_name(file.suffix[1:].lower())}" if file.suffix else ""
        path = f"files/{safe_name(name)}{ending}"
        self.contents[path] = _read(file)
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
        self.contents[path] = _read(file)
        return path


def header_pictures(project: Project, ontology: Ontology) -> dict[Node, Path]:
    """By the header's value: a path from the project's folder, or an address under `[release] url`."""
    url, root = project.settings.release.url or "", project.root.resolve()
    found: dict[Node, Path] = {}
    for predicate in (*LOGOS, *IMAGES):
        for value in ontology.graph.objects(ontology.iri, predicate):
            name = value.text if isinstance(value, Literal) else value if isinstance(value, str) else ""
            file = Path(os.path.normpath(project.root / unquote(name.removeprefix(url).removeprefix("/"))))
            # Path.is_file would raise for a text that is too long to be a file's name.
            is_image = file.suffix.lower() in IMAGE_ENDINGS and os.path.isfile(file)  # noqa: PTH113
            if is_image and file.resolve().is_relative_to(root):
                found[value] = file
    return found


def linked_files(project: Project, page: Path) -> list[Path]:
    """The pictures and other files that the site copies for a page."""
    targets: list[str] = []
    to_html(read_text(page), SiteMarkdown(targets.append))
    files = [link_target(page, target.partition("#")[0]) for target in targets]
    return [file for file in files if may_copy(project, page, file)]


def link_target(page: Path, name: str) -> Path:
    return Path(os.path.normpath(page.parent / unquote(name).replace("\0", "")))


def may_copy(project: Project, page: Path, file: Path) -> bool:
    folders = project.root.resolve(), page.parent.resolve()
    # Path.is_file would raise for a target that is too long to be a file's name.
    return os.path.isfile(file) and any(map(file.resolve().is_relative_to, folders))  # noqa: PTH113


def _read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise OntopressError(f"cannot read the file: {error.strerror}", Place.of(file)) from None
