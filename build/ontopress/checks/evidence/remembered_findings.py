"""What the rules found with the pinned vocabularies, remembered while only labels and definitions change.

Loading the vocabularies is a third of a check, and those rules never read the ontology's wording.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import msgspec

from ontopress.cache import checksum, recall, remember, result_key
from ontopress.errors import Place
from ontopress.formats.graph import Literal
from ontopress.model.findings import Detail, Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.profiles.tables import FOLDER
from ontopress.project.project import Project
from ontopress.upstream.vocabularies import Upstream


class RememberedFindings:
    def __init__(self, project: Project, ontology: Ontology, upstream: Upstream) -> None:
        self._key = _key(project, ontology, upstream) if upstream.vocabularies else None

    def recall(self) -> dict[str, list[Finding]] | None:
        """By the id of the rule that ran."""
        stored = recall(self._key) if self._key else None
        return None if stored is None else {rule: list(map(_finding, found)) for rule, found in stored.items()}

    def keep(self, found: Mapping[str, Sequence[Finding]]) -> None:
        """A fix holds statements, which are not worth a form of their own in the cache."""
        if self._key and not any(each.fix for findings in found.values() for each in findings):
            remember(self._key, msgspec.to_builtins(found))


def _key(project: Project, ontology: Ontology, upstream: Upstream) -> str:
    wording = {*ontology.habits.labels, *ontology.habits.definitions} - ontology.mapping_predicates.keys()
    # That a term has a label, and on which line, still counts.
    statements = [
        (triple[:2] if triple[1] in wording and isinstance(triple[2], Literal) else triple, place)
        for triple, place in ontology.graph.places.items()
    ]
    tables = sorted(path for path in (project.root / FOLDER).rglob("*") if path.is_file())
    parts = (
        statements,
        [(str(path), checksum(path.read_bytes())) for path in tables],
        (project.settings, project.text, str(project.root), str(Path.cwd()), bool(project.given)),
        (ontology.iri, ontology.namespaces, ontology.prefixes.namespaces, ontology.imports),
        [sorted(each) for each in (ontology.foreign_terms, ontology.imported_files, ontology.merged_ontologies)],
    )
    return result_key("findings with upstream", upstream.digest, checksum(msgspec.msgpack.encode(parts)))


def _finding(stored: dict[str, Any]) -> Finding:
    def place(values: list[Any] | None) -> Place | None:
        return Place(*values) if values else None

    details = tuple(Detail(text, place(where)) for text, where in stored["details"])
    typed = {"place": place(stored["place"]), "details": details, "severity": Severity(stored["severity"])}
    return Finding(**{**stored, **typed, "related": tuple(stored["related"]), "waiver_reasons": ()})
