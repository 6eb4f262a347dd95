"""`pin` and `upgrade`, with invented vocabularies on a loopback server."""

import functools
import hashlib
import shutil
import threading
import tomllib
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ontopress.formats.reading import read_file
from support import BFFI, EX, run, snapshot, write_ontology, write_project

UP = "https://up.example/v#"
SKOS = "http://www.w3.org/2004/02/skos/core"
HEADER = (
    '<https://up.example/v> a owl:Ontology ; dct:title "Vessels" ; owl:versionInfo "Version {version}" ;'
    ' dct:publisher [ rdfs:label "A museum" ] ; dct:license <https://creativecommons.org/licenses/by/4.0/> {more}.\n'
    f"@prefix up: <{UP}> .\n"
)
TERMS = """
up:Thing a owl:Class ; rdfs:label "thing" .
up:Vessel a owl:Class ; rdfs:label "vessel" ; rdfs:subClassOf up:Thing ; owl:disjointWith up:Tool .
up:Tool a owl:Class ; rdfs:label "tool" .
up:Jug a owl:Class ; rdfs:label "jug" ; rdfs:subClassOf up:Vessel .
up:holds a owl:ObjectProperty ; rdfs:label "holds" ; rdfs:domain up:Vessel .
up:jug1 a up:Jug .
"""
POT = f':Pot a owl:Class ; rdfs:label "pot"@en ; rdfs:subClassOf <{UP}Vessel> .'


def vocabulary(path, terms=TERMS, version="2.1", more=""):
    return write_ontology(path, terms, HEADER.format(version=version, more=more))


def pins(project):
    return tomllib.loads((project / "ontopress.toml").read_text("utf-8")).get("upstream", [])


def check(project, *options):
    return run("check", "--project", project, "--format", "json", *options)


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def site(tmp_path, monkeypatch):
    """The address at which tmp_path/site is served."""
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=tmp_path / "site")) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
        thread.join()


def test_the_pin_is_written_from_the_file_and_the_comments_stay(tmp_path, site):
    file = vocabulary(tmp_path / "site/v.ttl")
    project = write_project(tmp_path / "p", POT, "# Ours.\r\n[checks]\r\ntime-limit = 60  # enough\r\n")
    assert run("pin", f"{site}/v.ttl", "--project", project).code == 0
    assert pins(project) == [
        {
            "name": "up",
            "version": "2.1",
            "credit": "A museum, CC BY 4.0",
            "namespaces": [UP],
            "imports": ["https://up.example/v"],
            "files": [{"url": f"{site}/v.ttl", "sha256": hashlib.sha256(file.read_bytes()).hexdigest()}],
        }
    ]
    before = snapshot(project)
    assert before["ontopress.toml"].startswith(b"# Ours.\r\n[checks]\r\ntime-limit = 60  # enough\r\n")
    assert "Already pinned" in run("pin", f"{site}/v.ttl", "--project", project).out
    assert snapshot(project) == before
    vocabulary(file, version="3")
    assert "ontopress upgrade up" in run("pin", f"{site}/v.ttl", "--project", project).err


def test_from_init_through_pinned_imports_to_a_strict_build(tmp_path, site):
    terms = 'skos:Concept a owl:Class ; rdfs:label "Concept" . skos:definition a owl:AnnotationProperty .'
    write_ontology(tmp_path / "site/skos", terms, f"<{SKOS}> a owl:Ontology ; owl:imports <{site}/v.ttl> .")
    vocabulary(tmp_path / "site/v.ttl")
    body = f'<{EX}> owl:imports <{site}/skos> . :Topic a owl:Class ; skos:definition "A topic." ; rdfs:subClassOf '
    project, out = tmp_path / "p", tmp_path / "out"
    source = write_ontology(project / "o.ttl", body + "skos:Concept .")
    assert run("init", project, "--from", source).code == 0
    assert len(check(project).findings("import-unresolved")) == 1
    assert run("pin", "--imports", "--project", project).code == 0
    assert [pin["name"] for pin in pins(project)] == ["skos", "up"]
    assert run("build", "--project", project, "--out", out, "--strict", "--no-docs").code == 0
    released = (out / "o.ttl").read_text("utf-8")
    assert f"owl:imports <{site}/skos>" in released
    assert '"Concept"' not in released
    assert check(project).findings("import-unresolved") == []
    assert "Nothing to pin" in run("pin", "--imports", "--project", project).out
    write_ontology(source, body + "skos:Concpet .")
    assert "did you mean skos:Concept" in check(project).findings("undeclared-term")[0]["message"]


def test_a_pinned_import_is_checked_and_reasoned_with(tmp_path):
    body = f"<{EX}> owl:imports <https://up.example/v> . {POT} :Pot rdfs:subClassOf <{UP}Tool> ; <{UP}hodls> :Pot ."
    project = write_project(tmp_path / "p", body)
    assert run("pin", vocabulary(tmp_path / "v.ttl"), "--project", project).code == 0
    assert pins(project)[0]["files"][0]["path"] == "imports/v.ttl"
    found = check(project)
    assert [each["term"] for each in found.findings("unsatisfiable")] == [EX + "Pot"]
    assert [each["related"] for each in found.findings("mapping-target-missing")] == [[UP + "hodls"]]
    assert found.findings("import-unresolved") == []
    assert not any("unverified" in remark for remark in found.json["remarks"])


def test_a_copy_in_the_project_survives_other_line_ends_but_no_edit(tmp_path):
    project = write_project(tmp_path / "p", POT)
    run("pin", vocabulary(tmp_path / "v.ttl"), "--project", project)
    copy = project / "imports/v.ttl"
    copy.write_bytes(copy.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert check(project, "--strict").code == 0
    copy.write_bytes(copy.read_bytes() + b"# edited")
    assert "missing or altered" in run("check", "--project", project).out
    assert "differs from its pinned checksum" in run("fetch", "--project", project).err


def test_an_import_that_cannot_be_had_changes_nothing(tmp_path, site):
    vocabulary(tmp_path / "site/v.ttl", more=f"; owl:imports <{site}/gone> ")
    project = write_project(tmp_path / "p", f"<{EX}> owl:imports <{site}/v.ttl> . {POT}")
    before = snapshot(project)
    result = run("pin", "--imports", "--project", project)
    assert (result.code, snapshot(project)) == (2, before)
    assert f"{site}/v.ttl:2: error: cannot download {site}/gone" in result.err
    run("pin", f"{site}/v.ttl", "--project", project)
    assert [each["term"] for each in check(project).findings("import-unresolved")] == [f"{site}/gone"]


def test_a_catalog_may_say_where_on_the_web_an_import_is(tmp_path, site):
    vocabulary(tmp_path / "site/v.ttl")
    project = write_project(tmp_path / "p", f"<{EX}> owl:imports <urn:x:vessels> . {POT}")
    (project / "catalog-v001.xml").write_text(f'<catalog><uri name="urn:x:vessels" uri="{site}/v.ttl"/></catalog>')
    assert run("pin", "--imports", "--project", project).code == 0
    assert check(project).findings("import-unresolved") == []


def test_an_extract_has_what_bears_on_the_terms_in_use_and_grows_with_them(tmp_path):
    project = write_project(tmp_path / "p", POT)

    def extracted():
        graph = read_file(project / pins(project)[0]["files"][0]["path"]).graph
        return {each.removeprefix(UP) for each in graph.iris if each.startswith(UP)}

    assert run("pin", vocabulary(tmp_path / "v.ttl"), "--extract", "--project", project).code == 0
    assert extracted() == {"Vessel", "Thing"}
    write_ontology(project / "modules/o.ttl", f"{POT} :Pot rdfs:subClassOf <{UP}Tool> .")
    assert "pin up --extract" in check(project).findings("mapping-target-missing")[0]["mend"]
    assert run("pin", "up", "--extract", "--project", project).code == 0
    assert extracted() == {"Vessel", "Thing", "Tool"}
    assert len(check(project).findings("unsatisfiable")) == 1
    assert run("upgrade", "up", vocabulary(tmp_path / "v3.ttl", version="3"), "--project", project).code == 0
    assert (extracted(), pins(project)[0]["version"]) == ({"Vessel", "Thing", "Tool"}, "3")


@pytest.mark.parametrize("extract", [[], ["--extract"]])
def test_an_import_of_an_import_stays_met_and_keeps_the_terms_that_its_importer_needs(tmp_path, site, extract):
    vocabulary(tmp_path / "site/v.ttl")
    middle = f"""@prefix m: <https://m.example/#> . m:Mug a owl:Class ; rdfs:subClassOf <{UP}Jug> .
        m:Saw a owl:Class ; rdfs:subClassOf <{UP}Tool> ."""
    write_ontology(
        tmp_path / "site/m.ttl", middle, f"<https://m.example/> a owl:Ontology ; owl:imports <{site}/v.ttl> ."
    )
    body = f"<{EX}> owl:imports <{site}/m.ttl> . :Cup a owl:Class ; rdfs:subClassOf <https://m.example/#Mug> "
    project = write_project(tmp_path / "p", body + ".")
    assert run("pin", "--imports", *extract, "--project", project).code == 0
    assert check(project).findings("import-unresolved") == []
    write_ontology(project / "modules/o.ttl", body + ", <https://m.example/#Saw> .")
    vocabulary(tmp_path / "site/v3.ttl", version="3")
    for command in (["pin", "m", *extract], ["pin", "up", *extract], ["upgrade", "up", f"{site}/v3.ttl"]):
        assert run(*command, "--project", project).code == 0
        found = check(project)
        assert (found.findings("import-unresolved"), len(found.findings("unsatisfiable"))) == ([], 1), command


def test_an_upgrade_tells_what_it_does_to_the_terms_in_use(tmp_path, site):
    vocabulary(tmp_path / "site/v.ttl")
    body = f"""{POT} :Pot skos:narrowMatch <{UP}Jug> ; skos:relatedMatch <{UP}Tool> .
        :has a owl:ObjectProperty ; rdfs:subPropertyOf <{UP}holds> ."""
    project = write_project(tmp_path / "p", body)
    run("pin", f"{site}/v.ttl", "--project", project)
    newer = """up:Thing a owl:Class ; rdfs:label "object" . up:Cup a owl:Class .
        up:Vessel a owl:Class ; rdfs:label "vessel" ; rdfs:subClassOf up:Thing ; owl:disjointWith up:Tool .
        up:Tool a owl:Class ; rdfs:label "tool" ; owl:deprecated true ; dct:isReplacedBy up:Thing .
        up:holds a owl:ObjectProperty ; rdfs:label "holds" ; rdfs:domain up:Thing ."""
    file, before = vocabulary(tmp_path / "v3.ttl", newer, "3"), snapshot(project)
    found = run("upgrade", "UP", file, "--project", project, "--dry-run", "--format", "json").json
    assert snapshot(project) == before
    assert (found["removed"], found["deprecated"], found["unmapped"]) == ([UP + "Jug"], [UP + "Tool"], [UP + "Cup"])
    assert [(each["term"], each["used_by"]) for each in found["changed"]] == [(UP + "holds", [EX + "has"])]
    assert found["reworded"] == 1
    assert {each["rule"] for each in found["findings"]["new"]} == {
        "mapping-target-missing",
        "mapping-target-deprecated",
    }
    assert "Moved up 2.1 to 3." in run("upgrade", "up", file, "--project", project).out
    assert pins(project)[0]["files"] == [
        {"path": "imports/v3.ttl", "sha256": hashlib.sha256(file.read_bytes()).hexdigest()}
    ]
    back = run("upgrade", "up", f"{site}/v.ttl", "--project", project, "--format", "json").json
    assert len(back["findings"]["gone"]) == 2
    assert not (project / "imports/v3.ttl").exists()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["upgrade", "upp", "v.ttl"], 'did you mean "up"'),
        (["upgrade", "up", "p/modules/o.ttl"], "no term in the namespaces of up"),
        (["pin", "p/modules/o.ttl"], "own sources"),
        (["pin", "none.ttl"], "none.ttl: error"),
        (["pin", "urn:x:none"], "not http or https"),
    ],
)
def test_a_wrong_request_changes_nothing(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    project = write_project(tmp_path / "p", POT)
    run("pin", vocabulary(tmp_path / "v.ttl"), "--project", project)
    before, result = snapshot(project), run(*arguments, "--project", project)
    assert (result.code, snapshot(project)) == (2, before)
    assert cause in result.err


def test_files_written_inline_are_upgraded_too(tmp_path):
    old = vocabulary(tmp_path / "old.ttl")
    entry = f'{{ path = "old.ttl", sha256 = "{hashlib.sha256(old.read_bytes()).hexdigest()}" }}'
    write_project(tmp_path, POT, f'[[upstream]]\nname = "up"\nnamespaces = ["{UP}"]\nfiles = [{entry}]\n')
    assert run("upgrade", "up", vocabulary(tmp_path / "new.ttl", version="3"), "--project", tmp_path).code == 0
    assert [file["path"] for file in pins(tmp_path)[0]["files"]] == ["imports/new.ttl"]
    assert old.exists()


@pytest.mark.usefixtures("with_upstream")
def test_the_next_bibframe(shared, tmp_path):
    project = shutil.copytree(BFFI, tmp_path / "bffi")
    newer = shared / "data/upstream-next/bibframe-2-5-0.rdf"
    found = run("upgrade", "BIBFRAME", newer, "--project", project, "--format", "json").json
    assert found["changed"] == []
    assert [each["term"] for each in found["changed_unused"]] == [
        "http://id.loc.gov/ontologies/bibframe/geographicCoverage"
    ]
    assert found["reworded"] > 40
    assert check(project, "--strict").code == 0


def test_an_upgrade_says_which_file_it_deletes(tmp_path):
    project = write_project(tmp_path / "p", ":A a owl:Class .")
    run("pin", vocabulary(tmp_path / "v2.ttl"), "--project", project)
    upgrade = ("upgrade", "up", vocabulary(tmp_path / "v3.ttl", version="3"), "--project", project)
    assert run(*upgrade, "--dry-run", "--format", "json").json["deleted_files"] == ["imports/v2.ttl"]
    assert "Would delete imports/v2.ttl" in run(*upgrade, "--dry-run").out
    assert "Deleted imports/v2.ttl" in run(*upgrade).out
    assert [path.name for path in (project / "imports").iterdir()] == ["v3.ttl"]


@pytest.mark.parametrize("is_redirected", [True, False])
def test_an_import_of_another_version_is_met_if_the_catalog_says_so(tmp_path, is_redirected):
    project = write_project(tmp_path / "p", f":A a owl:Class . <{EX}> owl:imports <{UP}2020/v.owl> .")
    if is_redirected:
        (project / "catalog-v001.xml").write_text(f'<catalog><uri name="{UP}2020/v.owl" uri="{UP}v.owl"/></catalog>')
    file = write_ontology(tmp_path / "v.ttl", f"<{UP}A> a owl:Class .", f"<{UP}v.owl> a owl:Ontology .")
    assert run("pin", file, "--project", project).code == 0
    found = run("check", "--project", project, "--reasoner", "none", "--format", "json").findings("import-unresolved")
    assert ["add this IRI to its `imports`" in each["mend"] for each in found] == ([] if is_redirected else [True])
