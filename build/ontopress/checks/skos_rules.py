"""The SKOS rules: the integrity conditions of https://www.w3.org/TR/skos-reference/ that no other rule covers."""

from collections.abc import Iterator
from itertools import combinations

from ontopress.checks.evidence.mentions import in_order, statement_detail
from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import RDF, SKOS
from ontopress.model.findings import Finding, Severity
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family
from ontopress.phrases import listed, quoted

FAMILY = Family("SKOS", 5)

_LABELS = SKOS.all("prefLabel altLabel hiddenLabel")
_UP = SKOS.all("broader broaderTransitive broadMatch")
_DOWN = SKOS.all("narrower narrowerTransitive narrowMatch")
_CONCEPT, _SCHEME, _COLLECTION = "a concept", "a concept scheme", "a collection"
_TYPES = {
    SKOS.Concept: _CONCEPT,
    SKOS.ConceptScheme: _SCHEME,
    **dict.fromkeys(SKOS.all("Collection OrderedCollection"), _COLLECTION),
}
# What SKOS makes of the subject and of the value of each property.
_SIDES: dict[str, tuple[str | None, str | None]] = {
    **dict.fromkeys((*_UP, *_DOWN, SKOS.related), (_CONCEPT, _CONCEPT)),
    **dict.fromkeys(SKOS.all("member memberList"), (_COLLECTION, None)),
    SKOS.inScheme: (None, _SCHEME),
    SKOS.topConceptOf: (_CONCEPT, _SCHEME),
    SKOS.hasTopConcept: (_SCHEME, _CONCEPT),
}


def _broader(ontology: Ontology) -> dict[str, dict[str, Triple]]:
    found: dict[str, dict[str, Triple]] = {}
    for triple in ontology.graph.using(*_UP, *_DOWN):
        below, above = triple[::2] if triple[1] in _UP else triple[::-2]
        if isinstance(below, str) and isinstance(above, str):
            found.setdefault(below, {}).setdefault(above, triple)
    return found


@FAMILY.rule("skos-label-clash", Severity.WARNING)
def label_clash(ontology: Ontology) -> Iterator[Finding]:
    """One text is two of a term's preferred, alternative and hidden labels, which SKOS forbids (S13). Keep it as one
    of them. Two preferred labels in one language (S14) are reported as `multiple-labels`."""
    graph = ontology.graph
    for term in dict.fromkeys(subject for subject, _, _ in graph.using(*_LABELS[1:]) if ontology.owns(subject)):
        for one, other in combinations(_LABELS, 2):
            for label in sorted(set(graph.literals(term, one)).intersection(graph.literals(term, other))):
                yield Finding(
                    str(term),
                    f"{quoted(label.text)} is both the {ontology.curie(one)} and the {ontology.curie(other)} "
                    f"of {ontology.words(term)}",
                    f"remove the {ontology.curie(other)}",
                    graph.place((term, other, label)),
                    aspect=f"{label.text}@{label.language}",
                )


@FAMILY.rule("skos-related-broader", Severity.WARNING)
def related_and_broader(ontology: Ontology) -> Iterator[Finding]:
    """Two concepts are `skos:related`, although one is above the other in the hierarchy, which SKOS forbids (S27).
    Remove one of the two links."""
    links = [triple for triple in ontology.graph.using(SKOS.related) if any(map(ontology.owns, triple[::2]))]
    broader, seen = _broader(ontology) if links else {}, set()
    hierarchy = Hierarchy(broader)
    for triple in links:
        for below, above in (triple[::2], triple[::-2]):
            if isinstance(below, str) and isinstance(above, str) and (below, above) not in seen:
                seen.add((below, above))
                if way := hierarchy.way_up(below, above):
                    yield Finding(
                        below,
                        f"{ontology.curie(below)} is related to {ontology.curie(above)}, which is also broader than it",
                        "remove skos:related, or take the one out from under the other",
                        ontology.graph.place(triple),
                        (above,),
                        tuple(statement_detail(ontology, broader[child][parent]) for child, parent in way),
                    )


@FAMILY.rule("skos-disjoint-types", Severity.WARNING)
def disjoint_types(ontology: Ontology) -> Iterator[Finding]:
    """One resource is two of a concept, a concept scheme and a collection, which SKOS forbids (S9 and S37). Its use
    counts too: the value of `skos:broader` is a concept, so it cannot be a collection. Link a collection with
    `skos:member`, and a scheme with `skos:topConceptOf`."""
    shown: dict[object, dict[str, Triple]] = {}
    types = (triple for each in _TYPES for triple in ontology.graph.pointing_to(each) if triple[1] == RDF.type)
    for triple in (*in_order(types), *ontology.graph.using(*_SIDES)):
        kinds = _SIDES.get(triple[1]) or (_TYPES.get(str(triple[2])), None)
        for node, kind in zip(triple[::2], kinds, strict=True):
            if kind:
                shown.setdefault(node, {}).setdefault(kind, triple)
    for iri, reasons in shown.items():
        if len(reasons) > 1 and isinstance(iri, str) and (ontology.owns(iri) or iri == ontology.iri):
            details = tuple(statement_detail(ontology, each) for each in reasons.values())
            message = f"{ontology.curie(iri)} is {listed(reasons)} at once"
            yield Finding(iri, message, "correct the type or the link", details[-1].place, details=details)


@FAMILY.rule("skos-match-clash", Severity.WARNING)
def match_clash(ontology: Ontology) -> Iterator[Finding]:
    """Two of the ontology's own concepts are an exact match, and also a broader, narrower or related match, which SKOS
    forbids (S46). Keep one link. With a concept of another vocabulary this is reported as `mapping-conflict`."""
    graph = ontology.graph
    for triple in graph.using(*SKOS.all("broadMatch narrowMatch relatedMatch")):
        one, predicate, other = triple
        exact = [each for each in ((one, SKOS.exactMatch, other), (other, SKOS.exactMatch, one)) if each in graph]
        if exact and isinstance(one, str) and isinstance(other, str) and ontology.owns(one) and ontology.owns(other):
            names = f"{ontology.curie(one)} and {ontology.curie(other)}"
            message = f"{names} are linked by both skos:exactMatch and {ontology.curie(predicate)}"
            yield Finding(one, message, "keep the link that is meant", graph.place(triple), (other,))
