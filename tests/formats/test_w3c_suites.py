"""The W3C's RDF 1.1 syntax suites, the negative cases too. No case is excepted."""

from collections import Counter

import pytest

from ontopress.errors import OntopressError
from ontopress.formats.graph.blank_nodes import same_graph
from ontopress.formats.graph.names import RDF, Namespace
from ontopress.formats.reading import read_file

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")


def outcome(action, result, base):
    try:
        graph = read_file(action, base).graph
    except OntopressError as error:
        assert error.problems[0].place.line, f"{action.name} is refused without a line"
        return "refused"
    return "read" if result is None or same_graph(graph, read_file(result).graph) else "misread"


@pytest.mark.parametrize(("suite", "least"), [("rdf-turtle", 300), ("rdf-xml", 160)])
def test_suite(shared, suite, least):
    folder = shared / "data/w3c" / suite
    base = f"https://w3c.github.io/rdf-tests/rdf/rdf11/{suite}/"
    manifest = read_file(folder / "manifest.ttl", base + "manifest.ttl").graph
    ((_, _, entries),) = manifest.using(MF.entries)
    failures, tally = {}, Counter()
    for entry in manifest.members(entries):
        action, result = (manifest.value(entry, each) for each in (MF.action, MF.result))
        expected = "refused" if "Negative" in manifest.value(entry, RDF.type) else "read"
        found = outcome(folder / action.removeprefix(base), result and folder / result.removeprefix(base), action)
        tally[expected] += 1
        if found != expected:
            failures[action.removeprefix(base)] = found
    assert failures == {}
    assert tally.total() >= least
    assert tally["refused"] >= 30
