"""What reading a row is like in both kinds of table."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from ontopress.errors import Place, Problem, nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.files.rows import Row, column_letters


class RowCells:
    """Collects the problems of a row, so that one run can list them all."""

    def __init__(self, columns: Sequence[str], row: Row, table: Place, prefixes: Prefixes) -> None:
        self.place, self.prefixes = table.at(row.number), prefixes
        self._where = f" (worksheet {row.worksheet})" if row.worksheet else ""
        self.cells = {column: row.cell(index) for index, column in enumerate(columns) if column}
        self.problems: list[Problem] = []
        for index, text in enumerate(row.cells):
            if text and not (index < len(columns) and columns[index]):
                mend = "name the column, or put a cell that has a comma in quotation marks"
                self.refuse(column_letters(index), "this cell stands in a column that has no name", mend)

    def refuse(self, column: str, cause: str, mend: str) -> None:
        self.problems.append(Problem(cause + self._where, self.place._replace(column=str(column)), mend))

    def term(self, column: str, name: str) -> str:
        iri = self.prefixes.expand(name)
        prefix, colon, _ = name.partition(":")
        if not colon or FORBIDDEN_IN_IRI.search(iri or name):
            self.refuse(column, f'"{name}" is not one term', "write prefix:name, with | between alternatives")
        elif iri is None:
            guess = nearest(prefix, self.prefixes.namespaces)
            mend = "declare it under [prefixes], or in a table prefixes.csv with the columns prefix and namespace"
            mend = f'did you mean "{guess}:"? If not, {mend}' if guess else mend
            self.refuse(column, f'the prefix of "{name}" is unknown', mend)
        return iri or name


def repeated_columns(columns: Sequence[str], place: Place) -> Iterator[Problem]:
    for index, column in enumerate(columns):
        if column and column in columns[:index]:
            yield Problem(f'two columns are named "{column}"', place, "merge them, or rename one")


def letters_of(text: str) -> str:
    """A header or a keyword without its case, accents, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.casefold()))


def slip_for(column: str, known: Iterable[str]) -> str | None:
    """The column that is meant, if the name only drops, adds or swaps a letter or a separator."""
    letters = letters_of(column)
    for each in known:
        meant = letters_of(each)
        if letters in _shortenings(meant) or meant in _shortenings(letters) or sorted(letters) == sorted(meant):
            return each
    return None


def _shortenings(word: str) -> set[str]:
    return {word[:index] + word[index + 1 :] for index in range(1, len(word))}
