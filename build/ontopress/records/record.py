"""A file of instance data."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import quote

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Node, Resource, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import read_file

_ENDINGS = (".ttl", ".nt", ".rdf", ".xml", ".owl", ".jsonld", ".json")
# Relative IRIs need some base. This one names no folder of the machine.
_STAND_IN_BASE = "file:///"
_LINKS_NAMED = 3


class Record:
    def __init__(self, path: Path, prefixes: Prefixes, base: str | None = None) -> None:
        stand_in = _STAND_IN_BASE + quote(path.name, errors="surrogateescape")
        document = read_file(path, stand_in if base is None else base, prefixes.namespaces)
        self.graph, self.file = document.graph, Place.of(path)
        self.prefixes = Prefixes(prefixes.namespaces, document.prefixes)
        self._types: dict[Node, list[str]] = {}
        self.class_uses: list[tuple[str, Triple]] = []
        for triple in self.graph.using(RDF.type):
            if isinstance(triple[2], str):
                self._types.setdefault(triple[0], []).append(triple[2])
                self.class_uses.append((triple[2], triple))

    @property
    def terms(self) -> set[str]:
        """The classes and properties that the record uses."""
        return {*self.graph.predicates, *(iri for iri, _ in self.class_uses)}

    def types(self, node: Node) -> Sequence[str]:
        return self._types.get(node, ())

    def place(self, triple: Triple) -> Place:
        return self.graph.place(triple) or self.file

    def name(self, resource: Resource) -> str:
        """An unnamed resource is told by the way to it: "the ex:agent of the ex:contribution of ex:book"."""
        way = ""
        for _ in range(_LINKS_NAMED):
            if isinstance(resource, Blank) and (links := self.graph.pointing_to(resource)):
                resource, predicate, _value = min(links, key=lambda link: (isinstance(link[0], Blank), link[1]))
                way += f"the {self.prefixes.curie(predicate)} of "
        if isinstance(resource, str):
            return way + self.prefixes.curie(resource).replace(f"<{_STAND_IN_BASE}", "<")
        return f"{way}an unnamed {next(map(self.prefixes.curie, self.types(resource)), 'resource')}"


def record_files(path: Path) -> list[Path]:
    """A file itself, or the RDF files in a folder and below it."""
    if not path.is_dir():
        return [path]
    if not (files := list(_files_under(path))):
        raise OntopressError("this folder holds no record", Place.of(path), f"records end in {', '.join(_ENDINGS)}")
    return files


def _files_under(folder: Path) -> Iterator[Path]:
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError:
        # Reading it as a file fails too, and so it is reported.
        yield folder
        return
    for entry in entries:
        if not entry.is_dir():
            yield from [entry] * (entry.suffix.lower() in _ENDINGS)
        elif not entry.is_symlink():
            yield from _files_under(entry)
