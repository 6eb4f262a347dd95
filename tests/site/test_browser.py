"""The site in headless Chromium. Any console error or request to another host fails the test that caused it."""

import re

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

WIDE, PHONE = {"width": 1400, "height": 800}, {"width": 360, "height": 740}
KINDS_OF_PAGE = [
    "index.html",
    "class/work.html",
    "fi/property/content.html",
    "deprecated-terms.html",
    "class-tree.html",
    "diagram.html",
    "diagram.html#Item",
    "fi/profile/conser.html",
    "example/novel.html",
    "crosswalk-reverse.html?q=P3013",
    "changelog.html",
    "known-issues.html",
]


@pytest.mark.parametrize(
    ("root", "path"), [("on_disk", "fi/class/work.html"), ("served", "index.html")], indirect=["root"]
)
def test_search_puts_the_right_term_first(visit, found, root, path):
    page = visit(root, path)
    firsts = {
        "nimeke": "bffi:title",
        "paasyrajoitus": "bffi:AccessPolicy",
        "bf:title": "bffi:title",
        "bf:Title": "bffi:Title",
        "P30134": "bffi:title",
        "title": "bffi:title",
        "Title": "bffi:Title",
        "bffi-meta:broadMatch": "bffi-meta:broadMatch",
        "has content type": "bffi:content",
        "http://urn.fi/URN:NBN:fi:schema:bffi:Work": "bffi:Work",
        "urn:nbn:fi:schema:bffi:Work": "bffi:Work",
        "https://www.rdaregistry.info/Elements/m/P30134": "bffi:title",
        "seitseman veljesta": "bffi:Work",
    }
    assert {query: found(page, query)[0] for query in firsts} == firsts
    assert "bffi:Title" in found(page, "nimeke")
    assert "bffi:Title" in found(page, "titles")
    assert found(page, "zzzz") == []


def test_search_works_from_the_keyboard(visit, root):
    page = visit(root, "fi/class/item.html")
    page.keyboard.press("/")
    page.keyboard.type("nimeke")
    expect(page.locator("[aria-selected=true] code")).to_have_text("bffi:title")
    page.keyboard.press("Escape")
    expect(page.locator(".results")).to_be_hidden()
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page).to_have_url(root + "fi/class/title.html")


def test_search_shows_markup_as_typed(visit, found, site_of):
    site = site_of(':Work a owl:Class ; rdfs:label "=1+1 <b>245</b>"@en ; skos:definition "</script><i>$a</i>"@en .')
    page = visit(site.folder.as_uri() + "/", "index.html")
    assert found(page, "<b>2") == [":Work"]
    expect(page.locator("[role=option] b")).to_have_text("=1+1 <b>245</b>")
    expect(page.locator("[role=option] small")).to_have_text("</script><i>$a</i>")


def test_the_language_switch_stays_on_the_term(visit, root):
    page = visit(root, "class/work.html")
    page.click(".languages >> text=Suomi")
    expect(page.locator("h1")).to_have_text("Teos")
    page.click(".languages >> text=English")
    expect(page).to_have_url(root + "class/work.html")


ANCHORS = {
    "Work": "class/work.html",
    "title": "property/title.html",
    "bffi-meta:broadMatch": "property/bffi-meta_broad-match.html",
    "bffi-meta%3AbroadMatch": "property/bffi-meta_broad-match.html",
}


def test_an_anchor_of_the_front_page_leads_to_its_term(visit, served):
    page = visit(served, "index.html#%no-such-term")
    expect(page.locator(".anchors a:visible, .anchors p:visible")).to_have_count(0)
    for anchor, path in ANCHORS.items():
        page.goto(f"{served}index.html#{anchor}")
        expect(page).to_have_url(served + path)


def test_an_anchor_offers_its_term_without_javascript(visit, on_disk):
    page = visit(on_disk, "index.html", java_script_enabled=False, viewport=PHONE)
    for anchor, path in ANCHORS.items():
        page.goto(f"{on_disk}index.html#{anchor}")
        link = page.locator(".anchors a:visible")
        assert 0 < link.bounding_box()["y"] < PHONE["height"] / 2
        link.click()
        expect(page).to_have_url(on_disk + path)
    page.click(".menu-button")
    page.click(".menu >> text=Crosswalk")
    expect(page).to_have_url(on_disk + "crosswalk.html")


def test_the_crosswalk_is_filtered_and_read_from_either_side(visit, on_disk):
    page = visit(on_disk, "crosswalk.html")
    cells = page.locator("tbody tr:visible td")
    page.fill(".filter input", "p30134")
    page.select_option("[name=kind]", "terms")
    expect(cells).to_contain_text(["bffi:title", "Narrower", "rdam:P30134"])
    page.click(".tabs >> text=To bffi")
    expect(cells).to_contain_text(["has title of manifestation", "Broader", "bffi:title"])
    expect(cells).to_have_count(3)
    page.fill(".filter input", "bffi:content ")
    page.select_option("[name=vocabulary]", "BIBFRAME")
    page.select_option("[name=relation]", "equivalent")
    page.reload()
    assert {text[:3] for text in cells.locator(".iri").all_inner_texts()} == {"bf:"}
    assert set(cells.locator(".relation").all_inner_texts()) == {"Equivalent"}
    page.fill(".filter input", "zzzz")
    expect(page.locator("output")).to_have_text("Nothing matches the filter.")


def test_the_iri_is_copied(visit, served):
    page = visit(served, "class/work.html", permissions=["clipboard-read", "clipboard-write"])
    page.click(".address .copy")
    expect(page.locator(".address .copy")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == "http://urn.fi/URN:NBN:fi:schema:bffi:Work"


def test_the_tree_folds_and_prints_whole(visit, on_disk):
    page = visit(on_disk, "class-tree.html")
    person = page.locator(".tree a[href='class/person.html']")
    page.click("text=Collapse all")
    expect(person).to_be_hidden()
    page.emulate_media(media="print")
    assert person.evaluate("(link) => link.checkVisibility()")
    expect(page.locator(".menu")).to_be_hidden()


@pytest.mark.parametrize(("viewport", "scheme"), [(WIDE, "light"), (PHONE, "dark")])
def test_pages_fit_and_have_no_serious_accessibility_fault(visit, found, on_disk, grave_faults, viewport, scheme):
    page = visit(on_disk, "index.html", viewport=viewport, color_scheme=scheme)
    for path in KINDS_OF_PAGE:
        page.goto(on_disk + path)
        assert grave_faults(page) == [], path
    assert found(page, "title")
    assert grave_faults(page) == []


@pytest.mark.parametrize("name", ["gist", "dcat", "pco", "ro", "obi", "schema.org", "cases/skos-scheme.ttl"])
def test_other_peoples_sites_are_sound_too(visit, published, built_from, shared, grave_faults, name):
    site = built_from(shared / name) if "/" in name else published(name)
    assert site.faults(lambda path: not re.match(r"\w\w/", path)) == []
    terms = [path for path in site.paths if re.fullmatch(r"(class|individual)/[^/]*", path)]
    fullest = max(terms, key=lambda path: (site.folder / path).stat().st_size)
    for path, viewport, scheme in [("index.html", PHONE, "light"), (fullest, WIDE, "dark")]:
        assert grave_faults(visit(site.address, path, viewport=viewport, color_scheme=scheme)) == [], path


def test_search_covers_the_profiles_and_forgives_a_slip(visit, found, on_disk):
    page = visit(on_disk, "class/item.html")
    firsts = {}
    for query in (
        "title proper",
        "CONSER",
        "245",
        "P30156",
        "manifestaton",
        "MARC 245",
        "正題名",
        "exprssion of",
        "changelog",
    ):
        assert found(page, query), query
        firsts[query] = page.get_attribute("[role=option]", "href").removeprefix("../").partition("--")[0]
    assert firsts == {
        "title proper": "profile/conser.html#title-proper",
        "CONSER": "profile/conser.html",
        "245": "profile/lc-core.html#title-proper-2-3-2",
        "MARC 245": "profile/lc-core.html#title-proper-2-3-2",
        "正題名": "profile/lc-core.html#title-proper-2-3-2",
        "P30156": "profile/conser.html#title-proper",
        "manifestaton": "class/manifestation.html",
        "exprssion of": "property/expression-of.html",
        "changelog": "changelog.html",
    }
    found(page, "manifestaton")
    expect(page.locator(".results p")).to_contain_text("Results for “manifestation”.")
    found(page, "245")
    page.keyboard.press("Enter")
    expect(page.locator("tr:target")).to_contain_text("MARC 21 fields245")
    expect(page.locator("tr:target .facts")).to_be_visible()


def test_the_tree_and_the_search_data_are_loaded_once_and_shared(visit, found, served):
    page = visit(served, "index.html")
    asked = []
    page.on("request", lambda request: re.search("trees/|search-index", request.url) and asked.append(request.url))
    for path in ("class/work.html", "class/person.html"):
        asked.clear()
        page.goto(served + path)
        page.click(".side-tree li:has(> a[href$='/note.html']) summary")
        page.fill(".tree-filter input", "note")
        expect(page.locator(".found .match").first).to_be_visible()
        assert found(page, "work")
        assert found(page, "item")
        assert [url.removeprefix(served) for url in asked] == ["assets/trees/en-class-0.js", "assets/search-index.js"]
