"""The terms that a ROBOT template names: by label, by CURIE or by IRI."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph import Graph
from ontopress.formats.graph.names import DC, DCT, OWL, RDF, RDFS, SKOS, XSD
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.kinds import BUILT_IN_KINDS, Kind, built_in_kind, declared_kinds
from ontopress.formats.sheets.rows import clean
from ontopress.formats.sheets.term_names import TermNames, obo_iri, shortened
from ontopress.phrases import listed

_OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
# ROBOT knows these without being told. Its dc: is not the usual one.
ROBOT_PREFIXES = {"dc": DCT.iri, "dc11": DC.iri, "oboInOwl": _OBO_IN_OWL, "oio": _OBO_IN_OWL}

CLASSES = frozenset({Kind.CLASS, Kind.DATATYPE})
PROPERTIES = frozenset({Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY, Kind.PROPERTY})
ANNOTATION_PROPERTIES = frozenset({Kind.ANNOTATION_PROPERTY})
INDIVIDUALS = frozenset({Kind.INDIVIDUAL})

_SHORT_NAMES = {
    local_name(iri): iri
    for iri in (*BUILT_IN_KINDS, *XSD.all("string integer decimal float double boolean date dateTime anyURI"))
}
_WORD = re.compile(
    r"""'(?:[^'\\]|\\.|'(?=[^\s()\[\]{},]))*+'|"(?:[^"\\]|\\.)*+"(?:@[\w-]+)?|<[^<>\s]*+>|[^\s()\[\]{},^"]++|\S"""
)
_RESTRICTIONS = ("some", "only", "value", "min", "max", "exactly", "Self")
_KEYWORDS = frozenset({*_RESTRICTIONS, "and", "or", "not", "that", "inverse", "o"})
# Looking for a likely label among thousands takes longer than reading the whole template.
_MOST_GUESSES = 20


class KnownTerm(NamedTuple):
    iri: str
    labels: Collection[str]
    kinds: Collection[str]
    is_deprecated: bool = False


class Word(NamedTuple):
    """A word of an expression that may name a term, with the kinds of term that fit where it stands."""

    text: str
    start: int
    fitting: frozenset[Kind]


def known_terms(graph: Graph) -> list[KnownTerm]:
    kinds, found = declared_kinds(graph), []
    for iri in (each for each in graph.descriptions if isinstance(each, str)):
        labels = [each.text for each in graph.literals(iri, RDFS.label) or graph.literals(iri, SKOS.prefLabel)]
        is_deprecated = any(each.text in ("true", "1") for each in graph.literals(iri, OWL.deprecated))
        if (labels or iri in kinds) and (iri, RDF.type, OWL.Ontology) not in graph:
            found.append(KnownTerm(iri, labels, sorted(kinds.get(iri, ())), is_deprecated))
    return found


def words_in(expression: str) -> Iterator[Word]:
    matches = list(_WORD.finditer(expression))
    texts, is_in_braces = ["", *(match[0] for match in matches), "", ""], False
    for match, before, text, after, later in zip(matches, texts, texts[1:], texts[2:], texts[3:], strict=False):
        is_in_braces = text == "{" or (is_in_braces and text != "}")
        if text in _KEYWORDS or text[0] in '()[]{},^"':
            continue
        if after in _RESTRICTIONS or before == "inverse" or (after == ")" and later in _RESTRICTIONS):
            yield Word(text, match.start(), PROPERTIES)
        else:
            yield Word(text, match.start(), INDIVIDUALS if is_in_braces or before == "value" else CLASSES)


def has_operators(text: str) -> bool:
    """Whether the text reads as an expression or a literal rather than as one label."""
    words = _WORD.findall(text)
    return any(word in _KEYWORDS or word[0] in '{["' for word in words) or text.startswith("(")


class TemplateNames:
    """`beside` are the terms of the files that are released with the templates, and `given` those of other files.

    The labels of the `pinned` terms count only where no other has that label. `advice` is the mend of an unknown label.
    """

    def __init__(
        self,
        prefixes: Mapping[str, str],
        beside: Iterable[KnownTerm] = (),
        given: Iterable[KnownTerm] = (),
        pinned: Iterable[KnownTerm] = (),
        advice: str = "name the ontology that has it with --with FILE",
    ) -> None:
        self.curies, self._advice, self._guesses_left = TermNames(None, prefixes, ROBOT_PREFIXES), advice, _MOST_GUESSES
        self._labelled: dict[str, dict[str, None]] = {}
        self._kinds: dict[str, set[Kind]] = {}
        self._deprecated: set[str] = set()
        self.declared_beside: set[str] = set()
        self.add(pinned)
        self._pinned, self._labelled = self._labelled, {}
        self.add(given)
        self.add(beside, are_beside=True)

    def add(self, terms: Iterable[KnownTerm], are_beside: bool = False) -> None:
        for iri, labels, kinds, is_deprecated in terms:
            self._kinds.setdefault(iri, set()).update(map(Kind, kinds))
            if kinds and are_beside:
                self.declared_beside.add(iri)
            if is_deprecated:
                self._deprecated.add(iri)
            for label in labels:
                self._labelled.setdefault(_spaced(label), {})[iri] = None

    def kinds(self, iri: str) -> Collection[Kind]:
        return [kind] if (kind := built_in_kind(iri)) else self._kinds.get(iri, ())

    def find(self, name: str, fitting: Collection[Kind] = ()) -> str | None:
        """None for what is neither a known label nor a name with a known prefix. An ambiguous label is an error."""
        label = _spaced(name)
        unquoted = _unquoted(label)
        for labelled in (self._labelled, self._pinned):
            if found := labelled.get(label) or labelled.get(unquoted):
                return self._only(list(found), unquoted, fitting)
        if " " not in unquoted and self.curies.prefixes.expand(unquoted):
            return self.curies.iri(unquoted)
        return obo_iri(unquoted) or _SHORT_NAMES.get(unquoted)

    def iri(self, name: str, fitting: Collection[Kind] = ()) -> str:
        if iri := self.find(name, fitting):
            return iri
        label = _unquoted(name)
        if re.fullmatch(r"[\w.-]+:\S+", label):
            raise self.curies.unknown_prefix(label, "under [prefixes] in the project file, or write the whole IRI")
        self._guesses_left -= 1
        guess = nearest(label, [*self._labelled, *self._pinned]) if self._guesses_left >= 0 else None
        mend = f'did you mean "{guess}"? Otherwise {self._advice}' if guess else self._advice
        raise OntopressError(f'no term has the label "{shortened(label)}"', mend=mend)

    def identifier(self, name: str) -> str:
        """What an ID cell names. It is never a label."""
        if self.curies.prefixes.expand(name) is not None:
            return self.curies.iri(name)
        if iri := obo_iri(name):
            return iri
        if ":" in name[1:]:
            raise self.curies.unknown_prefix(name, "under [prefixes] in the project file, or write the whole IRI")
        raise OntopressError(f'"{shortened(name)}" is not an id', mend="write it like OBI:0000070, or as a whole IRI")

    def _only(self, iris: list[str], label: str, fitting: Collection[Kind]) -> str:
        if len(iris) > 1:
            iris = [iri for iri in iris if not set(fitting).isdisjoint(self.kinds(iri) or CLASSES)] or iris
            iris = [iri for iri in iris if iri not in self._deprecated] or iris
        if len(iris) > 1:
            names = listed(sorted(map(self.curies.prefixes.curie, iris)))
            raise OntopressError(f'the label "{shortened(label)}" is ambiguous: {names} have it', mend="write its id")
        return iris[0]


def _spaced(label: str) -> str:
    return " ".join(clean(label).split())


def _unquoted(name: str) -> str:
    """The first apostrophe may be gone, since a spreadsheet program takes one at the start of a cell for its own."""
    if name[-1:] == "'" or name[:1] == name[-1:] == '"':
        return re.sub(r"\\(.)", r"\1", name[:-1].removeprefix(name[-1]))
    return name
