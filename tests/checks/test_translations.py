import pytest

from releasing import Maintainer

RELEASED = (
    ':Map a owl:Class ; rdfs:label "Map"@en, "Karta"@sv, "kartta"@fi ; skos:definition "A plan."@en, "En plan."@sv .'
)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    maintainer = Maintainer(tmp_path_factory.mktemp("released") / "o")
    maintainer.edit(RELEASED)
    maintainer.released("1.0.0")
    return maintainer


@pytest.mark.parametrize(
    ("old", "new", "stale"),
    [
        ('"Map"', '"Chart"', [("label", "fi"), ("label", "sv")]),
        ('"Map"@en, "Karta"', '"Chart"@en, "Sjökort"', [("label", "fi")]),
        ("A plan.", "A drawing.", [("definition", "sv")]),
        ("A plan.", "A  plan.", []),
        ('"Karta"', '"Atlas"', []),
        ('"Map"@en', '"obsolete Map"@en ; owl:deprecated true ; rdfs:label "x"@de', []),
    ],
)
def test_a_translation_that_did_not_follow_its_original(released, tmp_path, old, new, stale):
    maintainer = released.copy(tmp_path / "o")
    maintainer.edit(RELEASED.replace(old, new))
    found = maintainer.run("check", "--reasoner", "none", "--format", "json").findings("stale-translation")
    assert [(each["message"], each["severity"], each["line"]) for each in found] == [
        (f"the {field} of o:Map has changed since 1.0.0, but the one in {language} has not", "warning", 3)
        for field, language in stale
    ]
