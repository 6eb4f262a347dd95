"""What the search box looks through: the terms, the elements of the profiles, and the other pages."""

from collections.abc import Iterator, Sequence
from functools import partial

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import SKOS
from ontopress.formats.graph.prefixes import local_name
from ontopress.model.mappings import Relation
from ontopress.site.addresses import LISTED_WHOLE
from ontopress.site.frame import Frame
from ontopress.site.language_view import View, clipped
from ontopress.site.page import DataFile, data_script
from ontopress.site.pages.profiles.element_search import element_entries
from ontopress.site.text.prose import plain_definition

SEARCH_INDEX = "assets/search-index.js"
_TEXT_LENGTH, _TEXT_LENGTH_OF_THOUSANDS = 1000, 120


def search_file(frames: Sequence[Frame]) -> DataFile:
    """One index serves every language."""
    return DataFile(SEARCH_INDEX, partial(_index, frames))


def _index(frames: Sequence[Frame]) -> str:
    views = [frame.view for frame in frames]
    return data_script(
        {
            "languages": [view.language for view in views],
            "words": [
                {
                    "kinds": view.kinds | {key: view.words[f"{key}_kind"] for key in ("element", "page")},
                    "relations": [view.relations[each] for each in Relation],
                    "deprecated": view.words["deprecated"],
                }
                for view in views
            ],
            "prefixes": views[0].catalogue.prefixes,
            "terms": [_term(views, iri) for iri in views[0].catalogue.terms],
            "others": [*_pages(frames), *element_entries(views)],
        }
    )


def _term(views: Sequence[View], iri: str) -> tuple[object, ...]:
    """search.js reads the fields in this order."""
    first = views[0]
    catalogue, term, relations = first.catalogue, first.term(iri), list(Relation)
    length = _TEXT_LENGTH if len(catalogue.terms) <= LISTED_WHOLE else _TEXT_LENGTH_OF_THOUSANDS
    labels = [*term.labels, *term.synonyms, *first.ontology.graph.literals(iri, SKOS.hiddenLabel)]
    labels = [first.tagged(iri, each) for each in labels]
    names = [view.label(iri) for view in views]
    definitions = [plain_definition(view, iri) for view in views]
    distinct = list(dict.fromkeys(filter(None, definitions)))
    targets = [
        (first.curie(each.target), first.name(each.target), relations.index(each.relation))
        for each in catalogue.mappings.get(iri, ())
    ]
    return (
        catalogue.paths[iri],
        first.curie(iri),
        local_name(iri),
        catalogue.kind_keys[iri],
        # The rank among equals: lower comes first.
        2 * (iri in catalogue.deprecated) + (not first.ontology.owns(iri)),
        [_pair(each, length) for each in labels],
        [labels.index(each) if each else -1 for each in names],
        [_pair(each, length) for each in distinct],
        [distinct.index(each) if each else -1 for each in definitions],
        [(curie, "" if name == curie else name, relation) for curie, name, relation in targets],
        term.cross_references,
    )


def _pages(frames: Sequence[Frame]) -> Iterator[tuple[object, ...]]:
    """Like an element: path, kind, rank, and by language the name and a line under it; then further names and codes."""
    by_path = [{page.path: page for page in frame.pages} for frame in frames]
    for path, page in by_path[0].items():
        if page.menu or (page.parent and path.count("/") == 1 and not path.removesuffix(".html")[-1].isdigit()):
            versions = [pages.get(path, page) for pages in by_path]
            stem = path.rpartition("/")[2].removesuffix(".html").partition("--")[0]
            yield (
                path,
                "page",
                0,
                [each.title for each in versions],
                [each.description for each in versions],
                [stem],
                [],
            )


def _pair(text: Literal, length: int) -> tuple[str, str]:
    return clipped(text.text, length), text.language
