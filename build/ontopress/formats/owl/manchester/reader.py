"""Manchester syntax (https://www.w3.org/TR/owl2-manchester-syntax/), with the OWL API's rules and general axioms."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from ontopress.errors import Place, nearest
from ontopress.formats.graph import Literal
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import is_built_in
from ontopress.formats.owl.constructs import CHARACTERISTICS, Construct, OwlOntology, Part
from ontopress.formats.owl.manchester.descriptions import Expressions
from ontopress.formats.owl.to_triples import graph_of
from ontopress.formats.owl.tokens import GAP, STRING, Tokens

_NAME = r'(?:[^\s()\[\]{},<>"^?\\-]++|\\.|-(?!>))++'
_TOKEN = re.compile(rf'{GAP}({STRING}|<(?![=0-9+-])[^<>"\s]*>|[<>]=?|->|\^\^|{_NAME}|.|\Z)', re.DOTALL)

# For each frame and section: the axiom, and what its values are.
_SECTIONS: dict[str, dict[str, tuple[str, str]]] = {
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
_SECTIONS["ObjectProperty"] |= {
    "InverseOf:": ("InverseObjectProperties", "property"),
    "SubPropertyChain:": ("SubObjectPropertyOf", "chain"),
}
_VALUE_FIRST = ("SuperClassOf:", "SuperPropertyOf:", "SubPropertyChain:", "Types:")
_GROUPS = {
    "EquivalentClasses:": "description",
    "DisjointClasses:": "description",
    "EquivalentProperties:": "property",
    "DisjointProperties:": "property",
    "SameIndividual:": "individual",
    "DifferentIndividuals:": "individual",
}
_OPENINGS = frozenset([*(f"{frame}:" for frame in _SECTIONS), *_GROUPS, "Rule:", "Prefix:", "Ontology:", "Import:"])
_KEYWORDS = _OPENINGS | {"Annotations:", *(section for sections in _SECTIONS.values() for section in sections)}
_SYMMETRIC = ("Equivalent", "DisjointClasses", "DisjointObject", "DisjointData", "InverseObject", "Same", "Different")


def read_manchester(text: str, place: Place, base: str | None) -> Document:
    reader = _Reader(Tokens(text, _TOKEN, place, base), _frames(Tokens(text, _TOKEN, place, base)))
    return Document(graph_of(reader.read(), place), reader.tokens.prefixes)


def _frames(tokens: Tokens) -> dict[str, set[str]]:
    """A first pass, since a name may be used before its frame."""
    frames: defaultdict[str, set[str]] = defaultdict(set)
    while word := tokens.take():
        if word == "Prefix:":
            _prefix(tokens)
        elif word in ("DataProperty:", "ObjectProperty:", "Datatype:") and tokens.next not in (*_KEYWORDS, "inverse"):
            frames[tokens.iri()].add(word[:-1])
    return frames


def _prefix(tokens: Tokens) -> None:
    if not tokens.next.endswith(":"):
        raise tokens.unexpected("a prefix with its colon")
    tokens.declare(tokens.take()[:-1])


class _Reader:
    def __init__(self, tokens: Tokens, frames: dict[str, set[str]]) -> None:
        self.tokens, self.ontology = tokens, OwlOntology()
        self.terms = terms = Expressions(tokens, frames, _KEYWORDS)
        self.values: dict[str, Callable[[], Part]] = {
            "description": terms.description,
            "property": terms.a_property,
            "individual": terms.individual,
            "chain": self._chain,
        }
        self.stated: set[object] = set()

    def read(self) -> OwlOntology:
        tokens, ontology = self.tokens, self.ontology
        while word := tokens.next:
            line = tokens.line
            if word == "Annotations:":
                ontology.annotations += self._annotations()
            elif word not in _OPENINGS:
                meant = nearest(word, _KEYWORDS - {word})
                raise tokens.unexpected("a comma, or a keyword that may stand here", f"write {meant}" if meant else "")
            elif tokens.take() == "Prefix:":
                _prefix(tokens)
            elif word == "Ontology:":
                ontology.iri, ontology.version_iri = (
                    tokens.iri() if tokens.next and tokens.next not in _KEYWORDS else None for _ in range(2)
                )
                ontology.line = line
            elif word == "Import:":
                ontology.imports.append(Construct("Import", (self.terms.name(),), (), line))
            elif word == "Rule:":
                self._rule(line)
            elif word in _GROUPS:
                self._group(word, line)
            else:
                self._frame(word[:-1], line)
        return ontology

    def _annotations(self, depth: int = 0) -> list[Construct]:
        if not self.tokens.skip("Annotations:"):
            return []
        self.tokens.limit_depth(depth)

        def annotation() -> Construct:
            inner, line = self._annotations(depth + 1), self.tokens.line
            return Construct("Annotation", (self.terms.name(), self.terms.value()), tuple(inner), line)

        return self.terms.listed(annotation)

    def _frame(self, frame: str, line: int) -> None:
        tokens, sections, notes = self.tokens, _SECTIONS[frame], self._annotations()
        subject = self.values[{"Class": "description", "Individual": "individual"}.get(frame, "property")]()
        # The OWL API gives a frame to every name in use, even to xsd:string.
        if isinstance(subject, str) and not is_built_in(subject):
            entity = Construct("NamedIndividual" if frame == "Individual" else frame, (subject,))
            self._add("Declaration", [entity], notes, line)
        while tokens.next in sections or tokens.next == "Annotations:":
            for each in self._annotations():
                parts = [each.parts[0], subject, each.parts[1]]
                self._add("AnnotationAssertion", parts, list(each.annotations), each.line)
            if tokens.next in sections:
                section = tokens.take()
                self._entry(subject, section, *sections[section])
                while tokens.skip(","):
                    self._entry(subject, section, *sections[section])

    def _entry(self, subject: Part, section: str, axiom: str, kind: str) -> None:
        tokens, terms = self.tokens, self.terms
        notes, line = self._annotations(), tokens.line
        if kind == "characteristic":
            allowed = CHARACTERISTICS if axiom == "ObjectProperty" else CHARACTERISTICS[:1]
            if tokens.next not in allowed:
                raise tokens.unexpected(" or ".join(allowed))
            axiom, parts = tokens.take() + axiom, [subject]
        elif kind == "fact":
            negative, parts = tokens.skip("not"), [terms.a_property(), subject, terms.value()]
            axiom = "Negative" * negative + ("Data" if isinstance(parts[2], Literal) else "Object") + axiom
        elif kind == "descriptions":
            parts = [subject, *terms.listed(terms.description)]
        elif kind == "keys":
            keys = [terms.a_property()]
            while tokens.skip(",") or (tokens.next and tokens.next not in _KEYWORDS):
                keys.append(terms.a_property())
            data = tuple(filter(terms.is_data_property, keys))
            objects = tuple(key for key in keys if key not in data)
            parts = [subject, Construct("ObjectKeys", objects), Construct("DataKeys", data)]
        else:
            parts = [subject, self.values[kind]()]
        self._add(axiom, parts[::-1] if section in _VALUE_FIRST else parts, notes, line)

    def _chain(self) -> Construct:
        links = [self.terms.a_property()]
        while self.tokens.skip("o"):
            links.append(self.terms.a_property())
        return Construct("ObjectPropertyChain", tuple(links))

    def _group(self, keyword: str, line: int) -> None:
        notes, members = self._annotations(), self.terms.listed(self.values[_GROUPS[keyword]])
        kind = "Data" if any(map(self.terms.is_data_property, members)) else "Object"
        self._add(keyword[:-1].replace("Properties", f"{kind}Properties"), members, notes, line)

    def _rule(self, line: int) -> None:
        notes, body = self._annotations(), self._atoms()
        self.tokens.expect("->")
        while True:
            head, following = self._atoms(), []
            # Before version 4 the OWL API listed several rules after one keyword, each on its own line.
            if self.tokens.next == "->" and head and head[0].line < head[-1].line:
                following = [atom for atom in head if atom.line == head[-1].line]
            sides = [Construct("Body", tuple(body)), Construct("Head", tuple(head[: len(head) - len(following)]))]
            self._add("DLSafeRule", [*sides], notes, line)
            if not following:
                return
            self.tokens.take()
            notes, body, line = [], following, following[0].line

    def _atoms(self) -> list[Construct]:
        tokens, atoms = self.tokens, list[Construct]()
        while (tokens.skip(",") or tokens.skip("^")) if atoms else tokens.next not in ("", "->", *_KEYWORDS):
            line = tokens.line
            atoms.append(replace(self.terms.atom(), line=line))
        return atoms

    def _add(self, name: str, parts: list[Part], annotations: list[Construct], line: int) -> None:
        """An axiom about two terms stands in the frames of both, and is one axiom."""
        axiom = replace(self.terms.made(name, *annotations, *parts), line=line)
        key = (name, frozenset(axiom.parts) if name.startswith(_SYMMETRIC) else axiom.parts, axiom.annotations)
        if key not in self.stated:
            self.stated.add(key)
            self.ontology.axioms.append(axiom)
