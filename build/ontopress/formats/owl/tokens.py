"""The tokens that functional and Manchester syntax share: IRIs, prefixed names, anonymous individuals and literals."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import cache

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, base_needed, is_absolute, language_tag, resolve
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.grammar import typed_literal
from ontopress.formats.spans import Token

BUILT_IN_PREFIXES = {"owl": OWL.iri, "rdf": RDF.iri, "rdfs": RDFS.iri, "xsd": XSD.iri}
GAP = r"(?:\s++|#[^\r\n]*+)*+"
STRING = r'"(?:[^"\\]++|\\.)*+"'

_ESCAPED = re.compile(r'\\(["\\])')
_ESCAPED_IN_NAME = re.compile(r"\\(.)")


def with_line_feeds(text: str) -> str:
    """A file whose lines all end in CRLF or in CR was converted as a whole, the breaks inside its strings too."""
    if "\n" not in text:
        return text.replace("\r", "\n")
    return text.replace("\r\n", "\n") if text.count("\r\n") == text.count("\n") else text


def short_names(prefixes: Prefixes) -> Callable[[str], str]:
    """Writes an IRI as a prefixed name where it can be one."""
    return cache(lambda iri: ":".join(parts) if (parts := prefixes.split(iri)) and parts[1] else f"<{iri}>")


def literal_text(literal: Literal, name: Callable[[str], str]) -> str:
    text = '"' + literal.text.replace("\\", "\\\\").replace('"', '\\"') + '"'
    if literal.language:
        return f"{text}@{literal.language}"
    return f"{text}^^{name(literal.datatype)}" if literal.datatype else text


class Tokens:
    """`pattern` matches a gap and then, as its one group, a token. `next` is empty at the end.

    `start` is where the next token starts, and `end` where the last one ended. `written` gathers IRIs and literals.
    """

    def __init__(
        self, text: str, pattern: re.Pattern[str], place: Place, base: str | None, written: list[Token] | None = None
    ) -> None:
        self.prefixes: dict[str, str] = {}
        self.base, self.next, self.line = base, "", place.line or 1
        self.start = self.end = 0
        self.text, self._place, self._written = with_line_feeds(text), place, written
        self._matches = pattern.finditer(self.text)
        self._blanks: defaultdict[str, Blank] = defaultdict(fresh_blank)
        self._iris: dict[str, str] = {}
        self.take()

    def take(self) -> str:
        taken, self.end = self.next, self.start + len(self.next)
        match = next(self._matches, None)
        self.next = match[1] if match else ""
        if match and self.next:
            self.line += self.text.count("\n", self.start, match.start(1))
            self.start = match.start(1)
        return taken

    def skip(self, token: str) -> bool:
        return self.next == token and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.skip(token):
            raise self.unexpected(token)

    def here(self) -> Place:
        return self._place.at(self.line)

    def unexpected(self, wanted: str, mend: str = "") -> OntopressError:
        if not self.next:
            return OntopressError(f"the file ends where {wanted} should follow: it is cut off", self.here(), mend)
        if self.next == '"':
            return OntopressError("this text has no closing quote", self.here())
        return OntopressError(f"expected {wanted}, but found {self.next[:60]}", self.here(), mend)

    def limit_depth(self, depth: int) -> None:
        if depth > MAX_NESTING:
            raise OntopressError(f"expressions nest deeper than the limit of {MAX_NESTING} levels", self.here())

    def declare_prefix(self, between: str = "") -> None:
        """Takes a prefix, the token that the syntax puts `between`, and the namespace."""
        if not self.next.endswith(":"):
            raise self.unexpected("a prefix with its colon")
        prefix = self.take()[:-1]
        if between:
            self.expect(between)
        if not self.next.startswith("<"):
            raise self.unexpected("a namespace in angle brackets")
        self.prefixes[prefix] = self.expanded(self.next)
        self.take()
        self._iris.clear()

    def iri(self) -> str:
        iri = self._iris.get(self.next) or self._iris.setdefault(self.next, self.expanded(self.next))
        if self._written is not None:
            self._written.append(Token(self.start, self.start + len(self.next), iri))
        self.take()
        return iri

    def expanded(self, token: str) -> str:
        if token.startswith("<") and token.endswith(">"):
            iri = token[1:-1]
        elif not token or not (token[0].isalnum() or token[0] in ":_%"):
            raise self.unexpected("a name or an IRI")
        else:
            prefix, _, local = token.partition(":") if ":" in token else ("", "", token)
            if (namespace := self.prefixes.get(prefix) or BUILT_IN_PREFIXES.get(prefix)) is None:
                mend = "declare it at the top of the file, or write the whole IRI in angle brackets"
                raise OntopressError(f"the prefix {prefix}: of {token} is not declared", self.here(), mend)
            iri = namespace + _ESCAPED_IN_NAME.sub(r"\1", local)
        if odd := FORBIDDEN_IN_IRI.search(iri):
            raise OntopressError(f"the IRI <{iri}> cannot hold {odd[0]!r}", self.here(), "remove or percent-encode it")
        if is_absolute(iri):
            return iri
        if self.base is None:
            raise base_needed(self.here(), iri)
        return resolve(iri, self.base)

    def datatype(self) -> str:
        return self.iri()

    def resource(self) -> str | Blank:
        return self._blanks[self.take()] if self.next.startswith("_:") else self.iri()

    def literal(self) -> Literal:
        if self.next == '"':
            raise self.unexpected("a text")
        start, text, end = self.start, self.take()[1:-1], self.end
        if "\\" in text:
            text = _ESCAPED.sub(r"\1", text)
        if self.next.startswith("@"):
            literal = Literal(text, language_tag(self.next[1:], self.here()))
            self.take()
        else:
            literal = typed_literal(text, self.datatype()) if self.skip("^^") else Literal(text)
        if self._written is not None:
            self._written.append(Token(start, end, literal))
        return literal
