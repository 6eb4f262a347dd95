"""Puts each term's page together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial

from markupsafe import Markup

from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.diagrams.connections import Connections
from ontopress.site.diagrams.neighbours import neighbours
from ontopress.site.language_view import View
from ontopress.site.page import Fact, Page
from ontopress.site.pages import known_issues
from ontopress.site.pages.lists import crosswalk
from ontopress.site.pages.lists.index_pages import index_of
from ontopress.site.pages.terms.facts import TermFacts
from ontopress.site.pages.terms.long_lists import LongLists, Table
from ontopress.site.pages.terms.property_tables import PropertyLists
from ontopress.site.pages.terms.related_axioms import Logic
from ontopress.site.pages.terms.turtle_excerpt import turtle_of

# One more than a page shows, so that it can tell if there are more.
_CRUMBS = 4


class TermPages:
    """Holds what is the same in every language."""

    def __init__(self, catalogue: Catalogue, connections: Connections) -> None:
        self._catalogue, self._connections = catalogue, connections
        self._logic = Logic(catalogue.ontology)
        self._issues = known_issues.by_term(catalogue)
        self._turtle = cache(partial(turtle_of, catalogue.ontology))

    def pages(self, view: View, terms: Sequence[str], others: Sequence[Page]) -> Iterator[Page]:
        """`others` are the pages that may mention a term."""
        catalogue = self._catalogue
        mentions: defaultdict[str, list[Markup]] = defaultdict(list)
        for page in others:
            link = Markup('<a href="{}">{}</a>').format(view.href(page.path), page.title)
            for iri in dict.fromkeys(page.mentions):
                mentions[iri].append(link)
        property_lists = [PropertyLists(view, key) for key in ("applies", "points")]
        for iri in terms:
            term, parent = catalogue.terms[iri], index_of(catalogue, iri)
            lists = LongLists(view, iri, parent)
            facts = TermFacts(view, self._logic, iri, lists)
            if iri in mentions:
                facts.main.append(Fact(view.words["appears_in"], mentions[iri], names=True))
            mappings = catalogue.mappings.get(iri, ())
            rows = [crosswalk.mapping_row(view, mapping) for mapping in mappings]
            headings = view.words["relation"], view.words["outside_term"]
            lists_of_properties = [found for each in property_lists if (found := each.of(iri, lists))]
            sections = {
                "mappings": ("mappings", mappings),
                **{each.key: (each.key, each) for each in lists_of_properties},
                "statements": ("annotations", facts.further),
                "issues": ("known_issues", self._issues.get(iri)),
                "changes": ("change_notes", facts.change_notes),
                "turtle": ("turtle", True),
            }
            values = {
                "sections": tuple((anchor, view.words[key]) for anchor, (key, shown) in sections.items() if shown),
                "iri": iri,
                "kinds": [view.kinds[kind] for kind in sorted(term.kinds)] or [view.kind(iri)],
                "lineage": catalogue.hierarchy.lineage(iri, _CRUMBS),
                "about": facts,
                "diagram": neighbours(view, self._connections, iri),
                "mappings": lists.table("mappings", view.words["mappings"], Table(headings, rows)),
                "credits": crosswalk.credits(view, [iri, *(mapping.target for mapping in mappings)]),
                "property_lists": lists_of_properties,
                "issues": self._issues.get(iri, ()),
                "turtle": self._turtle(iri),
            }
            yield Page(catalogue.paths[iri], "term.html", view.name(iri), values, parent=parent)
            yield from lists.pages
