import random
import re

import pytest

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.turtle import tidy as tidy_module
from ontopress.formats.turtle.reader import read_turtle
from ontopress.formats.turtle.tidy import tidy
from sheet_samples import triples

HERE = Place("t.ttl")
P = "@prefix : <https://example.org/o/> .\n\n"

CASES = {
    "comments follow their term and statement": (
        P + "# on b\n:b :q 'x' ; # beside q\n  # above p\n  :p :c, :a . # beside a\n# :b :old 1 .\n\n:a a :C .\n",
        P + ":a a :C .\n\n# on b\n:b\n    :p :a ; # beside a\n    # above p\n    :p :c ;\n"
        '    :q "x" . # beside q\n# :b :old 1 .\n',
    ),
    "terms stay under their headings": (
        P + "## Z\n\n:z a :C . :y a :C .\n\n\n## A\n\n:a a :C .\n\n# end",
        P + "## Z\n\n:y a :C .\n\n:z a :C .\n\n## A\n\n:a a :C .\n\n# end\n",
    ),
    "comments stay inside brackets": (
        P + ":a :p [ :q ( :y # why y\n :x ) # why q\n ] .",
        P + ":a\n    :p [\n        :q (\n            :y # why y\n            :x\n        ) # why q\n    ] .\n",
    ),
    "a hash in a string or an IRI is no comment": (
        P + ':a :p """x\r\n# y""", <http://a.example/#b>, :c\\#d .',
        P + ':a\n    :p <http://a.example/#b> ;\n    :p <https://example.org/o/c#d> ;\n    :p """x\\r\n# y""" .\n',
    ),
    "unused prefixes and the opening comment stay": (
        "# Title\r\nPREFIX z: <urn:z:> # for the sheet\r\nPREFIX a: <urn:a:>\r\n",
        "# Title\r\n\r\n@prefix a: <urn:a:> .\r\n@prefix z: <urn:z:> . # for the sheet\r\n",
    ),
    "only a built-in prefix is added": (
        P + ":a <https://schema.org/size> 007 .",
        "@prefix : <https://example.org/o/> .\n@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n\n"
        ':a\n    <https://schema.org/size> "007"^^xsd:integer .\n',
    ),
    "a shared blank node keeps its name": (
        P + ":b a _:shared . :a a _:shared .",
        P + ":a a _:shared .\n\n:b a _:shared .\n",
    ),
    "a text of several lines keeps them": (
        P + ":a :p '''one \"x\"\n\ttwo \\\\ \"\"\"\nthree\"'''@en , 'typed\\nso' .",
        P + ':a\n    :p "typed\\nso" ;\n    :p """one "x"\n\ttwo \\\\ \\"""\nthree\\""""@en .\n',
    ),
    "a Windows checkout is in the layout": 2 * ((P + ':a\n    :p """x\ny""" .\n').replace("\n", "\r\n"),),
    "the version comes first": (
        P + 'VERSION "1.2"\n@prefix b: <urn:b:> .',
        'VERSION "1.2"\n' + P[:-1] + "@prefix b: <urn:b:> .\n",
    ),
    "the version in its old spelling": ('@version "1.2" . # new', 'VERSION "1.2" # new\n'),
    "tokens that touch": (
        P + "_:a:r :B,:C.\n_:b:r(:x[]).",
        P + "[]\n    :r ( :x [] ) .\n\n[]\n    :r :B ;\n    :r :C .\n",
    ),
    "an empty file": ("", ""),
}


@pytest.mark.parametrize("case", CASES)
def test_the_layout(case):
    typed, expected = CASES[case]
    assert tidy(typed, HERE) == expected
    assert tidy(expected, HERE) == expected


EVERY_FORM = """@prefix : <urn:o:> . @base <http://a.example/> . :b a :C , :B ; :p "x" @en , "1" ^^ :T , ( ) , [ ] ; ;
:q [ :r ( :x [ :s true ] ( 1.5 ) ) ; a :R ] . PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
[ a :Axiom ; :t _:one ] . _:one :p _:two . :b a :C . <rel> :p _:two , _:list . _:list rdf:first :x ; rdf:rest ( :y ) .
( :x ) :p :y . [ :p :x ] :q :y . @prefix : <urn:other:> . :a :p :b ."""


@pytest.mark.parametrize("seed", range(60))
def test_a_comment_between_any_two_tokens_is_kept(seed):
    chance = random.Random(seed)
    gaps = [" ", "\n", "\n\n", " # c{}\n", "\n# c{}\n", "\n\n# c{}\n\n", "\n# c{}\n\n", "\n\n# c{}\n"]
    weights = [chance.choice([1, 10, 100]), *[1] * 7]
    typed = "".join(
        chance.choices(gaps, weights)[0].format(n) + token for n, token in enumerate([*EVERY_FORM.split(), ""])
    )
    tidied = tidy(typed, HERE)
    assert sorted(re.findall(r"# c\d+", tidied)) == sorted(re.findall(r"# c\d+", typed))
    assert triples(read_turtle(tidied, HERE, None).graph) == triples(read_turtle(typed, HERE, None).graph)
    assert tidy(tidied, HERE) == tidied


def test_a_result_that_says_less_is_refused(monkeypatch):
    monkeypatch.setattr(tidy_module, "_noted", lambda text, _: [text])
    with pytest.raises(OntopressError, match="left as it is"):
        tidy(P + ":a a :C . # lost", HERE)


def test_every_file_of_the_w3c_suite_settles(shared):
    paths = [path for path in (shared / "data/w3c/rdf-turtle").glob("*.ttl") if not re.search("bad|test-38", path.name)]
    assert len(paths) > 200
    for path in paths:
        tidied = tidy(read_text(path), HERE, "http://a.example/")
        assert tidy(tidied, HERE, "http://a.example/") == tidied, path.name
