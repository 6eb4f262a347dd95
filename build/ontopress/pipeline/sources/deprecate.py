"""Retires terms in the project's own way, and points their uses at their replacements."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ontopress.checks.evidence.mentions import Mentions
from ontopress.editing.deprecation_habit import DeprecationHabit, ProjectHabit, missing_declaration
from ontopress.editing.draft import Draft
from ontopress.editing.other_uses import OtherUses
from ontopress.editing.statement_edits import StatementEdits, annotations_of, structure_of
from ontopress.editing.term_names import TermRow, existing_term, no_such_term, own_term, read_term_rows, successors_in
from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Node, Triple
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS, SKOS
from ontopress.formats.owl.kinds import OWL_PROPERTY_KINDS
from ontopress.formats.owl.to_triples import REIFICATION
from ontopress.model import habits
from ontopress.model.findings import Detail, with_iri
from ontopress.model.hierarchy import Hierarchy, reached
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.phrases import listed
from ontopress.project.merge import load
from ontopress.project.project import Project

_PLACING = RDFS.all("subClassOf subPropertyOf domain range")
# These say just what the term is or is not, which need not hold of a replacement that is wider or narrower.
_EXACT = frozenset(
    OWL.all("equivalentClass equivalentProperty sameAs differentFrom inverseOf disjointWith propertyDisjointWith")
).union(OWL.all("complementOf members distinctMembers disjointUnionOf"), [SKOS.exactMatch])


class _OpenUse(NamedTuple):
    term: str
    triple: Triple
    owner: str | None
    reason: str


def deprecate(project: Project, term_name: str, replacement_name: str | None = None) -> Draft:
    """Nothing is written."""
    return _deprecate(project, [TermRow(term_name, replacement_name)])


def deprecate_from(project: Project, table: Path) -> Draft:
    """All the terms of a table, or none if a row is wrong. Nothing is written."""
    rows, remarks = read_term_rows(table)
    draft = _deprecate(project, rows)
    draft.done += remarks
    return draft


def _deprecate(project: Project, rows: Sequence[TermRow]) -> Draft:
    ontology = load(project)
    retired: set[str] = set()
    for row in rows:
        # A wrong row is reported with the others.
        with suppress(OntopressError):
            retired.add(own_term(ontology, row.old))
    replacements = successors_in(rows, lambda row: _replacement(ontology, row, retired))
    draft, curie = Draft(project, ontology), ontology.curie
    retiring = _Retiring(ontology, replacements, ProjectHabit(project, ontology))
    draft.edit_modules(retiring.edits)
    for term, triple, owner, reason in retiring.open_uses:
        stated = draft.statement(ontology.graph, *triple)
        use = stated if owner in (triple[0], None) else f"{curie(owner)} is defined with {curie(term)}"
        draft.decisions.append(Detail(f"{use}, and {reason}", ontology.graph.place(triple)))
    _point_other_uses(draft, replacements)
    for old, new in replacements.items():
        draft.done.append(f"{curie(old)} is deprecated" + (f", and replaced by {curie(new)}." if new else "."))
        if lost := sorted({curie(triple[1]) for triple in retiring.edits.removed if triple[0] == old}):
            draft.done.append(f"As is the habit for deprecated terms here, it loses its {listed(lost)}.")
        edits = retiring.edits
        if marked := sorted({curie(triple[1]) for triple in edits.replaced if triple[0] == old}):
            draft.done.append(f"Its {listed(marked)} now {'marks' if len(marked) == 1 else 'mark'} it as deprecated.")
        shelves = (each[2] for each in edits.added if each[0] == old and each[1] in habits.PARENTS)
        draft.done += [f"It goes under {curie(str(each))}." for each in shelves]
    said = (each for old in replacements for each in ontology.graph.statements(old) if not ontology.is_imported(each))
    logical = (each for each in said if each[1] in _PLACING and each[2] not in habits.OBSOLETE_PARENTS)
    if not retiring.edits.removed.issuperset(logical):
        draft.done.append("The axioms stay, as is the habit here; `ontopress fix deprecated-with-axioms` removes them.")
    for child, parents in retiring.new_parents.items():
        draft.done.append(f"{curie(child)} stays under {listed(map(curie, dict.fromkeys(parents)))}.")
    return draft


def _replacement(ontology: Ontology, row: TermRow, retired: set[str]) -> tuple[str, str | None]:
    term = _declared(ontology, own_term(ontology, row.old))
    if row.new is None:
        known = term.replacements if term.deprecated else []
        return term.iri, known[0] if len(known) == 1 and known[0] not in retired else None
    new = _declared(ontology, existing_term(ontology, row.new))
    _refuse_replacement(ontology, term, new)
    if new.iri in retired:
        raise OntopressError(f"another row deprecates {ontology.curie(new.iri)}", mend="name a term that stays")
    return term.iri, new.iri


def _point_other_uses(draft: Draft, replacements: dict[str, str | None]) -> None:
    term = draft.ontology.term
    others = OtherUses(
        draft, {old: new if new and _are_alike(term(old), term(new)) else None for old, new in replacements.items()}
    )
    others.project_file(waivers_too=False)
    others.tables()
    others.examples()
    # A rule, a test or a page may well be about the deprecated term itself.
    listing = OtherUses(draft, dict.fromkeys(replacements))
    listing.rules()
    listing.tests()
    listing.pages()
    listing.unnamed_sources()


def _declared(ontology: Ontology, iri: str) -> Term:
    if ontology.owns(iri) and iri not in ontology.terms:
        raise no_such_term(ontology, iri)
    return ontology.term(iri)


def _refuse_replacement(ontology: Ontology, term: Term, new: Term) -> None:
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


class _Retiring:
    """Retires all the terms at once, so that their order does not matter. `replacements` may give a term none."""

    def __init__(self, ontology: Ontology, replacements: Mapping[str, str | None], habit: ProjectHabit) -> None:
        self._ontology, self._graph, self._replacements = ontology, ontology.graph, replacements
        self.edits, self.open_uses = StatementEdits(), list[_OpenUse]()
        # Each child with the parents that it has been given in place of a retired one.
        self.new_parents: dict[str, list[str]] = {}
        self._taken_over: dict[str, list[tuple[str, object]]] = {}
        self._joined_lists: set[tuple[Triple, str]] = set()
        for iri in sorted(replacements):
            term = ontology.term(iri)
            self._mark(term, habit.of(term))
        for iri in sorted(replacements):
            self._move_uses(ontology.term(iri))
        self.edits.added = [triple for triple in dict.fromkeys(self.edits.added) if triple not in self._graph]
        self.edits.carry_dependants(self._graph)
        self.open_uses = [use for use in self.open_uses if use.triple not in self.edits.removed]

    def _mark(self, term: Term, habit: DeprecationHabit) -> None:
        ontology, edits, new = self._ontology, self.edits, self._replacements[term.iri]
        marks = habit.marks(term, new)
        if term.deprecated:
            marks = [triple for triple in marks if triple[1] == habit.replaced_by and not term.replacements]
        for triple in () if term.deprecated else self._graph.statements(term.iri):
            retired = (
                triple if triple in marks or ontology.is_imported(triple) else habit.retired(ontology, term, triple)
            )
            if retired is None or retired in edits.replaced.values():
                edits.removed.add(triple)
            elif retired != triple:
                edits.replaced[triple] = retired
        edits.added += [
            triple for each in (term.iri, new) if each for triple in missing_declaration(ontology, each, each)
        ]
        edits.added += marks

    def _is_retired(self, iri: str) -> bool:
        return iri in self._replacements or self._ontology.term(iri).deprecated

    def _move_uses(self, term: Term) -> None:
        """Those in current terms. What only records the term's past is none."""
        mentions, new = self._graph.view(Mentions), self._replacements[term.iri]
        for triple in dict.fromkeys(mentions.of(term.iri)):
            owner = mentions.owner(triple[0])
            if (owner is not None and self._is_retired(owner)) or triple[1] in (*REIFICATION, DCT.replaces):
                continue
            reason = self._doubt(triple, owner, term, new)
            if new and not reason:
                self.edits.replaced[triple] = with_iri(self.edits.replaced.get(triple, triple), term.iri, new)
            is_child = triple[0] == owner and triple[1] in habits.PARENTS and not self._ontology.is_imported(triple)
            is_settled = is_child and self._keep_under_parents(triple, None if reason else new)
            if reason and not is_settled:
                self.open_uses.append(_OpenUse(term.iri, triple, owner, reason))

    def _doubt(self, triple: Triple, owner: str | None, term: Term, new: str | None) -> str | None:
        ontology = self._ontology
        if ontology.is_imported(triple):
            return "it is in an imported file"
        if new is None:
            return "there is no replacement"
        name, successor = ontology.curie(new), ontology.term(new)
        if successor.kind and not _are_alike(term, successor):
            return f"{name} is {successor.kind.with_article}"
        if owner == new:
            return f"{name} would refer to itself"
        link = _link_to(self._graph, triple)
        if link[1] in _EXACT and triple[1] != term.iri:
            return f"it may not hold of {name}"
        if link != triple:
            if new in (self._graph.members(link[2]) or ()) or (link, new) in self._joined_lists:
                return f"{name} is in the list already"
            self._joined_lists.add((link, new))
        if triple[1] in habits.PARENTS and owner in ontology.ancestors(new):
            return f"{name} is under {ontology.curie(owner)}"
        return None

    def _keep_under_parents(self, link: Triple, new: str | None) -> bool:
        """Gives a child the current parents that it had through the retired one. False if that has none.

        With no replacement to go under, the child also takes over what it inherited.
        """
        child, predicate, retired = str(link[0]), link[1], str(link[2])
        above = self._lasting.above
        passed = reached([retired], self._parents_of_retired)
        parents = {each for each in passed if not self._is_retired(each) and child not in above(each)}
        staying = [each for each in self._parents(child) if not self._is_retired(each)]
        known = [each for each in (*staying, *filter(None, [new])) if child not in above(each)]
        wanted = sorted(
            parent
            for parent in parents
            if not any(parent in above(each) for each in known)
            and not any(parent in above(each) and each not in above(parent) for each in parents)
        )
        if wanted:
            self.new_parents.setdefault(child, []).extend(wanted)
        links: list[Triple] = [(child, predicate, parent) for parent in wanted]
        if new is None and parents:
            # What annotates the old link is not true of a new one.
            if links and not any(annotations_of(self._graph, link)):
                self.edits.replaced[link] = links.pop(0)
            else:
                self.edits.removed.add(link)
            links += self._inherited(child, sorted(filter(self._is_retired, passed)))
        self.edits.added += links
        return bool(parents)

    @cached_property
    def _parents_of_retired(self) -> dict[str, list[str]]:
        return {iri: self._parents(iri) for iri in self._ontology.terms if self._is_retired(iri)}

    @cached_property
    def _lasting(self) -> Hierarchy:
        """The links whose consequences outlast the edit. Only an own child is kept under a retired term's parents."""
        graph, retired, is_imported = self._graph, self._replacements, self._ontology.is_imported
        below = [
            (each[0], each[2])
            for each in graph.using(*habits.PARENTS)
            if not (is_imported(each) and each[2] in retired)
        ]
        same = [(one, other) for one, _, other in graph.using(OWL.equivalentClass, OWL.equivalentProperty)]
        links = [*below, *(pair for each in same for pair in (each, each[::-1]) if pair[1] not in retired)]
        return Hierarchy.of((one, other) for one, other in links if isinstance(one, str) and isinstance(other, str))

    def _parents(self, iri: str) -> list[str]:
        """With the term's equivalents, and the classes that its definition intersects."""
        term = self._ontology.term(iri)
        named = [*term.parents, *term.equivalents, *(each for each in self._conditions(iri) if isinstance(each, str))]
        return [each for each in named if each != OWL.Thing]

    def _conditions(self, iri: str) -> Iterator[Node]:
        for predicate in (RDFS.subClassOf, OWL.equivalentClass):
            for node in (each for each in self._graph.objects(iri, predicate) if isinstance(each, Blank)):
                yield from self._graph.members(self._graph.value(node, OWL.intersectionOf)) or [node]

    def _inherited(self, child: str, retired: list[str]) -> Iterator[Triple]:
        """The restrictions of retired classes, and the domain and range of retired properties."""
        graph = self._graph
        own = self._taken_over.setdefault(
            child, [(RDFS.subClassOf, structure_of(graph, each)) for each in self._conditions(child)]
        )
        for iri in retired:
            parents = [(RDFS.subClassOf, each) for each in self._conditions(iri) if isinstance(each, Blank)]
            ends = (each for each in (RDFS.domain, RDFS.range) if each not in graph.about(child))
            for predicate, value in (*parents, *((end, each) for end in ends for each in graph.objects(iri, end))):
                if (said := (predicate, structure_of(graph, value))) not in own and not self._names_retired(value):
                    own.append(said)
                    yield from _copy(graph, (child, predicate, value))

    def _names_retired(self, value: Node) -> bool:
        named = self._graph.extract([value]).iris if isinstance(value, Blank) else {str(value)}
        return any(map(self._is_retired, named))


def _copy(graph: Graph, triple: Triple) -> Iterator[Triple]:
    """With blank nodes of its own, since an expression belongs to one axiom."""
    below = graph.extract([triple[2]] if isinstance(triple[2], Blank) else [])
    copies: dict[Node, Blank] = {node: fresh_blank() for node in below.descriptions}
    for subject, predicate, value in (triple, *below):
        yield copies.get(subject, subject), predicate, copies.get(value, value)


def _are_alike(one: Term, other: Term) -> bool:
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
