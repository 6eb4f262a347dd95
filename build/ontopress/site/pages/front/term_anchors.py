"""The names after `#` by which published links reach the terms."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from ontopress.formats.graph.prefixes import local_name
from ontopress.site.addresses import LISTED_WHOLE, anchor
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.page import DataFile, data_script

SOURCE = "assets/anchors/"
_ANCHORS_IN_A_PART = 2000


def anchors(catalogue: Catalogue) -> dict[str, str]:
    """The term of each. One of a further namespace also has its local name, where no other term claims that."""
    ontology = catalogue.ontology
    own = [iri for iri in catalogue.terms if ontology.owns(iri)]
    return {
        name: iri
        for name_of in (local_name, partial(anchor, ontology=ontology))
        for iri in reversed(own)
        if (name := name_of(iri))
    }


def anchor_parts(catalogue: Catalogue) -> int:
    """0 where the front page can hold all the anchors itself."""
    count = len(catalogue.ontology.terms)
    return count // _ANCHORS_IN_A_PART + 1 if count > LISTED_WHOLE else 0


def anchor_files(catalogue: Catalogue) -> Iterator[DataFile]:
    parts: defaultdict[int, dict[str, str]] = defaultdict(dict)
    count = anchor_parts(catalogue)
    for name, iri in anchors(catalogue).items() if count else ():
        parts[_part_of(name, count)][name] = catalogue.paths[iri]
    for number in range(count):
        yield DataFile(f"{SOURCE}{number}.js", partial(data_script, parts[number]))


def _part_of(name: str, count: int) -> int:
    """page.js reckons the same."""
    value = 0
    for letter in name:
        value = (value * 31 + ord(letter)) % 1_000_003
    return value % count
