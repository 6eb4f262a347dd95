"""Finds the names of terms, as whole tokens, in text that is not RDF: a query, a page, a table or the project file."""

import re
from collections.abc import Iterator, Mapping
from itertools import takewhile
from operator import eq
from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.formats.graph.iris import is_absolute, resolve
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.turtle.spans import IRI_REFERENCE, PREFIXED_NAME, STRING, unescaped
from ontopress.model.habits import obo_id, term_in

# In prose an address ends at a bracket that it has not opened, and at a comma that another name follows.
_ADDRESS = r"""(?:[a-z][a-z0-9+.-]*://|urn:)(?:[^\s<>"'`|\\{}^,;()\[\]]|\([^\s()]*\)|[,;](?![\w.-]*:)(?=\w))++"""
_CURIE = r"(?<![\w:.#%-])(?:[^\W\d_][\w.-]*+)?:(?:[\w-]|%[0-9A-Fa-f]{2}|[.:](?=\w))++"
_IN_PROSE = re.compile(rf'(?<=<)[A-Za-z][\w+.-]*+:[^\s<>"]*+(?=>)|(?P<bare>(?<![\w+.-]){_ADDRESS})|{_CURIE}')
# SPARQL takes its names and strings from Turtle (https://www.w3.org/TR/sparql11-query/#sparqlGrammar).
_IN_QUERY = re.compile(
    rf"(?P<comment>#[^\r\n]*)|(?P<string>{STRING})|(?P<name>{IRI_REFERENCE}|{PREFIXED_NAME})|(?P<word>(?:_:|[?$@])?\w+)",
    re.DOTALL,
)


class NameInText(NamedTuple):
    """`prefixes` are those that another name may be written with. A name that is `quoted` may be a mere text."""

    start: int
    end: int
    iri: str
    prefixes: Mapping[str, str]
    quoted: bool = False


def names_in_prose(text: str, prefixes: Mapping[str, str]) -> Iterator[NameInText]:
    for match in _IN_PROSE.finditer(text):
        written = match[0].rstrip(".:!?*") if match["bare"] else match[0]
        prefix, _, local = written.partition(":")
        is_prefixed = prefix in prefixes and not local.startswith("//")
        iri = prefixes[prefix] + local if is_prefixed else term_in(Literal(written)) or written
        yield NameInText(match.start(), match.start() + len(written), iri, prefixes)


def names_in_query(text: str, known: Mapping[str, str]) -> Iterator[NameInText]:
    """`known` are prefixes that the query may use without declaring them."""
    declared: dict[str, str] = {}
    base, keyword, prefix = "", "", ""
    for match in _IN_QUERY.finditer(text):
        written, start = match[0], match.start()
        if match["comment"] or match["string"]:
            for name in names_in_prose(written, {**known, **declared}):
                yield name._replace(start=start + name.start, end=start + name.end, quoted=bool(match["string"]))
        elif match["word"]:
            keyword = written.upper()
        elif written.startswith("<"):
            iri = unescaped(written[1:-1])
            iri = iri if is_absolute(iri) else resolve(iri, base)
            if keyword == "BASE":
                base = iri
            elif keyword == "PREFIX":
                declared = {**declared, prefix: iri}
            else:
                yield NameInText(*match.span(), iri, declared)
            keyword = ""
        else:
            prefix, _, local = written.partition(":")
            if keyword != "PREFIX" and (namespace := declared.get(prefix) or known.get(prefix)):
                yield NameInText(*match.span(), namespace + local.replace("\\", ""), {prefix: namespace, **declared})


def respelt(written: str, old: str, new: str, prefixes: Mapping[str, str]) -> str:
    """The new name, written as the old one is if it can be."""
    if written.startswith("<"):
        return f"<{with_new_ending(written[1:-1], old, new) or new}>"
    if written == old:
        return new
    if alike := with_new_ending(written, old, new):
        return alike
    prefix = written.partition(":")[0]
    for table in ({prefix: prefixes[prefix]} if prefix in prefixes else {}, prefixes):
        if (parts := Prefixes(table).split(new)) and parts[0] in table:
            return ":".join(parts)
    return (obo_id(new) if prefix not in prefixes else None) or f"<{new}>"


def with_new_ending(written: str, old: str, new: str) -> str | None:
    """`new` in the way that `old` is written, such as #Name or &ex;Name, if they differ only in a plain ending."""
    shared = len(list(takewhile(bool, map(eq, old, new))))
    before, after = old[shared:], new[shared:]
    is_plain = re.fullmatch(r"[\w.-]*", before + after) and not new.endswith(".")
    if written.endswith(before) and is_plain and written[-1:] not in ("", ";"):
        return written[: len(written) - len(before)] + after
    return None
