"""Writes Manchester syntax (https://www.w3.org/TR/owl2-manchester-syntax/), with the OWL API's extensions."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.names import OWL, RDFS, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.axioms import AnnotatedAxiom, Annotation, Expr, OwlDocument, Part
from ontopress.formats.owl.grammar import CHARACTERISTICS, as_written, entities_in
from ontopress.formats.owl.manchester_expressions import FACET_WORDS, RESTRICTING_WORDS
from ontopress.formats.owl.manchester_reader import GROUPS, SECTIONS, general_sub_class
from ontopress.formats.owl.tokens import literal_text, short_names

_INDENT = "    "
# In the order in which they are written. The annotations of a name go to the first frame that it has.
_FRAMES = ("AnnotationProperty", "Datatype", "ObjectProperty", "DataProperty", "Class", "Individual")
_HOMES = {
    op: (frame, section)
    for frame, sections in SECTIONS.items()
    for section, (op, _) in sections.items()
    if section not in ("SuperClassOf:", "SuperPropertyOf:", "Individuals:")
}
_SECTION_ORDER = ["Annotations:", *dict.fromkeys(section for _, section in _HOMES.values()), "SuperClassOf:"]
_RESTRICTING = {op: word for word, op in RESTRICTING_WORDS.items()} | {"HasValue": "value", "HasSelf": "Self"}
_FACETS = {iri: word for word, iri in FACET_WORDS.items()}
_ATOMS = {"SameIndividualAtom": "SameAs", "DifferentIndividualsAtom": "DifferentFrom"}
_WHOLE_NUMBER = re.compile(r"-?[0-9]+")


class FrameEntry(NamedTuple):
    """Where an axiom stands, and its text there. A declaration has no section, and a list of terms no subject."""

    frame: str
    subject: Part | None
    section: str
    text: str


def write_manchester(document: OwlDocument, prefixes: Prefixes) -> str:
    """Every name gets a frame, since other parsers cannot tell what it is without one."""
    wording = ManchesterWording(short_names(prefixes))
    axioms = document.body
    frames = _frames(document.axioms)
    sections: defaultdict[tuple[str, Part | None], defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for name, its_frames in frames.items():
        sections.update({(frame, name): defaultdict(list) for frame in its_frames})
    for axiom in axioms:
        frame, subject, section, text = wording.entry(axiom)
        sections[frame or min(frames.get(subject) or ["Individual"], key=_FRAMES.index), subject][section].append(text)
    head = [f"Prefix: {prefix}: <{namespace}>" for prefix, namespace in document.prefixes.items()]
    head += ["", " ".join(["Ontology:", *(f"<{iri}>" for iri in (document.iri, document.version_iri) if iri)])]
    head += [f"Import: <{iri}>" for iri in document.imports]
    if notes := [wording.entry(each).text for each in document.annotations]:
        head.append(_section("Annotations:", notes, ""))
    blocks = [wording.frame(frame, subject, said) for (frame, subject), said in sections.items()]
    ranks = [_FRAMES.index(frame) if frame in _FRAMES else len(_FRAMES) for frame, _ in sections]
    return "\n\n".join(["\n".join(head), *(block for _, block in sorted(zip(ranks, blocks, strict=True)))]) + "\n"


def _frames(axioms: Sequence[AnnotatedAxiom]) -> dict[Part | None, set[str]]:
    """What each name is used as. A property gets no second kind from its use."""
    frames: defaultdict[Part | None, set[str]] = defaultdict(set)
    annotating: set[str] = set()
    declarations = (each for axiom in axioms if axiom.expr.op == "Declaration" for each in entities_in(axiom.expr))
    properties = {iri for entity, iri in declarations if entity.endswith("Property")}
    for axiom in axioms:
        annotating.update(_predicates(axiom.annotations))
        if axiom.expr.op in ("AnnotationAssertion", "Annotation"):
            annotating.add(str(axiom.expr.args[0]))
            continue
        for entity, iri in entities_in(axiom.expr):
            if axiom.expr.op == "Declaration" or not (entity.endswith("Property") and iri in properties):
                frames[iri].add(entity.removeprefix("Named"))
    for iri in annotating:
        if frames[iri].isdisjoint(("ObjectProperty", "DataProperty")):
            frames[iri].add("AnnotationProperty")
    return frames


def _predicates(annotations: Iterable[Annotation]) -> list[str]:
    return [iri for each in annotations for iri in (each.predicate, *_predicates(each.annotations))]


def _section(keyword: str, items: Iterable[str], margin: str) -> str:
    return f"{margin}{keyword}\n" + ",\n".join(f"{margin}{_INDENT}{item}" for item in items)


class ManchesterWording:
    """`name` writes an IRI."""

    def __init__(self, name: Callable[[str], str]) -> None:
        self._name = name

    def frame(self, frame: str, subject: Part | None, sections: dict[str, list[str]]) -> str:
        if subject is None:
            return "\n\n".join(f"{frame}: {text}" for text in sections[""])
        lines = [f"{frame}: {notes}{self.of(subject)}" for notes in dict.fromkeys(sections.get("") or [""])]
        for section in _SECTION_ORDER:
            # These take one list or chain each.
            if section in ("DisjointUnionOf:", "HasKey:", "SubPropertyChain:"):
                lines += [_section(section, [text], _INDENT) for text in sections.get(section, ())]
            elif section in sections:
                lines.append(_section(section, sections[section], _INDENT))
        return "\n".join(lines)

    def entry(self, axiom: AnnotatedAxiom) -> FrameEntry:
        """An annotation may stand in any frame of its subject, so its `frame` is empty."""
        frame, subject, section, text = self._entry(*axiom.expr)
        return FrameEntry(frame, subject, section, self._annotations(axiom.annotations) + text)

    def of(self, part: Part) -> str:
        if isinstance(part, str):
            return self._name(part)
        if isinstance(part, Literal):
            is_bare = part.datatype == XSD.integer and _WHOLE_NUMBER.fullmatch(part.text)
            return part.text if is_bare else literal_text(part, self._name)
        if not isinstance(part, Expr):
            return f"_:{part.label}" if isinstance(part, Blank) else str(part)
        op, args = as_written(part)
        short = op.removeprefix("Object").removeprefix("Data")
        if short.endswith("Cardinality") and len(args) == 2:
            # The OWL API always wants a filler.
            args = (*args, OWL.Thing if op.startswith("Object") else RDFS.Literal)
        if short in _RESTRICTING:
            counts, (on, *fillers) = (args[:1], args[1:]) if short.endswith("Cardinality") else ((), args)
            return " ".join([self.of(on), _RESTRICTING[short], *map(self._operand, (*counts, *fillers))])
        if op.endswith("Atom"):
            name, arguments = (_ATOMS[op], args) if op in _ATOMS else (self._operand(args[0]), args[1:])
            return f"{name}({self._listed(arguments)})"
        match short:
            case "IntersectionOf" | "UnionOf":
                return (" or " if short == "UnionOf" else " and ").join(map(self._operand, args))
            case "ComplementOf":
                return f"not {self._operand(args[0])}"
            case "OneOf":
                return f"{{{self._listed(args)}}}"
            case "InverseOf":
                return f"inverse ({self.of(args[0])})"
            case "PropertyChain":
                return " o ".join(map(self.of, args))
            case "typeRestriction":
                return f"{self.of(args[0])}[{self._listed(args[1:])}]"
            case "FacetRestriction":
                return f"{_FACETS.get(str(args[0])) or self.of(args[0])} {self.of(args[1])}"
            case "Variable":
                return f"?<{args[0]}>"
        return self._listed(args)

    def _entry(self, op: str, args: tuple[Part, ...]) -> tuple[str, Part | None, str, str]:
        first, *rest = args
        family = "Data" if "Data" in op else "Object"
        group = op.replace(f"{family}Properties", "Properties")
        if op == "Declaration" and isinstance(first, Expr):
            return first.op.removeprefix("Named"), first.args[0], "", ""
        if op.startswith("Annotation") and op not in _HOMES:
            subject = rest[0] if op == "AnnotationAssertion" else None
            return "", subject, "Annotations:", f"{self.of(first)} {self._value(rest[-1])}"
        if op.endswith("PropertyAssertion"):
            negation = "not " if op.startswith("Negative") else ""
            return "Individual", rest[0], "Facts:", f"{negation}{self.of(first)} {self.of(rest[1])}"
        if (characteristic := op.removesuffix(f"{family}Property")) in CHARACTERISTICS:
            return f"{family}Property", first, "Characteristics:", characteristic
        if op == "DLSafeRule":
            return "Rule", None, "", f"{self.of(first)} -> {self.of(rest[0])}".strip()
        if op == "SubClassOf" and isinstance(first, Expr) and isinstance(rest[0], Expr):
            return "DisjointClasses", None, "", f"{self.of(first)}, not {self._operand(rest[0])}"
        if f"{group}:" in GROUPS and (len(args) != 2 or isinstance(first, Expr)):
            return group, None, "", self._listed(args[::-1] if general_sub_class(group, args) else args)
        frame, section = _HOMES[op]
        if op.startswith("Annotation"):
            return frame, first, section, self._value(rest[0])
        if op in ("ClassAssertion", "SubPropertyChainOf"):
            return frame, rest[0], section, self.of(first)
        if op == "SubClassOf" and isinstance(first, Expr) and isinstance(rest[0], str):
            return frame, rest[0], "SuperClassOf:", self.of(first)
        return frame, first, section, self._listed(rest)

    def _annotations(self, annotations: Sequence[Annotation]) -> str:
        said = [f"{self._annotations(inner)}{self.of(name)} {self._value(value)}" for name, value, inner in annotations]
        return f"Annotations: {', '.join(said)} " if said else ""

    def _value(self, part: Part) -> str:
        """The OWL API takes an IRI that names no term only in angle brackets."""
        return f"<{part}>" if isinstance(part, str) else self.of(part)

    def _operand(self, part: Part) -> str:
        is_closed = not isinstance(part, Expr) or part.op.endswith(("OneOf", "InverseOf", "DatatypeRestriction"))
        return self.of(part) if is_closed else f"({self.of(part)})"

    def _listed(self, parts: Iterable[Part]) -> str:
        return ", ".join(map(self.of, parts))
