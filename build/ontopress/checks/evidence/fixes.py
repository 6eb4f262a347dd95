"""The mends that `ontopress fix` can make, for the rules to give with their findings. None means: by hand only."""

import re
from collections.abc import Iterable, Sequence

from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.model.findings import Fix
from ontopress.model.kinds import Kind
from ontopress.model.logic.expressions import Part
from ontopress.model.ontology import Ontology

# Zero-width spaces, byte order marks and control characters, less those that stand for a gap.
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1f\x7f\u200b\u2060\ufeff]")
_GAPS = re.compile("[\x0b\x0c]")
# These are mostly letters of another code page, which only the author can restore.
_MISREAD = re.compile("[\x80-\x9f]")
_TYPES = {
    Kind.CLASS: OWL.Class,
    Kind.OBJECT_PROPERTY: OWL.ObjectProperty,
    Kind.DATATYPE_PROPERTY: OWL.DatatypeProperty,
    Kind.ANNOTATION_PROPERTY: OWL.AnnotationProperty,
    Kind.PROPERTY: RDF.Property,
    Kind.DATATYPE: RDFS.Datatype,
}


def with_iri(triple: Triple, old: str, new: str) -> Triple:
    subject, predicate, value = triple
    if isinstance(value, Literal) and value.datatype == old:
        value = value._replace(datatype=new)
    return (new if subject == old else subject, new if predicate == old else predicate, new if value == old else value)


def respelling(triples: Iterable[Triple], old: str, new: str) -> Fix:
    """Writes `new` for `old` in the statements."""
    return Fix(tuple((triple, with_iri(triple, old, new)) for triple in triples))


def retargeting(graph: Graph, term: str, triple: Triple, old: str, replacements: Sequence[str]) -> Fix | None:
    """Moves the statement, and all else that describes the term with `old`, to its only replacement."""
    if len(replacements) != 1:
        return None
    back = [each for each in graph.statements(old) if each[2] == term]
    described = graph.extract([term, *([] if isinstance(triple[0], str) else [triple[0]])])
    return respelling(dict.fromkeys(each for each in (triple, *back, *described) if old in each), old, replacements[0])


def trimming(triple: Triple, is_one_line: bool) -> Fix | None:
    """Takes the needless white space and the invisible characters out of a text."""
    subject, predicate, value = triple
    if not isinstance(value, Literal) or _MISREAD.search(value.text):
        return None
    text = _GAPS.sub(" ", _UNSEEN.sub("", value.text))
    if is_one_line:
        text = re.sub(r"\s{2,}|[\t\r\n]", " ", text).strip()
    elif "\n" not in text:
        text = text.strip()
    if not text.strip():
        # An empty text may be a reminder to write one.
        return Fix(removed=(triple,))
    return Fix(((triple, (subject, predicate, value._replace(text=text))),), safe=True) if text != value.text else None


def declaring(iri: str, kinds: Iterable[Kind]) -> Fix | None:
    """Declares a term as what its use shows it to be."""
    types = [_TYPES.get(kind) for kind in kinds]
    return Fix(added=((iri, RDF.type, types[0]),), safe=True) if len(types) == 1 and types[0] else None


def widening(ontology: Ontology, sides: Iterable[tuple[str, str, Sequence[Part]]]) -> Fix | None:
    """Adds classes to domains and ranges. Each side is a property, rdfs:domain or rdfs:range, and what it lacks."""
    graph, parts = ontology.graph, []
    for iri, predicate, lacking in sides:
        names, (stated, *others) = [each for each in lacking if isinstance(each, str)], graph.objects(iri, predicate)
        # An axiom's annotations may give reasons that do not hold of a wider one.
        is_annotated = any(
            (each, OWL.annotatedProperty, predicate) in graph for each in graph.subjects(OWL.annotatedSource, iri)
        )
        if others or len(names) < len(lacking) or not ontology.owns(iri) or is_annotated:
            return None
        if isinstance(stated, str):
            is_covered = not ontology.ancestors(stated).isdisjoint(names)
            parts.append(_as_union((iri, predicate, stated), names if is_covered else [stated, *names]))
        elif isinstance(head := graph.value(stated, OWL.unionOf), Blank) and len(graph.pointing_to(head)) == 1:
            if len(graph.pointing_to(graph.pointing_to(head)[0][0])) > 1:
                return None
            parts.append(Fix(extended=tuple((head, name) for name in names)))
        else:
            return None
    return Fix(
        tuple(each for part in parts for each in part.replaced),
        tuple(each for part in parts for each in part.removed),
        tuple(each for part in parts for each in part.added),
        tuple(each for part in parts for each in part.extended),
    )


def _as_union(triple: Triple, members: Sequence[str]) -> Fix:
    iri, predicate, _ = triple
    if len(members) == 1:
        return Fix(((triple, (iri, predicate, members[0])),))
    union, *cells = (Blank(f"{number} {iri} {predicate} {members}") for number in range(len(members) + 1))
    rests: list[Node] = [*cells[1:], RDF.nil]
    added: list[Triple] = [(iri, predicate, union), (union, RDF.type, OWL.Class), (union, OWL.unionOf, cells[0])]
    for cell, member, rest in zip(cells, members, rests, strict=True):
        added += [(cell, RDF.first, member), (cell, RDF.rest, rest)]
    return Fix(removed=(triple,), added=tuple(added))
