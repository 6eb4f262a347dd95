"""Pins vocabularies: gets each file, reads what it says of itself, and writes its entry in the project file."""

import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from msgspec import structs

from ontopress.cache import checksum
from ontopress.editing.file_changes import FileChanges
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Graph
from ontopress.formats.writing import serialize
from ontopress.model.ontology import Ontology
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.pinning.new_pins import IncomingFile, PinChanges, extracts, is_address, obtain, terms_in_use
from ontopress.project.merge import load
from ontopress.project.pins import pin_named
from ontopress.project.project import CATALOG_FILE, Project
from ontopress.project.settings import UpstreamSettings
from ontopress.project.sources import imports_in
from ontopress.project.xml_catalogs import Catalogs, import_key
from ontopress.upstream.vocabularies import cached_upstream

MAX_PINS = 200


class Pinned(NamedTuple):
    """`terms` counts those of the vocabulary's own that the pinned file has. `is_new` is false if nothing changed."""

    pin: UpstreamSettings
    terms: int
    is_new: bool


class PinOutcome(NamedTuple):
    """`deleted` are the files in imports/ that no pin names any more."""

    pinned: list[Pinned]
    changes: FileChanges
    deleted: Sequence[str] = ()


@dataclass
class _PinRequest:
    """`asked_as` are the imports that it meets. `old` is its pin, if it has one already. `imported_as` are the
    imports of it in other vocabularies."""

    incoming: IncomingFile
    old: UpstreamSettings | None = None
    asked_as: list[str] = field(default_factory=list)
    imported_as: list[str] = field(default_factory=list)

    @property
    def keys(self) -> set[str]:
        return {import_key(iri) for iri in (*self.incoming.names, *self.asked_as, self.incoming.url) if iri}


def pin(
    project: Project,
    targets: Sequence[str] = (),
    *,
    imports: bool = False,
    extract: bool = False,
    name: str | None = None,
    dry_run: bool = False,
    timeout: float = 30,
    progress: Progress = silent,
) -> PinOutcome:
    """A target is an address, a file, or the name of a pin that is to be extracted again."""
    if name is not None and (len(targets) != 1 or not name.strip()):
        raise OntopressError("--name needs a name, and exactly one vocabulary to give it to")
    # A template may name the terms of what is about to be pinned.
    planned, ontology = PinChanges(project), load(replace(project, skips_unknown_labels=True))
    with tempfile.TemporaryDirectory() as scratch:
        get = partial(obtain, scratch=Path(scratch), timeout=timeout, progress=progress)
        wanted = [_named(target, project, get) for target in dict.fromkeys(targets)]
        for iri, address in _redirected(project, ontology):
            for each in (each for each in wanted if import_key(address) in each.keys):
                each.asked_as.append(iri)
        if imports:
            wanted += _imported(project, ontology, wanted, get)
        for each in wanted:
            _refuse_if_no_vocabulary(each.incoming, project)
        graphs = _cut_together(wanted, project, ontology, get) if extract else []
        pinned: list[Pinned] = []
        for number, each in enumerate(wanted):
            theirs = each.incoming.ontology
            entry = _entry(each, name if number == 0 else None, project, ontology, [made.pin for made in pinned])
            old = pin_named(entry.name, project.settings.upstream)
            if extract:
                ((file, content),) = serialize(graphs[number], theirs.prefixes, [f"{entry.name}-extract.ttl"]).items()
                origin = each.incoming.url or project.relative(each.incoming.path)
                # An extract has no address of its own by which to meet an import.
                met = tuple(dict.fromkeys((*entry.imports, *each.imported_as)))
                kept = (planned.keep(file, content, old),)
                entry = structs.replace(entry, files=kept, imports=met, extracted_from=origin)
            elif old and _is_same_file(old, each.incoming) and not each.incoming.url and not old.files[0].path:
                entry = structs.replace(entry, files=old.files)
            else:
                entry = structs.replace(entry, files=(planned.place(each.incoming, old),))
            terms = sum(not extract or bool(graphs[number].about(iri)) for iri in theirs.terms)
            pinned.append(Pinned(entry, terms, entry != old))
    planned.record([each.pin for each in pinned])
    if not dry_run:
        planned.apply()
    return PinOutcome(pinned, planned.changes, planned.deleted)


def _named(target: str, project: Project, get: Callable[[str], IncomingFile]) -> _PinRequest:
    if (old := pin_named(target, project.settings.upstream)) is None or Path(target).is_file():
        return _PinRequest(get(target), asked_as=[target] if is_address(target) else [])
    origin = old.extracted_from or old.files[0].url or old.files[0].path
    if len(old.files) > 1:
        raise OntopressError(f"{old.name} has several files, and only a pin of one file can be made anew")
    return _PinRequest(get(origin if is_address(origin) else str(project.root / origin)), old)


def _redirected(project: Project, ontology: Ontology) -> list[tuple[str, str]]:
    """The unmet imports that a catalog sends to another address, such as that of the latest version."""
    catalogs, asked = Catalogs(), [folder / CATALOG_FILE for folder in _homes(project)]
    return [(iri, address) for iri, _ in ontology.unresolved_imports if (address := catalogs.address_of(iri, asked))]


def _homes(project: Project) -> list[Path]:
    return [project.root, *(path.parent for path in project.sources)]


def _imported(
    project: Project, ontology: Ontology, named: list[_PinRequest], get: Callable[[str], IncomingFile]
) -> list[_PinRequest]:
    """What the sources import and nothing meets, what that imports, and so on."""
    upstream = cached_upstream(project, ontology.prefixes)
    met = upstream.imports_met | ontology.merged_ontologies
    homes = _homes(project)
    pending = [(iri, place, homes) for iri, place in upstream.unmet_imports(ontology)]
    found: list[_PinRequest] = []
    catalogs, problems, failed = Catalogs(), [], set()

    def follow(incoming: IncomingFile) -> None:
        for iri, place in incoming.ontology.unresolved_imports:
            shown = Place(incoming.url, place.line) if incoming.url and place else place
            pending.append((iri, shown, homes if incoming.url else [incoming.path.parent, *homes]))

    for each in named:
        follow(each.incoming)
    for iri, place, folders in pending:
        if (key := import_key(iri)) in met or key in failed or any(key in each.keys for each in (*named, *found)):
            continue
        if len(found) >= MAX_PINS:
            raise OntopressError(f"the imports lead to more than {MAX_PINS} vocabularies", place, "pin them by name")
        try:
            incoming = get(catalogs.address_of(iri, (folder / CATALOG_FILE for folder in folders)) or iri)
            twin = next((each for each in (*named, *found) if each.keys & set(map(import_key, incoming.names))), None)
        except OntopressError as error:
            failed.add(key)
            mend = "get the file another way and run `ontopress pin FILE`; then run this again"
            problems += [Problem(each.cause, each.place or place, mend) for each in error.problems]
            continue
        if twin:
            twin.asked_as.append(iri)
        else:
            found.append(_PinRequest(incoming, asked_as=[iri]))
            follow(incoming)
    if problems:
        raise OntopressError.listing(problems)
    return found


def _cut_together(
    wanted: list[_PinRequest], project: Project, ontology: Ontology, get: Callable[[str], IncomingFile]
) -> list[Graph]:
    """The extracts that they import are added to `wanted`, since new terms may lead to more of those."""
    for each in wanted:
        imported = set(map(import_key, imports_in(each.incoming.ontology.graph)))
        for old in project.settings.upstream:
            is_needed = old.extracted_from and not imported.isdisjoint(map(import_key, old.imports))
            if is_needed and not any(other.old is old or _is_for(old, other) for other in wanted):
                wanted.append(_named(old.name, project, get))
    pinned = cached_upstream(project, ontology.prefixes).vocabularies
    staying = [
        each for each in pinned if not any(other.old is each.pin or _is_for(each.pin, other) for other in wanted)
    ]
    graphs = [*(each.graph for each in staying), *(each.incoming.ontology.graph for each in wanted)]
    imports = [iri for graph in graphs for iri in imports_in(graph)]
    for each in wanted:
        each.imported_as = [iri for iri in imports if import_key(iri) in each.keys]
    lenders = tuple(each.incoming.path for each in wanted)
    ontology = load(replace(project, label_files=lenders, skips_unknown_labels=True))
    used = terms_in_use(ontology, staying, {key for each in wanted for key in each.keys})
    return extracts([each.incoming.ontology for each in wanted], used)


def _refuse_if_no_vocabulary(incoming: IncomingFile, project: Project) -> None:
    place = incoming.place
    if not incoming.ontology.namespaces:
        raise OntopressError(
            "this describes no term, so there is nothing to pin", place, "check that it is the right file"
        )
    if not incoming.url and any(incoming.path.samefile(path) for path in project.sources):
        raise OntopressError("this is one of the project's own sources", place, "take it out of `sources` first")


def _is_same_file(old: UpstreamSettings, incoming: IncomingFile) -> bool:
    return [file.sha256.lower() for file in old.files] == [checksum(incoming.content)]


def _entry(
    wanted: _PinRequest, name: str | None, project: Project, ontology: Ontology, made: list[UpstreamSettings]
) -> UpstreamSettings:
    """The pin, but for where its file lives. What the maintainer has written in an earlier entry stays."""
    incoming, theirs, pins = wanted.incoming, wanted.incoming.ontology, project.settings.upstream
    asked = [iri for iri, _ in ontology.unresolved_imports if import_key(iri) in wanted.keys]
    by_key = {import_key(iri): iri for iri in (*incoming.names[:1], *wanted.asked_as, *asked)}
    imports = tuple(iri for iri in by_key.values() if iri in asked or iri != incoming.url)
    if old := wanted.old or next((each for each in pins if _is_for(each, wanted)), None):
        _refuse_other_version(old, incoming, project)
        return structs.replace(old, imports=tuple(dict.fromkeys((*old.imports, *imports))), extracted_from="")
    if name and pin_named(name, pins):
        raise OntopressError(
            f"another vocabulary is pinned as {name}", project.place("upstream"), "choose another name"
        )
    stem = chosen = name or ontology.prefixes.prefix_of(theirs.namespaces[0]) or theirs.name
    for number in range(2, len(pins) + len(made) + 2):
        chosen = f"{stem}-{number}" if pin_named(chosen, (*pins, *made)) else chosen
    return UpstreamSettings(
        chosen, theirs.namespaces, (incoming.pinned_file,), theirs.version, incoming.credit, imports=imports
    )


def _is_for(pin: UpstreamSettings, wanted: _PinRequest) -> bool:
    """Two ontologies may share a namespace, so that counts only for an entry that names no ontology."""
    known = {*pin.imports, pin.extracted_from, *(file.url for file in pin.files)}
    is_unnamed = not pin.imports and wanted.incoming.ontology.namespaces[0] in pin.namespaces
    return is_unnamed or not wanted.keys.isdisjoint(map(import_key, known))


def _refuse_other_version(old: UpstreamSettings, incoming: IncomingFile, project: Project) -> None:
    """An extract has no checksum of the whole, so its version has to do."""
    is_same = old.version == incoming.ontology.version if old.extracted_from else _is_same_file(old, incoming)
    if not is_same:
        raise OntopressError(
            f"another version of this vocabulary is pinned as {old.name}",
            project.place("upstream", project.settings.upstream.index(old), "name"),
            f"run `ontopress upgrade {old.name} {incoming.place}`, which says what changes",
        )
