"""Which statements of a side are compared: not those of its imports, and not its version stamp."""

from collections.abc import Callable

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDF, SKOS
from ontopress.model import habits
from ontopress.model.ontology import Ontology
from ontopress.release.change_notes import is_generated_note
from ontopress.release.stamp import DATES

_STAMP = frozenset({*OWL.all("versionIRI priorVersion"), *habits.VERSIONS, *DATES})


def left_out(ontology: Ontology, other: Ontology) -> Callable[[Triple], bool]:
    """`other` is the side that it is compared with."""
    is_imported = _imported_as_in(other) if _hides_imports(ontology, other) else ontology.is_imported
    schemes = (each for each, _, kind in ontology.graph.using(RDF.type) if kind == SKOS.ConceptScheme)
    headers, variables = {ontology.iri, *schemes}, ontology.swrl_variables

    def is_left_out(triple: Triple) -> bool:
        subject, predicate, value = triple
        if subject in headers:
            return predicate in _STAMP or (predicate, value) == (RDF.type, OWL.Ontology) or is_imported(triple)
        return subject in variables or is_generated_note(triple) or is_imported(triple)

    return is_left_out


def merged_imports(ontology: Ontology, other: Ontology) -> list[Triple]:
    """The owl:imports that merging took out of the header."""
    if _hides_imports(other, ontology):
        return []
    return [(ontology.iri, OWL.imports, each.imported_as) for each in ontology.imports if each.imported_as]


def _hides_imports(ontology: Ontology, other: Ontology) -> bool:
    """A released file has its imports merged in with nothing to mark them, and so has an early archive."""
    if ontology.imported_files or not other.imported_files:
        return False
    if {each.imported_as for each in other.imports} & set(ontology.graph.linked(ontology.iri, OWL.imports)):
        return False
    imported = [triple in ontology.graph for triple in other.graph.places if other.is_imported(triple)]
    return sum(imported) * 2 > len(imported)


def _imported_as_in(other: Ontology) -> Callable[[Triple], bool]:
    """By subject too, since the import may have changed in between."""
    own = {triple[0] for triple in other.graph.places if not other.is_imported(triple)}
    subjects = other.graph.descriptions.keys() - own
    return lambda triple: triple[0] in subjects or other.is_imported(triple)
