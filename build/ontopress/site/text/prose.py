"""The ontology's own sentences: as typed, or as Markdown where the project or the literal asks for it."""

import inspect
import re
from functools import partial
from urllib.parse import urlsplit

from markupsafe import Markup

from ontopress.formats.graph import Literal
from ontopress.site.addresses import is_linkable
from ontopress.site.language_view import View, clipped, remembered
from ontopress.site.page_model import UP, CodeBlock, Content, Prose, Styled
from ontopress.site.text.safe_markdown import SiteMarkdown, to_html

_SUMMARY_LENGTH = 300
_MARKDOWN_SIGNS = re.compile(r"[*_`\[\\#>|\n]|^\s*(?:[-+]|\d+\.)\s")
# schema.org's way to name a term.
_WIKI_LINK = re.compile(r"\[\[(\w+)\]\]")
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
    return Styled(view.text(text._replace(text=text.text.strip())), "lines")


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
    return is_asked and _MARKDOWN_SIGNS.search(text.text) is not None


def _is_typed_as_markdown(text: Literal) -> bool:
    """The media type's IRI is written in several ways, and OntoWiki has a datatype of its own."""
    return "markdown" in text.datatype.lower()


@remembered
def _rendered(view: View, text: str) -> str:
    def wiki_link(match: re.Match[str]) -> str:
        iri = next(
            (each + match[1] for each in view.ontology.namespaces if each + match[1] in view.catalogue.paths), ""
        )
        return f"[{match[1]}]({iri})" if iri else match[0]

    # The lines of a long literal are often indented with the Turtle around them, which would make them code.
    return _html(view, _WIKI_LINK.sub(wiki_link, inspect.cleandoc(text)), shows_dead_links=True)


def _html(view: View, source: str, shows_dead_links: bool) -> str:
    extension = SiteMarkdown(partial(term_or_iri, view, up=_UP), demote=2, shows_dead_links=shows_dead_links)
    return to_html(source, extension).replace(f'href="{_UP}', f'href="{UP}')
