"""Reads JSON-LD, and writes it sorted and flattened with its context inside.

A context may be in the document or in a file beside it, and is never downloaded.
"""

import json
import re
from collections.abc import Iterator
from itertools import starmap
from json.encoder import encode_basestring as _string
from pathlib import Path
from typing import Any

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Blank, Description, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import Document, NotRdf11Error, triples_of
from ontopress.formats.graph.iris import base_needed, is_absolute, language_tag
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.graph.statement_order import joined_in_pieces
from ontopress.formats.limits import MAX_NESTING

# JSON-LD drops a statement with a relative IRI in silence; resolving against this shows it up.
_NO_BASE = "https://no-base.invalid/"
_KEY_OR_BRACE = re.compile(r'[{}]|("(?:[^"\\]++|\\.)*+")(\s*:)?')
# The keyword with a value, or a key that is made to stand for it.
_DIRECTION = re.compile(r'"@direction": "|": "@direction"')
_ID = re.compile(r'"@id"\s*:\s*"([^"\\]*)"')


def read_jsonld(text: str, path: Path, base: str | None) -> Document:
    place, text = Place.of(path), _with_line_feeds(text)
    content = _with_contexts(_load(text, place), path, text, 0)
    whole = json.dumps(content)
    try:
        parser = ox.parse(whole, ox.RdfFormat.JSON_LD, base_iri=base or _NO_BASE, lenient=True)
        triples = list(map(_without_empty_language, triples_of(parser)))
    except (SyntaxError, NotRdf11Error) as error:
        lost = _direction_warnings(whole, text, place) if isinstance(error, NotRdf11Error) else ()
        raise OntopressError(*(lost[0][1] if lost else (f"JSON-LD: {error.args[0]}", place))) from None
    prefixes = dict(parser.prefixes)
    lines = _lines_of_ids(text, prefixes)
    graph = Graph({triple: place.at(lines.get(triple[0])) for triple in triples})
    for iri in sorted(graph.iris):
        if iri.startswith(_NO_BASE) or not is_absolute(iri):
            reference = iri.removeprefix(_NO_BASE)
            if reference == iri and iri in graph.predicates:
                raise OntopressError(
                    f'the key "{iri}" is not in the @context, so JSON-LD readers would drop its values',
                    place.at(_line_of(text, iri)),
                    "give the key an IRI in the @context, or null to leave it out",
                )
            raise base_needed(place.at(_line_of(text, reference)), reference)
    for language in sorted({value.language for _, _, value in triples if isinstance(value, Literal)} - {""}):
        written = re.search(f'"({re.escape(language)})"', text, re.IGNORECASE)
        language_tag(written[1] if written else language, place.at(_line_of(text, written[1]) if written else None))
    if content and not triples and not (isinstance(content, dict) and content.keys() <= {"@context", "@graph"}):
        raise OntopressError("this JSON holds no RDF statement", place, "give it a @context that names its keys")
    return Document(graph, prefixes, warnings=_direction_warnings(whole, text, place))


def _direction_warnings(whole: str, text: str, place: Place) -> tuple[tuple[str, Problem], ...]:
    """`whole` has the contexts of other files too."""
    if not _DIRECTION.search(whole):
        return ()
    problem = Problem(
        "@direction cannot be kept, since the texts of RDF 1.1 and OWL have a language but no direction",
        place.at(_line_of(text, "@direction")),
        "remove it; where the language does not show the direction, begin the text with the mark U+200F or U+200E",
    )
    return (("direction-not-kept", problem),)


def _without_empty_language(triple: Triple) -> Triple:
    subject, predicate, value = triple
    if isinstance(value, Literal) and value.datatype == RDF.langString:
        return subject, predicate, Literal(value.text)
    return triple


def _with_line_feeds(text: str) -> str:
    """So that lines count alike however they end. No value changes, since a JSON string cannot hold a raw one."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _load(text: str, place: Place) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        cut_off = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the file is cut off" if cut_off else f"JSON syntax, column {error.colno}: {error.msg}"
        raise OntopressError(cause, place.at(error.lineno)) from None
    except _RepeatedKeyError as error:
        raise OntopressError(
            f'the key "{error}" stands twice in one object, so JSON readers would lose one of its values',
            place.at(_line_of_repeat(text, str(error))),
            "give the key once; several values of a property go in one list: [ ..., ... ]",
        ) from None
    except RecursionError:
        raise _too_deep(place) from None
    except ValueError as error:
        raise OntopressError(f"JSON: {error}", place) from None


class _RepeatedKeyError(Exception):
    """Its text is the key."""


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    for key, value in pairs if len(members) < len(pairs) else ():
        if members[key] != value:
            raise _RepeatedKeyError(key)
    return members


def _line_of_repeat(text: str, key: str) -> int | None:
    has_key = [False]
    for match in _KEY_OR_BRACE.finditer(text):
        if match[0] == "{":
            has_key.append(False)
        elif match[0] == "}":
            has_key.pop()
        elif match[2] and json.loads(match[1]) == key:
            if has_key[-1]:
                return text.count("\n", 0, match.start()) + 1
            has_key[-1] = True
    return None


def _with_contexts(value: Any, path: Path, text: str, depth: int, is_context: bool = False) -> Any:
    # A level of nodes takes an object and an array.
    if depth > 2 * MAX_NESTING + 4:
        raise _too_deep(Place.of(path))
    if isinstance(value, dict):
        if is_context:
            _refuse_long_chains(value, Place.of(path, _line_of(text, "@context")))
        return {key: _with_contexts(inner, path, text, depth + 1, key == "@context") for key, inner in value.items()}
    if isinstance(value, list):
        return [_with_contexts(inner, path, text, depth + 1, is_context) for inner in value]
    if not (is_context and isinstance(value, str)):
        return value
    if is_absolute(value) or not (path.parent / value).is_file():
        raise OntopressError(
            f"the context {value} is not at hand, and contexts are never downloaded",
            Place.of(path, _line_of(text, value)),
            "paste the context into the file, or save it beside the file and refer to it by its file name",
        )
    source = path.parent / value
    document = _load(inner_text := _with_line_feeds(read_text(source)), Place.of(source))
    if not isinstance(document, dict) or "@context" not in document:
        raise OntopressError("this file has no @context", Place.of(source))
    return _with_contexts(document["@context"], source, inner_text, depth + 1, True)


def _refuse_long_chains(context: dict[str, Any], place: Place) -> None:
    """A term may be defined by another. pyoxigraph follows that on its stack, and would end the process."""

    def used_by(term: str) -> set[str]:
        definition = context[term]
        texts = definition.values() if isinstance(definition, dict) else [definition]
        names = [each for each in (term, *texts) if isinstance(each, str) and "://" not in each]
        return {each for name in names for each in (name, name.partition(":")[0]) if each in context} - {term}

    uses = {term: set() if term.startswith("@") else used_by(term) for term in context}
    terms = set(context)
    for _ in range(MAX_NESTING):
        if not (terms := set().union(*map(uses.__getitem__, terms))):
            return
    cause = f"the context defines terms by one another in a circle, or past the limit of {MAX_NESTING} steps"
    raise OntopressError(cause, place, "define each prefix with a whole IRI")


def _lines_of_ids(text: str, prefixes: dict[str, str]) -> dict[object, int]:
    """Where each node is described: at its least indented @id, since deeper ones are references."""
    found: dict[object, tuple[int, int]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        for match in _ID.finditer(line):
            prefix, _, local = match[1].partition(":")
            iri = prefixes[prefix] + local if prefix in prefixes else match[1]
            found[iri] = min(found.get(iri, (match.start(), number)), (match.start(), number))
    return {iri: number for iri, (_, number) in found.items()}


def _line_of(text: str, string: str) -> int | None:
    position = text.find(f'"{string}"')
    return None if position < 0 else text.count("\n", 0, position) + 1


def _too_deep(place: Place) -> OntopressError:
    return OntopressError(f"the JSON nests deeper than the limit of {MAX_NESTING} levels", place)


def jsonld_pieces(graph: Graph, prefixes: Prefixes) -> Iterator[str]:
    # A prefix that is also some IRI's scheme would change that IRI; and only a namespace that ends in
    # a delimiter may be a prefix (https://www.w3.org/TR/json-ld11/#compact-iris).
    schemes = {iri.partition(":")[0] for iri in graph.iris}
    context = {
        prefix: namespace
        for prefix, namespace in prefixes.used_by(graph.iris).items()
        if prefix and prefix not in schemes and namespace[-1] in "/#:"
    }
    names = {
        iri: _string(":".join(parts) if (parts := prefixes.split(iri)) and parts[0] in context and parts[1] else iri)
        for iri in graph.iris
    }

    def value(node: Node) -> str:
        if isinstance(node, str):
            return f'{{"@id": {names[node]}}}'
        if isinstance(node, Blank):
            return f'{{"@id": "_:{node.label}"}}'
        text, language, datatype = node.parts
        if language:
            return f'{{"@value": {_string(text)}, "@language": "{language}"}}'
        return f'{{"@value": {_string(text)}, "@type": {names[datatype]}}}' if datatype else _string(text)

    def block(subject: Resource, description: Description) -> str:
        entries = [value(subject)[1:-1]]
        for predicate, values in description.items():
            if predicate == RDF.type and isinstance(values[-1], str):
                entries.insert(1, f'"@type": {_one_or_many([names[str(each)] for each in values])}')
            else:
                written = value(values[0]) if len(values) == 1 else _one_or_many(list(map(value, values)))
                entries.append(f"{names[predicate]}: {written}")
        return "\n    {\n      " + ",\n      ".join(entries) + "\n    }"

    declared = ",".join(f"\n    {_string(prefix)}: {_string(namespace)}" for prefix, namespace in context.items())
    yield f'{{\n  "@context": {{{declared}\n  }},\n  "@graph": ['
    yield from joined_in_pieces(",", starmap(block, graph.descriptions.items()))
    yield "\n  ]\n}\n"


def _one_or_many(items: list[str]) -> str:
    return items[0] if len(items) == 1 else "[\n        " + ",\n        ".join(items) + "\n      ]"
