"""What retiring a term changes, by the habit that the project's deprecated terms show."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, Mentions
from ontopress.editing.statement_edits import ANNOTATED, StatementEdits
from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.names import DCT, OBO, OWL, RDF, RDFS, SKOS, XSD
from ontopress.formats.owl.kinds import DECLARATIONS, OWL_PROPERTY_KINDS, Kind
from ontopress.model import habits
from ontopress.model.findings import declaring, with_iri
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term

_TRUE = Literal("true", "", XSD.boolean)
RETIRED_TYPES = OWL.all("DeprecatedClass DeprecatedProperty")
_AXIOMS = (LOGICAL_PREDICATES - {RDF.type}).union(
    OWL.all("unionOf intersectionOf oneOf disjointUnionOf propertyChainAxiom hasKey"),
    SKOS.all("broader narrower related topConceptOf"),
)
_LABEL_MARK = re.compile(r"(?:obsolete|deprecated):?[ _]", re.IGNORECASE)
_DEFINITION_MARK = re.compile(r"(?:OBSOLETE\.?|DEPRECATED\.?|Deprecated\.|[^\s.:]+(?: [^\s.:]+)?:) ")
_ANY_LANGUAGE = "*"
# These say just what the term is or is not, which need not hold of a replacement that is wider or narrower.
_EXACT = frozenset(
    OWL.all("equivalentClass equivalentProperty sameAs differentFrom inverseOf disjointWith propertyDisjointWith")
).union(OWL.all("complementOf members distinctMembers disjointUnionOf"), [SKOS.exactMatch])


@dataclass(frozen=True)
class DeprecationHabit:
    """The defaults are the plain way: the term keeps all that it has, and gains a flag and its replacement.

    `label_marks` and `definition_marks` are the words that such texts begin with, by language.
    """

    replaced_by: str = DCT.isReplacedBy
    sets_flag: bool = True
    retypes: bool = False
    drops_axioms: bool = False
    drops_mappings: bool = False
    label_marks: Mapping[str, str] = field(default_factory=dict)
    definition_marks: Mapping[str, str] = field(default_factory=dict)
    parents: frozenset[str] = frozenset()
    status: Node | None = None

    def retired(self, ontology: Ontology, term: Term, triple: Triple) -> Triple | None:
        """What becomes of one of the term's statements."""
        subject, predicate, value = triple
        if predicate == RDF.type and (kind := DECLARATIONS.get(value)):
            if self.retypes and (kind.is_property or kind is Kind.CLASS):
                return subject, predicate, OWL.DeprecatedProperty if kind.is_property else OWL.DeprecatedClass
            return None if self.drops_axioms and is_characteristic(term, value) else triple
        if predicate == OWL.deprecated or (self.status and predicate == habits.TERM_STATUS):
            return None
        if predicate in _AXIOMS or predicate in ontology.mapping_predicates:
            return None if (self.drops_axioms if predicate in _AXIOMS else self.drops_mappings) else triple
        if isinstance(value, Literal):
            is_label = predicate in ontology.habits.labels
            marks = self.label_marks if is_label else self.definition_marks if value in term.definitions else {}
            mark = marks.get(value.language) or marks.get(_ANY_LANGUAGE, "")
            if not value.text.startswith(mark):
                return subject, predicate, value._replace(text=mark + value.text)
        return triple

    def marks(self, term: Term, replacement: str | None) -> list[Triple]:
        """The statements that say that the term is deprecated."""
        found: list[tuple[str, Node]] = [(OWL.deprecated, _TRUE)] if self.sets_flag or not replacement else []
        found += [(self.replaced_by, replacement)] if replacement else []
        found += [(habits.TERM_STATUS, self.status)] if self.status else []
        for parent in sorted(self.parents):
            if parent.endswith("Class") and term.kind is Kind.CLASS:
                found.append((RDFS.subClassOf, parent))
            elif parent.endswith("Property") and term.kind is Kind.OBJECT_PROPERTY:
                found.append((RDFS.subPropertyOf, parent))
        return [(term.iri, predicate, value) for predicate, value in found]


def missing_declaration(ontology: Ontology, iri: str, name: str) -> list[Triple]:
    """For a term known only by its use, the statement that declares it under the name. It outlasts the use."""
    fix = declaring(name, ontology.implied.get(iri, frozenset()))
    return list(fix.added) if fix else []


def is_characteristic(term: Term, kind: Node) -> bool:
    """A type such as owl:TransitiveProperty, which is an axiom beside the term's declaration."""
    declarations = (*OWL.all("ObjectProperty DatatypeProperty AnnotationProperty"), RDF.Property)
    is_declared = any((term.iri, RDF.type, each) in term.graph for each in declarations)
    return (
        is_declared and kind in OWL and str(kind).endswith("Property") and kind not in (*declarations, *RETIRED_TYPES)
    )


def habit_of(ontology: Ontology, term: Term) -> DeprecationHabit:
    graph = ontology.graph
    samples = [each for each in ontology.terms.values() if each.deprecated]
    links = Counter(p for each in samples for p in habits.REPLACEMENTS if p in graph.about(each.iri))
    replaced_by = max(links, key=links.__getitem__, default=OBO.IAO_0100001 if term.iri in OBO else DCT.isReplacedBy)
    if not samples and term.iri in OBO:
        labels, definitions = {_ANY_LANGUAGE: "obsolete "}, {_ANY_LANGUAGE: "OBSOLETE. "}
        return DeprecationHabit(replaced_by, drops_axioms=True, label_marks=labels, definition_marks=definitions)

    def mostly(test: Callable[[Term], object]) -> bool:
        return 2 * sum(bool(test(each)) for each in samples) > len(samples)

    def has(each: Term, predicates: Iterable[str]) -> bool:
        return any(value not in habits.OBSOLETE_PARENTS for p in predicates for value in graph.objects(each.iri, p))

    drops_axioms = mostly(lambda each: not has(each, _AXIOMS))
    matches = ontology.mapping_predicates.keys() - _AXIOMS
    statuses = Counter(value for each in samples for value in graph.objects(each.iri, habits.TERM_STATUS))
    is_obo = replaced_by == OBO.IAO_0100001
    return DeprecationHabit(
        replaced_by,
        sets_flag=replaced_by not in habits.SUPERSEDED_BY or mostly(lambda each: has(each, [OWL.deprecated])),
        retypes=mostly(lambda each: set(graph.objects(each.iri, RDF.type)) <= set(RETIRED_TYPES)),
        drops_axioms=drops_axioms or is_obo,
        drops_mappings=drops_axioms and not is_obo and not any(has(each, matches) for each in samples),
        label_marks={_ANY_LANGUAGE: "obsolete "}
        if is_obo
        else _marks([t for each in samples for t in each.labels], _LABEL_MARK),
        definition_marks=_marks([text for each in samples for text in each.definitions], _DEFINITION_MARK),
        parents=frozenset(habits.OBSOLETE_PARENTS).intersection(p for each in samples for p in each.parents),
        status=next((value for value, count in statuses.items() if 2 * count > len(samples)), None),
    )


def _marks(texts: Sequence[Literal], pattern: re.Pattern[str]) -> dict[str, str]:
    """The opening that most texts in a language share. One text alone counts only if it says "deprecated"."""
    totals = Counter(text.language for text in texts)
    openings = Counter((text.language, match[0]) for text in texts if (match := pattern.match(text.text)))
    return {
        language: mark
        for (language, mark), count in openings.items()
        if 2 * count > totals[language] and (count > 1 or re.match("(?i)obsolete|deprecated", mark))
    }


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
        if not is_past and triple[1] not in (*ANNOTATED, DCT.replaces):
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
