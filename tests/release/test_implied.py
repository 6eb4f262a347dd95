"""A change is judged by what follows from it."""

import random

import pytest

from ontopress.formats.graph.names import RDF, RDFS
from support import EX, run, write_ontology

DOG = ":Animal a owl:Class . :Dog a owl:Class ; rdfs:subClassOf :Pet . :Pet a owl:Class . "
PET = ":Pet rdfs:subClassOf :Animal . "
RETIRED = ":Pet owl:deprecated true . "
OWNED = ":Person a owl:Class . :owner a owl:ObjectProperty . "
SOME_OWNER = "[ a owl:Restriction ; owl:onProperty :owner ; owl:someValuesFrom :Person ]"
DEFINED = f"{OWNED} :Pet owl:equivalentClass [ a owl:Class ; owl:intersectionOf (:Animal {SOME_OWNER}) ] . "
SHORT = {RDFS.subClassOf: "<", RDFS.subPropertyOf: "<", RDF.type: "a", RDFS.domain: "domain", RDFS.range: "range"}


@pytest.fixture
def diff(tmp_path):
    def diff(old, new, *options):
        files = [write_ontology(tmp_path / name, body) for name, body in (("old.ttl", old), ("new.ttl", new))]
        result = run("diff", *files, *(options or ("--format", "json")))
        assert result.code == 0, result.err
        return result.json if "json" in options or not options else result.out

    return diff


def short(statements):
    return {f"{each['subject']} {SHORT[each['predicate']]} {each['object']}".replace(EX, "") for each in statements}


def test_a_deprecated_middle_class_takes_its_children_out_of_its_parent(shared):
    files = [shared / f"cases/releases/middle-class/{name}.ttl" for name in ("old", "new")]
    report, kiln = run("diff", *files, "--format", "json").json, "https://example.org/kiln#"
    lost = [{"subject": kiln + "Dog", "predicate": RDFS.subClassOf, "object": kiln + "Animal"}]
    assert (report["bump"], report["implied"]) == ("major", {"lost": lost, "gained": []})


def test_release_refuses_the_minor_step_unless_a_dog_is_still_an_animal(maintainer, tmp_path):
    maintainer.edit(DOG + PET)
    maintainer.released("1.0.0")
    maintainer.edit(DOG + RETIRED)
    result = maintainer.run("release", "1.1.0")
    assert result.code == 1
    assert "needs a major step, since something no longer follows (o:Dog has lost the superclass Animal)" in result.err
    changelog = (maintainer.built(tmp_path / "out") / "CHANGELOG.md").read_text("utf-8")
    assert changelog.index("## 2.0.0-dev") < changelog.index(
        "### No longer follows (1)\n\n- `o:Dog`\n    - superclass: Animal"
    )
    maintainer.edit(DOG.replace("subClassOf :Pet", "subClassOf :Animal") + RETIRED)
    maintainer.released("1.1.0")


def test_types_domains_and_ranges_are_lost_too(diff):
    uses = (
        ":rex a owl:NamedIndividual, :Dog . :walks a owl:ObjectProperty ; rdfs:range :Dog ; owl:inverseOf :walkedBy . "
        ":walkedBy a owl:ObjectProperty . :Puppy a owl:Class ; rdfs:subClassOf :Dog . "
    )
    lost = {"Dog < Animal", "Puppy < Animal", "rex a Animal", "walks range Animal", "walkedBy domain Animal"}
    assert short(diff(DOG + uses + PET, DOG + uses + RETIRED)["implied"]["lost"]) == lost
    text = diff(DOG + uses + PET, DOG + uses + RETIRED, "--format", "text")
    assert "No longer follows (1)\n  :Dog (class)\n    superclass: Animal; likewise for 4 other terms\n" in text


def test_what_only_a_reasoner_finds_is_lost_and_gained(diff):
    cat = f":Animal a owl:Class . :Pet a owl:Class . {DEFINED} :Cat a owl:Class ; rdfs:subClassOf :Animal . "
    tame = cat + f":Cat rdfs:subClassOf {SOME_OWNER} ."
    assert [short(each) for each in diff(tame, cat)["implied"].values()] == [{"Cat < Pet"}, set()]
    assert [short(each) for each in diff(cat, tame)["implied"].values()] == [set(), {"Cat < Pet"}]
    # Of a new term, what is not evident from its parents.
    added = diff(tame, tame + f":Hen a owl:Class ; rdfs:subClassOf :Animal, {SOME_OWNER} .")
    assert (added["bump"], short(added["implied"]["gained"])) == ("minor", {"Hen < Pet"})


def test_what_still_follows_is_not_lost(diff):
    rest = (
        f":Animal a owl:Class . :Pet a owl:Class . {DEFINED} :Animal owl:disjointWith :Person . "
        f":Cat a owl:Class ; rdfs:subClassOf :Animal, {SOME_OWNER} . :Kitten a owl:Class ; rdfs:subClassOf :Cat . "
        ":owner rdfs:range :Person . :keeper a owl:ObjectProperty ; rdfs:subPropertyOf :owner . :tom a :Kitten . "
    )
    redundant = (
        f":Cat rdfs:subClassOf :Pet ; owl:disjointWith :Person . :Kitten rdfs:subClassOf {SOME_OWNER} . "
        ":keeper rdfs:range :Person . :tom a :Pet ."
    )
    for old, new in ((rest + redundant, rest), (rest, rest + redundant)):
        report = diff(old, new)
        assert (report["bump"], report["implied"]) == ("minor", {"lost": [], "gained": []})
    assert diff(rest + redundant, rest, "--format", "json", "--reasoner", "none")["bump"] == "major"


def test_without_a_verdict_stated_links_are_followed_and_that_is_said(diff):
    report = diff(DOG + PET, DOG + RETIRED + ":x a owl:Nothing .")
    assert short(report["implied"]["lost"]) == {"Dog < Animal"}
    assert "only stated links were followed" in report["unproved"]
    assert "inconsistent" in report["unproved"]


def test_random_hierarchies_agree_with_a_plain_closure(diff):
    names = [f"C{number}" for number in range(7)]

    def closure(links, domains):
        above = set(links)
        for _ in names:
            above |= {(a, d) for a, b in above for c, d in above if b == c}
        bounds = {f"p domain {each}" for domain in domains for each in {domain, *(b for a, b in above if a == domain)}}
        return {f"{a} < {b}" for a, b in above if a != b} | bounds

    def turtle(links, domains):
        declared = "".join(f":{name} a owl:Class . " for name in names) + ":p a owl:ObjectProperty . "
        stated = [
            *(f":{a} rdfs:subClassOf :{b} . " for a, b in links),
            *(f":p rdfs:domain :{each} . " for each in domains),
        ]
        return declared + "".join(stated)

    chance = random.Random(5)
    for _ in range(40):
        links = [tuple(chance.sample(names, 2)) for _ in range(8)]
        old, new = ((chance.sample(links, 6), chance.sample(names, 1)) for _ in range(2))
        report = diff(turtle(*old), turtle(*new), "--format", "json", "--reasoner", "none")
        lost, gained = closure(*old) - closure(*new), closure(*new) - closure(*old)
        assert [short(each) for each in report["implied"].values()] == [lost, gained]
        assert report["bump"] == "major" or not lost


def test_a_synonym_of_another_scope_is_a_patch(shared):
    files = [shared / f"cases/releases/synonym-scope/{name}.obo" for name in ("old", "new")]
    report = run("diff", *files, "--format", "json").json
    assert (report["bump"], report["added"], report["removed"], len(report["changed"])) == ("patch", [], [], 1)


def test_a_rename_is_named_and_brings_no_new_findings(released):
    assert released.run("rename", "o:Book", "o:Volume").code == 0
    report = released.run("diff", "--format", "json").json
    assert (report["bump"], report["renamed"]) == ("minor", [{"from": EX + "Book", "to": EX + "Volume"}])
    assert report["implied"] == {"lost": [], "gained": []}
    assert released.run("check", "--new", "--format", "json").json["findings"] == []
    changelog = (released.released("1.1.0") / "CHANGELOG.md").read_text("utf-8")
    assert '### Renamed (1)\n\n- `o:Volume` "Book"\n    - renamed from o:Book' in changelog
    assert "### Added" not in changelog


@pytest.mark.parametrize(
    ("old", "new", "is_rename"),
    [
        (':Cat rdfs:label "cat" .', ':Puss rdfs:label "cat" .', True),
        (
            ':Cat rdfs:label "cat" ; skos:definition "Purrs." .',
            ':Puss rdfs:label "puss" ; skos:definition "Purrs." .',
            True,
        ),
        (":Tabby rdfs:subClassOf :Cat .", ":Tabby rdfs:subClassOf :Puss .", True),
        (":Cat rdfs:subClassOf :Tabby .", ":Puss rdfs:subClassOf :Tabby .", False),
        (':Cat rdfs:label "cat" .', ':Puss rdfs:label "puss" .', False),
    ],
)
def test_a_term_that_goes_while_another_comes(diff, old, new, is_rename):
    bodies = (f":Tabby a owl:Class . :{name} a owl:Class . {body}" for name, body in (("Cat", old), ("Puss", new)))
    report = diff(*bodies, "--format", "json", "--reasoner", "none")
    assert (report["bump"], bool(report["renamed"])) == ("major", is_rename)


def test_the_changelog_names_a_moved_pin_and_a_changed_profile(maintainer, tmp_path):
    def upstream(version):
        text = f'<urn:goods:> a owl:Ontology ; owl:versionInfo "{version}" . <urn:goods:Ware> a owl:Class .'
        return write_ontology(tmp_path / version / "goods.ttl", text, "")

    assert maintainer.run("pin", upstream("2.0"), "--name", "Goods").code == 0
    maintainer.write("profiles/shelf.csv", "element,path,coverage\nAuthor,o:Book > o:author,exact\nSize,,none\n")
    maintainer.released("1.0.0")
    assert maintainer.run("upgrade", "Goods", upstream("2.1")).code == 0
    maintainer.write("profiles/shelf.csv", "element;path;coverage\nAuthor;o:Work > o:author;exact\nColour;;none\n")
    changelog = (maintainer.released("1.0.1") / "CHANGELOG.md").read_text("utf-8")
    assert "    - pin Goods: moved to 2.1, was 2.0\n" in changelog
    assert "    - profile shelf: added Colour; changed Author; removed Size\n" in changelog


def test_a_failed_test_refuses_the_release(maintainer):
    write_ontology(maintainer.root / "tests/works.ttl", ":Work rdfs:subClassOf :Book .", "")
    result = maintainer.run("release", "1.0.0")
    assert (result.code, maintainer.archive.exists()) == (1, False)
    assert "1 test failed" in result.err
    assert "tests/works.ttl:" in result.out
    write_ontology(maintainer.root / "tests/works.ttl", ":Book rdfs:subClassOf :Work .", "")
    maintainer.released("1.0.0")
