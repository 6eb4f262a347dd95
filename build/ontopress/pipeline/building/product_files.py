"""Writes the products of a stamped ontology, side by side and straight to disk, since they can be large."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ontopress.cache import checksum
from ontopress.errors import OntopressError
from ontopress.formats.graph import Graph
from ontopress.formats.writing import OBO_GRAPHS, OwlFile, serialized, write_owl
from ontopress.model.ontology import Ontology
from ontopress.pipeline.building.examine import Examination
from ontopress.pipeline.releasing.editions import Stamped
from ontopress.processes import side_by_side
from ontopress.profiles.shapes import shapes_file
from ontopress.project.settings import ProductFormat, Style
from ontopress.records.translating.updates import translation_updates, translations
from ontopress.releases.archive.releases import ArchivedRelease
from ontopress.releases.changelog import changelog_file
from ontopress.releases.obo_products import OboVariant, obo_graph, with_product_header
from ontopress.releases.products import products

SYNTAXES = ("ttl", "rdf", "jsonld", "nt")
_VARIANT_SYNTAXES = ("ttl", "rdf")

_Files = Iterable[tuple[str, bytes | OwlFile]]
Maker = Callable[[], _Files]


class WrittenFile(NamedTuple):
    """`notes` say what its syntax could not hold."""

    sha256: str
    size: int
    notes: tuple[str, ...] = ()


def product_makers(examination: Examination, stamped: Stamped) -> list[Maker]:
    """All that is archived, with the longest work first."""
    project, ontology = examination.project, stamped.ontology
    settings = project.settings.release
    # Asked for before the work is spread, since it may be refused for its size.
    inferred = examination.verdict.inferred if has_reasoned_file(examination) else None
    return [
        partial(_graph_files, ontology, inferred, "ttl", "nt"),
        partial(_graph_files, ontology, inferred, "rdf", "jsonld"),
        lambda: _variant(ontology, "base", ontology.base_graph),
        *(partial(_in_owl_syntax, ontology, each) for each in sorted(set(settings.formats)) if each not in SYNTAXES),
        *(partial(_obo_files, examination, stamped, each) for each in OboVariant if settings.style is Style.OBO),
        *_translation_makers(examination),
        lambda: shapes_file(project, examination.ontology, examination.tables.profiles).items(),
        lambda: (products(project, ontology, stamped.edition) | changelog_file(ontology, stamped.changelog)).items(),
    ]


def makers_beside(archived: ArchivedRelease, examination: Examination, stamped: Stamped) -> list[Maker]:
    """What a build adds to the products that it copies from the archive."""
    if archived.manifest.adopted:
        return product_makers(examination, stamped)
    # A release from before there were translations has no digest of their settings.
    return [] if archived.record.translation else _translation_makers(examination)


def _graph_files(ontology: Ontology, inferred: Graph | None, syntax: str, other_syntax: str) -> _Files:
    """The ontology in two syntaxes, and its reasoned file in the first."""
    reasoned = {} if inferred is None else {f"{ontology.name}-reasoned.{syntax}": inferred}
    names = [f"{ontology.name}.{syntax}", f"{ontology.name}.{other_syntax}", *reasoned]
    return serialized(ontology.graph, ontology.prefixes, names, reasoned)


def _in_owl_syntax(ontology: Ontology, syntax: ProductFormat) -> _Files:
    ending = OBO_GRAPHS if syntax is ProductFormat.OBO_GRAPHS else f".{syntax}"
    name = ontology.name + ending
    yield name, write_owl(ontology.graph, ontology.prefixes, name, ending)


def _obo_files(examination: Examination, stamped: Stamped, variant: OboVariant) -> _Files:
    ontology, stem = stamped.ontology, f"obo/{stamped.ontology.name}{variant}"
    graph = obo_graph(ontology, Graph(examination.verdict.answer.entailed), variant)
    headed = partial(with_product_header, graph, ontology, stamped.edition, variant)
    yield from serialized(headed("owl"), ontology.prefixes, [f"{stem}.owl"])
    for ending, syntax in (("obo", ".obo"), ("json", OBO_GRAPHS)):
        written = write_owl(headed(ending), ontology.prefixes, f"{stem}.{ending}", syntax)
        # Whoever asks for this style knows that these two hold less than the .owl file beside them.
        yield f"{stem}.{ending}", written.content


def _translation_makers(examination: Examination) -> list[Maker]:
    try:
        return [partial(translation_updates, each) for each in translations(examination.tables)]
    except OntopressError:
        # [translate] was written for the project's own sources, and need not fit files that stand in for them.
        if examination.project.given:
            return []
        raise


def has_reasoned_file(examination: Examination) -> bool:
    """An inconsistent ontology that is built all the same gets one, with nothing added."""
    return not examination.verdict.why_no_hierarchy or examination.verdict.answer.consistent is False


def full_files(examination: Examination, stamped: Stamped) -> _Files:
    ontology, full = stamped.ontology, examination.full
    return _variant(ontology, "full", None if full is None else ontology.graph | full)


def _variant(ontology: Ontology, variant: str, graph: Graph | None) -> _Files:
    names = [f"{ontology.name}-{variant}.{ending}" for ending in _VARIANT_SYNTAXES]
    return () if graph is None else serialized(graph, ontology.prefixes, names)


def write_made(makers: Sequence[Maker], folder: Path, leaving: Container[str] = ()) -> dict[str, WrittenFile]:
    """`leaving` are the names of files that are there already."""

    def work(maker: Maker) -> dict[str, WrittenFile]:
        written = {}
        for name, content in maker():
            if name not in leaving:
                written[name] = _write(folder / name, content)
            # Or it would be held while the next one is made.
            del content
        return written

    return {
        name: each for files in side_by_side([partial(work, each) for each in makers]) for name, each in files.items()
    }


def write_files(files: Mapping[str, bytes], folder: Path) -> dict[str, WrittenFile]:
    return {name: _write(folder / name, files[name]) for name in files}


def _write(path: Path, content: bytes | OwlFile) -> WrittenFile:
    if isinstance(content, OwlFile):
        left_out = [f"statements that are no part of OWL, left out: {len(content.left_out):,}"]
        notes = (*content.changes, *(left_out if content.left_out else ()))
        return _write(path, content.content)._replace(notes=notes)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return WrittenFile(checksum(content), len(content))
