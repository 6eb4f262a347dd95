"""The ontology's own sentences: as typed, or as Markdown where the project or the literal asks for it."""

import inspect
import re
from functools import partial

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal
from ontopress.site.language_view import UP, View, clipped, remembered
from ontopress.site.text.markdown_text import SiteMarkdown, term_or_iri, to_html

_SUMMARY_LENGTH = 300
_MARKDOWN_SIGNS = re.compile(r"[*_`\[\\#>|\n]|^\s*(?:[-+]|\d+\.)\s")
# schema.org's way to name a term.
_WIKI_LINK = re.compile(r"\[\[(\w+)\]\]")
# Markdown would escape UP, so a private-use character stands in for it.
_UP = "\ue000"


def prose(view: View, text: Literal) -> Markup:
    """May hold paragraphs and lists. A plain text of several lines keeps them."""
    if _is_markdown(view, text):
        html = _rendered(view, text.text)
        inner = html.removeprefix("<p>").removesuffix("</p>")
        if len(inner) == len(html) - len("<p></p>") and "<p>" not in inner:
            return view.marked(Markup(inner), text.language)
        style = "prose foreign" if view.is_foreign(text.language) else "prose"
        language = f' lang="{escape(text.language)}" dir="auto"' if text.language else ""
        return Markup(f'<div class="{style}"{language}>{html}</div>')
    if "\n" not in text.text.strip():
        return view.text(text)
    return Markup(f'<span class="lines">{view.text(text._replace(text=text.text.strip()))}</span>')


def plain(view: View, text: Literal) -> str:
    """The words alone, for where there is no room for markup."""
    return _rendered(view, text.text).striptags() if _is_markdown(view, text) else text.text


@remembered
def plain_definition(view: View, iri: str) -> Literal | None:
    definition = view.definition(iri)
    return definition and Literal(plain(view, definition), definition.language)


@remembered
def summary(view: View, iri: str) -> Markup:
    """The definition, for a table's cell."""
    definition = plain_definition(view, iri)
    return view.text(definition and Literal(clipped(definition.text, _SUMMARY_LENGTH), definition.language))


def code(view: View, text: Literal) -> Markup:
    """An example. One that is written in Markdown has its own fences."""
    if _is_typed_as_markdown(text) or ("```" in text.text and _is_markdown(view, text)):
        return prose(view, text)
    language = f' lang="{escape(text.language)}"' if text.language else ""
    return Markup(f'<pre translate="no"{language}><code>{escape(_unindented(text.text))}</code></pre>')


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
def _rendered(view: View, text: str) -> Markup:
    def wiki_link(match: re.Match[str]) -> str:
        iri = next(
            (each + match[1] for each in view.ontology.namespaces if each + match[1] in view.catalogue.paths), ""
        )
        return f"[{match[1]}]({iri})" if iri else match[0]

    # The lines of a long literal are often indented with the Turtle around them, which would make them code.
    source = _WIKI_LINK.sub(wiki_link, inspect.cleandoc(text))
    extension = SiteMarkdown(partial(term_or_iri, view, up=_UP), demote=2, shows_dead_links=True)
    return Markup(to_html(source, extension).replace(f'href="{_UP}', f'href="{UP}'))
