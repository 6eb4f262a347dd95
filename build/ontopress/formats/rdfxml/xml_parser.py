"""An XML parser that reads no external entity and bounds the expansion of internal ones."""

import re
from collections import Counter
from xml.parsers import expat

from ontopress.errors import OntopressError, Place
from ontopress.formats.limits import MAX_ENTITY_CHARACTERS, MAX_EXPANDED_CHARACTERS, MAX_NESTING

# Between an element's namespace, local name and prefix; no XML document can hold it.
SEPARATOR = "\x01"
XML = "http://www.w3.org/XML/1998/namespace"

_REFERENCE = re.compile(r"&([^\s#&;<>]+);")
_NOT_MARKUP = re.compile(r"<!--.*?-->|<!\[CDATA\[.*?\]\]>", re.DOTALL)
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
    """Set the handlers on `expat`, then call `parse`."""

    def __init__(self, text: str, place: Place) -> None:
        # XML allows nothing before its declaration, but editors leave blank lines there.
        self._text = text.lstrip()
        self.lines_skipped = text[: len(text) - len(self._text)].count("\n")
        self._place = place
        self._entities: dict[str, str | None] = {}
        self._sizes: dict[str, int] = dict.fromkeys(_PREDEFINED, 1)
        self.expat = expat.ParserCreate("utf-8", SEPARATOR)
        self.expat.buffer_text = True
        self.expat.EntityDeclHandler = self._declare
        self.expat.EndDoctypeDeclHandler = self._measure_references

    def here(self) -> Place:
        return Place(self._place.file, self.expat.CurrentLineNumber + self.lines_skipped)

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
            self._entities.setdefault(name, value)

    def _measure_references(self) -> None:
        body = self._text.encode()[self.expat.CurrentByteIndex :].decode()
        uses = Counter(_REFERENCE.findall(_NOT_MARKUP.sub("", body)))
        if sum(self._size(name, 0) * count for name, count in uses.items()) > MAX_EXPANDED_CHARACTERS:
            raise self._too_large(f"the entities expand past the limit of {MAX_EXPANDED_CHARACTERS:,} characters")

    def _size(self, name: str, depth: int) -> int:
        if name not in self._sizes:
            value = self._entities.get(name)
            if value is None:
                state = "external, and external entities are never read" if name in self._entities else "not declared"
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
