"""The mends that `ontopress fix` can make, for the rules to give with their findings. None means: by hand only."""

import re
from collections.abc import Iterable, Sequence

from ontopress.formats.graph import Graph, Literal, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.model.findings import Fix
from ontopress.model.kinds import Kind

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
