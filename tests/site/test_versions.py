"""A web root of four releases, in Chromium and as files."""

import shutil
from xml.etree import ElementTree

import pytest

from releasing import LATER, SETTINGS, URL, Maintainer

expect = pytest.importorskip("playwright.sync_api").expect

ATOM = "{http://www.w3.org/2005/Atom}"
WAIVERS = """
[[waiver]]
rule = "missing-label"
terms = ["o:Work"]
reason = {0}

[[waiver]]
rule = "missing-label"
terms = ["o:author"]
reason = {1}
"""


@pytest.fixture(scope="module")
def web_root(tmp_path_factory):
    """The notice, the example and the Finnish reasons come only after the last release."""
    folder = tmp_path_factory.mktemp("versions")
    maintainer = Maintainer(folder / "project")
    maintainer.write("ontopress.toml", SETTINGS + WAIVERS.format('"Its name says it."', '"Coming soon."'))
    maintainer.released("1.0.0", "2024-01-01")
    for version, date, body in LATER:
        maintainer.edit(body)
        maintainer.released(version, date)
    today = WAIVERS.format(
        '{ en = "Its name says it.", fi = "Nimi riittää." }', '{ en = "Never.", fi = "Ei koskaan." }'
    )
    site = '[site]\nnotice = { en = "Not <official>.", fi = "Epävirallinen." }\nexamples = ["examples/*.ttl"]\n'
    maintainer.write("ontopress.toml", SETTINGS + today + site)
    maintainer.write("examples/atlas.ttl", f"<urn:x:atlas> a <{URL}Map> .")
    maintainer.write("examples/later.ttl", f"<urn:x:globe> a <{URL}Map> , <{URL}Globe> .")
    result = maintainer.run("publish", "--out", folder / "made")
    assert result.code == 0, result.err
    (folder / "some").mkdir()
    return shutil.move(folder / "made", folder / "some/where")


@pytest.fixture
def site(web_root, site_in):
    return site_in(web_root)


@pytest.fixture(params=["disk", "server"])
def address(request, site, serve):
    return site.address if request.param == "disk" else serve(site.folder)


def test_an_old_version_says_so_on_every_page_and_no_link_is_broken(site):
    for path in site.paths:
        is_old = path.startswith(("1-0-0/", "1-1-0/", "1-2-0/"))
        assert ("old-version" in site.html(path)) == is_old, path
        assert '<details class="versions">' in site.html(path)
    assert site.faults() == []


def test_the_banner_leads_to_the_same_term_in_the_latest(visit, address):
    page = visit(address, "1-0-0/fi/class/book.html", java_script_enabled=False)
    expect(page.locator(".old-version")).to_contain_text("Tämä on vanha versio, 1.0.0.")
    page.click(".old-version a")
    expect(page).to_have_url(address + "fi/class/book.html")
    page.goto(address + "1-1-0/property/writer.html")
    page.click("text=The latest version, 2.0.0, does not have this term")
    expect(page).to_have_url(address + "changelog.html")


def test_the_switcher_stays_on_the_term_where_a_version_has_it(visit, address):
    page = visit(address, "class/map.html", java_script_enabled=False)
    page.click(".versions summary")
    links = page.locator(".versions a")
    expect(links).to_contain_text(["2.0.0 latest 2024-04-04", "1.2.0", "1.1.0", "1.0.0 without this term"])
    links.nth(2).click()
    expect(page).to_have_url(address + "1-1-0/class/map.html")
    page.click(".versions summary")
    links.nth(3).click()
    expect(page).to_have_url(address + "1-0-0/index.html")


def test_a_term_has_its_history_with_the_later_releases(visit, site):
    page = visit(site.address, "1-0-0/property/writer.html")
    expect(page.locator(".history dt")).to_have_text(["2.0.0 2024-04-04", "1.2.0 2024-03-03", "1.0.0 2024-01-01"])
    expect(page.locator(".history dd")).to_contain_text(["Removed.", "Deprecated.", "earliest archived version"])
    page.click(".history >> text=1.2.0")
    expect(page).to_have_url(site.address + "1-2-0/property/writer.html")
    assert site.section("class/map.html", "history") == "History 1.1.0 2024-02-02 Added."


def test_the_notice_of_today_stands_on_every_page_of_every_version(visit, site):
    assert all(("Epävirallinen." if "fi/" in path else "Not <official>.") in site.text(path) for path in site.paths)
    expect(visit(site.address, "1-0-0/class/work.html").locator(".notice.own")).to_have_text("Not <official>.")


def test_a_reason_is_translated_only_if_it_is_still_the_archived_one(visit, site):
    page = visit(site.address, "1-0-0/fi/known-issues.html")
    reasons = page.locator(".issue > p").all_inner_texts()
    assert sorted(reasons) == ["Coming soon.", "Nimi riittää."]


def test_the_examples_of_today_serve_the_latest_version_if_it_has_their_terms(site):
    assert [path for path in site.paths if path.startswith(("example/", "1-2-0/example"))] == ["example/atlas.html"]


def test_each_page_has_a_description_and_a_canonical_link(visit, site):
    canonicals = {
        "index.html": URL,
        "fi/class/book.html": URL + "fi/class/book.html",
        "2-0-0/class/book.html": URL + "class/book.html",
        "1-0-0/class/book.html": URL + "1-0-0/class/book.html",
    }
    page = visit(site.address, "index.html")
    for path, canonical in canonicals.items():
        page.goto(site.address + path)
        assert page.get_attribute("link[rel=canonical]", "href") == canonical
    assert all('<meta name="description" content="' in site.html(path) for path in site.paths)
    assert not any('<meta name="description" content="">' in site.html(path) for path in site.paths)


def test_the_sitemap_lists_the_pages_of_the_latest_version(site):
    listed = {
        each.text.removeprefix(URL) for each in ElementTree.parse(site.folder / "sitemap.xml").iterfind(".//{*}loc")
    }
    assert listed == {path.removesuffix("index.html") for path in site.paths if not path[0].isdigit()}


def test_the_feed_has_each_release(visit, site):
    page = visit(site.address, "1-0-0/fi/class/book.html")
    assert (
        page.eval_on_selector("link[type='application/atom+xml']", "link => link.href")
        == site.address + "1-0-0/fi/feed.xml"
    )
    feed = ElementTree.parse(site.folder / "feed.xml").getroot()
    assert feed.findtext(ATOM + "updated") == "2024-04-04T00:00:00Z"
    entries = feed.findall(ATOM + "entry")
    assert [each.findtext(ATOM + "id") for each in entries] == [
        f"{URL}{each}/" for each in ("2-0-0", "1-2-0", "1-1-0", "1-0-0")
    ]
    assert entries[2].findtext(ATOM + "summary") == "Added: 1."
    assert entries[2].find(ATOM + "link").get("href") == URL + "1-1-0/changelog.html#v1.1.0"
    assert "v1.1.0" in site.tags("1-1-0/changelog.html").ids


def test_bffi_says_on_every_page_that_it_is_not_the_official_release(visit, bffi_site):
    assert all(
        (
            "ei ole Kansalliskirjaston virallinen"
            if path.startswith("fi/")
            else "not the National Library of Finland’s official"
        )
        in bffi_site.html(path)
        for path in bffi_site.paths
    )
    page = visit(bffi_site.address, "fi/known-issues.html")
    expect(page.locator(".notice.own")).to_be_in_viewport()
    assert page.locator(".issue > p").count() > 5
    expect(page.locator(".issue > p .foreign")).to_have_count(0)
