"""Expressions, axioms and SWRL rules in words."""

from collections.abc import Callable, Mapping
from string import Formatter
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Resource
from ontopress.formats.graph.names import OWL, RDFS, XSD, is_built_in
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.axioms import SWRL, SWRL_BUILT_INS, Atom, Expr, Part, Variable, iris_in
from ontopress.model.terms import primary

_LANGUAGES = ("en", "fi", "sv")

# {0}, {1} ... are the arguments. {or}, {and} and {then} join all of them, and {rest} all but the first.
_EXPRESSIONS: Mapping[str, tuple[str, str, str]] = {
    "UnionOf": ("{or}", "{or}", "{or}"),
    "IntersectionOf": ("{all}", "{all}", "{all}"),
    "ComplementOf": ("not {0}", "ei {0}", "inte {0}"),
    "OneOf": ("one of {or}", "jokin näistä: {or}", "en av {or}"),
    "SomeValuesFrom": ("{0} some {1}", "{0} jokin {1}", "{0} någon {1}"),
    "AllValuesFrom": ("{0} only {1}", "{0} vain {1}", "{0} endast {1}"),
    "HasValue": ("{0} with the value {1}", "{0} arvolla {1}", "{0} med värdet {1}"),
    "HasSelf": ("{0} itself", "{0} itseensä", "{0} sig själv"),
    "MinCardinality": ("{1} at least {0} {2}", "{1} vähintään {0} {2}", "{1} minst {0} {2}"),
    "MaxCardinality": ("{1} at most {0} {2}", "{1} enintään {0} {2}", "{1} högst {0} {2}"),
    "ExactCardinality": ("{1} exactly {0} {2}", "{1} täsmälleen {0} {2}", "{1} exakt {0} {2}"),
    "InverseOf": ("the inverse of {0}", "käänteisesti {0}", "inversen av {0}"),
    "PropertyChain": ("{then}", "{then}", "{then}"),
    "typeRestriction": ("{0} {rest}", "{0} {rest}", "{0} {rest}"),
    "Key": ("{0}", "{0}", "{0}"),
}
_JOINS = {
    "or": (" or ", " tai ", " eller "),
    "and": (" and ", " ja ", " och "),
    "all": (" and ", " ja ", " och "),
    "rest": (" and ", " ja ", " och "),
    "then": (" followed by ", " ja sitten ", " följd av "),
}
_UNNAMED = ("an unnamed resource", "nimetön resurssi", "en namnlös resurs")
_FACETS = {XSD.minInclusive: "≥", XSD.minExclusive: ">", XSD.maxInclusive: "≤", XSD.maxExclusive: "<"}

_AXIOMS = {
    "SubClassOf": "{0} is a sub-class of {1}",
    "EquivalentClasses": "{0} is equivalent to {1}",
    "DisjointClasses": "{and} are disjoint",
    "DisjointUnion": "{0} is divided without overlap into {rest}",
    "SubPropertyOf": "{0} is a sub-property of {1}",
    "SubPropertyChainOf": "{0} implies {1}",
    "EquivalentProperties": "{0} is equivalent to {1}",
    "DisjointProperties": "{and} never have the same value",
    "InverseProperties": "{0} is the inverse of {1}",
    "PropertyDomain": "{0} has the domain {1}",
    "PropertyRange": "{0} has the range {1}",
    "FunctionalProperty": "{0} has at most one value",
    "InverseFunctionalProperty": "a value of {0} belongs to at most one resource",
    "TransitiveProperty": "{0} is transitive",
    "SymmetricProperty": "{0} is symmetric",
    "AsymmetricProperty": "{0} is asymmetric",
    "ReflexiveProperty": "{0} links everything to itself",
    "IrreflexiveProperty": "{0} links nothing to itself",
    "typeDefinition": "the datatype {0} is {1}",
    "HasKey": "each {0} is identified by {rest}",
    "SameIndividual": "{and} are the same",
    "DifferentIndividuals": "{and} are different",
    "ClassAssertion": "{1} is of the type {0}",
    "PropertyAssertion": "{1} has {0} {2}",
    "NegativePropertyAssertion": "{1} does not have {0} {2}",
}


def in_words(part: Part, name: Callable[[str], str], language: str = "en", text: Callable[[str], str] = str) -> str:
    """`name` writes an IRI and `text` everything else, so a page can link the one and escape the other.

    Expressions read in English, Finnish and Swedish; whole axioms in English.
    """
    main = primary(language)
    return _Wording(name, text, _LANGUAGES.index(main) if main in _LANGUAGES else 0).of(part)


class _Wording:
    def __init__(self, name: Callable[[str], str], text: Callable[[str], str], language: int) -> None:
        self.name, self.text, self.language = name, text, language

    def of(self, part: Part) -> str:
        if isinstance(part, str):
            return self.name(part)
        if isinstance(part, int):
            return str(part)
        if isinstance(part, Blank):
            return self.text(_UNNAMED[self.language])
        if isinstance(part, Literal):
            quoted = part.text if part.datatype and part.text.lstrip("-").isdigit() else f'"{part.text}"'
            return self.text(quoted + (f"@{part.language}" if part.language else ""))
        if part.op == "Facet":
            facet = str(part.args[0])
            return f"{self.text(_FACETS.get(facet) or facet.rpartition('#')[2])} {self.of(part.args[1])}"
        return self._filled(part)

    def _filled(self, expr: Expr) -> str:
        op = expr.op.replace("Object", "").replace("Data", "")
        is_axiom = op in _AXIOMS
        template = _AXIOMS[op] if is_axiom else _EXPRESSIONS[op][self.language]
        if op.endswith("Cardinality") and expr.args[2] in (OWL.Thing, RDFS.Literal):
            template = template.removesuffix(" {2}")
        bare = (is_axiom and op != "DisjointClasses") or op in ("Key", "typeRestriction")
        words = [f"({self.of(each)})" if isinstance(each, Expr) and not bare else self.of(each) for each in expr.args]
        pieces = []
        for fixed, field, _, _ in Formatter().parse(template):
            pieces.append(self.text(fixed))
            if field in _JOINS:
                pieces.append(self._joined(words[field == "rest" :], field))
            elif field:
                pieces.append(words[int(field)])
        return "".join(pieces)

    def _joined(self, words: list[str], join: str) -> str:
        last = self.text(_JOINS[join][self.language])
        # With commas, one intersection would read like a list of several values.
        if join in ("then", "all") or len(words) < 3:
            return last.join(words)
        return ", ".join(words[:-1]) + last + words[-1]


_RULE_WORDS = {
    "en": ("If ", ", then ", " and ", " is of the type ", " is the same as ", " is not ", "a contradiction"),
    "fi": ("Jos ", ", niin ", " ja ", " on tyyppiä ", " on sama kuin ", " ei ole ", "ristiriita"),
    "sv": ("Om ", ", så ", " och ", " är av typen ", " är samma som ", " är inte ", "en motsägelse"),
}


class SwrlRule(NamedTuple):
    """To be shown and compared (https://www.w3.org/submissions/SWRL/, section 6)."""

    node: Resource
    labels: tuple[Literal, ...]
    body: tuple[Atom, ...]
    head: tuple[Atom, ...]

    @property
    def terms(self) -> tuple[str, ...]:
        """The named classes, properties and individuals that the rule uses."""
        parts = [part for atom in (*self.body, *self.head) for part in (atom.predicate, *atom.arguments) if part]
        iris = (iri for part in parts if not isinstance(part, Variable) for iri in iris_in(part))
        return tuple(dict.fromkeys(iri for iri in iris if not is_built_in(iri) and iri not in SWRL_BUILT_INS))

    def words(self, name: Callable[[str], str], language: str = "en", text: Callable[[str], str] = str) -> str:
        """`name` writes an IRI and `text` everything else, as for `in_words`."""
        words = _RULE_WORDS.get(primary(language), _RULE_WORDS["en"])
        opening, then, both, is_a, same, different, nothing = map(text, words)

        def part(each: Part | Variable) -> str:
            if isinstance(each, Variable):
                return text(f"?{local_name(each.iri)}")
            return in_words(each, name, language, text)

        def told(atom: Atom) -> str:
            arguments = [part(each) for each in atom.arguments]
            if atom.predicate is None:
                return (same if atom.kind == SWRL.SameIndividualAtom else different).join(arguments)
            if atom.kind == SWRL.BuiltinAtom:
                return text(f"{local_name(str(atom.predicate))}(") + text(", ").join(arguments) + text(")")
            if len(arguments) == 2:
                return text(" ").join([arguments[0], part(atom.predicate), arguments[1]])
            return text(", ").join(arguments) + is_a + part(atom.predicate)

        head = both.join(map(told, self.head)) or nothing
        return (opening + both.join(map(told, self.body)) + then if self.body else "") + head + text(".")
