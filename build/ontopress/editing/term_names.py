"""The terms that a user names, on the command line or in a table."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple, TypeVar

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.graph import Literal
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.sheets.rows import MOST_TITLE_ROWS, Block, Row, column_letters, fold
from ontopress.formats.sheets.table import read_blocks, read_table
from ontopress.model import habits
from ontopress.model.naming import TermFinder
from ontopress.model.ontology import Ontology

_Successor = TypeVar("_Successor")


def _spellings(names: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name.replace("-", gap) for name in names.split() for gap in ("-", " ", "_", "")))


# "Old IRI" and "New IRI" are the headers of ROBOT's tables.
_OLD_HEADERS = _spellings("old old-iri old-id old-name old-term term from id iri curie")
_NEW_HEADERS = _spellings("new new-iri new-id new-name new-term to replaced-by is-replaced-by replacement successor")
_HEAD_THEM = 'head its columns "old" and "new", or "term" and "replaced-by"'


def iri_named(ontology: Ontology, name: str, namespace: str = "") -> str:
    """A CURIE, an IRI or an OBO id. A bare name is one of the ontology's own, by default in `namespace`."""
    if not name:
        raise OntopressError("a term's name is missing", mend="write prefix:name")
    iri = ontology.prefixes.expand(name)
    if iri is None and ":" not in name:
        known = [each + name for each in ontology.namespaces if not namespace and each + name in ontology.graph.iris]
        known += [each for each in [habits.term_in(Literal(name))] if each and ontology.owns(each)]
        iri = next(iter(known), (namespace or next(iter(ontology.namespaces), "")) + name)
    elif iri is None and (ontology.owns(numbered := habits.term_in(Literal(name))) or numbered in ontology.graph.iris):
        iri = numbered
    if iri is None:
        guess = nearest(name.partition(":")[0], ontology.prefixes.namespaces)
        mend = f'did you mean "{guess}:"? ' if guess else ""
        raise OntopressError(f'the prefix of "{name}" is not declared', mend=f"{mend}write prefix:name or a whole IRI")
    if FORBIDDEN_IN_IRI.search(iri) or not is_absolute(iri) or not iri.isprintable():
        mend = "write prefix:name, without spaces. To change what a term is called, edit its label and keep its name"
        raise OntopressError(f'"{name}" cannot be the name of a term', mend=mend)
    return iri


def existing_term(ontology: Ontology, name: str) -> str:
    """As `iri_named`, or a label: one in quotes, one with spaces, or a word that is no term's name."""
    finder = TermFinder(ontology)
    if name[:1] in ("'", '"'):
        return finder.find(name)
    is_name = ":" in name or any(each + name in ontology.graph.iris for each in ontology.namespaces)
    return finder.find(f"'{name}'") if not is_name and finder.labelled(name) else iri_named(ontology, name)


def own_term(ontology: Ontology, name: str) -> str:
    """A name that the sources use, and that is the project's to change."""
    iri = existing_term(ontology, name)
    if not ontology.owns(iri):
        raise OntopressError(
            f"{ontology.curie(iri)} is not a term of {ontology.name}, and only its own vocabulary can change it",
            mend=f"name a term in {' or '.join(f'<{each}>' for each in ontology.namespaces[:3])}",
        )
    if iri not in ontology.graph.iris:
        raise no_such_term(ontology, iri)
    return iri


def no_such_term(ontology: Ontology, iri: str) -> OntopressError:
    by_name = {local_name(each): each for each in ontology.terms}
    guess = nearest(local_name(iri), by_name)
    mend = f"did you mean {ontology.curie(by_name[guess])}?" if guess else "declare it first, or correct the name"
    return OntopressError(f"{ontology.name} has no term {ontology.curie(iri)}", mend=mend)


class TermRow(NamedTuple):
    """A term to rename or to deprecate, as it was typed, with the name that takes over. `place` is in a table."""

    old: str
    new: str | None
    place: Place | None = None


def read_term_rows(path: Path) -> tuple[list[TermRow], list[str]]:
    """The rows, and a remark on each column that was not used. A table of two columns needs no header."""
    rows = read_table(path, (*_OLD_HEADERS, *_NEW_HEADERS))
    if any(fold(cell) in _OLD_HEADERS for row in rows[: MOST_TITLE_ROWS + 1] for cell in row.cells):
        blocks = read_blocks(path, _OLD_HEADERS, _NEW_HEADERS)
    elif wide := next((row for row in rows if any(row.cells[2:])), None):
        raise OntopressError("a table of more than two columns needs a header", Place.of(path, wide.number), _HEAD_THEM)
    else:
        blocks = [Block(Row(0, ("old", "new")), 0, rows, [])]
    found, unused = [], []
    for header, old, body, _ in blocks:
        new = next((at for at, cell in enumerate(header.cells) if fold(cell) in _NEW_HEADERS), None)
        others = {at for row in body for at, cell in enumerate(row.cells) if cell} - {old, new}
        if new is None and others:
            cause = "the table has no column for the terms that take over"
            raise OntopressError(cause, Place.of(path, header.number), _HEAD_THEM)
        unused += [header.cell(at) or column_letters(at) for at in sorted(others)]
        found += [
            TermRow(row.cell(old), row.cell(new) or None if new is not None else None, Place.of(path, row.number))
            for row in body
        ]
    if not found:
        raise OntopressError("the table names no term", Place.of(path), "give each term a row below the header")
    return found, [f'The column "{each}" of the table was not used.' for each in dict.fromkeys(unused)]


def successors_in(
    rows: Iterable[TermRow], resolve: Callable[[TermRow], tuple[str, _Successor]]
) -> dict[str, _Successor]:
    """Each row's term with what takes over. The faults of all the rows are reported together, each at its row."""
    found: dict[str, _Successor] = {}
    problems: list[Problem] = []
    for row in rows:
        try:
            old, new = resolve(row)
            if found.setdefault(old, new) != new:
                raise OntopressError(f"an earlier row says otherwise of {row.old}", mend="keep one of the two rows")
        except OntopressError as error:
            problems += [each._replace(place=row.place or each.place) for each in error.problems]
    if problems:
        raise OntopressError.listing(problems)
    return found
