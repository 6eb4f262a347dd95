"""Markdown as the site takes it: HTML in it stays text, and nothing is loaded from another host."""

from collections.abc import Callable
from urllib.parse import urlsplit
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.treeprocessors import Treeprocessor
from markupsafe import Markup

from ontopress.site.language_view import View, is_linkable

# From a link's target as written to its address on the page, or to None if it must not be a link.
Resolver = Callable[[str], str | None]


class SiteMarkdown(Extension):
    """`demote` pushes the headings down by so many levels."""

    def __init__(self, resolve: Resolver, demote: int = 0) -> None:
        super().__init__()
        self._resolve, self._demote = resolve, demote

    def extendMarkdown(self, md: Markdown) -> None:  # noqa: N802
        md.preprocessors.deregister("html_block")
        md.inlinePatterns.deregister("html")
        md.inlinePatterns.deregister("automail")
        # After the inline patterns, and before MkDocs looks at the links.
        md.treeprocessors.register(_Links(self._resolve, self._demote), "ontopress", 3)


class _Links(Treeprocessor):
    def __init__(self, resolve: Resolver, demote: int) -> None:
        super().__init__()
        self._resolve, self._demote = resolve, demote

    def run(self, root: Element) -> None:
        for element in root.iter():
            if element.tag == "img" and is_linkable(source := element.attrib["src"]):
                element.tag, element.text = "a", element.get("alt") or source
                element.attrib = {"href": source}
            if key := {"a": "href", "img": "src"}.get(element.tag):
                if address := self._resolve(element.get(key, "")):
                    element.set(key, address)
                else:
                    element.tag, element.text, element.attrib = "span", element.get("alt", element.text), {}
            elif element.tag in ("h1", "h2", "h3", "h4", "h5"):
                element.tag = f"h{min(int(element.tag[1]) + self._demote, 6)}"


def term_or_iri(view: View, target: str, up: str = "") -> str | None:
    """The address for a link to a CURIE or IRI. `up` leads from the page to its language's folder."""
    iri = target if is_linkable(target) else view.ontology.prefixes.expand(target) or ""
    if path := view.catalogue.paths.get(iri):
        return up + path
    try:
        # MkDocs parses each address too, and would fail on a malformed one.
        return iri if urlsplit(iri) and is_linkable(iri) else None
    except ValueError:
        return None


def notes_in_html(view: View, text: str) -> Markup:
    """For a version's notes, under its heading on a page at the top of the language's folder."""
    extension = SiteMarkdown(lambda target: term_or_iri(view, target), demote=2)
    return Markup(Markdown(extensions=["tables", "fenced_code", extension]).convert(text))
