"""The logo and the images that the ontology's header names, where they are files of the project."""

import os
from pathlib import Path
from urllib.parse import unquote

from ontopress.formats.graph import Literal, Node
from ontopress.model.habits import FOAF, schema
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project

LOGOS = (*schema("logo"), FOAF.logo)
IMAGES = (*schema("image"), FOAF.depiction, FOAF.img)
IMAGE_ENDINGS = (".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp")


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
