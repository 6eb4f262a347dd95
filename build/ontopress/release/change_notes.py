"""The dated notes on each term that say when it came, changed or was deprecated."""

import re
from collections.abc import Iterator, Mapping

from ontopress.formats.graph import Graph, Literal, Triple
from ontopress.formats.graph.names import DCT
from ontopress.model.ontology import Ontology
from ontopress.release.diff.changes import Diff

_GENERATED = re.compile(r"\d{4}-\d\d-\d\d \((?:New|Deprecated|Changed: .*)\)")


def is_generated_note(triple: Triple) -> bool:
    """Known by its form, since a file that is compared may come without its archive."""
    _, predicate, value = triple
    return predicate == DCT.modified and isinstance(value, Literal) and _GENERATED.fullmatch(value.text) is not None


def new_notes(ontology: Ontology, diff: Diff, date: str) -> dict[str, str]:
    """A note for each own term that the diff names, unless the maintainer has written one of that date."""
    return {
        term: f"{date} ({what})"
        for term, what in sorted(dict(_summaries(diff)).items())
        if term in ontology.terms
        if not any(note.text.startswith(date) for note in ontology.graph.literals(term, DCT.modified))
    }


def _summaries(diff: Diff) -> Iterator[tuple[str, str]]:
    """A later summary of a term outweighs an earlier one."""
    for term, changes in diff.changed.items():
        yield term, "Changed: " + "; ".join(dict.fromkeys(change.brief for change in changes))
    yield from ((term, "Deprecated") for term in diff.deprecated)
    yield from ((term, "New") for term in diff.added)


def as_graph(ontology: Ontology, *notes: Mapping[str, str]) -> Graph:
    """The notes of terms that have been removed go with them."""
    return Graph(
        (term, DCT.modified, Literal(text)) for each in notes for term, text in each.items() if term in ontology.terms
    )
