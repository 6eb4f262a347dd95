"""Slips in the names of the standard vocabularies."""

import re
from difflib import SequenceMatcher

from ontopress.errors import nearest
from ontopress.formats.graph.names import DC, DCT, OWL, RDF, RDFS
from ontopress.formats.graph.prefixes import namespace_of
from ontopress.formats.graph.standard_terms import NAMES

# Vocabularies whose names people take for one another's.
_SIBLINGS = ((RDFS.iri, OWL.iri, RDF.iri), (DC.iri, DCT.iri))
_LIST_POSITION = re.compile(r"_[1-9][0-9]*")


def is_standard(iri: str) -> bool:
    namespace = namespace_of(iri)
    name = iri[len(namespace) :]
    return name in NAMES.get(namespace, ()) or (namespace == RDF.iri and bool(_LIST_POSITION.fullmatch(name)))


def is_unknown(iri: str) -> bool:
    """Whether the IRI is in a standard namespace that has no such name."""
    return namespace_of(iri) in NAMES and iri not in NAMES and not is_standard(iri)


def meant_by(iri: str) -> str | None:
    """The standard term that an unknown one is plainly a slip for."""
    namespace = namespace_of(iri)
    name = iri[len(namespace) :]
    siblings = [each for group in _SIBLINGS if namespace in group for each in group]
    for each in (namespace, *siblings):
        if same := [known for known in sorted(NAMES[each]) if known.casefold() == name.casefold()]:
            return each + same[0]
    guess = nearest(name, NAMES[namespace])
    return namespace + guess if guess and SequenceMatcher(None, name, guess).ratio() >= 0.8 else None
