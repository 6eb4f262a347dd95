import random
import re

import pytest

from ontopress.formats.graph import Graph
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.kinds import Kind
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.site.addresses import anchor, safe_name, term_path
from support import EX

META = EX + "meta/"
ONTOLOGY = Ontology(Graph(), EX, namespaces=(EX, META), prefixes=Prefixes({"o": EX, "o-meta": META}))


def path_of(iri, kind=Kind.CLASS):
    return term_path(Term(iri, frozenset({kind}), Graph()), ONTOLOGY)


@pytest.mark.parametrize(
    ("name", "kind", "path"),
    [
        ("AccessPolicy", Kind.CLASS, "class/access-policy.html"),
        ("hasPart", Kind.OBJECT_PROPERTY, "property/has-part.html"),
        ("P30134", Kind.PROPERTY, "property/p30134.html"),
        ("meta/broadMatch", Kind.ANNOTATION_PROPERTY, "property/o-meta_broad-match.html"),
        ("Finland", Kind.INDIVIDUAL, "individual/finland.html"),
    ],
)
def test_a_conventional_name_gives_a_plain_path(name, kind, path):
    assert path_of(EX + name, kind) == path


def test_paths_are_distinct_and_safe_for_any_name():
    chance = random.Random(1)
    names = {"".join(chance.choices("aAbB1-_./ä%", k=chance.randint(1, 5))) for _ in range(5000)}
    names |= {"Con", "NUL", "Com1", "aux.txt", "Index", "..", "a" * 400, "a" * 401, "作品", "体现", "a:b", "a?b*"}
    paths = [path_of(namespace + name) for name in names for namespace in (EX, META, "https://example.com/")]
    assert len({path.lower() for path in paths}) == len(paths)
    for path in paths:
        assert re.fullmatch(r"class/[a-z0-9_-]{1,140}\.html", path)
        assert not re.match(r"class/(con|nul|com1|aux|index)\.", path)


def test_a_safe_name_keeps_only_what_is_safe_already():
    assert safe_name("admin-metadata") == "admin-metadata"
    assert len({safe_name(each) for each in ("core", "Core", "../core", "con", "")}) == 5
    assert safe_name("con").startswith("con--")


def test_an_anchor_is_the_local_name_or_the_curie():
    assert [anchor(iri, ONTOLOGY) for iri in (EX + "Work", META + "broadMatch")] == ["Work", "o-meta:broadMatch"]
    obo = Ontology(Graph(), namespaces=("http://purl.obolibrary.org/obo/ABC_",))
    assert anchor("http://purl.obolibrary.org/obo/ABC_0000001", obo) == "ABC_0000001"
