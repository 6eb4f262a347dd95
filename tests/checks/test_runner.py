import pytest

from ontopress.checks.runner import grading, rules_for, run_checks
from ontopress.errors import OntopressError
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import Finding, Severity, Skipped
from ontopress.model.rules import Judged
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.upstream.vocabularies import cached_upstream
from support import EX, run, write_project

TWINS = ':A a owl:Class ; rdfs:label "x"@en .\n:B a owl:Class ; rdfs:label "x"@en .'
PIN = f"""[[upstream]]
name = "Other"
namespaces = ["http://other.example/terms/"]
files = [{{ url = "https://files.example/other.ttl", sha256 = "{"0" * 64}" }}]
"""


def waiver(rule, *terms):
    return f'[[waiver]]\nrule = "{rule}"\nreason = "Known."\nterms = {list(terms)}\n'


def checked(folder, settings, body=TWINS):
    """The report without the reasoner, whose rules are skipped."""
    project = open_project(write_project(folder, body, settings))
    ontology = load(project)
    awaited = dict.fromkeys(("verdict", "upstream_verdict"), lambda: Skipped((), "no reasoner"))
    return run_checks(project, ontology, cached_upstream(project, ontology.prefixes), awaited)


def of(report, rule):
    return [finding for finding in report.findings if finding.rule == rule]


def test_a_changed_severity_decides_the_order_and_the_outcome(tmp_path):
    assert not checked(tmp_path, "").fails()
    report = checked(tmp_path, '[checks.severity]\nmissing-definition = "error"\nduplicate-label = "note"')
    assert [(each.rule, each.severity) for each in report.findings] == [
        *[("missing-definition", "error")] * 2,
        ("header-metadata", "warning"),
        ("duplicate-label", "note"),
    ]
    assert report.fails()


@pytest.mark.parametrize(
    ("rule", "terms", "waived"),
    [
        ("missing-definition", [], [True, True]),
        ("missing-definition", [":B"], [False, True]),
        ("missing-definition", [EX + "A"], [True, False]),
        ("duplicate-label", [":B"], [True]),
    ],
)
def test_a_waiver_covers_its_terms(tmp_path, rule, terms, waived):
    report = checked(tmp_path, waiver(rule, *terms))
    assert [each.waiver_reason == "Known." for each in of(report, rule)] == waived
    assert of(report, "unused-waiver") == []


def test_a_related_term_does_not_waive_other_rules(tmp_path):
    body = ":p a owl:DatatypeProperty ; rdfs:subPropertyOf :q . :q a owl:ObjectProperty ."
    assert checked(tmp_path, waiver("kind-mismatch", ":q"), body).fails()
    assert not checked(tmp_path, waiver("kind-mismatch", ":p"), body).fails()


def test_each_unused_waiver_and_term_is_reported_on_its_line(tmp_path):
    report = checked(tmp_path, waiver("hierarchy-cycle") + waiver("missing-definition", ":A", ":C"))
    assert [(each.term, each.place.line) for each in of(report, "unused-waiver")] == [(None, 2), (EX + "C", 8)]


@pytest.mark.parametrize("rule", ["mapping-target-missing", "unsatisfiable", "wrong-domain"])
def test_a_waiver_for_a_rule_that_did_not_run_is_not_unused(tmp_path, rule):
    assert of(checked(tmp_path, PIN + waiver(rule, ":A")), "unused-waiver") == []


def test_unknown_rules_are_refused_with_suggestions(tmp_path):
    with pytest.raises(OntopressError) as raised:
        checked(tmp_path, '[checks.severity]\nmissing-lable = "note"\n' + waiver("duplicate-labels"))
    assert [(each.place.line, each.mend) for each in raised.value.problems] == [
        (2, 'did you mean "missing-label"?'),
        (4, 'did you mean "duplicate-label"?'),
    ]


@pytest.mark.parametrize("settings", ['[checks.severity]\nno-verdict = "warning"'])
def test_no_verdict_cannot_be_softened(tmp_path, settings):
    with pytest.raises(OntopressError, match="cannot be lowered"):
        checked(tmp_path, settings)


def test_every_rule_is_either_checked_or_skipped_with_its_reason(tmp_path):
    report = checked(tmp_path, PIN)
    reasons = {rule: each.reason for each in report.skipped for rule in each.rules}
    assert reasons["mapping-target-missing"] == "no copy of Other; run `ontopress fetch`"
    assert reasons["upstream-conflict"] == reasons["mapping-target-missing"]
    assert reasons["unsatisfiable"] == "no reasoner"
    every = [rule.id for rule in rules_for(Judged.ONTOLOGY, Judged.PROJECT)]
    assert sorted([*report.checked, *reasons]) == sorted([*every, "unused-waiver"])


def test_strict_fails_only_where_something_is_pinned_and_missing(tmp_path):
    assert run("check", "--project", write_project(tmp_path, TWINS), "--strict").code == 0
    result = run("check", "--project", write_project(tmp_path, TWINS, PIN), "--strict", "--format", "json")
    assert result.code == 1
    assert "upstream-conflict" in result.json["skipped"]


def test_settings_apply_to_findings_on_records(tmp_path):
    settings = '[checks.severity]\nwrong-domain = "note"\n' + waiver("wrong-domain", EX + "p")
    finding = Finding(EX + "p", "message", "mend", None, rule="wrong-domain", severity=Severity.ERROR)
    [settled] = grading(open_project(write_project(tmp_path, TWINS, settings)), Prefixes())([finding])
    assert (settled.severity, settled.waiver_reason) == ("note", "Known.")


def test_a_severity_is_counted_by_its_name_too(tmp_path):
    report = checked(tmp_path, "")
    assert report.count("warning") == report.count(Severity.WARNING) == 2
    with pytest.raises(ValueError, match="warnings"):
        report.count("warnings")
