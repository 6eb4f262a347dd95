"""The hierarchies of classes, properties and concepts, and the data from which tree.js unfolds them."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial

from markupsafe import Markup, escape

from ontopress.model.kinds import Kind
from ontopress.site.catalogue.shown_hierarchy import Link
from ontopress.site.language_view import View, remembered
from ontopress.site.page import DataFile, data_script

FAMILIES = ("class", "property", "concept")
ROOT = ""
# A page loads only the parts of the data that its open branches are in.
_LINKS_IN_A_PART = 1500


class Tree:
    """`children` has each term's in the order of the language, and the top level under ROOT."""

    def __init__(self, view: View, family: str) -> None:
        self.view, self.family = view, family
        self.path = f"{family}-tree.html"
        self.source = f"assets/trees/{view.language}-{family}-"
        catalogue = view.catalogue
        self.members = {
            iri
            for iri, term in catalogue.terms.items()
            if _is_of(view, iri, family) and (view.ontology.owns(iri) or term.labels)
        }
        below = catalogue.hierarchy.children
        self._below = {
            iri: links
            for iri in self.members
            if (links := [link for link in below.get(iri, ()) if link.iri in self.members and link.iri != iri])
        }

    @property
    def has_branches(self) -> bool:
        return bool(self._below)

    @cached_property
    def children(self) -> dict[str, Sequence[Link]]:
        """In the order in which a walk from the top meets them, so that a path down stays within few parts."""
        view = self.view
        lower = {link.iri for links in self._below.values() for link in links}
        tops = [iri for iri in self.members - lower if iri in self._below or iri not in view.catalogue.deprecated]
        roots: list[Link] = []
        found: dict[str, Sequence[Link]] = {ROOT: roots}
        # A cycle has no top, so its first term stands for one.
        for start in (*view.sorted(tops), *view.sorted(self._below)):
            pending = [] if start in found else [start]
            roots += map(Link, pending)
            while pending:
                if (iri := pending.pop()) in self._below and iri not in found:
                    found[iri] = sorted(self._below[iri], key=lambda link: view.sort_key(link.iri))
                    pending += [link.iri for link in reversed(found[iri])]
        roots.sort(key=lambda link: link.iri not in self._below)
        return found

    @cached_property
    def parts(self) -> dict[str, int]:
        """The part of the data that has each term's children."""
        found, part, size = {}, 0, 0
        for iri, links in self.children.items():
            if size > _LINKS_IN_A_PART:
                part, size = part + 1, 0
            found[iri] = part
            size += len(links)
        return found

    @cached_property
    def attributes(self) -> Markup:
        """For the element around a tree, from which tree.js learns all that it needs."""
        view = self.view
        values = {
            "source": view.file(self.source),
            "parts": max(self.parts.values()) + 1,
            "folder": view.href(""),
            "below": view.words[below_key(self.family)],
            "inferred": view.words["inferred"],
            "more": view.words["more"],
        }
        return Markup(" ".join(f'data-{key}="{escape(value)}"' for key, value in values.items()))

    def summary(self, iri: str) -> str:
        """The link stands outside it, where one control would be inside another."""
        return (
            f'<summary aria-label="{escape(self.view.name(iri))}: {self.view.words[below_key(self.family)]}"></summary>'
        )

    def data(self, part: int) -> str:
        paths = self.view.catalogue.paths
        iris = (iri for iri, number in self.parts.items() if number == part)
        return data_script({paths.get(iri, ROOT): [self._entry(link) for link in self.children[iri]] for iri in iris})

    def _entry(self, link: Link) -> tuple[object, ...]:
        """tree.js reads the fields in this order."""
        view, iri = self.view, link.iri
        label = view.label(iri)
        language = label.language if label and view.is_foreign(label.language) else ""
        marks = link.inferred + 2 * (iri in view.catalogue.deprecated)
        size = len(self.children.get(iri, ()))
        return view.catalogue.paths[iri], view.name(iri), view.curie(iri), size, self.parts.get(iri, 0), marks, language


@remembered
def tree_of(view: View, family: str) -> Tree:
    return Tree(view, family)


def tree_files(view: View) -> Iterator[DataFile]:
    for tree in (tree_of(view, family) for family in FAMILIES):
        for part in range(max(tree.parts.values()) + 1 if tree.members else 0):
            yield DataFile(f"{tree.source}{part}.js", partial(tree.data, part))


def below_key(family: str) -> str:
    return {"class": "subclasses", "property": "subproperties", "concept": "subconcepts"}[family]


def _is_of(view: View, iri: str, family: str) -> bool:
    kinds = view.catalogue.terms[iri].kinds
    if family == "concept":
        return iri in view.catalogue.concepts
    return Kind.CLASS in kinds if family == "class" else any(kind.is_property for kind in kinds)
