"""docs/examples/lkd-sheet against the release that the maintainers made from the same sheet."""

import csv
import shutil

import pytest

from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import DCT, OWL, SKOS
from ontopress.formats.reading import read_file
from ontopress.project.merge import load
from ontopress.project.project import open_project
from sheet_samples import as_csv, workbook
from support import ROOT, run

BFFI = "http://urn.fi/URN:NBN:fi:schema:bffi:"


@pytest.fixture
def example(shared, tmp_path):
    folder = shutil.copytree(ROOT / "docs/examples/lkd-sheet", tmp_path / "lkd")
    for name in ("lkd.csv", "prefixes.ttl", "metadata.ttl"):
        shutil.copyfile(shared / "data/bffi/sheet-0.7.0" / name, folder / name)
    return folder


def facts(graph):
    """A list, so that a union stated twice would show."""
    return sorted(
        repr((term, predicate, graph.members(graph.value(value, OWL.unionOf)) if isinstance(value, Blank) else value))
        for term, predicate, value in graph
        if isinstance(term, str) and term.startswith(BFFI) and term != BFFI
        if predicate not in (SKOS.definition, DCT.modified)
    )


@pytest.fixture(scope="module")
def published(shared):
    return facts(read_file(shared / "data/bffi/published-0.7.0.ttl").graph)


def test_the_sheet_builds_to_the_published_terms(example, published, tmp_path):
    result = run("build", "--project", example, "--out", tmp_path / "out", "--no-docs", "--fail-on", "warning")
    assert result.code == 0, result.out + result.err
    assert facts(read_file(tmp_path / "out/bffi.ttl").graph) == published
    assert len(published) == 2309


@pytest.mark.parametrize("form", ["xlsx", "Finnish CSV"])
def test_so_does_the_sheet_as_excel_saves_it(example, published, form):
    with (example / "lkd.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    if form == "xlsx":
        (example / "lkd.csv").unlink()
        workbook(lkd=rows).save(example / "lkd.xlsx")
    else:
        text = as_csv(rows, delimiter=";", lineterminator="\r\n").replace("#N/A", "#PUUTTUU!")
        (example / "lkd.csv").write_bytes(text.encode("cp1252", "replace"))
    assert facts(load(open_project(example)).graph) == published
