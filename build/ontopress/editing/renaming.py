"""The changes to statements that give a term a new name."""

from ontopress.editing.deprecating import habit_of, is_characteristic, missing_declaration
from ontopress.editing.statement_edits import StatementEdits, annotations_of
from ontopress.errors import OntopressError
from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS, SKOS
from ontopress.formats.graph.prefixes import local_name
from ontopress.model import habits
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term

# They tell the history of the old name.
_CHANGE_NOTES = (*DCT.all("modified issued created"), *SKOS.all("changeNote historyNote"))
_WHEREABOUTS = (RDFS.isDefinedBy, SKOS.inScheme, *habits.schema("isPartOf"), habits.OBO_IN_OWL.id)


def refuse_new_name(ontology: Ontology, old: str, new: str) -> None:
    name, term = ontology.curie(new), ontology.term(old)
    command = f"`ontopress deprecate {ontology.curie(old)} --replaced-by {name}`"
    if new == old:
        raise OntopressError(f"{name} has that name already", mend="give the new name last")
    if not ontology.owns(new):
        mend = f"to hand over to another vocabulary's term, run {command}"
        raise OntopressError(f"{name} is outside the namespaces of {ontology.name}", mend=mend)
    # A name that nothing declares is a slip, and may be corrected to the term that was meant.
    if new in ontology.declared and old in ontology.declared and not is_former_name(term, new):
        mend = f"choose another name; to merge the two, run {command}"
        raise OntopressError(f"{name} is a term already", ontology.term(new).place, mend)


def is_former_name(term: Term, new: str) -> bool:
    return term.deprecated and term.replacements == [new]


def renaming(ontology: Ontology, old: str, new: str, keeps_old: bool) -> StatementEdits:
    """With `keeps_old`, the old name stays as a deprecated term."""
    graph, term = ontology.graph, ontology.term(old)
    edits = StatementEdits({old: new})
    for subject, predicate, value in graph.using(habits.OBO_IN_OWL.id, *habits.REPLACEMENTS):
        if isinstance(value, Literal) and habits.term_in(value) == old:
            text = new if habits.iri_in(value) else local_name(new).replace("_", ":" if ":" in value.text else "_", 1)
            edits.replaced[subject, predicate, value] = (
                new if subject == old else subject,
                predicate,
                value._replace(text=text),
            )
    if is_former_name(term, new):
        staying = graph.statements(old)
    elif keeps_old:
        staying = [triple for triple in graph.statements(old) if triple[1] in _CHANGE_NOTES]
        # The use that showed the kind of an undeclared term now names the new one, and a replacement must be declared.
        edits.added = [*missing_declaration(ontology, old, new), *_former_term(ontology, term, new)]
    else:
        return edits
    if any(kind.is_property for kind in term.kinds):
        # Two properties with one replacement could not be migrated, so an earlier name goes on leading to this one.
        staying += [triple for triple in graph.pointing_to(old) if triple[1] in habits.REPLACEMENTS]
    for triple in staying:
        annotations = graph.extract(annotations_of(graph, triple))
        edits.replaced |= {each: each for each in (triple, *annotations)}
    return edits


def _former_term(ontology: Ontology, term: Term, new: str) -> list[Triple]:
    """Enough for a reader who follows the old name: its kind, its label and its definition."""
    habit, texts = habit_of(ontology, term), {*term.labels, *term.definitions}
    text_predicates = (*ontology.habits.labels, *ontology.habits.definitions)
    kept = [
        triple
        for triple in (*missing_declaration(ontology, term.iri, term.iri), *ontology.graph.statements(term.iri))
        if (triple[1] == RDF.type and isinstance(triple[2], str) and not is_characteristic(term, triple[2]))
        or (triple[1] in text_predicates and triple[2] in texts)
        or (triple[1] in _WHEREABOUTS and isinstance(triple[2], str | Literal))
    ]
    retired = [each for triple in kept if (each := habit.retired(ontology, term, triple))]
    if term.kind and not any(triple[1] == RDF.type for triple in retired):
        retired.append((term.iri, RDF.type, RDF.Property if term.kind.is_property else OWL.Class))
    return [*retired, *habit.marks(term, new)]
