"""The project file as people type and save it."""

import pytest

from ontopress.errors import OntopressError
from ontopress.project.project import open_project

TEXT = '[ontology]\nname = "ääni"\n\n[[waiver]]\nrule = "unmapped"\nreason = """Ei\nvielä"""\n'


def problems(folder, text):
    (folder / "ontopress.toml").write_bytes(text.encode())
    with pytest.raises(OntopressError) as raised:
        open_project(folder)
    return [(problem.place.line, problem.mend) for problem in raised.value.problems]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    (tmp_path / "ontopress.toml").write_bytes(TEXT.replace("\n", line_end).encode(encoding))
    settings = open_project(tmp_path).settings
    assert (settings.ontology.name, settings.waiver[0].reason) == ("ääni", "Ei\nvielä")


def test_every_misspelt_key_gets_its_line_and_the_right_one(tmp_path):
    text = '[ontology]\nlanguges = []\n[release]\nversion_iri = "x:y"\n[[waivers]]\n[columns.m]\nFiles = []\n'
    assert problems(tmp_path, text) == [
        (2, 'did you mean "languages"?'),
        (4, 'did you mean "version-iri"?'),
        (5, 'did you mean "waiver"?'),
        (7, 'did you mean "files"?'),
    ]


@pytest.mark.parametrize(
    ("line", "words"),
    [('name =\u00a0"o"', "no-break space"), ("name = “o”", "curly"), ('sources = ["modules\\o.ttl"]', "paths with /")],
)
def test_a_slip_that_is_hard_to_see_is_named(tmp_path, line, words):
    ((number, mend),) = problems(tmp_path, f"[ontology]\n{line}\n")
    assert number == 2
    assert words in mend
