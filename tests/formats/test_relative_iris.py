import json

import pytest

from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.reading import read_file
from sheet_samples import problems
from support import run

OWN = "https://example.org/o"
# In each, the relative IRI is on line 2.
FILES = {
    "o.ttl": lambda iri: (
        f"<{iri}> a <{OWL.Ontology}> .\n<{OWL.Thing}> <{OWL.sameAs}> <urn:a> . <#Work> a <{OWL.Class}> ."
    ),
    "o.rdf": lambda iri: (
        f'<rdf:RDF xmlns:rdf="{RDF.iri}" xmlns="{OWL.iri}"><Ontology rdf:about="{iri}"/>\n'
        '<Class rdf:ID="Work"/></rdf:RDF>'
    ),
    "o.jsonld": lambda iri: (
        f"[{json.dumps({'@id': iri, '@type': OWL.Ontology})},\n{json.dumps({'@id': '#Work', '@type': OWL.Class})}]"
    ),
    "o.ofn": lambda iri: f"Ontology(<{iri}>\nDeclaration(Class(<#Work>)))",
    "o.omn": lambda iri: f"Ontology: <{iri}>\nClass: <#Work>",
    "o.owx": lambda iri: (
        f'<Ontology xmlns="{OWL.iri}" ontologyIRI="{iri}">\n<Declaration><Class IRI="#Work"/></Declaration></Ontology>'
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_the_ontology_iri_is_the_base_with_a_warning(tmp_path, name):
    (path := tmp_path / name).write_text(FILES[name](OWN))
    document = read_file(path)
    ((rule, warning),) = document.warnings
    assert (f"{OWN}#Work", RDF.type, OWL.Class) in document.graph
    assert (rule, warning.place.line, "<#Work>" in warning.cause) == ("relative-iri", 2, True)


@pytest.mark.parametrize("name", FILES)
def test_a_base_that_is_given_wins(tmp_path, name):
    (path := tmp_path / name).write_text(FILES[name](OWN))
    document = read_file(path, "urn:given")
    assert (document.graph.subjects(RDF.type, OWL.Class), document.warnings) == (["urn:given#Work"], ())


@pytest.mark.parametrize("name", FILES)
def test_without_an_absolute_ontology_iri_the_error_names_a_relative_one(tmp_path, name):
    (problem,) = problems(tmp_path / name, FILES[name]("#Me"), base=None)
    assert problem.cause == "the relative IRI <#Me> has no base to resolve against"


def test_convert_warns_and_fmt_writes_the_iri_in_full(tmp_path):
    (path := tmp_path / "o.ttl").write_text(FILES["o.ttl"](OWN))
    assert "o.ttl:2: warning[relative-iri]" in run("convert", path, tmp_path / "o.nt").err
    assert run("fmt", path).code == 0
    assert f"<{OWN}#Work>" in path.read_text()
