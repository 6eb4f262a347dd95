"""Each kind of mapping, in the command and in SPARQL. A case is a record, its translation and its rest."""

import random

import pyoxigraph as ox
import pytest

from pinning import UP
from support import EX, run
from translating import OPENING, assert_update_agrees, small_profile, store_with, turtle, updates_of, written

SAME = object()
TAKE = "<https://records.example/s#take>"
SPLIT = f"r:s a :Tune ; :hasTake {TAKE} . {TAKE} a :Take ; :takeOf r:s ."
INWARD = {
    "equivalent": ('r:b a up:Document ; up:title "T"@fi .', 'r:b a :Book ; :title "T"@fi .', ""),
    "broader": ('r:b a up:Ensemble ; up:abstract "A" .', 'r:b a :Body ; :description "A" .', ""),
    "narrowed by the value": (
        "r:b a up:Document ; up:creator r:p , r:g . r:p a up:Person . r:g a up:Group .",
        "r:b a :Book ; :author r:p ; :issuer r:g . r:p a :Person . r:g a :Body .",
        "",
    ),
    "narrowed by the subject": ('r:b a up:Document ; up:date "1870" .', 'r:b a :Book ; :issued "1870" .', ""),
    "two narrower ones fit": ("r:b up:creator r:p .", "", SAME),
    "no narrower one fits": ('r:g a up:Group ; up:date "1870" .', "r:g a :Body .", 'r:g up:date "1870" .'),
    "an unmapped class singles out nothing": ('r:x a up:Robot ; up:date "1870" .', "", SAME),
    "the only narrower class": ("r:e a up:Event .", "r:e a :Fair .", ""),
    "two narrower classes": ("r:i a up:Image .", "", SAME),
    "another class excludes one": ("r:i a up:Image , up:Document .", "r:i a :Atlas , :Book .", ""),
    "close": ("r:b a up:Review ; up:about r:x .", "", SAME),
    "related": ("r:b up:seeAlso r:x .", "", SAME),
    "close and named": ('r:b up:gist "G" .', 'r:b :summary "G" .', ""),
    "named with none": ('r:b up:remark "R" .', "", SAME),
    "the first named needs a class": ('r:b up:language "fi" .', 'r:b :language "fi" .', ""),
    "parent": ('r:c a up:Choir ; up:subtitle "S" .', 'r:c a :Body ; :title "S" .', SAME),
    "unmapped": ("r:b up:price 5 ; up:misspelt 6 .", "", SAME),
    "deprecated target": ('r:b up:old "O" .', "", SAME),
    "other vocabularies": ('r:b a skos:Concept ; rdfs:label "L" ; :shelf "S" ; dct:x ( 1 [ dct:y 2 ] ) .', SAME, ""),
    "a mapped value": ("r:b up:format up:Hardback .", "r:b :binding :Bound .", ""),
    "domain": ("r:p a up:Person ; up:pages 5 .", "r:p a :Person .", "r:p up:pages 5 ."),
    "datatype": ('r:b up:pages 5 , "5" , 0 .', "r:b :pages 5 .", 'r:b up:pages "5" , 0 .'),
    "ill-formed": (
        'r:p a up:Person ; up:date "1834-10-10"^^xsd:date , "1834-13-10"^^xsd:date .',
        'r:p a :Person ; :born "1834-10-10"^^xsd:date .',
        'r:p up:date "1834-13-10"^^xsd:date .',
    ),
    "text and resources": ('r:b up:title r:t ; up:format "F" .', "", SAME),
    "disjoint classes": ("r:x a up:Document , up:Person .", "", SAME),
    "disjoint upstream": ('r:x a up:Robot ; up:nickname "N" .', "", SAME),
    "disjoint domains": (
        'r:x up:pages 5 ; up:nickname "N" ; up:title "T" .',
        'r:x :title "T" .',
        'r:x up:pages 5 ; up:nickname "N" .',
    ),
    "functional": (
        'r:p up:nickname "M" , "N" . r:q up:nickname "N" .',
        'r:q :nickname "N" .',
        'r:p up:nickname "M" , "N" .',
    ),
    "split": (
        'r:s a up:Song ; up:key "C" ; up:tempo "slow" ; up:title "T" ; up:language "fi" ; rdfs:label "L" .',
        f'{SPLIT} r:s :key "C" ; rdfs:label "L" . {TAKE} :tempo "slow" ; :title "T" ; :sungIn "fi" .',
        "",
    ),
    "split subclass": ("r:s a up:Hymn .", f"{SPLIT} r:s a :HymnTune . {TAKE} a :HymnTake .", ""),
    "split unmapped subclass": ("r:s a up:Lullaby .", SPLIT, SAME),
    "links to a resource described elsewhere": (
        "r:a up:quotes r:s . r:b up:plays r:s .",
        f"{SPLIT} r:a :quotes r:s . r:b :plays {TAKE} .",
        "",
    ),
    "split blank": (
        "r:b up:plays [ a up:Song ; up:price 5 ] .",
        "r:b :plays _:t . _:t a :Take ; :takeOf _:s . _:s a :Tune ; :hasTake _:t .",
        "[] up:price 5 .",
    ),
    "an IRI with a fragment": (
        "<urn:s#it> a up:Song .",
        "<urn:s#it> a :Tune ; :hasTake <urn:s#it-take> . <urn:s#it-take> a :Take ; :takeOf <urn:s#it> .",
        "",
    ),
    "the new IRI is taken": (f"r:s a up:Song . {TAKE} a up:Person .", f"{TAKE} a :Person .", "r:s a up:Song ."),
}
OUTWARD = {
    "equivalent": (
        'r:b a :Book ; :title "T" ; :binding :Bound .',
        'r:b a up:Document ; up:title "T" ; up:format up:Hardback .',
        "",
    ),
    "broader": ("r:b a :Fair ; :author r:p .", "r:b a up:Event ; up:creator r:p .", ""),
    "narrower": ('r:b :description "D" .', 'r:b up:abstract "D" .', ""),
    "named for the way there": ('r:b :summary "G" .', 'r:b up:gist "G" .', ""),
    "close and unmapped": ('r:b :topic r:x ; :shelf "S" .', "", SAME),
    "parent": ('r:b :shortTitle "S" .', 'r:b up:title "S" .', SAME),
    "upstream's domain": ('r:p a :Person ; :key "C" .', "r:p a up:Person .", 'r:p :key "C" .'),
    "join": (
        f'{SPLIT} {TAKE} :tempo "slow" ; :shelf "S" . r:b :plays {TAKE} .',
        'r:s a up:Song ; up:tempo "slow" . r:b up:plays r:s .',
        'r:s :shelf "S" .',
    ),
    "join blanks": (
        '_:t a :Take ; :takeOf _:s ; :title "T" . _:s a :Tune ; :hasTake _:t .',
        '[] a up:Song ; up:title "T" .',
        "",
    ),
    "a part with its own IRI stays": (
        "r:s a :Tune . r:t a :Take ; :takeOf r:s .",
        "r:s a up:Song . r:t a up:Song .",
        "r:t :takeOf r:s .",
    ),
}
CASES = {
    f"to {to}: {name}": (to, *case) for to, cases in (("ex", INWARD), ("Up", OUTWARD)) for name, case in cases.items()
}


@pytest.fixture(scope="module")
def updates(profile):
    return updates_of(profile)


@pytest.mark.parametrize(("to", "record", "output", "rest"), CASES.values(), ids=CASES)
def test_a_case(translate, updates, to, record, output, rest):
    *texts, report = translate(record, to)
    assert [turtle(text) for text in texts] == [turtle(record if each is SAME else each) for each in (output, rest)]
    assert sum(each["count"] for each in report["left"]) == len(turtle(texts[1]))
    assert report["statements"] + report["passed"] == len(turtle(record))
    assert_update_agrees(store_with(OPENING + record), updates[f"translate-to-{to}.ru"], *texts)


def test_the_report_ranks_what_is_left_and_counts_what_is_inexact(translate):
    record = 'r:b a up:Document ; up:abstract "A" ; up:date "1" ; up:gist "G" ; up:subtitle "S" ;\nup:price 1 , 2 .'
    *_, report = translate(record)
    counts = {"statements": 7, "translated": 4, "broadened": 1, "narrowed": 1, "approximated": 1, "to_parent": 1}
    assert {key: report[key] for key in counts} == counts
    assert [(each["term"], each["count"], each["reason"]) for each in report["left"]] == [
        (UP + "price", 2, "it has no mapping to ex"),
        (UP + "subtitle", 1, "it has no mapping, but stands under up:title"),
    ]
    first = report["left"][0]
    assert (first["file"][-5:], first["line"], first["example"]) == (
        "x.ttl",
        4,
        '<https://records.example/b> up:price "1"',
    )


def test_a_misspelt_term_is_told_from_an_unmapped_one(translate):
    *_, report = translate('r:b up:titel "T" .')
    assert report["left"][0]["reason"] == "Up 2 has no property up:titel; did you mean up:title?"


def test_the_mappings_alone_will_do(translate, tmp_path):
    project = small_profile(tmp_path / "plain", table="")
    output, rest, _ = translate('r:b up:remark "R" ; up:gist "G" . r:s a up:Song .', project=project)
    assert (turtle(output), turtle(rest)) == (turtle('r:b :note "R" .'), turtle('r:b up:gist "G" . r:s a up:Song .'))


def test_a_term_that_the_profile_uses_as_it_is_passes_through(translate, tmp_path):
    project = small_profile(tmp_path / "borrowing", more="up:price a owl:DatatypeProperty .")
    output, rest, _ = translate("r:b up:price 5 .", project=project)
    assert (turtle(output), rest) == (turtle("r:b up:price 5 ."), "")


def test_a_vocabulary_that_is_not_pinned_gives_only_its_equivalents(translate, tmp_path):
    more = ":title owl:equivalentProperty dct:title . :shelf rdfs:subPropertyOf dct:identifier ."
    project = small_profile(tmp_path / "unpinned", more=more)
    record = 'r:b dct:title "T" ; dct:identifier "I" .'
    output, rest, _ = translate(record, project=project)
    assert (turtle(output), rest) == (turtle('r:b :title "T" ; dct:identifier "I" .'), "")
    assert_update_agrees(store_with(OPENING + record), updates_of(project)["translate-to-ex.ru"], output, rest)


def test_a_class_splits_into_a_chain_of_three_and_joins_again(translate, tmp_path):
    table = '[[translate.split]]\nclass = "up:Review"\nkeeps = "ex:Tune"\npart = [\n'
    table += '{ class = "ex:Take", iri = "{iri}/take", link = "ex:hasTake" },\n'
    table += '{ class = "ex:Book", iri = "{iri}/score", link = "ex:notates" }]'
    more = ":notates a owl:ObjectProperty ; rdfs:domain :Book ; rdfs:range :Take ."
    project = small_profile(tmp_path / "three", table, more)
    record = '<urn:s> a up:Review ; up:pages 5 . [] a up:Review ; up:tempo "slow" .'
    output, rest, _ = translate(record, project=project)
    assert ("urn:s/score", EX + "notates", "urn:s/take") in turtle(output)
    assert_update_agrees(store_with(OPENING + record), updates_of(project)["translate-to-ex.ru"], output, rest)
    *back, _ = translate(output, "Up", project)
    assert turtle("".join(back)) == turtle(record)
    assert_update_agrees(store_with(output), updates_of(project)["translate-to-Up.ru"], *back)


def test_an_own_class_splits_on_the_way_out(translate, tmp_path):
    table = '[[translate.split]]\nclass = "ex:Book"\nkeeps = "up:Document"\n'
    table += 'part = [{ class = "up:Song", iri = "{iri}-song", link = "up:quotes" }]'
    project = small_profile(tmp_path / "outward", table, ":mode a rdf:Property ; skos:exactMatch up:key .")
    record = 'r:b a :Book ; :title "T" ; :mode "C" .'
    output, rest, _ = translate(record, "Up", project)
    expected = 'r:b a up:Document ; up:title "T" ; up:quotes r:b-song . r:b-song a up:Song ; up:key "C" .'
    assert (turtle(output), rest) == (turtle(expected), "")
    assert_update_agrees(store_with(OPENING + record), updates_of(project)["translate-to-Up.ru"], output, rest)
    assert turtle(translate(output, project=project)[0]) == turtle(record)


def random_record(chance):
    classes = [
        "Document",
        "Agent",
        "Person",
        "Group",
        "Choir",
        "Robot",
        "Image",
        "Event",
        "Review",
        "Song",
        "Hymn",
        "Lullaby",
        "Ensemble",
    ]
    texts = ["title", "subtitle", "abstract", "date", "pages", "nickname", "key", "tempo", "language", "gist", "price"]
    links = ["creator", "about", "format", "quotes", "plays"]
    nodes = ["r:a", "r:b", "r:c", "<urn:d#d>", "_:e", "_:f"]
    values = ['"x"', "5", "0", '"2024-09-16"^^xsd:date']
    makers = [
        lambda: f"a up:{chance.choice(classes)}",
        lambda: f"up:{chance.choice(texts)} {chance.choice(values)}",
        lambda: f"up:{chance.choice(links)} {chance.choice(nodes)}",
        lambda: chance.choice(["a :Take", "a :Person", "a skos:Concept", f"dct:relation {chance.choice(nodes)}"]),
    ]
    lines = (f"{chance.choice(nodes)} {chance.choices(makers, [3, 4, 4, 1])[0]()} .\n" for _ in range(14))
    return list(lines)


def test_random_records_agree_with_sparql_both_ways_in_any_order_and_gain_no_error(profile, updates, tmp_path):
    chance = random.Random(15)
    records = [random_record(chance) for _ in range(60)]
    for folder in ("records", "shuffled"):
        (tmp_path / folder).mkdir()
        for number, lines in enumerate(records):
            chance.shuffle(lines)
            (tmp_path / folder / f"{number}.ttl").write_text(OPENING + "".join(lines), encoding="utf-8")
    for source, to, out in (("records", "ex", "there"), ("shuffled", "ex", "again"), ("there", "Up", "back")):
        assert run("translate", tmp_path / source, "--project", profile, "--to", to, "--out", tmp_path / out).code == 0
    for number, lines in enumerate(records):
        there, again, back = (written(tmp_path / each / str(number)) for each in ("there", "again", "back"))
        assert there == again
        assert_update_agrees(store_with(OPENING + "".join(lines)), updates["translate-to-ex.ru"], *there)
        assert_update_agrees(store_with("".join(there), ox.RdfFormat.TURTLE), updates["translate-to-Up.ru"], *back)
    # A record's own classes of the profile may clash by themselves.
    clean = [tmp_path / f"there/{n}.ttl" for n, lines in enumerate(records) if "a :" not in "".join(lines)]
    assert len(clean) > 20
    assert run("validate", *clean, "--project", profile).code == 0
