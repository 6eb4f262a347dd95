"""XML itself, below RDF/XML, OWL/XML and catalogs: a guarded parser, the spans of tags, and canonical markup."""

import re
from collections import Counter
from collections.abc import Iterable
from xml.parsers import expat

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Spot
from ontopress.formats.limits import MAX_ENTITY_CHARACTERS, MAX_EXPANDED_CHARACTERS, MAX_NESTING
from ontopress.formats.spans import Span

# Between an element's namespace, local name and prefix; no XML document can hold it.
SEPARATOR = "\x01"
XML = "http://www.w3.org/XML/1998/namespace"

_REFERENCE = re.compile(r"&([^\s#&;<>]+);")
_NOT_MARKUP = re.compile(r"<!--.*?-->|<!\[CDATA\[.*?\]\]>", re.DOTALL)
_QUOTED = r"""(?:"[^"]*"|'[^']*')"""
_TAG = re.compile(
    rf"""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<![A-Z](?:[^"'>\[]|{_QUOTED})*+[>\[]"""
    rf"""|(?P<tag><(?:[^"'>]|{_QUOTED})*+>)""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(rf"""([^\s=<"']+)\s*=\s*({_QUOTED})""")
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_CUT_OFF = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}


class GuardedXml:
    """Reads no external entity, and bounds the internal ones. Set the handlers on `expat`, then call `parse`."""

    def __init__(self, text: str, place: Place) -> None:
        # XML allows nothing before its declaration, but editors leave blank lines there.
        self._text = text.lstrip()
        self.lines_skipped = text[: len(text) - len(self._text)].count("\n")
        self._place = place
        self.entities: dict[str, str | None] = {}
        self._sizes: dict[str, int] = dict.fromkeys(_PREDEFINED, 1)
        self.expat = expat.ParserCreate("utf-8", SEPARATOR)
        self.expat.buffer_text = True
        self.expat.EntityDeclHandler = self._declare
        self.expat.EndDoctypeDeclHandler = self._measure_references

    def here(self) -> Place:
        return Place(*self.spot())

    def spot(self) -> Spot:
        return self._place.file, self.expat.CurrentLineNumber + self.lines_skipped, None

    def parse(self) -> None:
        try:
            self.expat.Parse(self._text.encode(), True)
        except expat.ExpatError as error:
            place = self._place.at(error.lineno + self.lines_skipped)
            if error.code in _CUT_OFF:
                raise OntopressError(
                    "the file ends before its elements are closed: it is cut off", place, "save or download it again"
                ) from None
            raise OntopressError(
                f"XML syntax, column {error.offset + 1}: {expat.ErrorString(error.code)}", place
            ) from None

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_source: str | None) -> None:
        if not is_parameter:
            self.entities.setdefault(name, value)

    def _measure_references(self) -> None:
        body = self._text.encode()[self.expat.CurrentByteIndex :].decode()
        uses = Counter(_REFERENCE.findall(_NOT_MARKUP.sub("", body)))
        if sum(self._size(name, 0) * count for name, count in uses.items()) > MAX_EXPANDED_CHARACTERS:
            raise self._too_large(f"the entities expand past the limit of {MAX_EXPANDED_CHARACTERS:,} characters")

    def _size(self, name: str, depth: int) -> int:
        if name not in self._sizes:
            value = self.entities.get(name)
            if value is None:
                state = "external, and external entities are never read" if name in self.entities else "not declared"
                line = self._text.count("\n", 0, self._text.find(f"&{name};")) + 1 + self.lines_skipped
                raise OntopressError(
                    f"the entity &{name}; is {state}", self._place.at(line), "write its text in the file itself"
                )
            if depth > MAX_NESTING:
                raise self._too_large(f"the entity &{name}; refers to itself, or nests past the limit of {MAX_NESTING}")
            size = len(value) + sum(self._size(inner, depth + 1) for inner in _REFERENCE.findall(value))
            if size > MAX_ENTITY_CHARACTERS:
                raise self._too_large(
                    f"the entity &{name}; expands past the limit of {MAX_ENTITY_CHARACTERS:,} characters"
                )
            self._sizes[name] = size
        return self._sizes[name]

    def _too_large(self, cause: str) -> OntopressError:
        return OntopressError(cause, self.here(), "use entities for namespaces and short texts only")


class TagSpans:
    """Where the tags stand, which expat does not tell. Ask for each as the parser reports it."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._spans = (match.span() for match in _TAG.finditer(text) if match["tag"])

    def opening(self, name: str) -> Span:
        """`name` may lack the prefix that it is written with."""
        span = next(self._spans, (0, 0))
        if not re.split(r"[\s/>]", self._text[slice(*span)], maxsplit=1)[0].endswith(name):
            raise OntopressError("its entities hold elements")
        return span

    def closing(self, opening: Span) -> Span:
        """Empty for <a/>."""
        return (opening[1], opening[1]) if self._text[opening[1] - 2] == "/" else next(self._spans, (0, 0))

    def attributes(self, opening: Span, required: Iterable[str] = ()) -> dict[str, tuple[Span, Span]]:
        """For each name as it is written, its span and that of its value within the quotation marks."""
        matches = _ATTRIBUTE.finditer(self._text, *opening)
        spans = {each[1]: (each.span(1), (each.start(2) + 1, each.end(2) - 1)) for each in matches}
        if any(name not in spans for name in required):
            raise OntopressError("its DOCTYPE supplies attributes")
        return spans


def escape_text(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#xD;")


def escape_attribute(text: str) -> str:
    escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")
    return escaped.replace("\t", "&#x9;").replace("\n", "&#xA;").replace("\r", "&#xD;")


def split_name(name: str) -> tuple[str, str, str]:
    """The namespace, local name and prefix of a name as expat reports it."""
    parts = name.split(SEPARATOR)
    return ("", name, "") if len(parts) == 1 else (parts[0], parts[1], parts[2] if len(parts) == 3 else "")


def written_name(name: str) -> str:
    _, local, prefix = split_name(name)
    return f"{prefix}:{local}" if prefix else local


class XmlLiteral:
    """An rdf:parseType="Literal" value in exclusive canonical XML (https://www.w3.org/TR/xml-exc-c14n/)."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.open: list[tuple[str, dict[str, str]]] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        in_scope = self.open[-1][1] if self.open else {"": "", "xml": XML}
        (namespace, _, prefix), tag = split_name(name), written_name(name)
        named = sorted((*split_name(key), value) for key, value in attributes.items())
        needed = {prefix: namespace} | {each[2]: each[0] for each in named if each[2]}
        written = [
            (f"xmlns:{short}" if short else "xmlns", iri)
            for short, iri in sorted(needed.items())
            if in_scope.get(short) != iri
        ] + [(f"{short}:{key}" if short else key, value) for _, key, short, value in named]
        self.pieces.append(f"<{tag}" + "".join(f' {key}="{escape_attribute(value)}"' for key, value in written) + ">")
        self.open.append((tag, in_scope | needed))

    def end(self) -> None:
        self.pieces.append(f"</{self.open.pop()[0]}>")

    def text(self, text: str) -> None:
        self.pieces.append(escape_text(text))
