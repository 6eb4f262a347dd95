from xml.etree import ElementTree

URNS = '[ontology]\nnamespaces = ["urn:example:o:", "https://resolver.example/?urn=urn:example:m:"]\n'
BODY = """@prefix m: <https://resolver.example/?urn=urn:example:m:> .
    <urn:example:o:työ&A> a owl:Class . m:b a owl:AnnotationProperty ."""


def records(table):
    root = ElementTree.fromstring(table)
    return {each.findtext(".//{*}identifier"): each.findtext(".//{*}url") for each in root.findall("{*}record")}


def test_the_table_of_bffi_is_the_one_that_its_resolver_has(shared, bffi_products):
    published = (shared / "data/bffi/urn-mapping-0.7.0.xml").read_text("utf-8")
    # The published table escapes the ampersand in its schema's address twice.
    assert bffi_products["urn-mapping.xml"] == published.replace("&amp;amp;", "&amp;")


def test_a_urn_leads_to_its_anchor(make):
    table = make(BODY, URNS + '[release]\nurl = "https://example.org/site/"')["urn-mapping.xml"]
    assert records(table) == {
        "urn:example:m:b": "https://example.org/site/#m:b",
        "urn:example:o:työ&A": "https://example.org/site/#ty%C3%B6%26A",
    }


def test_a_namespace_inside_the_main_one_keeps_its_prefix(make):
    settings = (
        '[ontology]\nnamespaces = ["urn:example:o:", "urn:example:o:m:"]\n[release]\nurl = "https://example.org/"'
    )
    table = make("@prefix m: <urn:example:o:m:> . m:b a owl:Class .", settings)["urn-mapping.xml"]
    assert records(table) == {"urn:example:o:m:b": "https://example.org/#m:b"}


def test_there_is_a_table_only_for_urns(make):
    assert "urn-mapping.xml" not in make(":A a owl:Class .")


def test_an_empty_table_says_why(make):
    no_address = make(BODY, URNS)["urn-mapping.xml"]
    assert records(no_address) == {}
    assert "no [release] url" in no_address
