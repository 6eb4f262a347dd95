"""What the search box looks through: the terms, the elements of the profiles, and the other pages."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import SKOS
from ontopress.formats.graph.prefixes import local_name
from ontopress.model.mappings import Relation
from ontopress.profiles.elements import Column, Element, Requirement
from ontopress.site.addresses import LISTED_WHOLE
from ontopress.site.frame import Frame
from ontopress.site.language_view import View, clipped
from ontopress.site.page_model import DataFile, data_script
from ontopress.site.pages.profile_elements import element_anchors, element_names, further_cells
from ontopress.site.pages.profiles import profile_path, profile_texts
from ontopress.site.text.prose import plain_definition

# Such as a MARC field, or the number of an instruction.
_CODE = re.compile(r"[^\s,;|]*\d[^\s,;|]*")
_TEXT_LENGTH, _TEXT_LENGTH_OF_THOUSANDS = 1000, 120


def files(frames: Sequence[Frame]) -> Iterator[DataFile]:
    """One index serves every language."""
    yield DataFile("assets/search-index.js", partial(_index, frames))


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
            "others": [*_pages(frames), *_elements(views)],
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


def _elements(views: Sequence[View]) -> Iterator[tuple[object, ...]]:
    """Path, kind, rank, and by language the name and a line under it; then further names, and codes with columns."""
    first = views[0]
    for profile in first.catalogue.profiles:
        titles = [profile_texts(view, profile.name).title.text for view in views]
        for element, anchor in element_anchors(profile).items():
            carriers = list(dict.fromkeys(path.carrier for path in element.paths))
            lines = [
                " · ".join(filter(None, [title, ", ".join(map(view.name, carriers))]))
                for view, title in zip(views, titles, strict=True)
            ]
            names = [name.text for _, name in element_names(first, element)]
            yield (
                f"{profile_path(profile)}#{anchor}",
                "element",
                # What a record must have is what is most often looked for.
                int(element.requirement is not Requirement.REQUIRED),
                [element_names(view, element)[0][1].text for view in views],
                lines,
                [*names, *(first.name(iri) for iri in element.properties if first.label(iri))],
                list(_codes(first, element)),
            )


def _codes(view: View, element: Element) -> Iterator[tuple[str, str]]:
    for iri in (*element.properties, *element.replaces):
        yield view.curie(iri), ""
    for column, text in {Column.REFERENCE: element.cell(Column.REFERENCE), **further_cells(element)}.items():
        for code in _CODE.findall(text):
            yield code, "" if column == Column.REFERENCE else column
