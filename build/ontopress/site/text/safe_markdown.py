"""Markdown as the site takes it: HTML in it stays text, and nothing is loaded from another host."""

from collections.abc import Callable
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.extensions.fenced_code import FencedCodeExtension
from markdown.extensions.tables import TableExtension
from markdown.treeprocessors import Treeprocessor

from ontopress.site.addresses import is_linkable

# From a link's target as written to its address on the page, or to None if it must not be a link.
Resolver = Callable[[str], str | None]


class SiteMarkdown(Extension):
    """`demote` pushes the headings down by so many levels. A link that leads nowhere shows its text, or as typed."""

    def __init__(self, resolve: Resolver, demote: int = 0, shows_dead_links: bool = False) -> None:
        super().__init__()
        self._links = _SafeLinks(resolve, demote, shows_dead_links)

    def extendMarkdown(self, md: Markdown) -> None:  # noqa: N802
        md.preprocessors.deregister("html_block")
        md.inlinePatterns.deregister("html")
        md.inlinePatterns.deregister("automail")
        # After the inline patterns, and before MkDocs looks at the links.
        md.treeprocessors.register(self._links, "ontopress", 3)


class _SafeLinks(Treeprocessor):
    def __init__(self, resolve: Resolver, demote: int, shows_dead_links: bool) -> None:
        super().__init__()
        self._resolve, self._demote, self._shows_dead_links = resolve, demote, shows_dead_links

    def run(self, root: Element) -> None:
        for element in root.iter():
            if element.tag in ("a", "img"):
                self._follow(element)
            elif element.tag in ("h1", "h2", "h3", "h4", "h5"):
                element.tag = f"h{min(int(element.tag[1]) + self._demote, 6)}"

    def _follow(self, element: Element) -> None:
        key = "href" if element.tag == "a" else "src"
        target, text = element.get(key, ""), element.get("alt", element.text)
        address = self._resolve(target)
        if not address:
            element.tag, element.text, element.attrib = "span", text, {}
            if self._shows_dead_links:
                element.text, element.tail = f"[{text or ''}", f"]({target}){element.tail or ''}"
        elif key == "src" and (is_linkable(address) or address.endswith(".html")):
            element.tag, element.text, element.attrib = "a", text or target, {"href": address}
        else:
            element.set(key, address)


def to_html(text: str, extension: SiteMarkdown) -> str:
    return Markdown(extensions=[TableExtension(), FencedCodeExtension(), extension]).convert(text)
