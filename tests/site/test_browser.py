"""The site in headless Chromium. Any console error or request to another host fails the test that caused it."""

import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect

WIDE, PHONE = {"width": 1400, "height": 800}, {"width": 360, "height": 740}
KINDS_OF_PAGE = [
    "index.html",
    "class/work.html",
    "fi/property/content.html",
    "deprecated-terms.html",
    "class-tree.html",
    "modules.html",
    "fi/module/aggregates.html",
    "crosswalk-reverse.html?q=P3013",
    "changelog.html",
    "known-issues.html",
]


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium)
        yield browser
        browser.close()


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def served(bffi_site):
    """bffi's site two folders down on a server."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=bffi_site.folder.parents[1])) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/any/path/"
        server.shutdown()


@pytest.fixture
def on_disk(bffi_site):
    return bffi_site.folder.as_uri() + "/"


@pytest.fixture(params=["on_disk", "served"])
def root(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def visit(browser):
    faults, contexts = [], []

    def visit(root, path, **options):
        contexts.append(browser.new_context(**{"viewport": WIDE, **options}))
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda request: request.url.startswith(root) or faults.append(request.url))
        page.goto(root + path)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []


def found(page, query):
    """The CURIEs of the results that show without scrolling."""
    page.fill(".search input", query)
    page.wait_for_selector(".results p")
    return page.evaluate(
        """() => [...document.querySelectorAll("[role=option]")]
            .filter((each) => each.getBoundingClientRect().bottom <= each.parentNode.getBoundingClientRect().bottom + 1)
            .map((each) => each.querySelector("code").textContent)"""
    )


@pytest.mark.parametrize(
    ("root", "path"), [("on_disk", "fi/class/work.html"), ("served", "index.html")], indirect=["root"]
)
def test_search_puts_the_right_term_first(visit, root, path):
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


def test_search_shows_markup_as_typed(visit, site_of):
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
def test_pages_fit_and_have_no_serious_accessibility_fault(visit, on_disk, viewport, scheme):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    page = visit(on_disk, "index.html", viewport=viewport, color_scheme=scheme)

    def faults():
        violations = axe.run(page, options={"preload": False, "resultTypes": ["violations"]}).response["violations"]
        grave = [each for each in violations if each["impact"] in ("serious", "critical")]
        return [(each["id"], each["nodes"][0]["html"]) for each in grave]

    for path in KINDS_OF_PAGE:
        page.goto(on_disk + path)
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], path
        assert faults() == [], path
    assert found(page, "title")
    assert faults() == []
