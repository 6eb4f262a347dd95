"""The lines of an OBO file (https://owlcollab.github.io/oboformat/doc/obo-syntax.html), in versions 1.0 to 1.4."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ontopress.errors import OntopressError, Place

Qualifiers = tuple[tuple[str, str], ...]

_KINDS = ("Term", "Typedef", "Instance")
_HEADING = re.compile(r"\[\s*(\w+)\s*\]\s*(?:!.*)?")
_TAG = re.compile(r"[\w.-]+")
_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_QUALIFIER = rf'\s*([^\s=,{{}}"]+)\s*=\s*({_QUOTED}|[^,{{}}"]*+)\s*,?'
_QUALIFIERS = rf"\{{(?:{_QUALIFIER})++\}}"
_TRAILER = rf"(?:(?P<qualifiers>{_QUALIFIERS})\s*(?:!.*)?$|!.*)"
# Old files leave ! and { unescaped in names and comments, so there they end the value only after a space.
_END_OF_TEXT = re.compile(rf"\\.|(?<!\S){_TRAILER}")
_END_OF_WORDS = re.compile(rf"\\.|{_QUOTED}|{_TRAILER}")
_WORD = re.compile(rf"{_QUOTED}|(?:[^\s\\]++|\\.?)++")
_TEXT_AND_XREFS = re.compile(rf"({_QUOTED})([^\[]*)(?:\[(.*)\])?")
_XREF = (
    rf'\s*(?P<name>(?:[^"\\{{SEPARATOR]++|\\.?|(?!{_QUALIFIERS})\{{)*+)'
    rf"(?P<description>{_QUOTED})?\s*(?P<qualifiers>{_QUALIFIERS})?\s*"
)
_LONE_XREF = re.compile(_XREF.replace("SEPARATOR", ""))
_LISTED_XREF = re.compile(_XREF.replace("SEPARATOR", ",") + "(?:,|$)")
_ESCAPE = re.compile(r"\\(.)")
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "f": "\f", "W": " "}
_TEXT_EXAMPLE = '"The text, with \\" for a quote." [PMID:1, ISBN:2]'
_FREE_TEXT = ("name", "comment", "remark", "owl-axioms", "created_by")


class Xref(NamedTuple):
    name: str
    description: str = ""
    qualifiers: Qualifiers = ()


class Clause(NamedTuple):
    """`value` still has its quotes and escapes."""

    tag: str
    value: str
    qualifiers: Qualifiers
    place: Place

    def text(self) -> str:
        return _unescaped(self.value)

    def words(self, least: int, most: int, example: str) -> list[str]:
        is_plain = '"' not in self.value and "\\" not in self.value
        words = self.value.split() if is_plain else [_unquoted(word) for word in _WORD.findall(self.value)]
        if not least <= len(words) <= most:
            raise self.malformed(example)
        return words

    def word(self, example: str = "EX:0000001") -> str:
        return self.words(1, 1, example)[0]

    def truth(self) -> bool:
        if self.value.lower() not in ("true", "false"):
            raise self.malformed("true")
        return self.value.lower() == "true"

    def xref(self) -> Xref:
        match = _LONE_XREF.fullmatch(self.value)
        return _xref(match) if match else Xref(self.text())

    def text_with_xrefs(self) -> tuple[str, list[str], str]:
        """Of a definition or a synonym: its text, the words after it, and what stands in its square brackets."""
        if not (match := _TEXT_AND_XREFS.fullmatch(self.value)) or '"' in match[2]:
            raise self.malformed(_TEXT_EXAMPLE)
        return _unescaped(match[1][1:-1]), match[2].split(), match[3] or ""

    def xrefs(self, listed: str) -> list[Xref]:
        at, xrefs = 0, []
        while at < len(listed):
            if not (item := _LISTED_XREF.match(listed, at)):
                raise self.malformed(_TEXT_EXAMPLE)
            xrefs.append(_xref(item))
            at = item.end()
        return [xref for xref in xrefs if xref.name or xref.description]

    def malformed(self, example: str) -> OntopressError:
        return OntopressError(f"this {self.tag} cannot be read", self.place, f"write it like {self.tag}: {example}")


@dataclass
class Stanza:
    kind: str
    place: Place
    clauses: list[Clause] = field(default_factory=list)

    def all(self, tag: str) -> list[Clause]:
        return [clause for clause in self.clauses if clause.tag == tag]

    def first(self, tag: str) -> str:
        return next((clause.text() for clause in self.clauses if clause.tag == tag), "")


def read_stanzas(text: str, place: Place) -> tuple[Stanza, dict[tuple[str, str], Stanza]]:
    """The header, and the stanzas by their kind and id. Several for one term add up."""
    stanzas = [Stanza("header", place.at(1))]
    tags: dict[str, str] = {}
    for number, line in _lines(text):
        here = Place(place.file, number)
        if heading := line[0] == "[" and _HEADING.fullmatch(line):
            if heading[1] not in _KINDS:
                raise OntopressError(f"OBO has no [{heading[1]}]", here, "write [Term], [Typedef] or [Instance]")
            stanzas.append(Stanza(heading[1], here))
        else:
            stanzas[-1].clauses.append(_clause(line, here, tags))
    by_id: dict[tuple[str, str], Stanza] = {}
    for stanza in stanzas[1:]:
        ids = stanza.all("id")
        if len(ids) > 1:
            raise OntopressError("this stanza has a second id", ids[1].place, f"put a line [{stanza.kind}] before it")
        if not ids:
            raise OntopressError(f"this [{stanza.kind}] has no id", stanza.place, "add a line like id: EX:0000001")
        if (first := by_id.setdefault((stanza.kind, ids[0].word()), stanza)) is not stanza:
            first.clauses += stanza.clauses
    return stanzas[0], by_id


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Those that say something. A backslash at the end of one joins the next to it."""
    begun: list[str] = []
    for number, line in enumerate([*text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), ""], 1):
        if line.endswith("\\") and (len(line) - len(line.rstrip("\\"))) % 2 and not line.startswith("!"):
            begun.append(line[:-1])
            continue
        if begun:
            number, line, begun = number - len(begun), "".join([*begun, line]), []
        if (line := line.strip()) and line[0] != "!":
            yield number, line


def _clause(line: str, place: Place, tags: dict[str, str]) -> Clause:
    """`tags` are those met so far, so that each is checked and held once."""
    written, colon, value = line.partition(":")
    if written not in tags and _TAG.fullmatch(written.rstrip()):
        tags[written] = written.rstrip()
    if not colon or not (tag := tags.get(written)):
        raise OntopressError(
            f'"{line[:40]}" is not a tag with a value', place, "write it like name: leaf, and a line break in it as \\n"
        )
    if "!" in value or "{" in value:
        for match in (_END_OF_TEXT if tag in _FREE_TEXT else _END_OF_WORDS).finditer(value):
            if match[0][0] in "!{":
                return Clause(tag, value[: match.start()].strip(), _qualifiers(match["qualifiers"]), place)
    return Clause(tag, value.strip(), (), place)


def _qualifiers(block: str | None) -> Qualifiers:
    return tuple((key, _unquoted(value.strip())) for key, value in re.findall(_QUALIFIER, block)) if block else ()


def _xref(match: re.Match[str]) -> Xref:
    return Xref(
        _unescaped(match["name"].strip()), _unquoted(match["description"] or ""), _qualifiers(match["qualifiers"])
    )


def _unquoted(word: str) -> str:
    return _unescaped(word[1:-1] if len(word) > 1 and word[0] == word[-1] == '"' else word)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: _ESCAPES.get(match[1], match[1]), text) if "\\" in text else text
