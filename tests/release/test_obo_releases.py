"""Dated releases with the products of an OBO project, through the archive and the web root."""

import hashlib

import pytest
import rdflib

from ontopress.formats.graph.names import OWL
from releasing import Maintainer, manifest
from support import snapshot

PURL = "http://purl.obolibrary.org/obo/"
SETTINGS = f"""\
[ontology]
name = "kiln"

[release]
style = "obo"
formats = ["obo", "obographs", "omn"]
url = "{PURL}kiln/"
version-iri = "{PURL}kiln/releases/{{version}}/kiln.owl"
"""
TERMS = "format-version: 1.4\nontology: kiln\n\n[Term]\nid: KILN:0000001\nname: pot\n"
JUG = "\n[Term]\nid: KILN:0000002\nname: jug\nis_a: KILN:0000001\n"
OBO_PRODUCTS = [f"kiln{variant}.{ending}" for variant in ("", "-base", "-simple") for ending in ("owl", "obo", "json")]


@pytest.fixture(scope="module")
def kiln(tmp_path_factory):
    maintainer = Maintainer(tmp_path_factory.mktemp("kiln"))
    maintainer.write("ontopress.toml", SETTINGS)
    for version, text in (("2026-01-15", TERMS), ("2026-12-24", TERMS + JUG)):
        maintainer.write("modules/kiln.obo", text)
        result = maintainer.run("release", version)
        assert result.code == 0, result.out + result.err
    return maintainer


def test_the_products_are_archived_and_can_be_made_again(kiln, tmp_path):
    described = manifest(kiln.archive / "2026-12-24")
    products = {"kiln.obo", "kiln.obographs.json", "kiln.omn", *(f"obo/{name}" for name in OBO_PRODUCTS)}
    assert (described["date"], described["prior_version"]) == ("2026-12-24", "2026-01-15")
    assert products <= described["files"].keys()
    for options in ((), ("--remake",)):
        built = snapshot(kiln.built(tmp_path / "out", *options))
        assert all(built[name] == (kiln.archive / "2026-12-24" / name).read_bytes() for name in products)


def test_asking_for_other_products_makes_a_development_version(kiln, tmp_path):
    copy = kiln.copy(tmp_path / "copy")
    copy.write("ontopress.toml", SETTINGS.replace(', "omn"', ""))
    assert manifest(copy.built(tmp_path / "out"))["version"] == "after-2026-12-24-dev"


def test_each_product_is_where_its_iris_lead(kiln, tmp_path):
    www = tmp_path / "www"
    assert kiln.run("publish", "--out", www).code == 0
    for version in ("2026-01-15", "2026-12-24"):
        for name in ("kiln.owl", "kiln-base.owl", "kiln-simple.owl"):
            archived = kiln.archive / version / "obo" / name
            [address] = rdflib.Graph().parse(archived, format="xml").objects(None, rdflib.URIRef(OWL.versionIRI))
            assert (www / address.removeprefix(f"{PURL}kiln/")).read_bytes() == archived.read_bytes()
    assert (www / "kiln-base.json").read_bytes() == (kiln.archive / "2026-12-24/obo/kiln-base.json").read_bytes()
    for folder in (www, www / "releases/2026-01-15"):
        for line in (folder / "SHA256SUMS").read_text().splitlines():
            assert hashlib.sha256((folder / line[66:]).read_bytes()).hexdigest() == line[:64]
    assert "AddType text/obo .obo" in (www / ".htaccess").read_text()
    assert "text/owl-manchester omn;" in (www / "nginx.conf").read_text()


def test_a_taken_date_leads_to_the_next_release_of_that_day(kiln, tmp_path):
    copy = kiln.copy(tmp_path / "copy")
    assert "or 2026-12-24.2 for another release of that day" in copy.run("release", "2026-12-24").err
    changelog = (copy.released("2026-12-24.2", "2026-12-24") / "CHANGELOG.md").read_text("utf-8")
    assert "## 2026-12-24.2 (2026-12-24)\n" in changelog
    assert "## 2026-12-24\n" in changelog
    assert "or 2026-12-24.3 for" in copy.run("release", "2026-12-24").err
    assert "2099-01-01, which is in the future" in copy.run("release", "2099-01-01", "--dry-run").err
