import gzip
import shutil

import pytest
import rdflib

from ontopress.formats.graph.names import OWL
from ontopress.formats.reading import read_file
from releasing import SETTINGS, Maintainer
from support import BFFI, EX, PREFIXES, load_files, run, snapshot, write_ontology, write_project


def test_a_released_term_of_bffi(tmp_path, with_upstream):
    folder = shutil.copytree(BFFI, tmp_path / "ontology")
    # Whichever property is first, so that the test outlives a real renaming.
    terms = load_files(*sorted((folder / "modules").iterdir())).terms.values()
    released = read_file(folder / "releases/0.7.0/bffi.ttl").graph
    old = next(t.iri for t in terms if t.kind == "datatype property" and not t.deprecated and released.about(t.iri))
    assert run("rename", old, old + "Text", "--project", folder).code == 0
    assert run("fmt", "--check", "--project", folder).code == 0
    changes = run("diff", "--project", folder, "--format", "json").json
    assert old + "Text" in changes["added"]
    assert old in changes["deprecated"]
    assert run("check", "--project", folder, "--reasoner", "none", "--fail-on", "warning").code == 0


def test_the_old_name_keeps_its_history_and_data_moves_across(tmp_path):
    maintainer = Maintainer(tmp_path / "o")
    maintainer.edit(
        ':writer a owl:ObjectProperty, owl:FunctionalProperty ; rdfs:label "by"@en ; rdfs:domain :Book ; '
        'dct:modified "2020-01-01 (New)" .\n:Book a owl:Class .\n'
        ":scribe a owl:ObjectProperty ; owl:deprecated true ; dct:isReplacedBy :writer ."
    )
    maintainer.released("1.0.0")
    assert "stays as a deprecated term" in maintainer.run("rename", "o:writer", "author").out
    ontology = load_files(maintainer.root / "modules/o.ttl")
    said = {name: {ontology.curie(each) for each in ontology.graph.about(EX + name)} for name in ("writer", "author")}
    assert said["author"] == {"rdf:type", "rdfs:label", "rdfs:domain"}
    assert said["writer"] == {"rdf:type", "rdfs:label", "dct:modified", "owl:deprecated", "dct:isReplacedBy"}
    data = rdflib.Graph().parse(data=f"{PREFIXES} :a :writer :b . :c :scribe :d .")
    data.update((maintainer.released("1.1.0") / "migrate.ru").read_text(encoding="utf-8"))
    assert [str(each) for each in data.predicates()] == [EX + "author"] * 2


OTHER_FILES = {
    "profiles/t.csv": "element,path,note\r\nA,o:Book > o:author|o:Books,see o:Book.\r\n",
    "profiles/t.en.txt": "On o:Book.",
    "tap/shapes.tsv": "shapeID\tpropertyID\tvalueConstraint\nb\trdf:type\tmy:Book;o:Work\n",
    "tap/prefixes.csv": f"Prefix,Namespace\nmy,{EX}\n",
    "examples/a.ttl": f"<urn:x:a> a <{EX}Book> . # an example\n",
    "rules/q.rq": f"PREFIX q: <{EX}>\nSELECT ?term {{ ?term a q:Book ; q:author/q:Book <{EX}Book> }}\n",
    "rules/s.ttl": f"{PREFIXES}@prefix sh: <http://www.w3.org/ns/shacl#> .\n"
    '[] sh:targetClass :Book ; sh:sparql [ sh:select """SELECT $this {\n $this a o:Book }""" ] .\n',
    "crosswalks/x.csv": "property,path,fixed\ndct:title,o:Book > o:author,o:author = o:Book\n",
    "tests/books.rq": f"BASE <{EX}> SELECT ?x {{ ?x rdfs:subClassOf* o:Book, <Book> }}\n",
    "tests/books.csv": f"x\no:Book\n{EX}Book\n",
    "tests/parts/a.not.omn": f"Prefix: : <{EX}>\nClass: Work SubClassOf: Book\n",
    "pages/p.md": "# About\n\nUse `o:Book`.\n",
    "ontopress.toml": SETTINGS
    + """
[site]
core = ['o:Book', "o:Work"]  # kept
examples = ["examples/*"]
pages = ["pages/*"]
[checks]
sparql = ["rules/*.rq"]
shacl = ["rules/*.ttl"]
[translate.terms]
"o:Book" = "dct:Text"
[[waiver]]
rule = "missing-label"
terms = ["https://example.org/o/Book"]
reason = "Later."
""",
}


def test_every_file_of_the_project_follows(tmp_path):
    maintainer = Maintainer(tmp_path / "o")
    for name, text in {**OTHER_FILES, "release-notes/1.0.0.md": "o:Book", "data.csv": "a,b\no:Book,1"}.items():
        (maintainer.root / name).parent.mkdir(parents=True, exist_ok=True)
        (maintainer.root / name).write_bytes(text.encode())
    before = snapshot(maintainer.root)
    preview = maintainer.run("rename", "o:Book", "o:Text", "--dry-run")
    assert snapshot(maintainer.root) == before
    assert preview.out.count("\n+++ b/") == len(OTHER_FILES)
    assert maintainer.run("rename", "o:Book", "o:Text").code == 0
    assert snapshot(maintainer.root) == {
        name: content.replace(b"Book", b"Text").replace(b"Texts", b"Books").replace(b'"Text"', b'"Book"')
        if name in (*OTHER_FILES, "modules/o.ttl")
        else content
        for name, content in before.items()
    }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (":Bok", ":Text", "did you mean :Book?"),
        (":Book", ":Work", "is a term already"),
        (":Book", ":Book", "has that name already"),
        (":Book", "dct:Text", "--replaced-by dct:Text"),
        (":Book", ":a b", "cannot be the name of a term"),
        ("dcx:Book", ":Text", "is not declared"),
        ("owl:Class", ":Text", "only its own vocabulary can change it"),
    ],
)
def test_refusals(tmp_path, old, new, message):
    before = snapshot(write_project(tmp_path, ":Book a owl:Class . :Work a owl:Class ."))
    result = run("rename", old, new, "--project", tmp_path)
    assert (result.code, snapshot(tmp_path)) == (2, before)
    assert message in result.err


@pytest.mark.parametrize("name", ["b.jsonld", "b.ttl.gz"])
def test_another_syntax_gets_its_edits_printed_and_nothing_changes(tmp_path, name):
    def write_module(term):
        text = f'{{"@id": "{EX}{term}", "@type": "{OWL.Class}"}}'
        content = text.encode() if name.endswith("ld") else gzip.compress(f"{PREFIXES}:{term} a owl:Class .".encode())
        (tmp_path / "modules" / name).write_bytes(content)

    write_project(tmp_path, ":Map a owl:Class ; rdfs:subClassOf :Book .")
    write_module("Book")
    before = snapshot(tmp_path)
    result = run("rename", ":Book", ":Text", "--project", tmp_path)
    assert (result.code, snapshot(tmp_path)) == (1, before)
    assert f"{name}: edit this file by hand" in result.out
    assert "write :Text for :Book" in result.out
    write_module("Text")
    assert run("rename", ":Book", ":Text", "--project", tmp_path).code == 0
    assert "rdfs:subClassOf :Text" in (tmp_path / "modules/o.ttl").read_text()


def test_a_text_that_mentions_the_term_is_listed(tmp_path):
    write_project(tmp_path, ':hasPart a owl:ObjectProperty .\n:A a owl:Class ; skos:definition "Use hasPart." .')
    assert (
        "o.ttl:4: this skos:definition mentions :hasPart"
        in run("rename", ":hasPart", ":part", "--project", tmp_path).out
    )


def test_an_imported_file_is_listed_and_never_edited(tmp_path):
    write_project(tmp_path, f"<{EX}> owl:imports <urn:x:theirs> . :Book a owl:Class .")
    theirs = write_ontology(
        tmp_path / "theirs.ttl", "<urn:y:A> a owl:Class ; rdfs:seeAlso :Book .", "<urn:x:theirs> a owl:Ontology .\n"
    )
    (tmp_path / "catalog-v001.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="urn:x:theirs" uri="theirs.ttl"/></catalog>'
    )
    before = theirs.read_bytes()
    assert "theirs.ttl:3: this imported file uses :Book" in run("rename", ":Book", ":Text", "--project", tmp_path).out
    assert theirs.read_bytes() == before


@pytest.mark.parametrize(
    "file",
    [
        "gist/gistCore.ttl",
        "prov/prov-o.ttl",
        "sosa-ssn/ssn.ttl",
        "pco/pco-full.owl",
        "fibo-fnd/FND/Agreements/Contracts.rdf",
    ],
)
def test_there_and_back_gives_the_same_bytes(shared, tmp_path, file):
    original = shared / "data/ontologies" / file
    copy = shutil.copyfile(original, tmp_path / original.name)
    ontology = load_files(copy)
    term = max(ontology.terms, key=lambda iri: len(ontology.graph.pointing_to(iri)))
    assert run("rename", term, term + "2", copy).code == 0
    assert term not in read_file(copy).graph.iris
    assert run("rename", term + "2", term, copy).code == 0
    assert copy.read_bytes() == original.read_bytes()


@pytest.mark.parametrize(
    "command",
    [("rename", "o:heldBy", "o:keptBy"), ("deprecate", "o:Pot"), ("deprecate", "o:Jug", "--replaced-by", "o:Pot")],
)
def test_an_edit_of_a_term_known_only_by_its_use_can_be_released(tmp_path, command):
    maintainer = Maintainer(tmp_path / "o")
    maintainer.edit(
        ":holds a owl:ObjectProperty ; owl:inverseOf :heldBy . :Jug a owl:Class . :Pot rdfs:subClassOf :Jug ."
    )
    maintainer.released("1.0.0")
    assert maintainer.run(*command).code == 0
    ontology = load_files(maintainer.released("2.0.0") / "o.ttl")
    kinds = {ontology.term(EX + name[2:]).kind for name in command if name.startswith("o:")}
    assert kinds == {"object property" if command[0] == "rename" else "class"}
    assert not {EX + name[2:] for name in command} & ontology.implied.keys()


@pytest.mark.parametrize(("label", "is_asked"), [("Sheet music", True), ("Notated music", False)])
def test_a_label_that_spells_the_old_name_is_left_to_decide(tmp_path, label, is_asked):
    folder = write_project(tmp_path, f':SheetMusic a owl:Class ; rdfs:label "{label}"@en .')
    result = run("rename", "SheetMusic", "Score", "--project", folder)
    assert (result.code, f':Score still has the label "{label}"' in result.out) == (0, is_asked)
