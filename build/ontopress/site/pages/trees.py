"""The hierarchies of classes, properties and concepts: as pages, beside a term, and as data that tree.js unfolds."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import takewhile
from typing import NamedTuple

from ontopress.formats.owl.kinds import Kind
from ontopress.model.hierarchy import depth_first
from ontopress.site.catalogue.shown_hierarchy import Kin
from ontopress.site.language_view import View, remembered
from ontopress.site.page_model import Content, DataFile, Menu, Page, Styled, data_script

# By family, the interface's key for what is below a term.
_FAMILIES = {"class": "subclasses", "property": "subproperties", "concept": "subconcepts"}
_ROOT = ""
# A page loads only the parts of the data that its open branches are in.
_LINKS_IN_A_PART = 1500
# A larger tree starts with only its first level showing.
_SHOWN_WHOLE = 200
# The page holds no more; tree.js fetches a further branch when it is opened.
_MOST_ITEMS = 2000
_MOST_AT_THE_TOP = 500
# Browsers stop nesting elements at some depth, so a deeper branch starts again from the margin.
_MAX_DEPTH = 40
_DEPTH_AT_THE_SIDE, _SIBLINGS_ON_A_SIDE, _CHILDREN = 30, 2, 12


class TreeBox(NamedTuple):
    """What surrounds a tree, from which tree.js learns all that it needs. `path` is empty if the tree has no page."""

    title: str
    path: str
    source: str
    parts: int
    below: str


class TreeItem(NamedTuple):
    """`size` counts what is under it. `items` has those that the page holds, with None where some are left out."""

    content: Content
    name: str = ""
    path: str = ""
    part: int = 0
    size: int = 0
    items: Sequence["TreeItem | None"] = ()
    is_open: bool = True


class Tree:
    """`children` has each term's in the order of the language, and the top level under _ROOT."""

    def __init__(self, view: View, family: str) -> None:
        self.view, self.family = view, family
        self.source = f"assets/trees/{view.language}-{family}-"
        catalogue = view.catalogue
        self.members = {
            iri
            for iri, term in catalogue.terms.items()
            if _is_of(view, iri, family) and (view.ontology.owns(iri) or term.labels)
        }
        below = catalogue.hierarchy.children
        self._below = {
            iri: sorted(links, key=lambda link: view.sort_key(link.iri))
            for iri in self.members
            if (links := [link for link in below.get(iri, ()) if link.iri in self.members and link.iri != iri])
        }
        self.path = f"{family}-tree.html" if self._below else ""

    @cached_property
    def children(self) -> dict[str, Sequence[Kin]]:
        """In the order in which a walk from the top meets them, so that a path down stays within few parts."""
        view, links = self.view, {iri: [each.iri for each in kin] for iri, kin in self._below.items()}
        lower = {iri for each in links.values() for iri in each}
        tops = [iri for iri in self.members - lower if iri in links or iri not in view.catalogue.deprecated]
        roots: list[Kin] = []
        found: dict[str, Sequence[Kin]] = {_ROOT: roots}
        seen: set[str] = set()
        # A cycle has no top, so its first term stands for one.
        for start in (*view.sorted(tops), *view.sorted(links)):
            if start not in seen:
                roots.append(Kin(start))
                found |= {iri: self._below[iri] for iri in depth_first(start, links, seen) if iri in links}
        roots.sort(key=lambda link: link.iri not in links)
        return found

    @cached_property
    def positions(self) -> dict[tuple[str, str], int]:
        """By parent and child."""
        return {(parent, each.iri): at for parent, kin in self.children.items() for at, each in enumerate(kin)}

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
    def box(self) -> TreeBox:
        words, source = self.view.words, self.view.file(self.source)
        parts = max(self.parts.values()) + 1
        return TreeBox(words[f"{self.family}_tree"], self.path, source, parts, words[_FAMILIES[self.family]])

    def item(self, iri: str, content: Content, items: Sequence[TreeItem | None], is_open: bool = True) -> TreeItem:
        path, size = self.view.catalogue.paths[iri], len(self.children.get(iri, ()))
        return TreeItem(content, self.view.name(iri), path, self.parts.get(iri, 0), size, items, is_open)

    def data(self, part: int) -> str:
        paths = self.view.catalogue.paths
        iris = (iri for iri, number in self.parts.items() if number == part)
        return data_script({paths.get(iri, _ROOT): [self._entry(link) for link in self.children[iri]] for iri in iris})

    def _entry(self, link: Kin) -> tuple[object, ...]:
        """tree.js reads the fields in this order."""
        view, iri = self.view, link.iri
        label = view.label(iri)
        language = label.language if label and view.is_foreign(label.language) else ""
        marks = link.inferred + 2 * (iri in view.catalogue.deprecated)
        size = len(self.children.get(iri, ()))
        return view.catalogue.paths[iri], view.name(iri), view.curie(iri), size, self.parts.get(iri, 0), marks, language


@remembered
def _tree_of(view: View, family: str) -> Tree:
    return Tree(view, family)


def files(view: View) -> Iterator[DataFile]:
    for tree in (_tree_of(view, family) for family in _FAMILIES):
        for part in range(max(tree.parts.values()) + 1 if tree.members else 0):
            yield DataFile(f"{tree.source}{part}.js", partial(tree.data, part))


def _is_of(view: View, iri: str, family: str) -> bool:
    kinds = view.catalogue.terms[iri].kinds
    if family == "concept":
        return iri in view.catalogue.concepts
    return Kind.CLASS in kinds if family == "class" else any(kind.is_property for kind in kinds)


def tree_page(view: View, family: str) -> Iterator[Page]:
    """Nothing if no term of the family has another under it."""
    if (tree := _tree_of(view, family)).path:
        yield Page(tree.path, "tree.html", view.words[f"{family}_tree"], partial(_values, tree), Menu.TERMS)


def _values(tree: Tree) -> dict[str, object]:
    tops = [link.iri for link in tree.children[_ROOT] if link.iri in tree.children]
    alone = [link.iri for link in tree.children[_ROOT] if link.iri not in tree.children]
    lists = _NestedLists(tree, tops[:_MOST_AT_THE_TOP])
    return {
        "box": tree.box,
        "branches": [lists.item(Kin(iri), _ROOT, 0) for iri in lists.tops],
        "alone": [tree.view.link(iri) for iri in alone[:_MOST_AT_THE_TOP]],
        "left_out": len(tops[_MOST_AT_THE_TOP:]) + len(alone[_MOST_AT_THE_TOP:]),
    }


class _NestedLists:
    """A term with several parents is listed under each, but its own branch is written only once, as high as can be."""

    def __init__(self, tree: Tree, tops: list[str]) -> None:
        self._tree, self.tops = tree, tops
        self._written_under: dict[str, str] = {}
        room, pending = _MOST_ITEMS, deque((iri, _ROOT, 0) for iri in tops)
        while pending:
            iri, parent, depth = pending.popleft()
            children = tree.children.get(iri, ())
            if iri not in self._written_under and 0 < len(children) <= room:
                if depth == _MAX_DEPTH:
                    self.tops.append(iri)
                    parent, depth = _ROOT, 0
                self._written_under[iri] = parent
                room -= len(children)
                pending += [(link.iri, iri, depth + 1) for link in children]
        self._open_levels = _MAX_DEPTH if _MOST_ITEMS - room <= _SHOWN_WHOLE else 1

    def item(self, link: Kin, parent: str, depth: int) -> TreeItem:
        tree, view, iri = self._tree, self._tree.view, link.iri
        is_unsatisfiable = iri in view.catalogue.hierarchy.unsatisfiable
        warning = (" ", Styled(view.words["unsatisfiable"], "tag bad")) if is_unsatisfiable else ""
        children = tree.children[iri] if self._written_under.get(iri) == parent else ()
        items = [self.item(child, iri, depth + 1) for child in children]
        entry = view.entry(iri), view.inferred_mark if link.inferred else "", warning
        return tree.item(iri, entry, items, depth < self._open_levels)


def side_tree(view: View, iri: str) -> tuple[Tree, list[TreeItem | None]] | None:
    """The way down to a term, and its nearest kin. An individual stands under its class."""
    hierarchy, trees = view.catalogue.hierarchy, [_tree_of(view, family) for family in _FAMILIES]
    places = ((tree, each) for each in (iri, *(link.iri for link in hierarchy.types[iri])) for tree in trees)
    if (place := next(((tree, each) for tree, each in places if each in tree.members), None)) is None:
        return None
    tree, lowest = place
    upwards = [lowest, *reversed(hierarchy.lineage(lowest, _DEPTH_AT_THE_SIDE))]
    above = [*takewhile(tree.members.__contains__, upwards[lowest == iri :]), _ROOT]
    children = tree.children.get(iri, ())
    below = _leaves(view, children[:_CHILDREN], is_cut=len(children) > _CHILDREN)
    items: list[TreeItem | None] = [tree.item(iri, view.page_link(iri, is_current=True), below)]
    if (at := tree.positions.get((above[0], iri))) is not None:
        siblings = tree.children[above[0]]
        before, after = siblings[max(at - _SIBLINGS_ON_A_SIDE, 0) : at], siblings[at + 1 : at + 1 + _SIBLINGS_ON_A_SIDE]
        items = [*_leaves(view, before), *items, *_leaves(view, after, len(siblings) > len(before) + len(after) + 1)]
    for each in above[:-1]:
        items = [tree.item(each, view.link(each), items)]
    return tree, items


def _leaves(view: View, kin: Sequence[Kin], is_cut: bool = False) -> list[TreeItem | None]:
    return [*(TreeItem(view.link(each.iri)) for each in kin), *([None] if is_cut else [])]
