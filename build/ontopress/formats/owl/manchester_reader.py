"""Manchester syntax (https://www.w3.org/TR/owl2-manchester-syntax/), with the OWL API's rules and general axioms."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from ontopress.errors import Place, nearest
from ontopress.formats.graph import Literal
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import is_built_in
from ontopress.formats.owl.axioms import SYMMETRIC, AnnotatedAxiom, Annotation, Expr, OwlDocument, Part
from ontopress.formats.owl.grammar import CHARACTERISTICS
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.owl.manchester_expressions import SYMBOLS, ExpressionParser, ManchesterTokens
from ontopress.formats.owl.to_triples import as_triples
from ontopress.formats.owl.tokens import GAP, STRING, Tokens
from ontopress.formats.spans import Token

_NAME = r'(?:[^\s()\[\]{},<>"^?#\\-]++|\\.|-(?!>))++'
_TOKEN = re.compile(rf"{GAP}({STRING}|{SYMBOLS}|{_NAME}|.|\Z)", re.DOTALL)

# For each frame and section: the axiom, and what its values are.
SECTIONS: dict[str, dict[str, tuple[str, str]]] = {
    "Class": {
        "SubClassOf:": ("SubClassOf", "description"),
        "SuperClassOf:": ("SubClassOf", "description"),
        "EquivalentTo:": ("EquivalentClasses", "description"),
        "DisjointWith:": ("DisjointClasses", "description"),
        "DisjointUnionOf:": ("DisjointUnion", "descriptions"),
        "HasKey:": ("HasKey", "keys"),
        "Individuals:": ("ClassAssertion", "individual"),
    },
    **{
        f"{kind}Property": {
            "Domain:": (f"{kind}PropertyDomain", "description"),
            "Range:": (f"{kind}PropertyRange", "description"),
            "SubPropertyOf:": (f"Sub{kind}PropertyOf", "property"),
            "SuperPropertyOf:": (f"Sub{kind}PropertyOf", "property"),
            "EquivalentTo:": (f"Equivalent{kind}Properties", "property"),
            "DisjointWith:": (f"Disjoint{kind}Properties", "property"),
            "Characteristics:": (f"{kind}Property", "characteristic"),
        }
        for kind in ("Object", "Data")
    },
    "AnnotationProperty": {
        "Domain:": ("AnnotationPropertyDomain", "description"),
        "Range:": ("AnnotationPropertyRange", "description"),
        "SubPropertyOf:": ("SubAnnotationPropertyOf", "property"),
    },
    "Individual": {
        "Types:": ("ClassAssertion", "description"),
        "Facts:": ("PropertyAssertion", "fact"),
        "SameAs:": ("SameIndividual", "individual"),
        "DifferentFrom:": ("DifferentIndividuals", "individual"),
    },
    "Datatype": {"EquivalentTo:": ("DatatypeDefinition", "description")},
}
SECTIONS["ObjectProperty"] |= {
    "InverseOf:": ("InverseObjectProperties", "property"),
    "SubPropertyChain:": ("SubPropertyChainOf", "chain"),
}
_VALUE_FIRST = ("SuperClassOf:", "SuperPropertyOf:", "SubPropertyChain:", "Types:")
GROUPS = {
    "EquivalentClasses:": "description",
    "DisjointClasses:": "description",
    "EquivalentProperties:": "property",
    "DisjointProperties:": "property",
    "SameIndividual:": "individual",
    "DifferentIndividuals:": "individual",
}
_OPENINGS = frozenset([*(f"{frame}:" for frame in SECTIONS), *GROUPS, "Rule:", "Prefix:", "Ontology:", "Import:"])
_KEYWORDS = _OPENINGS | {"Annotations:", *(section for sections in SECTIONS.values() for section in sections)}
_FRAME_KINDS = {
    "DataProperty:": Kind.DATATYPE_PROPERTY,
    "ObjectProperty:": Kind.OBJECT_PROPERTY,
    "Datatype:": Kind.DATATYPE,
}


def read_manchester(text: str, place: Place, base: str | None) -> Document:
    """An axiom about two terms stands in the frames of both, and is one axiom."""
    document = parse_manchester(text, place, base)
    distinct: dict[object, AnnotatedAxiom] = {}
    for axiom in document.axioms:
        distinct.setdefault(either_way(axiom), axiom)
    return as_triples(replace(document, axioms=list(distinct.values())), place)


def either_way(axiom: AnnotatedAxiom) -> object:
    """Equal for an axiom in the frame of one of its terms and in that of the other."""
    op, args = axiom.expr
    return op, frozenset(args) if op.startswith(SYMMETRIC) else args, axiom.annotations


def general_sub_class(op: str, members: Sequence[Part]) -> list[Part] | None:
    """The syntax has no sub-class axiom between two expressions. `DisjointClasses: C, not D` says the same."""
    match op, members:
        case "DisjointClasses", [Expr() as child, Expr("ObjectComplementOf", (Expr() as parent,))]:
            return [child, parent]
    return None


def parse_manchester(text: str, place: Place, base: str | None, written: list[Token] | None = None) -> OwlDocument:
    """Each axiom as often as it is stated. `written` gathers the IRIs and literals."""
    frames = _frames(ManchesterTokens(text, _TOKEN, place, base))
    tokens = ManchesterTokens(text, _TOKEN, place, base, written)
    return FrameParser(ExpressionParser(tokens, lambda iri: frames.get(iri, ()), _KEYWORDS)).document()


def _frames(tokens: Tokens) -> dict[str, set[Kind]]:
    """A first pass, since a name may be used before its frame."""
    frames: defaultdict[str, set[Kind]] = defaultdict(set)
    while word := tokens.take():
        if word == "Prefix:":
            tokens.declare_prefix()
        elif word in _FRAME_KINDS and tokens.next not in (*_KEYWORDS, "inverse"):
            frames[tokens.iri()].add(_FRAME_KINDS[word])
    return frames


class FrameParser:
    def __init__(self, terms: ExpressionParser) -> None:
        self.tokens, self.terms = terms.tokens, terms
        self.axioms: list[AnnotatedAxiom] = []
        self._values: dict[str, Callable[[], Part]] = {
            "description": terms.description,
            "property": terms.a_property,
            "individual": terms.individual,
            "chain": terms.chain,
        }

    def document(self) -> OwlDocument:
        tokens = self.tokens
        iri, version_iri, header_line = None, None, 1
        while word := tokens.next:
            line, start = tokens.line, tokens.start
            if word not in _OPENINGS and word != "Annotations:":
                meant = nearest(word, _KEYWORDS - {word})
                raise tokens.unexpected("a comma, or a keyword that may stand here", f"write {meant}" if meant else "")
            if tokens.take() == "Prefix:":
                tokens.declare_prefix()
            elif word == "Ontology:":
                iri, version_iri = (
                    tokens.iri() if tokens.next and tokens.next not in _KEYWORDS else None for _ in range(2)
                )
                header_line = line
            elif word == "Annotations:":
                self.terms.listed(lambda: self._annotation_of(None))
            elif word == "Import:":
                self._add("Import", [self.terms.name()], (), line, start)
            elif word == "Rule:":
                self._rule(line, start)
            elif word in GROUPS:
                self.group(word, line, start)
            else:
                self._frame(word[:-1], line, start)
        return OwlDocument(iri, version_iri, self.axioms, tokens.prefixes, header_line)

    def entry(self, subject: Part, section: str, op: str, kind: str) -> None:
        """One item in the list of a section."""
        tokens, terms = self.tokens, self.terms
        start, notes, line = tokens.start, self._annotations(), tokens.line
        if kind == "characteristic":
            allowed = CHARACTERISTICS if op == "ObjectProperty" else CHARACTERISTICS[:1]
            if tokens.next not in allowed:
                raise tokens.unexpected(" or ".join(allowed))
            op, parts = tokens.take() + op, [subject]
        elif kind == "fact":
            negative = "Negative" if tokens.skip("not") else ""
            parts = [terms.a_property(), subject, terms.value()]
            op = negative + ("Data" if isinstance(parts[2], Literal) else "Object") + op
        elif kind == "descriptions":
            parts = [subject, *terms.listed(terms.description)]
        elif kind == "keys":
            keys = [terms.a_property()]
            while tokens.skip(",") or (tokens.next and tokens.next not in _KEYWORDS):
                keys.append(terms.a_property())
            parts = [
                subject,
                *(Expr("DataKey" if terms.is_data_property(key) else "ObjectKey", (key,)) for key in keys),
            ]
        else:
            parts = [subject, self._values[kind]()]
        self._add(op, parts[::-1] if section in _VALUE_FIRST else parts, notes, line, start)

    def _annotations(self, depth: int = 0) -> tuple[Annotation, ...]:
        if not self.tokens.skip("Annotations:"):
            return ()
        self.tokens.limit_depth(depth)

        def annotation() -> Annotation:
            inner = self._annotations(depth + 1)
            return Annotation(self.terms.name(), self.terms.value(), inner)

        return tuple(self.terms.listed(annotation))

    def _annotation_of(self, subject: Part | None) -> None:
        """Of a frame's subject, or of the ontology."""
        start, notes, line = self.tokens.start, self._annotations(1), self.tokens.line
        predicate, value = self.terms.name(), self.terms.value()
        if subject is None:
            self._add("Annotation", [predicate, value], notes, line, start)
        else:
            self._add("AnnotationAssertion", [predicate, subject, value], notes, line, start)

    def _frame(self, frame: str, line: int, start: int) -> None:
        tokens, sections, notes = self.tokens, SECTIONS[frame], self._annotations()
        subject = self._values[{"Class": "description", "Individual": "individual"}.get(frame, "property")]()
        # The OWL API gives a frame to every name in use, even to xsd:string.
        if isinstance(subject, str) and not is_built_in(subject):
            entity = Expr("NamedIndividual" if frame == "Individual" else frame, (subject,))
            self._add("Declaration", [entity], notes, line, start)
        while tokens.next in sections or tokens.next == "Annotations:":
            if (section := tokens.take()) == "Annotations:":
                self.terms.listed(lambda: self._annotation_of(subject))
                continue
            self.entry(subject, section, *sections[section])
            while tokens.skip(","):
                self.entry(subject, section, *sections[section])

    def group(self, keyword: str, line: int, start: int) -> None:
        notes, members = self._annotations(), self.terms.listed(self._values[GROUPS[keyword]])
        kind = "Data" if any(map(self.terms.is_data_property, members)) else "Object"
        op = keyword[:-1].replace("Properties", f"{kind}Properties")
        if pair := general_sub_class(op, members):
            op, members = "SubClassOf", pair
        self._add(op, members, notes, line, start)

    def _rule(self, line: int, start: int) -> None:
        notes, body = self._annotations(), self._atoms()
        self.tokens.expect("->")
        while True:
            head, following = self._atoms(), []
            # Before version 4 the OWL API listed several rules after one keyword, each on its own line.
            if self.tokens.next == "->" and head and head[0][0] < head[-1][0]:
                following = [each for each in head if each[0] == head[-1][0]]
            sides = (("Body", body), ("Head", head[: len(head) - len(following)]))
            parts: list[Part] = [Expr(side, tuple(atom for _, atom in atoms)) for side, atoms in sides]
            self._add("DLSafeRule", parts, notes, line, start)
            if not following:
                return
            self.tokens.take()
            notes, body, line = (), following, following[0][0]

    def _atoms(self) -> list[tuple[int, Expr]]:
        """Each after its line."""
        tokens, atoms = self.tokens, list[tuple[int, Expr]]()
        while (tokens.skip(",") or tokens.skip("^")) if atoms else tokens.next not in ("", "->", *_KEYWORDS):
            atoms.append((tokens.line, self.terms.atom()))
        return atoms

    def _add(self, op: str, parts: list[Part], annotations: tuple[Annotation, ...], line: int, start: int) -> None:
        self.axioms.append(AnnotatedAxiom(self.terms.made(op, *parts), annotations, line, (start, self.tokens.end)))
