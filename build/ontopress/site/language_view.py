"""The ontology as the pages of one language show it: names, links and marked text."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial, wraps
from typing import Any, TypeVar
from urllib.parse import quote

from ontopress.formats.graph import Literal, Resource
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.axioms import Part
from ontopress.model.axiom_words import in_words
from ontopress.model.habits import NAMES
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term, in_language, primary
from ontopress.site.addresses import is_linkable
from ontopress.site.catalogue.shown_hierarchy import Kin
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.page_model import Code, Content, InLanguage, Link, Styled
from ontopress.site.text import interface

_Key = TypeVar("_Key")
_Answer = TypeVar("_Answer")
# From how to write a name, the language, and how to write other words.
_Wording = Callable[[Callable[[str], str], str, Callable[[str], str]], str]
_CREATIVE_COMMONS = re.compile(r"https?://creativecommons\.org/(?:licenses/([a-z-]+)|publicdomain/zero)/(\d\.\d)")


def remembered(method: Callable[["View", _Key], _Answer]) -> Callable[["View", _Key], _Answer]:
    """Pages ask about the same IRIs over and over. Unlike `functools.cache`, this lets a finished view go."""

    @wraps(method)
    def remembering(view: "View", key: _Key) -> _Answer:
        answers: dict[_Key, _Answer] = view.answers[method]
        if key not in answers:
            answers[key] = method(view, key)
        return answers[key]

    return remembering


class View:
    """`words` is the interface in this language, or in English if it has no translation."""

    def __init__(self, catalogue: Catalogue, language: str) -> None:
        self.catalogue, self.content, self.ontology = catalogue, catalogue.content, catalogue.ontology
        self.language = language
        self.interface_language = interface.interface_language(language)
        self.folder = self.folder_of(language)
        self.words, self.kinds = self.translated("words"), self.translated("kinds")
        self.relations, self.predicates = self.translated("relations"), self.translated("predicates")
        self.characteristics, self.profile_words = self.translated("characteristics"), self.translated("profiles")
        self.issue_titles = self.translated("issues")
        self.inferred_mark = " ", Styled(self.words["inferred"], "tag inferred")
        self.answers: defaultdict[object, dict[Any, Any]] = defaultdict(dict)

    def translated(self, table: str) -> dict[str, str]:
        return interface.translated(table, self.language)

    def say(self, key: str, value: Content) -> Content:
        """An interface string with its blank filled."""
        before, _, after = self.words[key].partition("{0}")
        return before, value, after

    def folder_of(self, language: str) -> str:
        return "" if language == self.ontology.languages[0] else f"{language}/"

    def file(self, path: str) -> str:
        """The way to a file, by its path from the site's root."""
        return quote(f"../{path}" if self.folder else path)

    def pick(self, texts: Sequence[Literal]) -> Literal | None:
        return in_language(texts, self.language, self.ontology.languages)

    @cached_property
    def ontology_title(self) -> Literal:
        return self.pick(self.ontology.titles) or Literal(self.ontology.name)

    def text(self, text: Literal | None) -> Content:
        """Marked if it is in another language than the page."""
        return self.marked(text.text, text.language) if text and text.text else ""

    def marked(self, content: Content, language: str) -> Content:
        is_foreign = self.is_foreign(language)
        if is_foreign or (language and primary(language) != self.interface_language):
            return InLanguage(content, language, is_foreign)
        return content

    def untranslated(self, text: str) -> Content:
        """For the maintainers' own words, which have no language tag."""
        return self.text(Literal(text, self.ontology.languages[0]))

    def is_foreign(self, language: str) -> bool:
        return language not in ("", self.language) and primary(language) != primary(self.language)

    @remembered
    def term(self, iri: str) -> Term:
        """As the ontology describes it; if that gives it no label, as a cached upstream vocabulary does."""
        term = self.ontology.term(iri)
        return self.content.upstream.ontology.term(iri) if self.is_cached(iri) and not term.labels else term

    def is_cached(self, iri: str) -> bool:
        return not self.ontology.owns(iri) and iri in self.content.upstream.ontology.graph.descriptions

    @remembered
    def pin_name(self, iri: str) -> str:
        pin = self.content.upstream.pin_for(iri)
        return pin.name if pin else ""

    @remembered
    def label(self, iri: str) -> Literal | None:
        labels = [label for label in self.term(iri).labels if label.text.strip()]
        label = self.pick([self.tagged(iri, each) for each in sorted(labels, key=_is_untagged)])
        if label and self.is_foreign(label.language) and self._goes_by_names and _is_wordy(self.ontology, iri):
            return None
        return label

    @cached_property
    def _goes_by_names(self) -> bool:
        """An ontology that is labelled almost only in other languages has its English in the terms' names."""
        tags = [{primary(label.language) for label in term.labels} for term in self.ontology.terms.values()]
        english = sum(not each.isdisjoint(("en", "")) for each in tags)
        return primary(self.language) == "en" and english * 10 < sum(map(bool, tags))

    @remembered
    def definition(self, iri: str) -> Literal | None:
        return self.pick([self.tagged(iri, each) for each in sorted(self.term(iri).definitions, key=_is_untagged)])

    def tagged(self, iri: str, text: Literal) -> Literal:
        """Untagged words on a term count as the project's first language, and on an upstream term as English."""
        if text.language:
            return text
        return Literal(text.text, "en" if self.is_cached(iri) else self.ontology.languages[0], text.datatype)

    @remembered
    def curie(self, iri: str) -> str:
        """`prefix:name`, else the bare IRI."""
        parts = self.ontology.prefixes.split(iri)
        return f"{parts[0]}:{parts[1]}" if parts and parts[1] else iri

    @remembered
    def name(self, iri: str) -> str:
        """Plain text: the label or proper name, else the local name of an own term, else the CURIE."""
        label = self.label(iri) or self.proper_name(iri)
        return label.text if label else local_name(iri) if self.ontology.owns(iri) else self.curie(iri)

    def proper_name(self, resource: Resource) -> Literal | None:
        """A term's labels are left to `label`."""
        is_term = isinstance(resource, str) and self.term(resource).labels
        stated = (
            [] if is_term else [each for each in self.ontology.graph.literals(resource, *NAMES) if each.text.strip()]
        )
        return self.pick(stated or self.catalogue.given_names.get(resource, []))

    @remembered
    def title(self, iri: str) -> Content:
        """The name, marked if it is in another language."""
        return self.text(self.label(iri) or self.proper_name(iri)) or self.name(iri)

    def kind(self, iri: str) -> str:
        return self.kinds[self.catalogue.kind_keys[iri]]

    @remembered
    def link(self, iri: str) -> Content:
        """To the term's page by its name; for an IRI without a page, to the IRI itself if that is safe."""
        if iri in self.catalogue.paths:
            return self.page_link(iri)
        if iri == self.ontology.iri:
            return Link(self.text(self.ontology_title), "index.html")
        label = self.text(self.label(iri) or self.proper_name(iri)) or licence_name(iri)
        return (label, " ", self.outward(iri)) if label else self.outward(iri)

    def page_link(self, iri: str, is_current: bool = False) -> Link:
        is_deprecated = iri in self.catalogue.deprecated
        return Link(self.title(iri), self.catalogue.paths[iri], is_deprecated=is_deprecated, is_current=is_current)

    def links(self, iris: Iterable[str]) -> list[Content]:
        """Sorted by name."""
        return [self.link(iri) for iri in self.sorted(iris)]

    def outward(self, iri: str, text: str = "") -> Content:
        """To the IRI itself, by its CURIE or the given text."""
        name = text or self.curie(iri)
        return Link(name, iri, "iri") if is_linkable(iri) else Code(name)

    @remembered
    def entry(self, iri: str) -> Content:
        """The link with the CURIE, for a table's cell."""
        return (self.link(iri), " ", Code(self.curie(iri))) if iri in self.catalogue.paths else self.link(iri)

    def link_from(self, origin: str, iri: str) -> Content:
        """With the CURIE where the names do not tell the two apart, as after a renaming."""
        return self.entry(iri) if self.name(iri) == self.name(origin) else self.link(iri)

    @remembered
    def step(self, iri: str) -> Content:
        """By its CURIE, as in a path. The label shows on hovering."""
        path, label = self.catalogue.paths.get(iri), self.label(iri)
        if not (path or is_linkable(iri)):
            return self.outward(iri)
        return Link(self.curie(iri), path or iri, "iri", label.text if label else "")

    def expression(self, part: Part, language: str = "") -> Content:
        """A class expression in words, with links."""
        return self.link(part) if isinstance(part, str) else self.with_links(partial(in_words, part), language)

    def with_links(self, wording: _Wording, language: str = "") -> Content:
        """The model words an axiom as one text. NUL, which no IRI holds, sets its names apart."""
        text = wording(
            "\0{}\0".format, language or self.interface_language, lambda words: words.replace("\0", "\ufffd")
        )
        return tuple(self.link(piece) if at % 2 else piece for at, piece in enumerate(text.split("\0")) if piece)

    def linked(self, kin: Iterable[Kin]) -> list[Content]:
        """Sorted by name, with the inferred ones marked."""
        ordered = sorted(kin, key=lambda each: self.sort_key(each.iri))
        return [(self.link(iri), self.inferred_mark) if inferred else self.link(iri) for iri, inferred in ordered]

    @remembered
    def sort_key(self, iri: str) -> tuple[str, str]:
        return interface.alphabetical(self.name(iri), self.language), iri

    def sorted(self, iris: Iterable[str]) -> list[str]:
        """By name, in this language's alphabet."""
        return sorted(iris, key=self.sort_key)


def _is_wordy(ontology: Ontology, iri: str) -> bool:
    return ontology.owns(iri) and re.fullmatch(r"[A-Za-z_-]{3,}\d?", local_name(iri)) is not None


def _is_untagged(text: Literal) -> bool:
    return not text.language


def licence_name(iri: str) -> str:
    """A Creative Commons address spells out its licence."""
    match = _CREATIVE_COMMONS.match(iri)
    return "" if match is None else f"CC {match[1].upper()} {match[2]}" if match[1] else f"CC0 {match[2]}"


def clipped(text: str, length: int) -> str:
    """On one line, and cut at a word if it is longer."""
    line = " ".join(text.split())
    return line if len(line) <= length else (line[:length].rpartition(" ")[0] or line[:length]) + "…"
