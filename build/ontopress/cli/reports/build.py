"""The lines that end a build."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from ontopress.cli.reports.report_words import printable
from ontopress.formats.graph import Blank, Literal, Node
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.kinds import OWL_PROPERTY_KINDS, Kind
from ontopress.model.findings import Severity
from ontopress.model.ontology import Ontology
from ontopress.phrases import counted
from ontopress.pipeline.building.assemble import Remade
from ontopress.pipeline.building.build import Build
from ontopress.pipeline.building.product_files import has_reasoned_file

_TRIPLES_SHOWN = 3


def summary(built: Build, out: Path, remake: bool = False) -> str:
    lines = list(_remade(built.remade, built.examination.ontology)) if built.remade else []
    if remake and built.release and not built.remade:
        lines = ["", "These sources are not those of an archived release, so there is nothing to compare with."]
    return "\n".join([*lines, _built(built, out) if built.release else _failed(built, out)])


def _failed(built: Build, out: Path) -> str:
    line, examination = f"\nThe build failed, and {out} is as it was.", built.examination
    if built.remade:
        return f"{line} A version never changes its triples: to publish these, release a new one."
    if examination.project.file is None and not examination.report.fails("none"):
        return f"{line} To build in spite of the findings, add --fail-on none."
    return line


def _remade(remade: Remade, ontology: Ontology) -> Iterator[str]:
    def name(node: Node) -> str:
        return (
            "[]" if isinstance(node, Blank) else f'"{node.text}"' if isinstance(node, Literal) else ontology.curie(node)
        )

    same, others = counted(len(remade.same), "product"), len(remade.differences)
    verdict = f"{same} as archived, byte for byte" + (f", and {others:,} not" if others else "")
    yield f"\nRemade {remade.version} from the sources: {verdict}"
    width = max((len(each.name) for each in remade.differences), default=0)
    for each in remade.differences:
        yield f"  {each.name:<{width}}  {'error: ' if each.is_error else ''}{each.how}"
        for sign, triples in (("+", each.gained), ("-", each.lost)):
            yield from (f"    {sign} {printable(' '.join(map(name, triple)))}" for triple in triples[:_TRIPLES_SHOWN])


def _built(built: Build, out: Path) -> str:
    assert built.release is not None
    ontology, edition, report = built.release.ontology, built.release.edition, built.examination.report
    kinds = Counter(term.kind for term in ontology.terms.values())
    nouns = {Kind.PROPERTY: "other property"} if OWL_PROPERTY_KINDS & kinds.keys() else {}
    findings = [counted(report.count(severity), severity) for severity in Severity]
    verdict = built.examination.verdict
    rows = {
        "header": f"from {ontology.header_file}" if ontology.header_file else "",
        "imports": printable(", ".join(each.title or local_name(each.iri) for each in ontology.imports)),
        "terms": f"{len(ontology.terms):,}: "
        + ", ".join(counted(kinds[kind], nouns.get(kind, kind)) for kind in Kind if kinds[kind]),
        "mappings": f"{len(ontology.mappings):,}",
        "inferences": f"{len(verdict.inferred):,}"
        if has_reasoned_file(built.examination)
        else f"none, since {verdict.why_no_hierarchy}; {ontology.name}-reasoned is left out",
        "findings": ", ".join([*findings, f"{report.count_waived():,} waived"]),
        "files": f"{out / ontology.name}.ttl and {len(built.release.files) - 1} more",
        "site": str(out / "index.html") if built.has_site else "",
    }
    stage = "(development version)" if edition.development else ""
    title = " ".join(filter(None, [ontology.name, edition.version, stage]))
    lines = [f"  {key:<11}{text.rstrip(': ')}" for key, text in rows.items() if text]
    lines += [printable(f"note: {name}: {note}") for name, notes in built.release.notes.items() for note in notes]
    return "\n".join([f"\nBuilt {title}", *lines])
