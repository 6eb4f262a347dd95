"""What people who come from Widoco, pyLODE, SKOS or OBO write, as their readers see it."""

import json
import re

import pytest

from ontopress.model.history import Edition
from support import EX, run

expect = pytest.importorskip("playwright.sync_api").expect

MARKDOWN = "[site]\nmarkdown = true\n"


@pytest.fixture
def case(built_from, shared, tmp_path):
    def make(name, settings=""):
        if not settings:
            return built_from(shared / "cases" / name)
        (tmp_path / "ontopress.toml").write_text(settings, encoding="utf-8")
        return built_from(shared / "cases" / name, "--project", tmp_path)

    return make


def test_widocos_header_fields_have_plain_headings(visit, case):
    site = case("widoco-header.ttl", MARKDOWN)
    page = visit(site.address, "index.html")
    expect(page.locator("h2")).to_contain_text(["Abstract", "Introduction", "Description", "Cite this version"])
    assert not any(":" in heading for heading in page.locator(".facts dt").all_inner_texts())
    facts = {heading: site.fact("index.html", heading) for heading in ("Status", "Funder", "Creator", "Imports")}
    assert facts == {
        "Status": "Draft",
        "Funder": "https://example.org/fund",
        "Creator": "Potter One (The Guild)",
        "Imports": "http://www.w3.org/2004/02/skos/core",
    }
    expect(page.locator("dt:text('Image') + dd a")).to_have_attribute("href", "https://example.org/kiln/overview.png")
    expect(page.locator(".citation > div")).to_have_text(["The Guild (2025). Kiln, version 1.0.0."])
    expect(page.locator(".lead li strong")).to_have_text("pots")
    expect(page.locator(".lead li a")).to_have_attribute("href", "https://example.org/guide")
    page.goto(site.address + "class/pot.html")
    assert page.inner_text("#examples + pre code") == ":jug a :Pot ;\n    :firedIn :oldKiln ."


def test_a_logo_and_an_image_of_the_project_are_shown(visit, site_of, tmp_path):
    (tmp_path / "project").mkdir()
    for path in ("project/logo.svg", "project/aux.svg", "outside.svg"):
        (tmp_path / path).write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    header = f'<{EX}> <https://schema.org/logo> "logo.svg" ; <https://schema.org/image> "aux.svg" , "../outside.svg" .'
    site = site_of(f":A a owl:Class . {header}")
    page = visit(site.address, "index.html")
    assert page.eval_on_selector_all(".brand img, .picture img", "all => all.map((each) => each.naturalWidth)") == [
        9,
        9,
    ]
    assert site.fact("index.html", "Image") == "../outside.svg"
    assert not (site.folder / "files/aux.svg").exists()


def test_markup_in_text_stays_text_with_markdown_on(visit, case):
    site = case("markup-in-text.ttl", MARKDOWN)
    for path in ("class/work.html", "specification.html", "classes.html"):
        page = visit(site.address, path)
        expect(page.locator("main")).to_contain_text("=1+1 <b>245</b>")
        expect(page.locator("main")).to_contain_text("Use $a | not [this](x) {{ 1 + 1 }} <script>void 0</script>")
        expect(page.locator("main script, a[href^=javascript], a[href=x]")).to_have_count(0)
    assert site.faults() == []


def test_markdown_is_rendered_where_a_literal_is_typed_so_and_loads_nothing(visit, site_of):
    text = "See [b](:B) and [[B]], [x](javascript:alert(1)), ![map](dct:map) ![y](data:image/png,1) <img src=x> `<up>`."
    site = site_of(
        f""":A a owl:Class ; rdfs:comment "{text}"^^<https://www.iana.org/assignments/media-types/text/markdown> .
        :B a owl:Class ; rdfs:comment "*As typed*" ."""
    )
    page = visit(site.address, "class/a.html")
    expect(page.locator(".lead a")).to_have_text(["b", "B", "map"])
    expect(page.locator(".lead")).to_contain_text(
        "[x](javascript:alert(1)), map [y](data:image/png,1) <img src=x> <up>."
    )
    page.click(".lead a >> nth=0")
    expect(page.locator(".lead")).to_have_text("*As typed*")


def test_one_printable_page_holds_every_term_at_its_anchor(visit, on_disk, bffi_site):
    page = visit(on_disk, "specification.html#AccessPolicy", java_script_enabled=False)
    expect(page.locator(":target h3")).to_be_in_viewport()
    expect(page.locator(":target")).to_contain_text(
        bffi_site.text("class/access-policy.html", '<div class="lead">', "</div>")
    )
    page.click(":target dt:text('Subclass of') + dd a")
    expect(page).to_have_url(on_disk + "specification.html#UsageAndAccessPolicy")
    pages = [path for path in bffi_site.paths if re.fullmatch("(class|property)/[^/]*", path)]
    assert {*page.eval_on_selector_all(".entry h3 a", "all => all.map((each) => each.getAttribute('href'))")} == {
        *pages
    }
    expect(page.locator("#broadMatch, [id='bffi-meta:broadMatch']")).to_have_count(2)
    page.emulate_media(media="print")
    expect(page.locator(".menu")).to_be_hidden()
    expect(page.locator(".notice.own")).to_be_visible()


def test_a_version_is_cited_and_described_for_search_engines(visit, site_of):
    header = f"""<{EX}> dct:title "Books </script>" ; dct:creator "B. Binder" , "A. Author" ;
        dct:license <https://example.com/licence> ; dct:bibliographicCitation "Books, version 2.0.1." ."""
    site = site_of(
        f':A a owl:Class ; rdfs:comment "An <A>." . {header}',
        edition=Edition("2.0", EX + "2.0/", "2024-05-06"),
        downloads={"o.ttl": 1},
    )
    page = visit(site.address, "class/a.html")
    assert page.get_attribute("meta[name=description]", "content") == "An <A>."
    term = json.loads(page.text_content("script[type='application/ld+json']"))
    assert (term["@type"], term["@id"], term["inDefinedTermSet"]) == ("DefinedTerm", EX + "A", EX)
    page.click("footer >> text=Cite this version")
    expect(page.locator(".citation > div").last).to_have_text(
        f"A. Author; B. Binder (2024). Books </script>. Version 2.0. {EX}2.0/"
    )
    data = json.loads(page.text_content("script[type='application/ld+json']"))
    assert (data["name"], data["version"], data["license"]) == (
        "Books </script>",
        "2.0",
        ["https://example.com/licence"],
    )
    assert data["distribution"][0]["contentUrl"] == "o.ttl"


def test_a_concept_scheme_is_the_header_and_its_concepts_have_a_tree(visit, case):
    site = case("skos-scheme.ttl")
    page = visit(site.address, "index.html")
    expect(page.locator("h1")).to_have_text("Kinds of pottery")
    expect(page.locator(".lead")).to_have_text("A small thesaurus.")
    assert (site.fact("index.html", "Version"), site.fact("index.html", "Licence")[:7]) == ("1.0.0", "CC0 1.0")
    page.click(".menu >> text=Concept tree")
    expect(page.locator(".tree ul a")).to_have_text(["bisque", "raku"])
    page.click(".tree >> text=raku")
    expect(page.locator(".side-tree .tree a")).to_have_text(["ware", "bisque", "raku"])
    page.click("dt:text('Broader concepts') + dd >> text=ware")
    expect(page.locator("dt:text('Narrower concepts') + dd a")).to_have_text(["bisque", "raku"])


def test_an_import_is_credited_and_its_terms_get_no_pages(case):
    site = case("imported-header/kiln.ttl")
    assert site.fact("index.html", "Licence").startswith("CC BY 4.0")
    assert site.fact("index.html", "Creator") == "A guild"
    assert site.fact("index.html", "Imports") == "Base https://example.org/base (Somebody else, CC0 1.0)"
    assert [path for path in site.paths if "/" in path] == ["class/pot.html"]
    assert "deprecated" not in site.text("index.html", "About this version", "<h2").lower()


def test_a_pinned_vocabularys_terms_get_no_pages(site_of):
    pin = '[[upstream]]\nname = "X"\ncredit = "CC0"\nnamespaces = ["https://example.com/"]\n'
    pin += f'[[upstream.files]]\nurl = "https://example.com/x.ttl"\nsha256 = "{"0" * 64}"\n'
    site = site_of(":A a owl:Class . <https://example.com/B> a owl:Class . <https://example.net/C> a owl:Class .", pin)
    assert site.text("borrowed-terms.html", "<tbody>", "</table>").count("https://example.") == 2
    assert "example.com" not in site.text("borrowed-terms.html")
    assert site.fact("index.html", "Aligned with") == "X (CC0)"


def test_a_term_known_only_as_an_inverse_has_a_page_of_its_own(case):
    site = case("inverse-only.ttl")
    assert site.fact("property/in-pottery.html", "Inverse") == "holds"
    assert "borrowed" not in site.text("property/in-pottery.html")


def test_obos_synonyms_references_and_obsolete_terms(visit, case):
    site = case("obo-style.ttl")
    page = visit(site.address, "index.html#KILN_0000001")
    expect(page.locator(".lead")).to_have_text("A vessel of clay. [BOOK:77]")
    pot = page.url.removeprefix(site.address)
    facts = [site.fact(pot, heading) for heading in ("Exact synonyms", "Cross-references", "Replaces")]
    assert facts == ["crock", "WARE:12", "obsolete urn | obsolete urn"]
    assert site.text("deprecated-terms.html").count("Use instead: pot") == 2
    assert "Obsolete" not in site.text("crosswalk.html")
    for query in ("crock", "WARE:12", "KILN_0000001"):
        page.fill(".search input", query)
        expect(page.locator("[role=option] b")).to_have_text(["pot"])


def test_an_ontologys_own_label_properties(case):
    site = case("own-label-properties.ttl")
    assert site.text("classes.html", "<tbody>", "</table>") == "pot kiln:K001 | A vessel."
    assert "Further statements" not in site.text("class/k001.html")


def test_a_header_in_schema_org(case):
    site = case("schema-header.ttl")
    assert site.text("index.html", "<h1>", "<ul") == "Kiln words Pottery."
    assert site.fact("index.html", "Creator") == "Potter One | Potter Two (The Guild)"
    assert site.fact("index.html", "Contributor") == "Potter Three"


def test_a_rule_is_told_on_the_pages_of_its_terms(case):
    site = case("swrl-rule.ttl")
    terms = [path for path in site.paths if "/" in path]
    assert terms == ["class/fired-pot.html", "class/pot.html", "property/fired-in.html"]
    told = "Rules | Baking rule If ?p is of the type pot and ?p fired in ?k, then ?p is of the type fired pot."
    assert {site.section(path, "rules") for path in terms} == {told}


def test_a_broken_example_stops_the_build_with_its_place(site_of, tmp_path):
    site_of(":A a owl:Class .")
    (tmp_path / "project/ontopress.toml").write_text('[site]\nexamples = ["a.ttl"]')
    (tmp_path / "project/a.ttl").write_text("\n<urn:a> a .")
    result = run("build", "--project", tmp_path / "project", "--out", tmp_path / "out")
    assert result.code != 0
    assert "a.ttl:2" in result.err
