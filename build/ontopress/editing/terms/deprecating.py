"""The changes to statements that retire a term, and the uses of it that only its maintainer can settle."""

from collections.abc import Iterator
from typing import NamedTuple

from ontopress.checks.evidence.fixes import with_iri
from ontopress.checks.evidence.mentions import Mentions
from ontopress.editing.statement_edits import StatementEdits
from ontopress.editing.terms.deprecation_habit import habit_of, missing_declaration
from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Triple
from ontopress.formats.graph.names import DCT, OWL, RDF, SKOS
from ontopress.model import habits
from ontopress.model.kinds import OWL_PROPERTY_KINDS
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term

# These say just what the term is or is not, which need not hold of a replacement that is wider or narrower.
_EXACT = frozenset(
    OWL.all("equivalentClass equivalentProperty sameAs differentFrom inverseOf disjointWith propertyDisjointWith")
).union(OWL.all("complementOf members distinctMembers disjointUnionOf"), [SKOS.exactMatch])
_ANNOTATED = OWL.all("annotatedSource annotatedProperty annotatedTarget")


class OpenUse(NamedTuple):
    triple: Triple
    owner: str | None
    reason: str


def refuse_replacement(ontology: Ontology, term: Term, new: Term) -> None:
    old_name, name = ontology.curie(term.iri), ontology.curie(new.iri)
    if new.iri == term.iri:
        raise OntopressError(f"{name} cannot replace itself", mend="name another term, or leave out --replaced-by")
    if new.deprecated:
        mend = (
            f"name {ontology.curie(new.replacements[0])}, which replaces it"
            if new.replacements
            else "name a current term"
        )
        raise OntopressError(f"{name} is deprecated itself", new.place, mend)
    if term.deprecated and term.replacements not in ([], [new.iri]):
        cause = f"{old_name} is replaced by {ontology.curie(term.replacements[0])} already"
        raise OntopressError(cause, term.place, "remove that statement first")


def deprecating(ontology: Ontology, term: Term, new: Term | None) -> tuple[StatementEdits, list[OpenUse]]:
    graph, habit, edits = ontology.graph, habit_of(ontology, term), StatementEdits()
    marks = habit.marks(term, new.iri if new else None)
    if term.deprecated:
        marks = [triple for triple in marks if triple[1] == habit.replaced_by and not term.replacements]
    for triple in () if term.deprecated else graph.statements(term.iri):
        retired = triple if triple in marks or ontology.is_imported(triple) else habit.retired(ontology, term, triple)
        if retired is None or retired in edits.replaced.values():
            edits.removed.add(triple)
        elif retired != triple:
            edits.replaced[triple] = retired
    declarations = [
        triple for each in filter(None, (term, new)) for triple in missing_declaration(ontology, each.iri, each.iri)
    ]
    edits.added = [triple for triple in (*declarations, *marks) if triple not in graph]
    open_uses = []
    for triple, owner in _uses(ontology, term):
        if reason := _doubt(ontology, triple, owner, term, new):
            open_uses.append(OpenUse(triple, owner, reason))
        elif new:
            edits.replaced[triple] = with_iri(triple, term.iri, new.iri)
    edits.carry_dependants(graph)
    return edits, [use for use in open_uses if use.triple not in edits.removed]


def _uses(ontology: Ontology, term: Term) -> Iterator[tuple[Triple, str | None]]:
    """Those in current terms. What only records the term's past is none."""
    mentions = Mentions(ontology.graph)
    for triple in dict.fromkeys(mentions.of(term.iri)):
        owner = mentions.owner(triple[0])
        is_past = owner is not None and (owner == term.iri or ontology.term(owner).deprecated)
        if not is_past and triple[1] not in (*_ANNOTATED, DCT.replaces):
            yield triple, owner


def _doubt(ontology: Ontology, triple: Triple, owner: str | None, term: Term, new: Term | None) -> str | None:
    if ontology.is_imported(triple):
        return "it is in an imported file"
    if new is None:
        return "there is no replacement"
    name, graph = ontology.curie(new.iri), ontology.graph
    if term.kind and new.kind and not are_alike(term, new):
        return f"{name} is {new.kind.with_article}"
    if owner == new.iri:
        return f"{name} would refer to itself"
    link = _link_to(graph, triple)
    if link[1] in _EXACT and triple[1] != term.iri:
        return f"it may not hold of {name}"
    if link != triple and new.iri in (graph.members(link[2]) or ()):
        return f"{name} is in the list already"
    if triple[1] in habits.PARENTS and owner in ontology.ancestors(new.iri):
        return f"{name} is under {ontology.curie(owner)}"
    return None


def are_alike(one: Term, other: Term) -> bool:
    """Whether one can stand where the other does. A plain rdf:Property goes with any property."""
    if not one.kind or not other.kind or one.kinds & other.kinds:
        return True
    return one.kind.is_property and other.kind.is_property and not {one.kind, other.kind} <= OWL_PROPERTY_KINDS


def _link_to(graph: Graph, triple: Triple) -> Triple:
    """For a member of a list, the statement that has the list."""
    seen = set()
    while triple[1] in (RDF.first, RDF.rest) and isinstance(triple[0], Blank) and triple not in seen:
        seen.add(triple)
        triple = next(iter(graph.pointing_to(triple[0])), triple)
    return triple
