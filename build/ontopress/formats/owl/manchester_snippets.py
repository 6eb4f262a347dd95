"""One expression or axiom in Manchester syntax, as it is typed in a command or in the cell of a template.

The caller says what each name stands for, so a term may also be named by its 'label in quotes'.
"""

import re
from collections.abc import Callable, Collection
from typing import cast

from ontopress.errors import OntopressError, Place, nearest
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.axioms import UNQUALIFIED, Expr, Expression, Part
from ontopress.formats.owl.grammar import CHARACTERISTICS, entities_in
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.owl.manchester_expressions import SYMBOLS, ExpressionParser, ManchesterTokens
from ontopress.formats.owl.manchester_reader import GROUPS, SECTIONS, FrameParser
from ontopress.formats.owl.tokens import STRING

# From a name as it is typed, with its quotes or angle brackets, to its IRI and its kinds, if they are known.
Resolver = Callable[[str], tuple[str, Collection[Kind]]]

# An apostrophe within a label, as in '5'-end', does not close it.
_LABEL = r"'(?:[^'\\]++|\\.|'(?=[^\s()\[\]{},]))*+'"
_TOKEN = re.compile(rf'\s*+({STRING}|{_LABEL}|{SYMBOLS}|(?:[^\s()\[\]{{}},<>"^\\]++|\\.)++|.|\Z)', re.DOTALL)
_SECTIONS = {section[:-1]: section for sections in SECTIONS.values() for section in sections} | {"Type": "Types:"}
_KEYWORDS = {word + colon: section for word, section in _SECTIONS.items() for colon in ("", ":")}
_FITTING = {
    "Class": (Kind.CLASS,),
    "Datatype": (Kind.DATATYPE,),
    "ObjectProperty": (Kind.OBJECT_PROPERTY, Kind.PROPERTY),
    "DataProperty": (Kind.DATATYPE_PROPERTY, Kind.PROPERTY),
}


def parse_class_expression(text: str, resolve: Resolver, place: Place | None, as_written: bool = False) -> Expression:
    """Or a data range. A count without a filler gets owl:Thing, as a reasoner wants it, unless it is `as_written`."""
    return cast(Expression, _parsed(_SnippetParser.class_expression, text, resolve, place, as_written))


def parse_property_expression(
    text: str, resolve: Resolver, place: Place | None, as_written: bool = False
) -> Expression:
    """A property, its inverse, or a chain such as `p o q`."""
    return cast(Expression, _parsed(_SnippetParser.property_expression, text, resolve, place, as_written))


def parse_axiom(text: str, resolve: Resolver, place: Place | None, as_written: bool = False) -> Expr:
    """Such as `A SubClassOf B`, `x Type A`, `x p y` or `Transitive p`. A keyword may have its colon."""
    return cast(Expr, _parsed(_SnippetParser.axiom, text, resolve, place, as_written))


def _parsed(
    parse: Callable[["_SnippetParser"], Part], text: str, resolve: Resolver, place: Place | None, as_written: bool
) -> Part:
    tokens = _SnippetTokens(text, resolve)
    try:
        part = parse(_SnippetParser(tokens))
        if tokens.next:
            raise tokens.unexpected("the end", "put a name of several words in single quotes, and look at the brackets")
        for entity, iri in entities_in(part) if isinstance(part, Expr) else ():
            tokens.require(iri, _FITTING.get(entity, ()))
    except OntopressError as error:
        cause, _, mend = error.problems[0]
        before = tokens.text[: tokens.start if tokens.next else None].split("\n")
        spot = f"column {len(before[-1]) + 1}"
        if len(before) > 1:
            spot = f"line {len(before)}, {spot}"
        raise OntopressError(f"at {spot}: {cause}", place, mend) from None
    return part if as_written else _with_fillers(part, OWL.Thing)


def _with_fillers(part: Part, anything: str) -> Part:
    if not isinstance(part, Expr):
        return anything if part == UNQUALIFIED else part
    is_data = part.op.startswith("Data") and part.op != "DataPropertyDomain"
    return Expr(part.op, tuple(_with_fillers(each, RDFS.Literal if is_data else OWL.Thing) for each in part.args))


class _SnippetTokens(ManchesterTokens):
    def __init__(self, text: str, resolve: Resolver) -> None:
        super().__init__(text, _TOKEN, Place(""), None)
        self.kinds: dict[str, Collection[Kind]] = {}
        self._resolve = resolve
        self._first_uses: dict[str, tuple[str, int]] = {}

    def expanded(self, token: str) -> str:
        if token.startswith("'") and not re.fullmatch(_LABEL, token, re.DOTALL):
            raise OntopressError("this label has no closing quote")
        if not token or (len(token) == 1 and not token.isalnum()):
            raise self.unexpected("a name")
        iri, self.kinds[iri] = self._resolve(token)
        self._first_uses.setdefault(iri, (token, self.start))
        return iri

    def unexpected(self, wanted: str, mend: str = "") -> OntopressError:
        if self.next:
            return super().unexpected(wanted, mend)
        return OntopressError(f"the text ends where {wanted} should follow", mend=mend)

    def require(self, iri: str, fitting: tuple[Kind, ...]) -> None:
        """Goes back to the name if it is known to be another kind of thing, so that the error has its column."""
        if fitting and (kinds := self.kinds.get(iri)) and not any(kind in kinds for kind in fitting):
            self.next, self.start = self._first_uses[iri]
            raise OntopressError(f"{self.next} is {min(kinds).with_article}, but {fitting[0].with_article} is expected")


class _SnippetParser:
    def __init__(self, tokens: _SnippetTokens) -> None:
        self._tokens = tokens
        self._terms = ExpressionParser(tokens, lambda iri: tokens.kinds.get(iri, ()), _KEYWORDS)
        self._frames = FrameParser(self._terms)

    def class_expression(self) -> Part:
        part = self._terms.description()
        if isinstance(part, str) and not self._tokens.next:
            self._tokens.require(part, (Kind.CLASS, Kind.DATATYPE))
        elif isinstance(part, Expr) and part.op == "ObjectInverseOf":
            raise self._tokens.unexpected("some, only, value, min, max or exactly")
        return part

    def property_expression(self) -> Part:
        chain = self._terms.chain()
        return chain if len(chain.args) > 1 else chain.args[0]

    def axiom(self) -> Expr:
        tokens, terms = self._tokens, self._terms
        opening = tokens.next.removesuffix(":")
        if f"{opening}:" in GROUPS:
            tokens.take()
            self._frames.group(f"{opening}:", tokens.line, tokens.start)
            return self._frames.axioms[0].expr
        if opening in CHARACTERISTICS:
            tokens.take()
            subject = terms.a_property()
            family = "Data" if opening == "Functional" and terms.is_data_property(subject) else "Object"
            return terms.made(f"{opening}{family}Property", subject)
        subject = terms.description()
        if tokens.skip("o"):
            chain = Expr("ObjectPropertyChain", (subject, *terms.chain().args))
            if not (tokens.skip("SubPropertyOf") or tokens.skip("SubPropertyOf:")):
                raise tokens.unexpected("SubPropertyOf")
            return terms.made("SubPropertyChainOf", chain, terms.a_property())
        section = _KEYWORDS[tokens.take()] if tokens.next in _KEYWORDS else self._facts(subject)
        frame = next(each for each in (*self._frames_of(subject), *SECTIONS) if section in SECTIONS[each])
        self._frames.entry(subject, section, *SECTIONS[frame][section])
        op, args = self._frames.axioms[0].expr
        is_note = op.endswith("PropertyAssertion") and set(terms.kinds(str(args[0]))) == {Kind.ANNOTATION_PROPERTY}
        return Expr("AnnotationAssertion" if is_note and not op.startswith("Negative") else op, args)

    def _facts(self, subject: Part) -> str:
        """Without a keyword, a property must follow."""
        tokens = self._tokens
        meant = nearest(tokens.next.removesuffix(":"), _SECTIONS)
        unknown = tokens.unexpected("a keyword such as SubClassOf, or a property", f"write {meant}" if meant else "")
        if not tokens.next or not isinstance(subject, str):
            raise unknown
        try:
            if tokens.next not in ("not", "inverse"):
                tokens.expanded(tokens.next)
        except OntopressError as error:
            raise unknown if meant else error from None
        return "Facts:"

    def _frames_of(self, subject: Part) -> list[str]:
        """The likeliest first, since EquivalentTo and its like stand in several."""
        if isinstance(subject, Expr):
            return ["ObjectProperty"] if subject.op == "ObjectInverseOf" else []
        kinds = self._terms.kinds(str(subject))
        fitting = _FITTING | {"AnnotationProperty": (Kind.ANNOTATION_PROPERTY,)}
        return [frame for frame, wanted in fitting.items() if any(kind in kinds for kind in wanted)]
