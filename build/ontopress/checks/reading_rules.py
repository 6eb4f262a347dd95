"""The Reading rules: what was noticed while the files were read and merged."""

from collections.abc import Iterator

from ontopress.formats.graph.prefixes import local_name
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family
from ontopress.project.one_header import LICENCE_DIFFERS
from ontopress.project.pins import title
from ontopress.project.sources import lies_under, publisher_of
from ontopress.upstream.vocabularies import Upstream

FAMILY = Family("Reading", 1)


def _noticed(ontology: Ontology, rule: str) -> Iterator[Finding]:
    for each, (cause, place, mend) in ontology.warnings:
        if each == rule:
            yield Finding(None, cause, mend, place, aspect=cause)


@FAMILY.rule("import-unresolved", Severity.WARNING, in_imports=True)
def import_unresolved(ontology: Ontology, pins: Upstream) -> Iterator[Finding]:
    """An `owl:imports` names an ontology of which there is no copy, so its axioms were not checked. A build never
    downloads. Run `ontopress pin --imports`, or map the IRI to a copy in `catalog-v001.xml`."""
    for iri, place in pins.unmet_imports(ontology):
        mend = "run `ontopress pin --imports` in a project, or map the IRI to a copy in catalog-v001.xml"
        if pin := next((pin for pin in pins.pins if any(_is_same_ontology(iri, each) for each in pin.imports)), None):
            mend = f"if the pinned {title(pin)} will do, add this IRI to its `imports` in the project file; else {mend}"
        yield Finding(
            iri,
            f"there is no copy of the import <{iri}>, so its axioms were not checked",
            mend,
            place,
        )


def _is_same_ontology(version_iri: str, iri: str) -> bool:
    """Like .../obo/omo/2020-06-08/omo.owl or .../core/1.2 beside .../obo/omo.owl or .../core."""
    is_namesake = publisher_of(version_iri) == publisher_of(iri) and local_name(version_iri) == local_name(iri)
    return is_namesake or (lies_under(version_iri, iri) and any(map(str.isdigit, version_iri.removeprefix(iri))))


@FAMILY.rule(LICENCE_DIFFERS, Severity.WARNING)
def licence_differs(ontology: Ontology) -> Iterator[Finding]:
    """A module's header names a licence that the release's header does not, so its terms would go out under another
    licence than its author chose. Give both the same licence. If the file is somebody else's, import it instead of
    listing it as a source, and it is credited under its own licence."""
    return _noticed(ontology, LICENCE_DIFFERS)


@FAMILY.rule("relative-iri", Severity.WARNING, in_imports=True)
def relative_iri(ontology: Ontology) -> Iterator[Finding]:
    """A file has a relative IRI such as `<#Work>` and states no base, so its ontology IRI was taken as the base. Other
    tools would take the file's own address. Add `@base` or `xml:base`."""
    return _noticed(ontology, "relative-iri")


@FAMILY.rule("direction-not-kept", Severity.WARNING)
def direction_not_kept(ontology: Ontology) -> Iterator[Finding]:
    """A JSON-LD file has a `@direction`. RDF 1.1 and OWL have no place for it, so the texts reach the release without
    it. Remove it, or begin such a text with a Unicode direction mark. Beside a language, it is an error."""
    return _noticed(ontology, "direction-not-kept")


@FAMILY.rule("column-not-read", Severity.WARNING)
def column_not_read(ontology: Ontology) -> Iterator[Finding]:
    """A sheet has a column whose header names no property, so nothing in it reaches the release. Give it a known
    header, or begin the header with `#` to mark the column as your own notes."""
    return _noticed(ontology, "column-not-read")


@FAMILY.rule("worksheet-not-read", Severity.WARNING)
def worksheet_not_read(ontology: Ontology) -> Iterator[Finding]:
    """A worksheet seems to hold terms, but has no id column, so nothing in it reaches the release. Name the column of
    the terms `id`."""
    return _noticed(ontology, "worksheet-not-read")


@FAMILY.rule("row-not-read", Severity.WARNING)
def row_not_read(ontology: Ontology) -> Iterator[Finding]:
    """A row of a ROBOT template names no term, so nothing in it reaches the release. Give it an id, or begin its id
    cell with `#` to mark it as your own notes."""
    return _noticed(ontology, "row-not-read")


@FAMILY.rule("mapping-denied", Severity.WARNING)
def mapping_denied(ontology: Ontology) -> Iterator[Finding]:
    """A row of an SSSOM set says `Not` of a mapping that a source states. Remove one of the two."""
    return _noticed(ontology, "mapping-denied")
