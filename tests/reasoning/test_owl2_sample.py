"""A fixed sample of the OWL 2 conformance cases; `nox -s conformance` runs them all."""

import owl2_conformance


def test_every_twentieth_case_is_decided_rightly(shared, tmp_path):
    cases = owl2_conformance.cases()
    assert len(cases) == 243
    sample = cases[::20]
    assert {case.expected for case in sample} == {"consistent", "inconsistent"}
    found = {case.name: owl2_conformance.verdict(case, tmp_path) for case in sample}
    assert found == {case.name: case.expected for case in sample}


def test_facts_that_are_hard_to_count_are_not_counted_anew_for_each_property(shared, tmp_path):
    (case,) = (each for each in owl2_conformance.cases() if each.name == "WebOnt-description-logic-905")
    assert owl2_conformance.verdict(case, tmp_path) == "consistent"
