"""The 85 Library of Congress records, to bffi and back."""

from collections import Counter
from types import SimpleNamespace

import pyoxigraph as ox
import pytest
import tomlkit

from consistency import are_consistent
from dask_cluster import dask_cluster, needs_dask
from ontopress.formats.graph import Blank, Graph
from ontopress.formats.reading import read_file
from ontopress.pipeline.records.translate import translate
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.records.bulk.workers import Workers
from releasing import bffi_as_released
from support import BFFI, run, snapshot
from translating import assert_update_agrees, graph_of, literals, store_with, term_of, updates_of, written

LC = ("http://id.loc.gov/ontologies/bibframe/", "http://id.loc.gov/ontologies/bflc/")
MALFORMED = "integrating/23993094.cbd"
pytestmark = pytest.mark.usefixtures("with_upstream")


@pytest.fixture(scope="module")
def bffi(tmp_path_factory):
    """The released 0.7.0, whose figures no edit of the modules can change, with today's `[translate]`."""
    file = bffi_as_released(tmp_path_factory.mktemp("bffi")) / "ontopress.toml"
    settings, today = (tomlkit.loads(each.read_text("utf-8")).unwrap() for each in (file, BFFI / "ontopress.toml"))
    file.write_text(tomlkit.dumps(settings | {"translate": today["translate"]}), encoding="utf-8")
    return file.parent


@pytest.fixture(scope="module")
def lc(bffi, shared, upstream_cache, tmp_path_factory):
    records, folder = shared / "data/records/lc", tmp_path_factory.mktemp("lc")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ONTOPRESS_CACHE", str(upstream_cache))
        options = ["--project", bffi, "--format", "json", "--jobs", 1]
        there = run("translate", records, "--to", "bffi", "--out", folder / "there", *options)
        back = run("translate", folder / "there", "--to", "BIBFRAME", "--out", folder / "back", *options)
    assert (there.code, back.code) == (0, 0)
    paths = sorted(records.rglob("*.rdf"))
    graphs = {path.relative_to(records).with_suffix("").as_posix(): read_file(path).graph for path in paths}
    assert len(graphs) == 85
    return SimpleNamespace(records=records, folder=folder, graphs=graphs, there=there.json, back=back.json)


def test_most_statements_reach_bffi_and_no_literal_is_lost(lc):
    statements = left = 0
    for name, graph in lc.graphs.items():
        output, rest = map(graph_of, written(lc.folder / "there" / name))
        assert not any(term_of(triple).startswith(LC) for triple in output.places)
        assert literals(output) | literals(rest) == literals(graph)
        statements += sum(term_of(triple).startswith(LC) for triple in graph.places)
        left += len(rest)
    assert (lc.there["statements"], lc.there["translated"]) == (statements, statements - left)
    assert statements == 25_064
    assert left <= 0.15 * statements
    assert [(each["rule"], MALFORMED in each["file"]) for each in lc.there["findings"]] == [("malformed-iri", True)]


def test_the_outputs_are_valid(bffi, lc):
    outputs = [lc.folder / "there" / f"{name}.ttl" for name in lc.graphs]
    assert run("validate", *outputs, "--project", bffi, "--jobs", 1, "--fail-on", "warning").code == 0


def test_hermit_finds_the_outputs_consistent_with_bffi_even_all_together(bffi, lc):
    schema = load(open_project(bffi)).graph
    outputs = Graph.union(graph_of(written(lc.folder / "there" / name)[0]) for name in lc.graphs)
    assert are_consistent(schema, outputs, lc.graphs["monograph/23694998.cbd"]) == [True, False]


def comparable(graph):
    """A blank node is known by the named resource that it hangs from and by the texts that it has."""

    def key(node):
        if not isinstance(node, Blank):
            return node
        above = graph.pointing_to(node)
        return frozenset((key(s), p) for s, p, _ in above), frozenset(graph.literals(node, *graph.about(node)))

    return Counter((key(s), p, key(o)) for s, p, o in graph.places)


def test_nearly_all_statements_come_back_and_the_report_has_the_others(lc):
    lost = Counter()
    for name, graph in lc.graphs.items():
        output, _ = written(lc.folder / "back" / name)
        lost.update(map(term_of, (comparable(graph) - comparable(graph_of(output))).elements()))
    # The locators are the statements with the malformed IRI.
    assert lost == {LC[0] + "relief": 2, LC[0] + "electronicLocator": 2}
    assert [(each["term"].rpartition(":")[2], each["count"]) for each in lc.back["left"]] == [("relief", 2)]


def test_the_updates_agree_with_the_command(bffi, lc):
    updates = updates_of(bffi)
    assert sorted(updates) == [f"translate-to-{name}.ru" for name in ("BFLC", "BIBFRAME", "RDA", "bffi")]
    for name in lc.graphs:
        there, back = (written(lc.folder / each / name) for each in ("there", "back"))
        if name != MALFORMED:
            record = store_with((lc.records / f"{name}.rdf").read_bytes(), ox.RdfFormat.RDF_XML)
            assert_update_agrees(record, updates["translate-to-bffi.ru"], *there)
        assert_update_agrees(store_with("".join(there)), updates["translate-to-BIBFRAME.ru"], *back)


def test_a_record_gives_the_same_bytes_alone_and_in_a_pool(bffi, lc, tmp_path):
    project, expected = open_project(bffi), snapshot(lc.folder / "there")
    translate(project, [lc.records / "serial/23326748.cbd.rdf"], "bffi", tmp_path / "alone")
    assert snapshot(tmp_path / "alone") == {n[7:]: content for n, content in expected.items() if "serial/23326748" in n}
    translate(project, [lc.records], "bffi", tmp_path / "pool", workers=Workers(jobs=2))
    assert snapshot(tmp_path / "pool") == expected


@needs_dask
def test_a_cluster_that_loses_a_worker_gives_the_same_bytes(bffi, lc, tmp_path):
    with dask_cluster(tmp_path / "cluster") as cluster:
        options = {"workers": Workers(scheduler=cluster.address), "counting": lambda _: cluster.workers[0].kill()}
        spread = translate(open_project(bffi), [lc.records], "bffi", tmp_path / "dask", **options)
    assert snapshot(tmp_path / "dask") == snapshot(lc.folder / "there")
    assert spread.translated == lc.there["translated"]
