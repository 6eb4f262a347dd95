"""The lines that end a build."""

from collections import Counter
from pathlib import Path

from ontopress.cli.reports.report_words import counted
from ontopress.model.findings import Severity
from ontopress.model.kinds import OWL_PROPERTY_KINDS, Kind
from ontopress.pipeline.building.build import Build


def summary(built: Build, out: Path) -> str:
    if built.release is None:
        return f"\nThe build failed, and {out} is as it was."
    ontology, edition, report = built.release.ontology, built.release.edition, built.examination.report
    kinds = Counter(term.kind for term in ontology.terms.values())
    nouns = {Kind.PROPERTY: "other property"} if OWL_PROPERTY_KINDS & kinds.keys() else {}
    findings = [counted(report.count(severity), severity) for severity in Severity]
    rows = {
        "terms": f"{len(ontology.terms):,}: "
        + ", ".join(counted(kinds[kind], nouns.get(kind, kind)) for kind in Kind if kinds[kind]),
        "mappings": f"{len(ontology.mappings):,}",
        "inferences": f"{len(built.examination.verdict.inferred):,}",
        "findings": ", ".join([*findings, f"{sum(finding.waived for finding in report.findings):,} waived"]),
        "files": f"{out / ontology.name}.ttl and {len(built.release.files) - 1} more",
        "site": str(out / "index.html") if built.has_site else "",
    }
    title = " ".join(filter(None, [ontology.name, edition.version, "(development version)" * edition.development]))
    return "\n".join([f"\nBuilt {title}", *(f"  {key:<11}{text.rstrip(': ')}" for key, text in rows.items() if text)])
