"""The hierarchy of classes as nested lists."""

from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup, escape

from ontopress.model.kinds import Kind
from ontopress.site.catalogue.hierarchy import Link
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page

# A larger tree starts with only its first level showing.
_SHOWN_WHOLE = 200
# Browsers stop nesting elements at some depth, so a deeper branch starts again from the margin.
_MAX_DEPTH = 40


def tree_page(view: View) -> Iterator[Page]:
    """Nothing if no class has another under it."""
    catalogue = view.catalogue
    classes = {
        iri
        for iri, term in catalogue.terms.items()
        if Kind.CLASS in term.kinds and (view.ontology.owns(iri) or term.labels)
    }
    children = {
        iri: sorted(
            (link for link in catalogue.hierarchy.children.get(iri, ()) if link.iri in classes and link.iri != iri),
            key=lambda link: view.sort_key(link.iri),
        )
        for iri in view.sorted(classes)
    }
    below = {link.iri for links in children.values() for link in links}
    if not below:
        return
    tree = _Tree(view, children, open_levels=_MAX_DEPTH if len(below) <= _SHOWN_WHOLE else 1)
    roots = [iri for iri in children if iri not in below]
    # A cycle has no root, so its first class stands for one.
    starts = [iri for iri in (*roots, *children) if children[iri]]
    branches = [tree.item(Link(iri), 0) for iri in starts if iri not in tree.unfolded]
    values = {"branches": branches, "alone": [view.link(iri) for iri in roots if not children[iri]]}
    yield Page("class-tree.html", "tree.html", view.words["class_tree"], values, Menu.TERMS)


class _Tree:
    """A class with several parents is listed under each, but its own branch is unfolded only once."""

    def __init__(self, view: View, children: Mapping[str, Sequence[Link]], open_levels: int) -> None:
        self._view, self._children, self._open_levels = view, children, open_levels
        self.unfolded: set[str] = set()

    def item(self, link: Link, depth: int) -> Markup:
        view, iri, children = self._view, link.iri, self._children[link.iri]
        entry = view.entry(iri) + (view.inferred_mark if link.inferred else "")
        if iri in view.catalogue.hierarchy.unsatisfiable:
            entry += Markup(' <span class="tag bad">{}</span>').format(view.words["unsatisfiable"])
        if not children:
            return Markup(f"<li>{entry}</li>")
        if iri in self.unfolded or depth == _MAX_DEPTH:
            return Markup(f'<li>{entry} <span class="count">+{len(children)}</span></li>')
        self.unfolded.add(iri)
        inner = "".join(self.item(child, depth + 1) for child in children)
        state = " open" if depth < self._open_levels else ""
        name = escape(f"{view.name(iri)}: {view.words['subclasses']}")
        # The link stands outside the summary, where one control would be inside another.
        return Markup(
            f'<li>{entry} <span class="count">{len(children)}</span>'
            f'<details{state}><summary aria-label="{name}"></summary><ul>{inner}</ul></details></li>'
        )
