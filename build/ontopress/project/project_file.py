"""Reads the project file, says on which line it is wrong, and edits it so that all other lines stay as they are."""

import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import msgspec
import tomlkit
from msgspec import inspect
from tomlkit.container import Container
from tomlkit.items import AbstractTable, AoT, Item, SingleKey, String
from tomlkit.items import Table as TomlTable

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.decoding import decode_with_encoding
from ontopress.project.settings import FORMAT_VERSION, Settings

KeyPath = Sequence[str | int]

_PLAIN_TYPES = {"str": "text in quotes", "int": "a whole number", "float": "a number", "bool": "true or false"}
_PLAIN_TYPES |= {"array": "a list in [ ]", "object": "a table", "date": "a date like 2024-09-16"}
_TYPING_SLIPS = {
    "\u00a0": "the line has a no-break space: retype its spaces",
    "[“”‘’]": 'the line has curly quotation marks: type straight ones, like "this"',
    r"\\": "write paths with /, since a backslash begins an escape",
}
_LONGEST_LINE = 100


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
                yield [*path, key], f"unknown key {_dotted([*path, key])}", suggestion(key, list(fields))
    elif isinstance(expected, inspect.DictType) and isinstance(value, dict):
        for key, inner in value.items():
            yield from _faults(inner, expected.value_type, [*path, key])
    elif isinstance(expected, inspect.VarTupleType) and isinstance(value, list):
        for index, inner in enumerate(value):
            yield from _faults(inner, expected.item_type, [*path, index])
    elif isinstance(expected, inspect.EnumType) and value not in (choices := [each.value for each in expected.cls]):
        yield path, f'{_dotted(path)} cannot be "{value}"', suggestion(str(value), choices)


def suggestion(name: str, known: list[str]) -> str:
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


class ProjectFileEdit:
    """The project file as a TOML document. Change `document`, or use the methods, and then take `content`."""

    def __init__(self, content: bytes, place: Place) -> None:
        self._text, self._encoding = decode_with_encoding(content, place)
        self._place = place
        self.document: Any = tomlkit.parse(re.sub(r"\r\n?", "\n", self._text))
        self._unedited, self._content = self.document.as_string(), content

    def texts(self) -> list[tuple[KeyPath, str, Place]]:
        """Each string and each quoted key, with its quotation marks, under the keys that lead to it."""
        found: list[tuple[KeyPath, str, Place]] = []

        def note(path: KeyPath, text: str) -> str:
            found.append((path, text, self._place.at(line_of(self._text, [*path, text.strip(" \"'")]))))
            return text

        self.rewrite_texts(note)
        return found

    def rewrite_texts(self, rewrite: Callable[[KeyPath, str], str]) -> None:
        """`rewrite` is given what `texts` gives, and returns the text as it should be written."""
        _rewritten(self.document, [], rewrite)

    def remove(self, *path: str | int) -> None:
        holder = self.document
        for step in path[:-1]:
            holder = holder[step]
        del holder[path[-1]]

    def append(self, tables: str) -> None:
        """Puts tables at the very end. tomlkit would put them beside those of their name, below another's comment."""
        self.document = tomlkit.parse(f"{self.document.as_string().rstrip()}\n\n{tables}".lstrip())

    def content(self) -> bytes:
        """In the file's own encoding and line ends. Raises if the edit has made the settings wrong."""
        if (text := tomlkit.dumps(self.document)) == self._unedited:
            return self._content
        read_settings(text, self._place)
        text = text.replace("\n", next(iter(re.findall(r"\r\n?|\n", self._text)), "\n"))
        try:
            return self._encoding.encode(text)
        except UnicodeEncodeError:
            return text.encode()


def toml_item(value: str | Sequence[str]) -> Any:
    """A text, or a list of texts, which has a line for each if it is long."""
    if isinstance(value, str):
        return tomlkit.item(value)
    return tomlkit.item(list(value)).multiline(len(str(list(value))) > _LONGEST_LINE)


def _rewritten(item: Any, path: KeyPath, rewrite: Callable[[KeyPath, str], str]) -> Any:
    if isinstance(item, String) and (text := rewrite(path, item.as_string())) != item.as_string():
        new = tomlkit.value(text)
        vars(new.trivia).update(vars(item.trivia))
        return new
    if isinstance(item, list):
        for index, member in enumerate(item):
            if (new := _rewritten(member, [*path, index], rewrite)) is not member:
                item[index] = new
    elif isinstance(item, AbstractTable | Container):
        # The body has each key where it was written, also where a table goes on further down.
        body = item.body if isinstance(item, Container) else item.value.body
        for at, (key, value) in enumerate(body):
            if isinstance(key, SingleKey):
                body[at] = _rewritten_key(key, value, path, rewrite), _rewritten(value, [*path, key.key], rewrite)
    return item


def _rewritten_key(key: SingleKey, value: Item, path: KeyPath, rewrite: Callable[[KeyPath, str], str]) -> SingleKey:
    """tomlkit has no way to rename a key where it stands."""
    if key.is_bare() or (text := rewrite(path, key.as_string())) == key.as_string():
        return key
    new = SingleKey(str(tomlkit.value(text.strip())), key.t, key.sep, text)
    new._dotted = key.is_dotted()
    _forget_headers(value)
    return new


def _forget_headers(item: Item) -> None:
    """A table keeps its header as it was written, which has the old key in it."""
    if isinstance(item, TomlTable):
        item.display_name = None
    for inner in item if isinstance(item, AoT) else item.values() if isinstance(item, TomlTable) else ():
        _forget_headers(inner)
