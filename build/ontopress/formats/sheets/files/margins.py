"""The rows around a table: a title above its header, and totals below its last term."""

import re
from collections.abc import Sequence

from ontopress.formats.sheets.files.rows import NOT_CALCULATED, Row
from ontopress.formats.sheets.keywords import TYPE_WORDS, squeezed

# Without the space it may be #Work or #REF!, which must not vanish in silence.
NOTE = re.compile(r"#+(?:\s|$)")

_TOTAL = re.compile(r"(?:(?:grand |sub)?totals?|sum|count|yhteensä|yht\.|summa|totalt|summe|gesamt):?", re.IGNORECASE)
_FIGURE = re.compile(r"-?\d[\d ,.]*%?")
_PREFIXED_NAME = re.compile(r"<?[\w.-]*:[^\s\d]\S*")
_TYPES = {squeezed(word) for word in TYPE_WORDS}


def without_totals(rows: list[Row], id_index: int) -> list[Row]:
    """A last row of nothing but a word like Total and figures is worked out from the others, so nothing is lost."""
    last = next((row for row in reversed(rows) if any(row.cells)), None)
    if last is None:
        return rows
    words = [cell for cell in last.cells if cell and cell != NOT_CALCULATED and not _FIGURE.fullmatch(cell)]
    others, name = [row for row in rows if row is not last], last.cell(id_index)
    is_term = name and (name not in words or any(row.cell(id_index) == name for row in others))
    return others if len(words) == 1 and _TOTAL.fullmatch(words[0]) and not is_term else rows


def stray_terms(above: Sequence[Row], below: Sequence[Row], id_index: int) -> list[Row]:
    """The rows above the header that are terms and no title, as when the header was sorted with the rest."""
    seen = {(index, cell) for row in (below if above else ()) for index, cell in enumerate(row.cells) if cell}

    def is_term(row: Row) -> bool:
        name = row.cell(id_index)
        cells = [(index, cell) for index, cell in enumerate(row.cells) if cell and index != id_index]
        if len(name.split()) != 1 or NOTE.match(name) or not cells:
            return False
        return bool(_PREFIXED_NAME.fullmatch(name)) or any(
            each in seen or squeezed(each[1]) in _TYPES for each in cells
        )

    return list(filter(is_term, above))
