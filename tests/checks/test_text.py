import pytest

from single_rule import findings, messages
from support import EX

BILINGUAL = '[ontology]\nlanguages = ["en", "fi"]'


def classes(*labels):
    return "\n".join(f":{name} a owl:Class ; rdfs:label {each} ." for name, each in zip("ABC", labels, strict=False))


FAULTS = [
    ("missing-label", ":A a owl:Class .", ":A has no label |"),
    ("missing-label", classes('" "@en'), ":A has no label |"),
    ("missing-label", classes('"a"@en , "x"@fi', '"b"@en'), ":B has no label in fi"),
    ("multiple-labels", classes('"a"@en , "b"@EN , "c"@fi'), '2 labels in en: "a" and "b"'),
    ("multiple-labels", ':A a owl:Class ; skos:prefLabel "a" , "b" .', "2 labels without a language"),
    ("duplicate-label", classes('"Map"@en', '"map "@en'), ':A and :B have the same label "Map"@en'),
    ("duplicate-label", classes('"\u00e4"@fi', '"a\u0308"@fi'), ":A and :B"),
    (
        "duplicate-label",
        ':p a owl:ObjectProperty ; rdfs:label "x" . :q a owl:DatatypeProperty ; rdfs:label "x" .',
        ":q",
    ),
    ("text-whitespace", classes('"Map "@en'), "ends with white space"),
    ("text-whitespace", classes('"\u00a0Map"@en'), r'begins with white space: "\xa0Map"'),
    ("text-whitespace", classes('"A  map"@en'), "two spaces"),
    ("text-whitespace", classes(r'"A\nmap"@en'), "a line break"),
    ("text-whitespace", classes('"A\u200bmap"@en'), "U+200B"),
    ("text-whitespace", ':A a owl:Class ; skos:definition "" .', "is empty"),
    ("text-whitespace", f'<{EX}> dct:title " Maps" . :A a owl:Class .', "of the header"),
    ("missing-definition", classes('"Map"@en'), "note: :A has no definition"),
    ("naming-case", ":work a owl:Class .", "name it Work"),
    ("naming-case", ":HasPart a owl:ObjectProperty .", "name it hasPart"),
]

SOUND = [
    ("missing-label", ':A a owl:Class ; skos:prefLabel "a"@en-GB . skos:Concept a owl:Class .'),
    ("missing-label", ":A a owl:Class ; owl:deprecated true ."),
    ("missing-label", classes('"a"@en , "x"@fi', '"b"@en', '"c"@en')),
    ("missing-label", ':unit a dct:Agent ; <http://xmlns.com/foaf/0.1/name> "Map unit" .'),
    ("multiple-labels", classes('"Colour"@en-GB , "Color"@en-US , "Väri"@fi ; skos:prefLabel "Hue"@en-GB')),
    ("duplicate-label", classes('"Gift"@en', '"Gift"@sv')),
    ("duplicate-label", classes('"Map"@en', '"Map"@en ; owl:deprecated true', '"Map"@en ; owl:equivalentClass :A')),
    ("duplicate-label", classes('"Title"@en') + ' :title a owl:ObjectProperty ; rdfs:label "title"@en .'),
    ("duplicate-label", ':a a :Size ; rdfs:label "other" . :b a :Colour ; rdfs:label "other" .'),
    ("text-whitespace", ':A a owl:Class ; skos:definition """\n  One.  Two.\n  """ ; rdfs:label "a\u200cb" .'),
    ("text-whitespace", ':separator a owl:DatatypeProperty . :a a :A ; :separator " " .'),
    ("missing-definition", ':A a owl:Class ; rdfs:comment "x"@fi . :a a :A . :B a owl:DeprecatedClass .'),
    ("naming-case", ":P10061 a owl:ObjectProperty . :c1 a owl:Class . :Work a owl:Class . :Finland a :Work ."),
]


@pytest.mark.parametrize(("rule", "body", "said"), FAULTS)
def test_a_fault_is_found(tmp_path, rule, body, said):
    assert said in messages(rule, tmp_path, body)


@pytest.mark.parametrize(("rule", "body"), SOUND)
def test_a_near_miss_passes(tmp_path, rule, body):
    assert messages(rule, tmp_path, body) == ""


def test_the_projects_languages_are_all_required(tmp_path):
    body = classes('"a"@en', '"b" , "x"@fi', '"ISBN"@zxx')
    assert [each.message for each in findings("missing-label", tmp_path, body, BILINGUAL)] == [":A has no label in fi"]


def test_terms_that_share_labels_in_two_languages_are_one_finding(tmp_path):
    [finding] = findings("duplicate-label", tmp_path, classes(*['"a"@en , "b"@fi'] * 3))
    assert (finding.term, finding.related) == (EX + "A", (EX + "B", EX + "C"))


def test_rival_labels_are_each_given_with_their_line(tmp_path):
    body = ':A a owl:Class ; rdfs:label "Z"@en ;\n rdfs:label "Y"@en .\n:B a owl:Class ;\n rdfs:label "z"@en .'
    [several] = findings("multiple-labels", tmp_path, body)
    assert (several.place.line, [each.place.line for each in several.details]) == (4, [3, 4])
    [shared] = findings("duplicate-label", tmp_path, body)
    assert (shared.place.line, [each.place.line for each in shared.details]) == (3, [6])
