"""The report of `validate` is written piece by piece, and must be what `check`'s writers make of the whole."""

import tracemalloc

import pytest

from library import validate, write_library, write_record
from ontopress.cli.reports.check import show_report
from ontopress.pipeline.records import validate as validating
from ontopress.project.project import open_project
from support import EX, run

WAIVER = '[[waiver]]\nrule = "deprecated-in-use"\nreason = "Old records."\n'


@pytest.fixture
def library(tmp_path):
    return write_library(tmp_path / "library", settings=WAIVER)


def write_records(folder, count, faults=1):
    for number in range(count):
        pages = ", ".join(f"'{each}'" for each in range(faults))
        write_record(folder / f"{number:04}.ttl", f"r:a a :Print, :Book ; :pages {pages} ; :titel r:b, r:c .")
    return folder


@pytest.mark.parametrize("form", ["text", "json", "sarif", "github"])
@pytest.mark.parametrize(("count", "body"), [(0, "r:a a :Title ."), (1, "r:a a :Wrok ."), (12, "r:a a")])
def test_the_report_is_that_of_the_whole(library, tmp_path, capsys, form, count, body):
    records = write_records(tmp_path / "records", count, faults=100)
    write_record(records / "last.ttl", body)
    streamed = run("validate", "--project", library, records, "--format", form, "--all").out
    show_report(validating.validate(open_project(library), [records]).report, form, everything=True)
    assert streamed == capsys.readouterr().out


def test_a_long_text_is_cut_short_with_the_right_counts(library, tmp_path):
    result = run("validate", "--project", library, write_records(tmp_path / "records", 70))
    assert result.out.count("error[wrong-range]") == 50
    assert "... and 90 more unknown-term errors" in result.out
    assert (result.code, result.out.splitlines()[-1]) == (1, "210 errors (70 waived, 7 rules checked)")


def test_the_summary_counts_by_rule_and_term(library, tmp_path):
    records = write_records(tmp_path / "records", 3)
    result = validate(library, records, "--summary")
    assert [tuple(row.values()) for row in result.json["summary"]] == [
        ("unknown-term", EX + "titel", "error", False, 6, 3),
        ("wrong-range", EX + "pages", "error", False, 3, 3),
        ("deprecated-in-use", EX + "Book", "warning", True, 3, 3),
    ]
    assert (result.code, len(result.json["findings"])) == (1, 3)
    lines = run("validate", "--project", library, records, "--summary").out.splitlines()
    assert lines[1].split()[:5] == ["6", "3", "error", "unknown-term", "o:titel"]
    assert lines[-1] == "9 errors (3 waived, 7 rules checked)"


@pytest.mark.parametrize("options", [(), ("--summary",), ("--all",), ("--format", "json"), ("--format", "sarif")])
def test_more_findings_take_no_more_memory(library, tmp_path, monkeypatch, options):
    monkeypatch.setattr("click.echo", lambda *_text, **_options: None)
    monkeypatch.setattr("ontopress.records.bulk.spool._CHUNK", 20)
    monkeypatch.setattr("ontopress.records.bulk.workers._RECORDS", 1)
    monkeypatch.setattr("ontopress.records.bulk.record_files._HEAD_BYTES", 4096)
    peaks = []
    for count in (1, 5, 50):
        records = write_records(tmp_path / str(count), count, faults=20)
        tracemalloc.start()
        assert run("validate", "--project", library, records, "--jobs", 1, *options).code == 1
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.5 * peaks[1]
