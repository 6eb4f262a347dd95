"""What a release is made of, and what was checked."""

import hashlib
import json
from collections.abc import Mapping

from ontopress.model.findings import Report
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.upstream.vocabularies import Upstream

FORMAT_VERSION = 1


def manifest_files(
    ontology: Ontology, edition: Edition, report: Report, upstream: Upstream, files: Mapping[str, bytes]
) -> dict[str, bytes]:
    checksums = {name: hashlib.sha256(files[name]).hexdigest() for name in sorted(files)}
    manifest = {
        "format": FORMAT_VERSION,
        "name": ontology.name,
        "version": edition.version,
        "inputs": [source._asdict() for source in ontology.sources],
        "checked": report.checked,
        "skipped": [rule for each in report.skipped for rule in each.rules],
        "files": checksums,
    }
    content = (json.dumps(manifest, indent=2, ensure_ascii=False) + "\n").encode()
    checksums["manifest.json"] = hashlib.sha256(content).hexdigest()
    sums = "".join(f"{digest}  {name}\n" for name, digest in sorted(checksums.items()))
    return {"manifest.json": content, "SHA256SUMS": sums.encode()}
