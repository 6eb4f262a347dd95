"""Finding a term in Chromium: by every form of its id, by a cataloguer's words, and despite a slip."""

import json
import re

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

FIRST_RESULTS = """async (queries) => {
    const firsts = [];
    for (const query of queries) firsts.push((await lookup.search(query)).found[0]?.entry.path);
    return firsts;
}"""
MANY_TERMS = ":Ääni a owl:Class . " + "".join(
    f':Kiln{at} a owl:Class ; rdfs:label "kiln of type {at}" ; skos:altLabel "uuni {at}"@fi . ' for at in range(60)
)


def ids_by_page(site):
    """The forms of each term's id, from what its page tells search engines."""
    found = {}
    for path in site.paths:
        if re.fullmatch(r"(class|property|individual|datatype|resource)/[^/]*", path):
            term = json.loads(re.search(r'ld\+json">(.*?)</script>', site.html(path))[1])
            iri, curie = term["@id"], term["termCode"]
            found[path] = {iri, curie, re.split("[/#:]", iri)[-1] or iri}
            if obo := re.fullmatch(r"http://purl.obolibrary.org/obo/([A-Za-z]+)_(\d+)", iri):
                found[path].add(f"{obo[1]}:{obo[2]}")
            elif curie != iri:
                found[path].add(curie.replace(":", "_"))
    return found


@pytest.mark.parametrize(
    ("name", "least"), [("bffi", 350), ("gist", 240), ("ro", 900), ("obi", 4000), ("schema.org", 2900)]
)
def test_every_term_comes_first_for_each_form_of_its_id(visit, published, request, name, least):
    site = request.getfixturevalue("bffi_site") if name == "bffi" else published(name)
    pages, meant = ids_by_page(site), {}
    for path, ids in pages.items():
        for each in ids:
            # Terms of two vocabularies may have one local name.
            meant.setdefault(each, set()).add(path)
    firsts = visit(site.address, "index.html").evaluate(FIRST_RESULTS, list(meant))
    assert len(pages) >= least
    assert {query: first for query, first in zip(meant, firsts, strict=True) if first not in meant[query]} == {}


def test_an_obo_id_is_found_and_followed_though_its_term_is_borrowed(visit, found, published):
    site = published("ro")
    page = visit(site.address, "index.html")
    for query in ("BFO:0000050", "bfo_0000050", "<http://purl.obolibrary.org/obo/BFO_0000050>"):
        assert found(page, query)[0] == "obo:BFO_0000050"
    for anchor in ("BFO_0000050", "BFO:0000050", "obo:BFO_0000050", "http://purl.obolibrary.org/obo/BFO_0000050"):
        page.goto(f"{site.address}index.html#{anchor}")
        expect(page.locator("h1")).to_have_text("part of")
    page = visit(site.address, "index.html#BFO_0000050", java_script_enabled=False)
    expect(page.locator(".anchors a:visible")).to_have_text("part of")


def test_the_term_of_an_import_leads_to_its_own_address(visit, found, published):
    page = visit(published("obi").address, "index.html")
    assert found(page, "UBERON:0002107")[0] == "obo:UBERON_0002107"
    expect(page.locator("[role=option]").first).to_have_attribute(
        "href", "http://purl.obolibrary.org/obo/UBERON_0002107"
    )


def test_a_large_index_is_loaded_only_in_part(visit, found, site_of, shared, monkeypatch):
    monkeypatch.setattr("ontopress.site.pages.search_index._MOST_BYTES", 1000)
    site = site_of((shared / "data/ontologies/sosa-ssn/sosa.ttl").read_text("utf-8") + MANY_TERMS)
    page, asked = visit(site.address, "index.html"), []
    page.on("request", lambda request: asked.append(site.folder / request.url.removeprefix(site.address)))
    assert found(page, "has simple result")[0] == "sosa:hasSimpleResult"
    whole = sum(path.stat().st_size for path in (site.folder / "assets/search").iterdir())
    assert 0 < sum(path.stat().st_size for path in asked) < whole / 5
    firsts = {
        "actuater": "sosa:Actuator",
        "interest feature": "sosa:FeatureOfInterest",
        "uuni 17": ":Kiln17",
        "AANI": ":Ääni",
    }
    assert {query: found(page, query)[0] for query in firsts} == firsts
    meant = {each: path for path, ids in ids_by_page(site).items() for each in ids}
    assert page.evaluate(FIRST_RESULTS, list(meant)) == list(meant.values())


def test_bffi_is_found_by_a_cataloguers_words(visit, found, on_disk):
    page = visit(on_disk, "class/item.html")
    for query in (
        "päänimeke",
        "245 $a",
        "245 10$a",
        '"title proper"',
        "RDA 2.3.2",
        "https://www.rdaregistry.info/Elements/m/#P30156",
    ):
        assert found(page, query)[0] == "Title proper", query
    assert "bffi:mainTitle" in found(page, "päänimeke")
    assert found(page, "”chief words”") == found(page, "words chief") == ["bffi:mainTitle"]
    assert found(page, '"words chief"') == []
    assert found(page, "http://rdaregistry.info/Elements/e/P20022") == ["narrator agent"]
    page.keyboard.press("Enter")
    expect(page.locator("tbody tr:visible")).to_contain_text(["bffi:role = relators:nrt"])


def test_a_close_label_ranks_before_a_definition_with_the_same_slip(visit, found, published):
    page = visit(published("schema.org").address, "index.html")
    assert found(page, "adress")[0] == "schema:address"
    expect(page.locator(".results p")).to_contain_text("Results for “address”.")
    expect(page.locator("[role=option]", has_text="adressee")).to_contain_text("legislationResponsible")
