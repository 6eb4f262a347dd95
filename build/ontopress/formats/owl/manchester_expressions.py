"""Manchester syntax's class expressions, data ranges and rules (https://www.w3.org/TR/owl2-manchester-syntax/#Descriptions)."""

import re
from collections.abc import Callable, Collection
from typing import TypeVar

from ontopress.formats.graph import Literal, Node, Resource
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.owl.axioms import SWRL_BUILT_INS, Expr, Part
from ontopress.formats.owl.grammar import checked, is_count
from ontopress.formats.owl.kinds import Kind, built_in_kind
from ontopress.formats.owl.tokens import Tokens

_Item = TypeVar("_Item")

SYMBOLS = r'<(?![=0-9+-])[^<>"\s]*>|[<>]=?|->|\^\^'
_QUANTIFIERS = {"some": "SomeValuesFrom", "only": "AllValuesFrom"}
_COUNTS = {"min": "MinCardinality", "max": "MaxCardinality", "exactly": "ExactCardinality"}
RESTRICTING_WORDS = _QUANTIFIERS | _COUNTS
_RESTRICTIONS = (*RESTRICTING_WORDS, "value", "Self", "onlysome")
_AFTER_A_CLASS = ("", ",", ")", "]", "}", "and", "or", "that")
FACET_WORDS = {
    "<": XSD.maxExclusive,
    "<=": XSD.maxInclusive,
    ">": XSD.minExclusive,
    ">=": XSD.minInclusive,
    "langRange": RDF.langRange,
    **{name: XSD[name] for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")},
}
_SHORT_DATATYPES = ("integer", "decimal", "float", "string")
_NUMBERS = (
    (re.compile(r"([+-]?[0-9]+)"), XSD.integer),
    (re.compile(r"([+-]?[0-9]*\.[0-9]+)"), XSD.decimal),
    (re.compile(r"([+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)[fF]"), XSD.float),
    (re.compile(r"([+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)[eE][+-]?[0-9]+)"), XSD.double),
    (re.compile("(true|false)"), XSD.boolean),
)
_SAMENESS = {"sameas": "SameIndividualAtom", "differentfrom": "DifferentIndividualsAtom"}


class ManchesterTokens(Tokens):
    def datatype(self) -> str:
        return XSD[self.take()] if self.next in _SHORT_DATATYPES else self.iri()


class ExpressionParser:
    """`kinds` tells what an IRI is declared as, since only that tells a data property from another."""

    def __init__(self, tokens: Tokens, kinds: Callable[[str], Collection[Kind]], keywords: Collection[str]) -> None:
        self.tokens, self.kinds, self._keywords = tokens, kinds, keywords
        self._depth = 0

    def listed(self, item: Callable[[], _Item]) -> list[_Item]:
        items = [item()]
        while self.tokens.skip(","):
            # Old versions of the OWL API leave a spare comma here and there.
            if self.tokens.next != ",":
                items.append(item())
        return items

    def name(self) -> str:
        if self.tokens.next in self._keywords or self.tokens.next in (*_AFTER_A_CLASS, *_RESTRICTIONS[:3]):
            raise self.tokens.unexpected("a name")
        return self.tokens.iri()

    def individual(self) -> Resource:
        return self.tokens.resource() if self.tokens.next.startswith("_:") else self.name()

    def value(self) -> Node:
        """A literal, or else an individual."""
        if self.tokens.next.startswith('"'):
            return self.tokens.literal()
        for pattern, datatype in _NUMBERS:
            if match := pattern.fullmatch(self.tokens.next):
                self.tokens.take()
                return Literal(match[1], "", datatype)
        return self.individual()

    def a_property(self) -> Part:
        if not self.tokens.skip("inverse"):
            return self.name()
        bracketed = self.tokens.skip("(")
        inverse = Expr("ObjectInverseOf", (self.name(),))
        if bracketed:
            self.tokens.expect(")")
        return inverse

    def is_data_property(self, part: Part) -> bool:
        kinds = self.kinds(part) if isinstance(part, str) else ()
        return Kind.DATATYPE_PROPERTY in kinds and Kind.OBJECT_PROPERTY not in kinds

    def chain(self) -> Expr:
        links = [self.a_property()]
        while self.tokens.skip("o"):
            links.append(self.a_property())
        return Expr("ObjectPropertyChain", tuple(links))

    def description(self) -> Part:
        """A class expression or a data range, which are written alike."""
        self._descend()
        alternatives = [[self._primary()]]
        while self.tokens.next in ("or", "and", "that"):
            if self.tokens.take() == "or":
                alternatives.append([])
            alternatives[-1].append(self._primary())
        self._depth -= 1
        return self._joined("UnionOf", [self._joined("IntersectionOf", each) for each in alternatives])

    def atom(self) -> Expr:
        if self.tokens.next.lower() in _SAMENESS:
            name, predicate = _SAMENESS[self.tokens.take().lower()], []
        else:
            name, predicate = "", [self.a_property() if self.tokens.next == "inverse" else self.description()]
        self.tokens.expect("(")
        arguments = self.listed(self._argument)
        self.tokens.expect(")")
        return self.made(name or self._atom_name(predicate[0], arguments), *predicate, *arguments)

    def made(self, name: str, *parts: Part) -> Expr:
        return checked(name, parts, self.tokens.here())

    def _atom_name(self, predicate: Part, arguments: list[Part]) -> str:
        if isinstance(predicate, str) and (predicate in SWRL_BUILT_INS or len(arguments) > 2):
            return "BuiltInAtom"
        if len(arguments) == 1:
            return "DataRangeAtom" if self._is_data(predicate) else "ClassAtom"
        is_data = self.is_data_property(predicate) or isinstance(arguments[1], Literal)
        return "DataPropertyAtom" if is_data else "ObjectPropertyAtom"

    def _argument(self) -> Part:
        if not self.tokens.skip("?"):
            return self.value()
        # As the OWL API names a variable that has no IRI.
        is_bare = ":" not in self.tokens.next and self.tokens.next.isidentifier()
        return Expr("Variable", (f"urn:swrl:var#{self.tokens.take()}" if is_bare else self.name(),))

    def _is_data(self, part: Part) -> bool:
        if isinstance(part, Expr):
            return (part.op.endswith("Of") and part.op.startswith("Data")) or part.op == "DatatypeRestriction"
        if isinstance(part, str):
            return built_in_kind(part) is Kind.DATATYPE or Kind.DATATYPE in self.kinds(part)
        return isinstance(part, Literal)

    def _made_of(self, name: str, *parts: Part) -> Expr:
        return self.made(("Data" if any(map(self._is_data, parts)) else "Object") + name, *parts)

    def _joined(self, name: str, parts: list[Part]) -> Part:
        return parts[0] if len(parts) == 1 else self._made_of(name, *parts)

    def _descend(self) -> None:
        self.tokens.limit_depth(self._depth)
        self._depth += 1

    def _inner(self) -> Part:
        """What follows `not` or `some`. Brackets around it are no further level."""
        if self.tokens.next == "(":
            return self._primary()
        self._descend()
        part = self._primary()
        self._depth -= 1
        return part

    def _primary(self) -> Part:
        tokens = self.tokens
        if tokens.skip("not"):
            return self._made_of("ComplementOf", self._inner())
        if tokens.skip("("):
            inner = self.description()
            tokens.expect(")")
            return inner
        if tokens.skip("{"):
            members = self.listed(self.value)
            tokens.expect("}")
            return self.made("DataOneOf" if isinstance(members[0], Literal) else "ObjectOneOf", *members)
        named = tokens.datatype() if tokens.next in _SHORT_DATATYPES else self.a_property()
        if tokens.next in _RESTRICTIONS:
            return self._restriction(named, tokens.take())
        if tokens.skip("["):
            facets = self.listed(self._facet)
            tokens.expect("]")
            return self.made("DatatypeRestriction", named, *facets)
        return named

    def _restriction(self, on: Part, word: str) -> Expr:
        tokens = self.tokens
        if word == "Self" or (word == "some" and tokens.skip("Self")):
            return self.made("ObjectHasSelf", on)
        if word == "value":
            value = self.value()
            return self.made("DataHasValue" if isinstance(value, Literal) else "ObjectHasValue", on, value)
        if word == "onlysome":
            tokens.expect("[")
            fillers = self.listed(self.description)
            tokens.expect("]")
            only = self.made("ObjectAllValuesFrom", on, self.made("ObjectUnionOf", *fillers))
            return self.made("ObjectIntersectionOf", *(self.made("ObjectSomeValuesFrom", on, f) for f in fillers), only)
        count: list[Part] = []
        if word in _COUNTS:
            if not is_count(tokens.next):
                raise tokens.unexpected(f"a whole number after {word}")
            count = [int(tokens.take())]
        unqualified = count and (tokens.next in _AFTER_A_CLASS or tokens.next in self._keywords)
        filler = [] if unqualified else [self._inner()]
        kind = "Data" if self.is_data_property(on) or any(map(self._is_data, filler)) else "Object"
        # The OWL API writes the filler that a count without one implies.
        if count and filler in ([OWL.Thing], [RDFS.Literal]):
            filler = []
        return self.made(kind + RESTRICTING_WORDS[word], *count, on, *filler)

    def _facet(self) -> Expr:
        facet = FACET_WORDS[self.tokens.take()] if self.tokens.next in FACET_WORDS else self.name()
        return self.made("Facet", facet, self.value())
