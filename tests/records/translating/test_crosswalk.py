"""Each kind of crosswalk row, in the command and in SPARQL. A case is a record, its translation and its rest."""

import csv
import random

import pytest

from crosswalking import FAR, HEADER, ROWS, theatre
from pinning import UP
from sheet_samples import workbook
from support import run
from translating import OPENING, assert_update_agrees, store_with, turtle, updates_of, written

SAME = object()
YEAR = '"1864"^^xsd:gYear'
WRITER = "a :Credit ; :role :Writer ; :agent"
# These come back as they were.
BOTH_WAYS = {
    "a row of an element table": ('up:title "T"@fi', ':title [ a :Title ; :text "T"@fi ]'),
    "the element row that is marked": ("up:acts 5", ":acts 5"),
    "each value has its own node": (
        'up:remark "A" , "B"',
        ':note [ a :Note ; rdfs:label "A" ] , [ a :Note ; rdfs:label "B" ]',
    ),
    "a fixed text": ('up:otherTitle "O"', ':title [ a :Title ; :text "O" ; :kind "other"@en ]'),
    "a shared node": (
        f'up:place "Turku" , "Åbo" ; up:year {YEAR} ; up:company "C" , r:c',
        f':premiere [ a :Premiere ; :town "Turku" , "Åbo" ; :year {YEAR} ; '
        ':agent r:c , [ a :Agent ; rdfs:label "C" ] ]',
    ),
    "a link": ("up:author r:k", f":credit [ {WRITER} r:k ]"),
    "a text as a label": ('up:author "Kivi"', f':credit [ {WRITER} [ a :Agent ; rdfs:label "Kivi" ] ]'),
    "a blank resource": ("up:author [ a up:Person ]", f":credit [ {WRITER} [ a :Person ] ]"),
    "no role": ("up:agent r:k", ":credit [ a :Credit ; :agent r:k ]"),
    "the property as the role": ("up:adapter r:k", ":credit [ a :Credit ; :role up:adapter ; :agent r:k ]"),
    "told apart by class": (
        'up:setting "S" ; up:venue r:v',
        ':place [ a :Scene ; rdfs:label "S" ] , r:v . r:v a :Theatre',
    ),
}
INWARD = {
    "the nearest parent": ("up:coauthor r:k", f":credit [ {WRITER} r:k ]", ""),
    "a second property of the row": ("up:former r:k", f":credit [ {WRITER} r:k ]", ""),
    "an alias": ("up:writtenBy r:k", f":credit [ {WRITER} r:k ]", ""),
    "a variant": (f'<{UP}text/title> "T" ; up:title "T"', ':title [ a :Title ; :text "T" ]', ""),
    "a variant is left as it was": (f'<{UP}text/born> "B"', "", SAME),
    "left by a row, with what is under it": ("up:prompter r:k ; up:understudy r:k", "", SAME),
    "the wrong kind of value": ('up:title r:t ; up:year "long ago"', "", SAME),
    "a value of the wrong class": ("up:author r:p", "", SAME),
    "a narrower class": ('up:score "S"', 'a :Musical ; :score "S"', ""),
    "no class for a value that another property has": (
        "up:venue r:v ; up:author r:v",
        f":place r:v ; :credit [ {WRITER} r:v ]",
        "",
    ),
    "a stand-in": (
        'up:id r:n . r:n a up:Name ; up:string "N"',
        ':code r:n . r:n a :Code ; rdf:value "N"',
        "",
    ),
    "a stand-in that says more": (
        'up:id r:n . r:n up:string "N" ; up:scheme "S"',
        ':code r:n . r:n a :Code ; rdf:value "N" ; rdfs:label "N" ; :source "S"',
        "",
    ),
    "a stand-in at a shared node": (
        'up:place [ a up:Name ; up:string "N" ]',
        ':premiere [ a :Premiere ; :town "N" ]',
        "",
    ),
    "a stand-in of what is left": ('up:born r:n . r:n a up:Name ; up:string "N"', "", SAME),
    "a stand-in of another record": ('up:acts 1 . r:n a up:Name ; up:string "N"', ':acts 1 . r:n rdfs:label "N"', ""),
}
OUTWARD = {
    "the most specific row": (
        f":credit [ {WRITER} r:k ] , [ a :Credit ; :agent r:k ]",
        "up:author r:k ; up:agent r:k",
        "",
    ),
    "two roles": (f":credit [ :role up:adapter ; {WRITER} r:k ]", "up:author r:k ; up:adapter r:k", ""),
    "a node that says more": (
        ":credit [ a :Credit ; :role r:dancer ; dct:x 1 ; :agent r:k ]",
        "up:agent r:k",
        ":credit [ a :Credit ; :role r:dancer ; dct:x 1 ]",
    ),
    "no class where the range implies it": (':title [ :text "T" ]', 'up:title "T"', ""),
    "no class where it tells rows apart": (":place r:v", "", SAME),
}
CASES = {f"to ex: {name}": ("ex", *case, "") for name, case in BOTH_WAYS.items()}
CASES |= {f"to Up: {name}": ("Up", *case[::-1], "") for name, case in BOTH_WAYS.items()}
CASES |= {
    f"to {to}: {name}": (to, *case) for to, all_ in (("ex", INWARD), ("Up", OUTWARD)) for name, case in all_.items()
}


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    return theatre(tmp_path_factory.mktemp("theatre"))


@pytest.fixture(scope="module")
def updates(profile):
    return updates_of(profile)


@pytest.mark.parametrize(("to", "said", "output", "rest"), CASES.values(), ids=CASES)
def test_a_case(translate, updates, to, said, output, rest):
    before, after = ("up:Play", ":Play") if to == "ex" else (":Play", "up:Play")
    record, rest = f"r:p a {before} ; {said} .", said if rest is SAME else rest
    *texts, report = translate(record, to)
    assert turtle(texts[0]) == turtle(f"r:p a {after} ; {output} .")
    assert turtle(texts[1]) == turtle(f"r:p {rest} ." if rest else "")
    assert sum(each["count"] for each in report["left"]) == len(turtle(texts[1]))
    assert report["statements"] + report["passed"] == len(turtle(record))
    assert_update_agrees(store_with(OPENING + record), updates[f"translate-to-{to}.ru"], *texts)


def test_the_report_counts_a_parents_row_as_broadened_and_says_why_a_row_did_not_fit(translate):
    *_, report = translate(
        'r:p a up:Play ; up:warning "W" ; up:title r:t ; up:prompter "P" . r:k a up:Person ; up:acts 1 .'
    )
    assert (report["broadened"], report["to_parent"], report["inexact"][0]["term"]) == (1, 0, UP + "warning")
    assert {each["term"].removeprefix(UP): each["reason"] for each in report["left"]} == {
        "acts": "ex:acts belongs on ex:Play, but the subject is ex:Person",
        "prompter": "the crosswalk leaves it untranslated",
        "title": "ex:title > ex:text takes text, but the value is a resource",
    }


def test_a_workbook_with_a_title_a_heading_and_its_own_prefixes_is_read_like_csv(translate, tmp_path):
    project = theatre(tmp_path / "p")
    (project / "crosswalks/plays.csv").unlink()
    header, *rows = csv.reader((HEADER + ROWS.replace("ex:Writer", "cast:Writer").replace('""', "”")).splitlines())
    rows = [["Plays, both ways"], [], [*map(str.title, header), "Note"], ["", "", "", "", "", "Titles"], *rows]
    prefixes = [["prefix", "namespace"], ["cast", "urn:cast:"]]
    workbook(Rows=rows, Prefixes=prefixes).save(project / "crosswalks/plays.xlsx")
    output, _, _ = translate('r:p up:author r:k ; up:otherTitle "O" .', project=project)
    expected = ":credit [ a :Credit ; :role <urn:cast:Writer> ; :agent r:k ] ;"
    expected += ':title [ a :Title ; :text "O" ; :kind "other"@en ]'
    assert turtle(output) == turtle(f"r:p {expected} .")


def test_any_fixed_text_stays_text_in_the_update(translate, tmp_path):
    project = theatre(
        tmp_path / "p", r'up:remark,ex:Play > ex:title > ex:Title > ex:text,,"ex:kind = ""$x } \u0022 \""",'
    )
    texts = translate('r:p up:remark "R" .', project=project)[:2]
    assert turtle(texts[0]) == turtle(r'r:p :title [ a :Title ; :text "R" ; :kind "$x } \\u0022 \\" ] .')
    assert_update_agrees(store_with(OPENING + 'r:p up:remark "R" .'), updates_of(project)["translate-to-ex.ru"], *texts)


@pytest.fixture
def between(profile, tmp_path):
    def between(record, source, to):
        (tmp_path / "x.ttl").write_text(f"{OPENING}@prefix far: <{FAR}> . {record}", encoding="utf-8")
        options = ["--from", source, "--to", to, "--out", tmp_path / "out", "--format", "json"]
        return run("translate", tmp_path / "x.ttl", "--project", profile, *options), *written(tmp_path / "out/x")

    return between


def test_one_vocabulary_becomes_another_and_the_rest_is_in_the_records_own_terms(between):
    left = 'up:remark "R" ; up:born "B" ; up:place "P" ; up:year "1864"^^xsd:gYear'
    result, output, rest = between(f'r:p a up:Play ; up:title "T" ; up:coauthor "K" ; dct:x 1 ; {left} .', "Up", "Far")
    assert turtle(output) == turtle(f'r:p a <{FAR}Show> ; <{FAR}name> "T" ; <{FAR}playwright> "K" ; dct:x 1 .')
    assert turtle(rest) == turtle(f"r:p {left} .")
    assert [result.json[key] for key in ("to", "statements", "translated", "broadened", "passed")] == [
        "Far",
        7,
        3,
        1,
        1,
    ]
    reasons = {each["term"].removeprefix(UP): each["reason"] for each in result.json["left"]}
    assert (reasons["born"], reasons["remark"]) == ("it has no mapping to ex", "as ex:note, it has no mapping to Far")


def test_the_other_way_and_a_blank_node_goes_where_its_link_goes(between):
    _, output, rest = between('r:p a far:Show ; far:playwright r:k ; far:cast [ rdfs:label "C" ] .', "far", "up")
    assert (turtle(output), turtle(rest)) == (
        turtle("r:p a up:Play ; up:author r:k ."),
        turtle(f'r:p <{FAR}cast> [ rdfs:label "C" ] .'),
    )


def test_from_leaves_the_other_vocabularies_alone(between):
    _, output, rest = between('r:p a up:Play ; far:name "N" .', "Up", "ex")
    assert (turtle(output), rest) == (turtle(f'r:p a :Play ; <{FAR}name> "N" .'), "")


@pytest.mark.parametrize(("source", "words"), [("Up", "are in Up already"), ("MARC", "give --from ex, Far or Up")])
def test_from_must_name_another_vocabulary(between, source, words):
    result, *_ = between("r:p a up:Play .", source, "Up")
    assert (result.code, words in result.err) == (2, True)


def random_record(chance, classes, properties, others):
    nodes = ["r:a", "r:b", "_:c", "_:d", "_:e", "_:f"]
    values = [*nodes, *nodes, '"x"', '"y"', '"other"@en', YEAR, *others]
    lines = [f"{node} a {chance.choice(classes)} .\n" for node in chance.choices(nodes, k=5)]
    return lines + [
        f"{chance.choice(nodes)} {chance.choice(properties)} {chance.choice(values)} .\n" for _ in range(16)
    ]


FLAT = "title otherTitle place year company agent coauthor adapter writtenBy warning venue setting id score scheme"
NESTED = (
    ":title :text :kind :premiere :town :year :agent :agent :credit :credit :role :note :place rdfs:label rdfs:label"
)
RANDOM = {
    "ex": (
        ["up:Play", "up:Play", "up:Person", "up:Name"],
        [f"up:{each}" for each in [*FLAT.split(), *["string"] * 3]],
        [],
    ),
    "Up": ([":Play", ":Play", ":Person", ":Credit", ":Title", ":Theatre"], NESTED.split(), [":Writer", "up:adapter"]),
}


@pytest.mark.parametrize("to", RANDOM)
def test_random_records_agree_with_sparql_in_any_order_and_lose_no_text(profile, updates, tmp_path, to):
    chance = random.Random(23)
    records = [random_record(chance, *RANDOM[to]) for _ in range(60)]
    for folder in ("records", "shuffled"):
        (tmp_path / folder).mkdir()
        for number, lines in enumerate(records):
            chance.shuffle(lines)
            (tmp_path / folder / f"{number}.ttl").write_text(OPENING + "".join(lines), encoding="utf-8")
        out = tmp_path / f"{folder}-out"
        assert run("translate", tmp_path / folder, "--project", profile, "--to", to, "--out", out).code == 0
    for number, lines in enumerate(records):
        texts = written(tmp_path / "records-out" / str(number))
        assert texts == written(tmp_path / "shuffled-out" / str(number))
        assert_update_agrees(store_with(OPENING + "".join(lines)), updates[f"translate-to-{to}.ru"], *texts)
        assert all(text in "".join(texts) for text in ('"x"', '"y"', '"1864"') if text in "".join(lines))
    outputs = [tmp_path / f"records-out/{number}.ttl" for number in range(len(records))]
    assert run("validate", *outputs, "--project", profile).code == 0
