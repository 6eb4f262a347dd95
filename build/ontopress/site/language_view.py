"""The ontology as the pages of one language show it: names, links and marked text."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, wraps
from typing import Any, TypeVar
from urllib.parse import quote

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal, Resource
from ontopress.formats.graph.prefixes import local_name
from ontopress.model.habits import NAMES
from ontopress.model.logic.axiom_words import in_words
from ontopress.model.logic.expressions import Part
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term, in_language, primary
from ontopress.site.catalogue.shown_hierarchy import Link
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.text import interface

# Stands for the way from a page up to its language's folder, and is replaced when the page is written.
# So one link serves every page; and escaped text can never hold it.
UP = "<up>"
# Likewise, the path of the page from that folder.
HERE = "<here>"

_Answer = TypeVar("_Answer")
_LINKABLE = re.compile(r"(?:https?://|urn:|mailto:)[^\s\x00-\x1f]+", re.IGNORECASE)
_CREATIVE_COMMONS = re.compile(r"https?://creativecommons\.org/(?:licenses/([a-z-]+)|publicdomain/zero)/(\d\.\d)")


def is_linkable(iri: str) -> bool:
    return _LINKABLE.fullmatch(iri) is not None


def is_web_address(iri: str) -> bool:
    return iri.lower().startswith(("http://", "https://")) and is_linkable(iri)


def remembered(method: Callable[["View", str], _Answer]) -> Callable[["View", str], _Answer]:
    """Pages ask about the same IRIs over and over. Unlike `functools.cache`, this lets a finished view go."""

    @wraps(method)
    def remembering(view: "View", key: str) -> _Answer:
        answers: dict[str, _Answer] = view.answers[method]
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
        self.words = self.translate(interface.table("words"))
        self.kinds = self.translate(interface.table("kinds"))
        self.relations = self.translate(interface.table("relations"))
        self.predicates = self.translate(interface.table("predicates"))
        self.characteristics = self.translate(interface.table("characteristics"))
        self.inferred_mark = Markup(' <span class="tag inferred">{}</span>').format(self.words["inferred"])
        self.answers: defaultdict[object, dict[str, Any]] = defaultdict(dict)

    def translate(self, strings: interface.Strings) -> dict[str, str]:
        """From `{"key": (English, Finnish, Swedish)}`."""
        return interface.translate(strings, self.language)

    def say(self, key: str, *values: object) -> Markup:
        """An interface string with its blanks filled."""
        return Markup(self._phrase(key).format(*map(escape, values)))

    @remembered
    def _phrase(self, key: str) -> str:
        return _escaped(self.words[key])

    def folder_of(self, language: str) -> str:
        return "" if language == self.ontology.languages[0] else f"{language}/"

    @remembered
    def href(self, path: str) -> Markup:
        """The address of a page in this language, good on any page."""
        return Markup(f"{UP}{escape(path)}")

    def file(self, path: str) -> Markup:
        """The address of a file by its path from the site's root."""
        return self.href(quote(f"../{path}" if self.folder else path))

    def pick(self, texts: Sequence[Literal]) -> Literal | None:
        return in_language(texts, self.language, self.ontology.languages)

    @cached_property
    def ontology_title(self) -> Literal:
        return self.pick(self.ontology.titles) or Literal(self.ontology.name)

    def text(self, text: Literal | None) -> Markup:
        """Escaped, and marked if it is in another language than the page."""
        return Markup() if text is None or not text.text else self.marked(escape(text.text), text.language)

    def marked(self, html: Markup, language: str) -> Markup:
        if self.is_foreign(language):
            return Markup(f'<span lang="{escape(language)}" class="foreign" dir="auto">{html}</span>')
        if language and primary(language) != self.interface_language:
            return Markup(f'<span lang="{escape(language)}" dir="auto">{html}</span>')
        return html

    def untranslated(self, text: str) -> Markup:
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
    def title(self, iri: str) -> Markup:
        """The name, marked if it is in another language."""
        return self.text(self.label(iri) or self.proper_name(iri)) or escape(self.name(iri))

    def kind(self, iri: str) -> str:
        return self.kinds[self.catalogue.kind_keys[iri]]

    @remembered
    def link(self, iri: str) -> Markup:
        """To the term's page by its name; for an IRI without a page, to the IRI itself if that is safe."""
        if path := self.catalogue.paths.get(iri):
            style = ' class="deprecated"' if iri in self.catalogue.deprecated else ""
            return Markup(f'<a href="{UP}{path}"{style}>{self.title(iri)}</a>')
        if iri == self.ontology.iri:
            return Markup(f'<a href="{UP}index.html">{self.text(self.ontology_title)}</a>')
        label = self.text(self.label(iri) or self.proper_name(iri)) or licence_name(iri)
        return Markup(f"{label} {self.outward(iri)}") if label else self.outward(iri)

    def outward(self, iri: str, text: str = "") -> Markup:
        """To the IRI itself, by its CURIE or the given text."""
        name = escape(text or self.curie(iri))
        if is_linkable(iri):
            return Markup(f'<a class="iri" href="{escape(iri)}">{name}</a>')
        return Markup(f"<code>{name}</code>")

    @remembered
    def entry(self, iri: str) -> Markup:
        """The link with the CURIE, for a table's cell."""
        if iri not in self.catalogue.paths:
            return self.link(iri)
        return Markup(f"{self.link(iri)} <code>{escape(self.curie(iri))}</code>")

    def link_from(self, origin: str, iri: str) -> Markup:
        """With the CURIE where the names do not tell the two apart, as after a renaming."""
        return self.entry(iri) if self.name(iri) == self.name(origin) else self.link(iri)

    @remembered
    def step(self, iri: str) -> Markup:
        """By its CURIE, as in a path. The label shows on hovering."""
        path, label = self.catalogue.paths.get(iri), self.label(iri)
        if not (path or is_linkable(iri)):
            return self.outward(iri)
        address, title = UP + path if path else escape(iri), f' title="{escape(label.text)}"' if label else ""
        return Markup(f'<a class="iri" href="{address}"{title}>{escape(self.curie(iri))}</a>')

    def expression(self, part: Part, language: str = "") -> Markup:
        """A class expression in words, with links."""
        if isinstance(part, str):
            return self.link(part)
        # Plain strings, since adding one to a Markup would escape it again.
        words = in_words(part, lambda iri: str(self.link(iri)), language or self.interface_language, _escaped)
        return Markup(words)

    def linked(self, links: Iterable[Link]) -> list[Markup]:
        """Sorted by name, with the inferred ones marked."""
        ordered = sorted(links, key=lambda link: self.sort_key(link.iri))
        return [self.link(link.iri) + self.inferred_mark if link.inferred else self.link(link.iri) for link in ordered]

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


def _escaped(text: str) -> str:
    return str(escape(text))


def clipped(text: str, length: int) -> str:
    """On one line, and cut at a word if it is longer."""
    line = " ".join(text.split())
    return line if len(line) <= length else (line[:length].rpartition(" ")[0] or line[:length]) + "…"
