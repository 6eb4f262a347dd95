import pytest

from ontopress.formats.graph.blank_nodes import same_graph
from ontopress.formats.graph.names import OBO, RDFS
from ontopress.formats.reading import read_file
from ontopress.model.habits import OBSOLETE_PARENTS
from releasing import Maintainer, values
from support import EX, run, snapshot, write_ontology, write_project

NEW = ":New a owl:Class .\n"
OLD = ':Old a owl:Class ; rdfs:label "old"@en ; skos:definition "A thing."@en ; '
OLD += "rdfs:subClassOf :New ; skos:closeMatch dct:Text ."
RETYPED = ':Gone a owl:DeprecatedClass ; owl:deprecated true ; skos:definition "Deprecated: it was."@en .\n'
SUPERSEDED = "@prefix s: <https://schema.org/> . :Gone a owl:Class ; rdfs:subClassOf :New ; s:supersededBy :New .\n"


def deprecated(folder, before, after, *arguments):
    write_project(folder, before)
    result = run("deprecate", *arguments, "--project", folder)
    assert result.code == 0, result.err
    found = folder / "modules/o.ttl"
    assert same_graph(read_file(found).graph, read_file(write_ontology(folder / "after.ttl", after)).graph), (
        found.read_text()
    )
    return result.out


@pytest.mark.parametrize(
    ("habit", "after"),
    [
        ("", f"{OLD} :Old owl:deprecated true ; dct:isReplacedBy :New ."),
        (SUPERSEDED, f"{OLD} :Old s:supersededBy :New ."),
        (
            f":Gone a owl:Class ; rdfs:subClassOf <{OBSOLETE_PARENTS[0]}> ; skos:closeMatch dct:Text .\n",
            OLD.replace(":New", f"<{OBSOLETE_PARENTS[0]}>") + ":Old owl:deprecated true ; dct:isReplacedBy :New .",
        ),
        (
            RETYPED,
            ':Old a owl:DeprecatedClass ; rdfs:label "old"@en ; skos:definition "Deprecated: A thing."@en ; '
            "owl:deprecated true ; dct:isReplacedBy :New .",
        ),
    ],
)
def test_the_projects_own_habit(tmp_path, habit, after):
    deprecated(tmp_path, NEW + habit + OLD, NEW + habit + after, ":Old", "--replaced-by", ":New")


def test_obo(tmp_path):
    rest = f"@prefix o: <{OBO.iri}> . o:X_2 a owl:Class . o:X_3 a owl:Class .\n"
    annotated = "[] a owl:Axiom ; owl:annotatedSource o:X_1 ; owl:annotatedProperty {} ; "
    annotated += 'owl:annotatedTarget {} ; rdfs:comment "why" .\n'
    part = "[ a owl:Restriction ; owl:onProperty o:BFO_0000050 ; owl:someValuesFrom o:X_3 ]"
    deprecated(
        tmp_path,
        f'{rest}o:X_1 a owl:Class ; rdfs:label "cell" ; o:IAO_0000115 "A cell." ; rdfs:subClassOf o:X_3, {part} .\n'
        + annotated.format("o:IAO_0000115", '"A cell."')
        + annotated.format("rdfs:subClassOf", part),
        f'{rest}o:X_1 a owl:Class ; rdfs:label "obsolete cell" ; o:IAO_0000115 "OBSOLETE. A cell." ; '
        "owl:deprecated true ; o:IAO_0100001 o:X_2 .\n" + annotated.format("o:IAO_0000115", '"OBSOLETE. A cell."'),
        *("X:1", "--replaced-by", "X:2"),
    )


USES = """:Old a owl:Class . :New a owl:Class ; rdfs:subClassOf :Old .
:A a owl:Class ; owl:disjointWith :Old .
:p a owl:ObjectProperty ; rdfs:range [ owl:unionOf ( :Old :New ) ] .
:B a owl:Class ; rdfs:subClassOf {0}, [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom {0} ] .
:b a {0} .
"""


def test_uses_follow_the_replacement_or_are_listed(tmp_path):
    after = USES.format(":New") + ":Old owl:deprecated true ; dct:isReplacedBy :New ."
    out = deprecated(tmp_path, USES.format(":Old"), after, ":Old", "--replaced-by", ":New")
    assert [line.partition("o.ttl:")[2] for line in out.partition("decide:\n")[2].splitlines()[:-2]] == [
        "3: :New rdfs:subClassOf :Old, and :New would refer to itself",
        "4: :A owl:disjointWith :Old, and it may not hold of :New",
        "5: :p is defined with :Old, and :New is in the list already",
    ]
    assert "Nothing to change" in run("deprecate", ":Old", "--replaced-by", ":New", "--project", tmp_path).out


def test_without_a_replacement_every_use_is_listed(tmp_path):
    out = deprecated(tmp_path, USES.format(":Old"), USES.format(":Old") + ":Old owl:deprecated true .", ":Old")
    assert out.count("there is no replacement") == 6


@pytest.mark.parametrize(
    ("replacement", "message"),
    [(":Old", "cannot replace itself"), (":Gone", "deprecated itself"), (":Neu", "has no term")],
)
def test_refusals(tmp_path, replacement, message):
    before = snapshot(write_project(tmp_path, NEW + RETYPED + OLD))
    result = run("deprecate", ":Old", "--replaced-by", replacement, "--project", tmp_path)
    assert (result.code, snapshot(tmp_path)) == (2, before)
    assert message in result.err


ANIMALS = (
    ":Animal a owl:Class . :Pet a owl:Class ; rdfs:subClassOf :Animal{} . :Dog a owl:Class ; rdfs:subClassOf {} .\n"
)
OWNED = ", [ a owl:Restriction ; owl:onProperty :owner ; owl:someValuesFrom owl:Thing ]"


@pytest.mark.parametrize(
    ("more", "replacement", "parents"),
    [
        ("", None, ":Animal"),
        (":Tame a owl:Class .", ":Tame", ":Tame, :Animal"),
        (":Tame a owl:Class ; rdfs:subClassOf :Animal .", ":Tame", ":Tame"),
        (":Canine a owl:Class ; rdfs:subClassOf :Animal . :Dog rdfs:subClassOf :Canine .", None, ":Canine"),
        ("", ":Dog", ":Animal"),
    ],
)
def test_children_stay_under_the_old_parents(tmp_path, more, replacement, parents):
    marks = ":Pet owl:deprecated true" + (f" ; dct:isReplacedBy {replacement} ." if replacement else " .")
    arguments = ("--replaced-by", replacement) if replacement else ()
    out = deprecated(
        tmp_path, ANIMALS.format("", ":Pet") + more, ANIMALS.format("", parents) + more + marks, ":Pet", *arguments
    )
    assert "decide" not in out
    assert "`ontopress fix deprecated-with-axioms` removes them" in out


def test_a_child_takes_over_what_it_inherited(tmp_path):
    properties = ":a a owl:ObjectProperty . :b a owl:ObjectProperty ; rdfs:subPropertyOf :a ; rdfs:domain :Dog . "
    properties += ":c a owl:ObjectProperty ; rdfs:subPropertyOf "
    defined = f"{OWNED} ; owl:equivalentClass [ owl:intersectionOf ( :Animal {OWNED[1:]} ) ]"
    before, after = ANIMALS.format(defined, ":Pet"), ANIMALS.format(defined, ":Animal" + OWNED)
    deprecated(tmp_path, before, after + ":Pet owl:deprecated true .", ":Pet")
    deprecated(tmp_path, properties + ":b .", properties + ":a ; rdfs:domain :Dog . :b owl:deprecated true .", ":b")


def test_the_dog_is_still_an_animal_in_the_next_minor_release(tmp_path):
    maintainer = Maintainer(tmp_path / "o")
    maintainer.edit(RETYPED + ANIMALS.format("", ":Pet"))
    maintainer.released("1.0.0")
    assert maintainer.run("deprecate", "o:Pet").code == 0
    released = maintainer.released("1.1.0") / "o.ttl"
    assert values(released, EX + "Dog", RDFS.subClassOf) == [EX + "Animal"]
    assert values(released, EX + "Pet", RDFS.subClassOf) == []


def test_a_numbered_term_is_named_by_its_label_and_reported_with_it(tmp_path):
    body = """:T_001 a owl:Class ; rdfs:label "potluck"@en . :T_002 a owl:Class ; rdfs:label "dinner party"@en ."""
    write_project(tmp_path, body)
    for old, new in (("potluck", "dinner party"), ("'potluck'", "'dinner party'")):
        result = run("deprecate", old, "--replaced-by", new, "--project", tmp_path, "--dry-run")
        assert ':T_001 ("potluck") is deprecated, and replaced by :T_002 ("dinner party").' in result.err
    assert "edit its label" in run("rename", "potluck", "shared meal", "--project", tmp_path).err
