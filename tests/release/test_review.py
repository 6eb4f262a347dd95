import hashlib
import re

import markdown
import pytest

from git_repository import commit, git
from releasing import Maintainer
from support import EX, PREFIXES, write_ontology

GOODS = PREFIXES + "<urn:goods:> a owl:Ontology . <urn:goods:Pet> a owl:Class . <urn:goods:Beast> a owl:Class .\n"
SETTINGS = f"""\
[prefixes]
o = "{EX}"
goods = "urn:goods:"

[site]
examples = ["examples/*"]

[[upstream]]
name = "Goods"
namespaces = ["urn:goods:"]
files = [{{ path = "imports/goods.ttl", sha256 = "{hashlib.sha256(GOODS.encode()).hexdigest()}" }}]
"""
TERMS = """\
:Animal a owl:Class ; rdfs:label "animal"@en ; skos:exactMatch <urn:goods:Beast> .
:Toy a owl:Class ; rdfs:label "toy"@en .
:Pet a owl:Class ; rdfs:label "pet"@en ;
    rdfs:subClassOf :Animal ;
    owl:equivalentClass <urn:goods:Pet> .
:Dog a owl:Class ; rdfs:subClassOf :Pet .
"""


@pytest.fixture
def branch(tmp_path, monkeypatch):
    maintainer = Maintainer(tmp_path / "repository")
    monkeypatch.chdir(maintainer.root)
    maintainer.edit(TERMS)
    maintainer.write("ontopress.toml", SETTINGS)
    (maintainer.root / "imports").mkdir()
    (maintainer.root / "imports/goods.ttl").write_bytes(GOODS.encode())
    maintainer.write("examples/rex.ttl", f"<urn:rex> a <{EX}Pet> .\n")
    maintainer.write("tests/dogs.ttl", f"<{EX}Dog> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <{EX}Animal> .\n")
    commit(maintainer.root)
    git(maintainer.root, "checkout", "-b", "change")
    return maintainer


def line_of(maintainer, text):
    lines = (maintainer.root / "modules/o.ttl").read_text("utf-8").splitlines()
    return next(f"`modules/o.ttl:{number}`" for number, line in enumerate(lines, 1) if text in line)


def section(page, heading):
    return page.partition(f"### {heading}")[2].partition("###")[0]


def test_a_moved_class_a_broken_mapping_and_a_failed_test_are_named_with_their_lines(branch):
    changed = TERMS.replace("subClassOf :Animal", "subClassOf :Toy").replace("goods:Pet", "goods:Pett")
    branch.edit(changed.replace(":Dog a owl:Class ;", ':Dog a owl:Class ; rdfs:label "dog"@en ;'))
    commit(branch.root)
    result = branch.run("review", "main")
    page = result.out
    assert (result.code, page.splitlines()[0]) == (0, "## Changes since main")
    assert "This is a major change." in page
    assert f"superclass: Toy, was Animal at {line_of(branch, 'subClassOf :Toy')}" in section(page, "Changed")
    assert "superclass: Animal; likewise for Dog" in section(page, "No longer follows")
    assert "superclass: Toy" in section(page, "Now follows")
    assert f"{line_of(branch, 'Pett')}: error `mapping-target-missing`" in section(page, "New findings")
    assert "`tests/dogs.ttl:1`" in section(page, "Failed tests (1)")
    assert f"{line_of(branch, ':Dog a')}: warning `missing-label`" in section(page, "Mended findings")
    assert "no longer has `<urn:rex> a goods:Pet`" in section(page, "Example records")
    report = branch.run("review", "main", "--format", "json").json
    assert (report["bump"], [each["passed"] for each in report["tests"]]) == ("major", [False])
    assert [each["rule"] for each in report["findings"]["mended"]] == ["missing-label", "upstream-narrowed"]
    assert [each["record"] for each in report["translations"]] == ["rex.ttl"]


def test_an_unchanged_branch_gets_one_sentence_however_far_main_has_gone(branch):
    branch.edit("\n\n# Lines move.\n" + TERMS)
    commit(branch.root)
    sentence = "Nothing has changed in meaning since main, and there is no new finding and no failed test.\n"
    assert branch.run("review", "main").out == sentence
    git(branch.root, "checkout", "main")
    branch.edit(TERMS + ":Cat a owl:Class .")
    commit(branch.root)
    git(branch.root, "checkout", "change")
    assert branch.run("review", "main").out == sentence.replace("main", "main as it was when this branch left it")


def test_the_base_is_by_default_the_last_release(released):
    assert released.run("review").out.startswith("Nothing has changed in meaning since 1.0.0,")
    write_ontology(released.root / "modules/more.ttl", ":Map a owl:Class .", "")
    assert "After 1.0.0, the lowest version for it is 1.1.0." in released.run("review").out


def test_a_large_change_is_cut_to_fit_and_says_so(branch):
    many = "".join(f':T{number} a owl:Class ; rdfs:label "{"ä" * 40} {number}"@en .\n' for number in range(900))
    branch.edit(TERMS.replace("subClassOf :Animal", "subClassOf :Toy") + many)
    page = branch.run("review", "main", "--reasoner", "none").out
    assert 60_000 < len(page.encode()) < 65_536
    added = section(page, "Added (900)")
    [cut] = re.findall(r"and ([\d,]+) more, which are cut to fit", added)
    assert added.count("(class)") + int(cut) == 900
    assert "Toy, was Animal" in section(page, "Changed")
    assert "switched off" in section(page, "Not checked")


def test_labels_stay_text(branch):
    label = "<img src=x> *a* [b](c) | `d` @everyone #12 https://example.org/x, :smile: $x$\\n# e"
    branch.edit(TERMS + f':Cat a owl:Class ; rdfs:label "{label}"@en ; skos:definition " {label}"@en .')
    html = markdown.markdown(branch.run("review", "main", "--reasoner", "none").out)
    assert set(re.findall(r"<(\w+)", html)) == {"h2", "h3", "p", "strong", "ul", "li", "code"}
    assert "&lt;img src=x&gt; *a* [b](c)" in html
    assert "<code>https://example.org/x</code>, " in html
    assert not re.search("@everyone|(?<!&)#12|https://|:smile:", re.sub(r"<code>.*?</code>", "", html))
