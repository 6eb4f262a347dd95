"""Writes OBO Graphs JSON (https://github.com/geneontology/obographs): terms as nodes, simple links as edges."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.names import OBO, OWL, RDFS, is_built_in
from ontopress.formats.owl.axioms import AnnotatedAxiom, Annotation, Expr, OwlDocument, Part
from ontopress.formats.owl.grammar import entities_in
from ontopress.formats.owl.obo.annotations import SCOPES
from ontopress.formats.owl.obo.identifiers import OBO_IN_OWL, TAGS
from ontopress.formats.owl.obo.writer import by_language, main_language
from ontopress.phrases import listed

_Json = dict[str, Any]

# For a name that is several things, the first counts.
_NODE_TYPES = {
    "Class": {"type": "CLASS"},
    "ObjectProperty": {"type": "PROPERTY", "propertyType": "OBJECT"},
    "DataProperty": {"type": "PROPERTY", "propertyType": "DATA"},
    "AnnotationProperty": {"type": "PROPERTY", "propertyType": "ANNOTATION"},
    "NamedIndividual": {"type": "INDIVIDUAL"},
}
_EDGES = {"SubClassOf": "is_a", "SubObjectPropertyOf": "subPropertyOf", "InverseObjectProperties": "inverseOf"}
_ENDS = {"ObjectPropertyDomain": "domainClassIds", "ObjectPropertyRange": "rangeClassIds"}
_SYNONYMS = {TAGS[scope][0] for scope in SCOPES}
_LISTS = ("edges", "equivalentNodesSets", "logicalDefinitionAxioms", "domainRangeAxioms", "propertyChainAxioms")


def write_obographs(document: OwlDocument) -> tuple[str, list[str]]:
    """The text, and in words the axioms that the format has no place for."""
    graph = _OboGraph(main_language(document.axioms))
    left_out = Counter(axiom.expr.op for axiom in document.axioms if not graph.add(axiom))
    counts = listed((f"{count:,} {kind}" for kind, count in sorted(left_out.items())), whole=True)
    changes = [f"OBO Graphs holds only simple axioms; left out: {counts}"] if left_out else []
    return json.dumps({"graphs": [graph.as_json(document)]}, ensure_ascii=False, indent=2) + "\n", changes


class _OboGraph:
    def __init__(self, language: str) -> None:
        self._language = language
        self._entities: defaultdict[str, set[str]] = defaultdict(set)
        self._notes: defaultdict[str, list[Annotation]] = defaultdict(list)
        self._lists: dict[str, list[_Json]] = {name: [] for name in _LISTS}
        self._ends: defaultdict[str, defaultdict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))

    def add(self, axiom: AnnotatedAxiom) -> bool:
        """Whether it found a place."""
        op, args = axiom.expr
        if op in ("Annotation", "AnnotationAssertion"):
            subject, value = args[1] if op == "AnnotationAssertion" else "", args[-1]
            if not isinstance(subject, str) or not isinstance(value, str | Literal):
                return False
            self._notes[subject].append(Annotation(str(args[0]), value, axiom.annotations))
            return True
        for entity, iri in entities_in(axiom.expr):
            if entity in _NODE_TYPES and (op == "Declaration" or not is_built_in(iri)):
                self._entities[iri].add(entity)
        if op == "EquivalentClasses" and isinstance(args[0], Expr):
            args = args[::-1]
        return op == "Declaration" or self._add_link(op, args, _meta_of(axiom.annotations))

    def as_json(self, document: OwlDocument) -> _Json:
        meta = {"basicPropertyValues": _values(self._notes.pop("", ())), "version": document.version_iri}
        self._lists["domainRangeAxioms"] = [
            {"predicateId": iri, **{key: _in_order(values) for key, values in sorted(ends.items())}}
            for iri, ends in self._ends.items()
        ]
        nodes = [self._node(iri) for iri in sorted({*self._entities, *self._notes})]
        lists = {name: _in_order(items) for name, items in self._lists.items()}
        return {
            **_filled(id=document.iri or "_:ontology", meta=_filled(**meta)),
            "nodes": nodes,
            "edges": [],
            **_filled(**lists),
        }

    def _add_link(self, op: str, args: tuple[Part, ...], meta: _Json) -> bool:
        def add(name: str, **said: object) -> None:
            self._lists[name].append(_filled(**said, meta=meta))

        match op, args:
            case _, (str() as one, str() as other) if op in _EDGES:
                add("edges", sub=one, pred=_EDGES[op], obj=other)
            case "SubClassOf", (str() as one, Expr("ObjectSomeValuesFrom", (str() as by, str() as other))):
                add("edges", sub=one, pred=by, obj=other)
            case "SubClassOf", (str() as one, Expr("ObjectAllValuesFrom", (str() as by, str() as other))):
                self._ends[by]["allValuesFromEdges"].append(_filled(sub=one, pred=by, obj=other, meta=meta))
            case "ClassAssertion", (str() as kind, str() as individual):
                add("edges", sub=individual, pred="type", obj=kind)
            case "ObjectPropertyAssertion", (str() as by, str() as one, str() as other):
                add("edges", sub=one, pred=by, obj=other)
            case _, (str() as by, str() as end) if op in _ENDS:
                self._ends[by][_ENDS[op]].append(end)
            case "SubPropertyChainOf", (Expr(_, links), str() as by) if all(isinstance(each, str) for each in links):
                add("propertyChainAxioms", predicateId=by, chainPredicateIds=links)
            case "EquivalentClasses", (str() as one, str() as other):
                add("equivalentNodesSets", nodeIds=sorted([one, other]))
            case "EquivalentClasses", (str() as one, Expr("ObjectIntersectionOf", operands)):
                genera = [each for each in operands if isinstance(each, str)]
                restrictions = [found for each in operands if (found := _existential(each))]
                if len(genera) + len(restrictions) < len(operands):
                    return False
                add(
                    "logicalDefinitionAxioms",
                    definedClassId=one,
                    genusIds=sorted(genera),
                    restrictions=_in_order(restrictions),
                )
            case _:
                return False
        return True

    def _node(self, iri: str) -> _Json:
        label, meta = None, defaultdict[str, Any](list)
        for note in by_language(self._notes.get(iri, ()), self._language):
            predicate, text = note.predicate, _text(note)
            if predicate == RDFS.label and label is None:
                label = text
            elif predicate == OBO.IAO_0000115 and "definition" not in meta:
                meta["definition"] = _with_sources(note)
            elif predicate == OWL.deprecated and text in ("true", "1"):
                meta["deprecated"] = True
            elif predicate in _SYNONYMS:
                meta["synonyms"].append({"pred": predicate.removeprefix(OBO_IN_OWL.iri), **_with_sources(note)})
            elif predicate == OBO_IN_OWL.hasDbXref:
                meta["xrefs"].append(_filled(val=text, meta=_meta_of(note.annotations)))
            elif predicate in (RDFS.comment, OBO_IN_OWL.inSubset):
                meta["comments" if predicate == RDFS.comment else "subsets"].append(text)
            elif predicate != OBO_IN_OWL.id:
                meta["basicPropertyValues"] += _values([note])
        said = {key: _in_order(value) if isinstance(value, list) else value for key, value in sorted(meta.items())}
        kind = next((kind for entity, kind in _NODE_TYPES.items() if entity in self._entities.get(iri, ())), {})
        return _filled(id=iri, lbl=label, **kind, meta=said)


def _existential(part: Part) -> _Json | None:
    match part:
        case Expr("ObjectSomeValuesFrom", (str() as by, str() as filler)):
            return {"propertyId": by, "fillerId": filler}
    return None


def _with_sources(note: Annotation) -> _Json:
    """A definition or a synonym."""
    sources = [each for each in note.annotations if each.predicate == OBO_IN_OWL.hasDbXref]
    kinds = [each for each in note.annotations if each.predicate == OBO_IN_OWL.hasSynonymType][:1]
    others = [each for each in note.annotations if each not in (*sources, *kinds)]
    kind = _text(kinds[0]) if kinds else None
    return _filled(val=_text(note), xrefs=sorted(map(_text, sources)), synonymType=kind, meta=_meta_of(others))


def _meta_of(annotations: Iterable[Annotation]) -> _Json:
    return _filled(basicPropertyValues=_values(annotations))


def _values(notes: Iterable[Annotation]) -> list[_Json]:
    named = (note for note in notes if not isinstance(note.value, Blank))
    return _in_order(_filled(pred=note.predicate, val=_text(note), meta=_meta_of(note.annotations)) for note in named)


def _text(note: Annotation) -> str:
    value = note.value
    return value if isinstance(value, str) else value.text if isinstance(value, Literal) else value.label


def _filled(**said: object) -> _Json:
    return {key: value for key, value in said.items() if value or value == ""}


def _in_order(items: Iterable[Any]) -> list[Any]:
    """Texts that differed only in their language come once."""
    distinct = {repr(item): item for item in items}
    return [distinct[key] for key in sorted(distinct)]
