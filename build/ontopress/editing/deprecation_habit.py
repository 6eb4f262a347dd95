"""How a project retires a term: as its deprecated terms show, or else by the custom of its community."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES
from ontopress.formats.graph import Literal, Node, Triple
from ontopress.formats.graph.names import DCT, OBO, OWL, RDF, RDFS, SKOS
from ontopress.formats.owl.kinds import DECLARATIONS, Kind
from ontopress.formats.owl.to_triples import TRUE
from ontopress.model import habits
from ontopress.model.findings import declaring
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.project.project import Project
from ontopress.project.settings import Style

_AXIOMS = (LOGICAL_PREDICATES - {RDF.type}).union(
    OWL.all("unionOf intersectionOf oneOf disjointUnionOf propertyChainAxiom hasKey"),
    SKOS.all("broader narrower related topConceptOf"),
)
_LABEL_MARK = re.compile(r"(?:obsolete|deprecated):?[ _]", re.IGNORECASE)
_DEFINITION_MARK = re.compile(r"(?:OBSOLETE\.?|DEPRECATED\.?|Deprecated\.|[^\s.:]+(?: [^\s.:]+)?:) ")
_ANY_LANGUAGE = "*"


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
                return subject, predicate, value.with_text(mark + value.text)
        return triple

    def marks(self, term: Term, replacement: str | None) -> list[Triple]:
        """The statements that say that the term is deprecated."""
        found: list[tuple[str, Node]] = [(OWL.deprecated, TRUE)] if self.sets_flag or not replacement else []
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
        is_declared
        and kind in OWL
        and str(kind).endswith("Property")
        and kind not in (*declarations, *habits.RETIRED_TYPES)
    )


class ProjectHabit:
    """OBO's custom holds for a term with an OBO IRI, and for all in a project that releases in the OBO style."""

    def __init__(self, project: Project, ontology: Ontology) -> None:
        self._is_obo_style, self._ontology = project.settings.release.style is Style.OBO, ontology
        self._found: dict[bool, DeprecationHabit] = {}

    def of(self, term: Term) -> DeprecationHabit:
        if (is_obo := self._is_obo_style or term.iri in OBO) not in self._found:
            self._found[is_obo] = _habit(self._ontology, is_obo)
        return self._found[is_obo]


def _habit(ontology: Ontology, is_obo: bool) -> DeprecationHabit:
    graph = ontology.graph
    # A term that OBO has merged into another is only an id, and shows no habit.
    samples = [each for each in ontology.terms.values() if each.deprecated and (each.labels or not is_obo)]
    links = Counter(p for each in samples for p in habits.REPLACEMENTS if p in graph.about(each.iri))
    replaced_by = max(links, key=links.__getitem__, default=OBO.IAO_0100001 if is_obo else DCT.isReplacedBy)
    is_obo = is_obo or replaced_by == OBO.IAO_0100001
    labels = _marks([text for each in samples for text in each.labels], _LABEL_MARK)
    definitions = _marks([text for each in samples for text in each.definitions], _DEFINITION_MARK)
    if is_obo:
        labels = {_ANY_LANGUAGE: "obsolete "}
        definitions[_ANY_LANGUAGE] = next(iter(definitions.values()), "OBSOLETE. ")

    def mostly(test: Callable[[Term], object]) -> bool:
        return 2 * sum(bool(test(each)) for each in samples) > len(samples)

    def has(each: Term, predicates: Iterable[str]) -> bool:
        return any(value not in habits.OBSOLETE_PARENTS for p in predicates for value in graph.objects(each.iri, p))

    def has_obsolete_parent(each: Term) -> bool:
        return any(parent in habits.OBSOLETE_PARENTS for parent in graph.linked(each.iri, *habits.PARENTS))

    drops_axioms = mostly(lambda each: not has(each, _AXIOMS))
    matches = ontology.mapping_predicates.keys() - _AXIOMS
    statuses = Counter(value for each in samples for value in graph.objects(each.iri, habits.TERM_STATUS))
    return DeprecationHabit(
        replaced_by,
        sets_flag=replaced_by not in habits.SUPERSEDED_BY or mostly(lambda each: has(each, [OWL.deprecated])),
        retypes=mostly(lambda each: set(graph.objects(each.iri, RDF.type)) <= set(habits.RETIRED_TYPES)),
        drops_axioms=drops_axioms or is_obo,
        drops_mappings=drops_axioms and not is_obo and not any(has(each, matches) for each in samples),
        label_marks=labels,
        definition_marks=definitions,
        parents=frozenset(habits.OBSOLETE_PARENTS if mostly(has_obsolete_parent) else ()),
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
