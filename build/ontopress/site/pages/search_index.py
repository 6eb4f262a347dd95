"""What the search box looks through. It is a script, since a page opened from disk may not fetch data."""

import json
from collections.abc import Sequence

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import SKOS
from ontopress.formats.graph.prefixes import local_name
from ontopress.model.mappings import Relation
from ontopress.site.language_view import View, clipped

SEARCH_INDEX = "assets/search-index.js"
_DEFINITION_LENGTH = 1000


def search_index(views: Sequence[View]) -> bytes:
    """One index serves every language. search.js reads a term's fields in this order."""
    first = views[0]
    catalogue, ontology, relations = first.catalogue, first.ontology, list(Relation)
    terms = []
    for iri, term in catalogue.terms.items():
        labels = [*first.term(iri).labels, *ontology.graph.literals(iri, SKOS.altLabel, SKOS.hiddenLabel)]
        labels = [first.tagged(iri, each) for each in labels]
        names = [view.label(iri) for view in views]
        definitions = [view.definition(iri) for view in views]
        distinct = list(dict.fromkeys(filter(None, definitions)))
        targets = [
            (first.curie(each.target), first.name(each.target), relations.index(each.relation))
            for each in catalogue.mappings.get(iri, ())
        ]
        terms.append(
            (
                catalogue.paths[iri],
                first.curie(iri),
                local_name(iri),
                term.kind or "resource",
                # The rank among equals: lower comes first.
                2 * (iri in catalogue.deprecated) + (not ontology.owns(iri)),
                [_pair(each) for each in labels],
                [labels.index(each) if each else -1 for each in names],
                [_pair(each) for each in distinct],
                [distinct.index(each) if each else -1 for each in definitions],
                [(curie, "" if name == curie else name, relation) for curie, name, relation in targets],
            )
        )
    index = {
        "languages": [view.language for view in views],
        "words": [
            {
                "kinds": view.kinds,
                "relations": [view.relations[each] for each in relations],
                "deprecated": view.words["deprecated"],
            }
            for view in views
        ],
        "prefixes": ontology.prefixes.used_by(ontology.graph.iris),
        "terms": terms,
    }
    data = json.dumps(index, ensure_ascii=False, separators=(",", ":"))
    return f'document.dispatchEvent(new CustomEvent("search-index", {{detail: {data}}}));\n'.encode()


def _pair(text: Literal) -> tuple[str, str]:
    return clipped(text.text, _DEFINITION_LENGTH), text.language
