"""Whether a file is a sheet. Every read asks this, so it imports nothing that reads one."""

import re
from pathlib import Path

SHEET_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"

_HEAD_BYTES = 4096
# A row of headers, below at most ten lines of titles. No RDF or OWL syntax has such a line.
_ID_HEADER = re.compile(
    rb"""(?ix) (?:[^\r\n]*+[\r\n]++){0,10}?
    (?:[\w@:^"\ ()-]*+[,;\t|])* \ *"?(?:id|iri|uri|curie)"?\ * (?:[,;\t|][^\r\n<>{}]*+)? (?:[\r\n]|\Z)"""
)
_RDF_OPENING = re.compile(
    rb"""(?imx) \A\s*[<{\[]
    | ^[ \t]* (?: @?(?:prefix|base):?\s+(?:\S*:\s*)?< | (?:prefix|ontology)\s*\( | ontology:\s*< | format-version: )"""
)


def is_sheet(path: Path, content: bytes) -> bool:
    """By its ending; or else by being a workbook, or text with a row of headers, such as Excel's "Unicode text"."""
    ending = Path(path.name.lower().removesuffix(".gz")).suffix
    if ending in SHEET_ENDINGS or content.startswith(COMPOUND_FILE):
        return True
    if content.startswith(ZIP):
        return b"xl/" in content or b"opendocument.spreadsheet" in content
    # Without its zeros and its mark, the ASCII of UTF-16 reads as that of any other encoding.
    head = content[:_HEAD_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if _RDF_OPENING.search(head):
        return False
    return bool(_ID_HEADER.match(head)) or (ending in (".txt", ".tab") and _is_tabulated(head))


def _is_tabulated(head: bytes) -> bool:
    """For a sheet whose id column a column map names."""
    lines = [line for line in head.splitlines()[:10] if line and not line.startswith(b"#")]
    return sum(b"\t" in line.strip() and not line.rstrip().endswith(b".") for line in lines) * 2 > len(lines)
