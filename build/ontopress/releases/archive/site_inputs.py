"""What an archived release holds besides its products, so that its site can be made again.

It shares the manifest's format version and its promise. It has types of its own, so that the model is free to change.
"""

from dataclasses import replace
from pathlib import Path
from typing import Any

from msgspec import Struct, field, structs

from ontopress.errors import Place, Problem
from ontopress.formats.graph import Graph
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.sssom import MappingSet
from ontopress.model.findings import Detail, Finding, Severity
from ontopress.model.habits import Relation
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Import, Module, Ontology, Source, Translation
from ontopress.project.project import Project
from ontopress.releases.archive.manifest import FORMAT_VERSION, Manifest

SITE_INPUTS = "site-inputs"
RECORD = f"{SITE_INPUTS}/record.json"


class ArchivedModule(Struct, frozen=True):
    name: str
    title: str
    description: str
    terms: tuple[str, ...]
    translations: tuple[Translation, ...] = ()


class _Line(Struct, frozen=True):
    text: str
    file: str
    line: int | None
    column: str | None

    @classmethod
    def of(cls, text: str, place: Place | None, project: Project) -> "_Line":
        return cls(text, project.relative(place.file), place.line, place.column) if place else cls(text, "", None, None)

    def place(self, root: Path) -> Place | None:
        return Place.of(root / self.file, self.line, self.column) if self.file else None


class ArchivedIssue(Struct, frozen=True):
    rule: str
    severity: Severity | None
    term: str | None
    related: tuple[str, ...]
    message: _Line
    details: tuple[_Line, ...]
    witness: str
    mend: str
    reason: str
    reasons: tuple[tuple[str, str], ...] = ()

    @classmethod
    def of(cls, finding: Finding, project: Project) -> "ArchivedIssue":
        message = _Line.of(finding.message, finding.place, project)
        details = tuple(_Line.of(detail.text, detail.place, project) for detail in finding.details)
        about = (finding.rule, finding.severity, finding.term, finding.related)
        return cls(
            *about, message, details, finding.witness, finding.mend, finding.waiver_reason, finding.waiver_reasons
        )

    def finding(self, root: Path) -> Finding:
        """As of a project at `root`."""
        details = tuple(Detail(line.text, line.place(root)) for line in self.details)
        found = Finding(
            self.term, self.message.text, self.mend, self.message.place(root), self.related, details, self.witness
        )
        return replace(
            found, rule=self.rule, severity=self.severity, waiver_reason=self.reason, waiver_reasons=self.reasons
        )


class ArchivedChanges(Struct, frozen=True):
    compared: bool
    notes: dict[str, str]
    added: tuple[str, ...]
    removed: tuple[str, ...]
    deprecated: tuple[str, ...]
    changed: dict[str, tuple[str, ...]]
    reworded: tuple[str, ...]
    since: str = ""
    removed_labels: dict[str, dict[str, str]] = field(default_factory=dict)
    renamed: dict[str, tuple[str, ...]] = field(default_factory=dict)
    lost: dict[str, tuple[str, ...]] = field(default_factory=dict)
    gained: dict[str, tuple[str, ...]] = field(default_factory=dict)
    inputs: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls, entry: ChangelogEntry) -> "ArchivedChanges":
        return cls(**{name: getattr(entry, name) for name in cls.__struct_fields__})

    def entry(self, edition: Edition) -> ChangelogEntry:
        since = self.since or (edition.prior_version if self.compared else "")
        return ChangelogEntry(edition, **structs.asdict(structs.replace(self, since=since)))


class ReleaseRecord(Struct, frozen=True, kw_only=True):
    """`settings` are tables of the project file, in the format that they name, with paths from SITE_INPUTS.

    `basis` is a digest of what shapes the products besides the graph. `change_notes` are those new in this release.
    `translation` is a digest of the settings for translating, and is empty in a release that was made without them.
    """

    format: int = FORMAT_VERSION
    basis: str
    settings: dict[str, Any]
    namespaces: tuple[str, ...]
    languages: tuple[str, ...]
    prefixes: tuple[tuple[str, str], ...]
    mapping_predicates: dict[str, Relation]
    modules: tuple[ArchivedModule, ...]
    terms_in_use: tuple[str, ...]
    known_issues: tuple[ArchivedIssue, ...]
    changes: ArchivedChanges
    change_notes: dict[str, str]
    foreign_terms: tuple[str, ...] = ()
    translation: str = ""
    reading_warnings: tuple[tuple[str, str], ...] = ()
    mapping_sets: tuple[MappingSet, ...] = ()

    def ontology(self, manifest: Manifest, graph: Graph, imported_files: frozenset[str]) -> Ontology:
        return Ontology(
            graph,
            manifest.ontology,
            manifest.name,
            self.namespaces,
            self.languages,
            Prefixes(*({prefix: namespace} for prefix, namespace in self.prefixes)),
            tuple(Module(*structs.astuple(each)) for each in self.modules),
            tuple(Source(each.path, each.sha256) for each in manifest.inputs.sources),
            self.mapping_predicates,
            imported_files=imported_files,
            imports=tuple(Import(**structs.asdict(each)) for each in manifest.inputs.imports),
            foreign_terms=frozenset(self.foreign_terms),
            mapping_sets=self.mapping_sets,
            warnings=tuple((rule, Problem(cause)) for rule, cause in self.reading_warnings),
        )
