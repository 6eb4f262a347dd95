"""Reads the project file, and says on which line it is wrong."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any

import msgspec
from msgspec import inspect

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.project.settings import FORMAT_VERSION, Settings

KeyPath = Sequence[str | int]

_PLAIN_TYPES = {"str": "text in quotes", "int": "a whole number", "float": "a number", "bool": "true or false"}
_PLAIN_TYPES |= {"array": "a list in [ ]", "object": "a table", "date": "a date like 2024-09-16"}
_TYPING_SLIPS = {
    "\u00a0": "the line has a no-break space: retype its spaces",
    "[“”‘’]": 'the line has curly quotation marks: type straight ones, like "this"',
    r"\\": "write paths with /, since a backslash begins an escape",
}


def read_settings(text: str, place: Place) -> Settings:
    try:
        table = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"\(at line (\d+)", str(error))
        cause = re.sub(r" \(at .*\)$", "", str(error))
        lines = re.split(r"\r\n?|\n", text)
        number = int(line[1]) if line else len(lines)
        mend = next((mend for marks, mend in _TYPING_SLIPS.items() if re.search(marks, lines[number - 1])), "")
        raise OntopressError(f"TOML syntax: {cause}", place.at(number), mend) from None
    except RecursionError:
        raise OntopressError("TOML syntax: the brackets nest too deeply", place) from None
    if isinstance(version := table.get("format"), int) and version > FORMAT_VERSION:
        raise OntopressError(
            f"the project file is in format {version}, and this ontopress reads up to {FORMAT_VERSION}",
            place.at(line_of(text, ["format"])),
            "upgrade ontopress",
        )
    if isinstance(ontology := table.get("ontology"), dict) and isinstance(ontology.get("name"), str):
        # A Mac gives the letters of a folder's name with their accents apart.
        ontology["name"] = unicodedata.normalize("NFC", ontology["name"])
    faults = list(_faults(table, inspect.type_info(Settings), []))
    if faults:
        raise OntopressError.listing(
            Problem(cause, place.at(line_of(text, path)), mend) for path, cause, mend in faults
        )
    try:
        return msgspec.convert(table, Settings)
    except msgspec.ValidationError as error:
        cause, _, where = str(error).partition(" - at `$")
        path = [int(index) if index else key for key, index in re.findall(r"\.([\w-]+)|\[(\d+)\]", where)]
        raise OntopressError(f"{_dotted(path)}: {_plainly(cause)}", place.at(line_of(text, path))) from None


def line_of(text: str, path: KeyPath) -> int | None:
    """The line of a key or value, found by following its path down the text. tomllib keeps no positions."""
    lines = [line if not line.lstrip().startswith("#") else "" for line in text.splitlines()]
    found = None
    for position, step in enumerate(path):
        if isinstance(step, str):
            key = re.compile(rf"""(?<![\w-])["']?{re.escape(step)}(?:["']?\s*[=\].]|["'])""")
            matches = [number for number in range(found or 0, len(lines)) if key.search(lines[number])]
            following = path[position + 1] if position + 1 < len(path) else None
            if isinstance(following, int):
                headers = [
                    number for number in matches if re.match(rf"\s*\[\[.*{re.escape(step)}\s*\]\]", lines[number])
                ]
                matches = headers[following:] or matches
            found = matches[0] if matches else found
    return None if found is None else found + 1


def _faults(value: Any, expected: inspect.Type, path: KeyPath) -> Iterator[tuple[KeyPath, str, str]]:
    """Every unknown key and unknown choice; msgspec would stop at the first, and suggest nothing."""
    if isinstance(expected, inspect.Metadata):
        yield from _faults(value, expected.type, path)
    elif isinstance(expected, inspect.UnionType):
        for option in expected.types:
            yield from _faults(value, option, path)
    elif isinstance(expected, inspect.StructType) and isinstance(value, dict):
        fields = {field.encode_name: field.type for field in expected.fields}
        for key, inner in value.items():
            if key in fields:
                yield from _faults(inner, fields[key], [*path, key])
            else:
                yield [*path, key], f"unknown key {_dotted([*path, key])}", _suggestion(key, list(fields))
    elif isinstance(expected, inspect.DictType) and isinstance(value, dict):
        for key, inner in value.items():
            yield from _faults(inner, expected.value_type, [*path, key])
    elif isinstance(expected, inspect.VarTupleType) and isinstance(value, list):
        for index, inner in enumerate(value):
            yield from _faults(inner, expected.item_type, [*path, index])
    elif isinstance(expected, inspect.EnumType) and value not in (choices := [each.value for each in expected.cls]):
        yield path, f'{_dotted(path)} cannot be "{value}"', _suggestion(str(value), choices)


def _suggestion(name: str, known: list[str]) -> str:
    guess = nearest(name, known)
    return f'did you mean "{guess}"?' if guess else "use one of " + ", ".join(known)


def _dotted(path: KeyPath) -> str:
    return ".".join(step for step in path if isinstance(step, str)) or "the project file"


def _plainly(cause: str) -> str:
    if "matching regex" in cause:
        forms = {"0-9A-F": "64 hexadecimal digits", "{2,8}": 'a language tag like "en"', "+.-": "an absolute IRI"}
        forms |= {"w.-": "a name of letters, digits, dots and hyphens"}
        return "expected " + next((form for mark, form in forms.items() if mark in cause), "some text")
    cause = cause.replace("Object missing required field", "missing the key").replace(" | null", "")
    cause = re.sub(r"`(\w+)`", lambda match: _PLAIN_TYPES.get(match[1], f'"{match[1]}"'), cause)
    return cause[0].lower() + cause[1:]
