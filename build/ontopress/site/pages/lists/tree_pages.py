"""A hierarchy as a page of nested lists."""

from collections import deque
from collections.abc import Iterator
from functools import partial

from markupsafe import Markup

from ontopress.site.catalogue.shown_hierarchy import Link
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.lists.term_trees import ROOT, Tree, tree_of

# A larger tree starts with only its first level showing.
_SHOWN_WHOLE = 200
# The page holds no more; tree.js fetches a further branch when it is opened.
_MOST_ITEMS = 2000
_MOST_AT_THE_TOP = 500
# Browsers stop nesting elements at some depth, so a deeper branch starts again from the margin.
_MAX_DEPTH = 40


def tree_page(view: View, family: str) -> Iterator[Page]:
    """Nothing if no term of the family has another under it."""
    if (tree := tree_of(view, family)).has_branches:
        yield Page(tree.path, "tree.html", view.words[f"{family}_tree"], partial(_values, tree), Menu.TERMS)


def _values(tree: Tree) -> dict[str, object]:
    tops = [link.iri for link in tree.children[ROOT] if link.iri in tree.children]
    alone = [link.iri for link in tree.children[ROOT] if link.iri not in tree.children]
    lists = _Lists(tree, tops[:_MOST_AT_THE_TOP])
    return {
        "tree": tree,
        "branches": [lists.item(Link(iri), ROOT, 0) for iri in lists.tops],
        "alone": [tree.view.link(iri) for iri in alone[:_MOST_AT_THE_TOP]],
        "left_out": len(tops[_MOST_AT_THE_TOP:]) + len(alone[_MOST_AT_THE_TOP:]),
    }


class _Lists:
    """A term with several parents is listed under each, but its own branch is written only once, as high as can be."""

    def __init__(self, tree: Tree, tops: list[str]) -> None:
        self._tree, self.tops = tree, tops
        self._written_under: dict[str, str] = {}
        room, pending = _MOST_ITEMS, deque((iri, ROOT, 0) for iri in tops)
        while pending:
            iri, parent, depth = pending.popleft()
            children = tree.children.get(iri, ())
            if iri not in self._written_under and 0 < len(children) <= room:
                if depth == _MAX_DEPTH:
                    self.tops.append(iri)
                    parent, depth = ROOT, 0
                self._written_under[iri] = parent
                room -= len(children)
                pending += [(link.iri, iri, depth + 1) for link in children]
        self._open_levels = _MAX_DEPTH if _MOST_ITEMS - room <= _SHOWN_WHOLE else 1

    def item(self, link: Link, parent: str, depth: int) -> Markup:
        tree, view, iri = self._tree, self._tree.view, link.iri
        entry = view.entry(iri) + (view.inferred_mark if link.inferred else "")
        if iri in view.catalogue.hierarchy.unsatisfiable:
            entry += Markup(' <span class="tag bad">{}</span>').format(view.words["unsatisfiable"])
        if not (children := tree.children.get(iri)):
            return Markup(f"<li>{entry}</li>")
        count = f'<span class="count">{len(children)}</span>'
        if self._written_under.get(iri) != parent:
            place = f'data-branch="{view.catalogue.paths[iri]}" data-part="{tree.parts[iri]}"'
            return Markup(f"<li {place}>{entry} {count}</li>")
        inner = "".join(self.item(child, iri, depth + 1) for child in children)
        state = " open" if depth < self._open_levels else ""
        return Markup(f"<li>{entry} {count}<details{state}>{tree.summary(iri)}<ul>{inner}</ul></details></li>")
