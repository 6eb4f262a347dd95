"""Small sheets, and what they should come to."""

import csv
import io

import openpyxl
import pytest

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.reading import read_file
from ontopress.formats.turtle.reader import read_turtle
from ontopress.project.project_file import read_settings
from support import EX, PREFIXES


def triples(graph):
    return set(canonical(graph))


def turtle(body):
    return triples(read_turtle(PREFIXES + body, Place("expected.ttl"), None).graph)


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return text.getvalue()


def workbook(**worksheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in worksheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def read(path, content=None, columns="", base=EX):
    """`content` is text, bytes or a workbook. `columns` is the TOML under [columns.m]."""
    if isinstance(content, openpyxl.Workbook):
        content.save(path)
    elif content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    column_map = read_settings(f"[columns.m]\n{columns}", Place("ontopress.toml")).columns["m"]
    return read_file(path, base, {"ex": EX}, column_map).graph


def problems(*arguments, **options):
    with pytest.raises(OntopressError) as raised:
        read(*arguments, **options)
    return raised.value.problems
