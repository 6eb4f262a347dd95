"""Modules, imports and the one header."""

import os
import shutil
import sys

import pytest

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import DCT, OWL
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.project.xml_catalogs import Catalogs
from support import EX, load_files, run, write_ontology, write_project

BY, ZERO = "https://creativecommons.org/licenses/by/4.0/", "https://creativecommons.org/publicdomain/zero/1.0/"
THEIRS = "https://other.example/lib/base"
KILN = "https://example.org/kiln#"


def with_import(folder, catalog, body=":A a owl:Class .", iri=THEIRS, terms=None, place="my lib/base.ttl"):
    header = f'<{iri}> a owl:Ontology ; dct:title "Base" ; dct:creator [ rdfs:label "Them" ] ; dct:license <{ZERO}> .'
    write_ontology(folder / place, terms or f'<{iri}#Thing> a owl:Class ; rdfs:label "thing " .', header)
    text = f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{catalog}</catalog>'
    (folder / "catalog-v001.xml").write_text(text, encoding="utf-8")
    return write_ontology(folder / "o.ttl", f"<{EX}> owl:imports <{iri}> ; dct:license <{BY}> . {body}")


def entry(iri=THEIRS):
    return f'<uri name="{iri}" uri="my%20lib/base.ttl"/>'


@pytest.mark.parametrize(
    "catalog",
    [
        entry(),
        f'<uri name="{THEIRS}/" uri="my lib\\base.ttl"/>',
        f'<group id="Folder Repository" prefer="public" xml:base="">{entry()}</group>',
        f'<group xml:base="my%20lib/"><uri name="{THEIRS}" uri="base.ttl"/></group>',
        f'<group xml:base="elsewhere/"/><uri xml:base="my%20lib/" name="{THEIRS}" uri="base.ttl"/>',
        f'<uri name="{THEIRS}" uri="file:my%20lib/base.ttl"/>',
        f'<uri name="{THEIRS}" uri="HOME/my%20lib/base.ttl"/>',
        f'<rewriteURI uriStartString="https://other.example/" rewritePrefix="gone/"/>'
        f'<rewriteURI uriStartString="{THEIRS}" rewritePrefix="my%20lib/base.ttl"/>',
        '<uriSuffix uriSuffix="/base" uri="my%20lib/base.ttl"/>',
        '<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="gone.xml"/>'
        '<nextCatalog catalog="my%20lib/next.xml"/>',
        '<delegateURI uriStartString="https://other.example/" catalog="my%20lib/next.xml"/>',
    ],
)
def test_an_import_is_found_through_each_kind_of_catalog_entry(tmp_path, catalog):
    source = with_import(tmp_path, catalog.replace("HOME", tmp_path.as_uri()))
    (tmp_path / "my lib/next.xml").write_text(f'<catalog><uri name="{THEIRS}" uri="base.ttl"/></catalog>')
    ontology = load_files(source)
    assert (ontology.unresolved_imports, [each.iri for each in ontology.imports]) == ([], [THEIRS])


def test_an_import_is_credited_and_never_adopted(tmp_path):
    source = with_import(tmp_path, entry(), f":A a owl:Class ; rdfs:subClassOf <{THEIRS}#Thing> .")
    ontology = load_files(source)
    assert {each: list(values) for each, values in ontology.graph.about(EX).items() if each in DCT} == {
        DCT.license: [BY],
        DCT.source: [THEIRS],
    }
    assert ontology.imports[0][:5] == (THEIRS, "Base", "", ZERO, ("Them",))
    assert list(ontology.terms) == [EX + "A"]
    assert not any(value == Literal("Them") for _, _, value in ontology.graph)
    assert ontology.base_graph.linked(EX, OWL.imports) == [THEIRS]
    assert not ontology.base_graph.about(f"{THEIRS}#Thing")
    found = run("check", source, "--format", "json").json
    assert [each for each in found["findings"] if each["file"].endswith("base.ttl")] == []
    assert not any("unverified" in remark for remark in found["remarks"])


@pytest.mark.parametrize(("name", "severity"), [("Thnig", "error"), ("Vessel", "warning")])
def test_a_name_that_an_import_lacks_is_found(tmp_path, name, severity):
    source = with_import(tmp_path, entry(), f":A a owl:Class ; rdfs:subClassOf <{THEIRS}#{name}> .")
    assert [each["severity"] for each in run("check", source, "--format", "json").findings("undeclared-term")] == [
        severity
    ]


@pytest.mark.parametrize(
    ("iri", "terms", "own"),
    [(f"{EX}maps", None, f"{EX}maps#Thing"), (THEIRS, ':Map a owl:Class ; rdfs:label "map" .', EX + "Map")],
)
def test_a_file_under_the_importer_or_in_its_namespace_is_a_module(tmp_path, iri, terms, own):
    source = with_import(tmp_path, entry(iri), iri=iri, terms=terms)
    ontology = load_files(source)
    assert (ontology.imports, ontology.base_graph, ontology.licences) == ((), None, [BY])
    assert own in ontology.terms
    assert ontology.header.names(DCT.creator) == ["Them"]
    (finding,) = run("check", source, "--format", "json").findings("licence-differs")
    assert (finding["file"][-8:], finding["line"]) == ("base.ttl", 2)


def test_the_namespaces_of_the_project_file_settle_a_doubt(tmp_path):
    with_import(tmp_path, entry(f"{EX}copy"), iri=f"{EX}copy", terms='<urn:x:C> a owl:Class ; rdfs:label "c" .')
    write_project(tmp_path, "", f'[ontology]\nsources = ["o.ttl"]\nnamespaces = ["{EX}"]')
    assert [each.iri for each in load(open_project(tmp_path)).imports] == [f"{EX}copy"]


def test_an_alignment_owns_neither_side(tmp_path):
    body = f"<{THEIRS}#Thing> a owl:Class ; owl:equivalentClass <https://third.example/Item> ."
    ontology = load_files(with_import(tmp_path, entry(), body))
    assert (dict(ontology.terms), len(ontology.imports)) == ({}, 1)
    assert run("build", tmp_path / "o.ttl", "--out", tmp_path / "out").code == 0


def test_an_extension_in_the_namespace_of_what_it_imports_need_not_declare_the_rest(tmp_path):
    header = f"<https://guild.example/more> a owl:Ontology ; owl:imports <{EX}> ."
    source = write_ontology(
        tmp_path / "o.ttl", ':Jugs a owl:Class ; rdfs:label "jugs" ; rdfs:subClassOf :Jug .', header
    )
    assert list(load_files(source).terms) == [EX + "Jugs"]
    assert run("check", source).code == 0


def test_a_module_of_borrowed_terms_is_listed_too(shared):
    modules = load_files(*sorted((shared / "data/ontologies/gist").glob("*.ttl"))).modules
    assert {module.title: len(module.terms) for module in modules}["gist Media Types"] == 14


def test_an_obo_ontology_owns_its_numbered_terms_whatever_its_file_is_called(tmp_path):
    obo = "http://purl.obolibrary.org/obo/"
    body = f"""<{obo}KILN_1> a owl:Class ; rdfs:label "pot" . <{obo}kiln-xp.obo#slim> a owl:AnnotationProperty ;
        rdfs:label "slim" . <{obo}BFO_1> a owl:Class ; rdfs:label "a" . <{obo}BFO_2> a owl:Class ; rdfs:label "b" ."""
    source = write_ontology(tmp_path / "o.ttl", body, f"<{obo}kiln-xp.obo.owl> a owl:Ontology .")
    assert list(load_files(source).terms) == [f"{obo}KILN_1"]


def test_a_vocabulary_that_a_module_describes_gives_the_release_nothing(tmp_path):
    body = (
        f':A a owl:Class . <{EX}> dct:title "Ours" ; dct:creator "Us" . <urn:x> a owl:Ontology ; dct:creator "Them" .'
    )
    assert load_files(write_ontology(tmp_path / "o.ttl", body)).header.names(DCT.creator) == ["Us"]


@pytest.mark.parametrize(
    ("stated", "version"),
    [
        ('owl:versionInfo "Version 2.1"', "2.1"),
        ('owl:versionInfo "v1.0.0-rc.1"', "1.0.0-rc.1"),
        ('owl:versionInfo "\\n 2.4.0\\n"', "2.4.0"),
        ('owl:versionInfo "Recommendation version 2013-04-30"', "2013-04-30"),
        ('owl:versionInfo "$Revision: 1.12 $"', "1.12"),
        ('owl:versionInfo "2021-04-21T09:10:09+10:00"', "2021-04-21"),
        ('owl:versionInfo "draft"', "draft"),
        ('owl:versionInfo "Created with an editor"', ""),
        ('owl:versionInfo "The 2 modules were joined."', ""),
        ("<https://schema.org/version> 3", "3"),
        ("owl:versionIRI <https://example.org/o/releases/2021-05-03/o.owl>", "2021-05-03"),
        ("owl:versionIRI <https://example.org/o-2-4-0/>", "2.4.0"),
    ],
)
def test_a_version_is_never_a_remark(tmp_path, stated, version):
    assert load_files(write_ontology(tmp_path / "o.ttl", f"<{EX}> {stated} . :A a owl:Class .")).version == version


@pytest.mark.parametrize(
    ("pattern", "name", "title", "version", "licence"),
    [
        ("bibliotek-o/*", "bib", "bibliotek-o: a BIBFRAME Ontology Extension", "1.1.0", ""),
        ("dcat/*", "dcat", "The data catalog vocabulary", "3", BY),
        ("fibo-fnd/FND/**/*.rdf", "fibo-fnd", "FIBO FND Domain", "20260701", "EDM Council"),
        ("fibo-fnd/FND/AllFND.rdf", "fibo-fnd", "FIBO FND Domain", "20260701", "EDM Council"),
        ("gist/*.ttl", "gist", "gist", "", BY),
        ("pco/*", "pco", "Population and Community Ontology", "2021-05-03", "publicdomain/zero"),
        ("prov/*", "prov", "W3C PROVenance Interchange Ontology (PROV-O)", "2013-04-30", ""),
        ("sosa-ssn/*", "sosa", "Sensor, Observation, Sample, and Actuator (SOSA) Ontology", "", "w3.org"),
    ],
)
def test_a_public_ontology_is_its_own(shared, pattern, name, title, version, licence):
    ontology = load_files(*sorted((shared / "data/ontologies").glob(pattern)))
    assert (ontology.name, ontology.version, ontology.imports) == (name, version, ())
    assert title in [each.text for each in ontology.titles]
    assert licence in str(ontology.licences) and bool(licence) == bool(ontology.licences)


def test_an_umbrella_owns_the_terms_of_its_modules(shared):
    ontology = load_files(shared / "cases/owners/umbrella/all.ttl")
    assert (list(ontology.terms), ontology.imports) == ([KILN + "Glaze", KILN + "Jug"], ())


def catalogued(folder, main, files):
    """`files` has each import's IRI and text, by its path."""
    entries = "".join(f'<uri name="{iri}" uri="{path}"/>' for path, (iri, _) in files.items())
    for path, (iri, text) in files.items():
        write_ontology(folder / path, text, f"<{iri}> a owl:Ontology .")
    (folder / "catalog-v001.xml").write_text(f"<catalog>{entries}</catalog>")
    imports = ", ".join(f"<{iri}>" for iri, _ in files.values())
    return write_ontology(folder / "o.ttl", f"<{EX}> owl:imports {imports} . {main}")


def labelled(*iris):
    return " ".join(f'<{iri}> a owl:Class ; rdfs:label "term {number}" .' for number, iri in enumerate(iris))


def test_an_umbrella_that_names_no_namespace_owns_only_what_its_own_publisher_made(tmp_path):
    files = {
        "wares.ttl": ("https://example.org/parts/wares", labelled(KILN + "Jug")),
        "base.ttl": (THEIRS, labelled(THEIRS + "#A", THEIRS + "#B")),
    }
    ontology = load_files(catalogued(tmp_path, "", files))
    assert (list(ontology.terms), [each.iri for each in ontology.imports]) == ([KILN + "Jug"], [THEIRS])


@pytest.mark.parametrize(
    ("path", "iri", "term"),
    [
        ("clays.ttl", EX + "clays-subset", THEIRS + "#Clay"),
        ("imports/clays.ttl", EX + "imports/clays", "https://example.org/clays#Clay"),
        ("clays_import.ttl", "https://example.org/clays", "https://example.org/clays#Clay"),
    ],
)
def test_an_extract_gives_the_project_no_namespace(tmp_path, path, iri, term):
    source = catalogued(tmp_path, labelled(EX + "Jug"), {path: (iri, labelled(term, term + "2"))})
    ontology = load_files(source)
    assert (ontology.namespaces, [each.iri for each in ontology.imports]) == ((EX,), [iri])
    assert run("init", tmp_path, "--from", source, tmp_path / path).code == 0
    settings = open_project(tmp_path).settings.ontology
    assert (settings.namespaces, settings.sources) == ((EX,), ("o.ttl",))


def test_one_stray_definer_claims_no_namespace(shared):
    source = shared / "cases/owners/stray-defined-by.ttl"
    assert list(load_files(source).terms) == [KILN + "Bowl", KILN + "Jug", KILN + "Plate"]
    assert run("check", source, "--format", "json").findings("undeclared-term") == []


@pytest.mark.parametrize(("borrowed", "is_own"), [(1, True), (2, False)])
def test_a_namespace_is_claimed_by_most_of_its_terms(tmp_path, borrowed, is_own):
    body = labelled(EX + "A", EX + "B", EX + "C", THEIRS + "#X", THEIRS + "#Y")
    body += f"<{THEIRS}#X> rdfs:isDefinedBy <{EX}> . <{THEIRS}#Y> rdfs:isDefinedBy <{EX}> ."
    body += "".join(f":A rdfs:subClassOf <{THEIRS}#P{number}> ." for number in range(borrowed))
    assert (THEIRS + "#" in load_files(write_ontology(tmp_path / "o.ttl", body)).namespaces) == is_own


def test_an_import_by_version_iri_is_met_by_the_catalogued_file(shared, tmp_path):
    folder = shutil.copytree(shared / "cases/owners/version-import", tmp_path / "case")
    ontology = load_files(folder / "main.ttl")
    assert (ontology.unresolved_imports, [each.iri for each in ontology.imports]) == ([], ["https://example.org/clays"])
    clays = folder / "clays.ttl"
    clays.write_text(clays.read_text().replace("clays/2024-03-01", "other/2024-03-01"))
    assert len(load_files(folder / "main.ttl").unresolved_imports) == 1


@pytest.mark.parametrize(
    ("start", "prefix", "iri"),
    [
        ("https://other.example/lib/", "my lib/base.ttl", "https://other.example/lib/"),
        ("https://other.example/lib/", "my%20lib/", "https://other.example/lib/base.ttl"),
        ("https://other.example/s%C3%A4/", "my%20lib/", "https://other.example/sä/base.ttl#"),
        ("https://other.example/", "", "https://other.example/my%20lib/base.ttl"),
    ],
)
def test_a_rewrite_replaces_the_start_of_the_iri(tmp_path, start, prefix, iri):
    source = with_import(tmp_path, f'<rewriteURI uriStartString="{start}" rewritePrefix="{prefix}"/>', iri=iri)
    assert load_files(source).unresolved_imports == []


@pytest.mark.parametrize("address", ["file://server/share/a%20b.ttl", "\\\\server\\share\\a b.ttl"])
@pytest.mark.parametrize(("platform", "found"), [("win32", "//server/share/a b.ttl"), ("linux", None)])
def test_only_windows_follows_a_path_to_a_shared_folder(tmp_path, monkeypatch, address, platform, found):
    catalog = tmp_path / "catalog-v001.xml"
    catalog.write_text(f'<catalog><uri name="{THEIRS}" uri="{address}"/></catalog>')
    monkeypatch.setattr(sys, "platform", platform)
    # No server is asked: every path counts as a file.
    monkeypatch.setattr(os.path, "isfile", lambda _: True)
    path = Catalogs().copy_of(THEIRS, [catalog])
    assert (path and path.as_posix()) == found


def test_an_obo_file_imports_one_beside_it_without_a_catalog(tmp_path):
    (tmp_path / "kiln.obo").write_text("ontology: kiln\nimport: clay.obo\n\n[Term]\nid: KILN:1\nname: pot\n")
    (tmp_path / "clay.obo").write_text("ontology: clay\n\n[Term]\nid: CLAY:1\nname: clay\n")
    ontology = load_files(tmp_path / "kiln.obo")
    assert (ontology.unresolved_imports, len(ontology.imports), len(ontology.terms)) == ([], 1, 1)


def test_an_own_term_in_an_extract_gives_no_module_another_namespace(tmp_path):
    obo = "http://purl.obolibrary.org/obo/"
    extract = labelled(f"{obo}GO_1", f"{obo}GO_2", f"{obo}KILN_9")
    source = catalogued(tmp_path, "", {"go.ttl": (f"{obo}kiln/imports/go_import.owl", extract)})
    source.write_text(source.read_text().replace(f"<{EX}> ", f"<{obo}kiln.owl> ") + labelled(f"{obo}KILN_1"))
    module = write_ontology(tmp_path / "m.ttl", labelled(f"{obo}KILN_2", f"{obo}KILN_3", f"{obo}CHMO_1"), "")
    assert load_files(source, module).namespaces == (f"{obo}KILN_",)
