"""Our archived 0.7.0 against the one that the National Library of Finland published, and the sources as they are."""

import re
import shutil
import subprocess
from collections import Counter

import pytest
import rdflib
from rdflib.compare import isomorphic
from rdflib.namespace import DCTERMS, OWL, SKOS

from ontopress.formats.owl.kinds import Kind
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.releases.archive.releases import ArchivedRelease
from releasing import BFFI_0_7_0
from support import BFFI, run, unreleased_bffi

HEADER = rdflib.URIRef("http://urn.fi/URN:NBN:fi:schema:bffi:")


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bffi") / "out"
    result = run(
        "build",
        "--project",
        unreleased_bffi(folder.with_name("bffi")),
        "--out",
        folder,
        "--no-docs",
        "--fail-on",
        "warning",
    )
    assert result.code == 0, result.out
    return folder


@pytest.fixture(scope="module")
def ontology():
    return load(open_project(BFFI))


def facts(path):
    """All but the prose: no definitions, no description, and of a change note only its date."""
    graph = rdflib.Graph()
    for subject, predicate, value in rdflib.Graph().parse(path):
        if predicate == DCTERMS.modified:
            # On the published header it is the time of day of its build.
            if subject != HEADER:
                graph.add((subject, predicate, rdflib.Literal(str(value)[:10])))
        elif predicate not in (SKOS.definition, DCTERMS.description):
            graph.add((subject, predicate, value))
    return graph


@pytest.mark.parametrize("name", ["bffi.ttl", "bffi.rdf", "bffi.nt", "bffi.jsonld"])
def test_the_release_holds_the_published_facts_and_no_others(shared, name):
    ours, published = facts(BFFI_0_7_0 / name), facts(shared / "data/bffi/published-0.7.0.ttl")
    named = [
        {each for each in graph if not any(isinstance(n, rdflib.BNode) for n in each)} for graph in (ours, published)
    ]
    own_header = {each for each in named[0] - named[1] if each[0] == HEADER and "vann" in each[1]}
    assert named[0] - own_header == named[1]
    for triple in own_header:
        ours.remove(triple)
    assert isomorphic(ours, published)


def test_the_published_terms_are_all_there():
    assert Counter(term.kind for term in ArchivedRelease(BFFI_0_7_0).ontology.terms.values()) == {
        Kind.CLASS: 146,
        Kind.OBJECT_PROPERTY: 139,
        Kind.DATATYPE_PROPERTY: 64,
        Kind.PROPERTY: 4,
        Kind.ANNOTATION_PROPERTY: 5,
    }


def test_the_sources_are_modules_with_no_version(ontology):
    assert len(ontology.modules) >= 10
    assert not ontology.graph.objects(ontology.iri, str(OWL.versionInfo))


def test_every_term_has_a_definition_of_its_own_in_both_languages(ontology):
    for term in ontology.terms.values():
        assert [text.language for text in term.definitions] == ["en", "fi"], term.iri
    # A renamed term stays behind, deprecated, with the definition that it had.
    texts = [text.text for term in ontology.terms.values() if not term.deprecated for text in term.definitions]
    assert len(set(texts)) == len(texts)


def phrases(text, length=7):
    words = re.findall(r"\w+", text.lower())
    return {tuple(words[start : start + length]) for start in range(len(words) - length + 1)}


def test_no_definition_is_copied(shared, ontology):
    others = [shared / "data/bffi/published-0.7.0.ttl", *(shared / "data/upstream").iterdir()]
    theirs = set().union(*(phrases(path.read_text("utf-8")) for path in others))
    assert [
        term.iri for term in ontology.terms.values() for text in term.definitions if phrases(text.text) & theirs
    ] == []


def test_the_release_loads_in_owlready2(out, ontology):
    import owlready2

    world = owlready2.World()
    try:
        with (out / "bffi.rdf").open("rb") as file:
            loaded = world.get_ontology(str(HEADER)).load(fileobj=file)
        assert len(list(loaded.classes())) == sum(term.kind is Kind.CLASS for term in ontology.terms.values())
    finally:
        world.close()


@pytest.mark.skipif(not shutil.which("rapper"), reason="Raptor's rapper is not installed")
@pytest.mark.parametrize("name", ["bffi.ttl", "bffi.rdf", "bffi-reasoned.ttl", "bffi-reasoned.rdf"])
def test_the_release_loads_in_raptor(out, name):
    syntax = "turtle" if name.endswith(".ttl") else "rdfxml"
    done = subprocess.run(["rapper", "-q", "-i", syntax, out / name], capture_output=True, text=True, check=True)
    assert (done.stderr, len(done.stdout.splitlines())) == ("", len(rdflib.Graph().parse(out / name)))
