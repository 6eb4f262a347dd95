"""The elements of the profiles as entries of the search index."""

import re
from collections.abc import Iterator, Sequence

from ontopress.profiles.elements import Column, Element, Requirement
from ontopress.site.language_view import View
from ontopress.site.pages.profiles.element_rows import element_anchors, element_names, further_cells
from ontopress.site.pages.profiles.profile_pages import profile_path
from ontopress.site.pages.profiles.profile_texts import profile_texts

# Such as a MARC field, or the number of an instruction.
_CODE = re.compile(r"[^\s,;|]*\d[^\s,;|]*")


def element_entries(views: Sequence[View]) -> Iterator[tuple[object, ...]]:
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
