"""The ontology's own sentences: as typed, or as Markdown where the project or the literal asks for it."""

import inspect
import re
from urllib.parse import urljoin, urlsplit

from markupsafe import Markup

from ontopress.formats.graph import Literal
from ontopress.site.addresses import is_linkable
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.language_view import View, clipped, remembered
from ontopress.site.page_model import UP, CodeBlock, Content, Link, Prose, Styled
from ontopress.site.text.safe_markdown import SiteMarkdown, to_html

_SUMMARY_LENGTH = 300
_MARKDOWN_SIGNS = re.compile(r"[*_`\[\\#>|\n]|^\s*(?:[-+]|\d+\.)\s")
_CURIE = re.compile(r"((?<![\w:/-])[\w-]*:\w(?:[\w.-]*\w)?)")
# schema.org's way to name a term.
_WIKI_LINK = re.compile(r"\[\[(\w+)\]\]")
# An ontology with so many such links writes its texts as schema.org does: in Markdown, with a little HTML.
_LEAST_WIKI_LINKS = 5
_WIKI_MARKUP = [
    (re.compile(pattern, re.DOTALL), markdown)
    for pattern, markdown in (
        (r"\\n", "\n"),
        (r"""<a\s[^<>]*?href=["']([^"'<>\s]*)["'][^<>]*>([^<>]*)</a>""", r"[\2](<\1>)"),
        (r"</?code>", "`"),
        (r"[ \n]*(?:<br\s*/?>|</?(?:p|ul|ol)>)[ \n]*", "\n\n"),
        (r" *<li>", "\n* "),
        (r"</li>|</a>", ""),
    )
]
# Markdown would escape UP, so a private-use character stands in for it.
_UP = "\ue000"


def prose(view: View, text: Literal) -> Content:
    """May hold paragraphs and lists. A plain text of several lines keeps them."""
    if _is_markdown(view, text):
        html = _rendered(view, text.text)
        inner = html.removeprefix("<p>").removesuffix("</p>")
        if len(inner) == len(html) - len("<p></p>") and "<p>" not in inner:
            return view.marked(Prose(inner), text.language)
        return Prose(html, True, text.language, view.is_foreign(text.language))
    if "\n" not in text.text.strip():
        return view.text(text)
    return Styled(view.text(text.with_text(text.text.strip())), "lines")


def plain(view: View, text: Literal) -> str:
    """The words alone, for where there is no room for markup."""
    return Markup(_rendered(view, text.text)).striptags() if _is_markdown(view, text) else text.text


@remembered
def plain_definition(view: View, iri: str) -> Literal | None:
    definition = view.definition(iri)
    return definition and Literal(plain(view, definition), definition.language)


@remembered
def summary(view: View, iri: str) -> Content:
    """The definition, for a table's cell."""
    definition = plain_definition(view, iri)
    return view.text(definition and Literal(clipped(definition.text, _SUMMARY_LENGTH), definition.language))


def code(view: View, text: Literal) -> Content:
    """An example. One that is written in Markdown has its own fences."""
    if _is_typed_as_markdown(text) or ("```" in text.text and _is_markdown(view, text)):
        return prose(view, text)
    return CodeBlock(_unindented(text.text), text.language)


def with_term_links(view: View, text: Literal) -> Content:
    """A plain text, in which the CURIE of a term leads to its page."""
    pieces: list[Content] = []
    for at, piece in enumerate(_CURIE.split(text.text)):
        path = view.catalogue.paths.get(view.ontology.prefixes.expand(piece) or "") if at % 2 else None
        pieces.append(Link(piece, path) if path else piece)
    return view.marked(tuple(pieces), text.language) if text.text else ""


def release_notes(view: View, text: str) -> Prose:
    """They stand under their version's heading."""
    return Prose(_html(view, text, shows_dead_links=False))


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


def _unindented(text: str) -> str:
    """A first line that follows the opening quotes says nothing of the margin, so the others keep their own."""
    first, _, rest = text.partition("\n")
    return text.rstrip() if first.strip() else inspect.cleandoc("\n" + rest).rstrip()


def _is_markdown(view: View, text: Literal) -> bool:
    is_asked = view.content.project.settings.site.markdown or _is_typed_as_markdown(text)
    if view.catalogue.derived(_is_wiki):
        return "<" in text.text or _MARKDOWN_SIGNS.search(text.text) is not None
    return is_asked and _MARKDOWN_SIGNS.search(text.text) is not None


def _is_wiki(catalogue: Catalogue) -> bool:
    stated = catalogue.ontology.graph.using(*catalogue.ontology.habits.definitions)
    texts = (text.text for _, _, text in stated if isinstance(text, Literal) and "[[" in text.text)
    return sum(any(_named(catalogue, name) for name in _WIKI_LINK.findall(text)) for text in texts) >= _LEAST_WIKI_LINKS


def _named(catalogue: Catalogue, name: str) -> str:
    return next((each + name for each in catalogue.ontology.namespaces if each + name in catalogue.paths), "")


def _is_typed_as_markdown(text: Literal) -> bool:
    """The media type's IRI is written in several ways, and OntoWiki has a datatype of its own."""
    return "markdown" in text.datatype.lower()


@remembered
def _rendered(view: View, text: str) -> str:
    def wiki_link(match: re.Match[str]) -> str:
        iri = _named(view.catalogue, match[1])
        return f"[{match[1]}]({iri})" if iri else match[1] if view.catalogue.derived(_is_wiki) else match[0]

    for pattern, markdown in _WIKI_MARKUP if view.catalogue.derived(_is_wiki) else ():
        text = pattern.sub(markdown, text)
    # The lines of a long literal are often indented with the Turtle around them, which would make them code.
    return _html(view, _WIKI_LINK.sub(wiki_link, inspect.cleandoc(text)), shows_dead_links=True)


def _html(view: View, source: str, shows_dead_links: bool) -> str:
    def resolve(target: str) -> str | None:
        is_on_own_host = target.startswith("/") and view.catalogue.derived(_is_wiki)
        return term_or_iri(view, urljoin(view.ontology.namespaces[0], target) if is_on_own_host else target, _UP)

    extension = SiteMarkdown(resolve, demote=2, shows_dead_links=shows_dead_links)
    return to_html(source, extension).replace(f'href="{_UP}', f'href="{UP}')
