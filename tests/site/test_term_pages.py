import html
import re

import pyoxigraph
import pytest

from ontopress.formats.graph import Graph
from ontopress.formats.graph.names import OWL, RDF, RDFS
from support import EX

TWO_LANGUAGES = '[ontology]\nlanguages = ["en", "fi"]\n'


def classes(names):
    return "".join(f":{name} a owl:Class . " for name in names.split())


def test_a_class_lists_properties_through_unions_inheritance_and_includes(site_of):
    site = site_of(
        classes("Work Item Text Agent")
        + """:Text rdfs:subClassOf :Work .
        :note a owl:ObjectProperty ; rdfs:domain [ owl:unionOf ( :Work :Item ) ] ; rdfs:range :Agent .
        :remark a owl:ObjectProperty ; rdfs:subPropertyOf :note .
        :noteOf a owl:ObjectProperty ; owl:inverseOf :note .
        :font a rdf:Property ; <https://schema.org/domainIncludes> :Text ; <http://schema.org/rangeIncludes> :Item .
        :any a owl:DatatypeProperty ; rdfs:domain rdfs:Resource ."""
    )
    assert "note :note | Agent | remark :remark inferred | Agent" in site.section("class/item.html", "applies")
    assert re.search(
        r"font :font \| Item Inherited from Work 2.* note :note .* remark", site.section("class/text.html", "applies")
    )
    assert "font :font | Text | noteOf :noteOf inferred | Agent" in site.section("class/item.html", "points")
    assert site.fact("property/note.html", "Domain") == "Work or Item"
    assert site.fact("property/remark.html", "Domain") == "Work or Item inferred from note"
    assert site.fact("property/font.html", "Domain includes") == "Text"
    assert site.text("general-properties.html", "<tbody>", "</table>") == "any :any"


def test_axioms_read_in_words(site_of):
    site = site_of(
        classes("Set Work Item Single Map")
        + """:part a owl:ObjectProperty , owl:TransitiveProperty ; rdfs:domain :Set , :Work ;
            owl:propertyChainAxiom ( :holds :part ) . :holds a owl:ObjectProperty .
        :Set rdfs:subClassOf [ owl:onProperty :part ; owl:allValuesFrom [ owl:unionOf ( :Work :Item ) ] ] .
        :Single owl:equivalentClass [ owl:intersectionOf ( :Set [ owl:onProperty :holds ; owl:cardinality 1 ] ) ] .
        [] a owl:AllDisjointClasses ; owl:members ( :Work :Item :Set ) . :Map owl:disjointWith :Item .
        [ owl:onProperty :holds ; owl:someValuesFrom :Map ] rdfs:subClassOf :Set .""",
        TWO_LANGUAGES,
    )
    assert site.fact("class/set.html", "Restrictions") == "part only (Work or Item)"
    assert site.fact("fi/class/set.html", "Rajoitteet") == "part vain (Work tai Item)"
    assert site.fact("class/single.html", "Defined as") == "Set and holds exactly 1"
    assert site.fact("class/item.html", "Disjoint with") == "Map | Set | Work"
    assert site.fact("class/item.html", "Referred to by") == "Set"
    assert site.fact("class/map.html", "General axioms") == "holds some Map is a sub-class of Set"
    assert site.fact("property/part.html", "Domain") == "Set and Work"
    assert site.fact("property/part.html", "Follows from") == "holds followed by part"
    assert site.fact("property/part.html", "Characteristics").startswith("Transitive")


def test_only_what_the_stated_hierarchy_lacks_is_shown_as_inferred(site_of):
    def links(predicate, *pairs):
        return [(EX + one, predicate, EX + other) for one, other in pairs]

    inferred = Graph(
        [
            *links(RDFS.subClassOf, "AC", "AD", "AE", "XA", "XB"),
            *links(RDF.type, "iB", "iC", "iD", "iE"),
            (EX + "X", RDFS.subClassOf, OWL.Nothing),
        ]
    )
    body = ":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :D rdfs:subClassOf :E . :i a :B ."
    site = site_of(classes("A B C D E X") + body, inferred=inferred)
    assert site.fact("class/a.html", "Subclass of") == "B | D inferred"
    assert site.fact("class/d.html", "Subclasses") == "A inferred"
    assert site.fact("class/d.html", "Members") == "i inferred"
    assert site.fact("class/e.html", "Members") is None
    assert "Unsatisfiable" in site.text("class/x.html")
    assert site.fact("class/x.html", "Subclass of") is None


def test_a_deprecated_term_names_its_replacement(site_of):
    site = site_of(
        classes("Old New Gone") + ":Old owl:deprecated true ; dct:isReplacedBy :New . :Gone owl:deprecated true ."
    )
    assert "This term is deprecated. Use instead: New" in site.text("class/old.html")
    assert "No term is named to replace it." in site.text("class/gone.html")
    assert site.fact("class/new.html", "Replaces") == "Old"
    assert "Use instead: New" in site.text("deprecated-terms.html")


def test_a_replacement_with_the_same_label_shows_its_curie(site_of):
    site = site_of(
        classes("Old") + ':Old owl:deprecated true ; dct:isReplacedBy :New . :New a owl:Class ; rdfs:label "Old"@en .'
    )
    assert "Use instead: Old :New" in site.text("class/old.html")
    assert site.fact("class/new.html", "Replaces") == "Old :Old"
    assert "Use instead: Old :New" in site.text("deprecated-terms.html")


def test_no_statement_is_hidden(site_of):
    site = site_of(
        """:Work a owl:Class ; rdfs:label "Work"@en , "Teos"@fi , "Werk"@de ;
            skos:definition "A creation."@en , "Luomus."@fi , "Eine Schöpfung."@de ; rdfs:comment "A remark."@en ;
            skos:example "A novel."@en , "Romaani."@fi , "Ein Roman."@de ;
            dct:modified "2024-02-23 (New)" ; skos:historyNote "Once a Text."@en ; dct:source [ dct:title "A book" ] ;
            :colours ( "red" "green" ) ; rdfs:subClassOf [ owl:onProperty :p ] .
        [] a owl:Axiom ; owl:annotatedSource :Work ; owl:annotatedProperty rdfs:label ;
            owl:annotatedTarget "Work"@en ; rdfs:comment "Agreed in May." .
        :loose rdfs:comment "Never declared." .""",
        TWO_LANGUAGES,
    )
    page = "class/work.html"
    assert site.fact(page, "Labels") == "Work[en] | Werk[de] | Teos[fi]"
    assert site.fact(page, "Definition") == "Eine Schöpfung.[de]"
    assert site.fact(page, "Comment") == "A remark."
    assert site.fact("fi/" + page, "Kommentti") == "A remark.[en]"
    assert site.section(page, "examples") == "Examples A novel.Ein Roman."
    assert site.fact(page, "Source") == "A book"
    assert site.fact(page, "Restrictions") == "owl:onProperty p"
    assert "red, green" in site.section(page, "statements")
    assert site.section(page, "changes") == "Change notes | 2024-02-23 New | Once a Text."
    assert "Agreed in May." in site.text(page)
    assert "Never declared." in site.text("resources.html")


def test_the_turtle_of_a_term_parses_by_itself(site_of):
    site = site_of(
        ':A a owl:Class ; rdfs:label "<\\"a\\">"@en ; rdfs:subClassOf [ owl:complementOf :B ] . :B a owl:Class .'
    )
    turtle = re.search(r"<pre[^>]*>(.*)</pre>", site.html("class/a.html"), re.DOTALL)[1]
    triples = list(pyoxigraph.parse(html.unescape(re.sub("<[^>]*>", "", turtle)), pyoxigraph.RdfFormat.TURTLE))
    assert len(triples) == 4
    assert '<"a">' in [triple.object.value for triple in triples]


def test_mappings_read_the_same_whichever_way_they_were_written(site_of):
    site = site_of(
        ":A a owl:Class ; skos:broadMatch <https://example.com/Wide> . <https://example.com/Slim> rdfs:subClassOf :A ."
    )
    mappings = site.section("class/a.html", "mappings")
    assert "Broader skos:broadMatch | https://example.com/Wide" in mappings
    assert "Narrower ← rdfs:subClassOf | https://example.com/Slim" in mappings
    assert "https://example.com/Wide | Narrower | A" in site.text("crosswalk-reverse.html")


def test_a_borrowed_term_has_a_page_and_goes_by_its_label(site_of):
    site = site_of(classes("A B") + ':A rdfs:subClassOf dct:X_1 . dct:X_1 a owl:Class ; rdfs:label "continuant" .')
    assert site.fact("class/a.html", "Subclass of") == "continuant"
    (page,) = [path for path in site.paths if path.startswith("class/dct_")]
    assert "belongs to another vocabulary" in site.text(page)
    assert "continuant" in site.text("borrowed-terms.html")
    assert "continuant" not in site.text("classes.html")


def test_names_stand_in_for_english_where_the_labels_are_in_another_language(site_of):
    body = ':Cheese a owl:Class ; rdfs:label "Juusto"@fi . :C12 a owl:Class ; rdfs:label "Leipä"@fi .'
    site = site_of(body, TWO_LANGUAGES)
    assert site.text("class/cheese.html", "<h1>", "</h1>") == "Cheese"
    assert site.fact("class/cheese.html", "Labels") == "Juusto[fi]"
    assert site.text("class/c12.html", "<h1>", "</h1>") == "Leipä[fi]"


def test_lists_of_hundreds_get_pages_of_their_own(site_of):
    many = [f"C{number}" for number in range(200)]
    site = site_of(
        classes("Top")
        + "".join(f":{name} a owl:Class ; rdfs:subClassOf :Top . " for name in many)
        + "".join(f":p{number} a owl:ObjectProperty ; rdfs:domain :Top . " for number in range(200))
        + f"[] a owl:AllDisjointClasses ; owl:members ( :{' :'.join(many)} ) ."
    )
    lists = [path for path in site.paths if path.count("/") == 2]
    assert lists == ["class/c0/disjoint.html", "class/top/applies.html", "class/top/subclasses.html"]
    assert site.fact("class/top.html", "Subclasses").endswith("Show all 200")
    assert site.html("class/top/applies.html").count('href="../../property/') == 200
    assert max(len(site.html(path)) for path in ("class/top.html", "class/c0.html", "class/c7.html")) < 15_000
    assert site.faults() == []


@pytest.mark.parametrize("label", ["a" * 300, "作品" * 40, "Two <b>words</b> & more " * 9])
def test_a_long_label_is_cut_in_the_diagram_and_stays_text(site_of, label):
    site = site_of(classes("A B") + f':A rdfs:subClassOf :B . :B rdfs:label "{label}" .')
    figure = re.search(r"<figure.*</figure>", site.html("class/a.html"))[0]
    assert max(len(html.unescape(line)) for line in re.findall(r"<text[^>]*>(.*?)</text>", figure)) <= 26
    assert f"<title>{html.escape(label.strip())}</title>" in figure
    assert "<b>" not in figure


def test_malformed_axioms_and_looping_blank_nodes_still_give_pages(site_of):
    site = site_of(
        """:A a owl:Class , :A ; rdfs:subClassOf :A , "text" , [] ; rdfs:label "" , " "@en ; :note _:c ;
            owl:disjointWith 5 ; dct:modified :A , [] , "2020-01-01T10:00:00Z"^^xsd:dateTime .
        _:c :note _:c , _:d . _:d :note _:c , _:d .
        :p a owl:ObjectProperty ; rdfs:domain "text" , [] ; owl:inverseOf :p , [ owl:inverseOf :p ] ;
            owl:propertyChainAxiom () .
        :Small a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:maxInclusive 5 ] ) ."""
    )
    assert site.text("class/a.html", "<h1>", "</h1>") == "A"
    assert site.fact("class/a.html", "Restrictions") == "an unnamed resource | text"
    assert "<time>2020-01-01</time>" in site.html("class/a.html")
    assert site.fact("datatype/small.html", "Defined as") == "xsd:integer ≤ 5"
    assert site.faults() == []
