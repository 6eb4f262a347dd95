"""The people and bodies of the header, each with a link and an affiliation."""

from markupsafe import Markup, escape

from ontopress.formats.graph import Blank, Literal, Node
from ontopress.formats.graph.names import RDFS
from ontopress.model import habits
from ontopress.model.habits import FOAF, schema
from ontopress.site.language_view import View, is_web_address
from ontopress.site.statement_rows import value_of

_HOME_PAGES = (FOAF.homepage, *schema("url"), habits.VCARD.hasURL, *schema("sameAs"), RDFS.seeAlso)
_BODY_PAGES = (FOAF.workplaceHomepage, FOAF.workInfoHomepage)
_GIVEN_AND_FAMILY = (
    (FOAF.givenName, FOAF.firstName, *schema("givenName")),
    (FOAF.familyName, FOAF.lastName, *schema("familyName")),
)


def agent(view: View, node: Node) -> Markup:
    graph = view.ontology.graph
    if isinstance(node, Blank) and not _name(view, node):
        return value_of(view, node)
    bodies = [_named(view, each) for predicate in habits.AFFILIATIONS for each in graph.objects(node, predicate)]
    bodies = bodies or [view.outward(each, each) for each in graph.linked(node, *_BODY_PAGES)]
    affiliation = f' <span class="affiliation">({", ".join(bodies)})</span>' if bodies else ""
    return Markup(f"{_named(view, node)}{affiliation}")


def _named(view: View, node: Node) -> Markup:
    if isinstance(node, Literal) or node in view.catalogue.paths:
        return value_of(view, node)
    stated = (habits.iri_in(each) for predicate in _HOME_PAGES for each in view.ontology.graph.objects(node, predicate))
    address = next((each for each in (node, *stated) if isinstance(each, str) and is_web_address(each)), "")
    if name := _name(view, node):
        return Markup(f'<a href="{escape(address)}">{name}</a>') if address else name
    # A prefix tells a reader nothing of who the publisher is, and an address tells at least where to look.
    iri = node if isinstance(node, str) else address
    return view.outward(iri, iri) if iri else value_of(view, node)


def _name(view: View, node: str | Blank) -> Markup:
    if name := (isinstance(node, str) and view.label(node)) or view.proper_name(node):
        return view.text(name)
    parts = (view.ontology.graph.literals(node, *each) for each in _GIVEN_AND_FAMILY)
    return escape(" ".join(texts[0].text for texts in parts if texts))
