"""Takes out of the project file the waivers, and the terms in them, that match no finding."""

from collections.abc import Iterable

import tomlkit

from ontopress.editing.draft import Draft
from ontopress.editing.source_text import SourceText
from ontopress.errors import Place
from ontopress.model.findings import Finding

UNUSED_WAIVER = "unused-waiver"


def remove_waivers(draft: Draft, findings: Iterable[Finding]) -> None:
    project, unused = draft.project, {(finding.term, finding.place) for finding in findings}
    if project.file is None or not unused:
        return
    source = SourceText(draft.changes.read(project.file), Place.of(project.file))
    document = tomlkit.parse(source.text)
    tables = document["waiver"]
    assert isinstance(tables, list)
    for index, waiver in reversed(list(enumerate(project.settings.waiver))):
        gone = [
            name
            for name in waiver.terms
            if (draft.ontology.prefixes.expand(name), project.place("waiver", index, "terms", name)) in unused
        ]
        if len(gone) < len(waiver.terms):
            for name in gone:
                tables[index]["terms"].remove(name)
        elif waiver.terms or (None, project.place("waiver", index, "rule")) in unused:
            del tables[index]
    draft.put(project.file, source.encode(document.as_string()))
