"""A file on its way to being pinned: getting it, cutting an extract from it, where it is put, and its entry in the
project file."""

import re
from collections.abc import Callable, Iterable, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import urldefrag

import msgspec
import tomlkit
from tomlkit.items import AoT

from ontopress.cache import checksum
from ontopress.editing.file_changes import FileChanges
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_bytes, read_content
from ontopress.formats.file_paths import name_fault
from ontopress.formats.graph import Blank, Graph, Triple
from ontopress.formats.graph.names import OWL, is_built_in
from ontopress.formats.owl.axioms import Axiom, iris_in
from ontopress.formats.reading import plain_name
from ontopress.formats.sheets.table import is_sheet
from ontopress.model.habits import CREATORS, PUBLISHERS, iri_in
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.project.merge import load
from ontopress.project.pins import Copy
from ontopress.project.project import IMPORTS_FOLDER, Project, file_name, open_project
from ontopress.project.project_file import ProjectFileEdit, toml_item
from ontopress.project.settings import PinnedFile, UpstreamSettings
from ontopress.project.sources import imports_in
from ontopress.project.xml_catalogs import import_key
from ontopress.reasoning.locality import Modules
from ontopress.saving.files import replace_file
from ontopress.upstream.download import DownloadError, download
from ontopress.upstream.vocabularies import Vocabulary

_CREATIVE_COMMONS = re.compile(r"creativecommons\.org/(?:licenses/([a-z-]+)/(\d\.\d)|publicdomain/zero)")
_MOST_NAMES = 3
_KEYS = ("name", "version", "credit", "namespaces", "imports", "extracted-from")


@dataclass(frozen=True)
class IncomingFile:
    """`url` is empty for a local file. `path` is where it can be read."""

    url: str
    path: Path
    content: bytes

    @property
    def pinned_file(self) -> PinnedFile:
        return PinnedFile(checksum(self.content), self.url, "" if self.url else str(self.path))

    @property
    def place(self) -> Place:
        return Place(self.url) if self.url else Place.of(self.path)

    @property
    def is_sheet(self) -> bool:
        return is_sheet(self.path, read_content(self.path))

    @cached_property
    def ontology(self) -> Ontology:
        try:
            return load(replace(open_project(None, [self.path], base=self.url or None), reads_catalogs=False))
        except OntopressError as error:
            raise OntopressError.listing(
                each._replace(place=each.place._replace(file=self.url)) if self.url and each.place else each
                for each in error.problems
            ) from None

    @property
    def names(self) -> list[str]:
        """The IRIs by which it may be imported."""
        ontology = self.ontology
        return [ontology.iri, *ontology.graph.linked(ontology.iri, OWL.versionIRI)] if ontology.header_file else []

    @property
    def credit(self) -> str:
        header = self.ontology.header
        people = header.names(*PUBLISHERS) or header.names(*CREATORS)
        who = listed([*people[:_MOST_NAMES], "others"] if len(people) > _MOST_NAMES else people)
        licences = [_short_licence(iri) for each in header.licences if (iri := iri_in(each))]
        return ", ".join(filter(None, [who, *licences]))


def _short_licence(address: str) -> str:
    if match := _CREATIVE_COMMONS.search(address):
        return f"CC {match[1].upper()} {match[2]}" if match[1] else "CC0"
    return address


def is_address(target: str) -> bool:
    """One letter before the colon is a Windows drive."""
    return bool(re.match(r"[A-Za-z][A-Za-z0-9+.-]+:", target)) and not Path(target[:200]).exists()


def obtain(
    target: str, scratch: Path, timeout: float, progress: Callable[[str], None], as_sheet: bool = False
) -> IncomingFile:
    """Downloads an address into `scratch`, or reads a file. Only a pin with a column map takes it `as_sheet`."""
    url, path = urldefrag(target).url if is_address(target) else "", Path(target)
    if url:
        progress(f"Downloading {url}")
        try:
            content = download(url, timeout, lambda news: progress(f"  {news}"))
        except DownloadError as error:
            mend = "get the file another way, and name it in place of the address"
            raise OntopressError(f"cannot download {url}: {error}", mend=mend) from None
        copy = Copy.of(PinnedFile(checksum(content), url), as_sheet)
        replace_file(path := scratch / copy.sha256 / copy.name, content)
    incoming = IncomingFile(url, path.absolute(), read_bytes(path))
    if incoming.is_sheet and not as_sheet:
        mend = "write its [[upstream]] entry with a column map, as the manual's page on other vocabularies shows"
        raise OntopressError("a sheet does not say which vocabulary it is", incoming.place, mend)
    return incoming


class PinChanges:
    """Nothing is written before `apply`."""

    def __init__(self, project: Project) -> None:
        if project.file is None:
            raise OntopressError("only a project can have pins", mend="start one with `ontopress init`")
        self._project, self._file = project, project.file
        self._downloads: dict[Path, bytes] = {}
        self.changes = FileChanges()
        self.deleted: list[str] = []

    def place(self, incoming: IncomingFile, old: UpstreamSettings | None = None) -> PinnedFile:
        """A download goes to the cache, and a local file into imports/."""
        if not incoming.url:
            return self.keep(incoming.path.name, incoming.content, old)
        copy = Copy.of(incoming.pinned_file, old is not None and old.columns is not None)
        self._downloads[copy.path] = incoming.content
        return incoming.pinned_file

    def keep(self, name: str, content: bytes, old: UpstreamSettings | None) -> PinnedFile:
        """It replaces only a file of the `old` pin; beside any other it gets a name of its own."""
        replaceable = [self._project.root / file.path for file in (old.files if old else ()) if file.path]
        stem = plain_name(Path(name)).stem
        path = self._project.root / IMPORTS_FOLDER / (file_name(stem) + name.removeprefix(stem))
        is_taken = path in self.changes.paths or (path.exists() and path not in replaceable)
        if name_fault(path.name) or (is_taken and self.changes.read(path) != content):
            path = path.with_name(f"{checksum(content)[:8]}-{path.name[-80:]}")
        self.changes.put(path, content)
        return PinnedFile(checksum(content), path=self._project.relative(path))

    def record(self, pins: list[UpstreamSettings]) -> None:
        """Copies in imports/ that no pin names any more are removed, unless somebody has edited them."""
        project, names = self._project, {pin.name for pin in pins}
        staying = [*pins, *(pin for pin in project.settings.upstream if pin.name not in names)]
        in_use = {file.path for pin in staying for file in pin.files}
        for file in (file for pin in project.settings.upstream for file in pin.files if file.path not in in_use):
            copy = Copy.of(file, root=project.root)
            if file.path and copy.path.parent == project.root / IMPORTS_FOLDER and copy.is_cached():
                self.changes.put(copy.path, None)
                self.deleted.append(file.path)
        edit = ProjectFileEdit(self.changes.read(self._file), Place.of(self._file))
        self.changes.put(self._file, _with_pins(edit, project, pins))

    def apply(self) -> None:
        for path, content in self._downloads.items():
            replace_file(path, content)
        self.changes.apply(self._project.root)


def _with_pins(edit: ProjectFileEdit, project: Project, pins: list[UpstreamSettings]) -> bytes:
    """The project file with these pins. Each takes the place of the one of its name, or comes last."""
    new = {pin.name: pin for pin in pins}
    tables = edit.document.get("upstream", [])
    for table, old in zip(tables, project.settings.upstream, strict=True):
        if old.name in new:
            _update(table, old, new.pop(old.name))
    if new and "upstream" in edit.document and not isinstance(tables, AoT):
        cause = "the pins are written in a form that cannot be edited"
        raise OntopressError(cause, project.place("upstream"), "write each as an [[upstream]] table")
    for pin in new.values():
        edit.append(_entry(pin))
    return edit.content()


def _values(pin: UpstreamSettings) -> dict[str, Any]:
    values = msgspec.to_builtins(pin)
    return {key: toml_item(values[key]) for key in _KEYS if values[key]}


def _file_values(file: PinnedFile) -> dict[str, str]:
    return {**({"path": file.path} if file.path else {"url": file.url}), "sha256": file.sha256}


def _entry(pin: UpstreamSettings) -> str:
    files = [f"\n[[upstream.files]]\n{tomlkit.dumps(_file_values(file))}" for file in pin.files]
    return f"[[upstream]]\n{tomlkit.dumps(_values(pin))}{''.join(files)}"


def _update(table: Any, old: UpstreamSettings, new: UpstreamSettings) -> None:
    was, now = _values(old), _values(new)
    for key in _KEYS:
        if key not in now:
            table.pop(key, None)
        elif was.get(key) != now[key]:
            table[key] = now[key]
    files = table["files"]
    if old.files == new.files:
        return
    if not isinstance(files, AoT):
        files.clear()
        files.extend(_file_values(file) for file in new.files)
        return
    # The blank lines and comments below a table belong to it, so the last table is always kept.
    while len(files) > len(new.files):
        del files[0]
    while len(files) < len(new.files):
        files.insert(0, tomlkit.table().add("url", "").add("sha256", "").add(tomlkit.nl()))
    for entry, file in zip(files, new.files, strict=True):
        if not _file_values(file).keys() <= entry.keys():
            for key in ("url", "path", "sha256"):
                entry.pop(key, None)
        entry.update(_file_values(file))


def terms_in_use(ontology: Ontology, staying: Iterable[Vocabulary], names: Set[str]) -> set[str]:
    """Those of the sources, and those of each pin that imports a vocabulary by one of the import keys in `names`."""
    importers = (each.graph for each in staying if not names.isdisjoint(map(import_key, imports_in(each.graph))))
    return set(ontology.graph.iris).union(*(graph.iris for graph in importers))


def extracts(vocabularies: Sequence[Ontology], used: Set[str]) -> list[Graph]:
    """The ⊥-module of the terms in use, with what is said of each in words.

    They are cut together, since an axiom of one may lead to the terms of another.
    """
    axioms = [axiom for each in vocabularies for axiom in each.axioms]
    modules = Modules([axiom for axiom in axioms if not _is_about_individuals(axiom)])
    facts = [axiom for axiom in axioms if _is_about_individuals(axiom)]
    terms = set(used)
    while True:
        # Every fact is in every ⊥-module, which would keep a whole thesaurus for the sake of one concept.
        kept = [*modules.around(sorted(terms)), *(axiom for axiom in facts if _concerns(axiom, terms))]
        reached = {iri for axiom in kept for iri in iris_in(axiom.expr)}
        graphs = [_cut(each, terms | reached, {axiom.triple for axiom in kept}) for each in vocabularies]
        reached.update(predicate for graph in graphs for predicate in graph.predicates)
        if reached <= terms:
            return graphs
        terms |= reached


def _is_about_individuals(axiom: Axiom) -> bool:
    return axiom.expr.op.endswith(("Assertion", "Individual", "Individuals"))


def _concerns(fact: Axiom, terms: Set[str]) -> bool:
    subject = fact.triple[0]
    return subject in terms if isinstance(subject, str) else not terms.isdisjoint(iris_in(fact.expr)[-2:])


def _cut(vocabulary: Ontology, terms: Set[str], kept: Set[Triple]) -> Graph:
    graph = vocabulary.graph
    logical = {axiom.triple for axiom in vocabulary.axioms}
    subjects = [vocabulary.iri, *(iri for iri in terms if not is_built_in(iri))]
    triples = {each for subject in subjects for each in graph.statements(subject) if each not in logical}
    triples.update(logical & kept)
    notes = [
        note
        for note, _, source in graph.using(OWL.annotatedSource)
        if (source, graph.value(note, OWL.annotatedProperty), graph.value(note, OWL.annotatedTarget)) in triples
    ]
    unnamed = [node for triple in triples for node in triple if isinstance(node, Blank)]
    return Graph(triples) | graph.extract([*unnamed, *notes])
