import json
from dataclasses import replace

import pytest

from ontopress.cli.reports.check import show_report
from ontopress.errors import Place
from ontopress.model.findings import Detail, Finding, Report, Severity, Skipped
from support import EX, run, write_ontology

ERROR = Finding(
    EX + "A",
    ":A can have no member",
    "remove an axiom",
    Place("my modules/a,b.ttl", 7),
    (EX + "B",),
    (Detail(":A is a sub-class of :B", Place("b.ttl", 2)),),
    ":x a :A ;\n    :p 1 .\n",
    "unsatisfiable",
    Severity.ERROR,
)
NOTE = Finding(
    EX + "C", "100% {bare}", "add one", Place("c.csv", 3, "label"), rule="naming-case", severity=Severity.NOTE
)
WAIVED = replace(NOTE, message="accepted", place=None, waiver_reason="Released so.")
REPORT = Report(
    (ERROR, NOTE, WAIVED),
    (Skipped(("mapping-kind", "mapping-domain"), "run `ontopress fetch`"),),
    ("unsatisfiable", "naming-case", "house-rule"),
    ("2 targets unverified",),
)


@pytest.fixture
def shown(capsys):
    def show(report, form="text", everything=False):
        show_report(report, form, everything)
        return capsys.readouterr().out

    return show


def test_text(shown):
    assert shown(REPORT).splitlines() == [
        "my modules/a,b.ttl:7: error[unsatisfiable] :A can have no member",
        "    :A is a sub-class of :B  (b.ttl:2)",
        "  example:",
        "    :x a :A ;",
        "        :p 1 .",
        "  mend: remove an axiom",
        "",
        'c.csv:3 (row 3, column "label"): note[naming-case] 100% {bare}',
        "  mend: add one",
        "",
        "2 targets unverified",
        "skipped mapping-kind, mapping-domain: run `ontopress fetch`",
        "1 error, 1 note (1 waived, 3 rules checked, 2 skipped)",
    ]


def test_many_of_one_kind_do_not_bury_the_error(shown):
    report = Report((*[replace(NOTE, severity=Severity.WARNING)] * 300, ERROR, WAIVED))
    lines = shown(report).splitlines()
    assert "error[unsatisfiable]" in lines[0]
    assert len(lines) < 25
    assert "... and 295 more naming-case warnings; `ontopress check --all` lists them" in lines
    everything = shown(report, everything=True)
    assert everything.count("warning[naming-case]") == 300
    assert "waived: Released so." in everything


@pytest.mark.parametrize("form", ["text", "json", "github", "sarif"])
def test_users_text_cannot_steer_the_terminal_or_start_a_line(shown, form):
    text = "a\x1b]0;b\x07\x9b\u202e\r\n::error::c"
    finding = replace(ERROR, message=text, mend=text, place=Place(text, 1), details=(Detail(text),), witness=text)
    out = shown(Report((finding,), remarks=(text,)), form)
    assert all(line.isprintable() and not line.startswith("::error::") for line in out.split("\n"))


def test_json(shown):
    report = json.loads(shown(REPORT, "json"))
    assert report["findings"][0] == {
        "rule": "unsatisfiable",
        "severity": "error",
        "term": EX + "A",
        "related": [EX + "B"],
        "message": ":A can have no member",
        "mend": "remove an axiom",
        "file": "my modules/a,b.ttl",
        "line": 7,
        "column": None,
        "details": [{"text": ":A is a sub-class of :B", "file": "b.ttl", "line": 2, "column": None}],
        "witness": ERROR.witness,
        "waived": False,
        "waiver_reason": None,
    }
    assert [(each["column"], each["waived"]) for each in report["findings"][1:]] == [("label", False), (None, True)]
    assert report["skipped"] == ["mapping-kind", "mapping-domain"]
    assert report["skipped_reasons"]["mapping-kind"] == "run `ontopress fetch`"
    assert report["remarks"] == ["2 targets unverified"]


def test_github_annotations(shown):
    error, note, skipped, *_ = lines = shown(REPORT, "github").splitlines()
    assert error.startswith("::error file=my modules/a%2Cb.ttl,line=7,title=unsatisfiable:::A can have no member%0A")
    assert note == '::notice file=c.csv,line=3,title=naming-case::100%25 {bare} (column "label")%0Amend: add one'
    assert skipped.startswith("::notice title=skipped::skipped mapping-kind")
    assert not any("accepted" in line for line in lines)


def test_sarif(shown):
    assert len(json.loads(shown(REPORT, "sarif"))["runs"][0]["results"]) == 2
    log = json.loads(shown(REPORT, "sarif", everything=True))
    [sarif_run] = log["runs"]
    error, note, waived = results = sarif_run["results"]
    rules = sarif_run["tool"]["driver"]["rules"]
    assert (log["version"], sarif_run["columnKind"]) == ("2.1.0", "unicodeCodePoints")
    assert [rules[each["ruleIndex"]]["id"] for each in results] == [each["ruleId"] for each in results]
    assert error["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "my%20modules/a%2Cb.ttl"},
        "region": {"startLine": 7},
    }
    assert error["relatedLocations"][0]["physicalLocation"]["region"] == {"startLine": 2}
    assert (note["level"], note["message"]["text"]) == ("note", "100% {{bare}}\nmend: add one")
    assert (note["suppressions"], waived["suppressions"]) == (
        [],
        [{"kind": "external", "justification": "Released so."}],
    )
    assert len(sarif_run["invocations"][0]["toolExecutionNotifications"]) == 2


def test_check_lists_all_on_request_and_fails_at_the_chosen_level(tmp_path):
    file = write_ontology(tmp_path / "o.ttl", "\n".join(f":C{number} a owl:Class ." for number in range(20)))
    brief, whole = run("check", file), run("check", file, "--all", "--fail-on", "warning")
    assert (brief.code, brief.out.count("warning[missing-label]")) == (0, 5)
    assert (whole.code, whole.out.count("warning[missing-label]")) == (1, 20)
