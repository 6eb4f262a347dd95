"""Each finding's fix as changes to lines, for the editors and code scanners that apply one at a time."""

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ontopress.editing.draft import Draft
from ontopress.editing.editable_file import EditableFile
from ontopress.editing.source_text import SourceText, UneditableError
from ontopress.editing.statement_edits import StatementEdits
from ontopress.errors import OntopressError
from ontopress.formats.sheets.recognition import ZIP
from ontopress.model.findings import Fix

# Every fix is proved by reading its file again, so a report with many of them in large files gets only the first.
MAX_PROVED_BYTES = 4 << 20
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


class LineEdit(NamedTuple):
    """The text that takes the place of the lines from `first` up to, and without, `end`."""

    file: str
    first: int
    end: int
    text: str


def line_edits(draft: Draft, fixes: Iterable[Fix]) -> dict[Fix, list[LineEdit]]:
    found: dict[Fix, list[LineEdit]] = {}
    proved = 0
    for fix in dict.fromkeys(fixes):
        if proved > MAX_PROVED_BYTES:
            break
        shares = list(draft.shares(StatementEdits.of_fixes([fix], draft.ontology.graph)))
        proved += sum(len(module.content) for module, _ in shares)
        with suppress(UneditableError, OntopressError):
            if edits := [each for module, share in shares for each in _changed_lines(module, share)]:
                found[fix] = edits
    return found


def _changed_lines(module: EditableFile, edits: StatementEdits) -> Iterator[LineEdit]:
    if module.content.startswith(ZIP):
        raise UneditableError("a workbook has no lines")
    old, new = (_LINE.findall(SourceText(each, module.place).text) for each in (module.content, module.edited(edits)))
    for change, first, end, new_first, new_end in difflib.SequenceMatcher(None, old, new).get_opcodes():
        if change != "equal":
            yield LineEdit(module.place.file, first + 1, end + 1, "".join(new[new_first:new_end]))
