"""The tree beside a term: the way down to it and its nearest kin. tree.js fills in the rest."""

from collections.abc import Sequence
from itertools import takewhile

from markupsafe import Markup

from ontopress.site.catalogue.shown_hierarchy import Link
from ontopress.site.language_view import View, remembered
from ontopress.site.pages.lists.term_trees import FAMILIES, ROOT, Tree, tree_of

_MAX_DEPTH = 30
_SIBLINGS_ON_A_SIDE, _CHILDREN = 2, 12


def side_tree(view: View, iri: str) -> tuple[Tree, Markup] | None:
    """An individual stands under its class. None for a term that has a place in no tree."""
    hierarchy, trees = view.catalogue.hierarchy, [tree_of(view, family) for family in FAMILIES]
    places = ((tree, each) for each in (iri, *(link.iri for link in hierarchy.types[iri])) for tree in trees)
    if (place := next(((tree, each) for tree, each in places if each in tree.members), None)) is None:
        return None
    tree, lowest = place
    upwards = [lowest, *reversed(hierarchy.lineage(lowest, _MAX_DEPTH))]
    above = [*takewhile(tree.members.__contains__, upwards[lowest == iri :]), ROOT]
    link = view.link(iri).replace(Markup("<a "), Markup('<a aria-current="page" '), 1)
    children = tree.children.get(iri, ())
    html = _item(tree, iri, link, _leaves(view, children[:_CHILDREN]) + _rest(len(children) - _CHILDREN))
    siblings = tree.children.get(above[0], ())
    if (at := _positions(view, f"{tree.family} {above[0]}").get(iri)) is not None:
        before, after = siblings[max(at - _SIBLINGS_ON_A_SIDE, 0) : at], siblings[at + 1 :][:_SIBLINGS_ON_A_SIDE]
        rest = _rest(len(siblings) - len(before) - len(after) - 1)
        html = _leaves(view, before) + html + _leaves(view, after) + rest
    for each in above[:-1]:
        html = _item(tree, each, view.link(each), html)
    return tree, Markup(f'<ul class="tree" data-branch="" data-part="0">{html}</ul>')


def _item(tree: Tree, iri: str, link: str, inner: str) -> str:
    path = tree.view.catalogue.paths[iri]
    if not inner:
        return f'<li data-path="{path}">{link}</li>'
    branch = f'<ul data-branch="{path}" data-part="{tree.parts.get(iri, 0)}">{inner}</ul>'
    return f'<li data-path="{path}">{link}<details open>{tree.summary(iri)}{branch}</details></li>'


def _leaves(view: View, links: Sequence[Link]) -> str:
    return "".join(f"<li>{view.link(link.iri)}</li>" for link in links)


def _rest(count: int) -> str:
    return '<li class="muted">…</li>' if count > 0 else ""


@remembered
def _positions(view: View, key: str) -> dict[str, int]:
    family, _, parent = key.partition(" ")
    return {link.iri: at for at, link in enumerate(tree_of(view, family).children.get(parent, ()))}
